// Everything that depends on a method's parameter list.
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { findConstructions } from "../../model/references/constructors.ts";
import { findImplementingFunctions } from "../../model/references/functions.ts";
import { overrideFamilyOf } from "../../model/references/hierarchy.ts";
import type { DocReference } from "../../model/references/javadoc.ts";
import { type Checkpoint, type Doubt, findReferences, placeOf } from "../../model/references/references.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { isInvocation } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { whyFixed } from "./obstacles.ts";

export interface Uses {
  /** The method, with all that override it or that it overrides. Each has a declaration. */
  readonly family: readonly MethodSymbol[];
  readonly calls: readonly tree.Invocation[];
  readonly methodReferences: readonly tree.MethodReference[];
  /** Those that stand for the method, where it is a functional interface's. */
  readonly implementations: readonly (tree.Lambda | tree.MethodReference)[];
  /** Constructors that call this one without saying so. */
  readonly implicitCallers: readonly MethodSymbol[];
  /** Uses of the class's other constructors, which this one must not capture. */
  readonly bystanders: readonly tree.Node[];
  readonly links: readonly DocReference[];
}

/** Refuses unless all are known, and can be changed. */
export async function usesOfSignature(
  model: Model,
  method: MethodSymbol,
  checkpoint?: Checkpoint,
): Promise<Uses> {
  if (method.isConstructor) return usesOfConstructor(model, method, checkpoint);
  const { methods: family, doubts } = await overrideFamilyOf(model, method, checkpoint);
  const fixed = family.map((each) => whyFixed(each, method)).find(Boolean);
  if (fixed) refuse(fixed);
  refuseDoubts(doubts);
  const references = await findReferences(model, family, checkpoint);
  refuseDoubts(references.doubts);
  const implementations = await findImplementingFunctions(model, family, checkpoint);
  refuseDoubts(implementations.doubts);
  const users = references.names.flatMap(({ parent }) => parent ?? []);
  return {
    family,
    calls: users.filter((node) => node.kind === "MethodInvocation"),
    methodReferences: users.filter((node) => node.kind === "MethodReference"),
    implementations: implementations.functions,
    implicitCallers: [],
    bystanders: [],
    links: references.docNames.map(({ reference }) => reference),
  };
}

async function usesOfConstructor(model: Model, method: MethodSymbol, checkpoint?: Checkpoint): Promise<Uses> {
  const { uses, implicitCallers, docNames, doubts } = await findConstructions(
    model,
    method.owner,
    checkpoint,
  );
  refuseDoubts(doubts);
  const own = uses.filter((node) => constructorOf(model, node) === method);
  return {
    family: [method],
    calls: own.filter((node) => isInvocation(node)),
    methodReferences: own.filter((node) => node.kind === "MethodReference"),
    implementations: [],
    implicitCallers: implicitlyCalled(method) === method ? implicitCallers : [],
    bystanders: uses.filter((node) => !own.includes(node)),
    links: docNames.filter(({ symbol }) => symbol === method).map(({ reference }) => reference),
  };
}

function constructorOf(model: Model, node: tree.Invocation | tree.MethodReference): unknown {
  const found = node.kind === "MethodReference" ? model.symbolOf(node) : model.resolveCall(node);
  if (found.kind === "unknown")
    refuse(`The call on ${placeOf(node)} might be a use, but cannot be resolved: ${found.reason}`);
  return found.kind === "call" ? found.method : found;
}

/** The constructor of the same class that `super()` chooses. */
export function implicitlyCalled({ owner: { constructors } }: MethodSymbol): MethodSymbol | undefined {
  return (
    constructors.find(({ parameterTypes }) => parameterTypes.length === 0) ??
    constructors.find(({ parameterTypes, isVarargs }) => isVarargs && parameterTypes.length === 1)
  );
}

function refuseDoubts(doubts: readonly Doubt[]): void {
  if (doubts.length > 0) refuse(doubts[0].reason);
}
