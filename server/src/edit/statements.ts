// Where statements can go, and the braces that they need there.
import type { Model } from "../model/model.ts";
import { parseStatementsText } from "../syntax/fragments.ts";
import { opensLine } from "../syntax/lines.ts";
import { isLoop, isStatementExpression, lineNumberOf } from "../syntax/nodes.ts";
import { standsAsStatement } from "../syntax/selection.ts";
import type * as tree from "../syntax/tree.ts";
import { closest } from "../syntax/walk.ts";
import { code, type Content } from "./code.ts";
import { endOfTrailingComments, endsLine, extentOf, insideOf, spaceAfter } from "./extent.ts";
import { type FilePlan, Layer } from "./plan.ts";
import { refuse } from "./refusal.ts";

/**
 * The statement, with its labels, or the expression body of a lambda, ahead of which code that the node needs
 * has to stand. Undefined in a field's initializer and other places outside all statements.
 */
export function statementPlaceOf(node: tree.Node): tree.Statement | tree.Expression | undefined {
  for (let each: tree.Node = node; each.parent && each.kind !== "ClassBody"; each = each.parent) {
    const { parent } = each;
    if (parent.kind === "Lambda" && parent.body === each && each.kind !== "Block") return parent.body;
    if (parent.kind !== "LabeledStatement" && standsAsStatement(each)) return each;
  }
  return undefined;
}

export function insertBefore(
  plan: FilePlan,
  model: Model,
  node: tree.Node,
  statements: Content,
  isBelowComments: boolean,
): void {
  const place = statementPlaceOf(node) ?? refuse(`No statement can stand before line ${lineNumberOf(node)}`);
  if (place.kind === "ConstructorInvocation" && model.platformAt(place).languageLevel < 25) {
    refuse(`No statement may come before \`${place.keyword}(...)\` until Java 25`);
  }
  const isBelow = isBelowComments && opensLine(plan.file.text, place.start);
  const extent = place.parent?.kind === "Lambda" || isBelow ? place : extentOf(place);
  if (place.parent?.kind === "Lambda") giveBlockBody(plan, model, place.parent);
  const separator = place.parent?.kind === "Lambda" ? "\n" : makeRoom(plan, place, statements);
  plan.insert(extent.start, code`${statements}${separator}`, extent, Layer.Preceding);
}

export function insertAfter(plan: FilePlan, statement: tree.Statement, statements: Content): void {
  const place = statementPlaceOf(statement) ?? statement;
  const extent = extentOf(place);
  const separator = makeRoom(plan, place, statements);
  plan.insert(
    extent.end,
    code`${extent.end > place.end ? "\n" : separator}${statements}`,
    extent,
    Layer.Following,
  );
}

export function insertAtEnd(plan: FilePlan, block: tree.Block, statements: Content): void {
  spreadOut(plan, block, block.statements);
  const inside = insideOf(block);
  plan.insert(inside.end, code`\n${statements}`, inside, Layer.Following);
}

export function replaceStatement(plan: FilePlan, statement: tree.Statement, content: Content): void {
  plan.replace(statement, content);
  const statements = parseStatementsText(plan.preview(content));
  if (!isBraceless(statement)) {
    if (statements.length > 1) makeRoom(plan, statement, content);
  } else if (statements.length !== 1 || !canStandAlone(plan, statements[0], statement)) {
    addBraces(plan, statement);
  } else if (statements[0].kind === "Block" && statement.kind !== "Block") {
    joinToHeader(plan, statement);
  }
}

function canStandAlone(plan: FilePlan, statement: tree.Statement, place: tree.Statement): boolean {
  const { kind } = statement;
  if (place.parent?.kind === "SwitchCase") {
    return kind === "Block" || kind === "ThrowStatement" || kind === "ExpressionStatement";
  }
  if (kind === "LocalVariableDeclaration" || kind === "ClassDeclaration") return false;
  return !(isFollowedByElse(plan, place) && endsInOpenIf(statement));
}

export function isFollowedByElse({ file }: FilePlan, statement: tree.Span): boolean {
  return file.tokenAfter(statement.end)?.text === "else";
}

/** Whether an `else` after the statement would go to an `if` within it. */
export function endsInOpenIf(statement: tree.Statement): boolean {
  for (let last = statement; ;) {
    if (last.kind === "IfStatement") {
      if (!last.elseBranch) return true;
      last = last.elseBranch;
    } else if (last.kind === "LabeledStatement" || (isLoop(last) && last.kind !== "DoStatement"))
      last = last.body;
    else return false;
  }
}

