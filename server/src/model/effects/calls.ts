// The effects of calls, those that are written and those that the language makes (JLS 15.12.4, 5.1.11, 14.14.2).
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { usesOf } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { isSameType } from "../types/subtyping.ts";
import { isObject, type Type } from "../types/type.ts";
import {
  argumentFor,
  type Call,
  callAt,
  classOfType,
  createdTypeOf,
  dispatchAt,
  implicitCall,
  narrowed,
  receiverClassOf,
  withReceiver,
} from "./call.ts";
import type { Collector } from "./collector.ts";
import { addUnseenCall } from "./contracts.ts";
import { implementationsOf } from "./dispatch.ts";
import { affects, elementsOf } from "./effects.ts";
import { addCallOfLambda } from "./functions.ts";
import { addClassInitialization } from "./initialization.ts";
import { addIteratorStep } from "./iterators.ts";
import { addLibraryCall, isValueType, libraryBehaviourOf } from "./library-calls.ts";
import { isJdkCollection } from "./jdk-lookup.ts";
import { isSeenFrom } from "./seen-code.ts";
import { addInitializers, changesAnything, type Summary, summaryOf } from "./summaries.ts";
import { objectOf } from "./values.ts";

export function addCall(collector: Collector, node: tree.MethodInvocation): void {
  const { model, effects } = collector;
  const call = callAt(model, node, collector.setting.self);
  if (!call) return effects.addEverything(node);
  if (isStatic(call.method)) addClassInitialization(model, effects, call.method, node);
  if (call.receiver) collector.dereference(call.receiver, node);
  if (!addIteratorStep(collector, node) && !addCallOfLambda(collector, call)) addInvocation(collector, call);
}

export function addCreation(
  collector: Collector,
  node: Exclude<tree.Invocation, tree.MethodInvocation>,
): void {
  const resolved = collector.model.resolveCall(node);
  if (resolved.kind === "unknown") return collector.effects.addEverything(node);
  const on = node.kind === "ConstructorInvocation" ? "this" : "new";
  const exactClass =
    node.kind === "ConstructorInvocation"
      ? collector.setting.self
      : node.body
        ? collector.model.classOf(node.body)
        : resolved.method.owner;
  if (node.kind !== "EnumConstant" && node.outer) collector.dereference(node.outer, node);
  addClassInitialization(collector.model, collector.effects, resolved.method, node);
  addInvocation(collector, {
    ...implicitCall(node, resolved.method),
    arguments: node.arguments,
    on,
    exactClass,
  });
  if (node.kind === "ConstructorInvocation") return;
  collector.effects.creates ??= node;
  if (!node.body) return;
  collector.capture(node.body);
  addInitializers(collector, node.body, node);
}

export function addInvocation(collector: Collector, written: Call): void {
  const { model, effects } = collector;
  if (written.type.kind === "array" && written.method.name === "clone") {
    effects.creates ??= written.cause;
    return collector.accessContents(written.receiver, elementsOf(written.type), "read", written.cause);
  }
  const call = narrowed(written);
  // Like a random number, a new object's identity hash differs each time.
  if (hashesNewObject(call)) effects.write("outside", call.cause);
  const behaviour = libraryBehaviourOf(model, call, receiverClassOf(call));
  if (behaviour) return addLibraryCall(collector, call, behaviour);
  if (call.method.declaration && !isSeenFrom(call.cause, call.method.owner))
    return addUnseenCall(collector, call);
  if (mayReturnGatheredArray(call.method)) effects.creates ??= call.cause;
  const isTakenAsBound = collector.setting.skipsOverrides && call.method.declaration?.body;
  const dispatch = isTakenAsBound ? { targets: [call.method], isOpen: false } : dispatchAt(model, call);
  const summaries = dispatch?.targets.map((target) => summaryOf(model, target, call.exactClass));
  if (!dispatch && addAbstractQuery(collector, call)) return;
  if (!dispatch || !summaries?.every((summary) => !!summary)) return addUnseenCall(collector, call);
  // An override elsewhere is trusted not to turn a query into a command, but a command may become any other.
  if (dispatch.isOpen && summaries.some(changesAnything)) return effects.addEverything(call.cause);
  for (const summary of summaries) addSummary(collector, call, summary);
  if (dispatch.isOpen) addReadsOfOverrides(collector, call, summaries);
}

function hashesNewObject({ method, receiver }: Call): boolean {
  const isByIdentity =
    method.owner.binaryName === "java.lang.Object" && /^(?:hashCode|toString)$/.test(method.name);
  return isByIdentity && receiver !== undefined && skipParentheses(receiver).kind === "ClassInstanceCreation";
}

/** A call of variable arity makes an array (JLS 15.12.4.2), which `int[] of(int... all)` hands out. */
function mayReturnGatheredArray({ isVarargs, parameterTypes, returnType }: MethodSymbol): boolean {
  const array = isVarargs ? parameterTypes.at(-1) : undefined;
  if (array?.kind !== "array" || returnType.kind === "void" || isValueType(returnType)) return false;
  return isObject(returnType) || !isSameType(returnType, array.component);
}

