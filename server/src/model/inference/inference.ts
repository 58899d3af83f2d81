// One inference (JLS 18.5): a call, with the generic calls, lambdas and method references nested in it.
// An implicitly typed lambda's body is read only once its parameter types are settled for good, so no
// expression is ever attributed twice and the model's answers can all be remembered.
import { skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Attribution } from "../attribution.ts";
import { isStandaloneConditional } from "../expressions/conditionals.ts";
import { resultExpressionsOf } from "../expressions/results.ts";
import type { Signature } from "../model.ts";
import { asArgument, capture } from "../types/capture.ts";
import { box, convertLoosely, convertStrictly, isNarrowable, unbox } from "../types/conversions.ts";
import type { Platform } from "../types/platform.ts";
import { isRaw, NO_BINDINGS } from "../types/substitution.ts";
import { isIdentical } from "../types/subtyping.ts";
import { allSuperclasses, asSuper } from "../types/supertypes.ts";
import { type Type, unknownIn } from "../types/type.ts";
import { current, InferenceVariable, isProper } from "../types/variables.ts";
import { BoundSet, instantiate } from "./bound-set.ts";
import { type Postponed, reduceFunctional, type ThrowsConstraint } from "./functional.ts";
import { resolve } from "./resolution.ts";
import {
  type Argument,
  isExpressionArgument,
  parameterTypeAt,
  resultIsInferred,
  type Selection,
  signatureWith,
} from "./selection.ts";

export interface Context {
  readonly kind: "strict" | "loose" | "assignment";
  /** The target belongs to an overload that is still being tried, so it settles no lambda's parameters. */
  readonly isTentative: boolean;
}

export interface InferredCall {
  readonly node: tree.Invocation | undefined;
  readonly selection: Selection;
  readonly variables: readonly InferenceVariable[];
  readonly signature: Signature;
}

const CHOSEN: Context = { kind: "loose", isTentative: false };

export class Inference {
  readonly bounds: BoundSet;
  readonly calls: InferredCall[] = [];
  readonly postponed: Postponed[] = [];
  readonly throwsConstraints: ThrowsConstraint[] = [];

  constructor(
    readonly model: Attribution,
    readonly platform: Platform,
  ) {
    this.bounds = new BoundSet(platform);
  }

  /** Invocation applicability inference (JLS 18.5.1). */
  isApplicable(selection: Selection, kind: "strict" | "loose"): boolean {
    return this.#reduceArguments(this.#declare(selection, undefined), { kind, isTentative: true });
  }

  /** Adds a call whose overload is chosen. Undefined if its arguments turn out not to fit. */
  addCall(selection: Selection, node?: tree.Invocation): InferredCall | undefined {
    const call = this.#declare(selection, node);
    for (const thrown of call.signature.thrownTypes)
      if (thrown instanceof InferenceVariable) thrown.isThrown = true;
    // Whether this call was unchecked is in its selection: it says nothing of the call that holds it.
    const { isUnchecked } = this.bounds;
    const fits = this.#reduceArguments(call, CHOSEN);
    this.bounds.isUnchecked = isUnchecked;
    return fits ? call : undefined;
  }

  /** ‹argument → target› (JLS 18.2.1) */
  reduce(argument: Argument, target: Type, context: Context): boolean {
    if (!isExpressionArgument(argument)) return this.reduceType(argument, target, context);
    const expression = skipParentheses(argument);
    switch (expression.kind) {
      case "Lambda":
      case "MethodReference":
        return reduceFunctional(this, expression, target, context);
      case "SwitchExpression":
        return resultExpressionsOf(expression).every((result) => this.reduce(result, target, context));
      case "Conditional":
        if (isStandaloneConditional(this.model, expression)) break;
        return (
          this.reduce(expression.whenTrue, target, context) &&
          this.reduce(expression.whenFalse, target, context)
        );
      case "MethodInvocation":
      case "ClassInstanceCreation": {
        const selection = this.model.selectionOf(expression);
        if (selection.kind === "selection" && resultIsInferred(selection))
          return this.reduceCall(selection, target, context, expression);
      }
    }
    const type = this.model.typeOf(expression);
    const mayNarrow = context.kind === "assignment" && type.kind === "primitive" && type !== target;
    return (
      (mayNarrow && isNarrowable(type, current(target), this.model.constantOf(expression))) ||
      this.reduceType(type, target, context)
    );
  }

