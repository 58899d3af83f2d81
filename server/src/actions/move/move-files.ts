// Moves files to other packages.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code } from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import { importedName } from "../../edit/imports.ts";
import { validName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import type { DocName } from "../../model/references/javadoc.ts";
import { type Checkpoint, forEachFile, placeOf } from "../../model/references/references.ts";
import type { ClassSymbol } from "../../model/symbols/symbol.ts";
import { fileNameOf } from "../../project/uri.ts";
import { isValidIdentifier } from "../../syntax/keywords.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node } from "../../syntax/tree.ts";
import { ImportChanges } from "../rename/imports.ts";
import { followInJavadoc } from "./javadoc.ts";
import { verifyNamesakesInPackage } from "./namesakes.ts";
import { followPackages, refuseBrokenHierarchies } from "./packages.ts";
import { allReferencesTo, followBinaryNames, followClass } from "./references.ts";
import { type Destination, Relocation } from "./relocation.ts";
import { classesOf } from "./sealed.ts";
import { syntaxErrorIn } from "./selection.ts";
import { qualified } from "./targets.ts";
import { constructorsOf, usesIn } from "./uses.ts";
import { visibilityOf, Widening } from "./visibility.ts";

export interface FileMove {
  readonly file: SourceFile;
  /** Where the file's name changes too, so does that of its class. */
  readonly uri: string;
  readonly packageName: string;
}

export function validPackageName(name: string): string {
  const isValid =
    name === "" || (name.split(".").every((part) => isValidIdentifier(part)) && !/^java(?:\.|$)/.test(name));
  return isValid ? name : refuse(`\`${name}\` is not a valid name for a package in Java`);
}

export async function moveFiles(
  change: ChangeBuilder,
  moves: readonly FileMove[],
  checkpoint: Checkpoint,
): Promise<void> {
  const { model } = change;
  await model.snapshot.prepareSearch(checkpoint);
  const destinations = new Map<Node, Destination>(
    moves.map(({ file, packageName }) => [
      file.unit,
      { kind: "package", name: validPackageName(packageName) },
    ]),
  );
  const relocation = new Relocation(
    model,
    destinations,
    new Map(moves.flatMap((move) => renamedClassOf(model, move))),
  );
  const widening = new Widening(change, relocation);
  const imports = new ImportChanges();
  const links: DocName[] = [];
  for (const move of moves) {
    const { file } = move;
    const error = syntaxErrorIn(file.unit);
    if (error) refuse(error);
    change.renameFile(file, move.uri);
    declarePackage(change, move);
    for (const symbol of file.unit.types.map((each) => model.classOf(each))) {
      const { names, docNames } = await allReferencesTo(change, symbol, checkpoint);
      refuseIfUnreachable(relocation, symbol, file, names);
      widening.allow(followClass(change, relocation, symbol, names, imports));
      links.push(...docNames);
      renameDeclaration(change, symbol, relocation.nameOf(symbol));
      await followBinaryNames(change, relocation, symbol, checkpoint);
      await verifyNamesakesInPackage(
        change,
        relocation.nameOf(symbol),
        move.packageName,
        file.uri,
        checkpoint,
      );
    }
    widening.allow(usesIn(relocation, file.unit));
    dropImportsOfPackage(relocation, move, imports);
  }
  await forEachFile(
    model,
    moves.flatMap(({ file }) => filesThatMayReachInto(model, file)),
    checkpoint,
    (file) => {
      if (!destinations.has(file.unit)) widening.allow(usesIn(relocation, file.unit));
    },
  );
  await refuseBrokenHierarchies(relocation, moves, checkpoint);
  await followPackages(change, moves, imports, checkpoint);
  imports.applyTo(change);
  followInJavadoc(
    change,
    relocation,
    links,
    moves.map(({ file }) => ({ file, start: 0, end: file.text.length })),
  );
  await widening.apply(checkpoint);
}

function renamedClassOf(model: Model, { file, uri }: FileMove): [ClassSymbol, string][] {
  const declaration = file.unit.types.find(({ name }) => `${name.text}.java` === fileNameOf(file.uri));
  const name = fileNameOf(uri).replace(/\.java$/, "");
  return declaration && name !== declaration.name.text
    ? [[model.classOf(declaration), validName(name, "type")]]
    : [];
}

function renameDeclaration(change: ChangeBuilder, { declaration, name }: ClassSymbol, newName: string): void {
  if (declaration?.kind !== "ClassDeclaration" || newName === name) return;
  for (const each of [declaration, ...constructorsOf(declaration)]) change.rename(each.name, newName);
}

function declarePackage(change: ChangeBuilder, { file, packageName }: FileMove): void {
  const { unit } = file;
  if (packageName === file.packageName) return;
  if (unit.types.some((each) => each.isImplicit))
    refuse(`${fileNameOf(file.uri)} is a compact source file, which has no package`);
  if (unit.package && packageName === "") change.remove(unit.package);
  else if (unit.package) change.replace(unit.package.name, packageName);
  else {
    const first = unit.imports.at(0) ?? unit.types.at(0);
    if (first) change.prepend(extentOf(first), code`package ${packageName};\n\n`);
  }
}

function refuseIfUnreachable(
  relocation: Relocation,
  symbol: ClassSymbol,
  file: SourceFile,
  names: readonly Node[],
): void {
  const name = relocation.canonicalNameOf(symbol);
  const { snapshot } = relocation.model;
  const own = snapshot.sourceSetOf(file.uri);
  const taken = [own, ...snapshot.sourceSets().filter((each) => snapshot.sees(each, own))].some(
    (sourceSet) => {
      const other = snapshot.findSource(sourceSet, relocation.packageOf(symbol), relocation.nameOf(symbol));
      return other && !relocation.moves.has(other.unit);
    },
  );
  if (taken || relocation.model.platformAt(file.unit).findClass(name)?.classFile)
    refuse(`\`${name}\` exists already`);
  const outsider =
    relocation.packageOf(symbol) === "" ? names.find((each) => relocation.packageAt(each) !== "") : undefined;
  if (outsider)
    refuse(
      `\`${symbol.name}\` is used on ${placeOf(outsider)}, which cannot import from the unnamed package`,
    );
}

/** The file no longer has to import the classes of the package that it joins. */
function dropImportsOfPackage(
  relocation: Relocation,
  { file, packageName }: FileMove,
  imports: ImportChanges,
): void {
  for (const declaration of file.unit.imports) {
    if (declaration.isStatic || declaration.isModule) continue;
    const name = importedName(declaration);
    if (dottedName(declaration.name) !== (name === undefined ? packageName : qualified(packageName, name)))
      continue;
    const imported = relocation.model.symbolOf(declaration.name.parts[declaration.name.parts.length - 1]);
    if (imported.kind !== "class" || !relocation.carries(imported)) imports.remove(declaration);
  }
}

/** The neighbours that hold the name of something in the file which is not for every package. */
function filesThatMayReachInto(model: Model, file: SourceFile): string[] {
  const { snapshot } = model;
  const words = classesOf(file).flatMap((declaration) => {
    const symbol = model.classOf(declaration);
    const members = [...symbol.fields, ...symbol.methods].filter(
      (member) =>
        visibilityOf(member) !== "private" &&
        (visibilityOf(member) !== "public" || visibilityOf(symbol) !== "public"),
    );
    return [symbol, ...members].map(({ name }) => name);
  });
  const sourceSet = snapshot.sourceSetOf(file.uri);
  const uris = new Set([...new Set(words)].flatMap((word) => snapshot.filesMentioning(word, sourceSet)));
  return [...uris].filter((uri) => {
    const other = snapshot.file(uri);
    return other?.text.includes(file.packageName) && other.packageName === file.packageName;
  });
}
