// Where a file puts its braces, and what follows them.
import type { BracePlacement } from "@dovetail/shared/style-options";
import { opensLine } from "../../syntax/lines.ts";
import { isLoop } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node, Span, Statement } from "../../syntax/tree.ts";
import { columnsOf, indentationAt, onOneLine } from "./lines.ts";
import type { Survey } from "./survey.ts";

export type BraceKind = "typeBrace" | "methodBrace" | "blockBrace" | "expressionBrace";

const CONTROL_STATEMENT = /\b(?:if|for|while|switch|try|synchronized)\b/;
const HINTS: Partial<Record<BraceKind, RegExp>> = {
  blockBrace: CONTROL_STATEMENT,
  expressionBrace: /->\s*\{|\bnew\s[^;{]{1,200}\)\s*\{|[=(n>]\s*switch\b/,
};

/** A record is often written more compactly than the classes round it, so it speaks only where none does. */
export function inferBrace(survey: Survey, kind: BraceKind): BracePlacement | undefined {
  if (kind !== "typeBrace") return pollBrace(survey, kind);
  const isNoRecord = ({ parent }: Node): boolean =>
    parent?.kind !== "ClassDeclaration" || parent.classKind !== "record";
  return pollBrace(survey, kind, isNoRecord) ?? pollBrace(survey, kind);
}

function pollBrace(
  survey: Survey,
  kind: BraceKind,
  counts: (body: Node) => boolean = () => true,
): BracePlacement | undefined {
  const { file } = survey;
  return survey.ask<BracePlacement>({
    margin: 2,
    hint: HINTS[kind],
    headersOnly: kind === "typeBrace" || kind === "methodBrace",
    vote(node, poll) {
      const body = node.kind === "MethodDeclaration" && kind === "methodBrace" ? node.body : node;
      if (!body || braceKindOf(body) !== kind || !counts(body)) return;
      poll.add(placementOf(file, headerStartOf(body), "braces" in body ? body.braces : body));
    },
  });
}

/** Where the construct that owns these braces starts, annotations aside. */
export function headerStartOf(body: Node): number {
  const owner = "braces" in body ? body : (body.parent ?? body);
  switch (owner.kind) {
    case "ClassDeclaration":
    case "MethodDeclaration":
    case "EnumConstant":
      return (owner.modifiers.findLast((modifier) => modifier.kind === "Modifier") ?? owner.name).start;
    case "IfStatement":
      return (body === owner.elseBranch ? (owner.elseKeyword ?? owner) : owner).start;
    default:
      return owner.start;
  }
}

function braceKindOf(node: Node): BraceKind | undefined {
  if (node.kind === "SwitchStatement") return "blockBrace";
  if (node.kind === "SwitchExpression") return "expressionBrace";
  const owner = node.parent;
  if (!owner || (node.kind !== "Block" && node.kind !== "ClassBody")) return undefined;
  switch (owner.kind) {
    case "ClassDeclaration":
      return owner.isImplicit ? undefined : "typeBrace";
    case "MethodDeclaration":
      return "methodBrace";
    case "Lambda":
    case "ClassInstanceCreation":
      return "expressionBrace";
    case "TryStatement":
      return node === owner.body ? "blockBrace" : undefined;
    case "IfStatement":
    case "CatchClause":
    case "SynchronizedStatement":
      return "blockBrace";
    default:
      return isLoop(owner) ? "blockBrace" : undefined;
  }
}

function placementOf(file: SourceFile, header: number, braces: Span): BracePlacement | undefined {
  if (file.text[braces.start] !== "{" || onOneLine(file, braces.start, braces.end - 1)) return undefined;
  if (!opensLine(file.text, braces.start)) return "endOfLine";
  // Many who end lines with braces move the brace down after a wrapped header.
  if (file.lineOf(braces.start) > file.lineOf(header) + 1) return undefined;
  return standsIn(file, braces.start, header) ? "nextLineIndented" : "nextLine";
}

/** One column is a slip, not a step. */
function standsIn(file: SourceFile, inner: number, outer: number): boolean {
  return columnsOf(indentationAt(file, inner), 8) > columnsOf(indentationAt(file, outer), 8) + 1;
}

export function inferElseOnNewLine(survey: Survey): boolean | undefined {
  return survey.ask<boolean>({
    margin: 2,
    hint: /\}\s*else\b/,
    vote(node, poll) {
      if (node.kind !== "IfStatement" || !node.elseKeyword) return;
      poll.add(breaksAfter(survey.file, node.thenBranch, node.elseKeyword.start));
    },
  });
}

export function inferCatchOnNewLine(survey: Survey): boolean | undefined {
  const { file } = survey;
  return survey.ask<boolean>({
    margin: 2,
    hint: /\}\s*(?:catch|finally)\b/,
    vote(node, poll) {
      if (node.kind !== "TryStatement") return;
      const next =
        node.catches[0]?.start ?? (node.finallyBlock && file.text.indexOf("finally", node.body.end));
      if (next !== undefined) poll.add(breaksAfter(file, node.body, next));
    },
  });
}

/** A comment between the brace and the keyword forces a break, and so shows nothing. */
function breaksAfter(file: SourceFile, body: Statement, keyword: number): boolean | undefined {
  if (body.kind !== "Block" || !opensLine(file.text, body.end - 1)) return undefined;
  return file.text.slice(body.end, keyword).trim() === "" ? opensLine(file.text, keyword) : undefined;
}

export function inferIndentCase(survey: Survey): boolean | undefined {
  const { file } = survey;
  return survey.ask<boolean>({
    margin: 1,
    hint: /\bswitch\s*\(/,
    vote(node, poll) {
      if (node.kind !== "SwitchStatement" && node.kind !== "SwitchExpression") return;
      const [first] = node.cases;
      if (first && opensLine(file.text, first.start)) poll.add(standsIn(file, first.start, node.start));
    },
  });
}

export function inferAlwaysBraces(survey: Survey): boolean | undefined {
  const { file } = survey;
  const couldBeBare = (body: Statement): boolean => {
    if (body.kind !== "Block") return true;
    return body.statements.length === 1 && onOneLine(file, body.statements[0].start, body.statements[0].end);
  };
  return survey.ask<boolean>({
    margin: 4,
    hint: CONTROL_STATEMENT,
    vote(node, poll) {
      const bodies = bodiesOf(node);
      // One branch that needs braces gives them to the others.
      if (bodies.length > 0 && bodies.every(couldBeBare)) poll.add(bodies[0].kind === "Block");
    },
  });
}

function bodiesOf(node: Node): Statement[] {
  if (isLoop(node))
    return node.kind === "DoStatement" || node.body.kind === "EmptyStatement" ? [] : [node.body];
  if (node.kind !== "IfStatement") return [];
  return node.elseBranch ? [node.thenBranch, node.elseBranch] : [node.thenBranch];
}
