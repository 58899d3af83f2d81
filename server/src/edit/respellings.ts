// Edits that only respell words, where the fitter would have nothing to do.
import type { SourceFile } from "../syntax/source-file.ts";
import type { Draft } from "./draft.ts";
import type { TextEdit } from "./text-edit.ts";

const WORD = /^[\w$]+$/;
const WIDEST_TAB = 8;

export function onlyRespells(draft: Draft): boolean {
  return editsOf(draft).every(
    (edit) => WORD.test(edit.text) && WORD.test(draft.original?.textOf(edit) ?? ""),
  );
}

/** Undefined unless the draft is of that kind. A line that a longer name takes past the margin stays whole. */
export function plainRespellings(draft: Draft): TextEdit[] | undefined {
  const { original } = draft;
  const edits = editsOf(draft);
  if (!original || !onlyRespells(draft) || edits.some((edit) => mayBeAlignedWith(original, edit)))
    return undefined;
  return edits.filter((edit) => edit.text !== original.textOf(edit));
}

function editsOf(draft: Draft): TextEdit[] {
  return draft
    .differences()
    .map(({ before, after }) => ({ ...before, text: draft.text.slice(after.start, after.end) }));
}

/** Whether the next line starts so far right that it may stand under something after the word. */
function mayBeAlignedWith({ text }: SourceFile, word: TextEdit): boolean {
  const column = word.start - text.lastIndexOf("\n", word.start) - 1;
  const rest = /(.*)[\r\n]+([ \t]*)/y;
  rest.lastIndex = word.end;
  const [, tail = "", indentation = ""] = rest.exec(text) ?? [];
  return !/[;{]\s*$/.test(tail) && indentation.replaceAll("\t", " ".repeat(WIDEST_TAB)).length > column;
}
