// Keeps the order in which arguments are evaluated, by evaluating some of them ahead of their statement.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content } from "../../edit/code.ts";
import { localTypeFor } from "../../edit/declared-type.ts";
import { freeLocalName, namesForExpression } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { statementPlaceOf } from "../../edit/statements.ts";
import { operandsToHoistWith, whyNotDrop, whyNotRepeat, whyNotSwap } from "../../model/effects/motion.ts";
import type { Obstacle } from "../../model/effects/obstacle.ts";
import type { Model } from "../../model/model.ts";
import { placeOf } from "../../model/references/references.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import { memoized } from "../../syntax/memo.ts";
import { isInvocation, isStatementExpression, skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { groupsOf, isAdded, isKept, type Plan, removedIndexes } from "./plan.ts";

/** The variables that take the places of expressions. */
export type Temporaries = ReadonlyMap<tree.Expression, string>;

export function droppedArgumentsOf(plan: Plan, call: tree.Invocation): tree.Expression[] {
  const groups = groupsOf(plan, call.arguments);
  return removedIndexes(plan).flatMap((index) => groups[index]);
}

/** Undefined where the call has the receiver of the code round it, or none. */
export function receiverIn(plan: Plan, call: tree.Invocation): tree.Expression | undefined {
  const target = call.kind === "MethodInvocation" && !isStatic(plan.method) ? call.target : undefined;
  return target?.kind === "Super" || (target?.kind === "This" && !target.qualifier) ? undefined : target;
}

/** The arguments of the calls themselves are left for the caller to replace. */
export function hoistArguments(
  change: ChangeBuilder,
  plan: Plan,
  calls: readonly tree.Invocation[],
): Temporaries {
  const { model } = change;
  const dropped = new Set(calls.flatMap((call) => droppedArgumentsOf(plan, call)));
  const temporaries = new Map<tree.Expression, string>();
  const declared: { scope: tree.Node; name: string }[] = [];
  for (const [statement, expressions] of hoistedByStatement(model, plan, calls)) {
    const inScope = declared.filter(
      ({ scope }) => fileOf(scope) === fileOf(statement) && contains(scope, statement),
    );
    const taken = new Set(inScope.map(({ name }) => name));
    const lines = [...expressions]
      .sort((a, b) => a.end - b.end || b.start - a.start)
      .map((expression): Content => {
        if (dropped.has(expression)) return asStatement(model, expression);
        const type = localTypeFor(model, expression, statement);
        if (typeof type === "string")
          refuse(`The argument on ${placeOf(expression)} needs a variable. ${type}`);
        const name = freeLocalName(model, namesFor(model, expression), statement, taken);
        taken.add(name);
        declared.push({ scope: scopeOf(statement), name });
        temporaries.set(expression, name);
        if (!calls.some((call) => call.arguments.includes(expression))) change.replace(expression, name);
        return code`${type} ${name} = ${expression};`;
      });
    change.insertBefore(statement, lines);
  }
  return temporaries;
}

function hoistedByStatement(
  model: Model,
  plan: Plan,
  calls: readonly tree.Invocation[],
): [tree.Node, Set<tree.Expression>][] {
  const hoisted = new Map<tree.Node, Set<tree.Expression>>();
  for (const call of calls) {
    for (const [expression, { reason }] of earlyOperandsOf(model, plan, call)) {
      const cannot = (cause: string): never => refuse(`In the call on ${placeOf(call)}, ${reason}. ${cause}`);
      const statement = statementPlaceOf(expression) ?? cannot("No statement can stand before it");
      if (statement.kind === "ConstructorInvocation" && model.platformAt(call).languageLevel < 25)
        cannot(`No statement may come before \`${statement.keyword}(...)\``);
      const earlier = operandsToHoistWith(model, expression, statement);
      if (!Array.isArray(earlier)) return cannot(`Ahead of the statement, ${earlier.reason}`);
      const all = memoized(hoisted, statement, () => new Set());
      for (const each of [...earlier, expression]) all.add(each);
    }
  }
  return [...hoisted].sort(([a], [b]) => a.start - b.start);
}

/** What cannot simply move, go or be read again, with the cause. */
function earlyOperandsOf(model: Model, plan: Plan, call: tree.Invocation): Map<tree.Expression, Obstacle> {
  const early = new Map<tree.Expression, Obstacle>();
  const consider = (expression: tree.Expression, obstacle: Obstacle | undefined): void => {
    if (obstacle && !early.has(expression)) early.set(expression, obstacle);
  };
  const groups = groupsOf(plan, call.arguments);
  const reordered = plan.parameters.filter(isKept).flatMap(({ index }) => groups[index]);
  for (const [position, argument] of reordered.entries()) {
    for (const overtaking of reordered.slice(0, position).filter(({ start }) => start > argument.start))
      consider(argument, whyNotSwap(model, argument, overtaking));
  }
  for (const argument of droppedArgumentsOf(plan, call)) consider(argument, whyNotDrop(model, argument));
  for (const { source } of plan.parameters.filter(isAdded)) {
    if (!source) continue;
    const receiver = source.readsReceiver ? receiverIn(plan, call) : undefined;
    for (const operand of [receiver ?? [], ...source.indexes.map((index) => groups[index])].flat()) {
      consider(operand, whyNotRepeat(model, operand));
      for (const later of [...call.arguments.filter(({ start }) => start > operand.start), source.expression])
        consider(operand, whyNotSwap(model, operand, later));
    }
    // The new argument stands before these, but its code ran after them.
    for (const rest of plan.method.isVarargs ? (groups.at(-1) ?? []) : [])
      consider(rest, whyNotSwap(model, rest, source.expression));
  }
  return early;
}

/** What remains of an argument whose value is no longer wanted. */
function asStatement(model: Model, argument: tree.Expression): Content {
  let inner = skipParentheses(argument);
  while (inner.kind === "Cast" && inner.type.kind === "PrimitiveType") inner = skipParentheses(inner.operand);
  if (isStatementExpression(inner)) return code`${inner};`;
  const reason = whyNotDrop(model, argument)?.reason ?? "it is needed";
  return refuse(`The argument on ${placeOf(argument)} cannot go: ${reason}. Extract it to a variable first`);
}

function namesFor(model: Model, expression: tree.Expression): string[] {
  const { parent } = expression;
  const call = parent && isInvocation(parent) ? model.resolveCall(parent) : undefined;
  const index = parent && isInvocation(parent) ? parent.arguments.indexOf(expression) : -1;
  const parameter = call?.kind === "call" ? call.method.declaration?.parameters[index] : undefined;
  return [
    ...(parameter && !parameter.isVarargs ? [parameter.name.text] : []),
    ...namesForExpression(model, expression),
  ];
}

function scopeOf({ parent }: tree.Node): tree.Node {
  const scope = parent?.kind === "SwitchCase" && !parent.isRule ? parent.parent : parent;
  return scope as tree.Node;
}
