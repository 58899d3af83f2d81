// Adding and removing imports, in the file's order and groups.
import {
  arrangeImports,
  importGroupOf,
  type ImportName,
  separatesImportGroups,
} from "../style/import-order.ts";
import { dottedName } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { ImportDeclaration } from "../syntax/tree.ts";
import { deletion, type Draft, insertion, type Splice } from "./draft.ts";
import { extentOf } from "./extent.ts";
import { closeGapsAt } from "./removal.ts";

export function importNameOf(declaration: ImportDeclaration): ImportName {
  return {
    name: dottedName(declaration.name) + (declaration.onDemand ? ".*" : ""),
    isStatic: declaration.isStatic,
  };
}

/** The simple name that a single import brings in. */
export function importedName({ name, onDemand, isModule }: ImportDeclaration): string | undefined {
  return onDemand || isModule ? undefined : name.parts.at(-1)?.text;
}

export function lineOf({ name, isStatic }: ImportName): string {
  return `import ${isStatic ? "static " : ""}${name};`;
}

export function hasImport(file: SourceFile, wanted: ImportName): boolean {
  return file.unit.imports.some((each) => lineOf(importNameOf(each)) === lineOf(wanted));
}

export function addImports(draft: Draft, imports: readonly ImportName[]): void {
  const distinct = new Map(imports.map((each) => [lineOf(each), each]));
  const missing = [...distinct.values()].filter((each) => !hasImport(draft.file, each));
  if (missing.length === 0) return;
  const order = draft.style.importOrder;
  const runs = arrangeImports(order, missing);
  if (draft.file.unit.imports.length === 0) draft.apply([firstImports(draft.file, runs)]);
  else for (const added of runs.flat()) draft.apply([amongImports(draft.file, order, added)]);
}

function firstImports({ unit, text }: SourceFile, runs: readonly ImportName[][]): Splice {
  const lines = runs.map((run) => run.map(lineOf).join("\n")).join("\n\n");
  if (unit.package) return insertion(extentOf(unit.package).end, `\n\n${lines}`);
  const type = unit.types.at(0);
  const first = type?.isImplicit ? type.body.members[0] : (type ?? unit.module);
  return insertion(first ? extentOf(first).start : text.length, `${lines}\n\n`);
}

function amongImports(file: SourceFile, order: readonly string[], added: ImportName): Splice {
  const group = importGroupOf(order, added);
  const present = file.unit.imports.map((declaration) => {
    const name = importNameOf(declaration);
    return { ...name, extent: extentOf(declaration), group: importGroupOf(order, name) };
  });
  const peers = present.filter((each) => each.group === group);
  const previous =
    peers.length > 0
      ? peers.findLast((each) => each.name < added.name)
      : present.findLast((each) => each.group < group);
  const gap = (from: number, to: number): string => (separatesImportGroups(order, from, to) ? "\n\n" : "\n");
  if (previous) return insertion(previous.extent.end, gap(previous.group, group) + lineOf(added));
  const next = peers.at(0) ?? present[0];
  return insertion(next.extent.start, lineOf(added) + gap(group, next.group));
}

/** Their comments stay. */
export function removeImports(draft: Draft, imports: readonly ImportDeclaration[]): void {
  for (const declaration of imports.toSorted((a, b) => b.start - a.start)) {
    draft.apply([deletion(declaration)]);
    closeGapsAt(draft, [declaration.start]);
  }
}
