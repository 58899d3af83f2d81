import { isExpression, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { returnStatementsOf } from "../expressions/results.ts";
import { perModel } from "../flow/per-model.ts";
import { enclosingMemberOf, walkSteps } from "../flow/steps.ts";
import { usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { type FieldSymbol, isStatic, type LocalSymbol } from "../symbols/symbol.ts";
import { overridingOf } from "./dispatch.ts";
import { hasOutcomeAt, hasRunAt, isUnchangedSince } from "./dominance.ts";
import { wayBetween } from "./evaluation-order.ts";
import { behaviourOf } from "./jdk-lookup.ts";
import { isFieldOfThis, valueAssignedTo, valuesOf } from "./values.ts";

/** How many variables and calls a value is followed through. */
const MAX_DEPTH = 4;

/** Whether the expression may be null, if it were evaluated just before `at`. True where that is not known. */
export function canBeNull(model: Model, expression: tree.Expression, at: tree.Node = expression): boolean {
  return !isNonNull(model, expression, at, 0);
}

function isNonNull(model: Model, expression: tree.Expression, at: tree.Node, depth: number): boolean {
  const node = skipParentheses(expression);
  const holdsFor = (part: tree.Expression): boolean =>
    isNonNull(model, part, at === expression ? part : at, depth);
  switch (node.kind) {
    case "Literal":
      return node.literalKind !== "null";
    case "Cast":
      return node.type.kind === "PrimitiveType" || holdsFor(node.operand);
    case "Assignment":
      return node.operator !== "=" || isPrimitive(model, node) || holdsFor(node.right);
    case "Conditional":
      return isPrimitive(model, node) || (holdsFor(node.whenTrue) && holdsFor(node.whenFalse));
    case "Name":
    case "FieldAccess": {
      const variable = variableNamedBy(model, node);
      if (!variable || variable.type.kind === "primitive") return !!variable;
      if (depth >= MAX_DEPTH) return false;
      if (variable.kind === "field")
        return isFieldNonNull(model, variable, depth) || isFieldProvedNonNull(model, node, variable, at);
      return isLocalNonNull(model, variable, depth) || isProvedNonNull(model, variable, at, depth);
    }
    case "MethodInvocation":
      return isPrimitive(model, node) || (depth < MAX_DEPTH && returnsNonNull(model, node, depth));
    case "ArrayAccess":
    case "SwitchExpression":
      return isPrimitive(model, node);
    default:
      return node.kind !== "Erroneous";
  }
}

function isPrimitive(model: Model, expression: tree.Expression): boolean {
  return model.typeOf(expression).kind === "primitive";
}

function areAllNonNull(model: Model, values: readonly tree.Expression[] | undefined, depth: number): boolean {
  return !!values?.length && values.every((value) => isNonNull(model, value, value, depth + 1));
}

function isFieldNonNull(model: Model, field: FieldSymbol, depth: number): boolean {
  const isJdkConstant =
    !field.declaration &&
    isStatic(field) &&
    field.modifiers.has("final") &&
    !!field.owner?.packageName.startsWith("java.");
  return field.isEnumConstant || isJdkConstant || areAllNonNull(model, valuesOf(model, field), depth);
}

function isLocalNonNull(model: Model, local: LocalSymbol, depth: number): boolean {
  const { parent } = local.declaration;
  // A pattern nested in a record pattern may match null.
  if (parent?.kind === "CatchClause" || parent?.kind === "InstanceOf" || parent?.kind === "SwitchCase") {
    return usesOf(model, local).every((use) => use.access === "read");
  }
  return areAllNonNull(model, valuesOf(model, local), depth);
}

/** By a test, a dereference or an assignment on the way to the place. */
function isProvedNonNull(model: Model, local: LocalSymbol, at: tree.Node, depth: number): boolean {
  const { declaration } = local;
  const isFreshAt = (proof: tree.Node): boolean => isUnchangedSince(model, local, proof, at);
  const stays = (proof: tree.Node, since: tree.Node): boolean => hasRunAt(proof, at) && isFreshAt(since);
  const initializer = declaration.kind === "VariableDeclarator" ? declaration.initializer : undefined;
  if (initializer && stays(declaration, declaration) && areAllNonNull(model, [initializer], depth))
    return true;

  return usesOf(model, local).some(({ node, access, unknown }) => {
    const use = withParentheses(node);
    const { parent } = use;
    if (unknown || !parent || use.end > at.start) return false;
    if (access !== "read")
      return stays(parent, parent) && areAllNonNull(model, [valueAssignedTo(node)], depth);
    return showsNonNull(model, use, at) && isFreshAt(use);
  });
}

/** Whether the use is a dereference that has succeeded, or a test that has found an object, at the place. */
function showsNonNull(model: Model, use: tree.Expression, at: tree.Node): boolean {
  const { parent } = use;
  if (!parent) return false;
  if (isDereferenced(model, use)) return hasRunAt(parent, at);
  const outcome = outcomeIfNonNull(parent);
  return outcome !== undefined && isExpression(parent) && hasOutcomeAt(model, parent, outcome, at);
}

/** The same for a field of `this`, or a static one, if nothing on the way can assign it. */
function isFieldProvedNonNull(
  model: Model,
  name: tree.Expression,
  field: FieldSymbol,
  at: tree.Node,
): boolean {
  const isSame = (node: tree.Expression): boolean =>
    variableNamedBy(model, node) === field && (isStatic(field) || isFieldOfThis(model, node, field));
  const member = enclosingMemberOf(at);
  if (!member || member !== enclosingMemberOf(name) || field.modifiers.has("volatile") || !isSame(name))
    return false;
  return namesIn(model, member).some((node) => {
    if ((node.kind === "Name" ? node : node.name).text !== field.name) return false;
    const use = withParentheses(node);
    if (use.end > at.start || enclosingMemberOf(use) !== member || !isSame(node)) return false;
    return showsNonNull(model, use, at) && (field.modifiers.has("final") || isQuietBetween(use, at));
  });
}

const namesIn = perModel((_model, member: tree.Node) => findAll(member, "Name", "FieldAccess"));

/** Whether no code runs between the two but reads, comparisons and jumps. */
function isQuietBetween(first: tree.Node, second: tree.Node): boolean {
  const { evaluated, entered } = wayBetween(first, "end", second);
  let isQuiet = entered.every(({ kind }) => kind === "guard");
  for (const root of evaluated) {
    walkSteps(root, (node) => {
      isQuiet &&= QUIET.test(node.kind) && !(node.kind === "Binary" && node.operator === "+");
      return isQuiet ? undefined : "stop";
    });
  }
  return isQuiet;
}

const QUIET = /^(Name|This|Literal|FieldAccess|Parenthesized|Binary|InstanceOf|Block|(If|Return)Statement)$/;

function isDereferenced(model: Model, use: tree.Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "EnhancedForStatement") return true;
  if (parent?.kind !== "ArrayAccess" && parent?.kind !== "FieldAccess" && parent?.kind !== "MethodInvocation")
    return false;
  // In `a.f = x` the null is noticed only after `x`.
  const outer = withParentheses(parent);
  if (outer.parent?.kind === "Assignment" && outer.parent.left === outer) return false;
  if (parent.kind === "ArrayAccess") return parent.array === use;
  const member = model.symbolOf(parent);
  if (member.kind !== "field" && member.kind !== "method") return false;
  if (parent.target === use) return !isStatic(member);
  const isCheck = member.name === "requireNonNull" && member.owner?.binaryName === "java.util.Objects";
  return isCheck && parent.kind === "MethodInvocation" && parent.arguments[0] === use;
}

/** The outcome of a test that shows its operand not to be null. */
function outcomeIfNonNull(test: tree.Node): boolean | undefined {
  if (test.kind === "InstanceOf") return true;
  if (test.kind !== "Binary" || (test.operator !== "==" && test.operator !== "!=")) return undefined;
  const isNull = (node: tree.Expression): boolean => node.kind === "Literal" && node.literalKind === "null";
  return isNull(test.left) || isNull(test.right) ? test.operator === "!=" : undefined;
}

function returnsNonNull(model: Model, call: tree.MethodInvocation, depth: number): boolean {
  const method = model.symbolOf(call);
  if (method.kind !== "method") return false;
  const behaviour = behaviourOf(method, method.owner);
  if (behaviour) return !behaviour.mayReturnNull;
  const body = method.declaration?.body;
  if (!body) return method.origin?.kind === "implicit" && method.origin.node.kind !== "Parameter";
  const results = returnStatementsOf(body).flatMap(({ expression }) => expression ?? []);
  return areAllNonNull(model, results, depth + 1) && overridingOf(model, method) === "never";
}
