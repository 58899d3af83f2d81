// Where code will stand once a move is done, asked in terms of the code as it stands now.
import type { Model } from "../../model/model.ts";
import { sourceOf } from "../../model/references/references.ts";
import type { ClassSymbol, MemberSymbol } from "../../model/symbols/symbol.ts";
import type { Node } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";

/** A class to become a member of, or a package to stand at the top level of. */
export type Destination = ClassSymbol | { readonly kind: "package"; readonly name: string };

export class Relocation {
  constructor(
    readonly model: Model,
    /** By member, declarator or compilation unit. */
    readonly moves: ReadonlyMap<Node, Destination>,
    /** Of the classes whose files are renamed as they move. */
    readonly newNames: ReadonlyMap<ClassSymbol, string> = new Map(),
  ) {}

  destinationOf(node: Node | undefined): Destination | undefined {
    let each = node;
    while (each && !this.moves.has(each)) each = each.parent;
    return each && this.moves.get(each);
  }

  /** Whether the declaration moves, by itself or with what holds it. */
  carries(symbol: MemberSymbol): boolean {
    return this.destinationOf(sourceOf(symbol)) !== undefined;
  }

  packageAt(node: Node): string {
    const destination = this.destinationOf(node);
    if (!destination) return fileOf(node).packageName;
    return destination.kind === "class" ? destination.packageName : destination.name;
  }

  packageOf(symbol: ClassSymbol): string {
    return symbol.declaration ? this.packageAt(symbol.declaration) : symbol.packageName;
  }

  /** Innermost first. A class's header counts as within it. */
  classesAt(node: Node): ClassSymbol[] {
    const classes: ClassSymbol[] = [];
    for (let each: Node | undefined = node; each; each = each.parent) {
      const isAnonymous = each.parent?.kind !== "ClassDeclaration";
      if (each.kind === "ClassDeclaration" || (each.kind === "ClassBody" && isAnonymous))
        classes.push(this.model.classOf(each));
      const destination = this.moves.get(each);
      if (destination)
        return destination.kind === "class" ? [...classes, ...this.nestOf(destination)] : classes;
    }
    return classes;
  }

  /** The class and those round it. */
  nestOf(symbol: ClassSymbol): ClassSymbol[] {
    if (symbol.declaration) return this.classesAt(symbol.declaration);
    return [symbol, ...(symbol.enclosingClass ? this.nestOf(symbol.enclosingClass) : [])];
  }

  /** Undefined for a top-level class. */
  ownerOf(symbol: MemberSymbol): ClassSymbol | undefined {
    if (symbol.kind === "class") return this.nestOf(symbol).at(1);
    return symbol.declaration ? this.classesAt(symbol.declaration).at(0) : symbol.owner;
  }

  nameOf(symbol: ClassSymbol): string {
    return this.newNames.get(symbol) ?? symbol.name;
  }

  /** `Map.Entry`. */
  nestedNameOf(symbol: ClassSymbol): string {
    return this.nestOf(symbol)
      .map((each) => this.nameOf(each))
      .reverse()
      .join(".");
  }

  canonicalNameOf(symbol: ClassSymbol): string {
    return [this.packageOf(symbol), this.nestedNameOf(symbol)].filter(Boolean).join(".");
  }
}
