// What `Style.importOrder` means.

export interface ImportName {
  /** Dotted, with `.*` for an import on demand. */
  readonly name: string;
  readonly isStatic: boolean;
}

export const BLANK_LINE = "|";

/**
 * The index of the entry that an import belongs to: the longest prefix of its kind. Where no entry takes
 * static imports they sort among the others, and what nothing takes comes last.
 */
export function importGroupOf(order: readonly string[], { name, isStatic }: ImportName): number {
  return (
    (isStatic ? longestPrefix(order, "#", name) : undefined) ?? longestPrefix(order, "", name) ?? order.length
  );
}

/** Whether a blank line stands between two groups. */
export function separatesImportGroups(order: readonly string[], first: number, second: number): boolean {
  return order.slice(first, second).includes(BLANK_LINE);
}

/** The imports in order, as the runs that blank lines separate. */
export function arrangeImports<T extends ImportName>(
  order: readonly string[],
  imports: readonly T[],
  ignoresCase: boolean = false,
): T[][] {
  const sorted = imports
    .map((item) => ({
      item,
      group: importGroupOf(order, item),
      key: ignoresCase ? item.name.toLowerCase() : item.name,
    }))
    .sort((a, b) => a.group - b.group || Number(a.key > b.key) - Number(a.key < b.key));
  const runs: T[][] = [];
  sorted.forEach(({ item, group }, i) => {
    if (i === 0 || separatesImportGroups(order, sorted[i - 1].group, group)) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}

/** An order in Eclipse's form, which has a blank line between all groups and the rest last unless placed. */
export function eclipseImportOrder(groups: readonly string[], blankLines = true): string[] {
  const entries = groups.map((group) =>
    group
      .trim()
      .replace(/^\\#/, "#")
      .replace(/\.?\*$/, ""),
  );
  if (!entries.includes("#")) entries.unshift("#");
  if (!entries.includes("")) entries.push("");
  return blankLines ? entries.flatMap((entry) => [BLANK_LINE, entry]).slice(1) : entries;
}

function longestPrefix(order: readonly string[], marker: "#" | "", name: string): number | undefined {
  let best: number | undefined;
  order.forEach((entry, i) => {
    if (entry === BLANK_LINE || entry.startsWith("#") !== (marker === "#")) return;
    const prefix = entry.slice(marker.length);
    const matches = prefix === "" || name === prefix || name.startsWith(`${prefix}.`);
    if (matches && (best === undefined || entry.length > order[best].length)) best = i;
  });
  return best;
}
