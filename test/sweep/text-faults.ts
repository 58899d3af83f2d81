// What an edit did to a file's look, judged on its text alone.
import type { HouseStyle } from "./house-styles.ts";
import type { LayoutFault, Offsets } from "./judge.ts";

const LITERAL_OR_COMMENT =
  /"""[\s\S]*?(?<!\\)"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\//g;

export function whitespaceFault(before: string, after: string, style: HouseStyle): string | undefined {
  if ((style.lineEnd === "\n" ? /\r/ : /(?<!\r)\n/).test(after)) return "foreign line ending";
  const known = new Set(linesOutsideTextBlocks(before));
  const knownTrimmed = new Set([...known].map((line) => line.trimStart()));
  const foreign = style.unit === "\t" ? /^( {4}| +\t)/ : /^ *\t/;
  for (const line of linesOutsideTextBlocks(after).filter((each) => !known.has(each))) {
    if (foreign.test(line)) return `foreign indentation: ${JSON.stringify(line.slice(0, 50))}`;
    const wasMoved = line.trim() !== "" && knownTrimmed.has(line.trimStart());
    if (/[ \t]$/.test(line) && !wasMoved) return "trailing whitespace";
  }
  return undefined;
}

export function lostComment(before: string, after: string): string | undefined {
  const lost = firstMoreFrequent(commentWords(before), commentWords(after));
  return lost && `a comment lost the word "${lost}"`;
}

export function editOutside(before: string, after: string, [start, end]: Offsets): string | undefined {
  const withoutImports = (text: string): string => text.replace(/^import .*\r?\n|^\r?\n/gm, "");
  const head = withoutImports(before.slice(0, start)).trimEnd();
  const isIntact = after.endsWith(before.slice(end)) && withoutImports(after).startsWith(head);
  return isIntact ? undefined : "text outside the member changed";
}

/** The first kind of layout fault that the edit made more frequent. */
export function newLayoutFault(
  before: readonly LayoutFault[],
  after: readonly LayoutFault[],
): string | undefined {
  const kindsOf = (faults: readonly LayoutFault[]): string[] => faults.map(({ what }) => what);
  return firstMoreFrequent(kindsOf(after), kindsOf(before));
}

function linesOutsideTextBlocks(text: string): string[] {
  return text.replace(LITERAL_OR_COMMENT, (token) => (token.startsWith('"""') ? '""' : token)).split(/\r?\n/);
}

function commentWords(text: string): string[] {
  const comments = (text.match(LITERAL_OR_COMMENT) ?? []).filter((token) => token.startsWith("/"));
  return comments.flatMap((comment) => comment.match(/\w+/g) ?? []);
}

function firstMoreFrequent(items: readonly string[], thanIn: readonly string[]): string | undefined {
  const surplus = new Map<string, number>();
  for (const item of items) surplus.set(item, (surplus.get(item) ?? 0) + 1);
  for (const item of thanIn) surplus.set(item, (surplus.get(item) ?? 0) - 1);
  return [...surplus].find(([, count]) => count > 0)?.[0];
}
