// Lines that stand under something on a line above, and follow it when it moves.
import { lineStartOf, opensLine, spaceBefore } from "../../syntax/lines.ts";
import type { Node } from "../../syntax/tree.ts";
import { type Atom, isComment } from "./atoms.ts";
import type { Context } from "./context.ts";
import type { Origin } from "./draft.ts";
import type { Place } from "./places.ts";

export interface Alignment {
  readonly atom: Atom;
  /** Columns to the right of that atom. */
  readonly shift: number;
}

const LOOK_BACK = 300;
/** What an author lines up with stands just after one of these. */
const INTRODUCER = /(?:[({[=,?:]|\b(?:return|throws|throw|implements|extends|case|assert))$/;

export function alignmentOf(
  context: Context,
  atom: Atom,
  origin: Origin,
  place: Place,
  former: Place,
): Alignment | undefined {
  const { file, offset } = origin;
  const column = context.formerColumn(file, offset);
  const above = atom.previous;
  if (isComment(atom) && above?.origin && isComment(above) && atom.isIntact && atom.breaks === 1) {
    const continues = above.leader !== above || above.column !== above.indent || place.role === "item";
    if (continues && context.formerColumn(file, above.origin.offset) === column)
      return { atom: above, shift: 0 };
  }
  if (place.role !== "continuation" || former.role !== "continuation" || former.anchor === undefined)
    return undefined;
  // At the usual depth of a wrapped line, lining up is chance.
  if (
    context.formerIndent(file, offset) - context.formerIndent(file, former.anchor) ===
    context.style.continuationIndent
  ) {
    return undefined;
  }
  // An operator may hang to the left, so that its operand lines up.
  const hang =
    atom.kind === "operator" && atom.next?.isIntact && atom.next.gap === " " ? atom.text.length + 1 : 0;
  for (const candidate of enclosingAtoms(atom, place.anchor ?? 0)) {
    const from = candidate.origin;
    if (from?.file !== file || from.offset < former.anchor || from.offset >= lineStartOf(file.text, offset))
      continue;
    const distance = column - context.formerColumn(file, from.offset);
    if (opensLine(file.text, from.offset)) {
      if (distance === 0 && candidate.breaks > 0 && candidate.column === candidate.indent)
        return { atom: candidate, shift: 0 };
    } else if (distance === 0 && (isPartner(candidate, atom) || isIntroduced(from)))
      return { atom: candidate, shift: 0 };
    else if (distance === -hang && isIntroduced(from)) return { atom: candidate, shift: distance };
    if (distance === 1 && candidate.text === "(" && candidate.next?.breaks === 0)
      return { atom: candidate, shift: 1 };
  }
  return undefined;
}

/** The nearest line above that starts another part of the same list, chain or run of operators. */
export function siblingAbove(context: Context, atom: Atom, { node }: Place): Atom | undefined {
  for (const candidate of enclosingAtoms(atom, node.start + 1)) {
    if (candidate.breaks === 0 || /^[)\]}]$/.test(candidate.text)) continue;
    const place = context.placeOf(candidate);
    if (place.role !== "continuation" || isInList(place.node, candidate) !== isInList(node, atom)) continue;
    if (place.node === node || (place.node.start === node.start && !isInList(node, atom))) return candidate;
  }
  return undefined;
}

function isInList(node: Node, { start }: Atom): boolean {
  const parentheses = "parentheses" in node ? node.parentheses : undefined;
  return parentheses !== undefined && parentheses.start < start && start < parentheses.end;
}

/** Backwards from an atom, leaving out what stands in brackets that closed before it. */
function* enclosingAtoms(atom: Atom, start: number): Iterable<Atom> {
  let depth = 0;
  let left = LOOK_BACK;
  for (let each = atom.previous; each && each.start >= start && left-- > 0; each = each.previous) {
    const bracket = each.kind === "operator" ? each.text : " ";
    if (")]}".includes(bracket)) depth++;
    else if (depth === 0) yield each;
    else if ("([{".includes(bracket)) depth--;
  }
}

function isPartner(above: Atom, atom: Atom): boolean {
  return (
    atom.kind === "operator" &&
    (above.text === atom.text || above.text === "=" || (above.text === "?" && atom.text === ":"))
  );
}

function isIntroduced({ file: { text }, offset }: Origin): boolean {
  const end = offset - spaceBefore(text, offset).length;
  return INTRODUCER.test(text.slice(Math.max(0, end - 12), end));
}
