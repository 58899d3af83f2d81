// Code that moves must stay silenced, or a build that allows no warnings fails.
import { annotationsOn, findAnnotation } from "../model/annotations.ts";
import { canAllCompleteNormally } from "../model/flow/completion.ts";
import type { Model } from "../model/model.ts";
import { isStatic } from "../model/symbols/symbol.ts";
import { convertStrictly } from "../model/types/conversions.ts";
import { isRaw, isReifiable } from "../model/types/substitution.ts";
import { type Type, VOID } from "../model/types/type.ts";
import { annotationsOf, isExpression, textOf } from "../syntax/nodes.ts";
import { contains } from "../syntax/spans.ts";
import type * as tree from "../syntax/tree.ts";
import { ancestorsOf, closest, findAll, walk } from "../syntax/walk.ts";
import type { ChangeBuilder } from "./change-builder.ts";

export function suppressionOn(node: tree.Node): tree.Annotation | undefined {
  return "modifiers" in node
    ? annotationsOf(node).find(({ type }) => type.name.text === "SuppressWarnings")
    : undefined;
}

function hasUncheckedCast(model: Model, root: tree.Node): boolean {
  return findAll(root, "Cast").some(({ type }) => !isReifiable(model.resolveType(type)));
}

/** The annotation for a new declaration in `scope`, if the code leaves one that silenced its warnings. */
export function suppressionFor(
  model: Model,
  code: readonly tree.Node[],
  scope: tree.Node,
): string | undefined {
  const left = ancestorsOf(code[0]).filter((each) => !contains(each, scope));
  const keys = Object.entries(WARNINGS)
    .filter(
      ([key, mayWarn]) =>
        left.some((each) => silences(each, key)) && code.some((root) => mayWarn(model, root)),
    )
    .map(([key]) => `"${key}"`);
  return keys.length === 0 ? undefined : annotationWith(keys);
}

function annotationWith(keys: readonly string[]): string {
  return `@SuppressWarnings(${keys.length === 1 ? keys[0] : `{${keys.join(", ")}}`})`;
}

/** A copy of code within an existing member. */
export interface Arrival {
  readonly code: tree.Node;
  readonly at: tree.Node;
  /** The type that a cast has in the copy; undefined if the copy leaves it out. */
  readonly typeOfCast?: (cast: tree.Cast) => Type | undefined;
}

/** The members that receive copies silence what was silenced where the code came from. */
export function carrySuppressions(change: ChangeBuilder, arrivals: readonly Arrival[]): void {
  const wanted = new Map<tree.MethodDeclaration | tree.FieldDeclaration, string[]>();
  for (const arrival of arrivals) {
    const keys = keysLostBy(change.model, arrival).map((key) => `"${key}"`);
    const holder = keys.length > 0 && closest(arrival.at, "MethodDeclaration", "FieldDeclaration");
    if (holder) wanted.set(holder, [...new Set([...(wanted.get(holder) ?? []), ...keys])]);
  }
  for (const [holder, keys] of wanted) {
    const present = suppressionOn(holder);
    const last = present && findAll(present, "Literal").at(-1);
    if (!present) change.annotate(holder, annotationWith(keys));
    else if (last?.parent?.kind === "ArrayInitializer") change.replace(last, [last.text, ...keys].join(", "));
    else if (last && last.parent?.kind !== "Binary")
      change.replace(last, `{${[last.text, ...keys].join(", ")}}`);
  }
}

function keysLostBy(model: Model, { code, at, typeOfCast }: Arrival): string[] {
  const isSilenced = (node: tree.Node, key: string): boolean =>
    ancestorsOf(node).some((each) => silences(each, key));
  const mayWarn = (key: string): boolean =>
    key === "unchecked" && typeOfCast
      ? hasUncheckedUse(model, code) ||
        !findAll(code, "Cast")
          .flatMap((cast) => typeOfCast(cast) ?? [])
          .every(isReifiable)
      : WARNINGS[key](model, code);
  return Object.keys(WARNINGS).filter((key) => isSilenced(code, key) && !isSilenced(at, key) && mayWarn(key));
}

/** Whether the code may draw each of javac's warnings. */
const WARNINGS: Readonly<Record<string, (model: Model, root: tree.Node) => boolean>> = {
  unchecked: (model, root) => hasUncheckedCast(model, root) || hasUncheckedUse(model, root),
  rawtypes: (model, root) =>
    findAll(root, "ClassType", "Name").some((node) =>
      isRaw(node.kind === "Name" ? typeOfLocal(model, node) : model.resolveType(node)),
    ),
  deprecation: (model, root) => deprecationsIn(model, root).includes("ordinary"),
  removal: (model, root) => deprecationsIn(model, root).includes("terminal"),
  fallthrough: (model, root) =>
    findAll(root, "SwitchCase").some(
      ({ isRule, statements }) =>
        !isRule && statements.length > 0 && canAllCompleteNormally(model, statements),
    ),
};

function silences(node: tree.Node, key: string): boolean {
  const annotation = suppressionOn(node);
  if (annotation && textOf(annotation).includes(`"${key}"`)) return true;
  return (
    key === "deprecation" &&
    "modifiers" in node &&
    annotationsOf(node).some(({ type }) => type.name.text === "Deprecated")
  );
}

function typeOfLocal(model: Model, name: tree.Name): Type {
  const symbol = model.symbolOf(name);
  return symbol.kind === "local" ? symbol.type : VOID;
}

/** A raw value where type arguments are wanted, a call through a raw type, or a generic array of arguments. */
function hasUncheckedUse(model: Model, root: tree.Node): boolean {
  const isUnchecked = (node: tree.Node): boolean => {
    if (!isExpression(node)) return false;
    const target = node === root ? undefined : model.targetTypeOf(node);
    if (target && convertStrictly(model.typeOf(node), target) === "unchecked") return true;
    if (node.kind !== "MethodInvocation" && node.kind !== "ClassInstanceCreation") return false;
    const call = model.resolveCall(node);
    if (call.kind === "unknown") return false;
    if (call.isVariableArity && !call.parameterTypes.slice(-1).every(isReifiable))
      return !findAnnotation(annotationsOn(model, call.method), "java.lang.SafeVarargs");
    const site = node.kind === "MethodInvocation" ? node.target : node;
    return (
      !!site &&
      isRaw(model.typeOf(site)) &&
      !isStatic(call.method) &&
      !call.method.parameterTypes.every(isReifiable)
    );
  };
  let isFound = false;
  walk(root, (node) => !(isFound ||= isUnchecked(node)));
  return isFound;
}

/** JLS 9.6.4.6. */
function deprecationsIn(model: Model, root: tree.Node): ("ordinary" | "terminal")[] {
  const uses = findAll(
    root,
    "Name",
    "FieldAccess",
    "ClassType",
    "MethodInvocation",
    "MethodReference",
    "ClassInstanceCreation",
  );
  return uses.flatMap((use) => {
    const symbol = model.symbolOf(use);
    if (symbol.kind !== "class" && symbol.kind !== "field" && symbol.kind !== "method") return [];
    const annotation = findAnnotation(annotationsOn(model, symbol), "java.lang.Deprecated");
    if (!annotation) return [];
    return annotation.values("forRemoval").some((each) => each.kind === "constant" && each.value)
      ? "terminal"
      : "ordinary";
  });
}
