// Methods that are queries by contract, whoever implements them.
import type { SourceFile } from "../../syntax/source-file.ts";
import { fileOf } from "../../syntax/walk.ts";
import type * as tree from "../../syntax/tree.ts";
import { perModel } from "../flow/per-model.ts";
import { memoized } from "../../syntax/memo.ts";
import type { Model } from "../model.ts";
import { namesSpelled } from "../references/occurrences.ts";
import { findMethods } from "../symbols/members.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { isSubclass } from "../types/supertypes.ts";
import { type Call, receiverClassOf } from "./call.ts";
import type { Collector } from "./collector.ts";
import { implementationsOf } from "./dispatch.ts";
import type { EffectSet, Trust } from "./effects.ts";
import { isValueType } from "./library-calls.ts";
import { addWhole, partsOf, type Summary, summaryOf } from "./summaries.ts";

const TEXT_QUERY = /^(length\/0|isEmpty\/0|charAt\/1|subSequence\/2|toString\/0)$/;

/** A call whose bodies cannot all be read. */
export function addUnseenCall({ effects, model }: Collector, call: Call): void {
  const { cause, method } = call;
  const receiver = receiverClassOf(call);
  const signature = `${method.name}/${method.parameterTypes.length}`;
  const isText = receiver.binaryName === "java.lang.CharSequence" && TEXT_QUERY.test(signature);
  if (isStatic(method) || !(isText || isQuery(signature, receiver))) return effects.addEverything(cause);
  if (method.name === "subSequence") effects.creates ??= cause;
  if (method.parameterTypes.length > 0 && method.name !== "equals") effects.mayThrow ??= cause;
  if (!receiver.declaration && isValueType(receiver.thisType)) return;
  effects.read(isText ? "text" : "heap", cause);
  for (const each of isText ? [method] : textMethodsRunBy(method, receiver))
    effects.trust(trustIn(model, each, receiver), fileOf(cause), cause);
}

/** A throwable's `toString` asks for its message. */
function textMethodsRunBy(method: MethodSymbol, receiver: ClassSymbol): MethodSymbol[] {
  if (method.name === "getMessage") return [method];
  if (method.name !== "toString") return [];
  const names = isSubclass(receiver, "java.lang.Throwable") ? ["getMessage", "getLocalizedMessage"] : [];
  const messages = names.flatMap((name) => findMethods(receiver, name));
  return [method, ...messages.filter(({ parameterTypes }) => parameterTypes.length === 0)];
}

function isQuery(signature: string, receiver: ClassSymbol): boolean {
  const isOf = (name: string): boolean => isSubclass(receiver, name);
  return (
    /^(equals\/1|hashCode\/0|toString\/0)$/.test(signature) ||
    (signature === "compareTo/1" && isOf("java.lang.Comparable")) ||
    (/^(byte|short|int|long|float|double)Value\/0$/.test(signature) && isOf("java.lang.Number")) ||
    (signature === "getMessage/0" && isOf("java.lang.Throwable"))
  );
}

const trustsIn = perModel((_model, _receiver: ClassSymbol) => new Map<MethodSymbol, Trust>());

function trustIn(model: Model, method: MethodSymbol, receiver: ClassSymbol): Trust {
  return memoized(trustsIn(model, receiver), method, () => ({ method, receiver }));
}

/**
 * Adds what the trusted methods are seen to do: in the receiver's subclasses, if these can be listed, and in
 * the files that lead to the call. This waits until a whole piece of code is gathered, as they often call
 * each other.
 */
export function addTrustedBodies(model: Model, effects: EffectSet): void {
  const added = new Set<Summary>();
  const add = (body: MethodSymbol, cause: tree.Node, counts: (summary: Summary) => boolean): void => {
    const summary = summaryOf(model, body, undefined);
    if (!summary || added.has(summary) || !counts(summary)) return;
    added.add(summary);
    addWhole(effects, summary, cause);
  };
  for (let pending = effects.takeTrusts(); pending.length > 0; pending = effects.takeTrusts()) {
    for (const [trust, { files, cause }] of pending) {
      for (const body of implementationsOf(model, trust.method, trust.receiver)) add(body, cause, () => true);
      for (const body of [...files].flatMap((file) => overridesIn(model, file, trust)))
        add(body, cause, isEvidence);
    }
  }
}

/** That a body calls code which cannot be seen says nothing against the contract, unless it also writes. */
function isEvidence(summary: Summary): boolean {
  const unseen = summary.effects.writes.get("heap");
  return (
    !unseen || partsOf(summary).some(({ writes }) => [...writes.values()].some((cause) => cause !== unseen))
  );
}

function overridesIn(model: Model, file: SourceFile, { method, receiver }: Trust): MethodSymbol[] {
  const mayReceive = (owner: ClassSymbol): boolean =>
    isSubclass(owner, receiver) || isSubclass(receiver, owner);
  return declarationsNamed(model, file, method.name).filter(
    ({ owner, parameterTypes }) =>
      parameterTypes.length === method.parameterTypes.length && mayReceive(owner),
  );
}

const declarationsByName = perModel((_model, _file: SourceFile) => new Map<string, MethodSymbol[]>());

function declarationsNamed(model: Model, file: SourceFile, name: string): MethodSymbol[] {
  return memoized(declarationsByName(model, file), name, () =>
    namesSpelled(file, name).flatMap(({ parent }) =>
      parent?.kind === "MethodDeclaration" && parent.body ? model.methodOf(parent) : [],
    ),
  );
}
