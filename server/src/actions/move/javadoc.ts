// Keeps links in documentation comments pointing at what they did.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import type { FileSpan } from "../../edit/code.ts";
import { importedName } from "../../edit/imports.ts";
import {
  type DocName,
  docNamesOf,
  type DocReference,
  docReferencesIn,
  type DocWord,
} from "../../model/references/javadoc.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { findMemberClass } from "../../model/symbols/members.ts";
import type { ClassSymbol } from "../../model/symbols/symbol.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node } from "../../syntax/tree.ts";
import { closest, fileOf, nodeAt } from "../../syntax/walk.ts";
import type { Relocation } from "./relocation.ts";

/** `links` name something that moves; `moved` is the text that moves, with links of its own. */
export function followInJavadoc(
  change: ChangeBuilder,
  relocation: Relocation,
  links: readonly DocName[],
  moved: readonly FileSpan[],
): void {
  const all = [
    ...links.map(({ reference }) => reference),
    ...moved.flatMap((span) => docReferencesIn(span.file, span)),
  ];
  const distinct = new Map(all.map((each) => [`${each.file.uri}:${each.start}`, each]));
  for (const reference of distinct.values()) {
    if (reference.tag !== "param") new Link(change, relocation, reference).follow();
  }
}

class Link {
  readonly #names: readonly DocName[];
  /** What the comment documents. */
  readonly #subject: Node;

  constructor(
    readonly change: ChangeBuilder,
    readonly relocation: Relocation,
    readonly reference: DocReference,
  ) {
    const { file, commentEnd } = reference;
    const next = nodeAt(file.unit, file.tokenAfter(commentEnd) ?? file.unit);
    this.#names = docNamesOf(change.model, reference);
    this.#subject = closest(next, "ClassDeclaration", "MethodDeclaration", "FieldDeclaration") ?? file.unit;
  }

  follow(): void {
    const { type, parameters } = this.reference;
    if (!this.#followMember()) this.#followType(type);
    for (const parameter of parameters) this.#followType(parameter.type);
  }

  /** Whether it settled what stands before the `#`. */
  #followMember(): boolean {
    const { file, type, member, start } = this.reference;
    const symbol = member && this.#symbolOf(member);
    if (!member || (symbol?.kind !== "field" && symbol?.kind !== "method")) return false;
    const owner = this.relocation.ownerOf(symbol);
    const hasNewOwner = owner !== symbol.owner;
    if (!owner || (!hasNewOwner && (type.length > 0 || !this.relocation.destinationOf(this.#subject))))
      return false;
    const isInScope = this.relocation.classesAt(this.#subject).some((each) => isSubclass(each, owner));
    if (isInScope && type.length === 0) return true;
    this.change.replace({ file, start, end: member.start }, `${isInScope ? "" : this.#nameOf(owner)}#`);
    return true;
  }

  #followType(words: readonly DocWord[]): void {
    const { relocation } = this;
    const symbols = words.map((word) => this.#symbolOf(word));
    const movedAt = symbols.findLastIndex(
      (each) => each?.kind === "class" && relocation.canonicalNameOf(each) !== each.canonicalName,
    );
    const index = Math.max(movedAt, 0);
    const symbol = symbols[index];
    if (symbol?.kind !== "class" || !symbol.canonicalName) return;
    if (movedAt < 0 && !relocation.destinationOf(this.#subject)) return;
    const { file } = this.reference;
    const span = { file, start: words[0].start, end: words[index].end };
    const text = symbols[0]?.kind === "package" ? relocation.canonicalNameOf(symbol) : this.#nameOf(symbol);
    if (text !== file.textOf(span)) this.change.replace(span, text);
  }

  #symbolOf(word: DocWord): DocName["symbol"] {
    return this.#names.find(({ start }) => start === word.start)?.symbol;
  }

  /** The shortest name that will be in scope. No import is added for the sake of a link. */
  #nameOf(symbol: ClassSymbol): string {
    const { relocation } = this;
    const owner = relocation.ownerOf(symbol);
    const name = relocation.nameOf(symbol);
    if (this.#isImported(symbol)) return name;
    if (owner) {
      const inherits = (each: ClassSymbol): boolean =>
        each === owner || (owner === symbol.enclosingClass && findMemberClass(each, symbol.name) === symbol);
      const isInScope = relocation.classesAt(this.#subject).some((each) => each === symbol || inherits(each));
      return isInScope ? name : `${this.#nameOf(owner)}.${name}`;
    }
    const isInScope = ["java.lang", relocation.packageAt(this.#subject)].includes(
      relocation.packageOf(symbol),
    );
    return isInScope || this.#isNamedInCode(symbol) ? name : relocation.canonicalNameOf(symbol);
  }

  /** A single import goes along with a link that needs it. */
  #isImported(symbol: ClassSymbol): boolean {
    const { file } = this.reference;
    const destination = this.relocation.destinationOf(this.#subject);
    const home =
      destination?.kind === "class" && destination.declaration ? fileOf(destination.declaration) : undefined;
    const importsIt = (each: SourceFile): boolean =>
      each.unit.imports.some(
        (declaration) =>
          importedName(declaration) === symbol.name && dottedName(declaration.name) === symbol.canonicalName,
      );
    const isOnDemand = file.unit.imports.some(
      (each) =>
        each.onDemand &&
        `${dottedName(each.name)}.${symbol.name}` === this.relocation.canonicalNameOf(symbol),
    );
    const staysInFile = !destination || this.relocation.moves.has(file.unit);
    return importsIt(file) || (home !== undefined && importsIt(home)) || (isOnDemand && staysInFile);
  }

  /** Then the code brings the import. */
  #isNamedInCode(symbol: ClassSymbol): boolean {
    const { relocation } = this;
    const destination = relocation.destinationOf(this.#subject);
    return namesSpelled(this.reference.file, symbol.name).some((name) => {
      const isSimple = name.kind === "Name" || (name.parent?.kind === "ClassType" && !name.parent.qualifier);
      return (
        isSimple &&
        relocation.destinationOf(name) === destination &&
        relocation.model.symbolOf(name) === symbol
      );
    });
  }
}
