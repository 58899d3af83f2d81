// Poly expressions (JLS 15.2) and the target types that their contexts give them (JLS 5).
import { isInvocation, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Attribution } from "../attribution.ts";
import { parameterTypeAt, resultIsInferred } from "../inference/selection.ts";
import { isInferred } from "../symbols/local-variable.ts";
import { PRIMITIVES, type Type } from "../types/type.ts";
import { isStandaloneConditional } from "./conditionals.ts";

/** Whether the expression is of a form whose type would depend on a target. */
export function isPolyExpression(model: Attribution, outer: tree.Expression): boolean {
  const expression = skipParentheses(outer);
  switch (expression.kind) {
    case "Lambda":
    case "MethodReference":
    case "SwitchExpression":
    case "ArrayInitializer":
      return true;
    case "Conditional":
      return !isStandaloneConditional(model, expression);
    case "MethodInvocation":
    case "ClassInstanceCreation": {
      const selection = model.selectionOf(expression);
      return selection.kind === "selection" && resultIsInferred(selection);
    }
    default:
      return false;
  }
}

export function targetTypeOf(model: Attribution, expression: tree.Expression): Type | undefined {
  const { parent } = expression;
  if (!parent) return undefined;
  if (isInvocation(parent) && parent.arguments.includes(expression))
    return parameterTypeFor(model, parent, expression);
  if ("condition" in parent && parent.condition === expression) return PRIMITIVES.boolean;
  switch (parent.kind) {
    case "Parenthesized":
      return targetTypeOf(model, parent);
    case "VariableDeclarator":
      return isInferred((parent.parent as tree.FieldDeclaration).type)
        ? undefined
        : model.variableOf(parent).type;
    case "Assignment":
      return parent.operator === "=" && parent.right === expression ? model.typeOf(parent.left) : undefined;
    case "ReturnStatement":
    case "Lambda":
      return resultTypeAt(model, parent);
    case "Conditional":
      return isStandaloneConditional(model, parent) ? undefined : targetTypeOf(model, parent);
    case "YieldStatement":
    case "ExpressionStatement": {
      const owner = switchYieldedBy(parent);
      return owner && targetTypeOf(model, owner);
    }
    case "Cast": {
      const { kind } = skipParentheses(expression);
      return kind === "Lambda" || kind === "MethodReference" ? model.resolveType(parent.type) : undefined;
    }
    case "ArrayAccess":
      return parent.index === expression ? PRIMITIVES.int : undefined;
    case "ArrayCreation":
      return parent.initializer === expression ? model.typeOf(parent) : PRIMITIVES.int;
    case "ArrayInitializer": {
      const array = model.typeOf(parent);
      return array.kind === "array" ? array.component : array;
    }
    case "ElementValuePair":
    case "MethodDeclaration":
      return elementTypeFor(model, parent, expression);
    default:
      return undefined;
  }
}

function parameterTypeFor(model: Attribution, invocation: tree.Invocation, argument: tree.Expression): Type {
  const call = model.resolveCall(invocation);
  return call.kind === "unknown"
    ? call
    : parameterTypeAt(call.parameterTypes, invocation.arguments.indexOf(argument), call.isVariableArity);
}

function resultTypeAt(model: Attribution, node: tree.Node): Type | undefined {
  const owner = closest(node, "Lambda", "MethodDeclaration", "ClassBody");
  if (!owner || owner.kind === "ClassBody") return undefined;
  const signature = owner.kind === "Lambda" ? model.functionTypeOf(owner) : model.methodOf(owner);
  if (signature.kind === "unknown") return signature;
  return signature.returnType.kind === "void" ? undefined : signature.returnType;
}

function switchYieldedBy(
  statement: tree.YieldStatement | tree.ExpressionStatement,
): tree.SwitchExpression | undefined {
  if (statement.kind === "YieldStatement") return closest(statement, "SwitchExpression");
  const rule = statement.parent;
  return rule?.kind === "SwitchCase" && rule.isRule && rule.parent?.kind === "SwitchExpression"
    ? rule.parent
    : undefined;
}

/** An annotation's array element may be given a single value without braces. */
function elementTypeFor(model: Attribution, holder: tree.Node, value: tree.Expression): Type | undefined {
  const element = model.symbolOf(holder);
  if (element.kind !== "method") return element.kind === "unknown" ? element : undefined;
  const type = element.returnType;
  return type.kind === "array" && value.kind !== "ArrayInitializer" ? type.component : type;
}
