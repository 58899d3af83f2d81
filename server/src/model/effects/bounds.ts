// What is known of a number at a place: that it is no zero, or an index within an array or a string.
import { isIncrementOrDecrement, skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { accessOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import { isIntegral } from "../types/conversions.ts";
import { isString, PRIMITIVES } from "../types/type.ts";
import { hasOutcomeAt, hasRunAt, isUnchangedSince } from "./dominance.ts";
import { isSameExpression } from "./same-expression.ts";
import { localNamedBy, objectOf, valuesOf } from "./values.ts";

/** `local operator other` holds. */
interface Fact {
  readonly operator: string;
  readonly other: tree.Expression;
  readonly test: tree.Binary;
}

const NEGATED: Partial<Record<string, string>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "==": "!=",
  "!=": "==",
};

/** What the tests on the way to the place say of an `int` or a `long`, which each has on its left. */
function factsAbout(model: Model, local: LocalSymbol | undefined, place: tree.Node): Fact[] {
  if (local?.type !== PRIMITIVES.int && local?.type !== PRIMITIVES.long) return [];
  return usesOf(model, local).flatMap(({ node }) => {
    const fact = factAbout(model, node, place);
    return fact && isUnchangedSince(model, local, node, place) ? fact : [];
  });
}

/** What held when the operand was compared, if the place is reached. */
function factAbout(model: Model, operand: tree.Node, place: tree.Node): Fact | undefined {
  const test = operand.parent;
  const negated = test?.kind === "Binary" && test.left === operand && NEGATED[test.operator];
  if (!negated || test.end > place.start) return undefined;
  const outcome = outcomeAt(model, test, place);
  return outcome === undefined
    ? undefined
    : { operator: outcome ? test.operator : negated, other: test.right, test };
}

function outcomeAt(model: Model, test: tree.Expression, place: tree.Node): boolean | undefined {
  return [true, false].find((each) => hasOutcomeAt(model, test, each, place));
}

function integerOf(model: Model, expression: tree.Expression): number | undefined {
  const value = model.typeOf(expression) === PRIMITIVES.int ? model.constantOf(expression) : undefined;
  return typeof value === "number" ? value : undefined;
}

function isAtLeast(model: Model, { operator, other }: Fact, least: number): boolean {
  const bound = integerOf(model, other);
  if (bound === undefined) return false;
  return operator === ">" ? bound + 1 >= least : (operator === ">=" || operator === "==") && bound >= least;
}

function excludes(model: Model, fact: Fact, value: number): boolean {
  return (
    isAtLeast(model, fact, value + 1) || (fact.operator === "!=" && integerOf(model, fact.other) === value)
  );
}

export function isNeverZero(model: Model, value: tree.Expression, place: tree.Node): boolean {
  const local = localNamedBy(model, value);
  return (
    !!model.constantOf(value) ||
    factsAbout(model, local, place).some((fact) => excludes(model, fact, 0)) ||
    (!!local && hasDivided(model, local, place))
  );
}

function hasDivided(model: Model, divisor: LocalSymbol, place: tree.Node): boolean {
  return usesOf(model, divisor).some(({ node }) => {
    const division = node.parent;
    if (division?.kind !== "Binary" || division.right !== node || !/^[/%]$/.test(division.operator))
      return false;
    return (
      isIntegral(model.typeOf(division)) &&
      hasRunAt(division, place) &&
      isUnchangedSince(model, divisor, division, place)
    );
  });
}

export function isNeverNegative(model: Model, value: tree.Expression, place: tree.Node): boolean {
  const constant = model.constantOf(value);
  if (constant !== undefined) return typeof constant === "number" && constant >= 0;
  const local = localNamedBy(model, value);
  if (!local) return !!measuredBy(model, value);
  return countsUp(model, local) || factsAbout(model, local, place).some((fact) => isAtLeast(model, fact, 0));
}

/** The `i` of `for (int i = 0; i < n; i++)`, which the test keeps from overflowing. */
function countsUp(model: Model, local: LocalSymbol): boolean {
  const { declaration } = local;
  const loop = declaration.parent?.parent;
  if (declaration.kind !== "VariableDeclarator" || loop?.kind !== "ForStatement") return false;
  const { condition: test } = loop;
  const isBounded =
    test?.kind === "Binary" &&
    test.operator === "<" &&
    localNamedBy(model, test.left) === local &&
    model.typeOf(test.right) === local.type;
  const writes = usesOf(model, local).flatMap(({ node, access }) =>
    access === "read" ? [] : (node.parent ?? []),
  );
  const isStep = (write: tree.Node): boolean =>
    isIncrementOrDecrement(write) &&
    write.operator === "++" &&
    loop.updates.some((each) => contains(each, write));
  if (!isBounded || writes.length > 1 || !writes.every(isStep) || !declaration.initializer) return false;
  return isNeverNegative(model, declaration.initializer, declaration);
}

/** The `a` of an array's `a.length`, or of a string's `a.length()`. */
function measuredBy(model: Model, node: tree.Expression): tree.Expression | undefined {
  if (node.kind !== "FieldAccess" && node.kind !== "MethodInvocation") return undefined;
  if (node.name.text !== "length" || !node.target) return undefined;
  const target = node.target;
  const type = model.typeOf(target);
  return type.kind === "array" || isString(type) ? target : undefined;
}

function isIndexOf(model: Model, index: tree.Expression, whole: tree.Expression, place: tree.Node): boolean {
  const constant = integerOf(model, index);
  if (constant !== undefined) return constant >= 0 && isLongerThan(model, whole, constant, place);
  const holder = localNamedBy(model, whole);
  const isBelowLength = ({ operator, other, test }: Fact): boolean => {
    const measured = operator === "<" && measuredBy(model, other);
    return (
      !!holder &&
      !!measured &&
      localNamedBy(model, measured) === holder &&
      isUnchangedSince(model, holder, test, place)
    );
  };
  return (
    !!holder &&
    factsAbout(model, localNamedBy(model, index), place).some(isBelowLength) &&
    isNeverNegative(model, index, place)
  );
}

export function isInBounds(model: Model, access: tree.ArrayAccess, place: tree.Node): boolean {
  const mayStoreWrongType = accessOf(access) !== "read" && model.typeOf(access).kind !== "primitive";
  if (mayStoreWrongType) return false;
  return isIndexOf(model, access.index, access.array, place) || hasBeenRead(model, access, place);
}

/** Whether the same element of the same array has been read on the way to the place. */
function hasBeenRead(model: Model, access: tree.ArrayAccess, place: tree.Node): boolean {
  const index = localNamedBy(model, access.index);
  const roots = index && localsFixing(model, access.array);
  if (!roots) return false;
  return usesOf(model, index).some(
    ({ node: { parent: earlier } }) =>
      earlier?.kind === "ArrayAccess" &&
      accessOf(earlier) === "read" &&
      hasRunAt(earlier, place) &&
      isSameExpression(model, earlier, access) &&
      [index, ...roots].every((local) => isUnchangedSince(model, local, earlier, place)),
  );
}

/** The locals on which alone the value depends, if it is one of them or a chain of final fields. */
function localsFixing(model: Model, value: tree.Expression): LocalSymbol[] | undefined {
  if (value.kind === "This") return [];
  const variable = variableNamedBy(model, value);
  if (variable?.kind === "local") return [variable];
  if (!variable?.modifiers.has("final")) return undefined;
  return value.kind === "FieldAccess" ? localsFixing(model, value.target) : [];
}

/** By how the array was made, or by a test of the array's or the string's length. */
function isLongerThan(model: Model, whole: tree.Expression, count: number, place: tree.Node): boolean {
  if ((lengthOf(model, whole) ?? 0) > count) return true;
  const holder = localNamedBy(model, whole);
  const shows = (fact: Fact | undefined): boolean =>
    !!fact && (isAtLeast(model, fact, count + 1) || (count === 0 && excludes(model, fact, 0)));
  const isShownBy = ({ parent: query }: tree.Name): boolean => {
    if (query?.kind !== "FieldAccess" && query?.kind !== "MethodInvocation") return false;
    if (!query.target || localNamedBy(model, query.target) !== holder) return false;
    if (query.name.text === "isEmpty") return count === 0 && outcomeAt(model, query, place) === false;
    if (!measuredBy(model, query)) return false;
    return (
      shows(factAbout(model, query, place)) || factsAbout(model, keeperOf(model, query), place).some(shows)
    );
  };
  return (
    !!holder &&
    usesOf(model, holder).some(
      ({ node }) =>
        node.end <= place.start && isShownBy(node) && isUnchangedSince(model, holder, node, place),
    )
  );
}

/** The local whose only value is the expression's. */
function keeperOf(model: Model, { parent }: tree.Expression): LocalSymbol | undefined {
  const variable = parent?.kind === "VariableDeclarator" ? model.variableOf(parent) : undefined;
  return variable?.kind === "local" && valuesOf(model, variable)?.length === 1 ? variable : undefined;
}

function lengthOf(model: Model, array: tree.Expression): number | undefined {
  const creation = objectOf(model, array)?.creation;
  if (creation?.kind !== "ArrayCreation")
    return creation?.kind === "ArrayInitializer" ? creation.elements.length : undefined;
  return creation.initializer?.elements.length ?? integerOf(model, creation.lengths[0]);
}

/** Whether the node is a `charAt` or a `substring` that stays within its string. */
export function isWithinText(model: Model, call: tree.Node, place: tree.Node): boolean {
  if (call.kind !== "MethodInvocation" || !/^(charAt|substring)$/.test(call.name.text)) return false;
  const text = call.target && localNamedBy(model, call.target);
  if (!text || !isString(text.type)) return false;
  const [first, second] = call.arguments;
  if (call.name.text === "charAt") return isIndexOf(model, first, call.target, place);
  if (second && integerOf(model, first) !== 0) return false;
  const cut = integerOf(model, second ?? first);
  if (cut === undefined) return isCutOf(model, second ?? first, text, place);
  return cut === 0 || (cut > 0 && isLongerThan(model, call.target, cut - 1, place));
}

/** `at + 1`, or `at` where it is not -1, for an `at` that `indexOf` found in the text. */
function isCutOf(model: Model, cut: tree.Expression, text: LocalSymbol, place: tree.Node): boolean {
  const sum = skipParentheses(cut);
  const isAfter = sum.kind === "Binary" && sum.operator === "+" && integerOf(model, sum.right) === 1;
  const index = localNamedBy(model, isAfter ? sum.left : sum);
  const values = index && valuesOf(model, index);
  const search = values?.length === 1 ? skipParentheses(values[0]) : undefined;
  if (!search || !isSearchIn(model, search, text) || !isUnchangedSince(model, text, search, place))
    return false;
  return isAfter || factsAbout(model, index, place).some((fact) => excludes(model, fact, -1));
}

/** The empty string is found even at the very end. */
function isSearchIn(model: Model, call: tree.Expression, text: LocalSymbol): boolean {
  if (call.kind !== "MethodInvocation" || !/^(indexOf|lastIndexOf)$/.test(call.name.text)) return false;
  const [sought] = call.arguments;
  const isOnText = !!call.target && localNamedBy(model, call.target) === text;
  return isOnText && (model.typeOf(sought).kind === "primitive" || !!model.constantOf(sought));
}
