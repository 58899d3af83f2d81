// The text with the edits applied and nothing fitted, and where each part of it came from.
import { hasLineEnd, isLineEnd, lineStartOf, skipBlanks } from "../../syntax/lines.ts";
import { Scanner, type Token } from "../../syntax/scanner.ts";
import { SourceFile } from "../../syntax/source-file.ts";
import { firstIndexWhere } from "../../syntax/spans.ts";
import type { Span } from "../../syntax/tree.ts";
import { type MovedPiece, type RawEdit, sortEdits } from "../text-edit.ts";

export interface Origin {
  readonly file: SourceFile;
  readonly offset: number;
  /** No edit covers it. Otherwise an edit moved it here. */
  readonly isKept: boolean;
}

export interface Segment extends Span {
  /** Undefined for generated text. */
  readonly origin: Origin | undefined;
}

/** Where an edit's text stands in the draft. */
export interface AppliedEdit extends Span {
  readonly edit: RawEdit;
}

export class Draft {
  readonly file: SourceFile;
  readonly segments: Segment[] = [];
  readonly edits: AppliedEdit[] = [];
  /** Where a line end was added to close a `//` comment, by offsets in the text without those. */
  readonly addedLineEnds: number[] = [];
  #text = "";

  constructor(
    readonly original: SourceFile,
    edits: readonly RawEdit[],
    parsed?: SourceFile,
  ) {
    let at = 0;
    for (const edit of sortEdits(edits)) {
      if (edit.end > original.text.length)
        throw new RangeError(`An edit ends past the end of ${original.uri}`);
      if (edit.start === edit.end && edit.text === "") continue;
      this.#keep(at, edit.start);
      this.#apply(edit);
      at = edit.end;
    }
    this.#keep(at, original.text.length);
    this.file = parsed?.text === this.#text ? parsed : new SourceFile(original.uri, this.#text);
  }

  get text(): string {
    return this.#text;
  }

  originAt(offset: number): Origin | undefined {
    const segment = this.segments.at(firstIndexWhere(this.segments, ({ end }) => end > offset));
    const origin = segment?.origin;
    return (
      origin && { file: origin.file, offset: origin.offset + offset - segment.start, isKept: origin.isKept }
    );
  }

  /** The span, cut where its origin changes. */
  piecesOf({ start, end }: Span): Segment[] {
    const pieces: Segment[] = [];
    for (let at = start, i = firstIndexWhere(this.segments, (each) => each.end > start); at < end; i++) {
      const pieceEnd = Math.min(end, this.segments[i].end);
      pieces.push({ start: at, end: pieceEnd, origin: this.originAt(at) });
      at = pieceEnd;
    }
    return pieces;
  }

  /** Whether what stands at an offset is what stood at `offset` of a file. */
  comesFrom(at: number, file: SourceFile, offset: number): boolean {
    const origin = this.originAt(at);
    return origin?.file === file && origin.offset === offset;
  }

  /** The first edit that ends at or after the offset. */
  editFrom(offset: number): AppliedEdit | undefined {
    return this.edits.at(firstIndexWhere(this.edits, ({ end }) => end >= offset));
  }

  /** Whether the text so far ends in a whole `//` comment, which must not swallow what comes next. */
  #inComment = false;

  #keep(start: number, end: number): void {
    this.#append(this.original.text.slice(start, end), { file: this.original, offset: start, isKept: true });
  }

  #apply(edit: RawEdit): void {
    const start = this.#text.length;
    if (wouldJoinComment(this.original, edit) && this.segments.at(-1)?.origin?.isKept) this.#inComment = true;
    let at = 0;
    for (const piece of (edit.moved ?? []).toSorted((a, b) => a.start - b.start)) {
      const text = edit.text.slice(piece.start, piece.end);
      if (piece.start < at || !piece.file.text.startsWith(text, piece.offset)) {
        throw new RangeError(
          `The text moved from ${piece.offset} of ${piece.file.uri} is not what stands there`,
        );
      }
      this.#append(edit.text.slice(at, piece.start), undefined);
      this.#append(text, { file: piece.file, offset: piece.offset, isKept: false });
      if (movesLineComment(piece, text)) this.#inComment = true;
      at = piece.end;
    }
    const rest = edit.text.slice(at);
    this.#append(rest, undefined);
    if (endsInLineComment(rest) && !isInsideToken(this.original, edit.start)) this.#inComment = true;
    this.edits.push({ start, end: this.#text.length, edit });
  }

  #append(text: string, origin: Origin | undefined): void {
    if (text === "") return;
    const first = skipBlanks(text, 0);
    if (this.#inComment && first < text.length) {
      this.#inComment = false;
      if (!isLineEnd(text[first])) {
        this.addedLineEnds.push(this.#text.length - this.addedLineEnds.length);
        this.#append("\n", undefined);
      }
    }
    this.segments.push({ start: this.#text.length, end: this.#text.length + text.length, origin });
    this.#text += text;
  }
}

function commentAround(file: SourceFile, offset: number): Token | undefined {
  return offset > 0 ? file.commentAt(offset - 1) : undefined;
}

function closesLineComment(file: SourceFile, offset: number): boolean {
  const { text } = file;
  const next = skipBlanks(text, offset);
  if (next < text.length && !isLineEnd(text[next])) return false;
  if (!text.slice(lineStartOf(text, offset), offset).includes("//")) return false;
  return commentAround(file, offset)?.kind === "lineComment";
}

function movesLineComment({ file, offset }: MovedPiece, text: string): boolean {
  return text !== "" && closesLineComment(file, offset + text.length);
}

/** An edit at the end of a comment may go on with its words, but not with the next line or a statement. */
function wouldJoinComment(file: SourceFile, edit: RawEdit): boolean {
  const bringsCode =
    hasLineEnd(file.textOf(edit)) || (edit.start === edit.end && /[;{}]\s*$/.test(edit.text));
  return bringsCode && closesLineComment(file, edit.start);
}

function endsInLineComment(text: string): boolean {
  if (!text.includes("//", lineStartOf(text, text.length))) return false;
  const comments: Token[] = [];
  const scanner = new Scanner(text, comments);
  while (scanner.next().kind !== "end");
  const last = comments.at(-1);
  return last?.kind === "lineComment" && last.end === text.length;
}

function isInsideToken(file: SourceFile, offset: number): boolean {
  const token = file.tokenAt(offset);
  const comment = commentAround(file, offset);
  return (token !== undefined && token.start < offset) || (comment !== undefined && offset < comment.end);
}
