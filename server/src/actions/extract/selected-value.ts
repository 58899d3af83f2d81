// The expression that the user means to extract, and whether a variable could stand in its place at all.
import { quote } from "../../model/effects/obstacle.ts";
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import { takesResultTypeFromPlace } from "../../model/expressions/signature-polymorphism.ts";
import { accessOf, usesOf } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { isExpression, lineNumberOf, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import { selectedExpression } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import type { ActionContext, Offer } from "../action.ts";

/** Without parentheses. A cursor on a mere name, or on `null`, means the expression that it is a part of. */
export function selectedValue({ file, selection, model }: ActionContext): tree.Expression | undefined {
  const selected = selectedExpression(file, selection);
  if (!selected || selected.kind === "Erroneous") return undefined;
  let value = skipParentheses(selected);
  const isCursor = selection.start === selection.end;
  if (isCursor) {
    while (isMereName(model, value)) {
      const { parent } = withParentheses(value);
      if (!parent || !isExpression(parent) || parent.kind === "Lambda") return undefined;
      value = parent;
    }
    if (value.kind === "Assignment" || model.typeOf(value).kind === "void") return undefined;
  }
  const { parent } = value;
  if (value.kind === "ArrayInitializer" && parent?.kind === "ArrayCreation") return parent;
  const isNegated = value.kind === "Literal" && parent?.kind === "Unary" && parent.operator === "-";
  return isNegated && isCursor ? parent : withNeededSign(value);
}

function isMereName(model: Model, value: tree.Expression): boolean {
  if (value.kind === "Literal") return value.literalKind === "null";
  if (value.kind !== "FieldAccess") return ["Name", "This", "Super"].includes(value.kind);
  const { kind } = model.symbolOf(value);
  return kind === "class" || kind === "package";
}

/** 2147483648 is an `int` only after a minus. */
export function withNeededSign(value: tree.Expression): tree.Expression {
  const needsSign =
    value.kind === "Literal" &&
    /^(?:2147483648|9223372036854775808[lL])$/.test(value.text.replaceAll("_", ""));
  return needsSign && value.parent?.kind === "Unary" ? value.parent : value;
}

export function hasSelection({ selection }: ActionContext): boolean {
  return selection.start < selection.end;
}

/** A refusal is shown to a user who has selected the code, or who asks for the menu. */
export function refused(context: ActionContext, title: string, target: tree.Span, refusal: string): Offer[] {
  return hasSelection(context) || context.isInvoked ? [{ title, target, refusal }] : [];
}

/** Why no variable can take the expression's place, wherever it is declared. */
export function whyNotAValue(model: Model, value: tree.Expression): string | undefined {
  const { parent } = withParentheses(value);
  const problem = fileOf(value).problemsIn(value).at(0);
  if (problem) return `Fix the syntax error on line ${fileOf(value).lineOf(problem.start) + 1} first`;
  if (accessOf(value) !== "read") return `${quote(value)} is assigned to on line ${lineNumberOf(value)}`;
  if (value.kind === "Super") return "`super` is not a value";
  if (value.kind === "Name" || value.kind === "FieldAccess") {
    const { kind } = model.symbolOf(value);
    if (kind === "class" || kind === "package" || kind === "typeVariable")
      return `${quote(value)} is not a value`;
  }
  if (model.typeOf(value).kind === "void") return `${quote(value)} returns no value`;
  const isLabel = parent?.kind === "SwitchCase" && parent.guard !== withParentheses(value);
  if ((isLabel || isElementValue(value)) && model.constantOf(value) === undefined) {
    return `Only a constant of a primitive type or a string can be named in ${isLabel ? "a `case` label" : "an annotation"}`;
  }
  if ((parent?.kind === "Cast" || isDiscarded(value)) && takesResultTypeFromPlace(model, value)) {
    return `The type that ${quote(value)} returns depends on where the call stands`;
  }
  return whyPatternIsNeeded(model, value);
}

function isElementValue(value: tree.Expression): boolean {
  const holder = closest(value, "Annotation", "Block", "ClassBody", "MethodDeclaration");
  return holder?.kind === "Annotation" || holder?.kind === "MethodDeclaration";
}

function whyPatternIsNeeded(model: Model, value: tree.Expression): string | undefined {
  for (const pattern of findAll(value, "TypePattern")) {
    const variable = model.variableOf(pattern);
    const use =
      variable.kind === "local" && usesOf(model, variable).find(({ node }) => !contains(value, node));
    if (use) return `The pattern declares \`${variable.name}\`, which line ${lineNumberOf(use.node)} needs`;
  }
  return undefined;
}
