// Which values a variable can have, and which object an expression stands for.
import { annotationsOf, isExpression, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { perModel } from "../flow/per-model.ts";
import { accessOf, capturingNodeOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { namesSpelled } from "../references/occurrences.ts";
import { findField } from "../symbols/members.ts";
import { type FieldSymbol, isStatic, type LocalSymbol, type VariableSymbol } from "../symbols/symbol.ts";
import { isString } from "../types/type.ts";
import { classOfType, createdTypeOf } from "./call.ts";
import type { Contents, Region } from "./effects.ts";
import { returnsReceiver } from "./fluent.ts";
import { behaviourOf, isCustomCollection } from "./jdk-lookup.ts";

/** Whether the node is an expression with a value, and not the name of a type or a package. */
export function isValue(model: Model, node: tree.Node): node is tree.Expression {
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return isExpression(node);
  return ["local", "field", "unknown"].includes(model.symbolOf(node).kind);
}

export function localNamedBy(model: Model, expression: tree.Expression): LocalSymbol | undefined {
  const variable = variableNamedBy(model, skipParentheses(expression));
  return variable?.kind === "local" ? variable : undefined;
}

/** Every value that the variable is ever given; undefined if some are not written out, like a parameter's. */
export const valuesOf = perModel((model, variable: VariableSymbol): tree.Expression[] | undefined => {
  const { declaration } = variable;
  if (declaration?.kind !== "VariableDeclarator") return undefined;
  // A field without an initializer starts with its default.
  if (variable.kind === "field" && !declaration.initializer && !variable.modifiers.has("final"))
    return undefined;
  const writes =
    variable.kind === "local" ? usesOf(model, variable).map((use) => use.node) : writesOf(model, variable);
  const assigned = writes?.filter((node) => accessOf(node) !== "read").map(valueAssignedTo);
  return assigned && (declaration.initializer ? [declaration.initializer, ...assigned] : assigned);
});

/** The right side of `=`, or the whole of `+=` and `++`. */
export function valueAssignedTo(variable: tree.Expression): tree.Expression {
  const write = withParentheses(variable).parent as tree.Assignment | tree.Unary;
  return write.kind === "Assignment" && write.operator === "=" ? write.right : write;
}

/** The names by which the field is assigned, its initializer aside. Undefined if there may be others. */
export const writesOf = perModel((model, field: FieldSymbol): tree.Expression[] | undefined => {
  const { declaration: declarator, modifiers } = field;
  if (declarator?.kind !== "VariableDeclarator") return undefined;
  const isFinal = modifiers.has("final");
  if (isFinal && declarator.initializer) return [];
  // An annotated one may be set by a framework.
  const isAnnotated = annotationsOf(declarator.parent as tree.FieldDeclaration).length > 0;
  if (!isFinal && (!modifiers.has("private") || isAnnotated)) return undefined;
  const members = [...(field.owner?.methods ?? []), ...(field.owner?.constructors ?? [])];
  if (members.some((member) => member.origin?.kind === "lombok")) return undefined;
  return namesSpelled(fileOf(declarator), field.name)
    .map((name) => (name.kind === "Identifier" ? (name.parent ?? name) : name))
    .filter((node) => node.kind === "Name" || node.kind === "FieldAccess")
    .filter((node) => accessOf(node) !== "read" && (variableNamedBy(model, node) ?? field) === field);
});

export type Creation = tree.ClassInstanceCreation | tree.ArrayCreation | tree.ArrayInitializer;

/** An object whose making can be seen. */
export interface KnownObject {
  readonly creation: Creation;
  /** The variable that holds it and never anything else. Undefined for the creation itself. */
  readonly holder: VariableSymbol | undefined;
  /** The expression that names the holder. */
  readonly name: tree.Expression;
}

export function objectOf(model: Model, expression: tree.Expression): KnownObject | undefined {
  return throughChain(model, expression, (name) => {
    if (isCreation(name)) return { creation: name, holder: undefined, name };
    const holder = variableNamedBy(model, name);
    const creation = holder && holder.type.kind !== "primitive" ? creationIn(model, holder) : undefined;
    return creation && { creation, holder, name };
  });
}

const creationIn = perModel((model, holder: VariableSymbol): Creation | undefined => {
  const values = valuesOf(model, holder);
  if (values?.length !== 1) return undefined;
  return throughChain(model, values[0], (name) => (isCreation(name) ? { creation: name } : undefined))
    ?.creation;
});

/** The object at the start of a chain of calls, if each of them returns it. */
function throughChain<Found extends { readonly creation: Creation }>(
  model: Model,
  expression: tree.Expression,
  objectAt: (start: tree.Expression) => Found | undefined,
): Found | undefined {
  const calls: tree.MethodInvocation[] = [];
  let start = skipParentheses(expression);
  for (; start.kind === "MethodInvocation" && start.target; start = skipParentheses(start.target))
    calls.push(start);
  const object = objectAt(start);
  if (!object || calls.length === 0) return object;
  const { creation } = object;
  const created = creation.kind === "ClassInstanceCreation" && classOfType(createdTypeOf(model, creation));
  return created && calls.reverse().every((call) => returnsReceiver(model, call, created))
    ? object
    : undefined;
}

function isCreation(node: tree.Node): node is Creation {
  return (
    node.kind === "ClassInstanceCreation" || node.kind === "ArrayCreation" || node.kind === "ArrayInitializer"
  );
}

/** Whether the new object is a collection that may keep its elements in older objects. */
export function mayBeView(model: Model, creation: Creation): boolean {
  const created = creation.kind === "ClassInstanceCreation" && classOfType(createdTypeOf(model, creation));
  return !!created && isCustomCollection(created);
}

const contentsByRegion = perModel((_model, _holder: VariableSymbol) => new Map<Region, Contents>());

export function contentsOf(model: Model, holder: VariableSymbol, region: Region): Contents {
  const known = contentsByRegion(model, holder);
  const contents = known.get(region) ?? {
    kind: "contents",
    region,
    holder,
    isConfined: holder.kind === "local" && isConfined(model, holder),
  };
  known.set(region, contents);
  return contents;
}

function isConfined(model: Model, local: LocalSymbol): boolean {
  return usesOf(model, local).every(({ node }) => !capturingNodeOf(node, local) && !givesAway(model, node));
}

/** Whether the use lets the object, or a view of it, be reached in another way while its method runs. */
function givesAway(model: Model, use: tree.Expression): boolean {
  const { parent } = use;
  switch (parent?.kind) {
    case "ArrayAccess":
    case "FieldAccess":
    case "ReturnStatement":
      return false;
    case "MethodInvocation": {
      if (parent.target !== use) return true;
      const method = model.symbolOf(parent);
      const receiver = model.typeOf(use);
      const behaviour =
        method.kind === "method" && receiver.kind === "classType" && behaviourOf(method, receiver.symbol);
      if (!behaviour) return true;
      const result = model.typeOf(parent);
      const isPlain = result.kind === "primitive" || isString(result) || parent.name.text === "get";
      if (
        isPlain ||
        (parent.parent?.kind === "ExpressionStatement" && parent.parent.parent?.kind !== "SwitchCase")
      )
        return false;
      return behaviour.returns !== "this" || givesAway(model, parent);
    }
    default:
      return parent?.kind !== "EnhancedForStatement";
  }
}

export function isFieldOfThis(model: Model, name: tree.Expression, variable: VariableSymbol): boolean {
  if (variable.kind !== "field" || isStatic(variable)) return false;
  if (name.kind === "FieldAccess") return isThis(name.target);
  const enclosing = model.enclosingClassOf(name);
  return !!enclosing && findField(enclosing, variable.name) === variable;
}

export function isThis(expression: tree.Expression): boolean {
  const inner = skipParentheses(expression);
  return (inner.kind === "This" || inner.kind === "Super") && !inner.qualifier;
}
