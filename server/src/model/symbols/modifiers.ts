import type { ModifierKeyword, Modifiers } from "../../syntax/tree.ts";
import type { ModifierSet } from "./symbol.ts";

const shared = new Map<string, ModifierSet>();

/** Equal sets are one object: there are few combinations and very many symbols. */
export function modifierSet(...keywords: (ModifierKeyword | false)[]): ModifierSet {
  const present = keywords.filter((keyword) => keyword !== false);
  const key = present.join();
  let set = shared.get(key);
  if (!set) shared.set(key, (set = new Set(present)));
  return set;
}

export function keywordsOf(modifiers: Modifiers): ModifierKeyword[] {
  return modifiers.filter((modifier) => modifier.kind === "Modifier").map((modifier) => modifier.keyword);
}

export function accessOf(modifiers: ModifierSet): "public" | "protected" | "private" | false {
  return (["public", "protected", "private"] as const).find((keyword) => modifiers.has(keyword)) ?? false;
}
