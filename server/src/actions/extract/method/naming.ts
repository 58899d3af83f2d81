// Names for the new method, from what the code says about itself.
import { camelCase, capitalize, namesForExpression, namesForType, wordsOf } from "../../../edit/names.ts";
import { extentOf } from "../../../edit/extent.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { isBoolean } from "../../../model/types/conversions.ts";
import { isString, type Type } from "../../../model/types/type.ts";
import { oneOf } from "../../../syntax/name-pattern.ts";
import { isExpression, isLoop, skipParentheses, textOf, withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, fileOf, findAll, walk } from "../../../syntax/walk.ts";
import { valueOf } from "./exits.ts";
import type { Extraction } from "./extraction.ts";
import { nounsFor } from "./record.ts";

type Candidate = string | undefined;

/** Best first. */
export function namesForMethod(model: Model, extraction: Extraction): string[] {
  const { fragment, resultType } = extraction;
  const fallback = resultType.kind === "void" ? "process" : phrase("compute", namesForType(resultType).at(0));
  const own = fragment.expression
    ? namesForValue(model, fragment.expression, extraction)
    : namesForStatements(model, extraction);
  return [nameFromComment(fragment.statements), ...own, fallback].filter((name) => name !== undefined);
}

function phrase(verb: string, noun: Candidate, rest = ""): Candidate {
  if (!noun) return undefined;
  return wordsOf(noun)[0] === verb ? camelCase(noun) : verb + capitalize(camelCase(noun)) + rest;
}

const COMMANDS = oneOf(`
  add append apply bind build calculate change check clean clear close collect compare compute convert
  copy count create decode delete draw encode extract fill filter find flush get handle init initialize
  insert join load log make merge move notify open parse pop print process push put read register remove
  replace report reset resolve restore save send set skip sort split start stop store sum swap trim update
  validate verify wait wrap write
`);

