// Bounds on inference variables (JLS 18.1.3) and their incorporation (18.3).
import { convertStrictly } from "../types/conversions.ts";
import type { Platform } from "../types/platform.ts";
import { bind, type Bindings, mapVariables, NO_BINDINGS, substitute } from "../types/substitution.ts";
import { isIdentical, isSameType } from "../types/subtyping.ts";
import { allSuperclasses, asSuper, missingSupertypeOf } from "../types/supertypes.ts";
import {
  findPart,
  isObject,
  type Type,
  type TypeVariable,
  type Unknown,
  unknown,
  unknownIn,
  type WildcardType,
} from "../types/type.ts";
import {
  type BoundKind,
  type BoundRecorder,
  CapturedVariable,
  current,
  InferenceVariable,
  isProper,
} from "../types/variables.ts";

/** Incorporation can go on for ever. Real code, however generic, needs a small part of this. */
const MAX_STEPS = 50_000;

type Implied = readonly [Type, "=" | "<:", Type];

export class BoundSet implements BoundRecorder {
  readonly variables: InferenceVariable[] = [];
  /** Why some constraint could not be checked. What it would have settled is then unknown. */
  doubt: Unknown | undefined;
  isUnchecked = false;
  #pending: Implied[] = [];
  #steps = 0;

  constructor(readonly platform: Platform) {}

  /** Fresh variables for type parameters, whose bounds may mention those of `outer`. */
  declare(parameters: readonly TypeVariable[], outer: Bindings = NO_BINDINGS): InferenceVariable[] {
    const variables = parameters.map(({ name }) => new InferenceVariable(name, this.platform.object, this));
    const bindings = bind(parameters, variables, outer);
    this.variables.push(...variables);
    parameters.forEach(({ upperBound }, index) => {
      this.doubt ??= unknownIn(upperBound);
      const bound = substitute(upperBound, bindings);
      for (const part of bound.kind === "intersection" ? bound.types : [bound]) {
        if (!unknownIn(part)) this.addBound(variables[index], "upper", part);
      }
    });
    return variables;
  }

  addBound(variable: InferenceVariable, kind: BoundKind, type: Type): boolean {
    const bound = current(type);
    if (bound === variable || variable.bounds[kind].some((other) => isIdentical(other, bound))) return true;
    if (kind === "equal" && bound instanceof InferenceVariable) return this.#merge(variable, bound);
    this.#implyFrom(variable, kind, bound);
    variable.bounds[kind].push(bound);
    if (bound instanceof InferenceVariable)
      this.addBound(bound, kind === "upper" ? "lower" : "upper", variable);
    else if (kind === "equal" && isProper(bound)) variable.value = instantiate(bound);
    return true;
  }

  /** Checks all that the new bounds imply. False if they contradict each other. */
  incorporate(): boolean {
    while (this.#pending.length > 0) {
      const implied = this.#pending;
      this.#pending = [];
      if ((this.#steps += implied.length) > MAX_STEPS)
        this.doubt ??= unknown("The generic types here are too complex to infer");
      else if (!implied.every((each) => this.#check(each))) return false;
    }
    return true;
  }

  /** A check that failed only because a class is missing leaves a doubt, and counts as passed. */
  excuses(...types: Type[]): boolean {
    const isIncomplete = (part: Type): boolean =>
      part.kind !== "wildcard" && missingSupertypeOf(part) !== undefined;
    const incomplete = types.map((type) => findPart(instantiate(type), isIncomplete)).find(Boolean);
    if (incomplete) this.doubt ??= missingSupertypeOf(incomplete);
    return incomplete !== undefined;
  }

  /** Runs `attempt`, and undoes the bounds that it added if it fails. */
  attempt(attempt: () => boolean): boolean {
    const saved = this.variables.map(({ value, bounds: { equal, lower, upper } }) => ({
      value,
      bounds: { equal: [...equal], lower: [...lower], upper: [...upper] },
    }));
    if (attempt()) return true;
    saved.forEach((state, index) => Object.assign(this.variables[index], state));
    this.#pending = [];
    return false;
  }

  /** Equal variables become one, which keeps a call with hundreds of generic arguments cheap. */
  #merge(kept: InferenceVariable, merged: InferenceVariable): boolean {
    merged.value = kept;
    kept.isThrown ||= merged.isThrown;
    for (const bound of merged.bounds.upper) this.#pending.push([kept, "<:", bound]);
    for (const bound of merged.bounds.lower) this.#pending.push([bound, "<:", kept]);
    for (const bound of merged.bounds.equal) this.#pending.push([kept, "=", bound]);
    return true;
  }

  #implyFrom({ bounds }: InferenceVariable, kind: BoundKind, bound: Type): void {
    const pending = this.#pending;
    if (kind !== "upper")
      for (const upper of bounds.upper) if (!isObject(upper)) pending.push([bound, "<:", upper]);
    if (kind !== "lower" && !(kind === "upper" && isObject(bound)))
      for (const lower of bounds.lower) pending.push([lower, "<:", bound]);
    for (const equal of bounds.equal) {
      pending.push(kind === "lower" ? [bound, "<:", equal] : [equal, kind === "equal" ? "=" : "<:", bound]);
    }
    if (kind === "upper") for (const upper of bounds.upper) this.#implySameArguments(bound, upper);
  }

  /** A class has one parameterization of each supertype, so two upper bounds must agree on it. */
  #implySameArguments(a: Type, b: Type): void {
    if (a.kind !== "classType" || b.kind !== "classType" || isObject(a) || isObject(b)) return;
    for (const shared of allSuperclasses(a.symbol).filter((symbol) => symbol.typeParameters.length > 0)) {
      const others = asSuper(b, shared)?.typeArguments ?? [];
      if (others.length === 0) continue;
      asSuper(a, shared)?.typeArguments.forEach((argument, index) => {
        if (argument.kind !== "wildcard" && others[index].kind !== "wildcard")
          this.#pending.push([argument, "=", others[index]]);
      });
    }
  }

  #check([a, relation, b]: Implied): boolean {
    const result = relation === "=" ? isSameType(a, b) : convertStrictly(a, b);
    if (result === "unchecked") this.isUnchecked = true;
    return result !== false || this.excuses(a, b);
  }
}

/** The type with what is known of its inference variables put in. `otherwise` stands in for the rest. */
export function instantiate(type: Type, otherwise?: (variable: InferenceVariable) => Type): Type {
  return mapVariables(type, (variable) => {
    const now = current(variable);
    if (now instanceof InferenceVariable) return otherwise?.(now) ?? now;
    if (now !== variable) return now;
    const isSettled =
      now instanceof CapturedVariable && now.isProvisional && (otherwise !== undefined || isProper(now));
    return isSettled ? settle(now, otherwise) : now;
  });
}

function settle(
  provisional: CapturedVariable,
  otherwise: ((variable: InferenceVariable) => Type) | undefined,
): CapturedVariable {
  if (provisional.replacement) return provisional.replacement;
  const settled = new CapturedVariable(
    instantiate(provisional.wildcard, otherwise) as WildcardType,
    provisional.upperBound,
  );
  provisional.replacement = settled;
  settled.upperBound = instantiate(provisional.upperBound, otherwise);
  settled.lowerBound = provisional.lowerBound && instantiate(provisional.lowerBound, otherwise);
  return settled;
}
