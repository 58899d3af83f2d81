// Whether two copies of a function can be told from one: not if all that anyone does is to call them.
import { isInvocation, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { usesOf } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { MethodSymbol } from "../symbols/symbol.ts";
import { classOfType } from "./call.ts";
import { dispatchOf } from "./dispatch.ts";
import { effectsOf } from "./effects-of.ts";
import { behaviourOf } from "./jdk-lookup.ts";
import { isLazyType } from "./library-calls.ts";
import { isValue } from "./values.ts";

/** How many calls deep a function is followed. */
const MAX_DEPTH = 4;

/** A lambda, a method reference, or what stands for one: an object with code but no state of its own. */
export function isFunction(model: Model, expression: tree.Expression): boolean {
  const value = skipParentheses(expression);
  if (value.kind === "Lambda") return true;
  // `new Counter()::next` has the state of its receiver.
  if (value.kind === "MethodReference")
    return !isValue(model, value.target) || !effectsOf(model, [value.target]).creates;
  if (value.kind === "MethodInvocation") {
    const method = model.symbolOf(value);
    const isFactory = method.kind === "method" && method.owner.binaryName === "java.util.Comparator";
    const operands = [
      ...(isFactory && !method.modifiers.has("static") && value.target ? [value.target] : []),
      ...value.arguments,
    ];
    return (
      isFactory && !!behaviourOf(method, method.owner) && operands.every((each) => isFunction(model, each))
    );
  }
  return value.kind === "ClassInstanceCreation" && !!value.body && couldBeLambda(model, value.body);
}

function couldBeLambda(model: Model, body: tree.ClassBody): boolean {
  const [member] = body.members;
  if (body.members.length !== 1 || member.kind !== "MethodDeclaration") return false;
  const implemented = classOfType(model.classOf(body).interfaces.at(0) ?? model.classOf(body).thisType);
  const isOfObject = ({ target, name }: tree.MethodInvocation): boolean =>
    !target && /^(getClass|hashCode|toString|equals|wait|notify|notifyAll)$/.test(name.text);
  return (
    !!implemented &&
    isLazyType(implemented) &&
    !model.methodOf(member).modifiers.has("synchronized") &&
    findAll(member, "This", "Super").length === 0 &&
    !findAll(member, "MethodInvocation").some(isOfObject)
  );
}

/** Whether the use calls the function, or hands it to code that does no more than that. */
export function isOnlyCalled(model: Model, use: tree.Node, depth: number = 0): boolean {
  const value = use.kind === "Name" ? withParentheses(use) : use;
  const { parent } = value;
  if (!parent || !isInvocation(parent)) return false;
  const call = model.resolveCall(parent);
  if (call.kind === "unknown") return false;
  const { method } = call;
  if (parent.kind === "MethodInvocation" && parent.target === value) {
    // The JDK's default methods, such as `negate`, only wrap it.
    return (
      (method.modifiers.has("abstract") && !/^(equals|hashCode|toString)$/.test(method.name)) ||
      (isLazyType(method.owner) && method.name !== "equals")
    );
  }
  const index = parent.arguments.findIndex((argument) => argument === value);
  if (index < 0 || (method.isVarargs && index >= method.parameterTypes.length - 1)) return false;
  if (method.owner.declaration)
    return depth < MAX_DEPTH && onlyCallsParameter(model, method, index, depth + 1);
  const parameter = method.parameterTypes[index];
  const taken = parameter.kind === "classType" ? classOfType(parameter) : undefined;
  // A sorted collection gives its comparator back.
  return !!taken && isLazyType(taken) && !method.isConstructor && !!behaviourOf(method, method.owner);
}

function onlyCallsParameter(model: Model, method: MethodSymbol, index: number, depth: number): boolean {
  const dispatch = dispatchOf(model, method, method.owner);
  return !!dispatch?.targets.every(({ declaration }) => {
    const parameter = declaration?.body && declaration.parameters.at(index);
    const local = parameter && model.variableOf(parameter);
    return (
      local?.kind === "local" && usesOf(model, local).every(({ node }) => isOnlyCalled(model, node, depth))
    );
  });
}
