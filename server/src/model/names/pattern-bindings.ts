// The scope of pattern variables (JLS 6.3.1, 6.3.2).
import { isLoop, isPattern } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { canCompleteNormally, jumpTarget } from "../flow/completion.ts";
import type { Model } from "../model.ts";

export function variablesOfPattern(pattern: tree.Pattern): tree.TypePattern[] {
  return pattern.kind === "TypePattern" ? [pattern] : pattern.components.flatMap(variablesOfPattern);
}

/** The pattern variables that an expression introduces when it has the given value. */
export function introducedWhen(condition: tree.Expression, value: boolean): tree.TypePattern[] {
  const found: tree.TypePattern[] = [];
  for (let node = condition, outcome = value; ;) {
    if (node.kind === "Parenthesized") node = node.expression;
    else if (node.kind === "Unary" && node.operator === "!") [node, outcome] = [node.operand, !outcome];
    else if (node.kind === "Binary" && node.operator === (outcome ? "&&" : "||")) {
      found.unshift(...introducedWhen(node.right, outcome));
      node = node.left;
    } else {
      if (node.kind === "InstanceOf" && outcome && isPattern(node.test))
        found.unshift(...variablesOfPattern(node.test));
      return found;
    }
  }
}

/** The pattern variables that a statement brings into scope for the rest of its block. */
export function introducedBy(model: Model, statement: tree.Statement, name?: string): tree.TypePattern[] {
  if (statement.kind === "LabeledStatement") return introducedBy(model, statement.body, name);
  const condition = conditionOf(statement);
  if (!condition) return [];
  // Reachability asks the model for constants, so it is consulted only for a variable that is wanted.
  const when = (value: boolean): tree.TypePattern[] =>
    introducedWhen(condition, value).filter((variable) => name === undefined || variable.name.text === name);
  const [whenTrue, whenFalse] = [when(true), when(false)];
  if (whenTrue.length + whenFalse.length === 0) return [];
  if (statement.kind !== "IfStatement")
    return whenFalse.length > 0 && !isLeftByBreak(statement) ? whenFalse : [];
  const thenCompletes = canCompleteNormally(model, statement.thenBranch);
  const elseCompletes = !statement.elseBranch || canCompleteNormally(model, statement.elseBranch);
  return thenCompletes === elseCompletes ? [] : thenCompletes ? whenTrue : whenFalse;
}

/** The condition through which a statement may introduce pattern variables. */
export function conditionOf(statement: tree.Statement): tree.Expression | undefined {
  if (statement.kind === "LabeledStatement") return conditionOf(statement.body);
  const isTested =
    statement.kind === "IfStatement" || (isLoop(statement) && statement.kind !== "EnhancedForStatement");
  return isTested ? statement.condition : undefined;
}

function isLeftByBreak(loop: tree.Statement): boolean {
  return findAll(loop, "BreakStatement").some((jump) => {
    let target: tree.Node | undefined = jumpTarget(jump);
    while (target?.kind === "LabeledStatement") target = target.body;
    return target === loop;
  });
}
