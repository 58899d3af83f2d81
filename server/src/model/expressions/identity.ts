// Whether it can be told which of two equal strings, boxes or other values an expression gives.
import { isInvocation, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import { isMadeSilently } from "../effects/library-calls.ts";
import { perModel } from "../flow/per-model.ts";
import { enclosingMemberOf } from "../flow/steps.ts";
import { variableNamedBy } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import { readsInFileOf } from "../references/reads.ts";
import type { VariableSymbol } from "../symbols/symbol.ts";
import { box } from "../types/conversions.ts";
import { erasure } from "../types/substitution.ts";
import { isSubtype } from "../types/subtyping.ts";
import { isDiscarded } from "./occurrences.ts";

/** Beyond so many uses, a value counts as stored. */
const MAX_USES = 60;

/** Where a value goes next. What is "stored" may turn up anywhere. */
type Onward = "compared" | "stored" | readonly tree.Expression[];

/**
 * Whether the object may become an operand of `==` or `!=`, or a lock. It is followed through variables and
 * into the project's methods; where its track is lost, any such test in its own member counts, and so does an
 * `IdentityHashMap` or a `WeakHashMap` in its file.
 */
export function isComparedByIdentity(model: Model, value: tree.Expression): boolean {
  const reached = new Set([value]);
  let isStored = false;
  for (const each of reached) {
    const onward = onwardFrom(model, withParentheses(each));
    if (onward === "compared") return true;
    if (onward === "stored" || reached.size > MAX_USES) isStored = true;
    else for (const next of onward) reached.add(next);
  }
  return isStored && (hasTestFor(model, value) || /(?:Identity|Weak)HashMap/.test(fileOf(value).text));
}

/** Whether a string, a box or another value is computed, which `==` may then tell from an equal one. */
export function hasNoticedIdentity(model: Model, value: tree.Expression): boolean {
  return (
    mayBeMadeSilently(model, value) &&
    model.constantOf(value) === undefined &&
    isComparedByIdentity(model, value)
  );
}

/** A cast or a conditional may box its operand, or hide that it is a string. */
function mayBeMadeSilently(model: Model, value: tree.Expression): boolean {
  if (model.typeOf(value).kind === "primitive") return false;
  const sources = [value];
  for (const source of sources) {
    const each = skipParentheses(source);
    if (isMadeSilently(box(model.typeOf(each), model.platformAt(each)))) return true;
    if (each.kind === "Cast") sources.push(each.operand);
    else if (each.kind === "Conditional") sources.push(each.whenTrue, each.whenFalse);
  }
  return false;
}

function onwardFrom(model: Model, value: tree.Expression): Onward {
  const { parent } = value;
  if (parent && isInvocation(parent) && parent.arguments.includes(value))
    return intoCall(model, parent, value);
  switch (parent?.kind) {
    case "Binary":
      return isIdentityTest(model, parent) ? "compared" : [];
    case "SynchronizedStatement":
      return "compared";
    case "Cast":
      return [parent];
    case "Conditional":
      return value === parent.condition ? [] : [parent];
    case "VariableDeclarator":
      return readsOf(model, model.variableOf(parent));
    case "Assignment":
      if (parent.operator !== "=") return [];
      return readsOf(model, variableNamedBy(model, skipParentheses(parent.left)));
    case "ExpressionStatement":
    case "YieldStatement": {
      const owner = isDiscarded(value) ? undefined : closest(parent, "SwitchExpression");
      return owner ? [owner] : [];
    }
    case "ArrayInitializer":
    case "InstanceOf":
    case "Lambda":
    case "ReturnStatement":
      return "stored";
    default:
      return [];
  }
}

function intoCall(model: Model, node: tree.Invocation, argument: tree.Expression): Onward {
  const call = model.resolveCall(node);
  if (call.kind === "unknown") return "stored";
  const { name, owner, declaration, parameterTypes } = call.method;
  if (name === "identityHashCode" || owner.binaryName === "java.util.IdentityHashMap") return "compared";
  const index = node.arguments.indexOf(argument);
  if (call.isVariableArity && index >= parameterTypes.length - 1) return "stored";
  const parameter = declaration?.body && declaration.parameters.at(index);
  if (parameter) return readsOf(model, model.variableOf(parameter));
  return owner.declaration || parameterTypes[index].kind === "typeVariable" ? "stored" : [];
}

function readsOf(model: Model, variable: VariableSymbol | undefined): Onward {
  if (!variable?.declaration) return "stored";
  return variable.type.kind === "primitive" ? [] : readsInFileOf(model, variable);
}

function isIdentityTest(model: Model, { operator, left, right }: tree.Binary): boolean {
  const mayBeAnyObject = (operand: tree.Expression): boolean =>
    operand.kind !== "This" && !["primitive", "null"].includes(model.typeOf(operand).kind);
  return (operator === "==" || operator === "!=") && mayBeAnyObject(left) && mayBeAnyObject(right);
}

function hasTestFor(model: Model, value: tree.Expression): boolean {
  const type = erasure(box(model.typeOf(value), model.platformAt(value)));
  const mayHoldIt = (operand: tree.Expression): boolean => {
    const other = erasure(model.typeOf(operand));
    return isSubtype(type, other) || isSubtype(other, type);
  };
  return identityTestsIn(model, enclosingMemberOf(value) ?? value).some(
    (test) => mayHoldIt(test.left) && mayHoldIt(test.right),
  );
}

const identityTestsIn = perModel((model, member: tree.Node) =>
  findAll(member, "Binary").filter((test) => isIdentityTest(model, test)),
);
