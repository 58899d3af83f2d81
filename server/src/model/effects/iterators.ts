// Stepping through a collection of the JDK changes only the iterator, which often nothing else can reach.
import type * as tree from "../../syntax/tree.ts";
import { capturingNodeOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import { classOfType } from "./call.ts";
import type { Collector } from "./collector.ts";
import { isJdkCollection } from "./jdk-table.ts";
import { objectOf, valuesOf } from "./values.ts";

/** False, with nothing added, unless the call is `next()` or `hasNext()` on such an iterator. */
export function addIteratorStep(collector: Collector, call: tree.MethodInvocation): boolean {
  const { model, effects } = collector;
  const { target } = call;
  if (!target || !isSteppedOn(target)) return false;
  const holder = soleHolderOf(model, target);
  if (!holder && !isIteratorOfCollection(model, target)) return false;
  if (holder) effects.read("collection", call);
  if (call.name.text === "hasNext") return true;
  if (holder) collector.accessLocal(holder, "write", call);
  effects.mayThrow ??= call;
  return true;
}

/** The `list.iterator()` of `list.iterator().next()`. */
export function isPassingIterator(model: Model, node: tree.Node): boolean {
  return isSteppedOn(node) && isIteratorOfCollection(model, node);
}

function isSteppedOn(node: tree.Node): boolean {
  const step = node.parent;
  return step?.kind === "MethodInvocation" && step.target === node && /^(next|hasNext)$/.test(step.name.text);
}

function isIteratorOfCollection(model: Model, node: tree.Node): boolean {
  if (node.kind !== "MethodInvocation" || node.name.text !== "iterator" || !node.target) return false;
  const creation = objectOf(model, node.target)?.creation;
  if (creation?.kind === "ClassInstanceCreation" && creation.body) return false;
  const collection = classOfType(model.typeOf(creation ?? node.target));
  return !!collection && isJdkCollection(collection);
}

/** A local that holds one iterator, and is used only to step it. */
function soleHolderOf(model: Model, name: tree.Expression): LocalSymbol | undefined {
  const local = variableNamedBy(model, name);
  if (local?.kind !== "local") return undefined;
  const values = valuesOf(model, local);
  const isSole =
    values?.length === 1 &&
    isIteratorOfCollection(model, values[0]) &&
    usesOf(model, local).every(({ node }) => isSteppedOn(node) && !capturingNodeOf(node, local));
  return isSole ? local : undefined;
}
