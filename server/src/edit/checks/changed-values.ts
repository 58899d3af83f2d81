// Many changes only compute a value in another way. Definite assignment is then as it was everywhere else, and
// a long method or initializer need not be analysed again.
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import { isExpression, isIncrementOrDecrement } from "../../syntax/nodes.ts";
import { contains, overlaps } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll, nodeAt } from "../../syntax/walk.ts";

export interface Difference {
  readonly before: tree.Span;
  readonly after: tree.Span;
}

/** The values that hold all that differs in a member of the result; undefined if anything else does. */
export function changedValuesIn(
  member: tree.Node,
  original: tree.CompilationUnit,
  differences: readonly Difference[],
): tree.Expression[] | undefined {
  const values: tree.Expression[] = [];
  for (const { before, after } of differences) {
    if (!overlaps(member, after) && !contains(member, after)) continue;
    const value = valueAround(member, after);
    if (!value || valueAround(original, before)?.parent?.kind !== value.parent?.kind) return undefined;
    values.push(value);
  }
  return values.length > 0 ? values : undefined;
}

function valueAround(root: tree.Node, span: tree.Span): tree.Expression | undefined {
  let node = nodeAt(root, span);
  if (node.kind === "Identifier") node = node.parent ?? node;
  while (node.parent && isExpression(node.parent) && node.parent.kind !== "Assignment") node = node.parent;
  const isWhole = span.start < span.end && contains(node, span);
  return isWhole && isExpression(node) && isOnlyKept(node) && !bearsOnFlow(node) ? node : undefined;
}

/** Not a condition, nor what may be a constant variable's value: whether those are constant decides on paths. */
function isOnlyKept(value: tree.Expression): boolean {
  const { parent } = value;
  switch (parent?.kind) {
    case "ExpressionStatement":
      return isDiscarded(value);
    case "ReturnStatement":
      return true;
    case "Assignment":
      return parent.right === value && isDiscarded(parent);
    case "VariableDeclarator":
      return parent.parent?.kind === "LocalVariableDeclaration" && parent.parent.modifiers.length === 0;
    default:
      return false;
  }
}

function bearsOnFlow(value: tree.Expression): boolean {
  return findAll(value, "Assignment", "Unary", "SwitchExpression", "Block", "ClassBody").some(
    (node) => node.kind !== "Unary" || isIncrementOrDecrement(node),
  );
}
