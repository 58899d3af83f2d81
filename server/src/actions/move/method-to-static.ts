// Moves an instance method to any class, as a static method whose first argument is the old receiver.
import { code, nameOf, spanOf } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";
import { hasSideEffects } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { canBeNull } from "../../model/effects/nullness.ts";
import { placeOf } from "../../model/references/references.ts";
import { type ClassSymbol, isInterface } from "../../model/symbols/symbol.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { isTypeNode } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { EditRequest } from "../action.ts";
import type { MovedMethod } from "./moved-method.ts";
import { whyNotMemberOf, whyNotStaticIn } from "./obstacles.ts";
import { isEvidentlyNullable } from "./receivers.ts";
import { dropQualifier } from "./references.ts";
import { Relocation } from "./relocation.ts";
import { riskOfInitializationOrder } from "./static-initialization.ts";
import { chooseClass } from "./targets.ts";
import { usesToName } from "./uses.ts";

export async function moveAsStatic(
  method: MovedMethod,
  takesRisks: boolean,
  request: EditRequest,
): Promise<void> {
  const { model, symbol, declaration } = method;
  const references = await method.findReferences(request.checkpoint);
  const users = references.names.flatMap(({ parent }) =>
    parent?.kind === "MethodInvocation" || parent?.kind === "MethodReference" ? parent : [],
  );
  for (const user of users) refuseIfReceiverIsLost(method, user);
  const whyNot = (target: ClassSymbol): string | undefined =>
    (isInterface(target) ? `\`${target.name}\` is an interface` : whyNotStaticIn(model, symbol, target)) ??
    whyNotMemberOf(model, symbol, target, [], method.parameterTypes) ??
    (takesRisks ? undefined : riskOfInitializationOrder(model, symbol, target, users));
  const target = await chooseClass(model, request, symbol, declaration, users, (each) => !whyNot(each));
  const refusal = whyNot(target);
  if (refusal) refuse(refusal);

  const relocation = new Relocation(model, new Map([[declaration, target]]));
  for (const user of users) {
    const isAtHome = relocation.classesAt(user).some((each) => isSubclass(each, target));
    rewriteUse(method, user, target, isAtHome);
  }
  const uses = users.flatMap((at) => [{ at, symbol }, ...usesToName(relocation, target, at)]);
  await method.moveTo(target, relocation, uses, references, request.checkpoint);
}

/** `Cart::total` passes its instance on, and `cart::total` may do without one, but not the other way round. */
function refuseIfReceiverIsLost(
  { model, source }: MovedMethod,
  user: tree.MethodInvocation | tree.MethodReference,
): void {
  const { target } = user;
  if (!target) return;
  const isType =
    isTypeNode(target) ||
    ((target.kind === "Name" || target.kind === "FieldAccess") && model.symbolOf(target).kind === "class");
  if (user.kind === "MethodReference" && isType !== (source !== undefined))
    refuse(`The method reference on ${placeOf(user)} cannot follow: convert it to a lambda first`);
  if (!isType && isEvidentlyNullable(model, target) && canBeNull(model, target))
    refuse(`The receiver on ${placeOf(user)} may be null, which a static method would not notice`);
  if (!source && target.kind !== "Super" && hasSideEffects(effectsOf(model, [target])))
    refuse(`The receiver on ${placeOf(user)} is not needed, but computing it has side effects`);
}

function rewriteUse(
  method: MovedMethod,
  user: tree.MethodInvocation | tree.MethodReference,
  target: ClassSymbol,
  isAtHome: boolean,
): void {
  const { change } = method;
  const isCall = user.kind === "MethodInvocation";
  const passed = isCall && method.sourceArgumentOf(user);
  if (isCall && passed) change.insertElement(user, 0, passed);
  if (user.target) method.respelled.delete(user.target);
  if (user.target && isCall && isAtHome && user.typeArguments.length === 0) dropQualifier(change, user);
  else if (user.target && isCall)
    change.replace(
      { ...spanOf(user), end: fileOf(user).tokenAfter(user.target.end)?.start ?? user.target.end },
      nameOf(target),
    );
  else if (user.target) change.replace(user.target, nameOf(target));
  else if (!isAtHome) change.replace(user.name, code`${nameOf(target)}.${user.name}`);
  change.verify(user);
}
