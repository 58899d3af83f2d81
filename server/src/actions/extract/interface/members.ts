// The methods that an interface can declare, and what becomes of them in the class.
import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import type { NewName } from "../../../edit/code.ts";
import { refuse } from "../../../edit/refusal.ts";
import { allSubclassesOf } from "../../../model/references/hierarchy.ts";
import { findMethods } from "../../../model/symbols/members.ts";
import { overriddenMethods, overrides } from "../../../model/symbols/overriding.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../../../model/symbols/symbol.ts";
import { displayType } from "../../../model/types/display.ts";
import { isObject, partsOf, type Type, type TypeVariable } from "../../../model/types/type.ts";
import { annotationsOf } from "../../../syntax/nodes.ts";
import type { Choice, EditRequest } from "../../action.ts";

export interface NewInterface {
  readonly source: ClassSymbol;
  readonly name: NewName;
  readonly methods: readonly MethodSymbol[];
  readonly typeParameters: readonly TypeVariable[];
}

interface MethodChoice extends Choice {
  readonly method: MethodSymbol;
}

/** The instance methods, with a record's accessors and Lombok's, but not those that every object has. */
export function choicesOf(symbol: ClassSymbol): MethodChoice[] {
  return symbol.methods
    .filter((method) => !isStatic(method) && !isOfEveryObject(method))
    .filter((method) => method.declaration ?? method.modifiers.has("public"))
    .map((method) => ({
      method,
      label: `${method.name}(${method.parameterTypes.map(displayType).join(", ")})`,
      detail: displayType(method.returnType),
      isPreselected: method.modifiers.has("public"),
    }));
}

function isOfEveryObject(method: MethodSymbol): boolean {
  if (!/^(?:toString|equals|hashCode|finalize)$/.test(method.name)) return false;
  return (
    method.parameterTypes.length === 0 ||
    overriddenMethods(method).some(({ owner }) => isObject(owner.thisType))
  );
}

/** The type variables of classes that the methods mention, with those of their bounds. */
export function typeParametersOf(methods: readonly MethodSymbol[]): TypeVariable[] {
  const found = new Set<TypeVariable>();
  const add = (type: Type): void => {
    if (type.kind !== "typeVariable") return partsOf(type).forEach(add);
    if (found.has(type)) return;
    found.add(type);
    add(type.upperBound);
  };
  for (const { typeParameters, parameterTypes, returnType, thrownTypes } of methods) {
    [...typeParameters, ...parameterTypes, returnType, ...thrownTypes].forEach(add);
  }
  return [...found]
    .filter(({ owner }) => owner?.kind === "class")
    .sort((a, b) => (a.declaration?.start ?? 0) - (b.declaration?.start ?? 0));
}

/** Makes the method fit to implement the interface's. */
export async function implement(
  change: ChangeBuilder,
  request: EditRequest,
  method: MethodSymbol,
): Promise<void> {
  const { declaration } = method;
  if (!declaration) return;
  if (!annotationsOf(declaration).some(({ type }) => type.name.text === "Override"))
    change.annotate(declaration, "@Override");
  if (method.modifiers.has("public")) return;
  const heirs = await allSubclassesOf(change.model, method.owner, request.checkpoint);
  const namesakes = [
    ...findMethods(method.owner, method.name),
    ...heirs.flatMap((heir) => heir.methodsNamed(method.name)),
  ];
  for (const other of new Set(namesakes)) {
    if (other !== method && !overrides(other, method)) {
      refuse(`Once public, \`${method.name}\` could take calls from its namesake in \`${other.owner.name}\``);
    }
    if (other.declaration) change.setVisibility(other.declaration, "public");
  }
}
