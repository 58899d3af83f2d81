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
 * The expression that is selected, with or without a `;` after it. A cursor, or a selected method or field
 * name, means the innermost expression there.
 */
export function selectedExpression(file: SourceFile, selection: Span): Expression | undefined {
  let span = trimSelection(file, selection);
  if (span.end > span.start + 1 && file.text[span.end - 1] === ";") {
    span = trimSelection(file, { start: span.start, end: span.end - 1 });
  }
  const node = selectedNode(file, span);
  if (span.start < span.end && node.kind !== "Identifier") {
    return isExpression(node) && contains(span, node) ? node : undefined;
  }
  for (let each: Node | undefined = node; each; each = each.parent) {
    if (isExpression(each)) return each;
    if (isStatement(each) || each.kind === "ClassBody" || each.kind === "SwitchCase") break;
  }
  return undefined;
}

/**
 * The sibling statements that are selected whole; the last `;` may be missing. Empty for a cursor, and where
 * the selection cuts a statement.
 */
export function selectedStatements(file: SourceFile, selection: Span): Statement[] {
  const span = trimSelection(file, selection);
  if (span.start === span.end) return [];
  const next = file.tokenAfter(span.end);
  const whole = next?.text === ";" && file.text[span.end - 1] !== ";" ? spanning(span, next) : span;
  const node = nodeAt(file.unit, whole);
  if (isStatement(node) && contains(whole, node)) {
    if (node.kind === "ExpressionStatement" && !isStatementExpression(node.expression)) return [];
    const inside = node.kind === "Block" ? [...node.statements] : [];
    return standsAsStatement(node) ? [node] : inside;
  }
  if (node.kind !== "Block" && node.kind !== "SwitchCase") return [];
  const touched = node.statements.filter((statement) => overlaps(statement, whole));
  if (touched.length === 0) return [];
  const covered = spanning(touched[0], touched[touched.length - 1]);
  return covered.start === whole.start && contains(whole, covered) ? touched : [];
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
