import { selectedNode, trimSelection } from "../../../syntax/selection.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest } from "../../../syntax/walk.ts";
import type { ActionContext } from "../../action.ts";

type Loop = tree.ForStatement | tree.EnhancedForStatement | tree.WhileStatement;

/** The loop whose header holds the selection, or which is selected whole. */
export function loopAt({ file, selection }: ActionContext): Loop | undefined {
  const span = trimSelection(file, selection);
  const loop = closest(selectedNode(file, span), "ForStatement", "EnhancedForStatement", "WhileStatement");
  if (!loop) return undefined;
  return contains({ start: loop.start, end: loop.body.start }, span) || contains(span, loop)
    ? loop
    : undefined;
}

export function headerOf(loop: Loop): tree.Span {
  return { start: loop.start, end: loop.body.start };
}
