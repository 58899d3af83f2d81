// The three kinds of type variable: declared (JLS 4.4), captured (5.1.10) and to be inferred (18.1.1).
import type { TypeParameter } from "../../syntax/tree.ts";
import type { TypeOwner } from "../symbols/symbol.ts";
import { partsOf, type Type, type TypeVariable, unknown, type WildcardType } from "./type.ts";

export class DeclaredVariable implements TypeVariable {
  readonly kind = "typeVariable";
  readonly lowerBound = undefined;
  readonly wildcard = undefined;
  readonly #resolveBound: () => Type;
  #upperBound: Type | undefined;

  /** The bound is resolved late because it may mention the variable itself. */
  constructor(
    readonly name: string,
    readonly owner: TypeOwner,
    readonly declaration: TypeParameter | undefined,
    resolveBound: () => Type,
  ) {
    this.#resolveBound = resolveBound;
  }

  get upperBound(): Type {
    if (this.#upperBound) return this.#upperBound;
    const cyclic = (this.#upperBound = unknown(`The bound of \`${this.name}\` is cyclic`));
    const bound = this.#resolveBound();
    const first = bound.kind === "intersection" ? bound.types[0] : bound;
    const isCyclic = first.kind === "typeVariable" && first.upperBound.kind === "unknown";
    return (this.#upperBound = isCyclic ? cyclic : bound);
  }
}

export class CapturedVariable implements TypeVariable {
  readonly kind = "typeVariable";
  readonly name = "capture";
  readonly owner = undefined;
  readonly declaration = undefined;
  lowerBound: Type | undefined = undefined;
  /** Its bounds mention inference variables, so it is replaced once they are resolved. */
  isProvisional = false;
  replacement: CapturedVariable | undefined = undefined;

  constructor(
    readonly wildcard: WildcardType,
    public upperBound: Type,
  ) {}
}

export type BoundKind = "equal" | "lower" | "upper";

export interface BoundRecorder {
  /** False if the bound is at once known to be unsatisfiable. */
  addBound(variable: InferenceVariable, kind: BoundKind, bound: Type): boolean;
}

/** Comparing a type with an inference variable records a bound. None outlives its inference. */
export class InferenceVariable implements TypeVariable {
  readonly kind = "typeVariable";
  readonly lowerBound = undefined;
  readonly wildcard = undefined;
  readonly owner = undefined;
  readonly declaration = undefined;
  bounds: Record<BoundKind, Type[]> = { equal: [], lower: [], upper: [] };
  /** Its instantiation, or another variable that it was found equal to. */
  value: Type | undefined = undefined;
  isThrown = false;

  constructor(
    readonly name: string,
    readonly upperBound: Type,
    readonly recorder: BoundRecorder,
  ) {}
}

/** What an inference variable or a provisional capture stands for by now; any other type as it is. */
export function current(type: Type): Type {
  if (type.kind !== "typeVariable") return type;
  let result: Type = type;
  while (result instanceof InferenceVariable && result.value) result = result.value;
  return (result instanceof CapturedVariable && result.replacement) || result;
}

/** The unresolved inference variables that a type mentions. A type with none is a proper type. */
export function freeVariablesOf(type: Type, found = new Set<InferenceVariable>()): Set<InferenceVariable> {
  const seen: Type[] = [];
  const visit = (part: Type): void => {
    const now = current(part);
    if (now instanceof InferenceVariable) found.add(now);
    else if (!(now instanceof CapturedVariable)) partsOf(now).forEach(visit);
    else if (now.isProvisional && !seen.includes(now)) {
      seen.push(now);
      visit(now.upperBound);
      visit(now.wildcard);
    }
  };
  visit(type);
  return found;
}

export function isProper(type: Type): boolean {
  const now = current(type);
  if (now instanceof InferenceVariable) return false;
  if (now instanceof CapturedVariable) return !now.isProvisional || freeVariablesOf(now).size === 0;
  return partsOf(now).every(isProper);
}
