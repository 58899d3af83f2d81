// The parser's state: a cursor over the tokens. The grammar is in the files beside this one.
import type { Scanner, Token } from "../scanner.ts";
import type { SyntaxProblem } from "../source-file.ts";
import type { DeferredBlock } from "./deferred-block.ts";
import type { Erroneous, Identifier, Span } from "../tree.ts";
import type { Braces } from "./braces.ts";

/** Deeper code is reported as a syntax error, so that nothing that follows the tree can overflow the stack. */
export const MAX_NESTING = 400;

export class NestedTooDeeply extends Error {
  constructor(readonly at: Span) {
    super(`The code is nested more than ${MAX_NESTING} levels deep`);
  }
}

export const NONE: readonly never[] = Object.freeze([]);

export class Parser {
  token: Token;
  /** Where the last token that was consumed ends. */
  end: number;
  /** In a case label, `A ->` starts no lambda. */
  isInCaseLabel = false;
  /** The positions of the `<` tokens that are known to open no type arguments. */
  readonly lessThans = new Set<number>();
  /** The bodies that were skipped, in source order. */
  readonly deferred: DeferredBlock[] = [];
  /** Given on the second reading of a file whose declarations have a syntax error. */
  braces: Braces | undefined = undefined;
  /** Where the text is taken to end. */
  #stop: Token | undefined = undefined;
  /** The tokens that were peeked at are those from `#consumed` up to `#scanned`. */
  readonly #ahead: Token[] = [];
  #consumed = 0;
  #scanned = 0;
  #depth = 0;

  constructor(
    readonly scanner: Scanner,
    readonly problems: SyntaxProblem[],
    public defersBodies: boolean,
    position: number = 0,
  ) {
    scanner.seek(position);
    this.token = scanner.next();
    this.end = this.token.start;
  }

  get start(): number {
    return this.token.start;
  }

  get isAtEnd(): boolean {
    return this.token.kind === "end";
  }

  get isAtIdentifier(): boolean {
    return this.token.kind === "identifier";
  }

  /** The token `distance` places ahead; 0 is the current one. */
  peek(distance: number): Token {
    if (distance === 0) return this.token;
    const index = this.#consumed + distance - 1;
    while (this.#scanned <= index) this.#ahead[this.#scanned++] = this.#scan();
    return this.#ahead[index];
  }

  /** A literal's text has its quotes, so it is never mistaken for a keyword or an operator. */
  at(text: string): boolean {
    return this.token.text === text;
  }

  next(): Token {
    const token = this.token;
    if (token.kind === "end") return token;
    this.end = token.end;
    if (this.#consumed < this.#scanned) this.token = this.#ahead[this.#consumed++];
    else this.#scanOn();
    return token;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): Span {
    if (this.at(text)) return this.span(this.next().start);
    this.report(`\`${text}\` expected`);
    return this.span(this.end);
  }

  /** From `start` to the end of the last token consumed. */
  span(start: number): Span {
    return { start, end: this.end };
  }

  identifier(): Identifier {
    if (this.isAtIdentifier) return this.word();
    this.report("A name expected");
    return { kind: "Identifier", start: this.end, end: this.end, parent: undefined, text: "" };
  }

  /** The current token as an identifier, whatever it is. */
  word(): Identifier {
    const { start, end, text } = this.next();
    return { kind: "Identifier", start, end, parent: undefined, text };
  }

  /** Reports something missing. It is placed after the last token, within the node that lacks it. */
  report(message: string, span: Span = this.span(this.end)): void {
    if (this.problems.at(-1)?.start !== span.start)
      this.problems.push({ start: span.start, end: span.end, message });
  }

  missing(what: string): Erroneous {
    this.report(`${what} expected`);
    return { kind: "Erroneous", start: this.end, end: this.end, parent: undefined };
  }

  /** Consumes a token that fits nowhere. */
  stray(): Erroneous {
    const token = this.next();
    this.report(`Unexpected \`${token.text.slice(0, 20)}\``, token);
    return { kind: "Erroneous", start: token.start, end: token.end, parent: undefined };
  }

  /** One or more items with a separator between them. */
  separated<T>(separator: string, item: (parser: Parser) => T): T[] {
    const items = [item(this)];
    while (this.accept(separator)) items.push(item(this));
    return items;
  }

  /** `(a, b)` */
  parenthesized<T>(item: (parser: Parser) => T): { items: readonly T[]; parentheses: Span } {
    const open = this.expect("(");
    if (open.start === open.end) return { items: NONE, parentheses: open };
    const items = this.at(")") ? NONE : this.separated(",", item);
    this.expect(")");
    return { items, parentheses: this.span(open.start) };
  }

  nested<T>(parse: (parser: Parser) => T): T {
    if (++this.#depth > MAX_NESTING) throw new NestedTooDeeply(this.token);
    const result = parse(this);
    this.#depth--;
    return result;
  }

  /** Like `nested`, but code that is too deep is reported, and `recover` reads it again from its start. */
  nestedOr<T>(parse: (parser: Parser) => T, recover: (parser: Parser) => T): T {
    const { token, end, isInCaseLabel } = this;
    const depth = this.#depth;
    const stop = this.#stop;
    try {
      return this.nested(parse);
    } catch (error) {
      if (!(error instanceof NestedTooDeeply)) throw error;
      this.report(error.message, error.at);
      [this.#depth, this.#stop, this.end, this.isInCaseLabel] = [depth, stop, end, isInCaseLabel];
      this.#moveTo(token);
      return recover(this);
    }
  }

  /** Parses as if the text ended before `stop`, so that no syntax error reaches past it. Then moves there. */
  upTo<T>(stop: Token, parse: (parser: Parser) => T): T {
    const outer = this.#stop;
    const nearer = outer && outer.position < stop.position ? outer : stop;
    this.#stop = nearer;
    this.#moveTo(this.token);
    const result = parse(this);
    this.#stop = outer;
    this.#moveTo(nearer);
    return result;
  }

  /** Consumes the block at the current token unread, and returns its closing brace. Nothing, if it has none. */
  skipBlock(): Token | undefined {
    const close = this.scanner.skipBlock(this.token);
    if (close) this.end = close.end;
    else this.scanner.seek(this.token.position);
    this.#scanOn();
    return close;
  }

  #moveTo(token: Token): void {
    this.scanner.seek(token.position);
    this.#scanOn();
  }

  #scanOn(): void {
    this.#consumed = this.#scanned = 0;
    this.token = this.#scan();
  }

  #scan(): Token {
    const token = this.scanner.next();
    const stop = this.#stop;
    return stop && token.position >= stop.position
      ? { ...stop, kind: "end", text: "", end: stop.start }
      : token;
  }
}
