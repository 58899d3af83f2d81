// Where control goes next, as a node that is the same for all ways that lead to the same place.
import { isLoop } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import { jumpTarget } from "./completion.ts";
import { isJump, type Jump } from "./jumps.ts";

/** The method or lambda that is left, the loop's body whose turn ends, or the statement that runs next. */
export function destinationOf(jump: Jump): tree.Node | undefined {
  if (jump.kind === "ReturnStatement") return closest(jump, "Lambda", "MethodDeclaration");
  let target: tree.Node | undefined = jumpTarget(jump);
  if (!target || jump.kind === "YieldStatement") return target;
  if (jump.kind === "BreakStatement") return destinationAfter(target);
  while (target.kind === "LabeledStatement") target = target.body;
  return isLoop(target) ? target.body : undefined;
}

/** Where control goes when the statement completes normally. */
export function destinationAfter(statement: tree.Node): tree.Node | undefined {
  for (let node = statement; node.parent; node = node.parent) {
    const parent: tree.Node = node.parent;
    if (isLoop(parent)) return parent.body;
    if (parent.kind === "Lambda" || parent.kind === "MethodDeclaration" || parent.kind === "Initializer")
      return parent;
    // The end of a `finally` resumes whatever was under way; a jump out of it does not.
    if (parent.kind === "TryStatement" && node === parent.finallyBlock) return node;
    if (parent.kind === "SwitchExpression") return node;
    const next = nextInSequence(node, parent);
    if (!next) continue;
    const isBareJump = isJump(next) && !("expression" in next && next.expression);
    return isBareJump ? destinationOf(next) : next;
  }
  return undefined;
}

function nextInSequence(node: tree.Node, parent: tree.Node): tree.Node | undefined {
  const fallsThrough = parent.kind === "SwitchStatement" && node.kind === "SwitchCase" && !node.isRule;
  const sequence: readonly tree.Node[] =
    parent.kind === "Block" || parent.kind === "SwitchCase"
      ? parent.statements
      : fallsThrough
        ? parent.cases
        : [];
  return sequence[sequence.indexOf(node) + 1];
}
