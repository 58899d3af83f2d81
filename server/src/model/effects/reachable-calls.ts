// Which of the project's own code a piece of code may run.
import { isExpression } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll, walk } from "../../syntax/walk.ts";
import { constantValueOf } from "../expressions/constants.ts";
import { bodyOfClass, initializersOf } from "../flow/members.ts";
import type { Model } from "../model.ts";
import { namesSpelled } from "../references/occurrences.ts";
import { overriddenMethods } from "../symbols/overriding.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  isStatic,
  type MethodSymbol,
} from "../symbols/symbol.ts";
import { functionalMethodOf } from "../types/function-type.ts";
import { erasure } from "../types/substitution.ts";
import { allSuperclasses, isSubclass } from "../types/supertypes.ts";
import { isString } from "../types/type.ts";
import { effectsInContextOf } from "./effects-of.ts";
import { isSeenFrom } from "./seen-code.ts";

/** Beyond so many methods, anything may be called. */
const MAX_METHODS = 200;

/**
 * The first call among the nodes that may lead into `member`. Calls are followed through the source, and so
 * is the initialization of classes. A method is taken to be reached by any call of its name, as that may
 * dispatch to it.
 */
export function callLeadingInto(
  model: Model,
  nodes: readonly tree.Node[],
  member: tree.Node,
): tree.Node | undefined {
  const file = fileOf(member);
  // The member's own class is initialized, or on the way to it.
  const own = model.enclosingClassOf(member);
  const seen = new Set<MethodSymbol | tree.Node>();
  const initialized = new Set(own && allSuperclasses(own));
  const leadsThere = (use: tree.Node): boolean => {
    const symbol = model.symbolOf(use);
    if (symbol.kind === "unknown") return use.kind !== "Name" && use.kind !== "FieldAccess";
    if (symbol.kind !== "method" && symbol.kind !== "field") return false;
    if (symbol.kind === "method" && isEntry(symbol, member)) return true;
    const code = initializersStartedBy(model, use, symbol, initialized);
    if (symbol.kind === "method" && !seen.has(symbol)) {
      seen.add(symbol);
      const isSeen = isSeenFrom(use, symbol.owner);
      code.push(...(isSeen ? codeOf(symbol) : []), ...substitutesFor(symbol, isSeen, file));
    }
    return code.length > 0 && (code.includes(member) || seen.size > MAX_METHODS || !!firstIn(code));
  };
  const firstIn = (code: readonly tree.Node[]): tree.Node | undefined =>
    code.flatMap(usesIn).find(leadsThere) ??
    code
      .flatMap(implicitCallsIn)
      .find((call) =>
        calleesOf(model, call, file).some(
          (method) => method === member || (!seen.has(method) && seen.add(method) && firstIn([method])),
        ),
      )?.receiver;
  return firstIn(nodes) ?? (isCalledBack(model, member) ? openCallIn(model, nodes) : undefined);
}

/** Those of the classes that the use may be the first to need (JLS 12.4.1), which are added to `initialized`. */
function initializersStartedBy(
  model: Model,
  use: tree.Node,
  symbol: MethodSymbol | FieldSymbol,
  initialized: Set<ClassSymbol>,
): tree.Node[] {
  const { owner } = symbol;
  if (!owner || initialized.has(owner) || !isSeenFrom(use, owner)) return [];
  const isFirstUse =
    symbol.kind === "method"
      ? symbol.isConstructor || isStatic(symbol)
      : isStatic(symbol) && constantValueOf(model, symbol) === undefined;
  return (isFirstUse ? allSuperclasses(owner) : []).flatMap((each) => {
    const body = !initialized.has(each) && isSeenFrom(use, each) && bodyOfClass(each);
    initialized.add(each);
    return body ? initializersOf(body, "static") : [];
  });
}

/** A call that the language makes. The receiver is an expression, or the declarator of a resource. */
interface ImplicitCall {
  readonly receiver: tree.Expression | tree.VariableDeclarator;
  readonly name: string;
}

function implicitCallsIn(root: tree.Node): ImplicitCall[] {
  const calls: ImplicitCall[] = [];
  walk(root, (node) => {
    const { parent } = node;
    if (node.kind === "VariableDeclarator" && parent?.parent?.kind === "TryStatement")
      calls.push({ receiver: node, name: "close" });
    if (!parent || !isExpression(node)) return;
    if (parent.kind === "TryStatement") calls.push({ receiver: node, name: "close" });
    else if (parent.kind === "EnhancedForStatement") calls.push({ receiver: node, name: "iterator" });
    else if ((parent.kind === "Binary" || parent.kind === "Assignment") && parent.operator.startsWith("+"))
      calls.push({ receiver: node, name: "toString" });
  });
  return calls;
}

