// Prettier's Java plug-in cannot format a range. So the whole file is printed, and the statements or members in
// the range are replaced by their counterparts in the print.
import type { TextEdit } from "../edit/text-edit.ts";
import { isStatement } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { contains, overlaps, spanning } from "../syntax/spans.ts";
import type { Node, Span } from "../syntax/tree.ts";
import { childrenOf, nodeAt, walk } from "../syntax/walk.ts";
import { differences } from "./differences.ts";
import { type Layout, printWithPrettier } from "./prettier.ts";

/** Neighbouring statements, members or top-level declarations. */
interface Run extends Span {
  readonly first: Node;
  readonly last: Node;
}

export async function formatFile(
  file: SourceFile,
  layout: Layout,
  addsFinalNewline = true,
): Promise<TextEdit[]> {
  const { text } = await printWithPrettier(file, layout);
  const endsBare = !addsFinalNewline && !/[\r\n]$/.test(file.text);
  return differences(file.text, endsBare ? text.trimEnd() : text);
}

/** Formats the whole statements or members that the range reaches into. */
export async function formatRange(file: SourceFile, range: Span, layout: Layout): Promise<TextEdit[]> {
  const run = runAround(file, range);
  if (!run) return [];
  const printed = await printWithPrettier(file, layout);
  const counterpart = counterpartsIn(printed, file)(run);
  if (!counterpart) return [];
  const [oldIndent, newIndent] = [indentBefore(file, run), indentBefore(printed, counterpart)];
  const movesFirstLine = oldIndent !== undefined && newIndent !== undefined;
  const [from, to] = movesFirstLine ? [oldIndent, newIndent] : ["", ""];
  return differences(from + file.textOf(run), to + printed.textOf(counterpart), run.start - from.length);
}

/** Formats the statements or members that hold the spans, each at the depth where it stands. */
export async function formatInPlace(
  file: SourceFile,
  spans: readonly Span[],
  layout: Layout,
): Promise<TextEdit[]> {
  const runs = spans
    .flatMap((span) => runAround(file, span) ?? [])
    .filter((run) => run.first.parent !== file.unit);
  if (runs.length === 0) return [];
  const printed = await printWithPrettier(file, layout);
  const counterpartOf = counterpartsIn(printed, file);
  return merged(runs).flatMap((run) => {
    const counterpart = counterpartOf(run);
    if (!counterpart) return [];
    const [oldIndent, newIndent] = [indentBefore(file, run), indentBefore(printed, counterpart)];
    const text = printed.textOf(counterpart);
    if (!/[\r\n]/.test(text)) return differences(file.textOf(run), text, run.start);
    if (oldIndent === undefined || newIndent === undefined) return [];
    const shifted = text.replace(new RegExp(`(?<=[\\r\\n])${newIndent}(?=[^\\r\\n])`, "g"), oldIndent);
    return differences(file.textOf(run), shifted, run.start);
  });
}

function runAround(file: SourceFile, range: Span): Run | undefined {
  const selected = file.textOf(range);
  const start = range.start + (selected.trim() ? selected.length - selected.trimStart().length : 0);
  const span = { start, end: start + selected.trim().length };
  for (let node: Node | undefined = nodeAt(file.unit, span); node; node = node.parent) {
    const isInside = node.start < span.start && span.end < node.end;
    if (!holdsUnits(node) || !(isInside || node === file.unit)) continue;
    const units = childrenOf(node).filter(isUnit);
    if (node.kind === "SwitchCase" && span.start < node.separator.end) continue;
    const touched = units.filter((unit) => overlaps(unit, span) || contains(unit, span));
    // Prettier sorts imports, so they are formatted all together or not at all.
    const imports = touched.some((unit) => unit.kind === "ImportDeclaration") ? file.unit.imports : [];
    const all = [...touched, ...imports].sort((a, b) => a.start - b.start);
    return all.length === 0 ? undefined : runOf(all[0], all[all.length - 1]);
  }
  return undefined;
}

function runOf(first: Node, last: Node): Run {
  return { first, last, ...spanning(first, last) };
}

function merged(runs: readonly Run[]): Run[] {
  const result: Run[] = [];
  for (const run of runs.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const previous = result.at(-1);
    if (!previous || !overlaps(previous, run)) result.push(run);
    else if (run.end > previous.end) result[result.length - 1] = runOf(previous.first, run.last);
  }
  return result;
}

/** Prettier keeps the number and the order of units, so the nth of one file is the nth of the other. */
function counterpartsIn(printed: SourceFile, file: SourceFile): (run: Run) => Span | undefined {
  const [units, printedUnits] = [unitsOf(file), unitsOf(printed)];
  return (run) => {
    if (units.length !== printedUnits.length) return undefined;
    const counterpart = spanning(
      printedUnits[units.indexOf(run.first)],
      printedUnits[units.indexOf(run.last)],
    );
    // A comment that Prettier moves across the run's edge would be lost or doubled.
    return printed.commentsIn(counterpart).length === file.commentsIn(run).length ? counterpart : undefined;
  };
}

function unitsOf(file: SourceFile): Node[] {
  const units: Node[] = [];
  walk(file.unit, (node) => {
    if (isUnit(node)) units.push(node);
  });
  return units;
}

function holdsUnits({ kind }: Node): boolean {
  return kind === "Block" || kind === "ClassBody" || kind === "SwitchCase" || kind === "CompilationUnit";
}

function isUnit(node: Node): boolean {
  if (!node.parent || !holdsUnits(node.parent) || node.kind === "EmptyStatement") return false;
  return node.parent.kind !== "SwitchCase" || isStatement(node);
}

/** Undefined where other code stands before the span on its line. */
function indentBefore(file: SourceFile, { start }: Span): string | undefined {
  const before = file.text.slice(file.lineStarts[file.lineOf(start)], start);
  return /^[ \t]*$/.test(before) ? before : undefined;
}
