// Moves an instance method: the receiver and the chosen variable change places, in its body and in its calls.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { enclosingClasses } from "../../edit/checks/bindings.ts";
import { code, type Content, join, nameOf, spanOf, styled } from "../../edit/code.ts";
import { extentOf } from "../../edit/extent.ts";
import { refuse } from "../../edit/refusal.ts";
import { hasSideEffects } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { whyNotRepeat, whyNotSwap } from "../../model/effects/motion.ts";
import { bodyOfClass } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { allSubclassesOf, overrideFamilyOf } from "../../model/references/hierarchy.ts";
import { type Checkpoint, placeOf } from "../../model/references/references.ts";
import { findField, findMethods } from "../../model/symbols/members.ts";
import { isInterface, type MethodSymbol } from "../../model/symbols/symbol.ts";
import type { Type } from "../../model/types/type.ts";
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import {
  instanceMeantBy,
  type InstanceUse,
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
import { mayFailOnNull, type Receiver } from "./receivers.ts";
import { allReferencesTo, dropQualifier, dropQualifiers } from "./references.ts";
import { Relocation } from "./relocation.ts";
import { classOfType, type Use, usesIn, usesToName } from "./uses.ts";
import { visibilityOf, Widening } from "./visibility.ts";

export class MethodMove {
  readonly #model: Model;
  readonly #method: MethodSymbol;
  readonly #relocation: Relocation;
  /** Of the parameter that becomes `this`; -1 for a field. */
  readonly #index: number;
  readonly #instanceUses: readonly InstanceUse[];
  /** The parameter that holds the old `this`, where the method needs it. */
  readonly #source: string | undefined;
  /** What stands for the old `this` and for the variable. A call that moves one of them takes it from here. */
  readonly #respelled = new Map<tree.Node, string>();

  constructor(
    readonly change: ChangeBuilder,
    readonly declaration: tree.MethodDeclaration,
    readonly receiver: Receiver,
    readonly takesRisks: boolean,
  ) {
    const model = (this.#model = change.model);
    this.#method = model.methodOf(declaration);
    this.#relocation = new Relocation(model, new Map([[declaration, receiver.type]]));
    this.#index = declaration.parameters.findIndex((each) => each === receiver.variable.declaration);
    const variableUses = new Set<tree.Node | undefined>(receiver.uses);
    const isRecursion = (node: tree.Node): boolean =>
      node.kind === "MethodInvocation" && model.symbolOf(node) === this.#method;
    this.#instanceUses = instanceUsesIn(
      model,
      declaration,
      (node) =>
        variableUses.has(node) ||
        (node.kind === "This" && variableUses.has(node.parent)) ||
        isRecursion(node),
    );
    this.#source =
      this.#instanceUses.length > 0
        ? nameForInstance(model, this.#method.owner, declaration, this.#instanceUses)
        : undefined;
  }

  async run(checkpoint: Checkpoint): Promise<void> {
    const { change, declaration } = this;
    const method = this.#method;
    const target = this.receiver.type;
    const heirs = await allSubclassesOf(this.#model, target, checkpoint);
    const family = await overrideFamilyOf(this.#model, method, checkpoint);
    const relative = family.methods.at(1);
    if (relative)
      refuse(
        `\`${method.name}\` is overridden, or implements a method, in \`${relative.owner.name || "an anonymous class"}\``,
      );
    const body = bodyOfClass(target);
    const refusal =
      family.doubts.at(0)?.reason ??
      whyNotMemberOf(this.#model, method, target, heirs, this.#parameterTypes());
    if (refusal !== undefined || !body) refuse(refusal ?? `\`${target.name}\` is in a library`);
    const { names, docNames } = await allReferencesTo(change, method, checkpoint);
    const calls = names.map((name) =>
      name.parent?.kind === "MethodInvocation"
        ? name.parent
        : refuse(`The method reference on ${placeOf(name)} cannot follow: convert it to a lambda first`),
    );

    const widening = new Widening(change, this.#relocation);
    if (isInterface(target) || isInterface(method.owner)) widening.set(method, visibilityOf(method));
    if (isInterface(target)) widening.set(method, "public");
    widening.allow([...this.#usesOfBody(), ...calls.flatMap((call) => this.#usesOfCall(call))]);
    this.#rewriteHeader();
    this.#rewriteBody(calls);
    followInJavadoc(change, this.#relocation, docNames, [extentOf(declaration)]);
    followSignatureInJavadoc(change, declaration, docNames, this.#index, this.#source);
    await widening.apply(checkpoint);
    await verifyNamesakes(change, method, target, heirs, checkpoint);
    change.remove(declaration, { withComments: true });
    change.addMember(body, extentOf(declaration));
  }

  #parameterTypes(): Type[] {
    const { parameterTypes, owner } = this.#method;
    return parameterTypes.toSpliced(
      Math.max(this.#index, 0),
      this.#index < 0 ? 0 : 1,
      ...(this.#source ? [owner.thisType] : []),
    );
  }

  #usesOfBody(): Use[] {
    const { declaration, receiver } = this;
    const uses = usesIn(this.#relocation, declaration).filter(
      ({ at, symbol }) => symbol !== this.#method && !receiver.uses.some((use) => use === at),
    );
    return [...uses, ...(this.#source ? usesToName(this.#relocation, this.#method.owner, declaration) : [])];
  }

  #usesOfCall(at: tree.MethodInvocation): Use[] {
    const { variable, type } = this.receiver;
    const model = this.#model;
    const through = this.#index < 0 ? type : (classOfType(model.typeOf(at.arguments[this.#index])) ?? type);
    const uses: Use[] = [
      { at, symbol: this.#method, through },
      { at, symbol: through, isNew: true },
    ];
    if (variable.kind !== "field" || (!at.target && this.#isWithin(at))) return uses;
    return [
      ...uses,
      {
        at,
        symbol: variable,
        isNew: true,
        through: at.target ? classOfType(model.typeOf(at.target)) : instanceMeantBy(model, at),
      },
    ];
  }

  #rewriteHeader(): void {
    const { change, declaration } = this;
    const { owner } = this.#method;
    const source = this.#source;
    const parameter =
      source && code`${styled((style) => style.finalParameters && "final ")}${owner.thisType} ${source}`;
    const old = declaration.parameters[this.#index];
    if (this.#index >= 0 && parameter) change.replace(old, parameter);
    else if (this.#index >= 0) change.remove(old);
    else if (parameter) change.insertElement(declaration, 0, parameter);

    const typeParameters = typeParametersNeeded(this.#model, declaration, source !== undefined);
    const first = declaration.typeParameters.at(0);
    if (typeParameters.length > 0 && !source)
      refuse(
        `\`${declaration.name.text}\` uses the type parameters of \`${owner.name}\`, which its calls could no longer give`,
      );
    if (typeParameters.length > 0 && first) change.prepend(first, code`${join(typeParameters)}, `);
    else if (typeParameters.length > 0 && declaration.resultType)
      change.replace(declaration.resultType, code`<${join(typeParameters)}> ${declaration.resultType}`);
    if (isInterface(this.receiver.type)) change.setModifiers(declaration, { remove: ["final"] });
    else if (isInterface(owner)) change.setModifiers(declaration, { remove: ["default"] });
  }

  #rewriteBody(calls: readonly tree.MethodInvocation[]): void {
    const { change, receiver } = this;
    const source = this.#source ?? "";
    for (const use of this.#instanceUses) {
      if (use.kind === "This") this.#respelled.set(use, source);
      else useVariableInstead(change, use, source);
    }
    for (const use of receiver.uses) this.#respelled.set(use, this.#thisAt(use));
    for (const call of calls) this.#rewriteCall(call);
    for (const [node, text] of this.#respelled) {
      const { parent } = node;
      const isQualifier =
        (parent?.kind === "FieldAccess" || parent?.kind === "MethodInvocation") && parent.target === node;
      const isRenamedCall = calls.some((call) => call === parent);
      if (text === source || !isQualifier || isRenamedCall || !this.#mayGoUnqualified(parent))
        change.replace(node, text);
      else if (parent.kind === "MethodInvocation" || text !== "this") dropQualifier(change, parent);
      else
        change.replace(
          { ...spanOf(parent), end: parent.name.start },
          styled((style) => style.qualifyFields && "this."),
        );
    }
    dropQualifiers(change, this.declaration, receiver.type);
  }

  /** Not where a class within the method has a member of the name, which may even be the same declaration. */
  #mayGoUnqualified(access: tree.FieldAccess | tree.MethodInvocation): boolean {
    if (access.kind === "MethodInvocation" && access.typeArguments.length > 0) return false;
    const name = access.name.text;
    return enclosingClasses(this.#model, access).every(
      (each) =>
        !each.declaration ||
        !this.#isWithin(each.declaration) ||
        (!findField(each, name) && findMethods(each, name).length === 0),
    );
  }

  #thisAt(node: tree.Node): string {
    return this.#model.enclosingClassOf(node) === this.#method.owner
      ? "this"
      : `${this.receiver.type.name}.this`;
  }

  #isWithin(node: tree.Node): boolean {
    return ancestorsOf(node).includes(this.declaration);
  }

  #take(node: tree.Expression): Content {
    const text = this.#respelled.get(node);
    this.#respelled.delete(node);
    return text ?? node;
  }

  /** `x.m(y)` becomes `y.m(x)`, or for a field, `x.field.m(x)`. */
  #rewriteCall(call: tree.MethodInvocation): void {
    const { change } = this;
    const { target } = call;
    this.#checkCall(call);
    const oldReceiver = (): Content =>
      target && target.kind !== "Super" ? this.#take(target) : this.#implicitReceiver(call);
    const passed = this.#source && oldReceiver();
    let newReceiver: Content;
    if (this.#index >= 0) {
      const argument = call.arguments[this.#index];
      newReceiver = this.#take(argument);
      if (passed) change.replace(argument, passed);
      else change.remove(argument);
    } else {
      const field = nameOf(this.receiver.variable);
      const isOwn = !target || target.kind === "Super" || target.kind === "This";
      if (isOwn && this.#isWithin(call)) newReceiver = this.#thisAt(call);
      else if (target)
        newReceiver = code`${(target.kind !== "Super" && passed) || this.#take(target)}.${field}`;
      else
        newReceiver = code`${styled((style) => style.qualifyFields && instanceMeantBy(this.#model, call) === this.#model.enclosingClassOf(call) && "this.")}${field}`;
      if (passed) change.insertElement(call, 0, passed);
    }
    const isThis =
      newReceiver === "this" ||
      (this.#index >= 0 &&
        newReceiver === call.arguments[this.#index] &&
        newReceiver.kind === "This" &&
        !newReceiver.qualifier);
    if (target) this.#respelled.delete(target);
    if (target && isThis && call.typeArguments.length === 0) dropQualifier(change, call);
    else if (target) change.replace(target, newReceiver);
    else if (!isThis) change.replace(call.name, code`${newReceiver}.${call.name}`);
    change.verify(call);
  }

  #implicitReceiver(call: tree.MethodInvocation): string {
    const holder = instanceMeantBy(this.#model, call.target ?? call) ?? this.#method.owner;
    return holder === this.#method.owner && this.#isWithin(call)
      ? (this.#source ?? "")
      : thisOf(this.#model, holder, call);
  }

  #checkCall(call: tree.MethodInvocation): void {
    const model = this.#model;
    const { declaration, receiver } = this;
    const place = `The call on ${placeOf(call.name)}`;
    const target = call.target?.kind === "Super" ? undefined : call.target;
    const value = this.#index < 0 ? receiver.uses[0] : call.arguments[this.#index];
    if (model.isPolyExpression(value) && /^(?:Lambda|MethodReference)$/.test(skipParentheses(value).kind))
      refuse(`${place} passes a function for \`${receiver.variable.name}\`, which cannot be a receiver`);
    if (model.typeOf(value).kind === "null") refuse(`${place} passes null for \`${receiver.variable.name}\``);
    if (call.typeArguments.length > 0 && this.#source && this.#method.owner.typeParameters.length > 0)
      refuse(`${place} has type arguments, which would no longer fit`);
    if (this.takesRisks) return;
    const isPassedOn = this.#index >= 0 && receiver.uses.some((use) => use === value);
    if (!isPassedOn && mayFailOnNull(model, declaration, receiver, value))
      refuse(`${place} would fail where \`${receiver.variable.name}\` is null`);
    const obstacle = this.#whyNotReorder(call, target);
    if (obstacle) refuse(`${place} would evaluate its parts in another order: ${obstacle}`);
  }

  #whyNotReorder(call: tree.MethodInvocation, target: tree.Expression | undefined): string | undefined {
    const model = this.#model;
    if (this.#index < 0) return target && this.#source ? whyNotRepeat(model, target)?.reason : undefined;
    if (target && !this.#source && hasSideEffects(effectsOf(model, [target])))
      return "its receiver, which has side effects, would be dropped";
    const argument = call.arguments[this.#index];
    const between = call.arguments.slice(0, this.#index);
    const pairs = between.map((each) => [each, argument]);
    if (target && this.#source) pairs.push(...[...between, argument].map((each) => [target, each]));
    return pairs.map(([first, second]) => whyNotSwap(model, first, second)?.reason).find(Boolean);
  }
}
