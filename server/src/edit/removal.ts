// Removing code, with its separator and the line that it leaves empty.
import { countLineEnds } from "../syntax/lines.ts";
import { standsAsStatement } from "../syntax/selection.ts";
import type { Node, Span } from "../syntax/tree.ts";
import { deletion, type Draft } from "./draft.ts";
import { extentOf, spaceAfter, spaceBefore } from "./extent.ts";
import { listHolding, spansToRemove } from "./lists.ts";
import type { FilePlan } from "./plan.ts";
import { isBraceless, isFollowedByElse, replaceStatement } from "./statements.ts";

/** `nodes` says of each whether its comments go with it. */
export function removeNodes(plan: FilePlan, nodes: ReadonlyMap<Node, boolean>): void {
  const removed = new Set(nodes.keys());
  for (const [node, dropsComments] of nodes) {
    const list = listHolding(node);
    const isWhole = node.kind === "VariableDeclarator" && list?.every((each) => removed.has(each));
    const target = isWhole && node.parent ? node.parent : node;
    if (!plan.isFirst("removal", target)) continue;
    const { parent } = target;
    if (parent?.kind === "IfStatement" && parent.elseBranch === target && !isFollowedByElse(plan, target)) {
      plan.replace({ start: parent.thenBranch.end, end: target.end }, "", { dropsComments });
    } else if (standsAsStatement(target) && isBraceless(target)) replaceStatement(plan, target, "{\n}");
    else if (standsAlone(target)) {
      const extent = target.kind === "Modifier" || target.kind === "Annotation" ? target : extentOf(target);
      plan.replace(extent, "", { isRemoval: true, dropsComments, anchor: target });
    } else if (!list || target !== node) plan.replace(target, "", { dropsComments });
    else if (plan.isFirst("list", list[0])) {
      for (const span of spansToRemove(plan, list, removed)) plan.replace(span, "", { dropsComments });
    }
  }
}

/** Whether only white space separates the node from its neighbours. */
function standsAlone(node: Node): boolean {
  switch (node.kind) {
    case "Annotation":
      return node.parent?.kind !== "ArrayInitializer";
    case "Modifier":
    case "PackageDeclaration":
    case "ImportDeclaration":
    case "ModuleDirective":
    case "ClassDeclaration":
    case "FieldDeclaration":
    case "MethodDeclaration":
    case "Initializer":
    case "SwitchCase":
    case "CatchClause":
      return true;
    default:
      return standsAsStatement(node);
  }
}

/** Of the white space before and after each removal, keeps one. */
export function closeGaps(draft: Draft): void {
  const gaps = draft.marksOf("edit").filter(({ edit }) => edit.isRemoval);
  closeGapsAt(
    draft,
    gaps.map((gap) => gap.start),
  );
}

export function closeGapsAt(draft: Draft, offsets: readonly number[]): void {
  const runs = new Map<number, { first: number; last: number }>();
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    const { start } = spaceBefore(draft.text, offset);
    runs.set(start, { first: runs.get(start)?.first ?? offset, last: offset });
  }
  draft.apply([...runs.values()].map(({ first, last }) => deletion(surplusSpace(draft.text, first, last))));
}

function surplusSpace(text: string, first: number, last: number): Span {
  const before = spaceBefore(text, first);
  const after = spaceAfter(text, last);
  const breaksBefore = countLineEnds(text.slice(before.start, before.end));
  const breaksAfter = countLineEnds(text.slice(after.start, after.end));
  const keepingAfter = { start: before.start, end: last };
  if (before.start === 0) return { start: 0, end: after.end };
  if (breaksAfter === 0) return after.end === text.length ? keepingAfter : { start: first, end: after.end };
  if (breaksBefore === 0) return keepingAfter;
  const isLast = after.end === text.length || text[after.end] === "}";
  const isFirst = /[{:]/.test(text[before.start - 1]);
  const keepsBefore = isFirst === isLast ? breaksBefore > breaksAfter !== isFirst : isFirst;
  const lineStart = (offset: number): number =>
    Math.max(text.lastIndexOf("\n", offset - 1), text.lastIndexOf("\r", offset - 1)) + 1;
  return keepsBefore ? { start: lineStart(first), end: lineStart(after.end) } : keepingAfter;
}
