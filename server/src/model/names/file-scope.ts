// What a compilation unit's package and imports put in scope (JLS 6.4.1, 7.5).
import type { SourceSet } from "../../project/snapshot.ts";
import { dottedName } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { findField, findMemberClass, findMethods, isAccessible } from "../symbols/members.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isStatic,
  type MemberSymbol,
  type MethodSymbol,
} from "../symbols/symbol.ts";
import { type Platform, whyMissing } from "../types/platform.ts";
import { type Unknown, unknown } from "../types/type.ts";

export class FileScope {
  readonly #single = new Map<string, tree.ImportDeclaration[]>();
  readonly #onDemand: tree.ImportDeclaration[] = [];
  readonly #classes = new Map<string, ClassSymbol | Unknown>();

  constructor(
    readonly model: Model,
    readonly unit: tree.CompilationUnit,
    readonly sourceSet: SourceSet,
    readonly platform: Platform,
  ) {
    for (const declaration of unit.imports) {
      const name = declaration.name.parts[declaration.name.parts.length - 1].text;
      if (declaration.onDemand) this.#onDemand.push(declaration);
      else if (!declaration.isModule)
        this.#single.set(name, [...(this.#single.get(name) ?? []), declaration]);
    }
  }

  findClass(name: string): ClassSymbol | Unknown | undefined {
    const known = this.#classes.get(name);
    if (known) return known;
    const found =
      this.#declaredOrImported(name) ??
      this.#inPackage(this.unit.file.packageName, name) ??
      this.#importedOnDemand(name) ??
      this.#importedByModule(name);
    // A miss may only mean that a supertype was still being resolved.
    if (found) this.#classes.set(name, found);
    return found;
  }

  findField(name: string): FieldSymbol | Unknown | undefined {
    const found = this.#staticMembers(name, (owner) => [findField(owner, name)]);
    return Array.isArray(found) ? found[0] : found;
  }

  findMethods(name: string): readonly MethodSymbol[] | Unknown {
    return this.#staticMembers(name, (owner) => findMethods(owner, name));
  }

  /** The class that a fully qualified name denotes. */
  classNamed(parts: readonly tree.Identifier[]): ClassSymbol | undefined {
    let packageName = parts[0]?.text ?? "";
    let symbol: ClassSymbol | undefined;
    for (const { text } of parts.slice(1)) {
      if (symbol) {
        symbol = findMemberClass(symbol, text);
        if (!symbol) return undefined;
      } else {
        symbol = this.#inPackage(packageName, text);
        packageName += `.${text}`;
      }
    }
    return symbol;
  }

  #declaredOrImported(name: string): ClassSymbol | Unknown | undefined {
    const declaration = this.unit.types.find((type) => type.name.text === name);
    if (declaration) return this.model.classOf(declaration);
    for (const { isStatic: isStaticImport, name: imported } of this.#single.get(name) ?? []) {
      const symbol = this.classNamed(imported.parts);
      if (symbol || !isStaticImport) return symbol ?? unknown(whyMissing(dottedName(imported)));
    }
    return undefined;
  }

  #inPackage(packageName: string, name: string): ClassSymbol | undefined {
    return this.platform.findClass(packageName ? `${packageName}.${name}` : name);
  }

  /** Most names are not in a package that is imported whole, and looking for its other classes reads all of it. */
  #publicIn(packageName: string, name: string): ClassSymbol | undefined {
    const mayHaveIt = this.model.snapshot.mayHavePublicClass(this.sourceSet, packageName, name);
    return mayHaveIt ? this.#inPackage(packageName, name) : undefined;
  }

  #importedOnDemand(name: string): ClassSymbol | Unknown | undefined {
    const found = this.#onDemand.map(({ isStatic: isStaticImport, name: imported }) => {
      const inPackage = isStaticImport ? undefined : this.#publicIn(dottedName(imported), name);
      const owner = inPackage ? undefined : this.classNamed(imported.parts);
      // Only a static import brings in inherited member classes.
      return (
        inPackage ?? (owner && (isStaticImport ? findMemberClass(owner, name) : owner.memberClass(name)))
      );
    });
    return this.#onlyOne(name, [...found, this.#publicIn("java.lang", name)]);
  }

  #importedByModule(name: string): ClassSymbol | Unknown | undefined {
    const modules = this.unit.imports.filter((each) => each.isModule).map((each) => dottedName(each.name));
    if (this.unit.types[0]?.isImplicit) modules.push("java.base");
    const packages = modules.flatMap(
      (module) => this.model.snapshot.packagesOfModule(this.sourceSet, module) ?? [],
    );
    return this.#onlyOne(
      name,
      packages.map((packageName) => this.#publicIn(packageName, name)),
    );
  }

  #onlyOne(
    name: string,
    candidates: readonly (ClassSymbol | undefined)[],
  ): ClassSymbol | Unknown | undefined {
    const [first, second] = new Set(
      candidates.filter((each) => each && isAccessible(this.model, each, this.unit)),
    );
    return second
      ? unknown(
          `\`${name}\` is ambiguous: both \`${first?.canonicalName}\` and \`${second.canonicalName}\` are imported`,
        )
      : first;
  }

  /** Single static imports shadow those on demand. */
  #staticMembers<T extends MemberSymbol>(
    name: string,
    membersOf: (owner: ClassSymbol) => readonly (T | undefined)[],
  ): T[] | Unknown {
    const single = this.#membersThrough(this.#single.get(name) ?? [], membersOf);
    return Array.isArray(single) && single.length === 0
      ? this.#membersThrough(this.#onDemand, membersOf)
      : single;
  }

  #membersThrough<T extends MemberSymbol>(
    imports: readonly tree.ImportDeclaration[],
    membersOf: (owner: ClassSymbol) => readonly (T | undefined)[],
  ): T[] | Unknown {
    const members = new Set<T>();
    let missing: Unknown | undefined;
    for (const declaration of imports.filter((each) => each.isStatic)) {
      const parts = declaration.onDemand ? declaration.name.parts : declaration.name.parts.slice(0, -1);
      const owner = this.classNamed(parts);
      if (!owner) missing ??= unknown(whyMissing(parts.map((part) => part.text).join(".")));
      for (const member of owner ? membersOf(owner) : []) {
        if (member && isStatic(member) && isAccessible(this.model, member, this.unit)) members.add(member);
      }
    }
    return members.size === 0 && missing ? missing : [...members];
  }
}
