// A method reference becomes a lambda when its method, or the one that it implements, gets other parameters.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, join, nameOf } from "../../edit/code.ts";
import { freeLocalName, namesForType } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { quote } from "../../model/effects/obstacle.ts";
import { isEffectivelyFinal } from "../../model/flow/definite-assignment.ts";
import type { FunctionType, Model } from "../../model/model.ts";
import { mayTake, placeOf } from "../../model/references/references.ts";
import { isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { isDenotable } from "../../model/types/denotable.ts";
import { isSameType } from "../../model/types/subtyping.ts";
import type { Type } from "../../model/types/type.ts";
import { isTypeNode, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Temporaries } from "./evaluation.ts";
import { type CallSite, groupsOf, isKept, type Plan } from "./plan.ts";

export interface Roles {
  /** It refers to the changed method. */
  readonly calls: boolean;
  /** It stands for the changed method. */
  readonly implements: boolean;
}

export function changeMethodReference(
  change: ChangeBuilder,
  plan: Plan,
  node: tree.MethodReference,
  roles: Roles,
  temporaries: Temporaries,
): void {
  const { model } = change;
  const method = model.symbolOf(node);
  const type = model.functionTypeOf(node);
  if (method.kind !== "method" || type.kind === "unknown")
    refuse(`Convert the method reference on ${placeOf(node)} to a lambda first`);
  const isType = namesType(model, node.target);
  const isUnbound = isType && !method.isConstructor && !isStatic(method);
  if (roles.calls && roles.implements && !isUnbound) return change.verify(node);
  if (!isType && !isStable(model, node.target))
    refuse(
      `In a lambda, ${quote(node.target)} on ${placeOf(node)} would be evaluated on each call. Extract it to a variable first`,
    );

  const member = closest(node, "MethodDeclaration", "Initializer");
  const inMember = [...temporaries].filter(
    ([each]) => closest(each, "MethodDeclaration", "Initializer") === member,
  );
  const taken = new Set(inMember.map(([, name]) => name));
  const fresh = (candidates: readonly string[]): string => {
    const name = freeLocalName(model, candidates, node, taken);
    taken.add(name);
    return name;
  };
  const names = type.parameterTypes.map((each, index) => {
    const declared = roles.implements
      ? plan.declaration.parameters.at(index)
      : method.declaration?.parameters[index - Number(isUnbound)];
    return fresh([...(declared ? [declared.name.text] : []), ...namesForType(each)]);
  });
  const receiver = isUnbound ? names[0] : node.target;
  const passed = isUnbound ? names.slice(1) : names;
  const values = roles.calls
    ? argumentsFor(
        plan,
        node,
        isType && !isUnbound ? undefined : receiver,
        passed,
        type.parameterTypes.slice(Number(isUnbound)),
      )
    : passed;
  const parameters = roles.implements
    ? plan.parameters.map((each) => (isKept(each) ? names[each.index] : fresh([each.name])))
    : names;
  if (names.some((name) => !parameters.includes(name) && (name === receiver || values.includes(name))))
    refuse(`The method reference on ${placeOf(node)} uses the parameter that would go`);
  const isTyped = !roles.implements && needsTypes(model, node, type);
  const list = parameters.map(
    (name, index) => code`${isTyped && code`${type.parameterTypes[index]} `}${name}`,
  );
  const head = list.length === 1 && !isTyped ? list[0] : code`(${join(list)})`;
  change.replace(node, code`${head} -> ${callee(node, method, receiver, values.length)}(${join(values)})`);
}

function argumentsFor(
  plan: Plan,
  node: tree.Node,
  receiver: tree.Node | string | undefined,
  names: readonly string[],
  types: readonly Type[],
): Content[] {
  const groups = groupsOf(plan, names);
  const site: CallSite = {
    node,
    receiver: isOwnReceiver(receiver) ? undefined : receiver,
    argument: (index) =>
      index < types.length && isSameType(types[index], plan.method.parameterTypes[index])
        ? names[index]
        : refuse(`Convert the method reference on ${placeOf(node)} to a lambda first`),
  };
  return plan.parameters
    .flatMap((each) => (isKept(each) ? groups[each.index] : [each.value(site)]))
    .filter(Boolean);
}

function isOwnReceiver(receiver: tree.Node | string | undefined): boolean {
  return (
    typeof receiver === "object" &&
    (receiver.kind === "Super" || (receiver.kind === "This" && !receiver.qualifier))
  );
}

function callee(node: tree.MethodReference, method: MethodSymbol, receiver: Content, count: number): Content {
  const { target, typeArguments } = node;
  const explicit = typeArguments.length > 0 && code`<${join(typeArguments)}>`;
  if (method.isConstructor) {
    const { constructors, typeParameters } = method.owner;
    if (constructors.some((each) => each !== method && mayTake(each, count)))
      refuse(
        `Convert the method reference on ${placeOf(node)} to a lambda first: the constructor is overloaded`,
      );
    const isDiamond = typeParameters.length > 0 && !(target.kind === "ClassType" && target.typeArguments);
    return code`new ${explicit}${target}${isDiamond && "<>"}`;
  }
  const isImplicit = target.kind === "This" && !target.qualifier && !explicit;
  return isImplicit ? nameOf(method) : code`${receiver}.${explicit}${nameOf(method)}`;
}

function namesType(model: Model, target: tree.Expression | tree.TypeNode): target is tree.TypeNode {
  if (target.kind !== "Name" && target.kind !== "FieldAccess") return isTypeNode(target);
  const { kind } = model.symbolOf(target);
  return kind === "class" || kind === "typeVariable";
}

/** Whether it is the same object whenever it is evaluated. */
function isStable(model: Model, target: tree.Node): boolean {
  const node = isTypeNode(target) ? target : skipParentheses(target as tree.Expression);
  if (node.kind === "This" || node.kind === "Super" || node.kind === "Literal") return true;
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return false;
  const symbol = model.symbolOf(node);
  if (symbol.kind === "local") return isEffectivelyFinal(model, symbol);
  if (symbol.kind !== "field" || !symbol.modifiers.has("final")) return false;
  return node.kind === "Name" || isStatic(symbol) || isStable(model, node.target);
}

/** In `comparing(A::size).reversed()` nothing but the reference tells the types. */
function needsTypes(model: Model, node: tree.MethodReference, { parameterTypes }: FunctionType): boolean {
  const call = withParentheses(node).parent;
  if (call?.kind !== "MethodInvocation" || model.targetTypeOf(call)) return false;
  const method = model.symbolOf(call);
  const isInferred = method.kind === "method" && isStatic(method) && method.typeParameters.length > 0;
  return isInferred && parameterTypes.every((each) => isDenotable(model, each, node));
}
