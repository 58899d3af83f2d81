// Gives the declarations of a group and their uses the new name, in code, imports and Javadoc.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { importedName } from "../../edit/imports.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import type { DocName } from "../../model/references/javadoc.ts";
import {
  type Checkpoint,
  filesThatMayUse,
  type Findable,
  forEachFile,
  importedMembers,
  referencesIn,
} from "../../model/references/references.ts";
import type { ClassSymbol } from "../../model/symbols/symbol.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, nodeAt } from "../../syntax/walk.ts";
import { verifyNamesakes } from "./captures.ts";
import type { Group } from "./groups.ts";
import { ImportChanges } from "./imports.ts";

export class Respelling {
  readonly #done = new Set<tree.SimpleName>();
  readonly #imports = new ImportChanges();
  /** What the groups so far hold. One static import may bring in members of several. */
  readonly #renamed = new Set<Findable>();

  constructor(
    readonly change: ChangeBuilder,
    readonly checkpoint: Checkpoint | undefined,
  ) {}

  async add(group: Group): Promise<void> {
    const { change, checkpoint } = this;
    const { model } = change;
    const { symbols, newName } = group;
    const constructors = symbols.flatMap((symbol) => (symbol.kind === "class" ? symbol.constructors : []));
    for (const symbol of symbols) this.#renamed.add(symbol);
    for (const { declaration } of constructors) if (declaration) this.#respell(declaration.name, newName);
    const uris = symbols.flatMap((symbol) => filesThatMayUse(model, symbol));
    const unread = await forEachFile(model, uris, checkpoint, (file) => {
      const { names, docNames, doubts } = referencesIn(model, file, [...symbols, ...constructors]);
      if (doubts.length > 0) refuse(doubts[0].reason);
      for (const name of names) {
        const declaration = closest(name, "ImportDeclaration");
        if (declaration) this.#respellImport(declaration, name, group, names);
        else this.#respell(name, newName);
      }
      for (const name of docNames)
        change.replaceInComment({ ...name, file }, docSpelling(model, name, newName));
    });
    if (unread.length > 0) refuse(unread[0].reason);
    for (const symbol of symbols) if (symbol.kind === "class") this.#dropRivalImport(symbol, newName);
    await verifyNamesakes(change, group, checkpoint);
  }

  finish(): void {
    this.#imports.applyTo(this.change);
  }

  #respell(name: tree.SimpleName, newName: string): void {
    if (!this.#done.has(name)) this.change.rename(name, newName);
    this.#done.add(name);
  }

  #respellImport(
    declaration: tree.ImportDeclaration,
    name: tree.SimpleName,
    { symbols: [symbol], newName }: Group,
    namesInFile: readonly tree.SimpleName[],
  ): void {
    const isImported = importedName(declaration) !== undefined && declaration.name.parts.at(-1) === name;
    // Two classes of one simple name cannot both be imported. The checks qualify the uses of this one.
    if (isImported && symbol.kind === "class" && hasClassNamed(this.change.model, fileOf(name), newName))
      return this.#imports.remove(declaration);
    if (importedMembers(this.change.model, name).every((member) => this.#renamed.has(member)))
      this.#imports.respell(declaration, name, newName);
    else if (namesInFile.some(isUnqualifiedUse)) this.#imports.addRespelled(declaration, name, newName);
  }

  /** A file cannot import a class of the name that one of its own top-level classes has (JLS 7.5.1). */
  #dropRivalImport({ declaration, nesting }: ClassSymbol, newName: string): void {
    if (!declaration || nesting !== "topLevel") return;
    const rival = importOfClass(this.change.model, fileOf(declaration), newName);
    if (rival) this.#imports.remove(rival);
  }
}

function isUnqualifiedUse({ kind, parent }: tree.SimpleName): boolean {
  if (parent?.kind === "MethodInvocation" && !parent.target) return true;
  return kind === "Name" || (parent?.kind === "ClassType" && !parent.qualifier);
}

function importOfClass(model: Model, { unit }: SourceFile, name: string): tree.ImportDeclaration | undefined {
  return unit.imports.find(
    (each) => importedName(each) === name && (!each.isStatic || model.symbolOf(each.name).kind === "class"),
  );
}

function hasClassNamed(model: Model, file: SourceFile, name: string): boolean {
  return (
    file.unit.types.some((type) => type.name.text === name) || importOfClass(model, file, name) !== undefined
  );
}

/** The checks do not read comments, so a link that another class would capture is qualified here. */
function docSpelling(model: Model, name: DocName, newName: string): string {
  const { symbol, isLeading, reference } = name;
  if (!isLeading || symbol?.kind !== "class" || !symbol.canonicalName) return newName;
  const isTaken = model.lookUpType(newName, nodeAt(reference.file.unit, name))?.kind === "class";
  return isTaken ? symbol.canonicalName.slice(0, -symbol.name.length) + newName : newName;
}
