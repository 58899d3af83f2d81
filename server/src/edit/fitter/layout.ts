// Lays out one region: first its line ends, then line by line its indentation and wrapping.
import { hasLineEnd, lineStartOf, spaceAfter, spaceBefore } from "../../syntax/lines.ts";
import type { Span } from "../../syntax/tree.ts";
import type { TextEdit } from "../text-edit.ts";
import { type Atom, atomsOf, isComment } from "./atoms.ts";
import type { Context } from "./context.ts";
import { piecesBefore, writeLineEnds } from "./gaps.ts";
import { Indentation } from "./indentation.ts";
import { writeComment, writeTextBlock } from "./inner-lines.ts";
import { LineBreaks } from "./line-breaks.ts";
import { spaceBetween } from "./spaces.ts";
import { breaksWith, chooseBreak, mayWrap } from "./wrapping.ts";

/** No style is so narrow, so shorter lines need not ask for the line width. */
const NARROWEST_LINE = 20;

/** The changes of white space that fit a region, as edits of the draft. */
export function layOut(context: Context, region: Span): TextEdit[] {
  const atoms = atomsOf(context.draft, region);
  const lineBreaks = new LineBreaks(context, atoms);
  for (const atom of atoms) {
    if (!atom.previous || atom.kind === "end") continue;
    atom.breaks = lineBreaks.before(atom.previous, atom);
    if (atom.breaks === 0) atom.space = spaceBetween(context, atom.previous, atom);
  }
  placeAtoms(context, atoms, region.start === 0);
  return changesOf(context, atoms, region.start === 0);
}

function placeAtoms(context: Context, atoms: readonly Atom[], opensFile: boolean): void {
  const indentation = new Indentation(context, atoms);
  const wraps = new Map<Atom, boolean>();
  for (let atom = atoms.at(0); atom && atom.kind !== "end";) {
    place(context, indentation, atom, opensFile);
    const { leader = atom } = atom;
    let wrapAt: Atom | undefined;
    if (
      atom.endColumn > NARROWEST_LINE &&
      !isComment(atom) &&
      leader.previous &&
      atom.endColumn > context.style.lineWidth
    ) {
      if (!wraps.has(leader)) wraps.set(leader, mayWrap(context, leader));
      if (wraps.get(leader)) wrapAt = chooseBreak(context, indentation, atom);
    }
    for (const first of wrapAt ? breaksWith(context, wrapAt) : []) {
      first.breaks = 1;
      wraps.set(first, true);
    }
    atom = wrapAt ?? atom.next;
  }
}

function place(context: Context, indentation: Indentation, atom: Atom, opensFile: boolean): void {
  const { previous, start } = atom;
  const { text } = context.draft;
  if (previous ? atom.breaks > 0 : opensFile) {
    const indent = indentation.of(atom);
    atom.space = indent.text;
    atom.indent = indent.depth;
    atom.column = context.advance(0, indent.text);
    atom.leader = atom;
  } else if (previous) {
    atom.column = context.advance(previous.endColumn, atom.space);
    atom.leader = previous.leader;
  } else {
    atom.indent = indentation.depthAt(start);
    atom.column = context.advance(0, text.slice(lineStartOf(text, start), start));
    atom.leader = atom;
  }
  if (!hasLineEnd(atom.text)) atom.endColumn = context.advance(atom.column, atom.text);
  else {
    if (atom.kind === "blockComment") atom.written = writeComment(context, atom);
    else if (atom.kind === "textBlock") atom.written = writeTextBlock(context, atom);
    atom.endColumn = context.advance(0, atom.written.slice(lineStartOf(atom.written, atom.written.length)));
  }
}

function changesOf(context: Context, atoms: readonly Atom[], opensFile: boolean): TextEdit[] {
  const { draft, style } = context;
  const changes: TextEdit[] = [];
  let lineIsKept = true;
  for (const atom of atoms) {
    const { previous, start, breaks } = atom;
    const isKept = atom.origin?.isKept === true;
    let gap = atom.space;
    if (atom.kind === "end") gap = endOfFile(context, atom);
    else if (!previous) gap = opensFile ? startOfFile(context, atom) + atom.space : atom.gap;
    else if (breaks > 0) gap = writeLineEnds(draft, atom, lineIsKept, () => style.lineEnd) + atom.space;
    lineIsKept = isKept && (breaks > 0 || !previous || (lineIsKept && atom.isIntact));
    if (gap !== atom.gap) changes.push({ start: start - atom.gap.length, end: start, text: gap });
    if (atom.written !== atom.text) changes.push(...changesWithin(atom));
  }
  return changes;
}

/** One change for each run of white space that differs, so that offsets in a comment can be mapped. */
function changesWithin({ text, written, start }: Atom): TextEdit[] {
  const runs = /[ \t]*[\r\n][ \t\r\n]*/g;
  const after = written.match(runs) ?? [];
  return [...text.matchAll(runs)].flatMap(({ 0: run, index }, i) =>
    run === after[i] ? [] : [{ start: start + index, end: start + index + run.length, text: after[i] }],
  );
}

/** The blank lines that opened the file stay, and no others come. */
function startOfFile({ draft }: Context, first: Atom): string {
  const { text } = draft.original;
  const former = text.trim() === "" ? "" : spaceAfter(text, Number(text[0] === "\ufeff"));
  return piecesBefore(draft, first).at(0)?.origin?.isKept
    ? former.slice(0, lineStartOf(former, former.length))
    : "";
}

function endOfFile({ draft, style }: Context, { previous }: Atom): string {
  const { text } = draft.original;
  if (!previous) return "";
  if (text.trim() === "") return style.finalNewline ? style.lineEnd : "";
  return text.trimEnd().endsWith("\x1a") ? draft.text.slice(previous.end) : spaceBefore(text, text.length);
}
