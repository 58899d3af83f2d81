// The shape that a body takes at one call.
import type { Place } from "../../../edit/stand-in/stand-in.ts";
import { isUnchecked } from "../../../model/flow/exceptions.ts";
import { capturingNodeOf, usesOf, variableNamedBy } from "../../../model/flow/variables.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { upwardProjection } from "../../../model/types/capture.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { isLoop, withParentheses } from "../../../syntax/nodes.ts";
import { standsAsStatement } from "../../../syntax/selection.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf } from "../../../syntax/walk.ts";
import { effectfulPartsOf } from "../moved-code.ts";
import { type Choice, choiceOf, readsWell } from "./conditional.ts";
import type { Site } from "./site.ts";

export type Shape =
  /** The body's statements, without its results. */
  | { readonly kind: "discard" }
  /** The one result takes the call's place, and the statements before it go ahead. */
  | { readonly kind: "result"; readonly result: tree.Expression }
  /** `if (c) return a; return b;` as `c ? a : b`. */
  | { readonly kind: "conditional"; readonly choice: Choice }
  /** The caller returns, or throws, what the body returns. */
  | { readonly kind: "tail"; readonly replaced: tree.Node }
  /** Each result is assigned to the local that the call's statement declares. */
  | {
      readonly kind: "declare";
      readonly variable: LocalSymbol;
      readonly statement: tree.LocalVariableDeclaration;
    }
  /** Each result is assigned to the variable that the call's statement assigns. */
  | { readonly kind: "assign"; readonly target: tree.Expression; readonly statement: tree.Statement }
  /** Each result is assigned to a new local. */
  | { readonly kind: "temporary" };

export interface Form {
  readonly shape: Shape;
  /** False for a node in a part of a discarded result that has no effect. */
  readonly isKept: (node: tree.Node) => boolean;
  /** Where a result of the body lands. */
  readonly placeOf: (expression: tree.Expression) => Place | undefined;
}

export function formOf(site: Site): Form {
  const { model, callee, call, place, pruning, see } = site;
  const shape = shapeOf(site);
  const results = callee.returns.flatMap(({ expression }) => expression ?? []);
  const isKept = (node: tree.Node): boolean => {
    const result = shape.kind === "discard" ? results.find((each) => contains(each, node)) : undefined;
    if (!pruning.isLive(node)) return false;
    return !result || (effectsOfDiscarded(site, result) ?? [result]).some((part) => contains(part, node));
  };
  const placeOf = (expression: tree.Expression): Place | undefined => {
    const whole = pruning.wholeOf(expression);
    if (whole) return { node: whole, isReplaced: () => true, move: { destination: call, see, placeOf } };
    if (shape.kind === "discard" || shape.kind === "temporary" || !results.includes(expression))
      return undefined;
    // Any other result is converted to the method's type on its way, from the very type that it has.
    const isDirect =
      shape.kind !== "conditional" &&
      isSameType(
        see(upwardProjection(model.typeOf(pruning.remainderOf(expression)))),
        see(callee.method.returnType),
      );
    return isDirect ? place : { ...place, isExact: true };
  };
  return { shape, isKept, placeOf };
}

/** The parts of a result that can stand as statements and do all that it does, if there are such. */
export function effectsOfDiscarded(
  { model, pruning }: Site,
  result: tree.Expression,
): tree.Expression[] | undefined {
  return pruning.becomesLiteral(result) ? [] : effectfulPartsOf(model, pruning.remainderOf(result));
}

function shapeOf(site: Site): Shape {
  const { edits, callee, call, isDiscarded, locks, pruning } = site;
  if (isDiscarded) return { kind: "discard" };
  const { returns } = callee;
  const last = pruning.statements.at(-1);
  const result = returns.length === 1 && returns[0] === last ? last.expression : undefined;
  if (result && !locks) return { kind: "result", result };
  const whole = withParentheses(call);
  const { parent } = whole;
  if (parent?.kind === "ReturnStatement") return { kind: "tail", replaced: parent };
  const choice = locks ? undefined : choiceOf(pruning, callee.body.statements);
  if (choice && (readsWell(site, choice) || edits.whyNoStatements(call)))
    return { kind: "conditional", choice };
  if (parent?.kind === "ThrowStatement" && mayThrowResults(site)) return { kind: "tail", replaced: parent };
  if (parent?.kind === "Lambda" && !edits.hasInsertionAt(whole)) return { kind: "tail", replaced: whole };
  return assignmentOf(site, whole) ?? { kind: "temporary" };
}

function nodesAroundReturns({ returns, body }: Site["callee"]): tree.Node[] {
  return returns.flatMap(ancestorsOf).filter((node) => contains(body, node));
}

/** A `try` in the body would see the exception, and a narrower checked one could leave a `catch` idle. */
function mayThrowResults({ model, callee, resultType, see }: Site): boolean {
  const isExact = ({ expression }: tree.ReturnStatement): boolean =>
    !!expression && isSameType(see(model.typeOf(expression)), resultType);
  return (
    !nodesAroundReturns(callee).some((node) => node.kind === "TryStatement") &&
    (isUnchecked(resultType) || callee.returns.every(isExact))
  );
}

function assignmentOf({ model, callee, locks }: Site, { parent }: tree.Expression): Shape | undefined {
  const statement = parent?.parent;
  if (!statement || !standsAsStatement(statement)) return undefined;
  const around = nodesAroundReturns(callee);
  const mayAssignTwice = around.some((node) => node.kind === "TryStatement");
  const isOnce = !mayAssignTwice && !around.some((node) => isLoop(node) || node.kind === "SwitchStatement");
  if (parent.kind === "VariableDeclarator" && statement.kind === "LocalVariableDeclaration") {
    const variable = model.variableOf(parent) as LocalSymbol;
    const isFit =
      statement.declarators.length === 1 &&
      variable.name !== "_" &&
      (isOnce || mayBeReassigned(model, variable));
    return isFit ? { kind: "declare", variable, statement } : undefined;
  }
  if (parent.kind !== "Assignment" || parent.operator !== "=" || mayAssignTwice || locks) return undefined;
  if (statement.kind !== "ExpressionStatement" || statement.parent?.parent?.kind === "SwitchExpression")
    return undefined;
  const { left } = parent;
  const isSimple = left.kind === "Name" || (left.kind === "FieldAccess" && left.target.kind === "This");
  const variable = isSimple ? variableNamedBy(model, left) : undefined;
  const isFit =
    variable?.kind === "local"
      ? mayBeReassigned(model, variable)
      : variable && (isOnce || !variable.modifiers.has("final"));
  return isFit ? { kind: "assign", target: left, statement } : undefined;
}

export function mayBeReassigned(model: Site["model"], local: LocalSymbol): boolean {
  const needsOneValue = (use: tree.Node): boolean =>
    !!capturingNodeOf(use, local) || use.parent?.kind === "TryStatement";
  return !local.modifiers.has("final") && !usesOf(model, local).some(({ node }) => needsOneValue(node));
}
