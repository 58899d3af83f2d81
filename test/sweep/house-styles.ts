// The styles in which a corpus is rewritten before it is swept.
import type { Offsets } from "./judge.ts";

export interface HouseStyle {
  readonly unit: string;
  readonly width: number;
  readonly lineEnd: "\n" | "\r\n";
  readonly isAllman?: boolean;
}

export const HOUSE_STYLES: Readonly<Record<string, HouseStyle>> = {
  spaces4: { unit: "    ", width: 4, lineEnd: "\n" },
  spaces2: { unit: "  ", width: 2, lineEnd: "\n" },
  tabs: { unit: "\t", width: 4, lineEnd: "\n" },
  "spaces3-crlf": { unit: "   ", width: 3, lineEnd: "\r\n" },
  allman: { unit: "    ", width: 4, lineEnd: "\n", isAllman: true },
};

/** Rewrites four-space indentation. Text blocks keep their lines. */
export function reindent(text: string, style: HouseStyle): string {
  let isInTextBlock = false;
  const lines = text.split(/\r?\n/).map((line) => {
    const isKept = isInTextBlock;
    if (line.split('"""').length % 2 === 0) isInTextBlock = !isInTextBlock;
    return isKept ? line : line.replace(/^( {4})+/, (spaces) => style.unit.repeat(spaces.length / 4));
  });
  return lines.join(style.lineEnd);
}

/** Puts each opening brace, and each `else`, `catch` and `finally`, on a line of its own. */
export function toAllman(text: string, braces: readonly Offsets[]): string {
  const lineUpTo = (at: number): string => text.slice(text.lastIndexOf("\n", at - 1) + 1, at);
  const breaks: { from: number; to: number; lineBreak: string }[] = [];
  for (const [open, close] of braces) {
    const lineBreak = `\n${lineUpTo(close)}`;
    const head = lineUpTo(open);
    if (head.trim()) breaks.push({ from: open - head.length + head.trimEnd().length, to: open, lineBreak });
    if (/^ (else|catch|finally)\b/.test(text.slice(close + 1, close + 10))) {
      breaks.push({ from: close + 1, to: close + 2, lineBreak });
    }
  }
  return breaks
    .sort((a, b) => b.from - a.from)
    .reduce((result, { from, to, lineBreak }) => result.slice(0, from) + lineBreak + result.slice(to), text);
}
