// The effects of calls, those that are written and those that the language makes (JLS 15.12.4, 5.1.11, 14.14.2).
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { boundsOf, isSubclass } from "../types/supertypes.ts";
import { isObject, type Type } from "../types/type.ts";
import type { Collector } from "./collector.ts";
import { dispatchOf, implementationIn, implementationsOf, overridingOf } from "./dispatch.ts";
import { affects, elementsOf } from "./effects.ts";
import { addClassInitialization } from "./initialization.ts";
import { addIteratorStep } from "./iterators.ts";
import { addLibraryCall, isValueType, libraryBehaviourOf } from "./library-calls.ts";
import { isJdkCollection } from "./jdk-table.ts";
import { addInitializers, type Summary, summaryOf } from "./summaries.ts";
import { isThis, isValue, objectOf } from "./values.ts";

export interface Call {
  readonly cause: tree.Node;
  readonly method: MethodSymbol;
  /** What the receiver is known to be. For a static method or a constructor, the method's class. */
  readonly type: Type;
  readonly receiver: tree.Expression | undefined;
  /** Undefined where they are not written, as for a method reference. */
  readonly arguments: readonly tree.Expression[] | undefined;
  readonly on: "this" | "new" | "other";
  /** Whether the receiver's class is the type's own, and no subclass. */
  readonly isExact: boolean;
}

export function classOfType(type: Type): ClassSymbol | undefined {
  const [bound] = boundsOf(type);
  return bound?.kind === "classType" ? bound.symbol : undefined;
}

/** A call without arguments that is not written out. */
export function implicitCall(
  cause: tree.Node,
  method: MethodSymbol,
  type: Type = method.owner.thisType,
): Call {
  return { cause, method, type, receiver: undefined, arguments: undefined, on: "other", isExact: false };
}

function withReceiver(collector: Collector, call: Call, receiver: tree.Expression): Call {
  const { model } = collector;
  const creation = objectOf(model, receiver)?.creation;
  const on = isThis(receiver) ? "this" : collector.isFresh(receiver) ? "new" : "other";
  const type =
    creation?.kind === "ClassInstanceCreation" ? createdTypeOf(model, creation) : model.typeOf(receiver);
  return { ...call, receiver, on, type, isExact: !!creation || receiver.kind === "Super" };
}

function createdTypeOf(model: Model, creation: tree.ClassInstanceCreation): Type {
  return creation.body ? model.classOf(creation.body).thisType : model.typeOf(creation);
}

export function addCall(collector: Collector, node: tree.MethodInvocation): void {
  const { model } = collector;
  const method = model.symbolOf(node);
  if (method.kind !== "method") return collector.effects.addEverything(node);
  const call: Call = { ...implicitCall(node, method), arguments: node.arguments };
  if (isStatic(method)) {
    addClassInitialization(model, collector.effects, method, node);
    addInvocation(collector, call);
  } else if (node.target && isValue(model, node.target)) {
    collector.dereference(node.target, node);
    if (!addIteratorStep(collector, node))
      addInvocation(collector, withReceiver(collector, call, node.target));
  } else {
    const enclosing = model.enclosingClassOf(node);
    const isOnThis = enclosing && findMethods(enclosing, method.name).includes(method);
    addInvocation(collector, isOnThis ? { ...call, on: "this", type: enclosing.thisType } : call);
  }
}

export function addCreation(
  collector: Collector,
  node: Exclude<tree.Invocation, tree.MethodInvocation>,
): void {
  const resolved = collector.model.resolveCall(node);
  if (resolved.kind === "unknown") return collector.effects.addEverything(node);
  const on = node.kind === "ConstructorInvocation" ? "this" : "new";
  if (node.kind !== "EnumConstant" && node.outer) collector.dereference(node.outer, node);
  addClassInitialization(collector.model, collector.effects, resolved.method, node);
  addInvocation(collector, {
    ...implicitCall(node, resolved.method),
    arguments: node.arguments,
    on,
    isExact: true,
  });
  if (node.kind === "ConstructorInvocation") return;
  collector.effects.creates ??= node;
  if (!node.body) return;
  collector.capture(node.body);
  addInitializers(collector, node.body, node);
}

