// A body of nothing but `if` and `return`, as one expression.
import { code, type Content, copy, type Substitution, substituted } from "../../../edit/code.ts";
import { negate } from "../../../edit/negation.ts";
import { literalAs } from "../../../edit/stand-in/stand-in.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import { unbox } from "../../../model/types/conversions.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { PRIMITIVES, type Type } from "../../../model/types/type.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Pruning } from "./pruning.ts";
import type { Site } from "./site.ts";

export type Choice =
  | tree.Expression
  | {
      readonly kind: "choice";
      readonly condition: tree.Expression;
      readonly whenTrue: Choice;
      readonly whenFalse: Choice;
    };

/** A longer chain of conditionals helps nobody. */
const MAX_STATEMENTS = 8;
const MAX_READABLE_LENGTH = 60;

export function choiceOf(
  pruning: Pruning,
  body: readonly tree.Statement[],
  depth: number = 0,
): Choice | undefined {
  const statements = pruning.flattened(body);
  const [first, ...rest] = statements;
  if (statements.length === 0 || depth > MAX_STATEMENTS) return undefined;
  if (first.kind === "ReturnStatement") return first.expression && pruning.remainderOf(first.expression);
  if (first.kind === "Block")
    return rest.length === 0 ? choiceOf(pruning, first.statements, depth) : undefined;
  if (first.kind !== "IfStatement") return undefined;
  const whenTrue = choiceOf(pruning, [first.thenBranch], depth + 1);
  const whenFalse = choiceOf(pruning, first.elseBranch ? [first.elseBranch, ...rest] : rest, depth + 1);
  return whenTrue && whenFalse && { kind: "choice", condition: first.condition, whenTrue, whenFalse };
}

function resultsOf(choice: Choice): tree.Expression[] {
  return choice.kind === "choice"
    ? [...resultsOf(choice.whenTrue), ...resultsOf(choice.whenFalse)]
    : [choice];
}

/** One short test, with no cast and no comment. */
export function readsWell(site: Site, choice: Choice): boolean {
  const { body } = site.callee;
  const results = resultsOf(choice);
  if (choice.kind !== "choice" || results.length > 2 || fileOf(body).commentsIn(body).length > 0)
    return false;
  const length = [choice.condition, ...results].reduce((sum, { start, end }) => sum + end - start, 0);
  const { resultType } = site;
  const takesSuffix = (result: tree.Expression): boolean =>
    resultType.kind === "primitive" && !!literalAs(result, resultType);
  return (
    length <= MAX_READABLE_LENGTH &&
    results.every((each) => needsNoCast(site, each, results) || takesSuffix(each))
  );
}

/** Numbers and their boxes would be promoted to a common type (JLS 15.25). */
function needsNoCast(
  { model, see, resultType }: Site,
  result: tree.Expression,
  all: readonly tree.Expression[],
): boolean {
  const typeOf = (each: tree.Expression): Type => see(model.standaloneTypeOf(each));
  const type = typeOf(result);
  if (isSameType(type, resultType)) return true;
  if (model.isPolyExpression(result) || unbox(type) || resultType.kind === "primitive") return false;
  return all.some((each) => isSameType(typeOf(each), resultType));
}

/** `exactly` gives a result the method's very type. */
export function conditionalFor(
  site: Site,
  whole: Choice,
  substitutions: readonly Substitution[],
  exactly: (result: tree.Expression) => Content,
): Content {
  const results = resultsOf(whole);
  return written(site, whole, substitutions, {
    truthOf: (choice) => truthOf(site, choice),
    contentOf: (result) =>
      needsNoCast(site, result, results) ? copy(result, substitutions) : exactly(result),
  });
}

/** For a call under `!`, where guards return literals: `a == null || !a.m()`, not `!(a != null && a.m())`. */
export function oppositeFor(site: Site, whole: Choice, substitutions: readonly Substitution[]): Content {
  const { model, resultType, pruning } = site;
  const results = resultsOf(whole);
  const others = results.filter((each) => truthOf(site, each) === undefined);
  const isPlain = (result: tree.Expression): boolean =>
    model.typeOf(result) === PRIMITIVES.boolean && !pruning.becomesLiteral(result);
  if (whole.kind !== "choice" || resultType !== PRIMITIVES.boolean) return undefined;
  if (others.length > 1 || !others.every(isPlain)) return undefined;
  return written(site, whole, substitutions, {
    truthOf: (choice) => {
      const truth = truthOf(site, choice);
      return truth === undefined ? undefined : !truth;
    },
    contentOf: (result) => substituted(negate(model, result), substitutions),
  });
}

function truthOf({ resultType }: Site, choice: Choice): boolean | undefined {
  return choice.kind === "Literal" && resultType === PRIMITIVES.boolean ? choice.text === "true" : undefined;
}

/** What the results of a choice stand for. */
interface Reading {
  truthOf(choice: Choice): boolean | undefined;
  contentOf(result: tree.Expression): Content;
}

function written(
  site: Site,
  choice: Choice,
  substitutions: readonly Substitution[],
  reading: Reading,
): Content {
  if (choice.kind !== "choice") return reading.contentOf(choice);
  const { condition, whenTrue, whenFalse } = choice;
  const write = (branch: Choice): Content => written(site, branch, substitutions, reading);
  const holds = copy(condition, substitutions);
  const [first, second] = [reading.truthOf(whenTrue), reading.truthOf(whenFalse)];
  const standsAlone = first !== undefined && second !== undefined;
  if (
    first === second ||
    site.model.typeOf(condition) !== PRIMITIVES.boolean ||
    (standsAlone && mayLeaveBox(site, condition))
  ) {
    return code`${holds} ? ${write(whenTrue)} : ${write(whenFalse)}`;
  }
  const fails = substituted(negate(site.model, condition), substitutions);
  if (first === undefined)
    return second ? code`${fails} || ${write(whenTrue)}` : code`${holds} && ${write(whenTrue)}`;
  if (second === undefined)
    return first ? code`${holds} || ${write(whenFalse)}` : code`${fails} && ${write(whenFalse)}`;
  return first ? holds : fails;
}

/** Whether the condition, or its opposite, would be a `Boolean` without the `if` that unboxes it. */
function mayLeaveBox(site: Site, condition: tree.Expression): boolean {
  const { model, callee, call, pruning } = site;
  const value = skipParentheses(pruning.remainderOf(condition));
  if (value.kind === "Unary") return mayLeaveBox(site, value.operand);
  if (value.kind === "Conditional")
    return mayLeaveBox(site, value.whenTrue) || mayLeaveBox(site, value.whenFalse);
  const index = callee.parameters.findIndex((each) => each === variableNamedBy(model, value));
  const passed = index < 0 ? [] : call.arguments.slice(index, index + 1);
  return [value, ...passed].some((each) => model.standaloneTypeOf(each) !== PRIMITIVES.boolean);
}
