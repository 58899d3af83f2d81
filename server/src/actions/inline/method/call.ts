// Puts the body of a method in place of one call.
import {
  block,
  code,
  type Content,
  copy,
  nameOf,
  spanOf,
  styled,
  type Substitution,
  substituted,
} from "../../../edit/code.ts";
import { insideOf } from "../../../edit/extent.ts";
import { namesForExpression } from "../../../edit/names.ts";
import { refuse } from "../../../edit/refusal.ts";
import { type Place, standIn } from "../../../edit/stand-in/stand-in.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { erasure } from "../../../model/types/substitution.ts";
import { PRIMITIVES } from "../../../model/types/type.ts";
import { isExpression, skipParentheses } from "../../../syntax/nodes.ts";
import { standsAsStatement } from "../../../syntax/selection.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import { forwardQualifiers, whyClassMatters, whyInitializationMatters } from "../moved-code.ts";
import { whyAnnotated } from "../members.ts";
import type { Callee } from "./callee.ts";
import { type Choice, conditionalFor, oppositeFor } from "./conditional.ts";
import { type Edits, temporary } from "./edits.ts";
import { fallbackOf, returnOfOldValue } from "./fallback.ts";
import { effectsOfDiscarded, type Form, formOf, mayBeReassigned } from "./form.ts";
import { inputsOf } from "./inputs.ts";
import {
  checkLocalClasses,
  checkPromotions,
  isErasedCast,
  labelSubstitutions,
  localSubstitutions,
  type Merger,
  mergerOf,
  typeSubstitutions,
} from "./names.ts";
import { needsNullCheck, nullCheckOf } from "./null-receiver.ts";
import { lockOf, receiverFor, type Self, selfSubstitutions } from "./receiver.ts";
import { type Sink, withoutReturns } from "./returns.ts";
import { negatedAt, negationAround } from "./seams.ts";
import { type Site, siteOf } from "./site.ts";

/** The body as it reads at one call. */
interface Copy extends Site {
  readonly substitutions: readonly Substitution[];
  readonly named: Self | undefined;
  /** The statements that evaluate inputs ahead of the body, and those inputs. */
  readonly prologue: readonly Content[];
  readonly evaluated: readonly tree.Expression[];
}

export function inlineCall(edits: Edits, callee: Callee, call: tree.MethodInvocation): void {
  const site = siteOf(edits, callee, call);
  edits.risk ??=
    whyAnnotated(callee.declaration) ??
    whyInitializationMatters(edits.model, callee.method, call) ??
    whyClassMatters(edits.model, callee.body, call);
  const form = formOf(site);
  const merger = mergerOf(site, form);
  const body = copyFor(site, form, merger);
  const { shape, isKept } = form;
  edits.arrivals.push({
    code: callee.body,
    at: call,
    typeOfCast: (cast) => (isKept(cast) ? site.see(edits.model.resolveType(cast.type)) : undefined),
  });
  switch (shape.kind) {
    case "discard":
      return asStatements(body);
    case "result":
      return asResult(body, shape.result, merger);
    case "conditional":
      return asConditional(body, shape.choice);
    case "tail":
      return asTail(body, shape.replaced);
    case "assign":
      return asAssignments(body, shape.target, shape.statement);
    case "declare":
      return asDeclaration(body, shape.variable, shape.statement);
    case "temporary":
      return throughTemporary(body);
  }
}

function copyFor(site: Site, form: Form, merger: Merger | undefined): Copy {
  checkLocalClasses(site);
  checkPromotions(site);
  const { evaluated, statements, substitutions, self } = inputsOf(site, form);
  const nullCheck = self && needsNullCheck(site, form) && nullCheckOf(site, self.content);
  return {
    ...site,
    named: self,
    prologue: nullCheck ? [...statements, nullCheck] : statements,
    evaluated: nullCheck ? [site.call] : evaluated,
    substitutions: [
      ...site.pruning.substitutions,
      ...substitutions,
      ...(self ? selfSubstitutions(site, form, self) : []),
      ...localSubstitutions(site, merger),
      ...forwardQualifiers(site.model, site.callee.body, site.call),
      ...labelSubstitutions(site),
      ...typeSubstitutions(site, form),
    ],
  };
}

