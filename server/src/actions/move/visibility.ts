// The least visibility that keeps every use legal after a move.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code } from "../../edit/code.ts";
import type { Declaration, Visibility } from "../../edit/modifiers.ts";
import { refuse } from "../../edit/refusal.ts";
import { isCompactConstructor } from "../../model/flow/members.ts";
import { allSubclassesOf } from "../../model/references/hierarchy.ts";
import { type Checkpoint, placeOf } from "../../model/references/references.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { accessOf } from "../../model/symbols/modifiers.ts";
import { isSubsignature } from "../../model/symbols/overriding.ts";
import {
  type ClassSymbol,
  isInterface,
  isStatic,
  type MemberSymbol,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { allSuperclasses, isSubclass } from "../../model/types/supertypes.ts";
import { fileNameOf } from "../../project/uri.ts";
import { safeVarargsOf } from "../../syntax/nodes.ts";
import { fileOf } from "../../syntax/walk.ts";
import { verifyNamesakes } from "./namesakes.ts";
import type { Relocation } from "./relocation.ts";
import type { Use } from "./uses.ts";

const LEVELS: readonly Visibility[] = ["private", "package", "protected", "public"];

function isBelow(a: Visibility, b: Visibility): boolean {
  return LEVELS.indexOf(a) < LEVELS.indexOf(b);
}

export function visibilityOf(symbol: MemberSymbol): Visibility {
  return accessOf(symbol.modifiers) || "package";
}

/** Collects what must be widened, then edits the declarations. */
export class Widening {
  readonly #wanted = new Map<MemberSymbol, Visibility>();

  constructor(
    readonly change: ChangeBuilder,
    readonly relocation: Relocation,
  ) {}

  visibilityOf(symbol: MemberSymbol): Visibility {
    return this.#wanted.get(symbol) ?? visibilityOf(symbol);
  }

  /** Has the visibility written out, also where it was implied. */
  set(symbol: MemberSymbol, visibility: Visibility): void {
    this.#wanted.set(symbol, visibility);
  }

  atLeast(symbol: MemberSymbol, visibility: Visibility): void {
    if (isBelow(this.visibilityOf(symbol), visibility)) this.set(symbol, visibility);
  }

  allow(uses: readonly Use[]): void {
    const { relocation } = this;
    for (const use of uses) {
      const { at, symbol, through, isNew } = use;
      if (this.visibilityOf(symbol) === "public") continue;
      if (symbol.kind === "class" && !symbol.canonicalName) continue;
      const isAffected =
        isNew ||
        relocation.destinationOf(at) ||
        relocation.carries(symbol) ||
        (through && relocation.carries(through));
      if (!isAffected) continue;
      const needed = this.#neededFor(use);
      if (!isBelow(this.visibilityOf(symbol), needed)) continue;
      if (symbol.declaration && symbol.declaration.kind !== "Parameter") this.set(symbol, needed);
      else this.#doWithoutDeclaration(use, needed);
    }
  }

  /** `spared` is a member whose modifiers the caller writes. */
  async apply(checkpoint: Checkpoint, spared?: MemberSymbol): Promise<void> {
    const declarations = new Map<Declaration, Visibility>();
    // The map grows meanwhile, by the declarations that must follow.
    for (const [symbol, visibility] of this.#wanted) {
      if (isBelow(visibilityOf(symbol), visibility)) await this.#follow(symbol, visibility, checkpoint);
    }
    for (const [symbol, wanted] of this.#wanted) {
      const node =
        symbol.declaration?.kind === "VariableDeclarator" ? symbol.declaration.parent : symbol.declaration;
      if (symbol === spared || !node || !("modifiers" in node)) continue;
      const owner = this.relocation.ownerOf(symbol);
      if (owner && isInterface(owner) && wanted !== "private") {
        // In an interface, what is not private is public without saying so.
        declarations.set(node, "package");
        if (symbol.kind === "method" && !isStatic(symbol))
          this.change.setModifiers(node, { add: ["default"] });
      } else if (!isBelow(wanted, declarations.get(node) ?? "private")) declarations.set(node, wanted);
      if (wanted !== "private" && this.#needsFinal(symbol))
        this.change.setModifiers(node, { add: ["final"] });
    }
    for (const [declaration, visibility] of declarations) this.change.setVisibility(declaration, visibility);
  }

  /** `@SafeVarargs` is only for a method that cannot be overridden (JLS 9.6.4.7). */
  #needsFinal(symbol: MemberSymbol): boolean {
    if (symbol.kind !== "method" || symbol.isConstructor || isStatic(symbol) || !symbol.declaration)
      return false;
    const owner = this.relocation.ownerOf(symbol);
    return safeVarargsOf(symbol.declaration) !== undefined && !(owner && isInterface(owner));
  }

  #neededFor({ at, symbol, through }: Use): Visibility {
    const { relocation } = this;
    const owner = relocation.ownerOf(symbol);
    const users = relocation.classesAt(at);
    if (!owner) {
      const isNeighbour =
        symbol.kind !== "class" || relocation.packageOf(symbol) === relocation.packageAt(at);
      return isNeighbour ? "package" : "public";
    }
    const home = relocation.packageOf(owner);
    if (home === relocation.packageAt(at)) {
      // A private member is not inherited, nor a package's by way of another package.
      const heirs = through
        ? allSuperclasses(through).filter((each) => each !== owner && isSubclass(each, owner))
        : [];
      if (heirs.some((each) => relocation.packageOf(each) !== home)) return "protected";
      return heirs.length === 0 && users.at(-1) === relocation.nestOf(owner).at(-1) ? "private" : "package";
    }
    if (symbol.kind === "method" && symbol.isConstructor) return through ? "public" : "protected";
    const isHeir = (user: ClassSymbol): boolean =>
      isSubclass(user, owner) && (!through || isSubclass(through, user));
    return users.some(isHeir) ? "protected" : "public";
  }

  #doWithoutDeclaration({ at, symbol }: Use, needed: Visibility): void {
    const owner = this.relocation.ownerOf(symbol);
    // An implicit constructor is as visible as its class.
    if (symbol.kind === "method" && symbol.isConstructor && symbol.origin?.kind === "implicit")
      return this.atLeast(
        symbol.owner,
        this.relocation.ownerOf(symbol.owner) || needed === "package" ? needed : "public",
      );
    const accessor = owner?.methodsNamed(symbol.name).find((each) => each.parameterTypes.length === 0);
    if (
      owner?.classKind === "record" &&
      symbol.kind === "field" &&
      accessor?.origin &&
      at.kind === "FieldAccess"
    )
      return this.change.replace(at.name, code`${symbol.name}()`);
    const place = owner ? ` in \`${owner.name}\`` : "";
    refuse(
      `\`${symbol.name}\`, used on ${placeOf(at)}, would be out of reach, and its visibility${place} cannot be changed`,
    );
  }

  async #follow(symbol: MemberSymbol, visibility: Visibility, checkpoint: Checkpoint): Promise<void> {
    const owner = this.relocation.ownerOf(symbol);
    if (symbol.kind === "class") this.#followClass(symbol, visibility);
    if (!owner) return;
    const subclasses = await allSubclassesOf(this.change.model, owner, checkpoint);
    if (symbol.kind === "method" && !symbol.isConstructor && owner === symbol.owner) {
      for (const subclass of subclasses) this.#followMethod(symbol, visibility, subclass);
    }
    await verifyNamesakes(this.change, symbol, owner, subclasses, checkpoint);
  }

  #followClass(symbol: ClassSymbol, visibility: Visibility): void {
    const { declaration, recordComponents } = symbol;
    const uri = declaration && symbol.nesting === "topLevel" ? fileOf(declaration).uri : undefined;
    if (
      uri &&
      declaration &&
      !this.relocation.moves.has(declaration) &&
      fileNameOf(uri) !== `${symbol.name}.java`
    )
      refuse(
        `\`${symbol.name}\` would have to be public: move it out of ${fileNameOf(uri)} to a file of its own first`,
      );
    if (symbol.classKind !== "record") return;
    // A canonical constructor is at least as visible as its record.
    for (const each of symbol.constructors) {
      const isCanonical =
        each.declaration &&
        (isCompactConstructor(each.declaration) ||
          each.parameterNames?.join() === recordComponents.map(({ name }) => name).join());
      if (isCanonical) this.atLeast(each, visibility);
    }
  }

  /** What overrides the method is widened with it. What merely has its signature would begin to override it. */
  #followMethod(method: MethodSymbol, visibility: Visibility, subclass: ClassSymbol): void {
    if (
      visibility === "package" &&
      this.relocation.packageOf(subclass) !== this.relocation.packageOf(method.owner)
    )
      return;
    for (const other of findMethods(subclass, method.name)) {
      if (other === method || !isSubsignature(other, method, subclass.thisType)) continue;
      const before = visibilityOf(method);
      const wasRelated =
        before === "protected" ||
        (before === "package" && other.owner.packageName === method.owner.packageName);
      if (!wasRelated && !(isStatic(method) && isStatic(other))) {
        const place = other.declaration ? ` on ${placeOf(other.declaration.name)}` : "";
        refuse(
          `\`${method.name}\` would have to be more visible, and then the method${place} would override it`,
        );
      }
      if (other.declaration && isBelow(this.visibilityOf(other), visibility)) {
        this.#wanted.delete(other);
        this.set(other, visibility);
      }
    }
  }
}
