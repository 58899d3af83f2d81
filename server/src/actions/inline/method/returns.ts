// A body without its `return` statements: what followed a guard goes into an `else`, a loop is left by
// `break`, and the rest by breaking out of a labelled block.
import {
  block,
  code,
  type Content,
  copy,
  type FileSpan,
  type Substitution,
  substituted,
} from "../../../edit/code.ts";
import { endOfTrailingComments, insideOf } from "../../../edit/extent.ts";
import { firstFreeName } from "../../../edit/names.ts";
import { negate } from "../../../edit/negation.ts";
import { refuse } from "../../../edit/refusal.ts";
import { isLoop, lineNumberOf } from "../../../syntax/nodes.ts";
import type { SourceFile } from "../../../syntax/source-file.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { ancestorsOf, fileOf, findAll } from "../../../syntax/walk.ts";
import type { Site } from "./site.ts";

/** The statements that do with a result what is to be done. */
export type Sink = (statement: tree.ReturnStatement) => readonly Content[];

/** How the end of the body is reached: by falling through, by `break`, or only by `break label`. */
type Exit = "falls" | "breaks" | "label";

export function withoutReturns(site: Site, substitutions: readonly Substitution[], sink: Sink): Content {
  return new Lowering(site, [...substitutions], sink).body();
}

class Lowering {
  readonly #file: SourceFile;
  #label: string | undefined;

  constructor(
    private readonly site: Site,
    private readonly substitutions: Substitution[],
    private readonly sink: Sink,
  ) {
    this.#file = fileOf(site.callee.body);
  }

