// Which body a call runs (JLS 15.12.4.4).
import type * as tree from "../../syntax/tree.ts";
import { fileOf, nodeAt } from "../../syntax/walk.ts";
import { bodyOfClass, classOfBody } from "../flow/members.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { findMethods } from "../symbols/members.ts";
import { overrides } from "../symbols/overriding.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { isSubclass, missingSupertypeOf } from "../types/supertypes.ts";

/** "notInWorkspace": only code that depends on the workspace could override it. */
export type Overriding = "never" | "notInWorkspace" | "possible";

/** Beyond this, looking for subclasses costs more than it gives. */
const MAX_FILES = 300;

/** The method as the class has it: its own override, or the nearest that it inherits. */
export function implementationIn(symbol: ClassSymbol, method: MethodSymbol): MethodSymbol {
  return findMethods(symbol, method.name).find((each) => overrides(each, method, symbol)) ?? method;
}

/** Whether a call on an instance of `receiver` may run another body than the method's own. */
export function overridingOf(
  model: Model,
  method: MethodSymbol,
  receiver: ClassSymbol = method.owner,
): Overriding {
  const { modifiers } = method;
  if (method.isConstructor || isStatic(method) || modifiers.has("private") || modifiers.has("final"))
    return "never";
  if (receiver.modifiers.has("final") || receiver.nesting === "anonymous") return "never";
  if (modifiers.has("abstract") || isInterface(receiver) || !receiver.declaration || !receiver.superclass)
    return "possible";
  const family = new Set([receiver]);
  for (const symbol of family) {
    const subclasses = directSubclassesOf(model, symbol);
    if (!subclasses || subclasses.some((each) => mayOverride(each, method))) return "possible";
    for (const subclass of subclasses) family.add(subclass);
  }
  const isOpen = isExported(method) && [...family].some(canBeExtendedElsewhere);
  return isOpen ? "notInWorkspace" : "never";
}

function mayOverride(subclass: ClassSymbol, method: MethodSymbol): boolean {
  return subclass
    .methodsNamed(method.name)
    .some((each) => each.parameterTypes.length === method.parameterTypes.length);
}

function isExported({ modifiers }: ClassSymbol | MethodSymbol): boolean {
  return modifiers.has("public") || modifiers.has("protected");
}

function canBeExtendedElsewhere(symbol: ClassSymbol): boolean {
  if (symbol.modifiers.has("final") || symbol.modifiers.has("sealed")) return false;
  for (let each: ClassSymbol | undefined = symbol; each; each = each.enclosingClass) {
    if (!isExported(each)) return false;
  }
  return symbol.constructors.some(isExported);
}

/** Undefined if they cannot all be found. */
const directSubclassesOf = perModel((model, symbol: ClassSymbol): ClassSymbol[] | undefined => {
  const body = bodyOfClass(symbol);
  if (!body) return undefined;
  if (symbol.nesting === "anonymous" || symbol.modifiers.has("final")) return [];
  if (symbol.classKind === "enum")
    return body.constants.flatMap((each) => (each.body ? model.classOf(each.body) : []));
  const { snapshot } = model;
  const { uri } = fileOf(body);
  const staysInFile = symbol.nesting === "local" || symbol.modifiers.has("private");
  const uris = new Set([
    uri,
    ...(staysInFile ? [] : snapshot.filesMentioning(symbol.name, snapshot.sourceSetOf(uri))),
  ]);
  if (uris.size > MAX_FILES) return undefined;
  // The text gives the candidates, so that only the bodies that hold one are parsed.
  const mention = new RegExp(
    `${symbol.name.replaceAll("$", "\\$")}(?![\\w$])(?<=\\b(?:extends|new)\\b[^;{]*)`,
    "g",
  );
  return [...uris].flatMap((each) => {
    const file = each === uri ? fileOf(body) : snapshot.file(each);
    return [...(file?.text.matchAll(mention) ?? [])]
      .map((match) => match.index + match[0].length)
      .flatMap((end) => (file && bodyDerivedFrom(nodeAt(file.unit, { start: end - 1, end }))) ?? [])
      .map((derived) => classOfBody(model, derived))
      .filter((derived) => isSubclass(derived, symbol) || missingSupertypeOf(derived.thisType));
  });
});

/** The body of the class whose superclass the name is. */
function bodyDerivedFrom(name: tree.Node): tree.ClassBody | undefined {
  const type = name.parent;
  const user = type?.parent;
  if (user?.kind === "ClassDeclaration" && user.superclass === type) return user.body;
  return user?.kind === "ClassInstanceCreation" && user.type === type ? user.body : undefined;
}
