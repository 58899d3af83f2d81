// Which exceptions a `try` would notice (JLS 14.20).
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import { contains } from "../../syntax/spans.ts";
import { caughtTypesOf, checkedExceptionsOf, isUnchecked } from "../flow/exceptions.ts";
import type { Model } from "../model.ts";
import { isSubtype } from "../types/subtyping.ts";
import { isClass, type Type } from "../types/type.ts";
import type { Barrier } from "./evaluation-order.ts";

function handledBy(model: Model, { catches }: tree.TryStatement): Type[] {
  return catches.flatMap((clause) => caughtTypesOf(model, clause));
}

/** Whether a `try` within the scope has a handler for just that exception, thrown at the node. */
export function isCaughtWithin(model: Model, exception: string, node: tree.Node, scope: tree.Node): boolean {
  for (const each of ancestorsOf(node)) {
    if (each.kind === "Lambda" || !contains(scope, each)) return false;
    if (each.kind !== "TryStatement" || !contains(each.body, node)) continue;
    if (handledBy(model, each).some((type) => isClass(type, exception))) return true;
  }
  return false;
}

/** Whether all that the expression can throw passes through the `try` block, and nothing runs as it does. */
export function letsThrough(model: Model, { node, child }: Barrier, expression: tree.Expression): boolean {
  if (node.kind !== "TryStatement" || child !== node.body) return false;
  if (node.finallyBlock || node.resources.length > 0) return false;
  const thrown = [
    model.platformAt(node).type("java.lang.RuntimeException"),
    ...checkedExceptionsOf(model, [expression]),
  ];
  const isApart = (a: Type, b: Type): boolean =>
    a.kind === "classType" && b.kind === "classType" && !isSubtype(a, b) && !isSubtype(b, a);
  return handledBy(model, node).every(
    (type) => !isUnchecked(type) && thrown.every((each) => isApart(each, type)),
  );
}
