import type { ClassFile } from "../../project/class-file/class-file.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Platform } from "../types/platform.ts";
import { isParameterized } from "../types/substitution.ts";
import {
  type ClassType,
  classType,
  type Type,
  type TypeVariable,
  type Unknown,
  unknown,
} from "../types/type.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  type MethodSymbol,
  type ModifierSet,
} from "./symbol.ts";

/** What classes from source and from class files have in common. */
export abstract class ClassBase implements ClassSymbol {
  readonly kind = "class";
  abstract readonly name: string;
  abstract readonly binaryName: string;
  abstract readonly packageName: string;
  abstract readonly classKind: tree.ClassKind;
  abstract readonly nesting: ClassSymbol["nesting"];
  abstract readonly modifiers: ModifierSet;
  abstract readonly enclosingClass: ClassSymbol | undefined;
  abstract readonly declaration: tree.ClassDeclaration | tree.ClassBody | undefined;
  abstract readonly classFile: ClassFile | undefined;
  abstract readonly platform: Platform;
  abstract readonly typeParameters: readonly TypeVariable[];
  abstract readonly fields: readonly FieldSymbol[];
  abstract readonly methods: readonly MethodSymbol[];
  abstract readonly constructors: readonly MethodSymbol[];
  abstract readonly recordComponents: readonly FieldSymbol[];
  abstract field(name: string): FieldSymbol | undefined;
  abstract methodsNamed(name: string): readonly MethodSymbol[];
  abstract memberClass(name: string): ClassSymbol | undefined;
  /** The superclass, if there is one, then the interfaces. */
  protected abstract resolveSuperclasses(): readonly (ClassSymbol | Unknown)[];
  /** In the same order. */
  protected abstract resolveSupertypes(): readonly Type[];

  #thisType: ClassType | undefined;
  #named: readonly (ClassSymbol | Unknown)[] | undefined;
  #isNaming = false;
  #directSuperclasses: readonly (ClassSymbol | Unknown)[] | undefined;
  #supertypes: readonly Type[] | undefined;

  get canonicalName(): string | undefined {
    if (this.nesting === "topLevel") return this.binaryName;
    const outer = this.nesting === "member" ? this.enclosingClass?.canonicalName : undefined;
    return outer && `${outer}.${this.name}`;
  }

  get thisType(): ClassType {
    if (this.#thisType) return this.#thisType;
    const outer =
      this.nesting === "member" && !this.modifiers.has("static") ? this.enclosingClass?.thisType : undefined;
    return (this.#thisType = classType(
      this,
      this.typeParameters,
      outer && isParameterized(outer) ? outer : undefined,
    ));
  }

  /** A supertype that leads back here is unknown, so every walk up a hierarchy ends. */
  get directSuperclasses(): readonly (ClassSymbol | Unknown)[] {
    if (this.#directSuperclasses) return this.#directSuperclasses;
    if (this.#isNaming) return [];
    const cut = (each: ClassSymbol | Unknown): ClassSymbol | Unknown =>
      each instanceof ClassBase && each.#reaches(this, new Set())
        ? unknown(`\`${this.name}\` inherits from itself`)
        : each;
    return (this.#directSuperclasses = this.#namedSuperclasses().map(cut));
  }

  get superclass(): Type | undefined {
    return this.#hasSuperclass ? this.#allSupertypes()[0] : undefined;
  }

  get interfaces(): readonly Type[] {
    return this.#hasSuperclass ? this.#allSupertypes().slice(1) : this.#allSupertypes();
  }

  get #hasSuperclass(): boolean {
    return !isInterface(this) && this.binaryName !== "java.lang.Object";
  }

  #allSupertypes(): readonly Type[] {
    const classes = this.directSuperclasses;
    return (this.#supertypes ??= this.resolveSupertypes().map((type, index) =>
      classes[index]?.kind === "unknown" ? classes[index] : type,
    ));
  }

  /** Resolving a supertype's name may look for member classes here, which then has no supertypes yet. */
  #namedSuperclasses(): readonly (ClassSymbol | Unknown)[] {
    if (this.#named || this.#isNaming) return this.#named ?? [];
    this.#isNaming = true;
    try {
      return (this.#named = this.resolveSuperclasses());
    } finally {
      this.#isNaming = false;
    }
  }

  #reaches(target: ClassBase, seen: Set<ClassBase>): boolean {
    if (this.binaryName === target.binaryName) return true;
    if (seen.has(this)) return false;
    seen.add(this);
    return this.#namedSuperclasses().some((each) => each instanceof ClassBase && each.#reaches(target, seen));
  }
}

/** The class of a supertype, or why there is none. */
export function classOfSupertype(type: Type): ClassSymbol | Unknown {
  if (type.kind === "classType") return type.symbol;
  return type.kind === "unknown" ? type : unknown("A supertype is not a class or interface");
}
