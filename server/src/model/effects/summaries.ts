// What the methods, constructors and initializers of source classes do, worked out once each.
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { bodyOfClass, constructorInvocationOf, initializersOf } from "../flow/members.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { addInvocation, addObjectMethod, classOfType, implicitCall } from "./calls.ts";
import { Collector } from "./collector.ts";
import { type Effects, EffectSet } from "./effects.ts";
import { mayReturnNewObject } from "./identity.ts";
import { isValueType } from "./library-calls.ts";

export interface Summary {
  readonly effects: Effects;
  /** What is done to the receiver's own state. */
  readonly onThis: Effects;
}

/** How many calls deep bodies are read. */
const MAX_DEPTH = 8;

const NOTHING: Summary = { effects: new EffectSet(), onThis: new EffectSet() };

/** The methods being summarized, outermost first. */
const underWay: { method: MethodSymbol; callsItself: boolean }[] = [];

/** Undefined for a method whose body cannot be read, or lies too deep. */
export function summaryOf(model: Model, method: MethodSymbol): Summary | undefined {
  const innermost = underWay.at(-1);
  // A method that calls itself does nothing that its body does not.
  if (innermost?.method === method) {
    innermost.callsItself = true;
    return NOTHING;
  }
  const isOutOfReach = underWay.length >= MAX_DEPTH || underWay.some((each) => each.method === method);
  return isOutOfReach ? undefined : summarize(model, method);
}

const summarize = perModel((model, method: MethodSymbol): Summary | undefined => {
  const frame = { method, callsItself: false };
  underWay.push(frame);
  try {
    const collector = new Collector(model, "callee");
    const cause = method.declaration ?? method.origin?.node;
    if (!cause) return summaryOfLibraryMethod(method);
    if (!addMethod(collector, method, cause)) return undefined;
    const { effects, onThis } = collector;
    if (method.modifiers.has("synchronized")) effects.synchronizes ??= cause;
    if (effects.creates && keepsWhatItMakes(collector, method, frame.callsItself))
      effects.creates = undefined;
    // The inner call may be on another object.
    if (frame.callsItself) effects.addCalled(onThis, cause);
    // It may never end for arguments that its callers rule out.
    if (frame.callsItself || hasOpenLoop(cause)) effects.mayThrow ??= cause;
    return { effects, onThis };
  } finally {
    underWay.pop();
  }
});

function keepsWhatItMakes(
  { model, effects, onThis }: Collector,
  method: MethodSymbol,
  isRecursive: boolean,
): boolean {
  if (method.returnType.kind === "void" || isValueType(method.returnType)) return true;
  const body = method.declaration?.body;
  const isQuery = effects.writes.size + onThis.writes.size === 0;
  return !!body && isQuery && !isRecursive && !method.isConstructor && !mayReturnNewObject(model, body);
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
    if (inherited) addInvocation(collector, { ...implicitCall(cause, inherited), on: "this", isExact: true });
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
