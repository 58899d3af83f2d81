// Whether a new object can be told from an equal one: not if it stays behind, or is only looked at.
import { skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { isComparedByIdentity } from "../expressions/identity.ts";
import { returnStatementsOf } from "../expressions/results.ts";
import { accessOf, usesOf, variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import { unbox } from "../types/conversions.ts";
import { isString } from "../types/type.ts";
import { Collector } from "./collector.ts";
import { effectsOf } from "./effects-of.ts";
import { hasSideEffects, isLocal } from "./effects.ts";
import { isValueType } from "./library-calls.ts";
import { valueAssignedTo } from "./values.ts";

/** Whether a body that changes nothing may hand out an object that it made. */
export function mayReturnNewObject(model: Model, body: tree.Block): boolean {
  const seen = new Set<LocalSymbol>();
  const mayHoldNew = (local: LocalSymbol): boolean => {
    if (seen.has(local) || isValueType(local.type)) return false;
    seen.add(local);
    const { declaration } = local;
    const assigned = usesOf(model, local).filter(({ access }) => access !== "read");
    if (assigned.some(({ node }) => mayBeNew(valueAssignedTo(node)))) return true;
    if (declaration.parent === body.parent) return false;
    const first = declaration.kind === "VariableDeclarator" && declaration.initializer;
    return !first || mayBeNew(first);
  };
  const mayBeNew = (value: tree.Expression): boolean => {
    const collector = new Collector(model, "code");
    collector.add(value);
    const { creates, reads } = collector.effects;
    return !!creates || [...reads.keys()].filter(isLocal).some(mayHoldNew);
  };
  return returnStatementsOf(body).some(({ expression }) => !!expression && mayBeNew(expression));
}

/** Whether the expression makes an immutable value of the JDK, whose identity no use looks at. */
export function acceptEqualValues(model: Model, value: tree.Expression, uses: readonly tree.Node[]): boolean {
  const type = model.typeOf(value);
  if (value.kind !== "ClassInstanceCreation" || value.body || !isValueType(type)) return false;
  // `new` is written for a string or a box only to get one that differs from all others.
  if (isString(type) || unbox(type)) return false;
  return uses.every((use) => use.kind === "Name" && !isComparedByIdentity(model, use));
}

/** Whether each use could be given an equal object of its own, unnoticed. */
export function acceptCopies(model: Model, uses: readonly tree.Node[]): boolean {
  const demanding = uses.filter((use) => !readsFixedPart(model, use));
  // The last may do as it likes, once the others have had their look.
  const last = demanding.at(-1);
  return !last || demanding.every((use) => use === last || onlyLooksAt(model, use, last));
}

/** A null check, an array's length, or a value in a final field: nothing that another use could change. */
function readsFixedPart(model: Model, use: tree.Node): boolean {
  const { parent } = use;
  if (parent?.kind === "Binary") {
    const isNull = (node: tree.Expression): boolean => node.kind === "Literal" && node.literalKind === "null";
    return parent.operator !== "+" && (isNull(parent.left) || isNull(parent.right));
  }
  if (parent?.kind !== "FieldAccess") return false;
  const isFinal = variableNamedBy(model, parent)?.modifiers.has("final");
  return (isFinal || model.typeOf(parent.target).kind === "array") && isPlainValue(model, parent);
}

function onlyLooksAt(model: Model, use: tree.Node, last: tree.Node): boolean {
  const { parent } = use;
  if (parent && parent.end > last.start) return false;
  switch (parent?.kind) {
    case "ArrayAccess":
    case "FieldAccess":
      return accessOf(parent) === "read" && (isPlainValue(model, parent) || onlyLooksAt(model, parent, last));
    case "MethodInvocation":
      return (
        parent.target === use &&
        // By default these go by identity.
        !/^(hashCode|toString)$/.test(parent.name.text) &&
        parent.arguments.every((argument) => isValueType(model.typeOf(skipParentheses(argument)))) &&
        (isPlainValue(model, parent) || onlyLooksAt(model, parent, last)) &&
        isQuery(model, parent)
      );
    default:
      return false;
  }
}

function isQuery(model: Model, call: tree.MethodInvocation): boolean {
  return !hasSideEffects(effectsOf(model, [call]));
}

/** A primitive, or an immutable value that is not compared by identity on the spot. */
function isPlainValue(model: Model, expression: tree.Expression): boolean {
  const type = model.typeOf(expression);
  const { parent } = withParentheses(expression);
  const isCompared = parent?.kind === "Binary" && /^[=!]=$/.test(parent.operator);
  return type.kind === "primitive" || (isValueType(type) && !isCompared);
}
