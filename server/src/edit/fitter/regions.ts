// The parts of the draft that are laid out: the members or statements that an edit touches, and the space round them.
import { hasLineEnd, isLineEnd } from "../../syntax/lines.ts";
import { isExpression } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type { Node, Span } from "../../syntax/tree.ts";
import { childrenOf } from "../../syntax/walk.ts";
import type { AppliedEdit, Draft } from "./draft.ts";

/** Sorted and apart. Each starts and ends with a character of a token, or at an end of the file. */
export function regionsOf(draft: Draft): Span[] {
  const spans = [...draft.edits.map((edit) => reachOf(draft, edit)), ...nestingChange(draft)];
  const regions: Span[] = [];
  for (const region of spans.map((span) => regionOf(draft, span)).sort((a, b) => a.start - b.start)) {
    const last = regions.at(-1);
    if (!last || last.end <= region.start) regions.push(region);
    else regions[regions.length - 1] = { start: last.start, end: Math.max(last.end, region.end) };
  }
  return regions;
}

/** An insertion that opens with a line end does not touch what stands before it, which may be a long method. */
function reachOf({ text }: Draft, { start, end, edit }: AppliedEdit): Span {
  const isApart = edit.start === edit.end && isLineEnd(text[start]);
  return { start: isApart ? start + 1 : start, end };
}

/** What stands between edits that open and close a brace changes depth, though no edit touches it. */
function nestingChange({ edits, original }: Draft): Span[] {
  const unbalanced = edits.filter(({ edit }) => balanceOf(edit.text) !== balanceOf(original.textOf(edit)));
  const last = unbalanced.at(-1);
  return last ? [{ start: unbalanced[0].start, end: last.end }] : [];
}

function balanceOf(text: string): number {
  return text.split("{").length - text.split("}").length;
}

function regionOf(draft: Draft, span: Span): Span {
  let items = childrenOf(draft.file.unit).flatMap((node): readonly Node[] =>
    node.kind === "ClassDeclaration" && node.isImplicit ? node.body.members : [node],
  );
  let bounds: Span = { start: 0, end: draft.text.length };
  for (;;) {
    const before = items.findLast((item) => item.end < span.start);
    const after = items.find((item) => item.start > span.end);
    const start = before ? (before.kind === "Erroneous" ? before.start : before.end - 1) : bounds.start;
    const item = items.find((each) => each.start <= span.start && span.end <= each.end);
    const body = item && settledBodyOf(draft, item, span);
    if (body?.kind === "ClassBody" && span.end <= body.start) return { start, end: body.start + 1 };
    if (!body || span.start <= body.start || span.end >= body.end) {
      return { start, end: after ? after.start + 1 : bounds.end };
    }
    items = childrenOf(body);
    bounds = body;
  }
}

/** The item's body, or its outermost block round the span, if its braces were there before, on different lines. */
function settledBodyOf(draft: Draft, item: Node, span: Span): Node | undefined {
  const body = item.kind === "ClassDeclaration" ? item.body : blockAround(item, span);
  if (!body) return undefined;
  const [open, close] = [draft.originAt(body.start), draft.originAt(body.end - 1)];
  const isSettled =
    open?.isKept && close?.isKept && hasLineEnd(open.file.text.slice(open.offset, close.offset));
  return isSettled ? body : undefined;
}

/** A block within an expression may be aligned with what stands before it, and is laid out with that. */
function blockAround(item: Node, span: Span): Node | undefined {
  let node: Node | undefined = item;
  while (node && node.kind !== "Block" && !isExpression(node)) {
    node = childrenOf(node).find((child) => contains(child, span));
  }
  return node?.kind === "Block" ? node : undefined;
}
