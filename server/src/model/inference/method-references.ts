// Method references: their compile-time declaration (JLS 15.13.1) and their compatibility (15.13.2).
import { isTypeNode } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import type { FunctionType } from "../model.ts";
import { denotesType } from "../names/meaning.ts";
import { isSubsignature } from "../symbols/overriding.ts";
import { isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { capture } from "../types/capture.ts";
import { convertStrictly } from "../types/conversions.ts";
import { erasure, isRaw } from "../types/substitution.ts";
import { isSubtype } from "../types/subtyping.ts";
import { asSuper, boundsOf } from "../types/supertypes.ts";
import { PRIMITIVES, type Type, type Unknown, unknown, unknownIn } from "../types/type.ts";
import { instantiate } from "./bound-set.ts";
import {
  acceptsArity,
  type Candidate,
  type Search,
  searchConstructors,
  searchMethods,
} from "./candidates.ts";
import { constrainThrows } from "./functional.ts";
import type { Context, Inference } from "./inference.ts";
import { selectOverload } from "./overloads.ts";
import { invocationType, resultIsInferred, type Selection, signatureWith } from "./selection.ts";

const ARGUMENT: Context = { kind: "loose", isTentative: false };

function qualifierTypeOf(model: Attribution, { target }: tree.MethodReference): Type {
  return isTypeNode(target) ? model.resolveType(target) : model.typeOf(target);
}

function isConstructorReference(reference: tree.MethodReference): boolean {
  return reference.name.text === "new";
}

/** `Type::method`, whose first argument may be the receiver. */
function mayBeUnbound(model: Attribution, reference: tree.MethodReference): boolean {
  return !isConstructorReference(reference) && denotesType(model, reference.target);
}

function searchReference(
  model: Attribution,
  reference: tree.MethodReference,
  site: Type = qualifierTypeOf(model, reference),
): Search {
  return isConstructorReference(reference)
    ? searchConstructors(model, reference, site, isRaw(site))
    : searchMethods(model, reference, site);
}

function createdArrayOf(model: Attribution, reference: tree.MethodReference): Type | undefined {
  return isConstructorReference(reference) && reference.target.kind === "ArrayType"
    ? qualifierTypeOf(model, reference)
    : undefined;
}

/** The one method that an exact method reference can mean, whatever its target. */
export function exactCandidateOf(model: Attribution, reference: tree.MethodReference): Candidate | undefined {
  const { candidates, missing } = searchReference(model, reference);
  const [first, ...others] = candidates;
  if (!first || missing || first.method.isVarargs || first.inferred.length > 0) return undefined;
  if (others.some(({ method }) => !isSubsignature(first.method, method, first.site))) return undefined;
  return isRaw(first.site) && denotesType(model, reference.target) ? undefined : first;
}

export function mayTakeArity(model: Attribution, reference: tree.MethodReference, arity: number): boolean {
  if (createdArrayOf(model, reference)) return arity === 1;
  const { candidates, missing } = searchReference(model, reference);
  const isUnbound = mayBeUnbound(model, reference);
  return (
    missing !== undefined ||
    candidates.some(({ method }) => acceptsArity(method, isUnbound && !isStatic(method) ? arity - 1 : arity))
  );
}

/** The overload that a reference means for these parameter types. It has one argument less if unbound. */
function selectReference(
  model: Attribution,
  reference: tree.MethodReference,
  parameterTypes: readonly Type[],
): Selection | Unknown {
  const bound = selectOverload(
    model,
    reference,
    searchReference(model, reference),
    parameterTypes.map(capture),
  );
  if (!mayBeUnbound(model, reference)) return bound;
  const site =
    parameterTypes.length > 0
      ? receiverSite(qualifierTypeOf(model, reference), parameterTypes[0])
      : undefined;
  const unbound =
    site &&
    selectOverload(
      model,
      reference,
      searchReference(model, reference, site),
      parameterTypes.slice(1).map(capture),
    );
  const isInstanceCall = unbound?.kind === "selection" && !isStatic(unbound.candidate.method);
  const isStaticCall = bound.kind === "selection" && isStatic(bound.candidate.method);
  if (isInstanceCall !== isStaticCall) return isInstanceCall ? unbound : bound;
  const doubt = parameterTypes.map(unknownIn).find(Boolean);
  return (
    doubt ??
    (bound.kind === "unknown"
      ? bound
      : unknown(`\`::${reference.name.text}\` is ambiguous or does not fit its target`))
  );
}

/** A raw qualifier takes its type arguments from the receiver. Undefined if that is no instance of it. */
function receiverSite(qualifier: Type, receiver: Type): Type | undefined {
  if (unknownIn(receiver)) return isRaw(qualifier) ? receiver : qualifier;
  if (!isSubtype(receiver, erasure(qualifier))) return undefined;
  if (qualifier.kind !== "classType" || !isRaw(qualifier)) return qualifier;
  return (
    boundsOf(receiver)
      .map((bound) => asSuper(capture(bound), qualifier.symbol))
      .find(Boolean) ?? qualifier
  );
}

export function reduceMethodReference(
  inference: Inference,
  reference: tree.MethodReference,
  functionType: FunctionType,
  results: Context,
): boolean {
  const { model, bounds } = inference;
  const { parameterTypes, returnType } = functionType;
  const yields = (type: Type): boolean =>
    returnType.kind === "void" || inference.reduceType(capture(type), returnType, results);
  const array = createdArrayOf(model, reference);
  if (array) return inference.reduceType(parameterTypes[0], PRIMITIVES.int, results) && yields(array);
  const exact = exactCandidateOf(model, reference);
  if (exact) {
    const signature = signatureWith(exact, []);
    if (!results.isTentative) constrainThrows(inference, functionType, () => signature.thrownTypes);
    return (
      passesExactly(inference, exact, parameterTypes, signature.parameterTypes) &&
      yields(signature.returnType)
    );
  }
  const selection = selectReference(
    model,
    reference,
    parameterTypes.map((type) => instantiate(type)),
  );
  if (selection.kind === "unknown") return Boolean((bounds.doubt ??= selection));
  constrainThrows(
    inference,
    functionType,
    () => invocationType(selection, selection.candidate.inferred).thrownTypes,
  );
  if (returnType.kind !== "void" && resultIsInferred(selection))
    return inference.reduceCall(selection, returnType, results);
  return yields(invocationType(selection, selection.candidate.inferred).returnType);
}

function passesExactly(
  inference: Inference,
  { site }: Candidate,
  passed: readonly Type[],
  taken: readonly Type[],
): boolean {
  const hasReceiver = passed.length === taken.length + 1;
  if (hasReceiver && !convertStrictly(passed[0], site) && !inference.bounds.excuses(passed[0], site))
    return false;
  const { isUnchecked } = inference.bounds;
  const fits = taken.every((type, index) =>
    inference.reduceType(passed[index + Number(hasReceiver)], type, ARGUMENT),
  );
  inference.bounds.isUnchecked = isUnchecked;
  return fits;
}

export function methodOfReference(
  model: Attribution,
  reference: tree.MethodReference,
): MethodSymbol | Unknown {
  if (createdArrayOf(model, reference)) return unknown("An array has no constructor");
  const exact = exactCandidateOf(model, reference);
  if (exact) return exact.method;
  const functionType = model.functionTypeOf(reference);
  const selection =
    functionType.kind === "unknown"
      ? functionType
      : selectReference(model, reference, functionType.parameterTypes);
  return selection.kind === "unknown" ? selection : selection.candidate.method;
}
