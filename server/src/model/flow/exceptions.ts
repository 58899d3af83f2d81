// Compile-time checking of exceptions (JLS 11.2).
import { annotationsOf, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { findMethods, memberSignature } from "../symbols/members.ts";
import type { ClassSymbol } from "../symbols/symbol.ts";
import { isSubtype } from "../types/subtyping.ts";
import { asSuper, boundsOf, missingSupertypeOf } from "../types/supertypes.ts";
import { isClass, type Type, unknown } from "../types/type.ts";
import { canCompleteNormally } from "./completion.ts";
import { isEffectivelyFinal } from "./definite-assignment.ts";
import { bodyAround, initializersOf, isConstructor, isStaticMember } from "./members.ts";
import { type CodeMember, isCodeMember, stepsOf } from "./steps.ts";
import { variableNamedBy } from "./variables.ts";

export interface Thrown {
  /** A checked exception, or an Unknown where there may be one. */
  readonly type: Type;
  /** The call, `throw` statement or resource. */
  readonly node: tree.Node;
}

/** The checked exceptions that the nodes can throw, none a subtype of another. */
export function checkedExceptionsOf(model: Model, nodes: readonly tree.Node[]): Type[] {
  let types: Type[] = [];
  for (const { type } of thrownIn(model, nodes)) {
    const isCovered = types.some(
      (other) => isWithin(type, other) || (type.kind === "unknown" && other.kind === "unknown"),
    );
    if (!isCovered) types = [...types.filter((other) => !isWithin(other, type)), type];
  }
  return types;
}

/** Each place from which a checked exception can leave the nodes, in source order. */
export function thrownIn(model: Model, nodes: readonly tree.Node[]): Thrown[] {
  const thrown: Thrown[] = [];
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "TryStatement") {
      thrown.push(...thrownByTry(model, node));
      continue;
    }
    thrown.push(...checked(node, thrownByNodeItself(model, node)));
    for (const step of stepsOf(node).toReversed()) pending.push(step);
  }
  return thrown.sort((a, b) => a.node.end - b.node.end);
}

function checked(node: tree.Node, types: readonly Type[]): Thrown[] {
  return types
    .filter((type) => !isUnchecked(type))
    .map((type) => ({ type: missingSupertypeOf(type) ?? type, node }));
}

export function isUnchecked(type: Type): boolean {
  return (
    type.kind === "null" ||
    !!asSuper(type, "java.lang.RuntimeException") ||
    !!asSuper(type, "java.lang.Error")
  );
}

function isWithin(type: Type, other: Type): boolean {
  return type.kind !== "unknown" && other.kind !== "unknown" && isSubtype(type, other);
}

function thrownByNodeItself(model: Model, node: tree.Node): readonly Type[] {
  switch (node.kind) {
    case "ThrowStatement":
      return rethrownBy(model, node) ?? [model.typeOf(node.expression)];
    case "MethodInvocation":
    case "ConstructorInvocation":
      return thrownByCall(model, node);
    case "ClassInstanceCreation":
    case "EnumConstant": {
      const initializers = node.body ? initializersOf(node.body, "instance") : [];
      return [...thrownByCall(model, node), ...checkedExceptionsOf(model, initializers)];
    }
    default:
      return [];
  }
}

function thrownByCall(model: Model, call: tree.Invocation): readonly Type[] {
  const resolved = model.resolveCall(call);
  return resolved.kind === "unknown" ? [resolved] : resolved.thrownTypes;
}

/** By the `super()` with which a constructor begins when it names no other (JLS 8.8.7). */
export function thrownByImplicitSuper({ superclass }: ClassSymbol, at: tree.Node): Thrown[] {
  if (superclass?.kind !== "classType") return [];
  const constructor = superclass.symbol.constructors.find((each) => each.parameterTypes.length === 0);
  const isInferred = !constructor || constructor.typeParameters.length > 0;
  return isInferred ? [] : checked(at, memberSignature(superclass, constructor).thrownTypes);
}

/** Throwing a catch clause's unchanged parameter throws only what the clause can catch (JLS 11.2.2). */
function rethrownBy(model: Model, statement: tree.ThrowStatement): Type[] | undefined {
  const operand = skipParentheses(statement.expression);
  const variable = operand.kind === "Name" ? variableNamedBy(model, operand) : undefined;
  if (variable?.kind !== "local") return undefined;
  const clause = variable.declaration.parent;
  if (clause?.kind !== "CatchClause" || !isEffectivelyFinal(model, variable)) return undefined;
  const caught = caughtTypesOf(model, clause);
  return reaching(model, clause).flatMap((type) => {
    if (type.kind === "unknown" || caught.some((each) => isWithin(type, each))) return [type];
    return caught.filter((each) => each.kind === "unknown" || isWithin(each, type));
  });
}

export function caughtTypesOf(model: Model, { parameter: { type } }: tree.CatchClause): Type[] {
  if (!type) return [unknown("The exception parameter has no type")];
  return (type.kind === "UnionType" ? type.types : [type]).map((each) => model.resolveType(each));
}

