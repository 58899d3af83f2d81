// The inherited methods that a class may override, and those that it must (JLS 8.4.8).
import { code, type Content, nameOf } from "../../edit/code.ts";
import { allMethods, findMethods, mapSignature } from "../../model/symbols/members.ts";
import { isSubsignature } from "../../model/symbols/overriding.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { bind, erasure, substitute } from "../../model/types/substitution.ts";
import { isSubtype } from "../../model/types/subtyping.ts";
import { allSuperclasses, isSubclass } from "../../model/types/supertypes.ts";
import { isObject } from "../../model/types/type.ts";
import { redeclared, type Redeclared } from "./signatures.ts";

export interface Overridable extends Redeclared {
  readonly isOverride: true;
  readonly access: "public" | "protected" | undefined;
  /** Whether the class has no implementation of it, or several. */
  readonly isMissing: boolean;
  /** `super` or `Sink.super`, where there is an implementation to call. */
  readonly superReceiver: Content;
}

export function overridableMethods(symbol: ClassSymbol): Overridable[] {
  return overridableAmong(symbol, allMethods(symbol));
}

/** Cheaper than filtering all: only abstract methods and those of interfaces can be missing. */
export function missingMethods(symbol: ClassSymbol): Overridable[] {
  const suspects = allSuperclasses(symbol)
    .filter((owner) => owner !== symbol && (owner.classKind !== "class" || owner.modifiers.has("abstract")))
    .flatMap((owner) => owner.methods.filter((each) => isAbstract(each) || isInterface(owner)));
  const methods = [...new Set(suspects.map(({ name }) => name))].flatMap((name) => findMethods(symbol, name));
  return overridableAmong(symbol, methods).filter(({ isMissing }) => isMissing);
}

function isAbstract(method: MethodSymbol): boolean {
  return method.modifiers.has("abstract");
}

function overridableAmong(symbol: ClassSymbol, methods: readonly MethodSymbol[]): Overridable[] {
  const groups: MethodSymbol[][] = [];
  const isEquivalent = (a: MethodSymbol, b: MethodSymbol): boolean =>
    isSubsignature(a, b, symbol.thisType) || isSubsignature(b, a, symbol.thisType);
  for (const method of methods) {
    const group = groups.find((each) => each.some((other) => isEquivalent(method, other)));
    if (group) group.push(method);
    else groups.push([method]);
  }
  return groups.flatMap((group) => overridableOf(symbol, group) ?? []);
}

/** One method serves a whole group of override-equivalent ones. */
function overridableOf(symbol: ClassSymbol, group: readonly MethodSymbol[]): Overridable | undefined {
  const isClosed = (each: MethodSymbol): boolean =>
    each.owner === symbol ||
    isStatic(each) ||
    each.modifiers.has("final") ||
    each.owner.binaryName === "java.lang.Record";
  if (group.some(isClosed)) return undefined;
  const ofClass = group.find(({ owner }) => !isInterface(owner));
  // Giving an interface's abstract method a body would break its lambdas.
  if (isInterface(symbol) && (ofClass || group.every(isAbstract))) return undefined;
  const access = (["public", "protected"] as const).find((each) =>
    group.some(({ modifiers }) => modifiers.has(each)),
  );
  const signature = commonSignature(symbol, group);
  const isTooNarrow = access === "public" && !ofClass?.modifiers.has("public");
  const isMissing = ofClass ? isAbstract(ofClass) || isTooNarrow : group.length > 1 || isAbstract(group[0]);
  const implementation = (ofClass ? [ofClass] : group).find(
    (each) => !isAbstract(each) && fits(symbol, each, signature),
  );
  const superReceiver = implementation && superReceiverOf(symbol, implementation);
  return { ...signature, isOverride: true, access, isMissing, superReceiver };
}

/** The parameters that suit all, the most specific result, and only the exceptions that all allow. */
function commonSignature(symbol: ClassSymbol, group: readonly MethodSymbol[]): Redeclared {
  const { thisType } = symbol;
  const leader =
    group.find((each) => group.every((other) => isSubsignature(each, other, thisType))) ?? group[0];
  const signature = redeclared(thisType, leader);
  if (group.length === 1) return signature;
  const all = group.map((each) => adapted(symbol, each, signature));
  const returnType = all
    .map((each) => each.returnType)
    .find((type) => all.every((other) => isSubtype(type, other.returnType)));
  const thrownTypes = all
    .flatMap((each) => each.thrownTypes)
    .filter((type) => all.every((other) => other.thrownTypes.some((allowed) => isSubtype(type, allowed))))
    .filter((type, index, kept) => !kept.slice(0, index).some((earlier) => isSubtype(type, earlier)));
  return { ...signature, returnType: returnType ?? signature.returnType, thrownTypes };
}

/** In the type parameters of `target`. */
function adapted(symbol: ClassSymbol, method: MethodSymbol, target: Redeclared): Redeclared {
  const own = redeclared(symbol.thisType, method);
  const isErased = own.typeParameters.length !== target.typeParameters.length;
  const renaming = bind(isErased ? [] : own.typeParameters, isErased ? [] : target.typeParameters);
  return { ...own, ...mapSignature(own, (type) => (isErased ? erasure(type) : substitute(type, renaming))) };
}

/** Whether a call of the implementation can be the whole body of the override. */
function fits(symbol: ClassSymbol, implementation: MethodSymbol, signature: Redeclared): boolean {
  if (implementation === signature.original && findMethods(symbol, signature.name).length === 1) return true;
  const { returnType, thrownTypes } = adapted(symbol, implementation, signature);
  return (
    (returnType.kind === "void" || isSubtype(returnType, signature.returnType)) &&
    thrownTypes.every((type) => signature.thrownTypes.some((allowed) => isSubtype(type, allowed)))
  );
}

/** `I.super` may name only a direct superinterface that no other direct supertype extends (JLS 15.12.1). */
function superReceiverOf(symbol: ClassSymbol, method: MethodSymbol): Content {
  if (!isInterface(method.owner)) return "super";
  const direct = symbol.directSuperclasses.filter((each) => each.kind === "class");
  const provider = direct.find(
    (each) =>
      !isObject(each.thisType) &&
      findMethods(each, method.name).includes(method) &&
      !direct.some((other) => other !== each && isSubclass(other, each)),
  );
  return provider && (isInterface(provider) ? code`${nameOf(provider)}.super` : "super");
}
