// Lines and columns, from 0, to offsets and back.
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";

/** What a column counts: UTF-16 code units, or code points. */
export type PositionEncoding = "utf-16" | "utf-32";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** A position past the end of its line, or of the file, means that end. */
export function offsetAt(
  file: SourceFile,
  { line, character }: Position,
  encoding: PositionEncoding,
): number {
  if (line < 0) return 0;
  if (line >= file.lineStarts.length) return file.text.length;
  const end = endOfLine(file, line);
  let offset = file.lineStarts[line];
  if (encoding === "utf-16") return Math.min(offset + Math.max(character, 0), end);
  for (let column = 0; column < character && offset < end; column++) offset += widthAt(file.text, offset);
  return offset;
}

export function positionAt(file: SourceFile, offset: number, encoding: PositionEncoding): Position {
  const line = file.lineOf(offset);
  const start = file.lineStarts[line];
  if (encoding === "utf-16") return { line, character: offset - start };
  let character = 0;
  for (let at = start; at < offset; at += widthAt(file.text, at)) character++;
  return { line, character };
}

export function spanAt(file: SourceFile, range: Range, encoding: PositionEncoding): Span {
  const [start, end] = [offsetAt(file, range.start, encoding), offsetAt(file, range.end, encoding)];
  return start <= end ? { start, end } : { start: end, end: start };
}

export function rangeAt(file: SourceFile, { start, end }: Span, encoding: PositionEncoding): Range {
  return { start: positionAt(file, start, encoding), end: positionAt(file, end, encoding) };
}

function endOfLine({ text, lineStarts }: SourceFile, line: number): number {
  if (line + 1 === lineStarts.length) return text.length;
  const next = lineStarts[line + 1];
  return text.startsWith("\r\n", next - 2) && next - 2 >= lineStarts[line] ? next - 2 : next - 1;
}

function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}
