// Whether a call in the JDK table may fail by accident, for another reason than a null argument.
import type * as tree from "../../syntax/tree.ts";
import { variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { isNeverNegative, isWithinText } from "./bounds.ts";
import type { Call } from "./call.ts";
import type { Behaviour } from "./behaviour.ts";

export function canCallFail(model: Model, call: Call, behaviour: Behaviour, place: tree.Node): boolean {
  const first = call.arguments?.at(0);
  switch (behaviour.throws) {
    case "byAccident":
      return !isWithinText(model, call.cause, place);
    case "onNegative":
      return !first || !isNeverNegative(model, first, place);
    case "onNull": {
      const hasUnseenElements = call.method.isVarargs && !!first && model.typeOf(first).kind === "array";
      return hasUnseenElements || mayRepeatKey(model, call, behaviour);
    }
    default:
      return false;
  }
}

function mayRepeatKey(model: Model, call: Call, { keyStep }: Behaviour): boolean {
  if (!keyStep) return false;
  const keys = call.arguments?.filter((_argument, index) => index % keyStep === 0);
  if (!keys || keys.length < 2) return !keys;
  const values = new Set(keys.map((key) => fixedValueOf(model, key)));
  return values.has(undefined) || values.size < keys.length;
}

/** The value of a constant, or the symbol of an enum constant. */
function fixedValueOf(model: Model, key: tree.Expression): unknown {
  const variable = variableNamedBy(model, key);
  return variable?.kind === "field" && variable.isEnumConstant ? variable : model.constantOf(key);
}
