// A last `return` that needs no assignment, since the variable has its value already.
import { whyNotDrop } from "../../../model/effects/motion.ts";
import { effectsOf } from "../../../model/effects/effects-of.ts";
import { hasSideEffects } from "../../../model/effects/effects.ts";
import { isEffectivelyFinal } from "../../../model/flow/definite-assignment.ts";
import { variableNamedBy, variablesIn } from "../../../model/flow/variables.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { isLoop } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";
import type { Site } from "./site.ts";

/** In `x = m(x)`, the `return` of the parameter as it came. */
export function returnOfOldValue(site: Site, target: tree.Expression): tree.ReturnStatement | undefined {
  const { model, callee, call, resolved, resultType } = site;
  const last = site.pruning.statements.at(-1);
  const variable = variableNamedBy(model, target);
  if (last?.kind !== "ReturnStatement" || !last.expression || variable?.kind !== "local") return undefined;
  const returned = variableNamedBy(model, last.expression);
  const index = callee.parameters.findIndex((each) => each === returned && isEffectivelyFinal(model, each));
  if (index < 0 || resolved.isVariableArity || callee.returns.length < 2) return undefined;
  const isUnchanged =
    variableNamedBy(model, call.arguments[index]) === variable &&
    !variablesIn(model, [call]).writes.has(variable);
  const isUnconverted = [resolved.parameterTypes[index], resultType].every((each) =>
    isSameType(each, variable.type),
  );
  return isUnchanged && isUnconverted ? last : undefined;
}

/** What a body returns when its loop or switch has found nothing. Assigned first, it spares a labelled block. */
export function fallbackOf(site: Site): tree.ReturnStatement | undefined {
  const { returns } = site.callee;
  const [search, last] = site.pruning.statements.slice(-2);
  if (last?.kind !== "ReturnStatement" || !last.expression) return undefined;
  if (!isLoop(search) && search.kind !== "SwitchStatement") return undefined;
  if (returns.length < 2 || returns[0].start < search.start) return undefined;
  // A result that was assigned could be given up again if the `finally` throws.
  const cleansUp = findAll(search, "TryStatement").some(
    (each) => each.finallyBlock || each.resources.length > 0,
  );
  return !cleansUp && isKnownAtOnce(site, last.expression) ? last : undefined;
}

/** A constant, or arithmetic on parameters whose arguments may be evaluated in any order. */
function isKnownAtOnce({ model, callee, call }: Site, value: tree.Expression): boolean {
  // The value could name a class of the body, which is not declared yet.
  if (findAll(callee.body, "ClassDeclaration").length > 0) return false;
  const locals = [...variablesIn(model, [value]).reads];
  if (locals.length === 0) return value.kind === "Literal" || model.constantOf(value) !== undefined;
  const isFixed = (local: LocalSymbol): boolean =>
    callee.parameters.includes(local) && isEffectivelyFinal(model, local);
  const { reads, creates } = effectsOf(model, [value]);
  const inputs = effectsOf(model, [...(call.target ? [call.target] : []), ...call.arguments]);
  const isPlain =
    locals.every(isFixed) && reads.size === locals.length && !creates && !whyNotDrop(model, value);
  return isPlain && !hasSideEffects(inputs) && !inputs.exits;
}
