import type { Modifier, ModifierKeyword, Modifiers, Node } from "../syntax/tree.ts";
import { type FilePlan, Layer } from "./plan.ts";

export type Declaration = Extract<Node, { modifiers: Modifiers }>;
export type Visibility = "public" | "protected" | "package" | "private";

export const ACCESS_MODIFIERS: readonly ModifierKeyword[] = ["public", "protected", "private"];

/** The customary order (JLS 8.1.1, 8.3.1, 8.4.3, 9.4). */
const ORDER: readonly ModifierKeyword[] = [
  ...ACCESS_MODIFIERS,
  "abstract",
  "default",
  "static",
  "final",
  "sealed",
  "non-sealed",
  "transient",
  "volatile",
  "synchronized",
  "native",
  "strictfp",
];

/** `wanted` says of some keywords whether the declaration is to have them; the others stay as they are. */
export function changeModifiers(
  plan: FilePlan,
  declaration: Declaration,
  wanted: ReadonlyMap<ModifierKeyword, boolean>,
): void {
  const present = declaration.modifiers.filter((each): each is Modifier => each.kind === "Modifier");
  const last = declaration.modifiers.at(-1);
  const end = last ? (plan.file.tokenAfter(last.end)?.start ?? last.end) : declaration.start;
  for (const modifier of present) {
    if (wanted.get(modifier.keyword) === false) plan.replace(modifier, "", { isRemoval: true });
  }
  for (const [rank, keyword] of ORDER.entries()) {
    if (!wanted.get(keyword) || present.some((each) => each.keyword === keyword)) continue;
    const start = present.find((each) => ORDER.indexOf(each.keyword) > rank)?.start ?? end;
    const details = { anchor: declaration, layer: Layer.Prefix, isInward: true };
    plan.replace({ start, end: start }, `${keyword} `, details);
  }
}
