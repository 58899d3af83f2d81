// Names that ask what a test asks: `hasParent`, `isCountZero`, `isOutOfRange`.
import type { Model } from "../model/model.ts";
import { isLoop, skipParentheses, textOf, withParentheses } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { findAll } from "../syntax/walk.ts";
import { camelCase, subjectOf, wordsOf } from "./names.ts";
import { constantTextOf, nameOfText } from "./text-names.ts";

const QUESTION = /^(?:is|has|can|should|was|needs|contains)\p{Lu}|\p{Ll}(?:Is|Has)\p{Lu}/u;

export function asQuestion(name: string): string {
  return QUESTION.test(name) ? name : joined("is", name);
}

function joined(...words: (string | undefined)[]): string {
  return camelCase(words.join(" "));
}

/** Undefined where the code gives no hint. */
export function nameOfCondition(model: Model, expression: tree.Expression): string | undefined {
  const condition = skipParentheses(expression);
  switch (condition.kind) {
    case "Name":
      return asQuestion(condition.text);
    case "FieldAccess":
      return asQuestion(condition.name.text);
    case "Unary": {
      const positive = nameOfCondition(model, condition.operand);
      return positive && negated(positive);
    }
    case "InstanceOf": {
      const type = findAll(condition.test, "ClassType").at(0);
      return type && `is${type.name.text}`;
    }
    case "MethodInvocation":
      return nameOfQuery(model, condition);
    case "Binary":
      return condition.operator === "&&" || condition.operator === "||"
        ? nameOfCompound(model, condition)
        : nameOfComparison(model, condition);
    default:
      return undefined;
  }
}

function negated(name: string): string {
  const [verb, ...rest] = wordsOf(name);
  if (verb === "has") return joined("lacks", ...rest);
  if (verb === "can") return joined("cannot", ...rest);
  if (verb === "is" && rest[0] === "not") return joined(verb, ...rest.slice(1));
  if (verb === "is" && /^(?:empty|null|blank|set)$/.test(rest.at(-1) ?? ""))
    return joined(verb, ...rest.toSpliced(-1, 0, "not"));
  return /^(?:is|should|was)$/.test(verb) ? joined(verb, "not", ...rest) : joined("not", name);
}

/** What a string says, or what other code speaks of. */
export function topicOf(model: Model, expression: tree.Expression | undefined): string | undefined {
  const text = expression?.kind === "Literal" ? constantTextOf(model, expression) : undefined;
  return text === undefined ? subjectOf(expression) : nameOfText(text);
}

function nameOfQuery(model: Model, call: tree.MethodInvocation): string | undefined {
  const { text } = call.name;
  const [verb, ...rest] = wordsOf(text);
  const subject = subjectOf(call.target);
  const argument = topicOf(model, call.arguments.at(0));
  const literal = call.target?.kind === "Literal" ? topicOf(model, call.target) : undefined;
  if (verb === "equals") return joined("is", literal ?? argument ?? subject ?? "equal");
  if (verb === "is" && rest.length === 1) return joined(verb, subject ?? argument, ...rest);
  if (verb === "get") return rest.length > 0 ? joined("is", ...rest) : undefined;
  const takesObject = rest.length === 0 || /^(?:with|key|all)$/.test(rest[rest.length - 1]);
  return takesObject ? joined(text, argument ?? subject) : text;
}

const SIGNS: Partial<Record<tree.BinaryOperator, string>> = {
  "<": "negative",
  "<=": "not positive",
  ">": "positive",
  ">=": "non negative",
  "==": "zero",
  "!=": "non zero",
};

const RELATIONS: Partial<Record<tree.BinaryOperator, string>> = {
  "<": "below",
  "<=": "at most",
  ">": "above",
  ">=": "at least",
  "==": "",
  "!=": "not",
};

