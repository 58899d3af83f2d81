// An instance method on its way out of its class. Its `this` becomes a parameter, where it is needed.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, join, styled } from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import { refuse } from "../../edit/refusal.ts";
import { bodyOfClass } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { allSubclassesOf, overrideFamilyOf } from "../../model/references/hierarchy.ts";
import { type Checkpoint, placeOf, type References } from "../../model/references/references.ts";
import { type ClassSymbol, isInterface, type MethodSymbol } from "../../model/symbols/symbol.ts";
import type { Type } from "../../model/types/type.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import {
  instanceMeantBy,
  instanceUsesIn,
  nameForInstance,
  thisOf,
  typeParametersNeeded,
  useVariableInstead,
} from "./enclosing-instance.ts";
import { followInJavadoc } from "./javadoc.ts";
import { followSignatureInJavadoc } from "./method-javadoc.ts";
import { verifyNamesakes } from "./namesakes.ts";
import { whyNotMemberOf } from "./obstacles.ts";
import type { Receiver } from "./receivers.ts";
import { allReferencesTo, dropQualifiers } from "./references.ts";
import type { Relocation } from "./relocation.ts";
import { type Use, usesIn, usesToName } from "./uses.ts";
import { visibilityOf, Widening } from "./visibility.ts";

export class MovedMethod {
  readonly model: Model;
  readonly symbol: MethodSymbol;
  /** Of the parameter that becomes `this`; -1 if none does. */
  readonly index: number;
  /** The parameter that holds the old `this`. */
  readonly source: string | undefined;
  /** What stands for the old `this` and for the receiver. A call that moves one of them takes it from here. */
  readonly respelled = new Map<tree.Node, string>();

  constructor(
    readonly change: ChangeBuilder,
    readonly declaration: tree.MethodDeclaration,
    readonly receiver?: Receiver,
  ) {
    const model = (this.model = change.model);
    this.symbol = model.methodOf(declaration);
    this.index = declaration.parameters.findIndex((each) => each === receiver?.variable.declaration);
    const replaced = new Set<tree.Node | undefined>(receiver?.uses);
    const isRecursion = (node: tree.Node): boolean =>
      node.kind === "MethodInvocation" && model.symbolOf(node) === this.symbol;
    const uses = instanceUsesIn(
      model,
      declaration,
      (node) =>
        replaced.has(node) || (node.kind === "This" && replaced.has(node.parent)) || isRecursion(node),
    );
    // The instance is also what tells a call the class's type arguments.
    if (uses.length === 0 && typeParametersNeeded(model, declaration, false).length === 0) return;
    this.source = nameForInstance(model, this.symbol.owner, declaration, uses);
    for (const use of uses) {
      if (use.kind === "This") this.respelled.set(use, this.source);
      else useVariableInstead(change, use, this.source);
    }
  }

  get parameterTypes(): Type[] {
    const { parameterTypes, owner } = this.symbol;
    const added = this.source ? [owner.thisType] : [];
    return parameterTypes.toSpliced(Math.max(this.index, 0), this.index < 0 ? 0 : 1, ...added);
  }

  /** Refuses where a call may mean another method. */
  async findReferences(checkpoint: Checkpoint): Promise<References> {
    const { methods, doubts } = await overrideFamilyOf(this.model, this.symbol, checkpoint);
    const owner = methods.at(1)?.owner;
    if (owner)
      refuse(
        `\`${this.symbol.name}\` is overridden, or implements a method, in ${owner.name ? `\`${owner.name}\`` : "an anonymous class"}`,
      );
    if (doubts.length > 0) refuse(doubts[0].reason);
    return allReferencesTo(this.change, this.symbol, checkpoint);
  }

  holds(node: tree.Node): boolean {
    return ancestorsOf(node).includes(this.declaration);
  }

  /** An expression for another place, as the move respells it. */
  take(node: tree.Expression): Content {
    const text = this.respelled.get(node);
    this.respelled.delete(node);
    return text ?? node;
  }

  /** What a call passes for the old `this`, if anything. */
  sourceArgumentOf(call: tree.MethodInvocation): Content {
    const { model, symbol, source } = this;
    if (!source) return undefined;
    if (call.typeArguments.length > 0 && symbol.owner.typeParameters.length > 0)
      refuse(`The call on ${placeOf(call)} has type arguments, which would no longer fit`);
    if (call.target && call.target.kind !== "Super") return this.take(call.target);
    const holder = instanceMeantBy(model, call.target ?? call) ?? symbol.owner;
    return holder === symbol.owner && this.holds(call) ? source : thisOf(model, holder, call);
  }

  /** The last step, once the calls are rewritten. `uses` are what they need access to. */
  async moveTo(
    target: ClassSymbol,
    relocation: Relocation,
    uses: readonly Use[],
    { docNames }: References,
    checkpoint: Checkpoint,
  ): Promise<void> {
    const { change, declaration, model, symbol } = this;
    const heirs = await allSubclassesOf(model, target, checkpoint);
    const body = bodyOfClass(target);
    const refusal = whyNotMemberOf(model, symbol, target, heirs, this.parameterTypes);
    if (refusal !== undefined || !body) refuse(refusal ?? `\`${target.name}\` is in a library`);

    const widening = new Widening(change, relocation);
    if (isInterface(symbol.owner)) widening.set(symbol, visibilityOf(symbol));
    if (isInterface(target)) widening.set(symbol, "public");
    widening.allow([...this.#usesOfBody(relocation), ...uses]);
    await widening.apply(checkpoint);
    await verifyNamesakes(change, symbol, target, heirs, checkpoint);

    this.#rewriteParameters();
    if (!this.receiver) change.setModifiers(declaration, { add: ["static"], remove: ["default", "final"] });
    else change.setModifiers(declaration, { remove: [isInterface(target) ? "final" : "default"] });
    for (const [node, text] of this.respelled) change.replace(node, text);
    dropQualifiers(change, declaration, target);
    followInJavadoc(change, relocation, docNames, [extentOf(declaration)]);
    followSignatureInJavadoc(change, declaration, docNames, this.index, this.source);
    change.remove(declaration, { withComments: true });
    change.addMember(body, extentOf(declaration));
  }

  #usesOfBody(relocation: Relocation): Use[] {
    const { declaration, receiver, symbol } = this;
    const uses = usesIn(relocation, declaration).filter(
      (use) => use.symbol !== symbol && !receiver?.uses.some((each) => each === use.at),
    );
    return [...uses, ...(this.source ? usesToName(relocation, symbol.owner, declaration) : [])];
  }

  #rewriteParameters(): void {
    const { change, declaration, source, index } = this;
    const parameter =
      source &&
      code`${styled((style) => style.finalParameters && "final ")}${this.symbol.owner.thisType} ${source}`;
    if (index >= 0 && parameter) change.replace(declaration.parameters[index], parameter);
    else if (index >= 0) change.remove(declaration.parameters[index]);
    else if (parameter) change.insertElement(declaration, 0, parameter);

    const added = typeParametersNeeded(this.model, declaration, source !== undefined);
    const { typeParameters, resultType } = declaration;
    if (added.length === 0 || !resultType) return;
    if (typeParameters.length > 0) change.prepend(typeParameters[0], code`${join(added)}, `);
    else change.replace(resultType, code`<${join(added)}> ${resultType}`);
  }
}
