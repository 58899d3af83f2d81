import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { jumpTarget, type LocalJump } from "./completion.ts";

export type Jump = LocalJump | tree.ReturnStatement;

export function isJump(node: tree.Node): node is Jump {
  const { kind } = node;
  return (
    kind === "BreakStatement" ||
    kind === "ContinueStatement" ||
    kind === "YieldStatement" ||
    kind === "ReturnStatement"
  );
}

/** Whether the jump, which lies within `root`, goes to a place outside it. */
export function leaves(jump: Jump, root: tree.Span): boolean {
  const target = jump.kind === "ReturnStatement" ? undefined : jumpTarget(jump);
  return !target || !contains(root, target);
}

/** The jumps that leave a range of statements, in source order. */
export function jumpsLeaving(nodes: readonly tree.Node[]): Jump[] {
  const jumps: Jump[] = [];
  for (const root of nodes) {
    walk(root, (node) => {
      if (isJump(node) && leaves(node, root)) jumps.push(node);
      return node.kind !== "Lambda" && node.kind !== "ClassBody";
    });
  }
  return jumps;
}
