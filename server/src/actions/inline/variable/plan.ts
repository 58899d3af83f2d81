// Putting a variable's value in place of each use.
import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { code, type Content } from "../../../edit/code.ts";
import { standIn } from "../../../edit/stand-in/stand-in.ts";
import { operandOfNeedlessCast } from "../../../edit/stand-in/tolerance.ts";
import {
  hasUncheckedCast,
  SUPPRESS_UNCHECKED,
  suppressionOn,
  uncheckedSuppressorOf,
} from "../../../edit/suppressions.ts";
import { whyNotDrop, whyNotEvaluateAtEach } from "../../../model/effects/motion.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { standsAsStatement } from "../../../syntax/selection.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest } from "../../../syntax/walk.ts";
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
      keepSuppressed(change, [definition]);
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
  const operand = operandOfNeedlessCast(model, value, { node: use });
  if (operand) return operand;
  const isReplaced = (operand: tree.Expression): boolean =>
    inlined.some((each) => each === variableNamedBy(model, operand));
  const substitutions = renamingsAt(model, value, use, local);
  return standIn(model, { expression: value, type: local.type, substitutions }, { node: use, isReplaced });
}

/** Where a declaration silenced the warning of a cast, the declarations round its uses now do. */
export function keepSuppressed(change: ChangeBuilder, definitions: readonly Definition[]): void {
  const holders = definitions
    .filter(
      ({ value, declaration }) =>
        uncheckedSuppressorOf(value) === declaration && hasUncheckedCast(change.model, value),
    )
    .flatMap(({ uses }) => uses.filter((use) => !uncheckedSuppressorOf(use)))
    .flatMap(
      (use) => closest(use, "LocalVariableDeclaration", "MethodDeclaration", "FieldDeclaration") ?? [],
    );
  for (const holder of new Set(holders)) {
    if (!suppressionOn(holder)) change.annotate(holder, SUPPRESS_UNCHECKED);
  }
}

/** What stays of an unused variable whose value has effects. */
function remainsOf(model: Model, value: tree.Expression, statement: tree.Statement): Content[] | undefined {
  const isAlone = statement.kind !== "LocalVariableDeclaration" || statement.declarators.length === 1;
  const mayStay = isAlone && standsAsStatement(statement) && whyNotDrop(model, value);
  const parts = mayStay ? effectfulPartsOf(model, value) : undefined;
  return parts?.length ? parts.map((part) => code`${part};`) : undefined;
}
