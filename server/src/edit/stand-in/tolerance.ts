// May a value of one type stand, without a cast, where one of another did? Which overload a call then means
// is left to the checks.
import { canFail } from "../../model/effects/accidents.ts";
import { implementationIn } from "../../model/effects/dispatch.ts";
import { operandsOf } from "../../model/expressions/conditionals.ts";
import type { ConstantValue, Model, ResolvedCall } from "../../model/model.ts";
import { elementTypeOf } from "../../model/symbols/local-variable.ts";
import { findField } from "../../model/symbols/members.ts";
import { isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { accessOf } from "../../model/flow/variables.ts";
import { binaryPromotion, box, isAssignable, unaryPromotion, unbox } from "../../model/types/conversions.ts";
import { erasure, isRaw } from "../../model/types/substitution.ts";
import { isSameType, isSubtype } from "../../model/types/subtyping.ts";
import { asSuper, boundsOf } from "../../model/types/supertypes.ts";
import {
  type ClassType,
  isObject,
  isString,
  PRIMITIVES,
  type PrimitiveType,
  type Type,
} from "../../model/types/type.ts";
import { isExpression, isPattern, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import {
  type Place,
  placeAround,
  resultOwnerOf,
  rivalParametersAt,
  seenAt,
  settled,
  type Target,
  targetAt,
} from "./place.ts";

export interface Difference {
  readonly declared: Type;
  readonly actual: Type;
  readonly constant?: ConstantValue;
}

/** The place must be settled. */
export function tolerates(model: Model, place: Place, difference: Difference): boolean {
  const { declared, actual, constant } = difference;
  if (isSameType(declared, actual)) return true;
  if (place.isExact) return false;
  const target = isBranch(place.node) ? undefined : targetAt(model, place);
  if (target && !target.argument && isSameType(target.type, declared)) {
    return isAssignable(actual, declared, model.platformAt(place.node), constant);
  }
  if (declared.kind === "primitive" || actual.kind === "primitive") {
    return toleratesNumber(model, place, difference, target);
  }
  return actual.kind === "null" ? toleratesNull(model, place) : toleratesSubtype(model, place, difference);
}

/** The `o` of `(T) o`, if the cast cannot fail and the place takes `o` as it is. */
export function operandOfNeedlessCast(
  model: Model,
  value: tree.Expression,
  at: Place,
): tree.Name | undefined {
  const place = settled(at);
  if (value.kind !== "Cast" || value.operand.kind !== "Name" || isBranch(place.node)) return undefined;
  const type = model.typeOf(value.operand);
  const target = targetAt(model, place);
  if (!target || [type, model.typeOf(value)].some(({ kind }) => kind === "primitive")) return undefined;
  const decides =
    target.argument?.isInferred(target.argument.formal) || rivalParametersAt(model, place).length > 0;
  return !decides && isSubtype(type, target.type) && !canFail(model, value, value)
    ? value.operand
    : undefined;
}

/** An operand of a conditional or a result of a switch: it has a say in the type of the whole. */
function isBranch(node: tree.Expression): boolean {
  return branchingAround(node) !== undefined;
}

export function branchingAround(node: tree.Expression): tree.Conditional | tree.SwitchExpression | undefined {
  const { parent } = node;
  if (parent?.kind === "Conditional") return node === parent.condition ? undefined : parent;
  const owner = resultOwnerOf(node);
  return owner?.kind === "SwitchExpression" ? owner : undefined;
}

function otherOperand(model: Model, place: Place, parent: tree.Binary | tree.Assignment): Type {
  return seenAt(place, model.typeOf(place.node === parent.left ? parent.right : parent.left));
}

function isConcatenated(model: Model, { node: { parent } }: Place): boolean {
  if (parent?.kind === "Assignment") return parent.operator === "+=" && isString(model.typeOf(parent.left));
  return parent?.kind === "Binary" && isString(model.typeOf(parent));
}

const WHOLE_NUMBER = /^(?:byte|short|int|long)$/;

function toleratesNumber(model: Model, place: Place, difference: Difference, target?: Target): boolean {
  const { declared, actual, constant } = difference;
  const from = unbox(actual);
  const to = unbox(declared) ?? from;
  if (!from || !to || losesPrecision(from, to, constant)) return false;
  const { node } = place;
  const { parent } = node;
  const isPrimitive = actual.kind === "primitive";
  if (isConcatenated(model, place)) {
    return isPrimitive && (from === to || (WHOLE_NUMBER.test(from.name) && WHOLE_NUMBER.test(to.name)));
  }
  if (target) {
    const platform = model.platformAt(node);
    if (!isAssignable(actual, target.type, platform, target.argument ? undefined : constant)) return false;
    if (target.type.kind === "primitive") return true;
    const boxed = { declared: box(declared, platform), actual: box(actual, platform) };
    return isPrimitive && from === to && tolerates(model, place, boxed);
  }
  if (!unbox(declared)) return false;
  if (parent?.kind === "SwitchCase" && parent.labels.includes(node)) {
    const { selector } = parent.parent as tree.SwitchStatement | tree.SwitchExpression;
    return isAssignable(actual, model.typeOf(selector), model.platformAt(node), constant);
  }
  if (parent?.kind === "Unary") return unaryPromotion(from) === unaryPromotion(to);
  const areBothPrimitive = isPrimitive && declared.kind === "primitive";
  if (parent?.kind === "Cast") return areBothPrimitive && parent.type.kind === "PrimitiveType";
  if (parent?.kind !== "Binary" && parent?.kind !== "Assignment") return false;
  if (parent.operator === "=") return false;
  if (/<<|>>/.test(parent.operator))
    return node === parent.right || unaryPromotion(from) === unaryPromotion(to);
  // Of two operands that are both replaced, the left keeps its type and the right relies on that.
  const isAlone = node === parent.right || !place.isReplaced?.(skipParentheses(parent.right));
  const other = otherOperand(model, place, parent);
  if (parent.operator === "==" || parent.operator === "!=") {
    if (!areBothPrimitive && (other.kind !== "primitive" || !isAlone)) return false;
  }
  if (from === to || comparesAlike(parent, from, to, other)) return true;
  const promoted = binaryPromotion(to, other);
  return isAlone && promoted !== undefined && promoted === binaryPromotion(from, other);
}

/** Small whole numbers compare as they would as `long` or `double`. */
function comparesAlike(
  { operator }: tree.Binary | tree.Assignment,
  from: Type,
  to: Type,
  other: Type,
): boolean {
  const isExact = to === PRIMITIVES.long || to === PRIMITIVES.double;
  return /^(?:[=!]=|[<>]=?)$/.test(operator) && isExact && binaryPromotion(from, other) === PRIMITIVES.int;
}

function losesPrecision(
  from: PrimitiveType,
  to: PrimitiveType,
  constant: ConstantValue | undefined,
): boolean {
  const isSmall = typeof constant !== "string" && Math.abs(Number(constant)) <= 2 ** 24;
  return !isSmall && /^(?:int float|long float|long double)$/.test(`${from.name} ${to.name}`);
}

function toleratesNull(model: Model, place: Place): boolean {
  const { node } = place;
  const { parent } = node;
  const branching = branchingAround(node);
  if (branching) {
    const others = operandsOf(branching).filter((each) => each !== node);
    const type = model.typeOf(node);
    return others.every(
      (each) => !place.isReplaced?.(skipParentheses(each)) && isSameType(model.standaloneTypeOf(each), type),
    );
  }
  if (parent?.kind === "Binary") {
    const other = otherOperand(model, place, parent);
    if (parent.operator !== "+") return /^[=!]=$/.test(parent.operator) && other.kind !== "primitive";
    return isString(other) && (node === parent.right || !place.isReplaced?.(skipParentheses(parent.right)));
  }
  const target = targetAt(model, place);
  if (!target) return isConcatenated(model, place);
  return target.type.kind !== "primitive" && !target.argument?.isInferred(target.argument.formal);
}

function toleratesSubtype(model: Model, place: Place, difference: Difference): boolean {
  const { declared, actual } = difference;
  const { node } = place;
  const { parent } = node;
  // Type arguments that are gained or lost change the type of every member.
  const view = declared.kind === "classType" ? asSuper(actual, declared.symbol) : undefined;
  const changesRawness = !!view && isRaw(view) !== isRaw(declared);
  if (isConcatenated(model, place)) return !isString(declared);
  const branching = branchingAround(node);
  if (branching)
    return !unbox(actual) && toleratesAnySubtype(model, placeAround(place, branching), difference);
  const target = targetAt(model, place);
  if (target) {
    const fits = isAssignable(actual, target.type, model.platformAt(node));
    return (
      fits && (!target.argument || infersAlike(model, place, target.argument, difference, changesRawness))
    );
  }
  if (changesRawness || !isSubtype(actual, declared)) return false;
  const hasSameMembers = !!view && (isSameType(view, declared) || fillsWildcards(view, declared));
  switch (parent?.kind) {
    case "MethodInvocation":
    case "MethodReference":
    case "FieldAccess": {
      if (parent.target !== node || !findsSameMember(model, parent, actual)) return false;
      if (parent.kind === "MethodReference") return true;
      const keepsType = hasSameMembers && !narrowsResult(model, parent, actual);
      return keepsType || toleratesNarrowerResult(model, place, parent);
    }
    case "ArrayAccess":
      return accessOf(parent) === "read" && toleratesNarrowerResult(model, place, parent);
    case "InstanceOf": {
      const written = isPattern(parent.test) ? parent.test.type : parent.test;
      const tested = written && seenAt(place, model.resolveType(written));
      if (!tested || !isSubtype(tested, actual)) return false;
      return !isPattern(parent.test) || !isSubtype(erasure(actual), erasure(tested));
    }
    case "Cast":
      return areRelated(actual, seenAt(place, model.resolveType(parent.type)));
    case "Binary": {
      const other = otherOperand(model, place, parent);
      const isAlone = node === parent.right || !place.isReplaced?.(skipParentheses(parent.right));
      return other.kind !== "primitive" && isAlone && areRelated(actual, other);
    }
    case "EnhancedForStatement":
      return (
        parent.variable.type?.kind !== "VarType" || isSameType(elementTypeOf(actual), elementTypeOf(declared))
      );
    case "SynchronizedStatement":
    case "ThrowStatement":
    case "AssertStatement":
      return true;
    default:
      return false;
  }
}

/** A `List<X>` gives out what a `List<? extends X>` does. */
function fillsWildcards({ typeArguments }: ClassType, declared: Type): boolean {
  const boundOf = (type: Type): Type =>
    (type.kind === "wildcard" && type.boundKind === "extends" && type.bound) || type;
  return (
    declared.kind === "classType" &&
    !declared.outer &&
    declared.typeArguments.every((each, index) => isSameType(boundOf(each), typeArguments[index]))
  );
}

function areRelated(a: Type, b: Type): boolean {
  return isSubtype(a, b) || isSubtype(b, a);
}

/** Static and private members, and fields, are not found through a subclass as they are through their own. */
export function findsSameMember(model: Model, use: tree.Expression, receiver: Type): boolean {
  const member = model.symbolOf(use);
  if (member.kind !== "field" && member.kind !== "method") return false;
  if (!member.owner) return true;
  const [bound] = boundsOf(receiver);
  if (bound.kind !== "classType") return isObject(member.owner.thisType);
  if (bound.symbol === member.owner) return receiver.kind === "classType" || !member.modifiers.has("private");
  if (member.kind === "field") return findField(bound.symbol, member.name) === member;
  const isInherited = member.modifiers.has("public") || bound.symbol.packageName === member.owner.packageName;
  return isInherited && !isStatic(member) && !member.modifiers.has("private");
}

/** The type of `getClass()` follows its receiver, and an override may return a subtype. */
function narrowsResult(model: Model, use: tree.Expression, receiver: Type): boolean {
  const method = model.symbolOf(use);
  const [bound] = boundsOf(receiver);
  if (method.kind !== "method") return false;
  const override = bound.kind === "classType" ? implementationIn(bound.symbol, method) : method;
  return isGetClass(method) || !isSameType(erasure(override.returnType), erasure(method.returnType));
}

function isGetClass({ name, owner }: MethodSymbol): boolean {
  return name === "getClass" && isObject(owner.thisType);
}

/** An element or a member's value, whose type may be narrower than it was. */
function toleratesNarrowerResult(model: Model, place: Place, result: tree.Expression): boolean {
  const type = model.typeOf(result);
  const member = result.kind === "MethodInvocation" ? model.symbolOf(result) : undefined;
  const isFixed = type.kind === "primitive" || type.kind === "void" || isString(type);
  if (isFixed || (member?.kind === "method" && isObject(member.owner.thisType) && !isGetClass(member)))
    return true;
  return toleratesAnySubtype(model, placeAround(place, result), { declared: type, actual: type });
}

/** Where the exact subtype is not known. */
function toleratesAnySubtype(model: Model, place: Place, { declared }: Difference): boolean {
  const { parent } = place.node;
  if (place.isExact || mayBecomeNumeric(model, place.node)) return false;
  if (isConcatenated(model, place) || (parent?.kind === "ExpressionStatement" && !isBranch(place.node)))
    return true;
  const target = targetAt(model, place);
  if (target) return !target.argument?.isInferred(target.argument.formal);
  const isReceiver = parent?.kind === "MethodInvocation" && parent.target === place.node;
  return isReceiver && !isRaw(declared) && toleratesNarrowerResult(model, place, parent);
}

/** `c ? x : 2.0` unboxes and promotes `x` once its type is a box (JLS 15.25). */
function mayBecomeNumeric(model: Model, branch: tree.Expression): boolean {
  const branching = branchingAround(branch);
  const platform = model.platformAt(branch);
  const mayBeBox = (type: Type): boolean =>
    !!unbox(type) ||
    [PRIMITIVES.int, PRIMITIVES.boolean].some((each) => isSubtype(box(each, platform), erasure(type)));
  return !!branching && operandsOf(branching).every((each) => mayBeBox(model.standaloneTypeOf(each)));
}

/** An inferred `T...` decides the class of the array. Of the JDK's methods, one lets it be written to. */
function exposesGatheredArray({ method, isVariableArity }: ResolvedCall, formal: Type): boolean {
  const gathered = method.parameterTypes.at(-1);
  if (!isVariableArity || gathered?.kind !== "array" || gathered.component !== formal) return false;
  return !method.owner.packageName.startsWith("java.") || method.name === "asList";
}

/** Whether the call infers what it did, or nothing depends on it. */
function infersAlike(
  model: Model,
  place: Place,
  { node, call, formal, isInferred }: NonNullable<Target["argument"]>,
  { declared, actual }: Difference,
  changesRawness: boolean,
): boolean {
  if (!isInferred(formal)) return !changesRawness || call.typeArguments.length === 0;
  if (formal.kind === "classType") {
    const [was, is] = [asSuper(declared, formal.symbol), asSuper(actual, formal.symbol)];
    if (was && is && isSameType(was, is)) return true;
  }
  if (exposesGatheredArray(call, formal) && !isSameType(erasure(declared), erasure(actual))) return false;
  const hasFunction = node.arguments.some((each) =>
    /^(?:Lambda|MethodReference)$/.test(skipParentheses(each).kind),
  );
  if (changesRawness || hasFunction || !isExpression(node)) return false;
  if (!call.method.isConstructor && !isInferred(call.method.returnType)) return true;
  return toleratesAnySubtype(model, placeAround(place, node), { declared, actual });
}
