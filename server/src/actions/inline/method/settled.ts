// The conditions of a body whose outcome the literal arguments of one call settle.
import { whyNotDrop } from "../../../model/effects/motion.ts";
import { usesOf } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import { isIntegral } from "../../../model/types/conversions.ts";
import { PRIMITIVES, type Type } from "../../../model/types/type.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import type { Callee } from "./callee.ts";

export type SettledCondition = readonly [condition: tree.Expression, value: boolean];

type Value = boolean | bigint | "null" | "object";

/** The largest such conditions, in source order. Nothing is lost if they are not evaluated. */
export function settledConditions(
  model: Model,
  { parameters }: Callee,
  call: tree.MethodInvocation,
  isVariableArity: boolean,
): SettledCondition[] {
  const values = new Map<tree.Node, Value>();
  const valueOf = (node: tree.Expression): Value | undefined => values.get(node) ?? literalValue(model, node);
  for (const [index, parameter] of (isVariableArity ? parameters.slice(0, -1) : parameters).entries()) {
    const passed = passedValue(model, call.arguments[index], parameter.type);
    const uses = passed === undefined ? [] : usesOf(model, parameter);
    if (uses.some(({ access }) => access !== "read")) continue;
    for (const use of uses) {
      let value = passed;
      for (let node: tree.Node = use.node; value !== undefined && node.parent; node = node.parent) {
        values.set(node, value);
        value = evaluate(model, node.parent, valueOf);
      }
    }
  }
  return [...values]
    .filter(([node, value]) => typeof value === "boolean" && !values.has(node.parent ?? node))
    .sort(([a], [b]) => a.start - b.start) as [tree.Expression, boolean][];
}

const NEVER_NULL =
  /^(?:Literal|ClassLiteral|This|ClassInstanceCreation|ArrayCreation|Lambda|MethodReference)$/;

function passedValue(model: Model, argument: tree.Expression, type: Type): Value | undefined {
  const value = literalValue(model, argument);
  if (type.kind === "primitive")
    return value !== "null" && (type === PRIMITIVES.boolean || isIntegral(type)) ? value : undefined;
  if (value === "null") return value;
  return NEVER_NULL.test(skipParentheses(argument).kind) ? "object" : undefined;
}

/** A named constant is left alone: its value may be edited later. */
function literalValue(model: Model, expression: tree.Expression): Value | undefined {
  const node = skipParentheses(expression);
  if (node.kind === "Cast") return literalValue(model, node.operand) === "null" ? "null" : undefined;
  const literal = node.kind === "Unary" && node.operator === "-" ? node.operand : node;
  if (literal.kind !== "Literal") return undefined;
  if (literal.literalKind === "null") return "null";
  const value = model.constantOf(node);
  if (typeof value === "boolean" || value === undefined) return value;
  return isIntegral(model.typeOf(node)) ? BigInt(value) : undefined;
}

function evaluate(
  model: Model,
  node: tree.Node,
  valueOf: (operand: tree.Expression) => Value | undefined,
): Value | undefined {
  if (node.kind === "Parenthesized") return valueOf(node.expression);
  if (node.kind === "InstanceOf") return valueOf(node.operand) === "null" ? false : undefined;
  if (node.kind === "Unary") {
    const operand = valueOf(node.operand);
    return typeof operand === "boolean" ? !operand : undefined;
  }
  if (node.kind !== "Binary") return undefined;
  const [left, right] = [valueOf(node.left), valueOf(node.right)];
  if (node.operator !== "&&" && node.operator !== "||") return compare(node.operator, left, right);
  const decisive = node.operator === "||";
  if (left === decisive) return left;
  if (left === !decisive) return typeof right === "boolean" ? right : undefined;
  return right === decisive && !whyNotDrop(model, node.left) ? right : undefined;
}

function compare(operator: string, left: Value | undefined, right: Value | undefined): boolean | undefined {
  if (left === undefined || typeof left !== typeof right) return undefined;
  if (left === "object" && right === "object") return undefined;
  if (operator === "==" || operator === "!=") return (left === right) === (operator === "==");
  if (typeof left !== "bigint" || typeof right !== "bigint") return undefined;
  return { "<": left < right, "<=": left <= right, ">": left > right, ">=": left >= right }[operator];
}
