// The methods and constructors that a call might mean (JLS 15.12.1, 15.12.2.1, 15.9.3).
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { lookUpMethodScope } from "../names/scopes.ts";
import { outerTypeOf } from "../names/type-names.ts";

import { bindingsFor, findMethods, isAccessible } from "../symbols/members.ts";
import { type ClassSymbol, isInterface, type MethodSymbol } from "../symbols/symbol.ts";
import { capture } from "../types/capture.ts";
import { bind, type Bindings, bindingsOf, erasure, NO_BINDINGS } from "../types/substitution.ts";
import { boundsOf, missingSupertypeOf } from "../types/supertypes.ts";
import {
  type ClassType,
  classType,
  intersectionOf,
  type Type,
  type TypeVariable,
  type Unknown,
  unknown,
  wildcard,
} from "../types/type.ts";

/** A method as a member of the type that is searched. */
export interface Candidate {
  readonly method: MethodSymbol;
  readonly site: Type;
  /** For the class's type parameters, and for the method's own where its type arguments are written. */
  readonly bindings: Bindings | "erased";
  /** The type parameters that are left to infer. */
  readonly inferred: readonly TypeVariable[];
  /** The result, where it is not the method's declared one: it is in the caller's terms. */
  readonly fixedResult: Type | undefined;
  readonly isDiamond: boolean;
}

export interface Search {
  readonly name: string;
  readonly candidates: readonly Candidate[];
  /** Why there may be more candidates than these. */
  readonly missing: Unknown | undefined;
}

type Use = tree.Invocation | tree.MethodReference;

export function searchFor(model: Attribution, call: tree.Invocation): Search {
  switch (call.kind) {
    case "MethodInvocation":
      return call.target ? searchMethods(model, call, model.typeOf(call.target)) : searchScope(model, call);
    case "ClassInstanceCreation":
      return searchCreation(model, call);
    case "ConstructorInvocation":
    case "EnumConstant": {
      const owner = model.enclosingClassOf(call);
      const isSuper = call.kind === "ConstructorInvocation" && call.keyword === "super";
      return searchConstructors(
        model,
        call,
        (isSuper ? owner?.superclass : owner?.thisType) ?? unknown("No constructor can be called here"),
        false,
      );
    }
  }
}

function searchScope(model: Attribution, call: tree.MethodInvocation): Search {
  const name = call.name.text;
  const scope = lookUpMethodScope(model, name, call);
  if (scope.kind === "unknown") return { name, candidates: [], missing: scope };
  const site = scope.owner?.thisType;
  const candidates = scope.methods.map((method) =>
    candidateOf(model, call, method, site ?? classType(method.owner)),
  );
  return { name, candidates, missing: site && missingSupertypeOf(site) };
}

export function searchMethods(
  model: Attribution,
  use: tree.MethodInvocation | tree.MethodReference,
  qualifier: Type,
): Search {
  const name = use.name.text;
  const bounds = boundsOf(qualifier).map(capture);
  const site = intersectionOf(bounds);
  const searched = bounds.map((bound) => (bound.kind === "array" ? model.platformAt(use).object : bound));
  const members = new Set(
    searched.flatMap((bound) => (bound.kind === "classType" ? findMethods(bound.symbol, name) : [])),
  );
  const isVisible = (method: MethodSymbol): boolean =>
    (site.kind === "array" && name === "clone") ||
    isAccessible(model, method, use, use.target?.kind === "Super" ? undefined : site);
  const candidates = [...members].filter(isVisible).map((method) => candidateOf(model, use, method, site));
  return { name, candidates, missing: searched.map(missingSupertypeOf).find(Boolean) };
}

function searchCreation(model: Attribution, creation: tree.ClassInstanceCreation): Search {
  const { type } = creation;
  if (type.typeArguments?.length !== 0)
    return searchConstructors(model, creation, model.resolveType(type), false);
  const symbol = model.symbolOf(type);
  if (symbol.kind === "class")
    return searchConstructors(model, creation, classType(symbol, [], outerTypeOf(model, type, symbol)), true);
  return { name: type.name.text, candidates: [], missing: symbol.kind === "unknown" ? symbol : undefined };
}

export function searchConstructors(model: Attribution, use: Use, created: Type, isDiamond: boolean): Search {
  if (created.kind !== "classType")
    return { name: "new", candidates: [], missing: created.kind === "unknown" ? created : undefined };
  const { symbol } = created;
  const createsDirectly =
    use.kind === "MethodReference" || (use.kind === "ClassInstanceCreation" && !use.body);
  const accessible = constructorsOf(symbol, use).filter((each) =>
    isAccessible(model, each, use, createsDirectly ? created : undefined),
  );
  const candidates = accessible.map((each) =>
    isDiamond ? diamondCandidate(each, created) : candidateOf(model, use, each, created),
  );
  return { name: symbol.name, candidates, missing: undefined };
}

/** An anonymous class that implements an interface extends `Object`. */
function constructorsOf(symbol: ClassSymbol, use: Use): readonly MethodSymbol[] {
  if (!isInterface(symbol) || use.kind !== "ClassInstanceCreation" || !use.body) return symbol.constructors;
  return symbol.platform.findClass("java.lang.Object")?.constructors ?? [];
}

function diamondCandidate(method: MethodSymbol, created: ClassType): Candidate {
  const bindings = created.outer ? bindingsOf(created.outer) : NO_BINDINGS;
  const inferred = [...created.symbol.typeParameters, ...method.typeParameters];
  return { method, site: created, bindings, inferred, fixedResult: undefined, isDiamond: true };
}

function candidateOf(model: Attribution, use: Use, method: MethodSymbol, site: Type): Candidate {
  const seen = bindingsFor(site, method);
  const written = use.kind === "EnumConstant" ? [] : use.typeArguments.map((type) => model.resolveType(type));
  const isInferred = seen !== "erased" && written.length === 0;
  const bindings = seen === "erased" || isInferred ? seen : bind(method.typeParameters, written, seen);
  return {
    method,
    site,
    bindings,
    inferred: isInferred ? method.typeParameters : [],
    fixedResult: fixedResultOf(method, site),
    isDiamond: false,
  };
}

/** `getClass()` (JLS 4.3.2) and an array's `clone()` (10.7) return more than they declare. */
function fixedResultOf(method: MethodSymbol, site: Type): Type | undefined {
  if (method.isConstructor) return site;
  if (method.owner.binaryName !== "java.lang.Object") return undefined;
  if (method.name === "getClass")
    return method.owner.platform.type("java.lang.Class", wildcard("extends", erasure(site)));
  return method.name === "clone" && site.kind === "array" ? site : undefined;
}

export function acceptsArity({ isVarargs, parameterTypes }: MethodSymbol, arity: number): boolean {
  return arity === parameterTypes.length || (isVarargs && arity >= parameterTypes.length - 1);
}
