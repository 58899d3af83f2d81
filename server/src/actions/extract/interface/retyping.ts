// Gives variables the new interface as their type, where nothing that is done with them needs the class.
import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { spanOf } from "../../../edit/code.ts";
import { accessOf, usesOf } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import { findReferences, referencesIn } from "../../../model/references/references.ts";
import { findMethods } from "../../../model/symbols/members.ts";
import { isStatic, type VariableSymbol } from "../../../model/symbols/symbol.ts";
import { areSameTypes } from "../../../model/types/subtyping.ts";
import { isSubclass } from "../../../model/types/supertypes.ts";
import { isObject } from "../../../model/types/type.ts";
import {
  annotationsOf,
  hasModifier,
  isExpression,
  isInvocation,
  textOf,
  withParentheses,
} from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { EditRequest } from "../../action.ts";
import type { NewInterface } from "./members.ts";

interface Candidate {
  readonly typeNode: tree.ClassTypeNode;
  readonly uses: readonly tree.Expression[];
}

export async function retypeVariables(
  change: ChangeBuilder,
  request: EditRequest,
  extracted: NewInterface,
): Promise<void> {
  const { model } = change;
  const { source, name, typeParameters } = extracted;

  // A diamond or a generic call may need all the type arguments of its target, and an enclosing class's are not written.
  if (!areSameTypes(typeParameters, source.typeParameters)) return;
  const { names } = await findReferences(model, [source], request.checkpoint);
  const candidates = new Map<VariableSymbol, Candidate>();
  for (const { parent: typeNode } of names) {
    const variable = typeNode?.kind === "ClassType" ? retypableVariable(model, typeNode) : undefined;
    const uses = variable && usesOfVariable(model, variable);
    if (variable && uses && typeNode?.kind === "ClassType") candidates.set(variable, { typeNode, uses });
  }
  // One that drops out may take with it those that are assigned or passed to it.
  for (let size = -1; size !== candidates.size;) {
    size = candidates.size;
    for (const [variable, { uses }] of candidates) {
      if (!uses.every((use) => isServed(model, use, extracted, candidates))) candidates.delete(variable);
    }
  }
  for (const { typeNode, uses } of candidates.values()) {
    change.replace({ ...spanOf(typeNode), end: typeNode.name.end }, name);
    for (const use of uses) {
      const { parent } = use;
      if (parent?.kind === "MethodInvocation" && parent.target === use) change.rebind(parent.name);
    }
  }
}

/** The variable that has this type alone, if its type is no part of a contract with other code. */
function retypableVariable(model: Model, typeNode: tree.ClassTypeNode): VariableSymbol | undefined {
  const holder = typeNode.parent;
  if (
    holder?.kind !== "Parameter" &&
    holder?.kind !== "LocalVariableDeclaration" &&
    holder?.kind !== "FieldDeclaration"
  )
    return undefined;
  const declarations = holder.kind === "Parameter" ? [holder] : holder.declarators;
  const [declaration] = declarations;
  if (declarations.length > 1 || declaration.dimensions > 0 || annotationsOf(holder).length > 0)
    return undefined;
  return isPrivateMatter(model, holder) ? model.variableOf(declaration) : undefined;
}

function isPrivateMatter(
  model: Model,
  holder: tree.Parameter | tree.LocalVariableDeclaration | tree.FieldDeclaration,
): boolean {
  const { parent } = holder;
  if (holder.kind === "LocalVariableDeclaration") return parent?.kind !== "TryStatement";
  if (holder.kind === "FieldDeclaration") {
    // Serialization, Lombok and frameworks that go by annotations see private fields too.
    const owner = model.enclosingClassOf(holder);
    const isAnnotated =
      owner?.declaration?.kind === "ClassDeclaration" && annotationsOf(owner.declaration).length > 0;
    return (
      hasModifier(holder, "private") && !!owner && !isAnnotated && !isSubclass(owner, "java.io.Serializable")
    );
  }
  if (parent?.kind !== "MethodDeclaration" || holder.isVarargs)
    return parent?.kind === "EnhancedForStatement";
  const method = model.methodOf(parent);
  const { owner } = method;
  if (annotationsOf(parent).length > 0 || method.typeParameters.length > 0 || method.modifiers.has("native"))
    return false;
  if (method.isConstructor)
    return (
      owner.constructors.length === 1 && owner.classKind !== "record" && owner.typeParameters.length === 0
    );
  return (
    (method.modifiers.has("private") || isStatic(method)) && findMethods(owner, method.name).length === 1
  );
}

/** With their parentheses. Undefined if they are not all known. */
function usesOfVariable(model: Model, variable: VariableSymbol): tree.Expression[] | undefined {
  if (variable.kind === "local") return usesOf(model, variable).map(({ node }) => withParentheses(node));
  if (!variable.declaration) return undefined;
  const { names, doubts } = referencesIn(model, fileOf(variable.declaration), [variable]);
  const uses = names.flatMap((name) =>
    name.kind === "Name" ? name : name.parent && isExpression(name.parent) ? name.parent : [],
  );
  return doubts.length > 0 ? undefined : uses.map(withParentheses);
}

function isServed(
  model: Model,
  use: tree.Expression,
  { methods }: NewInterface,
  retyped: ReadonlyMap<unknown, unknown>,
): boolean {
  const { parent } = use;
  if (parent && isInvocation(parent)) {
    const call = model.resolveCall(parent);
    if (call.kind === "unknown") return false;
    const { method } = call;
    const index = parent.arguments.indexOf(use);
    if (index < 0)
      return (
        methods.includes(method) ||
        (/^(?:toString|hashCode|equals)$/.test(method.name) && isObject(method.owner.thisType))
      );
    const parameter = method.declaration?.parameters.at(index);
    return (
      (!!parameter && retyped.has(model.variableOf(parameter))) ||
      (index < method.parameterTypes.length && isObject(method.parameterTypes[index]))
    );
  }
  switch (parent?.kind) {
    case "Assignment":
      if (accessOf(use) === "write")
        return parent.parent?.kind === "ExpressionStatement" && parent.parent.parent?.kind !== "SwitchCase";
      return retyped.has(model.symbolOf(parent.left));
    case "VariableDeclarator":
      return retyped.has(model.variableOf(parent));
    case "Binary":
      return (
        parent.operator === "+" || [parent.left, parent.right].some((operand) => textOf(operand) === "null")
      );
    default:
      return false;
  }
}
