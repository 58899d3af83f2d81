// Least upper bounds (JLS 4.10.4) and greatest lower bounds (5.1.10).
import { type ClassSymbol, isInterface } from "../symbols/symbol.ts";
import type { Platform } from "./platform.ts";
import { isParameterized } from "./substitution.ts";
import { ARRAY_SUPERTYPES, isIdentical, isSubtype } from "./subtyping.ts";
import { allSuperclasses, asSuper, boundsOf, isSubclass, missingSupertypeOf } from "./supertypes.ts";
import {
  arrayOf,
  type ClassType,
  classType,
  intersectionOf,
  isObject,
  NULL,
  type Type,
  UNBOUNDED,
  unknownIn,
  wildcard,
} from "./type.ts";
import { isProper } from "./variables.ts";

export function greatestLowerBound(types: readonly Type[]): Type {
  const parts = types.flatMap((type) => (type.kind === "intersection" ? type.types : [type]));
  const missing = parts.find((part) => part.kind === "unknown");
  if (missing) return missing;
  let kept: Type[] = [];
  for (const part of parts) {
    if (kept.some((other) => implies(other, part))) continue;
    kept = [...kept.filter((other) => !implies(part, other)), part];
  }
  const isAnInterface = (type: Type): boolean => type.kind === "classType" && isInterface(type.symbol);
  return intersectionOf([...kept.filter((type) => !isAnInterface(type)), ...kept.filter(isAnInterface)]);
}

/** Whether `wider` adds nothing beside `type`. Classes are compared as javac does, without their arguments. */
function implies(type: Type, wider: Type): boolean {
  if (isObject(wider) || isIdentical(type, wider)) return true;
  if (type.kind === "classType" && wider.kind === "classType") return isSubclass(type.symbol, wider.symbol);
  return isProper(type) && isProper(wider) && isSubtype(type, wider);
}

export function leastUpperBound(types: readonly Type[], platform: Platform): Type {
  return new UpperBounds(platform).of(types);
}

class UpperBounds {
  /** The pairs being merged. `Integer` and `String` lead to themselves through `Comparable`. */
  readonly #merging: [Type, Type][] = [];

  constructor(readonly platform: Platform) {}

  of(all: readonly Type[]): Type {
    const types = all.filter(
      (type, index) =>
        type.kind !== "null" &&
        all.findIndex((other) => other === type || isIdentical(other, type)) === index,
    );
    if (types.length <= 1) return types[0] ?? NULL;
    const missing = types.map((type) => unknownIn(type) ?? missingSupertypeOf(type)).find(Boolean);
    if (missing) return missing;
    const variable = commonVariable(types);
    if (variable) return variable;
    const components = types.map((type) => boundsOf(type).find((bound) => bound.kind === "array")?.component);
    if (components.every((component) => component !== undefined && component.kind !== "primitive"))
      return arrayOf(this.of(components));
    return this.#ofClasses(types.map((type, index) => (components[index] ? this.#arraySupertype() : type)));
  }

  #arraySupertype(): Type {
    return intersectionOf(ARRAY_SUPERTYPES.slice(1).map((name) => this.platform.type(name)));
  }

  #ofClasses(types: readonly Type[]): Type {
    const shared = superclassesOf(types[0]).filter((symbol) => types.every((type) => asSuper(type, symbol)));
    const minimal = shared.filter(
      (symbol) => !shared.some((other) => other !== symbol && isSubclass(other, symbol)),
    );
    const candidates = minimal.map((symbol) =>
      types.map((type) => asSuper(type, symbol) ?? classType(symbol)).reduce((a, b) => this.#merge(a, b)),
    );
    return candidates.length === 0 ? this.platform.object : greatestLowerBound(candidates);
  }

  /** The least containing parameterization. */
  #merge(a: ClassType, b: ClassType): ClassType {
    if (!isParameterized(a) || !isParameterized(b)) return classType(a.symbol);
    const isRepeated =
      this.#merging.some(([x, y]) => isIdentical(x, a) && isIdentical(y, b)) || this.#merging.length > 4;
    this.#merging.push([a, b]);
    const typeArguments = a.typeArguments.map((x, index) => {
      const y = b.typeArguments[index] ?? UNBOUNDED;
      if (containsArgument(x, y)) return x;
      if (containsArgument(y, x)) return y;
      return isRepeated ? UNBOUNDED : wildcard("extends", this.of([this.#upper(x), this.#upper(y)]));
    });
    this.#merging.pop();
    return classType(a.symbol, typeArguments, a.outer);
  }

  #upper(argument: Type): Type {
    if (argument.kind !== "wildcard") return argument;
    return argument.boundKind === "extends" && argument.bound ? argument.bound : this.platform.object;
  }
}

function containsArgument(outer: Type, inner: Type): boolean {
  if (outer.kind !== "wildcard" || !outer.bound)
    return outer.kind === "wildcard" || isIdentical(outer, inner);
  const bound =
    inner.kind !== "wildcard" ? inner : inner.boundKind === outer.boundKind ? inner.bound : undefined;
  if (!bound) return false;
  return outer.boundKind === "extends" ? isSubtype(bound, outer.bound) : isSubtype(outer.bound, bound);
}

/** A type variable that all the types are, or are bounded by. */
function commonVariable(types: readonly Type[]): Type | undefined {
  const variablesOf = (type: Type): Type[] =>
    type.kind === "typeVariable" ? [type, ...variablesOf(type.upperBound)] : [];
  return variablesOf(types[0]).find((variable) =>
    types.every((type) => variablesOf(type).includes(variable)),
  );
}

function superclassesOf(type: Type): ClassSymbol[] {
  return [
    ...new Set(
      boundsOf(type).flatMap((bound) => (bound.kind === "classType" ? allSuperclasses(bound.symbol) : [])),
    ),
  ];
}
