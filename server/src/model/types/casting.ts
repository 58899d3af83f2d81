// The casts that javac rejects (JLS 5.5), as far as that is certain.
import { isInterface } from "../symbols/symbol.ts";
import { unbox } from "./conversions.ts";
import { erasure } from "./substitution.ts";
import { isSameType, isSubtype } from "./subtyping.ts";
import { asSuper, missingSupertypeOf } from "./supertypes.ts";
import { type ClassType, findPart, isString, type Type, unknownIn } from "./type.ts";

/** Whether no object can have both of two reference types. */
export function areDisjoint(first: Type, second: Type): boolean {
  if ([first, second].some((each) => unknownIn(each) || missingSupertypeOf(each))) return false;
  const [a, b] = [erasure(first), erasure(second)];
  if (a.kind === "array" && b.kind === "array") {
    const hasPrimitives = a.component.kind === "primitive" || b.component.kind === "primitive";
    return hasPrimitives ? a.component !== b.component : areDisjoint(a.component, b.component);
  }
  if (![a, b].every(({ kind }) => kind === "classType" || kind === "array")) return false;
  if (isSubtype(a, b) || isSubtype(b, a)) {
    const areClasses = first.kind === "classType" && second.kind === "classType";
    return areClasses && (differInArguments(first, second) || differInArguments(second, first));
  }
  if (a.kind !== "classType" || b.kind !== "classType") return true;
  const symbols = [a.symbol, b.symbol];
  return !symbols.some(isInterface) || symbols.some(({ modifiers }) => modifiers.has("final"));
}

/** `(int) "1"` */
export function cannotBeUnboxed(from: Type, to: Type): boolean {
  if (to.kind !== "primitive" || from.kind === "primitive") return false;
  const value = unbox(from);
  return value ? !isSubtype(value, to) : isString(from);
}

/** An `ArrayList<String>` is no `List<Object>`. */
function differInArguments(type: ClassType, supertype: ClassType): boolean {
  const isFixed = (argument: Type): boolean =>
    !findPart(argument, ({ kind }) => kind !== "classType" && kind !== "array" && kind !== "primitive");
  return (asSuper(type, supertype.symbol)?.typeArguments ?? []).some((argument, index) => {
    const other = supertype.typeArguments.at(index);
    return other !== undefined && isFixed(argument) && isFixed(other) && !isSameType(argument, other);
  });
}
