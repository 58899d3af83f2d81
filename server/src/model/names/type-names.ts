// The meaning of type names (JLS 6.5.5), and types as they are written.
import { dottedName } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { findMemberClass } from "../symbols/members.ts";
import type { ClassSymbol, PackageSymbol, TypeSymbol } from "../symbols/symbol.ts";
import { leastUpperBound } from "../types/bounds.ts";
import { whyMissing } from "../types/platform.ts";
import { isParameterized } from "../types/substitution.ts";
import { asSuper, boundsOf, missingSupertypeOf } from "../types/supertypes.ts";
import {
  arrayOf,
  type ClassType,
  classType,
  intersectionOf,
  PRIMITIVES,
  type Type,
  UNBOUNDED,
  type Unknown,
  unknown,
  VOID,
  wildcard,
} from "../types/type.ts";

export function symbolOfClassType(
  model: Attribution,
  node: tree.ClassTypeNode,
): TypeSymbol | PackageSymbol | Unknown {
  const name = node.name.text;
  const outer = outerInstanceOf(node);
  if (outer) return memberClassOf(model.typeOf(outer), name);
  if (!node.qualifier) return model.lookUpType(name, node) ?? packageOrMissing(model, node, name);
  const qualifier = model.symbolOf(node.qualifier);
  switch (qualifier.kind) {
    case "package":
      return (
        model.platformAt(node).findClass(`${qualifier.name}.${name}`) ??
        packageOrMissing(model, node, `${qualifier.name}.${name}`)
      );
    case "class":
      return memberClassOf(classType(qualifier), name);
    case "typeVariable":
      return memberClassOf(qualifier, name);
    default:
      return qualifier.kind === "unknown" ? qualifier : unknown(whyMissing(dottedName(node)));
  }
}

/** The `outer` of `outer.new Inner()`, in whose type `Inner` is found. */
function outerInstanceOf(node: tree.ClassTypeNode): tree.Expression | undefined {
  return node.parent?.kind === "ClassInstanceCreation" && node.parent.type === node
    ? node.parent.outer
    : undefined;
}

function memberClassOf(owner: Type, name: string): ClassSymbol | Unknown {
  const found = boundsOf(owner).map((bound) =>
    bound.kind === "classType" ? findMemberClass(bound.symbol, name) : undefined,
  );
  return found.find(Boolean) ?? missingSupertypeOf(owner) ?? unresolved(name);
}

export function unresolved(name: string): Unknown {
  return unknown(`\`${name}\` cannot be resolved`);
}

/** A name that is nothing else is a package, provided that the names after it lead to a class. */
export function packageOrMissing(model: Attribution, node: tree.Node, name: string): PackageSymbol | Unknown {
  const platform = model.platformAt(node);
  let qualified = name;
  for (let next = qualifiedBy(node); next; next = qualifiedBy(next)) {
    qualified += `.${next.name.text}`;
    if (platform.findClass(qualified)) return { kind: "package", name };
  }
  const owner = model.enclosingClassOf(node);
  const missing =
    platform.object.kind === "unknown" ? platform.object : owner && missingSupertypeOf(owner.thisType);
  return (
    missing ??
    (/^[a-z].*\./.test(qualified) && node.kind === "ClassType"
      ? unknown(whyMissing(qualified))
      : unresolved(name))
  );
}

function qualifiedBy(node: tree.Node): tree.ClassTypeNode | tree.FieldAccess | undefined {
  const { parent } = node;
  if (parent?.kind === "ClassType") return parent.qualifier === node ? parent : undefined;
  return parent?.kind === "FieldAccess" && parent.target === node ? parent : undefined;
}

export function resolveType(model: Attribution, node: tree.TypeNode): Type {
  switch (node.kind) {
    case "PrimitiveType":
      return node.name === "void" ? VOID : PRIMITIVES[node.name];
    case "ClassType":
      return resolveClassType(model, node);
    case "ArrayType": {
      const component = model.resolveType(node.component);
      return component.kind === "unknown" ? component : arrayOf(component);
    }
    case "Wildcard":
      return node.boundKind && node.bound
        ? wildcard(node.boundKind, model.resolveType(node.bound))
        : UNBOUNDED;
    case "UnionType":
      return leastUpperBound(
        node.types.map((type) => model.resolveType(type)),
        model.platformAt(node),
      );
    case "IntersectionType":
      return intersectionOf(node.types.map((type) => model.resolveType(type)));
    case "VarType":
      return inferredTypeAt(model, node);
  }
}

function inferredTypeAt(model: Attribution, node: tree.VarTypeNode): Type {
  const { parent } = node;
  if (parent?.kind === "LocalVariableDeclaration") return model.variableOf(parent.declarators[0]).type;
  const isVariable = parent?.kind === "Parameter" || parent?.kind === "TypePattern";
  return isVariable ? model.variableOf(parent).type : unknown("`var` cannot stand here");
}

function resolveClassType(model: Attribution, node: tree.ClassTypeNode): Type {
  if (node.typeArguments?.length === 0 && node.parent?.kind === "ClassInstanceCreation") {
    const call = model.resolveCall(node.parent);
    return call.kind === "unknown" ? call : call.returnType;
  }
  const symbol = model.symbolOf(node);
  if (symbol.kind === "typeVariable" || symbol.kind === "unknown") return symbol;
  if (symbol.kind !== "class") return unknown(whyMissing(dottedName(node)));
  const typeArguments = node.typeArguments?.map((argument) => model.resolveType(argument)) ?? [];
  if (typeArguments.length === symbol.typeParameters.length)
    return classType(symbol, typeArguments, outerTypeOf(model, node, symbol));
  return typeArguments.length === 0
    ? classType(symbol)
    : unknown(`\`${symbol.name}\` has the wrong number of type arguments`);
}

/** Within `Outer<T>`, a plain `Inner` means `Outer<T>.Inner`. */
export function outerTypeOf(
  model: Attribution,
  node: tree.ClassTypeNode,
  symbol: ClassSymbol,
): ClassType | undefined {
  const declared = symbol.thisType.outer;
  if (!declared) return undefined;
  const instance = outerInstanceOf(node);
  const written = instance ? model.typeOf(instance) : node.qualifier && model.resolveType(node.qualifier);
  const outer = written
    ? asSuper(written, declared.symbol)
    : enclosingInstanceAs(model, node, declared.symbol);
  return outer && isParameterized(outer) ? outer : undefined;
}

function enclosingInstanceAs(
  model: Attribution,
  node: tree.Node,
  symbol: ClassSymbol,
): ClassType | undefined {
  for (let owner = model.enclosingClassOf(node); owner; owner = owner.enclosingClass) {
    const found = asSuper(owner.thisType, symbol);
    if (found) return found;
  }
  return undefined;
}
