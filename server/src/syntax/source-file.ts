import { parseCompilationUnit, type Parsed } from "./parser/compilation-unit.ts";
import { Scanner, type Token } from "./scanner.ts";
import { TokenIndex } from "./token-index.ts";
import type { CompilationUnit, Node, Span } from "./tree.ts";
import { closest, nodeAt } from "./walk.ts";
import { firstIndexWhere } from "./spans.ts";

export interface SyntaxProblem extends Span {
  readonly message: string;
}

/** One version of a Java file. Its tree, its tokens and its lines are each computed on first use. */
export class SourceFile {
  #parsed: Parsed | undefined;
  #tokens: TokenIndex | undefined;
  #lineStarts: number[] | undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
  ) {}

  /** Always a tree, whatever the text. A method's body is parsed when its statements are first read. */
  get unit(): CompilationUnit {
    return this.#parse().unit;
  }

  /** Empty for the unnamed package. */
  get packageName(): string {
    return this.unit.package?.name.parts.map((part) => part.text).join(".") ?? "";
  }

  /** Without comments. `>>` and `>>>` are adjacent `>` tokens, as they are in type arguments. */
  get tokens(): readonly Token[] {
    return this.#index().all("tokens");
  }

  get comments(): readonly Token[] {
    return this.#index().all("comments");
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
    const { deferred, problems } = this.#parse();

    const first = firstIndexWhere(deferred, ({ end }) => end > node.start);
    for (let i = first; deferred[i]?.start < node.end; i++) deferred[i].read();
    return problems.filter((problem) => problem.start >= node.start && problem.start <= node.end);
  }

  /** Errors outside method bodies, which leave the shape of the file in doubt. No skipped body is parsed. */
  get outlineProblems(): SyntaxProblem[] {
    const { unit, problems } = this.#parse();
    return problems.filter((problem) => !isInClosedBody(nodeAt(unit, problem), this.text));
  }

  commentsIn(span: Span): readonly Token[] {
    return this.#index().within("comments", span);
  }

  tokensIn(span: Span): readonly Token[] {
    return this.#index().within("tokens", span);
  }

  /** The token that holds the character at the offset; likewise the comment. */
  tokenAt(offset: number): Token | undefined {
    return this.#index().at("tokens", offset);
  }

  commentAt(offset: number): Token | undefined {
    return this.#index().at("comments", offset);
  }

  /** The first token that starts at or after the offset. */
  tokenAfter(offset: number): Token | undefined {
    return this.#index().after(offset);
  }

  /** The last token that ends at or before the offset. */
  tokenBefore(offset: number): Token | undefined {
    return this.#index().before(offset);
  }

  #parse(): Parsed {
    return (this.#parsed ??= parseCompilationUnit(this));
  }

  #index(): TokenIndex {
    return (this.#tokens ??= new TokenIndex(new Scanner(this.text)));
  }
}

function isInClosedBody(node: Node, text: string): boolean {
  const body = closest(node, "MethodDeclaration", "Initializer")?.body;
  return body !== undefined && node.start >= body.start && node !== body && text[body.end - 1] === "}";
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}
