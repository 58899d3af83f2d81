// Which imports a file needs. One goes only where it is proved to explain no name.
import { providesName } from "../../edit/import-upkeep.ts";
import { importedName } from "../../edit/imports.ts";
import type { Model } from "../../model/model.ts";
import type { JavaSymbol } from "../../model/symbols/symbol.ts";
import { missingSupertypeOf } from "../../model/types/supertypes.ts";
import type { Unknown } from "../../model/types/type.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { ImportDeclaration } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { isUnexplainedType, type Use, type Uses } from "./uses.ts";

export function isNeeded(model: Model, declaration: ImportDeclaration, uses: Uses): boolean {
  const name = importedName(declaration);
  if (name === undefined) return isNeededOnDemand(model, declaration, uses);
  return (
    !isImplied(model, declaration, name) && (uses.get(name) ?? []).some((use) => mayUse(declaration, use))
  );
}

/** A class of the file's own package, or one of `java.lang` that nothing else can be taken for. */
function isImplied(model: Model, declaration: ImportDeclaration, name: string): boolean {
  const { packageName, unit } = fileOf(declaration);
  const container = dottedName(declaration.name).slice(0, -name.length - 1);
  if (declaration.isStatic) return false;
  if (container === packageName) return true;
  if (container !== "java.lang") return false;
  const mayRival = (each: ImportDeclaration): boolean =>
    each.onDemand &&
    dottedName(each.name) !== "java.lang" &&
    (!isResolved(model, each) || providesName(model, each, name));
  return (
    !unit.imports.some(mayRival) &&
    !model.platformAt(unit).findClass(packageName ? `${packageName}.${name}` : name)
  );
}

function mayUse(declaration: ImportDeclaration, use: Use): boolean {
  if (!declaration.isStatic && (use.sort === "method" || use.sort === "variable")) return false;
  const meanings = use.meanings();
  return !use.node || meanings.length === 0 || meanings.some((each) => mayBeImported(declaration, each));
}

function mayBeImported(declaration: ImportDeclaration, meaning: JavaSymbol | Unknown): boolean {
  if (meaning.kind === "unknown") return true;
  if (meaning.kind === "field" || meaning.kind === "method")
    return declaration.isStatic && meaning.modifiers.has("static");
  if (meaning.kind !== "class") return false;
  // Any other class of that name shadows the import where it is used.
  const name = dottedName(declaration.name) + (declaration.onDemand ? `.${meaning.name}` : "");
  return declaration.isStatic || declaration.isModule || meaning.canonicalName === name;
}

/** Whether all that an import on demand brings in is known. */
export function isResolved(model: Model, declaration: ImportDeclaration): boolean {
  const { snapshot } = model;
  const from = snapshot.sourceSetOf(fileOf(declaration).uri);
  const name = dottedName(declaration.name);
  if (declaration.isModule) return snapshot.packagesOfModule(from, name) !== undefined;
  const { parts } = declaration.name;
  const owner = model.symbolOf(parts[parts.length - 1]);
  if (owner.kind === "class") return !missingSupertypeOf(owner.thisType);
  return !declaration.isStatic && snapshot.hasPackage(from, name);
}

function isNeededOnDemand(model: Model, declaration: ImportDeclaration, uses: Uses): boolean {
  const { packageName, unit, uri } = fileOf(declaration);
  const container = dottedName(declaration.name);
  const isOfPackage = declaration.onDemand && !declaration.isStatic;
  if (isOfPackage && (container === packageName || container === "java.lang")) return false;
  if (!isResolved(model, declaration)) return true;
  const { snapshot } = model;
  const packages = declaration.isModule
    ? snapshot.packagesOfModule(snapshot.sourceSetOf(uri), container)
    : undefined;
  const provides = (name: string): boolean =>
    packages
      ? packages.some((each) => each !== "java.lang" && model.platformAt(unit).findClass(`${each}.${name}`))
      : providesName(model, declaration, name);
  const singles = new Set(unit.imports.filter((each) => !each.isStatic).map(importedName));
  return [...uses].some(([name, all]) => {
    const open = all.filter((use) => !singles.has(name) || (declaration.isStatic && use.sort !== "type"));
    const possible = open.filter(
      (use) => declaration.isStatic || use.sort === "type" || use.sort === "qualifier",
    );
    if (possible.length === 0) return false;
    if (provides(name)) return possible.some((use) => mayUse(declaration, use));
    // A package may have more classes than are seen: generated ones, or those of another jar.
    return isOfPackage && !container.startsWith("java.") && possible.some(isUnexplainedType);
  });
}
