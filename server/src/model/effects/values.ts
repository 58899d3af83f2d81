// Which values a variable can have, and which object an expression stands for.
import { annotationsOf, isExpression, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { perModel } from "../flow/per-model.ts";
import { accessOf, capturingNodeOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { namesSpelled } from "../references/occurrences.ts";
import type { FieldSymbol, LocalSymbol, VariableSymbol } from "../symbols/symbol.ts";
import { isClass, isString } from "../types/type.ts";
import type { Contents, Region } from "./effects.ts";
import { behaviourOf } from "./jdk-table.ts";

/** Whether the node is an expression with a value, and not the name of a type or a package. */
export function isValue(model: Model, node: tree.Node): node is tree.Expression {
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return isExpression(node);
  return ["local", "field", "unknown"].includes(model.symbolOf(node).kind);
}

/** Every value that the variable is ever given; undefined if some are not written out, like a parameter's. */
export const valuesOf = perModel((model, variable: VariableSymbol): tree.Expression[] | undefined => {
  const { declaration } = variable;
  if (declaration?.kind !== "VariableDeclarator") return undefined;
  const writes =
    variable.kind === "local"
      ? usesOf(model, variable).map((use) => use.node)
      : possibleWritesOf(model, variable, declaration);
  const assigned = writes?.filter((node) => accessOf(node) !== "read").map(valueAssignedTo);
  return assigned && (declaration.initializer ? [declaration.initializer, ...assigned] : assigned);
});

/** The right side of `=`, or the whole of `+=` and `++`. */
export function valueAssignedTo(variable: tree.Expression): tree.Expression {
  const write = withParentheses(variable).parent as tree.Assignment | tree.Unary;
  return write.kind === "Assignment" && write.operator === "=" ? write.right : write;
}

function possibleWritesOf(
  model: Model,
  field: FieldSymbol,
  declarator: tree.VariableDeclarator,
): tree.Expression[] | undefined {
  const isFinal = field.modifiers.has("final");
  if (isFinal && declarator.initializer) return [];
  // A field without an initializer starts with its default, and an annotated one may be set by a framework.
  const isClosed = field.modifiers.has("private") && declarator.initializer;
  if (!isFinal && (!isClosed || annotationsOf(declarator.parent as tree.FieldDeclaration).length > 0))
    return undefined;
  const members = [...(field.owner?.methods ?? []), ...(field.owner?.constructors ?? [])];
  if (members.some((member) => member.origin?.kind === "lombok")) return undefined;
  return namesSpelled(fileOf(declarator), field.name)
    .map((name) => (name.kind === "Identifier" ? (name.parent ?? name) : name))
    .filter((node) => node.kind === "Name" || node.kind === "FieldAccess")
    .filter((node) => accessOf(node) !== "read" && (variableNamedBy(model, node) ?? field) === field);
}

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
  const name = skipBuilderCalls(model, expression);
  if (isCreation(name)) return { creation: name, holder: undefined, name };
  const holder = variableNamedBy(model, name);
  const values = holder && holder.type.kind !== "primitive" ? valuesOf(model, holder) : undefined;
  const creation = values?.length === 1 ? skipBuilderCalls(model, values[0]) : undefined;
  return creation && isCreation(creation) ? { creation, holder, name } : undefined;
}

function isCreation(node: tree.Node): node is Creation {
  return (
    node.kind === "ClassInstanceCreation" || node.kind === "ArrayCreation" || node.kind === "ArrayInitializer"
  );
}

/** A string builder's methods return the builder itself. */
function skipBuilderCalls(model: Model, expression: tree.Expression): tree.Expression {
  const isBuilder = (node: tree.Expression): boolean =>
    isClass(model.typeOf(node), "java.lang.StringBuilder");
  let inner = skipParentheses(expression);
  while (
    inner.kind === "MethodInvocation" &&
    inner.target &&
    isBuilder(inner) &&
    isValue(model, inner.target) &&
    isBuilder(inner.target)
  ) {
    inner = skipParentheses(inner.target);
  }
  return inner;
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
      const isInTable =
        method.kind === "method" && receiver.kind === "classType" && behaviourOf(method, receiver.symbol);
      if (!isInTable) return true;
      const result = model.typeOf(parent);
      const isPlain = result.kind === "primitive" || isString(result) || parent.name.text === "get";
      if (
        isPlain ||
        (parent.parent?.kind === "ExpressionStatement" && parent.parent.parent?.kind !== "SwitchCase")
      )
        return false;
      return !isClass(result, "java.lang.StringBuilder") || givesAway(model, parent);
    }
    default:
      return parent?.kind !== "EnhancedForStatement";
  }
}

export function isThis(expression: tree.Expression): boolean {
  const inner = skipParentheses(expression);
  return (inner.kind === "This" || inner.kind === "Super") && !inner.qualifier;
}
