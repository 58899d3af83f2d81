// What stands in the way of an expression that is to be evaluated later.
import { isExpression, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, childrenOf, findAll } from "../../syntax/walk.ts";
import { checkedExceptionsOf } from "../flow/exceptions.ts";
import type { Model } from "../model.ts";
import { conflictBetween } from "./conflicts.ts";
import { effectsInContextOf, effectsOf } from "./effects-of.ts";
import { type Effects, sideEffectOf } from "./effects.ts";
import type { Obstacle } from "./obstacle.ts";
import { haveSameShape } from "./same-expression.ts";

/** Why the expression, which has these effects, may not run after the node instead of before it. */
export function whyNotPass(
  model: Model,
  expression: tree.Expression,
  effects: Effects,
  node: tree.Node,
): Obstacle | undefined {
  const crossed = effectsAhead(model, node, expression);
  const obstacle = conflictBetween(model, effects, crossed);
  if (!obstacle || !crossed.exits || sideEffectOf(effects)) return obstacle;
  // An accident guards nothing, and of two alike computations neither is there to guard the other.
  const guardsNothing = !effects.exits || declaresTwinOf(model, node, expression);
  if (!guardsNothing || !onlyFails(model, node) || isWatched(expression)) return obstacle;
  return conflictBetween(model, asAccident(effects), asAccident(crossed));
}

/** What the node does if it runs first: it then has no help from a null check that the expression makes. */
function effectsAhead(model: Model, node: tree.Node, expression: tree.Expression): Effects {
  const effects = effectsInContextOf(model, [node], expression);
  const checks = (call: tree.MethodInvocation): boolean => call.name.text === "requireNonNull";
  if (effects.mayThrow || !findAll(expression, "MethodInvocation").some(checks)) return effects;
  return { ...effects, mayThrow: effectsOf(model, [node], expression).mayThrow };
}

function asAccident(effects: Effects): Effects {
  return { ...effects, exits: undefined, mayThrow: effects.exits ?? effects.mayThrow };
}

/** Whether the node can be left early only by an unchecked exception from a call. */
function onlyFails(model: Model, node: tree.Node): boolean {
  const exits = findAll(
    node,
    "BreakStatement",
    "ContinueStatement",
    "ReturnStatement",
    "ThrowStatement",
    "YieldStatement",
  );
  return exits.length === 0 && checkedExceptionsOf(model, [node]).length === 0;
}

/** Whether a handler in the same code could tell one exception from another. */
function isWatched(expression: tree.Expression): boolean {
  return ancestorsOf(expression).some((node) => node.kind === "TryStatement" && node.catches.length > 0);
}

/** `b = scale(y, 2)` for `scale(x, 1)`: the same calls and operators, on other locals or literals. */
function declaresTwinOf(model: Model, node: tree.Node, expression: tree.Expression): boolean {
  const isSingle = node.kind === "LocalVariableDeclaration" && node.declarators.length === 1;
  const twin = isSingle ? node.declarators[0].initializer : undefined;
  if (!twin) return false;
  const isOperand = (each: tree.Node): boolean =>
    each.kind === "Literal" || (each.kind === "Name" && model.symbolOf(each).kind === "local");
  const pairs: tree.Node[][] = [[twin, expression]];
  for (const pair of pairs) {
    const [a, b] = pair.map((each) => (isExpression(each) ? skipParentheses(each) : each));
    if (isOperand(a) && isOperand(b)) continue;
    const [children, others] = [childrenOf(a), childrenOf(b)];
    if (children.length !== others.length || !haveSameShape(a, b)) return false;
    if (a.kind === "MethodInvocation" && model.symbolOf(a) !== model.symbolOf(b)) return false;
    children.forEach((child, index) => pairs.push([child, others[index]]));
  }
  return true;
}
