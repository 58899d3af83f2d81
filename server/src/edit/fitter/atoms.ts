// A region as a row of atoms, its tokens and comments. Fitting decides the white space before each.
import { countLineEnds, spaceBefore } from "../../syntax/lines.ts";
import { Scanner, type Token, type TokenKind } from "../../syntax/scanner.ts";
import type { Span } from "../../syntax/tree.ts";
import type { Draft, Origin } from "./draft.ts";

export interface Atom extends Span {
  readonly kind: TokenKind;
  /** As written. */
  readonly text: string;
  readonly origin: Origin | undefined;
  /** Undefined at the start of the file, and for a region's first atom, which stays where it is. */
  readonly previous: Atom | undefined;
  next: Atom | undefined;
  /** The white space before it in the draft. */
  readonly gap: string;
  /** It followed the same atom, after the same white space, where it came from. */
  readonly isIntact: boolean;

  /** Line ends before it. */
  breaks: number;
  /** What stands between it and the atom, or the line end, before it. */
  space: string;
  /** Its text, with the later lines of a comment or text block in place. */
  written: string;
  column: number;
  endColumn: number;
  /** The first atom on its line. */
  leader: Atom | undefined;
  /** For the first atom on a line, the depth of that line in the columns of the style. */
  indent: number;
}

export function isComment({ kind }: Atom): boolean {
  return kind === "lineComment" || kind === "blockComment";
}

/** The atom itself, or the token that follows a run of comments. */
export function tokenFrom(atom: Atom): Atom {
  let token = atom;
  while (isComment(token) && token.next) token = token.next;
  return token;
}

/** A region that reaches the end of the file ends with an empty atom. */
export function atomsOf(draft: Draft, region: Span): Atom[] {
  const { text } = draft;
  const tokens: Token[] = [];
  const scanner = new Scanner(text.slice(region.start, region.end), tokens);
  for (;;) {
    const token = scanner.next();
    if (token.kind !== "end" || region.end === text.length) tokens.push(token);
    if (token.kind === "end") break;
  }
  const atoms: Atom[] = [];
  for (const { kind, start, end } of tokens) {
    const trailing = kind === "lineComment" ? spaceBefore(text, region.start + end).length : 0;
    atoms.push(atomAt(draft, kind, region.start + start, region.start + end - trailing, atoms.at(-1)));
  }
  return atoms;
}

function atomAt(draft: Draft, kind: TokenKind, start: number, end: number, previous: Atom | undefined): Atom {
  const text = draft.text.slice(start, end);
  const gap = previous ? draft.text.slice(previous.end, start) : spaceBefore(draft.text, start);
  const origin = draft.originAt(start);
  const gapStart = (origin?.offset ?? 0) - gap.length;
  const isIntact =
    origin !== undefined &&
    origin.file.text.startsWith(gap, gapStart) &&
    (previous
      ? draft.comesFrom(previous.end - 1, origin.file, gapStart - 1)
      : gapStart === start - gap.length);
  const atom: Atom = {
    kind,
    start,
    end,
    text,
    origin,
    previous,
    next: undefined,
    gap,
    isIntact,
    breaks: countLineEnds(gap),
    space: gap,
    written: text,
    column: 0,
    endColumn: 0,
    leader: undefined,
    indent: 0,
  };
  if (previous) previous.next = atom;
  return atom;
}
