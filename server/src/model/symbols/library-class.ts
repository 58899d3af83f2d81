// Classes and members read from class files. Signatures are parsed a member at a time, when asked for.
import type {
  ClassFile,
  FieldInfo,
  InnerClassInfo,
  MemberInfo,
  MethodInfo,
} from "../../project/class-file/class-file.ts";
import type { ClassKind } from "../../syntax/tree.ts";
import type { Platform } from "../types/platform.ts";
import type { Type, TypeVariable, Unknown } from "../types/type.ts";
import { ClassBase, classOfSupertype } from "./class-base.ts";
import { modifierSet } from "./modifiers.ts";
import { SignatureReader, type SignatureScope } from "./signature-reader.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  type MethodSymbol,
  type ModifierSet,
} from "./symbol.ts";

/** Access flags (JVMS 4.1, 4.5, 4.6). */
enum Access {
  Public = 0x1,
  Private = 0x2,
  Protected = 0x4,
  Static = 0x8,
  Final = 0x10,
  Synchronized = 0x20,
  Volatile = 0x40,
  Transient = 0x80,
  Varargs = Transient,
  Native = 0x100,
  Interface = 0x200,
  Abstract = 0x400,
  Synthetic = 0x1000,
  Annotation = 0x2000,
  Enum = 0x4000,
}

function commonModifiers(flags: number): Parameters<typeof modifierSet> {
  const has = (flag: Access): boolean => (flags & flag) !== 0;
  return [
    has(Access.Public) && "public",
    has(Access.Protected) && "protected",
    has(Access.Private) && "private",
    has(Access.Abstract) && "abstract",
    has(Access.Static) && "static",
    has(Access.Final) && "final",
  ];
}

function isDeclared(member: MemberInfo): boolean {
  return (member.accessFlags & Access.Synthetic) === 0 && member.name !== "<clinit>";
}

function binaryNameOf(internalName: string): string {
  return internalName.replaceAll("/", ".");
}

export class LibraryClass extends ClassBase implements SignatureScope {
  readonly declaration = undefined;
  readonly name: string;
  readonly binaryName: string;
  readonly packageName: string;
  readonly classKind: ClassKind;
  readonly nesting: ClassSymbol["nesting"];
  readonly modifiers: ModifierSet;
  readonly #inner: InnerClassInfo | undefined;
  readonly #members = new Map<MemberInfo, LibraryMethod | LibraryField>();
  readonly #methodsByName = new Map<string, readonly MethodSymbol[]>();
  #header: { typeParameters: TypeVariable[]; rest: SignatureReader } | undefined;

  constructor(
    readonly classFile: ClassFile,
    readonly platform: Platform,
  ) {
    super();
    const inner = (this.#inner = classFile.name.includes("$")
      ? classFile.innerClasses.find((each) => each.name === classFile.name)
      : undefined);
    const flags = inner?.accessFlags ?? classFile.accessFlags;
    this.binaryName = binaryNameOf(classFile.name);
    const dot = this.binaryName.lastIndexOf(".");
    this.packageName = this.binaryName.slice(0, Math.max(dot, 0));
    this.name = inner ? (inner.simpleName ?? "") : this.binaryName.slice(dot + 1);
    this.nesting = !inner
      ? "topLevel"
      : inner.outerName
        ? "member"
        : inner.simpleName
          ? "local"
          : "anonymous";
    this.classKind = classKindOf(flags, classFile);
    this.modifiers = modifierSet(
      ...commonModifiers(flags),
      classFile.permittedSubclasses !== undefined && "sealed",
    );
  }

  get enclosingClass(): ClassSymbol | undefined {
    const outerName = this.#inner?.outerName;
    // A nested class's name extends its outer's: requiring that keeps a corrupt file from making a cycle.
    return outerName && outerName.length < this.binaryName.length
      ? this.platform.findClass(binaryNameOf(outerName))
      : undefined;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.#readHeader().typeParameters;
  }

