// Whether the value that a local has at some point can be read later.
import { isLoop, withParentheses } from "../../syntax/nodes.ts";
import { contains, spanning } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol } from "../symbols/symbol.ts";
import {
  type Declaration,
  type Facts,
  FlowWalker,
  join,
  type PendingJump,
  UNREACHED,
  type VariableName,
} from "./flow-walker.ts";
import { type Jump, leaves } from "./jumps.ts";
import { isCompactConstructor } from "./members.ts";
import { walkSteps } from "./steps.ts";
import { homeOf, usesOf } from "./variables.ts";

/** Whether the local's value when control leaves the range, by its end or by a jump, may be read. */
export function isLiveAfter(model: Model, local: LocalSymbol, nodes: readonly tree.Node[]): boolean {
  return new ValueTracker(model, local, nodes, "exit").isRead();
}

/** Whether the range may read the value that the local has when the range begins. */
export function isLiveBefore(model: Model, local: LocalSymbol, nodes: readonly tree.Node[]): boolean {
  return new ValueTracker(model, local, nodes, "entry").isRead();
}

/** Whether a `catch` or `finally` around the range, or code after it, may read the local if the range throws. */
export function isLiveOnThrow(model: Model, local: LocalSymbol, nodes: readonly tree.Node[]): boolean {
  const isInTry = nodes.length > 0 && ancestorsOf(nodes[0]).some((node) => node.kind === "TryStatement");
  return isInTry && new ValueTracker(model, local, nodes, "throw").isRead();
}

/** Whether the range may assign the local and then throw to code that reads it. */
export function isWriteSeenByHandler(model: Model, local: LocalSymbol, nodes: readonly tree.Node[]): boolean {
  const write = usesOf(model, local).find(
    (use) => use.access !== "read" && nodes.some((root) => contains(root, use.node)),
  );
  if (!write) return false;
  const assignment = withParentheses(write.node).parent ?? write.node;
  return mayThrowAfter(assignment, nodes) && isLiveOnThrow(model, local, nodes);
}

const NEVER_THROWING: ReadonlySet<tree.NodeKind> = new Set([
  "Block",
  "BreakStatement",
  "ContinueStatement",
  "EmptyStatement",
  "ExpressionStatement",
  "Literal",
]);

function mayThrowAfter(assignment: tree.Node, nodes: readonly tree.Node[]): boolean {
  const around = ancestorsOf(assignment).filter((node) => nodes.some((root) => contains(root, node)));
  if (around.some((node) => isLoop(node) || node.kind === "TryStatement")) return true;
  let isAfter = false;
  let mayThrow = false;
  for (const root of nodes) {
    walkSteps(root, (node) => {
      const isOver = node.kind === "IfStatement" && around.includes(node);
      mayThrow ||= isAfter && !isOver && !NEVER_THROWING.has(node.kind);
      isAfter ||= node === assignment;
    });
  }
  return mayThrow;
}

/** The one bit in use says that the local is surely not assigned the value that is being followed. */
const HOLDS_VALUE: Facts = { assigned: 0n, unassigned: 0n };
const HOLDS_OTHER: Facts = { assigned: 0n, unassigned: 1n };

class ValueTracker extends FlowWalker {
  readonly #uses: ReadonlySet<tree.Node>;
  #isRead = false;

  constructor(
    model: Model,
    private readonly local: LocalSymbol,
    private readonly nodes: readonly tree.Node[],
    /** The point of the range at which the value is taken. */
    private readonly from: "entry" | "exit" | "throw",
  ) {
    super(model);
    this.#uses = new Set(usesOf(model, local).map((use) => use.node));
  }

  isRead(): boolean {
    const home = homeOf(this.local);
    const code = home?.kind === "MethodDeclaration" ? home.body : home;
    if (!home || !code || this.nodes.length === 0) return false;
    this.facts = HOLDS_OTHER;
    this.visit(code);
    const isStoredInField = isCompactConstructor(home) && !contains(home, this.local.declaration);
    return this.#isRead || (isStoredInField && this.from !== "entry" && this.#mayHoldValue());
  }

  get #range(): tree.Span {
    return spanning(this.nodes[0], this.nodes[this.nodes.length - 1]);
  }

  #mayHoldValue(): boolean {
    return (this.facts.unassigned & 1n) === 0n;
  }

  #takeValue(): void {
    if (this.facts.assigned !== UNREACHED.assigned) this.facts = HOLDS_VALUE;
  }

  #overwrite(): void {
    if (this.#mayHoldValue()) this.facts = HOLDS_OTHER;
  }

  protected enter(node: tree.Node): void {
    if (this.from === "entry" && node === this.nodes[0]) this.facts = HOLDS_VALUE;
    // Whatever starts with the value may throw with it.
    if (this.#mayHoldValue()) this.clearedInTry = 1n;
  }

  protected leave(node: tree.Node): void {
    if (node !== this.nodes.at(-1)) return;
    if (this.from === "entry") return this.#overwrite();
    if (this.from === "exit") this.#takeValue();
    this.clearedInTry = 1n;
  }

  protected override jump(kind: PendingJump["kind"], target: tree.Node | undefined, statement?: Jump): void {
    const leavesRange = statement && contains(this.#range, statement) && leaves(statement, this.#range);
    if (leavesRange && this.from === "exit") this.#takeValue();
    super.jump(kind, target);
  }

  protected declare(declaration: Declaration): void {
    if (declaration === this.local.declaration) this.#overwrite();
  }

  protected initialize(): void {}

  protected read(name: VariableName): void {
    const counts = this.#uses.has(name) && (this.from !== "entry" || contains(this.#range, name));
    if (counts && this.#mayHoldValue()) this.#isRead = true;
  }

  protected write(name: VariableName): void {
    if (this.#uses.has(name)) this.#overwrite();
  }

  protected visitClassBody(body: tree.ClassBody): void {
    // A range in a class that captures the local begins with the captured value.
    if (this.from === "entry" && contains(body, this.#range)) this.facts = HOLDS_VALUE;
    for (const use of usesOf(this.model, this.local)) if (contains(body, use.node)) this.read(use.node);
  }

  /** Code under `if (DEBUG)` has to stay right when the constant is changed. */
  protected override constantValueOf(condition: tree.Expression): boolean | undefined {
    return condition.parent && isLoop(condition.parent) ? super.constantValueOf(condition) : undefined;
  }

  protected visitFinally(block: tree.Block, afterAnyPart: Facts, jumps: readonly PendingJump[]): void {
    const results = new Map<string, Facts>();
    const through = (facts: Facts): Facts => {
      const key = `${facts.assigned} ${facts.unassigned}`;
      if (!results.has(key)) {
        this.facts = facts;
        this.visit(block);
        results.set(key, this.facts);
      }
      return results.get(key) ?? facts;
    };
    const completed = this.facts;
    through(join(afterAnyPart, completed));
    for (const jump of jumps) jump.facts = through(jump.facts);
    this.facts = through(completed);
  }
}
