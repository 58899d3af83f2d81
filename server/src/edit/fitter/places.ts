// What a token is to the layout, read from the tree: the same question is put to the draft and to the
// file that the token came from.
import { isLoop, isStatement } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { firstStartingAt } from "../../syntax/spans.ts";
import type { Node, Span } from "../../syntax/tree.ts";
import { childrenOf } from "../../syntax/walk.ts";

export type Role =
  /** Starts a statement, member, enum constant, import or top-level type. */
  | "item"
  /** Starts a `case` or `default` label. */
  | "label"
  | "open"
  | "close"
  /** `else`, `catch`, `finally`, or the `while` of a `do`. */
  | "clause"
  /** Starts a body that has no braces. */
  | "dependent"
  /** Follows a declaration's annotations, or a statement's label. */
  | "header"
  | "continuation";

export type BraceKind = "typeBrace" | "methodBrace" | "blockBrace" | "expressionBrace";

export interface Braces extends Span {
  readonly node: Node;
  /** Undefined for a block that is a statement of its own. */
  readonly kind: BraceKind | undefined;
  /** The start of the construct that the braces belong to. */
  readonly owner: number;
}

export interface Place {
  readonly role: Role;
  /** What the token starts; for a continuation, the innermost node that started before it. */
  readonly node: Node;
  /** An offset on the line that it is indented from. Undefined at the top level. */
  readonly anchor: number | undefined;
  /** The braces that it is one of, or stands directly between. */
  readonly braces?: Braces;
}

const COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** Finds places in one file; fastest when each offset is near the one before. */
export class Places {
  readonly #children = new Map<Node, Node[]>();
  readonly #places = new Map<number, Place>();
  readonly #holders = new Map<Node, Node>();
  #last: Node;

  constructor(readonly file: SourceFile) {
    this.#last = file.unit;
  }

  /** The innermost node that holds the character at an offset. */
  nodeAt(offset: number): Node {
    let node = this.#last;
    while (node.parent && (offset < node.start || offset >= node.end)) node = node.parent;
    for (;;) {
      const children = this.childrenOf(node);
      const index = firstStartingAt(children, offset + 1) - 1;
      const child = index < 0 ? undefined : children[index];
      if (!child || child.end <= offset) return (this.#last = node);
      node = child;
    }
  }

  /** In source order, without empty nodes. */
  childrenOf(node: Node): readonly Node[] {
    let children = this.#children.get(node);
    if (!children) {
      children = childrenOf(node).filter(({ start, end }) => end > start);
      this.#children.set(node, children);
    }
    return children;
  }

  /** The place of the token or comment that starts at an offset. */
  at(offset: number): Place {
    let place = this.#places.get(offset);
    if (!place) {
      COMMENTS.lastIndex = offset;
      if (this.file.text[offset] === "/") COMMENTS.test(this.file.text);
      place =
        COMMENTS.lastIndex > offset ? this.#ofComment(offset, COMMENTS.lastIndex) : this.#ofToken(offset);
      this.#places.set(offset, place);
    }
    return place;
  }

  /** A comment stands where the token after it does, but inside a closing brace. */
  #ofComment(offset: number, tokenStart: number): Place {
    const place = this.#ofToken(tokenStart);
    if (place.role !== "close") return place;
    const lastCase = "cases" in place.node ? place.node.cases.at(-1) : undefined;
    if (lastCase && !lastCase.isRule)
      return { role: "item", node: this.nodeAt(offset), anchor: lastCase.start };
    return { ...place, role: "cases" in place.node ? "label" : "item" };
  }

  #ofToken(offset: number): Place {
    let node = this.nodeAt(offset);
    const braces = this.bracesOf(node);
    if (braces?.kind && braces.start === offset) return { role: "open", node, anchor: braces.owner, braces };
    if (braces?.end === offset + 1 && this.file.text[offset] === "}") {
      return { role: "close", node, anchor: braces.owner, braces };
    }
    if (isList(node)) return this.#item(node, node);
    let child: Node | undefined;
    for (; node.start === offset && node.parent; child = node, node = node.parent) {
      const place = this.#ofStart(node, node.parent);
      if (place) return place;
    }
    if (!child && isClauseKeyword(node, this.file.text, offset))
      return { role: "clause", node, anchor: node.start };
    if (followsAnnotations(node, this.childrenOf(node), offset, this.file.text)) {
      return { role: "header", node, anchor: node.start };
    }
    return { role: "continuation", node, anchor: this.#holderOf(node).start };
  }

