// What stands in the way of an expression that is to be evaluated later.
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { conflictBetween } from "./conflicts.ts";
import { effectsInContextOf, effectsOf } from "./effects-of.ts";
import { type Effects } from "./effects.ts";
import type { Obstacle } from "./obstacle.ts";

/** Why the expression, which has these effects, may not run after the node instead of before it. */
export function whyNotPass(
  model: Model,
  expression: tree.Expression,
  effects: Effects,
  node: tree.Node,
): Obstacle | undefined {
  const crossed = effectsInContextOf(model, [node], expression);
  return conflictBetween(model, effects, effects.exits ? aheadOf(model, expression, node, crossed) : crossed);
}

/** The node's effects if it runs first: what the expression proves of a variable then no longer helps it. */
export function aheadOf(
  model: Model,
  expression: tree.Expression,
  node: tree.Node,
  effects: Effects,
): Effects {
  if (effects.mayThrow || effects.exits) return effects;
  const names = new Set(findAll(expression, "Name").map(({ text }) => text));
  if (!findAll(node, "Name").some(({ text }) => names.has(text))) return effects;
  return { ...effects, mayThrow: effectsOf(model, [node], expression).mayThrow };
}
