// The arguments of calls, also of those that the language implies.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { block, code, type Content, join } from "../../edit/code.ts";
import { refuse } from "../../edit/refusal.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import type { Model } from "../../model/model.ts";
import { mayTake, placeOf } from "../../model/references/references.ts";
import { accessOf } from "../../model/symbols/modifiers.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { upwardProjection } from "../../model/types/capture.ts";
import { isSameType } from "../../model/types/subtyping.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import { nameIn } from "./declarations.ts";
import { receiverIn, type Temporaries } from "./evaluation.ts";
import { type Item, rearrange } from "./lists.ts";
import { type AddedParameter, type CallSite, groupsOf, isAdded, isKept, type Plan } from "./plan.ts";

export function changeCall(
  change: ChangeBuilder,
  plan: Plan,
  family: readonly MethodSymbol[],
  call: tree.Invocation,
  temporaries: Temporaries,
): void {
  const { model } = change;
  const groups = groupsOf(plan, call.arguments);
  const site = siteOf(model, plan, call, temporaries);
  const items = plan.parameters.flatMap((parameter): Item[] =>
    isKept(parameter)
      ? groups[parameter.index].map((element) => ({ element, content: temporaries.get(element) }))
      : [{ content: passedOn(model, plan, family, call, parameter) ?? parameter.value(site) }],
  );
  if (call.kind === "EnumConstant" && call.parentheses && items.length === 0)
    change.replace({ file: fileOf(call), start: call.name.end, end: call.parentheses.end }, "");
  else rearrange(change, call, items);
  change.verify(call);
}

function siteOf(model: Model, plan: Plan, call: tree.Invocation, temporaries: Temporaries): CallSite {
  const valueOf = (expression: tree.Expression): Content => temporaries.get(expression) ?? expression;
  const receiver = receiverIn(plan, call);
  return {
    node: call,
    receiver: receiver && valueOf(receiver),
    argument(index, subtypeServes) {
      const resolved = model.resolveCall(call);
      if (resolved.kind === "unknown") refuse(resolved.reason);
      if (resolved.isVariableArity && index === resolved.parameterTypes.length - 1)
        refuse(`${quoteWithLine(call)} has no array to pass again`);
      const argument = call.arguments[index];
      const [own, wanted] = [model.typeOf(argument), resolved.parameterTypes[index]].map((type) =>
        upwardProjection(type),
      );
      const isSubtype = own.kind !== "primitive" && own.kind !== "null" && wanted.kind !== "primitive";
      const needsTarget = model.isPolyExpression(argument) && !temporaries.has(argument);
      return !needsTarget && (isSameType(own, wanted) || (isSubtype && subtypeServes))
        ? valueOf(argument)
        : code`(${wanted}) ${valueOf(argument)}`;
    },
  };
}

/** An overrider hands its own new parameter to `super`. */
function passedOn(
  model: Model,
  plan: Plan,
  family: readonly MethodSymbol[],
  call: tree.Invocation,
  parameter: AddedParameter,
): string | undefined {
  const caller = closest(call, "MethodDeclaration");
  const isSuperCall = call.kind === "MethodInvocation" && call.target?.kind === "Super";
  return isSuperCall && !parameter.source && caller && family.includes(model.methodOf(caller))
    ? nameIn(model, plan, caller, parameter)
    : undefined;
}

/** Writes out the `super()` of a constructor, and the constructor too if it is the default one. */
export function changeImplicitCall(change: ChangeBuilder, plan: Plan, caller: MethodSymbol): void {
  const { owner, declaration, origin, modifiers } = caller;
  const holder = owner.declaration;
  if (holder?.kind !== "ClassDeclaration") return;
  const site: CallSite = {
    node: holder,
    receiver: undefined,
    argument: () => refuse(`The \`super()\` of the class on ${placeOf(holder)} has no array to pass again`),
  };
  const values = plan.parameters.filter(isAdded).map(({ value }) => value(site));
  if (!values.some(Boolean)) return;
  if (origin?.kind === "lombok")
    refuse(`Lombok generates a constructor of \`${owner.name}\` that calls this one`);
  if (plan.method.owner.constructors.some((each) => each !== plan.method && mayTake(each, values.length)))
    refuse(
      `Write out the \`super()\` of the class on ${placeOf(holder)} first: the constructor is overloaded`,
    );
  const statement = code`super(${join(values)});`;
  const body = declaration?.body;
  if (body?.statements.length) change.insertBefore(body.statements[0], statement);
  else if (body) change.insertAtEnd(body, statement);
  else {
    const access = accessOf(modifiers);
    change.addMember(holder.body, code`${access && `${access} `}${owner.name}() ${block(statement)}`);
  }
}
