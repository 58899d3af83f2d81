import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Comparison, Miss, Tally } from "./compare.ts";

const LEAST_AGREEING = 0.995;
const MOST_WRONG = 0.0002;

export function meetsTargets({ declarations, types }: Comparison): boolean {
  return [declarations, types].every(
    ({ total, agreeing, wrong }) =>
      total > 0 && agreeing >= LEAST_AGREEING * total && wrong.length <= MOST_WRONG * total,
  );
}

export function summaryOf({ declarations, types, unanswered }: Comparison): string[] {
  return [
    sharesOf("declarations", declarations),
    sharesOf("types", types),
    `javac has no answer for ${unanswered.length} more sites (--unanswered lists them)`,
  ];
}

function sharesOf(title: string, { total, agreeing, unknown, wrong }: Tally): string {
  const share = (count: number): string => `${((100 * count) / (total || 1)).toFixed(3)}% (${count})`;
  const shares = `${share(agreeing)} agree, ${share(unknown.length)} unknown, ${share(wrong.length)} wrong`;
  return `${title.padEnd(12)} ${String(total).padStart(7)}: ${shares}`;
}

/** Sites with the same pair of answers are listed together, the most frequent pair first. */
export function listWrong({ declarations, types }: Comparison, limit: number): string[] {
  const answersOf = ({ site, ours }: Miss): string => `  javac: ${site.answer}\n  ours:  ${ours}`;
  return [declarations, types].flatMap(({ wrong }) =>
    listGroups(wrong, answersOf, limit, (answers, places) => [...places, answers]),
  );
}

export function listUnknown({ declarations, types }: Comparison, limit: number): string[] {
  const misses = [...declarations.unknown, ...types.unknown];
  return listGroups(
    misses,
    ({ ours }) => ours,
    limit,
    (reason, places) => [`unknown: ${reason}`, ...places.map((place) => `  ${place}`)],
  );
}

const PLACES_SHOWN = 3;

function listGroups(
  misses: readonly Miss[],
  keyOf: (miss: Miss) => string,
  limit: number,
  linesOf: (key: string, places: string[]) => string[],
): string[] {
  const groups = new Map<string, Miss[]>();
  for (const miss of misses) {
    if (!groups.get(keyOf(miss))?.push(miss)) groups.set(keyOf(miss), [miss]);
  }
  const shown = [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, limit);
  const lines = shown.flatMap(([key, group]) => {
    const places = group.slice(0, limit === Infinity ? limit : PLACES_SHOWN).map(placeOf);
    if (group.length > places.length) places.push(`and ${group.length - places.length} more`);
    return linesOf(key, places);
  });
  return groups.size > limit ? [...lines, `${groups.size - limit} more groups (--all lists them)`] : lines;
}

export function placeOf({ file, site }: Miss): string {
  const line = file.lineOf(site.start);
  const column = site.start - file.lineStarts[line] + 1;
  const text = file.textOf(site).replaceAll(/\s+/g, " ");
  const excerpt = text.length > 110 ? `${text.slice(0, 50)} … ${text.slice(-57)}` : text;
  const absolute = fileURLToPath(file.uri);
  const relative = path.relative(".", absolute);
  return `${relative.startsWith("..") ? absolute : relative}:${line + 1}:${column} ${site.question} \`${excerpt}\``;
}
