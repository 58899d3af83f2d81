// A body without what its settled conditions make pointless: `if (false)`, `true && x`, `true ? a : b`.
// Text is only cut out, so that what remains keeps its layout, and reads right when it is negated.
import { type FileSpan, spanOf, type Substitution } from "../../../edit/code.ts";
import { endOfTrailingComments, extentOf, insideOf, spaceBefore, trimmed } from "../../../edit/extent.ts";
import { needsParentheses } from "../../../edit/parentheses.ts";
import { whyConstantMatters } from "../../../edit/stand-in/constness.ts";
import { isBraceless } from "../../../edit/statements.ts";
import { whyNotDrop } from "../../../model/effects/motion.ts";
import { resultExpressionsOf, returnStatementsOf } from "../../../model/expressions/results.ts";
import { canAllCompleteNormally, canCompleteNormally } from "../../../model/flow/completion.ts";
import type { Model } from "../../../model/model.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { skipParentheses, withParentheses } from "../../../syntax/nodes.ts";
import type { SourceFile } from "../../../syntax/source-file.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, fileOf } from "../../../syntax/walk.ts";
import type { SettledCondition } from "./settled.ts";

/** Where a value is only handed on, so that no negation of a condition reaches it. */
const TAKES_A_VALUE =
  /^(?:VariableDeclarator|Assignment|MethodInvocation|ClassInstanceCreation|ReturnStatement|Lambda)$/;

export class Pruning {
  readonly #file: SourceFile;
  readonly #cuts: FileSpan[] = [];
  readonly #literals = new Map<tree.Expression, string>();
  /** The operand that takes an expression's place, and the statements that take that of an `if` in a list. */
  readonly #survivors = new Map<tree.Expression, tree.Expression>();
  readonly #parts = new Map<tree.Statement, readonly tree.Statement[]>();

