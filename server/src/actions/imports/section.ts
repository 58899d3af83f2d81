// Writing a file's imports anew, each with its comments.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { type Content, type FileSpan, join } from "../../edit/code.ts";
import { endOfTrailingComments, extentOf, trimmed } from "../../edit/extent.ts";
import { importNameOf, lineOf } from "../../edit/imports.ts";
import { arrangeImports, type ImportName } from "../../style/import-order.ts";
import { countLineEnds } from "../../syntax/lines.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { ImportDeclaration } from "../../syntax/tree.ts";

interface Entry extends ImportName {
  /** With its comments. Undefined for a new import. */
  readonly text?: FileSpan;
}

interface Present extends Entry {
  readonly declaration: ImportDeclaration;
  readonly text: FileSpan;
}

/** What stands at the top of a file for a reader or a tool, and not for the import below it. */
const HEADER = /[Cc]opyright|[Ll]icen[cs]e|^\/\/(?:\/|[A-Z]{3,}\b)|^\/\*/;

/** Leaves the file alone where it has these imports, in this order and these groups. */
export function writeImports(
  change: ChangeBuilder,
  file: SourceFile,
  wanted: readonly ImportName[],
  modules: readonly ImportDeclaration[],
  order: readonly string[],
): void {
  const present = presentImports(file);
  if (present.length === 0) return wanted.forEach((each) => change.addImport(file, each.name, each));
  const entries = wanted.map(
    (each): Entry =>
      present.find((other) => !other.declaration.isModule && lineOf(other) === lineOf(each)) ?? each,
  );
  const runs = arrangeImports(order, entries, sortsIgnoringCase(present, order));
  placeModules(
    runs,
    present,
    present.filter(({ declaration }) => modules.includes(declaration)),
  );
  if (isArranged(present, runs)) return;

  const kept = runs.flat();
  const dropped = present.filter((each) => !kept.includes(each));
  if (kept.length === 0) return dropped.forEach(({ declaration }) => change.remove(declaration));
  // The comments of an import that goes pass to the next that stays.
  const heirOf = (gone: Present): Entry =>
    present.find((each) => each.text.start > gone.text.start && kept.includes(each)) ?? kept[kept.length - 1];
  const commentsFor = (entry: Entry): Content =>
    dropped
      .filter((each) => heirOf(each) === entry)
      .flatMap(({ text }) => file.commentsIn(text).map(({ start, end }) => ({ file, start, end })));
  const lines = runs.map((run) => run.map((each) => [commentsFor(each), each.text ?? lineOf(each)]));
  change.replace(
    { file, start: present[0].text.start, end: present[present.length - 1].text.end },
    join(lines, "\n\n"),
  );
}

/** Each import owns the comments since the one before it, and those that end its line. */
function presentImports(file: SourceFile): Present[] {
  let previousEnd: number | undefined;
  return file.unit.imports.map((declaration) => {
    const comment = file.commentsIn({ start: previousEnd ?? 0, end: declaration.start }).at(0);
    const start =
      previousEnd === undefined ? startOfFirst(file, declaration) : (comment ?? declaration).start;
    previousEnd = endOfTrailingComments(file, declaration.end);
    return { ...importNameOf(declaration), declaration, text: trimmed(file, { start, end: previousEnd }) };
  });
}

function startOfFirst(file: SourceFile, declaration: ImportDeclaration): number {
  if (file.unit.package) return extentOf(declaration).start;
  let { start } = declaration;
  for (const comment of file.commentsIn({ start: 0, end: start }).toReversed()) {
    if (countLineEnds(file.text.slice(comment.end, start)) > 1) break;
    if (HEADER.test(comment.text)) return declaration.start;
    start = comment.start;
  }
  return start;
}

/** Some tools put `java.util.concurrent.Future` before `java.util.List`. A file that is sorted so stays so. */
function sortsIgnoringCase(present: readonly Present[], order: readonly string[]): boolean {
  const imports = present.filter(({ declaration }) => !declaration.isModule);
  const isSorted = (ignoresCase: boolean): boolean =>
    arrangeImports(order, imports, ignoresCase)
      .flat()
      .every((each, index) => each === imports[index]);
  return !isSorted(false) && isSorted(true);
}

/** No order speaks of module imports: they stay first or last, set apart or not as they are. */
function placeModules(runs: Entry[][], present: readonly Present[], modules: readonly Present[]): void {
  if (modules.length === 0) return;
  const sorted = modules.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  const isFirst = present[0].declaration.isModule;
  const border = present.findIndex(({ declaration }) => declaration.isModule !== isFirst);
  if (runs.length === 0 || border < 0 || followsBlankLine(present, border))
    runs.splice(isFirst ? 0 : runs.length, 0, sorted);
  else if (isFirst) runs[0].unshift(...sorted);
  else runs[runs.length - 1].push(...sorted);
}

function breaksBefore(present: readonly Present[], index: number): number {
  const { text } = present[index];
  return countLineEnds(text.file.text.slice(present[index - 1].text.end, text.start));
}

function followsBlankLine(present: readonly Present[], index: number): boolean {
  return breaksBefore(present, index) > 1;
}

function isArranged(present: readonly Present[], runs: readonly Entry[][]): boolean {
  const entries = runs.flat();
  const startsRun = (entry: Entry): boolean => runs.some((run) => run[0] === entry);
  const isInPlace = (each: Present, index: number): boolean =>
    each === entries[index] &&
    (index === 0 ||
      (breaksBefore(present, index) > 0 && followsBlankLine(present, index) === startsRun(each)));
  return entries.length === present.length && present.every(isInPlace);
}
