// The space between two atoms on one line.
import { hasLineEnd } from "../../syntax/lines.ts";
import { type Atom, isComment } from "./atoms.ts";
import type { Context } from "./context.ts";
import { formerGapBefore, isInherited, piecesBefore } from "./gaps.ts";

const KEYWORDS = new Set(["if", "for", "while", "switch", "catch", "synchronized", "try"]);
const NO_SPACE_BEFORE = new Set([")", "]", ";", ",", "."]);
const NO_SPACE_AFTER = new Set(["(", "[", "."]);
const WORD = /[\p{L}\p{N}_$]/u;

export function spaceBetween(context: Context, previous: Atom, atom: Atom): string {
  const { draft, style } = context;
  if (atom.isIntact && !hasLineEnd(atom.gap)) return atom.gap;
  if (atom.text === "(" && KEYWORDS.has(previous.text)) return style.spaceAfterKeyword ? " " : "";
  if (
    previous.text === ")" &&
    !previous.origin &&
    context.placesIn().nodeAt(previous.start).kind === "Cast"
  ) {
    return style.spaceAfterCast ? " " : "";
  }
  const isTight = NO_SPACE_BEFORE.has(atom.text) || NO_SPACE_AFTER.has(previous.text);
  if (hasLineEnd(atom.gap)) return isTight ? "" : " ";
  if (atom.gap === "") return needsSpace(context, previous, atom) ? " " : "";
  const pieces = piecesBefore(draft, atom);
  const follows = pieces[0].origin;
  if (!follows && pieces.length === 1) return atom.gap;
  if (isComment(atom) && atom.origin) {
    const former = formerGapBefore(atom) ?? "";
    return former === "" || hasLineEnd(former) ? " " : former;
  }
  // Space that a removal left against a bracket goes, unless the author put it there.
  if (isTight && previous.text !== ";" && atom.origin && previous.origin) {
    const hugsPrevious = follows && draft.comesFrom(previous.end - 1, follows.file, follows.offset - 1);
    if (!NO_SPACE_BEFORE.has(atom.text)) return hugsPrevious ? draft.file.textOf(pieces[0]) : "";
    const former = formerGapBefore(atom) ?? "";
    return hasLineEnd(former) ? "" : former;
  }
  return isInherited(draft, atom) ? atom.gap : " ";
}

function needsSpace(context: Context, previous: Atom, atom: Atom): boolean {
  if (atom.kind === "lineComment") return true;
  if (atom.text === "{") return context.placeOf(atom).role === "open";
  return (previous.text === "}" || previous.text === ";") && WORD.test(atom.text[0]);
}
