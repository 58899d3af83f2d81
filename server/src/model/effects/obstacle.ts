import { lineNumberOf, textOf } from "../../syntax/nodes.ts";
import type { Node } from "../../syntax/tree.ts";

/** Why code cannot be moved, merged or dropped. */
export interface Obstacle {
  /** For the user: it names the cause and its line. */
  readonly reason: string;
  /** What is in the way. */
  readonly node: Node;
}

const LONGEST_QUOTE = 40;

export function quote(node: Node): string {
  const text = textOf(node)
    .replace(/\s*\n\s*\./g, ".")
    .replace(/\s+/g, " ")
    .replace(/;$/, "");
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}\``;
}

export function quoteWithLine(node: Node): string {
  return `${quote(node)} on line ${lineNumberOf(node)}`;
}

export function firstOf<T>(
  items: readonly T[],
  why: (item: T) => Obstacle | undefined,
): Obstacle | undefined {
  for (const item of items) {
    const obstacle = why(item);
    if (obstacle) return obstacle;
  }
  return undefined;
}