/** The checked exceptions of a `try` block that get past the clauses before this one. */
function reaching(model: Model, clause: tree.CatchClause): Type[] {
  const statement = clause.parent as tree.TryStatement;
  const earlier = statement.catches.slice(0, statement.catches.indexOf(clause));
  return uncaught(model, thrownInTryBlock(model, statement), earlier).map(({ type }) => type);
}

function uncaught(model: Model, thrown: readonly Thrown[], clauses: readonly tree.CatchClause[]): Thrown[] {
  const caught = clauses.flatMap((clause) => caughtTypesOf(model, clause));
  const missing = caught.find((type) => type.kind === "unknown");
  return thrown
    .filter(({ type }) => !caught.some((each) => covers(each, type)))
    .map((each) => (missing ? { ...each, type: missing } : each));
}

function covers(handled: Type, thrown: Type): boolean {
  return isClass(handled, "java.lang.Throwable") || isWithin(thrown, handled);
}

/** With the resources, and their implicit `close()`. */
export function thrownInTryBlock(model: Model, statement: tree.TryStatement): Thrown[] {
  const closing = statement.resources.flatMap((resource) => {
    const type =
      resource.kind === "LocalVariableDeclaration"
        ? model.variableOf(resource.declarators[0]).type
        : model.typeOf(resource);
    return checked(resource, thrownByClose(type));
  });
  return [...thrownIn(model, [...statement.resources, statement.body]), ...closing];
}

function thrownByClose(resource: Type): readonly Type[] {
  const missing = missingSupertypeOf(resource);
  if (missing) return [missing];
  const clauses = boundsOf(resource).flatMap((bound) =>
    (bound.kind === "classType" ? findMethods(bound.symbol, "close") : [])
      .filter((method) => method.parameterTypes.length === 0)
      .map((method) => memberSignature(bound, method).thrownTypes),
  );
  // Of several inherited declarations, the implementation obeys them all.
  return allowedByAll(clauses);
}

function allowedByAll(throwsClauses: readonly (readonly Type[])[]): Type[] {
  const isAllowed = (type: Type): boolean =>
    throwsClauses.every((clause) => clause.some((each) => covers(each, type)));
  return throwsClauses.flat().filter((type) => type.kind === "unknown" || isAllowed(type));
}

function thrownByTry(model: Model, statement: tree.TryStatement): Thrown[] {
  const { catches, finallyBlock } = statement;
  const inFinally = finallyBlock ? thrownIn(model, [finallyBlock]) : [];
  if (finallyBlock && !canCompleteNormally(model, finallyBlock)) return inFinally;
  return [
    ...uncaught(model, thrownInTryBlock(model, statement), catches),
    ...thrownIn(model, catches),
    ...inFinally,
  ];
}

/** Whether code at the node may throw the type: it is unchecked, caught or declared. False if not known. */
export function isHandledAt(model: Model, type: Type, node: tree.Node): boolean {
  return isUnchecked(type) || handledTypesAt(model, node).some((handled) => covers(handled, type));
}

/** What is caught or declared around the node. */
export function handledTypesAt(model: Model, at: tree.Node): Type[] {
  const handled: Type[] = [];
  const anything = model.platformAt(at).type("java.lang.Throwable");
  for (let node = at; node.parent; node = node.parent) {
    const parent: tree.Node = node.parent;
    if (parent.kind === "TryStatement" && node !== parent.finallyBlock) {
      if (parent.finallyBlock && !canCompleteNormally(model, parent.finallyBlock)) return [anything];
      if (node.kind !== "CatchClause")
        handled.push(...parent.catches.flatMap((each) => caughtTypesOf(model, each)));
    } else if (parent.kind === "Lambda") {
      const functionType = model.functionTypeOf(parent);
      return [...handled, ...(functionType.kind === "unknown" ? [functionType] : functionType.thrownTypes)];
    } else if (isCodeMember(parent) && !isAnonymousInitializer(parent)) {
      return [...handled, ...(throwsSneakily(parent) ? [anything] : declaredBy(model, parent))];
    }
  }
  return handled;
}

/** Its exceptions are thrown by the creation. */
export function isAnonymousInitializer(member: CodeMember): boolean {
  const isAnonymous = bodyAround(member).parent?.kind !== "ClassDeclaration";
  return isAnonymous && member.kind !== "MethodDeclaration" && !isStaticMember(member);
}

function throwsSneakily(member: CodeMember): boolean {
  return (
    member.kind === "MethodDeclaration" &&
    annotationsOf(member).some(({ type }) => type.name.text === "SneakyThrows")
  );
}

/** An instance initializer may throw what every constructor declares (JLS 11.2.3). */
function declaredBy(model: Model, member: CodeMember): readonly Type[] {
  if (member.kind === "MethodDeclaration") return model.methodOf(member).thrownTypes;
  if (isStaticMember(member)) return [];
  const constructors = bodyAround(member)
    .members.filter((each) => each.kind === "MethodDeclaration")
    .filter(isConstructor);
  return allowedByAll(constructors.map((constructor) => declaredBy(model, constructor)));
}
