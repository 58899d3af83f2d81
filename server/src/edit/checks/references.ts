// The nodes that denote a declaration, and those that make one.
import type { Model } from "../../model/model.ts";
import type { JavaSymbol } from "../../model/symbols/symbol.ts";
import type { Unknown } from "../../model/types/type.ts";
import { isInvocation } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";

export const REFERENCE_KINDS = [
  "Name",
  "FieldAccess",
  "MethodInvocation",
  "MethodReference",
  "ClassType",
  "ClassInstanceCreation",
  "ConstructorInvocation",
  "EnumConstant",
] as const;

export type Reference = tree.NodeOf<(typeof REFERENCE_KINDS)[number]>;

export function isReference(node: tree.Node): node is Reference {
  return (REFERENCE_KINDS as readonly string[]).includes(node.kind);
}

/** Undefined where a constructor is called. */
export function nameIn(reference: Reference): tree.SimpleName | undefined {
  if (reference.kind === "Name") return reference;
  return isInvocation(reference) && reference.kind !== "MethodInvocation" ? undefined : reference.name;
}

/** What to call it in a message. */
export function spellingOf(reference: Reference): string {
  if (reference.kind === "ConstructorInvocation") return `${reference.keyword}(...)`;
  if (reference.kind === "ClassInstanceCreation") return `new ${reference.type.name.text}(...)`;
  return reference.kind === "Name" ? reference.text : reference.name.text;
}

/** What stands before the dot. */
export function qualifierOf(reference: Reference): tree.Expression | tree.TypeNode | undefined {
  if (reference.kind === "ClassType") return reference.qualifier;
  return "target" in reference ? reference.target : undefined;
}

export function isUnqualified(reference: Reference): boolean {
  return nameIn(reference) !== undefined && !qualifierOf(reference);
}

export function denotedBy(model: Model, reference: Reference): JavaSymbol | Unknown {
  if (!isInvocation(reference)) return model.symbolOf(reference);
  const call = model.resolveCall(reference);
  return call.kind === "unknown" ? call : call.method;
}

/** The name in the source that declares the symbol or, for an implicit accessor, gives rise to it. */
export function declaringNameOf(symbol: JavaSymbol): tree.Identifier | undefined {
  if (symbol.kind === "package") return undefined;
  const origin = symbol.kind === "method" && !symbol.isConstructor ? symbol.origin?.node : undefined;
  const declaration = symbol.declaration ?? (origin?.kind === "ClassDeclaration" ? undefined : origin);
  if (!declaration || !("name" in declaration) || typeof declaration.name !== "object") return undefined;
  return declaration.name.kind === "Identifier" && declaration.name.text !== ""
    ? declaration.name
    : undefined;
}

export function isDeclaringName(node: tree.Node): boolean {
  switch (node.kind === "Identifier" && node.parent?.kind) {
    case "ClassDeclaration":
    case "MethodDeclaration":
    case "VariableDeclarator":
    case "EnumConstant":
    case "Parameter":
    case "TypeParameter":
    case "TypePattern":
      return true;
    default:
      return false;
  }
}
