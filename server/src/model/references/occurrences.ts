import { attached, memoized } from "../../syntax/memo.ts";
import type { Token } from "../../syntax/scanner.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { isSimpleName } from "../../syntax/nodes.ts";
import type { SimpleName, Span } from "../../syntax/tree.ts";
import { nodeAt, walk } from "../../syntax/walk.ts";

const WORD_CHARACTER = /[\w$]/;

/** Where a word stands in the text, be it in code, a comment or a string. An operator may touch other words. */
export function wordSpansIn(
  file: SourceFile,
  word: string,
  within: Span = { start: 0, end: Infinity },
): Span[] {
  const text = file.text.slice(0, within.end);
  const isOperator = !/^[\w$\x80-\uffff]/.test(word);
  const spans: Span[] = [];
  for (
    let start = text.indexOf(word, within.start);
    start >= 0 && word;
    start = text.indexOf(word, start + 1)
  ) {
    const end = start + word.length;
    if (isOperator || !WORD_CHARACTER.test(text.charAt(start - 1) + text.charAt(end)))
      spans.push({ start, end });
  }
  return spans;
}

/** The names in a file that are spelled so. Only the bodies that hold one are parsed. */
export function namesSpelled(file: SourceFile, word: string): SimpleName[] {
  if (!mayEscapeNames(file)) {
    return wordSpansIn(file, word)
      .map((span) => nodeAt(file.unit, span))
      .filter((node) => isSimpleName(node) && node.text === word) as SimpleName[];
  }
  const names: SimpleName[] = [];
  walk(file.unit, (node) => {
    if (isSimpleName(node) && node.text === word) names.push(node);
  });
  return names;
}

/** The words of code that are spelled so. Only the stretches that hold one are scanned. */
export function tokensSpelled(file: SourceFile, word: string): Token[] {
  const tokens = mayEscapeNames(file)
    ? file.tokens
    : wordSpansIn(file, word).flatMap(({ start }) => file.tokenAt(start) ?? []);
  return tokens.filter(({ text }) => text === word);
}

const escapesNames = attached<SourceFile, boolean>();

function mayEscapeNames(file: SourceFile): boolean {
  const isInName = ({ index }: RegExpExecArray): boolean =>
    /identifier|keyword/.test(file.tokenAt(index)?.kind ?? "");
  return memoized(escapesNames, file, () => [...file.text.matchAll(/\\u/g)].some(isInName));
}
