import { advance } from "../../syntax/lines.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

const INDENTATION = /[ \t]*/y;

/** The white space that opens the line of an offset. */
export function indentationAt(file: SourceFile, offset: number): string {
  INDENTATION.lastIndex = file.lineStarts[file.lineOf(offset)];
  return INDENTATION.exec(file.text)?.[0] ?? "";
}

export function onOneLine(file: SourceFile, from: number, to: number): boolean {
  return file.lineOf(from) === file.lineOf(to);
}

/** Without its line end. */
export function lineText(file: SourceFile, line: number): string {
  return file.text.slice(file.lineStarts[line], file.lineStarts[line + 1]).replace(/\r?\n$|\r$/, "");
}

export function columnsOf(text: string, tabWidth: number): number {
  return advance(0, text, () => tabWidth);
}
