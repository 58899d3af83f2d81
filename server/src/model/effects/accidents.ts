// The operators that can throw at run time (JLS 15.6), and the cases in which they surely do not.
import { withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { accessOf, usesOf } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { isIntegral, isNumeric, unbox } from "../types/conversions.ts";
import { isSubtype } from "../types/subtyping.ts";
import { isInBounds, isNeverNegative, isNeverZero } from "./bounds.ts";
import { hasOutcomeAt, isUnchangedSince } from "./dominance.ts";
import { isValue, localNamedBy } from "./values.ts";

/** Whether the node's own operation may throw when run at `place`, for another reason than a null operand. */
export function canFail(model: Model, node: tree.Node, place: tree.Node): boolean {
  switch (node.kind) {
    case "Binary":
    case "Assignment":
      return /^[/%]/.test(node.operator) && mayDivideByZero(model, node, place === node ? node.right : place);
    case "ArrayAccess":
      return !isInBounds(model, node, place);
    case "ArrayCreation":
      return node.lengths.some((length) => !isNeverNegative(model, length, place));
    case "Cast":
      return !isSafeCast(model, node, place);
    default:
      return node.kind === "AssertStatement";
  }
}

function mayDivideByZero(
  model: Model,
  { left, right }: tree.Binary | tree.Assignment,
  place: tree.Node,
): boolean {
  const isFloating = [left, right]
    .map((each) => model.typeOf(each))
    .some((type) => isNumeric(type) && !isIntegral(type));
  return !isFloating && !isNeverZero(model, right, place);
}

function isSafeCast(model: Model, cast: tree.Cast, place: tree.Node): boolean {
  const from = model.typeOf(cast.operand);
  const to = model.resolveType(cast.type);
  if (from.kind === "primitive" || (to.kind === "primitive" && unbox(from)) || isSubtype(from, to))
    return true;
  const local = localNamedBy(model, cast.operand);
  return (
    !!local &&
    usesOf(model, local).some(
      ({ node: { parent: test } }) =>
        test?.kind === "InstanceOf" &&
        test.test.kind === "ClassType" &&
        isSubtype(model.resolveType(test.test), to) &&
        hasOutcomeAt(model, test, true, place) &&
        isUnchangedSince(model, local, test, place),
    )
  );
}

/** Whether the place where the expression stands may unbox its value (JLS 5.1.8). */
export function isUnboxed(model: Model, expression: tree.Expression): boolean {
  const { parent } = expression;
  if (!parent || withParentheses(expression) !== expression || accessOf(expression) === "write") return false;
  const isPrimitive = (node: tree.Expression): boolean => model.typeOf(node).kind === "primitive";
  const isBoxed = (): boolean => {
    const type = isValue(model, expression) ? model.typeOf(expression) : undefined;
    return !!type && (type.kind === "unknown" || (type.kind !== "primitive" && !!unbox(type)));
  };
  switch (parent.kind) {
    case "FieldAccess":
    case "MethodReference":
    case "InstanceOf":
      return false;
    case "Binary":
      return (
        isBoxed() &&
        (!/^[=!]=$/.test(parent.operator) || isPrimitive(parent.left) || isPrimitive(parent.right))
      );
    case "Conditional":
      return isBoxed() && (expression === parent.condition || isPrimitive(parent));
    case "ExpressionStatement":
      return (
        parent.parent?.kind === "SwitchCase" && parent.parent.parent?.kind === "SwitchExpression" && isBoxed()
      );
    case "Assignment":
      return isBoxed() && (parent.operator !== "=" || isPrimitive(parent));
    case "MethodInvocation":
      if (expression === parent.target) return false;
      break;
  }
  if (!isBoxed()) return false;
  const target = model.targetTypeOf(expression);
  return !target || target.kind === "primitive" || target.kind === "unknown";
}
