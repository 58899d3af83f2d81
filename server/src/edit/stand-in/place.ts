// Where an expression is put, and what that place asks of it.
import { isSignaturePolymorphic } from "../../model/expressions/signature-polymorphism.ts";
import { parameterTypeAt } from "../../model/inference/selection.ts";
import type { Model, ResolvedCall } from "../../model/model.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { boundsOf } from "../../model/types/supertypes.ts";
import { findPart, type Type } from "../../model/types/type.ts";
import { isInvocation, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";

export interface Place {
  /** The name or call that is replaced. */
  readonly node: tree.Expression;
  /** Only the very type will do, whatever stands round the node. */
  readonly isExact?: boolean;
  /** Whether another operand is replaced by the same change, so that its type cannot be relied on. */
  readonly isReplaced?: (operand: tree.Expression) => boolean;
  /** Set where the code round the node moves too, as a method's body does. */
  readonly move?: {
    readonly destination: tree.Node;
    /** A type of that code, with its type variables filled in. */
    readonly see: (type: Type) => Type;
    /** The place that an expression of that code takes, if it leaves its parent behind. */
    readonly placeOf: (expression: tree.Expression) => Place | undefined;
  };
}

/** The place with its parentheses, and followed to where it ends up. */
export function settled(place: Place): Place {
  const node = withParentheses(place.node);
  const onward = place.isExact ? undefined : place.move?.placeOf(node);
  return onward ? settled(onward) : { ...place, node };
}

/** The place of an expression round this one. */
export function placeAround(place: Place, node: tree.Expression): Place {
  return settled({ ...place, node });
}

export function seenAt(place: Place, type: Type): Type {
  return place.move ? place.move.see(type) : type;
}

export interface Target {
  readonly type: Type;
  /** Set for an argument. */
  readonly argument?: {
    readonly node: tree.Invocation;
    readonly call: ResolvedCall;
    /** The parameter's type before inference. */
    readonly formal: Type;
    /** Whether a type mentions a type variable that the call infers. */
    readonly isInferred: (type: Type) => boolean;
  };
}

/** The type that a settled place converts its value to, if there is one that does not depend on the value. */
export function targetAt(model: Model, place: Place): Target | undefined {
  const { node } = place;
  const { parent } = node;
  if (place.isExact || !parent) return undefined;
  if (parent.kind === "Conditional" && node !== parent.condition) {
    return model.isPolyExpression(parent) ? targetAt(model, placeAround(place, parent)) : undefined;
  }
  const owner = resultOwnerOf(node);
  const outer = owner && targetAt(model, placeAround(place, owner));
  if (owner?.kind === "SwitchExpression") return outer;
  if (owner && outer?.argument?.isInferred(outer.argument.formal)) return undefined;
  const written = model.targetTypeOf(node);
  if (!written || written.kind === "unknown") return undefined;
  const type = seenAt(place, written);
  if (!isInvocation(parent) || !parent.arguments.includes(node)) return { type };
  const call = model.resolveCall(parent);
  if (call.kind === "unknown" || isSignaturePolymorphic(call.method)) return undefined;
  const { method, isVariableArity } = call;
  const isDiamond = parent.kind === "ClassInstanceCreation" && parent.type.typeArguments?.length === 0;
  const isWritten = parent.kind !== "EnumConstant" && parent.typeArguments.length > 0;
  const inferred: Type[] = [
    ...(isWritten ? [] : method.typeParameters),
    ...(isDiamond ? method.owner.typeParameters : []),
  ];
  const formal = parameterTypeAt(method.parameterTypes, parent.arguments.indexOf(node), isVariableArity);
  const isInferred = (each: Type): boolean => findPart(each, (part) => inferred.includes(part)) !== undefined;
  return { type, argument: { node: parent, call, formal, isInferred } };
}

/** The lambda or switch expression of which the expression is a result. */
export function resultOwnerOf({ parent }: tree.Expression): tree.Lambda | tree.SwitchExpression | undefined {
  switch (parent?.kind) {
    case "Lambda":
      return parent;
    case "ReturnStatement": {
      const owner = closest(parent, "Lambda", "MethodDeclaration");
      return owner?.kind === "Lambda" ? owner : undefined;
    }
    case "YieldStatement":
      return closest(parent, "SwitchExpression");
    case "ExpressionStatement": {
      const rule = parent.parent;
      const isRule = rule?.kind === "SwitchCase" && rule.isRule;
      return isRule && rule.parent?.kind === "SwitchExpression" ? rule.parent : undefined;
    }
    default:
      return undefined;
  }
}

/** The types that the other overloads have for the parameter at this place. */
export function rivalParametersAt(model: Model, place: Place): Type[] {
  const argument = targetAt(model, place)?.argument;
  if (!argument) return [];
  const {
    node,
    call: { method },
  } = argument;
  const receiver = node.kind === "MethodInvocation" && node.target && boundsOf(model.typeOf(node.target))[0];
  const owner = receiver && receiver.kind === "classType" ? receiver.symbol : method.owner;
  const rivals = method.isConstructor ? method.owner.constructors : findMethods(owner, method.name);
  return rivals
    .filter((each) => each !== method && each.parameterTypes.length === node.arguments.length)
    .flatMap((each) => each.parameterTypes[node.arguments.indexOf(place.node)] ?? []);
}
