// Where Java's grammar needs more than one token to decide. Each `skip` function takes the distance of a
// construct's first token and returns the distance of the token after it, or NO_MATCH.
import { PRIMITIVE_KEYWORDS } from "../keywords.ts";
import type { Token } from "../scanner.ts";
import type { Parser } from "./parser.ts";

const NO_MATCH = -1;
const IN_TYPE_ARGUMENTS: ReadonlySet<string> = new Set([",", ".", "?", "[", "]", "&", "extends", "super"]);
const STARTS_CAST_OPERAND: ReadonlySet<string> = new Set([
  "(",
  "!",
  "~",
  "this",
  "super",
  "new",
  "switch",
  "true",
  "false",
  "null",
]);

export function isPrimitive(token: Token): boolean {
  return token.kind === "keyword" && PRIMITIVE_KEYWORDS.has(token.text);
}

function skipParentheses(p: Parser, from: number): number {
  for (let at = from, depth = 0; p.peek(at).kind !== "end"; at++) {
    const { text } = p.peek(at);
    if (text === "(") depth++;
    else if (text === ")" && --depth === 0) return at + 1;
    else if (text === ";") break;
  }
  return NO_MATCH;
}

export function skipAnnotations(p: Parser, from: number): number {
  let at = from;
  while (p.peek(at).text === "@" && p.peek(at + 1).kind === "identifier") {
    at += 2;
    while (p.peek(at).text === "." && p.peek(at + 1).kind === "identifier") at += 2;
    if (p.peek(at).text === "(") at = Math.max(at, skipParentheses(p, at));
  }
  return at;
}

export function skipTypeArguments(p: Parser, from: number): number {
  for (let at = from, depth = 0; ; at++) {
    at = skipAnnotations(p, at);
    const token = p.peek(at);
    if (token.text === "<") depth++;
    else if (token.text === ">") depth--;
    else if (token.kind !== "identifier" && !isPrimitive(token) && !IN_TYPE_ARGUMENTS.has(token.text))
      return NO_MATCH;
    if (depth === 0) return at + 1;
  }
}

function skipClassType(p: Parser, from: number): number {
  for (let at = from; p.peek(at).kind === "identifier"; at = skipAnnotations(p, at + 1)) {
    at = p.peek(at + 1).text === "<" ? skipTypeArguments(p, at + 1) : at + 1;
    if (at === NO_MATCH || p.peek(at).text !== ".") return at;
  }
  return NO_MATCH;
}

function skipType(p: Parser, from: number): number {
  let at = skipAnnotations(p, from);
  at = isPrimitive(p.peek(at)) ? at + 1 : skipClassType(p, at);
  while (at !== NO_MATCH && isDimension(p, at)) at = skipAnnotations(p, at) + 2;
  return at;
}

/** The token after the type that starts here, if one does. */
export function tokenAfterType(p: Parser): Token | undefined {
  const after = skipType(p, 0);
  return after === NO_MATCH ? undefined : p.peek(after);
}

/** `[]`, perhaps annotated. */
export function isDimension(p: Parser, from: number = 0): boolean {
  const at = skipAnnotations(p, from);
  return p.peek(at).text === "[" && p.peek(at + 1).text === "]";
}

export function isVariableDeclaration(p: Parser): boolean {
  return p.at("final") || p.at("@") || tokenAfterType(p)?.kind === "identifier";
}

/** A type, a name and `(`: in a block, the sign that a closing brace is missing. */
export function isMethodHeader(p: Parser): boolean {
  const name = skipType(p, 0);
  if (name === NO_MATCH || p.peek(name).kind !== "identifier" || p.peek(name + 1).text !== "(") return false;
  const after = skipParentheses(p, name + 1);
  return after !== NO_MATCH && (p.peek(after).text === "{" || p.peek(after).text === "throws");
}

export function isLambda(p: Parser): boolean {
  if (p.isInCaseLabel) return false;
  if (p.isAtIdentifier) return p.peek(1).text === "->";
  if (!p.at("(") || p.peek(1).text === "(") return false;
  const after = skipParentheses(p, 0);
  return after !== NO_MATCH && p.peek(after).text === "->";
}

/** `(int) -x` is a cast, and `(a) - x` is not (JLS 15.16). */
export function isCast(p: Parser): boolean {
  let at = skipType(p, 1);
  while (at !== NO_MATCH && p.peek(at).text === "&") at = skipType(p, at + 1);
  if (at === NO_MATCH || p.peek(at).text !== ")") return false;
  if (isPrimitive(p.peek(at - 1))) return true;
  const next = p.peek(at + 1);
  if (next.kind === "operator" || next.kind === "keyword")
    return STARTS_CAST_OPERAND.has(next.text) || isPrimitive(next);
  return next.kind !== "end";
}

/** A type that starts an expression and cannot be read as one: `int.class`, `A[]::new`, `List<A>::size`. */
export function isTypeBeforeSelector(p: Parser): boolean {
  const after = skipType(p, 0);
  if (after === NO_MATCH) return false;
  const last = p.peek(after - 1);
  const next = p.peek(after).text;
  if (last.text === ">") return next === "::";
  return (last.text === "]" || isPrimitive(last)) && (next === "::" || next === ".");
}

export function isPattern(p: Parser): boolean {
  if (p.at("final")) return true;
  const next = tokenAfterType(p);
  return next !== undefined && (next.kind === "identifier" || next.text === "(");
}
