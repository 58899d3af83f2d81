import { diffArrays } from "diff";
import type { TextEdit } from "../edit/text-edit.ts";

/** A word, or any other character that is not white space. */
const ATOM = /[\p{L}\p{N}_$]+|\S/gu;
/** Beyond this many added and removed atoms, diffing them all at once takes too long. */
const MAX_DIFFERENCES = 4000;

/**
 * The edits that turn one text into another that differs mostly in white space. Words are matched first, so
 * that the cursor, bookmarks and breakpoints stay with their code.
 */
export function differences(before: string, after: string, offset = 0): TextEdit[] {
  const [old, fresh] = [before, after].map((text) => [...text.matchAll(ATOM)]);
  const [oldWords, freshWords] = [old, fresh].map((atoms) => atoms.map((atom) => atom[0]));
  const runs = diffArrays(oldWords, freshWords, { maxEditLength: MAX_DIFFERENCES }) ?? [];
  const edits: TextEdit[] = [];
  let [oldIndex, freshIndex, oldEnd, freshEnd] = [0, 0, 0, 0];
  const addGap = (oldStart: number, freshStart: number): void => {
    const [from, to] = [before.slice(oldEnd, oldStart), after.slice(freshEnd, freshStart)];
    if (from !== to) edits.push(trimmedEdit(offset + oldEnd, from, to));
  };
  for (const { added, removed, count } of runs) {
    if (added) freshIndex += count;
    else if (removed) oldIndex += count;
    else {
      for (const last = oldIndex + count; oldIndex < last; oldIndex++, freshIndex++) {
        addGap(old[oldIndex].index, fresh[freshIndex].index);
        oldEnd = old[oldIndex].index + oldWords[oldIndex].length;
        freshEnd = fresh[freshIndex].index + oldWords[oldIndex].length;
      }
    }
  }
  addGap(before.length, after.length);
  return edits;
}

/** Leaves out what both texts start and end with, but never half a CRLF or half a surrogate pair. */
function trimmedEdit(start: number, from: string, to: string): TextEdit {
  const shortest = Math.min(from.length, to.length);
  let head = 0;
  while (head < shortest && from[head] === to[head]) head++;
  if (splitsPair(from, head) || splitsPair(to, head)) head--;
  let tail = 0;
  while (tail < shortest - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  if (splitsPair(from, from.length - tail) || splitsPair(to, to.length - tail)) tail--;
  return { start: start + head, end: start + from.length - tail, text: to.slice(head, to.length - tail) };
}

function splitsPair(text: string, index: number): boolean {
  return index > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])/.test(text.slice(index - 1, index + 1));
}
