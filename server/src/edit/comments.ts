// No comment is lost: one that stood in replaced or removed text, and was kept nowhere, gets a new home.
import { opensLine } from "../syntax/lines.ts";
import type { Token } from "../syntax/scanner.ts";
import { standsAsStatement } from "../syntax/selection.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { contains } from "../syntax/spans.ts";
import type { Node, Span } from "../syntax/tree.ts";
import { nodeAt } from "../syntax/walk.ts";
import { type Draft, insertion, type Mark, type Piece, type Splice } from "./draft.ts";
import { continuesComment, endsLine } from "./extent.ts";
import type { EditsByFile } from "./plan.ts";
import { isOnlyTags } from "./translation-tags.ts";

type EditMark = Extract<Mark, { kind: "edit" }>;

/** Where a comment goes. */
interface Home {
  readonly splices: readonly Splice[];
  /** Where it would rather go. */
  readonly atLineEnd?: { readonly offset: number; readonly splices: readonly Splice[] };
}

export function rehomeComments(drafts: readonly Draft[], edits: EditsByFile): void {
  const pieces = drafts.flatMap((draft) => draft.pieces);
  const handled = new Set<Token>();
  const homes = new Map(drafts.map((draft) => [draft, [] as Home[]]));
  for (const draft of drafts) {
    // An edit's mark comes after those of the edits within it, so the innermost takes a comment.
    for (const mark of draft.marksOf("edit")) {
      const { file, edit } = mark;
      const isDropped = (comment: Token): boolean =>
        edits.get(file)?.some((each) => each.dropsComments && contains(each, comment)) ?? false;
      const lost = file
        .commentsIn(edit)
        .filter((each) => !isOnlyTags(each))
        .filter(
          (each) =>
            !handled.has(each) && !pieces.some((piece) => holds(piece, file, each)) && !isDropped(each),
        );
      for (const comment of lost) handled.add(comment);
      if (lost.length === 0) continue;
      for (const [home, added] of homesFor(drafts, draft, mark, joined(file, lost)))
        homes.get(home)?.push(...added);
    }
  }
  for (const [draft, added] of homes) draft.apply(splicesOf(added));
}

/** The end of a line has room for one comment. Several that want it all go above. */
function splicesOf(homes: readonly Home[]): Splice[] {
  const claims = new Map<number | undefined, number>();
  for (const { atLineEnd } of homes) claims.set(atLineEnd?.offset, (claims.get(atLineEnd?.offset) ?? 0) + 1);
  return homes.flatMap(({ splices, atLineEnd }) =>
    atLineEnd && claims.get(atLineEnd.offset) === 1 ? atLineEnd.splices : splices,
  );
}

/** A line comment that goes on in the lines below moves as one. */
function joined(file: SourceFile, comments: readonly Token[]): Token[] {
  const runs: Token[] = [];
  for (const [index, comment] of comments.entries()) {
    const first = index > 0 && continuesComment(file, comments[index - 1], comment) ? runs.pop() : undefined;
    runs.push(first ? { ...first, end: comment.end } : comment);
  }
  return runs;
}

function sourceOf(piece: Piece): Span {
  return { start: piece.from, end: piece.from + piece.end - piece.start };
}

/** By its start: a copy in which a link is respelled comes in several pieces. */
function holds(piece: Piece, file: SourceFile, { start }: Token): boolean {
  return piece.file === file && contains(sourceOf(piece), { start, end: start + 1 });
}

function homesFor(
  drafts: readonly Draft[],
  draft: Draft,
  mark: EditMark,
  comments: readonly Token[],
): [Draft, Home[]][] {
  const { file, edit } = mark;
  if (!edit.isRemoval) return [[draft, beside(draft, mark, file, comments)]];
  // What was said within or after removed code follows that code; what stood above it stays.
  const isMoved = (piece: Piece): boolean => piece.file === file && contains(edit, sourceOf(piece));
  const home = [draft, ...drafts].find(({ pieces }) => pieces.some(isMoved)) ?? draft;
  const moved = home.pieces.find(isMoved);
  const following = moved ? comments.filter((comment) => comment.start > edit.anchor.start) : [];
  const staying = comments.filter((comment) => !following.includes(comment));
  return [
    [draft, [{ splices: inGap(draft, mark.start, file, staying) }]],
    [home, moved ? beside(home, moved, file, following) : []],
  ];
}

function written(file: SourceFile, comment: Token, offset: number): Splice {
  return {
    ...insertion(offset, file.textOf(comment)),
    source: { file, start: comment.start, end: comment.end },
  };
}

function inGap(draft: Draft, offset: number, file: SourceFile, comments: readonly Token[]): Splice[] {
  return comments.flatMap((comment, index) => {
    const endsHere = index === comments.length - 1 && endsLine(draft.file, offset);
    return [written(file, comment, offset), insertion(offset, endsHere ? "" : "\n")];
  });
}

function beside(draft: Draft, place: Span, file: SourceFile, comments: readonly Token[]): Home[] {
  const owner = lineOwnerOf(draft.file, place);
  return comments.map((comment) => {
    const wasInline =
      comment.kind === "blockComment" && !/[\r\n]/.test(comment.text) && !endsLine(file, comment.end);
    if (wasInline && place.end > place.start)
      return { splices: [written(file, comment, place.start), insertion(place.start, " ")] };
    const above = [written(file, comment, owner.start), insertion(owner.start, "\n")];
    const wasTrailing = comment === comments.at(-1) && !opensLine(file.text, comment.start);
    const isOneLine = draft.file.lineOf(owner.start) === draft.file.lineOf(owner.end);
    if (!wasTrailing || !isOneLine || !endsLine(draft.file, owner.end)) return { splices: above };
    const after = [insertion(owner.end, " "), written(file, comment, owner.end)];
    return { splices: above, atLineEnd: { offset: owner.end, splices: after } };
  });
}

/** The statement or member that holds the place, and that a comment can stand above. */
function lineOwnerOf(file: SourceFile, place: Span): Span {
  const first = place.end > place.start ? (file.tokenAfter(place.start) ?? place) : place;
  for (let node: Node | undefined = nodeAt(file.unit, first); node?.parent; node = node.parent) {
    const isItem = standsAsStatement(node) || node.parent.kind === "ClassBody" || !node.parent.parent;
    if (isItem && opensLine(file.text, node.start)) return node;
  }
  return place;
}
