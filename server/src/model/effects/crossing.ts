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
  return conflictBetween(model, effects, effectsAhead(model, node, expression));
}

/** What the node does if it runs first: it then has no help from a null check that the expression makes. */
function effectsAhead(model: Model, node: tree.Node, expression: tree.Expression): Effects {
  const effects = effectsInContextOf(model, [node], expression);
  const checks = (call: tree.MethodInvocation): boolean => call.name.text === "requireNonNull";
  if (effects.mayThrow || !findAll(expression, "MethodInvocation").some(checks)) return effects;
  return { ...effects, mayThrow: effectsOf(model, [node], expression).mayThrow };
}
