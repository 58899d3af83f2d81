// One call: what it is made on, what its types are, and what becomes of its result.
import { enclosingClasses } from "../../../edit/checks/bindings.ts";
import { refuse } from "../../../edit/refusal.ts";
import { whyConstantMatters } from "../../../edit/stand-in/constness.ts";
import { resultOwnerOf, settled } from "../../../edit/stand-in/place.ts";
import type { Place } from "../../../edit/stand-in/stand-in.ts";
import { classOfType } from "../../../model/effects/call.ts";
import { dispatchOf } from "../../../model/effects/dispatch.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { isValue, objectOf } from "../../../model/effects/values.ts";
import { isComparedByIdentity } from "../../../model/expressions/identity.ts";
import type { Model, ResolvedCall } from "../../../model/model.ts";
import { bindingsFor, findMethods } from "../../../model/symbols/members.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../../../model/symbols/symbol.ts";
import { upwardProjection } from "../../../model/types/capture.ts";
import { bind, erasure, mapVariables, substitute } from "../../../model/types/substitution.ts";
import { isSubtype } from "../../../model/types/subtyping.ts";
import { isSubclass } from "../../../model/types/supertypes.ts";
import type { Type } from "../../../model/types/type.ts";
import { skipParentheses, withParentheses } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, closest, fileOf } from "../../../syntax/walk.ts";
import { checkReach } from "../moved-code.ts";
import type { Callee } from "./callee.ts";
import type { Edits } from "./edits.ts";
import type { Pruning } from "./pruning.ts";
import { settledConditions } from "./settled.ts";

export interface Site {
  readonly model: Model;
  readonly edits: Edits;
  /** With only the returns and the locals that pruning leaves. */
  readonly callee: Callee;
  readonly pruning: Pruning;
  readonly call: tree.MethodInvocation;
  readonly resolved: ResolvedCall;
  /** The receiver where it is an expression other than `this`; also that of a static call. */
  readonly receiver: tree.Expression | undefined;
  /** The class round the call whose `this` is the receiver. */
  readonly self: ClassSymbol | undefined;
  readonly receiverType: Type;
  /** A type of the body, with the type arguments of this call. */
  readonly see: (type: Type) => Type;
  readonly resultType: Type;
  readonly isDiscarded: boolean;
  readonly place: Place;
  /** Whether the body must take the lock that the method took. */
  readonly locks: boolean;
}

export function siteOf(edits: Edits, callee: Callee, call: tree.MethodInvocation): Site {
  const { model } = edits;
  const { method, body } = callee;
  const resolved = model.resolveCall(call);
  if (resolved.kind === "unknown") refuse(resolved.reason);
  if (fileOf(call) === fileOf(body) && contains(body, call)) {
    refuse(`\`${method.name}\` is recursive: see ${quoteWithLine(call)}`);
  }
  checkReach(model, call, call);
  checkReach(model, body, call);
  const target = call.target && skipParentheses(call.target);
  const isOnSelf = !target || target.kind === "This" || target.kind === "Super";
  const receiver = !isOnSelf && isValue(model, target) ? call.target : undefined;
  const self = isOnSelf && !isStatic(method) ? selfOf(model, method, call, target) : undefined;
  const receiverType = self?.thisType ?? (receiver ? model.typeOf(receiver) : method.owner.thisType);
  if (target?.kind !== "Super") checkDispatch(model, method, call, receiverType);
  if (callee.tiedUse && !isStatic(method) && self !== method.owner) {
    refuse(
      `${quoteWithLine(callee.tiedUse)} can be written only within \`${method.owner.name}\`, on \`this\``,
    );
  }
  const place = placeOf(edits, call);
  const isDiscarded = discardsResult(model, call);
  // What remains of a result may be a constant, and a string that is joined from constants is interned.
  const mayBeInterned = isSubtype(model.platformAt(call).string, erasure(resolved.returnType));
  const mayPrune =
    !whyConstantMatters(model, settled(place)) && !(mayBeInterned && isComparedByIdentity(model, call));
  const conditions = mayPrune ? settledConditions(model, callee, call, resolved.isVariableArity) : [];
  const pruning = edits.prune(body, conditions, isDiscarded);
  return {
    model,
    edits,
    callee: {
      ...callee,
      returns: callee.returns.filter(pruning.isLive),
      locals: callee.locals.filter(({ declaration }) => pruning.isLive(declaration)),
    },
    pruning,
    call,
    resolved,
    receiver,
    self,
    receiverType,
    see: typesOf(resolved, receiverType),
    resultType: upwardProjection(resolved.returnType),
    isDiscarded,
    place,
    locks: method.modifiers.has("synchronized") && !holdsLock(model, method, call, self),
  };
}

