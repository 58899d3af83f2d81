// Where the code of a call meets that of a body: `!(a == b)` reads `a != b`, and `"a" + "b"` reads `"ab"`.
import { type Content, type FileSpan, range, spanOf, type Substitution } from "../../../edit/code.ts";
import { negate } from "../../../edit/negation.ts";
import type { Model } from "../../../model/model.ts";
import { isIntegral } from "../../../model/types/conversions.ts";
import { PRIMITIVES } from "../../../model/types/type.ts";
import { skipParentheses, withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";

/** The `!` round a place, and what stands for it if the value goes there and has an opposite without `!`. */
export function negatedAt(
  model: Model,
  place: tree.Expression,
  value: tree.Expression,
  isWorthIt: typeof hasPlainOpposite = hasPlainOpposite,
): readonly [tree.Unary, Content] | undefined {
  const negation = negationAround(place);
  const inner = skipParentheses(value);
  return negation && isWorthIt(model, inner) ? [negation, negate(model, inner)] : undefined;
}

export function negationAround(place: tree.Expression): tree.Unary | undefined {
  const { parent } = withParentheses(place);
  return parent?.kind === "Unary" && parent.operator === "!" ? parent : undefined;
}

/** Nothing within an argument is rewritten, so De Morgan's laws may go through it: `a == null || !a.m()`. */
export function negatedArgumentAt(
  model: Model,
  use: tree.Expression,
  argument: tree.Expression,
): ReturnType<typeof negatedAt> {
  return negatedAt(model, use, argument, readsBetterNegated);
}

function readsBetterNegated(model: Model, value: tree.Expression): boolean {
  const tests = testsOf(value);
  const needingNot = tests.filter((each) => !hasPlainOpposite(model, each));
  return needingNot.length <= (tests.length > 1 ? 1 : 0);
}

function testsOf(condition: tree.Expression): tree.Expression[] {
  const tests: tree.Expression[] = [];
  const pending = [condition];
  for (const each of pending) {
    const inner = skipParentheses(each);
    if (inner.kind === "Binary" && /^(?:&&|\|\|)$/.test(inner.operator))
      pending.push(inner.left, inner.right);
    else tests.push(inner);
  }
  return tests;
}

function hasPlainOpposite(model: Model, value: tree.Expression): boolean {
  if (value.kind === "Unary") return model.typeOf(value.operand) === PRIMITIVES.boolean;
  if (value.kind !== "Binary") return false;
  const isOrdered = [value.left, value.right].every((each) => isIntegral(model.typeOf(each)));
  return /^[=!]=$/.test(value.operator) || (/^[<>]=?$/.test(value.operator) && isOrdered);
}

/** The `p.` of `p.m()`, where the argument is `this` and there is no other class whose `m` could be meant. */
export function needlessThis(model: Model, use: tree.Name, argument: tree.Expression): FileSpan | undefined {
  const call = use.parent;
  if (argument.kind !== "This" || call?.kind !== "MethodInvocation") return undefined;
  const isPlain = call.target === use && call.name.start === use.end + 1 && call.name.text !== "yield";
  const isAlone = [argument, use].every((each) => model.enclosingClassOf(each)?.nesting === "topLevel");
  return isPlain && isAlone ? { ...spanOf(use), end: call.name.start } : undefined;
}

/** One literal for each run of string literals that holds an argument. `passed` has the arguments by use. */
export function joinedStrings(passed: ReadonlyMap<tree.Node, tree.Expression>): Substitution[] {
  const textOf = (operand: tree.Expression): string | undefined => {
    const node = passed.get(operand) ?? operand;
    // An octal escape would take in the digits after it, and a translation tag counts the literals of its line.
    const isPlain = node.kind === "Literal" && node.literalKind === "string" && !/\\[0-7]/.test(node.text);
    return isPlain && !fileOf(node).text.includes("$NON-NLS") ? node.text.slice(1, -1) : undefined;
  };
  const sums = new Set([...passed.keys()].flatMap((use) => sumAround(use) ?? []));
  return [...sums].flatMap((sum) => {
    const runs: tree.Expression[][] = [];
    for (const operand of termsOf(sum)) {
      const previous = runs.at(-1)?.at(-1);
      const areStrings = previous && textOf(previous) !== undefined && textOf(operand) !== undefined;
      const gap = areStrings ? fileOf(sum).text.slice(previous.end, operand.start) : "";
      if (/^ *\+ *$/.test(gap)) runs.at(-1)?.push(operand);
      else runs.push([operand]);
    }
    return runs
      .filter((run) => run.length > 1 && run.some((each) => passed.has(each)))
      .map((run): Substitution => [range(run[0], run[run.length - 1]), `"${run.map(textOf).join("")}"`]);
  });
}

function isSum(node: tree.Node | undefined): node is tree.Binary {
  return node?.kind === "Binary" && node.operator === "+";
}

function sumAround(term: tree.Node): tree.Binary | undefined {
  let sum = isSum(term.parent) ? term.parent : undefined;
  while (sum && isSum(sum.parent)) sum = sum.parent;
  return sum;
}

function termsOf(sum: tree.Binary): tree.Expression[] {
  const terms: tree.Expression[] = [];
  let rest: tree.Expression = sum;
  for (; rest.kind === "Binary" && rest.operator === "+"; rest = rest.left) terms.push(rest.right);
  return [rest, ...terms.toReversed()];
}
