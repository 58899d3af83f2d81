import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { block, code, type Content, type FileSpan, range } from "../../edit/code.ts";
import { extentOf, insideOf, trimmed } from "../../edit/extent.ts";
import { negate } from "../../edit/negation.ts";
import { endsInOpenIf } from "../../edit/statements.ts";
import { canAllCompleteNormally, canCompleteNormally } from "../../model/flow/completion.ts";
import { isLoop } from "../../syntax/nodes.ts";
import { selectedNode, trimSelection } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type { Block, IfStatement, Node, Statement } from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { Action, ActionContext } from "../action.ts";

export const invertIf: Action = {
  id: "invert-if",
  kind: "refactor.rewrite.invertIf",
  description:
    "Negates the condition of an `if` and swaps its branches. Without an `else`, an `if` that ends a method " +
    "or a loop becomes an early exit, and an early exit becomes an `if` round the code after it.",
  example: {
    before: `
      class Greeter {
          void greet(String name) {
              «»if (name != null && !name.isEmpty()) {
                  System.out.println("Hello, " + name);
              }
          }
      }`,
    after: `
      class Greeter {
          void greet(String name) {
              if (name == null || name.isEmpty()) {
                  return;
              }
              System.out.println("Hello, " + name);
          }
      }`,
  },
  offer(context) {
    const statement = ifStatementAt(context);
    if (!statement) return undefined;
    return {
      title: "Invert 'if'",
      target: { start: statement.start, end: statement.condition.end },
      edit(change) {
        change.replace(statement.condition, negate(context.model, statement.condition));
        if (statement.elseBranch) swapBranches(change, statement, statement.elseBranch);
        else invertWithoutElse(change, statement);
      },
    };
  },
};

/** With the selection in its header, on its `else`, or round all of it. */
function ifStatementAt({ file, selection }: ActionContext): IfStatement | undefined {
  const span = trimSelection(file, selection);
  const found = closest(selectedNode(file, span), "IfStatement", "Lambda", "ClassBody");
  if (found?.kind !== "IfStatement") return undefined;
  const header = { start: found.start, end: found.condition.end + 1 };
  const isOnElse = found.elseKeyword !== undefined && contains(found.elseKeyword, span);
  return contains(header, span) || isOnElse || contains(span, found) ? found : undefined;
}

function swapBranches(change: ChangeBuilder, statement: IfStatement, elseBranch: Statement): void {
  const { thenBranch } = statement;
  const file = fileOf(statement);
  if (
    thenBranch.kind !== "Block" &&
    elseBranch.kind !== "Block" &&
    elseBranch.kind !== "IfStatement" &&
    !endsInOpenIf(elseBranch)
  ) {
    change.replace(extentOf(thenBranch), extentOf(elseBranch));
    change.replace(extentOf(elseBranch), extentOf(thenBranch));
    return;
  }
  // Without its `else`, or with an `else if` that has none, the statement would take an outer one.
  const isBeforeElse = file.tokenAfter(statement.end)?.text === "else";
  const inside = contentsOf(thenBranch);
  const only = statementsOf(thenBranch).at(0);
  let rest: Content = code` else ${asBlock(thenBranch)}`;
  if (!isBeforeElse && inside.start === inside.end) rest = undefined;
  else if (!isBeforeElse && only?.kind === "IfStatement" && contains(only, inside))
    rest = code` else ${only}`;
  else if (thenBranch.kind === "Block" && elseBranch.kind === "Block") {
    change.replace(thenBranch, elseBranch);
    change.replace(elseBranch, thenBranch);
    return;
  }
  change.replace(branchesOf(statement, elseBranch), code` ${asBlock(elseBranch)}${rest}`);
}

