// Where bodies end in a file with a syntax error. If its braces do not pair up, indentation shows what was meant.
import { Scanner, type Token } from "../scanner.ts";
import { scan } from "../token-index.ts";
import type { SourceFile } from "../source-file.ts";
import { firstIndexWhere } from "../spans.ts";

export interface BodyEnd {
  /** The first token after the body's contents. */
  readonly stop: Token;
  /** Whether that token is the body's own closing brace. */
  readonly isClosed: boolean;
}

const INDENTATION = /[ \t]*/y;

export class Braces {
  readonly #file: SourceFile;
  /** By the start of the opening brace. */
  readonly #closers = new Map<number, Token>();
  readonly #lineLeaders: Token[] = [];
  readonly #arePaired: boolean;

  constructor(file: SourceFile) {
    this.#file = file;
    const open: number[] = [];
    let hasExtra = false;
    let lastLine = -1;
    for (const token of scan(new Scanner(file.text)).tokens) {
      if (file.lineOf(token.start) > lastLine) this.#lineLeaders.push(token);
      lastLine = file.lineOf(token.end - 1);
      if (token.text === "{") open.push(token.start);
      if (token.text !== "}") continue;
      const opener = open.pop();
      if (opener === undefined) hasExtra = true;
      else this.#closers.set(opener, token);
    }
    this.#arePaired = !hasExtra && open.length === 0;
  }

  /** For the declaration that starts at `header`. Undefined where only reading the body can tell. */
  endOfBody(open: Token, header: number): BodyEnd | undefined {
    const closer = this.#closers.get(open.start);
    if (closer && this.#arePaired) return { stop: closer, isClosed: true };
    if (closer && this.#file.lineOf(closer.start) === this.#file.lineOf(open.start)) return undefined;
    const depth = this.indentationAt(header);
    if (closer && this.indentationAt(closer.start) === depth) return { stop: closer, isClosed: true };
    return this.#endByIndentation(open, depth);
  }

  indentationAt(offset: number): number {
    const lineStart = this.#file.lineStarts[this.#file.lineOf(offset)];
    INDENTATION.lastIndex = lineStart;
    INDENTATION.test(this.#file.text);
    return INDENTATION.lastIndex - lineStart;
  }

  #endByIndentation(open: Token, depth: number): BodyEnd | undefined {
    const leaders = this.#lineLeaders;
    const first = firstIndexWhere(leaders, (token) => token.start > open.start);
    for (let i = first; i < leaders.length; i++) {
      const stop = leaders[i];
      const indentation = this.indentationAt(stop.start);
      if (stop.text === "}" && indentation <= depth) return { stop, isClosed: indentation === depth };
      // At the margin, a line may be code that is not indented at all, or not yet.
      if (indentation === depth && depth > 0) return { stop, isClosed: false };
      if (indentation === depth && i === first) break;
    }
    return undefined;
  }
}