  constructor(
    private readonly model: Model,
    private readonly body: tree.Block,
    conditions: readonly SettledCondition[],
    isResultDiscarded: boolean,
  ) {
    this.#file = fileOf(body);
    for (const [condition, value] of conditions) if (this.isLive(condition)) this.#settle(condition, value);
    for (const node of this.#survivors.keys()) this.#cutParentheses(withParentheses(node));
    if (isResultDiscarded) this.#cutIdleEnd();
  }

  get substitutions(): Substitution[] {
    return [...this.#cuts.map((cut): Substitution => [cut, ""]), ...this.#literals];
  }

  get cutsComments(): boolean {
    return this.substitutions.some(([source]) => this.#file.commentsIn(source).length > 0);
  }

  /** The body's own statements. */
  get statements(): readonly tree.Statement[] {
    return this.flattened(this.body.statements);
  }

  readonly isLive = (node: tree.Span): boolean =>
    !this.#cuts.some((cut) => contains(cut, node)) &&
    ![...this.#literals.keys()].some((each) => each !== node && contains(each, node));

  flattened(statements: readonly tree.Statement[]): readonly tree.Statement[] {
    return statements.filter(this.isLive).flatMap((each) => {
      const parts = this.#parts.get(each);
      return parts ? this.flattened(parts) : each;
    });
  }

  remainderOf(expression: tree.Expression): tree.Expression {
    const survivor = this.#survivors.get(skipParentheses(expression));
    return survivor ? this.remainderOf(survivor) : expression;
  }

  becomesLiteral(expression: tree.Expression): boolean {
    return this.#literals.has(expression);
  }

  canCompleteNormally(statement: tree.Statement): boolean {
    const statements = statement.kind === "Block" ? this.flattened(statement.statements) : [statement];
    return canAllCompleteNormally(this.model, statements);
  }

  /** The expression of which the operand is all that remains. */
  wholeOf(operand: tree.Expression): tree.Expression | undefined {
    const whole = operand.parent as tree.Expression;
    return this.#survivors.get(whole) === operand ? whole : undefined;
  }

  isBraceless(statement: tree.Statement): boolean {
    return isBraceless(statement) && !this.#parts.has(statement.parent as tree.Statement);
  }

  /** Without the white space, the cuts and the other spans at its ends. */
  trimmed(span: tree.Span, ...others: tree.Span[]): FileSpan {
    const { start, end } = trimmed(this.#file, span);
    const gone = start < end ? [...this.#cuts, ...others].map((each) => trimmed(this.#file, each)) : [];
    const first = gone.find((each) => each.start <= start && start < each.end);
    if (first) return this.trimmed({ start: Math.min(first.end, end), end }, ...others);
    const last = gone.find((each) => each.start < end && end <= each.end);
    return last ? this.trimmed({ start, end: last.start }, ...others) : { file: this.#file, start, end };
  }

  /** Where the white space before a statement starts, as far as it is not cut. */
  startOfSpaceBefore({ start }: tree.Span): number {
    return this.#cuts.some(({ end }) => end === start) ? start : spaceBefore(this.#file.text, start).start;
  }

  #settle(condition: tree.Expression, value: boolean): void {
    const { parent } = condition;
    if (parent?.kind === "IfStatement") {
      this.#settleIf(parent, value ? parent.thenBranch : parent.elseBranch);
    } else if (parent?.kind === "Conditional" && parent.condition === condition) {
      if (this.#mayBeConstant(parent)) this.#reduce(parent, value ? parent.whenTrue : parent.whenFalse);
    } else if (parent?.kind === "Binary" && parent.operator === (value ? "&&" : "||")) {
      const other = parent.left === condition ? parent.right : parent.left;
      if (this.model.constantOf(other) === undefined || this.#mayBeConstant(parent))
        this.#reduce(parent, other);
    } else if (parent && TAKES_A_VALUE.test(parent.kind) && condition.kind !== "Name") {
      if (this.#mayBeConstant(condition)) this.#literals.set(condition, String(value));
    }
  }

  #mayBeConstant(node: tree.Expression): boolean {
    return !whyConstantMatters(this.model, { node: withParentheses(node), isReplaced: () => true });
  }

  #reduce(whole: tree.Expression, survivor: tree.Expression): void {
    // Only between `?` and `:` does an assignment stand without parentheses.
    if (survivor.kind === "Assignment") return;
    const { model } = this;
    const inner = skipParentheses(survivor);
    const isAlike =
      (inner.kind === "Conditional" || !model.isPolyExpression(inner)) &&
      isSameType(model.standaloneTypeOf(inner), model.standaloneTypeOf(whole));
    const isNull = model.typeOf(inner).kind === "null";
    if (!isAlike && !this.#convertsOnlyToTarget(whole) && !(isNull && this.#hasTypeOfOtherBranch(whole)))
      return;
    this.#survivors.set(whole, survivor);
    this.#keepOnly(whole, survivor);
  }

  #hasTypeOfOtherBranch(whole: tree.Expression): boolean {
    const { model } = this;
    const place = withParentheses(whole);
    const { parent } = place;
    if (parent?.kind !== "Conditional" || place === parent.condition || this.#survivors.has(parent))
      return false;
    const other = skipParentheses(place === parent.whenTrue ? parent.whenFalse : parent.whenTrue);
    return (
      other.kind !== "Conditional" && isSameType(model.standaloneTypeOf(other), model.standaloneTypeOf(whole))
    );
  }

  /** Whether a conditional does to its operand what the variable or the method's result would do anyway. */
  #convertsOnlyToTarget(whole: tree.Expression): boolean {
    const { model } = this;
    const place = withParentheses(whole);
    const { parent } = place;
    const isAssigned =
      parent?.kind === "VariableDeclarator" ||
      (parent?.kind === "Assignment" && parent.operator === "=") ||
      this.#returns().some((each) => each === parent);
    const target = whole.kind === "Conditional" && isAssigned ? model.targetTypeOf(place) : undefined;
    return !!target && (model.isPolyExpression(whole) || isSameType(target, model.typeOf(whole)));
  }

  /** All pairs round what remains, or all but one. */
  #cutParentheses(place: tree.Expression): void {
    if (this.wholeOf(place)) return;
    const pairs: tree.Span[] = [];
    let core = place;
    for (let next: tree.Expression | undefined = place; next;) {
      core = next;
      if (core.kind === "Parenthesized") pairs.push(core);
      next = core.kind === "Parenthesized" ? core.expression : this.#survivors.get(core);
    }
    const { text } = this.#file;
    const wouldGlue = /[\w$]/.test(text[place.start - 1]) || /[+-]/.test(text[core.start]);
    for (const { start, end } of pairs.slice(wouldGlue || needsParentheses(core, place) ? 1 : 0)) {
      this.#cut(start, start + 1);
      this.#cut(end - 1, end);
    }
  }

  #settleIf(statement: tree.IfStatement, branch: tree.Statement | undefined): void {
    const { model } = this;
    const jumps = !!branch && !canCompleteNormally(model, branch) && canCompleteNormally(model, statement);
    const ended = jumps ? this.#blockEndedBy(statement, branch) : undefined;
    if ((jumps && !ended) || this.#holdsInnerResult(ended ?? statement)) return;
    if (this.isBraceless(statement)) return this.#settleBracelessIf(statement, branch);
    const parts = branch?.kind === "Block" ? branch.statements : branch ? [branch] : [];
    this.#parts.set(statement, parts);
    if (branch && parts.length > 0) {
      this.#keepOnly(statement, branch.kind === "Block" ? insideOf(branch) : extentOf(branch));
    } else if (isBraceless(statement)) {
      this.#cut(statement.start, statement.end);
    } else {
      const extent = extentOf(statement);
      this.#cut(this.startOfSpaceBefore(extent), extent.end);
    }
    if (ended) this.#cut(endOfTrailingComments(this.#file, statement.end), insideOf(ended).end);
  }

  /** A lambda or a switch expression of the body takes its type from all its results, even the dead ones. */
  #holdsInnerResult(node: tree.Statement): boolean {
    const owner = closest(node, "Lambda", "SwitchExpression");
    return !!owner && resultExpressionsOf(owner).some((each) => contains(node, each));
  }

  /** The block whose rest a jump makes unreachable, unless that would spread further. */
  #blockEndedBy(statement: tree.Statement, jump: tree.Statement): tree.Block | undefined {
    if (this.statements.includes(statement)) return this.#holdsReturn(jump) ? this.body : undefined;
    const block = statement.parent;
    const owner = block?.parent;
    if (block?.kind !== "Block" || owner?.kind !== "IfStatement" || owner.elseBranch) return undefined;
    return this.isLive(owner.condition) ? block : undefined;
  }

  /** A chain of `if` that returns is left whole, for its returns are rewritten by its shape. */
  #settleBracelessIf(statement: tree.IfStatement, branch: tree.Statement | undefined): void {
    const { parent } = statement;
    let chain: tree.Node = statement;
    while (chain.parent?.kind === "IfStatement") chain = chain.parent;
    if (this.#holdsReturn(chain) || (parent?.kind === "SwitchCase" && parent.isRule)) return;
    if (branch) this.#keepOnly(statement, branch);
    else this.#cutElse(statement);
  }

  /** The `else` of which the statement is all that remains, if there is one. */
  #cutElse(statement: tree.IfStatement): void {
    const { parent } = statement;
    if (parent?.kind !== "IfStatement") return;
    if (!this.isLive(parent.condition)) this.#cutElse(parent);
    else if (parent.elseBranch === statement)
      this.#cut(endOfTrailingComments(this.#file, parent.thenBranch.end), statement.end);
  }

  /** A last `if` that only chooses the result. */
  #cutIdleEnd(): void {
    const { statements } = this;
    const [first] = statements.slice(statements.findLastIndex((each) => !this.#isIdle(each)) + 1);
    if (first?.kind === "IfStatement") this.#cut(extentOf(first).start, insideOf(this.body).end);
  }

  #isIdle(node: tree.Statement | undefined): boolean {
    const mayDrop = (value: tree.Expression | undefined): boolean => !value || !whyNotDrop(this.model, value);
    if (node?.kind === "Block") return node.statements.every((each) => this.#isIdle(each));
    if (node?.kind === "IfStatement")
      return this.#isIdle(node.thenBranch) && this.#isIdle(node.elseBranch) && mayDrop(node.condition);
    return !node || (node.kind === "ReturnStatement" && mayDrop(node.expression));
  }

  #holdsReturn(node: tree.Node): boolean {
    return this.#returns().some((each) => contains(node, each));
  }

  #returns(): tree.ReturnStatement[] {
    return returnStatementsOf(this.body);
  }

  #keepOnly(whole: tree.Span, part: tree.Span): void {
    this.#cut(whole.start, part.start);
    this.#cut(part.end, whole.end);
  }

  #cut(start: number, end: number): void {
    if (start < end) this.#cuts.push({ ...spanOf(this.body), start, end });
  }
}
