// Which of the project's own code a piece of code may run.
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import { constantValueOf } from "../expressions/constants.ts";
import { bodyOfClass, initializersOf } from "../flow/members.ts";
import type { Model } from "../model.ts";
import { namesSpelled } from "../references/occurrences.ts";
import { overriddenMethods } from "../symbols/overriding.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { functionalMethodOf } from "../types/function-type.ts";
import { isSubclass } from "../types/supertypes.ts";
import { effectsInContextOf } from "./effects-of.ts";
import { isSeenFrom } from "./seen-code.ts";

/** Beyond so many methods, anything may be called. */
const MAX_METHODS = 200;

/**
 * The first call among the nodes that may lead into `member`. Calls are followed through the source. A method
 * is taken to be reached by any call of its name, as that may dispatch to it.
 */
export function callLeadingInto(
  model: Model,
  nodes: readonly tree.Node[],
  member: tree.Node,
): tree.Node | undefined {
  const seen = new Set<MethodSymbol>();
  const leadsThere = (call: tree.Node): boolean => {
    const method = model.symbolOf(call);
    if (method.kind !== "method") return method.kind === "unknown";
    if (isEntry(method, member)) return true;
    if (seen.has(method)) return false;
    seen.add(method);
    const isSeen = isSeenFrom(call, method.owner);
    const code = [...(isSeen ? codeOf(method) : []), ...substitutesFor(method, isSeen, fileOf(member))];
    return code.includes(member) || seen.size > MAX_METHODS || code.flatMap(callsIn).some(leadsThere);
  };
  return (
    nodes.flatMap(callsIn).find(leadsThere) ??
    (isCalledBack(model, member) ? openCallIn(model, nodes) : undefined)
  );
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
    for (const node of [...callsIn(code), ...findAll(code, "Name", "FieldAccess", "EnumConstant")]) {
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

function callsIn(node: tree.Node): tree.Node[] {
  return findAll(
    node,
    "MethodInvocation",
    "ClassInstanceCreation",
    "ConstructorInvocation",
    "MethodReference",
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
