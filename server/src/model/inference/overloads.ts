// Overload resolution in its three phases (JLS 15.12.2.2 to 15.12.2.4).
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { unresolved } from "../names/type-names.ts";
import { isSameType } from "../types/subtyping.ts";
import { type Unknown, unknown } from "../types/type.ts";
import { acceptsArity, type Candidate, type Search } from "./candidates.ts";
import { Inference } from "./inference.ts";
import { mostSpecific } from "./most-specific.ts";
import { type Argument, isExpressionArgument, type Selection, signatureWith } from "./selection.ts";

const PHASES = ["strict", "loose", "variableArity"] as const;
type Phase = (typeof PHASES)[number];

interface Applicable extends Selection {
  readonly doubt: Unknown | undefined;
}

export function selectOverload(
  model: Attribution,
  at: tree.Node,
  search: Search,
  args: readonly Argument[],
): Selection | Unknown {
  const { name, missing } = search;
  const candidates = search.candidates.filter(({ method }) => acceptsArity(method, args.length));
  const applicableIn = (phase: Phase): Applicable[] =>
    candidates.flatMap((each) => tryCandidate(model, at, each, args, phase) ?? []);
  for (const [index, phase] of PHASES.entries()) {
    const applicable = applicableIn(phase);
    if (applicable.length === 0) continue;
    const doubt = applicable.find((each) => each.doubt)?.doubt;
    // With a type missing, a candidate is certain only if no other could be meant.
    if (
      doubt &&
      [...applicable, ...PHASES.slice(index + 1).flatMap(applicableIn)].some((each) =>
        differs(each, applicable[0]),
      )
    )
      return doubt;
    const best = mostSpecific(model, at, applicable);
    if (!best) return unknown(`The call of \`${name}\` is ambiguous`);
    return missing && !isExactMatch(model, best) ? missing : best;
  }
  return (
    missing ??
    (search.candidates.length === 0 ? unresolved(name) : unknown(`No \`${name}\` takes these arguments`))
  );
}

function differs(a: Selection, b: Selection): boolean {
  return a.candidate !== b.candidate;
}

function tryCandidate(
  model: Attribution,
  at: tree.Node,
  candidate: Candidate,
  args: readonly Argument[],
  phase: Phase,
): Applicable | undefined {
  const isVariableArity = phase === "variableArity";
  if (isVariableArity ? !candidate.method.isVarargs : candidate.method.parameterTypes.length !== args.length)
    return undefined;
  const inference = new Inference(model, model.platformAt(at));
  const trial: Selection = {
    kind: "selection",
    candidate,
    arguments: args,
    isVariableArity,
    isUnchecked: false,
  };
  if (!inference.isApplicable(trial, phase === "strict" ? "strict" : "loose")) return undefined;
  return { ...trial, isUnchecked: inference.bounds.isUnchecked, doubt: inference.bounds.doubt };
}

/** No overload in a missing supertype can be more specific than one that takes the arguments' own types. */
function isExactMatch(
  model: Attribution,
  { candidate, arguments: args, isVariableArity }: Selection,
): boolean {
  const { parameterTypes } = signatureWith(candidate, candidate.inferred);
  const matches = (argument: Argument, index: number): boolean => {
    if (!isExpressionArgument(argument)) return isSameType(argument, parameterTypes[index]);
    return !model.isPolyExpression(argument) && isSameType(model.typeOf(argument), parameterTypes[index]);
  };
  return !isVariableArity && args.every(matches);
}
