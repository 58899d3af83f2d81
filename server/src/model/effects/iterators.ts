// Stepping through a collection of the JDK changes only the iterator, which often nothing else can reach.
import type * as tree from "../../syntax/tree.ts";
import { returnStatementsOf } from "../expressions/results.ts";
import { capturingNodeOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol, MethodSymbol } from "../symbols/symbol.ts";
import { callAt, dispatchAt, narrowed, receiverClassOf } from "./call.ts";
import type { Collector } from "./collector.ts";
import { implementationsOf } from "./dispatch.ts";
import { isJdkCollection } from "./jdk-lookup.ts";
import { valuesOf } from "./values.ts";

const STEP = /^(next|previous)$/;
const LOOK = /^(hasNext|hasPrevious|nextIndex|previousIndex)$/;

/** False, with nothing added, unless the call is `next()`, `hasNext()` or their like on such an iterator. */
export function addIteratorStep(collector: Collector, call: tree.MethodInvocation): boolean {
  const { model, effects } = collector;
  const { target } = call;
  if (!target || !isSteppedOn(target)) return false;
  const holder = soleHolderOf(model, target);
  if (!holder && !isIteratorOfCollection(model, target)) return false;
  if (holder) collector.accessContents(undefined, "collection", "read", call);
  if (LOOK.test(call.name.text)) return true;
  if (holder) collector.accessLocal(holder, "write", call);
  effects.mayThrow ??= call;
  return true;
}

/** The `list.iterator()` of `list.iterator().next()`, where the step is gathered with it. */
export function isPassingIterator(collector: Collector, node: tree.Node): boolean {
  return !collector.isWhole(node) && isSteppedOn(node) && isIteratorOfCollection(collector.model, node);
}

function isSteppedOn(node: tree.Node): boolean {
  const step = node.parent;
  if (step?.kind !== "MethodInvocation" || step.target !== node) return false;
  return STEP.test(step.name.text) || LOOK.test(step.name.text);
}

function isIteratorOfCollection(model: Model, node: tree.Node): boolean {
  if (node.kind !== "MethodInvocation" || !/^(iterator|listIterator)$/.test(node.name.text)) return false;
  const call = callAt(model, node, undefined);
  return !!call && isJdkCollection(receiverClassOf(call));
}

/** A call of the project's own, all of whose bodies return a new iterator of a collection. */
function handsOnIterator(model: Model, node: tree.Node): boolean {
  const written = node.kind === "MethodInvocation" ? callAt(model, node, undefined) : undefined;
  if (!written) return false;
  const call = narrowed(written);
  const targets =
    dispatchAt(model, call)?.targets ?? implementationsOf(model, call.method, receiverClassOf(call));
  const handsOn = ({ declaration }: MethodSymbol): boolean =>
    !!declaration?.body &&
    returnStatementsOf(declaration.body).every(
      ({ expression }) => expression && isIteratorOfCollection(model, expression),
    );
  return targets.length > 0 && targets.every(handsOn);
}

/** A local that holds one iterator, and is used only to step it. */
function soleHolderOf(model: Model, name: tree.Expression): LocalSymbol | undefined {
  const local = variableNamedBy(model, name);
  if (local?.kind !== "local") return undefined;
  const values = valuesOf(model, local);
  const isSole =
    values?.length === 1 &&
    usesOf(model, local).every(({ node }) => isSteppedOn(node) && !capturingNodeOf(node, local)) &&
    (isIteratorOfCollection(model, values[0]) || handsOnIterator(model, values[0]));
  return isSole ? local : undefined;
}
