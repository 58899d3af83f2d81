// Functional interfaces (JLS 9.8) and their function types (9.9).
import { attached } from "../../syntax/memo.ts";
import type { FunctionType } from "../model.ts";
import { allMethods, memberSignature } from "../symbols/members.ts";
import { isSubsignature } from "../symbols/overriding.ts";
import type { ClassSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { greatestLowerBound } from "./bounds.ts";
import { erasure } from "./substitution.ts";
import { isSubtype } from "./subtyping.ts";
import { type ClassType, classType, findPart, intersectionOf, type Type } from "./type.ts";
import { current } from "./variables.ts";

const abstractMethods = attached<ClassSymbol, readonly MethodSymbol[]>();

/** The one abstract method of a functional interface; undefined for any other class. */
export function functionalMethodOf(symbol: ClassSymbol): MethodSymbol | undefined {
  return equivalentAbstractMethods(symbol)[0];
}

/** Several where they are inherited side by side: the first stands for them all. */
function equivalentAbstractMethods(symbol: ClassSymbol): readonly MethodSymbol[] {
  if (symbol.classKind !== "interface" || symbol.modifiers.has("sealed")) return [];
  let methods = abstractMethods.get(symbol);
  if (!methods) {
    const all = allMethods(symbol, (method) => method.modifiers.has("abstract") && !isMethodOfObject(method));
    const preferred = all.find((method) => all.every((other) => standsFor(method, other, symbol.thisType)));
    methods = preferred ? [preferred, ...all.filter((method) => method !== preferred)] : [];
    abstractMethods.set(symbol, methods);
  }
  return methods;
}

function standsFor(method: MethodSymbol, other: MethodSymbol, site: ClassType): boolean {
  if (method === other) return true;
  const returned = (each: MethodSymbol): Type => erasure(memberSignature(site, each).returnType);
  return isSubsignature(method, other, site) && isSubtype(returned(method), returned(other));
}

function isMethodOfObject(method: MethodSymbol): boolean {
  const object = method.owner.platform.object;
  if (object.kind !== "classType") return false;
  const isRedeclared = (other: MethodSymbol): boolean =>
    other.modifiers.has("public") && isSubsignature(method, other, method.owner.thisType);
  return object.symbol.methodsNamed(method.name).some(isRedeclared);
}

/** Undefined if the type is no functional interface. */
export function functionTypeOfInterface(target: Type): FunctionType | undefined {
  const type = current(target);
  if (type.kind === "intersection") return functionTypeOfIntersection(type.types);
  if (type.kind !== "classType") return undefined;
  const [method, ...others] = equivalentAbstractMethods(type.symbol);
  if (!method) return undefined;
  const interfaceType = withoutWildcards(type);
  const signature = memberSignature(interfaceType, method);
  const isAllowedByAll = (thrown: Type): boolean =>
    others.every((other) =>
      other.thrownTypes.some((allowed) => isSubtype(erasure(thrown), erasure(allowed))),
    );
  return {
    kind: "function",
    interfaceType,
    method,
    ...signature,
    thrownTypes: signature.thrownTypes.filter(isAllowedByAll),
  };
}

function functionTypeOfIntersection(parts: readonly Type[]): FunctionType | undefined {
  const functional = parts.map(functionTypeOfInterface).find(Boolean);
  const ground = parts.map((part) => (part.kind === "classType" ? withoutWildcards(part) : part));
  return functional && { ...functional, interfaceType: intersectionOf(ground) };
}

/** The non-wildcard parameterization (JLS 9.9). */
export function withoutWildcards(type: ClassType): ClassType {
  if (!type.typeArguments.some((argument) => argument.kind === "wildcard")) return type;
  const { typeParameters, platform } = type.symbol;
  const typeArguments = type.typeArguments.map((argument, index) => {
    if (argument.kind !== "wildcard") return argument;
    const declared = typeParameters[index]?.upperBound ?? platform.object;
    const isSelfBounded = findPart(declared, (part) =>
      typeParameters.some((parameter) => parameter === part),
    );
    if (!argument.bound) return isSelfBounded ? platform.object : declared;
    return argument.boundKind === "super" || isSelfBounded
      ? argument.bound
      : greatestLowerBound([declared, argument.bound]);
  });
  return classType(type.symbol, typeArguments, type.outer);
}
