// Primary expressions and what may follow them (JLS 15.8 to 15.13).
import type { Token } from "../scanner.ts";
import type * as tree from "../tree.ts";
import { parseClassBody } from "./declarations.ts";
import { parseArrayInitializer, parseExpression, parseVariableInitializer } from "./expressions.ts";
import {
  isPrimitive,
  isTypeBeforeSelector,
  runsIntoMember,
  skipAnnotations,
  skipTypeArguments,
} from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import {
  parseAnnotations,
  parseElementType,
  parseType,
  parseTypeArguments,
  simpleClassType,
} from "./types.ts";

export function parsePrimary(p: Parser): tree.Expression {
  let expression = parseAtom(p);
  while (expression.kind !== "Erroneous") {
    const selected = parseSelector(p, expression);
    if (!selected) break;
    expression = selected;
  }
  return expression;
}

function parseAtom(p: Parser): tree.Expression {
  const { token, start } = p;
  if (runsIntoMember(p)) return p.missing("An expression");
  if ((p.isAtIdentifier || isPrimitive(token)) && isTypeBeforeSelector(p))
    return parseAfterType(p, parseType(p));
  if (p.isAtIdentifier) {
    if (p.peek(1).text === "(") return parseMethodInvocation(p, undefined, NONE, p.identifier());
    return { kind: "Name", start, end: token.end, parent: undefined, text: p.next().text };
  }
  const literalKind = literalKindOf(token);
  if (literalKind)
    return { kind: "Literal", start, end: token.end, parent: undefined, literalKind, text: p.next().text };
  if (p.accept("this")) return { kind: "This", start, end: p.end, parent: undefined, qualifier: undefined };
  if (p.accept("super")) return { kind: "Super", start, end: p.end, parent: undefined, qualifier: undefined };
  if (p.at("new")) return parseCreation(p, undefined);
  if (p.at("@") && p.peek(skipAnnotations(p, 0)).kind === "identifier")
    return parseAfterType(p, parseType(p));
  if (!p.accept("(")) return p.missing("An expression");
  const expression = outsideCaseLabel(p, parseExpression);
  p.expect(")");
  return { kind: "Parenthesized", start, end: p.end, parent: undefined, expression };
}

function literalKindOf({ kind, text }: Token): tree.LiteralKind | undefined {
  if (kind === "string" || kind === "char" || kind === "textBlock") return kind;
  if (kind === "keyword")
    return text === "null" ? "null" : text === "true" || text === "false" ? "boolean" : undefined;
  if (kind !== "number") return undefined;
  if (/l$/i.test(text)) return "long";
  const isFloatingPoint = /^0x/i.test(text) ? /p/i.test(text) : /[.efd]/i.test(text);
  return !isFloatingPoint ? "int" : /f$/i.test(text) ? "float" : "double";
}

function parseAfterType(p: Parser, type: tree.TypeNode): tree.Expression {
  if (p.at("::")) return parseMethodReference(p, type);
  p.expect(".");
  p.expect("class");
  return { kind: "ClassLiteral", start: type.start, end: p.end, parent: undefined, type };
}

function parseSelector(p: Parser, target: tree.Expression): tree.Expression | undefined {
  if (p.at("::")) return parseMethodReference(p, target);
  if (p.accept("[")) {
    const index = parseExpression(p);
    p.expect("]");
    return { kind: "ArrayAccess", start: target.start, end: p.end, parent: undefined, array: target, index };
  }
  if (!p.at(".") || isConstructorInvocation(p, 1)) return undefined;
  p.next();
  if (p.at("new")) return parseCreation(p, target);
  if (p.at("class") || p.at("this") || p.at("super")) return parseQualifiedKeyword(p, target);
  const typeArguments = parseTypeArguments(p);
  const name = p.identifier();
  if (p.at("(") || typeArguments.length > 0) return parseMethodInvocation(p, target, typeArguments, name);
  return { kind: "FieldAccess", start: target.start, end: p.end, parent: undefined, target, name };
}

