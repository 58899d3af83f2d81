// The meaning of a simple name at a place: the innermost declaration shadows the rest (JLS 6.4, 6.5).
import { topOfChain } from "../../syntax/chains.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { findField, findMemberClass, findMethods } from "../symbols/members.ts";
import type { ClassSymbol, MethodSymbol, TypeSymbol, VariableSymbol } from "../symbols/symbol.ts";
import { missingSupertypeOf } from "../types/supertypes.ts";
import type { Unknown } from "../types/type.ts";
import { declaresForElse, localClassDeclaredFor, localDeclaredFor } from "./local-scopes.ts";

export function lookUpVariable(
  model: Attribution,
  name: string,
  at: tree.Node,
): VariableSymbol | Unknown | undefined {
  let child = at;
  for (let parent = at.parent; parent; child = pastChain(parent), parent = child.parent) {
    if (parent.kind === "ClassBody") {
      const owner = model.classOf(parent);
      // A supertype that is missing may have such a field.
      const found = findField(owner, name) ?? missingSupertypeOf(owner.thisType);
      if (found) return found;
    } else {
      const local = localDeclaredFor(model, name, parent, child);
      if (local) return model.localOf(local);
    }
  }
  return model.fileScopeOf(child).findField(name);
}

/** Nothing is declared for a left operand or a receiver, but a pattern's variable may be for an `else`. */
function pastChain(node: tree.Node): tree.Node {
  const top = topOfChain(node);
  return top !== node && top.kind === "IfStatement" && declaresForElse(top) ? node : top;
}

/**
 * A missing supertype is taken not to shadow a class that is found further out. Otherwise not even `String`
 * would be known in a class whose library is absent.
 */
export function lookUpType(
  model: Attribution,
  name: string,
  at: tree.Node,
): TypeSymbol | Unknown | undefined {
  let child = at;
  for (let parent = at.parent; parent; child = topOfChain(parent), parent = child.parent) {
    const found = typeDeclaredFor(model, name, parent, child);
    if (found) return found;
  }
  return model.fileScopeOf(child).findClass(name);
}

function typeDeclaredFor(
  model: Attribution,
  name: string,
  parent: tree.Node,
  child: tree.Node,
): TypeSymbol | undefined {
  switch (parent.kind) {
    case "Block":
    case "SwitchCase": {
      const local = localClassDeclaredFor(name, parent, child);
      return local && model.classOf(local);
    }
    case "MethodDeclaration":
      return parent.typeParameters.length > 0
        ? named(name, model.methodOf(parent).typeParameters)
        : undefined;
    case "ClassBody":
      return typeInClass(model.classOf(parent), name);
    case "ClassDeclaration":
      if (child.kind === "ClassBody") return undefined;
      // Of a class's header, only a record's components see its members.
      return child.kind === "Parameter"
        ? typeInClass(model.classOf(parent), name)
        : named(name, model.classOf(parent).typeParameters);
    default:
      return undefined;
  }
}

function typeInClass(owner: ClassSymbol, name: string): TypeSymbol | undefined {
  return owner.memberClass(name) ?? named(name, owner.typeParameters) ?? findMemberClass(owner, name);
}

function named<T extends TypeSymbol>(name: string, symbols: readonly T[]): T | undefined {
  return symbols.find((symbol) => symbol.name === name);
}

export interface MethodScope {
  readonly kind: "methods";
  /** The class to search (JLS 15.12.1); undefined for statically imported methods. */
  readonly owner: ClassSymbol | undefined;
  readonly methods: readonly MethodSymbol[];
}

export function lookUpMethodScope(model: Attribution, name: string, at: tree.Node): MethodScope | Unknown {
  for (let owner = model.enclosingClassOf(at); owner; owner = owner.enclosingClass) {
    const methods = findMethods(owner, name);
    if (methods.length > 0) return { kind: "methods", owner, methods };
    const missing = missingSupertypeOf(owner.thisType);
    if (missing) return missing;
  }
  const imported = model.fileScopeOf(at).findMethods(name);
  return "kind" in imported ? imported : { kind: "methods", owner: undefined, methods: imported };
}
