// How a file wraps its lines, and where.
import { opensLine } from "../../syntax/lines.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node, Span } from "../../syntax/tree.ts";
import type { LayerOptions } from "../layer.ts";
import type { Indentation } from "./indentation.ts";
import { columnsOf, indentationAt, lineText, onOneLine } from "./lines.ts";
import type { Survey } from "./survey.ts";

type Continuation = Pick<LayerOptions, "continuationIndent" | "continuationLevels">;

const WRAPPED_LINE = /[(,=+&|?>-][ \t]*[\r\n]|[\r\n][ \t]*(?:[.+&|?:=-]|throws\b)/;
const ASSUMED_TAB_WIDTH = 4;

export function inferContinuation(survey: Survey, indentation: Indentation | undefined): Continuation {
  const { file } = survey;
  const tabWidth = indentation?.tabWidth ?? ASSUMED_TAB_WIDTH;
  const level = indentation?.indentSize ?? tabWidth;
  const columns = survey.ask<number>({
    margin: 3,
    hint: WRAPPED_LINE,
    vote(node, poll) {
      const span = wrappablePartOf(node);
      const offset = span && continuationOffset(file, span, tabWidth);
      // Any other offset lines something up.
      if (offset && [level, 2 * level, 4, 8].includes(offset)) poll.add(offset);
    },
  });
  if (columns === undefined) return {};
  return indentation ? { continuationLevels: columns / level } : { continuationIndent: columns };
}

function wrappablePartOf(node: Node): Span | undefined {
  switch (node.kind) {
    case "ExpressionStatement":
    case "ReturnStatement":
    case "ThrowStatement":
    case "ConstructorInvocation":
      return node;
    case "LocalVariableDeclaration":
    case "FieldDeclaration":
      return node.declarators.length === 1 ? { start: node.type.start, end: node.end } : undefined;
    case "IfStatement":
    case "WhileStatement":
      return { start: node.start, end: node.condition.end };
    case "MethodDeclaration":
      return { start: node.name.start, end: (node.throws.at(-1) ?? node.parentheses ?? node.name).end };
    default:
      return undefined;
  }
}

/** By how much the second line stands in from the first, unless it is a body or is aligned with something. */
function continuationOffset(file: SourceFile, span: Span, tabWidth: number): number | undefined {
  if (onOneLine(file, span.start, span.end)) return undefined;
  const line = file.lineOf(span.start);
  const first = lineText(file, line).trim();
  const second = lineText(file, line + 1).trim();
  if (/\{|"""/.test(first) || /^(?:$|[{})]|\/[/*])/.test(second)) return undefined;
  const depthOf = (each: number): number => columnsOf(indentationAt(file, file.lineStarts[each]), tabWidth);
  const offset = depthOf(line + 1) - depthOf(line);
  const isAligned = /(?:\(|= )$/.test(first.slice(0, offset)) || (second[0] === "." && first[offset] === ".");
  return isAligned && offset < first.length ? undefined : offset;
}

export function inferWrapBeforeOperator(survey: Survey): boolean | undefined {
  const { file } = survey;
  return survey.ask<boolean>({
    margin: 3,
    hint: /[+&|-][ \t]*[\r\n]|[\r\n][ \t]*[+&|-]/,
    vote(node, poll) {
      if (node.kind !== "Binary") return;
      if (opensLine(file.text, node.operatorSpan.start)) poll.add(true);
      else if (opensLine(file.text, node.right.start)) poll.add(false);
    },
  });
}

const WIDE_LIMITS = [120, 140, 160, 200];
const SAMPLE_LENGTH = 100_000;
/** Not the lines that nobody wraps to the width of code: comments, imports, lone strings and data. */
const CODE_LINES =
  /^(?=.{1,999}$)(?![ \t\f]*(?:$|\/[/*]|\*|import\s|package\s|(?:\+[ \t]*)?".*"[^\w\r\n]*$)).+/gm;
const WRAP_AT_END = /[(,=+&|]$/;
const WRAP_AT_START = /^\s*(?:[.+&|?:]|throws\b)/;

/**
 * The narrowest usual width that nearly all lines keep to. Short lines alone do not show a limit, so a
 * narrow one also takes lines that were wrapped although the next width would have held them.
 */
export function inferLineWidth({ text }: SourceFile, tabWidth = ASSUMED_TAB_WIDTH): number | undefined {
  const lines = text.slice(0, SAMPLE_LENGTH).match(CODE_LINES) ?? [];
  const widths = lines.map((line) => columnsOf(line, tabWidth));
  const wide = widths.filter((width) => width > 80);
  const holds = (limit: number): boolean =>
    wide.filter((width) => width > limit).length <= lines.length / 100;
  const wrapsAt = (limit: number): number =>
    lines.filter((line, i) => {
      const next = lines[i + 1] ?? "";
      const joined = widths[i] + 1 + next.trimStart().length;
      return joined > limit && joined <= limit + 20 && (WRAP_AT_END.test(line) || WRAP_AT_START.test(next));
    }).length;

  if (holds(80) && wrapsAt(80) >= 3) return 80;
  if (holds(100) && wrapsAt(100) >= 1 && (!holds(80) || wrapsAt(100) >= 3)) return 100;
  if (holds(80)) return undefined;
  return WIDE_LIMITS.find(holds) ?? WIDE_LIMITS.at(-1);
}
