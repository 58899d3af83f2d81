// Blocks and statements (JLS 14).
import { isStatementExpression } from "../nodes.ts";
import type * as tree from "../tree.ts";
import {
  isClassDeclaration,
  parseClassDeclaration,
  parseDeclarators,
  parseParameter,
} from "./declarations.ts";
import { parseConditional, parseExpression, parsePattern } from "./expressions.ts";
import { isPattern, isVariableDeclaration, startsMember } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { isConstructorInvocation, outsideCaseLabel, parseArguments } from "./primaries.ts";
import { modifierLength, parseLocalType, parseModifiers, parseType, parseTypeArguments } from "./types.ts";

const FOLLOWS_YIELD_VARIABLE: ReadonlySet<string> = new Set(
  ". [ :: : -> ; = += -= *= /= %= &= |= ^= <<= >".split(" "),
);

export function parseBlock(p: Parser): tree.Block {
  const open = p.expect("{");
  if (open.start === open.end) return { kind: "Block", ...open, parent: undefined, statements: NONE };
  const statements = parseStatements(p, () => false);
  p.expect("}");
  return { kind: "Block", start: open.start, end: p.end, parent: undefined, statements };
}

function parseStatements(p: Parser, isDone: (p: Parser) => boolean): tree.Statement[] {
  const statements: tree.Statement[] = [];
  while (!p.at("}") && !p.isAtEnd && !isDone(p) && !startsMember(p)) {
    const before = p.token;
    const statement = p.nested(parseStatement);
    statements.push(p.token === before ? p.stray() : statement);
  }
  return statements;
}

/** All that is left of the text, which the parser takes to end where the block does. */
export function parseAllStatements(p: Parser): tree.Statement[] {
  const statements: tree.Statement[] = [];
  for (;;) {
    for (const statement of parseStatements(p, () => false)) statements.push(statement);
    if (p.isAtEnd) return statements;
    statements.push(p.stray());
  }
}

function parseStatement(p: Parser): tree.Statement {
  const start = p.start;
  switch (p.token.text) {
    case "{":
      return parseBlock(p);
    case ";":
      return { kind: "EmptyStatement", start, end: p.next().end, parent: undefined };
    case "if":
      return parseIf(p);
    case "while":
      return parseWhile(p);
    case "do":
      return parseDo(p);
    case "for":
      return parseFor(p);
    case "switch":
      return parseSwitch(p, "SwitchStatement");
    case "try":
      return parseTry(p);
    case "break":
      return parseJump(p, "BreakStatement");
    case "continue":
      return parseJump(p, "ContinueStatement");
    case "return":
      return parseReturn(p);
    case "throw":
      return parseKeywordAndExpression(p, "ThrowStatement");
    case "synchronized":
      return parseSynchronized(p);
    case "assert":
      return parseAssert(p);
    default:
      return parseStatementWithoutKeyword(p);
  }
}

function parseStatementWithoutKeyword(p: Parser): tree.Statement {
  const start = p.start;
  if (isYield(p)) return parseKeywordAndExpression(p, "YieldStatement");
  if (p.isAtIdentifier && p.peek(1).text === ":") return parseLabeled(p);
  if (isConstructorInvocation(p, 0)) return parseConstructorInvocation(p, undefined);
  if (modifierLength(p) > 0 || isClassDeclaration(p) || isVariableDeclaration(p)) {
    const modifiers = parseModifiers(p);
    if (isClassDeclaration(p)) return parseClassDeclaration(p, start, modifiers);
    return terminated(p, parseLocalVariables(p, modifiers));
  }
  const statement = parseExpressionStatement(p);
  const { expression } = statement;
  if (expression.kind === "Erroneous" && expression.start === expression.end) return expression;
  if (p.accept(".")) return parseConstructorInvocation(p, expression);
  if (!isStatementExpression(expression)) p.report("Not a statement", expression);
  return terminated(p, statement);
}

/** The statement with its `;`. */
function terminated<T extends tree.Statement>(p: Parser, statement: T): T {
  return Object.assign(statement, { end: p.expect(";").end });
}

function isYield(p: Parser): boolean {
  if (!p.at("yield")) return false;
  const next = p.peek(1).text;
  if (next === "++" || next === "--") return p.peek(2).text !== ";";
  return (
    !FOLLOWS_YIELD_VARIABLE.has(next) && !(next === "(" && p.peek(2).text === ")" && p.peek(3).text !== "->")
  );
}

function parseExpressionStatement(p: Parser): tree.ExpressionStatement {
  const expression = parseExpression(p);
  return { kind: "ExpressionStatement", start: expression.start, end: p.end, parent: undefined, expression };
}

function parseLocalVariables(
  p: Parser,
  modifiers: tree.Modifiers = parseModifiers(p),
): tree.LocalVariableDeclaration {
  const type = parseLocalType(p);
  const declarators = parseDeclarators(p, p.identifier());
  return {
    kind: "LocalVariableDeclaration",
    start: (modifiers[0] ?? type).start,
    end: p.end,
    parent: undefined,
    modifiers,
    type,
    declarators,
  };
}

