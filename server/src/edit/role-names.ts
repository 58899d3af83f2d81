// A literal number says nothing of itself, so it is named for the part that it plays.
import type { Model } from "../model/model.ts";
import { isString } from "../model/types/type.ts";
import { isInvocation, skipParentheses, textOf, withParentheses } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { closest } from "../syntax/walk.ts";
import { camelCase, nameFromUse, ownName, singular, subjectOf } from "./names.ts";

/** What the value is given to, or measured against. */
export function roleOf(model: Model, expression: tree.Expression): string | undefined {
  const value = withParentheses(expression);
  const { parent } = value;
  if (parent && isInvocation(parent)) return nameFromUse(model, value);
  switch (parent?.kind) {
    case "Unary":
    case "Cast":
    case "Conditional":
      return roleOf(model, parent);
    case "VariableDeclarator":
      return parent.parent?.parent?.kind === "ForStatement" ? "start" : prefixed("initial", parent.name.text);
    case "Assignment":
      return parent.operator === "="
        ? ownName(parent.left)
        : /^[-+]=$/.test(parent.operator)
          ? "step"
          : OPERAND_ROLES[parent.operator.slice(0, -1)];
    case "ElementValuePair":
      return parent.name?.text ?? (parent.parent as tree.Annotation).type.name.text;
    case "ArrayCreation":
      return "length";
    case "ArrayAccess":
      return "index";
    case "ArrayInitializer":
      return singular(camelCase(closest(parent, "VariableDeclarator")?.name.text ?? ""));
    case "SwitchCase":
      return roleAsLabel(parent, value);
    case "ReturnStatement":
      return roleAsResult(parent);
    case "Binary":
      return roleAsOperand(model, parent, value);
    default:
      return undefined;
  }
}

function prefixed(prefix: string, name: string): string | undefined {
  return name.length > 1 ? camelCase(`${prefix} ${name}`) : undefined;
}

/** The underscore keeps the number a word of its own: `STATUS_404`. */
function roleAsLabel(label: tree.SwitchCase, value: tree.Expression): string {
  const subject = subjectOf(closest(label, "SwitchStatement", "SwitchExpression")?.selector) ?? "code";
  return /^\d+$/.test(textOf(value)) ? `${subject}_${textOf(value)}` : subject;
}

function roleAsResult(statement: tree.ReturnStatement): string | undefined {
  const method = closest(statement, "MethodDeclaration", "Lambda");
  if (method?.kind !== "MethodDeclaration") return undefined;
  const { text } = method.name;
  const property = /^(?:get|is)(\p{Lu}.*)/u.exec(text)?.[1];
  return camelCase(property ?? `${text} result`);
}

const OPERAND_ROLES: Readonly<Partial<Record<string, string>>> = {
  "*": "factor",
  "/": "divisor",
  "%": "modulus",
  "&": "mask",
  "|": "bits",
  "^": "mask",
  "+": "offset",
  "-": "offset",
  "<<": "shift",
  ">>": "shift",
  ">>>": "shift",
};

function roleAsOperand(model: Model, operation: tree.Binary, value: tree.Expression): string | undefined {
  const { left, right, operator } = operation;
  if (isString(model.typeOf(operation))) return value === left ? "prefix" : "suffix";
  const other = ownName(skipParentheses(value === left ? right : left)) ?? "";
  const subject = other.length > 2 ? other.replace(/Of$/, "") : "";
  if (/^[<>]=?$/.test(operator)) return camelCase(`${subject} limit`);
  if (/^[!=]=$/.test(operator)) return camelCase(`expected ${subject}`);
  return value === right || /^[*&|^+]$/.test(operator) ? OPERAND_ROLES[operator] : undefined;
}
