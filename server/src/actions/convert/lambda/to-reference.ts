import { receiverOf } from "../../../edit/checks/bindings.ts";
import { code, type Content, join, nameOf } from "../../../edit/code.ts";
import { canBeNull } from "../../../model/effects/nullness.ts";
import { quote } from "../../../model/effects/obstacle.ts";
import { isValue } from "../../../model/effects/values.ts";
import { usesOf } from "../../../model/flow/variables.ts";
import type { FunctionType, Model } from "../../../model/model.ts";
import { findMethods } from "../../../model/symbols/members.ts";
import {
  type ClassSymbol,
  isStatic,
  type LocalSymbol,
  type MethodSymbol,
} from "../../../model/symbols/symbol.ts";
import { isAssignable } from "../../../model/types/conversions.ts";
import { isDenotable } from "../../../model/types/denotable.ts";
import { erasure } from "../../../model/types/substitution.ts";
import { isSubclass } from "../../../model/types/supertypes.ts";
import { arrayOf, type Type } from "../../../model/types/type.ts";
import { annotationsOf, skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Action } from "../../action.ts";
import { soleExpressionOf } from "./body.ts";
import { whyReceiverVaries } from "./receiver.ts";
import { replaceFunction } from "./replacement.ts";
import { headerOf, lambdaAround } from "./site.ts";

type Call = tree.MethodInvocation | tree.ClassInstanceCreation | tree.ArrayCreation;

interface Reference {
  /** What may stand before the `::`, the plainest first. */
  readonly qualifiers: readonly Content[];
  readonly method?: MethodSymbol;
  readonly risk?: string;
}

export const lambdaToReference: Action = {
  id: "lambda-to-reference",
  kind: "refactor.rewrite.lambda.toReference",
  description:
    "Turns a lambda that only passes its parameters on into a method reference. A reference evaluates its " +
    "receiver at once, so that must never change and must not be null.",
  example: {
    before: `
      import java.util.function.Function;

      class Lines {
          Function<String, String> clean = line «»-> line.trim();
      }`,
    after: `
      import java.util.function.Function;

      class Lines {
          Function<String, String> clean = String::trim;
      }`,
  },
  offer(context) {
    const { model } = context;
    const lambda = lambdaAround(context);
    const call = lambda && forwardingCallOf(model, lambda);
    if (!lambda || !call) return undefined;
    const heading = { title: "Convert to method reference", target: headerOf(lambda) };
    const type = model.functionTypeOf(lambda);
    if (type.kind === "unknown") return { ...heading, refusal: type.reason };
    const reference = referenceFor(model, lambda, call, type);
    if (typeof reference === "string") return { ...heading, refusal: reference };
    const { qualifiers, method, risk } = reference;
    const typeArguments =
      "typeArguments" in call && call.typeArguments.length > 0 && code`<${join(call.typeArguments)}>`;
    const name = call.kind === "MethodInvocation" ? call.name : "new";
    const spellings = qualifiers.map((qualifier) => qualifier && code`${qualifier}::${typeArguments}${name}`);
    return {
      ...heading,
      risk,
      edit: (change) => replaceFunction(change, { original: lambda, type, spellings, method }),
    };
  },
};

/** The call that takes each parameter once, in order, the first perhaps as its receiver. */
function forwardingCallOf(model: Model, { body, parameters }: tree.Lambda): Call | undefined {
  const expression = soleExpressionOf(body);
  const call = expression && skipParentheses(expression);
  let operands: readonly (tree.Expression | undefined)[];
  if (call?.kind === "MethodInvocation") {
    operands = call.arguments.length < parameters.length ? [call.target, ...call.arguments] : call.arguments;
  } else if (call?.kind === "ClassInstanceCreation" && !call.body && !call.outer) operands = call.arguments;
  else if (call?.kind === "ArrayCreation" && call.lengths.length === 1) operands = call.lengths;
  else return undefined;
  const isPassedOn = (parameter: tree.Parameter, index: number): boolean => {
    const operand = operands[index] && skipParentheses(operands[index]);
    if (operand?.kind !== "Name" || operand.text !== parameter.name.text) return false;
    return (
      annotationsOf(parameter).length === 0 &&
      usesOf(model, model.variableOf(parameter) as LocalSymbol).length === 1
    );
  };
  return operands.length === parameters.length && parameters.every(isPassedOn) ? call : undefined;
}

