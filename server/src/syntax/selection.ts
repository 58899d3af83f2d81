// What a selection, however sloppy, or a bare cursor means.
import { isExpression, isSimpleName, isStatement, isStatementExpression } from "./nodes.ts";
import type { SourceFile } from "./source-file.ts";
import { contains, overlaps, spanning } from "./spans.ts";
import type { Expression, Node, SimpleName, Span, Statement } from "./tree.ts";
import { nodeAt } from "./walk.ts";

/**
 * Without the white space and comments at its edges, and widened to whole tokens. A cursor, or a selection
 * that holds no code, gives an empty span.
 */
export function trimSelection(file: SourceFile, selection: Span): Span {
  if (selection.start === selection.end) return selection;
  const first = tokenAround(file, selection.start) ?? file.tokenAfter(selection.start);
  const last = tokenAround(file, selection.end) ?? file.tokenBefore(selection.end);
  const holdsCode = first && last && first.start < last.end;
  return holdsCode ? spanning(first, last) : { start: selection.start, end: selection.start };
}

function tokenAround(file: SourceFile, offset: number): Span | undefined {
  const token = file.tokenAfter(file.tokenBefore(offset)?.end ?? 0);
  return token && token.start < offset ? token : undefined;
}

/** The innermost node that the selection covers or the cursor touches; a word wins over punctuation. */
export function selectedNode(file: SourceFile, selection: Span): Node {
  const span = trimSelection(file, selection);
  const node = nodeAt(file.unit, span);
  const touchesWordBefore = span.start === span.end && /[\w$"')\]]/.test(file.text[span.start - 1] ?? "");
  if (!touchesWordBefore || /[\w$]/.test(file.text[span.start] ?? "")) return node;
  return nodeAt(file.unit, { start: span.start - 1, end: span.start });
}

/** The name under the cursor or the selection. */
export function nameAt(file: SourceFile, selection: Span): SimpleName | undefined {
  const node = selectedNode(file, selection);
  return isSimpleName(node) ? node : undefined;
}

/**
 * The expression that is selected, perhaps with punctuation at its edges. A cursor means the innermost expression
 * there, and a part of a call or a field access that includes its name means all of it.
 */
export function selectedExpression(file: SourceFile, selection: Span): Expression | undefined {
  const span = trimSelection(file, selection);
  if (span.start === span.end) return expressionAround(selectedNode(file, span));
  let named: Expression | undefined;
  for (const part of withoutEdges(file, span)) {
    const node = nodeAt(file.unit, part);
    if (node.kind === "Identifier") return expressionAround(node);
    if (!isExpression(node)) continue;
    if (contains(part, node)) return node;
    const name = node.kind === "ClassInstanceCreation" ? node.type : "name" in node ? node.name : undefined;
    if (name && contains(part, name)) named = node;
  }
  return named;
}

const LEADING = /^(?:[(,=?:+]|&&|\|\||->|if|while|return|throw)$/;
const TRAILING = /^(?:[),;.{?:+*-]|&&|\|\|)$/;
const MAX_EDGE_TOKENS = 3;

/** The span, and then what is left as tokens that join code to its surroundings are dropped from its edges. */
function* withoutEdges(file: SourceFile, span: Span): Generator<Span> {
  yield span;
  const starts = [span.start];
  const ends = [span.end];
  for (let token = file.tokenAfter(span.start); token && LEADING.test(token.text);) {
    token = file.tokenAfter(token.end);
    if (token && starts.push(token.start) > MAX_EDGE_TOKENS) break;
  }
  for (let token = file.tokenBefore(span.end); token && TRAILING.test(token.text);) {
    token = file.tokenBefore(token.start);
    if (token && ends.push(token.end) > MAX_EDGE_TOKENS) break;
  }
  const parts = starts.flatMap((start) => ends.flatMap((end) => (start < end ? { start, end } : [])));
  yield* parts.slice(1);
}

function expressionAround(node: Node): Expression | undefined {
  for (let each: Node | undefined = node; each; each = each.parent) {
    if (isExpression(each)) return each;
    if (isStatement(each) || each.kind === "ClassBody" || each.kind === "SwitchCase") break;
  }
  return undefined;
}

/**
 * The sibling statements that are selected whole. The last may lack its closing `;` or brackets, and a `{`, an
 * `else` or a `case` label may come before the first. Empty for a cursor, and where the selection cuts a statement.
 */
export function selectedStatements(file: SourceFile, selection: Span): Statement[] {
  let span = trimSelection(file, selection);
  const first = span.start < span.end ? file.tokenAfter(span.start) : undefined;
  if (first?.text === "else") span = trimSelection(file, { start: first.end, end: span.end });
  if (!first || span.start >= span.end) return [];
  const node = nodeAt(file.unit, span);
  if (node.kind === "SwitchCase" || (node.kind === "Block" && !contains(span, node)))
    return coveredAmong(file, node.statements, span);
  const statement = isStatement(node) ? node : node.parent;
  if (!statement || !isStatement(statement) || !covers(file, span, statement)) return [];
  if (statement.kind === "ExpressionStatement" && !isStatementExpression(statement.expression)) return [];
  const inside = statement.kind === "Block" ? [...statement.statements] : [];
  return standsAsStatement(statement) ? [statement] : inside;
}

function coveredAmong(file: SourceFile, statements: readonly Statement[], span: Span): Statement[] {
  const touched = statements.filter((statement) => overlaps(statement, span));
  return touched.length > 0 && covers(file, span, spanning(touched[0], touched[touched.length - 1]))
    ? touched
    : [];
}

/** But for the tokens that close the code. */
function covers(file: SourceFile, span: Span, code: Span): boolean {
  if (span.start > code.start) return false;
  let next = file.tokenAfter(span.end);
  while (next && next.start < code.end && /^[;})]$/.test(next.text)) next = file.tokenAfter(next.end);
  return !next || next.start >= code.end;
}

/** Whether any other statement could stand there: not so a method's body, or a part of a `for` header. */
export function standsAsStatement(node: Node): node is Statement {
  const { parent } = node;
  switch (parent?.kind) {
    case "Block":
      return true;
    case "SwitchCase":
      return node.start >= parent.separator.end;
    case "IfStatement":
      return node !== parent.condition;
    case "LabeledStatement":
    case "WhileStatement":
    case "DoStatement":
    case "ForStatement":
    case "EnhancedForStatement":
      return node === parent.body;
    default:
      return false;
  }
}
