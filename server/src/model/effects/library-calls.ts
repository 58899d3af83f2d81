// Turns an entry of the JDK table into the effects of one call, from its receiver and arguments.
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { perModel } from "../flow/per-model.ts";
import { variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { type ClassSymbol, isStatic } from "../symbols/symbol.ts";
import { unbox } from "../types/conversions.ts";
import { isSubclass } from "../types/supertypes.ts";
import { isClass, isObject, type Type } from "../types/type.ts";
import { type Behaviour, CONSOLE } from "./behaviour.ts";
import { type Call, classOfType } from "./call.ts";
import { addObjectMethod } from "./calls.ts";
import type { Collector } from "./collector.ts";
import { elementsOf, type Region } from "./effects.ts";
import { addComparatorOf, addFunction, isMadeOnTheSpot } from "./functions.ts";
import { isPassingIterator } from "./iterators.ts";
import { behaviourOf, isBuilder, isCursor, isJdkCollection } from "./jdk-lookup.ts";
import { canCallFail } from "./library-failures.ts";
import { declaresSubclassOf, isRedirectedStream, mayLocaleChange } from "./rare-practices.ts";
import { objectOf } from "./values.ts";

const IMMUTABLE = [
  /^java\.(lang\.(String|Class)|math\.\w+|util\.(Locale|UUID)|io\.File|nio\.(charset\.Charset|file\.Path))$/,
  /^java\.(lang\.invoke\.MethodType|net\.URI)$/,
  /^java\.time\.(Duration|Instant|Period|Year|YearMonth|(Local|Zone|Offset)\w+)$/,
];

/** Whether nothing about a value of the type can change, and comparing it runs no code of the project. */
export function isValueType(type: Type): boolean {
  if (type.kind === "primitive" || type.kind === "null" || unbox(type)) return true;
  const symbol = classOfType(type);
  return !!symbol && (symbol.classKind === "enum" || IMMUTABLE.some((each) => each.test(symbol.binaryName)));
}

export function libraryBehaviourOf(model: Model, call: Call, receiver: ClassSymbol): Behaviour | undefined {
  const { method } = call;
  if (call.receiver && isConsole(model, call.receiver))
    return /^(print|format|flush)/.test(method.name) ? CONSOLE : undefined;
  if (call.on === "this" && method.declaration && !method.isConstructor) return undefined;
  // `super.addAll(...)` calls the subclass's `add`.
  const isInherited = call.on === "this" && (!method.isConstructor || method.parameterTypes.length > 0);
  if (isInherited && isJdkCollection(receiver)) return undefined;
  if (isLazyType(receiver) && !isStatic(method) && !isMadeOnTheSpot(model, call.receiver)) return undefined;
  const behaviour = behaviourOf(method, receiver);
  if (behaviour && mayBeOverridden(model, call, receiver)) return undefined;
  const reorders =
    behaviour?.state && method.name.startsWith("get") && isInAccessOrder(model, call, receiver);
  return reorders ? { ...behaviour, state: "write" } : behaviour;
}

/** The overrides of a collection are taken to keep its contract. */
function mayBeOverridden(model: Model, { method, exactClass, cause }: Call, receiver: ClassSymbol): boolean {
  const isBound =
    !!exactClass ||
    method.isConstructor ||
    isStatic(method) ||
    [method, receiver].some(({ modifiers }) => modifiers.has("final"));
  if (isBound || receiver.classKind !== "class" || isJdkCollection(receiver)) return false;
  return declaresSubclassOf(model, receiver, cause);
}

function isConsole(model: Model, receiver: tree.Expression): boolean {
  const field = variableNamedBy(model, receiver);
  if (field?.kind !== "field" || field.owner?.binaryName !== "java.lang.System") return false;
  return field.name !== "in" && !isRedirectedStream(model, field, receiver);
}

/** A `LinkedHashMap` can be made to move each entry that is read to the end. */
function isInAccessOrder(model: Model, call: Call, receiver: ClassSymbol): boolean {
  if (!/^java\.util\.(Map|HashMap|SequencedMap|LinkedHashMap)$/.test(receiver.binaryName)) return false;
  const creation = call.receiver && objectOf(model, call.receiver)?.creation;
  if (creation?.kind === "ClassInstanceCreation") return creation.arguments.length === 3;
  return receiver.name === "LinkedHashMap" || asksForAccessOrder(model, fileOf(call.cause));
}

/** `new LinkedHashMap<>(16, 0.75f, true)`, or the same `super(...)`: any map of such a file may be that one. */
const asksForAccessOrder = perModel(
  (_model, { text }: SourceFile) =>
    text.includes("LinkedHashMap") && /(?:LinkedHashMap|super)\b[^;]*,\s*true\s*\)/.test(text),
);

