// Where a variable's value is read, for questions that a menu has to answer at once.
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { accessOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { FieldSymbol, VariableSymbol } from "../symbols/symbol.ts";
import { namesSpelled } from "./occurrences.ts";
import { filesThatMayUse, isQuickToSearch } from "./references.ts";

export function readsInFileOf(model: Model, variable: VariableSymbol): tree.Expression[] {
  if (!variable.declaration) return [];
  if (variable.kind === "field") return readsIn(model, fileOf(variable.declaration), variable);
  return usesOf(model, variable)
    .map(({ node }) => node)
    .filter((use) => accessOf(use) === "read");
}

/** Undefined if too many files may hold one, or a file that cannot be read. */
export function readsInWorkspaceOf(model: Model, field: FieldSymbol): tree.Expression[] | undefined {
  if (!isQuickToSearch(model, field)) return undefined;
  const files = [...new Set(filesThatMayUse(model, field))].map((uri) => model.snapshot.file(uri));
  return files.every((file) => file !== undefined)
    ? files.flatMap((file) => readsIn(model, file, field))
    : undefined;
}

function readsIn(model: Model, file: SourceFile, field: FieldSymbol): tree.Expression[] {
  return namesSpelled(file, field.name)
    .map((name) => (name.kind === "Name" ? name : name.parent))
    .filter((node) => node?.kind === "Name" || node?.kind === "FieldAccess")
    .filter((node) => variableNamedBy(model, node) === field && accessOf(node) === "read");
}
