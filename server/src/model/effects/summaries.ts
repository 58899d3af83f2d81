// What the methods, constructors and initializers of source classes do, worked out once each.
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { bodyOfClass, constructorInvocationOf, initializersOf } from "../flow/members.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { classOfType, implicitCall } from "./call.ts";
import { addInvocation, addObjectMethod } from "./calls.ts";
import { Collector } from "./collector.ts";
import { type Effects, EffectSet } from "./effects.ts";
import { mayReturnNewObject } from "./identity.ts";
import { isValueType } from "./library-calls.ts";

export interface Summary {
  readonly effects: Effects;
  /** What is done to the receiver's own state. */
  readonly onThis: Effects;
  /** What is written to the objects in the parameters, by index. */
  readonly onParameters: ReadonlyMap<number, Effects>;
  /** The indexes of the parameters for which it throws if they are null. That is not among its effects. */
  readonly dereferenced: ReadonlySet<number>;
}

/** How many calls deep bodies are read. */
const MAX_DEPTH = 12;

const NOTHING: Summary = {
  effects: new EffectSet(),
  onThis: new EffectSet(),
  onParameters: new Map(),
  dereferenced: new Set(),
};

interface Frame {
  readonly method: MethodSymbol;
  readonly self: ClassSymbol | undefined;
  /** What its calls of itself are taken to do. */
  assumed: Summary;
  callsItself: boolean;
  /** Once another method calls it back, the summaries that rest on the assumption: how to forget each. */
  provisional?: (() => void)[];
}

/** The methods being summarized, outermost first. */
const underWay: Frame[] = [];

/** How many summaries may be worked out in vain for methods that call each other, and how many have been. */
const MAX_FORGOTTEN = 40;
let forgotten = 0;

const summariesOf = perModel(
  (_model, _method: MethodSymbol) => new Map<ClassSymbol | undefined, Summary | undefined>(),
);

/**
 * Undefined for a method whose body cannot be read, or lies too deep. `exactClass` is that of the receiver at
 * run time, if known: it decides which bodies the calls on `this` run.
 */
export function summaryOf(
  model: Model,
  method: MethodSymbol,
  exactClass: ClassSymbol | undefined,
): Summary | undefined {
  const self = method.owner.modifiers.has("final") ? method.owner : exactClass;
  const known = summariesOf(model, method);
  if (known.has(self)) return known.get(self);
  const frame = underWay.find((each) => each.method === method && each.self === self);
  if (frame) return assumptionOf(frame);
  if (underWay.length >= MAX_DEPTH) return undefined;
  if (underWay.length === 0) forgotten = 0;
  const summary = summarize(model, { method, self, assumed: NOTHING, callsItself: false });
  known.set(self, summary);
  if (summary && !summary.effects.writes.has("heap"))
    underWay.findLast((each) => each.provisional)?.provisional?.push(() => known.delete(self));
  return summary;
}

/** What is worked out meanwhile may rest on an assumption, and must not be remembered. */
export function isSummarizing(): boolean {
  return underWay.length > 0;
}

function assumptionOf(frame: Frame): Summary | undefined {
  if (frame !== underWay.at(-1)) {
    if (forgotten > MAX_FORGOTTEN) return undefined;
    frame.provisional ??= [];
  }
  frame.callsItself = true;
  return frame.assumed;
}

export function partsOf({ effects, onThis, onParameters }: Summary): Effects[] {
  return [effects, onThis, ...onParameters.values()];
}

export function changesAnything(summary: Summary): boolean {
  return partsOf(summary).some(({ writes }) => writes.size > 0);
}

/** Adds a call whose receiver and arguments may be anyone's. */
export function addWhole(effects: EffectSet, summary: Summary, cause: tree.Node): void {
  for (const part of partsOf(summary)) effects.addCalled(part, cause);
  if (summary.dereferenced.size > 0) effects.mayThrow ??= cause;
}

function sizeOf(summary: Summary): number {
  return partsOf(summary).reduce((sum, { reads, writes }) => sum + reads.size + writes.size, 0);
}

/** A method that calls itself may do so on other objects, so it is read again until that adds nothing. */
function summarize(model: Model, frame: Frame): Summary | undefined {
  underWay.push(frame);
  try {
    for (;;) {
      const summary = readBody(model, frame);
      forgetProvisional(frame);
      if (!summary || !frame.callsItself || sizeOf(summary) <= sizeOf(frame.assumed)) return summary;
      if (summary.effects.writes.has("heap")) return summary;
      frame.assumed = summary;
    }
  } finally {
    underWay.pop();
  }
}

function forgetProvisional({ provisional = [] }: Frame): void {
  forgotten += provisional.length;
  for (const forget of provisional.splice(0)) forget();
}

