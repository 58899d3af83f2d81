// The receiver and the arguments of a call: which take the place of their parameters, and which need a local.
import {
  code,
  type Content,
  type FileSpan,
  join,
  nameOf,
  renamed,
  type Substitution,
} from "../../../edit/code.ts";
import { namesForExpression, namesForType } from "../../../edit/names.ts";
import { attempt, Refusal } from "../../../edit/refusal.ts";
import { settled, targetAt } from "../../../edit/stand-in/place.ts";
import { isFunction } from "../../../edit/stand-in/poly.ts";
import { newArray, type Place, standIn } from "../../../edit/stand-in/stand-in.ts";
import { sharedAccessOf } from "../../../model/effects/conflicts.ts";
import { effectsOf } from "../../../model/effects/effects-of.ts";
import { hasSideEffects } from "../../../model/effects/effects.ts";
import { barriersBetween, startsBefore } from "../../../model/effects/evaluation-order.ts";
import { whyNotEvaluateWithin, whyNotSwap } from "../../../model/effects/motion.ts";
import { accessOf, usesOf, variableNamedBy } from "../../../model/flow/variables.ts";
import { isStatic, type LocalSymbol } from "../../../model/symbols/symbol.ts";
import { upwardProjection } from "../../../model/types/capture.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { erasure, isReifiable } from "../../../model/types/substitution.ts";
import type { Type } from "../../../model/types/type.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf, findAll } from "../../../syntax/walk.ts";
import { effectfulPartsOf, whyIdentityMatters } from "../moved-code.ts";
import { temporary } from "./edits.ts";
import type { Form } from "./form.ts";
import { isNullAwaited } from "./null-receiver.ts";
import { localTypeOfReceiver, type Self, selfOn, selfUsesOf } from "./receiver.ts";
import { joinedStrings, needlessThis, negatedArgumentAt } from "./seams.ts";
import type { Site } from "./site.ts";
import { spread } from "./varargs.ts";

interface Input {
  /** Undefined for the receiver. */
  readonly parameter: LocalSymbol | undefined;
  readonly type: Type;
  /** One, unless the arguments are gathered into an array. */
  readonly values: readonly tree.Expression[];
  readonly isGathered: boolean;
  /** The nodes of the body that are kept and stand for it. */
  readonly uses: readonly tree.Node[];
}

export interface Inputs {
  /** What is evaluated ahead of the body, and the statements that do so. */
  readonly evaluated: readonly tree.Expression[];
  readonly statements: readonly Content[];
  readonly substitutions: readonly Substitution[];
  readonly self: Self | undefined;
}

export function inputsOf(site: Site, form: Form): Inputs {
  const inputs = listInputs(site, form);
  const placed = new Map<Input, Substitution[]>();
  // From the last: whether one may wait depends on what becomes of those after it.
  for (const [index, input] of [...inputs.entries()].toReversed()) {
    const keepsOrder = inputs
      .slice(index + 1)
      .every((later) => staysBefore(site, input, later, placed.has(later)));
    const substitutions = keepsOrder && mayWait(site, input) && attempt(() => inPlace(site, form, input));
    if (substitutions && !(substitutions instanceof Refusal)) placed.set(input, substitutions);
  }
  const substitutions = [...seamsOf(site, [...placed.keys()]), ...[...placed.values()].flat()];
  const statements: Content[] = [];
  const receiver = inputs.find(({ parameter }) => !parameter);
  let self = selfOn(site, site.receiver && { expression: site.receiver });
  const ahead = inputs.filter((input) => !placed.has(input));
  for (const input of ahead) {
    const effects = input.uses.length === 0 ? statementsFor(site, input) : undefined;
    const local = effects ? undefined : bound(site, input);
    statements.push(effects ?? local?.declaration);
    substitutions.push(...(local?.substitutions ?? []));
    if (local && input === receiver) self = selfOn(site, { name: local.name, type: local.type });
  }
  return { evaluated: ahead.flatMap(({ values }) => values), statements, substitutions, self };
}

