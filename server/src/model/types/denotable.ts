// Not every type can be written, and not everywhere: captures, anonymous classes, intersections, and
// classes or type variables that are out of scope or inaccessible.
import type { Node } from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { isAccessible } from "../symbols/members.ts";
import type { ClassSymbol } from "../symbols/symbol.ts";
import { upwardProjection } from "./capture.ts";
import { directSupertypes } from "./supertypes.ts";
import {
  arrayOf,
  type ClassType,
  classType,
  findPart,
  isObject,
  type Type,
  UNBOUNDED,
  unknown,
  unknownIn,
  wildcard,
} from "./type.ts";

/** Whether the very type can be written in a declaration at the node. */
export function isDenotable(model: Model, type: Type, at: Node): boolean {
  return type.kind !== "wildcard" && findPart(type, (part) => !canWrite(model, part, at)) === undefined;
}

function canWrite(model: Model, part: Type, at: Node): boolean {
  switch (part.kind) {
    case "classType":
      return canName(model, part.symbol, at);
    case "typeVariable":
      return part.owner !== undefined && model.lookUpType(part.name, at) === part;
    default:
      return part.kind !== "unknown" && part.kind !== "null" && part.kind !== "intersection";
  }
}

function canName(model: Model, symbol: ClassSymbol, at: Node): boolean {
  if (symbol.nesting === "anonymous") return false;
  if (symbol.nesting !== "topLevel" && model.lookUpType(symbol.name, at) === symbol) return true;
  if (symbol.nesting === "local" || !isAccessible(model, symbol, at)) return false;
  return !symbol.enclosingClass || canName(model, symbol.enclosingClass, at);
}

/**
 * The type itself if it is denotable at the node, else its nearest supertype that is. Whether that still
 * serves every use is for the caller, or the checks, to find out. Unknown for `null` and for an unknown.
 */
export function denotableType(model: Model, type: Type, at: Node): Type {
  const missing = unknownIn(type);
  if (missing || isDenotable(model, type, at)) return missing ?? type;
  if (type.kind === "null") return unknown("`null` has no type that can be written");
  const projected = upwardProjection(
    type,
    (part) => part.kind === "typeVariable" && !canWrite(model, part, at),
  );
  return unknownIn(projected) ?? widen(model, projected, at, 0);
}

/** A class may be among the type arguments of its own supertypes. */
const MAX_DEPTH = 3;

function widen(model: Model, type: Type, at: Node, depth: number): Type {
  if (isDenotable(model, type, at)) return type;
  const object = model.platformAt(at).object;
  if (type.kind === "array") return arrayOf(widen(model, type.component, at, depth));
  if (type.kind === "classType" && canName(model, type.symbol, at))
    return widenArguments(model, type, at, depth);
  const supertypes =
    type.kind === "intersection" ? type.types : type.kind === "classType" ? directSupertypes(type) : [];
  const widened = supertypes.map((each) => widen(model, each, at, depth)).filter((each) => !isObject(each));
  return widened.find(hasMethods) ?? widened[0] ?? object;
}

/** `Serializable & Comparable<T>` is more useful as a `Comparable`. */
function hasMethods(type: Type): boolean {
  return type.kind !== "classType" || type.symbol.methods.length > 0 || type.symbol.interfaces.length > 0;
}

function widenArguments(model: Model, type: ClassType, at: Node, depth: number): Type {
  const widenArgument = (argument: Type): Type => {
    const bound = argument.kind === "wildcard" ? argument.bound : argument;
    if (!bound || isDenotable(model, bound, at)) return argument;
    if (depth >= MAX_DEPTH || (argument.kind === "wildcard" && argument.boundKind === "super"))
      return UNBOUNDED;
    const upper = widen(model, bound, at, depth + 1);
    return isObject(upper) ? UNBOUNDED : wildcard("extends", upper);
  };
  return classType(
    type.symbol,
    type.typeArguments.map(widenArgument),
    type.outer && (widenArguments(model, type.outer, at, depth) as ClassType),
  );
}
