// The supertypes of classes and of types (JLS 4.10.2).
import { attached } from "../../syntax/memo.ts";
import { type ClassSymbol, isInterface } from "../symbols/symbol.ts";
import { bindingsOf, erasure, isParameterized, isRaw, substitute } from "./substitution.ts";
import { type ClassType, classType, type Type, type Unknown } from "./type.ts";
import { current } from "./variables.ts";

interface Hierarchy {
  /** By binary name: the class itself, its superclasses, then its interfaces. */
  readonly classes: ReadonlyMap<string, ClassSymbol>;
  readonly missing: Unknown | undefined;
}

const hierarchies = attached<ClassSymbol, Hierarchy>();

function hierarchyOf(symbol: ClassSymbol): Hierarchy {
  let hierarchy = hierarchies.get(symbol);
  if (!hierarchy) hierarchies.set(symbol, (hierarchy = collectHierarchy(symbol)));
  return hierarchy;
}

function collectHierarchy(symbol: ClassSymbol): Hierarchy {
  const found = new Map<string, ClassSymbol>();
  let missing: Unknown | undefined;
  const visit = (each: ClassSymbol | Unknown): void => {
    if (each.kind === "unknown") missing ??= each;
    else if (!found.has(each.binaryName)) {
      found.set(each.binaryName, each);
      each.directSuperclasses.forEach(visit);
    }
  };
  visit(symbol);
  const object = symbol.platform.object;
  visit(object.kind === "classType" ? object.symbol : (object as Unknown));
  return { classes: found, missing };
}

/** The class itself, its superclasses, then its interfaces. `Object` is always among them. */
export function allSuperclasses(symbol: ClassSymbol): ClassSymbol[] {
  return [...hierarchyOf(symbol).classes.values()];
}

/** Why not all that the type inherits is known. */
export function missingSupertypeOf(type: Type): Unknown | undefined {
  if (type.kind === "array") return missingSupertypeOf(type.component);
  for (const bound of boundsOf(type)) {
    const missing =
      bound.kind === "classType"
        ? hierarchyOf(bound.symbol).missing
        : bound.kind === "unknown"
          ? bound
          : undefined;
    if (missing) return missing;
  }
  return undefined;
}

/** A class is a subclass of itself, and of its interfaces. */
export function isSubclass(symbol: ClassSymbol, other: ClassSymbol | string): boolean {
  const name = typeof other === "string" ? other : other.binaryName;
  return symbol.binaryName === name || hierarchyOf(symbol).classes.has(name);
}

export function directSupertypes(type: ClassType): Type[] {
  const { superclass, interfaces, platform } = type.symbol;
  const declared = superclass ? [superclass, ...interfaces] : [...interfaces];
  if (isInterface(type.symbol) && declared.length === 0) return [platform.object];
  return declared.map((supertype) => seenFrom(type, supertype));
}

function seenFrom(type: ClassType, supertype: Type): Type {
  return isRaw(type) ? erasure(supertype) : substitute(supertype, bindingsOf(type));
}

/** The types whose members a type has: a type variable's bounds, an intersection's parts, else itself. */
export function boundsOf(type: Type): readonly Type[] {
  const now = current(type);
  if (now.kind === "typeVariable") return boundsOf(now.upperBound);
  return now.kind === "intersection" ? now.types.flatMap(boundsOf) : [now];
}

/** The supertype of the given class: `ArrayList<String>` as an `Iterable` is `Iterable<String>`. */
export function asSuper(type: Type, target: ClassSymbol | string): ClassType | undefined {
  const name = typeof target === "string" ? target : target.binaryName;
  if (type.kind === "classType") return classAsSuper(type, name);
  for (const bound of boundsOf(type)) {
    const found = bound.kind === "classType" ? classAsSuper(bound, name) : undefined;
    if (found) return found;
  }
  return undefined;
}

function classAsSuper(type: ClassType, name: string): ClassType | undefined {
  if (type.symbol.binaryName === name) return type;
  const target = hierarchyOf(type.symbol).classes.get(name);
  if (!target) return undefined;
  if (!isParameterized(target.thisType)) return classType(target);
  const { superclass, interfaces } = type.symbol;
  const leadsThere = (each: Type | undefined): boolean =>
    each?.kind === "classType" && isSubclass(each.symbol, name);
  const next = leadsThere(superclass) ? superclass : interfaces.find(leadsThere);
  return next && classAsSuper(seenFrom(type, next) as ClassType, name);
}
