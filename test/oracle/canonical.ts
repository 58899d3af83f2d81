// Prints declarations and types exactly as Attribute.java does. The form hides only what is arbitrary: the
// numbers of captures and local classes, the order within an intersection, `Object` as a bound.
import type { ClassSymbol, JavaSymbol, MethodSymbol } from "../../server/src/model/symbols/symbol.ts";
import type { ClassType, Type, TypeVariable, Unknown } from "../../server/src/model/types/type.ts";

const MAX_DEPTH = 12;
const OBJECT = "java.lang.Object";

/** Thrown where any part of an answer is unknown. */
export class UnknownAnswer extends Error {}

export function printDeclaration(symbol: JavaSymbol | Unknown): string {
  switch (symbol.kind) {
    case "unknown":
      throw new UnknownAnswer(symbol.reason);
    case "package":
      return `package ${symbol.name}`;
    case "class":
      return className(symbol);
    case "typeVariable":
      return printType(symbol);
    case "method":
      return `${className(symbol.owner)}.${methodName(symbol)}(${symbol.parameterTypes.map(erased).join(", ")})`;
    case "field":
      return `${symbol.owner ? className(symbol.owner) : "[]"}.${symbol.name}`;
    case "local":
      return `${symbol.name}@${symbol.declaration.name.start}`;
    case "label":
      return `label ${symbol.name}@${symbol.declaration.start}`;
  }
}

/** `open` holds the captures being printed: one may occur in its own bound. */
export function printType(type: Type, depth = 0, open: readonly TypeVariable[] = []): string {
  if (type.kind === "unknown") throw new UnknownAnswer(type.reason);
  if (depth > MAX_DEPTH) return "...";
  const part = (each: Type): string => printType(each, depth + 1, open);
  switch (type.kind) {
    case "primitive":
      return type.name;
    case "void":
    case "null":
      return type.kind;
    case "array":
      return `${part(type.component)}[]`;
    case "classType":
      return classTypeOf(type, part);
    case "wildcard":
      if (!type.bound) return "?";
      return type.boundKind === "super" ? `? super ${part(type.bound)}` : `?${upperBound(part(type.bound))}`;
    case "intersection":
      return intersection(membersOf(type).map((member) => printType(member, depth, open)));
    case "typeVariable":
      return typeVariable(type, depth, open);
  }
}

function className(symbol: ClassSymbol): string {
  if (!symbol.enclosingClass) return symbol.binaryName;
  if (symbol.nesting === "member") return `${className(symbol.enclosingClass)}$${symbol.name}`;
  return `${symbol.name || "anonymous"}@${symbol.declaration?.end}`;
}

function methodName(method: MethodSymbol): string {
  return method.isConstructor ? "<init>" : method.name;
}

function classTypeOf({ symbol, outer, typeArguments }: ClassType, part: (type: Type) => string): string {
  const name =
    outer && hasOuterArguments(symbol, outer) ? `${part(outer)}.${symbol.name}` : className(symbol);
  return typeArguments.length > 0 ? `${name}<${typeArguments.map(part).join(", ")}>` : name;
}

/** Only a member class is written with its enclosing type. */
function hasOuterArguments(symbol: ClassSymbol, outer: ClassType | undefined): boolean {
  if (!outer || symbol.nesting !== "member") return false;
  return outer.typeArguments.length > 0 || hasOuterArguments(outer.symbol, outer.outer);
}

function membersOf(type: Type): Type[] {
  return type.kind === "intersection" ? type.types.flatMap(membersOf) : [type];
}

function intersection(all: readonly string[]): string {
  const members = all.filter((member) => member !== OBJECT).sort();
  return members.length > 1 ? `(${members.join(" & ")})` : (members[0] ?? OBJECT);
}

function upperBound(printed: string): string {
  return printed === OBJECT ? "" : ` extends ${printed}`;
}

function typeVariable(variable: TypeVariable, depth: number, open: readonly TypeVariable[]): string {
  const { name, owner, lowerBound } = variable;
  if (owner?.kind === "class") return `${name}@${owner.name}`;
  if (owner) return `${name}@${owner.owner.name}.${methodName(owner)}`;
  if (open.includes(variable)) return "capture";
  const bound = (type: Type): string => printType(type, depth + 1, [...open, variable]);
  const lower = lowerBound && lowerBound.kind !== "null" ? ` super ${bound(lowerBound)}` : "";
  return `(capture${upperBound(bound(variable.upperBound))}${lower})`;
}

/** Apart from the model's own erasure, which is under test. */
function erased(type: Type): string {
  switch (type.kind) {
    case "classType":
      return className(type.symbol);
    case "array":
      return `${erased(type.component)}[]`;
    case "typeVariable":
      return erased(type.upperBound);
    case "intersection":
      return erased(type.types[0]);
    default:
      return printType(type);
  }
}
