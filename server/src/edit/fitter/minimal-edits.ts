// The fitted text as the smallest edits of the original.
import { diffArrays } from "diff";
import type { Span } from "../../syntax/tree.ts";
import type { TextEdit } from "../text-edit.ts";
import type { Draft } from "./draft.ts";

/** Beyond this many differing lines, a replacement is not searched for lines that stayed. */
const MAX_DIFFERING_LINES = 400;
const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;
/** A CRLF, or two characters of one word. Every surrogate counts as a letter. */
const INSEPARABLE = /^(?:\r\n|[\w$\x80-\uffff]{2})$/;

/** `changes` turn the draft into `fitted`. */
export function minimalEdits(draft: Draft, changes: readonly TextEdit[], fitted: string): TextEdit[] {
  const { text } = draft.original;
  const edits: TextEdit[] = [];
  let [from, to] = [0, 0];
  for (const run of [...untouchedRuns(draft, changes), { from: text.length, to: fitted.length, length: 0 }]) {
    for (const [before, after] of differingLines(text, { start: from, end: run.from }, fitted, {
      start: to,
      end: run.to,
    })) {
      addEdit(edits, text, trimmed(text, before, fitted, after));
    }
    [from, to] = [run.from + run.length, run.to + run.length];
  }
  return edits;
}

/** Text that neither an edit nor a change covers, by its offsets in the original and in the result. */
function* untouchedRuns(
  draft: Draft,
  changes: readonly TextEdit[],
): Iterable<{ from: number; to: number; length: number }> {
  let [next, growth, at] = [0, 0, 0];
  for (const { start, end, origin } of draft.segments) {
    if (!origin?.isKept) continue;
    for (at = Math.max(at, start); at < end;) {
      const change = changes.at(next);
      if (change && change.start <= at) {
        growth += change.text.length - (change.end - change.start);
        at = Math.max(at, change.end);
        next++;
      } else {
        const stop = Math.min(end, change?.start ?? end);
        yield { from: origin.offset + at - start, to: at + growth, length: stop - at };
        at = stop;
      }
    }
  }
}

function differingLines(text: string, before: Span, fitted: string, after: Span): [Span, Span][] {
  const old: string[] = text.slice(before.start, before.end).match(LINES) ?? [];
  const fresh: string[] = old.length < 3 ? [] : (fitted.slice(after.start, after.end).match(LINES) ?? []);
  const runs = fresh.length < 3 ? undefined : diffArrays(old, fresh, { maxEditLength: MAX_DIFFERING_LINES });
  if (!runs) return [[before, after]];
  const pairs: [Span, Span][] = [];
  let [from, to, oldAt, freshAt] = [before.start, after.start, before.start, after.start];
  for (const { added, removed, value } of runs) {
    const { length } = value.join("");
    if (!added && !removed) {
      pairs.push([
        { start: from, end: oldAt },
        { start: to, end: freshAt },
      ]);
      [from, to] = [oldAt + length, freshAt + length];
    }
    if (!added) oldAt += length;
    if (!removed) freshAt += length;
  }
  return [
    ...pairs,
    [
      { start: from, end: before.end },
      { start: to, end: after.end },
    ],
  ];
}

function trimmed(text: string, before: Span, fitted: string, after: Span): TextEdit {
  const splits = (from: number, to: number): boolean =>
    INSEPARABLE.test(text.slice(from - 1, from + 1)) || INSEPARABLE.test(fitted.slice(to - 1, to + 1));
  const shortest = Math.min(before.end - before.start, after.end - after.start);
  let head = 0;
  while (head < shortest && text[before.start + head] === fitted[after.start + head]) head++;
  if (head === before.end - before.start && head === after.end - after.start)
    return { start: before.end, end: before.end, text: "" };
  while (head > 0 && splits(before.start + head, after.start + head)) head--;
  let tail = 0;
  while (tail < shortest - head && text[before.end - tail - 1] === fitted[after.end - tail - 1]) tail++;
  while (tail > 0 && splits(before.end - tail, after.end - tail)) tail--;
  return {
    start: before.start + head,
    end: before.end - tail,
    text: fitted.slice(after.start + head, after.end - tail),
  };
}

function addEdit(edits: TextEdit[], text: string, edit: TextEdit): void {
  if (edit.text === text.slice(edit.start, edit.end)) return;
  const last = edits.at(-1);
  if (last?.end === edit.start)
    edits[edits.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
  else edits.push(edit);
}
