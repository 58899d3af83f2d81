// Recognizes the loops that visit every element of an array or a collection, by an index or an iterator.
import { dataConflictBetween } from "../../../model/effects/conflicts.ts";
import { effectsInContextOf, effectsOf } from "../../../model/effects/effects-of.ts";
import {
  barriersBetween,
  evaluatedBefore,
  whyNotEvaluatedOnce,
} from "../../../model/effects/evaluation-order.ts";
import { whyNotRepeat } from "../../../model/effects/motion.ts";
import { quote, quoteWithLine } from "../../../model/effects/obstacle.ts";
import { isSameExpression } from "../../../model/effects/same-expression.ts";
import { isThis } from "../../../model/effects/values.ts";
import { isEffectivelyFinal } from "../../../model/flow/definite-assignment.ts";
import { jumpsLeaving } from "../../../model/flow/jumps.ts";
import { accessOf, usesOf, variableNamedBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { displayType } from "../../../model/types/display.ts";
import { asSuper } from "../../../model/types/supertypes.ts";
import { isString, unknownIn } from "../../../model/types/type.ts";
import { lineNumberOf, skipParentheses, textOf, withParentheses } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";

export interface Traversal {
  readonly loop: tree.ForStatement | tree.WhileStatement;
  /** Undefined for `this`. */
  readonly source: tree.Expression | undefined;
  readonly isString?: boolean;
  /** Where the body gets the element. */
  readonly reads: readonly tree.Expression[];
  /** The declaration of the iterator or the length, where it stands before the loop and serves nothing else. */
  readonly setUp?: tree.Statement;
  readonly risk: string | undefined;
}

/** A string says why a loop that looks like a traversal is none. */
export function traversalOf(model: Model, loop: Traversal["loop"]): Traversal | string | undefined {
  const condition = loop.condition && skipParentheses(loop.condition);
  if (condition && isCall(condition, "hasNext", 0)) return byIterator(model, loop, condition);
  return condition?.kind === "Binary" && loop.kind === "ForStatement"
    ? byIndex(model, loop, condition)
    : undefined;
}

function isCall(node: tree.Node | undefined, name: string, arity: number): node is tree.MethodInvocation {
  return node?.kind === "MethodInvocation" && node.name.text === name && node.arguments.length === arity;
}

function localNamedBy(model: Model, expression: tree.Expression | undefined): LocalSymbol | undefined {
  const variable = expression && variableNamedBy(model, skipParentheses(expression));
  return variable?.kind === "local" ? variable : undefined;
}

function initializerOf({ declaration }: LocalSymbol): tree.Expression | undefined {
  return declaration.kind === "VariableDeclarator" && declaration.initializer
    ? skipParentheses(declaration.initializer)
    : undefined;
}

function byIndex(
  model: Model,
  loop: tree.ForStatement,
  condition: tree.Binary,
): Traversal | string | undefined {
  const isMirrored = condition.operator === ">" || condition.operator === ">=";
  const index = localNamedBy(model, isMirrored ? condition.right : condition.left);
  const limit = skipParentheses(isMirrored ? condition.left : condition.right);
  const cached = localNamedBy(model, limit);
  const size = cached ? initializerOf(cached) : limit;
  const sequence = size && sequenceMeasuredBy(size);
  if (!index || !sequence) return undefined;
  const { source, kind } = sequence;
  const isMeasuredEarlier = cached !== undefined && !contains(loop, cached.declaration);
  if (isMeasuredEarlier && !keepsItsLength(model, sequence, cached)) return undefined;
  const refusal = whyNotEveryIndex(model, loop, condition, index, cached) ?? whyNotIndexable(model, sequence);
  if (refusal) return refusal;
  const reads: tree.Expression[] = [];
  for (const { node } of usesOf(model, index).filter((use) => contains(loop.body, use.node))) {
    const read = withParentheses(node).parent;
    const getter = kind === "string" ? "charAt" : "get";
    const from =
      read?.kind === "ArrayAccess" ? read.array : isCall(read, getter, 1) ? read.target : undefined;
    if (!from || !isSameExpression(model, from, source))
      return `\`${index.name}\` is needed on line ${lineNumberOf(node)} for more than reading ${quote(source)}`;
    if (accessOf(read as tree.Expression) !== "read")
      return `An element is assigned on line ${lineNumberOf(node)}`;
    reads.push(read as tree.Expression);
  }
  if (reads.length === 0) return `The loop reads no element of ${quote(source)}`;
  const risk =
    whyNotRepeat(model, source)?.reason ??
    whyChangedBy(model, source, [loop.body]) ??
    whyChangedBy(model, reads[0], kind === "list" ? [loop.body] : codeBefore(reads, loop.body));
  const setUp = isMeasuredEarlier ? declarationOnlyFor(model, cached, loop) : undefined;
  return { loop, source, isString: kind === "string", reads, setUp, risk };
}

/** What a loop's limit suggests that it goes over. */
interface Sequence {
  readonly kind: "array" | "list" | "string";
  readonly source: tree.Expression;
}

function sequenceMeasuredBy(size: tree.Expression): Sequence | undefined {
  if (size.kind === "FieldAccess" && size.name.text === "length")
    return { kind: "array", source: size.target };
  if (size.kind !== "MethodInvocation" || !size.target || size.arguments.length > 0) return undefined;
  const kind = size.name.text === "size" ? "list" : size.name.text === "length" ? "string" : undefined;
  return kind && { kind, source: size.target };
}

function keepsItsLength(model: Model, { kind, source }: Sequence, length: LocalSymbol): boolean {
  const holder = localNamedBy(model, source);
  return (
    kind !== "list" &&
    holder !== undefined &&
    [holder, length].every((each) => isEffectivelyFinal(model, each))
  );
}

function declarationOnlyFor(
  model: Model,
  local: LocalSymbol,
  loop: tree.Statement,
): tree.Statement | undefined {
  const { parent } = local.declaration;
  const isAlone = parent?.kind === "LocalVariableDeclaration" && parent.declarators.length === 1;
  return isAlone && usesOf(model, local).length === 1 && standsJustBefore(parent, loop) ? parent : undefined;
}

function whyNotEveryIndex(
  model: Model,
  loop: tree.ForStatement,
  { operator }: tree.Binary,
  index: LocalSymbol,
  cached: LocalSymbol | undefined,
): string | undefined {
  const [declaration] = loop.initializers;
  if (declaration?.kind !== "LocalVariableDeclaration" || index.declaration.parent !== declaration)
    return `\`${index.name}\` is declared outside the loop`;
  const start = initializerOf(index);
  if (!start || model.constantOf(start) !== 0 || displayType(index.type) !== "int")
    return `\`${index.name}\` is no \`int\` that starts at 0`;
  if (operator !== "<" && operator !== ">" && operator !== "!=")
    return "The loop does not end at the last element";
  if (loop.updates.length !== 1 || !isIncrement(model, loop.updates[0].expression, index))
    return `The loop does more than add 1 to \`${index.name}\``;
  const other = declaration.declarators
    .map((each) => model.variableOf(each) as LocalSymbol)
    .find((each) => each !== index && (each !== cached || usesOf(model, each).length > 1));
  return other && `The loop also needs \`${other.name}\``;
}

function isIncrement(model: Model, update: tree.Expression, index: LocalSymbol): boolean {
  if (update.kind === "Unary")
    return update.operator === "++" && localNamedBy(model, update.operand) === index;
  if (update.kind !== "Assignment" || localNamedBy(model, update.left) !== index) return false;
  const step = textOf(update.right).replace(/\s/g, "");
  return update.operator === "+=" ? step === "1" : update.operator === "=" && step === `${index.name}+1`;
}

function whyNotIndexable(model: Model, { kind, source }: Sequence): string | undefined {
  const type = model.typeOf(source);
  if (type.kind === "unknown") return type.reason;
  if (isThis(source)) return "The list's own iterator may rest on this very loop";
  if (kind === "string") return isString(type) ? undefined : `\`${displayType(type)}\` is not a \`String\``;
  const fits = kind === "array" ? type.kind === "array" : asSuper(type, "java.util.List");
  return fits ? undefined : `\`${displayType(type)}\` is neither an array nor a \`List\``;
}

/** What may run in one turn of the loop before the last of the reads. */
function codeBefore(reads: readonly tree.Expression[], body: tree.Statement): tree.Node[] {
  return reads.flatMap((read) => [
    ...evaluatedBefore(read, body),
    ...barriersBetween(read, body).flatMap(({ kind, node }) =>
      kind === "loop" || kind === "try" ? [node] : [],
    ),
  ]);
}

/** Why the expression may have another value after the code has run. */
export function whyChangedBy(
  model: Model,
  expression: tree.Expression,
  code: readonly tree.Node[],
): string | undefined {
  const effects = effectsOf(model, [expression]);
  if (effects.synchronizes) return `Another thread may change ${quote(expression)}`;
  const obstacle = dataConflictBetween(effects, effectsInContextOf(model, code));
  const subject =
    expression.kind === "MethodInvocation" && /^(?:get|next)$/.test(expression.name.text)
      ? expression.target
      : undefined;
  return obstacle && `${quoteWithLine(obstacle.node)} may change ${quote(subject ?? expression)}`;
}

function byIterator(
  model: Model,
  loop: Traversal["loop"],
  test: tree.MethodInvocation,
): Traversal | string | undefined {
  const iterator = localNamedBy(model, test.target);
  const creation = iterator && initializerOf(iterator);
  const declaration = iterator?.declaration.parent;
  if (!iterator || !isCall(creation, "iterator", 0) || declaration?.kind !== "LocalVariableDeclaration")
    return undefined;
  const { name } = iterator;
  const setUp = contains(loop, declaration) ? undefined : declaration;
  const hasOtherParts =
    loop.kind === "ForStatement" && (loop.updates.length > 0 || (setUp && loop.initializers.length > 0));
  if (hasOtherParts || declaration.declarators.length > 1)
    return `The loop's header does more than follow \`${name}\``;
  if (setUp && !standsJustBefore(setUp, loop)) return `\`${name}\` is not declared just before the loop`;
  const source = creation.target;
  const type = source ? model.typeOf(source) : model.enclosingClassOf(loop)?.thisType;
  if (!type || source?.kind === "Super" || !asSuper(type, "java.lang.Iterable"))
    return (type && unknownIn(type)?.reason) ?? "`iterator()` is not called on an `Iterable`";
  const uses = usesOf(model, iterator).filter(({ node }) => !contains(test, node));
  const read = uses
    .map(({ node }) => node.parent)
    .find((call) => isCall(call, "next", 0) && contains(loop.body, call));
  if (!isCall(read, "next", 0)) return `The loop does not call \`${name}.next()\``;
  const other = uses.find(({ node }) => node.parent !== read);
  if (other) return `\`${name}\` is also needed on line ${lineNumberOf(other.node)}`;
  const before = evaluatedBefore(read, loop.body);
  const jump = jumpsLeaving(before).at(0);
  const refusal =
    whyNotEvaluatedOnce(read, loop.body)?.reason ??
    (jump && `${quoteWithLine(jump)} may skip ${quote(read)}`);
  if (refusal) return refusal;
  const isCaught = barriersBetween(read, loop.body).length > 0;
  const risk = isCaught
    ? `${quote(read)} would leave the statement that guards it`
    : whyChangedBy(model, read, before);
  return { loop, source, reads: [read], setUp, risk };
}

function standsJustBefore(statement: tree.Statement, loop: tree.Statement): boolean {
  let labeled = loop;
  while (labeled.parent?.kind === "LabeledStatement") labeled = labeled.parent;
  const { parent } = statement;
  return parent?.kind === "Block" && parent.statements[parent.statements.indexOf(statement) + 1] === labeled;
}
