// Where it matters that an expression is a constant (JLS 15.29), and not merely what its value is.
import { isExpression, isLoop } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { isAssignable } from "../types/conversions.ts";
import { isSameType } from "../types/subtyping.ts";
import { constantValueOf } from "./constants.ts";

/** Whether a variable with the same value, but no constant, would fail to compile there or mean something else. */
export function mustStayConstant(model: Model, expression: tree.Expression): boolean {
  if (model.constantOf(expression) === undefined) return false;
  let whole = expression;
  while (whole.parent && isExpression(whole.parent) && model.constantOf(whole.parent) !== undefined) {
    whole = whole.parent;
    // A constant concatenation is interned.
    if (typeof model.constantOf(whole) === "string" && !isConcatenated(whole)) return true;
  }
  const value = model.constantOf(whole);
  const { parent } = whole;
  if (parent?.kind === "SwitchCase" || closest(whole, "Annotation") || isDefaultValue(whole)) return true;
  if (parent?.kind === "VariableDeclarator" && constantValueOf(model, model.variableOf(parent)) !== undefined)
    return true;
  // Reachability and definite assignment go by constant tests.
  if (typeof value === "boolean") return isTest(whole);
  return typeof value !== "string" && isNarrowed(model, whole);
}

function isDefaultValue({ parent }: tree.Expression): boolean {
  return (parent?.kind === "ArrayInitializer" ? parent.parent : parent)?.kind === "MethodDeclaration";
}

function isTest(expression: tree.Expression): boolean {
  const { parent } = expression;
  if (!parent) return false;
  if (parent.kind === "Binary") return parent.operator === "&&" || parent.operator === "||";
  return isLoop(parent) || ("condition" in parent && parent.condition === expression);
}

function isConcatenated({ parent }: tree.Expression): boolean {
  return parent?.kind === "Binary" && parent.operator === "+";
}

/** `byte b = 5`, and the `0` of `test ? 'a' : 0`, which makes the result a `char`. */
function isNarrowed(model: Model, constant: tree.Expression): boolean {
  const { parent } = constant;
  const type = model.typeOf(constant);
  const target = model.targetTypeOf(constant);
  if (target) return !isAssignable(type, target, model.platformAt(constant));
  const chooser =
    parent?.kind === "Conditional"
      ? parent
      : parent?.kind === "YieldStatement" || parent?.kind === "ExpressionStatement"
        ? closest(parent, "SwitchExpression")
        : undefined;
  if (!chooser) return false;
  const result = model.typeOf(chooser);
  return !isSameType(result, type) && !isAssignable(type, result, model.platformAt(constant));
}
