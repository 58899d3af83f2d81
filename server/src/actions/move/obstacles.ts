// What keeps a method or a field where it is, or out of a class.
import { signatureOf } from "../../edit/checks/comparison.ts";
import { constantValueOf } from "../../model/expressions/constants.ts";
import type { Model } from "../../model/model.ts";
import { findField, findMethods } from "../../model/symbols/members.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { missingSupertypeOf } from "../../model/types/supertypes.ts";
import type { Type } from "../../model/types/type.ts";
import { oneOf } from "../../syntax/name-pattern.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, fileOf } from "../../syntax/walk.ts";
import { isInner } from "./enclosing-instance.ts";

/** Annotations for compilers and checkers, to which the declaring class is of no concern. */
const INERT_ANNOTATION = oneOf(String.raw`
  Deprecated Suppress\w* SafeVarargs \w*Null\w* Nonnull Check\w+ CanIgnore\w+ VisibleFor\w+ Contract Pure
  Beta API Gwt\w+ \w+Inline SneakyThrows
`);
const SERIALIZATION =
  /^(?:serialVersionUID|serialPersistentFields|(?:read|write)Object|readObjectNoData|readResolve|writeReplace)$/;

export function whyBoundToClass(symbol: MethodSymbol | FieldSymbol): string | undefined {
  if (symbol.modifiers.has("synchronized"))
    return `\`${symbol.name}\` is synchronized, and would take another lock`;
  if (symbol.modifiers.has("native"))
    return `\`${symbol.name}\` is native, and is linked by the name of its class`;
  return SERIALIZATION.test(symbol.name)
    ? `Serialization looks for \`${symbol.name}\` in this class`
    : undefined;
}

/** Why a framework may no longer find the member. */
export function riskOfReflection(
  member: tree.MethodDeclaration | tree.FieldDeclaration,
  name: string,
): string | undefined {
  const annotation = annotationsOf(member).find(({ type }) => !INERT_ANNOTATION.test(type.name.text));
  if (annotation)
    return `\`@${annotation.type.name.text}\` may depend on the class that declares \`${name}\``;
  const { text } = fileOf(member);
  const naming = /@(?:MethodSource|FieldSource|EnabledIf|DisabledIf)\b/.exec(text);
  const isNamed = naming && (text.includes(`"${name}"`) || text.includes(`void ${name}(`));
  return isNamed ? `\`${naming[0]}\` may look for \`${name}\` in this class` : undefined;
}

/** `heirs` are the target's subclasses. `parameterTypes` are those that a method will have. */
export function whyNotMemberOf(
  model: Model,
  symbol: MethodSymbol | FieldSymbol,
  target: ClassSymbol,
  heirs: readonly ClassSymbol[],
  parameterTypes: readonly Type[],
): string | undefined {
  if (!target.declaration) return `\`${target.name}\` is in a library`;
  const { snapshot } = model;
  const [from, to] = [symbol.declaration, target.declaration].map(
    (node) => node && snapshot.sourceSetOf(fileOf(node).uri),
  );
  if (from && to && !snapshot.sees(from, to) && !snapshot.sees(to, from))
    return `\`${target.name}\` is in an unrelated module`;
  const signature = signatureOf({ parameterTypes });
  for (const each of [target, ...heirs]) {
    const other =
      symbol.kind === "field"
        ? each === target && findField(each, symbol.name)
        : findMethods(each, symbol.name).find(
            (method) => method !== symbol && mayCollide(method, signature, parameterTypes.length),
          );
    if (other && other !== symbol)
      return `\`${other.owner?.name}\` has a ${symbol.kind} \`${symbol.name}\` already`;
  }
  const missing = missingSupertypeOf(target.thisType);
  return missing && `\`${target.name}\` may inherit another \`${symbol.name}\`: ${missing.reason}`;
}

/** A type variable of a supertype may stand for any class. */
function mayCollide(method: MethodSymbol, signature: string, arity: number): boolean {
  const { parameterTypes, owner } = method;
  const isOpen = parameterTypes.some((type) => type.kind === "typeVariable" && type.owner === owner);
  return signatureOf(method) === signature || (isOpen && parameterTypes.length === arity);
}

export function whyNotStaticIn(
  model: Model,
  symbol: MethodSymbol | FieldSymbol,
  target: ClassSymbol,
): string | undefined {
  const subject = `\`${target.name}\``;
  if (target === symbol.owner) return `\`${symbol.name}\` is in ${subject} already`;
  if (
    target.declaration &&
    symbol.declaration &&
    ancestorsOf(target.declaration).includes(symbol.declaration)
  )
    return `${subject} lies within \`${symbol.name}\``;
  if (target.thisType.outer)
    return `${subject} is an inner class of a generic class, which static code cannot name`;
  if (symbol.kind === "field" && constantValueOf(model, symbol) !== undefined) return undefined;
  if (target.classKind === "annotation") return `${subject} is an annotation`;
  if (isInner(target) && target.platform.languageLevel < 16)
    return `${subject} is an inner class, which takes no static members before Java 16`;
  if (symbol.kind === "method") return undefined;
  if (target.classKind === "enum")
    return `The constants of ${subject} would be created before \`${symbol.name}\` is set`;
  return isInterface(target) && !symbol.modifiers.has("final")
    ? `A field of ${subject} would be final`
    : undefined;
}
