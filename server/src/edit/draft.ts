// A file's text after a change and before fitting, which knows where each part of it came from.
import type { JavaSymbol } from "../model/symbols/symbol.ts";
import type { Style } from "../style/style.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { contains, firstIndexWhere, firstStartingAt } from "../syntax/spans.ts";
import type { SimpleName, Span } from "../syntax/tree.ts";
import type { FileSpan, NewName } from "./code.ts";
import type { Edit } from "./plan.ts";
import type { RawEdit, TextEdit } from "./text-edit.ts";

/** Text that was kept from an existing file. */
export interface Piece extends Span {
  readonly file: SourceFile;
  /** Where it starts in that file. */
  readonly from: number;
  /** False if it was moved or copied. */
  readonly isInPlace: boolean;
}

/** What a name that the change wrote has to denote. */
export type Meaning =
  | NewName
  | { readonly kind: "reference"; readonly symbol: JavaSymbol }
  | { readonly kind: "className"; readonly canonicalName: string }
  | { readonly kind: "renamed"; readonly name: SimpleName };

export type Mark = Span &
  (
    | { readonly kind: "name"; readonly meaning: Meaning }
    /** May need parentheses. Nested code is not certain to be an expression. */
    | { readonly kind: "expression"; readonly isCertain: boolean }
    | { readonly kind: "edit"; readonly edit: Edit; readonly file: SourceFile }
  );

export interface Splice extends TextEdit {
  /** By offsets in the text. */
  readonly marks?: readonly Mark[];
  /** Where the text was taken from. */
  readonly source?: FileSpan;
}

export function insertion(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

export function deletion({ start, end }: Span): Splice {
  return { start, end, text: "" };
}

export class Draft {
  text = "";
  pieces: Piece[] = [];
  marks: Mark[] = [];
  #file: SourceFile | undefined;

  constructor(
    /** The file's name after the change. */
    readonly uri: string,
    /** Undefined for a new file. */
    readonly original: SourceFile | undefined,
    readonly style: Style,
  ) {}

  get file(): SourceFile {
    if (this.#file?.text !== this.text) this.#file = new SourceFile(this.uri, this.text);
    return this.#file;
  }

  marksOf<Kind extends Mark["kind"]>(kind: Kind): Extract<Mark, { kind: Kind }>[] {
    return this.marks.filter((mark): mark is Extract<Mark, { kind: Kind }> => mark.kind === kind);
  }

  /** The kept text that holds the character at the offset. */
  pieceAt(offset: number): Piece | undefined {
    const piece = this.pieces[firstIndexWhere(this.pieces, (each) => each.end > offset)];
    return piece && piece.start <= offset ? piece : undefined;
  }

  /** Each stretch that differs from the original: what it replaces there, and where it stands here. */
  differences(): { before: Span; after: Span }[] {
    const found: { before: Span; after: Span }[] = [];
    let before = 0;
    let after = 0;
    const reach = (from: number, start: number): void => {
      if (from === before && start === after) return;
      found.push({ before: { start: before, end: from }, after: { start: after, end: start } });
    };
    for (const piece of this.pieces) {
      if (!piece.isInPlace) continue;
      reach(piece.from, piece.start);
      before = piece.from + piece.end - piece.start;
      after = piece.end;
    }
    reach(this.original?.text.length ?? 0, this.text.length);
    return found;
  }

  /** What the fitter takes. */
  rawEdits(): RawEdit[] {
    return this.differences().map(({ before, after }) => ({
      ...before,
      text: this.text.slice(after.start, after.end),
      moved: this.pieces
        .slice(
          firstStartingAt(this.pieces, after.start),
          firstIndexWhere(this.pieces, ({ start }) => start > after.end),
        )
        .filter((piece) => contains(after, piece))
        .map(({ start, end, file, from }) => ({
          start: start - after.start,
          end: end - after.start,
          file,
          offset: from,
        })),
    }));
  }

  /** Splices must not overlap. Those at one offset keep their order, and fall outside the marks there. */
  apply(unsorted: readonly Splice[]): void {
    if (unsorted.length === 0) return;
    const splices = unsorted.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const pieces: Piece[] = [];
    const added: Mark[] = [];
    const shifts = [0];
    let text = "";
    let done = 0;
    for (const splice of [...splices, insertion(this.text.length, "")]) {
      this.#carryPieces({ start: done, end: splice.start }, text.length - done, pieces);
      text += this.text.slice(done, splice.start);
      if (splice.source) {
        const { file, start: from } = splice.source;
        pieces.push({
          start: text.length,
          end: text.length + splice.text.length,
          file,
          from,
          isInPlace: false,
        });
      }
      for (const mark of splice.marks ?? []) {
        added.push({ ...mark, start: text.length + mark.start, end: text.length + mark.end });
      }
      text += splice.text;
      done = splice.end;
      shifts.push(text.length - done);
    }
    const moved = (offset: number, isStart: boolean): number => {
      const index = firstIndexWhere(
        splices,
        (each) => each.end > offset || (!isStart && each.start === offset),
      );
      return Math.min(offset, splices[index]?.start ?? offset) + shifts[index];
    };
    this.marks = this.marks.map((mark) => {
      const start = moved(mark.start, true);
      return { ...mark, start, end: Math.max(start, moved(mark.end, false)) };
    });
    this.marks.push(...added);
    this.pieces = pieces;
    this.text = text;
  }

  #carryPieces(span: Span, shift: number, into: Piece[]): void {
    for (let i = firstIndexWhere(this.pieces, (each) => each.end > span.start); i < this.pieces.length; i++) {
      const piece = this.pieces[i];
      const start = Math.max(piece.start, span.start);
      const end = Math.min(piece.end, span.end);
      if (start >= end) break;
      into.push({ ...piece, start: start + shift, end: end + shift, from: piece.from + start - piece.start });
    }
  }
}
