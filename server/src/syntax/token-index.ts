// A file's tokens, scanned a stretch at a time: after a keystroke, only those near the cursor are wanted.
import type { Scanner, Token } from "./scanner.ts";
import { firstIndexWhere, firstStartingAt } from "./spans.ts";
import type { Span } from "./tree.ts";

/** A token's place, where scanning can begin. */
type Landmark = Pick<Token, "start" | "position">;

export interface Scanned {
  readonly tokens: readonly Token[];
  readonly comments: readonly Token[];
}

/** From a scanner position up to an offset. */
export function scan(scanner: Scanner, position: number = 0, end: number = Infinity): Scanned {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  scanner.seek(position);
  for (
    let token = scanner.next(comments);
    token.kind !== "end" && token.start < end;
    token = scanner.next(comments)
  ) {
    tokens.push(token);
  }
  return { tokens, comments };
}

/** In characters. */
const STRETCH_LENGTH = 600;

export class TokenIndex {
  readonly #scanner: Scanner;
  readonly #landmarks: readonly Landmark[];
  readonly #stretches: (Scanned | undefined)[] = [];
  readonly #whole: { tokens?: Token[]; comments?: Token[] } = {};

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#landmarks = [{ start: 0, position: 0 }, ...scanner.semicolons(STRETCH_LENGTH)];
  }

  all(kind: keyof Scanned): readonly Token[] {
    return (this.#whole[kind] ??= this.#landmarks.flatMap((_, index) => this.#stretch(index)[kind]));
  }

  within(kind: keyof Scanned, span: Span): Token[] {
    let found: Token[] = [];
    for (let index = this.#indexAt(span.start); this.#landmarks[index]?.start < span.end; index++) {
      const items = this.#stretch(index)[kind];
      const from = firstStartingAt(items, span.start);
      const part = items.slice(
        from,
        firstIndexWhere(items, (item) => item.end > span.end),
      );
      if (found.length === 0) found = part;
      else for (const item of part) found.push(item);
    }
    return found;
  }

  /** The token or comment that holds the character at the offset. */
  at(kind: keyof Scanned, offset: number): Token | undefined {
    const items = this.#stretch(this.#indexAt(offset))[kind];
    const item: Token | undefined = items[firstIndexWhere(items, ({ end }) => end > offset)];
    return item && item.start <= offset ? item : undefined;
  }

  after(offset: number): Token | undefined {
    const index = this.#indexAt(offset);
    const { tokens } = this.#stretch(index);
    return tokens[firstStartingAt(tokens, offset)] ?? this.#neighbour(index + 1)?.[0];
  }

  before(offset: number): Token | undefined {
    const index = this.#indexAt(offset);
    const { tokens } = this.#stretch(index);
    return (
      tokens[firstIndexWhere(tokens, ({ end }) => end > offset) - 1] ?? this.#neighbour(index - 1)?.at(-1)
    );
  }

  #indexAt(offset: number): number {
    return Math.max(0, firstStartingAt(this.#landmarks, offset + 1) - 1);
  }

  #neighbour(index: number): readonly Token[] | undefined {
    return index in this.#landmarks ? this.#stretch(index).tokens : undefined;
  }

  #stretch(index: number): Scanned {
    return (this.#stretches[index] ??= scan(
      this.#scanner,
      this.#landmarks[index].position,
      this.#landmarks[index + 1]?.start,
    ));
  }
}