function selfOf(
  model: Model,
  method: MethodSymbol,
  call: tree.Node,
  target: tree.This | tree.Super | undefined,
): ClassSymbol {
  const classes = enclosingClasses(model, call);
  if (!target) return classes.find((each) => findMethods(each, method.name).includes(method)) ?? classes[0];
  const named = target.qualifier && model.symbolOf(target.qualifier);
  return classes.find((each) => each === named) ?? classes[0];
}

function checkDispatch(
  model: Model,
  method: MethodSymbol,
  call: tree.MethodInvocation,
  receiverType: Type,
): void {
  const creation = call.target && objectOf(model, call.target)?.creation;
  const isExact =
    creation?.kind === "ClassInstanceCreation" &&
    !creation.body &&
    model.symbolOf(creation.type) === method.owner;
  if (isExact) return;
  const known = classOfType(receiverType);
  const dispatch = dispatchOf(model, method, known && isSubclass(known, method.owner) ? known : method.owner);
  if (!dispatch) refuse(`\`${method.name}\` may be overridden`);
  const other = dispatch.targets.find((each) => each !== method);
  if (other)
    refuse(
      `\`${method.name}\` is overridden in ${other.owner.name ? `\`${other.owner.name}\`` : "an anonymous class"}`,
    );
}

function typesOf({ method, typeArguments }: ResolvedCall, receiverType: Type): Site["see"] {
  const outer = isStatic(method) ? undefined : bindingsFor(receiverType, method);
  if (outer === "erased") return (type) => mapVariables(type, erasure);
  const bindings = bind(method.typeParameters, typeArguments, outer);
  return (type) => substitute(type, bindings);
}

function discardsResult(model: Model, call: tree.MethodInvocation): boolean {
  const { parent } = call;
  if (parent?.kind === "ExpressionStatement") return !resultOwnerOf(call);
  if (parent?.kind !== "Lambda") return false;
  const type = model.functionTypeOf(parent);
  return type.kind === "unknown" ? refuse(type.reason) : type.returnType.kind === "void";
}

function placeOf({ calls }: Edits, call: tree.MethodInvocation): Place {
  const { parent } = withParentheses(call);
  // The input of another call that is inlined lands somewhere else.
  const isExact = parent !== undefined && calls.has(parent);
  return { node: call, isExact, isReplaced: (operand) => calls.has(operand) };
}

function holdsLock(
  model: Model,
  method: MethodSymbol,
  call: tree.Node,
  self: ClassSymbol | undefined,
): boolean {
  const owner = closest(call, "MethodDeclaration", "Lambda", "ClassBody");
  if (owner?.kind !== "MethodDeclaration") return false;
  const caller = model.methodOf(owner);
  if (isStatic(method))
    return isStatic(caller) && caller.owner === method.owner && caller.modifiers.has("synchronized");
  const locksThis = (node: tree.Node): boolean =>
    node.kind === "SynchronizedStatement" &&
    node.lock.kind === "This" &&
    !node.lock.qualifier &&
    contains(owner, node);
  return self === caller.owner && (caller.modifiers.has("synchronized") || ancestorsOf(call).some(locksThis));
}
