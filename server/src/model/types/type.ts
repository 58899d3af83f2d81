// Types (JLS 4). They are immutable values: compare them with `isSameType`.
import type { PrimitiveName, TypeParameter } from "../../syntax/tree.ts";
import type { ClassSymbol, TypeOwner } from "../symbols/symbol.ts";

/** What could not be found out. It spreads: whatever depends on an unknown is unknown, for the same reason. */
export interface Unknown {
  readonly kind: "unknown";
  /** For the user: "`org.acme.Order` is not on the classpath". */
  readonly reason: string;
}

export interface PrimitiveType {
  readonly kind: "primitive";
  readonly name: PrimitiveName;
}

export interface VoidType {
  readonly kind: "void";
}

export interface NullType {
  readonly kind: "null";
}

export interface ClassType {
  readonly kind: "classType";
  readonly symbol: ClassSymbol;
  /** Empty for a raw type, and for a class that is not generic. */
  readonly typeArguments: readonly Type[];
  /** The enclosing instance's type, only where it has type arguments: `Outer<String>.Inner`. */
  readonly outer: ClassType | undefined;
}

export interface ArrayType {
  readonly kind: "array";
  readonly component: Type;
}

/** A declared type parameter (then also its symbol), or the capture of a wildcard. Compared by identity. */
export interface TypeVariable {
  readonly kind: "typeVariable";
  readonly name: string;
  /** `Object` where none is declared; an intersection where several are. */
  readonly upperBound: Type;
  readonly lowerBound: Type | undefined;
  /** Defined for a capture, which has no owner and cannot be written in source. */
  readonly wildcard: WildcardType | undefined;
  readonly owner: TypeOwner | undefined;
  readonly declaration: TypeParameter | undefined;
}

/** Occurs only as a type argument. */
export interface WildcardType {
  readonly kind: "wildcard";
  readonly boundKind: "extends" | "super" | undefined;
  readonly bound: Type | undefined;
}

export interface IntersectionType {
  readonly kind: "intersection";
  readonly types: readonly Type[];
}

export type Type =
  | Unknown
  | PrimitiveType
  | VoidType
  | NullType
  | ClassType
  | ArrayType
  | TypeVariable
  | WildcardType
  | IntersectionType;

const primitive = (name: PrimitiveName): PrimitiveType => ({ kind: "primitive", name });

/** One object each, so `===` compares them. */
export const PRIMITIVES: Readonly<Record<PrimitiveName, PrimitiveType>> = {
  boolean: primitive("boolean"),
  byte: primitive("byte"),
  short: primitive("short"),
  char: primitive("char"),
  int: primitive("int"),
  long: primitive("long"),
  float: primitive("float"),
  double: primitive("double"),
};
export const VOID: VoidType = { kind: "void" };
export const NULL: NullType = { kind: "null" };
export const UNBOUNDED: WildcardType = { kind: "wildcard", boundKind: undefined, bound: undefined };

export function unknown(reason: string): Unknown {
  return { kind: "unknown", reason };
}

export function classType(
  symbol: ClassSymbol,
  typeArguments: readonly Type[] = [],
  outer?: ClassType,
): ClassType {
  return { kind: "classType", symbol, typeArguments, outer };
}

export function arrayOf(component: Type, dimensions: number = 1): Type {
  let type = component;
  for (let i = 0; i < dimensions; i++) type = { kind: "array", component: type };
  return type;
}

export function wildcard(boundKind: "extends" | "super", bound: Type): WildcardType {
  return { kind: "wildcard", boundKind, bound };
}

export function intersectionOf(types: readonly Type[]): Type {
  return types.length === 1 ? types[0] : { kind: "intersection", types };
}

/** Whether the type is the class of this binary name, with any type arguments. */
export function isClass(type: Type, binaryName: string): boolean {
  return type.kind === "classType" && type.symbol.binaryName === binaryName;
}

export function isObject(type: Type): boolean {
  return isClass(type, "java.lang.Object");
}

export function isString(type: Type): boolean {
  return isClass(type, "java.lang.String");
}

/** The types that a constant variable can have (JLS 4.12.4). */
export function isPrimitiveOrString(type: Type): boolean {
  return type.kind === "primitive" || isString(type);
}

export function isReference(type: Type): boolean {
  return type.kind !== "primitive" && type.kind !== "void" && type.kind !== "unknown";
}

/** The types that a type is written with. A type variable's bounds are not among them. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "classType":
      return type.outer ? [type.outer, ...type.typeArguments] : type.typeArguments;
    case "array":
      return [type.component];
    case "wildcard":
      return type.bound ? [type.bound] : [];
    case "intersection":
      return type.types;
    default:
      return [];
  }
}

/** The type itself, or the first type that it is written with, that passes the test. */
export function findPart(type: Type, test: (part: Type) => boolean): Type | undefined {
  if (test(type)) return type;
  for (const part of partsOf(type)) {
    const found = findPart(part, test);
    if (found) return found;
  }
  return undefined;
}

/** The unknown in `Order` or in `List<Order>`. */
export function unknownIn(type: Type): Unknown | undefined {
  return findPart(type, (part) => part.kind === "unknown") as Unknown | undefined;
}
