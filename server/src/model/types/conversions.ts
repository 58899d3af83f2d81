// Conversions and the contexts that allow them (JLS 5).
import type { PrimitiveName } from "../../syntax/tree.ts";
import type { ConstantValue } from "../model.ts";
import type { Platform } from "./platform.ts";
import { isRaw, isReifiable } from "./substitution.ts";
import { isSubtype } from "./subtyping.ts";
import { asSuper, boundsOf } from "./supertypes.ts";
import { isReference, PRIMITIVES, type PrimitiveType, type Type } from "./type.ts";
import { current, InferenceVariable } from "./variables.ts";

const BOXES: Readonly<Record<PrimitiveName, string>> = {
  boolean: "java.lang.Boolean",
  byte: "java.lang.Byte",
  short: "java.lang.Short",
  char: "java.lang.Character",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  float: "java.lang.Float",
  double: "java.lang.Double",
};
const UNBOXED: ReadonlyMap<string, PrimitiveType> = new Map(
  Object.values(PRIMITIVES).map((type) => [BOXES[type.name], type]),
);
const RANGES: Partial<Record<PrimitiveName, readonly [number, number]>> = {
  byte: [-128, 127],
  short: [-32768, 32767],
  char: [0, 65535],
  int: [-(2 ** 31), 2 ** 31 - 1],
};

/** Any type but a primitive one is returned as it is. */
export function box(type: Type, platform: Platform): Type {
  return type.kind === "primitive" ? platform.type(BOXES[type.name]) : type;
}

/** The primitive type that the type is, or unboxes to. */
export function unbox(type: Type): PrimitiveType | undefined {
  if (type.kind === "primitive") return type;
  const [bound] = boundsOf(type);
  return bound.kind === "classType" ? UNBOXED.get(bound.symbol.binaryName) : undefined;
}

/** Of a primitive type or its box; likewise the next two. */
export function isNumeric(type: Type): boolean {
  const primitive = unbox(type);
  return primitive !== undefined && primitive !== PRIMITIVES.boolean;
}

export function isIntegral(type: Type): boolean {
  return isNumeric(type) && unbox(type) !== PRIMITIVES.float && unbox(type) !== PRIMITIVES.double;
}

export function isBoolean(type: Type): boolean {
  return unbox(type) === PRIMITIVES.boolean;
}

/** Numeric promotion (JLS 5.6); undefined unless both are numeric. */
export function binaryPromotion(left: Type, right: Type): PrimitiveType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  const operands = [unbox(left), unbox(right)];
  return (
    [PRIMITIVES.double, PRIMITIVES.float, PRIMITIVES.long].find((type) => operands.includes(type)) ??
    PRIMITIVES.int
  );
}

export function unaryPromotion(type: Type): PrimitiveType | undefined {
  return binaryPromotion(type, PRIMITIVES.int);
}

/** "unchecked" is a success that javac would warn of (JLS 5.1.9). */
export type Conversion = boolean | "unchecked";

/** A strict invocation context (JLS 5.3): widening and unchecked conversion, but no boxing. */
export function convertStrictly(from: Type, to: Type): Conversion {
  return uncheckedConversion(current(from), current(to)) ?? isSubtype(from, to);
}

function uncheckedConversion(from: Type, to: Type): Conversion | undefined {
  if (from.kind === "array" && to.kind === "array")
    return uncheckedConversion(current(from.component), current(to.component));
  if (to.kind !== "classType" || from instanceof InferenceVariable || isRaw(to)) return undefined;
  const supertype = asSuper(from, to.symbol);
  if (!supertype || !isRaw(supertype)) return undefined;
  return isReifiable(to) ? true : "unchecked";
}

/** A loose invocation context: boxing and unboxing too. */
export function convertLoosely(source: Type, target: Type, platform: Platform): Conversion {
  const from = current(source);
  const to = current(target);
  if (from.kind === "primitive" && isReference(to)) return isSubtype(box(from, platform), to);
  if (to.kind !== "primitive" || !isReference(from)) return convertStrictly(from, to);
  if (from instanceof InferenceVariable) return isSubtype(from, box(to, platform));
  const unboxed = unbox(from);
  return unboxed !== undefined && isSubtype(unboxed, to);
}

/** An assignment context (JLS 5.2). `constant` is the value assigned, if it is one: it may be narrowed. */
export function isAssignable(from: Type, to: Type, platform: Platform, constant?: ConstantValue): boolean {
  return isNarrowable(from, to, constant) || convertLoosely(from, to, platform) !== false;
}

/** Whether a constant of type `int` or narrower fits in a `byte`, `short` or `char`, or in its box. */
export function isNarrowable(from: Type, to: Type, constant: ConstantValue | undefined): boolean {
  if (typeof constant !== "number" || from.kind !== "primitive" || !RANGES[from.name]) return false;
  const target = to.kind === "typeVariable" ? undefined : unbox(to);
  const range = target && target !== PRIMITIVES.int ? RANGES[target.name] : undefined;
  return range !== undefined && constant >= range[0] && constant <= range[1];
}