/** A type whose values hold code that is yet to run. */
export function isLazyType({ packageName, name, classKind }: ClassSymbol): boolean {
  return (
    packageName === "java.util.function" ||
    (classKind === "interface" &&
      /^java\.(lang|util)/.test(packageName) &&
      /^(Comparator|Runnable|Collector|\w*Stream)$/.test(name))
  );
}

function regionOf(type: Type): Region | undefined {
  const symbol = classOfType(type);
  if (symbol && (isJdkCollection(symbol) || symbol.binaryName === "java.util.Map$Entry")) return "collection";
  if (symbol && isBuilder(symbol)) return "builder";
  return symbol && isCursor(symbol) ? "cursor" : elementsOf(type);
}

export function addLibraryCall(collector: Collector, call: Call, behaviour: Behaviour): void {
  const { effects, model } = collector;
  const { cause, method } = call;
  const subject = isStatic(method) ? call.arguments?.[0] : call.receiver;
  const subjectType = isStatic(method) && subject ? model.typeOf(subject) : call.type;
  if (behaviour.state) collector.accessContents(subject, regionOf(subjectType), behaviour.state, cause);
  if (behaviour.elements) addUseOfElements(collector, cause, behaviour.elements, subjectType);
  if (behaviour.isOutside) effects.write("outside", cause);
  if (behaviour.reads === "text")
    addObjectMethod(collector, cause, "charAt", model.platformAt(cause).type("java.lang.CharSequence"));
  else if (behaviour.reads) effects.read(behaviour.reads, cause);
  if (behaviour.isLocalized && mayLocaleChange(model, cause)) effects.read("foreign", cause);
  if (subject && behaviour.state && behaviour.arguments === "compared")
    addComparatorOf(collector, subject, cause);
  if (behaviour.creates && !isPassingIterator(collector, cause)) effects.creates ??= cause;
  if (!effects.mayThrow && canCallFail(model, call, behaviour, collector.setting.place ?? cause))
    effects.mayThrow = cause;
  const refuses = behaviour.throws === "onPurpose" || method.thrownTypes.length > 0;
  if (refuses && !(behaviour.exception && collector.catches(behaviour.exception, cause)))
    effects.exits ??= cause;
  if (call.arguments)
    call.arguments.forEach((argument, index) => addArgument(collector, call, behaviour, argument, index));
  else if (!method.parameterTypes.every(isValueType)) addUnwrittenArguments(collector, call, behaviour);
}

function addUnwrittenArguments({ effects }: Collector, { cause, method }: Call, behaviour: Behaviour): void {
  const runsCode = method.parameterTypes.some((type) => {
    const symbol = classOfType(type);
    return symbol && isLazyType(symbol);
  });
  if (runsCode || behaviour.arguments === "printed") effects.addEverything(cause);
  else effects.read("heap", cause);
  if (behaviour.fills !== undefined || (behaviour.state === "write" && isStatic(method)))
    effects.write("heap", cause);
}

function addArgument(
  collector: Collector,
  call: Call,
  behaviour: Behaviour,
  argument: tree.Expression,
  index: number,
): void {
  const { model } = collector;
  const { cause, method } = call;
  const type = model.typeOf(argument);
  const declared = method.parameterTypes[Math.min(index, method.parameterTypes.length - 1)];
  const isGathered = method.isVarargs && index >= method.parameterTypes.length - 1 && type.kind !== "array";
  const parameter = isGathered && declared.kind === "array" ? declared.component : declared;
  const takesAnything = parameter.kind === "typeVariable" || isObject(parameter);
  const isPrinted = behaviour.arguments === "printed" && parameter.kind !== "array";
  const takesNull = behaviour.throws !== "onNull" && (takesAnything || isPrinted);
  if (!takesNull && behaviour.takesNull !== index) collector.dereference(argument, cause);
  const symbol = classOfType(parameter);
  if (takesAnything && behaviour.fills === undefined) {
    if (behaviour.arguments && !isOnlyKept(call))
      addUse(collector, cause, behaviour.arguments, type, argument);
  } else if (symbol && isLazyType(symbol)) {
    addFunction(collector, call, argument);
    if (behaviour.comparesKeys && symbol.name === "Function") addUseOfKeys(collector, cause, type);
  } else if (!isValueType(type)) addContainer(collector, call, behaviour, argument, index);
}

