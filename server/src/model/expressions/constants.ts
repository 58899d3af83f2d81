// Constant expressions (JLS 15.29) and constant variables (4.12.4).
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import type { ConstantValue, Model } from "../model.ts";
import { denotesType } from "../names/meaning.ts";
import type { VariableSymbol } from "../symbols/symbol.ts";
import { binaryPromotion } from "../types/conversions.ts";
import { PRIMITIVES } from "../types/type.ts";
import { applyBinary, convertConstant, constantToString } from "./arithmetic.ts";
import { valueOfLiteral } from "./literals.ts";

export function evaluateConstant(model: Attribution, node: tree.Expression): ConstantValue | undefined {
  switch (node.kind) {
    case "Literal":
      return valueOfLiteral(node);
    case "Parenthesized":
      return model.constantOf(node.expression);
    case "Name":
    case "FieldAccess": {
      if (node.kind === "FieldAccess" && !(isName(node.target) && denotesType(model, node.target)))
        return undefined;
      const symbol = model.symbolOf(node);
      return symbol.kind === "field" || symbol.kind === "local" ? constantValueOf(model, symbol) : undefined;
    }
    case "Cast": {
      const value = model.constantOf(node.operand);
      return value === undefined ? undefined : convertConstant(value, model.resolveType(node.type));
    }
    case "Unary":
      return evaluateUnary(model, node);
    case "Binary":
      return evaluateBinary(model, node);
    case "Conditional":
      return evaluateConditional(model, node);
    default:
      return undefined;
  }
}

function isName(node: tree.Expression): boolean {
  let first = node;
  while (first.kind === "FieldAccess") first = first.target;
  return first.kind === "Name";
}

/** A constant may be defined through itself, in code that does not compile or across classes. */
const evaluating = new Set<VariableSymbol>();
const MAX_CHAIN = 200;

/** The value of a constant variable; undefined for any other. */
export function constantValueOf(model: Model, variable: VariableSymbol): ConstantValue | undefined {
  if (!variable.modifiers.has("final") || evaluating.has(variable) || evaluating.size > MAX_CHAIN)
    return undefined;
  const stored = variable.kind === "field" ? variable.info?.constantValue : undefined;
  if (stored !== undefined) return variable.type === PRIMITIVES.boolean ? stored !== 0 : stored;
  const { declaration } = variable;
  if (declaration?.kind !== "VariableDeclarator" || !declaration.initializer) return undefined;
  evaluating.add(variable);
  try {
    const value = model.constantOf(declaration.initializer);
    return value === undefined ? undefined : convertConstant(value, variable.type);
  } finally {
    evaluating.delete(variable);
  }
}

function evaluateUnary(model: Model, node: tree.Unary): ConstantValue | undefined {
  const value = model.constantOf(node.operand);
  if (typeof value === "boolean") return node.operator === "!" ? !value : undefined;
  if (value === undefined || typeof value === "string") return undefined;
  const result =
    node.operator === "-"
      ? -value
      : node.operator === "~"
        ? ~value
        : node.operator === "+"
          ? value
          : undefined;
  if (result === undefined) return undefined;
  const type = model.typeOf(node);
  return type === PRIMITIVES.int && typeof result === "number" ? result | 0 : convertConstant(result, type);
}

function evaluateBinary(model: Model, node: tree.Binary): ConstantValue | undefined {
  const left = model.constantOf(node.left);
  const right = left === undefined ? undefined : model.constantOf(node.right);
  if (left === undefined || right === undefined) return undefined;
  const [leftType, rightType] = [model.typeOf(node.left), model.typeOf(node.right)];
  if (node.operator === "+" && (typeof left === "string" || typeof right === "string")) {
    return constantToString(left, leftType) + constantToString(right, rightType);
  }
  const isShift = node.operator === "<<" || node.operator.startsWith(">>");
  return applyBinary(
    node.operator,
    left,
    right,
    binaryPromotion(leftType, isShift ? PRIMITIVES.int : rightType),
  );
}

function evaluateConditional(model: Model, node: tree.Conditional): ConstantValue | undefined {
  const condition = model.constantOf(node.condition);
  if (typeof condition !== "boolean") return undefined;
  const [whenTrue, whenFalse] = [model.constantOf(node.whenTrue), model.constantOf(node.whenFalse)];
  if (whenTrue === undefined || whenFalse === undefined) return undefined;
  return convertConstant(condition ? whenTrue : whenFalse, model.standaloneTypeOf(node));
}
