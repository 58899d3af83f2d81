// A use of a static member initializes its class (JLS 12.4.1), so a move changes when initializers run.
import { mutableReadOf, sideEffectOf } from "../../model/effects/effects.ts";
import { effectsOf } from "../../model/effects/effects-of.ts";
import { initializationOf } from "../../model/effects/initialization.ts";
import { callLeadingInto } from "../../model/effects/reachable-calls.ts";
import { constantValueOf } from "../../model/expressions/constants.ts";
import { bodyOfClass, initializersOf } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { placeOf } from "../../model/references/references.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  isStatic,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { allSuperclasses } from "../../model/types/supertypes.ts";
import { lineNumberOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";

/** Why the field's value may depend on when it is computed. */
export function riskOfInitializer(
  model: Model,
  field: FieldSymbol,
  { initializer }: tree.VariableDeclarator,
): string | undefined {
  if (!initializer || constantValueOf(model, field) !== undefined) return undefined;
  const effects = effectsOf(model, [initializer]);
  const cause =
    sideEffectOf(effects) ??
    mutableReadOf(effects) ??
    (field.owner && useInitializing(model, [initializer], field.owner));
  return cause && `The initializer on line ${lineNumberOf(cause)} would run at another time`;
}

/** `uses` are the names of the member. */
export function riskOfInitializationOrder(
  model: Model,
  member: MethodSymbol | FieldSymbol,
  target: ClassSymbol,
  uses: readonly tree.Node[],
): string | undefined {
  const { owner, declaration } = member;
  if (!owner || !declaration || (member.kind === "field" && constantValueOf(model, member) !== undefined))
    return undefined;
  const [before, after] = [owner, target].map(initializedWith);
  const gained = after.filter((each) => !before.includes(each));
  // A class that has an instance is initialized already.
  const lost = isStatic(member) ? before.filter((each) => !after.includes(each)) : [];
  for (const each of [...lost, ...gained]) {
    const isReadyAt = (use: tree.Node): boolean => {
      const user = model.enclosingClassOf(use);
      return user !== undefined && initializedWith(user).includes(each);
    };
    const effect = !uses.every(isReadyAt) && visibleEffectOf(model, each);
    if (effect) return `The initializer on ${placeOf(effect)} would run at another time`;
  }
  // Each class would wait for the other, and one of them see the other's fields unset.
  const cycle = useInitializing(model, staticCodeOf(target), owner, member);
  const ownCode = staticCodeOf(owner);
  const isNeededEarly =
    member.kind === "field" ? ownCode.length > 0 : cycle && callLeadingInto(model, ownCode, declaration);
  const back = member.kind === "field" ? useInitializing(model, [declaration], target) : undefined;
  const cause = (isNeededEarly && cycle) || back;
  return (
    cause &&
    `\`${owner.name}\` and \`${target.name}\` would be initialized in another order, which ${placeOf(cause)} depends on`
  );
}

/** The class and its superclasses, as far as they are in source. */
function initializedWith(symbol: ClassSymbol): ClassSymbol[] {
  return allSuperclasses(symbol).filter(
    (each) => each.declaration && (each === symbol || !isInterface(each)),
  );
}

function staticCodeOf(symbol: ClassSymbol): tree.Node[] {
  const body = bodyOfClass(symbol);
  return (body ? initializersOf(body, "static") : []).flatMap<tree.Node>((member) => {
    if (member.kind === "FieldDeclaration")
      return member.declarators
        .flatMap(({ initializer }) => initializer ?? [])
        .filter((each) => each.kind !== "Literal");
    return member.kind === "Initializer" ? member.body : member;
  });
}

/** Output, or state shared with another class. Of code that cannot be seen, a block is suspected. */
function visibleEffectOf(model: Model, symbol: ClassSymbol): tree.Node | undefined {
  const evident = initializationOf(model, symbol);
  return (
    sideEffectOf(evident) ??
    mutableReadOf(evident) ??
    staticCodeOf(symbol).find((node) => node.kind === "Block" && effectsOf(model, [node]).writes.has("heap"))
  );
}

/** The first name that makes the class initialize. */
function useInitializing(
  model: Model,
  code: readonly tree.Node[],
  owner: ClassSymbol,
  except?: unknown,
): tree.Node | undefined {
  return code
    .flatMap((node) => findAll(node, "Name", "FieldAccess", "MethodInvocation", "ClassInstanceCreation"))
    .find((node) => {
      const symbol = model.symbolOf(node);
      if (
        symbol === except ||
        (symbol.kind !== "field" && symbol.kind !== "method") ||
        symbol.owner !== owner
      )
        return false;
      return symbol.kind === "method" || constantValueOf(model, symbol) === undefined;
    });
}
