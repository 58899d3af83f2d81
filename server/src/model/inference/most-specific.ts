// Choosing the most specific method (JLS 15.12.2.5, 18.5.4).
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { isExplicitlyTyped, resultExpressionsOf } from "../expressions/results.ts";
import { isSubsignature, overriddenMethods } from "../symbols/overriding.ts";
import { isInterface, type MethodSymbol } from "../symbols/symbol.ts";
import { functionTypeOfInterface } from "../types/function-type.ts";
import { erasure, NO_BINDINGS } from "../types/substitution.ts";
import { areSameTypes, isSubclass, isSubtype } from "../types/subtyping.ts";
import type { Type } from "../types/type.ts";
import { BoundSet } from "./bound-set.ts";
import { exactCandidateOf } from "./method-references.ts";
import {
  type Argument,
  isExpressionArgument,
  parameterTypeAt,
  type Selection,
  signatureWith,
} from "./selection.ts";

/** Undefined if the call is ambiguous. */
export function mostSpecific(
  model: Attribution,
  at: tree.Node,
  applicable: readonly Selection[],
): Selection | undefined {
  if (applicable.length === 1) return applicable[0];
  const maximal = applicable.filter((each) =>
    applicable.every((other) => each === other || isAsSpecific(model, at, each, other)),
  );
  return maximal.length <= 1 ? maximal[0] : amongEquivalent(maximal);
}

/** Of methods with one signature, the one with a body wins, else the one with the narrowest result. */
function amongEquivalent(maximal: readonly Selection[]): Selection | undefined {
  const { method: first, site } = maximal[0].candidate;
  const areEquivalent = maximal.every(
    ({ candidate: { method } }) => isSubsignature(method, first, site) || isSubsignature(first, method, site),
  );
  if (!areEquivalent) return undefined;
  const concrete = maximal.find(({ candidate: { method } }) =>
    [method, ...overriddenMethods(method)].some(hasBodyInClass),
  );
  const resultOf = ({ candidate }: Selection): Type =>
    erasure(signatureWith(candidate, candidate.inferred).returnType);
  return (
    concrete ??
    maximal.findLast((each) => maximal.every((other) => isSubtype(resultOf(each), resultOf(other)))) ??
    maximal[0]
  );
}

function hasBodyInClass(method: MethodSymbol): boolean {
  return !isInterface(method.owner) && !method.modifiers.has("abstract");
}

function isAsSpecific(model: Attribution, at: tree.Node, first: Selection, second: Selection): boolean {
  const bounds = new BoundSet(model.platformAt(at));
  const { inferred, bindings } = second.candidate;
  const own = signatureWith(first.candidate, first.candidate.inferred).parameterTypes;
  const others = signatureWith(
    second.candidate,
    bounds.declare(inferred, bindings === "erased" ? NO_BINDINGS : bindings),
  ).parameterTypes;
  const { isVariableArity, arguments: args } = first;
  const count = isVariableArity ? Math.max(args.length, own.length, others.length) : args.length;
  for (let i = 0; i < count; i++) {
    if (
      !isPreferred(
        model,
        args[i],
        parameterTypeAt(own, i, isVariableArity),
        parameterTypeAt(others, i, isVariableArity),
      )
    )
      return false;
  }
  return bounds.incorporate();
}

/** Whether `s` is more specific than `t` for the argument. */
function isPreferred(model: Attribution, argument: Argument | undefined, s: Type, t: Type): boolean {
  const expression = argument && isExpressionArgument(argument) ? skipParentheses(argument) : undefined;
  if (!expression || !areUnrelated(s, t)) return isSubtype(s, t);
  if (expression.kind === "Conditional")
    return [expression.whenTrue, expression.whenFalse].every((arm) => isPreferred(model, arm, s, t));
  const [own, other] = [functionTypeOfInterface(s), functionTypeOfInterface(t)];
  const isPertinent =
    expression.kind === "Lambda"
      ? isExplicitlyTyped(expression)
      : expression.kind === "MethodReference" && exactCandidateOf(model, expression);
  if (!own || !other || !isPertinent) return isSubtype(s, t);
  if (!areSameTypes(own.parameterTypes, other.parameterTypes)) return false;
  return isResultPreferred(
    model,
    expression as tree.Lambda | tree.MethodReference,
    own.returnType,
    other.returnType,
  );
}

function areUnrelated(s: Type, t: Type): boolean {
  return (
    s.kind === "classType" &&
    t.kind === "classType" &&
    !isSubclass(s.symbol, t.symbol) &&
    !isSubclass(t.symbol, s.symbol)
  );
}

function isResultPreferred(
  model: Attribution,
  expression: tree.Lambda | tree.MethodReference,
  own: Type,
  other: Type,
): boolean {
  if (other.kind === "void" || own.kind === "void") return other.kind === "void";
  const isOwnPrimitive = own.kind === "primitive";
  const needsBoxing = isOwnPrimitive !== (other.kind === "primitive");
  if (expression.kind === "MethodReference") {
    const isPrimitive = exactCandidateOf(model, expression)?.method.returnType.kind === "primitive";
    return needsBoxing ? isPrimitive === isOwnPrimitive : isSubtype(own, other);
  }
  const results = resultExpressionsOf(expression);
  if (results.length === 0) return isSubtype(own, other);
  const isPrimitive = (result: tree.Expression): boolean =>
    !model.isPolyExpression(result) && model.typeOf(result).kind === "primitive";
  return results.every((result) =>
    needsBoxing ? isPrimitive(result) === isOwnPrimitive : isPreferred(model, result, own, other),
  );
}
