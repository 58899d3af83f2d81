// A new parameter list, in terms of the present one.
import type { Content, NewName } from "../../edit/code.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import type { Type } from "../../model/types/type.ts";
import type * as tree from "../../syntax/tree.ts";

export interface Plan {
  readonly method: MethodSymbol;
  readonly declaration: tree.MethodDeclaration;
  readonly parameters: readonly PlannedParameter[];
}

export type PlannedParameter = KeptParameter | AddedParameter;

/** As in a symbol, the type of a variable arity parameter is an array. */
export interface ParameterType {
  readonly type: Type;
  readonly isVarargs: boolean;
}

export interface KeptParameter {
  /** Its present position. */
  readonly index: number;
  readonly newName?: string;
  readonly newType?: ParameterType;
}

export interface AddedParameter extends ParameterType {
  readonly index?: undefined;
  readonly name: string;
  /** Where the method's body is given uses of it. */
  readonly declaredAs?: NewName;
  /** What a caller passes; nothing, for a variable arity parameter. */
  readonly value: (site: CallSite) => Content;
  /** Set where the value is code from the method's body, which reads the arguments or the receiver again. */
  readonly source?: {
    readonly expression: tree.Expression;
    readonly indexes: readonly number[];
    readonly readsReceiver: boolean;
  };
}

/** A call, written or implied. */
export interface CallSite {
  readonly node: tree.Node;
  /** Undefined for an implicit receiver, `this` and `super`. */
  readonly receiver: Content;
  /** By present position. It has the parameter's own type, unless a subtype is said to serve. */
  argument(index: number, subtypeServes: boolean): Content;
}

export function isKept(parameter: PlannedParameter): parameter is KeptParameter {
  return parameter.index !== undefined;
}

export function isAdded(parameter: PlannedParameter): parameter is AddedParameter {
  return parameter.index === undefined;
}

export function removedIndexes({ method, parameters }: Plan): number[] {
  return [...method.parameterTypes.keys()].filter(
    (index) => !parameters.some((each) => each.index === index),
  );
}

/** Whether arguments come, go or move. */
export function changesShape({ method, parameters }: Plan): boolean {
  return (
    parameters.length !== method.parameterTypes.length || parameters.some((each, at) => each.index !== at)
  );
}

/** The arguments for each present parameter: one, or any number for the last. */
export function groupsOf<T>({ method }: Plan, items: readonly T[]): T[][] {
  const last = method.parameterTypes.length - 1;
  return method.parameterTypes.map((_, index) => items.slice(index, index === last ? undefined : index + 1));
}
