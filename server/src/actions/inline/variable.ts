import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content } from "../../edit/code.ts";
import { attempt, Refusal, refuse } from "../../edit/refusal.ts";
import { standIn } from "../../edit/stand-in/stand-in.ts";
import { whyNotDrop, whyNotEvaluateAtEach } from "../../model/effects/motion.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { usesOf, variableNamedBy } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import type { LocalSymbol } from "../../model/symbols/symbol.ts";
import { lineNumberOf, withParentheses } from "../../syntax/nodes.ts";
import { nameAt, selectedStatements, standsAsStatement } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { Action, ActionContext, AvailableOffer } from "../action.ts";
import { effectfulPartsOf, renamingsAt, whyIdentityMatters } from "./moved-code.ts";

export const inlineVariable: Action = {
  id: "inline-variable",
  kind: "refactor.inline.variable",
  description:
    "Puts the value of a local variable in place of each use, and removes the variable. Its value must be " +
    "the same, with the same effects, where it is used. If the next assignment stands in the same block, the " +
    "first value is inlined and that assignment becomes the declaration.",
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
    const heading = { title: `Inline variable '${local.name}'`, target };
    const plan = attempt(() => planFor(context.model, local, declarator));
    if (!(plan instanceof Refusal)) return { ...heading, ...plan };
    return context.isInvoked ? { ...heading, refusal: plan.message } : undefined;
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

/** Where the variable gets its one value. */
interface Definition {
  readonly value: tree.Expression;
  readonly assignment?: tree.ExpressionStatement;
  /** The assignment that ends the value's life, and becomes the declaration. */
  readonly successor?: tree.Assignment;
}

function planFor(
  model: Model,
  local: LocalSymbol,
  declarator: tree.VariableDeclarator,
): Pick<AvailableOffer, "risk" | "edit"> {
  const declaration = declarator.parent as tree.LocalVariableDeclaration;
  if (declaration.parent?.kind === "TryStatement")
    refuse(`\`${local.name}\` is a resource, which the \`try\` closes`);
  const file = fileOf(declarator);
  const problem = file.problemsIn(closest(declaration, "Block")).at(0);
  if (problem) refuse(`Fix the syntax error on line ${file.lineOf(problem.start) + 1} first`);
  const { value, assignment, successor } = definitionOf(model, local, declarator);
  const uses = usesOf(model, local).flatMap(({ node, access }) =>
    access === "read" && (!successor || node.end <= successor.end) ? [node] : [],
  );
  const resource = uses.find(({ parent }) => parent?.kind === "TryStatement");
  if (resource) refuse(`The \`try\` on line ${lineNumberOf(resource)} needs a variable as its resource`);
  const isReplaced = (operand: tree.Expression): boolean => variableNamedBy(model, operand) === local;
  const contents = uses.map((node) => {
    const substitutions = renamingsAt(model, value, node, local);
    return standIn(model, { expression: value, type: local.type, substitutions }, { node, isReplaced });
  });
  const remains = uses.length === 0 ? remainsOf(model, value, assignment ?? declaration) : undefined;
  return {
    risk: remains
      ? undefined
      : (whyNotEvaluateAtEach(model, value, uses, assignment && [assignment.expression])?.reason ??
        whyIdentityMatters(model, value, uses)),
    edit(change: ChangeBuilder) {
      uses.forEach((use, index) => change.replace(use, contents[index]));
      if (successor) change.prepend(successor, code`${declaration.type} `);
      if (remains) change.replace(assignment ?? declaration, remains);
      else if (assignment) change.remove(assignment);
      if (assignment || !remains) change.remove(declarator);
    },
  };
}

function definitionOf(model: Model, local: LocalSymbol, declarator: tree.VariableDeclarator): Definition {
  const { initializer } = declarator;
  const uses = usesOf(model, local);
  const doubtful = uses.find(({ unknown }) => unknown);
  if (doubtful) refuse(`${quoteWithLine(doubtful.node)} might be a use: ${doubtful.unknown?.reason}`);
  const writes = uses.filter(({ access }) => access !== "read").map(({ node }) => withParentheses(node));
  const again = writes.at(initializer ? 0 : 1);
  const successor = again && successorAt(again, declarator);
  // A value that nothing reads has nowhere to go.
  const isRead = successor && uses.some(({ node, access }) => access === "read" && node.end <= successor.end);
  const isAlone = successor && !writes.some((each) => each !== again && each.end <= successor.end);
  if (initializer && isRead && isAlone) return { value: initializer, successor };
  if (again) refuse(`\`${local.name}\` is assigned again on line ${lineNumberOf(again)}`);
  if (initializer) return { value: initializer };
  const write = writes.at(0)?.parent;
  if (write?.kind !== "Assignment") refuse(`\`${local.name}\` is given no value`);
  const assignment = write.parent;
  const scope = assignment?.parent;
  const precedesUses =
    scope &&
    uses.every(({ node, access }) => access !== "read" || (node.start >= write.end && contains(scope, node)));
  if (assignment?.kind !== "ExpressionStatement" || !precedesUses || scope.kind === "ForStatement") {
    refuse(`The assignment on line ${lineNumberOf(write)} is no statement of its own ahead of all uses`);
  }
  return { value: write.right, assignment };
}

/** `v = ...;` in the declaration's own block, if the type alone makes a declaration of it. */
function successorAt(
  write: tree.Expression,
  declarator: tree.VariableDeclarator,
): tree.Assignment | undefined {
  const { parent: block, modifiers, type } = declarator.parent as tree.LocalVariableDeclaration;
  const assignment = write.parent;
  if (write.kind !== "Name" || assignment?.kind !== "Assignment" || assignment.operator !== "=")
    return undefined;
  const statement = assignment.parent;
  const isBeside =
    statement?.kind === "ExpressionStatement" && block?.kind === "Block" && statement.parent === block;
  const isPlain = declarator.dimensions === 0 && modifiers.length === 0 && type.kind !== "VarType";
  return isBeside && isPlain ? assignment : undefined;
}

/** What stays of an unused variable whose value has effects. */
function remainsOf(model: Model, value: tree.Expression, statement: tree.Statement): Content[] | undefined {
  const isAlone = statement.kind !== "LocalVariableDeclaration" || statement.declarators.length === 1;
  const mayStay = isAlone && standsAsStatement(statement) && whyNotDrop(model, value);
  const parts = mayStay ? effectfulPartsOf(model, value) : undefined;
  return parts?.length ? parts.map((part) => code`${part};`) : undefined;
}
