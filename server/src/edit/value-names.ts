// Names for a variable that holds an expression, with what its operator says of it.
import type { Model } from "../model/model.ts";
import { isNumeric } from "../model/types/conversions.ts";
import { skipParentheses, withParentheses } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { typeToHold } from "./declared-type.ts";
import { capitalize, nameFromUse, namesForType, ownName } from "./names.ts";
import { constantTextOf, nameOfText } from "./text-names.ts";

/** Methods that are named for what they do, and not for what they give. */
const RESULTS: Readonly<Record<string, string>> = {
  trim: "trimmed",
  strip: "stripped",
  negate: "negated",
  reverse: "reversed",
  join: "joined",
  replace: "replaced",
  replaceAll: "replaced",
  round: "rounded",
  clamp: "clamped",
  normalize: "normalized",
  resolve: "resolved",
  encode: "encoded",
  decode: "decoded",
  split: "parts",
  indexOf: "index",
  lastIndexOf: "lastIndex",
  compare: "comparison",
  compareTo: "comparison",
  equals: "isEqual",
  keySet: "keys",
  entrySet: "entries",
  multiply: "product",
  subtract: "difference",
  divide: "quotient",
};

const ARITHMETIC: Partial<Record<tree.BinaryOperator, string>> = {
  "+": "sum",
  "-": "difference",
  "*": "product",
  "/": "quotient",
  "%": "remainder",
  "&": "bits",
  "|": "bits",
};

/** Candidates, best first. */
export function namesForValue(model: Model, expression: tree.Expression): string[] {
  const value = skipParentheses(expression);
  const outer = withParentheses(value);
  const { parent } = outer;
  const method = value.kind === "MethodInvocation" ? value.name.text : "";
  const isThrown = parent?.kind === "ThrowStatement";
  const isReturned = parent?.kind === "ReturnStatement";
  const names = [
    Object.hasOwn(RESULTS, method)
      ? RESULTS[method]
      : ownName(value)?.replace(/(?<=.)(?:For|Of|From|At)$/, ""),
    nameFromUse(model, outer),
    parent?.kind === "ArrayAccess" && parent.index === outer ? "index" : undefined,
    descriptionOf(model, value),
    isThrown ? "exception" : undefined,
    ...namesForType(typeToHold(model, value)).map((name) =>
      isReturned && (name === "value" || name === "flag") ? "result" : name,
    ),
  ];
  return names.filter((name): name is string => Boolean(name));
}

function descriptionOf(model: Model, value: tree.Expression): string | undefined {
  if (value.kind === "Literal") {
    const text = constantTextOf(model, value);
    const name = text === undefined ? undefined : nameOfText(text);
    return name && name.length > 2 ? name : undefined;
  }
  if (value.kind === "Cast" && value.type.kind === "PrimitiveType") {
    return descriptionOf(model, skipParentheses(value.operand));
  }
  if (value.kind === "InstanceOf") {
    const type = "type" in value.test ? value.test.type : value.test;
    return type?.kind === "ClassType" ? `is${type.name.text}` : undefined;
  }
  if (value.kind === "Unary" && value.operator === "!") {
    const name = ownName(skipParentheses(value.operand));
    const verb = name && /^(?:is|has|can)(?=\p{Lu})/u.exec(name)?.[0];
    if (verb) return `${verb}${verb === "has" ? "No" : "Not"}${name.slice(verb.length)}`;
    return name && `not${capitalize(name)}`;
  }
  if (value.kind !== "Binary") return undefined;
  if (isNumeric(model.typeOf(value))) return ARITHMETIC[value.operator];
  const { left, operator, right } = value;
  const subject = ownName(skipParentheses(left));
  if (!subject || right.kind !== "Literal" || right.literalKind !== "null") return undefined;
  return operator === "!=" ? `has${capitalize(subject)}` : operator === "==" ? `${subject}IsNull` : undefined;
}