function parseLabeled(p: Parser): tree.LabeledStatement {
  const label = p.identifier();
  p.next();
  const body = p.nested(parseStatement);
  return { kind: "LabeledStatement", start: label.start, end: p.end, parent: undefined, label, body };
}

function parseConstructorInvocation(
  p: Parser,
  outer: tree.Expression | undefined,
): tree.ConstructorInvocation {
  const start = outer?.start ?? p.start;
  const typeArguments = parseTypeArguments(p);
  const keyword = p.next().text === "this" ? "this" : "super";
  const { items, parentheses } = parseArguments(p);
  p.expect(";");
  return {
    kind: "ConstructorInvocation",
    start,
    end: p.end,
    parent: undefined,
    outer,
    typeArguments,
    keyword,
    arguments: items,
    parentheses,
  };
}

/** `keyword (expression)` */
function parseHeader(p: Parser, keyword: string): tree.Expression {
  p.expect(keyword);
  p.expect("(");
  const expression = parseExpression(p);
  p.expect(")");
  return expression;
}

/** A chain of `else if` is read in a loop, and does not count as nesting. */
function parseIf(p: Parser): tree.Statement {
  const chain: Pick<tree.IfStatement, "start" | "condition" | "thenBranch" | "elseKeyword">[] = [];
  let elseKeyword: tree.Span | undefined;
  do {
    const start = p.start;
    const condition = parseHeader(p, "if");
    const thenBranch = p.nested(parseStatement);
    elseKeyword = p.at("else") ? p.expect("else") : undefined;
    chain.push({ start, condition, thenBranch, elseKeyword });
  } while (elseKeyword && p.at("if"));
  const link = (elseBranch: tree.Statement | undefined, head: (typeof chain)[number]): tree.IfStatement => ({
    kind: "IfStatement",
    start: head.start,
    end: p.end,
    parent: undefined,
    condition: head.condition,
    thenBranch: head.thenBranch,
    elseKeyword: head.elseKeyword,
    elseBranch,
  });
  const last = link(elseKeyword && p.nested(parseStatement), chain[chain.length - 1]);
  return chain.slice(0, -1).reduceRight(link, last);
}

function parseWhile(p: Parser): tree.WhileStatement {
  const start = p.start;
  const condition = parseHeader(p, "while");
  const body = p.nested(parseStatement);
  return { kind: "WhileStatement", start, end: p.end, parent: undefined, condition, body };
}

function parseDo(p: Parser): tree.DoStatement {
  const start = p.next().start;
  const body = p.nested(parseStatement);
  const condition = parseHeader(p, "while");
  p.expect(";");
  return { kind: "DoStatement", start, end: p.end, parent: undefined, body, condition };
}

function parseFor(p: Parser): tree.ForStatement | tree.EnhancedForStatement {
  const start = p.next().start;
  const open = p.expect("(").start;
  const declaration = isVariableDeclaration(p) ? parseLocalVariables(p) : undefined;
  if (declaration && p.accept(":")) return parseEnhancedFor(p, start, open, declaration);
  const initializers = declaration ? [declaration] : parseStatementExpressions(p, ";");
  p.expect(";");
  const condition = p.at(";") ? undefined : parseExpression(p);
  p.expect(";");
  const updates = parseStatementExpressions(p, ")");
  const parentheses = { start: open, end: p.expect(")").end };
  const body = p.nested(parseStatement);
  return {
    kind: "ForStatement",
    start,
    end: p.end,
    parent: undefined,
    initializers,
    condition,
    updates,
    parentheses,
    body,
  };
}

function parseStatementExpressions(p: Parser, terminator: string): readonly tree.ExpressionStatement[] {
  return p.at(terminator) ? NONE : p.separated(",", parseExpressionStatement);
}

function parseEnhancedFor(
  p: Parser,
  start: number,
  open: number,
  declaration: tree.LocalVariableDeclaration,
): tree.EnhancedForStatement {
  const { modifiers, type, declarators } = declaration;
  const [{ name, dimensions, initializer }] = declarators;
  if (initializer || declarators.length > 1) p.report("`;` expected", declaration);
  const variable: tree.Parameter = {
    kind: "Parameter",
    start: declaration.start,
    end: declaration.end,
    parent: undefined,
    modifiers,
    type,
    isVarargs: false,
    name,
    dimensions,
  };
  const iterable = parseExpression(p);
  const parentheses = { start: open, end: p.expect(")").end };
  const body = p.nested(parseStatement);
  return {
    kind: "EnhancedForStatement",
    start,
    end: p.end,
    parent: undefined,
    variable,
    iterable,
    parentheses,
    body,
  };
}