/** `// Print the header` gives `printHeader`. */
function nameFromComment(statements: readonly tree.Statement[]): Candidate {
  const first = statements.at(0);
  if (!first) return undefined;
  const comments = fileOf(first).commentsIn({ start: extentOf(first).start, end: first.start });
  const text =
    comments.length === 1
      ? /^\/[/*]+\s*([a-z ]+?)[.:]?\s*(?:\*\/)?$/i.exec(comments[0].text)?.[1]
      : undefined;
  const words = wordsOf(text ?? "").filter((word) => !/^(?:the|an?)$/.test(word));
  return words.length >= 2 && words.length <= 4 && COMMANDS.test(words[0])
    ? camelCase(words.join(" "))
    : undefined;
}

function namesForStatements(model: Model, extraction: Extraction): Candidate[] {
  const { exit, output, fragment, host, resultType } = extraction;
  const { statements } = fragment;
  const last = statements[statements.length - 1];
  if (output) return namesForOutput(output, extraction);
  switch (exit.kind) {
    case "plain":
      return [
        ...statements.toSorted((a, b) => weightOf(b) - weightOf(a)).map((each) => nameForEffect(model, each)),
        phrase("do", callerName(host.member)),
      ];
    case "flag":
      return [JUMP_TESTS[exit.taken[0].kind]];
    case "field":
      return verbsFor(exit.assignments[0].right, resultType).map((verb) => phrase(verb, exit.field.name));
    case "record":
      return [phrase("compute", nounsFor(extraction.outputs)[0])];
    case "throw":
      return [phrase("create", namesForType(resultType).at(-1))];
    case "nullFlag":
    case "nullable":
      return [phrase("find", namesForType(resultType).at(0))];
    default: {
      const value = exit.jumps.length === 1 && exit.jumps[0] === last ? valueOf(exit.jumps[0]) : undefined;
      return [
        ...(value ? namesForValue(model, value, extraction) : []),
        phrase("do", callerName(host.member)),
      ];
    }
  }
}

function callerName(member: tree.Node): Candidate {
  return member.kind === "MethodDeclaration" && member.resultType ? member.name.text : undefined;
}

function namesForOutput(output: LocalSymbol, { parameters, fragment }: Extraction): Candidate[] {
  const noun = output.name.length > 2 ? output.name : namesForType(output.type).at(0);
  if (isBoolean(output.type)) return [asQuestion(output.name), phrase("check", noun)];
  if (parameters.includes(output)) return [phrase("update", noun)];
  const { declaration } = output;
  const isOwn =
    declaration.kind === "VariableDeclarator" && fragment.nodes.some((each) => each === declaration.parent);
  return verbsFor(isOwn ? declaration.initializer : undefined, output.type).map((verb) => phrase(verb, noun));
}

function asQuestion(name: string): Candidate {
  return /^(?:is|has|can|should|was|needs|contains)\p{Lu}/u.test(name) ? name : phrase("is", name);
}

function verbsFor(value: tree.Expression | undefined, type: Type): string[] {
  const kind = value && skipParentheses(value).kind;
  if (kind && /Creation|Initializer|Lambda|Reference/.test(kind)) return ["create", "new"];
  if (value?.kind === "Binary" && isString(type)) return ["format", "build"];
  const isLookUp =
    kind === "MethodInvocation" || kind === "FieldAccess" || kind === "ArrayAccess" || kind === "Cast";
  return isLookUp ? ["get", "compute"] : [type.kind === "primitive" || kind ? "compute" : "get", "determine"];
}

function namesForValue(model: Model, value: tree.Expression, { resultType, host }: Extraction): Candidate[] {
  if (resultType.kind === "void") return [nameForExpressionEffect(model, value)];
  const { parent } = withParentheses(value);
  const variable =
    parent?.kind === "VariableDeclarator" && parent.name.text.length > 2 ? parent.name.text : undefined;
  if (isBoolean(resultType)) {
    return [
      variable && asQuestion(variable),
      nameFromBranch(model, value),
      nameForCondition(value),
      "isSatisfied",
    ];
  }
  const call = skipParentheses(value);
  const isCommand =
    call.kind === "MethodInvocation" && COMMANDS.test(verbOfCall(call)) && verbOfCall(call) !== "get";
  const command = isCommand && !variable ? nameForExpressionEffect(model, call) : undefined;
  const isReturned = parent?.kind === "ReturnStatement" && !closest(parent, "Lambda");
  const property = isReturned ? /^get(\p{Lu}.*)/u.exec(callerName(host.member) ?? "")?.[1] : undefined;
  const nouns = [variable, property, ...namesForExpression(model, value)].filter(
    (noun) => noun && noun.length > 1,
  );
  const verbs = verbsFor(value, resultType);
  const phrases = nouns.flatMap((noun) =>
    verbs.map((verb) => phrase(verb, noun === "value" ? (subjectOf(value) ?? noun) : noun)),
  );
  return [command, ...phrases];
}

/** A test of several parts is best named for what it decides: `shouldFlushBuffer`. */
function nameFromBranch(model: Model, condition: tree.Expression): Candidate {
  const { parent } = withParentheses(condition);
  if (condition.kind !== "Binary" || (condition.operator !== "&&" && condition.operator !== "||"))
    return undefined;
  if (parent && isLoop(parent)) return "shouldContinue";
  if (parent?.kind !== "IfStatement") return undefined;
  const { thenBranch } = parent;
  const first = thenBranch.kind === "Block" ? thenBranch.statements.at(0) : thenBranch;
  if (first?.kind === "ThrowStatement") return "isInvalid";
  return (
    first &&
    (JUMP_TESTS[first.kind] ?? phrase("should", nameForEffect(model, first)?.replace(/^do(?=\p{Lu})/u, "")))
  );
}

const JUMP_TESTS: Partial<Record<tree.NodeKind, string>> = {
  ContinueStatement: "shouldSkip",
  BreakStatement: "shouldStop",
  ReturnStatement: "shouldReturn",
};

const COMPARISONS: Readonly<Record<string, string>> = {
  "<": "Below",
  "<=": "AtMost",
  ">": "Above",
  ">=": "AtLeast",
  "==": "EqualTo",
  "!=": "Not",
};

function nameForCondition(outer: tree.Expression): Candidate {
  const condition = skipParentheses(outer);
  if (condition.kind === "Unary") {
    const { operand } = condition;
    const positive = operand.kind === "Name" ? asQuestion(operand.text) : nameForCondition(operand);
    if (!positive || positive.startsWith("check")) return undefined;
    return /^(?:is|has)\p{Lu}/u.test(positive)
      ? positive.replace(/^is/, "isNot").replace(/^has/, "lacks")
      : `not${capitalize(positive)}`;
  }
  if (condition.kind === "InstanceOf")
    return phrase("is", findAll(condition.test, "ClassType").at(0)?.name.text);
  if (condition.kind === "MethodInvocation") {
    const [verb, ...rest] = wordsOf(condition.name.text);
    if (verb === "is" || verb === "has")
      return phrase(verb, subjectOf(condition.target), capitalize(camelCase(rest.join(" "))));
    return phrase(camelCase(condition.name.text), subjectOf(condition.arguments.at(0) ?? condition.target));
  }
  if (condition.kind === "Binary" && Object.hasOwn(COMPARISONS, condition.operator)) {
    const { left, operator, right } = condition;
    if (textOf(right) === "null")
      return operator === "=="
        ? phrase("is", subjectOf(left) ?? "value", "Null")
        : phrase("has", subjectOf(left) ?? "value");
    const other = textOf(right) === "0" ? "zero" : subjectOf(right);
    if (other)
      return phrase(
        "is",
        subjectOf(left) ?? "value",
        (operator === "==" && other === "zero" ? "" : COMPARISONS[operator]) + capitalize(camelCase(other)),
      );
  }
  return phrase("check", subjectOf(condition));
}

/** The first variable or property that the code speaks of. */
function subjectOf(root: tree.Node | undefined): Candidate {
  if (!root) return undefined;
  let subject: Candidate;
  walk(root, (node) => {
    if (subject) return false;
    if (node.kind === "MethodInvocation") subject = /^get(\p{Lu}.*)/u.exec(node.name.text)?.[1];
    const name = node.kind === "Name" ? node.text : node.kind === "FieldAccess" ? node.name.text : undefined;
    if (name && name.length > 1 && !/^\p{Lu}.*\p{Ll}/u.test(name)) subject = name;
    return true;
  });
  return subject;
}

/** What a sequence is about: its largest statement, unless that only declares. */
function weightOf(statement: tree.Statement): number {
  return statement.kind === "LocalVariableDeclaration" ? 0 : statement.end - statement.start;
}

function nameForEffect(model: Model, statement: tree.Statement): Candidate {
  if (statement.kind === "EnhancedForStatement")
    return phrase(verbOfLoop(statement), subjectOf(statement.iterable));
  if (statement.kind === "SwitchStatement") return phrase("handle", subjectOf(statement.selector));
  if (statement.kind === "AssertStatement") return phrase("check", subjectOf(statement.condition));
  if (statement.kind === "ThrowStatement") return "fail";
  const steps = findAll(statement, "ExpressionStatement", "ThrowStatement").filter(
    (each) => !(each.parent && isLoop(each.parent) && each.parent.body !== each),
  );
  const first = steps.at(0);
  if (first?.kind === "ExpressionStatement") return nameForExpressionEffect(model, first.expression);
  return statement.kind === "IfStatement" ? phrase("check", subjectOf(statement.condition)) : undefined;
}

function verbOfLoop({ body }: tree.EnhancedForStatement): string {
  const steps = findAll(body, "ExpressionStatement");
  const only = steps.length === 1 ? steps[0].expression : undefined;
  return only?.kind === "MethodInvocation" ? verbOfCall(only) : "process";
}

function verbOfCall({ name: { text } }: tree.MethodInvocation): string {
  if (text.startsWith("print")) return "print";
  return /^(?:trace|debug|info|warn|warning|error|severe|fine)$/.test(text)
    ? "log"
    : (wordsOf(text).at(0) ?? "process");
}

function nameForExpressionEffect(model: Model, expression: tree.Node): Candidate {
  if (expression.kind === "Assignment") return phrase("update", subjectOf(expression.left));
  if (expression.kind === "Unary")
    return phrase(expression.operator === "++" ? "increment" : "decrement", subjectOf(expression));
  if (expression.kind !== "MethodInvocation") {
    return isExpression(expression)
      ? phrase("create", namesForType(model.typeOf(expression)).at(-1))
      : undefined;
  }
  const verb = verbOfCall(expression);
  // `forEach` and `ifPresent` say nothing of what is done.
  if (verb === "for" || verb === "if") return phrase("process", subjectOf(expression.target));
  if (verb !== "print" && wordsOf(expression.name.text).length > 1) {
    return expression.target ? expression.name.text : phrase("do", expression.name.text);
  }
  const argument = expression.arguments.map(subjectOf).findLast(Boolean);
  const isOutput = verb === "print" || verb === "log";
  return phrase(verb, argument ?? (isOutput ? "message" : subjectOf(expression.target)));
}
