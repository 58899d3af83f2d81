// The places where code leans on the instance of the class that it is about to leave.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { enclosingClasses, receiverOf } from "../../edit/checks/bindings.ts";
import { code, type Content, spanOf } from "../../edit/code.ts";
import { firstFreeName, namesForType } from "../../edit/names.ts";
import { findField } from "../../model/symbols/members.ts";
import { isValidIdentifier } from "../../syntax/keywords.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import type { TypeVariable } from "../../model/types/type.ts";
import { lineNumberOf, textOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll, walk } from "../../syntax/walk.ts";
import { classOfType } from "./uses.ts";

export type InstanceUse = tree.Name | tree.MethodInvocation | tree.This | tree.ClassInstanceCreation;

export function isInner(symbol: ClassSymbol): boolean {
  return symbol.nesting === "member" && !isStatic(symbol);
}

/** The class whose `this` becomes the enclosing instance where an inner class is created or extended. */
export function enclosingInstanceFor(
  model: Model,
  inner: ClassSymbol,
  at: tree.Node,
): ClassSymbol | undefined {
  const outer = isInner(inner) ? inner.enclosingClass : undefined;
  return outer && enclosingClasses(model, at).find((each) => isSubclass(each, outer));
}

/**
 * The uses, within a member, of the instance of the class that declares it. Refuses for those that a
 * variable cannot stand in for. `isHandled` spares the nodes that the caller sees to.
 */
export function instanceUsesIn(
  model: Model,
  member: tree.ClassDeclaration | tree.MethodDeclaration,
  isHandled: (node: tree.Node) => boolean,
): InstanceUse[] {
  const owner = model.enclosingClassOf(member);
  const uses: InstanceUse[] = [];
  walk(member, (node) => {
    const instance = isHandled(node) ? undefined : instanceMeantBy(model, node);
    if (!instance?.declaration || contains(member, instance.declaration)) return;
    const named = "name" in node && typeof node.name === "object" ? node.name : node;
    const subject = `\`${textOf(named).split(/[({]/)[0]}\` on line ${lineNumberOf(node)}`;
    if (instance !== owner)
      refuse(`${subject} needs the instance of \`${instance.name}\`, which is further out`);
    if (
      node.kind === "Name" ||
      node.kind === "MethodInvocation" ||
      node.kind === "This" ||
      node.kind === "ClassInstanceCreation"
    )
      uses.push(node);
    else refuse(`${subject} can only be written within \`${instance.name}\``);
  });
  return uses;
}

export function instanceMeantBy(model: Model, node: tree.Node): ClassSymbol | undefined {
  switch (node.kind) {
    case "Name":
    case "MethodInvocation": {
      const symbol = node.kind === "MethodInvocation" && node.target ? undefined : model.symbolOf(node);
      return symbol && symbol.kind !== "unknown" ? receiverOf(model, node, symbol) : undefined;
    }
    case "This":
    case "Super": {
      const classes = enclosingClasses(model, node);
      return classes.find(({ name }) => name === node.qualifier?.name.text) ?? classes.at(0);
    }
    case "ClassInstanceCreation": {
      const created = node.outer ? undefined : classOfType(model.resolveType(node.type));
      return created && enclosingInstanceFor(model, created, node);
    }
    case "MethodReference": {
      const symbol = node.name.text === "new" ? model.symbolOf(node) : undefined;
      return symbol?.kind === "method" ? enclosingInstanceFor(model, symbol.owner, node) : undefined;
    }
    case "ClassDeclaration": {
      const superclass = node.superclass && classOfType(model.resolveType(node.superclass));
      return superclass && enclosingInstanceFor(model, superclass, node);
    }
    default:
      return undefined;
  }
}

export function useVariableInstead(change: ChangeBuilder, use: InstanceUse, variable: Content): void {
  if (use.kind === "This") change.replace(use, variable);
  else if (use.kind === "Name") change.replace(use, code`${variable}.${use}`);
  else if (use.kind === "MethodInvocation") change.replace(use.name, code`${variable}.${use.name}`);
  else {
    const { type } = use;
    change.replace({ ...spanOf(use), end: type.name.start }, code`${variable}.new `);
  }
}

/** `this`, or `Outer.this` from within a class of its own. */
export function thisOf(model: Model, symbol: ClassSymbol, at: tree.Node): string {
  if (model.enclosingClassOf(at) === symbol) return "this";
  return symbol.name
    ? `${symbol.name}.this`
    : refuse(`The anonymous class round line ${lineNumberOf(at)} cannot be named`);
}

/** The type parameters of the declaring class that a member needs: all or none, as they may bound each other. */
export function typeParametersNeeded(
  model: Model,
  member: tree.ClassDeclaration | tree.MethodDeclaration,
  needsInstance: boolean,
): readonly tree.TypeParameter[] {
  const owner = model.enclosingClassOf(member);
  if (owner?.declaration?.kind !== "ClassDeclaration") return [];
  const used = findAll(member, "ClassType").flatMap((node): TypeVariable[] => {
    const type = model.resolveType(node);
    if (type.kind === "typeVariable") return [type];
    const outerArguments =
      (type.kind === "classType" && type.symbol.declaration !== member && type.outer?.typeArguments) || [];
    return outerArguments.filter((each) => each.kind === "typeVariable");
  });
  const free = used.filter(({ declaration }) => declaration && !contains(member, declaration));
  if (!needsInstance && free.length === 0) return [];
  if (owner.thisType.outer) refuse(`\`${owner.name}\` depends on the type parameters of the class round it`);
  const { typeParameters } = owner.declaration;
  const hidden = member.typeParameters.find(({ name }) =>
    typeParameters.some((each) => each.name.text === name.text),
  );
  if (hidden) refuse(`\`${hidden.name.text}\` hides a type parameter of \`${owner.name}\`: rename it first`);
  return typeParameters;
}

/** A name that no variable or field has at any of the places, and that the member does not use. */
export function nameForInstance(
  model: Model,
  owner: ClassSymbol,
  member: tree.Node,
  places: readonly tree.Node[],
): string {
  const declared = findAll(member, "VariableDeclarator", "Parameter", "TypePattern").map(({ name }) => name);
  const taken = new Set([...declared, ...findAll(member, "Name")].map(({ text }) => text));
  const isInherited = (name: string, at: tree.Node): boolean =>
    enclosingClasses(model, at).some(
      (each) => each.declaration && contains(member, each.declaration) && findField(each, name),
    );
  return firstFreeName(
    [...namesForType(owner.thisType), "outer"].filter(isValidIdentifier),
    (name) => taken.has(name) || places.some((at) => isInherited(name, at)),
  );
}
