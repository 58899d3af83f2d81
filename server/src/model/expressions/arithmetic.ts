// Java's operators and conversions (JLS 5.1, 15.17 to 15.24) on constant values.
import type { BinaryOperator } from "../../syntax/tree.ts";
import type { ConstantValue } from "../model.ts";
import { isString, PRIMITIVES, type PrimitiveType, type Type } from "../types/type.ts";

/** Undefined where the type is not one that the constant can have. */
export function convertConstant(value: ConstantValue, type: Type): ConstantValue | undefined {
  if (typeof value === "string") return isString(type) ? value : undefined;
  if (typeof value === "boolean") return type === PRIMITIVES.boolean ? value : undefined;
  if (type.kind !== "primitive") return undefined;
  switch (type.name) {
    case "boolean":
      return undefined;
    case "double":
      return Number(value);
    case "float":
      return Math.fround(Number(value));
    case "long":
      return toIntegral(value, 64);
    case "int":
      return Number(toIntegral(value, 32));
    case "short":
      return Number(BigInt.asIntN(16, toIntegral(value, 32)));
    case "byte":
      return Number(BigInt.asIntN(8, toIntegral(value, 32)));
    case "char":
      return Number(BigInt.asUintN(16, toIntegral(value, 32)));
  }
}

/** A `long` wraps, and a floating-point value saturates. */
function toIntegral(value: number | bigint, bits: number): bigint {
  if (typeof value === "bigint") return BigInt.asIntN(bits, value);
  const limit = 2 ** (bits - 1);
  if (Number.isNaN(value)) return 0n;
  return value >= limit ? BigInt(limit) - 1n : BigInt(Math.trunc(Math.max(value, -limit)));
}

/** `type` is what numeric operands are promoted to. Undefined where the operation would throw. */
export function applyBinary(
  operator: BinaryOperator,
  left: ConstantValue,
  right: ConstantValue,
  type: PrimitiveType | undefined,
): ConstantValue | undefined {
  if (typeof left === "boolean" && typeof right === "boolean") return applyLogical(operator, left, right);
  if (!type) return operator === "==" ? left === right : operator === "!=" ? left !== right : undefined;
  if (type === PRIMITIVES.float || type === PRIMITIVES.double) {
    const [a, b] = [Number(convertConstant(left, type)), Number(convertConstant(right, type))];
    const result = applyFloating(operator, a, b);
    return result === undefined ? compare(operator, a, b) : convertConstant(result, type);
  }
  if (![left, right].every((value) => typeof value === "bigint" || Number.isInteger(value))) return undefined;
  const [a, b] = [BigInt(left), BigInt(right)];
  const result = applyIntegral(operator, a, b, type === PRIMITIVES.long ? 64 : 32);
  return result === undefined ? compare(operator, a, b) : convertConstant(result, type);
}

function applyLogical(operator: BinaryOperator, a: boolean, b: boolean): boolean | undefined {
  if (operator === "&&" || operator === "&") return a && b;
  if (operator === "||" || operator === "|") return a || b;
  return operator === "==" ? a === b : operator === "!=" || operator === "^" ? a !== b : undefined;
}

function compare<T extends number | bigint>(operator: BinaryOperator, a: T, b: T): boolean | undefined {
  switch (operator) {
    case "<":
      return a < b;
    case ">":
      return a > b;
    case "<=":
      return a <= b;
    case ">=":
      return a >= b;
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    default:
      return undefined;
  }
}

function applyFloating(operator: BinaryOperator, a: number, b: number): number | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a % b;
    default:
      return undefined;
  }
}

function applyIntegral(operator: BinaryOperator, a: bigint, b: bigint, bits: number): bigint | undefined {
  const distance = b & BigInt(bits - 1);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << distance;
    case ">>":
      return a >> distance;
    case ">>>":
      return BigInt.asUintN(bits, a) >> distance;
    default:
      return undefined;
  }
}

/** String conversion (JLS 5.1.11). */
export function constantToString(value: ConstantValue, type: Type): string {
  if (typeof value !== "number") return String(value);
  if (type === PRIMITIVES.char) return String.fromCharCode(value);
  if ((type !== PRIMITIVES.float && type !== PRIMITIVES.double) || !Number.isFinite(value))
    return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const shortest = type === PRIMITIVES.float ? shortestFloat(value) : value;
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  if (Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7) return withPoint(String(shortest));
  const [digits, exponent] = shortest.toExponential().split("e");
  return `${withPoint(digits)}E${Number(exponent)}`;
}

function shortestFloat(value: number): number {
  for (let digits = 1; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value || digits > 9) return rounded;
  }
}
