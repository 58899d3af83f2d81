// Elements of comma-separated lists: arguments, parameters, declarators, thrown types and the like.
import { opensLine } from "../syntax/lines.ts";
import { spanning } from "../syntax/spans.ts";
import type * as tree from "../syntax/tree.ts";
import { code, type Content, join } from "./code.ts";
import { spaceAfter, spaceBefore } from "./extent.ts";
import { type FilePlan, Layer } from "./plan.ts";

export type ListOwner = tree.Invocation | tree.MethodDeclaration;

export function elementsOf(owner: ListOwner): readonly tree.Node[] {
  return owner.kind === "MethodDeclaration" ? owner.parameters : owner.arguments;
}

/** The list of its parent that holds the node. */
export function listHolding(node: tree.Node): readonly tree.Node[] | undefined {
  const values: unknown[] = Object.values(node.parent ?? {});
  return values.find((value): value is tree.Node[] => Array.isArray(value) && value.includes(node));
}

/** `added` has what goes before each index; an index past the end appends. */
export function insertElements(
  plan: FilePlan,
  owner: ListOwner,
  added: readonly { index: number; content: Content }[],
  removed: ReadonlySet<tree.Node>,
): void {
  const elements = elementsOf(owner);
  const kept = elements.filter((element) => !removed.has(element));
  const sorted = added.toSorted((a, b) => a.index - b.index);
  if (kept.length === 0) {
    const all = join(sorted.map(({ content }) => content));
    if (!owner.parentheses) return plan.insert(nameEnd(owner), code`(${all})`, owner, Layer.Suffix);
    const hasReceiver = owner.kind === "MethodDeclaration" && owner.receiverType !== undefined;
    const end = spaceBefore(plan.file.text, owner.parentheses.end - 1).start;
    return plan.insert(end, code`${hasReceiver && ", "}${all}`, owner.parentheses, Layer.Following);
  }
  const isOnePerLine =
    elements.length > 1 && elements.slice(1).every((each) => opensLine(plan.file.text, each.start));
  const separator = isOnePerLine ? ",\n" : ", ";
  const last = kept[kept.length - 1];
  for (const { index, content } of sorted) {
    const next = elements.slice(index).find((element) => !removed.has(element));
    const list = owner.parentheses ?? owner;
    if (next) plan.insert(next.start, code`${content}${separator}`, list, Layer.Preceding);
    else plan.insert(last.end, code`${separator}${content}`, list, Layer.Following);
  }
}

function nameEnd(owner: ListOwner): number {
  return "name" in owner ? owner.name.end : owner.end;
}

/** Each run of removed elements goes with the comma after it; a run at the end, with the one before it. */
export function spansToRemove(
  plan: FilePlan,
  list: readonly tree.Node[],
  removed: ReadonlySet<tree.Node>,
): tree.Span[] {
  if (list.every((element) => removed.has(element))) return [spanOfWholeList(plan, list)];
  const { file } = plan;
  const spans: tree.Span[] = [];
  for (let first = 0; first < list.length; first++) {
    if (!removed.has(list[first])) continue;
    let last = first;
    while (removed.has(list[last + 1])) last++;
    if (last === list.length - 1) spans.push({ start: list[first - 1].end, end: list[last].end });
    else {
      const comma = file.tokenAfter(list[last].end) ?? list[last];
      const after = spaceAfter(file.text, comma.end);
      const keepsBreak =
        first > 0 && !opensLine(file.text, list[first].start) && opensLine(file.text, after.end);
      if (keepsBreak) spans.push({ start: spaceBefore(file.text, list[first].start).start, end: comma.end });
      else spans.push({ start: list[first].start, end: after.end });
    }
    first = last;
  }
  return spans;
}

/** With what cannot stand without the list: `throws`, `implements`, angle brackets. */
function spanOfWholeList({ file }: FilePlan, list: readonly tree.Node[]): tree.Span {
  const span = spanning(list[0], list[list.length - 1]);
  const before = file.tokenBefore(span.start) ?? span;
  const after = file.tokenAfter(span.end) ?? span;
  const opener = file.textOf(before);
  if (opener === "<") {
    const standsApart = /\s/.test(file.text[before.start - 1]);
    return { start: before.start, end: standsApart ? spaceAfter(file.text, after.end).end : after.end };
  }
  if (opener === "(" || opener === "{") return { start: before.end, end: after.start };
  if (!/^(?:throws|implements|extends|permits|,)$/.test(opener)) return span;
  return { start: spaceBefore(file.text, before.start).start, end: span.end };
}
