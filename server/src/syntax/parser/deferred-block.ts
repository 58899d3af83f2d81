// Most requests read one method's body and only the signatures of the rest, so bodies are parsed on demand.
import type { Scanner, Token } from "../scanner.ts";
import type { SyntaxProblem } from "../source-file.ts";
import type { Block, Node, Statement } from "../tree.ts";
import { pushChildrenBackwards } from "../walk.ts";
import type { BodyEnd } from "./braces.ts";
import { NONE, Parser } from "./parser.ts";
import { parseAllStatements } from "./statements.ts";

export class DeferredBlock implements Block {
  readonly kind = "Block";
  parent: Node | undefined = undefined;
  #statements: readonly Statement[] | undefined;
  readonly #scanner: Scanner;
  readonly #problems: SyntaxProblem[];

  readonly #stop: Token;

  constructor(
    readonly start: number,
    readonly end: number,
    private readonly position: number,
    stop: Token,
    parser: Parser,
  ) {
    this.#stop = stop;
    this.#scanner = parser.scanner;
    this.#problems = parser.problems;
  }

  get statements(): readonly Statement[] {
    return this.read();
  }

  read(): readonly Statement[] {
    if (!this.#statements) {
      this.#statements = this.#parse();
      linkChildren(this);
    }
    return this.#statements;
  }

  #parse(): readonly Statement[] {
    const parser = new Parser(this.#scanner, this.#problems, false, this.position);
    parser.next();
    return parser.nestedOr<readonly Statement[]>(
      () => parser.upTo(this.#stop, parseAllStatements),
      () => NONE,
    );
  }
}

/** Skips the body at the parser's token, unless only reading it can show where it ends. */
export function deferBlock(p: Parser, header: number): Block | undefined {
  const open = p.token;
  const stop = p.braces ? skipTo(p, p.braces.endOfBody(open, header)) : p.skipBlock();
  // The file will be read again, so the search for a closing brace is not repeated for each body.
  if (!stop && !p.braces) p.defersBodies = false;
  if (!stop) return undefined;
  p.deferred.push(new DeferredBlock(open.start, p.end, open.position, stop, p));
  return p.deferred.at(-1);
}

function skipTo(p: Parser, end: BodyEnd | undefined): Token | undefined {
  if (!end) return undefined;
  const stop = p.upTo(end.stop, () => {
    while (!p.isAtEnd) p.next();
    return p.token;
  });
  closeBody(p, end);
  return stop;
}

/** Consumes a body's closing brace, but not that of the declaration around it. */
export function closeBody(p: Parser, end: BodyEnd | undefined): void {
  if (end && !end.isClosed) p.report("`}` expected");
  else p.expect("}");
}

/** Sets `parent` below the root, leaving deferred blocks unread. */
export function linkChildren(root: Node): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node !== root && node instanceof DeferredBlock) continue;
    const first = pending.length;
    pushChildrenBackwards(node, pending);
    for (let i = first; i < pending.length; i++) pending[i].parent = node;
  }
}