/** Whether the statement stands where only one may. */
export function isBraceless(statement: tree.Node): boolean {
  const { parent } = statement;
  return parent?.kind === "SwitchCase" ? parent.isRule : parent?.kind !== "Block";
}

/** Lets more statements stand beside this one, and says what separates them. */
function makeRoom(plan: FilePlan, statement: tree.Node, added: Content): string {
  const { parent } = statement;
  const { file } = plan;
  if (isBraceless(statement)) {
    addBraces(plan, statement);
    const isResult = parent?.parent?.kind === "SwitchExpression" && statement.kind === "ExpressionStatement";
    if (isResult && plan.isFirst("yield", statement))
      plan.insert(statement.start, "yield ", statement, Layer.Prefix);
  } else if (parent?.kind === "Block" && isOnOneLine(plan, parent) && !mayStayOnLine(plan, parent, added)) {
    spreadOut(plan, parent, parent.statements);
  } else if (!opensLine(file.text, extentOf(statement).start)) {
    if (fitsWithinLine(plan, added)) return " ";
    plan.breakLineBefore(extentOf(statement).start);
  }
  return "\n";
}

/** Breaking up a body would also lay out the rest of a class that is written on one line. */
function mayStayOnLine(plan: FilePlan, block: tree.Block, added: Content): boolean {
  const owner = closest(block, "ClassDeclaration")?.body;
  return !!owner && isOnOneLine(plan, owner) && fitsWithinLine(plan, added);
}

function fitsWithinLine(plan: FilePlan, added: Content): boolean {
  return !/[\r\n]|\/\//.test(plan.preview(added));
}

function isOnOneLine({ file }: FilePlan, span: tree.Span): boolean {
  return file.lineOf(span.start) === file.lineOf(span.end);
}

/** Gives each item between a pair of braces, and the closing brace, a line of its own. */
export function spreadOut(plan: FilePlan, braces: tree.Span, items: readonly tree.Node[]): void {
  if (isOnOneLine(plan, braces)) for (const item of items) plan.breakLineBefore(extentOf(item).start);
  plan.breakLineBefore(braces.end - 1);
}

function addBraces(plan: FilePlan, body: tree.Node): void {
  if (!plan.isFirst("braces", body)) return;
  const { file } = plan;
  const isLambdaBody = body.parent?.kind === "Lambda";
  const extent = isLambdaBody ? body : extentOf(body);
  const header = file.tokenBefore(body.start) ?? body;
  plan.insert(header.end, " {", header, Layer.Following);
  plan.breakLineBefore(extent.start);
  plan.insert(extent.end, "\n}", extent, Layer.ClosingBrace);
  if (!isLambdaBody) joinToNextClause(plan, body, extent.end);
}

function joinToHeader(plan: FilePlan, body: tree.Statement): void {
  const header = plan.file.tokenBefore(body.start);
  if (header && spaceAfter(plan.file.text, header.end).end === body.start)
    plan.setSpaceBefore(body.start, " ");
  if (endOfTrailingComments(plan.file, body.end) === body.end) joinToNextClause(plan, body, body.end);
}

/** Brings the `else`, or the `while` of a `do`, up to a new closing brace. */
function joinToNextClause(plan: FilePlan, body: tree.Node, end: number): void {
  const { file, style } = plan;
  const next = file.tokenAfter(end);
  const hasClause = next?.text === "else" || body.parent?.kind === "DoStatement";
  if (!next || !hasClause || spaceAfter(file.text, end).end !== next.start) return;
  if (next.text === "else" && style.elseOnNewLine) plan.breakLineBefore(next.start);
  else if (endsLine(file, end)) plan.setSpaceBefore(next.start, " ");
}

function giveBlockBody(plan: FilePlan, model: Model, lambda: tree.Lambda): void {
  if (!plan.isFirst("block body", lambda)) return;
  const { body } = lambda;
  addBraces(plan, body);
  if (returnsValue(model, lambda)) plan.insert(body.start, "return ", body, Layer.Prefix);
  plan.insert(body.end, ";", body, Layer.Following);
}

function returnsValue(model: Model, lambda: tree.Lambda): boolean {
  if (!isStatementExpression(lambda.body)) return true;
  const type = model.functionTypeOf(lambda);
  return type.kind === "unknown" ? refuse(type.reason) : type.returnType.kind !== "void";
}
