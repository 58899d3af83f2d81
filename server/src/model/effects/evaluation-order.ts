// What runs, and what decides whether and how often, on the way from one place in a member to another.
import { isExpression, isLoop, lineNumberOf, skipParentheses } from "../../syntax/nodes.ts";
import { contains, overlaps } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, closest, walk } from "../../syntax/walk.ts";
import { isJump } from "../flow/jumps.ts";
import { stepsOf } from "../flow/steps.ts";
import { accessOf } from "../flow/variables.ts";
import { type Obstacle, quote } from "./obstacle.ts";

/** A step from a node into a child that does not simply run once, in the same circumstances, when the node does. */
export interface Barrier {
  /** "deferred" is the body of a lambda or a class. */
  readonly kind: "guard" | "loop" | "deferred" | "try" | "synchronized";
  readonly node: tree.Node;
  readonly child: tree.Node;
  /** Whether the child may not run at all. */
  readonly isConditional: boolean;
}

export function barrierAbove(child: tree.Node): Barrier | undefined {
  const node = child.parent;
  if (!node) return undefined;
  const unless = (isFree: boolean, kind: Barrier["kind"], isConditional = true): Barrier | undefined =>
    isFree ? undefined : { kind, node, child, isConditional };
  switch (node.kind) {
    case "Binary":
      return unless(child === node.left || (node.operator !== "&&" && node.operator !== "||"), "guard");
    case "Conditional":
    case "IfStatement":
      return unless(child === node.condition, "guard");
    case "SwitchStatement":
    case "SwitchExpression":
      return unless(child === node.selector, "guard");
    case "SwitchCase":
      return unless(!node.guard || child.start < node.separator.start, "guard");
    case "AssertStatement":
      return unless(false, "guard");
    case "WhileStatement":
      return unless(false, "loop", child !== node.condition);
    case "DoStatement":
      return unless(false, "loop", false);
    case "ForStatement":
      return unless(
        node.initializers.some((each) => each === child),
        "loop",
        child !== node.condition,
      );
    case "EnhancedForStatement":
      return unless(child === node.iterable, "loop");
    case "TryStatement":
      // Nothing is closed, caught or run afterwards if the first resource fails.
      if (child === node.resources.at(0) && node.catches.length === 0 && !node.finallyBlock) return undefined;
      return unless(false, "try", child.kind === "CatchClause");
    case "SynchronizedStatement":
      return unless(child === node.lock, "synchronized", false);
    case "Lambda":
    case "ClassBody":
      return unless(false, "deferred");
    default:
      return undefined;
  }
}

/** From the node up to the ancestor, which is left out. */
function pathUp(node: tree.Node, ancestor: tree.Node): tree.Node[] {
  const path: tree.Node[] = [];
  for (let at: tree.Node | undefined = node; at && at !== ancestor; at = at.parent) path.push(at);
  return path;
}

/** Innermost first. */
export function barriersBetween(node: tree.Node, ancestor: tree.Node): Barrier[] {
  return pathUp(node, ancestor).flatMap((child) => barrierAbove(child) ?? []);
}

/** For each block, how many of its statements earlier ways from the same place have led past. */
type Passed = Map<tree.Block, number>;

/** What may run from the start of the ancestor to the first start of the node, in that order. */
export function evaluatedBefore(node: tree.Node, ancestor: tree.Node, passed?: Passed): tree.Node[] {
  return pathUp(node, ancestor)
    .reverse()
    .flatMap((child) => siblingsBefore(child, passed));
}

function siblingsBefore(child: tree.Node, passed: Passed | undefined): readonly tree.Node[] {
  const { parent } = child;
  if (!parent) return [];
  if (passed && parent.kind === "Block") {
    const from = passed.get(parent) ?? 0;
    const to = Math.max(from, parent.statements.indexOf(child as tree.Statement));
    passed.set(parent, to);
    return parent.statements.slice(from, to);
  }
  const steps = stepsOf(parent);
  const before = steps.slice(0, Math.max(0, steps.indexOf(child)));
  switch (parent.kind) {
    case "IfStatement":
    case "Conditional":
      return before.slice(0, 1);
    case "SwitchStatement":
    case "SwitchExpression": {
      const lastClosed = before.findLastIndex((each) => each.kind === "SwitchCase" && !fallsThrough(each));
      return before.flatMap((each, index) =>
        each.kind === "SwitchCase" && index <= lastClosed ? (each.guard ?? []) : each,
      );
    }
    case "Assignment":
      // The variable of `a[i] = x` is not read: only `a` and `i` come first.
      return before.length > 0 && accessOf(parent.left) === "write"
        ? stepsOf(skipParentheses(parent.left))
        : before;
    default:
      return before;
  }
}

