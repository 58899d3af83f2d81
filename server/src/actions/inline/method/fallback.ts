// What a body returns when its loop or switch has found nothing. Assigned first, it spares a labelled block.
import { whyNotDrop } from "../../../model/effects/motion.ts";
import { effectsOf } from "../../../model/effects/effects-of.ts";
import { hasSideEffects } from "../../../model/effects/effects.ts";
import { usesOf, variablesIn } from "../../../model/flow/variables.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { isLoop } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";
import type { Site } from "./site.ts";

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
  const locals = [...variablesIn(model, [value]).reads];
  if (locals.length === 0) return value.kind === "Literal" || model.constantOf(value) !== undefined;
  const isFixed = (local: LocalSymbol): boolean =>
    callee.parameters.includes(local) && usesOf(model, local).every(({ access }) => access === "read");
  const { reads, creates } = effectsOf(model, [value]);
  const inputs = effectsOf(model, [...(call.target ? [call.target] : []), ...call.arguments]);
  const isPlain =
    locals.every(isFixed) && reads.size === locals.length && !creates && !whyNotDrop(model, value);
  return isPlain && !hasSideEffects(inputs) && !inputs.exits;
}
