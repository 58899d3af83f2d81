// Eclipse marks the strings that need no translation by their number on the line: `//$NON-NLS-2$`.
import type { Token } from "../syntax/scanner.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import type { Draft, Splice } from "./draft.ts";
import { spaceBefore } from "./extent.ts";

const TRAILING_TAGS = /(?:\/\/ ?\$NON-NLS-\d+\$[ \t]*)+$/;

/** Such a comment has no place of its own: it is written again wherever its strings go. */
export function isOnlyTags(comment: Token): boolean {
  return TRAILING_TAGS.exec(comment.text)?.index === 0;
}

/** Gives each changed line the tags of the strings that it now holds. */
export function renumberTags(draft: Draft): void {
  const sources = new Set(draft.pieces.map((piece) => piece.file));
  if (![...sources].some((file) => file.text.includes("$NON-NLS-"))) return;
  const { file } = draft;
  const lines = new Set<number>();
  for (const { after } of draft.differences()) {
    for (let line = file.lineOf(after.start); line <= file.lineOf(after.end); line++) lines.add(line);
  }
  draft.apply([...lines].flatMap((line) => retagged(draft, line) ?? []));
}

function retagged(draft: Draft, line: number): Splice | undefined {
  const { file } = draft;
  const span = spanOfLine(file, line);
  const wanted = stringsIn(file, span).flatMap((token, index) => {
    const piece = draft.pieceAt(token.start);
    return piece && isTagged(piece.file, piece.from + token.start - piece.start) ? [index + 1] : [];
  });
  const present = tagsIn(file, span);
  const endsInTextBlock = file.tokenAfter(file.tokenBefore(span.end)?.end ?? 0)?.kind === "textBlock";
  if (wanted.join() === present.numbers.join() || endsInTextBlock || file.tokensIn(span).length === 0)
    return undefined;
  const text = wanted.map((number) => ` //$NON-NLS-${number}$`).join("");
  return { start: spaceBefore(file.text, present.start).start, end: span.end, text };
}

function isTagged(file: SourceFile, offset: number): boolean {
  const span = spanOfLine(file, file.lineOf(offset));
  return tagsIn(file, span).numbers.includes(
    stringsIn(file, span).findIndex((each) => each.start === offset) + 1,
  );
}

function tagsIn(file: SourceFile, line: Span): { start: number; numbers: number[] } {
  const tags = TRAILING_TAGS.exec(file.commentsIn(line).at(-1)?.text ?? "")?.[0] ?? "";
  return { start: line.end - tags.length, numbers: (tags.match(/\d+/g) ?? []).map(Number) };
}

function stringsIn(file: SourceFile, line: Span): Token[] {
  return file.tokensIn(line).filter((token) => token.kind === "string");
}

function spanOfLine(file: SourceFile, line: number): Span {
  const start = file.lineStarts[line];
  return {
    start,
    end: start + file.text.slice(start, file.lineStarts.at(line + 1)).replace(/[\r\n]+$/, "").length,
  };
}
