import { attempt, Refusal, refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import type { LocalSymbol } from "../../model/symbols/symbol.ts";
import { nameAt, selectedStatements } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { Action, ActionContext } from "../action.ts";
import { planChain } from "./variable/chain.ts";
import { definitionOf } from "./variable/definition.ts";
import { planWithNeighbours } from "./variable/neighbours.ts";
import { type Plan, planAlone, titleFor } from "./variable/plan.ts";

export const inlineVariable: Action = {
  id: "inline-variable",
  kind: "refactor.inline.variable",
  description:
    "Puts the value of a local variable in place of each use, and removes the variable. Its value must be " +
    "the same, with the same effects, where it is used. If the next assignment stands in the same block, the " +
    "first value is inlined and that assignment becomes the declaration. Variables that have to keep their " +
    "order with it are inlined too, and the statements that fill a builder become a chain of calls.",
  example: {
    before: `
      class Timer {
          long millis(int minutes) {
              long «»perMinute = 60_000;
              return minutes * perMinute;
          }
      }`,
    after: `
      class Timer {
          long millis(int minutes) {
              return minutes * 60_000L;
          }
      }`,
  },
  offer(context) {
    const found = variableAt(context);
    if (!found) return undefined;
    const { local, declarator, target } = found;
    const plan = attempt(() => planFor(context.model, local, declarator));
    if (!(plan instanceof Refusal)) return { ...plan, target };
    return context.isInvoked ? { title: titleFor([local]), target, refusal: plan.message } : undefined;
  },
};

/** The variable whose name, or whose whole declaration, is selected. */
function variableAt({
  file,
  selection,
  model,
}: ActionContext):
  { local: LocalSymbol; declarator: tree.VariableDeclarator; target: tree.Span } | undefined {
  const statements = selectedStatements(file, selection);
  const [first] = statements;
  const isWhole =
    statements.length === 1 && first.kind === "LocalVariableDeclaration" && first.declarators.length === 1;
  const name = isWhole ? first.declarators[0].name : nameAt(file, selection);
  if (!name || (name.kind !== "Name" && name.parent?.kind !== "VariableDeclarator")) return undefined;
  const local = model.symbolOf(name);
  if (local.kind !== "local" || local.declaration.kind !== "VariableDeclarator") return undefined;
  return { local, declarator: local.declaration, target: name };
}

function planFor(model: Model, local: LocalSymbol, declarator: tree.VariableDeclarator): Plan {
  const file = fileOf(declarator);
  const problem = file.problemsIn(closest(declarator, "Block")).at(0);
  if (problem) refuse(`Fix the syntax error on line ${file.lineOf(problem.start) + 1} first`);
  const definition = definitionOf(model, local, declarator);
  const plain = planAlone(model, definition);
  if (!plain.risk) return plain;
  // Where no repair works, the reason that counts is the plain one.
  const repaired = attempt(() => planChain(model, definition) ?? planWithNeighbours(model, definition));
  return !repaired || repaired instanceof Refusal ? plain : repaired;
}
