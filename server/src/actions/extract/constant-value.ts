// May an expression be evaluated once, when its class is initialized?
import { effectsOf } from "../../model/effects/effects-of.ts";
import { mutableReadOf, sideEffectOf } from "../../model/effects/effects.ts";
import { isValueType } from "../../model/effects/library-calls.ts";
import { whyNotEvaluateAt } from "../../model/effects/motion.ts";
import { quote, quoteWithLine } from "../../model/effects/obstacle.ts";
import { mayInitialize } from "../../model/effects/reachable-calls.ts";
import { constantValueOf } from "../../model/expressions/constants.ts";
import { hasNoticedIdentity } from "../../model/expressions/identity.ts";
import { checkedExceptionsOf } from "../../model/flow/exceptions.ts";
import { classOfBody } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.ts";
import { displayType } from "../../model/types/display.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { isExpression, lineNumberOf, skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, closest, findAll } from "../../syntax/walk.ts";
import { staticInitializerAround } from "./constant-home.ts";

/** Why the expression would not compile as the initializer of a static field. */
export function whyNotStatic(model: Model, value: tree.Expression): string | undefined {
  for (const node of findAll(value, "Name", "This", "Super", "MethodInvocation", "ClassType")) {
    const need = needOf(model, node, value);
    if (need) return `${quoteWithLine(node.kind === "MethodInvocation" ? node.name : node)} ${need}`;
  }
  const thrown = checkedExceptionsOf(model, [value]).at(0);
  if (thrown?.kind === "unknown") return thrown.reason;
  return thrown && `${quoteWithLine(value)} throws \`${displayType(thrown)}\``;
}

function needOf(model: Model, node: tree.Node, value: tree.Expression): string | undefined {
  const isInOwnClass = contains(value, closest(node, "ClassBody") ?? { start: -1, end: -1 });
  if (node.kind === "This" || node.kind === "Super")
    return isInOwnClass && !node.qualifier ? undefined : "needs an instance";
  if (node.kind === "MethodInvocation" && node.target) return undefined;
  const symbol = model.symbolOf(node);
  if ("declaration" in symbol && symbol.declaration && contains(value, symbol.declaration)) {
    if (ancestorsOf(symbol.declaration).includes(value)) return undefined;
  }
  switch (symbol.kind) {
    case "unknown":
      return `is not known: ${symbol.reason}`;
    case "local":
      return "is a local variable";
    case "typeVariable":
      return "is a type variable";
    case "field":
    case "method": {
      const own = isInOwnClass ? model.enclosingClassOf(node) : undefined;
      const isInherited = own && symbol.owner && isSubclass(own, symbol.owner);
      return isStatic(symbol) || isInherited ? undefined : "needs an instance";
    }
    case "class": {
      const isCreated = node.parent?.kind === "ClassInstanceCreation" && !node.parent.outer;
      if (symbol.nesting === "local") return "is a local class";
      return isCreated && symbol.nesting === "member" && !isStatic(symbol)
        ? "needs an enclosing instance"
        : undefined;
    }
    default:
      return undefined;
  }
}

/** Why the program may behave otherwise if this one occurrence becomes a constant of `body`. */
export function riskOfConstant(
  model: Model,
  value: tree.Expression,
  body: tree.ClassBody,
): string | undefined {
  const initializer = staticInitializerAround(body, value);
  // There it runs once as it is, and only moves a little ahead.
  if (initializer && model.constantOf(value) === undefined && !whyNotEvaluateAt(model, value, initializer)) {
    return undefined;
  }
  return riskOfSharing(model, value) ?? riskOfCycle(model, value, classOfBody(model, body));
}

/** A class that sets off the initialization of `owner` may not have set its own fields by then. */
function riskOfCycle(model: Model, value: tree.Expression, owner: ClassSymbol): string | undefined {
  if (model.constantOf(value) !== undefined) return undefined;
  for (const [field, read] of effectsOf(model, [value]).reads) {
    if (typeof field === "string" || field.kind !== "field" || !isStatic(field)) continue;
    const other = field.owner;
    if (!other?.declaration || other === owner || constantValueOf(model, field) !== undefined) continue;
    if (mayInitialize(model, other, owner)) {
      return `${quoteWithLine(read)} may have no value yet when \`${other.name}\` sets off the initialization of \`${owner.name}\``;
    }
  }
  return undefined;
}

