// Moves an instance method to the class of a variable, which changes places with the receiver.
import { enclosingClasses } from "../../edit/checks/bindings.ts";
import { code, type Content, nameOf, spanOf, styled } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";
import { hasSideEffects } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { whyNotRepeat, whyNotSwap } from "../../model/effects/motion.ts";
import { canBeNull } from "../../model/effects/nullness.ts";
import { type Checkpoint, placeOf } from "../../model/references/references.ts";
import { findField, findMethods } from "../../model/symbols/members.ts";
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { instanceMeantBy } from "./enclosing-instance.ts";
import type { MovedMethod } from "./moved-method.ts";
import { isEvidentlyNullable, mayFailOnNull, type Receiver } from "./receivers.ts";
import { dropQualifier } from "./references.ts";
import { Relocation } from "./relocation.ts";
import { classOfType, type Use } from "./uses.ts";

export async function moveToVariable(
  method: MovedMethod,
  receiver: Receiver,
  takesRisks: boolean,
  checkpoint: Checkpoint,
): Promise<void> {
  const references = await method.findReferences(checkpoint);
  const calls = references.names.map((name) =>
    name.parent?.kind === "MethodInvocation"
      ? name.parent
      : refuse(`The method reference on ${placeOf(name)} cannot follow: convert it to a lambda first`),
  );
  for (const use of receiver.uses) method.respelled.set(use, thisAt(method, receiver, use));
  for (const call of calls) {
    const refusal =
      whyNotCall(method, receiver, call) ?? (takesRisks ? undefined : riskOfCall(method, receiver, call));
    if (refusal) refuse(`The call on ${placeOf(call)} ${refusal}`);
    rewriteCall(method, receiver, call);
  }
  for (const use of receiver.uses) dropAsQualifier(method, use);
  const relocation = new Relocation(method.model, new Map([[method.declaration, receiver.type]]));
  await method.moveTo(
    receiver.type,
    relocation,
    calls.flatMap((call) => usesOfCall(method, receiver, call)),
    references,
    checkpoint,
  );
}

function thisAt({ model, symbol }: MovedMethod, receiver: Receiver, node: tree.Node): string {
  return model.enclosingClassOf(node) === symbol.owner ? "this" : `${receiver.type.name}.this`;
}

/** `item.price` becomes `price`, unless a class within the method has a member of that name. */
function dropAsQualifier(method: MovedMethod, use: tree.Expression): void {
  const { parent } = use;
  const text = method.respelled.get(use);
  if (
    !text ||
    (parent?.kind !== "FieldAccess" && parent?.kind !== "MethodInvocation") ||
    parent.target !== use
  )
    return;
  if (parent.kind === "MethodInvocation" && parent.typeArguments.length > 0) return;
  const name = parent.name.text;
  const within = enclosingClasses(method.model, use).filter(
    ({ declaration }) => declaration && method.holds(declaration),
  );
  if (within.some((each) => findField(each, name) ?? findMethods(each, name).at(0))) return;
  method.respelled.delete(use);
  const isOwnField = text === "this" && parent.kind === "FieldAccess";
  method.change.replace(
    { ...spanOf(parent), end: parent.name.start },
    styled((style) => isOwnField && style.qualifyFields && "this."),
  );
}

/** `x.m(y)` becomes `y.m(x)`, or for a field, `x.field.m(x)`. */
function rewriteCall(method: MovedMethod, receiver: Receiver, call: tree.MethodInvocation): void {
  const { change, index } = method;
  const { target } = call;
  const passed = method.sourceArgumentOf(call);
  const argument = index < 0 ? undefined : call.arguments[index];
  const newReceiver = argument ? method.take(argument) : fieldAt(method, receiver, call, passed);
  if (argument && passed) change.replace(argument, passed);
  else if (argument) change.remove(argument);
  else if (passed) change.insertElement(call, 0, passed);

  const isThis =
    newReceiver === "this" || (newReceiver === argument && argument?.kind === "This" && !argument.qualifier);
  if (target) method.respelled.delete(target);
  if (target && isThis && call.typeArguments.length === 0) dropQualifier(change, call);
  else if (target) change.replace(target, newReceiver);
  else if (!isThis) change.replace(call.name, code`${newReceiver}.${call.name}`);
  change.verify(call);
}

function fieldAt(
  method: MovedMethod,
  receiver: Receiver,
  call: tree.MethodInvocation,
  passed: Content,
): Content {
  const { model } = method;
  const { target } = call;
  const field = nameOf(receiver.variable);
  if (method.holds(call) && (!target || target.kind === "This")) return thisAt(method, receiver, call);
  if (target) return code`${(target.kind !== "Super" && passed) || method.take(target)}.${field}`;
  const isOwn = instanceMeantBy(model, call) === model.enclosingClassOf(call);
  return code`${styled((style) => isOwn && style.qualifyFields && "this.")}${field}`;
}

function usesOfCall(method: MovedMethod, { variable, type }: Receiver, at: tree.MethodInvocation): Use[] {
  const { model, index, symbol } = method;
  const through = index < 0 ? type : (classOfType(model.typeOf(at.arguments[index])) ?? type);
  const uses: Use[] = [
    { at, symbol, through },
    { at, symbol: through, isNew: true },
  ];
  if (variable.kind !== "field" || (method.holds(at) && (!at.target || at.target.kind === "This")))
    return uses;
  const holder = at.target ? classOfType(model.typeOf(at.target)) : instanceMeantBy(model, at);
  return [...uses, { at, symbol: variable, through: holder, isNew: true }];
}

function whyNotCall(
  { model, index }: MovedMethod,
  { variable }: Receiver,
  call: tree.MethodInvocation,
): string | undefined {
  if (index < 0) return undefined;
  const value = skipParentheses(call.arguments[index]);
  if (value.kind === "Lambda" || value.kind === "MethodReference")
    return `passes a function for \`${variable.name}\`, which cannot be a receiver`;
  return model.typeOf(value).kind === "null" ? `passes null for \`${variable.name}\`` : undefined;
}

function riskOfCall(
  method: MovedMethod,
  receiver: Receiver,
  call: tree.MethodInvocation,
): string | undefined {
  const { model, index, declaration } = method;
  const value = index < 0 ? receiver.uses[0] : call.arguments[index];
  const isPassedOn = index >= 0 && receiver.uses.some((use) => use === value);
  if (!isPassedOn && mayFailOnNull(model, declaration, receiver, value))
    return `would fail where \`${receiver.variable.name}\` is null`;
  const { target } = call;
  if (index >= 0 && target && isEvidentlyNullable(model, target) && canBeNull(model, target))
    return "would no longer fail where its receiver is null";
  const obstacle = whyNotReorder(method, call);
  return obstacle && `would evaluate its parts in another order: ${obstacle}`;
}

function whyNotReorder(
  { model, index, source }: MovedMethod,
  call: tree.MethodInvocation,
): string | undefined {
  const target = call.target?.kind === "Super" ? undefined : call.target;
  if (index < 0) return target && source ? whyNotRepeat(model, target)?.reason : undefined;
  if (target && !source && hasSideEffects(effectsOf(model, [target])))
    return "its receiver, which has side effects, would be dropped";
  const argument = call.arguments[index];
  const between = call.arguments.slice(0, index);
  const pairs = between.map((each) => [each, argument]);
  if (target && source) pairs.push(...[...between, argument].map((each) => [target, each]));
  return pairs.map(([first, second]) => whyNotSwap(model, first, second)?.reason).find(Boolean);
}
