// Methods and fields declared in source. Their types are resolved when asked for.
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { arrayOf, intersectionOf, type Type, type TypeVariable, unknown, VOID } from "../types/type.ts";
import { DeclaredVariable } from "../types/variables.ts";
import { lombokModifiersOf } from "./lombok/lombok.ts";
import { keywordsOf, modifierSet } from "./modifiers.ts";
import type { FieldNode } from "./named-members.ts";
import type { SourceClass } from "./source-class.ts";
import {
  type FieldSymbol,
  isInterface,
  type MethodSymbol,
  type ModifierSet,
  type TypeOwner,
} from "./symbol.ts";

export function declareTypeParameters(
  model: Model,
  owner: TypeOwner,
  nodes: readonly tree.TypeParameter[],
): TypeVariable[] {
  const boundOf = (node: tree.TypeParameter): Type =>
    node.bounds.length > 0
      ? intersectionOf(node.bounds.map((bound) => model.resolveType(bound)))
      : model.platformAt(node).object;
  return nodes.map((node) => new DeclaredVariable(node.name.text, owner, node, () => boundOf(node)));
}

/** The type written for a parameter, with its brackets and its `...`. */
export function declaredTypeOf(model: Model, parameter: tree.Parameter): Type {
  if (!parameter.type) return unknown(`\`${parameter.name.text}\` has no declared type`);
  return arrayOf(model.resolveType(parameter.type), parameter.dimensions + Number(parameter.isVarargs));
}

export class SourceMethod implements MethodSymbol {
  readonly kind = "method";
  readonly origin = undefined;
  readonly info = undefined;
  readonly name: string;
  readonly isConstructor: boolean;
  readonly isVarargs: boolean;
  readonly modifiers: ModifierSet;
  readonly typeParameters: readonly TypeVariable[];
  readonly #parameters: readonly tree.Parameter[];
  #parameterTypes: readonly Type[] | undefined;

  constructor(
    readonly owner: SourceClass,
    readonly declaration: tree.MethodDeclaration,
  ) {
    const written = keywordsOf(declaration.modifiers);
    this.name = declaration.name.text;
    this.isConstructor = !declaration.resultType;
    this.#parameters = declaration.parentheses ? declaration.parameters : (owner.header?.components ?? []);
    this.isVarargs = this.#parameters.at(-1)?.isVarargs ?? false;
    this.typeParameters = declareTypeParameters(owner.model, this, declaration.typeParameters);
    this.modifiers = modifierSet(
      ...written,
      isInterface(owner) && !written.includes("private") && "public",
      isInterface(owner) && !declaration.body && "abstract",
      this.isConstructor && owner.classKind === "enum" && "private",
      ...lombokModifiersOf(owner, declaration),
    );
  }

  get parameterTypes(): readonly Type[] {
    return (this.#parameterTypes ??= this.#parameters.map((parameter) =>
      declaredTypeOf(this.owner.model, parameter),
    ));
  }

  get parameterNames(): readonly string[] {
    return this.#parameters.map((parameter) => parameter.name.text);
  }

  get returnType(): Type {
    const { resultType, dimensions } = this.declaration;
    return resultType ? arrayOf(this.owner.model.resolveType(resultType), dimensions) : VOID;
  }

  get thrownTypes(): readonly Type[] {
    return this.declaration.throws.map((type) => this.owner.model.resolveType(type));
  }
}

export class SourceField implements FieldSymbol {
  readonly kind = "field";
  readonly origin = undefined;
  readonly info = undefined;
  readonly name: string;
  readonly isEnumConstant: boolean;
  readonly modifiers: ModifierSet;
  #type: Type | undefined;

  constructor(
    readonly owner: SourceClass,
    readonly declaration: FieldNode,
  ) {
    const { parent } = declaration;
    this.name = declaration.name.text;
    this.isEnumConstant = declaration.kind === "EnumConstant";
    if (this.isEnumConstant || isInterface(owner)) this.modifiers = modifierSet("public", "static", "final");
    else if (parent?.kind !== "FieldDeclaration") this.modifiers = modifierSet("private", "final");
    else this.modifiers = modifierSet(...keywordsOf(parent.modifiers), ...lombokModifiersOf(owner, parent));
  }

  get type(): Type {
    return (this.#type ??= this.#resolveType());
  }

  #resolveType(): Type {
    const { declaration, owner } = this;
    if (declaration.kind === "EnumConstant") return owner.thisType;
    if (declaration.kind === "Parameter") return declaredTypeOf(owner.model, declaration);
    return arrayOf(
      owner.model.resolveType((declaration.parent as tree.FieldDeclaration).type),
      declaration.dimensions,
    );
  }
}
