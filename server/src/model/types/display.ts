import type { Type } from "./type.ts";

/** A type for a message or a title, with simple names. The change builder writes source text. */
export function displayType(type: Type): string {
  switch (type.kind) {
    case "unknown":
      return "?";
    case "void":
    case "null":
      return type.kind;
    case "primitive":
      return type.name;
    case "array":
      return `${displayType(type.component)}[]`;
    case "typeVariable":
      return type.wildcard ? `capture of ${displayType(type.wildcard)}` : type.name;
    case "wildcard":
      return type.bound ? `? ${type.boundKind} ${displayType(type.bound)}` : "?";
    case "intersection":
      return type.types.map(displayType).join(" & ");
    case "classType": {
      const name = type.symbol.name || "anonymous class";
      return type.typeArguments.length > 0
        ? `${name}<${type.typeArguments.map(displayType).join(", ")}>`
        : name;
    }
  }
}
