// Statements that cannot be reached, and bodies that must, or must not, complete normally (JLS 14.22).
import type * as tree from "../../../syntax/tree.ts";
import { closest } from "../../../syntax/walk.ts";
import type { Model } from "../../model.ts";
import { canAllCompleteNormally, canCompleteNormally, constantCondition, jumpTarget } from "../completion.ts";
import { jumpsLeaving } from "../jumps.ts";
import { isCompactConstructor } from "../members.ts";
import { type FlowProblem, NO_PROBLEMS } from "./problem.ts";

export function reachabilityProblemsAt(model: Model, node: tree.Node): readonly FlowProblem[] {
  switch (node.kind) {
    case "Block":
    case "SwitchCase":
      return node.statements
        .filter((_, index, all) => index > 0 && !canCompleteNormally(model, all[index - 1]))
        .map(unreachable);
    case "WhileStatement":
    case "ForStatement":
      return node.condition && constantCondition(model, node.condition) === false
        ? [unreachable(node.body)]
        : NO_PROBLEMS;
    case "MethodDeclaration":
      return node.body && hasResult(node) && canCompleteNormally(model, node.body)
        ? [missingResult(node.body, `\`${node.name.text}\``)]
        : NO_PROBLEMS;
    case "Lambda":
      return node.body.kind === "Block" && canCompleteNormally(model, node.body) && returnsValue(model, node)
        ? [missingResult(node.body, "The lambda")]
        : NO_PROBLEMS;
    case "SwitchExpression":
      return casesWithoutResult(model, node).map((each) => missingResult(each, "The case"));
    case "Initializer":
      return canCompleteNormally(model, node.body)
        ? NO_PROBLEMS
        : [{ kind: "mustComplete", node, message: "An initializer must be able to complete normally" }];
    case "BreakStatement":
    case "ContinueStatement":
    case "YieldStatement":
      return jumpTarget(node) ? NO_PROBLEMS : [strayJump(node)];
    case "ReturnStatement":
      return mayReturn(node) ? NO_PROBLEMS : [strayJump(node)];
    default:
      return NO_PROBLEMS;
  }
}

function unreachable(node: tree.Statement): FlowProblem {
  return { kind: "unreachable", node, message: "A statement cannot be reached" };
}

function missingResult(node: tree.Node, subject: string): FlowProblem {
  return { kind: "missingReturn", node, message: `${subject} can end without a result` };
}

function strayJump(node: tree.Statement): FlowProblem {
  const keyword = node.kind.replace("Statement", "").toLowerCase();
  return { kind: "strayJump", node, message: `A \`${keyword}\` has nowhere to go` };
}

function hasResult({ resultType }: tree.MethodDeclaration): boolean {
  return !!resultType && !(resultType.kind === "PrimitiveType" && resultType.name === "void");
}

function returnsValue(model: Model, lambda: tree.Lambda): boolean {
  if (jumpsLeaving([lambda.body]).some((jump) => jump.kind === "ReturnStatement" && jump.expression))
    return true;
  const functionType = model.functionTypeOf(lambda);
  return functionType.kind === "function" && !["void", "unknown"].includes(functionType.returnType.kind);
}

function casesWithoutResult(model: Model, { cases }: tree.SwitchExpression): tree.SwitchCase[] {
  const ends = cases[0]?.isRule
    ? cases.filter((each) => each.statements[0]?.kind === "Block")
    : cases.slice(-1);
  return ends.filter((each) => canAllCompleteNormally(model, each.statements));
}

function mayReturn(statement: tree.ReturnStatement): boolean {
  const from = closest(statement, "MethodDeclaration", "Lambda", "SwitchExpression", "Initializer");
  return from?.kind === "Lambda" || (from?.kind === "MethodDeclaration" && !isCompactConstructor(from));
}
