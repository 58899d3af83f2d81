// What a class's package means beyond access: overriding, sealed families, imports on demand and exports.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { extentOf } from "../../edit/extent.ts";
import { hasImport } from "../../edit/imports.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { allSubclassesOf, directSubclassesOf } from "../../model/references/hierarchy.ts";
import { type Checkpoint, forEachFile, placeOf } from "../../model/references/references.ts";
import { isSubsignature } from "../../model/symbols/overriding.ts";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.ts";
import { allSuperclasses } from "../../model/types/supertypes.ts";
import { classOfBody } from "../../model/flow/members.ts";
import { fileNameOf, siblingUri, uriKey } from "../../project/uri.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import type { ImportChanges } from "../rename/imports.ts";
import type { FileMove } from "./move-files.ts";
import type { Relocation } from "./relocation.ts";
import { visibilityOf } from "./visibility.ts";

export async function refuseBrokenHierarchies(
  relocation: Relocation,
  moves: readonly FileMove[],
  checkpoint: Checkpoint,
): Promise<void> {
  const { model } = relocation;
  const moved = moves
    .flatMap(({ file }) => findAll(file.unit, "ClassBody"))
    .map((body) => classOfBody(model, body));
  const classes = new Set(moved);
  for (const symbol of moved)
    for (const each of await allSubclassesOf(model, symbol, checkpoint)) classes.add(each);
  for (const symbol of classes) {
    for (const superclass of allSuperclasses(symbol)) {
      const wereNeighbours = symbol.packageName === superclass.packageName;
      if (wereNeighbours !== (relocation.packageOf(symbol) === relocation.packageOf(superclass)))
        refuseIfPackageMatters(model, symbol, superclass, wereNeighbours);
    }
  }
}

function refuseIfPackageMatters(
  model: Model,
  symbol: ClassSymbol,
  superclass: ClassSymbol,
  wereNeighbours: boolean,
): void {
  const { declaration } = symbol;
  if (!declaration) return;
  const isPermitted =
    superclass.modifiers.has("sealed") && directSubclassesOf(model, superclass).includes(symbol);
  if (wereNeighbours && isPermitted && !moduleInfoOf(model, fileOf(declaration)))
    refuse(
      `\`${superclass.name}\` is sealed, and outside a module \`${symbol.name}\` must be in its package`,
    );
  for (const method of superclass.methods.filter(
    (each) => visibilityOf(each) === "package" && !isStatic(each),
  )) {
    const other = symbol
      .methodsNamed(method.name)
      .find((each) => isSubsignature(each, method, symbol.thisType));
    if (!other) continue;
    refuse(
      `\`${method.name}\` of \`${superclass.name}\` is package-private, and the method on ` +
        `${placeOf(other.declaration?.name ?? declaration)} would ${wereNeighbours ? "no longer" : "begin to"} override it`,
    );
  }
}

function moduleInfoOf({ snapshot }: Model, file: SourceFile): tree.ModuleDeclaration | undefined {
  const uri = snapshot
    .filesOf(snapshot.sourceSetOf(file.uri))
    .find((each) => each.endsWith("/module-info.java"));
  return uri === undefined ? undefined : snapshot.file(uri)?.unit.module;
}

/** A package that is left empty can be neither imported nor exported. A new one is exported as the old one was. */
export async function followPackages(
  change: ChangeBuilder,
  moves: readonly FileMove[],
  imports: ImportChanges,
  checkpoint: Checkpoint,
): Promise<void> {
  const { model } = change;
  const { snapshot } = model;
  const leaving = moves.filter(
    ({ file, packageName }) => file.packageName !== "" && file.packageName !== packageName,
  );
  const exported = new Set<string>();
  for (const oldName of new Set(leaving.map(({ file }) => file.packageName))) {
    const group = leaving.filter(({ file }) => file.packageName === oldName);
    const { file: first } = group[0];
    const isEmptied =
      !moves.some(({ packageName }) => packageName === oldName) && isLeftEmpty(model, first, moves);
    const newNames = [...new Set(group.map(({ packageName }) => packageName))].filter(Boolean);
    const module = moduleInfoOf(model, first);
    if (module) followDirectives(change, module, oldName, newNames, isEmptied, exported);
    if (!isEmptied) continue;
    const uris = snapshot.filesMentioning(oldName.replace(/.*\./, ""), snapshot.sourceSetOf(first.uri));
    await forEachFile(model, uris, checkpoint, (file) => {
      const declaration = file.unit.imports.find(
        (each) => each.onDemand && dottedName(each.name) === oldName,
      );
      if (!declaration || isStillSeen(model, file, oldName, first)) return;
      const own = moves.find((move) => move.file === file)?.packageName ?? file.packageName;
      const [successor] = newNames;
      const isNeeded =
        newNames.length === 1 &&
        successor !== own &&
        !hasImport(file, { name: `${successor}.*`, isStatic: false });
      if (isNeeded) imports.respell(declaration, declaration.name, successor);
      else imports.remove(declaration);
    });
  }
}

function isLeftEmpty({ snapshot }: Model, file: SourceFile, moves: readonly FileMove[]): boolean {
  const moved = new Set(moves.map((move) => uriKey(move.file.uri)));
  const folder = uriKey(siblingUri(file.uri, "_"));
  return snapshot
    .filesOf(snapshot.sourceSetOf(file.uri))
    .filter(
      (uri) =>
        uri.endsWith(".java") &&
        fileNameOf(uri) !== "package-info.java" &&
        uriKey(siblingUri(uri, "_")) === folder,
    )
    .every((uri) => moved.has(uriKey(uri)));
}

/** As by tests, where other tests stay in the package. */
function isStillSeen({ snapshot }: Model, user: SourceFile, packageName: string, moved: SourceFile): boolean {
  const [own, left] = [user, moved].map(({ uri }) => snapshot.sourceSetOf(uri));
  const folder = `/${packageName.replaceAll(".", "/")}/`;
  return snapshot
    .sourceSets()
    .filter((each) => each !== left && snapshot.sees(own, each))
    .some((each) =>
      snapshot.filesOf(each).some((uri) => uri.slice(0, uri.lastIndexOf("/") + 1).endsWith(folder)),
    );
}

function followDirectives(
  change: ChangeBuilder,
  module: tree.ModuleDeclaration,
  oldName: string,
  newNames: readonly string[],
  isEmptied: boolean,
  written: Set<string>,
): void {
  const file = fileOf(module);
  for (const directive of module.directives) {
    const { keyword, name } = directive;
    if ((keyword !== "exports" && keyword !== "opens") || dottedName(name) !== oldName) continue;
    const isListed = (each: string): boolean =>
      written.has(`${keyword} ${each}`) ||
      module.directives.some((other) => other.keyword === keyword && dottedName(other.name) === each);
    const missing = newNames.filter((each) => !isListed(each));
    for (const each of missing) written.add(`${keyword} ${each}`);
    const replacement = isEmptied ? missing.shift() : oldName;
    if (replacement === undefined) change.remove(directive);
    else if (isEmptied) change.replace(name, replacement);
    const rest = file.text.slice(name.end, directive.end);
    for (const each of missing) change.append(extentOf(directive), `\n${keyword} ${each}${rest}`);
  }
}
