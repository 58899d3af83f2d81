// @Getter, @Setter, @With and @Accessors.
import type * as tree from "../../../syntax/tree.ts";
import { PRIMITIVES, VOID } from "../../types/type.ts";
import { undeclaredMethod, withParameters } from "../implicit-members.ts";
import type { SourceClass } from "../source-class.ts";
import { type FieldSymbol, isStatic, type MethodSymbol, type ModifierSet } from "../symbol.ts";
import {
  type Annotated,
  configured,
  lombokAnnotation,
  modifiersFor,
  optionOf,
  optionsOf,
} from "./annotations.ts";

export type AccessorKind = "Getter" | "Setter" | "With";

const IMPLIED_BY: Readonly<Record<AccessorKind, readonly string[]>> = {
  Getter: ["Data", "Value"],
  Setter: ["Data"],
  With: [],
};

export function annotatedPartOf({ declaration }: FieldSymbol): Annotated {
  return declaration?.kind === "VariableDeclarator"
    ? (declaration.parent as tree.FieldDeclaration)
    : declaration;
}

export function accessorsOf(owner: SourceClass, field: FieldSymbol): MethodSymbol[] {
  const node = field.declaration;
  if (!node || field.isEnumConstant) return [];
  const accessor = (kind: AccessorKind, details: () => Partial<MethodSymbol>): MethodSymbol[] => {
    const modifiers = modifiersOfAccessor(owner, field, kind);
    const name = modifiers && accessorName(owner, field, kind);
    return modifiers && name
      ? [undeclaredMethod(owner, { kind: "lombok", node }, name, { modifiers, ...details() })]
      : [];
  };
  const isChained =
    !isStatic(field) &&
    (accessorOption(owner, field, "chain") ?? accessorOption(owner, field, "fluent"))?.[0] === "true";
  return [
    ...accessor("Getter", () => ({ returnType: field.type })),
    ...accessor("Setter", () => ({
      returnType: isChained ? owner.thisType : VOID,
      ...withParameters([field]),
    })),
    ...accessor("With", () => ({ returnType: owner.thisType, ...withParameters([field]) })),
  ];
}

function modifiersOfAccessor(
  owner: SourceClass,
  field: FieldSymbol,
  kind: AccessorKind,
): ModifierSet | undefined {
  if (kind === "Setter" && field.modifiers.has("final")) return undefined;
  const own = lombokAnnotation(annotatedPartOf(field), kind);
  if (own) return modifiersFor(optionOf(own, "value"), isStatic(field));
  const shared = [kind, ...IMPLIED_BY[kind]]
    .map((name) => lombokAnnotation(owner.header, name))
    .find(Boolean);
  return shared && !isStatic(field) && !field.name.startsWith("$")
    ? modifiersFor(optionOf(shared, "value"))
    : undefined;
}

function accessorOption(owner: SourceClass, field: FieldSymbol, option: string): string[] | undefined {
  const written = [annotatedPartOf(field), owner.header].map((node) =>
    optionsOf(lombokAnnotation(node, "Accessors"), option),
  );
  return written.find(Boolean) ?? configured(owner, `accessors.${option}`)?.split(",");
}

/** The name that Lombok gives a field's accessor, or would if the field were called `fieldName`. */
function accessorName(
  owner: SourceClass,
  field: FieldSymbol,
  kind: AccessorKind,
  fieldName: string = field.name,
): string | undefined {
  const name = propertyName(owner, field, fieldName);
  if (!name || (kind !== "With" && accessorOption(owner, field, "fluent")?.[0] === "true")) return name;
  const isBoolean = field.type === PRIMITIVES.boolean && configured(owner, "getter.noIsPrefix") !== "true";
  const suffix = isBoolean && /^is\P{Ll}/u.test(name) ? name.slice(2) : name[0].toUpperCase() + name.slice(1);
  return (kind === "Getter" ? (isBoolean ? "is" : "get") : kind === "Setter" ? "set" : "with") + suffix;
}

/** Without the prefix that `@Accessors` names. Undefined if it has none of them. */
export function propertyName(
  owner: SourceClass,
  field: FieldSymbol,
  name: string = field.name,
): string | undefined {
  const prefixes = accessorOption(owner, field, "prefix") ?? [];
  const fits = (prefix: string): boolean =>
    name.startsWith(prefix) &&
    name.length > prefix.length &&
    !(/\p{L}$/u.test(prefix) && /\p{Ll}/u.test(name[prefix.length]));
  const prefix = prefixes.length === 0 ? "" : prefixes.find(fits);
  if (prefix === undefined) return undefined;
  return prefix === "" ? name : name[prefix.length].toLowerCase() + name.slice(prefix.length + 1);
}