/** `this(`, `super(` or `<T>super(` */
export function isConstructorInvocation(p: Parser, from: number): boolean {
  const at = p.peek(from).text === "<" ? skipTypeArguments(p, from) : from;
  return (
    at >= 0 && (p.peek(at).text === "this" || p.peek(at).text === "super") && p.peek(at + 1).text === "("
  );
}

function parseQualifiedKeyword(p: Parser, target: tree.Expression): tree.Expression {
  const type = asTypeName(target);
  const keyword = p.next();
  const span = { start: target.start, end: p.end, parent: undefined };
  if (!type) {
    p.report(`A type expected before \`.${keyword.text}\``, keyword);
    return { kind: "Erroneous", ...span };
  }
  if (keyword.text === "class") return { kind: "ClassLiteral", ...span, type };
  return { kind: keyword.text === "this" ? "This" : "Super", ...span, qualifier: type };
}

function asTypeName(name: tree.Expression): tree.ClassTypeNode | undefined {
  const parts: tree.Identifier[] = [];
  let first = name;
  for (; first.kind === "FieldAccess"; first = first.target) parts.push(first.name);
  if (first.kind !== "Name") return undefined;
  return parts.reduceRight(simpleClassType, simpleClassType(undefined, { ...first, kind: "Identifier" }));
}

function parseMethodInvocation(
  p: Parser,
  target: tree.Expression | undefined,
  typeArguments: readonly tree.TypeNode[],
  name: tree.Identifier,
): tree.MethodInvocation {
  const { items, parentheses } = parseArguments(p);
  return {
    kind: "MethodInvocation",
    start: (target ?? name).start,
    end: p.end,
    parent: undefined,
    target,
    typeArguments,
    name,
    arguments: items,
    parentheses,
  };
}

export function parseArguments(p: Parser): { items: readonly tree.Expression[]; parentheses: tree.Span } {
  return outsideCaseLabel(p, () => p.parenthesized(parseExpression));
}

export function outsideCaseLabel<T>(p: Parser, parse: (p: Parser) => T): T {
  const wasInCaseLabel = p.isInCaseLabel;
  p.isInCaseLabel = false;
  const result = parse(p);
  p.isInCaseLabel = wasInCaseLabel;
  return result;
}

function parseMethodReference(p: Parser, target: tree.Expression | tree.TypeNode): tree.MethodReference {
  p.next();
  const typeArguments = parseTypeArguments(p);
  const name = p.at("new") ? p.word() : p.identifier();
  return {
    kind: "MethodReference",
    start: target.start,
    end: p.end,
    parent: undefined,
    target,
    typeArguments,
    name,
  };
}

function parseCreation(p: Parser, outer: tree.Expression | undefined): tree.Expression {
  const keyword = p.next();
  const start = (outer ?? keyword).start;
  const typeArguments = parseTypeArguments(p);
  const type = parseElementType(p);
  if (type.kind !== "ClassType" || p.at("[") || p.at("@")) return parseArrayCreation(p, start, type);
  const { items, parentheses } = parseArguments(p);
  const body = p.at("{") ? outsideCaseLabel(p, () => parseClassBody(p, "class", start)) : undefined;
  return {
    kind: "ClassInstanceCreation",
    start,
    end: p.end,
    parent: undefined,
    outer,
    typeArguments,
    type,
    arguments: items,
    parentheses,
    body,
  };
}

function parseArrayCreation(p: Parser, start: number, elementType: tree.TypeNode): tree.ArrayCreation {
  const annotations: tree.Annotation[] = [];
  const lengths: tree.Expression[] = [];
  let dimensions = 0;
  do {
    annotations.push(...parseAnnotations(p));
    p.expect("[");
    if (!p.at("]")) lengths.push(parseExpression(p));
    p.expect("]");
    dimensions++;
  } while (p.peek(skipAnnotations(p, 0)).text === "[");
  const initializer = p.at("{") ? parseArrayInitializer(p, parseVariableInitializer) : undefined;
  return {
    kind: "ArrayCreation",
    start,
    end: p.end,
    parent: undefined,
    elementType,
    annotations,
    lengths,
    dimensions,
    initializer,
  };
}
