// A call on null fails before the body runs. The copy of a body fails only where it reaches for a member.
import { classNamed, code, type Content } from "../../../edit/code.ts";
import { effectsInContextOf } from "../../../model/effects/effects-of.ts";
import { localBehind } from "../../../model/effects/effects.ts";
import { barrierAbove } from "../../../model/effects/evaluation-order.ts";
import { canBeNull } from "../../../model/effects/nullness.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { isExhaustive } from "../../../model/flow/completion.ts";
import { jumpsLeaving } from "../../../model/flow/jumps.ts";
import { stepsOf } from "../../../model/flow/steps.ts";
import { accessOf } from "../../../model/flow/variables.ts";
import { isStatic } from "../../../model/symbols/symbol.ts";
import { withParentheses } from "../../../syntax/nodes.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, fileOf, findAll } from "../../../syntax/walk.ts";
import { memberUseOf } from "./callee.ts";
import type { Form } from "./form.ts";
import type { Site } from "./site.ts";

/** Whether the receiver may be null, and the body could then do something visible, or end, before it fails. */
export function needsNullCheck(site: Site, form: Form): boolean {
  if (site.locks || !mayBeOnNull(site)) return false;
  return new RunOnNull(site, form).sequence(site.pruning.statements, 0) !== "fails";
}

/** Whether a handler could see that the arguments were evaluated before the call failed. */
export function isNullAwaited(site: Site): boolean {
  return isNullCaught(site.call) && mayBeOnNull(site);
}

function mayBeOnNull({ model, callee, receiver }: Site): boolean {
  return !!receiver && !isStatic(callee.method) && canBeNull(model, receiver);
}

export function nullCheckOf({ edits, call }: Site, receiver: Content): Content {
  if (!edits.whyNoStatements(call))
    return code`${classNamed("java.util.Objects")}.requireNonNull(${receiver});`;
  edits.risk ??= `${quoteWithLine(call)} would fail later, or not at all, if its receiver is null`;
  return undefined;
}

/** Every path fails, with nothing to be seen before; or some go on like that; or one shows a difference. */
type Outcome = "fails" | "passes" | "shows";

const MAX_DEPTH = 200;

class RunOnNull {
  /** The nodes that fail once their operands are evaluated. */
  readonly #failing: readonly tree.Node[];
  readonly #isCallHandled: boolean;

  constructor(
    private readonly site: Site,
    form: Form,
  ) {
    this.#isCallHandled = isNullCaught(site.call) || handlersRound(site.call).length > 0;
    this.#failing = site.callee.selfUses.filter(form.isKept).flatMap((use): tree.Node[] => {
      if (isSelector(use)) return [use];
      const member = use.kind === "ClassInstanceCreation" ? use : memberUseOf(use);
      const symbol = member && site.model.symbolOf(member);
      if (!member || ((symbol?.kind === "field" || symbol?.kind === "method") && isStatic(symbol))) return [];
      // In `a.n = f()` the null is noticed only after `f()`.
      return [accessOf(member) === "write" ? (withParentheses(member).parent ?? member) : member];
    });
  }

  sequence(nodes: readonly tree.Node[], depth: number): Outcome {
    for (const node of nodes) {
      const outcome = this.#outcomeOf(node, depth + 1);
      if (outcome === "shows" || (outcome === "fails" && !this.#mayBeSkipped(node))) return outcome;
    }
    return "passes";
  }

  #mayBeSkipped(node: tree.Node): boolean {
    const barrier = barrierAbove(node);
    return !!barrier?.isConditional && this.site.pruning.isLive(stepsOf(barrier.node)[0]);
  }

  #outcomeOf(node: tree.Node, depth: number): Outcome {
    const { pruning } = this.site;
    if (!pruning.isLive(node)) return "passes";
    if (depth > MAX_DEPTH) return "shows";
    if (node.kind === "Block") return this.sequence(pruning.flattened(node.statements), depth);
    if (/^(?:IfStatement|Conditional|SwitchStatement|SwitchExpression)$/.test(node.kind))
      return this.#outcomeOfBranching(node, depth);
    if (!this.#failing.some((each) => contains(node, each))) return this.#ownOutcomeOf(node);
    if (node.kind === "TryStatement" && (node.finallyBlock || node.catches.some(catchesNull))) return "shows";
    const operands = this.sequence(stepsOf(node), depth);
    if (operands !== "passes") return operands;
    return this.#failing.includes(node) ? "fails" : this.#ownOutcomeOf(node);
  }

  #outcomeOfBranching(node: tree.Node, depth: number): Outcome {
    const { model, pruning } = this.site;
    const [test, ...branches] = stepsOf(node);
    const first = this.#outcomeOf(test, depth + 1);
    if (first !== "passes") return first;
    const sharesNext = (each: tree.Node): boolean =>
      each.kind === "SwitchCase" && each.statements.length === 0 && each !== branches.at(-1);
    const outcomes = branches
      .filter((each) => pruning.isLive(each) && !sharesNext(each))
      .map((each) => this.#outcomeOf(each, depth + 1));
    if (outcomes.includes("shows")) return "shows";
    const isOpen =
      node.kind === "IfStatement"
        ? !node.elseBranch
        : node.kind === "SwitchStatement" && !isExhaustive(model, node);
    return isOpen || outcomes.includes("passes") ? "passes" : "fails";
  }

  /** Where no handler is in sight, another exception ends the program as well as the null would have. */
  #ownOutcomeOf(node: tree.Node): Outcome {
    const { writes, synchronizes, exits } = effectsInContextOf(this.site.model, [node]);
    const isHandled = !!exits && (this.#isCallHandled || handlersRound(node).length > 0);
    const isVisible = !!synchronizes || [...writes.keys()].some((each) => !localBehind(each));
    if (isHandled || isVisible || jumpsLeaving([node]).length > 0) return "shows";
    return node.kind === "ThrowStatement" ? "fails" : "passes";
  }
}

/** Of a switch without `case null`. */
function isSelector(use: tree.Expression): boolean {
  const { parent } = use;
  if (parent?.kind !== "SwitchStatement" && parent?.kind !== "SwitchExpression") return false;
  return !parent.cases.some(({ labels }) =>
    labels.some((each) => each.kind === "Literal" && each.literalKind === "null"),
  );
}

/** Round the call, or by a narrow `catch` anywhere in its file, which may be a caller's. */
function isNullCaught(call: tree.Node): boolean {
  const isCaughtInFile = /catch\s*\([^)]*\b(?:NullPointer|Runtime)Exception\b/.test(fileOf(call).text);
  return isCaughtInFile || handlersRound(call).some(catchesNull);
}

function handlersRound(node: tree.Node): tree.CatchClause[] {
  return ancestorsOf(node).flatMap((each) =>
    each.kind === "TryStatement" && node.end <= each.body.end ? each.catches : [],
  );
}

function catchesNull({ parameter }: tree.CatchClause): boolean {
  return findAll(parameter, "ClassType").some(({ name }) =>
    /^(?:(?:NullPointer|Runtime)?Exception|Throwable)$/.test(name.text),
  );
}
