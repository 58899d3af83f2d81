// The code that a lambda, a method reference or a comparator runs when it is called.
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { isClass } from "../types/type.ts";
import { type Call, classOfType, createdTypeOf, implicitCall } from "./call.ts";
import { addInvocation } from "./calls.ts";
import { Collector } from "./collector.ts";
import { behaviourOf, isCustomCollection } from "./jdk-lookup.ts";
import { addWhole } from "./summaries.ts";
import { isValue, localNamedBy, valuesOf } from "./values.ts";

/**
 * Whether the value comes straight from a call in the table, which has then counted the code that it holds.
 */
export function isMadeOnTheSpot(model: Model, value: tree.Expression | undefined): boolean {
  const inner = value && skipParentheses(value);
  const method = inner?.kind === "MethodInvocation" ? model.symbolOf(inner) : undefined;
  return method?.kind === "method" && !!behaviourOf(method, method.owner)?.isLazy;
}

/** The code that a function given to the call may run. */
export function addFunction(collector: Collector, { cause, method }: Call, argument: tree.Expression): void {
  const { model, effects } = collector;
  const value = skipParentheses(argument);
  // A collector fills whatever it is supplied with.
  const suppliesContainer =
    method.owner.name === "Collectors" && isClass(model.typeOf(value), "java.util.function.Supplier");
  if (suppliesContainer && !makesOwnContainer(model, value)) return effects.addEverything(cause);
  if (value.kind === "Lambda") {
    collector.addBody(value.body);
    collector.addConversion(value.body);
  } else if (value.kind === "MethodReference") addReferenced(collector, value, cause);
  else if (!isMadeOnTheSpot(model, value)) effects.addEverything(cause);
}

/** `TreeSet::new` */
function makesOwnContainer(model: Model, supplier: tree.Expression): boolean {
  const method = supplier.kind === "MethodReference" ? model.symbolOf(supplier) : undefined;
  return method?.kind === "method" && method.isConstructor && !isCustomCollection(method.owner);
}

function addReferenced(collector: Collector, reference: tree.MethodReference, cause: tree.Node): void {
  const { model, effects } = collector;
  const method = model.symbolOf(reference);
  if (method.kind !== "method") return effects.addEverything(cause);
  effects.mayThrow ??= cause;
  const receiver = isValue(model, reference.target) ? reference.target : undefined;
  const call = implicitCall(reference, method, receiver && model.typeOf(receiver));
  addInvocation(collector, { ...call, receiver, on: method.isConstructor ? "new" : "other" });
}

/** The functions that are being read. A comparator may look into the very map that it sorts. */
const underWay = new Set<tree.Expression>();

/** What the comparator does that a sorted collection is seen to be made with. */
export function addComparatorOf(collector: Collector, collection: tree.Expression, cause: tree.Node): void {
  const { model } = collector;
  const comparators = sourcesOf(model, collection)
    .flatMap((source) => (source.kind === "ClassInstanceCreation" ? source.arguments : []))
    .filter((argument) => isComparator(model, argument))
    .flatMap((argument) => sourcesOf(model, argument));
  for (const comparator of comparators) addRun(collector, comparator, cause);
}

/** False, with nothing added, unless the call runs one of the lambdas that a local is seen to hold. */
export function addCallOfLambda(collector: Collector, { cause, method, receiver }: Call): boolean {
  const { model } = collector;
  const local = receiver && method.modifiers.has("abstract") ? localNamedBy(model, receiver) : undefined;
  const lambdas = local && method.name !== "equals" ? valuesOf(model, local) : undefined;
  if (!lambdas?.length || !lambdas.every((each) => each.kind === "Lambda")) return false;
  for (const lambda of lambdas) addRun(collector, lambda, cause);
  // A generic function casts or unboxes what it is given, and what it returns may be unboxed.
  if (!method.parameterTypes.every(({ kind }) => kind === "primitive")) collector.effects.mayThrow ??= cause;
  return true;
}

/** One run of a function that was made elsewhere. */
function addRun({ model, effects }: Collector, value: tree.Expression, cause: tree.Node): void {
  if (underWay.has(value)) return effects.addEverything(cause);
  const inner = new Collector(model, "callee");
  underWay.add(value);
  try {
    addCodeOf(inner, value);
  } finally {
    underWay.delete(value);
  }
  addWhole(effects, inner, cause);
}

function isComparator(model: Model, argument: tree.Expression): boolean {
  const parameter = model.targetTypeOf(argument);
  return !!parameter && isClass(parameter, "java.util.Comparator");
}

/** The expression, or the values of the variable that it names, as far as they are written out. */
function sourcesOf(model: Model, expression: tree.Expression): tree.Expression[] {
  const value = skipParentheses(expression);
  const variable = variableNamedBy(model, value);
  return variable ? (valuesOf(model, variable) ?? []).map(skipParentheses) : [value];
}

function addCodeOf(collector: Collector, value: tree.Expression): void {
  const { model } = collector;
  if (value.kind === "Lambda") {
    collector.add(value.body, value);
    collector.addConversion(value.body);
  } else if (value.kind === "MethodReference") addReferenced(collector, value, value);
  else if (isMadeOnTheSpot(model, value)) collector.add(value);
  else if (value.kind === "ClassInstanceCreation") addCompare(collector, value);
}

function addCompare(collector: Collector, comparator: tree.ClassInstanceCreation): void {
  const type = createdTypeOf(collector.model, comparator);
  const exactClass = classOfType(type);
  for (const method of exactClass?.declaration ? findMethods(exactClass, "compare") : [])
    addInvocation(collector, { ...implicitCall(comparator, method, type), exactClass });
}
