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
function mayBeAlignedWith(file: SourceFile, word: TextEdit): boolean {
  const { text, lineStarts } = file;
  const line = file.lineOf(word.start);
  if (line + 1 === lineStarts.length) return false;
  const next = /[\r\n]*([ \t]*)/y;
  next.lastIndex = lineStarts[line + 1];
  const indentation = next.exec(text)![1].replaceAll("\t", " ".repeat(WIDEST_TAB));
  if (indentation.length <= word.start - lineStarts[line]) return false;
  return !/[;{]\s*$/.test(text.slice(word.end, lineStarts[line + 1]));
}
