// Normal and abrupt completion of statements (JLS 14.22). Pattern scopes and lambda shapes depend on it, so
// it runs during name resolution and asks the model as little as it can.
import { isExpression, isLoop, isPattern, skipParentheses } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { perModel } from "./per-model.ts";

export type LocalJump = tree.BreakStatement | tree.ContinueStatement | tree.YieldStatement;
export type JumpTarget = tree.Loop | tree.LabeledStatement | tree.SwitchStatement | tree.SwitchExpression;

/** The labeled statement for `break label`, but the loop itself for `continue label`. */
export function jumpTarget(jump: LocalJump): JumpTarget | undefined {
  const label = jump.kind === "YieldStatement" ? undefined : jump.label?.text;
  for (let node = jump.parent; node; node = node.parent) {
    if (node.kind === "Lambda" || node.kind === "ClassBody") return undefined;
    if (node.kind === "SwitchExpression") return jump.kind === "YieldStatement" ? node : undefined;
    if (jump.kind === "YieldStatement") continue;
    if (label === undefined) {
      if (isLoop(node) || (node.kind === "SwitchStatement" && jump.kind === "BreakStatement")) return node;
    } else if (node.kind === "LabeledStatement" && node.label.text === label) {
      return jump.kind === "BreakStatement" ? node : labeledLoop(node);
    }
  }
  return undefined;
}

function labeledLoop(labeled: tree.LabeledStatement): tree.Loop | undefined {
  let body = labeled.body;
  while (body.kind === "LabeledStatement") body = body.body;
  return isLoop(body) ? body : undefined;
}

/** By the compiler's rules, taking the statement and those within it to be reachable. */
export const canCompleteNormally: (model: Model, statement: tree.Statement) => boolean = perModel(completes);

/** Whether control can run off the end of a sequence of statements. */
export function canAllCompleteNormally(model: Model, statements: readonly tree.Statement[]): boolean {
  const last = statements.at(-1);
  return !last || canCompleteNormally(model, last);
}

function completes(model: Model, statement: tree.Statement): boolean {
  switch (statement.kind) {
    case "BreakStatement":
    case "ContinueStatement":
    case "YieldStatement":
    case "ReturnStatement":
    case "ThrowStatement":
      return false;
    case "Block":
      return canAllCompleteNormally(model, statement.statements);
    case "SynchronizedStatement":
      return canCompleteNormally(model, statement.body);
    case "LabeledStatement":
      return canCompleteNormally(model, statement.body) || isReachedBy(model, statement, "BreakStatement");
    case "IfStatement":
      return ifCompletes(model, statement);
    case "WhileStatement":
    case "ForStatement":
      return !isAlwaysTrue(model, statement.condition) || isReachedBy(model, statement, "BreakStatement");
    case "DoStatement":
      return doCompletes(model, statement);
    case "SwitchStatement":
      return switchCompletes(model, statement);
    case "TryStatement":
      return (
        (!statement.finallyBlock || canCompleteNormally(model, statement.finallyBlock)) &&
        (canCompleteNormally(model, statement.body) ||
          statement.catches.some((clause) => canCompleteNormally(model, clause.body)))
      );
    default:
      return true;
  }
}

function ifCompletes(model: Model, statement: tree.IfStatement): boolean {
  let branch: tree.Statement | undefined = statement;
  for (; branch?.kind === "IfStatement"; branch = branch.elseBranch) {
    if (canCompleteNormally(model, branch.thenBranch)) return true;
  }
  return !branch || canCompleteNormally(model, branch);
}

function doCompletes(model: Model, loop: tree.DoStatement): boolean {
  const isTested = canCompleteNormally(model, loop.body) || isReachedBy(model, loop, "ContinueStatement");
  return (isTested && !isAlwaysTrue(model, loop.condition)) || isReachedBy(model, loop, "BreakStatement");
}

function switchCompletes(model: Model, statement: tree.SwitchStatement): boolean {
  const { cases } = statement;
  const ends = cases[0]?.isRule ? cases : cases.slice(-1);
  return (
    cases.length === 0 ||
    ends.some((each) => canAllCompleteNormally(model, each.statements)) ||
    isReachedBy(model, statement, "BreakStatement") ||
    !isExhaustive(model, statement)
  );
}

/** Whether some case always runs: there is a `default`, or the compiler demands all cases (JLS 14.11.2). */
export function isExhaustive(model: Model, statement: tree.SwitchStatement): boolean {
  if (statement.cases.some((each) => each.isDefault)) return true;
  const labels = statement.cases.flatMap((each) => each.labels);
  if (
    labels.some((label) => isPattern(label) || (label.kind === "Literal" && label.literalKind === "null"))
  ) {
    return true;
  }
  // Without patterns, only qualified enum constants can cover a sealed type.
  if (labels.length === 0 || labels.some((label) => label.kind !== "FieldAccess")) return false;
  const selector = model.typeOf(statement.selector);
  return selector.kind === "classType" && selector.symbol.classKind === "interface";
}

/** Whether a loop's condition is absent or the constant `true`. */
function isAlwaysTrue(model: Model, condition: tree.Expression | undefined): boolean {
  return !condition || constantCondition(model, condition) === true;
}

/** The value of a boolean constant expression. */
export function constantCondition(model: Model, condition: tree.Expression): boolean | undefined {
  const inner = skipParentheses(condition);
  if (inner.kind === "Literal") return inner.literalKind === "boolean" ? inner.text === "true" : undefined;
  if (inner.kind === "MethodInvocation" || inner.kind === "InstanceOf") return undefined;
  const value = model.constantOf(inner);
  return typeof value === "boolean" ? value : undefined;
}

/** Whether a `break` exits the target, or a `continue` continues it. */
function isReachedBy(
  model: Model,
  target: tree.Statement,
  kind: "BreakStatement" | "ContinueStatement",
): boolean {
  let isReached = false;
  walk(target, (node) => {
    if (node.kind === kind && jumpTarget(node) === target) isReached ||= passesFinally(model, node, target);
    return !isReached && !isExpression(node) && node.kind !== "ClassDeclaration";
  });
  return isReached;
}

/** Whether every `finally` block between a jump and its target lets it through. */
function passesFinally(model: Model, jump: tree.Statement, target: tree.Node): boolean {
  for (let node: tree.Node = jump; node !== target && node.parent; node = node.parent) {
    const block: tree.Block | undefined =
      node.parent.kind === "TryStatement" ? node.parent.finallyBlock : undefined;
    if (block && block !== node && !canCompleteNormally(model, block)) return false;
  }
  return true;
}
