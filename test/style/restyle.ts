// Rewrites a file of four-space indentation into other styles. It works on lines and tokens, without the
// tree that inference reads, and keeps every irregularity of the original.
import type { StyleOptions } from "@dovetail/shared/style-options";
import { SourceFile } from "../../server/src/syntax/source-file.ts";

export interface HouseStyle {
  rewrite(text: string): string;
  /** What inference should find in the rewritten text. */
  expected(rewritten: string): StyleOptions;
}

const FOUR_SPACES = { insertSpaces: true, indentSize: 4 };
const END_OF_LINE = { typeBrace: "endOfLine", methodBrace: "endOfLine", blockBrace: "endOfLine" } as const;
const NEXT_LINE = { typeBrace: "nextLine", methodBrace: "nextLine", blockBrace: "nextLine" } as const;

export const HOUSE_STYLES: Readonly<Record<string, HouseStyle>> = {
  "2 spaces": { rewrite: withUnit("  "), expected: () => ({ insertSpaces: true, indentSize: 2 }) },
  "3 spaces": { rewrite: withUnit("   "), expected: () => ({ insertSpaces: true, indentSize: 3 }) },
  "4 spaces": {
    rewrite: withBracesAtLineEnds,
    expected: () => ({ ...FOUR_SPACES, ...END_OF_LINE, lineEnd: "\n" }),
  },
  tabs: { rewrite: withUnit("\t"), expected: () => ({ insertSpaces: false }) },
  CRLF: {
    rewrite: (text) => text.replaceAll("\n", "\r\n"),
    expected: () => ({ ...FOUR_SPACES, lineEnd: "\r\n" }),
  },
  Allman: {
    rewrite: toAllman,
    expected: () => ({ ...FOUR_SPACES, ...NEXT_LINE, elseOnNewLine: true, catchOnNewLine: true }),
  },
  "steps of 4, tabs of 8": {
    rewrite: (text) => text.replace(/^(?: {8})+/gm, (spaces) => "\t".repeat(spaces.length / 8)),
    // Where no block reaches the eighth column, the mix is four spaces.
    expected: (text) =>
      /^ {4}[^\s/*].*\{\n(?:\s*(?:\/[/*]|\*).*\n|\n)*\t\w/m.test(text)
        ? { insertSpaces: false, indentSize: 4, tabWidth: 8 }
        : { indentSize: 4 },
  },
};

/** By a plain count of lines: two in three steps are of four spaces, and two in three braces end a line. */
export function isInJdkStyle(text: string): boolean {
  const code = text.replace(/\/\*[^]*?\*\/|^ *\/\/.*/gm, "");
  const steps = [...code.matchAll(/^( *)\S.*\{\n+( *)[^\s}]/gm)].map(
    ([, outer, inner]) => inner.length - outer.length,
  );
  const ownLineBraces = code.match(/^ *\{$/gm)?.length ?? 0;
  const mostly = (count: number, all: number): boolean => count > 0 && count * 3 >= all * 2;
  return (
    !text.includes("\t") &&
    mostly(steps.filter((step) => step === 4).length, steps.length) &&
    mostly(steps.length, steps.length + ownLineBraces)
  );
}

function withUnit(unit: string): (text: string) => string {
  return (text) => text.replace(/^(?: {4})+/gm, (spaces) => unit.repeat(spaces.length / 4));
}

function withBracesAtLineEnds(text: string): string {
  return text.replace(/^((?:(?!\/\/).)*[\w>)])\s*\n *\{/gm, "$1 {");
}

function toAllman(text: string): string {
  const file = new SourceFile("untitled:Sample", text);
  const { tokens } = file;
  const headOf = (offset: number): string => text.slice(file.lineStarts[file.lineOf(offset)], offset);
  const breaks: { start: number; end: number; text: string }[] = [];
  const opens: number[] = [];
  tokens.forEach((token, i) => {
    if (token.text === "{") opens.push(i);
    const open = token.text === "}" ? opens.pop() : undefined;
    if (open === undefined || headOf(token.start).trim() !== "") return;
    const newLine = `\n${headOf(token.start)}`;
    const [before, brace, after] = [tokens[open - 1], tokens[open], tokens.at(i + 1)];
    if (headOf(brace.start).trim() !== "" && !"=](,{".includes(before.text)) {
      breaks.push({
        start: brace.start - /\s*$/.exec(headOf(brace.start))![0].length,
        end: brace.start,
        text: newLine,
      });
    }
    if (after && /^ *(?:else|catch|finally)$/.test(text.slice(token.end, after.end))) {
      breaks.push({ start: token.end, end: after.start, text: newLine });
    }
  });
  breaks.sort((a, b) => a.start - b.start);
  const pieces = breaks.map((each, i) => text.slice(breaks[i - 1]?.end ?? 0, each.start) + each.text);
  return pieces.join("") + text.slice(breaks.at(-1)?.end ?? 0);
}
