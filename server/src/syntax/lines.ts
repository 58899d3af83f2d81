// Lines of a text, read without an index of line starts: most work looks at a few lines of a long file.

export const LINE_END = /\r\n?|\n/;

export function hasLineEnd(text: string): boolean {
  return text.includes("\n") || text.includes("\r");
}

export function countLineEnds(text: string): number {
  return hasLineEnd(text) ? text.split(LINE_END).length - 1 : 0;
}

export function isLineEnd(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** A byte order mark is no part of the first line. */
export function lineStartOf(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isLineEnd(text[at - 1])) at--;
  return at === 0 && offset > 0 && text[0] === "\ufeff" ? 1 : at;
}

export function lineEndOf(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isLineEnd(text[at])) at++;
  return at;
}

export function skipBlanks(text: string, offset: number): number {
  let at = offset;
  while (text[at] === " " || text[at] === "\t") at++;
  return at;
}

export function indentationOf(text: string, offset: number): string {
  const start = lineStartOf(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

export function spaceBefore(text: string, offset: number): string {
  let at = offset;
  while (isSpace(text[at - 1])) at--;
  return text.slice(at, offset);
}

export function spaceAfter(text: string, offset: number): string {
  let at = offset;
  while (isSpace(text[at])) at++;
  return text.slice(offset, at);
}

export function opensLine(text: string, offset: number): boolean {
  const space = spaceBefore(text, offset);
  return hasLineEnd(space) || offset - space.length <= Number(text[0] === "\ufeff");
}

/** The column after `text`, when it is written from the column `from`. */
export function advance(from: number, text: string, tabWidth: () => number): number {
  if (!text.includes("\t")) return from + text.length;
  const width = tabWidth();
  let column = from;
  for (const character of text) column += character === "\t" ? width - (column % width) : character.length;
  return column;
}

function isSpace(character: string | undefined): boolean {
  return character === " " || character === "\t" || character === "\f" || isLineEnd(character);
}
