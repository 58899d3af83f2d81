import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { code, type Content, join, spanOf } from "../../../edit/code.ts";
import { localTypeFor } from "../../../edit/declared-type.ts";
import {
  firstFreeName,
  freeLocalName,
  namesForExpression,
  namesForType,
  wordsIn,
} from "../../../edit/names.ts";
import { refuse } from "../../../edit/refusal.ts";
import { statementPlaceOf } from "../../../edit/statements.ts";
import { whyNotEvaluateAt } from "../../../model/effects/motion.ts";
import { quote } from "../../../model/effects/obstacle.ts";
import { isValue, valuesOf } from "../../../model/effects/values.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import type { FunctionType, Model } from "../../../model/model.ts";
import { parameterNamesOf } from "../../../model/symbols/parameter-names.ts";
import { isStatic, type MethodSymbol } from "../../../model/symbols/symbol.ts";
import { unbox } from "../../../model/types/conversions.ts";
import { isDenotable } from "../../../model/types/denotable.ts";
import { isTypeNode, textOf } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Action } from "../../action.ts";
import { whyReceiverVaries } from "./receiver.ts";
import { replaceFunction, untypedParameters } from "./replacement.ts";
import { referenceAt } from "./site.ts";

interface Conversion {
  readonly reference: tree.MethodReference;
  readonly type: FunctionType;
  /** Undefined where an array is created. */
  readonly method: MethodSymbol | undefined;
  /** The object before the `::`, where it has to be kept in a variable. */
  readonly hoisted: tree.Expression | undefined;
}

export const referenceToLambda: Action = {
  id: "reference-to-lambda",
  kind: "refactor.rewrite.lambda.fromReference",
  description:
    "Turns a method reference into a lambda. A receiver that may change is kept in a variable first. One that " +
    "is null fails when the lambda runs, no longer when it is made.",
  example: {
    before: `
      import java.util.function.IntFunction;

      class Tables {
          IntFunction<String[]> row = String[]::«»new;
      }`,
    after: `
      import java.util.function.IntFunction;

      class Tables {
          IntFunction<String[]> row = length -> new String[length];
      }`,
  },
  offer(context) {
    const { model } = context;
    const reference = referenceAt(context);
    if (!reference) return undefined;
    const heading = { title: "Convert to lambda", target: reference };
    const type = model.functionTypeOf(reference);
    if (type.kind === "unknown") return { ...heading, refusal: type.reason };
    if (type.method.typeParameters.length > 0)
      return { ...heading, refusal: `A lambda cannot implement the generic \`${type.method.name}\`` };
    const createsArray = reference.target.kind === "ArrayType" && reference.name.text === "new";
    const method = createsArray ? undefined : model.symbolOf(reference);
    if (method && method.kind !== "method")
      return { ...heading, refusal: method.kind === "unknown" ? method.reason : "The method is not known" };
    const receiver = receiverOf(model, reference);
    const varies = receiver && whyReceiverVaries(model, receiver, reference);
    const hoisted = varies ? receiver : undefined;
    const place = statementPlaceOf(reference);
    if (varies && !place) return { ...heading, refusal: `${varies}, and no variable can hold it here` };
    const risk =
      (hoisted && place && whyNotEvaluateAt(model, hoisted, place)?.reason) ??
      (receiver && isGivenNull(model, receiver)
        ? `${quote(receiver)} may be null, which only \`::\` checks at once`
        : undefined);
    return { ...heading, risk, edit: (change) => convert(change, { reference, type, method, hoisted }) };
  },
};

function receiverOf(model: Model, { target }: tree.MethodReference): tree.Expression | undefined {
  return !isTypeNode(target) && isValue(model, target) ? target : undefined;
}

function isGivenNull(model: Model, receiver: tree.Expression): boolean {
  const variable = variableNamedBy(model, receiver);
  const values = variable?.kind === "local" ? valuesOf(model, variable) : undefined;
  return values?.some((value) => textOf(value) === "null") ?? false;
}

