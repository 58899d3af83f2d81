// Trailing arguments that the body only hands on to another variable arity method need no array.
import { type Content, join, spanOf, type Substitution } from "../../../edit/code.ts";
import { classOfType } from "../../../model/effects/call.ts";
import { parameterTypeAt } from "../../../model/inference/selection.ts";
import { findMethods } from "../../../model/symbols/members.ts";
import type { MethodSymbol } from "../../../model/symbols/symbol.ts";
import { convertLoosely } from "../../../model/types/conversions.ts";
import { erasure } from "../../../model/types/substitution.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import type { Type } from "../../../model/types/type.ts";
import type * as tree from "../../../syntax/tree.ts";
import type { Site } from "./site.ts";

/** Undefined where the call would then mean another method, or take one value for the array. */
export function spread(
  site: Site,
  use: tree.Name,
  type: Type,
  values: readonly tree.Expression[],
): Substitution | undefined {
  const { model, edits } = site;
  const call = use.parent;
  if (call?.kind !== "MethodInvocation" && (call?.kind !== "ClassInstanceCreation" || call.body))
    return undefined;
  if (call.arguments.at(-1) !== use) return undefined;
  const resolved = model.resolveCall(call);
  if (resolved.kind === "unknown" || !resolved.method.isVarargs || resolved.isVariableArity) return undefined;
  const { method } = resolved;
  const index = call.arguments.length - 1;
  // A generic method takes the type of its array from the elements.
  const infersAlike =
    type.kind === "array" &&
    isSameType(site.see(resolved.parameterTypes[index]), type) &&
    values.length > 0 &&
    values.every((value) => isSameType(model.typeOf(value), type.component));
  if (method.modifiers.has("native") || !(infersAlike || isSameType(method.parameterTypes[index], type)))
    return undefined;
  const isPlain = (value: tree.Expression): boolean =>
    !model.isPolyExpression(value) &&
    !edits.calls.has(value) &&
    !/^(?:array|null|unknown)$/.test(model.typeOf(value).kind);
  const leading = call.arguments.slice(0, -1);
  if (![...leading, ...values].every(isPlain)) return undefined;
  const types = [...leading, ...values].map((each) => site.see(model.typeOf(each)));
  const rivals = overloadsOf(site, call, method);
  if (!rivals || rivals.some((each) => each !== method && mayTake(site, each, types))) return undefined;
  if (values.length === 1) {
    // The checks would take the new arity for an accident, and once told otherwise they qualify nothing.
    const isAtHome = model.enclosingClassOf(call) === model.enclosingClassOf(site.call) && !site.receiver;
    if (call.kind !== "MethodInvocation" || (!call.target && !isAtHome)) return undefined;
    edits.spreadCalls.add(call);
  }
  const elements: Content = join(values.map((value) => edits.contentOf(value)));
  const start = values.length === 0 ? (leading.at(-1)?.end ?? use.start) : use.start;
  return [{ ...spanOf(use), start }, elements];
}

function overloadsOf(
  { model }: Site,
  call: tree.MethodInvocation | tree.ClassInstanceCreation,
  method: MethodSymbol,
): readonly MethodSymbol[] | undefined {
  if (call.kind === "ClassInstanceCreation") return method.owner.constructors;
  if (call.target) return findMethods(classOfType(model.typeOf(call.target)) ?? method.owner, method.name);
  const found = model.lookUpMethods(method.name, call);
  return "kind" in found ? undefined : found;
}

function mayTake(
  { model, call }: Site,
  { parameterTypes, isVarargs }: MethodSymbol,
  types: readonly Type[],
): boolean {
  const hasArity = isVarargs
    ? types.length >= parameterTypes.length - 1
    : types.length === parameterTypes.length;
  const platform = model.platformAt(call);
  return (
    hasArity &&
    types.every((type, index) =>
      convertLoosely(type, erasure(parameterTypeAt(parameterTypes, index, isVarargs)), platform),
    )
  );
}