  get fields(): readonly FieldSymbol[] {
    return this.classFile.fields.filter(isDeclared).map((info) => this.#field(info));
  }

  get methods(): readonly MethodSymbol[] {
    return this.classFile.methods
      .filter((info) => isDeclared(info) && info.name !== "<init>")
      .map((info) => this.#method(info));
  }

  get constructors(): readonly MethodSymbol[] {
    return this.methodsNamed("<init>");
  }

  get recordComponents(): readonly FieldSymbol[] {
    return (this.classFile.recordComponentNames ?? []).flatMap((name) => this.field(name) ?? []);
  }

  field(name: string): FieldSymbol | undefined {
    const info = this.classFile.fields.find((each) => each.name === name && isDeclared(each));
    return info && this.#field(info);
  }

  methodsNamed(name: string): readonly MethodSymbol[] {
    let methods = this.#methodsByName.get(name);
    if (!methods) {
      methods = this.classFile.methods
        .filter((info) => info.name === name && isDeclared(info))
        .map((info) => this.#method(info));
      this.#methodsByName.set(name, methods);
    }
    return methods;
  }

  memberClass(name: string): ClassSymbol | undefined {
    const inner = this.classFile.innerClasses.find(
      (each) => each.simpleName === name && each.outerName === this.classFile.name,
    );
    return inner && this.platform.findClass(binaryNameOf(inner.name));
  }

  typeVariable(name: string): TypeVariable | undefined {
    const named = (symbol: ClassSymbol | undefined): TypeVariable | undefined =>
      symbol &&
      (symbol.typeParameters.find((parameter) => parameter.name === name) ?? named(symbol.enclosingClass));
    return named(this);
  }

  protected resolveSuperclasses(): readonly (ClassSymbol | Unknown)[] {
    return this.#erasedSupertypes().map(classOfSupertype);
  }

  protected resolveSupertypes(): readonly Type[] {
    if (!this.classFile.signature) return this.#erasedSupertypes();
    const { rest } = this.#readHeader();
    const types: Type[] = [];
    while (!rest.isAtEnd) types.push(rest.type());
    return isInterface(this) ? types.slice(1) : types;
  }

  #erasedSupertypes(): Type[] {
    const { superName, interfaceNames } = this.classFile;
    const names = superName && !isInterface(this) ? [superName, ...interfaceNames] : interfaceNames;
    return names.map((name) => this.platform.type(binaryNameOf(name)));
  }

  #readHeader(): { typeParameters: TypeVariable[]; rest: SignatureReader } {
    if (this.#header) return this.#header;
    const rest = new SignatureReader(this.classFile.signature ?? "", this);
    return (this.#header = { typeParameters: rest.typeParameters(this), rest });
  }

  #field(info: FieldInfo): FieldSymbol {
    if (!this.#members.has(info)) this.#members.set(info, new LibraryField(this, info));
    return this.#members.get(info) as FieldSymbol;
  }

  #method(info: MethodInfo): MethodSymbol {
    if (!this.#members.has(info)) this.#members.set(info, new LibraryMethod(this, info));
    return this.#members.get(info) as MethodSymbol;
  }
}

function classKindOf(flags: number, classFile: ClassFile): ClassKind {
  if (flags & Access.Annotation) return "annotation";
  if (flags & Access.Interface) return "interface";
  if (classFile.superName === "java/lang/Record") return "record";
  return flags & Access.Enum ? "enum" : "class";
}

class LibraryField implements FieldSymbol {
  readonly kind = "field";
  readonly declaration = undefined;
  readonly origin = undefined;
  readonly name: string;
  readonly modifiers: ModifierSet;
  readonly isEnumConstant: boolean;
  #type: Type | undefined;

  constructor(
    readonly owner: LibraryClass,
    readonly info: FieldInfo,
  ) {
    const flags = info.accessFlags;
    this.name = info.name;
    this.isEnumConstant = (flags & Access.Enum) !== 0;
    this.modifiers = modifierSet(
      ...commonModifiers(flags),
      (flags & Access.Volatile) !== 0 && "volatile",
      (flags & Access.Transient) !== 0 && "transient",
    );
  }

  get type(): Type {
    return (this.#type ??= new SignatureReader(
      this.info.signature ?? this.info.descriptor,
      this.owner,
    ).type());
  }
}

interface MethodParts {
  readonly typeParameters: readonly TypeVariable[];
  readonly parameters: readonly SignatureReader[];
  readonly result: SignatureReader;
  readonly thrown: readonly SignatureReader[];
}

class LibraryMethod implements MethodSymbol, SignatureScope {
  readonly kind = "method";
  readonly declaration = undefined;
  readonly origin = undefined;
  readonly name: string;
  readonly isConstructor: boolean;
  readonly isVarargs: boolean;
  readonly modifiers: ModifierSet;
  #parts: MethodParts | undefined;
  #parameterTypes: readonly Type[] | undefined;
  #returnType: Type | undefined;
  #thrownTypes: readonly Type[] | undefined;

  constructor(
    readonly owner: LibraryClass,
    readonly info: MethodInfo,
  ) {
    const flags = info.accessFlags;
    const isDefault =
      isInterface(owner) && (flags & (Access.Abstract | Access.Static | Access.Private)) === 0;
    this.isConstructor = info.name === "<init>";
    this.name = this.isConstructor ? owner.name : info.name;
    this.isVarargs = (flags & Access.Varargs) !== 0;
    this.modifiers = modifierSet(
      ...commonModifiers(flags),
      isDefault && "default",
      (flags & Access.Synchronized) !== 0 && "synchronized",
      (flags & Access.Native) !== 0 && "native",
    );
  }

  get platform(): Platform {
    return this.owner.platform;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.#split().typeParameters;
  }

  get parameterTypes(): readonly Type[] {
    return (this.#parameterTypes ??= this.#split().parameters.map((reader) => reader.type()));
  }

  get parameterNames(): readonly string[] | undefined {
    const names = this.info.parameterNames;
    return names?.slice(names.length - this.#split().parameters.length);
  }

  get returnType(): Type {
    return (this.#returnType ??= this.#split().result.type());
  }

  get thrownTypes(): readonly Type[] {
    const { thrown } = this.#split();
    return (this.#thrownTypes ??=
      thrown.length > 0
        ? thrown.map((reader) => reader.type())
        : this.info.exceptions.map((name) => this.platform.type(binaryNameOf(name))));
  }

  typeVariable(name: string): TypeVariable | undefined {
    return this.typeParameters.find((parameter) => parameter.name === name) ?? this.owner.typeVariable(name);
  }

  #split(): MethodParts {
    if (this.#parts) return this.#parts;
    const reader = new SignatureReader(this.info.signature ?? this.info.descriptor, this);
    const typeParameters = reader.typeParameters(this);
    const parameters: SignatureReader[] = [];
    const thrown: SignatureReader[] = [];
    reader.accept("(");
    while (!reader.isAtEnd && !reader.accept(")")) parameters.push(reader.skipType());
    const result = reader.skipType();
    while (reader.accept("^")) thrown.push(reader.skipType());
    return (this.#parts = {
      typeParameters,
      parameters: parameters.slice(this.#hiddenParameters()),
      result,
      thrown,
    });
  }

  /** A constructor's descriptor, unlike its signature, has the parameters that the compiler added. */
  #hiddenParameters(): number {
    if (!this.isConstructor || this.info.signature) return 0;
    if (this.owner.classKind === "enum") return 2;
    return this.owner.nesting === "member" && !this.owner.modifiers.has("static") ? 1 : 0;
  }
}