export function parseSwitch<Kind extends "SwitchStatement" | "SwitchExpression">(
  p: Parser,
  kind: Kind,
): tree.NodeOf<Kind> {
  const start = p.start;
  const selector = parseHeader(p, "switch");
  const open = p.expect("{");
  const cases: tree.SwitchCase[] = [];
  if (open.start < open.end) {
    while (isCaseLabel(p)) cases.push(outsideCaseLabel(p, parseCase));
    p.expect("}");
  }
  return {
    kind,
    start,
    end: p.end,
    parent: undefined,
    selector,
    braces: p.span(open.start),
    cases,
  } as unknown as tree.NodeOf<Kind>;
}

function isCaseLabel(p: Parser): boolean {
  return p.at("case") || p.at("default");
}

function parseCase(p: Parser): tree.SwitchCase {
  const start = p.start;
  const { labels, isDefault, guard } = parseSwitchLabel(p);
  const isRule = p.at("->");
  const separator = p.expect(isRule ? "->" : ":");
  const statements = isRule ? [p.nested(parseRuleBody)] : parseStatements(p, isCaseLabel);
  return {
    kind: "SwitchCase",
    start,
    end: p.end,
    parent: undefined,
    labels,
    isDefault,
    guard,
    isRule,
    separator,
    statements,
  };
}

function parseSwitchLabel(p: Parser): Pick<tree.SwitchCase, "labels" | "isDefault" | "guard"> {
  if (p.next().text === "default") return { labels: NONE, isDefault: true, guard: undefined };
  const labels: (tree.Expression | tree.Pattern)[] = [];
  let isDefault = false;
  p.isInCaseLabel = true;
  do {
    if (p.accept("default")) isDefault = true;
    else labels.push(isPattern(p) ? parsePattern(p) : p.nested(parseConditional));
  } while (p.accept(","));
  const guard = p.accept("when") ? parseExpression(p) : undefined;
  p.isInCaseLabel = false;
  return { labels, isDefault, guard };
}

function parseRuleBody(p: Parser): tree.Statement {
  return p.at("{") || p.at("throw") ? parseStatement(p) : terminated(p, parseExpressionStatement(p));
}

function parseTry(p: Parser): tree.TryStatement {
  const start = p.next().start;
  const resources = p.at("(") ? parseResources(p) : NONE;
  const body = parseBlock(p);
  const catches: tree.CatchClause[] = [];
  while (p.at("catch")) catches.push(parseCatch(p));
  const finallyBlock = p.accept("finally") ? parseBlock(p) : undefined;
  if (resources.length + catches.length === 0 && !finallyBlock) p.report("`catch` or `finally` expected");
  return {
    kind: "TryStatement",
    start,
    end: p.end,
    parent: undefined,
    resources,
    body,
    catches,
    finallyBlock,
  };
}

function parseResources(p: Parser): tree.TryStatement["resources"] {
  const resources = [];
  p.next();
  do resources.push(isVariableDeclaration(p) ? parseLocalVariables(p) : parseExpression(p));
  while (p.accept(";") && !p.at(")"));
  p.expect(")");
  return resources;
}

function parseCatch(p: Parser): tree.CatchClause {
  const start = p.next().start;
  p.expect("(");
  const parameter = parseParameter(p, parseCatchType);
  p.expect(")");
  const body = parseBlock(p);
  return { kind: "CatchClause", start, end: p.end, parent: undefined, parameter, body };
}

function parseCatchType(p: Parser): tree.TypeNode {
  const types = p.separated("|", parseType);
  return types.length === 1
    ? types[0]
    : { kind: "UnionType", start: types[0].start, end: p.end, parent: undefined, types };
}

function parseJump(p: Parser, kind: "BreakStatement" | "ContinueStatement"): tree.Statement {
  const start = p.next().start;
  const label = p.isAtIdentifier ? p.identifier() : undefined;
  return { kind, start, end: p.expect(";").end, parent: undefined, label };
}

function parseReturn(p: Parser): tree.ReturnStatement {
  const start = p.next().start;
  const expression = p.at(";") ? undefined : parseExpression(p);
  return { kind: "ReturnStatement", start, end: p.expect(";").end, parent: undefined, expression };
}

function parseKeywordAndExpression(p: Parser, kind: "ThrowStatement" | "YieldStatement"): tree.Statement {
  const start = p.next().start;
  const expression = parseExpression(p);
  return { kind, start, end: p.expect(";").end, parent: undefined, expression };
}

function parseSynchronized(p: Parser): tree.SynchronizedStatement {
  const start = p.start;
  const lock = parseHeader(p, "synchronized");
  const body = parseBlock(p);
  return { kind: "SynchronizedStatement", start, end: p.end, parent: undefined, lock, body };
}

function parseAssert(p: Parser): tree.AssertStatement {
  const start = p.next().start;
  const condition = parseExpression(p);
  const detail = p.accept(":") ? parseExpression(p) : undefined;
  return { kind: "AssertStatement", start, end: p.expect(";").end, parent: undefined, condition, detail };
}