function resultAt(body: Copy, result: tree.Expression, place: Place): Content {
  const { model, callee, substitutions, see, named, resultType } = body;
  const expression = body.pruning.remainderOf(result);
  const receiverOf = (call: tree.MethodInvocation): Content =>
    named && callee.selfUses.includes(call) ? receiverFor(body, named, call) : undefined;
  return standIn(model, { expression, type: resultType, substitutions, see, receiverOf }, place);
}

function locked(body: Copy, statements: Content): Content {
  return body.locks ? code`synchronized (${lockOf(body, body.named)}) ${block(statements)}` : statements;
}

/** `statements` are those of the body that run before the expression. */
function asExpression(
  body: Copy,
  statements: readonly Content[],
  expression: Content,
  replaced: tree.Node = body.call,
): void {
  const { edits, call, callee, prologue, evaluated } = body;
  if (prologue.length + statements.length > 0) {
    const place = edits.makeWay(call, statements.length > 0 ? [call] : evaluated, callee.words);
    edits.insertBefore(place, [...prologue, ...statements]);
  }
  edits.replace(replaced, expression);
}

function asResult(body: Copy, result: tree.Expression, merger: Merger | undefined): void {
  const { edits, callee, substitutions, prologue, place, pruning } = body;
  const ahead = pruning.trimmed({ start: insideOf(callee.body).start, end: (result.parent ?? result).start });
  const statements = pruning.statements.length > 1 ? [copy(ahead, substitutions)] : [];
  if (merger) return edits.replace(merger.statement, [...prologue, ...statements]);
  const value = resultAt(body, result, place);
  const [negation, opposite] = oppositeAt(body, result) ?? [];
  asExpression(body, statements, negation ? substituted(opposite, substitutions) : value, negation);
}

/** For a call under `!`. The argument of a negated parameter may be a box, which only the `!` unboxes. */
function oppositeAt(
  { model, call, callee, pruning }: Copy,
  result: tree.Expression,
): ReturnType<typeof negatedAt> {
  const value = skipParentheses(pruning.remainderOf(result));
  const operand =
    value.kind === "Unary" && variableNamedBy(model, skipParentheses(pruning.remainderOf(value.operand)));
  const isParameter = callee.parameters.some((each) => each === operand);
  return isParameter || pruning.becomesLiteral(result) ? undefined : negatedAt(model, call, value);
}

function asConditional(body: Copy, choice: Choice): void {
  const { call, place, substitutions } = body;
  const negation = negationAround(call);
  const opposite = negation && oppositeFor(body, choice, substitutions);
  if (opposite) return asExpression(body, [], opposite, negation);
  const exactly = (result: tree.Expression): Content => resultAt(body, result, { ...place, isExact: true });
  asExpression(body, [], conditionalFor(body, choice, substitutions, exactly));
}

function asStatements(body: Copy): void {
  const { edits, callee, call, substitutions, prologue, pruning } = body;
  const holder = call.parent as tree.ExpressionStatement | tree.Lambda;
  const effects = new Map(callee.returns.map((each) => [each, effectsOfResult(body, each.expression)]));
  const lowered = locked(
    body,
    withoutReturns(body, substitutions, (each) => effects.get(each) ?? []),
  );
  const statements = lowered ? [...prologue, lowered] : prologue;
  if (standsAsStatement(holder)) return edits.replace(holder, statements.length > 0 ? statements : undefined);
  const [only, ...others] = pruning.statements;
  const isSingle = only !== undefined && others.length === 0 && prologue.length === 0 && !body.locks;
  const result = isSingle && only.kind === "ReturnStatement" && only.expression;
  const expressions =
    isSingle && only.kind === "ExpressionStatement"
      ? [only.expression]
      : result && effectsOfDiscarded(body, result);
  if (expressions && expressions.length === 1)
    return edits.replace(call, copy(expressions[0], substitutions));
  if (call.parent?.kind !== "Lambda" || edits.hasInsertionAt(call)) {
    refuse(`No statement can take the place of ${quoteWithLine(call)}`);
  }
  edits.replace(call, block(statements));
}

