// Evaluating an expression ahead of its statement: where, with which other operands, and for which occurrences.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { type Code, code, type Content, copy, type Substitution } from "../../edit/code.ts";
import { localTypeFor } from "../../edit/declared-type.ts";
import { freeLocalName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { statementPlaceOf } from "../../edit/statements.ts";
import { suppressionFor } from "../../edit/suppressions.ts";
import { namesForValue } from "../../edit/value-names.ts";
import {
  barriersBetween,
  commonAncestorOf,
  evaluatedBefore,
  startsBefore,
} from "../../model/effects/evaluation-order.ts";
import {
  operandsToHoistWith,
  whyNotEvaluateAt,
  whyNotRepeat,
  whyNotSameThroughout,
  whyNotSameValue,
} from "../../model/effects/motion.ts";
import { hasNoticedIdentity } from "../../model/expressions/identity.ts";
import { occurrencesOf } from "../../model/expressions/occurrences.ts";
import { enclosingMemberOf } from "../../model/flow/steps.ts";
import { accessOf, variablesIn } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { isQualifier } from "../../model/names/meaning.ts";
import { unbox } from "../../model/types/conversions.ts";
import { isString, unknownIn } from "../../model/types/type.ts";
import { isExpression, lineNumberOf, skipParentheses } from "../../syntax/nodes.ts";
import { contains, firstStartingAt } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { whyNotAValue } from "./selected-value.ts";
import { type Split, splitAt } from "./splitting.ts";

export interface Hoisting {
  /** The statement, the lambda body or the part of a split statement before which the value is computed. */
  readonly place: tree.Node;
  /** The first to be evaluated comes first. */
  readonly occurrences: readonly tree.Expression[];
  /** The earlier operands that get locals of their own, so that the order of evaluation stays. */
  readonly companions: () => readonly Companion[];
  readonly split?: Split;
  readonly risk?: string;
}

interface Companion {
  readonly operand: tree.Expression;
  readonly type: Code;
}

/** For this occurrence alone. A string says why the result would not compile. */
export function planHoisting(model: Model, value: tree.Expression): Hoisting | string {
  const place = statementPlaceOf(value);
  if (!place) return outsideStatements(value);
  const plan = planAt(model, value, place);
  const split = isSafe(plan) ? undefined : splitAt(model, place, value);
  const inner = split && planAt(model, value, split.part);
  return inner && isSafe(inner) ? { ...inner, split } : plan;
}

export function outsideStatements(value: tree.Node): string {
  return `No statement can stand before the expression on line ${lineNumberOf(value)}: extract a constant or a field`;
}

function isSafe(plan: Hoisting | string): plan is Hoisting & { risk: undefined } {
  return typeof plan !== "string" && plan.risk === undefined;
}

function planAt(model: Model, value: tree.Expression, place: tree.Node): Hoisting | string {
  const refusal = whyNotAhead(model, value, place);
  if (refusal) return refusal;
  const alone = { place, occurrences: [value], companions: (): Companion[] => [] };
  if (model.constantOf(value) !== undefined) return alone;
  // The menu need not wait for the effects of the calls where they only decide which operands come along.
  if (followsPlainOperands(model, value, place)) {
    const companions = (): Companion[] => {
      const found = companionsOf(model, value, place);
      return typeof found === "string" ? refuse(found) : found;
    };
    return { ...alone, companions };
  }
  const found = companionsOf(model, value, place);
  return typeof found === "string" ? { ...alone, risk: found } : { ...alone, companions: () => found };
}

/** Whether the value always runs, once, and only after operands that could have variables of their own. */
function followsPlainOperands(model: Model, value: tree.Expression, place: tree.Node): boolean {
  const isPlain = (node: tree.Node): boolean => {
    if (!isExpression(node) || accessOf(node) !== "read") return false;
    if (isQualifier(node)) return true;
    const type = model.typeOf(node);
    const isConverted = node.parent?.kind === "Binary" || unbox(type) !== undefined;
    return type.kind === "primitive" || isString(type) || (!isConverted && !unknownIn(type));
  };
  return barriersBetween(value, place).length === 0 && evaluatedBefore(value, place).every(isPlain);
}

/** A string says why the order of evaluation cannot be kept. */
function companionsOf(model: Model, value: tree.Expression, place: tree.Node): Companion[] | string {
  const operands = operandsToHoistWith(model, value, place);
  if (!Array.isArray(operands)) return operands.reason;
  const companions: Companion[] = [];
  for (const operand of operands.map(skipParentheses)) {
    const type = whyNotAValue(model, operand) ?? localTypeFor(model, operand, place);
    if (typeof type === "string") return whyNotEvaluateAt(model, value, place)?.reason ?? type;
    companions.push({ operand, type });
  }
  return companions;
}

/** Why the value would not compile just before the place. */
export function whyNotAhead(model: Model, value: tree.Expression, place: tree.Node): string | undefined {
  if (place.kind === "ConstructorInvocation" && model.platformAt(place).languageLevel < 25) {
    return `No statement may come before \`${place.keyword}(...)\` on line ${lineNumberOf(place)} until Java 25`;
  }
  const { reads, writes } = variablesIn(model, [value]);
  const late = [...reads, ...writes].find(
    ({ declaration }) => declaration.start >= place.start && declaration.start < value.start,
  );
  return late && `\`${late.name}\` does not exist yet before line ${lineNumberOf(place)}`;
}

/** For as many occurrences in the member as are sure to have the same value; undefined if there is no other. */
export function planHoistingOfAll(model: Model, value: tree.Expression): Hoisting | undefined {
  const member = enclosingMemberOf(value);
  if (!member) return undefined;
  const others = [...occurrencesOf(model, value, member)].filter(
    (each) => each !== value && enclosingMemberOf(each) === member && !isLambdaStatement(model, each),
  );
  if (
    others.length === 0 ||
    whyNotRepeat(model, value) ||
    [value, ...others].some((each) => hasNoticedIdentity(model, each))
  ) {
    return undefined;
  }
  if (others.length <= MAX_ONE_BY_ONE) return planOneByOne(model, value, others);
  const from = Math.max(0, firstStartingAt(others, value.start) - MAX_ONE_BY_ONE / 2);
  return (
    planAtOnce(model, [value, ...others]) ??
    planOneByOne(model, value, others.slice(from, from + MAX_ONE_BY_ONE))
  );
}

/** Adding an occurrence may mean checking all again. Of more, either all are taken, or some of the nearest. */
const MAX_ONE_BY_ONE = 30;

function planAtOnce(model: Model, all: readonly tree.Expression[]): Hoisting | undefined {
  const first = all.reduce((a, b) => (startsBefore(a, b) ? a : b));
  const occurrences = [first, ...all.filter((each) => each !== first)];
  const place = placeForAll(occurrences);
  if (!place || whyNotAhead(model, first, place) || all.some((each) => whyNotAValue(model, each)))
    return undefined;
  const isSame =
    model.constantOf(first) !== undefined ||
    !(whyNotEvaluateAt(model, first, place) ?? whyNotSameThroughout(model, occurrences, place));
  return isSame ? { place, occurrences, companions: () => [] } : undefined;
}

function planOneByOne(
  model: Model,
  value: tree.Expression,
  others: readonly tree.Expression[],
): Hoisting | undefined {
  const earlier = others.filter((each) => each.start < value.start);
  let plan: Hoisting | undefined;
  // The earlier ones first: a test that comes before may let the declaration stand further out.
  for (const other of [...earlier.toReversed(), ...others.slice(earlier.length)]) {
    plan = extended(model, plan, plan?.occurrences ?? [value], other) ?? plan;
  }
  return plan;
}

function extended(
  model: Model,
  plan: Hoisting | undefined,
  chosen: readonly tree.Expression[],
  other: tree.Expression,
): Hoisting | undefined {
  const occurrences = startsBefore(other, chosen[0]) ? [other, ...chosen] : [...chosen, other];
  const [first] = occurrences;
  const place = placeForAll(occurrences);
  if (!place || whyNotAhead(model, first, place) || whyNotAValue(model, other)) return undefined;
  if (model.constantOf(first) === undefined) {
    const isSettled = plan?.place === place && first === chosen[0];
    if (!isSettled && whyNotEvaluateAt(model, first, place)) return undefined;
    const unchecked = isSettled ? [other] : occurrences.slice(1);
    if (unchecked.some((each) => whyNotSameValue(model, first, each, place))) return undefined;
  }
  return { place, occurrences, companions: () => [] };
}

/** The last place from which a declaration reaches them all. */
function placeForAll(occurrences: readonly tree.Expression[]): tree.Node | undefined {
  const first = occurrences.reduce((a, b) => (b.start < a.start ? b : a));
  const last = occurrences.reduce((a, b) => (b.end > a.end ? b : a));
  const common = commonAncestorOf(first, last);
  const isSequence = common.kind === "Block" || common.kind === "SwitchCase";
  const statement = isSequence ? common.statements.find((each) => contains(each, first)) : undefined;
  return statementPlaceOf(statement ?? common);
}

/** Whether the expression is the whole body of a lambda that gives no result. */
export function isLambdaStatement(model: Model, value: tree.Expression): boolean {
  const type = value.parent?.kind === "Lambda" ? model.functionTypeOf(value.parent) : undefined;
  return type?.kind === "function" && type.returnType.kind === "void";
}

/** What the new statements will stand in. */
export function scopeOf({ place, split }: Hoisting): tree.Node {
  const { parent } = split?.statement ?? place;
  return parent ?? place;
}

/** Puts `statement` ahead of the place, after the locals of the companions, and `use` at each occurrence. */
export function hoist(
  change: ChangeBuilder,
  plan: Hoisting,
  { name, statement, use }: { name: string; statement: Content; use: Content },
): void {
  const { place, occurrences, companions, split } = plan;
  const taken = [name];
  const substitutions = occurrences.map((each): Substitution => [each, use]);
  const declarations = companions().map(({ operand, type }) => {
    const local = change.newName(
      freeLocalName(change.model, namesForValue(change.model, operand), place, taken),
    );
    taken.push(local.text);
    substitutions.push([operand, local]);
    return [suppressionFor(change.model, [operand], scopeOf(plan)), code`${type} ${local} = ${operand};`];
  });
  const added = [...declarations, statement];
  if (split) {
    change.replace(
      split.replaced ?? split.statement,
      split.rebuild(added, (part) => copy(part, substitutions)),
    );
  } else {
    change.insertBefore(place, added);
    for (const [target, content] of substitutions) change.replace(target, content);
  }
}
