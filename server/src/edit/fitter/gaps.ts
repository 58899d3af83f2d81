// What the draft says of the white space before an atom, where edits may have joined several pieces of it.
import {
  countLineEnds,
  hasLineEnd,
  isLineEnd,
  lineEndOf,
  lineStartOf,
  skipBlanks,
  spaceAfter,
  spaceBefore,
} from "../../syntax/lines.ts";
import type { Atom } from "./atoms.ts";
import type { Draft, Segment } from "./draft.ts";

export function piecesBefore(draft: Draft, atom: Atom): Segment[] {
  return draft.piecesOf({ start: atom.start - atom.gap.length, end: atom.start });
}

/** The white space that stood before an existing atom. */
export function formerGapBefore({ origin }: Atom): string | undefined {
  return origin && spaceBefore(origin.file.text, origin.offset);
}

export function formerGapAfter(draft: Draft, atom: Atom): string | undefined {
  const origin = draft.originAt(atom.end - 1);
  return origin && spaceAfter(origin.file.text, origin.offset + 1);
}

/** Whether the gap is one whole gap of existing code, whatever became of the tokens on either side. */
export function isInherited(draft: Draft, atom: Atom): boolean {
  if (atom.isIntact) return true;
  const pieces = piecesBefore(draft, atom);
  const origin = pieces.at(0)?.origin;
  if (pieces.length !== 1 || !origin) return false;
  return (
    spaceBefore(origin.file.text, origin.offset) === "" &&
    spaceAfter(origin.file.text, origin.offset) === atom.gap
  );
}

/** Whether the atom starts text that replaces other text. */
export function startsReplacement(draft: Draft, atom: Atom): boolean {
  const applied = draft.editFrom(atom.start + 1);
  return applied?.start === atom.start && applied.edit.end > applied.edit.start;
}

export interface LineEnds {
  readonly existing: number;
  readonly generated: number;
}

/** The most that any one piece asks for, so that joining two pieces makes no blank line. */
export function lineEndsBefore(draft: Draft, atom: Atom): LineEnds {
  let [existing, generated] = [0, 0];
  let afterKeptLine = false;
  for (const piece of piecesBefore(draft, atom)) {
    const { origin } = piece;
    const text = draft.file.textOf(piece);
    const count = countLineEnds(text);
    // A piece that starts a line lacks the line end before it: each of its own closes a blank line.
    const startsLine = origin
      ? origin.isKept && isLineEnd(origin.file.text[origin.offset - 1])
      : afterKeptLine;
    const wanted = count > 0 && startsLine ? count + 1 : count;
    if (origin) existing = Math.max(existing, wanted);
    else generated = Math.max(generated, Math.min(wanted, 2));
    afterKeptLine = origin?.isKept === true && isLineEnd(text.at(-1));
  }
  return { existing, generated };
}

/** The line ends before an atom, as text. Lines that no edit touched keep their trailing white space. */
export function writeLineEnds(draft: Draft, atom: Atom, lineIsKept: boolean, lineEnd: () => string): string {
  const { previous, breaks } = atom;
  const last = previous && draft.originAt(previous.end - 1);
  const after = last?.isKept ? spaceAfter(last.file.text, last.offset + 1) : "";
  const before = atom.origin?.isKept ? (formerGapBefore(atom) ?? "") : "";
  const tail = hasLineEnd(after) ? throughLineEnd(after) : lineEnd();
  const former = [after, before].find((gap) => countLineEnds(gap) === breaks);
  const blankLines = former
    ? former.slice(throughLineEnd(former).length, lineStartOf(former, former.length))
    : breaks > 1
      ? lineEnd().repeat(breaks - 1)
      : "";
  return (lineIsKept ? tail : tail.slice(skipBlanks(tail, 0))) + blankLines;
}

function throughLineEnd(text: string): string {
  const end = lineEndOf(text, 0);
  return text.slice(0, end + (text.startsWith("\r\n", end) ? 2 : 1));
}
