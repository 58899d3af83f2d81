// `int a = f(); int b = g(); p(a, b);` keeps its order only if `b` is inlined along with `a`.
import { carrySuppressions } from "../../../edit/suppressions.ts";
import { type Postponed, postponedWith } from "../../../model/effects/joint-motion.ts";
import type { Model } from "../../../model/model.ts";
import type * as tree from "../../../syntax/tree.ts";
import { type Definition, definitionOf, isSelfContained } from "./definition.ts";
import { arrivalsOf, type Plan, titleFor, valueAt } from "./plan.ts";

/** More would be a surprise to someone who asked for one. */
const MAX_VARIABLES = 4;

interface SingleUse extends Postponed {
  readonly definition: Definition;
  readonly destination: tree.Name;
}

export function planWithNeighbours(model: Model, definition: Definition): Plan | undefined {
  const first = singleUseOf(definition);
  const all = first && postponedWith(model, first, (node) => neighbourAt(model, node));
  if (!all || all.length < 2 || all.length > MAX_VARIABLES) return undefined;
  const definitions = all.map((each) => each.definition);
  const locals = definitions.map(({ local }) => local);
  const contents = all.map((each) => valueAt(model, each.definition, each.destination, locals));
  return {
    title: titleFor(locals),
    edit(change) {
      for (const [index, { statement, destination }] of all.entries()) {
        change.replace(destination, contents[index]);
        change.remove(statement);
      }
      carrySuppressions(change, definitions.flatMap(arrivalsOf));
    },
  };
}

function neighbourAt(model: Model, node: tree.Node): SingleUse | undefined {
  if (node.kind !== "LocalVariableDeclaration") return undefined;
  const [declarator] = node.declarators;
  const local = model.variableOf(declarator);
  return local.kind === "local" ? singleUseOf(definitionOf(model, local, declarator)) : undefined;
}

function singleUseOf(definition: Definition): SingleUse | undefined {
  const { declaration, value, uses } = definition;
  if (uses.length !== 1 || !isSelfContained(definition)) return undefined;
  return { definition, statement: declaration, expression: value, destination: uses[0] };
}
