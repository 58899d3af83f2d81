import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { ClassSymbol } from "../symbols/symbol.ts";

/**
 * Whether the class's bodies are read for a use at the node. From outside `java.*` those packages count as a
 * library even where the workspace has their sources, in which every call leads to hundreds more.
 */
export function isSeenFrom(use: tree.Node, { declaration, packageName }: ClassSymbol): boolean {
  return !!declaration && (!packageName.startsWith("java.") || fileOf(use).packageName.startsWith("java."));
}
