// Which comments belong to which code.
import { countLineEnds, lineStartOf, opensLine } from "../syntax/lines.ts";
import type { Token } from "../syntax/scanner.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Block, ClassBody, Node, Span } from "../syntax/tree.ts";
import { fileOf } from "../syntax/walk.ts";
import type { FileSpan } from "./code.ts";

export function endsLine(file: SourceFile, offset: number): boolean {
  const rest = /[ \t]*(?:[\r\n]|$)/y;
  rest.lastIndex = offset;
  return rest.test(file.text);
}

/** A statement or declaration with its Javadoc, the comments right above it and those that end its line. */
export function extentOf(node: Node): FileSpan {
  const file = fileOf(node);
  return { file, start: startOfLeadingComments(file, node), end: endOfTrailingComments(file, node.end) };
}

export function withTrailingComments(node: Node): FileSpan {
  const file = fileOf(node);
  return { file, start: node.start, end: endOfTrailingComments(file, node.end) };
}

function startOfLeadingComments(file: SourceFile, node: Node): number {
  const previous = file.tokenBefore(node.start);
  const comments = file.commentsIn({ start: previous?.end ?? 0, end: node.start });
  let start = node.start;
  for (const comment of comments.toReversed()) {
    const isOnSameLine = file.lineOf(comment.end) === file.lineOf(node.start);
    const trailsPrevious =
      previous &&
      (file.lineOf(comment.start) === file.lineOf(previous.end) ||
        comment.end <= endOfTrailingComments(file, previous.end));
    if (trailsPrevious && !isOnSameLine) break;
    const isJavadoc = comment.text.startsWith("/**") && "modifiers" in node && start === node.start;
    const isDetached = countLineEnds(file.text.slice(comment.end, start)) > 1;
    // With nothing before it, a detached comment is the file's header.
    if (isDetached && !(isJavadoc && previous)) break;
    if (!previous && node.kind === "ImportDeclaration") break;
    start = comment.start;
  }
  return start;
}

/** The end of the comments between the offset and the end of its line, if no code follows them there. */
export function endOfTrailingComments(file: SourceFile, offset: number): number {
  const next = file.tokenAfter(offset)?.start ?? file.text.length;
  let last: Token | undefined;
  for (const comment of file.commentsIn({ start: offset, end: next })) {
    const isOnLine = file.lineOf(comment.start) === file.lineOf(last?.end ?? offset);
    if (!isOnLine && !(last && continuesComment(file, last, comment))) break;
    last = comment;
  }
  return last && endsLine(file, last.end) ? last.end : offset;
}

/** A line comment goes on in one that is aligned right below it, on a line without code. */
export function continuesComment(file: SourceFile, first: Token, second: Token): boolean {
  const columnOf = ({ start }: Token): number => start - lineStartOf(file.text, start);
  return (
    [first, second].every(({ kind }) => kind === "lineComment") &&
    file.lineOf(second.start) === file.lineOf(first.start) + 1 &&
    columnOf(first) === columnOf(second) &&
    opensLine(file.text, second.start)
  );
}

/** What stands between the braces, comments included, without the white space round it. */
export function insideOf(braces: Block | ClassBody): FileSpan {
  return trimmed(fileOf(braces), { start: braces.start + 1, end: braces.end - 1 });
}

export function trimmed(file: SourceFile, span: Span): FileSpan {
  const text = file.textOf(span);
  const end = span.start + text.trimEnd().length;
  return { file, start: Math.min(end, span.end - text.trimStart().length), end };
}

/** The white space, perhaps none, that ends at the offset. */
export function spaceBefore(text: string, offset: number): Span {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1])) start--;
  return { start, end: offset };
}

export function spaceAfter(text: string, offset: number): Span {
  let end = offset;
  while (end < text.length && /\s/.test(text[end])) end++;
  return { start: offset, end };
}
