// Where Java's grammar needs more than one token to decide. Each `skip` function takes the distance of a
// construct's first token and returns the distance of the token after it, or NO_MATCH.
import { PRIMITIVE_KEYWORDS } from "../keywords.ts";
import type { Token } from "../scanner.ts";
import type { Parser } from "./parser.ts";

const NO_MATCH = -1;
const IN_TYPE_ARGUMENTS: ReadonlySet<string> = new Set([",", ".", "?", "[", "]", "&", "extends", "super"]);
const CONTINUES_TYPE: ReadonlySet<string> = new Set([".", "<", "[", "@"]);
const MEMBER_MODIFIERS: ReadonlySet<string> = new Set(["public", "protected", "private", "static"]);
const MODIFIERS_OF_BOTH: ReadonlySet<string> = new Set(["final", "abstract", "synchronized", "default"]);
const AFTER_PARAMETER: ReadonlySet<string> = new Set([",", ")", "...", "@"]);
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
  if (p.lessThans.has(p.peek(from).position)) return NO_MATCH;
  const open: number[] = [];
  for (let at = from; ; at++) {
    at = skipAnnotations(p, at);
    const token = p.peek(at);
    if (token.text === "<") open.push(token.position);
    else if (token.text === ">") open.pop();
    else if (token.kind !== "identifier" && !isPrimitive(token) && !IN_TYPE_ARGUMENTS.has(token.text)) break;
    if (open.length === 0) return at + 1;
  }
  // Remembered, or each comparison in `f(a < b, c < d, ...)` would look through all those after it.
  for (const position of open) p.lessThans.add(position);
  return NO_MATCH;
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

/** The token after the type that starts here, if one does, or a token further on. */
export function tokenAfterType(p: Parser, further: number = 0): Token | undefined {
  const after = skipType(p, 0);
  return after === NO_MATCH ? undefined : p.peek(after + further);
}

/** `[]`, perhaps annotated. */
export function isDimension(p: Parser, from: number = 0): boolean {
  const at = skipAnnotations(p, from);
  return p.peek(at).text === "[" && p.peek(at + 1).text === "]";
}

export function isVariableDeclaration(p: Parser): boolean {
  return p.at("final") || p.at("@") || tokenAfterType(p)?.kind === "identifier";
}

/** What can start a member but no statement: in a block, the sign that a closing brace is missing. */
export function startsMember(p: Parser): boolean {
  let at = skipAnnotations(p, 0);
  while (MODIFIERS_OF_BOTH.has(p.peek(at).text)) at = skipAnnotations(p, at + 1);
  const { text } = p.peek(at);
  if (MEMBER_MODIFIERS.has(text)) return true;
  if (text === "<") at = skipTypeArguments(p, at);
  return at !== NO_MATCH && text !== "record" && isMethodHeader(p, at);
}

/** Whether a half-typed declaration is about to take the start of the next one for its own. */
export function runsIntoMember(p: Parser): boolean {
  return p.braces !== undefined && startsMember(p);
}

/** A type, a name, parentheses, and then a body or `throws`. */
function isMethodHeader(p: Parser, from: number): boolean {
  const name = skipType(p, from);
  if (name === NO_MATCH || p.peek(name).kind !== "identifier" || p.peek(name + 1).text !== "(") return false;
  const after = skipParentheses(p, name + 1);
  return after !== NO_MATCH && (p.peek(after).text === "{" || p.peek(after).text === "throws");
}

export function isLambda(p: Parser): boolean {
  if (p.isInCaseLabel) return false;
  if (p.isAtIdentifier) return p.peek(1).text === "->";
  if (!p.at("(") || !mayBeParameters(p)) return false;
  const after = skipParentheses(p, 0);
  return after !== NO_MATCH && p.peek(after).text === "->";
}

/** Spares nested parentheses the search for their end. */
function mayBeParameters(p: Parser): boolean {
  if (p.peek(1).text === ")" || p.peek(1).text === "final") return true;
  const after = skipType(p, 1);
  return (
    after !== NO_MATCH && (p.peek(after).kind === "identifier" || AFTER_PARAMETER.has(p.peek(after).text))
  );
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
  if (p.isAtIdentifier && !CONTINUES_TYPE.has(p.peek(1).text)) return false;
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
