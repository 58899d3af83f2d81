import { parseCompilationUnit } from "./parser/compilation-unit.ts";
import { Scanner, type Token } from "./scanner.ts";
import type { CompilationUnit, Node, Span } from "./tree.ts";
import { closest, nodeAt, walk } from "./walk.ts";
import { firstIndexWhere } from "./spans.ts";

export interface SyntaxProblem extends Span {
  readonly message: string;
}

/** One version of a Java file. Its tree, its tokens and its lines are each computed on first use. */
export class SourceFile {
  #unit: CompilationUnit | undefined;
  #scanned: { tokens: Token[]; comments: Token[] } | undefined;
  #lineStarts: number[] | undefined;
  readonly #problems: SyntaxProblem[] = [];

  constructor(
    readonly uri: string,
    readonly text: string,
  ) {}

  /** Always a tree, whatever the text. A method's body is parsed when its statements are first read. */
  get unit(): CompilationUnit {
    return (this.#unit ??= parseCompilationUnit(this, this.#problems));
  }

  /** Empty for the unnamed package. */
  get packageName(): string {
    return this.unit.package?.name.parts.map((part) => part.text).join(".") ?? "";
  }

  /** Without comments. `>>` and `>>>` are adjacent `>` tokens, as they are in type arguments. */
  get tokens(): readonly Token[] {
    return this.#scan().tokens;
  }

  get comments(): readonly Token[] {
    return this.#scan().comments;
  }

  get lineStarts(): readonly number[] {
    return (this.#lineStarts ??= findLineStarts(this.text));
  }

  textOf(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  /** Counts from 0. */
  lineOf(offset: number): number {
    return firstIndexWhere(this.lineStarts, (start) => start > offset) - 1;
  }

  /** The syntax errors within a node, or in the whole file. */
  problemsIn(node: Node = this.unit): SyntaxProblem[] {
    walk(node, () => true); // parses the bodies that were skipped
    return this.#problems.filter((problem) => problem.start >= node.start && problem.start <= node.end);
  }

  /** Errors outside method bodies, which leave the shape of the file in doubt. No skipped body is parsed. */
  get outlineProblems(): SyntaxProblem[] {
    const { unit } = this;
    return this.#problems.filter((problem) => !isInClosedBody(nodeAt(unit, problem), this.text));
  }

  commentsIn(span: Span): readonly Token[] {
    return within(this.comments, span);
  }

  tokensIn(span: Span): readonly Token[] {
    return within(this.tokens, span);
  }

  /** The first token that starts at or after the offset. */
  tokenAfter(offset: number): Token | undefined {
    return this.tokens[firstIndexWhere(this.tokens, (token) => token.start >= offset)];
  }

  /** The last token that ends at or before the offset. */
  tokenBefore(offset: number): Token | undefined {
    return this.tokens[firstIndexWhere(this.tokens, (token) => token.end > offset) - 1];
  }

  #scan(): { tokens: Token[]; comments: Token[] } {
    if (this.#scanned) return this.#scanned;
    const tokens: Token[] = [];
    const comments: Token[] = [];
    const scanner = new Scanner(this.text, comments);
    for (let token = scanner.next(); token.kind !== "end"; token = scanner.next()) tokens.push(token);
    return (this.#scanned = { tokens, comments });
  }
}

function isInClosedBody(node: Node, text: string): boolean {
  const body = closest(node, "MethodDeclaration", "Initializer")?.body;
  return body !== undefined && node.start >= body.start && node !== body && text[body.end - 1] === "}";
}

function within(tokens: readonly Token[], span: Span): readonly Token[] {
  const from = firstIndexWhere(tokens, (token) => token.start >= span.start);
  const to = firstIndexWhere(tokens, (token) => token.end > span.end);
  return tokens.slice(from, to);
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