/** A list takes an element without looking at it. */
function isOnlyKept({ method, type }: Call): boolean {
  const symbol = classOfType(type);
  const isSequence =
    !!symbol && (isSubclass(symbol, "java.util.List") || isSubclass(symbol, "java.util.Deque"));
  return isSequence && (method.isConstructor || /^(add|set|of|push|copyOf)/.test(method.name));
}

/** An array, a collection or a character sequence whose contents the method reads. */
function addContainer(
  collector: Collector,
  call: Call,
  behaviour: Behaviour,
  argument: tree.Expression,
  index: number,
): void {
  const { cause } = call;
  const type = collector.model.typeOf(argument);
  const region = regionOf(type);
  if (region !== "builder" && isCharSequence(call, index)) return addText(collector, argument, cause);
  if (!region && !isInert(type)) return collector.effects.addEverything(cause);
  collector.accessContents(argument, region, "read", cause);
  if (behaviour.fills === index) collector.accessContents(argument, region, "write", cause);
  if (behaviour.arguments && region !== "builder" && !isOnlyKept(call))
    addUseOfElements(collector, cause, behaviour.arguments, type);
}

/** Whether using an object of the type neither changes it nor runs code of the project. */
function isInert(type: Type): boolean {
  const symbol = classOfType(type);
  return (
    !!symbol &&
    symbol.packageName.startsWith("java.") &&
    !/^(Iterable|\w*Random|TemporalAdjuster)$/.test(symbol.name)
  );
}

function isCharSequence({ method }: Call, index: number): boolean {
  const parameter = method.parameterTypes.at(index);
  return !!parameter && isClass(parameter, "java.lang.CharSequence");
}

function addText(collector: Collector, text: tree.Expression, cause: tree.Node): void {
  for (const name of ["toString", "length", "charAt"])
    addObjectMethod(collector, cause, name, collector.model.typeOf(text), text);
}

function addUse(
  collector: Collector,
  cause: tree.Node,
  use: "compared" | "printed",
  type: Type,
  value?: tree.Expression,
): void {
  if (use === "printed") return addObjectMethod(collector, cause, "toString", type, value);
  if (type.kind === "array") return collector.effects.read("heap", cause);
  for (const name of ["equals", "hashCode", "compareTo"])
    addObjectMethod(collector, cause, name, type, value);
}

/** What a `Function` returns is compared. */
function addUseOfKeys(collector: Collector, cause: tree.Node, extractor: Type): void {
  const keys =
    extractor.kind === "classType"
      ? { ...extractor, typeArguments: extractor.typeArguments.slice(1) }
      : undefined;
  if (keys) addUseOfElements(collector, cause, "compared", keys);
  else collector.effects.read("heap", cause);
}

function addUseOfElements(
  collector: Collector,
  cause: tree.Node,
  use: "compared" | "printed",
  container: Type,
): void {
  const object = collector.model.platformAt(cause).object;
  if (container.kind === "array") return addUse(collector, cause, use, container.component);
  const isGeneric = container.kind === "classType" && container.symbol.typeParameters.length > 0;
  if (container.kind === "classType" && !isGeneric) return;
  const elements = isGeneric && container.typeArguments.length > 0 ? container.typeArguments : [object];
  for (const element of elements) {
    const bound =
      element.kind === "wildcard" ? (element.boundKind === "extends" && element.bound) || object : element;
    // A variable's bound may be the very type that is being taken apart.
    addUse(collector, cause, use, bound.kind === "typeVariable" && !isValueType(bound) ? object : bound);
  }
}

/** The types whose new objects the effects analysis does not report. */
export function isMadeSilently(type: Type): boolean {
  const symbol = classOfType(type);
  if (!symbol || symbol.classKind === "enum" || symbol.binaryName === "java.lang.Class") return false;
  return isValueType(type) || symbol.binaryName.startsWith("java.util.Optional");
}
