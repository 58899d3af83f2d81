// What keeps an expression from moving into or out of a branch, a loop, a `try`, a lock or a lambda.
import type * as tree from "../../syntax/tree.ts";
import { isEffectivelyFinal } from "../flow/definite-assignment.ts";
import type { Model } from "../model.ts";
import { sharedAccessOf } from "./conflicts.ts";
import { type Effects, isLocal, mutableReadOf, sideEffectOf } from "./effects.ts";
import { type Barrier, describeBarrier, type Way } from "./evaluation-order.ts";
import { letsThrough } from "./handlers.ts";
import { type Obstacle, quote } from "./obstacle.ts";
import { whyNotRepeatable } from "./repetition.ts";

export interface Move {
  readonly expression: tree.Expression;
  readonly effects: Effects;
  readonly way: Way;
  readonly isEarlier: boolean;
}

export function whyNotCross(model: Model, move: Move, barrier: Barrier): Obstacle | undefined {
  const { expression, effects, way, isEarlier } = move;
  const { kind, node } = barrier;
  const place = describeBarrier(barrier);
  const isMovedOut = way.entered.includes(barrier) === isEarlier;
  const obstacle = (cause: tree.Node | undefined, whenOut: string, whenIn: string): Obstacle | undefined =>
    cause && { reason: `${quote(cause)} would ${isMovedOut ? whenOut : whenIn} ${place}`, node };
  const thrower = effects.exits ?? effects.mayThrow;
  const effect = sideEffectOf(effects);
  const unrepeatable = whyNotRepeatable(model, expression, effects)?.node;
  if (kind === "deferred") {
    return (
      obstacle(unrepeatable ?? thrower, "run once, ahead of time, and not in", "run later, inside") ??
      whyValueDependsOn(model, effects, barrier)
    );
  }
  return (
    obstacle(
      kind === "loop" ? unrepeatable : undefined,
      "run once, and not on each turn of",
      "run on each turn of",
    ) ??
    obstacle(
      barrier.isConditional ? (effect ?? thrower) : undefined,
      "run before",
      kind === "guard" ? "run only after" : "run only inside",
    ) ??
    obstacle(
      kind === "try" && thrower && !letsThrough(model, barrier, expression) ? thrower : undefined,
      "throw outside",
      "throw inside",
    ) ??
    whyValueDependsOn(model, effects, barrier)
  );
}

/** What is read under a lock, or at some later time, may differ from what is read outside. */
export function whyValueDependsOn(model: Model, effects: Effects, barrier: Barrier): Obstacle | undefined {
  const { kind, node } = barrier;
  const place = describeBarrier(barrier);
  if (kind === "synchronized") {
    const access = sharedAccessOf(effects);
    return access && { reason: `${quote(access)} may differ inside and outside ${place}`, node };
  }
  if (kind !== "deferred") return undefined;
  const changing = [...effects.reads].find(
    ([location]) => isLocal(location) && !isEffectivelyFinal(model, location),
  );
  const read = mutableReadOf(effects) ?? changing?.[1];
  return read && { reason: `${quote(read)} may have changed by the time ${place} runs`, node };
}
