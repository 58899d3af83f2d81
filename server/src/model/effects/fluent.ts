// Methods that return the object on which they are called, as a builder's do.
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { returnStatementsOf } from "../expressions/results.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { isSameType } from "../types/subtyping.ts";
import { isSubclass } from "../types/supertypes.ts";
import { classOfType, createdTypeOf } from "./call.ts";
import { implementationIn } from "./dispatch.ts";
import { isBuilder } from "./jdk-lookup.ts";
import { isThis, objectOf } from "./values.ts";

/** How many calls deep `return other(...)` is followed. */
const MAX_DEPTH = 6;

/** Whether the call returns its receiver, which is an object of exactly that class. */
export function returnsReceiver(
  model: Model,
  call: tree.MethodInvocation,
  receiver: ClassSymbol,
  depth: number = 0,
): boolean {
  const method = model.symbolOf(call);
  if (method.kind !== "method" || isStatic(method) || method.returnType.kind !== "classType") return false;
  if (!isSubclass(receiver, method.returnType.symbol)) return false;
  if (isBuilder(receiver)) return /^(append|insert|delete|replace|reverse|repeat)/.test(method.name);
  return depth < MAX_DEPTH && returnsThis(model, implementationIn(receiver, method), receiver, depth + 1);
}

/** The longest chain of calls from the variable's name whose value is still the variable's, with its type. */
export function chainedCallsOn(model: Model, name: tree.Name): tree.Expression {
  const type = model.typeOf(name);
  const receiver = exactClassOf(model, name);
  let chain: tree.Expression = name;
  for (let call = chain.parent; call?.kind === "MethodInvocation"; call = chain.parent) {
    const keepsType = !model.isPolyExpression(call) && isSameType(model.typeOf(call), type);
    if (call.target !== chain || !receiver || !keepsType || !returnsReceiver(model, call, receiver)) break;
    chain = call;
  }
  return chain;
}

function exactClassOf(model: Model, value: tree.Expression): ClassSymbol | undefined {
  const creation = objectOf(model, value)?.creation;
  if (creation?.kind === "ClassInstanceCreation") return classOfType(createdTypeOf(model, creation));
  const declared = classOfType(model.typeOf(value));
  return declared?.modifiers.has("final") ? declared : undefined;
}

function returnsThis(model: Model, method: MethodSymbol, self: ClassSymbol, depth: number): boolean {
  const isSelf = (expression: tree.Expression): boolean => {
    const value = skipParentheses(expression);
    if (value.kind !== "MethodInvocation") return value.kind === "This" && isThis(value);
    const called = model.symbolOf(value);
    const isOnSelf = value.target
      ? isSelf(value.target)
      : findMethods(method.owner, value.name.text).some((each) => each === called);
    return isOnSelf && returnsReceiver(model, value, self, depth);
  };
  const body = method.declaration?.body;
  return !!body && returnStatementsOf(body).every(({ expression }) => !!expression && isSelf(expression));
}