function readBody(model: Model, frame: Frame): Summary | undefined {
  const { method, self } = frame;
  const collector = new Collector(model, "callee", { self });
  const cause = method.declaration ?? method.origin?.node;
  if (!cause) return summaryOfLibraryMethod(method);
  if (!addMethod(collector, method, cause)) return undefined;
  const { effects, onThis, onParameters, dereferenced } = collector;
  if (method.modifiers.has("synchronized")) effects.synchronizes ??= cause;
  if (effects.creates && keepsWhatItMakes(collector, method, frame.callsItself)) effects.creates = undefined;
  // It may never end for arguments that its callers rule out.
  if (frame.callsItself || hasOpenLoop(cause)) effects.mayThrow ??= cause;
  return { effects, onThis, onParameters, dereferenced };
}

function keepsWhatItMakes(collector: Collector, method: MethodSymbol, isRecursive: boolean): boolean {
  if (method.returnType.kind === "void" || isValueType(method.returnType)) return true;
  const body = method.declaration?.body;
  if (!body || changesAnything(collector) || isRecursive || method.isConstructor) return false;
  return !mayReturnNewObject(collector.model, body);
}

function hasOpenLoop(method: tree.Node): boolean {
  if (method.kind !== "MethodDeclaration") return false;
  return findAll(method, "WhileStatement", "DoStatement", "ForStatement").some(
    (loop) => loop.kind !== "ForStatement" || !isBounded(loop),
  );
}

/** `for (...; i < n; i++)` */
function isBounded({ condition, updates }: tree.ForStatement): boolean {
  const isCounted = updates.some(({ expression }) => expression.kind === "Unary");
  return isCounted && condition?.kind === "Binary" && /^[<>]/.test(condition.operator);
}

/** The defaults that a class of the project inherits, which go by identity or by name. */
function summaryOfLibraryMethod({ owner, name }: MethodSymbol): Summary | undefined {
  const isDefault =
    /^java\.lang\.(Object|Enum)$/.test(owner.binaryName) && /^(equals|hashCode|toString)$/.test(name);
  // `Object.toString` calls `hashCode`, which may be another.
  if (owner.name === "Object" && name === "toString") return undefined;
  return isDefault ? NOTHING : undefined;
}

/** False if there is nothing to go by. */
function addMethod(collector: Collector, method: MethodSymbol, cause: tree.Node): boolean {
  const { declaration, origin } = method;
  if (method.isConstructor && origin?.kind !== "lombok") addConstruction(collector, method, cause);
  else if (!declaration) return addUndeclaredMethod(collector, method, cause);
  if (declaration?.body) collector.add(declaration.body, declaration);
  return !declaration || !!declaration.body;
}

/** What runs before a constructor's body (JLS 12.5). */
function addConstruction(collector: Collector, { declaration, owner }: MethodSymbol, cause: tree.Node): void {
  const invocation = declaration && constructorInvocationOf(declaration);
  const body = bodyOfClass(owner);
  if (invocation?.keyword === "this" || !body) return;
  if (!invocation && owner.classKind === "class") {
    const superclass = owner.superclass && classOfType(owner.superclass);
    const inherited = superclass?.constructors.find((each) => each.parameterTypes.length === 0);
    const exactClass = collector.setting.self;
    if (inherited) addInvocation(collector, { ...implicitCall(cause, inherited), on: "this", exactClass });
    else collector.effects.addEverything(cause);
  }
  for (const initializer of initializersOf(body, "instance")) collector.add(initializer);
}

/** The members that records, enums and Lombok provide. */
function addUndeclaredMethod(collector: Collector, method: MethodSymbol, cause: tree.Node): boolean {
  const { effects, onThis, model } = collector;
  const { owner, name, origin } = method;
  if (origin?.kind === "lombok") {
    const isGetter =
      cause.kind === "VariableDeclarator" && !cause.initializer && method.parameterTypes.length === 0;
    if (isGetter) (isStatic(method) ? effects : onThis).read(model.variableOf(cause), cause);
    return isGetter;
  }
  if (owner.classKind === "enum") effects[name === "values" ? "creates" : "exits"] = cause;
  else if (cause.kind !== "Parameter") {
    for (const { type } of owner.recordComponents) addObjectMethod(collector, cause, name, type);
  }
  return true;
}

/** The instance initializers of an anonymous class, which run when it is created. */
export function addInitializers(collector: Collector, body: tree.ClassBody, cause: tree.Node): void {
  const initializers = new Collector(collector.model, "callee");
  for (const initializer of initializersOf(body, "instance")) initializers.add(initializer);
  collector.effects.addCalled(initializers.effects, cause);
}