function fallsThrough({ isRule, statements }: tree.SwitchCase): boolean {
  const last = statements.at(-1);
  return !isRule && !(last && (isJump(last) || last.kind === "ThrowStatement"));
}

/** What may run from the end of the node to the end of its parent, the parent's own work included. */
function restOfParent(child: tree.Node): readonly tree.Node[] {
  const { parent } = child;
  if (!parent) return [];
  if (parent.kind === "Block" || parent.kind === "SwitchCase" || parent.kind === "LocalVariableDeclaration") {
    const steps = stepsOf(parent);
    return steps.slice(steps.indexOf(child) + 1);
  }
  const isLastStep = ["VariableDeclarator", "ExpressionStatement", "Parenthesized"].includes(parent.kind);
  return isLastStep || (parent.kind === "IfStatement" && child !== parent.condition) ? [] : [parent];
}

/** The way from one place to a later one. */
export interface Way {
  /** What may run before the second place is first reached. It may hold more than does. */
  readonly evaluated: readonly tree.Node[];
  /** What may run before it is reached again. */
  readonly repeated: readonly tree.Node[];
  /** The `new` expressions that are under way at the second place: their classes are initialized by then. */
  readonly creations: readonly tree.ClassInstanceCreation[];
  /** The barriers around the first place alone. */
  readonly left: readonly Barrier[];
  /** The barriers around the second place alone, innermost first. */
  readonly entered: readonly Barrier[];
}

export function commonAncestorOf(a: tree.Node, b: tree.Node): tree.Node {
  const around = new Set([a, ...ancestorsOf(a)]);
  return [b, ...ancestorsOf(b)].find((node) => around.has(node)) ?? a;
}

/** Whether `a` starts no later than `b`, in the order of evaluation. */
export function startsBefore(a: tree.Node, b: tree.Node): boolean {
  // Only a `for` runs its parts out of order, and the common ancestor may be thousands of levels up.
  if (!overlaps(a, b) && !closest(a, "ForStatement")) return a.start < b.start;
  const common = commonAncestorOf(a, b);
  if (common === a || common === b) return common === a;
  if (common.kind !== "ForStatement") return a.start < b.start;
  const [indexOfA, indexOfB] = [a, b].map((node) =>
    stepsOf(common).indexOf(pathUp(node, common).at(-1) ?? node),
  );
  return indexOfA < indexOfB;
}

/**
 * Gives the ways from one place to many, each without the statements that an earlier one held. A variable's
 * uses would otherwise take the square of their number.
 */
export function waysFrom(first: tree.Node, edge: "start" | "end"): (second: tree.Node) => Way {
  const passed: Passed = new Map();
  return (second) => wayBetween(first, edge, second, passed);
}

/** Each place in an `else if` or a sum has a way as long as the chain, so only up to so many are followed. */
export const MAX_WAYS = 100;

/** A way that covers those to all the places. It goes by whole statements, to the end of the last. */
export function wayThrough(first: tree.Node, edge: "start" | "end", places: readonly tree.Node[]): Way {
  const last = places.reduce((a, b) => (a.end > b.end ? a : b));
  const common = commonAncestorOf(first, last);
  const outermost = pathUp(last, common).at(-1) ?? last;
  // The way to the last place passes neither a loop's update nor the other cases of a switch.
  const isWhole =
    contains(first, last) || /^(?:ForStatement|SwitchStatement|SwitchExpression)$/.test(common.kind);
  const evaluated = isWhole ? [common] : [...wayBetween(first, edge, outermost).evaluated, outermost];
  const entered = places.flatMap((place) => changesOfSetting(place, first));
  return { evaluated, entered, repeated: [], creations: [], left: [] };
}

