// Putting an expression where a variable or a call of a declared type stood, with exactly the casts, literal
// suffixes, type arguments or `new T[]` that keep its meaning.
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { operandsOf } from "../../model/expressions/conditionals.ts";
import { takesResultTypeFromPlace } from "../../model/expressions/signature-polymorphism.ts";
import type { Model } from "../../model/model.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import { upwardProjection } from "../../model/types/capture.ts";
import { convertStrictly, unbox } from "../../model/types/conversions.ts";
import { isDenotable } from "../../model/types/denotable.ts";
import { displayType } from "../../model/types/display.ts";
import { isReifiable } from "../../model/types/substitution.ts";
import { isSameType, isSubtype } from "../../model/types/subtyping.ts";
import { type PrimitiveType, type Type, unknownIn } from "../../model/types/type.ts";
import { skipParentheses, textOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { enclosingClasses, receiverOf } from "../checks/bindings.ts";
import { code, type Content, copy, join, nameOf, spanOf, type Substitution } from "../code.ts";
import { refuse } from "../refusal.ts";
import { whyConstantMatters } from "./constness.ts";
import { type Place, rivalParametersAt, settled, targetAt } from "./place.ts";
import { givesSameFunction, givesSameInference, hasPolyArgument, isFunction } from "./poly.ts";
import { tolerates } from "./tolerance.ts";

export type { Place } from "./place.ts";

export interface Value {
  /** An initializer, an argument or a method's result, where it is written now. */
  readonly expression: tree.Expression;
  /** The type that it is converted to there: the variable's, the parameter's or the method's. */
  readonly type: Type;
  /** Changes within the expression, or of the whole. */
  readonly substitutions?: readonly Substitution[];
  /** A type of the expression's present place, with its type variables filled in. */
  readonly see?: (type: Type) => Type;
  /** The receiver that the substitutions give to a call that has none. */
  readonly receiverOf?: (call: tree.MethodInvocation) => Content;
}

/** What to write in the place. Throws a Refusal where nothing keeps the meaning. */
export function standIn(model: Model, value: Value, at: Place): Content {
  const place = settled(at);
  const inner = skipParentheses(value.expression);
  const missing = unknownIn(value.type) ?? (isFunction(inner) ? undefined : unknownIn(model.typeOf(inner)));
  if (missing) refuse(missing.reason);
  const constant = model.constantOf(inner);
  const obstacle = constant === undefined ? undefined : whyConstantMatters(model, place);
  if (obstacle) refuse(obstacle);
  const destination = at.move?.destination ?? at.node;
  const written = (type: Type): Type =>
    isDenotable(model, type, destination)
      ? type
      : refuse(
          `${quoteWithLine(inner)} needs the type \`${displayType(type)}\`, which cannot be written there`,
        );
  return converted({ model, place, destination, written }, value);
}

interface Landing {
  readonly model: Model;
  readonly place: Place;
  readonly destination: tree.Node;
  /** The type itself; refuses one that cannot be written at the destination. */
  readonly written: (type: Type) => Type;
}

function converted(landing: Landing, value: Value): Content {
  const { model, place, written } = landing;
  const { expression, type: declared, substitutions = [] } = value;
  const inner = skipParentheses(expression);
  const content = copy(expression, substitutions);
  const target = targetAt(model, place);
  if (inner.kind === "ArrayInitializer") {
    const isInitializer = place.node.parent?.kind === "VariableDeclarator";
    if (isInitializer && target && isSameType(target.type, declared)) return content;
    return newArray(written(declared), content);
  }
  if (isFunction(inner)) {
    const isClear = target && givesSameFunction(model, target, declared, inner);
    return isClear ? content : code`(${written(declared)}) ${content}`;
  }
  // The bounds of a capture are not filled in.
  if (place.node.parent?.kind === "Cast" && takesResultTypeFromPlace(model, inner))
    return code`(${written(declared)}) ${content}`;
  const see = (type: Type): Type => upwardProjection(value.see?.(upwardProjection(type)) ?? type);
  const alone = see(model.standaloneTypeOf(inner));
  if (!model.isPolyExpression(inner)) return cast(landing, value, content, alone);
  if (target && !target.argument && isSameType(target.type, declared)) return content;
  if (inner.kind === "Conditional" || inner.kind === "SwitchExpression") {
    return withBranchesConverted(landing, value, inner, alone);
  }
  const here = see(model.typeOf(inner));
  if (isSameType(alone, here) && !hasPolyArgument(model, inner)) return cast(landing, value, content, here);
  if (target && givesSameInference(target, declared, inner)) return content;
  if (isSameType(alone, here)) return cast(landing, value, content, here);
  const explicit = copy(expression, [
    ...substitutions.filter(([source]) => inner.kind !== "MethodInvocation" || source !== inner.name),
    typeArgumentsOf(landing, value, inner),
  ]);
  return cast(landing, value, explicit, here);
}

export function newArray(type: Type, initializer: Content): Content {
  if (!isReifiable(type)) refuse(`An array of type \`${displayType(type)}\` cannot be created`);
  return code`new ${type} ${initializer}`;
}

/** The branches of a poly expression were each converted to the declared type (JLS 15.25.3, 15.28.1). */
function withBranchesConverted(
  landing: Landing,
  value: Value,
  branching: tree.Conditional | tree.SwitchExpression,
  alone: Type,
): Content {
  const { model } = landing;
  const { expression, substitutions = [] } = value;
  const branches = operandsOf(branching);
  const types = branches.map((each) => model.standaloneTypeOf(each));
  const mixesNumbers =
    types.every((each) => unbox(each)) && types.some((each) => !isSameType(each, types[0]));
  const needsType = (branch: tree.Expression): boolean =>
    mixesNumbers ||
    isFunction(skipParentheses(branch)) ||
    (model.isPolyExpression(branch) && !isSameType(model.standaloneTypeOf(branch), model.typeOf(branch)));
  if (!branches.some(needsType)) return cast(landing, value, copy(expression, substitutions), alone);
  const exact = { ...landing, place: { ...landing.place, isExact: true } };
  const rewritten = branches.map((each): Substitution => [
    each,
    converted(exact, { ...value, expression: each }),
  ]);
  return copy(expression, [...rewritten, ...substitutions]);
}

function typeArgumentsOf(
  { model, destination, written }: Landing,
  value: Value,
  node: tree.Expression,
): Substitution {
  const invocation = node as tree.MethodInvocation | tree.ClassInstanceCreation;
  const call = model.resolveCall(invocation);
  if (call.kind === "unknown") refuse(call.reason);
  const { method } = call;
  const types = call.typeArguments.map((each) => written(value.see?.(each) ?? each));
  if (invocation.kind === "ClassInstanceCreation") {
    const diamond = { ...spanOf(invocation.type), start: invocation.type.name.end };
    return [diamond, code`<${join(types.slice(0, types.length - method.typeParameters.length))}>`];
  }
  const named = code`<${join(types)}>${invocation.name}`;
  if (invocation.target) return [invocation.name, named];
  if (isStatic(method)) return [invocation.name, code`${nameOf(method.owner)}.${named}`];
  const owner = receiverOf(model, destination, method);
  const self =
    !owner || owner === enclosingClasses(model, destination)[0] ? "this" : code`${nameOf(owner)}.this`;
  return [invocation.name, code`${value.receiverOf?.(invocation) ?? self}.${named}`];
}

function cast({ model, place, written }: Landing, value: Value, content: Content, actual: Type): Content {
  const { expression, type: declared } = value;
  if (isSameType(actual, declared)) return content;
  const primitive = actual.kind === "primitive" ? unbox(declared) : undefined;
  const literal = primitive && primitive !== actual ? literalAs(expression, primitive) : undefined;

  const constant = model.constantOf(expression);
  // The checks would keep the overload too, but with a cast to the parameter's type: `(long) 1`, `(Object) 1`.
  const isBoxed = actual.kind === "primitive" && declared.kind !== "primitive";
  const picksOverload =
    (literal !== undefined || isBoxed) &&
    rivalParametersAt(model, place).some(
      (each) => convertStrictly(actual, each) && !(literal && !isBoxed && isSubtype(declared, each)),
    );
  if (!picksOverload && tolerates(model, place, { declared, actual, constant })) return content;
  if (!primitive || primitive === actual) return code`(${written(declared)}) ${content}`;
  const number = literal ?? code`(${primitive}) ${content}`;
  return !(isBoxed && picksOverload) && tolerates(model, place, { declared, actual: primitive })
    ? number
    : code`(${declared}) ${number}`;
}

/** `1L` for `1`. */
export function literalAs(value: tree.Expression, { name }: PrimitiveType): string | undefined {
  const literal = value.kind === "Unary" && value.operator === "-" ? value.operand : value;
  if (literal.kind !== "Literal" || literal.literalKind !== "int") return undefined;
  // A hexadecimal `int` with its top bit set is negative, and a `long` of the same digits is not.
  if (name === "long" && /^0x(?:[\da-f]{1,7}|[0-7][\da-f]{7})$/i.test(literal.text))
    return `${textOf(value)}L`;
  // -0 is 0, but -0.0 is not 0.0.
  if (!/^(?:0|[1-9][\d_]*)$/.test(literal.text) || (literal !== value && literal.text === "0"))
    return undefined;
  const suffix = name === "long" ? "L" : name === "double" ? ".0" : name === "float" ? "f" : undefined;
  return suffix && textOf(value) + suffix;
}
