// Does each name and call of the new text denote what it should?
import type { Model } from "../../model/model.ts";
import { overrides } from "../../model/symbols/overriding.ts";
import {
  type ClassSymbol,
  isStatic,
  type JavaSymbol,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { allSuperclasses, isSubclass, missingSupertypeOf } from "../../model/types/supertypes.ts";
import { type Unknown, unknownIn } from "../../model/types/type.ts";
import { isInvocation } from "../../syntax/nodes.ts";
import type { Invocation, Node } from "../../syntax/tree.ts";
import { ancestorsOf, fileOf } from "../../syntax/walk.ts";
import { hasImport } from "../imports.ts";
import type { Comparison, Expected } from "./comparison.ts";
import { declaringNameOf, denotedBy, isUnqualified, nameIn, type Reference } from "./references.ts";

export interface Misbinding {
  readonly reference: Reference;
  /** Unknown for a name that could not be resolved before the change either. */
  readonly expected: Expected | Unknown;
  readonly found: JavaSymbol | Unknown;
  /** The old name or call, if the reference was kept. */
  readonly origin: Node | undefined;
}

export function misbindingOf(
  comparison: Comparison,
  reference: Reference,
  rebound: ReadonlySet<unknown>,
): Misbinding | undefined {
  const name = nameIn(reference);
  const origin = name ? comparison.originOf(name) : originOfCall(comparison, reference);
  const expected = name
    ? comparison.expectedOf(name)
    : origin && isInvocation(origin) && denotedBy(comparison.before, origin);
  if (!expected) return undefined;
  if (
    origin &&
    rebound.size > 0 &&
    [expected, origin, ...ancestorsOf(origin)].some((each) => rebound.has(each))
  ) {
    return undefined;
  }
  const misbinding = { reference, expected, found: denotedBy(comparison.after, reference), origin };
  return isAcceptable(comparison, misbinding) ? undefined : misbinding;
}

function originOfCall(comparison: Comparison, reference: Reference): Node | undefined {
  if (!isInvocation(reference)) return undefined;
  const origin = comparison.originAt(reference, reference.parentheses?.start ?? reference.start);
  const call = origin?.kind === "Identifier" ? origin.parent : origin;
  return call?.kind === reference.kind ? call : undefined;
}

/** The old call of which a kept name, or kept parentheses, were a part. */
export function callOf(origin: Node | undefined): Invocation | undefined {
  const call = origin?.kind === "Identifier" ? origin.parent : origin;
  return call && isInvocation(call) ? call : undefined;
}

function isAcceptable(comparison: Comparison, misbinding: Misbinding): boolean {
  const { reference, expected, found, origin } = misbinding;
  if (expected.kind === "unknown") return staysUnknown(comparison, misbinding);
  if (expected.kind === "package") return found.kind === "package" || found.kind === "unknown";
  if (found.kind === "unknown") return isEvidentlyRight(comparison, reference, expected);
  if (found.kind === "method" && found.isConstructor) {
    // Which class is created is checked by its name; a default constructor may have been written out.
    if (expected.kind !== "method" || expected.origin || !comparison.isSame(found.owner, expected.owner))
      return true;
  }
  if (!comparison.isSame(found, expected)) {
    return (
      found.kind === "method" &&
      expected.kind === "method" &&
      dispatchesAlike(comparison, reference, found, expected)
    );
  }
  if (changesArity(comparison, reference, origin)) return false;
  const receiver = formerReceiver(comparison, misbinding);
  return !receiver || receiver === receiverOf(comparison.after, reference, found);
}

/** What was unresolved must not be captured by a new declaration, nor leave the imports that may explain it. */
function staysUnknown(comparison: Comparison, { reference, found, origin }: Misbinding): boolean {
  if (!origin || !isUnqualified(reference)) return true;
  if (found.kind !== "unknown") {
    const declared = declaringNameOf(found);
    return !declared || comparison.originOf(declared) !== undefined;
  }
  const from = fileOf(origin);
  const to = fileOf(reference);
  if (comparison.draftOf(reference)?.original === from && from.packageName === to.packageName) return true;
  const name = nameIn(reference)?.text;
  const importsIt = to.unit.imports.some((each) => each.name.parts.at(-1)?.text === name);
  const isPackage = reference.parent?.kind === "ClassType" && reference.parent.qualifier === reference;
  return importsIt || isPackage || comparison.after.platformAt(reference).object.kind === "unknown";
}

/** Where part of the classpath is missing the model cannot confirm a name, though nothing else can be meant. */
function isEvidentlyRight(comparison: Comparison, reference: Reference, expected: Expected): boolean {
  const { after } = comparison;
  const name = nameIn(reference)?.text;
  if (name === undefined) return false;
  if (reference.kind === "MethodInvocation" && !reference.target && expected.kind === "newName") {
    const overloads = after.lookUpMethods(name, reference);
    const isOnlyOne =
      !("kind" in overloads) && overloads.length === 1 && comparison.isSame(overloads[0], expected);
    const hasUnknownArgument = reference.arguments.some((each) => unknownIn(after.standaloneTypeOf(each)));
    return isOnlyOne && hasUnknownArgument;
  }
  if (expected.kind !== "class" && expected.kind !== "className") return false;
  const file = fileOf(reference);
  const canonicalName = expected.canonicalName ?? "";
  if (expected.kind === "className") {
    const written = file.textOf(reference).replace(/<.*/s, "");
    if (written === canonicalName || canonicalName === `java.lang.${written}`) return true;
    if (hasImport(file, { name: canonicalName, isStatic: false })) return true;
  }
  const enclosing = enclosingClasses(after, reference);
  if (!isUnqualified(reference) || !enclosing.some((each) => missingSupertypeOf(each.thisType))) return false;
  const inFile = after.lookUpType(name, file.unit);
  return inFile?.kind === "class" && comparison.isSame(inFile, expected);
}

/** A call may name another method of the same override chain: the one that runs is the same. */
function dispatchesAlike(
  comparison: Comparison,
  reference: Reference,
  found: MethodSymbol,
  expected: MethodSymbol,
): boolean {
  if ("target" in reference && reference.target?.kind === "Super") {
    const declared = declaringNameOf(found);
    if (!declared || comparison.originOf(declared)) return false;
  }
  const declared = declaringNameOf(found);
  if (declared && comparison.expectedOf(declared)?.kind === "newName") return false;
  const owner = comparison.successorOfClass(expected.owner, reference);
  const method = owner?.methodsNamed(found.name).find((each) => comparison.isSame(each, expected));
  if (!method) return false;
  if (
    isUnqualified(reference) &&
    receiverOf(comparison.after, reference, found) !== receiverOf(comparison.after, reference, method)
  ) {
    return false;
  }
  const inherited = allSuperclasses(method.owner).flatMap((each) => each.methodsNamed(method.name));
  const roots = inherited.filter((each) => each === method || overrides(method, each));
  return roots.some((root) => root === found || overrides(found, root));
}

/** `Object o = array` passed to `Object...` is one argument; the array itself is many. */
function changesArity(
  { before, after }: Comparison,
  reference: Reference,
  origin: Node | undefined,
): boolean {
  const oldCall = callOf(origin);
  if (!oldCall || !isInvocation(reference) || oldCall.arguments.length !== reference.arguments.length)
    return false;
  const was = before.resolveCall(oldCall);
  const is = after.resolveCall(reference);
  if (was.kind === "unknown" || is.kind === "unknown" || !was.method.isVarargs || !is.method.isVarargs)
    return false;
  const hasSameParameters = was.method.parameterTypes.length === is.method.parameterTypes.length;
  return hasSameParameters && was.isVariableArity !== is.isVariableArity;
}

/** Innermost first. */
export function enclosingClasses(model: Model, node: Node): ClassSymbol[] {
  const classes: ClassSymbol[] = [];
  for (let each = model.enclosingClassOf(node); each; each = each.enclosingClass) classes.push(each);
  return classes;
}

/** The class whose `this` an unqualified use of an instance member means. */
export function receiverOf(model: Model, at: Node, symbol: JavaSymbol): ClassSymbol | undefined {
  if ((symbol.kind !== "field" && symbol.kind !== "method") || isStatic(symbol)) return undefined;
  const { owner } = symbol;
  const isPrivate = symbol.modifiers.has("private");
  return enclosingClasses(model, at).find(
    (each) =>
      owner &&
      (each === owner ||
        (!isPrivate && (isSubclass(each, owner) || owner.binaryName === "java.lang.Object"))),
  );
}

/** The class that was the receiver of a kept, unqualified name, if it is still among those round it. */
export function formerReceiver(
  comparison: Comparison,
  { reference, expected, origin }: Misbinding,
): ClassSymbol | undefined {
  if (!origin || !isUnqualified(reference) || (expected.kind !== "field" && expected.kind !== "method"))
    return undefined;
  const receiver = receiverOf(comparison.before, origin, expected);
  const successor =
    receiver &&
    enclosingClasses(comparison.after, reference).find((each) => comparison.isSame(each, receiver));
  const member = successor && comparison.successorOf(expected);
  const hasMoved =
    member && "owner" in member && member.owner?.kind === "class" && !isSubclass(successor, member.owner);
  const hasBecomeStatic = (member?.kind === "field" || member?.kind === "method") && isStatic(member);
  return hasMoved || hasBecomeStatic ? undefined : successor;
}
