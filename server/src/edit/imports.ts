// The imports that a change needs, and those that it leaves unused.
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

function lineOf({ name, isStatic }: ImportName): string {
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

/** An import that was unused before is none of this change's business. */
export function removeOrphanedImports(draft: Draft): void {
  const { original } = draft;
  if (!original || draft.file.unit.imports.length === 0) return;
  const gone = new Set(
    draft.differences().flatMap(({ before }) => original.textOf(before).match(WORDS) ?? []),
  );
  const isOrphaned = (declaration: ImportDeclaration): boolean => {
    const name = importedName(declaration);
    if (name === undefined || !hasImport(original, importNameOf(declaration))) return false;
    // A name that gained a qualifier is still there, but no longer needs its import.
    const mayBeGone = gone.has(name) || draft.text.includes(`.${name}`, draft.file.unit.imports.at(-1)?.end);
    return mayBeGone && !usesSimpleName(draft.file, name) && usesSimpleName(original, name);
  };
  removeImports(draft, draft.file.unit.imports.filter(isOrphaned));
}

const WORDS = /[^\s.,;:(){}[\]<>=+\-*/%&|^!~?@#"']+/g;

/** A mention in a documentation comment counts. */
function usesSimpleName(file: SourceFile, name: string): boolean {
  const { tokens } = file;
  return (
    tokens.some((token, index) => token.text === name && tokens[index - 1]?.text !== ".") ||
    file.comments.some(
      ({ text }) => /^\/(?:\*\*|\/\/)/.test(text) && text.includes(name) && linksTo(text, name),
    )
  );
}

function linksTo(comment: string, name: string): boolean {
  const references = comment.match(
    /(?:@(?:link|linkplain|see|throws|exception|value)[\s*]+|\[)[^\s(}\]]*(?:\([^)]*\))?/g,
  );
  return (
    references?.some((each) =>
      each
        .replace(/[.#][\w$]+/g, "")
        .match(WORDS)
        ?.includes(name),
    ) ?? false
  );
}
