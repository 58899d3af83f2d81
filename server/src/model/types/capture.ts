// Capture conversion (JLS 5.1.10) and its undoing, upward projection (4.10.5).
import { greatestLowerBound } from "./bounds.ts";
import { bindingsOf, substitute } from "./substitution.ts";
import { isIdentical, isSubtype } from "./subtyping.ts";
import {
  arrayOf,
  type ClassType,
  classType,
  findPart,
  intersectionOf,
  isObject,
  type Type,
  type TypeVariable,
  UNBOUNDED,
  wildcard,
  type WildcardType,
} from "./type.ts";
import { CapturedVariable, isProper } from "./variables.ts";

export function capture(type: Type): Type {
  if (type.kind !== "classType") return type;
  const outer = type.outer && (capture(type.outer) as ClassType);
  if (outer === type.outer && !type.typeArguments.some((argument) => argument.kind === "wildcard"))
    return type;
  const object = type.symbol.platform.object;
  const typeArguments = type.typeArguments.map((argument) =>
    argument.kind === "wildcard" ? new CapturedVariable(argument, object) : argument,
  );
  const captured = classType(type.symbol, typeArguments, outer);
  const bindings = bindingsOf(captured);
  typeArguments.forEach((argument, index) => {
    if (argument === type.typeArguments[index]) return;
    const declared = type.symbol.typeParameters[index]?.upperBound ?? object;
    setBounds(argument as CapturedVariable, substitute(declared, bindings));
  });
  return classType(type.symbol, typeArguments.map(simplified), outer);
}

/** Only `Object` fits `? super Object`. */
function simplified(argument: Type): Type {
  const isPinned =
    argument instanceof CapturedVariable &&
    argument.lowerBound &&
    isIdentical(argument.lowerBound, argument.upperBound);
  return isPinned ? argument.upperBound : argument;
}

function setBounds(variable: CapturedVariable, declared: Type): void {
  const { boundKind, bound } = variable.wildcard;
  variable.upperBound = bound && boundKind === "extends" ? greatestLowerBound([bound, declared]) : declared;
  variable.lowerBound = boundKind === "super" ? bound : undefined;
  variable.isProvisional = !isProper(variable.wildcard) || !isProper(declared);
}

function isCapture(type: Type): type is TypeVariable & { wildcard: WildcardType } {
  return type.kind === "typeVariable" && type.wildcard !== undefined;
}

/** The type that javac passes an argument as: a capture gives way to its bound, which is captured in turn. */
export function asArgument(type: Type): Type {
  return isCapture(type) ? asArgument(type.upperBound) : capture(type);
}

/**
 * The nearest supertype that mentions no capture: the type that `var` gives. `isRestricted` names other
 * type variables to be rid of.
 */
export function upwardProjection(type: Type, isRestricted: (type: Type) => boolean = isCapture): Type {
  return new Projection(isRestricted).upward(type);
}

class Projection {
  readonly #visiting = new Set<Type>();

  constructor(readonly isRestricted: (type: Type) => boolean) {}

  upward(type: Type): Type {
    if (!this.#mentions(type)) return type;
    switch (type.kind) {
      case "typeVariable":
        return this.#within(type, () => this.upward(type.upperBound)) ?? UNBOUNDED;
      case "array":
        return arrayOf(this.upward(type.component));
      case "intersection":
        return intersectionOf(type.types.map((part) => this.upward(part)));
      case "classType": {
        const typeArguments = type.typeArguments.map((argument, index) =>
          this.#argument(argument, type, index),
        );
        return classType(type.symbol, typeArguments, type.outer && (this.upward(type.outer) as ClassType));
      }
      default:
        return type;
    }
  }

  #downward(type: Type): Type | undefined {
    if (!this.#mentions(type)) return type;
    const lower = type.kind === "typeVariable" ? type.lowerBound : undefined;
    return lower && this.#within(type, () => this.#downward(lower));
  }

  #argument(argument: Type, owner: ClassType, index: number): Type {
    if (!this.#mentions(argument)) return argument;
    const bound = argument.kind === "wildcard" && argument.bound ? argument.bound : argument;
    const boundKind = argument.kind === "wildcard" ? argument.boundKind : undefined;
    const upper = boundKind === "super" ? UNBOUNDED : this.upward(bound);
    if (upper !== UNBOUNDED && !isObject(upper) && (boundKind || saysMore(upper, owner, index)))
      return wildcard("extends", upper);
    const lower = boundKind === "extends" ? undefined : this.#downward(bound);
    return lower ? wildcard("super", lower) : UNBOUNDED;
  }

  #mentions(type: Type): boolean {
    return findPart(type, this.isRestricted) !== undefined;
  }

  /** Undefined where a variable is met again within its own bound. */
  #within(variable: Type, project: () => Type | undefined): Type | undefined {
    if (this.#visiting.has(variable)) return undefined;
    this.#visiting.add(variable);
    const result = project();
    this.#visiting.delete(variable);
    return result;
  }
}

/** Whether the bound says more than the type parameter's own does. */
function saysMore(bound: Type, owner: ClassType, index: number): boolean {
  const { typeParameters } = owner.symbol;
  const declared = typeParameters[index]?.upperBound;
  if (!declared || findPart(declared, (part) => typeParameters.some((parameter) => parameter === part)))
    return true;
  return !isSubtype(declared, bound);
}
