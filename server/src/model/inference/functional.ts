// Lambdas and method references as constraints (JLS 15.12.2.1, 15.27.3, 18.2.1).
import { isStatementExpression } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { isExplicitlyTyped, resultExpressionsOf, returnStatementsOf } from "../expressions/results.ts";
import { canCompleteNormally } from "../flow/completion.ts";
import { checkedExceptionsOf } from "../flow/exceptions.ts";
import type { FunctionType, Model } from "../model.ts";
import { functionTypeOfInterface, withoutWildcards } from "../types/function-type.ts";
import { bind, substitute } from "../types/substitution.ts";
import { areSameTypes, isSubtype } from "../types/subtyping.ts";
import { classType, findPart, type Type, unknownIn } from "../types/type.ts";
import { CapturedVariable, current, InferenceVariable, isProper } from "../types/variables.ts";
import { BoundSet, instantiate } from "./bound-set.ts";
import type { Context, Inference } from "./inference.ts";
import { exactCandidateOf, mayTakeArity, reduceMethodReference } from "./method-references.ts";

export type Functional = tree.Lambda | tree.MethodReference;

/** A constraint that waits for its input variables (JLS 18.5.2.2). */
export interface Postponed {
  readonly expression: Functional;
  readonly target: Type;
}

/** What a function's body throws must fit its function type, which has variables to infer (JLS 18.2.5). */
export interface ThrowsConstraint {
  readonly allowed: readonly Type[];
  thrown(): readonly Type[];
}

export function reduceFunctional(
  inference: Inference,
  expression: Functional,
  target: Type,
  context: Context,
): boolean {
  const { model } = inference;
  const functionType = target instanceof InferenceVariable ? undefined : functionTypeOfInterface(target);
  if (!functionType && !(target instanceof InferenceVariable)) return inference.bounds.excuses(target);
  if (functionType && !isPotentiallyCompatible(model, expression, functionType)) return false;
  const isReady =
    functionType &&
    (!needsParameterTypes(inference, expression) ||
      (!context.isTentative && !functionType.parameterTypes.some(mentionsVariables)));
  if (isReady) return reduceReady(inference, expression, target, context.isTentative);
  if (!context.isTentative) inference.postponed.push({ expression, target });
  return true;
}

/** Whether it is an implicitly typed lambda or an inexact method reference. */
export function needsParameterTypes({ model }: Inference, expression: Functional): boolean {
  return expression.kind === "Lambda" ? !isExplicitlyTyped(expression) : !exactCandidateOf(model, expression);
}

/** Resolved variables count too: what a trial settles must not depend on how far it has come. */
function mentionsVariables(type: Type): boolean {
  return (
    findPart(
      type,
      (part) => part instanceof InferenceVariable || (part instanceof CapturedVariable && part.isProvisional),
    ) !== undefined
  );
}

function isPotentiallyCompatible(
  model: Inference["model"],
  expression: Functional,
  { parameterTypes, returnType }: FunctionType,
): boolean {
  if (expression.kind === "MethodReference") return mayTakeArity(model, expression, parameterTypes.length);
  if (expression.parameters.length !== parameterTypes.length) return false;
  const { body } = expression;
  if (body.kind !== "Block") return returnType.kind !== "void" || isStatementExpression(body);
  const returns = returnStatementsOf(body);
  if (returns.length > 0)
    return returns.every((each) => (each.expression === undefined) === (returnType.kind === "void"));
  return returnType.kind === "void" || !canCompleteNormally(model, body);
}

/** The constraint itself, once nothing that it needs is still to be inferred. */
export function reduceReady(
  inference: Inference,
  expression: Functional,
  target: Type,
  isTentative: boolean,
): boolean {
  const functionType = groundFunctionType(inference.model, expression, instantiate(target));
  if (!functionType) return inference.bounds.excuses(target);
  const results: Context = { kind: "assignment", isTentative };
  if (expression.kind === "MethodReference")
    return reduceMethodReference(inference, expression, functionType, results);
  if (!reduceParameters(inference, expression, functionType, target)) return false;
  const { body } = expression;
  if (!isTentative)
    constrainThrows(inference, functionType, () => checkedExceptionsOf(inference.model, [body]));
  const { returnType } = functionType;
  return (
    returnType.kind === "void" ||
    resultExpressionsOf(expression).every((result) => inference.reduce(result, returnType, results))
  );
}

function reduceParameters(
  { model, bounds }: Inference,
  lambda: tree.Lambda,
  functionType: FunctionType,
  target: Type,
): boolean {
  const { parameterTypes, interfaceType } = functionType;
  if (lambda.parameters.length !== parameterTypes.length) return false;
  if (!isExplicitlyTyped(lambda))
    return model.settleLambda(
      lambda,
      parameterTypes.map((type) => instantiate(type)),
    );
  if (parameterTypes.length === 0) return true;
  const declared = declaredTypesOf(model, lambda);
  const doubt = [...declared, ...parameterTypes].map(unknownIn).find(Boolean);
  bounds.doubt ??= doubt;
  return doubt !== undefined || (areSameTypes(declared, parameterTypes) && isSubtype(interfaceType, target));
}

function declaredTypesOf(model: Model, lambda: tree.Lambda): Type[] {
  return lambda.parameters.map((parameter) => model.variableOf(parameter).type);
}

export function constrainThrows(
  inference: Inference,
  { thrownTypes }: FunctionType,
  thrown: () => readonly Type[],
): void {
  if (thrownTypes.some((type) => current(type) instanceof InferenceVariable))
    inference.throwsConstraints.push({ allowed: thrownTypes, thrown });
}

/** A lambda's written parameter types replace the target's wildcards (JLS 18.5.3). */
export function groundFunctionType(
  model: Model,
  expression: Functional,
  target: Type,
): FunctionType | undefined {
  const isWritten =
    expression.kind === "Lambda" && expression.parameters.length > 0 && isExplicitlyTyped(expression);
  if (!isWritten || target.kind !== "classType" || withoutWildcards(target) === target)
    return functionTypeOfInterface(target);
  const { symbol } = target;
  const variables = new BoundSet(symbol.platform).declare(symbol.typeParameters);
  const general = functionTypeOfInterface(
    substitute(symbol.thisType, bind(symbol.typeParameters, variables)),
  );
  if (general) areSameTypes(general.parameterTypes, declaredTypesOf(model, expression));
  const typeArguments = variables.map((variable, index) =>
    isProper(variable) ? instantiate(variable) : target.typeArguments[index],
  );
  return functionTypeOfInterface(classType(symbol, typeArguments, target.outer));
}
