// Substitution (JLS 1.3), erasure (4.6) and raw types (4.8).
import {
  arrayOf,
  type ClassType,
  classType,
  type Type,
  type TypeVariable,
  UNBOUNDED,
  wildcard,
  type WildcardType,
} from "./type.ts";
import { current } from "./variables.ts";

export type Bindings = ReadonlyMap<TypeVariable, Type>;

export const NO_BINDINGS: Bindings = new Map();

export function bind(
  variables: readonly TypeVariable[],
  types: readonly Type[],
  outer: Bindings = NO_BINDINGS,
): Bindings {
  const bindings = new Map(outer);
  variables.forEach((variable, index) => bindings.set(variable, types[index] ?? variable));
  return bindings;
}

/** The type's arguments for its class's type parameters, and for those of its enclosing classes. */
export function bindingsOf(type: ClassType): Bindings {
  const outer = type.outer ? bindingsOf(type.outer) : NO_BINDINGS;
  return type.typeArguments.length === 0
    ? outer
    : bind(type.symbol.typeParameters, type.typeArguments, outer);
}

export function substitute(type: Type, bindings: Bindings): Type {
  return bindings.size === 0 ? type : mapVariables(type, (variable) => bindings.get(variable) ?? variable);
}

/** The same object where nothing changes. */
export function mapVariables(type: Type, map: (variable: TypeVariable) => Type): Type {
  switch (type.kind) {
    case "typeVariable":
      return map(type);
    case "classType": {
      const typeArguments = mapAll(type.typeArguments, map);
      const outer = type.outer && (mapVariables(type.outer, map) as ClassType);
      return typeArguments === type.typeArguments && outer === type.outer
        ? type
        : classType(type.symbol, typeArguments, outer);
    }
    case "array": {
      const component = mapVariables(type.component, map);
      return component === type.component ? type : arrayOf(component);
    }
    case "wildcard":
      return type.bound ? withBound(type, mapVariables(type.bound, map)) : type;
    case "intersection": {
      const types = mapAll(type.types, map);
      return types === type.types ? type : { kind: "intersection", types };
    }
    default:
      return type;
  }
}

function mapAll(types: readonly Type[], map: (variable: TypeVariable) => Type): readonly Type[] {
  if (types.length === 0) return types;
  const mapped = types.map((type) => mapVariables(type, map));
  return mapped.every((type, index) => type === types[index]) ? types : mapped;
}

function withBound(type: WildcardType, bound: Type): WildcardType {
  if (bound === type.bound) return type;
  // A wildcard cannot bound a wildcard: `? extends (? extends A)` is `? extends A`.
  if (bound.kind === "wildcard") return bound.boundKind === type.boundKind ? bound : UNBOUNDED;
  return wildcard(type.boundKind ?? "extends", bound);
}

export function erasure(type: Type): Type {
  switch (type.kind) {
    case "classType":
      return isParameterized(type) ? classType(type.symbol) : type;
    case "array":
      return arrayOf(erasure(type.component));
    case "typeVariable":
      return erasure(current(type) === type ? type.upperBound : current(type));
    case "intersection":
      return erasure(type.types[0]);
    case "wildcard":
      return type.bound && type.boundKind === "extends" ? erasure(type.bound) : type;
    default:
      return type;
  }
}

export function isParameterized(type: ClassType): boolean {
  return type.typeArguments.length > 0 || type.outer !== undefined;
}

export function isRaw(type: Type): boolean {
  if (type.kind === "array") return isRaw(type.component);
  return type.kind === "classType" && !isParameterized(type) && isParameterized(type.symbol.thisType);
}

/** Whether the type is completely available at run time (JLS 4.7). */
export function isReifiable(type: Type): boolean {
  if (type.kind === "array") return isReifiable(type.component);
  if (type.kind !== "classType") return type.kind === "primitive";
  const isUnbounded = (argument: Type): boolean => argument.kind === "wildcard" && !argument.bound;
  return type.typeArguments.every(isUnbounded) && (!type.outer || isReifiable(type.outer));
}
