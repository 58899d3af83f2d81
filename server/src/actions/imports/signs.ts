// Cheap signs that imports need attention, for a menu that cannot wait for the real answer.
import { importedName, importNameOf } from "../../edit/imports.ts";
import { nameAt } from "../../syntax/selection.ts";
import type { ActionContext } from "../action.ts";

export function isOnUnknownClass({ file, selection, model }: ActionContext): boolean {
  const name = nameAt(file, selection);
  if (!name || !/^\p{Lu}/u.test(name.text)) return false;
  const { parent } = name;
  const isQualifier = name.kind === "Name" && parent && "target" in parent && parent.target === name;
  if (!isQualifier && (parent?.kind !== "ClassType" || parent.qualifier)) return false;
  const isImported = file.unit.imports.some((each) => importedName(each) === name.text);
  return !isImported && model.symbolOf(name).kind === "unknown";
}

/** By the words of the file alone: an import that is not spelled again, one out of order, or an unknown class. */
export function looksUntidy({ file, model, settings }: ActionContext): boolean {
  const { unit, tokens } = file;
  const start = unit.imports.at(-1)?.end ?? 0;
  const words = new Set<string>();
  const declared = new Set<string>();
  tokens.forEach(({ kind, text, end }, index) => {
    const previous = tokens[index - 1]?.text ?? "";
    if (kind !== "identifier" || end <= start || previous === ".") return;
    (/^(?:class|interface|enum|record)$/.test(previous) ? declared : words).add(text);
  });
  const imported = unit.imports.map(importedName);
  const isOutOfOrder = (index: number): boolean => {
    const [above, below] = unit.imports.slice(index - 1, index + 1);
    const isSameRun =
      file.lineOf(below.start) <= file.lineOf(above.end) + 1 && above.isStatic === below.isStatic;
    return isSameRun && importNameOf(above).name >= importNameOf(below).name;
  };
  const isUnknownClass = (word: string): boolean =>
    /^\p{Lu}.*\p{Ll}/u.test(word) &&
    !declared.has(word) &&
    !imported.includes(word) &&
    !model.lookUpType(word, unit);
  return (
    (unit.imports.length > 1 && settings["java.completion.importOrder"] !== undefined) ||
    imported.some(
      (name, index) => name === undefined || !words.has(name) || (index > 0 && isOutOfOrder(index)),
    ) ||
    [...words].some(isUnknownClass)
  );
}
