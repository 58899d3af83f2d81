// @Builder and @Singular. What @SuperBuilder generates is not modelled, so uses of it are unknown.
import type * as tree from "../../../syntax/tree.ts";
import type { Platform } from "../../types/platform.ts";
import { bind, substitute } from "../../types/substitution.ts";
import { classType, type Type, type TypeVariable, type Unknown, wildcard } from "../../types/type.ts";
import { ClassBase, classOfSupertype } from "../class-base.ts";
import { type NamedType, undeclaredMethod, withParameters } from "../implicit-members.ts";
import { modifierSet } from "../modifiers.ts";
import type { SourceClass } from "../source-class.ts";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Origin } from "../symbol.ts";
import { annotatedPartOf, propertyName } from "./accessors.ts";
import { type Annotated, lombokAnnotation, optionOf } from "./annotations.ts";
import { assignableFields, copyTypeParameters, generalized } from "./constructors.ts";

interface Property extends NamedType {
  readonly node: tree.Node;
  readonly annotated: Annotated;
}

/** One `@Builder`, on a class, a constructor or a method. */
export class Builder {
  readonly className: string;
  readonly origin: Origin;
  #generated: ClassSymbol | undefined;

  constructor(
    readonly owner: SourceClass,
    readonly annotation: tree.Annotation,
    readonly method: tree.MethodDeclaration | undefined,
  ) {
    const result = method?.resultType;
    const built = !result ? owner.name : result.kind === "ClassType" ? result.name.text : "Void";
    this.className = optionOf(annotation, "builderClassName") || `${built}Builder`;
    this.origin = { kind: "lombok", node: method ?? owner.declaration };
  }

  /** The source may declare the class itself, and Lombok then fills it in. */
  get builderClass(): ClassSymbol {
    const declared = this.owner.body.members.find(
      (member) => member.kind === "ClassDeclaration" && member.name.text === this.className,
    );
    return declared?.kind === "ClassDeclaration"
      ? this.owner.model.classOf(declared)
      : (this.#generated ??= new BuilderClass(this));
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.method?.resultType
      ? this.owner.methodOf(this.method).typeParameters
      : this.owner.typeParameters;
  }

  /** `builder()` and `toBuilder()`. */
  entryPoints(): MethodSymbol[] {
    const { owner, origin, annotation, builderClass } = this;
    const name = optionOf(annotation, "builderMethodName") ?? "builder";
    const builder = undeclaredMethod(owner, origin, name, {
      modifiers: modifierSet("public", "static"),
      returnType: builderClass.thisType,
    });
    const toBuilder = undeclaredMethod(owner, origin, "toBuilder", {
      returnType: classType(builderClass, this.typeParameters),
    });
    return [
      ...(name ? [generalized(builder, builderClass)] : []),
      ...(optionOf(annotation, "toBuilder") === "true" ? [toBuilder] : []),
    ];
  }

  /** The methods of the builder class. */
  methods(): MethodSymbol[] {
    const { owner, origin, annotation, builderClass, method } = this;
    const adapt = (type: Type): Type =>
      substitute(type, bind(this.typeParameters, builderClass.typeParameters));
    const target = method && owner.methodOf(method);
    const returnType = adapt(target && !target.isConstructor ? target.returnType : owner.thisType);
    return [
      ...this.#properties().flatMap((property) => this.#setters({ ...property, type: adapt(property.type) })),
      undeclaredMethod(builderClass, origin, optionOf(annotation, "buildMethodName") ?? "build", {
        returnType,
        thrownTypes: target?.thrownTypes ?? [],
      }),
      undeclaredMethod(builderClass, origin, "toString", { returnType: owner.platform.string }),
    ];
  }

  #properties(): Property[] {
    const { owner, method } = this;
    if (method?.parentheses)
      return method.parameters.map((node) => ({
        name: node.name.text,
        type: owner.model.variableOf(node).type,
        node,
        annotated: node,
      }));
    return assignableFields(owner).map((field) => ({
      name: propertyName(owner, field) ?? field.name,
      type: field.type,
      node: field.declaration ?? owner.declaration,
      annotated: annotatedPartOf(field),
    }));
  }

  #setters({ name, type, node, annotated }: Property): MethodSymbol[] {
    const { builderClass } = this;
    const prefixed = (prefix: string | undefined, rest: string): string =>
      prefix ? prefix + rest[0].toUpperCase() + rest.slice(1) : rest;
    const setter = (methodName: string, ...types: Type[]): MethodSymbol =>
      undeclaredMethod(builderClass, { kind: "lombok", node }, methodName, {
        returnType: builderClass.thisType,
        ...withParameters(types.map((each) => ({ name, type: each }))),
      });
    const prefix = optionOf(this.annotation, "setterPrefix");
    const singular = lombokAnnotation(annotated, "Singular");
    if (!singular || type.kind !== "classType") return [setter(prefixed(prefix, name), type)];
    const elements = type.typeArguments.map((each) =>
      each.kind === "wildcard" ? (each.bound ?? builderClass.platform.object) : each,
    );
    const many = builderClass.platform.type(
      elements.length === 2 ? "java.util.Map" : "java.util.Collection",
      ...elements.map((each) => wildcard("extends", each)),
    );
    const one = optionOf(singular, "value") ?? name.replace(/ies$/, "y").replace(/(?<=s|x|ch|sh)es$|s$/, "");
    return [
      setter(prefixed(prefix, one), ...elements),
      setter(prefixed(prefix, name), many),
      setter(prefixed("clear", name)),
    ];
  }
}

export function buildersOf(owner: SourceClass): Builder[] {
  const methods = owner.body.members.filter((member) => member.kind === "MethodDeclaration");
  return [undefined, ...methods].flatMap((method) => {
    const annotation = lombokAnnotation(method ?? owner.header, "Builder");
    return annotation ? [new Builder(owner, annotation, method)] : [];
  });
}

class BuilderClass extends ClassBase {
  readonly classKind = "class";
  readonly nesting = "member";
  readonly modifiers = modifierSet("public", "static");
  readonly declaration = undefined;
  readonly classFile = undefined;
  readonly fields: readonly FieldSymbol[] = [];
  readonly recordComponents: readonly FieldSymbol[] = [];
  readonly name: string;
  readonly binaryName: string;
  readonly packageName: string;
  readonly enclosingClass: ClassSymbol;
  readonly platform: Platform;
  readonly typeParameters: readonly TypeVariable[];
  readonly constructors: readonly MethodSymbol[];
  #methods: readonly MethodSymbol[] | undefined;

  constructor(readonly builder: Builder) {
    super();
    const { owner, className, origin } = builder;
    this.name = className;
    this.binaryName = `${owner.binaryName}$${className}`;
    this.packageName = owner.packageName;
    this.enclosingClass = owner;
    this.platform = owner.platform;
    this.typeParameters = copyTypeParameters(builder.typeParameters, this).copies;
    this.constructors = [
      undeclaredMethod(this, origin, className, { isConstructor: true, modifiers: modifierSet() }),
    ];
  }

  get methods(): readonly MethodSymbol[] {
    return (this.#methods ??= this.builder.methods());
  }

  field(): undefined {
    return undefined;
  }

  methodsNamed(name: string): readonly MethodSymbol[] {
    return this.methods.filter((method) => method.name === name);
  }

  memberClass(): undefined {
    return undefined;
  }

  protected resolveSuperclasses(): readonly (ClassSymbol | Unknown)[] {
    return this.resolveSupertypes().map(classOfSupertype);
  }

  protected resolveSupertypes(): readonly Type[] {
    return [this.platform.object];
  }
}
