// The type with which to declare a variable, a field or a parameter that takes an expression's place.
import { resultExpressionsOf } from "../model/expressions/results.ts";
import type { Model } from "../model/model.ts";
import { overriddenMethods } from "../model/symbols/overriding.ts";
import type { MethodSymbol } from "../model/symbols/symbol.ts";
import { capture, upwardProjection } from "../model/types/capture.ts";
import { isAssignable } from "../model/types/conversions.ts";
import { denotableType, isDenotable } from "../model/types/denotable.ts";
import { displayType } from "../model/types/display.ts";
import { isSameType } from "../model/types/subtyping.ts";
import { asSuper } from "../model/types/supertypes.ts";
import { isObject, type Type, unknown, unknownIn } from "../model/types/type.ts";
import { isInvocation, skipParentheses, withParentheses } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { code, type Code, styled } from "./code.ts";

/** A type that can be written at `at`, holds the value and serves where it stands; else an Unknown that says why. */
export function typeToHold(model: Model, expression: tree.Expression, at: tree.Node = expression): Type {
  const value = skipParentheses(expression);
  const own = naturalTypeOf(model, value);
  if (own.kind === "void") return unknown("The call returns no value");
  const written = denotableType(model, own, at);
  if (written.kind === "unknown" || isSameType(written, own)) return written;
  const target = model.targetTypeOf(value);
  const fits = !target || isAssignable(capture(written), target, model.platformAt(at));
  if (fits && !usesLostMember(model, value, written)) return written;
  if (target && isDenotable(model, target, at)) return target;
  // A generic method takes the capture of whatever it is given.
  const { parent } = withParentheses(value);
  if (target && parent && isInvocation(parent) && isSameType(written, upwardProjection(own))) return written;
  return unknown(`The type \`${displayType(own)}\` cannot be written here`);
}

function naturalTypeOf(model: Model, value: tree.Expression): Type {
  const type = model.typeOf(value);
  switch (value.kind) {
    case "Lambda":
    case "MethodReference": {
      const target = model.functionTypeOf(value);
      return target.kind === "unknown" ? target : target.interfaceType;
    }
    case "Conditional":
    case "SwitchExpression":
      return (model.isPolyExpression(value) && commonTypeOfResults(model, value)) || type;
    case "ClassInstanceCreation":
      return collectionInterfaceFor(model, value, type) ?? type;
    default:
      return type.kind === "null" ? (model.targetTypeOf(value) ?? type) : type;
  }
}

/** `test ? "a" : "b"` is a `String`, although it is passed as an `Object`. */
function commonTypeOfResults(
  model: Model,
  value: tree.Conditional | tree.SwitchExpression,
): Type | undefined {
  const results =
    value.kind === "Conditional" ? [value.whenTrue, value.whenFalse] : resultExpressionsOf(value);
  const all = results.map((each) => model.typeOf(each));
  const [first, ...others] = all.filter((each) => each.kind !== "null");
  const target = model.typeOf(value);
  if (!first || !others.every((each) => isSameType(each, first))) return undefined;
  if (first.kind === "primitive" && others.length + 1 < all.length) return undefined;
  // A `String[]` passed as `Object...` draws a warning.
  if (first.kind === "array" && target.kind === "array") return undefined;
  return isAssignable(first, target, model.platformAt(value)) ? first : undefined;
}

/** A `new ArrayList<>()` that is wanted as a `List` is declared as one. */
function collectionInterfaceFor(model: Model, value: tree.Expression, type: Type): Type | undefined {
  const target =
    type.kind === "classType" && type.symbol.packageName === "java.util" && model.targetTypeOf(value);
  if (!target || target.kind !== "classType") return undefined;
  const isInterface = /^java\.util\.(?:List|Set|Map|Queue|Deque)$/.test(target.symbol.binaryName);
  return isInterface ? asSuper(type, target.symbol) : undefined;
}

/** `new Object() { int n; }.n` needs more than an `Object`, and so may the uses of a `var` that it initializes. */
function usesLostMember(model: Model, value: tree.Expression, written: Type): boolean {
  const outer = withParentheses(value);
  const { parent } = outer;
  if (parent?.kind === "VariableDeclarator" && !model.targetTypeOf(outer)) {
    return !isSameType(written, model.variableOf(parent).type);
  }
  if (!parent || !("target" in parent) || parent.target !== outer) return false;
  const member = model.symbolOf(parent);
  const owner = member.kind === "field" || member.kind === "method" ? member.owner : undefined;
  if (!owner || written.kind === "array" || isObject(owner.thisType) || asSuper(written, owner)) return false;
  return member.kind !== "method" || !overridesMethodOf(member, written);
}

function overridesMethodOf(method: MethodSymbol, type: Type): boolean {
  return overriddenMethods(method).some(({ owner }) => asSuper(type, owner));
}

/**
 * What stands before the name of a new local: `final` and `var` as the file has them. `var` also serves for a
 * type that has no name. A string says why there is no way to declare it.
 */
export function localTypeFor(
  model: Model,
  expression: tree.Expression,
  at: tree.Node,
  { isFinal = false }: { isFinal?: boolean } = {},
): Code | string {
  const type = typeToHold(model, expression, at);
  const inferred = typeOfVar(model, expression);
  const isNameless = type.kind === "unknown" && inferred && !model.isPolyExpression(expression);
  if (type.kind === "unknown" && !isNameless) return type.reason;
  return styled(({ finalLocals, varLocals }) => {
    const isVar = isNameless || (varLocals && inferred && isSameType(inferred, type));
    return code`${(isFinal || finalLocals) && "final "}${isVar ? "var" : type}`;
  });
}

/** Undefined where `var` cannot be used. */
function typeOfVar(model: Model, expression: tree.Expression): Type | undefined {
  const value = skipParentheses(expression);
  const needsTarget = ["Lambda", "MethodReference", "ArrayInitializer"].includes(value.kind);
  if (needsTarget || model.platformAt(value).languageLevel < 10) return undefined;
  const type = upwardProjection(model.standaloneTypeOf(value));
  return unknownIn(type) || type.kind === "null" || type.kind === "void" ? undefined : type;
}
