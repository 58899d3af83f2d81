// Getting around the tree. Nothing here recurses: a concatenation of 5,000 terms is 5,000 levels deep.
import { CHAIN_KINDS, topOfChain } from "./chains.ts";
import { attached, memoized } from "./memo.ts";
import type { SourceFile } from "./source-file.ts";
import { contains, firstStartingAt } from "./spans.ts";
import type { Node, NodeKind, NodeOf, Span } from "./tree.ts";

/** The properties that hold children, in source order. */
const CHILDREN: { readonly [Kind in NodeKind]: readonly (keyof NodeOf<Kind>)[] } = {
  CompilationUnit: ["package", "imports", "types", "module"],
  PackageDeclaration: ["annotations", "name"],
  ImportDeclaration: ["name"],
  ModuleDeclaration: ["annotations", "name", "directives"],
  ModuleDirective: ["name", "targets"],
  Identifier: [],
  Name: [],
  QualifiedName: ["parts"],
  PrimitiveType: ["annotations"],
  ClassType: ["qualifier", "annotations", "name", "typeArguments"],
  ArrayType: ["component", "annotations"],
  Wildcard: ["annotations", "bound"],
  UnionType: ["types"],
  IntersectionType: ["types"],
  VarType: [],
  TypeParameter: ["annotations", "name", "bounds"],
  Modifier: [],
  Annotation: ["type", "elements"],
  ElementValuePair: ["name", "value"],
  ClassDeclaration: [
    "modifiers",
    "name",
    "typeParameters",
    "components",
    "superclass",
    "interfaces",
    "permits",
    "body",
  ],
  ClassBody: ["constants", "members"],
  EnumConstant: ["modifiers", "name", "arguments", "body"],
  FieldDeclaration: ["modifiers", "type", "declarators"],
  VariableDeclarator: ["name", "initializer"],
  MethodDeclaration: [
    "modifiers",
    "typeParameters",
    "resultType",
    "name",
    "receiverType",
    "parameters",
    "throws",
    "defaultValue",
    "body",
  ],
  Parameter: ["modifiers", "type", "name"],
  Initializer: ["body"],
  Erroneous: [],
  Block: ["statements"],
  LocalVariableDeclaration: ["modifiers", "type", "declarators"],
  EmptyStatement: [],
  LabeledStatement: ["label", "body"],
  ExpressionStatement: ["expression"],
  ConstructorInvocation: ["outer", "typeArguments", "arguments"],
  IfStatement: ["condition", "thenBranch", "elseBranch"],
  AssertStatement: ["condition", "detail"],
  SwitchStatement: ["selector", "cases"],
  SwitchCase: ["labels", "guard", "statements"],
  WhileStatement: ["condition", "body"],
  DoStatement: ["body", "condition"],
  ForStatement: ["initializers", "condition", "updates", "body"],
  EnhancedForStatement: ["variable", "iterable", "body"],
  BreakStatement: ["label"],
  ContinueStatement: ["label"],
  YieldStatement: ["expression"],
  ReturnStatement: ["expression"],
  ThrowStatement: ["expression"],
  SynchronizedStatement: ["lock", "body"],
  TryStatement: ["resources", "body", "catches", "finallyBlock"],
  CatchClause: ["parameter", "body"],
  TypePattern: ["modifiers", "type", "name"],
  RecordPattern: ["type", "components"],
  Literal: [],
  ClassLiteral: ["type"],
  This: ["qualifier"],
  Super: ["qualifier"],
  Parenthesized: ["expression"],
  ClassInstanceCreation: ["outer", "typeArguments", "type", "arguments", "body"],
  ArrayCreation: ["elementType", "annotations", "lengths", "initializer"],
  ArrayInitializer: ["elements"],
  ArrayAccess: ["array", "index"],
  FieldAccess: ["target", "name"],
  MethodInvocation: ["target", "typeArguments", "name", "arguments"],
  MethodReference: ["target", "typeArguments", "name"],
  Unary: ["operand"],
  Cast: ["type", "operand"],
  Binary: ["left", "right"],
  InstanceOf: ["operand", "test"],
  Conditional: ["condition", "whenTrue", "whenFalse"],
  Assignment: ["left", "right"],
  Lambda: ["parameters", "body"],
  SwitchExpression: ["selector", "cases"],
};

type Properties = Readonly<Record<string, Node | Node[] | undefined>>;

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const keys = CHILDREN[node.kind];
  for (let k = 0; k < keys.length; k++) {
    const value = (node as unknown as Properties)[keys[k]];
    if (Array.isArray(value)) for (let i = 0; i < value.length; i++) children.push(value[i]);
    else if (value) children.push(value);
  }
  return mayInterleave(node) ? children.sort((a, b) => a.start - b.start) : children;
}

