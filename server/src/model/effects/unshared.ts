// The objects that an expression cannot reach: those made after it, and those that only their own local leads
// to.
//
// It could come to reach one only if something that it reads were written, and that is a conflict of its own.
import { isLoop, withParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import { isDiscarded } from "../expressions/occurrences.ts";
import { isLiveOnThrow } from "../flow/liveness.ts";
import { perModel } from "../flow/per-model.ts";
import { capturingNodeOf, usesOf } from "../flow/variables.ts";
import { memoized } from "../../syntax/memo.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import { effectsOf, effectsOfInvocation } from "./effects-of.ts";
import { type Effects, isLocal } from "./effects.ts";
import { isValueType } from "./library-calls.ts";
import { valuesOf } from "./values.ts";

const answersAt = perModel((_model, _expression: tree.Expression) => new Map<LocalSymbol, boolean>());

/** Whether, if the local's object is new, the expression can neither see nor change it. */
export function isUnsharedAt(model: Model, local: LocalSymbol, expression: tree.Expression): boolean {
  if (local.declaration.start >= expression.end) return true;
  return memoized(answersAt(model, expression), local, () => isKeptUntil(model, local, expression));
}

function isKeptUntil(model: Model, local: LocalSymbol, expression: tree.Expression): boolean {
  const { declaration } = local;
  const value = declaration.kind === "VariableDeclarator" ? declaration.initializer : undefined;
  if (!value || valuesOf(model, local)?.length !== 1 || capturingNodeOf(expression, local)) return false;
  if (changesObjects(effectsOf(model, [value]))) return false;
  // A loop brings its later uses round to the expression.
  const loop = ancestorsOf(expression).findLast((node) => isLoop(node) && !isInTurnOf(node, declaration));
  const horizon = (loop ?? expression).end;
  const holders = new Set([local]);
  for (const holder of holders) {
    if (isLiveOnThrow(model, holder, [expression])) return false;
    const isKept = (use: tree.Name): boolean =>
      !contains(expression, use) &&
      !capturingNodeOf(use, holder) &&
      !isCaught(use, holder) &&
      keeps(model, use, holders);
    if (!usesOf(model, holder).every(({ node }) => node.start >= horizon || isKept(node))) return false;
  }
  return true;
}

/** An exception can carry an object out of a call. */
function isCaught(use: tree.Name, { declaration }: LocalSymbol): boolean {
  return ancestorsOf(use).some(
    (node) => node.kind === "TryStatement" && node.catches.length > 0 && !contains(node, declaration),
  );
}

function isInTurnOf(loop: tree.Node, declaration: tree.Node): boolean {
  return isLoop(loop) && contains(loop.body, declaration);
}

/**
 * Whether the value, which may lead to the object, ends up nowhere but in the holders, to which it may add.
 */
function keeps(model: Model, use: tree.Expression, holders: Set<LocalSymbol>): boolean {
  for (let value = withParentheses(use); !isDiscarded(value);) {
    const { parent } = value;
    if (parent?.kind === "VariableDeclarator") {
      const alias = model.variableOf(parent);
      return alias.kind === "local" && !!holders.add(alias);
    }
    if (parent?.kind === "ReturnStatement") return true;
    const isSelection = parent?.kind === "ArrayAccess" || parent?.kind === "FieldAccess";
    if (!isSelection && (parent?.kind !== "MethodInvocation" || mayStore(model, parent, holders)))
      return false;
    if (isValueType(model.typeOf(parent))) return true;
    value = withParentheses(parent);
  }
  return true;
}

/** A call can leave its receiver or an argument behind only by writing to some other object. */
function mayStore(model: Model, call: tree.MethodInvocation, holders: ReadonlySet<LocalSymbol>): boolean {
  return changesObjects(effectsOfInvocation(model, call, { isUnshared: (local) => holders.has(local) }));
}

function changesObjects({ writes }: Effects): boolean {
  return [...writes.keys()].some((location) => location !== "outside" && !isLocal(location));
}
