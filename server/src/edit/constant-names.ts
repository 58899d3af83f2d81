// Names for a constant, from what it says or what it is used for.
import type { Model } from "../model/model.ts";
import { isInvocation, skipParentheses, withParentheses } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { closest } from "../syntax/walk.ts";
import { camelCase, capitalize, nameFromUse, namesForType, ownName } from "./names.ts";
import { constantTextOf, nameOfText } from "./text-names.ts";
import { namesForValue } from "./value-names.ts";

/** Candidates in camel case, best first, for `freeFieldName`. */
export function namesForConstant(model: Model, expression: tree.Expression): string[] {
  const value = model.constantOf(expression);
  const type = model.typeOf(expression);
  const text = constantTextOf(model, expression);
  const role = roleOf(model, withParentheses(expression));
  if (value === undefined) {
    const isFactory =
      expression.kind === "MethodInvocation" && /^(?:compile$|of|for|comparing)/.test(expression.name.text);
    return isFactory ? namesForType(type) : namesForValue(model, expression);
  }
  const names = typeof text === "string" ? [nameOfText(text), role, "text"] : [role, "value"];
  return names.filter((name) => name !== undefined);
}

/** What the value is given to, or measured against. */
function roleOf(model: Model, value: tree.Expression): string | undefined {
  const { parent } = value;
  const prefixed = (prefix: string, name: string | undefined): string | undefined =>
    name && name.length > 1 ? prefix + capitalize(name) : undefined;
  if (parent && isInvocation(parent)) return nameFromUse(model, value);
  switch (parent?.kind) {
    case "VariableDeclarator":
      return prefixed("initial", camelCase(parent.name.text));
    case "Assignment":
      return parent.operator === "=" ? ownName(parent.left) : "step";
    case "ElementValuePair":
      return parent.name?.text ?? (parent.parent as tree.Annotation).type.name.text;
    case "ArrayCreation":
      return "length";
    case "ArrayAccess":
      return "index";
    case "ReturnStatement": {
      const method = closest(parent, "MethodDeclaration", "Lambda");
      return method?.kind === "MethodDeclaration"
        ? method.name.text.replace(/^(?:get|is)(?=\p{Lu})/u, "")
        : undefined;
    }
    case "Binary":
      return roleAsOperand(parent, value);
    default:
      return undefined;
  }
}

const OPERAND_ROLES: Partial<Record<tree.BinaryOperator, string>> = {
  "*": "factor",
  "/": "divisor",
  "%": "modulus",
  "&": "mask",
  "+": "offset",
  "-": "offset",
  "<<": "shift",
  ">>": "shift",
  ">>>": "shift",
};

function roleAsOperand({ left, right, operator }: tree.Binary, value: tree.Expression): string | undefined {
  const other = ownName(skipParentheses(value === left ? right : left)) ?? "";
  const subject = other.length > 1 ? other.replace(/Of$/, "") : "";
  if (/^[<>]=?$/.test(operator)) return camelCase(`${subject} limit`);
  if (/^[!=]=$/.test(operator)) return subject ? camelCase(`expected ${subject}`) : undefined;
  return value === right || operator === "*" ? OPERAND_ROLES[operator] : undefined;
}
