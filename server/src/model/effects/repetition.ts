// Whether evaluating an expression again can be told from using its first value.
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { type Effects, sideEffectOf } from "./effects.ts";
import { wayBetween } from "./evaluation-order.ts";
import { isFunction, isOnlyCalled } from "./function-identity.ts";
import { acceptCopies, acceptEqualValues } from "./identity.ts";
import { isValueType } from "./library-calls.ts";
import { type Obstacle, quoteWithLine } from "./obstacle.ts";

export function whyNotRepeatable(
  model: Model,
  expression: tree.Expression,
  effects: Effects,
): Obstacle | undefined {
  const effect = sideEffectOf(effects);
  if (effect) return { reason: `${quoteWithLine(effect)} may have side effects`, node: effect };
  const hasIdentity = expression.kind === "ClassInstanceCreation" || !isValueType(model.typeOf(expression));
  if (!effects.creates || !hasIdentity) return undefined;
  return { reason: `${quoteWithLine(expression)} makes a new object each time`, node: expression };
}

/**
 * A function or an immutable value may be made anew for each use that cannot tell. So may what a call
 * returns, though not on each turn of a loop.
 */
export function forCopies(
  model: Model,
  expression: tree.Expression,
  effects: Effects,
  uses: readonly tree.Node[],
): Effects {
  if (!effects.creates || sideEffectOf(effects)) return effects;
  const isAlike = isFunction(model, expression)
    ? uses.every((use) => isOnlyCalled(model, use))
    : acceptEqualValues(model, expression, uses);
  if (isAlike) return { ...effects, creates: undefined };
  if (expression.kind !== "MethodInvocation") return effects;
  const isRepeated = uses.some((use) =>
    wayBetween(expression, "end", use).entered.some(({ kind }) => kind === "loop" || kind === "deferred"),
  );
  return !isRepeated && acceptCopies(model, uses) ? { ...effects, creates: undefined } : effects;
}
