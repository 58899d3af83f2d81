// What every step of one fit shares: the draft, the style, and measurements of existing code.
import { evidenceOf } from "../../style/infer/file-evidence.ts";
import type { Style } from "../../style/style.ts";
import { advance, indentationOf, lineStartOf } from "../../syntax/lines.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Atom } from "./atoms.ts";
import type { Draft, Origin } from "./draft.ts";
import { type Place, Places } from "./places.ts";

type Unit = Pick<Style["measured"], "indentSize" | "tabWidth">;

export class Context {
  readonly #places = new Map<SourceFile, Places>();
  readonly #tabWidth = (): number => this.style.tabWidth;

  constructor(
    readonly draft: Draft,
    readonly style: Style,
  ) {}

  placesIn(file: SourceFile = this.draft.file): Places {
    let places = this.#places.get(file);
    if (!places) this.#places.set(file, (places = new Places(file)));
    return places;
  }

  placeOf(atom: Atom): Place {
    return this.placesIn().at(atom.start);
  }

  formerPlaceOf({ file, offset }: Origin): Place {
    return this.placesIn(file).at(offset);
  }

  /** Code from another file takes on this one's braces. A new file has the style of the code that it gets. */
  isForeign({ file }: Origin): boolean {
    return file !== this.draft.original && this.draft.original.text !== "";
  }

  /** The column at which something stood, as its own file shows it. */
  formerColumn(file: SourceFile, offset: number): number {
    return this.formerWidth(file, file.text.slice(lineStartOf(file.text, offset), offset));
  }

  formerWidth(file: SourceFile, text: string): number {
    return advance(0, text, () => this.#unitOf(file).tabWidth);
  }

  /** The depth of an existing line, in the columns of the style. */
  formerIndent(file: SourceFile, offset: number): number {
    return this.convert(file, this.formerWidth(file, indentationOf(file.text, offset)));
  }

  convert(file: SourceFile, columns: number): number {
    return columns && Math.round((columns * this.style.indentSize) / this.#unitOf(file).indentSize);
  }

  advance(column: number, text: string): number {
    return advance(column, text, this.#tabWidth);
  }

  /** White space that reaches a column, with tabs no further than `tabsUpTo`. */
  indentation(columns: number, tabsUpTo = columns): string {
    if (columns <= 0) return "";
    const { style } = this;
    if (style.insertSpaces) return " ".repeat(columns);
    const tabbed = style.tabWidth === style.indentSize ? Math.min(columns, tabsUpTo) : columns;
    const tabs = Math.floor(Math.max(0, tabbed) / style.tabWidth);
    return "\t".repeat(tabs) + " ".repeat(columns - tabs * style.tabWidth);
  }

  #unitOf(file: SourceFile): Unit {
    const { measured } = this.style;
    if (file === this.draft.original) return measured;
    const { insertSpaces, indentSize, tabWidth } = evidenceOf(file).shown;
    if (insertSpaces === undefined) return measured;
    const width = tabWidth ?? indentSize ?? this.style.indentSize;
    return { indentSize: indentSize ?? width, tabWidth: width };
  }
}
