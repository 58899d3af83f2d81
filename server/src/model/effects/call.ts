// A call, with what is known of its receiver, and the bodies that it may run.
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { type ClassSymbol, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { boundsOf, isSubclass } from "../types/supertypes.ts";
import type { Type } from "../types/type.ts";
import { type Dispatch, dispatchOf, implementationIn } from "./dispatch.ts";
import { isThis, isValue, objectOf } from "./values.ts";

export interface Call {
  readonly cause: tree.Node;
  readonly method: MethodSymbol;
  /** What the receiver is known to be. For a static method or a constructor, the method's class. */
  readonly type: Type;
  readonly receiver: tree.Expression | undefined;
  /** Undefined where they are not written, as for a method reference. */
  readonly arguments: readonly tree.Expression[] | undefined;
  /** "new" is the object that a constructor builds. */
  readonly on: "this" | "new" | "other";
  /** The receiver's class at run time, where that is known. */
  readonly exactClass: ClassSymbol | undefined;
}

export function classOfType(type: Type): ClassSymbol | undefined {
  const [bound] = boundsOf(type);
  return bound?.kind === "classType" ? bound.symbol : undefined;
}

export function createdTypeOf(model: Model, creation: tree.ClassInstanceCreation): Type {
  return creation.body ? model.classOf(creation.body).thisType : model.typeOf(creation);
}

/** A call without arguments that is not written out. */
export function implicitCall(
  cause: tree.Node,
  method: MethodSymbol,
  type: Type = method.owner.thisType,
): Call {
  const unknown = { receiver: undefined, arguments: undefined, exactClass: undefined };
  return { cause, method, type, on: "other", ...unknown };
}

/** `self` is the class of `this` at run time, where that is known. */
export function callAt(
  model: Model,
  node: tree.MethodInvocation,
  self: ClassSymbol | undefined,
): Call | undefined {
  const method = model.symbolOf(node);
  if (method.kind !== "method") return undefined;
  const call: Call = { ...implicitCall(node, method), arguments: node.arguments };
  if (isStatic(method)) return call;
  if (node.target && isValue(model, node.target)) return withReceiver(model, call, node.target, self);
  const enclosing = model.enclosingClassOf(node);
  const isOnThis = enclosing && findMethods(enclosing, method.name).includes(method);
  return isOnThis ? { ...call, on: "this", type: (self ?? enclosing).thisType, exactClass: self } : call;
}

export function withReceiver(
  model: Model,
  call: Call,
  receiver: tree.Expression,
  self: ClassSymbol | undefined,
): Call {
  if (isThis(receiver)) {
    const type = self && receiver.kind !== "Super" ? self.thisType : model.typeOf(receiver);
    return { ...call, receiver, on: "this", type, exactClass: self };
  }
  const creation = objectOf(model, receiver)?.creation;
  if (creation?.kind !== "ClassInstanceCreation") return { ...call, receiver, type: model.typeOf(receiver) };
  const type = createdTypeOf(model, creation);
  return { ...call, receiver, type, exactClass: classOfType(type) };
}

/** The most that is known of the receiver's class. */
export function receiverClassOf({ type, method }: Call): ClassSymbol {
  const known = classOfType(type);
  return known && isSubclass(known, method.owner) ? known : method.owner;
}

/** The call, with its method as the receiver's class has it. */
export function narrowed(call: Call): Call {
  const { method } = call;
  if (method.isConstructor || isStatic(method)) return call;
  return { ...call, method: implementationIn(receiverClassOf(call), method) };
}

/** What a narrowed call may run. */
export function dispatchAt(model: Model, call: Call): Dispatch | undefined {
  const isBound = call.exactClass || call.receiver?.kind === "Super";
  return isBound
    ? { targets: [call.method], isOpen: false }
    : dispatchOf(model, call.method, receiverClassOf(call));
}

/** The argument that becomes the parameter itself, and not an element of it. */
export function argumentFor({ method, arguments: all }: Call, index: number): tree.Expression | undefined {
  return method.isVarargs && index === method.parameterTypes.length - 1 ? undefined : all?.at(index);
}
