// An anonymous class has its captured variables before its superclass's constructor runs. A named class has
// its fields only afterwards, which matters if that constructor calls back.
import { receiverOf } from "../../../edit/checks/bindings.ts";
import { bodyOfClass, constructorInvocationOf, initializersOf } from "../../../model/flow/members.ts";
import type { Model } from "../../../model/model.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../../../model/symbols/symbol.ts";
import { allSuperclasses, asSuper, isSubclass } from "../../../model/types/supertypes.ts";
import { oneOf } from "../../../syntax/name-pattern.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";

/** The overridable methods that the JDK's constructors call, windowing toolkits aside. */
const CALLED_BY_JDK = oneOf(String.raw`
  fillInStackTrace initCause setSeed setLevel setFormatter setFilter setEncoding setOutputStream bind
  connect setTime\w* apply\w*Pattern readStreamHeader writeStreamHeader
`);
const CALLED_TO_COPY = /^(?:add|addAll|offer|put|putAll|removeEldestEntry)$/;

/** Whether the superclass's constructor may run a method of the anonymous class. */
export function mayCallBack(model: Model, anonymous: ClassSymbol, constructor: MethodSymbol): boolean {
  const names = new Set(anonymous.methods.map((method) => method.name));
  const seen = new Set<MethodSymbol>();

  function runsOverride(method: MethodSymbol): boolean {
    if (seen.has(method)) return false;
    seen.add(method);
    const { owner, declaration } = method;
    const body = bodyOfClass(owner);
    if (!body) return libraryMayCall(method, names);
    if (declaration?.body && callsBack(declaration.body, owner)) return true;
    if (!method.isConstructor) return false;
    const invocation = declaration && constructorInvocationOf(declaration);
    const next = invocation ? model.resolveCall(invocation) : undefined;
    const superclass = owner.superclass?.kind === "classType" ? owner.superclass.symbol : undefined;
    const implied =
      superclass?.constructors.filter((each) => each.parameterTypes.length === 0 || each.isVarargs) ?? [];
    return (
      initializersOf(body, "instance").some((member) => callsBack(member, owner)) ||
      (next ? next.kind === "unknown" || runsOverride(next.method) : implied.some(runsOverride))
    );
  }

  function callsBack(code: tree.Node, owner: ClassSymbol): boolean {
    return findAll(code, "This", "MethodInvocation").some((node) => {
      if (node.kind === "This") return node.parent?.kind !== "FieldAccess" && !isReceiver(node);
      const method = model.symbolOf(node);
      const { target } = node;
      if (target && target.kind !== "This" && target.kind !== "Super") return false;
      if (method.kind !== "method") return true;
      if (!target && receiverOf(model, node, method) !== owner) return false;
      const versions = allSuperclasses(anonymous).flatMap((each) => each.methodsNamed(method.name));
      return names.has(method.name) || versions.some(runsOverride);
    });
  }

  return names.size > 0 && runsOverride(constructor);
}

function isReceiver(node: tree.This): boolean {
  return node.parent?.kind === "MethodInvocation" && node.parent.target === node;
}

function libraryMayCall(method: MethodSymbol, overridden: ReadonlySet<string>): boolean {
  const { owner, parameterTypes } = method;
  if (owner.binaryName === "java.lang.Object")
    return method.name === "toString" && overridden.has("hashCode");
  if (!method.isConstructor) return !method.modifiers.has("abstract");
  if (!owner.packageName.startsWith("java.") || isSubclass(owner, "java.awt.Component")) {
    // With no arguments and no state, a constructor has nothing to do.
    return (
      parameterTypes.length > 0 ||
      allSuperclasses(owner).some((each) => each.fields.some((field) => !isStatic(field)))
    );
  }
  const copies = parameterTypes.some(
    (type) => asSuper(type, "java.util.Collection") ?? asSuper(type, "java.util.Map"),
  );
  return [...overridden].some((name) => CALLED_BY_JDK.test(name) || (copies && CALLED_TO_COPY.test(name)));
}
