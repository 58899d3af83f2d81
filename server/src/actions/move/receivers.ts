// The variables that could become the `this` of a moved method.
import { barriersBetween, evaluatedBefore } from "../../model/effects/evaluation-order.ts";
import { canBeNull } from "../../model/effects/nullness.ts";
import { valuesOf } from "../../model/effects/values.ts";
import { accessOf } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { type ClassSymbol, isStatic, type VariableSymbol } from "../../model/symbols/symbol.ts";
import { memoized } from "../../syntax/memo.ts";
import { lineNumberOf, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import { isConstructor } from "../../model/flow/members.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { resultExpressionsOf, returnStatementsOf } from "../../model/expressions/results.ts";
import { instanceMeantBy } from "./enclosing-instance.ts";

export interface Receiver {
  readonly variable: VariableSymbol;
  readonly type: ClassSymbol;
  /** Within the method. */
  readonly uses: readonly (tree.Name | tree.FieldAccess)[];
}

/** Parameters, and fields that the method uses, whose classes are the project's. The most used comes first. */
export function receiversFor(model: Model, method: tree.MethodDeclaration): Receiver[] {
  const { owner } = model.methodOf(method);
  const uses = new Map<VariableSymbol, (tree.Name | tree.FieldAccess)[]>(
    method.parameters.map((each) => [model.variableOf(each), []]),
  );
  for (const node of findAll(method, "Name", "FieldAccess")) {
    if (node.kind === "FieldAccess" && node.target.kind !== "This") continue;
    const symbol = model.symbolOf(node);
    const isOwnField =
      symbol.kind === "field" &&
      instanceMeantBy(model, node.kind === "Name" ? node : node.target) === owner &&
      !isStatic(symbol);
    if (isOwnField || (symbol.kind === "local" && uses.has(symbol)))
      memoized(uses, symbol, () => []).push(node);
  }
  return [...uses]
    .flatMap(([variable, nodes]) => {
      const type = variable.type.kind === "classType" ? variable.type.symbol : undefined;
      const isTarget =
        type?.declaration && type.canonicalName && type !== owner && type.classKind !== "annotation";
      return isTarget ? { variable, type, uses: nodes } : [];
    })
    .sort((a, b) => b.uses.length - a.uses.length);
}

export function whyNotReceiver(
  model: Model,
  method: tree.MethodDeclaration,
  { variable, type, uses }: Receiver,
): string | undefined {
  const subject = `\`${variable.name}\``;
  if (type.typeParameters.length > 0 || type.thisType.outer)
    return `\`${type.name}\` is generic, and \`this\` would not have the type arguments of ${subject}`;
  const write = uses.find((use) => accessOf(use) !== "read");
  if (write) return `${subject} is assigned on line ${lineNumberOf(write)}, and \`this\` cannot be`;
  const test = uses.find(isTestedForNull);
  if (test) return `${subject} is tested for null on line ${lineNumberOf(test)}, and \`this\` is never null`;
  if (
    variable.kind === "field" &&
    !variable.modifiers.has("final") &&
    !isSetOnlyInConstruction(model, variable)
  )
    return `${subject} is not final, and may change while \`${method.name.text}\` runs`;
  return undefined;
}

function isTestedForNull(use: tree.Expression): boolean {
  const { parent } = withParentheses(use);
  return (
    parent?.kind === "Binary" &&
    [parent.left, parent.right].some((each) => isNullLiteral(skipParentheses(each)))
  );
}

function isNullLiteral(node: tree.Node): boolean {
  return node.kind === "Literal" && node.literalKind === "null";
}

function isSetOnlyInConstruction(model: Model, field: VariableSymbol): boolean {
  if (!field.modifiers.has("private") || field.kind !== "field" || !field.declaration) return false;
  if (
    field.owner?.methods.some(
      ({ origin, parameterTypes }) => origin?.kind === "lombok" && parameterTypes.length > 0,
    )
  )
    return false;
  return namesSpelled(fileOf(field.declaration), field.name).every((name) => {
    const use = name.kind === "Name" ? name : name.parent;
    if (
      (use?.kind !== "Name" && use?.kind !== "FieldAccess") ||
      model.symbolOf(use) !== field ||
      accessOf(use) === "read"
    )
      return true;
    const holder = closest(use, "MethodDeclaration", "Lambda");
    return holder !== undefined && isConstructor(holder);
  });
}

/** Whether a call with this value for the receiver could work before the move, and fail after it. */
export function mayFailOnNull(
  model: Model,
  method: tree.MethodDeclaration,
  receiver: Receiver,
  value: tree.Expression,
): boolean {
  return (
    canBeNull(model, value) &&
    (isEvidentlyNullable(model, value) || !isAlwaysDereferenced(model, method, receiver))
  );
}

function isAlwaysDereferenced(model: Model, { body }: tree.MethodDeclaration, { uses }: Receiver): boolean {
  return uses.some((use) => {
    const { parent } = withParentheses(use);
    const member =
      (parent?.kind === "FieldAccess" || parent?.kind === "MethodInvocation") && parent.target === use
        ? model.symbolOf(parent)
        : undefined;
    if (!body || (member?.kind !== "field" && member?.kind !== "method") || isStatic(member)) return false;
    const isGuarded = barriersBetween(use, body).some(
      ({ kind, isConditional }) => isConditional || kind === "try" || kind === "deferred",
    );
    return (
      !isGuarded &&
      evaluatedBefore(use, body).every(
        (each) => findAll(each, "ReturnStatement", "ThrowStatement", "BreakStatement").length === 0,
      )
    );
  });
}

/** A `null` is written among the values of the expression, its variable or its method. */
export function isEvidentlyNullable(model: Model, expression: tree.Expression, depth: number = 0): boolean {
  const node = skipParentheses(expression);
  const holdsFor = (values: readonly (tree.Expression | undefined)[]): boolean =>
    values.some((each) => each && isEvidentlyNullable(model, each, depth + 1));
  if (node.kind === "Cast") return holdsFor([node.operand]);
  if (node.kind === "Conditional") return holdsFor([node.whenTrue, node.whenFalse]);
  if (node.kind === "SwitchExpression") return holdsFor(resultExpressionsOf(node));
  if (depth > 2 || (node.kind !== "Name" && node.kind !== "FieldAccess" && node.kind !== "MethodInvocation"))
    return isNullLiteral(node);
  const symbol = model.symbolOf(node);
  if (symbol.kind === "local" || symbol.kind === "field") return holdsFor(valuesOf(model, symbol) ?? []);
  const body = symbol.kind === "method" ? symbol.declaration?.body : undefined;
  return body !== undefined && holdsFor(returnStatementsOf(body).map((each) => each.expression));
}
