// Whether every way to a place passes a node, or passes a test with a given outcome.
import { isLoop, withParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import { canCompleteNormally } from "../flow/completion.ts";
import { usesOf } from "../flow/variables.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import { barrierAbove, barriersBetween } from "./evaluation-order.ts";

/** Whether the node has surely completed normally when `place` starts. */
export function hasRunAt(node: tree.Node, place: tree.Node): boolean {
  if (node.end > place.start) return false;
  for (let child = node; child.parent; child = child.parent) {
    const barrier = barrierAbove(child);
    const { parent } = child;
    const isTest = isLoop(parent) && barrier?.isConditional === false && parent.kind !== "DoStatement";
    if (barrier && !isTest && barrier.kind !== "synchronized") return false;
    if (contains(parent, place)) return true;
    if (parent.kind === "LabeledStatement") return false;
  }
  return false;
}

/** Whether the test has surely given this outcome when `place` starts. */
export function hasOutcomeAt(
  model: Model,
  test: tree.Expression,
  outcome: boolean,
  place: tree.Node,
): boolean {
  let value = outcome;
  for (let child: tree.Node = test; child.parent; child = child.parent) {
    const parent: tree.Node = child.parent;
    switch (parent.kind) {
      case "Parenthesized":
        break;
      case "Unary":
        value = !value;
        break;
      case "Binary":
        if (parent.operator !== (value ? "&&" : "||")) return false;
        if (child === parent.left && contains(parent.right, place)) return true;
        break;
      case "Conditional":
        return child === parent.condition && contains(value ? parent.whenTrue : parent.whenFalse, place);
      case "WhileStatement":
      case "ForStatement":
        return value && contains(parent.body, place);
      case "IfStatement": {
        const [taken, other] = value
          ? [parent.thenBranch, parent.elseBranch]
          : [parent.elseBranch, parent.thenBranch];
        if (taken && contains(taken, place)) return true;
        return !!other && hasRunAt(parent, place) && !canCompleteNormally(model, other);
      }
      default:
        return false;
    }
  }
  return false;
}

/** Whether a local still has, at `place`, the value that it had at the end of `since`. */
export function isUnchangedSince(
  model: Model,
  variable: LocalSymbol,
  since: tree.Node,
  place: tree.Node,
): boolean {
  const isInTurnOf = (loop: tree.Node): boolean => barriersBetween(since, loop).at(-1)?.node === loop;
  const isInUpdateOf = (loop: tree.Node, node: tree.Node): boolean =>
    loop.kind === "ForStatement" && loop.updates.some((update) => contains(update, node));
  // A loop that comes round to the place without passing `since` brings its later writes along.
  const loops = ancestorsOf(place).filter(isLoop);
  const carrying = loops.filter(
    (loop) => !contains(loop, since) || !isInTurnOf(loop) || isInUpdateOf(loop, place),
  );
  const horizon = carrying.at(-1)?.end ?? place.start;
  const comesAfter = (write: tree.Node): boolean =>
    carrying.length === 0 && loops.some((loop) => isInUpdateOf(loop, write));
  // In `node = node.next` the write stands before the use, but comes after it.
  const follows = (write: tree.Expression): boolean => {
    const { parent = write } = withParentheses(write);
    return write.start >= since.end || (parent !== since && contains(parent, since) && parent.end <= horizon);
  };
  return !usesOf(model, variable).some(
    ({ node, access }) => access !== "read" && follows(node) && node.start < horizon && !comesAfter(node),
  );
}
