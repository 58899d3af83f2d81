import { negate } from "../../edit/negation.ts";
import { introducedWhen } from "../../model/names/pattern-bindings.ts";
import { usesOf } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { isBoolean } from "../../model/types/conversions.ts";
import { isExpression, isStatement, lineNumberOf } from "../../syntax/nodes.ts";
import { selectedExpression, selectedNode } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type { Expression, Node } from "../../syntax/tree.ts";
import type { Action, ActionContext } from "../action.ts";

export const invertCondition: Action = {
  id: "invert-condition",
  kind: "refactor.rewrite.invertCondition",
  description:
    "Replaces a condition by its opposite, which changes what the code does. `<` becomes `>=` between " +
    "integers only, since the two are no opposites where a value may be NaN.",
  example: {
    before: `
      class Range {
          boolean test(int index, int size, double weight) {
              return «index < 0 || index >= size || weight > 1.0»;
          }
      }`,
    after: `
      class Range {
          boolean test(int index, int size, double weight) {
              return index >= 0 && index < size && !(weight > 1.0);
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const condition = conditionAt(context);
    if (!condition) return undefined;
    const heading = { title: "Invert condition", target: condition };
    const refusal = whyBindingIsLost(model, condition);
    if (refusal) return { ...heading, refusal };
    return { ...heading, edit: (change) => change.replace(condition, negate(model, condition)) };
  },
};

/** A boolean expression that is selected exactly, else the whole condition round the selection. */
function conditionAt({ file, selection, model }: ActionContext): Expression | undefined {
  const selected = selection.end > selection.start ? selectedExpression(file, selection) : undefined;
  if (selected && isRead(selected) && contains(selection, selected) && isBoolean(model.typeOf(selected))) {
    return selected.parent?.kind === "Unary" ? selected.parent : selected;
  }
  let found: Expression | undefined;
  for (let node: Node | undefined = selectedNode(file, selection); node; node = node.parent) {
    if (isStatement(node) || node.kind === "Lambda" || node.kind === "ClassBody") break;
    if (!isExpression(node)) continue;
    if (isTested(node)) return node;
    if (isLogical(node)) found = node;
    else if (found && node.kind !== "Parenthesized") break;
  }
  return found;
}

function isRead(expression: Expression): boolean {
  const { parent } = expression;
  if (parent?.kind === "Assignment") return parent.left !== expression;
  return (
    parent?.kind !== "ExpressionStatement" && !(parent && "target" in parent && parent.target === expression)
  );
}

function isTested(expression: Expression): boolean {
  const { parent } = expression;
  if (parent?.kind === "SwitchCase") return parent.guard === expression;
  return parent !== undefined && "condition" in parent && parent.condition === expression;
}

function isLogical(expression: Expression): boolean {
  if (expression.kind === "Binary") return /^(?:&&|\|\||[=!]=|[<>]=?)$/.test(expression.operator);
  return expression.kind === "InstanceOf" || (expression.kind === "Unary" && expression.operator === "!");
}

function whyBindingIsLost(model: Model, condition: Expression): string | undefined {
  for (const pattern of [...introducedWhen(condition, true), ...introducedWhen(condition, false)]) {
    const variable = model.variableOf(pattern);
    const use =
      variable.kind === "local" && usesOf(model, variable).find(({ node }) => !contains(condition, node));
    if (use)
      return `The pattern variable \`${variable.name}\` would be out of scope on line ${lineNumberOf(use.node)}`;
  }
  return undefined;
}
