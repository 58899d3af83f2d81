// How deep a line stands. An existing line keeps its distance from the line that it hangs from; a line that
// is new there takes its depth from its neighbours, or else from the style.
import { hasLineEnd, indentationOf, opensLine, spaceAfter } from "../../syntax/lines.ts";
import { contains, firstIndexWhere, firstStartingAt } from "../../syntax/spans.ts";
import type { Node } from "../../syntax/tree.ts";
import { alignmentOf, siblingAbove } from "./alignment.ts";
import { type Atom, isComment } from "./atoms.ts";
import type { Context } from "./context.ts";
import type { Origin } from "./draft.ts";
import { piecesBefore, startsReplacement } from "./gaps.ts";
import { type Braces, type Place } from "./places.ts";

export interface Indent {
  /** In the columns of the style. */
  readonly depth: number;
  readonly text: string;
}

/** How far to look on each side for a neighbour that was there before. */
const NEIGHBOURS = 20;
/** How many of those are asked, so that one stray line misleads nobody. */
const WITNESSES = 3;
/** A brace on a line of its own, deeper than the line above and level with the line below. */
const BODY_LEVEL_WITH_BRACE = /^([ \t]*)\S.*\r?\n(\1[ \t]+)\{\r?\n\2[^\s}]/m;
const BODY_INSIDE_BRACE = /^([ \t]*)\S.*\r?\n(\1[ \t]+)\{\r?\n\2[ \t]/m;

export class Indentation {
  #bodyIsLevelWithBrace: boolean | undefined;
  #member: { readonly node: Node; readonly isBroken: boolean } | undefined;

  constructor(
    private readonly context: Context,
    private readonly atoms: readonly Atom[],
  ) {}

  /** Everything before the atom must have been laid out. */
  of(atom: Atom): Indent {
    const place = this.context.placeOf(atom);
    const origins = this.#lineOrigins(atom, place);
    let indent: Indent | undefined;
    for (const origin of origins) indent ??= this.#asBefore(atom, place, origin);
    const depth = indent?.depth ?? this.#afresh(atom, place);
    const kept = origins.find(({ isKept }) => isKept);
    if (kept) {
      const former = this.#unchanged(kept);
      if (indent?.text === former.text || (!indent && former.depth === depth)) return former;
      if (kept === atom.origin && this.#isInBrokenMember(place)) return former;
    }
    return indent ?? this.#write(depth);
  }

  /** The depth of the line that holds an offset. */
  depthAt(offset: number | undefined): number {
    if (offset === undefined) return 0;
    const { draft } = this.context;
    const leader = this.#atomAt(offset)?.leader;
    if (leader) return leader.indent;
    return this.context.convert(
      draft.original,
      this.context.formerWidth(draft.original, indentationOf(draft.text, offset)),
    );
  }

  #atomAt(offset: number): Atom | undefined {
    const atom = this.atoms.at(firstIndexWhere(this.atoms, ({ end }) => end > offset));
    return atom && atom.start <= offset ? atom : undefined;
  }

  #write(depth: number, tabsUpTo?: number): Indent {
    return { depth: Math.max(0, depth), text: this.context.indentation(depth, tabsUpTo) };
  }

  #unchanged({ file, offset }: Origin): Indent {
    return { depth: this.context.formerIndent(file, offset), text: indentationOf(file.text, offset) };
  }

  /** The existing lines that this one continues: the atom's own, and that of a token which it displaced. */
  #lineOrigins(atom: Atom, place: Place): Origin[] {
    const { draft } = this.context;
    const { origin } = atom;
    const own = origin && opensLine(origin.file.text, origin.offset) ? [origin] : [];
    if (atom.isIntact || (own.length > 0 && origin?.isKept)) return own;
    const isNewItem = place.role === "item" && !draft.originAt(place.node.end - 1)?.isKept;
    if (isNewItem && !startsReplacement(draft, atom)) return own;
    const gap = piecesBefore(draft, atom).findLast((piece) => hasLineEnd(draft.file.textOf(piece)))?.origin;
    if (!gap) return own;
    const offset = gap.offset + spaceAfter(gap.file.text, gap.offset).length;
    const wasComment = /^\/[/*]/.test(gap.file.text.slice(offset, offset + 2));
    return wasComment && !isComment(atom) ? own : [{ ...gap, offset }, ...own];
  }

  #asBefore(atom: Atom, place: Place, origin: Origin): Indent | undefined {
    const { context } = this;
    const { file, offset } = origin;
    const former = context.formerPlaceOf(origin);
    const aligned = alignmentOf(context, atom, origin, place, former);
    if (aligned) return this.#under(aligned.atom, aligned.shift, origin, place);
    // Code that an editor commented out has its `//` at the margin.
    if (atom.kind === "lineComment" && origin === atom.origin && indentationOf(file.text, offset) === "") {
      if (former.anchor !== undefined) return this.#write(0);
    }
    const shift =
      place.role === "continuation"
        ? this.#continuationShift(atom, place, origin, former)
        : this.#shift(atom, place, origin, former);
    if (shift === undefined) return undefined;
    if (shift === 0 && origin.isKept) return this.#unchanged(origin);
    const depth = context.formerIndent(file, offset) + shift;
    return this.#write(depth, this.#tabsUpTo(origin, place));
  }

  #under(target: Atom, shift: number, origin: Origin, place: Place): Indent {
    const { context } = this;
    const former = target.origin && context.formerColumn(target.origin.file, target.origin.offset);
    if (origin.isKept && target.column === former) return this.#unchanged(origin);
    return this.#write(target.column + shift, this.#tabsUpTo(origin, place));
  }

  /** Some indent with tabs and align with spaces. */
  #tabsUpTo({ file, offset }: Origin, { anchor }: Place): number | undefined {
    return /\t {4}/.test(indentationOf(file.text, offset)) ? this.depthAt(anchor) : undefined;
  }

  /** By how much the line that it hangs from has moved, if it still hangs from the same one. */
  #shift(atom: Atom, place: Place, origin: Origin, former: Place): number | undefined {
    const { context } = this;
    if (context.isForeign(origin)) return undefined;
    const [now, then] = isComment(atom)
      ? [this.#ofSwitch(place), this.#ofSwitch(former, origin)]
      : [place, former];
    if (now.role !== then.role || now.braces?.kind !== then.braces?.kind) return undefined;
    const [key, formerKey] = [now.braces?.start ?? now.anchor, then.braces?.start ?? then.anchor];
    if (key === undefined || formerKey === undefined) return key === formerKey ? 0 : undefined;
    if (!context.draft.comesFrom(key, origin.file, formerKey)) return undefined;
    return (
      this.depthAt(now.anchor) - context.formerIndent(origin.file, this.#formerAnchor(now, then, origin))
    );
  }

  /** In a switch, a comment may stand with the label below it or with the statements above. */
  #ofSwitch(place: Place, origin?: Origin): Place {
    if (place.role !== "item" || place.braces || place.anchor === undefined) return place;
    return this.context.placesIn(origin?.file).at(place.anchor);
  }

  /** A lambda's body that left its statement is measured from its own closing brace. */
  #formerAnchor(place: Place, former: Place, { file, offset, isKept }: Origin): number {
    const { braces, anchor = offset } = former;
    if (isKept || braces?.kind !== "expressionBrace" || !opensLine(file.text, braces.end - 1)) return anchor;
    const leader = this.#atomAt(place.anchor ?? 0)?.leader?.origin;
    const isSameLine = leader?.file === file && file.lineOf(leader.offset) === file.lineOf(anchor);
    return isSameLine || opensLine(file.text, braces.start) ? anchor : braces.end - 1;
  }

  #continuationShift(atom: Atom, place: Place, { file, offset }: Origin, former: Place): number | undefined {
    const { context } = this;
    if (former.role !== "continuation" || former.anchor === undefined) return undefined;
    const [start, formerStart] = [startOfList(place, atom.start), startOfList(former, offset)];
    const shift = context.draft.comesFrom(start, file, formerStart)
      ? this.depthAt(start) - context.formerIndent(file, formerStart)
      : this.depthAt(place.anchor) - context.formerIndent(file, former.anchor);
    const indent = context.formerIndent(file, offset);
    const stoodIn = indent > context.formerIndent(file, former.anchor);
    return stoodIn && indent + shift <= this.depthAt(place.anchor) ? undefined : shift;
  }

  #afresh(atom: Atom, place: Place): number {
    const { style } = this.context;
    const { role, anchor, braces } = place;
    switch (role) {
      case "item":
      case "label":
        return anchor === undefined ? 0 : this.#amongNeighbours(place, anchor, this.#inside(place));
      case "open":
        return (
          this.depthAt(anchor) +
          (braces?.kind && style[braces.kind] === "nextLineIndented" ? style.indentSize : 0)
        );
      case "close":
        return braces ? this.#depthOfBraces(braces) : this.depthAt(anchor);
      case "clause":
      case "header":
        return this.depthAt(anchor);
      case "dependent":
        return this.depthAt(anchor) + style.indentSize;
      case "continuation":
        return this.#continuation(atom, place);
    }
  }

  #depthOfBraces({ start, owner }: Braces): number {
    const open = this.#atomAt(start);
    const opens = open?.previous ? open.breaks > 0 : opensLine(this.context.draft.text, start);
    return this.depthAt(opens ? start : owner);
  }

  #inside({ role, anchor, braces }: Place): number {
    const { style, draft } = this.context;
    if (!braces) return this.depthAt(anchor) + style.indentSize;
    const depth = this.#depthOfBraces(braces);
    if (depth > this.depthAt(anchor)) {
      const { text } = draft.original;
      this.#bodyIsLevelWithBrace ??= BODY_LEVEL_WITH_BRACE.test(text) || !BODY_INSIDE_BRACE.test(text);
      if (this.#bodyIsLevelWithBrace && braces.kind && style[braces.kind] === "nextLineIndented")
        return depth;
    }
    return role === "label" && !style.indentCase ? depth : depth + style.indentSize;
  }

  /** The regular depth, unless the nearest existing neighbours on both sides stand elsewhere. */
  #amongNeighbours({ node, role, braces }: Place, anchor: number, regular: number): number {
    const { context } = this;
    const list = braces?.node ?? node.parent;
    const key = context.draft.originAt(braces?.start ?? anchor);
    if (!list || !key || context.isForeign(key)) return regular;
    const siblings = context.placesIn().childrenOf(list);
    const index = firstStartingAt(siblings, node.start);
    const depthOf = (sibling: Node): number | undefined => {
      const origin = context.draft.originAt(sibling.start);
      if (origin?.file !== key.file || !opensLine(key.file.text, origin.offset)) return undefined;
      const former = context.formerPlaceOf(origin);
      if (former.role !== role || (former.braces?.start ?? former.anchor) !== key.offset) return undefined;
      const from = this.#formerAnchor({ role, node, anchor }, former, origin);
      return (
        this.depthAt(anchor) +
        context.formerIndent(key.file, origin.offset) -
        context.formerIndent(key.file, from)
      );
    };
    const sides = [
      siblings.slice(Math.max(0, index - NEIGHBOURS), index).reverse(),
      siblings.slice(index, index + NEIGHBOURS),
    ];
    let nearest: number | undefined;
    for (const depth of sides.flatMap((side) => firstDefined(side, depthOf))) {
      if (depth === regular) return regular;
      nearest ??= depth;
    }
    return nearest ?? regular;
  }

  #continuation(atom: Atom, place: Place): number {
    const { style } = this.context;
    const base = this.depthAt(startOfList(place, atom.start));
    if (/^[)\]}]$/.test(atom.text) || (atom.text === "{" && place.node.kind !== "ArrayInitializer"))
      return base;
    const sibling = siblingAbove(this.context, atom, place);
    if (sibling) return sibling.indent;
    if (place.node.kind === "ArrayInitializer") return base + style.indentSize;
    return base + (style.continuationIndent || style.indentSize);
  }

  /** The tree of a member with a syntax error says too little to move a line that no edit touched. */
  #isInBrokenMember({ node }: Place): boolean {
    if (this.#member === undefined || !contains(this.#member.node, node)) {
      let member = node;
      while (member.parent && member.parent.kind !== "ClassBody") member = member.parent;
      this.#member = { node: member, isBroken: this.context.draft.file.problemsIn(member).length > 0 };
    }
    return this.#member.isBroken;
  }
}

/** Arguments hang from the line of their call's name, not from the start of a chain of calls. */
function startOfList({ node }: Place, offset: number): number {
  const isArgument = node.kind === "MethodInvocation" && offset > node.parentheses.start;
  return isArgument ? node.parentheses.start : node.start;
}

function firstDefined<T>(nodes: readonly Node[], read: (node: Node) => T | undefined): T[] {
  const values: T[] = [];
  for (const node of nodes) {
    const value = read(node);
    if (value !== undefined && values.push(value) === WITNESSES) break;
  }
  return values;
}
