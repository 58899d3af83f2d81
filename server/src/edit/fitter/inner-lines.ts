// The later lines of a comment or a text block, which follow its first.
import { LINE_END, opensLine, skipBlanks } from "../../syntax/lines.ts";
import type { Atom } from "./atoms.ts";
import type { Context } from "./context.ts";

interface Line {
  /** The line end before it. */
  readonly lineEnd: string;
  readonly indentation: string;
  readonly rest: string;
  /** The offset in the draft of the line end's last character. */
  readonly at: number;
}

function linesOf({ text, start }: Atom): Line[] {
  return [...text.matchAll(/(\r\n?|\n)([ \t]*)([^\r\n]*)/g)].map(
    ({ 1: lineEnd, 2: indentation, 3: rest, index }) => ({
      lineEnd,
      indentation,
      rest,
      at: start + index + lineEnd.length - 1,
    }),
  );
}

function lineEndOf({ draft, style }: Context, line: Line): string {
  return draft.originAt(line.at)?.isKept ? line.lineEnd : style.lineEnd;
}

/** Whether a line of an existing atom starts as it did. */
function isAsItWas({ draft }: Context, { origin }: Atom, { at, indentation }: Line): boolean {
  const from = draft.originAt(at);
  if (!from || from.file !== origin?.file) return false;
  const { file, offset } = from;
  const { length } = indentation;
  return (
    skipBlanks(file.text, offset + 1) === offset + 1 + length &&
    draft.comesFrom(at + length, file, offset + length)
  );
}

export function writeComment(context: Context, comment: Atom): string {
  const { draft } = context;
  const { origin, column } = comment;
  const formerColumn = origin && context.formerColumn(origin.file, origin.offset);
  const stays = origin?.isKept === true && formerColumn === column;
  let text = comment.text.split(LINE_END, 1)[0];
  const lines = linesOf(comment);
  // Generated lines without a star keep their distance from the comment's start.
  const margin =
    comment.gap.length - Math.max(comment.gap.lastIndexOf("\n"), comment.gap.lastIndexOf("\r")) - 1;
  let starIndentation = context.indentation(column + 1, column);
  for (const line of lines) {
    const from = draft.originAt(line.at);
    const isExisting = from && isAsItWas(context, comment, line);
    let indentation: string;
    if (isExisting && stays) indentation = line.indentation;
    else if (line.rest === "") indentation = "";
    else if (isExisting && formerColumn !== undefined) {
      indentation = context.indentation(
        context.formerWidth(from.file, line.indentation) - formerColumn + column,
        column,
      );
    } else if (line.rest.startsWith("*")) indentation = starIndentation;
    else indentation = context.indentation(column + Math.max(0, line.indentation.length - margin), column);
    if (line.rest.startsWith("* ")) starIndentation = indentation;
    if (!from?.isKept) text = text.replace(/[ \t]+$/, "");
    text += lineEndOf(context, line) + indentation + line.rest;
  }
  return text;
}

/** Only the white space that all lines share is replaced, and that is no part of the value (JLS 3.10.6). */
export function writeTextBlock(context: Context, block: Atom): string {
  const lines = linesOf(block);
  const shared = sharedIndentation(lines);
  // A Unicode escape may be white space or a line end, which would make other lines than we see.
  const hidesLines = /\\u+00[02][09acd]/i.test(block.text);
  const wasIndentedByEdit = block.origin && lines.some((line) => !isAsItWas(context, block, line));
  const indentation = hidesLines || wasIndentedByEdit ? shared : indentationOfContent(context, block, shared);
  let text = block.text.split(LINE_END, 1)[0];
  for (const line of lines) {
    text += lineEndOf(context, line);
    if (line.rest !== "") text += indentation + line.indentation.slice(shared.length) + line.rest;
    else if (indentation === shared) text += line.indentation;
  }
  return text;
}

function sharedIndentation(lines: readonly Line[]): string {
  let shared: string | undefined;
  for (const { indentation, rest } of lines) {
    if (rest === "") continue;
    shared ??= indentation;
    while (!indentation.startsWith(shared)) shared = shared.slice(0, -1);
  }
  return shared ?? "";
}

function indentationOfContent(context: Context, block: Atom, shared: string): string {
  const { origin, leader = block } = block;
  const regular = (): number => leader.indent + (leader === block ? 0 : context.style.continuationIndent);
  if (!origin) return context.indentation(regular());
  const { file, offset } = origin;
  const formerIndent = context.formerIndent(file, offset);
  if (shared === "" || (origin.isKept && formerIndent === leader.indent)) return shared;
  const depth = context.convert(file, context.formerWidth(file, shared)) - formerIndent + leader.indent;
  const joinedLine = leader !== block && opensLine(file.text, offset) && depth <= leader.indent;
  return context.indentation(joinedLine ? regular() : depth);
}
