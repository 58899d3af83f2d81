// The result expressions of lambdas (JLS 15.27.2) and of switch expressions (15.28.1).
import { isExpression } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

/** A lambda without parameters is explicitly typed. */
export function isExplicitlyTyped(lambda: tree.Lambda): boolean {
  return lambda.parameters.every(({ type }) => type !== undefined && type.kind !== "VarType");
}

/** Visits the statements of a body, but not those of the lambdas, switch expressions and classes in it. */
function walkStatements(root: tree.Node, visit: (node: tree.Node) => void): void {
  walk(root, (node) => {
    if (isExpression(node) || node.kind === "ClassDeclaration") return false;
    visit(node);
    return true;
  });
}

export function returnStatementsOf(body: tree.Block): tree.ReturnStatement[] {
  const found: tree.ReturnStatement[] = [];
  walkStatements(body, (node) => {
    if (node.kind === "ReturnStatement") found.push(node);
  });
  return found;
}

export function resultExpressionsOf(node: tree.Lambda | tree.SwitchExpression): tree.Expression[] {
  if (node.kind === "SwitchExpression") return node.cases.flatMap(resultsOfCase);
  return node.body.kind === "Block"
    ? returnStatementsOf(node.body).flatMap(({ expression }) => expression ?? [])
    : [node.body];
}

function resultsOfCase(switchCase: tree.SwitchCase): tree.Expression[] {
  const [first] = switchCase.statements;
  if (switchCase.isRule && first.kind === "ExpressionStatement") return [first.expression];
  const found: tree.Expression[] = [];
  walkStatements(switchCase, (node) => {
    if (node.kind === "YieldStatement") found.push(node.expression);
  });
  return found;
}
