// Edits that only respell words, as a rename's do in file after file, seldom need any layout.
import type { SourceFile } from "../../syntax/source-file.ts";
import type { TextEdit } from "../text-edit.ts";

const WORD = /^[\w$]+$/;
const WIDEST_TAB = 8;

export function onlyRespell(file: SourceFile, edits: readonly TextEdit[]): boolean {
  return edits.every((edit) => WORD.test(edit.text) && WORD.test(file.textOf(edit)));
}

/** A line that a longer name takes past the margin stays whole. */
export function needNoLayout(file: SourceFile, edits: readonly TextEdit[]): boolean {
  return onlyRespell(file, edits) && !edits.some((edit) => mayBeAlignedWith(file, edit));
}

/** Whether the next line starts so far right that it may stand under something after the word. */
function mayBeAlignedWith({ text }: SourceFile, word: TextEdit): boolean {
  const column = word.start - text.lastIndexOf("\n", word.start) - 1;
  const rest = /(.*)[\r\n]+([ \t]*)/y;
  rest.lastIndex = word.end;
  const [, tail = "", indentation = ""] = rest.exec(text) ?? [];
  return !/[;{]\s*$/.test(tail) && indentation.replaceAll("\t", " ".repeat(WIDEST_TAB)).length > column;
}