export function addInvocation(collector: Collector, call: Call): void {
  const { model, effects } = collector;
  const { cause } = call;
  if (call.type.kind === "array" && call.method.name === "clone") {
    effects.creates ??= cause;
    return collector.accessContents(call.receiver, elementsOf(call.type), "read", cause);
  }
  const known = classOfType(call.type);
  const receiver = known && isSubclass(known, call.method.owner) ? known : call.method.owner;
  const method =
    call.method.isConstructor || isStatic(call.method)
      ? call.method
      : implementationIn(receiver, call.method);
  const behaviour = libraryBehaviourOf(model, { ...call, method }, receiver);
  if (behaviour) return addLibraryCall(collector, { ...call, method }, behaviour);
  const dispatch = call.isExact ? { targets: [method], isOpen: false } : dispatchOf(model, method, receiver);
  const summaries = dispatch?.targets.map((target) => summaryOf(model, target));
  if (!dispatch && addAbstractQuery(collector, { ...call, method }, receiver)) return;
  if (!dispatch || !summaries?.every((summary) => !!summary))
    return addUnseenCall(collector, { ...call, method }, receiver);
  for (const summary of summaries) addSummary(collector, call, summary, dispatch.isOpen);
}

/**
 * An abstract method is a query if all its bodies in the workspace are. One of them has to read its object's
 * state: a stub that returns a constant says nothing about the real thing.
 */
function addAbstractQuery(collector: Collector, call: Call, receiver: ClassSymbol): boolean {
  const { model, effects } = collector;
  if (call.method.returnType.kind === "void") return false;
  const summaries: Summary[] = [];
  for (const target of implementationsOf(model, call.method, receiver)) {
    const summary = summaryOf(model, target);
    if (!summary || summary.effects.writes.size + summary.onThis.writes.size > 0) return false;
    summaries.push(summary);
  }
  if (!summaries.some(({ onThis }) => onThis.reads.size > 0)) return false;
  for (const summary of summaries) addSummary(collector, call, summary, true);
  effects.read("heap", call.cause);
  if (call.method.thrownTypes.length > 0) effects.exits ??= call.cause;
  return true;
}

function addSummary(collector: Collector, { cause, on }: Call, summary: Summary, isOpen: boolean): void {
  const { effects } = collector;
  if (isOpen) {
    // An override elsewhere may read other state, but is trusted not to turn a query into a command.
    if (summary.effects.writes.size + summary.onThis.writes.size > 0) return effects.addEverything(cause);
    if (!isGetterOfSettledState(summary)) effects.read("heap", cause);
  }
  effects.addCalled(summary.effects, cause);
  if (on !== "new") (on === "this" ? collector.onThis : effects).addCalled(summary.onThis, cause);
}

function isGetterOfSettledState({ effects, onThis }: Summary): boolean {
  return (
    effects.reads.size === 0 &&
    onThis.reads.size > 0 &&
    [...onThis.reads.keys()].every((read) => !affects("heap", read))
  );
}

/** Some methods are queries by contract, whoever implements them. */
function addUnseenCall({ effects, model }: Collector, { cause, method }: Call, receiver: ClassSymbol): void {
  const signature = `${method.name}/${method.parameterTypes.length}`;
  const isOf = (name: string): boolean => isSubclass(receiver, name);
  const isJdkClass =
    receiver.packageName.startsWith("java.") &&
    receiver.classKind !== "interface" &&
    !isObject(receiver.thisType);
  const isDefaultToString =
    signature === "toString/0" &&
    isObject(method.owner.thisType) &&
    overridingOf(model, method, receiver) !== "possible";
  const isQuery =
    /^(equals\/1|hashCode\/0)$/.test(signature) ||
    (signature === "compareTo/1" && isOf("java.lang.Comparable")) ||
    (signature === "toString/0" && (isJdkClass || isDefaultToString || isOf("java.nio.file.Path"))) ||
    (/^(length\/0|charAt\/1|subSequence\/2|toString\/0)$/.test(signature) &&
      receiver.binaryName === "java.lang.CharSequence") ||
    (/^(byte|short|int|long|float|double)Value\/0$/.test(signature) && isOf("java.lang.Number")) ||
    (signature === "getMessage/0" && isOf("java.lang.Throwable"));
  if (!isQuery || isStatic(method)) return effects.addEverything(cause);
  effects.read("heap", cause);
  if (method.name === "subSequence") effects.creates ??= cause;
  if (method.parameterTypes.length > 0 && method.name !== "equals") effects.mayThrow ??= cause;
}

/** Calls one of the methods that every object has. */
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
  const arity = name === "equals" || name === "compareTo" ? 1 : 0;
  const methods = symbol
    ? findMethods(symbol, name).filter((each) => each.parameterTypes.length === arity)
    : [];
  if (!symbol || (methods.length === 0 && name !== "compareTo"))
    return collector.effects.addEverything(cause);
  for (const method of methods) {
    const call = implicitCall(cause, method, type);
    addInvocation(collector, value ? withReceiver(collector, call, value) : call);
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
