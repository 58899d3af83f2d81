// Whether a class has room for a new method: beside its own, under those it inherits, above its subclasses'.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Signature } from "../../model/model.ts";
import { allSubclassesOf } from "../../model/references/hierarchy.ts";
import {
  bindingsFor,
  findMethods,
  mapSignature,
  memberSignature,
  seenWith,
} from "../../model/symbols/members.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { bind, bindingsOf, erasure, isRaw, substitute } from "../../model/types/substitution.ts";
import { isSameType, isSubtype } from "../../model/types/subtyping.ts";
import { allSuperclasses, asSuper, isSubclass } from "../../model/types/supertypes.ts";
import { isReference, type Type, type TypeVariable } from "../../model/types/type.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { EditRequest } from "../action.ts";
import type { Site } from "./site.ts";

/** A method that is about to be declared. */
export interface NewMethod extends Signature {
  readonly name: string;
  readonly typeParameters?: readonly TypeVariable[];
  readonly isStatic?: boolean;
  /** It has the signature and access of an inherited method, which subclasses agree with already. */
  readonly isOverride?: boolean;
}

/** A missing class may be any other missing class. */
export function haveSameErasure(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, index) => isAlike(erasure(type), erasure(b[index])));
}

function isAlike(a: Type, b: Type): boolean {
  if (a.kind === "array" && b.kind === "array") return isAlike(a.component, b.component);
  return (a.kind === "unknown" && b.kind === "unknown") || isSameType(a, b);
}

/** The class's methods, own or inherited, that the new one would duplicate, override or clash with. */
export function rivalsOf(symbol: ClassSymbol, { name, parameterTypes }: NewMethod): MethodSymbol[] {
  const isRival = (each: MethodSymbol): boolean =>
    haveSameErasure(each.parameterTypes, parameterTypes) ||
    haveSameErasure(memberSignature(symbol.thisType, each).parameterTypes, parameterTypes);
  const members = findMethods(symbol, name).filter(isRival);
  if (members.length > 0) return members;
  // An overridden method still takes up its erasure (JLS 8.4.8.3).
  return allSuperclasses(symbol)
    .flatMap((owner) => owner.methodsNamed(name))
    .filter((each) => each.modifiers.has("public") && !isStatic(each) && isRival(each));
}

/** Whether the new method would be a legal override of an inherited one. */
export function canOverride(symbol: ClassSymbol, method: NewMethod, inherited: MethodSymbol): boolean {
  if (inherited.owner === symbol || inherited.modifiers.has("final")) return false;
  if (method.isStatic || isStatic(inherited)) return false;
  const own = method.typeParameters ?? [];
  if (own.length !== inherited.typeParameters.length) return false;
  const bindings = bindingsFor(symbol.thisType, inherited);
  const adapted = bind(inherited.typeParameters, own);
  const seen = mapSignature(inherited, (type) => substitute(seenWith(bindings, type), adapted));
  return (
    seen.parameterTypes.every((type, index) => isAlike(type, method.parameterTypes[index])) &&
    isSubstitutable(method, seen)
  );
}

function isSubstitutable(method: Signature, overridden: Signature): boolean {
  const isAllowed = (thrown: Type): boolean =>
    ["java.lang.RuntimeException", "java.lang.Error"].some((name) => asSuper(thrown, name)) ||
    overridden.thrownTypes.some((each) => isSubtype(thrown, each));
  const returns = isReference(method.returnType)
    ? isSubtype(method.returnType, overridden.returnType)
    : isAlike(method.returnType, overridden.returnType);
  return returns && method.thrownTypes.every(isAllowed);
}

/**
 * Leaves out the methods that would break a subclass, and refuses if that leaves none. Calls in subclasses
 * that the others might capture are handed to the checks.
 */
export async function harmlessToSubclasses<T extends NewMethod>(
  { context, symbol }: Site,
  methods: readonly T[],
  change: ChangeBuilder,
  request: EditRequest,
): Promise<T[]> {
  const subclasses = await allSubclassesOf(context.model, symbol, (...step) => request.checkpoint(...step));
  const reasons = methods.map((method) =>
    subclasses.map((subclass) => whyBreaks(symbol, subclass, method)).find(Boolean),
  );
  const harmless = methods.filter((_, index) => reasons[index] === undefined);
  if (harmless.length === 0 && reasons[0]) refuse(reasons[0]);
  for (const { declaration } of subclasses) {
    const text = declaration && fileOf(declaration).textOf(declaration);
    if (text && harmless.some(({ name }) => text.includes(name))) change.verify(declaration);
  }
  return harmless;
}

function whyBreaks(symbol: ClassSymbol, subclass: ClassSymbol, method: NewMethod): string | undefined {
  const supertype = asSuper(subclass.thisType, symbol);
  if (!supertype) return undefined;
  const bindings = isRaw(supertype) ? "erased" : bindingsOf(supertype);
  const seen = { ...method, ...mapSignature(method, (type) => seenWith(bindings, type)) };
  const rivals = new Set([...rivalsOf(subclass, seen), ...rivalsOf(subclass, method)]);
  const clash = [...rivals].find((rival) => {
    if (isSubclass(symbol, rival.owner)) return false;
    if (!isSubclass(rival.owner, symbol)) {
      return isInterface(symbol) ? isInterface(rival.owner) : !canOverride(subclass, seen, rival);
    }
    if (method.isOverride) return false;
    const own = memberSignature(subclass.thisType, rival);
    const overridden = mapSignature(seen, (type) =>
      substitute(type, bind(method.typeParameters ?? [], rival.typeParameters)),
    );
    const isSameSignature = own.parameterTypes.every(
      (type, index) =>
        isAlike(type, overridden.parameterTypes[index]) || isAlike(type, erasure(seen.parameterTypes[index])),
    );
    return (
      !rival.modifiers.has("public") ||
      isStatic(rival) !== Boolean(method.isStatic) ||
      !isSameSignature ||
      !isSubstitutable(own, overridden)
    );
  });
  const where = subclass.name === "" ? "an anonymous subclass" : `the subclass \`${subclass.name}\``;
  return clash && `\`${method.name}\` would clash with the method of that name in ${where}`;
}
