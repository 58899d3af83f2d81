// Parentheses exactly where precedence, or the gluing of tokens, needs them.
import { parseExpressionText } from "../syntax/fragments.ts";
import { PRIMITIVE_KEYWORDS } from "../syntax/keywords.ts";
import { skipParentheses, withParentheses } from "../syntax/nodes.ts";
import { BINARY_PRECEDENCE, Precedence, precedenceOf } from "../syntax/precedence.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Binary, Expression, Span } from "../syntax/tree.ts";
import { fileOf, nodeAt } from "../syntax/walk.ts";
import { deletion, type Draft, insertion } from "./draft.ts";

/** Whether an expression needs parentheses if it stands where `place` does. */
export function needsParentheses(expression: Expression, place: Expression): boolean {
  const { parent } = place;
  const precedence = precedenceOf(expression);
  switch (parent?.kind) {
    case "Binary":
      return needsParenthesesAsOperand(expression, parent, place === parent.left);
    case "InstanceOf":
      return precedence < Precedence.Relational || endsWithLambda(expression);
    case "Conditional":
      if (place === parent.condition) return precedence <= Precedence.Conditional;
      return expression.kind === "Assignment";
    case "Unary":
      return precedence < (parent.isPostfix ? Precedence.Postfix : Precedence.Unary);
    case "Cast":
      if (expression.kind === "Lambda") return false;
      // `(Integer) -a` would be a subtraction.
      return (
        precedence < Precedence.Unary || (parent.type.kind !== "PrimitiveType" && startsWithSign(expression))
      );
    case "ArrayAccess":
      return (
        place === parent.array && (precedence < Precedence.Primary || expression.kind === "ArrayCreation")
      );
    case "FieldAccess":
    case "MethodInvocation":
    case "MethodReference":
      return place === parent.target && precedence < Precedence.Primary;
    case "ClassInstanceCreation":
    case "ConstructorInvocation":
      return place === parent.outer && precedence < Precedence.Primary;
    case "SwitchCase":
      return precedence < Precedence.Conditional;
    default:
      return false;
  }
}

function needsParenthesesAsOperand(operand: Expression, parent: Binary, isLeft: boolean): boolean {
  if (endsWithLambda(operand)) return true;
  const difference = precedenceOf(operand) - BINARY_PRECEDENCE[parent.operator];
  if (difference !== 0 || isLeft) return difference < 0;
  if (parent.operator === "&&" || parent.operator === "||") return false;
  return !(parent.operator === "+" && isConcatenationThroughout(operand));
}

/** The body of `(T) () -> x` would take in what follows it. Parentheses within may be about to go. */
function endsWithLambda(expression: Expression): boolean {
  let last = expression;
  while (last.kind === "Cast") last = skipParentheses(last.operand);
  return last.kind === "Lambda";
}

/** `x + ("a" + b)` is `x + "a" + b`, whatever `x` is. */
function isConcatenationThroughout(expression: Expression): boolean {
  let first = expression;
  while (first.kind === "Binary" && first.operator === "+") first = first.left;
  return first.kind === "Literal" && first.literalKind === "string";
}

function startsWithSign(expression: Expression): boolean {
  return expression.kind === "Unary" && !expression.isPostfix && /^[+-]/.test(expression.operator);
}

/** Parentheses that its old place asked for do not travel with an expression; the author's own do. */
export function withoutPlacedParentheses(expression: Expression): Expression {
  const inner = skipParentheses(expression);
  if (inner === expression || !needsParentheses(inner, expression)) return expression;
  return fileOf(expression).commentsIn(expression).length > 0 ? expression : inner;
}

/** What a replacement of the expression replaces: also the parentheses that were there for its sake. */
export function spanReplacedWith(expression: Expression, isPrimary: boolean): Span {
  const outer = withParentheses(expression);
  return isPrimary || needsParentheses(skipParentheses(expression), outer) ? outer : expression;
}

