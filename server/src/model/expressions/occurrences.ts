// The other places where an expression is written.
import { isExpression, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, nodeAt } from "../../syntax/walk.ts";
import { isSameExpression } from "../effects/same-expression.ts";
import { accessOf } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { upwardProjection } from "../types/capture.ts";
import { isSameType } from "../types/subtyping.ts";
import type { Type } from "../types/type.ts";

/**
 * The values within `scope` that are written like the expression, mean the same and have its type: in source
 * order, without parentheses, and with the expression itself. They need not be equal when the program runs.
 */
export function* occurrencesOf(
  model: Model,
  expression: tree.Expression,
  scope: tree.Node,
): Generator<tree.Expression> {
  const original = skipParentheses(expression);
  for (const candidate of startingAlike(original, scope)) {
    if (candidate === original) yield candidate;
    else if (isValue(candidate) && isSameExpression(model, original, candidate)) {
      const [a, b] = [original, candidate].map((each) => typeAsValue(model, each));
      if (a && b && isSameType(a, b)) yield candidate;
    }
  }
}

/** `null` is of the type that its place gives it. A variable in an arm of a conditional might be unboxed. */
function typeAsValue(model: Model, expression: tree.Expression): Type | undefined {
  const type = model.typeOf(expression);
  if (type.kind !== "null") return upwardProjection(type);
  return withParentheses(expression).parent?.kind === "Conditional"
    ? undefined
    : model.targetTypeOf(expression);
}

/** Goes by the text, so that method bodies without the expression's first word stay unparsed. */
function* startingAlike(expression: tree.Expression, scope: tree.Node): Generator<tree.Expression> {
  const file = fileOf(expression);
  const { text } = file;
  const word = file.tokenAfter(expression.start)?.text ?? "";
  const spelling = text.startsWith(word, expression.start) ? word : text[expression.start];
  const isWord = /^[\w$]+$/.test(spelling);
  for (let at = text.indexOf(spelling, scope.start); at >= 0 && at < scope.end;) {
    const end = at + spelling.length;
    if (!isWord || !/[\w$]/.test(text[at - 1] + text[end])) {
      let node: tree.Node | undefined = nodeAt(scope, { start: at, end });
      for (; node?.start === at && contains(scope, node); node = node.parent) {
        if (node.kind === expression.kind && isExpression(node)) yield node;
      }
    }
    at = text.indexOf(spelling, end);
  }
}

function isValue(expression: tree.Expression): boolean {
  const { parent } = withParentheses(expression);
  if (parent?.kind === "SwitchCase" && expression.kind === "Name") return false;
  return !isDiscarded(expression) && accessOf(expression) === "read" && parent?.kind !== "TryStatement";
}

/** Whether the expression stands as a statement. In a switch expression's rule it is the result. */
export function isDiscarded({ parent }: tree.Expression): boolean {
  if (parent?.kind !== "ExpressionStatement") return false;
  const rule = parent.parent;
  return !(rule?.kind === "SwitchCase" && rule.isRule && rule.parent?.kind === "SwitchExpression");
}