/** As in `String @A ... names`, `new int[1] @A [2]`, or an import misplaced after a class. */
function mayInterleave(node: Node): boolean {
  return (
    node.kind === "ArrayCreation" ||
    node.kind === "CompilationUnit" ||
    (node.kind === "Parameter" && node.isVarargs)
  );
}

/** Visits a node and its descendants in source order. Returning false skips a node's children. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || node.kind === "Identifier" || node.kind === "Name") continue;
    if (mayInterleave(node)) for (const child of childrenOf(node).reverse()) pending.push(child);
    else pushChildrenBackwards(node, pending);
  }
}

/** Every keystroke walks thousands of nodes, so this allocates nothing. */
export function pushChildrenBackwards(node: Node, stack: Node[]): void {
  const keys = CHILDREN[node.kind];
  for (let k = keys.length - 1; k >= 0; k--) {
    const value = (node as unknown as Properties)[keys[k]];
    if (Array.isArray(value)) for (let i = value.length - 1; i >= 0; i--) stack.push(value[i]);
    else if (value) stack.push(value);
  }
}

function isOfKind<Kind extends NodeKind>(node: Node, kinds: readonly Kind[]): node is NodeOf<Kind> {
  return (kinds as readonly NodeKind[]).includes(node.kind);
}

/** The nodes of the given kinds at or below the root, in source order. */
export function findAll<Kind extends NodeKind>(root: Node, ...kinds: Kind[]): NodeOf<Kind>[] {
  if (root.kind === "MethodDeclaration" || root.kind === "Initializer") {
    return memoized(descendants, root, descendantsOf).filter((node) => isOfKind(node, kinds));
  }
  const found: NodeOf<Kind>[] = [];
  walk(root, (node) => {
    if (isOfKind(node, kinds)) found.push(node);
  });
  return found;
}

/** A method is searched many times over, for one kind after another. */
const descendants = attached<Node, readonly Node[]>();

function descendantsOf(root: Node): Node[] {
  const found: Node[] = [];
  walk(root, (node) => void found.push(node));
  return found;
}

/** The node itself or its nearest ancestor of one of the given kinds. */
export function closest<Kind extends NodeKind>(
  from: Node | undefined,
  ...kinds: Kind[]
): NodeOf<Kind> | undefined {
  const mayLeap = !kinds.some((kind) => CHAIN_KINDS.includes(kind));
  for (let node = from; node; node = (mayLeap ? topOfChain(node) : node).parent) {
    if (isOfKind(node, kinds)) return node;
  }
  return undefined;
}

/** From the parent up to the compilation unit. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}

export function fileOf(node: Node): SourceFile {
  let root = node;
  while (root.parent) root = topOfChain(root.parent);
  if (root.kind !== "CompilationUnit") throw new Error(`A ${node.kind} belongs to no file`);
  return root.file;
}

/** Searches tend to go through a text in order, and deep in a chain the last find is far nearer than the root. */
const lastFinds = attached<Node, Node>();

/** The innermost node that covers the span. A cursor between two nodes belongs to the one that follows. */
export function nodeAt(root: Node, span: Span): Node {
  let from = lastFinds.get(root) ?? root;
  while (from !== root && !(from.start < span.start && span.end < from.end)) from = from.parent ?? root;
  const found = descend(from, span);
  lastFinds.set(root, found);
  return found;
}

function descend(root: Node, span: Span): Node {
  for (let node = root; ;) {
    const child = childAt(node, span);
    if (!child) return node;
    node = child;
  }
}

function childAt(node: Node, span: Span): Node | undefined {
  let found: Node | undefined;
  const keys = CHILDREN[node.kind];
  for (let k = 0; k < keys.length; k++) {
    const value = (node as unknown as Properties)[keys[k]];
    const child = Array.isArray(value) ? lastCovering(value, span) : value;
    if (child && covers(child, span) && (!found || child.start > found.start)) found = child;
  }
  return found;
}

function lastCovering(nodes: readonly Node[], span: Span): Node | undefined {
  for (let i = firstStartingAt(nodes, span.start + 1) - 1; i >= 0 && nodes[i].end >= span.end; i--) {
    if (covers(nodes[i], span)) return nodes[i];
  }
  return undefined;
}

function covers(node: Node, span: Span): boolean {
  return node.end > node.start && contains(node, span);
}