/** Why one early evaluation may not do for all later ones. */
export function riskOfSharing(model: Model, value: tree.Expression): string | undefined {
  if (model.constantOf(value) !== undefined || isFixedFunction(model, value)) return undefined;
  const effects = effectsOf(model, [value]);
  const effect = sideEffectOf(effects);
  if (effect) return `${quoteWithLine(effect)} may have side effects, and would run only once`;
  const read = mutableReadOf(effects);
  if (read) return `${quoteWithLine(read)} may change while the program runs`;
  const mayBox = value.kind === "Cast" || value.kind === "Conditional";
  const isNoticed = (effects.creates || mayBox) && hasNoticedIdentity(model, value);
  if (isNoticed || (effects.creates && !isImmutable(model, value))) {
    return `${quoteWithLine(value)} makes a new object each time, which would be shared`;
  }
  const thrower = effects.exits ?? effects.mayThrow;
  return thrower && whyItMayReallyThrow(model, value, thrower);
}

/** The factories of objects that cannot change, although their types do not say so. */
const UNMODIFIABLE = [
  /^java\.util\.(?:List|Set|Map|Optional)\.(?:of|ofEntries|entry|empty)$/,
  /^java\.util\.Collections\.(?:empty|singleton)(?:List|Set|Map)?$/,
  /^java\.(?:util\.regex\.Pattern\.compile|time\.format\.DateTimeFormatter\.ofPattern)$/,
];

/** A lambda, a reference through a type, or a comparator made of such: nothing runs until it is used. */
function isFixedFunction(model: Model, expression: tree.Expression): boolean {
  const value = skipParentheses(expression);
  if (value.kind === "Lambda") return true;
  if (value.kind === "MethodReference") return isType(model, value.target);
  if (value.kind !== "MethodInvocation") return false;
  const method = model.symbolOf(value);
  if (method.kind !== "method" || method.owner.binaryName !== "java.util.Comparator") return false;
  const operands = [...(value.target && !isStatic(method) ? [value.target] : []), ...value.arguments];
  return !method.modifiers.has("abstract") && operands.every((each) => isFixedFunction(model, each));
}

function isType(model: Model, target: tree.Expression | tree.TypeNode): boolean {
  const isName = target.kind === "Name" || target.kind === "FieldAccess";
  return isName ? model.symbolOf(target).kind === "class" : !isExpression(target);
}

function isImmutable(model: Model, expression: tree.Expression): boolean {
  const value = skipParentheses(expression);
  if (isFixedFunction(model, value)) return true;
  if (value.kind === "MethodReference") return !effectsOf(model, [value.target]).creates;
  // `new String("a")` is written for the sake of its identity.
  const type = model.typeOf(value);
  const isCopy =
    value.kind === "ClassInstanceCreation" &&
    type.kind === "classType" &&
    type.symbol.packageName === "java.lang";
  if (isValueType(type)) return !isCopy;
  const method = value.kind === "MethodInvocation" ? model.symbolOf(value) : undefined;
  if (value.kind !== "MethodInvocation" || method?.kind !== "method") return false;
  return (
    UNMODIFIABLE.some((factory) => factory.test(`${method.owner.binaryName}.${method.name}`)) &&
    value.arguments.every((each) => isImmutable(model, each) || !effectsOf(model, [each]).creates)
  );
}

/**
 * With fixed operands an expression always throws or never does. A factory of the JDK is trusted not to,
 * unless the code around it expects a failure.
 */
function whyItMayReallyThrow(model: Model, value: tree.Expression, thrower: tree.Node): string | undefined {
  const isCall = thrower.kind === "MethodInvocation" || thrower.kind === "ClassInstanceCreation";
  const method = isCall ? model.symbolOf(thrower) : undefined;
  const isFactory =
    method?.kind === "method" && !method.owner.declaration && (method.isConstructor || isStatic(method));
  const handler = ancestorsOf(value).find(
    (each) => each.kind === "Lambda" || (each.kind === "TryStatement" && each.catches.length > 0),
  );
  if (isFactory && !handler) return undefined;
  return `${quote(thrower)} can throw, and would do so when the class is initialized and not on line ${lineNumberOf(value)}`;
}
