// An argument that the method never reads may still be what tells a call its type arguments.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import type { Model } from "../../model/model.ts";
import { placeOf } from "../../model/references/references.ts";
import { upwardProjection } from "../../model/types/capture.ts";
import { displayType } from "../../model/types/display.ts";
import { findPart } from "../../model/types/type.ts";
import type { Invocation } from "../../syntax/tree.ts";
import { type Plan, removedIndexes } from "./plan.ts";

export function requireSameInference(change: ChangeBuilder, plan: Plan, calls: readonly Invocation[]): void {
  const { typeParameters, isConstructor, owner, parameterTypes } = plan.method;
  const inferred = [...typeParameters, ...(isConstructor ? owner.typeParameters : [])];
  const removed = removedIndexes(plan).find((index) =>
    findPart(parameterTypes[index], (part) => inferred.some((each) => each === part)),
  );
  if (removed === undefined) return;
  change.require((result) => {
    const changed = calls.find((call) => {
      const successor = result.successorOfCall(call);
      return successor && outcomeOf(result.before, call) !== outcomeOf(result.after, successor);
    });
    const { text } = plan.declaration.parameters[removed].name;
    return (
      changed &&
      `The call on ${placeOf(changed)} infers its type from \`${text}\`: write its type arguments first`
    );
  });
}

/** What the code round a call, and its lambdas, see of the type arguments. Two models compare by spelling. */
function outcomeOf(model: Model, call: Invocation): string {
  const hasValue = call.kind === "MethodInvocation" || call.kind === "ClassInstanceCreation";
  const inputs = call.arguments.flatMap((argument) => {
    const type = argument.kind === "Lambda" ? model.functionTypeOf(argument) : undefined;
    return type?.kind === "function" ? type.parameterTypes : [];
  });
  const types = [...(hasValue ? [model.typeOf(call)] : []), ...inputs];
  return types
    .map((type) => displayType(upwardProjection(type)))
    .sort()
    .join();
}
