// Names for a variable that holds an expression, with what its operator says of it.
import type { Model } from "../model/model.ts";
import { isBoolean, isNumeric } from "../model/types/conversions.ts";
import { skipParentheses, withParentheses } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { nameOfCondition, nameOfDecision } from "./condition-names.ts";
import { typeToHold } from "./declared-type.ts";
import { nameFromUse, nameOfResult, namesForType } from "./names.ts";
import { roleOf } from "./role-names.ts";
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
  pad: "padded",
  escape: "escaped",
  unescape: "unescaped",
  convert: "converted",
  translate: "translated",
  sort: "sorted",
  merge: "merged",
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

/** Tests that are half a phrase without their argument. */
const NEEDS_OBJECT = /^(?:startsWith|endsWith|contains|containsKey|has|isSet|equals|equalsIgnoreCase)$/;

/** Candidates, best first. */
export function namesForValue(model: Model, expression: tree.Expression): string[] {
  const value = skipParentheses(expression);
  const outer = withParentheses(value);
  const { parent } = outer;
  const method = value.kind === "MethodInvocation" ? value.name.text : "";
  const isThrown = parent?.kind === "ThrowStatement";
  const isReturned = parent?.kind === "ReturnStatement";
  const isTest = isBoolean(model.typeOf(value)) && value.kind !== "Literal" && value.kind !== "Name";
  const question = isTest ? nameOfCondition(model, value) : undefined;
  const names = [
    NEEDS_OBJECT.test(method) ? question : undefined,
    Object.hasOwn(RESULTS, method)
      ? RESULTS[method]
      : nameOfResult(model, value)?.replace(/(?<=.)(?<!Any|All)(?:For|Of|From|At)$/, ""),
    nameFromUse(model, outer),
    parent?.kind === "ArrayAccess" && parent.index === outer ? "index" : undefined,
    descriptionOf(model, value),
    question,
    isTest ? nameOfDecision(value) : undefined,
    isTest && !isReturned ? "condition" : undefined,
    isThrown ? "exception" : undefined,
    ...namesForType(typeToHold(model, value)).map((name) =>
      isReturned && (name === "value" || name === "flag") ? "result" : name,
    ),
  ];
  return names.filter((name): name is string => Boolean(name));
}

function descriptionOf(model: Model, value: tree.Expression): string | undefined {
  if (value.kind === "Literal" || (value.kind === "Unary" && value.operand.kind === "Literal")) {
    const text = constantTextOf(model, value);
    const name = text === undefined ? undefined : nameOfText(text);
    if (name && name.length > 2) return name;
    // The role of a value that is assigned or returned is the name of something else.
    return withParentheses(value).parent?.kind === "Binary" ? roleOf(model, value) : undefined;
  }
  if (value.kind === "Cast" && value.type.kind === "PrimitiveType") {
    return descriptionOf(model, skipParentheses(value.operand));
  }
  return value.kind === "Binary" && isNumeric(model.typeOf(value)) ? ARITHMETIC[value.operator] : undefined;
}
