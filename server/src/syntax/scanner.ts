// Text to tokens (JLS 3).
import { IDENTIFIER_PATTERN } from "./keywords.ts";
import type { Span } from "./tree.ts";
import { type Translation, translateUnicodeEscapes } from "./unicode-escapes.ts";
import { nextHash, wordAt } from "./words.ts";

export type TokenKind =
  | "identifier"
  | "keyword"
  | "operator"
  | "number"
  | "char"
  | "string"
  | "textBlock"
  | "lineComment"
  | "blockComment"
  | "invalid"
  | "end";

export interface Token extends Span {
  readonly kind: TokenKind;
  /** With Unicode escapes translated. */
  readonly text: string;
  /** Where the scanner found it, for `Scanner.seek`. */
  readonly position: number;
}

const NUMBER =
  /0[xX][\da-fA-F_]*(?:\.?[\da-fA-F_]*[pP][+-]?[\d_]+[fFdD]?|[lL]?)|0[bB][01_]+[lL]?|[\d_]*\.?[\d_]*(?:[eE][+-]?[\d_]+)?[lLfFdD]?/y;
const OPERATOR = /::|->|\+\+|--|&&|\|\||<<=?|[-+*/%&|^!=<>]=?|[:?~@]/y;
const REST_OF_LINE = /[^\r\n]*/y;
/** What matters when looking for a block's end: braces, and whatever may hide one. */
const BLOCK_LANDMARK = /[{}"'/]/g;
/** What may open a literal or a comment. */
const HIDES_CODE = /["'/]/g;
let unicodeIdentifier: RegExp | undefined;

export class Scanner {
  readonly #translation: Translation;
  readonly #text: string;
  readonly #comments: Token[] | undefined;
  #position = 0;

  /** Comments are skipped, and collected in `comments` if it is given. */
  constructor(source: string, comments?: Token[]) {
    this.#translation = translateUnicodeEscapes(source);
    this.#text = this.#translation.text;
    this.#comments = comments;
  }

  seek(position: number): void {
    this.#position = position;
  }

  next(comments: Token[] | undefined = this.#comments): Token {
    for (;;) {
      const start = this.#skipWhiteSpace();
      const word = this.#asciiWord(start);
      if (word) return word;
      const kind = this.#scan(start);
      if (kind !== "lineComment" && kind !== "blockComment") return this.#token(kind, start);
      comments?.push(this.#token(kind, start));
    }
  }

  /** Moves past the brace that closes `open` and returns it, much faster than by reading tokens. */
  skipBlock(open: Token): Token | undefined {
    const text = this.#text;
    let depth = 0;
    for (BLOCK_LANDMARK.lastIndex = open.position; BLOCK_LANDMARK.test(text);) {
      const at = BLOCK_LANDMARK.lastIndex - 1;
      const character = text[at];
      if (character === "{") depth++;
      else if (character !== "}") {
        this.#scan(at);
        BLOCK_LANDMARK.lastIndex = this.#position;
      } else if (--depth === 0) return this.#token(this.#scan(at), at);
    }
    return undefined;
  }

  /** Semicolons that are at least `distance` apart, found much faster than by reading tokens. */
  semicolons(distance: number): Token[] {
    const text = this.#text;
    const found: Token[] = [];
    let next = text.indexOf(";", distance);
    for (HIDES_CODE.lastIndex = 0; next >= 0;) {
      const hiding = HIDES_CODE.test(text) ? HIDES_CODE.lastIndex - 1 : text.length;
      for (; next >= 0 && next < hiding; next = text.indexOf(";", next + distance)) {
        found.push(this.#token(this.#scan(next), next));
      }
      this.#scan(hiding);
      HIDES_CODE.lastIndex = this.#position;
      if (next >= 0 && next < this.#position) next = text.indexOf(";", this.#position);
    }
    return found;
  }

  #token(kind: TokenKind, position: number, text = this.#text.slice(position, this.#position)): Token {
    const { toSource } = this.#translation;
    return toSource
      ? { kind, text, start: toSource(position), end: toSource(this.#position), position }
      : { kind, text, start: position, end: this.#position, position };
  }

  /** A keyword, or a name that is all ASCII: most tokens are one. */
  #asciiWord(start: number): Token | undefined {
    const text = this.#text;
    let hash = 0;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= 0x80) return undefined;
      if (!isAsciiLetter(code) && (end === start || code < 48 || code > 57)) break;
      hash = nextHash(hash, code);
    }
    if (end === start) return undefined;
    this.#position = end;
    const word = wordAt(text, start, end, hash);
    return this.#token(word.kind, start, word.text);
  }

  #skipWhiteSpace(): number {
    const text = this.#text;
    let at = this.#position;
    while (at < text.length && isWhiteSpace(text.charCodeAt(at))) at++;
    return at;
  }

  /** Moves past the token or comment at `start`. */
  #scan(start: number): TokenKind {
    const text = this.#text;
    if (start >= text.length) return this.#endAt(text.length, "end");
    const character = text[start];
    switch (character) {
      case "(":
      case ")":
      case "{":
      case "}":
      case "[":
      case "]":
      case ";":
      case ",":
        return this.#endAt(start + 1, "operator");
      case '"':
        return text.startsWith('"""', start)
          ? this.#quoted(start, '"""', "textBlock")
          : this.#quoted(start, '"', "string");
      case "'":
        return this.#quoted(start, "'", "char");
      case "/":
        if (text[start + 1] === "/") return this.#match(REST_OF_LINE, start, "lineComment");
        return text[start + 1] === "*" ? this.#blockComment(start) : this.#match(OPERATOR, start, "operator");
      case ".":
        if (isDigit(text[start + 1])) return this.#match(NUMBER, start, "number");
        return this.#endAt(start + (text[start + 1] === "." && text[start + 2] === "." ? 3 : 1), "operator");
      default:
        if (isDigit(character)) return this.#match(NUMBER, start, "number");
        return mayStartIdentifier(character)
          ? this.#identifier(start)
          : this.#match(OPERATOR, start, "operator");
    }
  }

  #endAt(position: number, kind: TokenKind): TokenKind {
    this.#position = position;
    return kind;
  }

  #match(pattern: RegExp, start: number, kind: TokenKind): TokenKind {
    pattern.lastIndex = start;
    return pattern.test(this.#text)
      ? this.#endAt(pattern.lastIndex, kind)
      : this.#endAt(start + 1, "invalid");
  }

  #identifier(start: number): TokenKind {
    // Unicode classes are slow to compile, and few names need them.
    return this.#match((unicodeIdentifier ??= new RegExp(IDENTIFIER_PATTERN, "uy")), start, "identifier");
  }

  #blockComment(start: number): TokenKind {
    const close = this.#text.indexOf("*/", start + 2);
    return close < 0 ? this.#endAt(this.#text.length, "invalid") : this.#endAt(close + 2, "blockComment");
  }

  #quoted(start: number, quote: string, kind: TokenKind): TokenKind {
    const text = this.#text;
    for (let at = start + quote.length; at < text.length; at++) {
      const character = text[at];
      if (character === "\\") at++;
      else if (character === quote[0] && text.startsWith(quote, at))
        return this.#endAt(at + quote.length, kind);
      else if (kind !== "textBlock" && (character === "\n" || character === "\r"))
        return this.#endAt(at, "invalid");
    }
    return this.#endAt(text.length, "invalid");
  }
}

/** Besides Java's own white space: a byte order mark, and the Control-Z that may end a file. */
function isWhiteSpace(code: number): boolean {
  return (
    code === 32 || code === 10 || code === 9 || code === 13 || code === 12 || code === 0xfeff || code === 26
  );
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= "0" && character <= "9";
}

/** `_` and `$` count as letters (JLS 3.8). */
function isAsciiLetter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || code === 95 || code === 36;
}

function mayStartIdentifier(character: string): boolean {
  const code = character.charCodeAt(0);
  return isAsciiLetter(code) || code >= 0x80;
}
