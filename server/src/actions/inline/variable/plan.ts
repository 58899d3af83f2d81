// Putting a variable's value in place of each use.
import { code, type Content } from "../../../edit/code.ts";
import { standIn } from "../../../edit/stand-in/stand-in.ts";
import { operandOfNeedlessCast } from "../../../edit/stand-in/tolerance.ts";
import { type Arrival, carrySuppressions } from "../../../edit/suppressions.ts";
import { whyNotDrop, whyNotEvaluateAtEach } from "../../../model/effects/motion.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { standsAsStatement } from "../../../syntax/selection.ts";
import type * as tree from "../../../syntax/tree.ts";
import type { AvailableOffer } from "../../action.ts";
import { effectfulPartsOf, renamingsAt, whyIdentityMatters } from "../moved-code.ts";
import type { Definition } from "./definition.ts";

export type Plan = Pick<AvailableOffer, "title" | "risk" | "edit">;

export function titleFor(locals: readonly LocalSymbol[]): string {
  const names = locals.map(({ name }) => `'${name}'`);
  const last = names.pop();
  return names.length > 0 ? `Inline variables ${names.join(", ")} and ${last}` : `Inline variable ${last}`;
}

export function planAlone(model: Model, definition: Definition): Plan {
  const { local, declarator, declaration, value, uses, assignment, successor } = definition;
  const contents = uses.map((use) => valueAt(model, definition, use));
  const remains = uses.length === 0 ? remainsOf(model, value, assignment ?? declaration) : undefined;
  return {
    title: titleFor([local]),
    risk: remains
      ? undefined
      : (whyNotEvaluateAtEach(model, value, uses, assignment && [assignment.expression])?.reason ??
        whyIdentityMatters(model, value, uses)),
    edit(change) {
      uses.forEach((use, index) => change.replace(use, contents[index]));
      if (successor) change.prepend(successor, code`${declaration.type} `);
      if (remains) change.replace(assignment ?? declaration, remains);
      else if (assignment) change.remove(assignment);
      if (assignment || !remains) change.remove(declarator);
      carrySuppressions(change, arrivalsOf(definition));
    },
  };
}

/** What to write for a use. `inlined` are all the variables whose uses the change replaces. */
export function valueAt(
  model: Model,
  { local, value }: Definition,
  use: tree.Name,
  inlined: readonly LocalSymbol[] = [local],
): Content {
  const uncast = operandOfNeedlessCast(model, value, { node: use });
  if (uncast) return uncast;
  const isReplaced = (operand: tree.Expression): boolean =>
    inlined.some((each) => each === variableNamedBy(model, operand));
  const substitutions = renamingsAt(model, value, use, local);
  return standIn(model, { expression: value, type: local.type, substitutions }, { node: use, isReplaced });
}

export function arrivalsOf({ value, uses }: Definition): Arrival[] {
  return uses.map((at) => ({ code: value, at }));
}

/** What stays of an unused variable whose value has effects. */
function remainsOf(model: Model, value: tree.Expression, statement: tree.Statement): Content[] | undefined {
  const isAlone = statement.kind !== "LocalVariableDeclaration" || statement.declarators.length === 1;
  const mayStay = isAlone && standsAsStatement(statement) && whyNotDrop(model, value);
  const parts = mayStay ? effectfulPartsOf(model, value) : undefined;
  return parts?.length ? parts.map((part) => code`${part};`) : undefined;
}
