// What names denote (JLS 6.1). Within one model a declaration has one symbol, so `===` compares them.
import type { ClassFile, FieldInfo, MethodInfo } from "../../project/class-file/class-file.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Platform } from "../types/platform.ts";
import type { ClassType, Type, TypeVariable, Unknown } from "../types/type.ts";

/** With the implicit ones: an interface's field is `public static final`, a nested enum `static`. */
export type ModifierSet = ReadonlySet<tree.ModifierKeyword>;

export interface ClassSymbol {
  readonly kind: "class";
  /** Empty for an anonymous class. */
  readonly name: string;
  /** `java.util.Map$Entry`. A local or anonymous class is numbered by its offset, not as javac does. */
  readonly binaryName: string;
  /** `java.util.Map.Entry`; undefined for a local or anonymous class and the classes within one. */
  readonly canonicalName: string | undefined;
  readonly packageName: string;
  readonly classKind: tree.ClassKind;
  readonly nesting: "topLevel" | "member" | "local" | "anonymous";
  readonly modifiers: ModifierSet;
  readonly enclosingClass: ClassSymbol | undefined;
  /** The body alone for an anonymous class; undefined for a class of a library. */
  readonly declaration: tree.ClassDeclaration | tree.ClassBody | undefined;
  readonly classFile: ClassFile | undefined;
  readonly platform: Platform;

  readonly typeParameters: readonly TypeVariable[];
  /** The type of `this`: the class with its own type parameters as arguments. */
  readonly thisType: ClassType;
  /** Undefined for `Object` and for interfaces. */
  readonly superclass: Type | undefined;
  readonly interfaces: readonly Type[];
  /** The classes of `superclass` and `interfaces`, which can be had without resolving type arguments. */
  readonly directSuperclasses: readonly (ClassSymbol | Unknown)[];

  // Declared members, with the implicit ones (`values()`, a record's accessors, the default constructor)
  // and Lombok's. Inherited members are in members.ts.
  readonly fields: readonly FieldSymbol[];
  readonly methods: readonly MethodSymbol[];
  readonly constructors: readonly MethodSymbol[];
  /** The fields of a record's components, in order. */
  readonly recordComponents: readonly FieldSymbol[];
  field(name: string): FieldSymbol | undefined;
  methodsNamed(name: string): readonly MethodSymbol[];
  memberClass(name: string): ClassSymbol | undefined;
}

/** Why a member exists without a declaration of its own, and the declaration that gives rise to it. */
export interface Origin {
  readonly kind: "implicit" | "lombok";
  /** The component of a record's accessor, the field of a Lombok accessor, else the class. */
  readonly node: tree.Node;
}

export interface MethodSymbol {
  readonly kind: "method";
  /** The class's name for a constructor. */
  readonly name: string;
  readonly isConstructor: boolean;
  readonly owner: ClassSymbol;
  readonly modifiers: ModifierSet;
  readonly isVarargs: boolean;
  readonly typeParameters: readonly TypeVariable[];
  /** The last is an array type in a variable arity method. */
  readonly parameterTypes: readonly Type[];
  /** Undefined where a class file does not record them. */
  readonly parameterNames: readonly string[] | undefined;
  /** Void for a constructor. */
  readonly returnType: Type;
  readonly thrownTypes: readonly Type[];
  readonly declaration: tree.MethodDeclaration | undefined;
  readonly origin: Origin | undefined;
  readonly info: MethodInfo | undefined;
}

export interface FieldSymbol {
  readonly kind: "field";
  readonly name: string;
  /** Undefined for an array's `length`. */
  readonly owner: ClassSymbol | undefined;
  readonly modifiers: ModifierSet;
  readonly isEnumConstant: boolean;
  readonly type: Type;
  /** A Parameter is a record component. */
  readonly declaration: tree.VariableDeclarator | tree.EnumConstant | tree.Parameter | undefined;
  readonly origin: Origin | undefined;
  readonly info: FieldInfo | undefined;
}

/** A local variable, a parameter of any kind, or a pattern variable. */
export interface LocalSymbol {
  readonly kind: "local";
  readonly name: string;
  readonly modifiers: ModifierSet;
  readonly type: Type;
  /** The record's component, for the implicit parameter of a compact constructor. */
  readonly declaration: tree.VariableDeclarator | tree.Parameter | tree.TypePattern;
}

export interface PackageSymbol {
  readonly kind: "package";
  /** Fully qualified. Compare packages by name. */
  readonly name: string;
}

export interface LabelSymbol {
  readonly kind: "label";
  readonly name: string;
  readonly declaration: tree.LabeledStatement;
}

export type VariableSymbol = FieldSymbol | LocalSymbol;
export type TypeSymbol = ClassSymbol | TypeVariable;
export type MemberSymbol = ClassSymbol | MethodSymbol | FieldSymbol;
export type TypeOwner = ClassSymbol | MethodSymbol;
export type JavaSymbol = TypeSymbol | MethodSymbol | VariableSymbol | PackageSymbol | LabelSymbol;

export function isInterface(symbol: ClassSymbol): boolean {
  return symbol.classKind === "interface" || symbol.classKind === "annotation";
}

export function isStatic(symbol: MemberSymbol): boolean {
  return symbol.modifiers.has("static");
}

/** By name: two modules may each read their own copy of a library class. */
export function isSameClass(a: ClassSymbol, b: ClassSymbol): boolean {
  return a === b || a.binaryName === b.binaryName;
}

export function topLevelClassOf(symbol: ClassSymbol): ClassSymbol {
  return symbol.enclosingClass ? topLevelClassOf(symbol.enclosingClass) : symbol;
}
