// Operators, lambdas and patterns (JLS 15.14 to 15.27, 14.30).
import { BINARY_PRECEDENCE, Precedence } from "../precedence.ts";
import type * as tree from "../tree.ts";
import { parseParameter } from "./declarations.ts";
import { isCast, isLambda, isPattern } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { parsePrimary } from "./primaries.ts";
import { parseBlock, parseSwitch } from "./statements.ts";
import { parseLocalType, parseModifiers, parseType } from "./types.ts";

const ASSIGNMENT_OPERATORS: ReadonlySet<string> = new Set(
  "= *= /= %= += -= <<= >>= >>>= &= ^= |=".split(" "),
);
const PREFIX_OPERATORS: ReadonlySet<string> = new Set(["+", "-", "~", "!", "++", "--"]);

export function parseExpression(p: Parser): tree.Expression {
  return p.nested(parseAssignment);
}

function parseAssignment(p: Parser): tree.Expression {
  const left = parseConditional(p);
  const operator = peekOperator(p);
  if (!ASSIGNMENT_OPERATORS.has(operator)) return left;
  const operatorSpan = consumeOperator(p, operator);
  const right = parseExpression(p);
  return {
    kind: "Assignment",
    start: left.start,
    end: p.end,
    parent: undefined,
    left,
    operator: operator as tree.AssignmentOperator,
    operatorSpan,
    right,
  };
}

export function parseConditional(p: Parser): tree.Expression {
  const condition = parseBinary(p, Precedence.Or);
  if (!p.accept("?")) return condition;
  const whenTrue = parseExpression(p);
  p.expect(":");
  const whenFalse = p.nested(parseConditional);
  return {
    kind: "Conditional",
    start: condition.start,
    end: p.end,
    parent: undefined,
    condition,
    whenTrue,
    whenFalse,
  };
}

function parseBinary(p: Parser, least: Precedence): tree.Expression {
  for (let left = parseUnary(p); ;) {
    if (p.at("instanceof") && least <= Precedence.Relational) {
      p.next();
      const test = isPattern(p) ? parsePattern(p) : parseType(p);
      left = { kind: "InstanceOf", start: left.start, end: p.end, parent: undefined, operand: left, test };
      continue;
    }
    const operator = peekOperator(p);
    if (!isBinaryOperator(operator) || BINARY_PRECEDENCE[operator] < least) return left;
    const operatorSpan = consumeOperator(p, operator);
    const right = parseBinary(p, BINARY_PRECEDENCE[operator] + 1);
    left = {
      kind: "Binary",
      start: left.start,
      end: p.end,
      parent: undefined,
      left,
      operator,
      operatorSpan,
      right,
    };
  }
}

function isBinaryOperator(text: string): text is tree.BinaryOperator {
  return Object.hasOwn(BINARY_PRECEDENCE, text);
}

/** The scanner leaves each `>` alone, for the sake of type arguments: here they join up again. */
function peekOperator(p: Parser): string {
  if (p.token.kind !== "operator") return "";
  let text = p.token.text;
  while ((text === ">" || text === ">>") && p.peek(text.length).start === p.peek(text.length - 1).end) {
    const next = p.peek(text.length).text;
    if (!next.startsWith(">")) break;
    text += next;
  }
  return text;
}

function consumeOperator(p: Parser, operator: string): tree.Span {
  const start = p.start;
  for (let length = 0; length < operator.length;) length += p.next().text.length;
  return p.span(start);
}

function parseUnary(p: Parser): tree.Expression {
  const start = p.start;
  if (p.token.kind === "operator" && PREFIX_OPERATORS.has(p.token.text)) {
    const operator = p.next().text as tree.UnaryOperator;
    const operand = p.nested(parseUnary);
    return { kind: "Unary", start, end: p.end, parent: undefined, operator, isPostfix: false, operand };
  }
  if (isLambda(p)) return parseLambda(p);
  if (p.at("(") && isCast(p)) return parseCast(p);
  if (p.at("switch")) return parseSwitch(p, "SwitchExpression");
  let operand = parsePrimary(p);
  while (p.at("++") || p.at("--")) {
    const operator = p.next().text as tree.UnaryOperator;
    operand = { kind: "Unary", start, end: p.end, parent: undefined, operator, isPostfix: true, operand };
  }
  return operand;
}

function parseCast(p: Parser): tree.Cast {
  const start = p.next().start;
  const types = p.separated("&", parseType);
  const type: tree.TypeNode =
    types.length === 1
      ? types[0]
      : { kind: "IntersectionType", start: types[0].start, end: p.end, parent: undefined, types };
  p.expect(")");
  const operand = p.nested(parseUnary);
  return { kind: "Cast", start, end: p.end, parent: undefined, type, operand };
}

function parseLambda(p: Parser): tree.Lambda {
  const start = p.start;
  const { items: parameters, parentheses } = p.at("(")
    ? p.parenthesized(parseLambdaParameter)
    : { items: [parseLambdaParameter(p)], parentheses: undefined };
  const arrow = p.expect("->");
  const body = p.at("{") ? parseBlock(p) : parseExpression(p);
  return { kind: "Lambda", start, end: p.end, parent: undefined, parameters, parentheses, arrow, body };
}

function parseLambdaParameter(p: Parser): tree.Parameter {
  if (!p.isAtIdentifier || ![",", ")", "->"].includes(p.peek(1).text)) return parseParameter(p);
  const name = p.identifier();
  return {
    kind: "Parameter",
    start: name.start,
    end: name.end,
    parent: undefined,
    modifiers: NONE,
    type: undefined,
    isVarargs: false,
    name,
    dimensions: 0,
  };
}

export function parsePattern(p: Parser): tree.Pattern {
  const modifiers = parseModifiers(p);
  const type = p.at("_") ? undefined : parseLocalType(p);
  if (type && p.at("(")) {
    const components = p.parenthesized(() => p.nested(parsePattern)).items;
    return { kind: "RecordPattern", start: type.start, end: p.end, parent: undefined, type, components };
  }
  const name = p.identifier();
  return {
    kind: "TypePattern",
    start: (modifiers[0] ?? type ?? name).start,
    end: p.end,
    parent: undefined,
    modifiers,
    type,
    name,
  };
}

export function parseVariableInitializer(p: Parser): tree.Expression {
  return p.at("{") ? parseArrayInitializer(p, parseVariableInitializer) : parseExpression(p);
}

export function parseArrayInitializer(
  p: Parser,
  parseElement: (p: Parser) => tree.Expression | tree.Annotation,
): tree.ArrayInitializer {
  const start = p.next().start;
  const elements = [];
  if (!p.accept(",")) {
    while (!p.at("}")) {
      elements.push(p.nested(parseElement));
      if (!p.accept(",")) break;
    }
  }
  p.expect("}");
  return { kind: "ArrayInitializer", start, end: p.end, parent: undefined, elements };
}
