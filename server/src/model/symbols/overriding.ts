// Signatures (JLS 8.4.2) and overriding (8.4.8.1).
import { bind, erasure, substitute } from "../types/substitution.ts";
import { isSameType } from "../types/subtyping.ts";
import { allSuperclasses, isSubclass } from "../types/supertypes.ts";
import type { Type } from "../types/type.ts";
import { bindingsFor, seenWith } from "./members.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "./symbol.ts";

/** Whether, as members of `site`, `method` has the signature of `other` or its erasure. */
export function isSubsignature(method: MethodSymbol, other: MethodSymbol, site: Type): boolean {
  if (method.name !== other.name || method.parameterTypes.length !== other.parameterTypes.length)
    return false;
  if (method.parameterTypes.length === 0) return true;
  const own = parametersIn(site, method);
  const others = parametersIn(site, other);
  if (method.typeParameters.length === 0 && areAlike(own, others.map(erasure))) return true;
  if (method.typeParameters.length !== other.typeParameters.length) return false;
  const adapted = bind(other.typeParameters, method.typeParameters);
  const boundsOf = (each: MethodSymbol): Type[] =>
    each.typeParameters.map((parameter) => erasure(seenWith(bindingsFor(site, each), parameter.upperBound)));
  return (
    areAlike(
      own,
      others.map((type) => substitute(type, adapted)),
    ) && areAlike(boundsOf(method), boundsOf(other))
  );
}

function parametersIn(site: Type, method: MethodSymbol): Type[] {
  const bindings = bindingsFor(site, method);
  return method.parameterTypes.map((type) => seenWith(bindings, type));
}

/** Two types that are missing for the same reason are the same missing class. */
function areAlike(a: readonly Type[], b: readonly Type[]): boolean {
  return a.every((type, index) => {
    const other = b[index];
    return type.kind === "unknown" && other.kind === "unknown"
      ? type.reason === other.reason
      : isSameType(type, other);
  });
}

/**
 * Whether `method` overrides `other` from a class that has both. That may be a subclass of the method's own:
 * an inherited method can implement an interface that only the heir names.
 */
export function overrides(
  method: MethodSymbol,
  other: MethodSymbol,
  from: ClassSymbol = method.owner,
): boolean {
  if (method.owner === other.owner || !isVirtual(method) || !isVirtual(other)) return false;
  if (!isSubclass(from, other.owner) || isSubclass(other.owner, method.owner)) return false;
  if (!isSubclass(method.owner, other.owner) && !isInterface(other.owner)) return false;
  const site = isSubclass(method.owner, other.owner) ? method.owner : from;
  return isSubsignature(method, other, site.thisType) && isOverridableFrom(other, method.owner);
}

function isVirtual(method: MethodSymbol): boolean {
  return !method.isConstructor && !isStatic(method) && !method.modifiers.has("private");
}

/** A method with package access is overridden from its own package, or through an override that widens it. */
function isOverridableFrom(method: MethodSymbol, heir: ClassSymbol): boolean {
  const isOpen = (each: MethodSymbol): boolean =>
    each.modifiers.has("public") || each.modifiers.has("protected");
  if (isInterface(heir)) return method.modifiers.has("public");
  if (isOpen(method) || method.owner.packageName === heir.packageName) return true;
  const between = allSuperclasses(heir).filter((each) => each.packageName === method.owner.packageName);
  return between.some((each) =>
    each.methodsNamed(method.name).some((wider) => isOpen(wider) && overrides(wider, method)),
  );
}

/** Every method that this one overrides, directly or not, nearest first. */
export function overriddenMethods(method: MethodSymbol, from: ClassSymbol = method.owner): MethodSymbol[] {
  return allSuperclasses(from).flatMap((owner) =>
    owner.methodsNamed(method.name).filter((other) => overrides(method, other, from)),
  );
}
