// Questions about a node that need no more than the tree.
import type * as tree from "./tree.ts";
import { fileOf } from "./walk.ts";

const EXPRESSIONS: ReadonlySet<tree.NodeKind> = new Set([
  "Name",
  "Literal",
  "ClassLiteral",
  "This",
  "Super",
  "Parenthesized",
  "ClassInstanceCreation",
  "ArrayCreation",
  "ArrayInitializer",
  "ArrayAccess",
  "FieldAccess",
  "MethodInvocation",
  "MethodReference",
  "Unary",
  "Cast",
  "Binary",
  "InstanceOf",
  "Conditional",
  "Assignment",
  "Lambda",
  "SwitchExpression",
]);

const TYPES: ReadonlySet<tree.NodeKind> = new Set([
  "PrimitiveType",
  "ClassType",
  "ArrayType",
  "Wildcard",
  "UnionType",
  "IntersectionType",
  "VarType",
]);

const LOOPS: ReadonlySet<tree.NodeKind> = new Set([
  "WhileStatement",
  "DoStatement",
  "ForStatement",
  "EnhancedForStatement",
]);

export function isExpression(node: tree.Node): node is Exclude<tree.Expression, tree.Erroneous> {
  return EXPRESSIONS.has(node.kind);
}

export function isTypeNode(node: tree.Node): node is tree.TypeNode {
  return TYPES.has(node.kind);
}

export function isPattern(node: tree.Node): node is tree.Pattern {
  return node.kind === "TypePattern" || node.kind === "RecordPattern";
}

export function isLoop(node: tree.Node): node is tree.Loop {
  return LOOPS.has(node.kind);
}

export function isSimpleName(node: tree.Node): node is tree.SimpleName {
  return node.kind === "Name" || node.kind === "Identifier";
}

export function isStatement(node: tree.Node): node is tree.Statement {
  switch (node.kind) {
    case "Block":
    case "LocalVariableDeclaration":
    case "ConstructorInvocation":
      return true;
    case "ClassDeclaration":
    case "Erroneous":
      return node.parent?.kind === "Block" || node.parent?.kind === "SwitchCase";
    default:
      return node.kind.endsWith("Statement");
  }
}

export function isInvocation(node: tree.Node): node is tree.Invocation {
  return "arguments" in node;
}

export function isIncrementOrDecrement(node: tree.Node): node is tree.Unary & { operator: "++" | "--" } {
  return node.kind === "Unary" && (node.operator === "++" || node.operator === "--");
}

/** Whether the expression may stand as a statement (JLS 14.8). */
export function isStatementExpression(node: tree.Node): boolean {
  const { kind } = node;
  return (
    kind === "Assignment" ||
    kind === "MethodInvocation" ||
    kind === "ClassInstanceCreation" ||
    isIncrementOrDecrement(node)
  );
}

export function hasModifier(
  node: { readonly modifiers: tree.Modifiers },
  keyword: tree.ModifierKeyword,
): boolean {
  return node.modifiers.some((modifier) => modifier.kind === "Modifier" && modifier.keyword === keyword);
}

export function annotationsOf(node: { readonly modifiers: tree.Modifiers }): tree.Annotation[] {
  return node.modifiers.filter((modifier) => modifier.kind === "Annotation");
}

export function declaresOneUnannotated(statement: tree.LocalVariableDeclaration): boolean {
  return statement.declarators.length === 1 && annotationsOf(statement).length === 0;
}

export function skipParentheses(expression: tree.Expression): tree.Expression {
  let inner = expression;
  while (inner.kind === "Parenthesized") inner = inner.expression;
  return inner;
}

/** The expression with all the parentheses that stand round it. */
export function withParentheses(expression: tree.Expression): tree.Expression {
  let outer = expression;
  while (outer.parent?.kind === "Parenthesized") outer = outer.parent;
  return outer;
}

export function dottedName(name: tree.QualifiedName | tree.ClassTypeNode): string {
  if (name.kind === "QualifiedName") return name.parts.map((part) => part.text).join(".");
  return name.qualifier ? `${dottedName(name.qualifier)}.${name.name.text}` : name.name.text;
}

/** The line on which a node starts, counting from 1, for messages. */
export function lineNumberOf(node: tree.Node): number {
  return fileOf(node).lineOf(node.start) + 1;
}

export function textOf(node: tree.Node): string {
  return fileOf(node).textOf(node);
}

export function safeVarargsOf(method: tree.MethodDeclaration): tree.Annotation | undefined {
  return annotationsOf(method).find(({ type }) => type.name.text === "SafeVarargs");
}
