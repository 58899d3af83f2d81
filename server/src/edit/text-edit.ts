import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";

/** Replaces a span of a text. All edits of one list count offsets in the same, unedited text. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** A part of an edit's text, by offsets in that text, that is a verbatim copy of existing code. */
export interface MovedPiece extends Span {
  readonly file: SourceFile;
  /** Where the copy starts in `file`. */
  readonly offset: number;
}

/** An edit before fitting. */
export interface RawEdit extends TextEdit {
  readonly moved?: readonly MovedPiece[];
}

/** By position. Insertions at one offset keep their order, and precede a replacement that starts there. */
export function sortEdits<Edit extends TextEdit>(edits: readonly Edit[]): Edit[] {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  sorted.forEach((edit, i) => {
    if (edit.end < edit.start || edit.start < (i > 0 ? sorted[i - 1].end : 0)) {
      throw new RangeError(`The edit of ${edit.start}-${edit.end} is reversed or overlaps another`);
    }
  });
  return sorted;
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let at = 0;
  for (const edit of sortEdits(edits)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  if (at > text.length) throw new RangeError(`An edit ends at ${at}, past the end of the text`);
  return result + text.slice(at);
}