  /** ‹type → target› (JLS 18.2.2) */
  reduceType(type: Type, target: Type, context: Context): boolean {
    const doubt = unknownIn(instantiate(type)) ?? unknownIn(instantiate(target));
    if (doubt) this.bounds.doubt ??= doubt;
    if (doubt) return mayBeRelated(current(type), current(target));
    const passed = context.kind === "assignment" || type === current(target) ? type : asArgument(type);
    const conversion =
      context.kind === "strict"
        ? convertStrictly(passed, target)
        : convertLoosely(passed, target, this.platform);
    if (conversion === "unchecked" && context.kind !== "assignment") this.bounds.isUnchecked = true;
    return conversion !== false || (target.kind !== "primitive" && this.bounds.excuses(type));
  }

  reduceCall(selection: Selection, target: Type, context: Context, node?: tree.Invocation): boolean {
    const call = this.addCall(selection, node);
    return call !== undefined && this.reduceResult(call.signature.returnType, target, context);
  }

  /** Poly method invocation compatibility (JLS 18.5.2.1). */
  reduceResult(result: Type, target: Type, context: Context): boolean {
    const variable = current(result);
    const wanted = current(target);
    if (wanted.kind === "primitive" && context.kind === "strict") return false;
    if (
      variable instanceof InferenceVariable &&
      needsEagerResolution(variable, wanted) &&
      !resolve(this.bounds, [variable])
    )
      return false;
    const isOpen = current(result) instanceof InferenceVariable;
    return this.reduceType(capture(current(result)), isOpen ? box(wanted, this.platform) : wanted, context);
  }

  #declare(selection: Selection, node: tree.Invocation | undefined): InferredCall {
    const { inferred, bindings } = selection.candidate;
    const variables =
      inferred.length > 0
        ? this.bounds.declare(inferred, bindings === "erased" ? NO_BINDINGS : bindings)
        : [];
    const call = { node, selection, variables, signature: signatureWith(selection.candidate, variables) };
    this.calls.push(call);
    return call;
  }

  #reduceArguments({ selection, signature }: InferredCall, context: Context): boolean {
    const fits = (argument: Argument, index: number): boolean =>
      this.reduce(
        argument,
        parameterTypeAt(signature.parameterTypes, index, selection.isVariableArity),
        context,
      );
    return selection.arguments.every(fits) && this.bounds.incorporate();
  }
}

/** What can be told of two types when one mentions a missing class. */
function mayBeRelated(type: Type, target: Type): boolean {
  if (type.kind === "void") return false;
  return !(target.kind === "primitive" && (type.kind === "classType" || type.kind === "array"));
}

/** Whether the variable must be resolved before its target is considered, so that it can be converted. */
function needsEagerResolution(variable: InferenceVariable, target: Type): boolean {
  const { equal, lower, upper } = variable.bounds;
  if (target.kind === "primitive")
    return [...equal, ...lower, ...upper].some(
      (bound) => current(bound).kind === "classType" && unbox(bound),
    );
  const known = [...equal, ...lower].map(current);
  if (!hasWildcards(target) && (known.some(hasWildcards) || haveRivalSupertypes(lower.filter(isProper))))
    return true;
  const isSeenRaw = (bound: Type): boolean => {
    const supertype =
      target.kind === "classType" &&
      target.typeArguments.length > 0 &&
      bound.kind === "classType" &&
      asSuper(bound, target.symbol);
    return supertype ? isRaw(supertype) : false;
  };
  return known.some(isSeenRaw);
}

function hasWildcards(type: Type): boolean {
  return type.kind === "classType" && type.typeArguments.some((argument) => argument.kind === "wildcard");
}

/** Whether two of the types have different parameterizations of one generic class as supertypes. */
function haveRivalSupertypes([first, ...others]: readonly Type[]): boolean {
  const known = first && instantiate(first);
  if (others.length === 0 || known.kind !== "classType") return false;
  return allSuperclasses(known.symbol).some((shared) => {
    const own = asSuper(known, shared);
    const rivals = others.map((other) => asSuper(instantiate(other), shared));
    return own && rivals.some((rival) => rival && rival.typeArguments.length > 0 && !isIdentical(own, rival));
  });
}
