// How many line ends stand before each atom: braces, clauses, one item a line, and blank lines.
import { countLineEnds, hasLineEnd, lineEndOf, opensLine } from "../../syntax/lines.ts";
import { firstIndexWhere, firstStartingAt } from "../../syntax/spans.ts";
import type { Node, Span } from "../../syntax/tree.ts";
import { type Atom, isComment, tokenFrom } from "./atoms.ts";
import type { Context } from "./context.ts";
import { formerGapAfter, formerGapBefore, isInherited, lineEndsBefore, startsReplacement } from "./gaps.ts";
import type { Braces, Place } from "./places.ts";

/** `fresh`: laid out over several lines for the first time. `settled`: it had several lines already. */
type Shape = "oneLine" | "fresh" | "settled";

const BEFORE_STRUCTURE = new Set(["{", "}", ";", ":"]);
const JOINS_PREVIOUS = new Set([";", ",", ")"]);
const JOINS_NEXT = new Set(["(", "=", "return", "throw"]);

const BODY_BELOW = /\bif ?\(.*\)\r?\n[ \t]+\w.*;/g;
const BODY_BESIDE = /\bif ?\(.*\) +\w[^{\n]*;/g;

export class LineBreaks {
  readonly #shapes = new Map<Node, Shape>();
  #bodiesStandBelow: boolean | undefined;

  constructor(
    private readonly context: Context,
    private readonly atoms: readonly Atom[],
  ) {}

  before(previous: Atom, atom: Atom): number {
    if (atom.isIntact && !mayBeStructural(previous, atom)) return atom.breaks;
    const breaks = isComment(atom) && this.#trails(previous, atom) ? 0 : this.#byRole(previous, atom);
    return previous.kind === "lineComment" ? Math.max(1, breaks) : breaks;
  }

  #trails(previous: Atom, comment: Atom): boolean {
    const { origin, gap, next } = comment;
    if (hasLineEnd(gap)) return false;
    if (!comment.isIntact && (origin ? opensLine(origin.file.text, origin.offset) : isDocComment(comment)))
      return false;
    return comment.kind === "lineComment" || previous.text !== "{" || next?.breaks !== 0;
  }

  #byRole(previous: Atom, atom: Atom): number {
    const place = this.context.placeOf(atom);
    const { role, braces } = place;
    if (role === "item" || role === "label") return this.#beforeItem(previous, atom, place);
    if (isComment(atom)) return Math.max(this.#asWritten(atom), Number(atom.kind === "lineComment"));
    if (role === "open" && braces) return this.#beforeOpen(previous, atom, braces);
    if (role === "close" && braces) return this.#beforeClose(previous, atom, braces);
    if (role === "clause") return this.#beforeClause(previous, atom, place);
    if (atom.isIntact) return atom.breaks;
    if (previous.text === "else" && atom.text === "if") return 0;
    if (role === "dependent" && !previous.origin && previous.text !== "->" && this.#bodiesGetOwnLine())
      return 1;
    return this.#isLeftDangling(previous, atom) ||
      this.#noLongerNeedsLine(previous, atom) ||
      this.#endsShortenedChain(previous, atom)
      ? 0
      : Math.min(1, this.#asWritten(atom));
  }

  /** Whether the file mostly puts a body that has no braces below its `if`. */
  #bodiesGetOwnLine(): boolean {
    const count = (pattern: RegExp): number => this.context.draft.original.text.match(pattern)?.length ?? 0;
    return (this.#bodiesStandBelow ??= count(BODY_BELOW) > count(BODY_BESIDE));
  }

  #asWritten(atom: Atom): number {
    if (atom.isIntact) return atom.breaks;
    const { existing, generated } = lineEndsBefore(this.context.draft, atom);
    return Math.max(existing, generated);
  }

  /** A line end that a removal left before a `;`, or after a `(`. */
  #isLeftDangling(previous: Atom, atom: Atom): boolean {
    if (!previous.origin?.isKept || !atom.origin?.isKept) return false;
    if (lineEndsBefore(this.context.draft, atom).generated > 0) return false;
    if (JOINS_PREVIOUS.has(atom.text)) return !hasLineEnd(formerGapBefore(atom) ?? "");
    return JOINS_NEXT.has(previous.text) && !hasLineEnd(formerGapAfter(this.context.draft, previous) ?? "");
  }

  /** A long value had a line to itself, and the name that replaces it fits on the line above. */
  #noLongerNeedsLine(previous: Atom, atom: Atom): boolean {
    const { draft, style } = this.context;
    const applied = draft.editFrom(atom.start + 1);
    if (atom.breaks === 0 || atom.origin || !previous.origin?.isKept || !JOINS_NEXT.has(previous.text))
      return false;
    if (applied?.start !== atom.start || applied.edit.text.length * 2 > applied.edit.end - applied.edit.start)
      return false;
    const rest = draft.text.slice(atom.start, lineEndOf(draft.text, atom.start));
    const column = this.context.formerColumn(draft.original, previous.origin.offset) + previous.text.length;
    return /^\)*;$/.test(rest.slice(applied.end - atom.start)) && column + 1 + rest.length <= style.lineWidth;
  }

  /** Something short replaces a chain of calls but for the last, which fits behind it. */
  #endsShortenedChain(previous: Atom, atom: Atom): boolean {
    const { draft, style } = this.context;
    if (atom.text !== "." || atom.breaks === 0 || previous.origin || !atom.origin?.isKept) return false;
    const applied = draft.editFrom(previous.end);
    if (applied?.end !== previous.end) return false;
    const { edit } = applied;
    const rest = draft.text.slice(atom.start, lineEndOf(draft.text, atom.start));
    const column = this.context.formerColumn(draft.original, edit.start) + edit.text.length;
    const former = draft.original.textOf(edit);
    const isShortened = former.endsWith(")") && edit.text.length < former.length && !hasLineEnd(edit.text);
    return isShortened && /^[^{]*\);$/.test(rest) && column + rest.length <= style.lineWidth;
  }

  #beforeOpen(previous: Atom, atom: Atom, braces: Braces): number {
    const { context } = this;
    const shape = this.#shapeOf(braces.node, braces);
    if (shape === "oneLine" || !braces.kind) return atom.isIntact ? atom.breaks : 0;
    const { origin } = atom;
    if (origin && shape === "settled" && !context.isForeign(origin)) {
      if (atom.isIntact && context.draft.originAt(braces.owner)) return atom.breaks;
      const former = context.formerPlaceOf(origin);
      if (former.braces?.kind === braces.kind) return Number(opensLine(origin.file.text, origin.offset));
    }
    if (isComment(previous) && atom.breaks > 0) return 1;
    return Number(context.style[braces.kind] !== "endOfLine");
  }

  #beforeClose(previous: Atom, atom: Atom, braces: Braces): number {
    const shape = this.#shapeOf(braces.node, braces);
    if (shape === "oneLine") return 0;
    if (atom.isIntact && shape === "settled") return atom.breaks;
    if (previous.start === braces.start || !atom.origin || wasEmpty(this.context, braces)) return 1;
    return Math.max(1, countLineEnds(formerGapBefore(atom) ?? ""));
  }

  #beforeClause(previous: Atom, atom: Atom, { node }: Place): number {
    const { context } = this;
    const block = previous.text === "}" ? context.placeOf(previous).braces : undefined;
    const shape = block && this.#shapeOf(block.node, block);
    const isForeign = atom.origin !== undefined && context.isForeign(atom.origin);
    if (shape === "fresh" || (shape === "settled" && (isForeign || !atom.isIntact))) {
      const isCatch = atom.text === "catch" || atom.text === "finally";
      return Number(isCatch ? context.style.catchOnNewLine : context.style.elseOnNewLine);
    }
    if (atom.isIntact) return atom.breaks;
    return Number(hasLineEnd(context.draft.text.slice(node.start, atom.start)));
  }

  #beforeItem(previous: Atom, atom: Atom, { node, braces }: Place): number {
    const { context } = this;
    const token = tokenFrom(atom);
    const list = braces?.node ?? (node.parent?.kind === "SwitchCase" ? node.parent : undefined);
    const shape = list ? this.#shapeOf(list, braces ?? list) : "settled";
    if (shape === "oneLine") return 0;
    if (atom.isIntact && (shape === "settled" || atom.breaks > 0)) return atom.breaks;
    const asWritten = this.#asWritten(atom);
    if (isComment(previous) && !this.#endsLineOfCode(previous)) return asWritten;
    const isSameItem = isInherited(context.draft, atom) && this.#takesPlaceOfItem(atom, node);
    if (isSameItem && shape === "settled") return asWritten;

    const last = tokenUpTo(previous);
    if (braces && last.start === braces.start) {
      if (atom === token && atom.text === ";") return asWritten;
      return wasEmpty(context, braces)
        ? 1
        : Math.max(1, countLineEnds(formerGapAfter(context.draft, previous) ?? ""));
    }
    if (node.kind === "EnumConstant" || (node.kind === "ClassBody" && token.text !== "}")) {
      return isComment(atom) ? Math.max(1, asWritten) : asWritten;
    }
    if (node.kind === "EmptyStatement" || token.text === ";") return asWritten;
    return Math.max(1, this.#betweenDeclarations(atom, last, node, shape) ?? asWritten);
  }

  /** A trailing comment, as against one that leads the next item. */
  #endsLineOfCode(comment: Atom): boolean {
    let first = comment;
    while (first.breaks === 0 && first.previous && isComment(first.previous)) first = first.previous;
    return first.breaks === 0 && first.previous !== undefined;
  }

  /** The items on both sides of the gap were there before, or stand in the stead of such. */
  #takesPlaceOfItem(atom: Atom, node: Node): boolean {
    const { draft } = this.context;
    if (!atom.origin?.isKept)
      return startsReplacement(draft, atom) || draft.originAt(node.end - 1)?.isKept === true;
    const edit = draft.editFrom(atom.start - atom.gap.length)?.edit;
    if (!edit) return false;
    const endsAlike = edit.end > edit.start && edit.text.endsWith(draft.original.text[edit.end - 1]);
    return atom.breaks === 0 ? !hasLineEnd(edit.text) : endsAlike;
  }

  /** Undefined unless one of two neighbouring declarations is new here. */
  #betweenDeclarations(atom: Atom, last: Atom, node: Node, shape: Shape): number | undefined {
    const { draft, style } = this.context;
    const { parent } = node;
    if (parent?.kind !== "ClassBody" && parent?.kind !== "CompilationUnit") return undefined;
    const siblings = this.context.placesIn().childrenOf(parent);
    const before: Node | undefined =
      siblings[firstIndexWhere(siblings, ({ start }) => start > last.start) - 1];
    const isNew = ({ start, end }: Span): boolean =>
      !draft.originAt(start)?.isKept && !draft.originAt(end - 1)?.isKept;
    if (shape === "settled" && !isNew(node) && !isNew(before ?? last)) return undefined;
    const { existing, generated } = lineEndsBefore(draft, atom);
    if (node.kind === "ImportDeclaration" && before?.kind === node.kind) return undefined;
    if (parent.kind === "CompilationUnit") return Math.max(2, existing);
    if (node.kind !== "FieldDeclaration" || before?.kind !== node.kind) {
      return Math.max(style.blankLinesBetweenMethods + 1, existing);
    }
    const isDocumented = isDocComment(atom) || draft.text.slice(0, before.start).trimEnd().endsWith("*/");
    return Math.max(style.blankLinesBetweenFields + 1, isDocumented ? 2 : 1, existing, generated);
  }

  #shapeOf(list: Node, span: Span): Shape {
    let shape = this.#shapes.get(list);
    if (!shape) this.#shapes.set(list, (shape = this.#findShape(list, span)));
    return shape;
  }

  #findShape(list: Node, { start, end }: Span): Shape {
    const { draft } = this.context;
    const [first, last] = [draft.originAt(start), draft.originAt(end - 1)];
    const hasLines = hasLineEnd(draft.text.slice(start, end));
    if (list.kind === "SwitchCase") {
      const colon = draft.originAt(list.separator.start);
      if (!colon) return hasLines || !list.isRule ? "fresh" : "oneLine";
      if (!hasLines) return "oneLine";
      const former = this.context.placesIn(colon.file).nodeAt(colon.offset);
      return hasLineEnd(colon.file.textOf(former)) ? "settled" : "fresh";
    }
    if (first && last?.file === first.file && hasLineEnd(first.file.text.slice(first.offset, last.offset))) {
      return "settled";
    }
    if (hasLines) return "fresh";
    for (let i = firstStartingAt(this.atoms, start); i < this.atoms.length; i++) {
      if (this.atoms[i].start >= end) break;
      if (this.#opensLines(this.atoms[i])) return "fresh";
    }
    return "oneLine";
  }

  /** A generated `{` whose content gets lines of its own even if it was written on one. */
  #opensLines(atom: Atom): boolean {
    if (atom.text !== "{" || atom.origin) return false;
    const { role, braces } = this.context.placeOf(atom);
    if (role !== "open" || !braces?.kind) return false;
    if (braces.kind === "expressionBrace") return braces.node.kind !== "Block" && atom.next?.text !== "}";
    return atom.next?.text !== "}" || this.context.style[braces.kind] !== "endOfLine";
  }
}

/** Only there can a line end be needed between atoms that were neighbours before. */
function mayBeStructural(previous: Atom, atom: Atom): boolean {
  return BEFORE_STRUCTURE.has(previous.text) || atom.text === "{" || atom.text === "}" || isComment(previous);
}

function isDocComment({ text }: Atom): boolean {
  return text.startsWith("/**") || text.startsWith("///");
}

function tokenUpTo(atom: Atom): Atom {
  let token = atom;
  while (isComment(token) && token.previous) token = token.previous;
  return token;
}

function wasEmpty({ draft }: Context, { start, end }: Braces): boolean {
  const [open, close] = [draft.originAt(start), draft.originAt(end - 1)];
  return open !== undefined && open.file.text.slice(open.offset + 1, close?.offset).trim() === "";
}
