// Pieces of Java that stand in no file. Their nodes have no parents.
import { parseMember } from "./parser/declarations.ts";
import { parseExpression } from "./parser/expressions.ts";
import { NestedTooDeeply, Parser } from "./parser/parser.ts";
import { parseAllStatements } from "./parser/statements.ts";
import { Scanner } from "./scanner.ts";
import type { Expression, Member, Statement } from "./tree.ts";

/** Undefined unless the whole text is one expression. */
export function parseExpressionText(text: string): Expression | undefined {
  return parseText(text, (p) => {
    const expression = parseExpression(p);
    return p.isAtEnd && p.problems.length === 0 ? expression : undefined;
  });
}

export function parseStatementsText(text: string): Statement[] {
  return parseText(text, parseAllStatements) ?? [];
}

/** The first member in the text. */
export function parseMemberText(text: string): Member | undefined {
  return parseText(text, parseMember);
}

function parseText<T>(text: string, parse: (p: Parser) => T): T | undefined {
  try {
    return parse(new Parser(new Scanner(text), [], false));
  } catch (error) {
    if (error instanceof NestedTooDeeply) return undefined;
    throw error;
  }
}
