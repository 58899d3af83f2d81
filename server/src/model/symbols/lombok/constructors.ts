// @NoArgsConstructor, @RequiredArgsConstructor, @AllArgsConstructor, and the constructors that others imply.
import { annotationsOf } from "../../../syntax/nodes.ts";
import { bind, substitute } from "../../types/substitution.ts";
import type { Type, TypeVariable } from "../../types/type.ts";
import { DeclaredVariable } from "../../types/variables.ts";
import { type NamedType, undeclaredMethod, withParameters } from "../implicit-members.ts";
import { modifierSet } from "../modifiers.ts";
import type { SourceClass } from "../source-class.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isStatic,
  type MethodSymbol,
  type Origin,
  type TypeOwner,
} from "../symbol.ts";
import { annotatedPartOf } from "./accessors.ts";
import { lombokAnnotation, modifiersFor, optionOf } from "./annotations.ts";

interface Planned {
  readonly parameters: readonly NamedType[];
  readonly access: string | undefined;
  /** The constructor is then private, behind a static method of this name. */
  readonly staticName?: string | undefined;
}

function isInitialized({ declaration }: FieldSymbol): boolean {
  return declaration?.kind === "VariableDeclarator" && declaration.initializer !== undefined;
}

/** The fields that an all-arguments constructor, or a builder, sets. */
export function assignableFields(owner: SourceClass): FieldSymbol[] {
  const hasDefault = (field: FieldSymbol): boolean =>
    annotationsOf(annotatedPartOf(field) ?? { modifiers: [] }).some(
      ({ type }) => type.name.text === "Default",
    );
  const isFixed = (field: FieldSymbol): boolean =>
    field.modifiers.has("final") && isInitialized(field) && !hasDefault(field);
  return owner.declaredFields.filter(
    (field) => !isStatic(field) && !field.name.startsWith("$") && !isFixed(field),
  );
}

function requiredFields(owner: SourceClass): FieldSymbol[] {
  const isRequired = (field: FieldSymbol): boolean =>
    field.modifiers.has("final") || lombokAnnotation(annotatedPartOf(field), "NonNull") !== undefined;
  return assignableFields(owner).filter((field) => isRequired(field) && !isInitialized(field));
}

function plan(owner: SourceClass): Planned[] {
  const has = (name: string): ReturnType<typeof lombokAnnotation> => lombokAnnotation(owner.header, name);
  const kinds = {
    NoArgsConstructor: (): FieldSymbol[] => [],
    RequiredArgsConstructor: requiredFields,
    AllArgsConstructor: assignableFields,
  };
  const explicit = Object.entries(kinds).flatMap(([name, fieldsOf]): Planned[] =>
    has(name)
      ? [
          {
            parameters: fieldsOf(owner),
            access: optionOf(has(name), "access"),
            staticName: optionOf(has(name), "staticName"),
          },
        ]
      : [],
  );
  if (has("StandardException"))
    return exceptionConstructors(owner, optionOf(has("StandardException"), "access"));
  if (
    explicit.length > 0 ||
    owner.classKind === "record" ||
    owner.declaredMethods((method) => !method.resultType).length > 0
  )
    return explicit;
  if (has("Builder")) return [{ parameters: assignableFields(owner), access: "PACKAGE" }];
  if (has("UtilityClass")) return [{ parameters: [], access: "PRIVATE" }];
  const implying = has("Value") ?? has("Data");
  const parameters = has("Value") ? assignableFields(owner) : requiredFields(owner);
  return implying
    ? [{ parameters, access: undefined, staticName: optionOf(implying, "staticConstructor") }]
    : [];
}

function exceptionConstructors({ platform }: SourceClass, access: string | undefined): Planned[] {
  const message = { name: "message", type: platform.string };
  const cause = { name: "cause", type: platform.type("java.lang.Throwable") };
  return [[], [message], [cause], [message, cause]].map((parameters) => ({ parameters, access }));
}

export function constructorsOf(owner: SourceClass, origin: Origin): MethodSymbol[] {
  return plan(owner).flatMap(({ parameters, access, staticName }) => {
    const modifiers =
      staticName || owner.classKind === "enum" ? modifierSet("private") : modifiersFor(access);
    return modifiers
      ? [
          undeclaredMethod(owner, origin, owner.name, {
            isConstructor: true,
            modifiers,
            ...withParameters(parameters),
          }),
        ]
      : [];
  });
}

export function factoriesOf(owner: SourceClass, origin: Origin): MethodSymbol[] {
  return plan(owner).flatMap(({ parameters, access, staticName }) => {
    const modifiers = modifiersFor(access, true);
    if (!staticName || !modifiers) return [];
    const factory = undeclaredMethod(owner, origin, staticName, {
      modifiers,
      returnType: owner.thisType,
      ...withParameters(parameters),
    });
    return [generalized(factory, owner)];
  });
}

/** A static method cannot use its class's type parameters, so it gets copies of its own. */
export function generalized(method: MethodSymbol, over: ClassSymbol): MethodSymbol {
  const result = { ...method };
  const { copies, adapt } = copyTypeParameters(over.typeParameters, result);
  return Object.assign(result, {
    typeParameters: copies,
    parameterTypes: method.parameterTypes.map(adapt),
    returnType: adapt(method.returnType),
  });
}

export function copyTypeParameters(
  originals: readonly TypeVariable[],
  owner: TypeOwner,
): { copies: TypeVariable[]; adapt: (type: Type) => Type } {
  const adapt = (type: Type): Type => substitute(type, bind(originals, copies));
  const copies: TypeVariable[] = originals.map(
    (each) => new DeclaredVariable(each.name, owner, undefined, () => adapt(each.upperBound)),
  );
  return { copies, adapt };
}
