// Names for the new method, from what the code says about itself.
import {
  asQuestion,
  firstGuardedBy,
  JUMP_TESTS,
  nameOfCondition,
  nameOfDecision,
  topicOf,
} from "../../../edit/condition-names.ts";
import {
  camelCase,
  capitalize,
  namesForType,
  ownName,
  plural,
  subjectOf,
  wordsOf,
} from "../../../edit/names.ts";
import { namesForValue } from "../../../edit/value-names.ts";
import { extentOf } from "../../../edit/extent.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { isBoolean } from "../../../model/types/conversions.ts";
import { displayType } from "../../../model/types/display.ts";
import { isString, type Type } from "../../../model/types/type.ts";
import { oneOf } from "../../../syntax/name-pattern.ts";
import { isExpression, isLoop, skipParentheses, textOf, withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../../syntax/walk.ts";
import { guardOf, valueOf } from "./exits.ts";
import type { Extraction } from "./extraction.ts";
import { nounsFor } from "./record.ts";

type Candidate = string | undefined;

/** Best first. */
export function namesForMethod(model: Model, extraction: Extraction): string[] {
  const { fragment, resultType } = extraction;
  const noun = namesForType(resultType).find((name) => name.length > 1) ?? "value";
  const fallback =
    resultType.kind === "void" ? "process" : isBoolean(resultType) ? "isSatisfied" : phrase("compute", noun);
  const own = fragment.expression
    ? namesForResult(model, fragment.expression, extraction)
    : namesForStatements(model, extraction);
  return [nameFromComment(fragment.statements), ...own, fallback].filter((name) => name !== undefined);
}

function phrase(verb: string, noun: Candidate): Candidate {
  if (!noun) return undefined;
  return wordsOf(noun)[0] === verb ? camelCase(noun) : verb + capitalize(camelCase(noun));
}

const COMMANDS = oneOf(`
  add append apply bind build calculate change check clean clear close collect compare compute convert
  copy count create decode delete draw emit encode extract fill filter find flush get handle init
  initialize insert join load log make merge move notify open parse pop print process push put read
  register remove replace report reset resolve restore save send set skip sort split start stop store sum
  swap trim update validate verify wait wrap write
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
  const { exit, output, fragment, host, parameters, resultType } = extraction;
  const { statements } = fragment;
  const last = statements[statements.length - 1];
  if (output) return namesForOutput(output, extraction);
  switch (exit.kind) {
    case "plain":
      return [
        nameForSeries(statements),
        ...statements.toSorted((a, b) => weightOf(b) - weightOf(a)).map((each) => nameForEffect(model, each)),
        phrase("do", callerName(host.member)),
      ];
    case "flag": {
      const guard = exit.jumps.length === 1 ? guardOf(last, exit.taken) : undefined;
      if (!exit.signal) return [phrase("check", parameters.map(nounFor).at(0)), "canProceed"];
      return [guard && nameOfCondition(model, guard.condition), JUMP_TESTS[exit.taken[0].kind]];
    }
    case "field":
      return verbsFor(exit.assignments[0].right, resultType).map((verb) => phrase(verb, exit.field.name));
    case "record":
      return [phrase("compute", nounsFor(extraction.outputs)[0])];
    case "throw":
      return [phrase("create", namesForType(resultType).at(-1))];
    case "nullFlag":
    case "nullable":
      return [phrase("find", isBoolean(resultType) ? "result" : namesForType(resultType).at(0))];
    default: {
      const value = exit.jumps.length === 1 && exit.jumps[0] === last ? valueOf(exit.jumps[0]) : undefined;
      return [
        ...(value ? namesForResult(model, value, extraction) : []),
        phrase("do", callerName(host.member)),
      ];
    }
  }
}

function callerName(member: tree.Node): Candidate {
  return member.kind === "MethodDeclaration" && member.resultType ? member.name.text : undefined;
}

/** `sb` is a builder, but `x` says more than `value`. */
function nounFor({ name, type }: LocalSymbol): string {
  return name.length > 2 || type.kind === "primitive" ? name : (namesForType(type).at(0) ?? name);
}

function namesForOutput(output: LocalSymbol, { parameters, fragment }: Extraction): Candidate[] {
  const noun = nounFor(output);
  if (isBoolean(output.type)) return [asQuestion(output.name), phrase("check", noun)];
  if (parameters.includes(output)) return [phrase("update", noun)];
  const { declaration } = output;
  const isOwn =
    declaration.kind === "VariableDeclarator" && fragment.nodes.some((each) => each === declaration.parent);
  return verbsFor(isOwn ? declaration.initializer : undefined, output.type).map((verb) => phrase(verb, noun));
}

function verbsFor(value: tree.Expression | undefined, type: Type): string[] {
  const kind = value && skipParentheses(value).kind;
  if (kind && /Creation|Initializer|Lambda|Reference/.test(kind)) return ["create", "new"];
  if (value?.kind === "Binary" && isString(type)) return ["format", "build"];
  const isLookUp =
    kind === "MethodInvocation" || kind === "FieldAccess" || kind === "ArrayAccess" || kind === "Cast";
  return isLookUp ? ["get", "compute"] : [type.kind === "primitive" || kind ? "compute" : "get", "determine"];
}

function namesForResult(model: Model, value: tree.Expression, { resultType, host }: Extraction): Candidate[] {
  if (resultType.kind === "void") return [nameForExpressionEffect(model, value)];
  const { parent } = withParentheses(value);
  const local = parent?.kind === "VariableDeclarator" ? parent.name.text : undefined;
  const assigned =
    parent?.kind === "Assignment" && parent.operator === "=" ? ownName(parent.left) : undefined;
  const variable = [local, assigned].find((name) => name && name.length > 2);
  if (isBoolean(resultType)) {
    return [variable && asQuestion(variable), ...namesForTest(model, skipParentheses(value))];
  }
  const call = skipParentheses(value);
  const isCommand =
    call.kind === "MethodInvocation" && COMMANDS.test(verbOfCall(call)) && verbOfCall(call) !== "get";
  const command = isCommand && !variable ? nameForExpressionEffect(model, call) : undefined;
  const isReturned = parent?.kind === "ReturnStatement" && !closest(parent, "Lambda");
  const property = isReturned ? /^get(\p{Lu}.*)/u.exec(callerName(host.member) ?? "")?.[1] : undefined;
  const nouns = [variable, property, ...namesForValue(model, value)].filter(
    (noun) => noun && noun.length > 1,
  );
  const verbs = verbsFor(value, resultType);
  const phrases = nouns.flatMap((noun) =>
    verbs.map((verb) => phrase(verb, noun === "value" ? (local ?? subjectOf(value) ?? noun) : noun)),
  );
  const isConversion = call.kind === "Cast" && skipParentheses(call.operand).kind === "Name";
  return [isConversion ? phrase("as", typeNameOf(call)) : command, ...phrases];
}

function typeNameOf({ type }: tree.Cast): Candidate {
  return type.kind === "ClassType" ? type.name.text : /^\w+$/.exec(textOf(type))?.[0];
}

/** A test that has no name of its own is named for what it decides: `shouldFlushBuffer`. */
function namesForTest(model: Model, condition: tree.Expression): Candidate[] {
  const first = firstGuardedBy(condition);
  const effect = first && nameForEffect(model, first)?.replace(/^do(?=\p{Lu})/u, "");
  return [
    nameOfCondition(model, condition),
    nameOfDecision(condition) ?? phrase("should", effect),
    condition.kind === "MethodInvocation" ? nameForExpressionEffect(model, condition) : undefined,
    phrase("check", subjectOf(condition)),
  ];
}

/** What several like statements do together: `resetState`, `addWidgets`. */
function nameForSeries(statements: readonly tree.Statement[]): Candidate {
  const steps = statements.flatMap((each) => (each.kind === "ExpressionStatement" ? each.expression : []));
  if (steps.length < 2 || steps.length < statements.length) return undefined;
  if (steps.every((each) => each.kind === "Assignment")) {
    if (new Set(steps.map(({ left }) => subjectOf(left))).size === 1) return undefined;
    return steps.every(({ right }) => right.kind === "Literal") ? "resetState" : "updateState";
  }
  if (!steps.every((each) => each.kind === "MethodInvocation")) return undefined;
  const { text } = steps[0].name;
  if (!steps.every(({ name }) => name.text === text)) return undefined;
  if (wordsOf(text).length > 1) return text.endsWith("s") ? undefined : plural(text);
  const receivers = new Set(steps.map(({ target }) => target && textOf(target)));
  return receivers.size === steps.length && COMMANDS.test(text) ? phrase(text, "all") : undefined;
}

/** What a sequence is about: its largest statement, unless that only declares. */
function weightOf(statement: tree.Statement): number {
  return statement.kind === "LocalVariableDeclaration" ? 0 : statement.end - statement.start;
}

function nameForEffect(model: Model, statement: tree.Statement): Candidate {
  if (statement.kind === "EnhancedForStatement")
    return phrase(verbOfLoop(statement), subjectOf(statement.iterable));
  if (statement.kind === "SwitchStatement") return phrase("handle", subjectOf(statement.selector));
  if (statement.kind === "AssertStatement") return nameForCheck(statement.condition);
  if (statement.kind === "ThrowStatement") return "fail";
  const steps = findAll(statement, "ExpressionStatement", "ThrowStatement").filter(
    (each) => !(each.parent && isLoop(each.parent) && each.parent.body !== each),
  );
  const first = steps.at(0);
  if (first?.kind === "ExpressionStatement") return nameForExpressionEffect(model, first.expression);
  return statement.kind === "IfStatement" ? nameForCheck(statement.condition) : undefined;
}

function nameForCheck(condition: tree.Expression): Candidate {
  return phrase("check", subjectOf(condition) ?? "precondition");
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

const ACTS_ON_ARGUMENT = oneOf(
  "add append bind emit insert offer parse push put register remove send set visit write",
);

function nameForExpressionEffect(model: Model, expression: tree.Node): Candidate {
  if (expression.kind === "Assignment")
    return phrase(textOf(expression.right) === "null" ? "clear" : "update", subjectOf(expression.left));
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
  if (verb === "print" || verb === "log") return phrase(verb, argument ?? "message");
  const receiver = subjectOf(expression.target);
  // `html.tag(...)` and `writer.line()` name what is written.
  const isWriter = expression.target && displayType(model.typeOf(expression.target)).endsWith("Writer");
  if (isWriter && !COMMANDS.test(verb)) return phrase("write", verb);
  if (!ACTS_ON_ARGUMENT.test(verb)) return phrase(verb, receiver ?? argument);
  return phrase(verb, argument ?? topicOf(model, expression.arguments.at(-1)) ?? receiver);
}
