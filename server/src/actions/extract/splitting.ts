// Where an expression cannot be evaluated ahead of its whole statement, the statement may be taken apart so
// that a declaration fits in just before the part that holds it.
import {
  block,
  code,
  type Content,
  type FileSpan,
  guarded,
  join,
  nameOf,
  range,
  type Source,
  spanOf,
} from "../../edit/code.ts";
import { trimmed, withTrailingComments } from "../../edit/extent.ts";
import { negate } from "../../edit/negation.ts";
import { suppressionOn } from "../../edit/suppressions.ts";
import { isJump } from "../../model/flow/jumps.ts";
import type { Model } from "../../model/model.ts";
import { isSameType } from "../../model/types/subtyping.ts";
import { skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";

export interface Split {
  readonly statement: tree.Node;
  /** Where that is more than the statement: with the comments that end its last line. */
  readonly replaced?: Source;
  /** The part before which the new statements run. */
  readonly part: tree.Node;
  /** What replaces the statement. `edited` gives a part of it with the new variables in place. */
  rebuild(added: Content, edited: (source: Source) => Content): Content;
}

export function splitAt(model: Model, statement: tree.Node, value: tree.Expression): Split | undefined {
  switch (statement.kind) {
    case "IfStatement":
      return statement.elseBranch
        ? undefined
        : (splitCondition(statement, value) ?? splitExit(statement, value));
    case "ReturnStatement":
      return (
        statement.expression && splitResult(model, statement, skipParentheses(statement.expression), value)
      );
    case "ExpressionStatement":
      return splitAssignment(model, statement, value);
    case "LocalVariableDeclaration":
      return splitDeclarators(statement, value) ?? splitInitializer(model, statement, value);
    default:
      return undefined;
  }
}

/** In `a && b && c`, the link whose right operand holds the value. */
function linkHolding(chain: tree.Expression, operator: string, value: tree.Node): tree.Binary | undefined {
  for (let link = chain; link.kind === "Binary" && link.operator === operator; link = link.left) {
    if (contains(link.right, value)) return link;
  }
  return undefined;
}

/** `if (a && b)` becomes two nested statements. */
function splitCondition(statement: tree.IfStatement, value: tree.Expression): Split | undefined {
  const condition = skipParentheses(statement.condition);
  const link = linkHolding(condition, "&&", value);
  if (!link) return undefined;
  const replaced = withLastComments(statement);
  const { after, before } = commentsOf(link);
  return {
    statement,
    replaced,
    part: link.right,
    rebuild(added, edited) {
      const inner = code`if (${edited(restOf(condition, link))}${range(afterCondition(statement), replaced)}`;
      return [after, code`if (${skipParentheses(link.left)}) ${block([before, added, inner])}`];
    },
  };
}

/** `if (a || b) return;` becomes two such statements. */
function splitExit(statement: tree.IfStatement, value: tree.Expression): Split | undefined {
  const { thenBranch } = statement;
  const condition = skipParentheses(statement.condition);
  const link = linkHolding(condition, "||", value);
  const [exit, ...others] = thenBranch.kind === "Block" ? thenBranch.statements : [thenBranch];
  if (!link || !exit || others.length > 0 || !(isJump(exit) || exit.kind === "ThrowStatement"))
    return undefined;
  const body = afterCondition(statement);
  // Worth writing twice only if it is short, and has no comment.
  const isShort = body.file.lineOf(exit.start) === body.file.lineOf(exit.end);
  if (!isShort || body.file.commentsIn(body).length > 0) return undefined;
  return {
    statement,
    part: link.right,
    rebuild: (added, edited) => [
      commentsOf(link).after,
      code`if (${skipParentheses(link.left)}${body}`,
      commentsOf(link).before,
      added,
      code`if (${edited(restOf(condition, link))}${body}`,
    ],
  };
}

/** From the closing parenthesis on. */
function afterCondition(statement: tree.IfStatement): FileSpan {
  return { ...spanOf(statement), start: statement.condition.end };
}

/** The link's right operand and those that follow it in the chain. */
function restOf(chain: tree.Expression, link: tree.Binary): Source {
  return link === chain ? skipParentheses(link.right) : range(link.right, chain);
}

/** `return a && b` and `return a ? b : c` return early. */
function splitResult(
  model: Model,
  statement: tree.ReturnStatement,
  result: tree.Expression,
  value: tree.Expression,
): Split | undefined {
  if (result.kind === "Binary") {
    const isAnd = result.operator === "&&";
    const link = isAnd || result.operator === "||" ? linkHolding(result, result.operator, value) : undefined;
    // A `Boolean` would no longer be unboxed.
    if (!link || (link === result && model.typeOf(link.right).kind !== "primitive")) return undefined;
    return {
      statement,
      part: link.right,
      rebuild: (added, edited) => [
        commentsOf(link).after,
        isAnd
          ? guarded(negate(model, link.left), "return false;")
          : guarded(skipParentheses(link.left), "return true;"),
        commentsOf(link).before,
        added,
        code`return ${edited(restOf(result, link))};`,
      ],
    };
  }
  const choice = choiceAround(model, result, value);
  if (!choice) return undefined;
  const { condition, whenTrue, whenFalse, arm } = choice;
  const [first, second] = [commentsBetween(condition, whenTrue), commentsBetween(whenTrue, whenFalse)];
  return {
    statement,
    part: arm,
    rebuild(added, edited) {
      const early = join([code`return ${edited(whenTrue)};`, ...second.after], " ");
      return [
        first.after,
        arm === whenTrue || first.before.length > 0
          ? code`if (${condition}) ${block([first.before, arm === whenTrue && added, early])}`
          : guarded(condition, early),
        second.before,
        arm === whenFalse && added,
        code`return ${edited(whenFalse)};`,
      ];
    },
  };
}

/** The comments between two operands: those that come after the first, and those that come before the second. */
function commentsBetween(first: tree.Node, second: tree.Node): { after: FileSpan[]; before: FileSpan[] } {
  const file = fileOf(first);
  const line = file.lineOf(first.end);
  const isWrapped = file.lineOf(second.start) > line;
  const limit = isWrapped ? second.start : (file.tokenAfter(first.end)?.start ?? first.end);
  const comments = file
    .commentsIn({ start: first.end, end: second.start })
    .map(({ start, end }) => ({ file, start, end }));
  const after = comments.filter(({ start }) => start < limit && file.lineOf(start) === line);
  return { after, before: comments.slice(after.length) };
}

function commentsOf({ left, right }: tree.Binary): ReturnType<typeof commentsBetween> {
  return commentsBetween(skipParentheses(left), right);
}

/** A comment that ends a statement of several lines speaks of the last of them, and has to stay beside it. */
function withLastComments(statement: tree.Statement): Source {
  const span = withTrailingComments(statement);
  const isWrapped = span.file.lineOf(statement.start) < span.file.lineOf(statement.end);
  return isWrapped && span.end > statement.end && statement.parent?.kind === "Block" ? span : statement;
}

interface Choice {
  readonly condition: tree.Expression;
  readonly whenTrue: tree.Expression;
  readonly whenFalse: tree.Expression;
  /** The one of the two that holds the value. */
  readonly arm: tree.Expression;
}

/** A conditional that converts neither of its arms, so that an `if` does the same. */
function choiceAround(model: Model, expression: tree.Expression, value: tree.Expression): Choice | undefined {
  const whole = skipParentheses(expression);
  if (whole.kind !== "Conditional") return undefined;
  const [condition, whenTrue, whenFalse] = [whole.condition, whole.whenTrue, whole.whenFalse].map(
    skipParentheses,
  );
  const arm = [whenTrue, whenFalse].find((each) => contains(each, value));
  const isPlain =
    model.isPolyExpression(whole) || isSameType(model.typeOf(whenTrue), model.typeOf(whenFalse));
  return arm && isPlain ? { condition, whenTrue, whenFalse, arm } : undefined;
}

function assignedInBranches(
  statement: tree.Statement,
  choice: Choice,
  variable: Content,
  ahead?: Content,
): Split {
  const { condition, whenTrue, whenFalse, arm } = choice;
  const [first, second] = [commentsBetween(condition, whenTrue), commentsBetween(whenTrue, whenFalse)];
  const replaced = withLastComments(statement);
  const last =
    replaced === statement ? [] : [trimmed(fileOf(statement), { start: statement.end, end: replaced.end })];
  return {
    statement,
    replaced,
    part: arm,
    rebuild(added, edited) {
      const branch = (value: tree.Expression, before: Content, after: readonly Content[]): Content =>
        block([before, value === arm && added, join([code`${variable} = ${edited(value)};`, ...after], " ")]);
      const [then, otherwise] = [
        branch(whenTrue, first.before, second.after),
        branch(whenFalse, second.before, last),
      ];
      return [ahead, first.after, code`if (${condition}) ${then} else ${otherwise}`];
    },
  };
}

function splitAssignment(
  model: Model,
  statement: tree.ExpressionStatement,
  value: tree.Expression,
): Split | undefined {
  const { expression, parent } = statement;
  if (expression.kind !== "Assignment" || expression.operator !== "=") return undefined;
  if (parent?.kind === "SwitchCase" && parent.isRule) return undefined;
  const { left, right } = expression;
  const isSimple = left.kind === "Name" || (left.kind === "FieldAccess" && left.target.kind === "This");
  const choice = isSimple ? choiceAround(model, right, value) : undefined;
  return choice && assignedInBranches(statement, choice, left);
}

function splitInitializer(
  model: Model,
  statement: tree.LocalVariableDeclaration,
  value: tree.Expression,
): Split | undefined {
  const [{ name, initializer, dimensions }, ...others] = statement.declarators;
  if (!initializer || others.length > 0 || dimensions > 0 || statement.type.kind === "VarType")
    return undefined;
  const choice = choiceAround(model, initializer, value);
  // An assignment takes no annotation.
  if (!choice || suppressionOn(statement)) return undefined;
  const variable = nameOf(model.variableOf(statement.declarators[0]));
  return assignedInBranches(statement, choice, variable, code`${range(statement, name)};`);
}

/** `int a = 1, b = a;` becomes two declarations. */
function splitDeclarators(
  statement: tree.LocalVariableDeclaration,
  value: tree.Expression,
): Split | undefined {
  const { declarators, type } = statement;
  const index = declarators.findIndex((each) => contains(each, value));
  if (index < 1) return undefined;
  return {
    statement,
    part: declarators[index],
    rebuild: (added, edited) => [
      code`${range(statement, declarators[index - 1])};`,
      added,
      code`${range(statement, type)} ${edited(range(declarators[index], statement))}`,
    ],
  };
}