/**
 * An abstract method is a query if all its bodies in the workspace are. One of them has to read its object's
 * state: a stub that returns a constant says nothing about the real thing.
 */
function addAbstractQuery(collector: Collector, call: Call): boolean {
  const { model, effects } = collector;
  if (call.method.returnType.kind === "void") return false;
  const summaries: Summary[] = [];
  for (const target of implementationsOf(model, call.method, receiverClassOf(call))) {
    const summary = summaryOf(model, target, undefined);
    if (!summary || changesAnything(summary)) return false;
    summaries.push(summary);
  }
  if (!summaries.some(({ onThis }) => onThis.reads.size > 0)) return false;
  for (const summary of summaries) addSummary(collector, call, summary);
  addReadsOfOverrides(collector, call, summaries);
  if (call.method.thrownTypes.length > 0) effects.exits ??= call.cause;
  return true;
}

function addSummary(collector: Collector, call: Call, summary: Summary): void {
  const { effects, onThis, onParameters, dereferenced } = summary;
  const { cause, on, receiver } = call;
  collector.effects.addCalled(effects, cause);
  for (const index of dereferenced) {
    const argument = argumentFor(call, index);
    if (argument) collector.dereference(argument, cause);
    else collector.effects.mayThrow ??= cause;
  }
  for (const [index, onParameter] of onParameters)
    collector.effectsOn(argumentFor(call, index)).addCalled(onParameter, cause);
  if (on === "new" || (receiver && collector.isFresh(receiver))) return;
  const writesReceiver = onThis.writes.size > 0;
  const onReceiver =
    on === "this" ? collector.onThis : writesReceiver ? collector.effectsOn(receiver) : collector.effects;
  onReceiver.addCalled(onThis, cause);
}

/** Overrides outside the workspace read state of their own; those of a mere hook may read anything. */
function addReadsOfOverrides({ model, effects }: Collector, call: Call, summaries: readonly Summary[]): void {
  if (summaries.every(isGetterOfSettledState)) return;
  const readsState = summaries.some(({ effects, onThis }) => effects.reads.size + onThis.reads.size > 0);
  effects.read(readsState || usesArguments(model, call.method) ? "foreign" : "heap", call.cause);
}

function usesArguments(model: Model, { declaration }: MethodSymbol): boolean {
  return !!declaration?.parameters.some((parameter) => {
    const local = model.variableOf(parameter);
    return local.kind === "local" && usesOf(model, local).length > 0;
  });
}

function isGetterOfSettledState({ effects, onThis }: Summary): boolean {
  return (
    effects.reads.size === 0 &&
    onThis.reads.size > 0 &&
    [...onThis.reads.keys()].every((read) => !affects("heap", read))
  );
}

/** Calls one of the methods that every object, or every `CharSequence`, has. */
export function addObjectMethod(
  collector: Collector,
  cause: tree.Node,
  name: string,
  type: Type,
  value?: tree.Expression,
): void {
  if (isValueType(type) && !(name === "toString" && classOfType(type)?.declaration)) return;
  // An array is known by its identity alone.
  if (type.kind === "array") return;
  const symbol = classOfType(type);
  const arity = name === "equals" || name === "compareTo" || name === "charAt" ? 1 : 0;
  const methods = symbol
    ? findMethods(symbol, name).filter((each) => each.parameterTypes.length === arity)
    : [];
  if (!symbol || (methods.length === 0 && name !== "compareTo"))
    return collector.effects.addEverything(cause);
  for (const method of methods) {
    const call = implicitCall(cause, method, type);
    addInvocation(
      collector,
      value ? withReceiver(collector.model, call, value, collector.setting.self) : call,
    );
  }
}

export function addStringConversion(
  collector: Collector,
  cause: tree.Node,
  type: Type,
  value?: tree.Expression,
): void {
  addObjectMethod(collector, cause, "toString", type, value);
}

export function addIteration(collector: Collector, iterable: tree.Expression): void {
  const { model } = collector;
  const creation = objectOf(model, iterable)?.creation;
  const type =
    creation?.kind === "ClassInstanceCreation" ? createdTypeOf(model, creation) : model.typeOf(iterable);
  const symbol = classOfType(type);
  collector.dereference(iterable, iterable);
  if (type.kind === "array") collector.accessContents(iterable, elementsOf(type), "read", iterable);
  else if (symbol && isJdkCollection(symbol))
    collector.accessContents(iterable, "collection", "read", iterable);
  else collector.effects.addEverything(iterable);
}

/** A record pattern calls the accessors. */
export function addRecordMatch(collector: Collector, pattern: tree.RecordPattern): void {
  const record = classOfType(collector.model.resolveType(pattern.type));
  if (!record) return collector.effects.addEverything(pattern);
  for (const { name } of record.recordComponents) {
    const accessor = record.methodsNamed(name).find((method) => method.parameterTypes.length === 0);
    if (accessor) addInvocation(collector, implicitCall(pattern, accessor));
  }
}