  body(): Content {
    const { callee, pruning } = this.site;
    const statements = this.#withoutIdleEnd(pruning.statements);
    const inside = pruning.trimmed(insideOf(callee.body), ...pruning.statements.slice(statements.length));
    this.#list(statements, inside.end, "falls");
    if (statements.length === 0) return undefined;
    const content = copy(inside, this.substitutions);
    if (!this.#label) return content;
    const last = statements[statements.length - 1];
    const isLeftLast = isLoop(last) && !statements.slice(0, -1).some((each) => this.#holdsReturn(each));
    if (!isLeftLast) return code`${this.#label}: ${block(content)}`;
    return copy(inside, [...this.substitutions, [this.#span(last.start, last.start), `${this.#label}:\n`]]);
  }

  /** A last `return` that leaves nothing behind is deleted. */
  #withoutIdleEnd(statements: readonly tree.Statement[]): readonly tree.Statement[] {
    const last = statements.at(-1);
    if (last?.kind !== "ReturnStatement" || this.sink(last).length > 0) return statements;
    this.#return(last, "falls");
    return statements.slice(0, -1);
  }

  #holdsReturn(node: tree.Node): boolean {
    return this.site.callee.returns.some((each) => contains(node, each));
  }

  /** `end` is where the statements end, with the comments after them. */
  #list(statements: readonly tree.Statement[], end: number, exit: Exit): void {
    for (const [index, statement] of statements.entries()) {
      const rest = statements.slice(index + 1);
      if (exit !== "falls" || rest.length === 0) this.#statement(statement, exit);
      else if (this.#isGuard(statement)) return this.#guard(statement, rest, end);
      else this.#statement(statement, "label");
    }
  }

  #statement(node: tree.Statement | undefined, exit: Exit): void {
    if (!node || !this.#holdsReturn(node)) return;
    const { pruning } = this.site;
    const inner = exit === "falls" ? "breaks" : "label";
    switch (node.kind) {
      case "ReturnStatement":
        return this.#return(node, exit);
      case "Block":
        return this.#list(pruning.flattened(node.statements), pruning.trimmed(insideOf(node)).end, exit);
      case "IfStatement":
        this.#statement(node.thenBranch, exit);
        return this.#statement(node.elseBranch, exit);
      case "TryStatement":
        if (node.finallyBlock && this.#holdsReturn(node.finallyBlock)) {
          refuse(`The \`finally\` on line ${lineNumberOf(node.finallyBlock)} returns`);
        }
        return [node, ...node.catches].forEach(({ body }) => this.#statement(body, exit));
      case "SwitchStatement":
        return node.cases.forEach(({ statements, isRule }) =>
          statements.forEach((each) => this.#statement(each, isRule && exit === "falls" ? exit : inner)),
        );
      default:
        if ("body" in node && node.kind !== "ClassDeclaration")
          this.#statement(node.body, isLoop(node) ? inner : exit);
    }
  }

  #return(node: tree.ReturnStatement, exit: Exit, wantsBraces: boolean = false): void {
    const jump = exit === "falls" ? [] : [exit === "breaks" ? "break;" : `break ${this.#labelName()};`];
    const statements = [...this.sink(node), ...jump];
    const start = this.site.pruning.startOfSpaceBefore(node);
    if (!this.site.pruning.isBraceless(node)) {
      this.substitutions.push(statements.length > 0 ? [node, statements] : [this.#span(start, node.end), ""]);
    } else if (statements.length === 1 && !wantsBraces && !this.#declares(node)) {
      this.substitutions.push([node, statements]);
    } else {
      const end = endOfTrailingComments(this.#file, node.end);
      const comments = this.#span(node.end, end);
      const inside = end > node.end ? code`${statements}${comments}` : statements;
      this.substitutions.push([this.#span(start, end), code` ${block(inside)}`]);
    }
  }

  /** A discarded result that is no statement is kept as the value of a local. */
  #declares(node: tree.ReturnStatement): boolean {
    return this.sink(node).some(
      (each) => typeof each === "object" && "kind" in each && each.kind === "styled",
    );
  }

  /** An `if`, or a chain of them, that returns, has no last `else`, and none of whose branches ends normally. */
  #isGuard(node: tree.Statement): node is tree.IfStatement {
    let each: tree.Statement | undefined = node;
    while (each?.kind === "IfStatement" && !this.site.pruning.canCompleteNormally(each.thenBranch))
      each = each.elseBranch;
    return each === undefined && this.#holdsReturn(node);
  }

  #guard(guard: tree.IfStatement, rest: readonly tree.Statement[], end: number): void {
    const after = endOfTrailingComments(this.#file, guard.end);
    const span = this.site.pruning.trimmed({ start: after, end });
    this.#list(rest, end, "falls");
    const following = copy(span, this.substitutions);
    const [first] = rest;
    const isBare = span.start === first.start && (rest.length === 1 || this.#isGuard(first));
    const isSimple =
      isBare && /^(?:Return|Throw|Expression)Statement$/.test(first.kind) && !this.#isSeveral(first);
    if (!guard.elseBranch && this.#isIdle(guard.thenBranch))
      return this.#invert(guard, following, isSimple, end);
    const branches: tree.Statement[] = [];
    for (let each: tree.Statement | undefined = guard; each?.kind === "IfStatement"; each = each.elseBranch) {
      branches.push(each.thenBranch);
    }
    const last = branches[branches.length - 1];
    const isChained = isBare && first.kind === "IfStatement";
    const isPlain = (branch: tree.Statement): boolean => /^(?:Return|Throw)Statement$/.test(branch.kind);
    const isBraceFree = isPlain(last) && !this.#isSeveral(last) && (isSimple || isChained);
    for (const branch of branches) {
      if (branch.kind === "ReturnStatement") this.#return(branch, "falls", branch === last && !isBraceFree);
      else this.#statement(branch, "falls");
    }
    if (last.kind !== "Block" && !isPlain(last))
      this.substitutions.push([last, block(copy(last, this.substitutions))]);
    const otherwise = isChained || isBraceFree ? following : block(following);
    const isOnNewLine = isBraceFree || last.kind === "ThrowStatement";
    const isBodyOnNextLine =
      isBraceFree && !isChained && this.#file.lineOf(last.start) > this.#file.lineOf(guard.start);
    this.substitutions.push([
      this.#span(after, end),
      code`${isOnNewLine ? "\n" : " "}else${isBodyOnNextLine ? "\n" : " "}${otherwise}`,
    ]);
  }

  /** `if (c) return; f();` as `if (!c) f();` */
  #invert(guard: tree.IfStatement, following: Content, isSimple: boolean, end: number): void {
    const { condition, thenBranch } = guard;
    const opposite = substituted(negate(this.site.model, condition), this.substitutions);
    const body = isSimple && thenBranch.kind !== "Block" ? following : block(following);
    const comments = this.#file
      .commentsIn({ start: condition.end, end: endOfTrailingComments(this.#file, guard.end) })
      .map(({ start, end }) => this.#span(start, end));
    this.substitutions.push([this.#span(guard.start, end), [...comments, code`if (${opposite}) ${body}`]]);
  }

  #isIdle(branch: tree.Statement): boolean {
    const [only] = branch.kind === "Block" ? this.site.pruning.flattened(branch.statements) : [branch];
    return only?.kind === "ReturnStatement" && this.sink(only).length === 0;
  }

  #isSeveral(statement: tree.Statement): boolean {
    return (
      statement.kind === "ReturnStatement" && (this.sink(statement).length !== 1 || this.#declares(statement))
    );
  }

  #labelName(): string {
    const { callee, call } = this.site;
    const labels = [...ancestorsOf(call), ...findAll(callee.body, "LabeledStatement")].flatMap((node) =>
      node.kind === "LabeledStatement" ? [node.label.text] : [],
    );
    return (this.#label ??= firstFreeName([callee.method.name, "body"], (name) => labels.includes(name)));
  }

  #span(start: number, end: number): FileSpan {
    return { file: this.#file, start, end };
  }
}
