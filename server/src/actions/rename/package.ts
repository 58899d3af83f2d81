// Renames a package with those below it, as renaming its folder does.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { docNamesOf, docReferencesIn } from "../../model/references/javadoc.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { brokenPlacesOf, type Checkpoint, forEachFile } from "../../model/references/references.ts";
import type { JavaSymbol } from "../../model/symbols/symbol.ts";
import type { Unknown } from "../../model/types/type.ts";
import { fileNameOf } from "../../project/uri.ts";
import { isValidIdentifier } from "../../syntax/keywords.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import { followClassNames } from "./annotation-strings.ts";
import { ImportChanges } from "./imports.ts";

/** The files of every source set whose package is this one or lies below it. */
export function sourcesUnder(model: Model, packageName: string): SourceFile[] {
  return filesMentioning(model, packageName)
    .flatMap((uri) => model.snapshot.file(uri) ?? [])
    .filter((file) => isUnder(file.packageName, packageName));
}

/** Both names are fully qualified. A file that lies in its package's folder moves to the new one's. */
export async function renamePackage(
  change: ChangeBuilder,
  oldName: string,
  newName: string,
  checkpoint?: Checkpoint,
): Promise<void> {
  if (oldName === newName) return;
  if (!newName.split(".").every((part) => isValidIdentifier(part)) || isUnder(newName, "java"))
    refuse(`\`${newName}\` is not a valid name for a package in Java`);
  const { model } = change;
  await model.snapshot.prepareSearch(checkpoint);
  const files = sourcesUnder(model, oldName);
  const successorOf = (name: string): string => newName + name.slice(oldName.length);
  const moved = new Set(files.map((file) => file.packageName));
  for (const file of files) {
    const target = successorOf(file.packageName);
    if (!moved.has(target)) refuseIfTaken(model, file, target);
    const uri = uriInPackage(file, target);
    if (uri !== undefined) change.renameFile(file, uri);
  }

  const imports = new ImportChanges();
  const uris = filesMentioning(model, oldName);
  const unread = await forEachFile(model, uris, checkpoint, (file) => {
    const doubt = file.text.includes(oldName) ? brokenPlacesOf(file, lastPartOf(oldName)).at(0) : undefined;
    if (doubt) refuse(doubt.reason);
    for (const name of namesSpelled(file, lastPartOf(oldName))) {
      if (!namesMoved(symbolsFrom(model, name), oldName, moved)) continue;
      const declaration = closest(name, "ImportDeclaration");
      if (declaration) imports.respell(declaration, prefixEndingWith(name), newName);
      else change.replace({ ...prefixEndingWith(name), file }, newName);
    }
    for (const span of prefixesInJavadoc(model, file, oldName, moved))
      change.replace({ ...span, file }, newName);
    followClassNames(change, file, (name) => moved.has(name.replace(/\.[^.]*$/, "")) && successorOf(name));
  });
  if (unread.length > 0) refuse(unread[0].reason);
  imports.applyTo(change);
}

function filesMentioning({ snapshot }: Model, packageName: string): string[] {
  const word = lastPartOf(packageName);
  return [
    ...new Set(snapshot.sourceSets().flatMap((sourceSet) => snapshot.filesMentioning(word, sourceSet))),
  ];
}

/** Two packages that merge would see each other's classes and override each other's methods. */
function refuseIfTaken(model: Model, file: SourceFile, packageName: string): void {
  const { snapshot } = model;
  const own = snapshot.sourceSetOf(file.uri);
  const viewers = [own, ...snapshot.sourceSets().filter((each) => snapshot.sees(each, own))];
  if (viewers.some((each) => snapshot.hasPackage(each, packageName)))
    refuse(`The package \`${packageName}\` exists already. Move the files into it instead`);
  if (model.platformAt(file.unit).findClass(packageName))
    refuse(`There is a class \`${packageName}\` already`);
}

function uriInPackage({ uri, packageName }: SourceFile, target: string): string | undefined {
  const segments = uri.split("/");
  const rootLength = segments.length - 1 - packageName.split(".").length;
  if (segments.slice(rootLength, -1).map(fileNameOf).join(".") !== packageName) return undefined;
  return [
    ...segments.slice(0, rootLength),
    ...target.split(".").map(encodeURIComponent),
    segments.at(-1),
  ].join("/");
}

/** A qualified name up to this part of it. */
export function prefixEndingWith(name: tree.SimpleName): tree.Span {
  return { start: name.kind === "Name" ? name.start : (name.parent ?? name).start, end: name.end };
}

type Meaning = JavaSymbol | Unknown | undefined;

/** What this part of a qualified name denotes, then each part after it. */
function symbolsFrom(model: Model, name: tree.SimpleName): Meaning[] {
  const { parent } = name;
  if (parent?.kind === "QualifiedName")
    return parent.parts.filter(({ start }) => start >= name.start).map((part) => model.symbolOf(part));
  let node: tree.Node | undefined = name.kind === "Name" ? name : parent;
  const symbols: Meaning[] = [];
  while (node?.kind === "Name" || node?.kind === "FieldAccess" || node?.kind === "ClassType") {
    symbols.push(model.symbolOf(node));
    node = node.parent?.start === node.start ? node.parent : undefined;
  }
  return symbols;
}

/** A library may have packages, or even classes, under the same prefix. Those keep their names. */
function namesMoved(symbols: readonly Meaning[], prefix: string, moved: ReadonlySet<string>): boolean {
  const [first] = symbols;
  if (first?.kind !== "package" || first.name !== prefix) return false;
  const type = symbols.find((symbol) => symbol?.kind === "class");
  if (type) return type.declaration !== undefined && moved.has(type.packageName);
  return moved.has((symbols.findLast((symbol) => symbol?.kind === "package") ?? first).name);
}

function prefixesInJavadoc(
  model: Model,
  file: SourceFile,
  prefix: string,
  moved: ReadonlySet<string>,
): tree.Span[] {
  const length = prefix.split(".").length;
  return docReferencesIn(file)
    .filter((reference) => reference.tag !== "param" && file.textOf(reference).includes(prefix))
    .flatMap((reference) => {
      const names = docNamesOf(model, reference);
      return [reference, ...reference.parameters].flatMap(({ type }) => {
        const symbols = type.map((word) => names.find(({ start }) => start === word.start)?.symbol);
        return namesMoved(symbols.slice(length - 1), prefix, moved)
          ? [{ start: type[0].start, end: type[length - 1].end }]
          : [];
      });
    });
}

function isUnder(name: string, packageName: string): boolean {
  return name === packageName || name.startsWith(`${packageName}.`);
}

function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
