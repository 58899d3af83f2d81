// The code that a selection means, and the comments that go with it.
import { type FileSpan, range, type Source } from "../../../edit/code.ts";
import { endOfTrailingComments, endsLine } from "../../../edit/extent.ts";
import { isDiscarded } from "../../../model/expressions/occurrences.ts";
import type { Type } from "../../../model/types/type.ts";
import { opensLine } from "../../../syntax/lines.ts";
import { isExpression, skipParentheses } from "../../../syntax/nodes.ts";
import {
  selectedExpression,
  selectedNode,
  selectedStatements,
  standsAsStatement,
  trimSelection,
} from "../../../syntax/selection.ts";
import type { SourceFile } from "../../../syntax/source-file.ts";
import { contains, overlaps } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest } from "../../../syntax/walk.ts";
import type { OperandRun } from "../operand-run.ts";
import { withNeededSign } from "../selected-value.ts";

export interface Fragment {
  /** Sibling statements, one expression, or some operands of a chain. */
  readonly nodes: readonly tree.Node[];
  readonly statements: readonly tree.Statement[];
  /** For operands of a chain, the operation that takes the last of them. */
  readonly expression: tree.Expression | undefined;
  /** Set for operands of a chain, which have no node of their own to ask. */
  readonly runType?: Type;
  /** What goes into the new method. */
  readonly moved: Source;
  /** What the call takes the place of. */
  readonly replaced: Source;
}

export function fragmentAt(file: SourceFile, selection: tree.Span): Fragment | undefined {
  const span = trimSelection(file, selection);
  if (span.start === span.end) return fragmentAtCursor(file, span);
  const statements = selectedStatements(file, selection);
  if (statements.length > 0) return fragmentOfStatements(file, statements, selection);
  const expression = selectedExpression(file, selection);
  return expression && isWorthAMethod(expression) ? fragmentOfExpression(expression) : undefined;
}

/** The statement of which a selection that runs over several has only a part. */
export function statementCutBy(file: SourceFile, span: tree.Span): tree.Statement | undefined {
  const node = selectedNode(file, span);
  if (node.kind !== "Block" && node.kind !== "SwitchCase") return undefined;
  return node.statements.find((each) => overlaps(each, span) && !contains(span, each));
}

function isWorthAMethod(expression: tree.Expression): boolean {
  const { kind } = skipParentheses(expression);
  return kind !== "Name" && kind !== "This" && kind !== "Super" && !closest(expression, "Annotation");
}

const OPERANDS: ReadonlySet<tree.NodeKind> = new Set(["Name", "Literal", "This", "Super", "FieldAccess"]);

/** The innermost expression that computes something, or the statement whose keyword or end is there. */
function fragmentAtCursor(file: SourceFile, cursor: tree.Span): Fragment | undefined {
  const isAfterStatement = file.text[cursor.start - 1] === ";" && endsLine(file, cursor.start);
  const semicolon = { start: cursor.start - 1, end: cursor.start };
  const ended = isAfterStatement ? selectedNode(file, semicolon) : undefined;
  if (ended?.kind === "ExpressionStatement") return fragmentOfStatements(file, [ended]);
  let node: tree.Node | undefined = selectedExpression(file, cursor);
  if (!node) {
    const statement = selectedNode(file, cursor);
    const isOnKeyword = /^[a-z]*$/.test(file.text.slice(statement.start, cursor.start));
    return isOnKeyword &&
      standsAsStatement(statement) &&
      /^(?:If|For|EnhancedFor|While|Do|Switch|Try)Statement$/.test(statement.kind)
      ? fragmentOfStatements(file, [statement])
      : undefined;
  }
  while (node && OPERANDS.has(node.kind)) node = node.parent;
  if (!node || !isExpression(node) || !isWorthAMethod(node)) return undefined;
  const { parent } = node;
  return parent?.kind === "ExpressionStatement" && standsAsStatement(parent)
    ? fragmentOfStatements(file, [parent])
    : fragmentOfExpression(node);
}

export function fragmentOfExpression(selected: tree.Expression): Fragment {
  const value = withNeededSign(skipParentheses(selected));
  const expression =
    value.kind === "ArrayInitializer" && value.parent?.kind === "ArrayCreation" ? value.parent : value;
  return { nodes: [expression], statements: [], expression, moved: expression, replaced: expression };
}

export function fragmentOfRun({ operands, links, span, type }: OperandRun): Fragment {
  return {
    nodes: operands,
    statements: [],
    expression: links.at(-1),
    runType: type,
    moved: span,
    replaced: span,
  };
}

export function fragmentOfStatements(
  file: SourceFile,
  selected: readonly tree.Statement[],
  selection?: tree.Span,
): Fragment {
  let first = selected[0];
  if (selected.length === 1) {
    if (first.kind === "ExpressionStatement" && !isDiscarded(first.expression))
      return fragmentOfExpression(first.expression);
    if (first.kind === "Block" && first.statements.length > 0) {
      const inside = fragmentOfStatements(file, first.statements, first);
      return first.parent?.kind === "Block" ? { ...inside, replaced: first } : inside;
    }
    while (first.parent?.kind === "LabeledStatement") first = first.parent;
  }
  const statements = [first, ...selected.slice(1)];
  const span = isInSequence(first) ? withComments(file, statements, selection) : first;
  const source = contains(first, span) ? first : span;
  return { nodes: statements, statements, expression: undefined, moved: source, replaced: source };
}

export function isInSequence({ parent }: tree.Node): boolean {
  return parent?.kind === "Block" || (parent?.kind === "SwitchCase" && !parent.isRule);
}

const FALLS_THROUGH = /fall(?:s|ing)?[ -]?thr|no break/i;

/** The selected comments above the code, those that end its last line, and selected ones that end the block. */
function withComments(
  file: SourceFile,
  statements: readonly tree.Statement[],
  selection?: tree.Span,
): FileSpan {
  const span = range(statements[0], statements[statements.length - 1]);
  const from = Math.max(selection?.start ?? span.start, file.tokenBefore(span.start)?.end ?? 0);
  const above = file
    .commentsIn({ start: Math.min(from, span.start), end: span.start })
    .find(
      (comment) =>
        opensLine(file.text, comment.start) || file.lineOf(comment.end) === file.lineOf(span.start),
    );
  const next = file.tokenAfter(span.end);
  const below =
    selection && next?.text === "}" && selection.end > span.end
      ? file.commentsIn({ start: span.end, end: Math.min(selection.end, next.start) }).at(-1)
      : undefined;
  const end = Math.max(below?.end ?? 0, endOfTrailingComments(file, span.end));
  const isAboutSwitch =
    statements[0].parent?.kind === "SwitchCase" && FALLS_THROUGH.test(file.text.slice(span.end, end));
  return { file, start: above?.start ?? span.start, end: isAboutSwitch ? span.end : end };
}