/** The lambdas, classes and locks that hold the place, but not all of `first`'s surroundings. */
function changesOfSetting(place: tree.Node, first: tree.Node): Barrier[] {
  const barriers: Barrier[] = [];
  const above = ({ parent }: tree.Node): tree.Node | undefined =>
    closest(parent, "Lambda", "ClassBody", "SynchronizedStatement");
  for (let node = above(place); node && (node === first || !contains(node, first)); node = above(node)) {
    const kind = node.kind === "SynchronizedStatement" ? "synchronized" : "deferred";
    barriers.push({ kind, node, child: place, isConditional: false });
  }
  return barriers;
}

/** From the start or the end of `first` to the start of `second`. */
export function wayBetween(first: tree.Node, edge: "start" | "end", second: tree.Node, passed?: Passed): Way {
  const common = commonAncestorOf(first, second);
  const up = pathUp(first, common);
  const top = up.pop();
  const down = pathUp(second, common);
  const turn = down.at(-1);
  let evaluated = top && turn ? [] : evaluatedBefore(second, common, passed);
  let entered = barriersBetween(second, common);
  if (top && turn) {
    const steps = common.kind === "Block" ? common.statements : stepsOf(common);
    const done = new Set<tree.Node>(steps.slice(0, steps.findIndex((step) => step === top) + 1));
    const beside = siblingsBefore(turn, passed).filter((node) => !done.has(node));
    const own = edge === "start" ? [first] : [];
    evaluated = [...own, ...up.flatMap(restOfParent), ...beside, ...evaluatedBefore(second, turn, passed)];
    // From a loop's test to its body is no further turn.
    if (isLoop(common) && barrierAbove(top)) {
      entered = entered.map((each) => (each.node === common ? { ...each, kind: "guard" } : each));
    }
  }
  const repeated = entered.filter(({ kind }) => kind === "loop").flatMap(({ node }) => repeatedPartsOf(node));
  const begun = common === first && common !== second ? [...down, common] : down;
  const creations = begun
    .slice(1)
    .filter((node) => node.kind === "ClassInstanceCreation")
    .filter(({ outer }) => !outer || !contains(outer, second));
  return { evaluated, repeated, creations, left: barriersBetween(first, common), entered };
}

function repeatedPartsOf(loop: tree.Node): readonly tree.Node[] {
  return loop.kind === "ForStatement" ? stepsOf(loop).slice(loop.initializers.length) : [loop];
}

/** Why the node does not run exactly once each time the ancestor does, exceptions and jumps aside. */
export function whyNotEvaluatedOnce(node: tree.Node, ancestor: tree.Node): Obstacle | undefined {
  const barrier = barriersBetween(node, ancestor).find(
    ({ kind, isConditional }) => isConditional || kind === "loop",
  );
  if (!barrier) return undefined;
  const how =
    barrier.kind === "loop"
      ? "runs on each turn of"
      : barrier.kind === "deferred"
        ? "runs later, in"
        : "depends on";
  return { reason: `${quote(node)} ${how} ${describeBarrier(barrier)}`, node: barrier.node };
}

/** "the null check on line 41" */
export function describeBarrier({ kind, node, child }: Barrier): string {
  const on = (what: string, at: tree.Node = node): string => `the ${what} on line ${lineNumberOf(at)}`;
  if (isLoop(node)) return on(kind === "loop" ? "loop" : "loop's test");
  switch (node.kind) {
    case "Binary":
      return on(nameOfTest(node.left), node.left);
    case "Conditional":
    case "IfStatement":
      return on(nameOfTest(node.condition), node.condition);
    case "TryStatement":
      if (child.kind === "CatchClause") return on("`catch`", child);
      return child === node.finallyBlock ? on("`finally`", child) : on("`try`");
    case "AssertStatement":
      return on("`assert`");
    case "SynchronizedStatement":
      return on("`synchronized` block");
    case "Lambda":
      return on("lambda");
    case "ClassBody":
      return on("class");
    default:
      return on(node.kind === "SwitchCase" ? "`when` guard" : "`switch`");
  }
}

function nameOfTest(condition: tree.Expression): string {
  let comparesNull = false;
  walk(condition, (node) => {
    comparesNull ||= node.kind === "Literal" && node.literalKind === "null" && node.parent?.kind === "Binary";
    return isExpression(node) && node.kind !== "Lambda";
  });
  return comparesNull ? "null check" : "condition";
}
