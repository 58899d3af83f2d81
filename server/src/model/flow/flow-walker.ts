// Carries facts about variables along every path through a member's code, by the rules of JLS 16.
// Definite assignment and liveness differ only in what a read, a write and a declaration do to the facts.
import { isIncrementOrDecrement, isPattern, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { canCompleteNormally, constantCondition, isExhaustive, jumpTarget } from "./completion.ts";
import type { Jump } from "./jumps.ts";
import { stepsOf } from "./steps.ts";
import { accessOf } from "./variables.ts";

/** One bit a variable, set where the fact holds on every path. */
export interface Facts {
  /** Only a declaration clears it, so a loop's back edge has no bearing on it. */
  readonly assigned: bigint;
  readonly unassigned: bigint;
}

/** Where no path leads, everything holds. */
export const UNREACHED: Facts = { assigned: -1n, unassigned: -1n };

export function join(a: Facts, b: Facts): Facts {
  return { assigned: a.assigned & b.assigned, unassigned: a.unassigned & b.unassigned };
}

interface Branches {
  readonly whenTrue: Facts;
  readonly whenFalse: Facts;
}

/** A jump on its way to its target. A `yield` counts as two: one for each boolean result. */
export interface PendingJump {
  readonly kind: "break" | "continue" | "return" | "yieldTrue" | "yieldFalse";
  readonly target: tree.Node | undefined;
  facts: Facts;
}

export type Declaration = tree.VariableDeclarator | tree.Parameter | tree.TypePattern;
export type VariableName = tree.Name | tree.FieldAccess;

export abstract class FlowWalker {
  protected facts: Facts = { assigned: 0n, unassigned: 0n };
  /** The `unassigned` bits that were cleared since the innermost `try` began: a handler cannot rely on them. */
  protected clearedInTry = 0n;
  protected pending: PendingJump[] = [];

  constructor(protected readonly model: Model) {}

  protected abstract declare(declaration: Declaration): void;
  protected abstract initialize(declarator: tree.VariableDeclarator): void;
  protected abstract read(name: VariableName): void;
  protected abstract write(name: VariableName): void;
  protected abstract visitClassBody(body: tree.ClassBody): void;
  protected abstract enter(node: tree.Node): void;
  protected abstract leave(node: tree.Node): void;

  protected visit(root: tree.Node): void {
    const chain: tree.Node[] = [];
    let first = root;
    for (; isChainLink(first); first = stepsOf(first)[0]) {
      this.enter(first);
      chain.push(first);
    }
    this.enter(first);
    this.#visitParts(first);
    this.#complete(first);
    for (let link = chain.pop(); link; link = chain.pop()) {
      for (const step of stepsOf(link).slice(1)) this.visit(step);
      this.#complete(link);
    }
  }

  #visitParts(node: tree.Node): void {
    if (isBranching(node)) {
      const { whenTrue, whenFalse } = this.#branch(node);
      this.facts = join(whenTrue, whenFalse);
      return;
    }
    switch (node.kind) {
      case "VariableDeclarator":
        this.declare(node);
        if (node.initializer) this.visit(node.initializer);
        return;
      case "IfStatement":
        return this.#visitIf(node);
      case "AssertStatement":
        return this.#visitAssert(node);
      case "WhileStatement":
      case "DoStatement":
      case "ForStatement":
      case "EnhancedForStatement":
        return this.#visitLoop(node);
      case "SwitchStatement":
        return this.#visitSwitch(node);
      case "TryStatement":
        return this.#visitTry(node);
      case "YieldStatement":
        return this.#yield(node.expression, jumpTarget(node), node);
      case "Lambda":
        return this.#visitLambda(node);
      default:
        for (const step of stepsOf(node)) this.visit(step);
    }
  }

  /** What a node does once its operands are evaluated. */
  #complete(node: tree.Node): void {
    switch (node.kind) {
      case "Name":
      case "FieldAccess":
        if (accessOf(node) !== "write") this.read(node);
        break;
      case "Assignment":
        this.#assign(node.left);
        break;
      case "Unary":
        if (isIncrementOrDecrement(node)) this.#assign(node.operand);
        break;
      case "VariableDeclarator":
        if (node.initializer) this.initialize(node);
        break;
      case "Parameter":
      case "TypePattern":
        this.declare(node);
        break;
      case "ClassDeclaration":
      case "ClassInstanceCreation":
      case "EnumConstant":
        if (node.body) this.visitClassBody(node.body);
        break;
      case "LabeledStatement":
        this.#arrive("break", node);
        break;
      case "BreakStatement":
        this.jump("break", jumpTarget(node), node);
        break;
      case "ContinueStatement":
        this.jump("continue", jumpTarget(node), node);
        break;
      case "ReturnStatement":
        this.jump("return", undefined, node);
        break;
      case "ThrowStatement":
        this.facts = UNREACHED;
        break;
    }
    this.leave(node);
  }

  #assign(variable: tree.Expression): void {
    const inner = skipParentheses(variable);
    if (inner.kind === "Name" || inner.kind === "FieldAccess") this.write(inner);
  }

  protected jump(kind: PendingJump["kind"], target: tree.Node | undefined, _statement?: Jump): void {
    this.pending.push({ kind, target, facts: this.facts });
    this.facts = UNREACHED;
  }

  /** Takes the jumps that end here, and gives what holds on all of them. */
  protected take(kind: PendingJump["kind"], target: tree.Node | undefined): Facts {
    let facts = UNREACHED;
    this.pending = this.pending.filter((jump) => {
      const endsHere = jump.kind === kind && jump.target === target;
      if (endsHere) facts = join(facts, jump.facts);
      return !endsHere;
    });
    return facts;
  }

  #arrive(kind: PendingJump["kind"], target: tree.Node): void {
    this.facts = join(this.facts, this.take(kind, target));
  }

  #visitLambda(lambda: tree.Lambda): void {
    const { facts, pending, clearedInTry } = this;
    this.pending = [];
    this.facts = this.factsInLambda();
    this.visit(lambda.body);
    this.facts = facts;
    this.pending = pending;
    this.clearedInTry = clearedInTry;
  }

  protected factsInLambda(): Facts {
    return this.facts;
  }

  // Conditions (JLS 16.1)

  protected constantValueOf(condition: tree.Expression): boolean | undefined {
    return constantCondition(this.model, condition);
  }

  #test(condition: tree.Expression): Branches {
    if (!isBranching(condition)) {
      this.visit(condition);
      const value = this.constantValueOf(condition);
      return {
        whenTrue: value === false ? UNREACHED : this.facts,
        whenFalse: value === true ? UNREACHED : this.facts,
      };
    }
    this.enter(condition);
    return this.#leaveTest(condition, this.#branch(condition));
  }

  #leaveTest(condition: tree.Expression, { whenTrue, whenFalse }: Branches): Branches {
    const joined = join(whenTrue, whenFalse);
    this.facts = joined;
    this.leave(condition);
    return this.facts === joined ? { whenTrue, whenFalse } : { whenTrue: this.facts, whenFalse: this.facts };
  }

  #testFrom(facts: Facts, condition: tree.Expression): Branches {
    this.facts = facts;
    return this.#test(condition);
  }

  #branch(node: tree.Node): Branches {
    switch (node.kind) {
      case "Binary":
        return this.#branchLogical(node);
      case "Unary": {
        const { whenTrue, whenFalse } = this.#test(node.operand);
        return { whenTrue: whenFalse, whenFalse: whenTrue };
      }
      case "Conditional": {
        const condition = this.#test(node.condition);
        const first = this.#testFrom(condition.whenTrue, node.whenTrue);
        const second = this.#testFrom(condition.whenFalse, node.whenFalse);
        return {
          whenTrue: join(first.whenTrue, second.whenTrue),
          whenFalse: join(first.whenFalse, second.whenFalse),
        };
      }
      case "SwitchExpression":
        this.#visitSwitch(node);
        return { whenTrue: this.take("yieldTrue", node), whenFalse: this.take("yieldFalse", node) };
      default:
        return this.#test((node as tree.Parenthesized).expression);
    }
  }

  #branchLogical(root: tree.Binary): Branches {
    const chain = [root];
    let first = root.left;
    for (; first.kind === "Binary" && isBranching(first); first = first.left) {
      this.enter(first);
      chain.push(first);
    }
    let result = this.#test(first);
    for (const link of chain.reverse()) {
      const isAnd = link.operator === "&&";
      const right = this.#testFrom(isAnd ? result.whenTrue : result.whenFalse, link.right);
      result = {
        whenTrue: isAnd ? right.whenTrue : join(result.whenTrue, right.whenTrue),
        whenFalse: isAnd ? join(result.whenFalse, right.whenFalse) : right.whenFalse,
      };
      if (link !== root) result = this.#leaveTest(link, result);
    }
    return result;
  }

  #yield(result: tree.Expression, target: tree.Node | undefined, statement?: Jump): void {
    const { whenTrue, whenFalse } = this.#test(result);
    this.facts = whenTrue;
    this.jump("yieldTrue", target, statement);
    this.facts = whenFalse;
    this.jump("yieldFalse", target, statement);
  }

  // Statements (JLS 16.2)

  #visitFrom(facts: Facts, node: tree.Node | undefined): Facts {
    this.facts = facts;
    if (node) this.visit(node);
    return this.facts;
  }

  #visitIf(statement: tree.IfStatement): void {
    const { whenTrue, whenFalse } = this.#test(statement.condition);
    const afterThen = this.#visitFrom(whenTrue, statement.thenBranch);
    this.facts = join(afterThen, this.#visitFrom(whenFalse, statement.elseBranch));
  }

  #visitAssert(statement: tree.AssertStatement): void {
    const whenDisabled = this.facts;
    const { whenTrue, whenFalse } = this.#test(statement.condition);
    this.#visitFrom(whenFalse, statement.detail);
    this.facts = join(whenDisabled, whenTrue);
  }

  #visitLoop(loop: tree.Loop): void {
    if (loop.kind === "ForStatement") for (const initializer of loop.initializers) this.visit(initializer);
    if (loop.kind === "EnhancedForStatement") this.visit(loop.iterable);
    const entry = this.facts;
    let exit = this.#visitTurn(loop);
    // A second turn is enough: it starts from all that the first could clear.
    if ((entry.unassigned & ~this.facts.unassigned) !== 0n) {
      this.facts = { assigned: entry.assigned, unassigned: entry.unassigned & this.facts.unassigned };
      exit = this.#visitTurn(loop);
    }
    this.facts = join(exit, this.take("break", loop));
  }

  /** Ends on the back edge, and gives the facts with which the loop's test ends the loop. */
  #visitTurn(loop: tree.Loop): Facts {
    let exit = UNREACHED;
    const test = (condition: tree.Expression): void => {
      ({ whenTrue: this.facts, whenFalse: exit } = this.#test(condition));
    };
    if (loop.kind === "EnhancedForStatement") {
      exit = this.facts;
      this.visit(loop.variable);
    } else if (loop.kind !== "DoStatement" && loop.condition) test(loop.condition);
    this.visit(loop.body);
    this.#arrive("continue", loop);
    if (loop.kind === "DoStatement") test(loop.condition);
    if (loop.kind === "ForStatement") for (const update of loop.updates) this.visit(update);
    return exit;
  }

  #visitSwitch(node: tree.SwitchStatement | tree.SwitchExpression): void {
    this.visit(node.selector);
    let selected = this.facts;
    this.facts = UNREACHED;
    for (const each of node.cases) {
      const fallingThrough = this.facts;
      this.facts = selected;
      for (const label of each.labels) if (isPattern(label)) this.visit(label);
      if (each.guard) this.facts = this.#test(each.guard).whenTrue;
      this.facts = join(this.facts, fallingThrough);
      this.#visitCaseBody(each, node);
      selected = this.#withDeclarationsOf(each, selected);
    }
    if (node.kind === "SwitchExpression") return;
    if (!isExhaustive(this.model, node)) this.facts = join(this.facts, selected);
    this.#arrive("break", node);
  }

  #visitCaseBody(each: tree.SwitchCase, node: tree.SwitchStatement | tree.SwitchExpression): void {
    const [first] = each.statements;
    if (each.isRule && node.kind === "SwitchExpression" && first.kind === "ExpressionStatement") {
      this.enter(first);
      this.#yield(first.expression, node);
      this.leave(first);
    } else for (const statement of each.statements) this.visit(statement);
    if (each.isRule) this.jump("break", node);
  }

  /** A group's locals are in scope in later groups, which skip their initializers. */
  #withDeclarationsOf(group: tree.SwitchCase, selected: Facts): Facts {
    const afterGroup = this.facts;
    this.facts = selected;
    for (const statement of group.statements) {
      if (statement.kind !== "LocalVariableDeclaration") continue;
      for (const declarator of statement.declarators) this.declare(declarator);
    }
    const declared = this.facts;
    this.facts = afterGroup;
    return declared;
  }

  #visitTry(statement: tree.TryStatement): void {
    const { facts: entry, pending, clearedInTry } = this;
    const afterAnyPart = (): Facts => ({ ...entry, unassigned: entry.unassigned & ~this.clearedInTry });
    this.pending = [];
    this.clearedInTry = 0n;
    for (const resource of statement.resources) this.visit(resource);
    this.visit(statement.body);
    let end = this.facts;
    const caught = afterAnyPart();
    for (const clause of statement.catches) end = join(end, this.#visitFrom(caught, clause));
    this.facts = end;
    const jumps = this.pending;
    this.pending = pending;
    const { finallyBlock } = statement;
    if (finallyBlock) this.visitFinally(finallyBlock, afterAnyPart(), jumps);
    if (!finallyBlock || canCompleteNormally(this.model, finallyBlock)) this.pending.push(...jumps);
    this.clearedInTry |= clearedInTry;
  }

  /** Applies the block to the current facts and to those of the jumps that pass through it. */
  protected abstract visitFinally(
    block: tree.Block,
    afterAnyPart: Facts,
    jumps: readonly PendingJump[],
  ): void;
}

/** Whether more may be known after the expression when it is true, or false, than otherwise. */
function isBranching(node: tree.Node): boolean {
  switch (node.kind) {
    case "Binary":
      return node.operator === "&&" || node.operator === "||";
    case "Unary":
      return node.operator === "!";
    default:
      return node.kind === "Conditional" || node.kind === "SwitchExpression" || node.kind === "Parenthesized";
  }
}

/** The kinds that nest without limit on their left. */
function isChainLink(node: tree.Node): boolean {
  if (node.kind === "Binary") return !isBranching(node);
  return node.kind === "FieldAccess" || (node.kind === "MethodInvocation" && !!node.target);
}
