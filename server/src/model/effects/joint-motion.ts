// Statements whose expressions move to later places together, and so keep their order among themselves.
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { whyNotPass } from "./crossing.ts";
import { effectsInContextOf } from "./effects-of.ts";
import { startsBefore, wayBetween } from "./evaluation-order.ts";
import { whyNotEvaluateAt } from "./motion.ts";
import { firstOf, type Obstacle } from "./obstacle.ts";

/** The expression is all that its statement evaluates, and the statement is removed. */
export interface Postponed {
  readonly statement: tree.Statement;
  readonly expression: tree.Expression;
  readonly destination: tree.Node;
}

/** Why they may not all be evaluated at their destinations, which are in the order of their statements. */
export function whyNotPostponeAll(model: Model, all: readonly Postponed[]): Obstacle | undefined {
  const statements = all.map(({ statement }) => statement);
  return firstOf(all, ({ expression, destination }) =>
    whyNotEvaluateAt(model, expression, destination, statements),
  );
}

/**
 * The first, and the statements that it cannot pass but can push ahead of itself. `postpone` says where a
 * statement could go. Undefined if something else is in the way.
 */
export function postponedWith<Each extends Postponed>(
  model: Model,
  first: Each,
  postpone: (node: tree.Node) => Each | undefined,
): Each[] | undefined {
  const all = [first];
  const isInWayOf = (node: tree.Node, { expression }: Each): boolean =>
    !!whyNotPass(model, expression, effectsInContextOf(model, [expression]), node);
  for (const node of wayBetween(first.expression, "end", first.destination).evaluated) {
    if (!all.some((each) => isInWayOf(node, each))) continue;
    const next = postpone(node);
    if (!next || !startsBefore(all[all.length - 1].destination, next.destination)) return undefined;
    all.push(next);
  }
  return whyNotPostponeAll(model, all) ? undefined : all;
}
