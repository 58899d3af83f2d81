// What a piece of code must have access to: what it names, and what it uses without naming (JLS 6.6).
import { receiverOf } from "../../edit/checks/bindings.ts";
import {
  denotedBy,
  isReference,
  isUnqualified,
  qualifierOf,
  type Reference,
} from "../../edit/checks/references.ts";
import { constructorInvocationOf, isConstructor } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { type ClassSymbol, isStatic, type MemberSymbol } from "../../model/symbols/symbol.ts";
import { erasure } from "../../model/types/substitution.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { partsOf, type Type } from "../../model/types/type.ts";
import { isInvocation, isTypeNode } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Relocation } from "./relocation.ts";

export interface Use {
  readonly at: tree.Node;
  readonly symbol: MemberSymbol;
  /** The class of the object whose member is used, or that is created. It limits protected access. */
  readonly through?: ClassSymbol;
  /** The move writes it. */
  readonly isNew?: boolean;
}

export function usesIn(relocation: Relocation, root: tree.Node): Use[] {
  const { model } = relocation;
  const uses: Use[] = [];
  walk(root, (node) => {
    if (node.kind === "ImportDeclaration") return false;
    if (isReference(node)) uses.push(...usesByReference(relocation, node));
    if (node.kind === "ClassDeclaration") uses.push(...implicitSuperCalls(model, node));
    uses.push(
      ...unwrittenTypesOf(model, node)
        .flatMap(classesIn)
        .map((symbol) => ({ at: node, symbol })),
    );
    return true;
  });
  return uses;
}

/** To name a class from afar takes access to the classes round it too. */
export function usesToName(relocation: Relocation, symbol: ClassSymbol, at: tree.Node): Use[] {
  return relocation.nestOf(symbol).map((each) => ({ at, symbol: each, isNew: true }));
}

export function classOfType(type: Type): ClassSymbol | undefined {
  const erased = erasure(type);
  return erased.kind === "classType" ? erased.symbol : undefined;
}

function usesByReference(relocation: Relocation, at: Reference): Use[] {
  const { model } = relocation;
  const symbol = denotedBy(model, at);
  if (symbol.kind !== "class" && symbol.kind !== "field" && symbol.kind !== "method") return [];
  if (symbol.kind === "method" && symbol.isConstructor) {
    const isCreation = at.kind === "MethodReference" || (at.kind === "ClassInstanceCreation" && !at.body);
    return [{ at, symbol, through: isCreation ? symbol.owner : undefined }];
  }
  const owner = relocation.ownerOf(symbol);
  if (symbol.kind === "class" || isStatic(symbol)) {
    const hasNewOwner = owner !== (symbol.kind === "class" ? symbol.enclosingClass : symbol.owner);
    const mayGetQualifier = hasNewOwner || (isUnqualified(at) && relocation.destinationOf(at));
    const isInScope = owner && relocation.classesAt(at).some((each) => isSubclass(each, owner));
    return [
      { at, symbol },
      ...(owner && mayGetQualifier && !isInScope ? usesToName(relocation, owner, at) : []),
    ];
  }
  const qualifier = qualifierOf(at);
  if (!qualifier) return [{ at, symbol, through: receiverOf(model, at, symbol) }];
  if (qualifier.kind === "Super") return [{ at, symbol }];
  const through = classOfType(isTypeNode(qualifier) ? model.resolveType(qualifier) : model.typeOf(qualifier));
  return [{ at, symbol, through }, ...(through ? [{ at, symbol: through }] : [])];
}

function implicitSuperCalls(model: Model, declaration: tree.ClassDeclaration): Use[] {
  const { superclass } = model.classOf(declaration);
  const inherited = (declaration.superclass && superclass && classOfType(superclass)?.constructors) || [];
  const symbol =
    inherited.find((each) => each.parameterTypes.length === 0) ??
    inherited.find((each) => each.isVarargs && each.parameterTypes.length === 1);
  const constructors = constructorsOf(declaration);
  const isCalled = constructors.length === 0 || constructors.some((each) => !constructorInvocationOf(each));
  return symbol && isCalled ? [{ at: declaration.name, symbol }] : [];
}

export function constructorsOf({ body }: tree.ClassDeclaration): tree.MethodDeclaration[] {
  return body.members.filter((member): member is tree.MethodDeclaration => isConstructor(member));
}

/** Those of a function, of a gathered array, and of what is iterated or switched over. */
function unwrittenTypesOf(model: Model, node: tree.Node): Type[] {
  if (node.kind === "Lambda" || node.kind === "MethodReference") {
    const type = model.functionTypeOf(node);
    return type.kind === "unknown"
      ? []
      : [erasure(type.interfaceType), type.returnType, ...type.parameterTypes];
  }
  if (node.kind === "EnhancedForStatement") return [erasure(model.typeOf(node.iterable))];
  if (node.kind === "SwitchStatement" || node.kind === "SwitchExpression")
    return [erasure(model.typeOf(node.selector))];
  const call = isInvocation(node) ? model.resolveCall(node) : undefined;
  return call?.kind === "call" && call.isVariableArity ? call.parameterTypes.slice(-1).map(erasure) : [];
}

function classesIn(type: Type): ClassSymbol[] {
  return [...(type.kind === "classType" ? [type.symbol] : []), ...partsOf(type).flatMap(classesIn)];
}
