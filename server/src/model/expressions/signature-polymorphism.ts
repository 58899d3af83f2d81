// The methods of `MethodHandle` and `VarHandle` whose signature is made up at each call (JLS 15.12.3).
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import type { MethodSymbol } from "../symbols/symbol.ts";
import { isObject } from "../types/type.ts";

/** The types of its arguments, as they are written, are part of a call. */
export function isSignaturePolymorphic({ owner, modifiers, isVarargs }: MethodSymbol): boolean {
  return isVarargs && modifiers.has("native") && owner.packageName === "java.lang.invoke";
}

export function hasPolymorphicResult(method: MethodSymbol): boolean {
  return isSignaturePolymorphic(method) && isObject(method.returnType);
}

/** Whether the expression is a call that returns another type under a cast, and none as a statement. */
export function takesResultTypeFromPlace(model: Model, expression: tree.Expression): boolean {
  const method = expression.kind === "MethodInvocation" ? model.symbolOf(expression) : undefined;
  return method?.kind === "method" && hasPolymorphicResult(method);
}
