// Gathers the effects of expressions and statements. What a call does is in calls.ts.
import { isExpression, isIncrementOrDecrement, skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import { type Jump, leaves } from "../flow/jumps.ts";
import { walkSteps } from "../flow/steps.ts";
import { accessOf, variableDeclaredBy, variableNamedBy, variablesIn } from "../flow/variables.ts";
import { memoized } from "../../syntax/memo.ts";
import type { Model } from "../model.ts";
import { type ClassSymbol, isStatic, type LocalSymbol } from "../symbols/symbol.ts";
import { isString } from "../types/type.ts";
import { canFail, isUnboxed } from "./accidents.ts";
import { addCall, addCreation, addIteration, addRecordMatch, addStringConversion } from "./calls.ts";
import { EffectSet, elementsOf, type Location, type Region } from "./effects.ts";
import { declaresViews, isRedirectedStream } from "./rare-practices.ts";
import { isCaughtWithin } from "./handlers.ts";
import { addClassInitialization } from "./initialization.ts";
import { canBeNull } from "./nullness.ts";
import { indexOfParameter, originOf } from "./origins.ts";
import { contentsOf, isFieldOfThis, isValue, localNamedBy, mayBeView, objectOf } from "./values.ts";

type Use = "read" | "write";

export interface Setting {
  /** Where the code is taken to run, if not in its own place. */
  readonly place?: tree.Node;
  /** The class of `this` at run time, where that is known. */
  readonly self?: ClassSymbol;
  /** The locals of other code whose objects, if they are new, are of no concern. */
  readonly isUnshared?: (local: LocalSymbol) => boolean;
  /** Takes a call to run the method that it names, and looks for no subclasses. */
  readonly skipsOverrides?: boolean;
}

export class Collector {
  readonly effects = new EffectSet();
  /** What is done to the state of `this`: no effect, if `this` turns out to be a new object. */
  readonly onThis: EffectSet;
  /** What is written to the object in each of a callee's parameters: no effect either, if that is new. */
  readonly onParameters = new Map<number, EffectSet>();
  /** The indexes of the parameters for which a callee throws if they are null. */
  readonly dereferenced = new Set<number>();
  /** The code being gathered. What it declares and creates is its own. */
  #scope: tree.Node | undefined;

  constructor(
    readonly model: Model,
    /** "callee" keeps `onThis` apart, and stops as soon as the code may do anything. */
    private readonly purpose: "code" | "callee",
    readonly setting: Setting = {},
  ) {
    this.onThis = purpose === "callee" ? new EffectSet() : this.effects;
  }

  add(root: tree.Node, scope: tree.Node = root): void {
    this.#scope = scope;
    this.addBody(root);
  }

  /** Code that runs as part of what is being gathered, such as a lambda that a call runs. */
  addBody(root: tree.Node): void {
    walkSteps(root, (node) => {
      this.#addOwnWork(node);
      if (node !== root) this.addConversion(node);
      return this.purpose === "callee" && this.effects.writes.has("heap") ? "stop" : undefined;
    });
  }

  /** What its context does to an operand's value: unboxing, or string conversion. */
  addConversion(node: tree.Node): void {
    if (!isExpression(node) || node.kind === "Literal") return;
    const { parent } = node;
    const isAdded =
      (parent?.kind === "Binary" && parent.operator === "+") ||
      (parent?.kind === "Assignment" && parent.operator === "+=");
    const sum = isAdded ? this.model.typeOf(parent) : undefined;
    if (sum && (sum.kind === "unknown" || isString(sum)))
      addStringConversion(this, node, this.model.typeOf(node), node);
    else if (!this.effects.mayThrow && isUnboxed(this.model, node)) this.dereference(node, node);
  }

  dereference(value: tree.Expression, cause: tree.Node): void {
    if (this.effects.mayThrow || !canBeNull(this.model, value, this.setting.place)) return;
    const local = this.purpose === "callee" ? localNamedBy(this.model, value) : undefined;
    const index = local && this.#isOwn(local.declaration) ? indexOfParameter(this.model, local) : undefined;
    if (index === undefined) this.effects.mayThrow = cause;
    else this.dereferenced.add(index);
  }

  /** Whether the node is all the code being gathered, so that its value may go anywhere. */
  isWhole(node: tree.Node): boolean {
    return node === this.#scope;
  }

  /** Whether the code being gathered has a handler for just that exception around the node. */
  catches(exception: string, node: tree.Node): boolean {
    return !!this.#scope && isCaughtWithin(this.model, exception, node, this.#scope);
  }

  #addOwnWork(node: tree.Node): void {
    const { model, effects } = this;
    if (!effects.mayThrow && canFail(model, node, this.setting.place ?? node)) effects.mayThrow = node;
    switch (node.kind) {
      case "Name":
      case "FieldAccess":
      case "ArrayAccess":
        if (accessOf(node) !== "write") this.#access(node, "read", node);
        break;
      case "Assignment":
        return this.#access(skipParentheses(node.left), "write", node);
      case "Unary":
        if (isIncrementOrDecrement(node)) this.#access(skipParentheses(node.operand), "write", node);
        break;
      case "VariableDeclarator":
      case "Parameter":
      case "TypePattern":
        return this.#declare(node);
      case "MethodInvocation":
        return addCall(this, node);
      case "ClassInstanceCreation":
      case "ConstructorInvocation":
      case "EnumConstant":
        return addCreation(this, node);
      case "MethodReference":
        if (isValue(model, node.target)) this.dereference(node.target, node);
        effects.creates ??= node;
        break;
      case "Lambda":
        this.capture(node);
        effects.creates ??= node;
        break;
      case "ArrayCreation":
      case "ArrayInitializer":
        effects.creates ??= node;
        break;
      default:
        this.#addStatement(node);
    }
  }

  #addStatement(node: tree.Node): void {
    const { effects } = this;
    switch (node.kind) {
      case "BreakStatement":
      case "ContinueStatement":
      case "YieldStatement":
      case "ReturnStatement":
        if (this.purpose === "code" && this.#leavesScope(node)) effects.exits ??= node;
        break;
      case "ThrowStatement":
        effects.exits ??= node;
        break;
      case "SynchronizedStatement":
        this.dereference(node.lock, node.lock);
        effects.synchronizes ??= node;
        break;
      case "SwitchStatement":
      case "SwitchExpression":
        return this.dereference(node.selector, node.selector);
      case "EnhancedForStatement":
        return addIteration(this, node.iterable);
      case "RecordPattern":
        return addRecordMatch(this, node);
      case "TryStatement":
        if (node.resources.length > 0) effects.addEverything(node.resources[0]);
        break;
      case "Erroneous":
        return effects.addEverything(node);
    }
  }

  #leavesScope(jump: Jump): boolean {
    const lambda = closest(jump, "Lambda");
    return !!this.#scope && leaves(jump, this.#scope) && !(lambda && this.#isOwn(lambda));
  }

  #isOwn(node: tree.Node): boolean {
    return !!this.#scope && contains(this.#scope, node);
  }

  #declare(node: tree.Node): void {
    const variable = variableDeclaredBy(this.model, node);
    if (variable?.kind === "local") this.effects.declares.set(variable, node);
    else if (variable) (isStatic(variable) ? this.effects : this.onThis).write(variable, node);
  }

  /** A lambda or a class takes the values of the locals that it uses when it is created. */
  capture(node: tree.Node): void {
    if (this.purpose === "callee") return;
    for (const local of variablesIn(this.model, [node]).reads) {
      if (!this.#isOwn(local.declaration)) this.effects.read(local, node);
    }
  }

  #access(node: tree.Expression, use: Use, cause: tree.Node): void {
    const { model, effects } = this;
    if (node.kind === "ArrayAccess") {
      return this.accessContents(node.array, elementsOf(model.typeOf(node.array)), use, cause);
    }
    const variable = variableNamedBy(model, node);
    if (!variable) {
      if (!isValue(model, node)) return;
      effects[use]("heap", cause);
      if (node.kind === "FieldAccess") effects.mayThrow ??= cause;
    } else if (variable.kind === "local") {
      this.accessLocal(variable, use, cause);
    } else {
      const target = node.kind === "FieldAccess" && !isStatic(variable) ? node.target : undefined;
      if (target) this.dereference(target, cause);
      if (!variable.owner || (target && this.isFresh(target))) return;
      if (isStatic(variable)) addClassInitialization(model, effects, variable, cause);
      if (isRedirectedStream(model, variable, node)) effects.read("foreign", cause);
      if (variable.modifiers.has("volatile")) effects.synchronizes ??= cause;
      if (isFieldOfThis(model, node, variable)) this.onThis[use](variable, cause);
      else (use === "write" ? this.effectsOn(target) : effects)[use](variable, cause);
    }
  }

  accessLocal(local: LocalSymbol, use: Use, cause: tree.Node): void {
    if (!this.#isOwn(local.declaration)) this.effects[use](local, cause);
  }

  /** Where writes to the value's object are kept. Those to a new one are thrown away. */
  effectsOn(value: tree.Expression | undefined): EffectSet {
    const { self, isUnshared } = this.setting;
    const isOwn = (local: LocalSymbol): boolean => this.#isOwn(local.declaration) || !!isUnshared?.(local);
    const origin = value && originOf(this.model, value, { isOwn, self });
    if (origin === "new") return new EffectSet();
    if (origin === undefined || this.purpose === "code") return this.effects;
    return origin === "this" ? this.onThis : memoized(this.onParameters, origin, () => new EffectSet());
  }

  /** Whether the object is made by the code being gathered, so that nothing else has seen it. */
  isFresh(expression: tree.Expression): boolean {
    const object = objectOf(this.model, expression);
    return (
      !!object &&
      (!object.holder || (object.holder.kind === "local" && this.#isOwn(object.holder.declaration)))
    );
  }

  /** The elements of an array or a collection, or a builder's text. Without a region, it may be anything. */
  accessContents(
    value: tree.Expression | undefined,
    region: Region | undefined,
    use: Use,
    cause: tree.Node,
  ): void {
    const object = value && objectOf(this.model, value);
    const isView = object
      ? mayBeView(this.model, object.creation)
      : region === "collection" && declaresViews(this.model, cause);
    if (isView) return use === "read" ? this.effects.read("heap", cause) : this.effects.addEverything(cause);
    if (value && this.isFresh(value)) return;
    const location: Location =
      region && object?.holder ? contentsOf(this.model, object.holder, region) : (region ?? "heap");
    const isOfThis = region && object?.holder && isFieldOfThis(this.model, object.name, object.holder);
    const effects = region && use === "write" ? this.effectsOn(value) : isOfThis ? this.onThis : this.effects;
    effects[use](location, cause);
  }
}
