import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { block, code } from "../../edit/code.ts";
import { localTypeFor } from "../../edit/declared-type.ts";
import { freeLocalName } from "../../edit/names.ts";
import { suppressionFor } from "../../edit/suppressions.ts";
import { namesForValue } from "../../edit/value-names.ts";
import { mustStayConstant } from "../../model/expressions/constant-contexts.ts";
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import { skipParentheses } from "../../syntax/nodes.ts";
import { standsAsStatement } from "../../syntax/selection.ts";
import { closest } from "../../syntax/walk.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Action, ActionContext, EditRequest, Offer } from "../action.ts";
import {
  hoist,
  type Hoisting,
  isLambdaStatement,
  planHoisting,
  planHoistingOfAll,
  scopeOf,
} from "./hoisting.ts";
import { offersForRun, offerVariableForRun } from "./operand-run.ts";
import { hasSelection, refused, selectedValue, whyNotAValue } from "./selected-value.ts";

const TITLE = "Extract variable";

export const extractVariable: Action = {
  id: "extract-variable",
  kind: "refactor.extract.variable",
  description:
    "Declares a local variable for an expression: for this occurrence, or for all in the member that are sure " +
    "to have the same value (of [over 30](limits.md), all or only the nearest). " +
    "Earlier operands that have to run first get variables too, and an `if` or a " +
    "conditional is taken apart where the expression has to stay behind its test.",
  example: {
    before: `
      class Greeter {
          String greet(String name) {
              return "Hello, " + «name.toUpperCase()»;
          }
      }`,
    after: `
      class Greeter {
          String greet(String name) {
              String upperCase = name.toUpperCase();
              return "Hello, " + upperCase;
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const selected = selectedValue(context);
    if (!selected) return offersForRun(context, TITLE, (run) => offerVariableForRun(context, TITLE, run));
    // Of a selected assignment statement, the value is meant.
    const value =
      selected.kind === "Assignment" && isDiscarded(selected) ? skipParentheses(selected.right) : selected;
    if (!hasSelection(context) && !isWantedAtCursor(value)) return undefined;
    const refusal = whyNotAValue(model, value);
    if (refusal) return refused(context, TITLE, value, refusal);
    if (isDiscarded(value) || isLambdaStatement(model, value)) return offerToAssign(context, TITLE, value);
    const one = planHoisting(model, value);
    const all = planHoistingOfAll(model, value);
    return [
      ...offerOf(context, TITLE, value, one),
      ...(all ? offerOf(context, `${TITLE} (${all.occurrences.length} occurrences)`, value, all) : []),
    ];
  },
};

/** Not what has a variable already, is a statement, or stands outside all code. */
function isWantedAtCursor(value: tree.Expression): boolean {
  const isInCode = closest(value.parent, "Block", "Lambda") !== undefined;
  return isInCode && !isDiscarded(value) && value.parent?.kind !== "VariableDeclarator";
}

function offerOf(
  context: ActionContext,
  title: string,
  target: tree.Expression,
  plan: Hoisting | string,
): Offer[] {
  if (typeof plan === "string") return refused(context, title, target, plan);
  const { model } = context;
  const { place, occurrences, risk } = plan;
  const isFinal = occurrences.some((each) => mustStayConstant(model, each));
  const type = localTypeFor(model, target, place, { isFinal });
  if (typeof type === "string") return refused(context, title, target, type);
  const edit = (change: ChangeBuilder, { input }: EditRequest): void => {
    const name = change.newName(input.name ?? freeLocalName(model, namesForValue(model, target), place));
    hoist(change, plan, {
      name: name.text,
      statement: [
        suppressionFor(model, [occurrences[0]], scopeOf(plan)),
        code`${type} ${name} = ${occurrences[0]};`,
      ],
      use: name,
    });
  };
  return [{ title, target, risk, edit }];
}

/** For a value that is thrown away: the declaration takes its place. */
export function offerToAssign(context: ActionContext, title: string, value: tree.Expression): Offer[] {
  const { model } = context;
  const statement = value.parent?.kind === "ExpressionStatement" ? value.parent : undefined;
  if (statement && !standsAsStatement(statement)) return [];
  const type = localTypeFor(model, value, value);
  if (typeof type === "string") return refused(context, title, value, type);
  const edit = (change: ChangeBuilder, { input }: EditRequest): void => {
    const name = change.newName(input.name ?? freeLocalName(model, namesForValue(model, value), value));
    const declaration = code`${type} ${name} = ${value};`;
    change.replace(statement ?? value, statement ? declaration : block(declaration));
  };
  return [{ title, target: value, edit }];
}