function nameOfComparison(model: Model, comparison: tree.Binary): string | undefined {
  const { left, operator, right } = comparison;
  const relation = RELATIONS[operator];
  if (relation === undefined) return undefined;
  const subject = subjectOf(left);
  if (textOf(right) === "null")
    return operator === "==" ? joined("is", subject, "null") : joined("has", subject ?? "value");
  if (textOf(right) === "0") return nameOfSign(skipParentheses(left), operator);
  if (measuredBy(right) && !measuredBy(left) && (operator === "<" || operator === ">="))
    return operator === "<" ? "isInBounds" : "isOutOfBounds";
  const other = topicOf(model, right);
  if (operator !== "==" && operator !== "!=")
    return joined("is", subject, relation, other && other !== subject ? other : "limit");
  if (isLastIndex(right)) return joined("is", relation, "last");
  const isFixed = right.kind === "Literal" || other === other?.toUpperCase();
  if (other && isFixed) return joined("is", relation, other);
  return joined("is", operator === "==" ? "same" : "other", subject ?? other ?? "value");
}

function isLastIndex(value: tree.Expression): boolean {
  return (
    value.kind === "Binary" &&
    value.operator === "-" &&
    !!measuredBy(value.left) &&
    textOf(value.right) === "1"
  );
}

/** For a comparison with zero. */
function nameOfSign(value: tree.Expression, operator: tree.BinaryOperator): string {
  const isSome = operator === ">" || operator === "!=";
  const measured = measuredBy(value);
  if (measured && (isSome || operator === "=="))
    return joined("is", subjectOf(measured), isSome ? "not empty" : "empty");
  if (value.kind === "Binary" && value.operator === "&" && (isSome || operator === "=="))
    return joined(isSome ? "has" : "lacks", subjectOf(value.right) ?? "bits");
  if (value.kind === "MethodInvocation" && /[iI]ndexOf$/.test(value.name.text) && /^(?:<|>=)$/.test(operator))
    return operator === "<" ? "isMissing" : "isFound";
  return joined("is", subjectOf(value), SIGNS[operator]);
}

/** The `a` of `a.length`, `a.length()` and `a.size()`. */
function measuredBy(value: tree.Expression): tree.Node | undefined {
  const isMember = value.kind === "FieldAccess" || value.kind === "MethodInvocation";
  return isMember && /^(?:length|size)$/.test(value.name.text) ? value.target : undefined;
}

function nameOfCompound(model: Model, condition: tree.Binary): string | undefined {
  const [left, right] = [condition.left, condition.right].map(skipParentheses);
  const isAnd = condition.operator === "&&";
  if (left.kind !== "Binary") return undefined;
  const isBound = (test: tree.Binary): boolean => /^[<>]=?$/.test(test.operator);
  if (right.kind === "Binary" && isBound(left) && isBound(right) && textOf(left.left) === textOf(right.left))
    return isAnd ? "isInRange" : "isOutOfRange";
  // A null check only guards the test that matters.
  const isGuard = isAnd && left.operator === "!=" && textOf(left.right) === "null";
  return isGuard ? nameOfCondition(model, right) : undefined;
}

export const JUMP_TESTS: Partial<Record<tree.NodeKind, string>> = {
  ContinueStatement: "shouldSkip",
  BreakStatement: "shouldStop",
  ReturnStatement: "shouldReturn",
  ThrowStatement: "isInvalid",
};

/** A name for what the condition decides, where that is a jump or another turn of a loop. */
export function nameOfDecision(condition: tree.Expression): string | undefined {
  const { parent } = withParentheses(condition);
  if (parent && isLoop(parent)) return "shouldContinue";
  const first = firstGuardedBy(condition);
  return first && JUMP_TESTS[first.kind];
}

/** The statement that runs first if the condition of an `if` holds. */
export function firstGuardedBy(condition: tree.Expression): tree.Statement | undefined {
  const { parent } = withParentheses(condition);
  if (parent?.kind !== "IfStatement") return undefined;
  return parent.thenBranch.kind === "Block" ? parent.thenBranch.statements.at(0) : parent.thenBranch;
}
