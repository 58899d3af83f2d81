// Whether an expression that may throw is still evaluated in time on every path, though no one use is on all.
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import { stepsOf } from "../flow/steps.ts";
import type { Model } from "../model.ts";
import { conflictBetween } from "./conflicts.ts";
import { whyNotPass } from "./crossing.ts";
import type { Effects } from "./effects.ts";
import { barrierAbove } from "./evaluation-order.ts";
import { effectsBeforeArguments } from "./initialization.ts";

/** "pending": some path has met no use yet, but nor anything that the expression has to come before. */
type Outcome = "evaluated" | "pending" | "tooLate";

const MAX_DEPTH = 100;

/** `expression` is the initializer of a declaration in a block, and has no side effects. */
export function isUsedOnEveryPath(
  model: Model,
  expression: tree.Expression,
  effects: Effects,
  uses: readonly tree.Node[],
): boolean {
  const declaration = closest(expression, "LocalVariableDeclaration");
  const block = declaration?.parent;
  if (declaration?.declarators.at(-1)?.initializer !== expression || block?.kind !== "Block") return false;

  const cross = (node: tree.Node): Outcome =>
    whyNotPass(model, expression, effects, node) ? "tooLate" : "pending";
  const sequence = (nodes: readonly tree.Node[], depth: number): Outcome => {
    for (const node of nodes) {
      const outcome = barrierAbove(node) ? "tooLate" : follow(node, depth);
      if (outcome !== "pending") return outcome;
    }
    return "pending";
  };
  const choice = (test: tree.Node, branches: (tree.Node | undefined)[], depth: number): Outcome => {
    const first = follow(test, depth);
    if (first !== "pending") return first;
    const outcomes = branches.map((branch) => (branch ? follow(branch, depth) : "pending"));
    return outcomes.includes("tooLate") ? "tooLate" : outcomes.includes("pending") ? "pending" : "evaluated";
  };
  const follow = (node: tree.Node, depth: number): Outcome => {
    if (uses.includes(node)) return "evaluated";
    if (!uses.some((use) => contains(node, use))) return cross(node);
    if (depth > MAX_DEPTH) return "tooLate";
    if (node.kind === "Block") return sequence(node.statements, depth + 1);
    if (node.kind === "IfStatement")
      return choice(node.condition, [node.thenBranch, node.elseBranch], depth + 1);
    const outcome = followOperands(node, depth + 1);
    return outcome === "pending" ? cross(node) : outcome;
  };
  const followOperands = (node: tree.Node, depth: number): Outcome => {
    if (node.kind === "Conditional") return choice(node.condition, [node.whenTrue, node.whenFalse], depth);
    if (node.kind === "Binary" && (node.operator === "&&" || node.operator === "||"))
      return choice(node.left, [node.right, undefined], depth);
    const initialization = node.kind === "ClassInstanceCreation" && effectsBeforeArguments(model, node);
    if (initialization && conflictBetween(model, effects, initialization)) return "tooLate";
    return node.kind === "Lambda" ? "tooLate" : sequence(stepsOf(node), depth);
  };
  return sequence(block.statements.slice(block.statements.indexOf(declaration) + 1), 0) === "evaluated";
}
