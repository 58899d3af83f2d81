// Whether a body still makes sense when a parameter has another type. Calls and assignments are left to the
// checks; operators and statements, which they do not judge, are seen to here.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { placeOf } from "../../model/references/references.ts";
import { elementTypeOf } from "../../model/symbols/local-variable.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { isAssignable, isIntegral, isNumeric } from "../../model/types/conversions.ts";
import { displayType } from "../../model/types/display.ts";
import { isSameType, isSubtype } from "../../model/types/subtyping.ts";
import { isString, type Type } from "../../model/types/type.ts";
import { isInvocation, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { usesOfParameter } from "./obstacles.ts";

export function checkRetyping(change: ChangeBuilder, parameter: tree.Parameter, type: Type): void {
  const { model } = change;
  const old = model.variableOf(parameter).type;
  for (const name of usesOfParameter(model, parameter)) {
    const use = withParentheses(name);
    if (!fits(model, use, old, type))
      refuse(`\`${name.text}\` on ${placeOf(name)} cannot be used so as a \`${displayType(type)}\``);
    if (use.parent?.kind === "MethodInvocation" && hasOverloadFor(model, use.parent, use, type))
      change.rebind(use.parent.name);
  }
}

function fits(model: Model, use: tree.Expression, old: Type, type: Type): boolean {
  const { parent } = use;
  if (!parent || isInvocation(parent) || parent.kind === "FieldAccess" || parent.kind === "MethodReference")
    return true;
  if (initializesVar(use)) return false;
  const platform = model.platformAt(use);
  const isReference = type.kind !== "primitive";
  if (parent.kind === "Assignment" && parent.operator === "=") return true;
  if (parent.kind === "EnhancedForStatement")
    return isAssignable(elementTypeOf(type), model.variableOf(parent.variable).type, platform);
  if (parent.kind === "Binary") {
    const other = skipParentheses(parent.left === use ? parent.right : parent.left);
    const otherType = model.typeOf(other);
    if (parent.operator === "+" && isString(otherType)) return true;
    if (otherType.kind === "null") return isReference;
  }
  const target = model.targetTypeOf(use);
  if (target && parent.kind !== "Cast") return isAssignable(type, target, platform);
  if (isReference) return isSubtype(type, old) && parent.kind !== "InstanceOf" && parent.kind !== "Cast";
  if (old.kind !== "primitive" || !isNumeric(old) || !isNumeric(type) || isIntegral(old) !== isIntegral(type))
    return false;
  return arithmeticFits(model, use, type);
}

/** The result of `n + 1` takes the new type of `n`, up to a comparison or a cast. */
function arithmeticFits(model: Model, operand: tree.Expression, type: Type): boolean {
  let result = operand;
  while (result.parent && carriesType(result.parent) && isNumeric(model.typeOf(result.parent)))
    result = result.parent;
  const { parent } = result;
  if (initializesVar(result)) return false;
  if (parent?.kind === "Binary" || parent?.kind === "Cast" || parent?.kind === "ExpressionStatement")
    return true;
  if (
    parent &&
    (isInvocation(parent) || parent.kind === "Assignment" || parent.kind === "VariableDeclarator")
  )
    return true;
  return isAssignable(type, model.targetTypeOf(result) ?? model.typeOf(result), model.platformAt(result));
}

/** The variable would change its type too. */
function initializesVar({ parent }: tree.Expression): boolean {
  const declaration = parent?.kind === "VariableDeclarator" ? parent.parent : undefined;
  return declaration?.kind === "LocalVariableDeclaration" && declaration.type.kind === "VarType";
}

function carriesType(
  node: tree.Node,
): node is tree.Binary | tree.Unary | tree.Parenthesized | tree.Conditional {
  return ["Binary", "Unary", "Parenthesized", "Conditional"].includes(node.kind);
}

/** `println(n)` is meant to go on to `println(long)`, whereas `list.remove(n)` has to stay what it is. */
function hasOverloadFor(
  model: Model,
  call: tree.MethodInvocation,
  argument: tree.Expression,
  type: Type,
): boolean {
  const index = call.arguments.indexOf(argument);
  const method = model.symbolOf(call);
  if (index < 0 || method.kind !== "method") return false;
  return findMethods(method.owner, method.name).some(
    ({ parameterTypes }) =>
      parameterTypes.length === call.arguments.length && isSameType(parameterTypes[index], type),
  );
}
