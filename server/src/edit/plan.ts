// The edits that one file is to get, by their places in its present text.
import type { Style } from "../style/style.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Node, Span } from "../syntax/tree.ts";
import type { Content } from "./code.ts";
import { spaceBefore } from "./extent.ts";

/** The order of insertions that meet at one offset and belong to the same code. */
export enum Layer {
  Suffix,
  Following,
  ClosingBrace,
  Space,
  Preceding,
  Annotation,
  Prefix,
}

export interface Edit extends Span {
  readonly content: Content;
  /** The code that an insertion belongs to. For a replacement, the node that it replaces. */
  readonly anchor: Span;
  readonly layer: Layer;
  /** An insertion that is part of the code round it, and goes where that goes: a modifier. */
  readonly isInward?: boolean;
  readonly isExpression?: boolean;
  /** The line that it empties goes too. */
  readonly isRemoval?: boolean;
  readonly dropsComments?: boolean;
}

/** The edits of each file, as `FilePlan.sortedEdits` gives them. */
export type EditsByFile = ReadonlyMap<SourceFile, readonly Edit[]>;

export class FilePlan {
  readonly edits: Edit[] = [];
  readonly #done = new Map<string, Set<Node | number>>();

  constructor(
    readonly file: SourceFile,
    readonly style: Style,
    /** The text that some content will have, for edits that depend on what it is. */
    readonly preview: (content: Content) => string,
  ) {}

  replace({ start, end }: Span, content: Content, details: Partial<Edit> = {}): void {
    this.edits.push({ start, end, content, anchor: { start, end }, layer: Layer.Space, ...details });
  }

  insert(offset: number, content: Content, anchor: Span, layer: Layer): void {
    this.edits.push({ start: offset, end: offset, content, anchor, layer });
  }

  /** Sets the white space before the offset, unless that was done already. */
  setSpaceBefore(offset: number, space: string): void {
    if (this.isFirst("space", offset)) this.replace(spaceBefore(this.file.text, offset), space);
  }

  breakLineBefore(offset: number): void {
    if (!/[\r\n]/.test(this.file.textOf(spaceBefore(this.file.text, offset))))
      this.setSpaceBefore(offset, "\n");
  }

  /** True once for each job and subject: two statements put into one braceless body share their braces. */
  isFirst(job: string, subject: Node | number): boolean {
    const done = this.#done.get(job) ?? new Set();
    this.#done.set(job, done);
    return !done.has(subject) && Boolean(done.add(subject));
  }

  /** In the order of the text, an edit before those within it. Of two on one span, the later is the outer. */
  sortedEdits(): Edit[] {
    const sorted = this.edits.map((edit, index) => ({ edit, index }));
    sorted.sort(({ edit: a, index: i }, { edit: b, index: j }) => {
      if (a.start !== b.start) return a.start - b.start;
      if (a.end > a.start && b.end > b.start) return b.end - a.end || j - i;
      return a.end - b.end || compareInsertions(a, b) || i - j;
    });
    return sorted.map(({ edit }) => edit);
  }
}

/** What ends code comes first, from the inside out; then what starts code, from the outside in. */
function compareInsertions(a: Edit, b: Edit): number {
  const side = Math.sign(a.layer - Layer.Space);
  const sizeOf = (edit: Edit): number => edit.anchor.end - edit.anchor.start;
  return side - Math.sign(b.layer - Layer.Space) || side * (sizeOf(b) - sizeOf(a)) || a.layer - b.layer;
}
