// Classes declared in source: named ones, and the bodies of anonymous classes.
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import type { Platform } from "../types/platform.ts";
import { classType, type Type, type TypeVariable, type Unknown, unknown } from "../types/type.ts";
import { ClassBase, classOfSupertype } from "./class-base.ts";
import { implicitConstructors, implicitMethods } from "./implicit-members.ts";
import { lombokMembersOf } from "./lombok/lombok.ts";
import { keywordsOf, modifierSet } from "./modifiers.ts";
import { fieldDeclarationsOf, namedMembersOf } from "./named-members.ts";
import { declareTypeParameters, SourceField, SourceMethod } from "./source-members.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  type MethodSymbol,
  type ModifierSet,
} from "./symbol.ts";

export class SourceClass extends ClassBase {
  readonly classFile = undefined;
  readonly name: string;
  readonly binaryName: string;
  readonly packageName: string;
  readonly classKind: tree.ClassKind;
  readonly nesting: ClassSymbol["nesting"];
  readonly enclosingClass: ClassSymbol | undefined;
  readonly platform: Platform;
  readonly typeParameters: readonly TypeVariable[];
  readonly body: tree.ClassBody;
  readonly #members = new Map<tree.Node, MethodSymbol | FieldSymbol>();
  #modifiers: ModifierSet | undefined;
  #implicitMethods: readonly MethodSymbol[] | undefined;
  #constructors: readonly MethodSymbol[] | undefined;

  constructor(
    readonly model: Model,
    readonly declaration: tree.ClassDeclaration | tree.ClassBody,
  ) {
    super();
    const header = this.header;
    this.body = header?.body ?? (declaration as tree.ClassBody);
    this.name = header?.name.text ?? "";
    this.classKind = header?.classKind ?? "class";
    this.nesting = nestingOf(declaration);
    this.enclosingClass = declaration.parent && model.enclosingClassOf(declaration);
    this.packageName = this.enclosingClass?.packageName ?? fileOf(declaration).packageName;
    this.platform = this.enclosingClass?.platform ?? model.platformAt(declaration);
    this.binaryName = this.#binaryName();
    this.typeParameters = declareTypeParameters(model, this, header?.typeParameters ?? []);
  }

  get header(): tree.ClassDeclaration | undefined {
    return this.declaration.kind === "ClassDeclaration" ? this.declaration : undefined;
  }

  get modifiers(): ModifierSet {
    if (this.#modifiers) return this.#modifiers;
    const isInInterface =
      this.nesting === "member" && this.enclosingClass !== undefined && isInterface(this.enclosingClass);
    const isPlainEnum = this.classKind === "enum" && this.body.constants.every((constant) => !constant.body);
    return (this.#modifiers = modifierSet(
      ...keywordsOf(this.header?.modifiers ?? []),
      isInInterface && "public",
      isInterface(this) && "abstract",
      (isInInterface || (this.nesting !== "topLevel" && this.classKind !== "class")) && "static",
      (isPlainEnum || this.classKind === "record" || lombokMembersOf(this)?.isFinal === true) && "final",
    ));
  }

  get fields(): readonly FieldSymbol[] {
    return [...this.declaredFields, ...(lombokMembersOf(this)?.fields ?? [])];
  }

  get declaredFields(): readonly FieldSymbol[] {
    return fieldDeclarationsOf(this.body).map((declaration) => this.fieldOf(declaration));
  }

  get methods(): readonly MethodSymbol[] {
    return [
      ...this.declaredMethods((method) => method.resultType !== undefined),
      ...this.#undeclaredMethods(),
    ];
  }

