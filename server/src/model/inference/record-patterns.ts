// The type arguments of a record pattern that has none written (JLS 18.5.5).
import type { ClassSymbol } from "../symbols/symbol.ts";
import { capture } from "../types/capture.ts";
import { bind, substitute } from "../types/substitution.ts";
import { isSameType } from "../types/subtyping.ts";
import { asSuper, boundsOf } from "../types/supertypes.ts";
import { classType, type Type, UNBOUNDED, unknownIn } from "../types/type.ts";
import { isProper } from "../types/variables.ts";
import { BoundSet, instantiate } from "./bound-set.ts";

/** What the matched type does not settle becomes a wildcard. */
export function inferRecordType(record: ClassSymbol, matched: Type): Type {
  const missing = unknownIn(matched);
  if (missing) return missing;
  const bounds = new BoundSet(record.platform);
  const variables = bounds.declare(record.typeParameters);
  const inferred = substitute(record.thisType, bind(record.typeParameters, variables));
  for (const known of boundsOf(matched).map(capture)) {
    const supertype =
      known.kind === "classType" && known.typeArguments.length > 0
        ? asSuper(inferred, known.symbol)
        : undefined;
    if (supertype) isSameType(supertype, known);
  }
  bounds.incorporate();
  return classType(
    record,
    variables.map((variable) => (isProper(variable) ? instantiate(variable) : UNBOUNDED)),
  );
}
