// Keeping the value that an expression statement throws away.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code } from "../../edit/code.ts";
import { typeToHold } from "../../edit/declared-type.ts";
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import { isExpression, isIncrementOrDecrement } from "../../syntax/nodes.ts";
import { selectedNode, standsAsStatement } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest } from "../action.ts";
import { declareField, homeOfField, isAssignedOnce, nameForField, useOfField } from "./field-home.ts";
import { whyNotAValue } from "./selected-value.ts";
import { offerToAssign } from "./variable.ts";

export const assignToVariable: Action = {
  id: "assign-to-variable",
  kind: "refactor.assign.variable",
  description: "Keeps the result of an expression statement in a new local variable.",
  example: {
    before: `
      class Queue {
          void drop(java.util.Deque<String> tasks) {
              tasks.«»getFirst();
          }
      }`,
    after: `
      class Queue {
          void drop(java.util.Deque<String> tasks) {
              String first = tasks.getFirst();
          }
      }`,
  },
  offer(context) {
    const statement = statementAt(context);
    return (
      statement && offerToAssign(context, "Assign statement to new local variable", statement.expression)
    );
  },
};

export const assignToField: Action = {
  id: "assign-to-field",
  kind: "refactor.assign.field",
  description: "Keeps the result of an expression statement in a new field.",
  example: {
    before: `
      class Clock {
          Clock() {
              System.«»nanoTime();
          }
      }`,
    after: `
      class Clock {
          private final long nanoTime;

          Clock() {
              nanoTime = System.nanoTime();
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const statement = statementAt(context);
    if (!statement) return undefined;
    const value = statement.expression;
    const home = homeOfField(model, value, typeToHold(model, value));
    if (typeof home === "string") return undefined;
    const edit = (change: ChangeBuilder, { input }: EditRequest): void => {
      const name = change.newName(input.name ?? nameForField(context, home, value));
      declareField(change, home, { name, isFinal: isAssignedOnce(home, statement) });
      change.replace(statement, code`${useOfField(context, home, name)} = ${value};`);
    };
    return { title: "Assign statement to new field", target: value, risk: home.risk, edit };
  },
};

/** The statement under the cursor, or just before it, if it computes a value and not merely stores one. */
function statementAt({ file, selection, model }: ActionContext): tree.ExpressionStatement | undefined {
  const isAfterStatement = selection.start === selection.end && file.text[selection.start - 1] === ";";
  const span = isAfterStatement ? { start: selection.start - 1, end: selection.start } : selection;
  const statement = closest(selectedNode(file, span), "ExpressionStatement", "Block", "Lambda", "ClassBody");
  if (statement?.kind !== "ExpressionStatement" || !standsAsStatement(statement)) return undefined;
  const value = statement.expression;
  if (!isExpression(value) || value.kind === "Assignment" || isIncrementOrDecrement(value)) return undefined;
  return isDiscarded(value) && !whyNotAValue(model, value) ? statement : undefined;
}
