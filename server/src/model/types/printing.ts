// Types as source text at a given place, with the imports that this needs.
import type { Node } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { type ClassSymbol, isSameClass } from "../symbols/symbol.ts";
import { displayType } from "./display.ts";
import type { ClassType, Type } from "./type.ts";

export interface PrintedType {
  readonly text: string;
  /** Canonical names. */
  readonly imports: readonly string[];
}

/** The type must be denotable there. `pending` are imports that are about to be added to the file. */
export function printType(model: Model, type: Type, at: Node, pending: Iterable<string> = []): PrintedType {
  const planned = new Set(pending);
  const imports: string[] = [];
  const text = printTypeWith(type, (symbol) => {
    const name = nameClass(model, symbol, at, [...planned, ...imports]);
    imports.push(...name.imports.filter((each) => !imports.includes(each)));
    return name.text;
  });
  return { text, imports };
}

/** `nameOf` gives the name of a class, without type arguments. */
export function printTypeWith(type: Type, nameOf: (symbol: ClassSymbol) => string): string {
  const print = (part: Type): string => printTypeWith(part, nameOf);
  switch (type.kind) {
    case "array":
      return `${print(type.component)}[]`;
    case "wildcard":
      return type.bound ? `? ${type.boundKind} ${print(type.bound)}` : "?";
    case "intersection":
      return type.types.map(print).join(" & ");
    case "classType": {
      const name =
        type.outer && !isOwnOuter(type, nameOf)
          ? `${print(type.outer)}.${type.symbol.name}`
          : nameOf(type.symbol);
      return type.typeArguments.length > 0 ? `${name}<${type.typeArguments.map(print).join(", ")}>` : name;
    }
    default:
      return displayType(type);
  }
}

/** Within `Outer<T>`, `Outer<T>.Inner` is written `Inner`. */
function isOwnOuter({ symbol, outer }: ClassType, nameOf: (symbol: ClassSymbol) => string): boolean {
  const isOwn = (type: ClassType | undefined): boolean =>
    !type ||
    (type.typeArguments.every((argument, index) => argument === type.symbol.typeParameters[index]) &&
      isOwn(type.outer));
  return isOwn(outer) && nameOf(symbol) === symbol.name;
}

/** The simple name where it is, or can be made, the class's own; a member class goes through its outer. */
export function nameClass(
  model: Model,
  symbol: ClassSymbol,
  at: Node,
  pending: readonly string[] = [],
): PrintedType {
  const meant = model.lookUpType(symbol.name, at);
  const { canonicalName, enclosingClass } = symbol;
  if (
    (meant?.kind === "class" && isSameClass(meant, symbol)) ||
    (!canonicalName && symbol.nesting !== "member")
  )
    return { text: symbol.name, imports: [] };
  if (enclosingClass || !canonicalName) {
    const outer = enclosingClass ? nameClass(model, enclosingClass, at, pending) : undefined;
    return { text: outer ? `${outer.text}.${symbol.name}` : symbol.name, imports: outer?.imports ?? [] };
  }
  const isTaken =
    meant !== undefined ||
    pending.some((other) => other !== canonicalName && other.endsWith(`.${symbol.name}`));
  const isImportable = symbol.packageName !== "" && symbol.packageName !== fileOf(at).packageName;
  return isTaken || !isImportable
    ? { text: canonicalName, imports: [] }
    : { text: symbol.name, imports: [canonicalName] };
}