export function isPrimaryText(text: string): boolean {
  const expression = parseExpressionText(text);
  return expression !== undefined && precedenceOf(expression) === Precedence.Primary;
}

/** Puts parentheses round every doubtful expression, reads the result, and takes the needless ones away. */
export function placeParentheses(draft: Draft): void {
  const doubtful = new Map<string, Span>();
  for (const mark of draft.marksOf("expression")) {
    const span = doubtfulSpan(draft, mark, mark.isCertain);
    if (span) doubtful.set(`${span.start}-${span.end}`, span);
  }
  draft.marks = draft.marks.filter((mark) => mark.kind !== "expression");
  const spans = [...doubtful.values()];
  const ends = spans.map((span) => insertion(span.end, ")"));
  const splices = [...ends, ...spans.map((span) => insertion(span.start, "("))];
  if (splices.length === 0) return;
  const opened = splices
    .sort((a, b) => a.start - b.start)
    .flatMap((splice, index) => (splice.text === "(" ? [splice.start + index] : []));
  draft.apply(splices);
  const { file } = draft;
  draft.apply(
    opened.flatMap((start) => {
      const node = nodeAt(file.unit, { start, end: start + 1 });
      if (node.kind !== "Parenthesized" || node.start !== start) return [];
      if (needsParentheses(skipParentheses(node), node) || gluesSigns(file, start)) return [];
      const isAfterWord = /[\w$]/.test(file.text[start - 1]);
      const open = { start, end: start + 1, text: isAfterWord ? " " : "" };
      return [open, deletion({ start: node.end - 1, end: node.end })];
    }),
  );
}

/** `-(-a)` is not `--a`. */
function gluesSigns(file: SourceFile, open: number): boolean {
  return /^(?:-\(-|\+\(\+)/.test(file.text.slice(open - 1, open + 2));
}

function doubtfulSpan(draft: Draft, mark: Span, isCertain: boolean): Span | undefined {
  const text = draft.text.slice(mark.start, mark.end);
  if (/^[\w$.]*$|;$/.test(text)) return undefined;
  const expression = parseExpressionText(text);
  if (!expression) return undefined;
  if (precedenceOf(expression) === Precedence.Primary && expression.kind !== "ArrayCreation")
    return undefined;
  const span = { start: mark.start + expression.start, end: mark.start + expression.end };
  if (/^(?:--|\+\+)$/.test(draft.text.slice(span.start - 1, span.start + 1))) return span;
  const before = draft.file.tokenBefore(span.start);
  const after = draft.file.tokenAfter(span.end);
  if (!before || !after) return undefined;
  if (/^(?:[(,={;]|return)$/.test(before.text) && /^[),;]$/.test(after.text)) return undefined;
  if (expression.kind === "Unary" && expression.operator === "!" && !/^(?:\.|::)$/.test(after.text))
    return undefined;
  if (isCertain) return span;
  // Code that only looks like an expression: `List<A> a`, the `a = 1` of a declaration, `A -> b` after `case`.
  if (expression.kind === "Binary" && expression.operator === ">" && /^[\w$.]+</.test(text)) return undefined;
  if (expression.kind === "Assignment" && before.text === ">") return undefined;
  const isWord = ({ kind, text }: { kind: string; text: string }): boolean =>
    (kind === "identifier" && text !== "yield" && text !== "when") || PRIMITIVE_KEYWORDS.has(text);
  const continuesOtherCode = /^(?:[.\]]|case|new)$/.test(before.text) || after.text === "(";
  return continuesOtherCode || isWord(before) || isWord(after) ? undefined : span;
}

/** `return(x)` with a name in place of the parentheses needs a space. */
export function separateWords(draft: Draft): void {
  const edges = draft
    .marksOf("edit")
    .filter(({ edit }) => edit.isExpression)
    .flatMap((mark) => [mark.start, mark.end]);
  const glued = [...new Set(edges)].filter((at) => /^[\w$]{2}$/.test(draft.text.slice(at - 1, at + 1)));
  draft.apply(glued.map((at) => insertion(at, " ")));
}
