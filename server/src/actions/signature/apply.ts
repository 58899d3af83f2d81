// Carries out a plan in the method's family and in all that uses it.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Checkpoint } from "../../model/references/references.ts";
import { verifyNamesakes } from "../rename/captures.ts";
import { refuseSameSignature } from "../rename/clashes.ts";
import { changeCall, changeImplicitCall } from "./calls.ts";
import { changeDeclaration, changeLambda, newTypesOf, refuseIfRemovedIsUsed } from "./declarations.ts";
import { droppedArgumentsOf, hoistArguments } from "./evaluation.ts";
import { requireSameInference } from "./inference.ts";
import { updateLink } from "./javadoc.ts";
import { changeMethodReference } from "./method-references.ts";
import { changesShape, type Plan } from "./plan.ts";
import { implicitlyCalled, type Uses } from "./uses.ts";

export async function applyPlan(
  change: ChangeBuilder,
  plan: Plan,
  uses: Uses,
  checkpoint?: Checkpoint,
): Promise<void> {
  const { model } = change;
  const { method } = plan;
  const { family, calls, methodReferences, implementations } = uses;
  const lambdas = implementations.filter((node) => node.kind === "Lambda");
  const dropped = calls.flatMap((call) => droppedArgumentsOf(plan, call));
  for (const owner of [...family.flatMap(({ declaration }) => declaration ?? []), ...lambdas])
    refuseIfRemovedIsUsed(model, plan, owner, dropped);
  for (const member of family) {
    await refuseSameSignature(
      model,
      member,
      { parameterTypes: newTypesOf(plan, member) },
      family,
      checkpoint,
    );
    changeDeclaration(change, plan, member);
  }
  refuseCapturingImplicitCalls(plan);
  for (const lambda of lambdas) changeLambda(change, plan, lambda);

  const temporaries = hoistArguments(change, plan, calls);
  for (const call of calls) changeCall(change, plan, family, call, temporaries);
  requireSameInference(change, plan, calls);
  for (const caller of uses.implicitCallers) changeImplicitCall(change, plan, caller);
  for (const node of new Set([
    ...methodReferences,
    ...implementations.filter((each) => each.kind !== "Lambda"),
  ])) {
    const roles = { calls: methodReferences.includes(node), implements: implementations.includes(node) };
    if (changesShape(plan)) changeMethodReference(change, plan, node, roles, temporaries);
    else change.verify(node);
  }
  for (const link of uses.links) updateLink(change, plan, link);

  for (const node of uses.bystanders) change.verify(node);
  if (!method.isConstructor)
    await verifyNamesakes(change, { symbols: family, newName: method.name }, checkpoint);
}

function refuseCapturingImplicitCalls({ method, parameters }: Plan): void {
  const called = method.isConstructor && parameters.length === 0 ? implicitlyCalled(method) : undefined;
  if (called && called !== method && !method.owner.modifiers.has("final"))
    refuse("An implicit `super()` would call this constructor, and no longer the one of variable arity");
}