function seamsOf({ model, edits }: Site, placed: readonly Input[]): Substitution[] {
  const passed = new Map(
    placed
      .filter(
        ({ parameter, isGathered, values }) =>
          parameter && !isGathered && !edits.touches(values[0]) && !labelOf(values[0]),
      )
      .flatMap(({ uses, values }) => uses.map((use) => [use as tree.Name, values[0]] as const)),
  );
  const negations = [...passed].map(([use, value]) => negatedArgumentAt(model, use, value));
  return [...negations.filter((each) => each !== undefined), ...joinedStrings(passed)];
}

function listInputs(site: Site, form: Form): Input[] {
  const { model, callee, call, resolved, receiver } = site;
  const inputs = callee.parameters.map((parameter, index): Input => {
    const isGathered = resolved.isVariableArity && index === callee.parameters.length - 1;
    return {
      parameter,
      type: resolved.parameterTypes[index],
      values: isGathered ? call.arguments.slice(index) : [call.arguments[index]],
      isGathered,
      uses: usesOf(model, parameter)
        .map(({ node }) => node)
        .filter(form.isKept),
    };
  });
  if (!receiver) return inputs;
  const uses = isStatic(callee.method) ? [] : selfUsesOf(site, form);
  const type = localTypeOfReceiver(site);
  return [{ parameter: undefined, type, values: [receiver], isGathered: false, uses }, ...inputs];
}

function isAssigned({ parameter, uses }: Input): boolean {
  return !!parameter && uses.some((use) => accessOf(use as tree.Name) !== "read");
}

/** The way to each use has to be examined. With more, a local variable takes the value, which is always right. */
const MAX_USES_IN_PLACE = 100;

/** Whether the input may be evaluated where the body uses it. */
function mayWait(site: Site, input: Input): boolean {
  const { model, callee, locks } = site;
  const { values, uses, isGathered } = input;
  if (isAssigned(input) || uses.length > MAX_USES_IN_PLACE) return false;
  if (isGathered && (uses.length > 1 || uses.some((use) => isRepeated(use, callee.body)))) return false;
  return values.every((value) => {
    const effects = effectsOf(model, [value]);
    if (locks && uses.length > 0 && sharedAccessOf(effects)) return false;
    if (input.parameter && uses.length > 0 && hasSideEffects(effects) && isNullAwaited(site)) return false;
    const isResource = uses.some(({ parent }) => parent?.kind === "TryStatement");
    // A pattern variable of the argument has its scope where it is.
    if (isResource || effects.declares.size > 0 || uses.some((use) => isHiddenAt(site, value, use)))
      return false;
    const named = input.parameter ? (uses as tree.Name[]) : [];
    return !whyNotEvaluateWithin(model, value, callee.body, uses) && !whyIdentityMatters(model, value, named);
  });
}

/** A class within the body may have a variable of the same name, which cannot be renamed. */
function isHiddenAt({ model, callee }: Site, value: tree.Expression, use: tree.Node): boolean {
  if (model.enclosingClassOf(use) === callee.method.owner) return false;
  return findAll(value, "Name").some(({ text }) => {
    const rival = model.lookUpVariable(text, use);
    return (
      rival !== undefined &&
      rival !== model.lookUpVariable(text, callee.body) &&
      !callee.locals.some((each) => each === rival)
    );
  });
}

function isRepeated(use: tree.Node, body: tree.Block): boolean {
  return barriersBetween(use, body).some(({ kind }) => kind === "loop" || kind === "deferred");
}

/** Whether an input that waits for its uses still comes before a later one, as far as anything can tell. */
function staysBefore({ model, callee }: Site, input: Input, later: Input, doesLaterWait: boolean): boolean {
  if (input.uses.length === 0) return true;
  const commutes = input.values.every((a) => later.values.every((b) => !whyNotSwap(model, a, b)));
  if (commutes || !doesLaterWait) return commutes;
  return input.uses.every(
    (use) => !isRepeated(use, callee.body) && later.uses.every((other) => startsBefore(use, other)),
  );
}