  #ofStart(node: Node, parent: Node): Place | undefined {
    if (node.kind === "SwitchCase")
      return { role: "label", node, anchor: parent.start, braces: this.bracesOf(parent) };
    if (node.kind === "CatchClause") return { role: "clause", node, anchor: parent.start };
    if (isList(parent) || parent.kind === "Block" || node.kind === "ModuleDirective")
      return this.#item(node, parent);
    if (!isStatement(node)) return undefined;
    if (parent.kind === "SwitchCase")
      return { role: parent.isRule ? "dependent" : "item", node, anchor: parent.start };
    if (parent.kind === "LabeledStatement") return { role: "header", node, anchor: parent.start };
    return isBody(node, parent) ? { role: "dependent", node, anchor: parent.start } : undefined;
  }

  /** The statement, member or clause that a node is part of. Remembered, as it may be 5,000 levels up. */
  #holderOf(node: Node): Node {
    const path: Node[] = [];
    let top = node;
    for (; top.parent && !this.#holders.has(top) && !isHolder(top); top = top.parent) path.push(top);
    const holder = this.#holders.get(top) ?? top;
    for (const each of path) this.#holders.set(each, holder);
    return holder;
  }

  #item(node: Node, parent: Node): Place {
    const braces = this.bracesOf(parent);
    return { role: "item", node, anchor: braces?.owner, braces };
  }

  /** An array initializer's braces count as brackets, not as braces. */
  bracesOf(node: Node): Braces | undefined {
    const { parent, start, end } = node;
    switch (node.kind) {
      case "SwitchStatement":
      case "SwitchExpression": {
        const kind = node.kind === "SwitchStatement" ? "blockBrace" : "expressionBrace";
        return { start: node.braces.start, end: node.braces.end, node, kind, owner: start };
      }
      case "ModuleDeclaration":
        return {
          start: this.file.text.indexOf("{", node.name.end),
          end,
          node,
          kind: "typeBrace",
          owner: start,
        };
      case "ClassBody": {
        if (!parent || (parent.kind === "ClassDeclaration" && parent.isImplicit)) return undefined;
        const kind = parent.kind === "ClassDeclaration" ? "typeBrace" : "expressionBrace";
        return { start, end, node, kind, owner: parent.start };
      }
      case "Block": {
        const kind = parent && kindOfBlock(node, parent);
        return { start, end, node, kind, owner: parent && kind ? parent.start : start };
      }
      default:
        return undefined;
    }
  }
}

function isList({ kind }: Node): boolean {
  return kind === "CompilationUnit" || kind === "ClassBody";
}

function kindOfBlock(block: Node, parent: Node): BraceKind | undefined {
  switch (parent.kind) {
    case "Block":
      return undefined;
    case "SwitchCase":
      return parent.statements[0] === block ? "blockBrace" : undefined;
    case "Initializer":
      return parent.isStatic ? "methodBrace" : undefined;
    case "MethodDeclaration":
      return "methodBrace";
    case "Lambda":
      return "expressionBrace";
    default:
      return "blockBrace";
  }
}

function isBody(node: Node, parent: Node): boolean {
  return parent.kind === "IfStatement" || (isLoop(parent) && parent.body === node);
}

function isClauseKeyword(node: Node, text: string, offset: number): boolean {
  if (node.kind === "IfStatement") return node.elseKeyword?.start === offset;
  if (node.kind === "TryStatement") return text.startsWith("finally", offset);
  return node.kind === "DoStatement" && text.startsWith("while", offset);
}

function followsAnnotations(node: Node, children: readonly Node[], offset: number, text: string): boolean {
  if (children.at(0)?.kind !== "Annotation" || !isHolder(node)) return false;
  const before = children.filter(({ end }) => end <= offset);
  COMMENTS.lastIndex = before.at(-1)?.end ?? offset;
  return (
    before.every(({ kind }) => kind === "Annotation") && COMMENTS.test(text) && COMMENTS.lastIndex === offset
  );
}

function isHolder(node: Node): boolean {
  const { parent } = node;
  if (!parent || isList(parent) || parent.kind === "Block") return true;
  if (node.kind === "SwitchCase" || node.kind === "CatchClause" || node.kind === "ModuleDirective")
    return true;
  if (node.kind === "Block" || !isStatement(node)) return false;
  return parent.kind === "SwitchCase" || parent.kind === "LabeledStatement" || isBody(node, parent);
}
