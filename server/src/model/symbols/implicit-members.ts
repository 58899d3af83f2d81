// Members that the language declares: of enums (JLS 8.9.3), records (8.10.3), arrays (10.7), and default
// constructors (8.8.9).
import { erasure } from "../types/substitution.ts";
import { areSameTypes } from "../types/subtyping.ts";
import { arrayOf, PRIMITIVES, type Type, VOID } from "../types/type.ts";
import { accessOf, modifierSet } from "./modifiers.ts";
import type { SourceClass } from "./source-class.ts";
import { type ClassSymbol, type FieldSymbol, isInterface, type MethodSymbol, type Origin } from "./symbol.ts";

export const ARRAY_LENGTH: FieldSymbol = {
  kind: "field",
  name: "length",
  owner: undefined,
  modifiers: modifierSet("public", "final"),
  isEnumConstant: false,
  type: PRIMITIVES.int,
  declaration: undefined,
  origin: undefined,
  info: undefined,
};

export interface NamedType {
  readonly name: string;
  readonly type: Type;
}

/** A public instance method without parameters or result, but for what `details` says. */
export function undeclaredMethod(
  owner: ClassSymbol,
  origin: Origin,
  name: string,
  details: Partial<MethodSymbol>,
): MethodSymbol {
  return {
    kind: "method",
    name,
    owner,
    origin,
    isConstructor: false,
    modifiers: modifierSet("public"),
    isVarargs: false,
    typeParameters: [],
    parameterTypes: [],
    parameterNames: [],
    returnType: VOID,
    thrownTypes: [],
    declaration: undefined,
    info: undefined,
    ...details,
  };
}

export function withParameters(parameters: readonly NamedType[]): Partial<MethodSymbol> {
  return {
    parameterNames: parameters.map(({ name }) => name),
    parameterTypes: parameters.map(({ type }) => type),
  };
}

export function implicitMethods(owner: SourceClass): MethodSymbol[] {
  if (owner.classKind === "enum") return enumMethods(owner);
  if (owner.classKind !== "record") return [];
  const isDeclared = (method: MethodSymbol): boolean =>
    owner
      .declaredMethods(({ name }) => name.text === method.name)
      .some((other) => hasSameErasure(other, method));
  return recordMethods(owner).filter((method) => !isDeclared(method));
}

function hasSameErasure(a: MethodSymbol, b: MethodSymbol): boolean {
  return areSameTypes(a.parameterTypes.map(erasure), b.parameterTypes.map(erasure));
}

function enumMethods(owner: SourceClass): MethodSymbol[] {
  const origin: Origin = { kind: "implicit", node: owner.declaration };
  const modifiers = modifierSet("public", "static");
  const name = withParameters([{ name: "name", type: owner.platform.string }]);
  return [
    undeclaredMethod(owner, origin, "values", { modifiers, returnType: arrayOf(owner.thisType) }),
    undeclaredMethod(owner, origin, "valueOf", { modifiers, returnType: owner.thisType, ...name }),
  ];
}

function recordMethods(owner: SourceClass): MethodSymbol[] {
  const accessors = (owner.header?.components ?? []).map((node) =>
    undeclaredMethod(owner, { kind: "implicit", node }, node.name.text, {
      returnType: owner.fieldOf(node).type,
    }),
  );
  return [...accessors, ...objectMethods(owner, { kind: "implicit", node: owner.declaration })];
}

/** `equals`, `hashCode` and `toString`. */
export function objectMethods(owner: ClassSymbol, origin: Origin): MethodSymbol[] {
  const other = withParameters([{ name: "o", type: owner.platform.object }]);
  return [
    undeclaredMethod(owner, origin, "equals", { returnType: PRIMITIVES.boolean, ...other }),
    undeclaredMethod(owner, origin, "hashCode", { returnType: PRIMITIVES.int }),
    undeclaredMethod(owner, origin, "toString", { returnType: owner.platform.string }),
  ];
}

export function implicitConstructors(owner: SourceClass, declared: readonly MethodSymbol[]): MethodSymbol[] {
  if (isInterface(owner) || owner.nesting === "anonymous") return [];
  if (owner.classKind !== "record" && declared.length > 0) return [];
  const constructor = undeclaredMethod(owner, { kind: "implicit", node: owner.declaration }, owner.name, {
    isConstructor: true,
    modifiers: modifierSet(owner.classKind === "enum" ? "private" : accessOf(owner.modifiers)),
    isVarargs: owner.header?.components.at(-1)?.isVarargs ?? false,
    ...withParameters(owner.recordComponents),
  });
  const isCanonical = (other: MethodSymbol): boolean =>
    (other.declaration !== undefined && !other.declaration.parentheses) || hasSameErasure(other, constructor);
  return declared.some(isCanonical) ? [] : [constructor];
}
