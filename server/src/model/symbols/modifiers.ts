import { memoized } from "../../syntax/memo.ts";
import type { ModifierKeyword, Modifiers } from "../../syntax/tree.ts";
import type { ModifierSet } from "./symbol.ts";

const bits = new Map<ModifierKeyword, number>();
const shared = new Map<number, ModifierSet>();

/** Equal sets are one object: there are few combinations and very many symbols. */
export function modifierSet(...keywords: (ModifierKeyword | false)[]): ModifierSet {
  const key = keywords.reduce((sum, keyword) => (keyword ? sum | memoized(bits, keyword, nextBit) : sum), 0);
  return memoized(shared, key, () => new Set(keywords.filter((keyword) => keyword !== false)));
}

function nextBit(): number {
  return 1 << bits.size;
}

export function keywordsOf(modifiers: Modifiers): ModifierKeyword[] {
  return modifiers.filter((modifier) => modifier.kind === "Modifier").map((modifier) => modifier.keyword);
}

export function accessOf(modifiers: ModifierSet): "public" | "protected" | "private" | false {
  return (["public", "protected", "private"] as const).find((keyword) => modifiers.has(keyword)) ?? false;
}
