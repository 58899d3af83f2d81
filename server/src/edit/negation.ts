// The opposite of a condition, as a person would write it. Operands keep their order and their wrapping.
import type { Model } from "../model/model.ts";
import { isIntegral } from "../model/types/conversions.ts";
import { skipParentheses } from "../syntax/nodes.ts";
import type { Binary, BinaryOperator, Expression } from "../syntax/tree.ts";
import { code, type Content, copy, spanOf, type Substitution } from "./code.ts";
import { needsParentheses } from "./parentheses.ts";

const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

const DUALS: Partial<Record<BinaryOperator, BinaryOperator>> = { "&&": "||", "||": "&&", "&": "|", "|": "&" };

/** The opposites of the operands that the same change rewrites. */
type Opposites = ReadonlyMap<Expression, Content>;

export function negate(model: Model, condition: Expression, known?: Opposites): Content {
  if (known?.has(condition)) return known.get(condition);
  switch (condition.kind) {
    case "Parenthesized": {
      const inner = skipParentheses(condition);
      const isAuthors = inner.kind === "Binary" && !needsParentheses(inner, condition);
      const opposite = isAuthors ? negateBinary(model, inner, known) : undefined;
      return opposite ? copy(condition, [[inner, opposite]]) : negate(model, inner, known);
    }
    case "Unary":
      return skipParentheses(condition.operand);
    case "Literal":
      return condition.text === "true" ? "false" : "true";
    case "Conditional":
      return copy(condition, [
        [condition.whenTrue, negate(model, condition.whenTrue, known)],
        [condition.whenFalse, negate(model, condition.whenFalse, known)],
      ]);
    case "Binary":
      return negateBinary(model, condition, known) ?? code`!${condition}`;
    default:
      return code`!${condition}`;
  }
}

function negateBinary(model: Model, condition: Binary, known?: Opposites): Content {
  const { operator, left, right } = condition;
  const dual = DUALS[operator];
  if (dual) return distribute(model, condition, dual, known);
  const opposite = OPPOSITES[operator];
  // `a >= b` is not the opposite of `a < b` where one may be NaN.
  const isExact =
    operator === "==" ||
    operator === "!=" ||
    (isIntegral(model.typeOf(left)) && isIntegral(model.typeOf(right)));
  return opposite && isExact ? copy(condition, [respelled(condition, opposite)]) : undefined;
}

/** De Morgan's laws, along a whole chain of one operator. */
function distribute(model: Model, chain: Binary, dual: BinaryOperator, known?: Opposites): Content {
  const substitutions: Substitution[] = [];
  let first: Expression = chain;
  for (; first.kind === "Binary" && first.operator === chain.operator; first = first.left) {
    substitutions.push(respelled(first, dual), [first.right, negate(model, first.right, known)]);
  }
  return copy(chain, [...substitutions, [first, negate(model, first, known)]]);
}

function respelled(binary: Binary, operator: BinaryOperator): Substitution {
  const { start, end } = binary.operatorSpan;
  return [{ ...spanOf(binary), start, end }, operator];
}
