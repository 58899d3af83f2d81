// Most requests read one method's body and only the signatures of the rest, so bodies are parsed on demand.
import type { Scanner } from "../scanner.ts";
import type { SyntaxProblem } from "../source-file.ts";
import type { Block, Node, Statement } from "../tree.ts";
import { childrenOf } from "../walk.ts";
import { NestedTooDeeply, NONE, Parser } from "./parser.ts";
import { parseStatementsUpTo } from "./statements.ts";

class DeferredBlock implements Block {
  readonly kind = "Block";
  parent: Node | undefined = undefined;
  #statements: readonly Statement[] | undefined;
  readonly #scanner: Scanner;
  readonly #problems: SyntaxProblem[];
  readonly #position: number;

  constructor(
    readonly start: number,
    readonly end: number,
    position: number,
    parser: Parser,
  ) {
    this.#position = position;
    this.#scanner = parser.scanner;
    this.#problems = parser.problems;
  }

  get statements(): readonly Statement[] {
    if (!this.#statements) {
      this.#statements = this.#parse();
      linkChildren(this);
    }
    return this.#statements;
  }

  #parse(): readonly Statement[] {
    const parser = new Parser(this.#scanner, this.#problems, false, this.#position);
    try {
      parser.next();
      return parseStatementsUpTo(parser, this.end);
    } catch (error) {
      if (!(error instanceof NestedTooDeeply)) throw error;
      parser.report(error.message, error.at);
      return NONE;
    }
  }
}

/** Skips the block at the parser's token, unless it never closes. */
export function deferBlock(p: Parser): Block | undefined {
  const open = p.token;
  return p.skipBlock() ? new DeferredBlock(open.start, p.end, open.position, p) : undefined;
}

/** Sets `parent` below the root, leaving deferred blocks unread. */
export function linkChildren(root: Node): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(node)) {
      child.parent = node;
      if (!(child instanceof DeferredBlock)) pending.push(child);
    }
  }
}
