// Rearranges arguments or parameters in place: the list keeps its wrapping, and comments go with their elements.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, type FileSpan } from "../../edit/code.ts";
import { elementsOf, type ListOwner } from "../../edit/lists.ts";
import { isOnlyTags } from "../../edit/translation-tags.ts";
import { opensLine } from "../../syntax/lines.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";

/** A present element, perhaps with other content; or a new one. */
export interface Item {
  readonly element?: tree.Node;
  readonly content?: Content;
}

export function rearrange(change: ChangeBuilder, owner: ListOwner, items: readonly Item[]): void {
  const elements = elementsOf(owner);
  const slots = elements.filter((element) => items.some((item) => item.element === element));
  for (const element of elements) if (!slots.includes(element)) removeWithLabel(change, element);
  const tails = trailingCommentsOf(elements);
  let filled = 0;
  for (const { element, content } of items) {
    const slot = slots.at(filled);
    if (!element || !slot) {
      if (content) change.insertElement(owner, slot ? elements.indexOf(slot) : elements.length, content);
      continue;
    }
    filled++;
    if (element === slot) {
      if (content) change.replace(slot, content);
      continue;
    }
    const [from, to] = [withComments(element), withComments(slot)];
    if (contains(element, from) && contains(slot, to)) change.replace(slot, content ?? element);
    else
      change.replace(
        to,
        code`${{ ...from, end: element.start }}${content ?? element}${{ ...from, start: element.end }}`,
      );
    const [fromTail, toTail] = [tails.get(element), tails.get(slot)];
    if (fromTail && toTail) change.replace(toTail, fromTail);
  }
}

/** A comment that only names the parameter, as in `/* width= *\/ 3`, goes with the argument. */
function removeWithLabel(change: ChangeBuilder, element: tree.Node): void {
  const label = { ...withComments(element), end: element.start };
  if (/^\/\*\s*\w+\s*=\s*\*\/\s*$/.test(label.file.textOf(label))) change.replaceInComment(label, "");
  change.remove(element);
}

function withComments(element: tree.Node): FileSpan {
  const file = fileOf(element);
  const separator = file.tokenBefore(element.start) ?? element;
  const first = file
    .commentsIn({ start: separator.end, end: element.start })
    .find((each) => opensLine(file.text, each.start) || file.lineOf(each.end) === file.lineOf(element.start));
  const next = file.tokenAfter(element.end) ?? element;
  const isOnItsLine = file.lineOf(next.start) === file.lineOf(element.end);
  const last = isOnItsLine ? file.commentsIn({ start: element.end, end: next.start }).at(-1) : undefined;
  return { file, start: (first ?? element).start, end: (last ?? element).end };
}

/** What follows the code on each element's line, where each has a line and some have a comment there. */
function trailingCommentsOf(elements: readonly tree.Node[]): Map<tree.Node, FileSpan> {
  const tails = new Map<tree.Node, FileSpan>();
  for (const element of elements) {
    const file = fileOf(element);
    const rest = /([ \t]*[,);{][ \t,);{]*?|)([ \t]*\/\/.*|)(?=[ \t]*[\r\n])/y;
    rest.lastIndex = element.end;
    const match = rest.exec(file.text);
    if (!match) return new Map();
    tails.set(element, { file, start: element.end + match[1].length, end: rest.lastIndex });
  }
  const comments = [...tails.values()].slice(0, -1).flatMap((tail) => tail.file.commentsIn(tail));
  return comments.some((each) => !isOnlyTags(each)) ? tails : new Map();
}
