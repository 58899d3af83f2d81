// Which body a call runs (JLS 15.12.4.4).
import type { Model } from "../model.ts";
import { directSubclassesOf } from "../references/hierarchy.ts";
import { isQuickToSearch } from "../references/references.ts";
import { findMethods } from "../symbols/members.ts";
import { overrides } from "../symbols/overriding.ts";
import { type ClassSymbol, isInterface, isStatic, type MethodSymbol } from "../symbols/symbol.ts";
import { functionalMethodOf } from "../types/function-type.ts";

/** "notInWorkspace": only code that depends on the workspace could override it. */
export type Overriding = "never" | "notInWorkspace" | "possible";

/** Beyond this, looking for subclasses costs more than it gives. */
const MAX_SUBCLASSES = 30;

/** The method as the class has it: its own override, or the nearest that it inherits. */
export function implementationIn(symbol: ClassSymbol, method: MethodSymbol): MethodSymbol {
  return findMethods(symbol, method.name).find((each) => overrides(each, method, symbol)) ?? method;
}

export interface Dispatch {
  /** Every method of the workspace that the call may run. */
  readonly targets: readonly MethodSymbol[];
  /** Whether code that depends on the workspace could add another. */
  readonly isOpen: boolean;
}

/** What a call on an instance of `receiver` may run; undefined if that cannot be listed. */
export function dispatchOf(model: Model, method: MethodSymbol, receiver: ClassSymbol): Dispatch | undefined {
  const { modifiers } = method;
  const isBound =
    method.isConstructor || isStatic(method) || modifiers.has("private") || modifiers.has("final");
  if (isBound || receiver.modifiers.has("final")) return { targets: [method], isOpen: false };
  // A lambda or a proxy can implement an interface.
  const family = familyOf(model, receiver, (each) => isInterface(each) && !each.modifiers.has("sealed"));
  if (!family) return undefined;
  const implementations = new Set([...family].map((symbol) => implementationIn(symbol, method)));
  const targets = [...implementations].filter((each) => !each.modifiers.has("abstract"));
  const isOpen = [...implementations].some(isExported) && [...family].some(canBeExtendedElsewhere);
  const isLeftToOthers = targets.length === 0 || (isOpen && targets.length < implementations.size);
  return isLeftToOthers ? undefined : { targets, isOpen };
}

/** The bodies that the workspace has for a method that others may implement too. Empty if they cannot be listed. */
export function implementationsOf(model: Model, method: MethodSymbol, receiver: ClassSymbol): MethodSymbol[] {
  const family = familyOf(model, receiver, (each) => !!functionalMethodOf(each)) ?? [];
  const implementations = new Set([...family].map((symbol) => implementationIn(symbol, method)));
  return [...implementations].filter((each) => !each.modifiers.has("abstract"));
}

function familyOf(
  model: Model,
  root: ClassSymbol,
  isUnbounded: (symbol: ClassSymbol) => boolean,
): Set<ClassSymbol> | undefined {
  const family = new Set([root]);
  for (const symbol of family) {
    if (
      family.size > MAX_SUBCLASSES ||
      !symbol.declaration ||
      isUnbounded(symbol) ||
      !hasListableSubclasses(model, symbol)
    )
      return undefined;
    for (const subclass of directSubclassesOf(model, symbol)) family.add(subclass);
  }
  return family;
}

/** Whether a call on an instance of `receiver` may run another body than the method's own. */
export function overridingOf(
  model: Model,
  method: MethodSymbol,
  receiver: ClassSymbol = method.owner,
): Overriding {
  const dispatch = dispatchOf(model, method, receiver);
  if (!dispatch || dispatch.targets.some((target) => target !== method)) return "possible";
  return dispatch.isOpen ? "notInWorkspace" : "never";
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

function hasListableSubclasses(model: Model, symbol: ClassSymbol): boolean {
  // Every class extends `Object`.
  if (!isInterface(symbol) && !symbol.superclass) return false;
  const isLeaf = symbol.nesting === "anonymous" || symbol.modifiers.has("final");
  return isLeaf || isQuickToSearch(model, symbol);
}
