// The members of a class, with those that it inherits (JLS 8.2, 9.2), and their types at a use (4.5.2).
import { attached } from "../../syntax/memo.ts";
import type { Signature } from "../model.ts";
import { type Bindings, bindingsOf, erasure, isRaw, NO_BINDINGS, substitute } from "../types/substitution.ts";
import { allSuperclasses, asSuper, isSubclass } from "../types/supertypes.ts";
import type { ClassType, Type } from "../types/type.ts";
import { isSubsignature } from "./overriding.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  isStatic,
  type MemberSymbol,
  type MethodSymbol,
} from "./symbol.ts";

export { isAccessible } from "./access.ts";

export function findField(symbol: ClassSymbol, name: string): FieldSymbol | undefined {
  return findInherited(symbol, (owner) => owner.field(name));
}

export function findMemberClass(symbol: ClassSymbol, name: string): ClassSymbol | undefined {
  return findInherited(symbol, (owner) => owner.memberClass(name));
}

/** A declaration hides those above it even where it is not itself inherited. */
function findInherited<T extends MemberSymbol>(
  symbol: ClassSymbol,
  declaredIn: (owner: ClassSymbol) => T | undefined,
): T | undefined {
  const own = declaredIn(symbol);
  if (own) return own;
  for (const superclass of symbol.directSuperclasses) {
    const found = superclass.kind === "class" ? findInherited(superclass, declaredIn) : undefined;
    if (found && isInheritedBy(found, symbol)) return found;
  }
  return undefined;
}

function isInheritedBy(member: MemberSymbol, heir: ClassSymbol): boolean {
  const { modifiers } = member;
  if (modifiers.has("public") || modifiers.has("protected")) return true;
  const owner = member.kind === "class" ? member : member.owner;
  return !modifiers.has("private") && owner?.packageName === heir.packageName;
}

const methodsByName = attached<ClassSymbol, Map<string, readonly MethodSymbol[]>>();

/**
 * The methods of this name that the class declares or inherits, nearest first, without the overridden and
 * hidden ones. Override-equivalent methods of unrelated supertypes are all there.
 */
export function findMethods(symbol: ClassSymbol, name: string): readonly MethodSymbol[] {
  let byName = methodsByName.get(symbol);
  if (!byName) methodsByName.set(symbol, (byName = new Map()));
  let methods = byName.get(name);
  if (!methods) byName.set(name, (methods = collectMethods(symbol, name)));
  return methods;
}

function collectMethods(symbol: ClassSymbol, name: string): MethodSymbol[] {
  const all = allSuperclasses(symbol).flatMap((owner) =>
    owner.methodsNamed(name).filter((method) => owner === symbol || isMethodInheritedBy(method, symbol)),
  );
  // In a class, Object's methods implement an interface's rather than give way to them.
  const supersedes = (method: MethodSymbol, other: MethodSymbol): boolean =>
    method.owner !== other.owner &&
    (isInterface(symbol) || !isInterface(method.owner) || isInterface(other.owner)) &&
    isSubclass(method.owner, other.owner) &&
    isSubsignature(method, other, method.owner.thisType);
  return all.length <= 1 ? all : all.filter((method) => !all.some((other) => supersedes(other, method)));
}

function isMethodInheritedBy(method: MethodSymbol, heir: ClassSymbol): boolean {
  if (isInterface(method.owner) && isStatic(method)) return false;
  // An interface has only the public methods of Object.
  return isInterface(heir) ? method.modifiers.has("public") : isInheritedBy(method, heir);
}

/** `findMethods` for every name. The filter spares the work of comparing methods that are not wanted. */
export function allMethods(
  symbol: ClassSymbol,
  filter: (method: MethodSymbol) => boolean = () => true,
): MethodSymbol[] {
  const names = new Set(
    allSuperclasses(symbol).flatMap((owner) => owner.methods.filter(filter).map((method) => method.name)),
  );
  return [...names].flatMap((name) => findMethods(symbol, name).filter(filter));
}

/** The type arguments with which a type sees a member's class; "erased" where it sees it raw. */
export function bindingsFor(site: Type, member: MethodSymbol | FieldSymbol): Bindings | "erased" {
  if (!member.owner || isStatic(member)) return NO_BINDINGS;
  const owner = asSuper(site, member.owner) ?? enclosingAsSuper(site, member.owner);
  if (!owner) return NO_BINDINGS;
  return isRaw(owner) ? "erased" : bindingsOf(owner);
}

function enclosingAsSuper(site: Type, owner: ClassSymbol): ClassType | undefined {
  const outer = site.kind === "classType" ? site.outer : undefined;
  return outer && (asSuper(outer, owner) ?? enclosingAsSuper(outer, owner));
}

export function seenWith(bindings: Bindings | "erased", type: Type): Type {
  return bindings === "erased" ? erasure(type) : substitute(type, bindings);
}

export function memberType(site: Type, field: FieldSymbol): Type {
  return seenWith(bindingsFor(site, field), field.type);
}

/** The method's own type parameters stay in it. */
export function memberSignature(site: Type, method: MethodSymbol): Signature {
  const bindings = bindingsFor(site, method);
  return mapSignature(method, (type) => seenWith(bindings, type));
}

export function mapSignature(signature: Signature, map: (type: Type) => Type): Signature {
  return {
    parameterTypes: signature.parameterTypes.map(map),
    returnType: map(signature.returnType),
    thrownTypes: signature.thrownTypes.map(map),
  };
}
