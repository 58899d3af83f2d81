// Sameness (JLS 4.3.4), subtyping (4.10) and containment (4.5.1). With inference variables in the types,
// these are the reductions of 18.2.3 and 18.2.4. An unknown is related to nothing.
import type { PrimitiveName } from "../../syntax/tree.ts";
import { isSameClass } from "../symbols/symbol.ts";
import { capture } from "./capture.ts";
import { isParameterized } from "./substitution.ts";
import { asSuper } from "./supertypes.ts";
import { type ClassType, isObject, isReference, type Type, type WildcardType } from "./type.ts";
import { current, InferenceVariable } from "./variables.ts";

export { isSubclass } from "./supertypes.ts";

const WIDER: Readonly<Record<PrimitiveName, readonly PrimitiveName[]>> = {
  boolean: [],
  byte: ["short", "int", "long", "float", "double"],
  short: ["int", "long", "float", "double"],
  char: ["int", "long", "float", "double"],
  int: ["long", "float", "double"],
  long: ["float", "double"],
  float: ["double"],
  double: [],
};

export const ARRAY_SUPERTYPES: readonly string[] = [
  "java.lang.Object",
  "java.io.Serializable",
  "java.lang.Cloneable",
];

/** Subtyping with wildcards is undecidable: some class hierarchies expand for ever. */
const MAX_DEPTH = 40;

export function isSameType(a: Type, b: Type): boolean {
  return compare(a, b, true);
}

/** Like `isSameType`, but an inference variable equals itself alone and gains no bound. */
export function isIdentical(a: Type, b: Type): boolean {
  return compare(a, b, false);
}

export function areSameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  return compareAll(a, b, true);
}

function compare(first: Type, second: Type, infers: boolean): boolean {
  const a = current(first);
  const b = current(second);
  if (a === b) return a.kind !== "unknown";
  if (infers && a instanceof InferenceVariable) return canBound(b) && a.recorder.addBound(a, "equal", b);
  if (infers && b instanceof InferenceVariable) return canBound(a) && b.recorder.addBound(b, "equal", a);
  switch (a.kind) {
    case "classType":
      if (b.kind !== "classType" || !isSameClass(a.symbol, b.symbol)) return false;
      return (
        compareAll(a.typeArguments, b.typeArguments, infers) &&
        (a.outer && b.outer ? compare(a.outer, b.outer, infers) : a.outer === b.outer)
      );
    case "array":
      return b.kind === "array" && compare(a.component, b.component, infers);
    case "wildcard":
      return b.kind === "wildcard" && compareWildcards(a, b, infers);
    case "intersection":
      return (
        b.kind === "intersection" &&
        a.types.length === b.types.length &&
        a.types.every((x) => b.types.some((y) => compare(x, y, infers)))
      );
    default:
      return false;
  }
}

function compareAll(a: readonly Type[], b: readonly Type[], infers: boolean): boolean {
  return a.length === b.length && a.every((type, index) => compare(type, b[index], infers));
}

function compareWildcards(a: WildcardType, b: WildcardType, infers: boolean): boolean {
  if (a.bound && b.bound) return a.boundKind === b.boundKind && compare(a.bound, b.bound, infers);
  const bound = a.bound ?? b.bound;
  if (!bound) return true;
  // `?` is `? extends Object`.
  const variable = current(bound);
  const object = infers && variable instanceof InferenceVariable ? variable.upperBound : variable;
  return (a.boundKind ?? b.boundKind) === "extends" && isObject(object) && compare(bound, object, infers);
}

function canBound(type: Type): boolean {
  return isReference(type) && type.kind !== "wildcard";
}

export function isSubtype(subtype: Type, supertype: Type): boolean {
  return isSubtypeAt(subtype, supertype, true, 0);
}

function isSubtypeAt(subtype: Type, supertype: Type, captures: boolean, depth: number): boolean {
  const s = current(subtype);
  const t = current(supertype);
  if (s === t) return s.kind !== "unknown";
  if (s.kind === "primitive") return t.kind === "primitive" && WIDER[s.name].includes(t.name);
  if (!isReference(s) || !isReference(t) || depth > MAX_DEPTH) return false;
  if (s.kind === "null") return true;
  if (s instanceof InferenceVariable) return t.kind !== "null" && s.recorder.addBound(s, "upper", t);
  if (t instanceof InferenceVariable) return t.recorder.addBound(t, "lower", s);
  if (t.kind === "intersection") return t.types.every((part) => isSubtypeAt(s, part, captures, depth + 1));
  if (isObject(t)) return true;
  if (t.kind === "typeVariable" && t.lowerBound && isSubtypeAt(s, t.lowerBound, false, depth + 1))
    return true;
  switch (s.kind) {
    case "typeVariable":
      return isSubtypeAt(s.upperBound, t, captures, depth + 1);
    case "intersection":
      return s.types.some((part) => isSubtypeAt(part, t, captures, depth + 1));
    case "array":
      if (t.kind !== "array") return t.kind === "classType" && ARRAY_SUPERTYPES.includes(t.symbol.binaryName);
      return s.component.kind === "primitive"
        ? s.component === t.component
        : isSubtypeAt(s.component, t.component, false, depth + 1);
    case "classType":
      return t.kind === "classType" && isClassSubtype(s, t, captures, depth);
    default:
      return false;
  }
}

function isClassSubtype(s: ClassType, t: ClassType, captures: boolean, depth: number): boolean {
  if (!isParameterized(t)) return asSuper(s, t.symbol) !== undefined;
  const found = asSuper(captures ? capture(s) : s, t.symbol);
  return found !== undefined && argumentsContain(t, found, depth + 1);
}

function argumentsContain(outer: ClassType, inner: ClassType, depth: number): boolean {
  if (outer.typeArguments.length !== inner.typeArguments.length) return false;
  const isContained = (argument: Type, index: number): boolean =>
    contains(argument, inner.typeArguments[index], inner, index, depth);
  if (!outer.typeArguments.every(isContained)) return false;
  return !outer.outer || (inner.outer !== undefined && argumentsContain(outer.outer, inner.outer, depth));
}

/** `inner` is the argument at `index` of `owner`. */
function contains(outer: Type, inner: Type, owner: ClassType, index: number, depth: number): boolean {
  if (outer.kind !== "wildcard") return inner.kind !== "wildcard" && isSameType(inner, outer);
  if (!outer.bound) return true;
  if (outer.boundKind === "super") {
    const lower = inner.kind !== "wildcard" ? inner : inner.boundKind === "super" ? inner.bound : undefined;
    return lower !== undefined && isSubtypeAt(outer.bound, lower, false, depth);
  }
  if (inner.kind !== "wildcard") return isSubtypeAt(inner, outer.bound, false, depth);
  const declared = owner.symbol.typeParameters[index]?.upperBound ?? owner.symbol.platform.object;
  return isSubtypeAt(
    inner.boundKind === "extends" && inner.bound ? inner.bound : declared,
    outer.bound,
    false,
    depth,
  );
}