function convert(change: ChangeBuilder, conversion: Conversion): void {
  const { model } = change;
  const { reference, type, hoisted } = conversion;
  const holder =
    hoisted && change.newName(freeLocalName(model, namesForExpression(model, hoisted), reference));
  const names = parameterNames(model, conversion, holder?.text);
  const body = callFor(model, conversion, holder ?? reference.target, names);
  const canBeTyped =
    names.length > 0 && type.parameterTypes.every((each) => isDenotable(model, each, reference));
  const typed = names.map((name, index) => code`${type.parameterTypes[index]} ${name}`);
  replaceFunction(change, {
    original: reference,
    type,
    spellings: [
      code`${untypedParameters(names, reference)} -> ${body}`,
      canBeTyped && code`(${join(typed)}) -> ${body}`,
    ],
    prepare(attempt) {
      if (!hoisted) return;
      const declared = localTypeFor(model, hoisted, reference);
      if (typeof declared === "string") refuse(declared);
      attempt.insertBefore(reference, code`${declared} ${holder} = ${hoisted};`);
    },
  });
}

/** `Type::method`, whose first parameter is the receiver. */
function isUnbound(model: Model, { reference, method }: Conversion): boolean {
  return method !== undefined && !method.isConstructor && !isStatic(method) && !receiverOf(model, reference);
}

const PAIR_NAMES = [
  ["a", "x", "left"],
  ["b", "y", "right"],
];

function parameterNames(model: Model, conversion: Conversion, holder: string | undefined): string[] {
  const { reference, type, method } = conversion;
  const { parameterTypes } = type;
  const shift = Number(isUnbound(model, conversion));
  const { snapshot } = model;
  const from = snapshot.sourceSetOf(fileOf(reference).uri);
  const declared = method
    ? method.isVarargs
      ? undefined
      : parameterNamesOf(snapshot, from, method)
    : ["length"];
  const preferred = parameterTypes.map((each, index) => {
    const own = declared?.[index - shift];
    if (!own || /^arg\d+$/.test(own)) return namesForType(each);
    return each.kind === "primitive" || unbox(each) ? [own] : [own, ...namesForType(each)];
  });
  const areAlike = preferred.length === 2 && preferred[0][0] === preferred[1][0];
  const taken = wordsIn(reference.target).add(holder ?? "");
  return preferred.map((candidates, index) => {
    const name = firstFreeName(
      areAlike ? PAIR_NAMES[index] : candidates,
      (each) => taken.has(each) || model.lookUpVariable(each, reference)?.kind === "local",
    );
    taken.add(name);
    return name;
  });
}

function callFor(model: Model, conversion: Conversion, target: Content, names: readonly string[]): Content {
  const { reference, method } = conversion;
  const typeArguments = reference.typeArguments.length > 0 && code`<${join(reference.typeArguments)}>`;
  if (!method) return arrayCreation(reference.target, names[0]);
  if (method.isConstructor) {
    const isRaw = reference.target.kind !== "ClassType" || !reference.target.typeArguments;
    const diamond = isRaw && method.owner.typeParameters.length > 0 && "<>";
    return code`new ${typeArguments}${spanOf(reference.target)}${diamond}(${join(names)})`;
  }
  const { name } = reference;
  if (isUnbound(model, conversion)) return code`${names[0]}.${typeArguments}${name}(${join(names.slice(1))})`;
  if (!typeArguments && needsNoQualifier(model, reference, method)) return code`${name}(${join(names)})`;
  return code`${target}.${typeArguments}${name}(${join(names)})`;
}

function needsNoQualifier(model: Model, reference: tree.MethodReference, method: MethodSymbol): boolean {
  const { target } = reference;
  const isImplied = isStatic(method) || (target.kind === "This" && !target.qualifier);
  const inScope = isImplied && method.name !== "yield" ? model.lookUpMethods(method.name, reference) : [];
  return !("kind" in inScope) && inScope.includes(method);
}

function arrayCreation(array: tree.Node, length: string): Content {
  let element = array;
  let dimensions = 0;
  for (; element.kind === "ArrayType"; element = element.component) dimensions++;
  return code`new ${element}[${length}]${"[]".repeat(dimensions - 1)}`;
}
