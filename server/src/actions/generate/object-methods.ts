// What `equals`, `hashCode` and `toString` have in common.
import { classNamed, code, type Content } from "../../edit/code.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { type ArrayType, isObject } from "../../model/types/type.ts";
import { lineNumberOf } from "../../syntax/nodes.ts";
import { type Field, type Site, subjectOf } from "./site.ts";

export type ObjectMethod = "equals" | "hashCode" | "toString";

/** The one that the class declares or inherits. */
export function objectMethodOf(
  { symbol }: { symbol: ClassSymbol },
  name: ObjectMethod,
): MethodSymbol | undefined {
  return findMethods(symbol, name).find(
    ({ owner, parameterTypes }) =>
      !isInterface(owner) &&
      (name === "equals"
        ? parameterTypes.length === 1 && isObject(parameterTypes[0])
        : parameterTypes.length === 0),
  );
}

export function whyNotDeclare(site: Site, name: ObjectMethod): string | undefined {
  const { symbol } = site;
  if (isInterface(symbol)) return `An interface cannot implement \`${name}\``;
  const present = objectMethodOf(site, name);
  if (present?.owner === symbol && present.declaration)
    return `${subjectOf(site)} has \`${name}\` already, on line ${lineNumberOf(present.declaration.name)}`;
  if (symbol.classKind === "record") return `A record provides \`${name}\``;
  if (present?.origin?.kind === "lombok" && present.owner === symbol) return `Lombok provides \`${name}\``;
  return present?.modifiers.has("final") ? `\`${name}\` is final in \`${present.owner.name}\`` : undefined;
}

export function instanceFieldsOf({ fields }: Site): Field[] {
  return fields.filter((field) => !isStatic(field));
}

/** `Arrays.equals(...)`, or `Arrays.deepEquals(...)` where the elements may be arrays. */
export function arraysCall({ component }: ArrayType, name: ObjectMethod, operands: Content): Content {
  const isDeep = component.kind === "array" || isObject(component);
  const method = isDeep ? `deep${name[0].toUpperCase()}${name.slice(1)}` : name;
  return code`${classNamed("java.util.Arrays")}.${method}(${operands})`;
}
