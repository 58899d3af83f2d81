// Imports whose names change. One that was in order among its neighbours moves to stay in order.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { extentOf } from "../../edit/extent.ts";
import { importNameOf } from "../../edit/imports.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { ImportDeclaration, Span } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";

interface Respelled {
  /** Whole parts of the import's name. */
  readonly parts: Span;
  readonly text: string;
}

export class ImportChanges {
  readonly #respelled = new Map<ImportDeclaration, Respelled>();
  readonly #added = new Map<ImportDeclaration, Respelled>();
  readonly #removed = new Set<ImportDeclaration>();

  respell(declaration: ImportDeclaration, parts: Span, text: string): void {
    this.#added.delete(declaration);
    this.#respelled.set(declaration, { parts, text });
  }

  /** The import stays too, for what else it brings in. */
  addRespelled(declaration: ImportDeclaration, parts: Span, text: string): void {
    this.#added.set(declaration, { parts, text });
  }

  remove(declaration: ImportDeclaration): void {
    this.#removed.add(declaration);
  }

  applyTo(change: ChangeBuilder): void {
    const add = (declaration: ImportDeclaration, respelled: Respelled): void =>
      change.addImport(fileOf(declaration), nameAfter(declaration, respelled), declaration);
    for (const declaration of this.#removed) change.remove(declaration);
    for (const [declaration, respelled] of this.#added) add(declaration, respelled);
    for (const [declaration, respelled] of this.#respelled) {
      const file = fileOf(declaration);
      if (this.#staysInPlace(file, declaration)) {
        change.replace({ file, start: respelled.parts.start, end: respelled.parts.end }, respelled.text);
      } else {
        change.remove(declaration);
        add(declaration, respelled);
      }
    }
  }

  #staysInPlace(file: SourceFile, declaration: ImportDeclaration): boolean {
    const peers = file.unit.imports.filter(({ isStatic }) => isStatic === declaration.isStatic);
    const newName = this.#nameAfter(declaration);
    const others = peers.filter((each) => !this.#respelled.has(each));
    if (others.some((each) => importNameOf(each).name === newName)) return false;
    if (file.commentsIn(extentOf(declaration)).length > 0) return true;
    const oldName = importNameOf(declaration).name;
    return peers.every((each) => importNameOf(each).name < oldName === this.#nameAfter(each) < newName);
  }

  #nameAfter(declaration: ImportDeclaration): string {
    const respelled = this.#respelled.get(declaration);
    return respelled ? nameAfter(declaration, respelled) : importNameOf(declaration).name;
  }
}

function nameAfter({ name, onDemand }: ImportDeclaration, { parts, text }: Respelled): string {
  return [
    ...name.parts.filter(({ end }) => end <= parts.start).map((part) => part.text),
    text,
    ...name.parts.filter(({ start }) => start >= parts.end).map((part) => part.text),
    ...(onDemand ? ["*"] : []),
  ].join(".");
}