function invertWithoutElse(change: ChangeBuilder, statement: IfStatement): void {
  const { parent, thenBranch } = statement;
  const siblings = parent?.kind === "Block" ? parent.statements : [];
  const following = siblings.slice(siblings.indexOf(statement) + 1);
  const exit = parent?.kind === "Block" && following.length === 0 ? exitAtEndOf(parent) : undefined;
  if (exit) {
    replaceBody(change, thenBranch, `${exit};`);
    const contents = contentsOf(thenBranch);
    if (contents.end > contents.start) change.insertAfter(statement, contents);
  } else if (
    parent?.kind === "Block" &&
    following.length > 0 &&
    !canCompleteNormally(change.model, thenBranch)
  ) {
    invertEarlyExit(change, statement, parent, following);
  } else change.replace(branchesOf(statement, thenBranch), code` ${block("")} else ${asBlock(thenBranch)}`);
}

/** The statements that follow an `if` which always exits are, in effect, its `else`. */
function invertEarlyExit(
  change: ChangeBuilder,
  statement: IfStatement,
  parent: Block,
  following: Statement[],
): void {
  const { thenBranch } = statement;
  const file = fileOf(statement);
  const rest = trimmed(file, { start: extentOf(statement).end, end: parent.end - 1 });
  const last = statementsOf(thenBranch).at(-1);
  const all = range(branchesOf(statement, thenBranch), rest);
  if (last && isBareJump(last, exitAtEndOf(parent))) {
    const before = trimmed(file, { start: contentsOf(thenBranch).start, end: extentOf(last).start });
    change.replace(all, code` ${block(rest)}${before.end > before.start && code` else ${block(before)}`}`);
  } else if (canAllCompleteNormally(change.model, following)) {
    change.replace(all, code` ${block(rest)} else ${asBlock(thenBranch)}`);
  } else {
    const isSimple =
      following.length === 1 && /^(?:Return|Throw|Break|Continue|Yield)/.test(following[0].kind);
    if (isSimple && contains(following[0], { start: rest.start, end: rest.start }))
      replaceBody(change, thenBranch, rest);
    else change.replace(branchesOf(statement, thenBranch), code` ${block(rest)}`);
    change.replace(rest, contentsOf(thenBranch));
  }
}

/** The jump that does what running off the end of the block does. */
function exitAtEndOf(body: Block): "return" | "continue" | undefined {
  for (let node: Node = body; node.parent; node = node.parent) {
    const parent: Node = node.parent;
    if (isLoop(parent)) return "continue";
    if (parent.kind === "Lambda") return "return";
    // A record's compact constructor may not return.
    if (parent.kind === "MethodDeclaration") return parent.parentheses ? "return" : undefined;
    if (parent.kind === "Block" ? parent.statements.at(-1) !== node : parent.kind !== "IfStatement") break;
  }
  return undefined;
}

function isBareJump(statement: Statement, jump: "return" | "continue" | undefined): boolean {
  if (statement.kind === "ReturnStatement") return jump === "return" && !statement.expression;
  return statement.kind === "ContinueStatement" && jump === "continue" && !statement.label;
}

/** With one statement, in braces if the body has them. */
function replaceBody(change: ChangeBuilder, body: Statement, statement: Content): void {
  if (body.kind === "Block") change.replace(body, block(statement));
  else change.replace(extentOf(body), statement);
}

/** From the end of the header to the end of a branch. */
function branchesOf({ thenBranch }: IfStatement, last: Statement): FileSpan {
  const file = fileOf(thenBranch);
  const start = file.tokenBefore(thenBranch.start)?.end ?? thenBranch.start;
  return { file, start, end: last.kind === "Block" ? last.end : extentOf(last).end };
}

function statementsOf(body: Statement): readonly Statement[] {
  return body.kind === "Block" ? body.statements : [body];
}

function contentsOf(body: Statement): FileSpan {
  return body.kind === "Block" ? insideOf(body) : extentOf(body);
}

function asBlock(body: Statement): Content {
  return body.kind === "Block" ? body : block(extentOf(body));
}