/** The methods in the file that the call may run. */
function calleesOf(model: Model, { receiver, name }: ImplicitCall, file: SourceFile): tree.Node[] {
  const type = erasure(
    receiver.kind === "VariableDeclarator" ? model.variableOf(receiver).type : model.typeOf(receiver),
  );
  if (type.kind !== "classType" || isString(type)) return [];
  const methods = namesSpelled(file, name).flatMap(({ parent }) =>
    parent?.kind === "MethodDeclaration" && parent.parameters.length === 0 ? parent : [],
  );
  return methods.filter((method) => {
    const { owner } = model.methodOf(method);
    return isSubclass(owner, type.symbol) || isSubclass(type.symbol, owner);
  });
}

/** Whether initializing one class may start to initialize the other (JLS 12.4.1). */
export function mayInitialize(model: Model, first: ClassSymbol, second: ClassSymbol): boolean {
  const seen = new Set<ClassSymbol | MethodSymbol>();
  const pending: tree.Node[] = [];
  const use = (owner: ClassSymbol): boolean => {
    const body = seen.has(owner) ? undefined : bodyOfClass(owner);
    seen.add(owner);
    if (body) pending.push(...initializersOf(body, "static"));
    return isSubclass(owner, second);
  };
  if (use(first)) return true;
  for (let code = pending.pop(); code; code = pending.pop()) {
    for (const node of [...usesIn(code), ...findAll(code, "EnumConstant")]) {
      const call = node.kind === "EnumConstant" ? model.resolveCall(node) : undefined;
      const symbol = call?.kind === "call" ? call.method : model.symbolOf(node);
      if (symbol.kind === "field" && symbol.owner && isStatic(symbol)) {
        if (!isSeenFrom(node, symbol.owner)) continue;
        if (constantValueOf(model, symbol) === undefined && use(symbol.owner)) return true;
      } else if (symbol.kind === "method" && isSeenFrom(node, symbol.owner) && !seen.has(symbol)) {
        if (use(symbol.owner) || seen.add(symbol).size > MAX_METHODS) return true;
        pending.push(...codeOf(symbol));
      }
    }
  }
  return false;
}

function usesIn(node: tree.Node): tree.Node[] {
  return findAll(
    node,
    "MethodInvocation",
    "ClassInstanceCreation",
    "ConstructorInvocation",
    "MethodReference",
    "Name",
    "FieldAccess",
  );
}

function isEntry(method: MethodSymbol, member: tree.Node): boolean {
  if (method.declaration === member) return true;
  return (
    mayDispatch(method) &&
    member.kind === "MethodDeclaration" &&
    member.name.text === method.name &&
    member.parameters.length === method.parameterTypes.length
  );
}

function codeOf({ declaration, isConstructor, owner }: MethodSymbol): tree.Node[] {
  const body = isConstructor ? bodyOfClass(owner) : undefined;
  return [
    ...(declaration?.body ? [declaration.body] : []),
    ...(body ? initializersOf(body, "instance") : []),
  ];
}

/** The overrides and the functions in the file that a call of the method may run instead. */
function substitutesFor(method: MethodSymbol, isSeen: boolean, file: SourceFile): tree.Node[] {
  const { owner, name, modifiers, parameterTypes } = method;
  const isFunction =
    modifiers.has("abstract") && (owner.packageName === "java.util.function" || /^(?:run|call)$/.test(name));
  if (!mayDispatch(method) || !(isSeen || isFunction)) return [];
  const overrides = namesSpelled(file, name).flatMap(({ parent }) =>
    parent?.kind === "MethodDeclaration" && parent.parameters.length === parameterTypes.length
      ? (parent.body ?? [])
      : [],
  );
  const mayBeLambda = isInterface(owner) && functionalMethodOf(owner) === method;
  return mayBeLambda ? [...overrides, ...findAll(file.unit, "Lambda", "MethodReference")] : overrides;
}

function mayDispatch({ isConstructor, modifiers }: MethodSymbol): boolean {
  return !isConstructor && !modifiers.has("static") && !modifiers.has("private");
}

/** A lambda or an override is also run by code that never names it. */
function isCalledBack(model: Model, member: tree.Node): boolean {
  if (member.kind !== "MethodDeclaration") return member.kind === "Lambda";
  return overriddenMethods(model.methodOf(member)).length > 0;
}

/** A call whose code cannot be seen. */
function openCallIn(model: Model, nodes: readonly tree.Node[]): tree.Node | undefined {
  return effectsInContextOf(model, nodes).writes.get("heap");
}