/** The receiver's own substitutions are made by its `Self`. */
function inPlace(site: Site, form: Form, input: Input): Substitution[] | undefined {
  const { model, edits, callee, call, see } = site;
  const { parameter, values, type, isGathered } = input;
  if (!parameter) return [];
  const uses = input.uses as readonly tree.Name[];
  if (isGathered) return uses.map((use) => spread(site, use, type, values) ?? [use, gathered(site, input)]);
  const [expression] = values;
  const value = {
    expression,
    type: upwardProjection(type),
    substitutions: edits.substitutionsFor(expression),
  };
  const isReplaced = (operand: tree.Expression): boolean =>
    callee.parameters.some((each) => each === variableNamedBy(model, operand));
  const places = uses.map((node): Place => ({
    node,
    isReplaced,
    move: { destination: call, see, placeOf: form.placeOf },
  }));
  const contents = places.map((place) => standIn(model, value, place));
  // A local reads better than a cast at each use, or than a lambda that is cast only to be called.
  const casts = contents.filter(
    (each) => typeof each === "object" && "kind" in each && each.kind === "template",
  );
  const isCalled =
    isFunction(skipParentheses(expression)) && places.some((place) => !targetAt(model, settled(place)));
  if ((isCalled || casts.length > 1) && !edits.whyNoStatements(call)) return undefined;
  const label = labelOf(expression);
  return contents.map((content, index) => {
    if (label && index === 0) return [uses[index], code`${label} ${content}`];
    const qualifier = casts.some((each) => each === content)
      ? undefined
      : needlessThis(model, uses[index], expression);
    return qualifier ? [qualifier, ""] : [uses[index], content];
  });
}

/** A comment just before an argument goes where the argument does. */
function labelOf(argument: tree.Expression): FileSpan | undefined {
  const file = fileOf(argument);
  const comment = file
    .commentsIn({ start: file.tokenBefore(argument.start)?.end ?? 0, end: argument.start })
    .at(-1);
  const isLabel =
    comment?.kind === "blockComment" && file.lineOf(comment.start) === file.lineOf(argument.start);
  return isLabel ? { file, start: comment.start, end: comment.end } : undefined;
}

function elementsOf({ edits }: Site, { values }: Input): Content {
  return code`{${join(values.map((value) => edits.contentOf(value)))}}`;
}

function gathered(site: Site, input: Input): Content {
  return newArray(denotableType(site.model, erasure(input.type), site.call), elementsOf(site, input));
}

/** What evaluates an input whose value is not used. */
function statementsFor({ model, edits }: Site, { values }: Input): Content[] | undefined {
  const parts = values.map((value) => effectfulPartsOf(model, value));
  if (values.some((value) => edits.touches(value)) || !parts.every((each) => each !== undefined))
    return undefined;
  return parts.flat().map((part) => code`${edits.contentOf(part)};`);
}

interface Local {
  readonly name: Content;
  readonly type: Type;
  readonly declaration: Content;
  readonly substitutions: readonly Substitution[];
}

function bound(site: Site, input: Input): Local {
  const { model, edits, callee, call } = site;
  const { parameter, values, uses, isGathered } = input;
  const type = denotableType(model, input.type, call);
  const candidates = parameter
    ? [parameter.name]
    : [...namesForExpression(model, values[0]), ...namesForType(type)];
  const taken = [...callee.words].filter((word) => word !== parameter?.name);
  const text = edits.claim(candidates, call, taken);
  const name = parameter ? nameOf(parameter, text) : temporary(text);
  const declaration = isGathered
    ? code`${type} ${name} = ${isReifiable(type) ? elementsOf(site, input) : gathered(site, input)};`
    : edits.declaration(type, name, values[0], {
        isAssigned: isAssigned(input),
        comment: labelOf(values[0]),
      });
  const isRenamed = parameter !== undefined && text !== parameter.name;
  const substitutions = isRenamed
    ? uses.map((use): Substitution => [use, renamed(use as tree.Name, text)])
    : [];
  return { name, type, declaration, substitutions };
}
