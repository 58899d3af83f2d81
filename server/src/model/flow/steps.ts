import { isPattern } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { childrenOf } from "../../syntax/walk.ts";

const present = (...nodes: (tree.Node | undefined)[]): tree.Node[] => nodes.filter((node) => !!node);

/**
 * The children that run as part of a node, in the order of evaluation (JLS 15.7): no types, no names of
 * members, and not the bodies of lambdas and classes, which run at another time.
 */
export function stepsOf(node: tree.Node): readonly tree.Node[] {
  switch (node.kind) {
    case "Binary":
    case "Assignment":
      return [node.left, node.right];
    case "FieldAccess":
    case "MethodReference":
      return [node.target];
    case "MethodInvocation":
      return node.target ? [node.target, ...node.arguments] : node.arguments;
    case "ClassInstanceCreation":
    case "ConstructorInvocation":
      return node.outer ? [node.outer, ...node.arguments] : node.arguments;
    case "EnumConstant":
      return node.arguments;
    case "ArrayCreation":
      return node.initializer ? [node.initializer] : node.lengths;
    case "Cast":
    case "Unary":
      return [node.operand];
    case "InstanceOf":
      return isPattern(node.test) ? [node.operand, node.test] : [node.operand];
    case "RecordPattern":
      return node.components;
    case "LocalVariableDeclaration":
    case "FieldDeclaration":
      return node.declarators;
    case "VariableDeclarator":
      return present(node.initializer);
    case "LabeledStatement":
    case "Initializer":
      return [node.body];
    case "SwitchCase":
      return [...node.labels.filter(isPattern), ...present(node.guard), ...node.statements];
    case "ForStatement":
      return [...node.initializers, ...present(node.condition), node.body, ...node.updates];
    case "EnhancedForStatement":
      return [node.iterable, node.variable, node.body];
    case "ArrayAccess":
    case "ArrayInitializer":
    case "Conditional":
    case "Parenthesized":
    case "SwitchExpression":
    case "AssertStatement":
    case "Block":
    case "CatchClause":
    case "DoStatement":
    case "ExpressionStatement":
    case "IfStatement":
    case "ReturnStatement":
    case "SwitchStatement":
    case "SynchronizedStatement":
    case "ThrowStatement":
    case "TryStatement":
    case "WhileStatement":
    case "YieldStatement":
      return childrenOf(node);
    default:
      return [];
  }
}

/** Visits what runs as part of a node, each step before the node that it belongs to, until told to stop. */
export function walkSteps(root: tree.Node, visit: (node: tree.Node) => "stop" | void): void {
  const pending = [{ node: root, steps: stepsOf(root), next: 0 }];
  for (let top = pending.at(-1); top; top = pending.at(-1)) {
    if (top.next < top.steps.length) {
      const node = top.steps[top.next++];
      pending.push({ node, steps: stepsOf(node), next: 0 });
    } else {
      pending.pop();
      if (visit(top.node) === "stop") return;
    }
  }
}

/** A member that holds code. */
export type CodeMember =
  tree.MethodDeclaration | tree.Initializer | tree.FieldDeclaration | tree.EnumConstant;

export function enclosingMemberOf(node: tree.Node): CodeMember | undefined {
  let member = node;
  while (member.parent && member.parent.kind !== "ClassBody") member = member.parent;
  return isCodeMember(member) ? member : undefined;
}

export function isCodeMember(node: tree.Node): node is CodeMember {
  const { kind } = node;
  return (
    kind === "MethodDeclaration" ||
    kind === "Initializer" ||
    kind === "FieldDeclaration" ||
    kind === "EnumConstant"
  );
}
