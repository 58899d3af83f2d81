// Several results leave the method together, in a new record.
import { code, type Content, join } from "../../../edit/code.ts";
import { camelCase, capitalize, firstFreeName, plural, wordsOf } from "../../../edit/names.ts";
import type { Model } from "../../../model/model.ts";
import { tokensSpelled } from "../../../model/references/occurrences.ts";
import { isInterface, type LocalSymbol } from "../../../model/symbols/symbol.ts";
import { findPart, type Type } from "../../../model/types/type.ts";
import { oneOf } from "../../../syntax/name-pattern.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, fileOf } from "../../../syntax/walk.ts";
import { writtenTypeOf } from "./declarations.ts";
import type { Extraction } from "./extraction.ts";
import type { Fragment } from "./fragment.ts";
import type { Host } from "./host.ts";
import { isInside, usesOutside, type Variables } from "./variables.ts";

/** JLS 8.10.1. */
const NO_COMPONENT = oneOf("clone finalize getClass hashCode notify notifyAll toString wait");
const MAX_JOINED_LENGTH = 24;

/** Not for a lone expression, nor for variables that are all merely updated: nothing would be gained. */
export function canReturnRecord(
  { outputs, parameters }: Variables,
  { statements }: Fragment,
  host: Host,
): boolean {
  // A record is static, and in an interface it would be public.
  const isOutOfSight = (type: Type): boolean =>
    type.kind === "typeVariable" || (type.kind === "classType" && type.symbol.canonicalName === undefined);
  return (
    outputs.length > 1 &&
    (statements.length > 1 || statements[0].kind !== "ExpressionStatement") &&
    host.languageLevel >= 16 &&
    !isInterface(host.symbol) &&
    outputs.some((local) => !parameters.includes(local)) &&
    outputs.every(({ name, type }) => !NO_COMPONENT.test(name) && !findPart(type, isOutOfSight))
  );
}

export function recordFor(model: Model, extraction: Extraction): Content {
  const components = extraction.outputs.map((local) => code`${writtenTypeOf(model, local)} ${local.name}`);
  return code`private record ${recordNameFor(model, extraction)}(${join(components)}) {}`;
}

/** The only later use of a result, where the record's accessor can stand so that no local is needed. */
export function soleUseOf(model: Model, local: LocalSymbol, fragment: Fragment): tree.Node | undefined {
  const uses = usesOutside(model, local, fragment);
  if (uses.length !== 1 || !isInside(fragment, local.declaration)) return undefined;
  const [{ node, access }] = uses;
  // A lambda or a class would capture the whole record.
  const isCaptured =
    closest(node, "Lambda", "ClassBody") !== closest(local.declaration, "Lambda", "ClassBody");
  return access === "read" && !isCaptured && node.parent?.kind !== "TryStatement" ? node : undefined;
}

export function recordNameFor(model: Model, { outputs, fragment }: Extraction): string {
  const [at] = fragment.nodes;
  return firstFreeName(
    nounsFor(outputs).map(capitalize),
    (name) => tokensSpelled(fileOf(at), name).length > 0 || model.lookUpType(name, at) !== undefined,
  );
}

/** `oldLength` and `newLength` are `lengths`; `key` and `value` are `keyAndValue`. */
export function nounsFor(locals: readonly LocalSymbol[]): string[] {
  const names = locals.map(({ name }) => camelCase(name));
  const [lastWord, ...others] = new Set(names.map((name) => wordsOf(name.replace(/\d+$/, "")).at(-1) ?? ""));
  const joined = `${names[0]}And${capitalize(names[1])}`;
  const nouns = [
    others.length === 0 && lastWord.length > 2 && (lastWord.endsWith("s") ? lastWord : plural(lastWord)),
    names.length === 2 &&
      names.every((name) => /^\D{2,}$/.test(name)) &&
      joined.length <= MAX_JOINED_LENGTH &&
      joined,
    "result",
  ];
  return nouns.filter((noun) => noun !== false);
}
