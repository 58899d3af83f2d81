// Expressions that took their type from the declaration: lambdas, diamonds and generic calls (JLS 15.2).
import { resultExpressionsOf } from "../../model/expressions/results.ts";
import { isExplicitlyTyped } from "../../model/expressions/results.ts";
import type { Model } from "../../model/model.ts";
import { box } from "../../model/types/conversions.ts";
import { functionTypeOfInterface, withoutWildcards } from "../../model/types/function-type.ts";
import { areSameTypes, isSameType } from "../../model/types/subtyping.ts";
import { asSuper } from "../../model/types/supertypes.ts";
import { findPart, partsOf, type Type } from "../../model/types/type.ts";
import { isInvocation, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Target } from "./place.ts";

export function isFunction(node: tree.Expression): node is tree.Lambda | tree.MethodReference {
  return node.kind === "Lambda" || node.kind === "MethodReference";
}

/** Whether the target makes of a lambda or a method reference what the declared type did. */
export function givesSameFunction(
  model: Model,
  target: Target,
  declared: Type,
  value: tree.Lambda | tree.MethodReference,
): boolean {
  if (target.type.kind !== "classType" || declared.kind !== "classType") return false;
  const own = withoutWildcards(declared);
  if (target.type.symbol !== own.symbol) return false;
  const [was, is] = [own, withoutWildcards(target.type)].map(functionTypeOfInterface);
  if (!was || !is || !areSameTypes(was.parameterTypes, is.parameterTypes)) return false;
  if (!isSameType(was.returnType, is.returnType)) return false;
  const { argument } = target;
  if (!argument?.isInferred(argument.formal)) return true;
  const formal =
    argument.formal.kind === "classType" && functionTypeOfInterface(withoutWildcards(argument.formal));
  if (!formal) return false;
  const isOpen = (type: Type): boolean =>
    !!findPart(
      type,
      (part) =>
        part.kind === "typeVariable" && argument.isInferred(part) && !isFixedByOthers(model, argument, part),
    );
  const hasOwnParameters = value.kind === "Lambda" && isExplicitlyTyped(value);
  if (!hasOwnParameters && formal.parameterTypes.some(isOpen)) return false;
  return !isOpen(formal.returnType) || resultsAre(model, value, was.returnType);
}

/** As `T` is by the first argument of `sort(List<T>, Comparator<? super T>)`. */
function isFixedByOthers(
  model: Model,
  { node, call }: NonNullable<Target["argument"]>,
  variable: Type,
): boolean {
  return node.arguments.some((each, index) => {
    const formal = call.method.parameterTypes.at(index);
    if (formal?.kind !== "classType" || model.isPolyExpression(each)) return false;
    const isFunctional =
      functionTypeOfInterface(withoutWildcards(formal)) && formal.symbol.name !== "Iterable";
    return !isFunctional && partsOf(formal).includes(variable);
  });
}

function resultsAre(model: Model, value: tree.Lambda | tree.MethodReference, type: Type): boolean {
  const method = value.kind === "MethodReference" ? model.symbolOf(value) : undefined;
  const results =
    value.kind === "Lambda"
      ? resultExpressionsOf(value).map((each) => model.standaloneTypeOf(each))
      : [method?.kind === "method" ? method.returnType : undefined];
  const platform = model.platformAt(value);
  return results.length > 0 && results.every((each) => each && isSameType(box(each, platform), type));
}

/** Whether the target lets a generic call or a diamond infer type arguments that serve as the old ones did. */
export function givesSameInference(target: Target, declared: Type, value: tree.Expression): boolean {
  const { type, argument } = target;
  if (argument?.isInferred(argument.formal)) return false;
  const view = type.kind === "classType" ? asSuper(declared, type.symbol) : undefined;
  if (isSameType(type, declared) || (view && view.typeArguments.length > 0 && isSameType(view, type)))
    return true;
  // Without arguments nothing can go amiss, unless the result is the type variable itself.
  return (
    view !== undefined && isInvocation(value) && value.arguments.length === 0 && partsOf(declared).length > 0
  );
}

/** Whether a call has an argument whose own meaning depends on what is inferred for the call. */
export function hasPolyArgument(model: Model, call: tree.Expression): boolean {
  return isInvocation(call) && call.arguments.some((each) => model.isPolyExpression(skipParentheses(each)));
}