function referenceFor(model: Model, lambda: tree.Lambda, call: Call, type: FunctionType): Reference | string {
  if (call.kind === "ArrayCreation")
    return { qualifiers: [arrayOf(model.resolveType(call.elementType), call.dimensions)] };
  const resolved = model.resolveCall(call);
  if (resolved.kind === "unknown") return resolved.reason;
  const { method } = resolved;
  if (call.kind === "ClassInstanceCreation") {
    const named = { file: fileOf(call), start: call.type.start, end: call.type.name.end };
    return { method, qualifiers: [call.type.typeArguments?.length ? call.type : named] };
  }
  const { target } = call;
  if (isStatic(method)) {
    if (target && isValue(model, target)) return `\`${method.name}\` is static, but is called on an object`;
    const owner = target ? model.symbolOf(target) : classProviding(model, method, call);
    if (owner.kind !== "class" || owner.name === "") return `The class of \`${method.name}\` has no name`;
    return whyAmbiguous(owner, method, type) ?? { method, qualifiers: [target ?? nameOf(owner)] };
  }
  if (!target) return referenceOnThis(model, call, method);
  if (call.arguments.length < lambda.parameters.length) return unboundReference(model, lambda, method, type);
  const risk =
    whyReceiverVaries(model, target, lambda) ??
    (canBeNull(model, target, lambda) ? `${quote(target)} may be null` : undefined);
  return {
    method,
    qualifiers: [target],
    risk: risk && `${risk}, and \`::\` would evaluate it once, in advance`,
  };
}

/** An inherited method's own class may not be accessible. */
function classProviding(model: Model, method: MethodSymbol, at: tree.Node): ClassSymbol {
  if (isDenotable(model, erasure(method.owner.thisType), at)) return method.owner;
  let heir = model.enclosingClassOf(at);
  while (heir && !isSubclass(heir, method.owner)) heir = heir.enclosingClass;
  return heir ?? method.owner;
}

function referenceOnThis(
  model: Model,
  call: tree.MethodInvocation,
  method: MethodSymbol,
): Reference | string {
  const receiver = receiverOf(model, call, method);
  if (receiver === model.enclosingClassOf(call)) return { method, qualifiers: ["this"] };
  if (!receiver?.name) return `The object that has \`${method.name}\` cannot be named here`;
  return { method, qualifiers: [code`${nameOf(receiver)}.this`] };
}

function unboundReference(
  model: Model,
  lambda: tree.Lambda,
  method: MethodSymbol,
  type: FunctionType,
): Reference | string {
  const receiver = type.parameterTypes[0];
  const classes = [receiver, method.owner.thisType];
  const raw = (receiver.kind === "typeVariable" ? classes.reverse() : classes).map(erasure).find((each) => {
    const hasMethod = each.kind !== "classType" || findMethods(each.symbol, method.name).includes(method);
    return hasMethod && isDenotable(model, each, lambda);
  });
  if (!raw) return `The class of \`${method.name}\` cannot be named here`;
  const isGeneric = receiver.kind === "classType" && receiver.typeArguments.length > 0;
  const qualifiers = [raw, isGeneric && isDenotable(model, receiver, lambda) && receiver];
  return (raw.kind === "classType" && whyAmbiguous(raw.symbol, method, type)) || { method, qualifiers };
}

/** `Type::m` is searched for both as a static and as an instance method (JLS 15.13.1). */
function whyAmbiguous(
  owner: ClassSymbol,
  method: MethodSymbol,
  { parameterTypes }: FunctionType,
): string | undefined {
  const fits = (other: MethodSymbol): boolean => {
    const taken: readonly Type[] = isStatic(other)
      ? other.parameterTypes
      : [owner.thisType, ...other.parameterTypes];
    return (
      taken.length === parameterTypes.length &&
      taken.every((each, index) => isAssignable(parameterTypes[index], erasure(each), owner.platform)) &&
      (isStatic(other) || parameterTypes[0].kind !== "primitive")
    );
  };
  const hasRival = findMethods(owner, method.name).some(
    (other) => isStatic(other) !== isStatic(method) && fits(other),
  );
  return hasRival ? `\`${owner.name}::${method.name}\` would be ambiguous` : undefined;
}
