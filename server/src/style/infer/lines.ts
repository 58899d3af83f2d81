import type { SourceFile } from "../../syntax/source-file.ts";

const INDENTATION = /[ \t]*/y;

/** The white space that opens the line of an offset. */
export function indentationAt(file: SourceFile, offset: number): string {
  INDENTATION.lastIndex = file.lineStarts[file.lineOf(offset)];
  return INDENTATION.exec(file.text)?.[0] ?? "";
}

export function startsLine({ text }: SourceFile, offset: number): boolean {
  let at = offset - 1;
  while (text[at] === " " || text[at] === "\t") at--;
  return at < 0 || text[at] === "\n" || text[at] === "\r";
}

export function onOneLine(file: SourceFile, from: number, to: number): boolean {
  return file.lineOf(from) === file.lineOf(to);
}

/** Without its line end. */
export function lineText(file: SourceFile, line: number): string {
  return file.text.slice(file.lineStarts[line], file.lineStarts[line + 1]).replace(/\r?\n$|\r$/, "");
}

export function columnsOf(text: string, tabWidth: number): number {
  if (!text.includes("\t")) return text.length;
  let column = 0;
  for (const character of text) column += character === "\t" ? tabWidth - (column % tabWidth) : 1;
  return column;
}