  get constructors(): readonly MethodSymbol[] {
    if (this.#constructors) return this.#constructors;
    const declared = [
      ...this.declaredMethods((method) => !method.resultType),
      ...(lombokMembersOf(this)?.constructors() ?? []),
    ];
    return (this.#constructors = [...declared, ...implicitConstructors(this, declared)]);
  }

  get recordComponents(): readonly FieldSymbol[] {
    return (this.header?.components ?? []).map((component) => this.fieldOf(component));
  }

  field(name: string): FieldSymbol | undefined {
    const declaration = namedMembersOf(this.body).fields.get(name);
    return declaration
      ? this.fieldOf(declaration)
      : lombokMembersOf(this)?.fields.find((field) => field.name === name);
  }

  methodsNamed(name: string): readonly MethodSymbol[] {
    const declared =
      namedMembersOf(this.body)
        .methods.get(name)
        ?.map((each) => this.methodOf(each)) ?? [];
    return [...declared, ...this.#undeclaredMethods().filter((method) => method.name === name)];
  }

  memberClass(name: string): ClassSymbol | undefined {
    const declaration = namedMembersOf(this.body).classes.get(name);
    return declaration ? this.model.classOf(declaration) : lombokMembersOf(this)?.memberClass(name);
  }

  declaredMethods(test: (declaration: tree.MethodDeclaration) => boolean): MethodSymbol[] {
    const methods: MethodSymbol[] = [];
    for (const member of this.body.members) {
      if (member.kind === "MethodDeclaration" && test(member)) methods.push(this.methodOf(member));
    }
    return methods;
  }

  methodOf(declaration: tree.MethodDeclaration): MethodSymbol {
    if (!this.#members.has(declaration)) this.#members.set(declaration, new SourceMethod(this, declaration));
    return this.#members.get(declaration) as MethodSymbol;
  }

  fieldOf(declaration: SourceField["declaration"]): FieldSymbol {
    if (!this.#members.has(declaration)) this.#members.set(declaration, new SourceField(this, declaration));
    return this.#members.get(declaration) as FieldSymbol;
  }

  protected resolveSuperclasses(): readonly (ClassSymbol | Unknown)[] {
    const named = (node: tree.TypeNode): Type => {
      const symbol = this.model.symbolOf(node);
      return symbol.kind === "class"
        ? classType(symbol)
        : symbol.kind === "unknown"
          ? symbol
          : unknown("A supertype is not a class");
    };
    return this.#supertypesBy(named, (creation) => named(creation.type)).map(classOfSupertype);
  }

  protected resolveSupertypes(): readonly Type[] {
    const resolve = (node: tree.TypeNode): Type => this.model.resolveType(node);
    return this.#supertypesBy(resolve, (creation) => resolve(creation.type));
  }

  #supertypesBy(
    resolve: (node: tree.TypeNode) => Type,
    created: (creation: tree.ClassInstanceCreation) => Type,
  ): Type[] {
    const { header, platform, declaration } = this;
    if (declaration.parent?.kind === "ClassInstanceCreation") {
      const type = created(declaration.parent);
      const named = this.model.symbolOf(declaration.parent.type);
      return named.kind === "class" && isInterface(named) ? [platform.object, type] : [type];
    }
    if (!header) return [this.enclosingClass?.thisType ?? platform.object];
    const interfaces = header.interfaces.map(resolve);
    const first = header.superclass ? resolve(header.superclass) : this.#implicitSupertype();
    return first ? [first, ...interfaces] : interfaces;
  }

  #implicitSupertype(): Type | undefined {
    switch (this.classKind) {
      case "enum":
        return this.platform.type("java.lang.Enum", this.thisType);
      case "record":
        return this.platform.type("java.lang.Record");
      case "annotation":
        return this.platform.type("java.lang.annotation.Annotation");
      case "interface":
        return undefined;
      case "class":
        return this.binaryName === "java.lang.Object" ? undefined : this.platform.object;
    }
  }

  #binaryName(): string {
    if (!this.enclosingClass) return this.packageName ? `${this.packageName}.${this.name}` : this.name;
    return `${this.enclosingClass.binaryName}$${this.nesting === "member" ? "" : this.declaration.start}${this.name}`;
  }

  #undeclaredMethods(): readonly MethodSymbol[] {
    return (this.#implicitMethods ??= [
      ...implicitMethods(this),
      ...(lombokMembersOf(this)?.methods() ?? []),
    ]);
  }
}

function nestingOf(declaration: tree.ClassDeclaration | tree.ClassBody): ClassSymbol["nesting"] {
  if (declaration.kind === "ClassBody") return "anonymous";
  const holder = declaration.parent?.kind;
  return holder === "CompilationUnit" ? "topLevel" : holder === "ClassBody" ? "member" : "local";
}