function effectsOfResult(body: Copy, returned: tree.Expression | undefined): Content[] {
  const { model, edits, callee, call, substitutions, resultType } = body;
  if (!returned) return [];
  // With the type of this call, the cast would check a result that nothing checked.
  const cast = skipParentheses(returned);
  const result = isErasedCast(model, cast) ? cast.operand : returned;
  const parts = effectsOfDiscarded(body, result);
  if (parts) return parts.map((part) => code`${copy(part, substitutions)};`);
  const name = temporary(edits.claim(["ignored"], call, callee.words));
  const type = denotableType(model, result === returned ? resultType : erasure(model.typeOf(cast)), call);
  return [
    styled(
      (style) => code`${style.finalLocals && "final "}${type} ${name} = ${copy(result, substitutions)};`,
    ),
  ];
}

function asTail(body: Copy, replaced: tree.Node): void {
  const { edits, callee, prologue, place, pruning } = body;
  const results = callee.returns.flatMap(({ expression }): Substitution[] =>
    expression ? [[expression, resultAt(body, expression, place)]] : [],
  );
  const keywords = (replaced.kind === "ThrowStatement" ? callee.returns : []).map((each): Substitution => [
    { ...spanOf(each), end: each.start + "return".length },
    "throw",
  ]);
  const inside = copy(pruning.trimmed(insideOf(callee.body)), [
    ...keywords,
    ...results,
    ...body.substitutions,
  ]);
  const statements = [...prologue, locked(body, inside)];
  edits.replace(replaced, isExpression(replaced) ? block(statements) : statements);
}

function assigning(
  body: Copy,
  name: Content,
  fallback: tree.Node | undefined,
  valueOf: (result: tree.Expression) => Content,
): Content {
  const sink: Sink = (statement) =>
    statement === fallback || !statement.expression
      ? []
      : [code`${name} = ${valueOf(statement.expression)};`];
  if (body.callee.returns.length === 0) refuse(`\`${body.callee.method.name}\` never returns a value`);
  return locked(body, withoutReturns(body, body.substitutions, sink));
}

function asAssignments(body: Copy, target: tree.Expression, statement: tree.Statement): void {
  const valueOf = (result: tree.Expression): Content => resultAt(body, result, body.place);
  body.edits.replace(statement, [
    ...body.prologue,
    assigning(body, target, returnOfOldValue(body, target), valueOf),
  ]);
}

function asDeclaration(body: Copy, variable: LocalSymbol, statement: tree.LocalVariableDeclaration): void {
  const { model, edits, prologue, place } = body;
  const valueOf = (result: tree.Expression): Content => resultAt(body, result, place);
  const fallback = mayBeReassigned(model, variable) ? fallbackOf(body) : undefined;
  const [declarator] = statement.declarators;
  const file = fileOf(statement);
  const equals = file.tokensIn(declarator).find(({ text }) => text === "=") ?? declarator;
  const initializer = { ...spanOf(declarator), start: file.tokenBefore(equals.start)?.end ?? equals.start };
  const declaration = copy(statement, [
    [initializer, fallback?.expression ? code` = ${valueOf(fallback.expression)}` : ""],
    ...(statement.type.kind === "VarType" ? [[statement.type, variable.type] as const] : []),
  ]);
  edits.replace(statement, [...prologue, declaration, assigning(body, nameOf(variable), fallback, valueOf)]);
}

function throughTemporary(body: Copy): void {
  const { model, edits, callee, call, substitutions, resultType } = body;
  // `getTotal()` says what its result is; `post()` does not.
  const nouns = namesForExpression(model, call)
    .slice(0, 1)
    .filter((each) => each !== callee.method.name && each !== "value");
  const candidates = [...nouns, ...(resultType === PRIMITIVES.boolean ? [callee.method.name] : []), "result"];
  const name = temporary(edits.claim(candidates, call, callee.words));
  const valueOf = (result: tree.Expression): Content => copy(result, substitutions);
  const fallback = fallbackOf(body);
  const initializer = fallback?.expression && code` = ${valueOf(fallback.expression)}`;
  const declaration = code`${denotableType(model, resultType, call)} ${name}${initializer};`;
  asExpression(body, [declaration, assigning(body, name, fallback, valueOf)], name);
}
