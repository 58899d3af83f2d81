// The outcome of overload resolution, before the target type has had its say.
import type * as tree from "../../syntax/tree.ts";
import type { Signature } from "../model.ts";
import { mapSignature, seenWith } from "../symbols/members.ts";
import { bind, erasure } from "../types/substitution.ts";
import { findPart, type Type } from "../types/type.ts";
import type { Candidate } from "./candidates.ts";

/** An expression, or (for a method reference) only the type of one. */
export type Argument = tree.Expression | Type;

export function isExpressionArgument(argument: Argument): argument is tree.Expression {
  return "start" in argument;
}

export interface Selection {
  readonly kind: "selection";
  readonly candidate: Candidate;
  readonly arguments: readonly Argument[];
  readonly isVariableArity: boolean;
  /** An argument needed unchecked conversion, so the result and the exceptions are erased. */
  readonly isUnchecked: boolean;
}

/** The candidate's signature with these types for the type parameters that are inferred. */
export function signatureWith(candidate: Candidate, typeArguments: readonly Type[]): Signature {
  const { method, site, inferred, fixedResult, isDiamond } = candidate;
  const bindings =
    candidate.bindings === "erased" || inferred.length === 0
      ? candidate.bindings
      : bind(inferred, typeArguments, candidate.bindings);
  const signature = mapSignature(method, (type) => seenWith(bindings, type));
  // An array's `clone()` throws no checked exception (JLS 10.7).
  if (fixedResult && site.kind === "array") return { ...signature, returnType: fixedResult, thrownTypes: [] };
  const returnType =
    fixedResult ??
    (isDiamond && site.kind === "classType" ? seenWith(bindings, site.symbol.thisType) : undefined);
  return returnType ? { ...signature, returnType } : signature;
}

/** The invocation type (JLS 15.12.2.6). */
export function invocationType(
  { candidate, isUnchecked }: Selection,
  typeArguments: readonly Type[],
): Signature {
  const signature = signatureWith(candidate, typeArguments);
  if (!isUnchecked) return signature;
  const returnType = candidate.fixedResult ?? erasure(signature.returnType);
  return { ...signature, returnType, thrownTypes: signature.thrownTypes.map(erasure) };
}

/** Whether the call is a poly expression, given a target. */
export function resultIsInferred({ candidate, isUnchecked }: Selection): boolean {
  const { method, inferred, isDiamond } = candidate;
  if (isUnchecked || inferred.length === 0) return false;
  return (
    isDiamond ||
    findPart(method.returnType, (part) => inferred.some((variable) => variable === part)) !== undefined
  );
}

/** The type that the argument at `index` is passed as. */
export function parameterTypeAt(
  parameterTypes: readonly Type[],
  index: number,
  isVariableArity: boolean,
): Type {
  const last = parameterTypes.length - 1;
  if (!isVariableArity || index < last) return parameterTypes[index];
  const gathered = parameterTypes[last];
  return gathered.kind === "array" ? gathered.component : gathered;
}
