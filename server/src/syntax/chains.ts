// `a + b + c`, `a.b().c()` and `else if` read as lists, but are trees as deep as they are long. Whatever goes up
// from each of their parts has to leap over them, or it takes the square of their length.
import { attached } from "./memo.ts";
import type { Node, NodeKind } from "./tree.ts";

export const CHAIN_KINDS: readonly NodeKind[] = ["Binary", "MethodInvocation", "FieldAccess", "IfStatement"];

/** Up to this length, climbing is quicker than remembering. */
const SHORT_CHAIN = 12;

const tops = attached<Node, Node>();

/** The outermost node of the chain that goes on from this one; the node itself if none does. */
export function topOfChain(node: Node): Node {
  let top = node;
  for (let length = 0; isLink(top); top = top.parent!) {
    if (++length > SHORT_CHAIN) return topOfLongChain(top);
  }
  return top;
}

function topOfLongChain(from: Node): Node {
  const climbed: Node[] = [];
  let node = from;
  for (; isLink(node) && !tops.has(node); node = node.parent!) climbed.push(node);
  const top = tops.get(node) ?? node;
  for (const link of climbed) tops.set(link, top);
  return top;
}

/** A chain is of expressions or of statements, never of both. */
function isLink(node: Node): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "Binary":
      return parent.left === node;
    case "MethodInvocation":
    case "FieldAccess":
      return parent.target === node;
    case "IfStatement":
      return parent.elseBranch === node;
    default:
      return false;
  }
}
