// Invocation type inference (JLS 18.5.2): the target, then what was postponed, then resolution.
import { lineNumberOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { resultExpressionsOf } from "../expressions/results.ts";
import type { ResolvedCall } from "../model.ts";
import { functionTypeOfInterface } from "../types/function-type.ts";
import { isSubtype } from "../types/subtyping.ts";
import { type Type, type Unknown, unknown } from "../types/type.ts";
import { current, freeVariablesOf, InferenceVariable, isProper } from "../types/variables.ts";
import { instantiate } from "./bound-set.ts";
import { needsParameterTypes, type Postponed, reduceReady, type ThrowsConstraint } from "./functional.ts";
import { Inference, type InferredCall } from "./inference.ts";
import { dependenciesOf, resolve } from "./resolution.ts";
import { invocationType, type Selection } from "./selection.ts";

type Recorder = (node: tree.Invocation, call: ResolvedCall) => void;

export function resolvedCall(selection: Selection, inferred: readonly Type[]): ResolvedCall {
  const { candidate, isVariableArity } = selection;
  const { method, bindings } = candidate;
  const written =
    bindings === "erased" ? [] : method.typeParameters.flatMap((parameter) => bindings.get(parameter) ?? []);
  return {
    kind: "call",
    method,
    typeArguments: inferred.length > 0 ? inferred : written,
    isVariableArity,
    ...invocationType(selection, inferred),
  };
}

/** Infers a call's type arguments. `record` gets its result, and that of each generic call nested in it. */
export function inferCall(
  model: Attribution,
  node: tree.Invocation,
  selection: Selection,
  target: Type | undefined,
  record: Recorder,
): ResolvedCall | Unknown {
  const inference = new Inference(model, model.platformAt(node));
  const { bounds } = inference;
  const call = inference.addCall(selection, node);
  const recordAll = (): void =>
    inference.calls.forEach((each) => each.node && record(each.node, resultOf(each)));
  const succeeds =
    call !== undefined &&
    (!target ||
      inference.reduceResult(call.signature.returnType, target, {
        kind: "assignment",
        isTentative: false,
      })) &&
    bounds.incorporate() &&
    reducePostponed(inference) &&
    reduceThrows(inference, recordAll) &&
    resolve(bounds, bounds.variables);
  if (!succeeds)
    return (
      bounds.doubt ??
      unknown(
        `The type arguments of \`${selection.candidate.method.name}\` on line ${lineNumberOf(node)} cannot be inferred`,
      )
    );
  recordAll();
  return resultOf(call);
}

function resultOf({ selection, variables }: InferredCall): ResolvedCall {
  return resolvedCall(
    selection,
    variables.map((variable) => instantiate(variable, (open) => open.upperBound)),
  );
}

function reducePostponed(inference: Inference): boolean {
  const { postponed, bounds } = inference;
  while (postponed.length > 0) {
    const next = nextPostponed(inference);
    const inputs = inputsOf(inference, next);
    if (inputs.length > 0) {
      if (!resolve(bounds, inputs)) return false;
      continue;
    }
    postponed.splice(postponed.indexOf(next), 1);
    if (!reduceReady(inference, next.expression, next.target, false) || !bounds.incorporate()) return false;
  }
  return true;
}

/** The first constraint that waits on no other, or only on ones that in turn wait on it. */
function nextPostponed(inference: Inference): Postponed {
  const { postponed } = inference;
  const ready = postponed.find((each) => inputsOf(inference, each).length === 0);
  if (ready || postponed.length === 1) return ready ?? postponed[0];
  const outputs = postponed.map(outputsOf);
  const direct = postponed.map((each) => {
    const needed = dependenciesOf(inputsOf(inference, each));
    return postponed.flatMap((_, other) =>
      outputs[other].some((variable) => needed.has(variable)) ? [other] : [],
    );
  });
  const awaited = direct.map((first) => {
    const all = new Set(first);
    for (const each of all) direct[each].forEach((other) => all.add(other));
    return all;
  });
  return (
    postponed.find((_, index) => [...awaited[index]].every((other) => awaited[other].has(index))) ??
    postponed[0]
  );
}

function inputsOf(inference: Inference, { expression, target }: Postponed): InferenceVariable[] {
  const type = current(target);
  if (type instanceof InferenceVariable) return [type];
  const functionType = functionTypeOfInterface(type);
  if (!functionType) return [];
  const own = needsParameterTypes(inference, expression)
    ? functionType.parameterTypes.flatMap((each) => [...freeVariablesOf(each)])
    : [];
  const results = expression.kind === "Lambda" ? resultExpressionsOf(expression) : [];
  const nested = results.filter((result) => result.kind === "Lambda" || result.kind === "MethodReference");
  return [
    ...own,
    ...nested.flatMap((result) =>
      inputsOf(inference, { expression: result, target: functionType.returnType }),
    ),
  ];
}

function outputsOf({ target }: Postponed): InferenceVariable[] {
  const functionType = functionTypeOfInterface(target);
  return functionType
    ? [functionType.returnType, ...functionType.thrownTypes].flatMap((type) => [...freeVariablesOf(type)])
    : [];
}

/** What a body throws depends on the calls in it, so those are resolved, and recorded, first. */
function reduceThrows({ bounds, throwsConstraints, platform }: Inference, recordSoFar: () => void): boolean {
  if (throwsConstraints.length === 0) return true;
  const thrown = new Set(throwsConstraints.flatMap(({ allowed }) => allowed.map(current)));
  const isIndependent = (variable: InferenceVariable): boolean =>
    ![...dependenciesOf(freeVariablesOf(variable))].some((needed) => thrown.has(needed));
  if (!resolve(bounds, bounds.variables.filter(isIndependent))) return false;
  recordSoFar();
  const unchecked = [platform.type("java.lang.RuntimeException"), platform.type("java.lang.Error")];
  const reduce = (constraint: ThrowsConstraint): boolean => {
    const open = constraint.allowed.map(current).filter((type) => type instanceof InferenceVariable);
    const covered = [...unchecked, ...constraint.allowed.filter(isProper)];
    const uncovered = constraint.thrown().filter((type) => !covered.some((other) => isSubtype(type, other)));
    bounds.doubt ??= uncovered.find((type) => type.kind === "unknown");
    for (const variable of open) variable.isThrown = true;
    return (
      bounds.doubt !== undefined ||
      uncovered.every((type) => open.every((variable) => isSubtype(type, variable)))
    );
  };
  return throwsConstraints.every(reduce) && bounds.incorporate();
}
