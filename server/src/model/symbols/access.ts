// Access control (JLS 6.6).
import { fileOf } from "../../syntax/walk.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { asSuper, isSubclass } from "../types/supertypes.ts";
import type { Type } from "../types/type.ts";
import { type ClassSymbol, isStatic, type MemberSymbol, topLevelClassOf } from "./symbol.ts";

/**
 * Whether code at a node may use a member, or a top-level class. `qualifier` is the type of the expression
 * before the dot (not `super`), or the type created by a `new` without a body: it limits protected access.
 */
export function isAccessible(model: Model, member: MemberSymbol, at: Node, qualifier?: Type): boolean {
  const { modifiers } = member;
  if (modifiers.has("public")) return true;
  // An array's `clone()` is public (JLS 10.7).
  if (qualifier?.kind === "array" && member.name === "clone") return true;
  const owner = member.kind === "class" ? (member.enclosingClass ?? member) : member.owner;
  if (!owner) return true;
  if (modifiers.has("private")) return isWithin(at, topLevelClassOf(owner));
  if (owner.packageName === fileOf(at).packageName) return true;
  return (
    modifiers.has("protected") && isProtectedAccessible(member, owner, model.enclosingClassOf(at), qualifier)
  );
}

function isWithin(node: Node, symbol: ClassSymbol): boolean {
  let ancestor: Node | undefined = node;
  while (ancestor && ancestor !== symbol.declaration) ancestor = ancestor.parent;
  return ancestor !== undefined;
}

function isProtectedAccessible(
  member: MemberSymbol,
  owner: ClassSymbol,
  from: ClassSymbol | undefined,
  qualifier: Type | undefined,
): boolean {
  if (member.kind === "method" && member.isConstructor) return qualifier === undefined;
  const ignoresQualifier = member.kind === "class" || isStatic(member);
  for (let user = from; user; user = user.enclosingClass) {
    if (isSubclass(user, owner) && (ignoresQualifier || !qualifier || asSuper(qualifier, user))) return true;
  }
  return false;
}
