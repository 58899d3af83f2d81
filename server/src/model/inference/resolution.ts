// Resolution (JLS 18.4): from bounds to instantiations, in javac's order of preference.
import { greatestLowerBound, leastUpperBound } from "../types/bounds.ts";
import { isSameType, isSubtype } from "../types/subtyping.ts";
import { type Type, UNBOUNDED, unknownIn } from "../types/type.ts";
import {
  type BoundKind,
  CapturedVariable,
  current,
  freeVariablesOf,
  type InferenceVariable,
  isProper,
} from "../types/variables.ts";
import { type BoundSet, instantiate } from "./bound-set.ts";

type Step = (variable: InferenceVariable, bounds: BoundSet) => Type | undefined;

/** Instantiates the variables of the types, and those that they depend on. False on a contradiction. */
export function resolve(bounds: BoundSet, types: readonly Type[]): boolean {
  for (const cycle of cyclesInOrder(freeVariablesIn(types))) {
    for (let open = [...freeVariablesIn(cycle)]; open.length > 0; open = [...freeVariablesIn(open)]) {
      if (bounds.doubt) for (const variable of open) variable.value = bounds.doubt;
      else if (!resolveSome(bounds, open)) return false;
    }
  }
  return true;
}

function freeVariablesIn(
  types: readonly Type[],
  found = new Set<InferenceVariable>(),
): Set<InferenceVariable> {
  for (const type of types) freeVariablesOf(type, found);
  return found;
}

function allBoundsOf({ bounds }: InferenceVariable): Type[] {
  return [...bounds.equal, ...bounds.lower, ...bounds.upper];
}

/** The variables themselves, and all that their bounds lead to. */
export function dependenciesOf(variables: Iterable<InferenceVariable>): Set<InferenceVariable> {
  const found = new Set(variables);
  for (const variable of found) freeVariablesIn(allBoundsOf(variable), found);
  return found;
}

/** Groups of variables that depend on each other, each after those that it needs (Tarjan's algorithm). */
function cyclesInOrder(roots: Iterable<InferenceVariable>): InferenceVariable[][] {
  const cycles: InferenceVariable[][] = [];
  const stack: InferenceVariable[] = [];
  const depths = new Map<InferenceVariable, number>();
  const visit = (variable: InferenceVariable): number => {
    const known = depths.get(variable);
    if (known !== undefined) return known;
    const depth = stack.push(variable) - 1;
    depths.set(variable, depth);
    const lowest = Math.min(depth, ...[...freeVariablesIn(allBoundsOf(variable))].map(visit));
    if (lowest < depth) return lowest;
    const cycle = stack.splice(depth);
    for (const member of cycle) depths.set(member, Infinity);
    cycles.push(cycle);
    return Infinity;
  };
  for (const root of roots) visit(root);
  return cycles;
}

function resolveSome(bounds: BoundSet, variables: readonly InferenceVariable[]): boolean {
  for (const step of [byEquality, byLowerBounds]) {
    const chosen = variables.map((variable) => step(variable, bounds));
    if (chosen.some(Boolean)) return assign(bounds, variables, chosen);
  }
  const chosen = variables.map(
    (variable) => asUncheckedException(variable, bounds) ?? byUpperBounds(variable, bounds),
  );
  return (
    (chosen.some(Boolean) && bounds.attempt(() => assign(bounds, variables, chosen))) ||
    assignFresh(bounds, variables)
  );
}

function assign(
  bounds: BoundSet,
  variables: readonly InferenceVariable[],
  types: readonly (Type | undefined)[],
): boolean {
  bounds.doubt ??= types.map((type) => type && unknownIn(type)).find(Boolean);
  if (bounds.doubt) return true;
  return types.every((type, index) => !type || assignOne(variables[index], type)) && bounds.incorporate();
}

function assignOne(variable: InferenceVariable, type: Type): boolean {
  const holds = isSameType(variable, type);
  variable.value ??= type;
  return holds;
}

function properBounds(variable: InferenceVariable, kind: BoundKind): Type[] {
  return variable.bounds[kind].filter(isProper).map((bound) => instantiate(bound));
}

const byEquality: Step = (variable) => properBounds(variable, "equal")[0];

const byLowerBounds: Step = (variable, bounds) => {
  const lower = properBounds(variable, "lower");
  return lower.length > 0 ? leastUpperBound(lower, bounds.platform) : undefined;
};

const byUpperBounds: Step = (variable) => {
  const upper = properBounds(variable, "upper");
  return upper.length > 0 ? greatestLowerBound(upper) : undefined;
};

const asUncheckedException: Step = (variable, bounds) => {
  if (!variable.isThrown) return undefined;
  const unchecked = bounds.platform.type("java.lang.RuntimeException");
  return properBounds(variable, "upper").every((upper) => isSubtype(unchecked, upper))
    ? unchecked
    : undefined;
};

/** For `T extends Comparable<T>` and nothing more, no type serves but a fresh variable. */
function assignFresh(bounds: BoundSet, variables: readonly InferenceVariable[]): boolean {
  const uppers = variables.map((variable) =>
    variable.bounds.upper.filter((bound) => !variables.some((other) => other === current(bound))),
  );
  const fresh = variables.map(
    (variable) => (variable.value = new CapturedVariable(UNBOUNDED, bounds.platform.object)),
  );
  fresh.forEach((variable, index) => {
    variable.upperBound = greatestLowerBound([
      bounds.platform.object,
      ...uppers[index].map((bound) => instantiate(bound)),
    ]);
  });
  return true;
}
