// May an expression be evaluated there instead of here, once instead of twice, or not at all?
import { isExpression, lineNumberOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { canCompleteNormally } from "../flow/completion.ts";
import { isAssignedBefore } from "../flow/definite-assignment.ts";
import { accessOf } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { type Move, whyNotCross, whyValueDependsOn } from "./barriers.ts";
import { conflictBetween, dataConflictBetween } from "./conflicts.ts";
import { aheadOf, whyNotPass } from "./crossing.ts";
import { effectsInContextOf, effectsOf, effectsOfConversion, effectsOfRepeating } from "./effects-of.ts";
import { type Effects, isLocal, sideEffectOf } from "./effects.ts";
import {
  evaluatedBefore,
  MAX_WAYS,
  startsBefore,
  type Way,
  wayBetween,
  waysFrom,
  wayThrough,
} from "./evaluation-order.ts";
import { isUsedOnEveryPath } from "./every-path.ts";
import { isFunction, isOnlyCalled } from "./function-identity.ts";
import { effectsBeforeArguments } from "./initialization.ts";
import { firstOf, type Obstacle, quote, quoteWithLine } from "./obstacle.ts";
import { forCopies, whyNotRepeatable } from "./repetition.ts";
import { isSameExpression } from "./same-expression.ts";

export type { Obstacle };

/**
 * Why the expression may not be evaluated just before `destination` instead of in its place. `ignoring` is
 * code on the way that moves along with it.
 */
export function whyNotEvaluateAt(
  model: Model,
  expression: tree.Expression,
  destination: tree.Node,
  ignoring: readonly tree.Node[] = [],
): Obstacle | undefined {
  const isEarlier = startsBefore(destination, expression);
  const way = isEarlier
    ? wayBetween(destination, "start", expression)
    : wayBetween(expression, "end", destination);
  // Hoisted, it leaves its unboxing behind; moved to where its value is used, it takes it along.
  const all = isEarlier
    ? effectsOf(model, [expression], destination)
    : effectsInContextOf(model, [expression]);
  const isCalledThere =
    !isEarlier && all.creates && isFunction(model, expression) && isOnlyCalled(model, destination);
  const effects = isCalledThere ? { ...all, creates: undefined } : all;
  const after = isEarlier ? undefined : expression;
  const move = { expression, effects, way, isEarlier };
  const isInert = !sideEffectOf(effects) && !effects.exits && !effects.mayThrow;
  const evaluated = way.evaluated.filter((node) => !ignoring.includes(node));
  const crossed = isInert && !isEarlier ? partsLeadingTo(model, evaluated, destination) : evaluated;
  return (
    (isEarlier ? whyNotInScope(model, effects, destination) : undefined) ??
    firstOf([...way.entered, ...way.left], (barrier) => whyNotCross(model, move, barrier)) ??
    firstOf(crossed, (node) =>
      after
        ? whyNotPass(model, after, effects, node)
        : conflictBetween(model, effects, effectsInContextOf(model, [node])),
    ) ??
    whyNotPassCreations(model, move) ??
    whyChangedBy(model, effects, way.repeated, after)
  );
}

/** Why the expression may not be evaluated at each of the uses, all of them later, instead of in its place. */
export function whyNotEvaluateAtEach(
  model: Model,
  expression: tree.Expression,
  uses: readonly tree.Node[],
  ignoring: readonly tree.Node[] = [],
): Obstacle | undefined {
  if (uses.length === 0) return whyNotDrop(model, expression);
  const first = uses.reduce((a, b) => (startsBefore(a, b) ? a : b));
  const effects = effectsOfRepeating(model, expression);
  const wayTo = waysFrom(expression, "end");
  const whyChangedAt = (use: tree.Node): Obstacle | undefined => {
    const way = wayTo(use);
    const evaluated = partsLeadingTo(model, way.evaluated, use);
    return whyValueMayChange(model, effects, { ...way, evaluated }, expression);
  };
  const whyNotAtFirst = (): Obstacle | undefined => {
    const obstacle = whyNotEvaluateAt(model, expression, first, ignoring);
    if (!obstacle || uses.length === 1) return obstacle;
    const isCovered = isUsedOnEveryPath(model, expression, effectsInContextOf(model, [expression]), uses);
    return isCovered ? whyChangedAt(first) : obstacle;
  };
  // If it throws, it does so at the first use: the others need only the same value.
  return (
    (uses.length > 1
      ? whyNotRepeatable(model, expression, forCopies(model, expression, effects, uses))
      : undefined) ??
    whyNotAtFirst() ??
    (uses.length > MAX_WAYS
      ? whyValueMayChange(model, effects, wayThrough(expression, "end", uses), expression)
      : firstOf(
          uses.filter((use) => use !== first),
          whyChangedAt,
        ))
  );
}

/**
 * Why an argument may not be evaluated at each use of its parameter, within the method's body, instead of
 * just before that body.
 */
export function whyNotEvaluateWithin(
  model: Model,
  argument: tree.Expression,
  body: tree.Block,
  uses: readonly tree.Node[],
): Obstacle | undefined {
  if (uses.length === 0) return whyNotDrop(model, argument);
  const first = uses.reduce((a, b) => (startsBefore(a, b) ? a : b));
  const effects = effectsInContextOf(model, [argument]);
  const way = wayBetween(body, "start", first);
  const move = { expression: argument, effects, way, isEarlier: false };
  return (
    (uses.length > 1 ? whyNotRepeat(model, argument) : undefined) ??
    firstOf(way.entered, (barrier) => whyNotCross(model, move, barrier)) ??
    firstOf(way.evaluated, (node) => conflictBetween(model, effects, effectsInContextOf(model, [node]))) ??
    whyNotPassCreations(model, move) ??
    firstOf(uses, (use) => whyValueMayChange(model, effects, wayBetween(body, "start", use)))
  );
}

/**
 * The operands before the expression that have to be evaluated ahead of the statement too if it is, in their
 * order; or why not even that will do.
 */
export function operandsToHoistWith(
  model: Model,
  expression: tree.Expression,
  statement: tree.Node,
): tree.Expression[] | Obstacle {
  const hoisted = [expression];
  const hoistedEffects = [effectsOf(model, [expression], statement)];
  for (const node of evaluatedBefore(expression, statement).reverse()) {
    const crossed = effectsInContextOf(model, [node]);
    const conflict = firstOf(hoistedEffects, (effects) => conflictBetween(model, effects, crossed));
    if (!conflict) continue;
    if (!isExpression(node) || accessOf(node) !== "read") return conflict;
    hoisted.unshift(node);
    hoistedEffects.push(effectsOf(model, [node], statement));
    // Its conversion stays behind, and then comes after all that is hoisted.
    const left = firstOf(hoistedEffects.slice(0, -1), (effects) =>
      conflictBetween(model, effects, effectsOfConversion(model, node)),
    );
    if (left) return left;
  }
  return (
    firstOf(hoisted, (each) => whyNotEvaluateAt(model, each, statement, hoisted)) ?? hoisted.slice(0, -1)
  );
}

/** Why two expressions that are evaluated one after the other may not change places. */
export function whyNotSwap(
  model: Model,
  first: tree.Expression,
  second: tree.Expression,
): Obstacle | undefined {
  const [moved, crossed] = [first, second].map((each) => effectsInContextOf(model, [each]));
  return conflictBetween(model, moved, moved.exits ? aheadOf(model, first, second, crossed) : crossed);
}

/** Why evaluating the expression twice in a row differs from evaluating it once. */
export function whyNotRepeat(model: Model, expression: tree.Expression): Obstacle | undefined {
  return whyNotRepeatable(model, expression, effectsOf(model, [expression]));
}

/** Why the expression has to be evaluated even if its value is not used. */
export function whyNotDrop(model: Model, expression: tree.Expression): Obstacle | undefined {
  const effects = effectsInContextOf(model, [expression]);
  const effect = sideEffectOf(effects);
  if (effect) return { reason: `${quoteWithLine(effect)} may have side effects`, node: effect };
  const node = effects.exits ?? effects.mayThrow;
  return node && { reason: `${quoteWithLine(node)} can throw`, node };
}

/** Why `second` may not have the value that `first` has when it is evaluated just before `from`. */
export function whyNotSameValue(
  model: Model,
  first: tree.Expression,
  second: tree.Expression,
  from: tree.Node = first,
): Obstacle | undefined {
  if (!isSameExpression(model, first, second)) {
    return { reason: `${quoteWithLine(second)} does not mean the same as ${quote(first)}`, node: second };
  }
  const effects = effectsOf(model, [first]);
  const way = startsBefore(from, second)
    ? wayBetween(from, "start", second)
    : wayBetween(second, "start", from);
  return whyNotRepeatable(model, first, effects) ?? whyValueMayChange(model, effects, way);
}

/** The same for many occurrences at once, all of them after the start of `from`. It goes by whole statements. */
export function whyNotSameThroughout(
  model: Model,
  occurrences: readonly tree.Expression[],
  from: tree.Node,
): Obstacle | undefined {
  const [first] = occurrences;
  const effects = effectsOf(model, [first]);
  return (
    whyNotRepeatable(model, first, effects) ??
    whyValueMayChange(model, effects, wayThrough(from, "start", occurrences))
  );
}

/** The nodes, without the branches of an `if` that leave the block before the place is reached. */
function partsLeadingTo(model: Model, nodes: readonly tree.Node[], place: tree.Node): tree.Node[] {
  const partsOf = (node: tree.Statement | undefined): tree.Node[] => {
    if (!node || !canCompleteNormally(model, node)) return [];
    if (node.kind === "Block") return node.statements.flatMap(partsOf);
    if (node.kind !== "IfStatement") return [node];
    return [node.condition, ...partsOf(node.thenBranch), ...partsOf(node.elseBranch)];
  };
  return nodes.flatMap((node) =>
    node.kind === "IfStatement" && node.parent?.kind === "Block" && contains(node.parent, place)
      ? partsOf(node)
      : node,
  );
}

function whyNotPassCreations(model: Model, { effects, way }: Move): Obstacle | undefined {
  return firstOf(way.creations, (each) =>
    conflictBetween(model, effects, effectsBeforeArguments(model, each)),
  );
}

function whyChangedBy(
  model: Model,
  effects: Effects,
  nodes: readonly tree.Node[],
  after: tree.Expression | undefined,
): Obstacle | undefined {
  if (effects.reads.size + effects.writes.size === 0) return undefined;
  return firstOf(nodes, (node) => dataConflictBetween(effects, effectsInContextOf(model, [node], after)));
}

/** `after` is the expression that has these effects, if the way starts at its end. */
function whyValueMayChange(
  model: Model,
  effects: Effects,
  way: Way,
  after?: tree.Expression,
): Obstacle | undefined {
  return (
    firstOf([...way.entered, ...way.left], (barrier) => whyValueDependsOn(model, effects, barrier)) ??
    whyChangedBy(model, effects, [...way.evaluated, ...way.repeated], after)
  );
}

function whyNotInScope(model: Model, effects: Effects, destination: tree.Node): Obstacle | undefined {
  for (const local of [...effects.reads.keys(), ...effects.writes.keys()].filter(isLocal)) {
    const { name, declaration: node } = local;
    const isComponent = node.parent?.kind === "ClassDeclaration";
    if (node.start >= destination.start && !isComponent) {
      return { reason: `\`${name}\` is declared only on line ${lineNumberOf(node)}`, node };
    }
    if (node.kind === "TypePattern" && model.lookUpVariable(name, destination) !== local) {
      return {
        reason: `\`${name}\` exists only where the pattern on line ${lineNumberOf(node)} matches`,
        node,
      };
    }
    if (effects.reads.has(local) && !isAssignedBefore(model, local, destination)) {
      return {
        reason: `\`${name}\` has no value yet on line ${lineNumberOf(destination)}`,
        node: destination,
      };
    }
  }
  return undefined;
}
