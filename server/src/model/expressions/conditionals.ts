// Conditional (JLS 15.25) and switch expressions (15.28.1) that take their type from their operands.
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { resultIsInferred } from "../inference/selection.ts";
import { leastUpperBound } from "../types/bounds.ts";
import { box, isNarrowable, unbox } from "../types/conversions.ts";
import { isSameType, isSubtype } from "../types/subtyping.ts";
import { PRIMITIVES, type Type, unknown } from "../types/type.ts";
import { resultExpressionsOf } from "./results.ts";

/** A boolean or numeric conditional. As in javac, `null` does not make it a reference conditional. */
export function isStandaloneConditional(model: Attribution, conditional: tree.Conditional): boolean {
  return isBooleanOrNumeric(model, conditional.whenTrue) && isBooleanOrNumeric(model, conditional.whenFalse);
}

function isBooleanOrNumeric(model: Attribution, operand: tree.Expression): boolean {
  const expression = skipParentheses(operand);
  switch (expression.kind) {
    case "Lambda":
    case "MethodReference":
      return false;
    case "Conditional":
      return isStandaloneConditional(model, expression);
    case "SwitchExpression":
      return resultExpressionsOf(expression).every((result) => isBooleanOrNumeric(model, result));
    case "MethodInvocation":
    case "ClassInstanceCreation": {
      const selection = model.selectionOf(expression);
      if (selection.kind === "selection" && resultIsInferred(selection)) return false;
    }
  }
  const type = model.typeOf(expression);
  return type.kind === "null" || (type.kind !== "typeVariable" && unbox(type) !== undefined);
}

export function operandsOf(node: tree.Conditional | tree.SwitchExpression): tree.Expression[] {
  return node.kind === "Conditional" ? [node.whenTrue, node.whenFalse] : resultExpressionsOf(node);
}

/** `types` are those of the node's operands. */
export function commonTypeOf(
  model: Attribution,
  node: tree.Conditional | tree.SwitchExpression,
  types: readonly Type[],
): Type {
  if (types.length === 0) return unknown("The switch yields no value");
  const missing = types.find((type) => type.kind === "unknown");
  if (missing || types.every((type) => isSameType(type, types[0]))) return missing ?? types[0];
  const primitive = commonPrimitiveOf(model, operandsOf(node), types);
  if (primitive) return primitive;
  const platform = model.platformAt(node);
  const boxed = types.map((type) => box(type, platform));
  return (
    boxed.find((type) => boxed.every((other) => isSubtype(other, type))) ?? leastUpperBound(boxed, platform)
  );
}

function commonPrimitiveOf(
  model: Attribution,
  operands: readonly tree.Expression[],
  types: readonly Type[],
): Type | undefined {
  const unboxed = types.flatMap((type) => unbox(type) ?? []);
  if (unboxed.length < types.length) return undefined;
  const fitsAsConstant = (index: number, type: Type): boolean =>
    unboxed[index] === PRIMITIVES.int && isNarrowable(types[index], type, model.constantOf(operands[index]));
  const narrow = unboxed.find((type) =>
    unboxed.every((other, index) => other === type || fitsAsConstant(index, type)),
  );
  return narrow ?? Object.values(PRIMITIVES).find((type) => unboxed.every((other) => isSubtype(other, type)));
}
