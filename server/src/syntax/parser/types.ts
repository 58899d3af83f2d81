// Types (JLS 4), annotations (9.7) and modifiers.
import type * as tree from "../tree.ts";
import { parseArrayInitializer, parseConditional } from "./expressions.ts";
import { isDimension, isPrimitive, skipAnnotations } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";

const MODIFIERS: ReadonlySet<string> = new Set(
  "public protected private abstract static final default synchronized native transient volatile strictfp".split(
    " ",
  ),
);

export function parseType(p: Parser): tree.TypeNode {
  let type = parseElementType(p);
  while (isDimension(p)) {
    const annotations = parseAnnotations(p);
    p.next();
    p.next();
    type = {
      kind: "ArrayType",
      start: type.start,
      end: p.end,
      parent: undefined,
      component: type,
      annotations,
    };
  }
  return type;
}

/** The type of a local variable, where `var` may stand. */
export function parseLocalType(p: Parser): tree.TypeNode {
  if (!p.at("var") || p.peek(1).kind !== "identifier") return parseType(p);
  return { kind: "VarType", start: p.next().start, end: p.end, parent: undefined };
}

/** A type without its brackets. */
export function parseElementType(p: Parser): tree.TypeNode {
  const start = p.start;
  const annotations = parseAnnotations(p);
  if (!isPrimitive(p.token)) return parseClassType(p, annotations);
  const name = p.next().text as tree.PrimitiveTypeNode["name"];
  return { kind: "PrimitiveType", start, end: p.end, parent: undefined, annotations, name };
}

function parseClassType(p: Parser, annotations: readonly tree.Annotation[] = NONE): tree.ClassTypeNode {
  let type = parseClassTypePart(p, undefined, annotations);
  while (p.at(".") && (p.peek(1).kind === "identifier" || p.peek(1).text === "@")) {
    p.next();
    type = parseClassTypePart(p, type, parseAnnotations(p));
  }
  return type;
}

function parseClassTypePart(
  p: Parser,
  qualifier: tree.ClassTypeNode | undefined,
  annotations: readonly tree.Annotation[],
): tree.ClassTypeNode {
  const name = p.identifier();
  const typeArguments = p.at("<") ? parseTypeArguments(p) : undefined;
  const start = (qualifier ?? annotations[0] ?? name).start;
  return {
    kind: "ClassType",
    start,
    end: p.end,
    parent: undefined,
    qualifier,
    annotations,
    name,
    typeArguments,
  };
}

export function parseTypeArguments(p: Parser): readonly tree.TypeNode[] {
  if (!p.accept("<")) return NONE;
  const types = p.at(">") ? NONE : p.separated(",", () => p.nested(parseTypeArgument));
  p.expect(">");
  return types;
}

function parseTypeArgument(p: Parser): tree.TypeNode {
  const start = p.start;
  if (!isWildcard(p)) return parseType(p);
  const annotations = parseAnnotations(p);
  p.next();
  const boundKind = p.accept("extends") ? "extends" : p.accept("super") ? "super" : undefined;
  const bound = boundKind && parseType(p);
  return { kind: "Wildcard", start, end: p.end, parent: undefined, annotations, boundKind, bound };
}

function isWildcard(p: Parser): boolean {
  return p.peek(skipAnnotations(p, 0)).text === "?";
}

export function parseTypeParameters(p: Parser): readonly tree.TypeParameter[] {
  if (!p.accept("<")) return NONE;
  const parameters = p.separated(",", parseTypeParameter);
  p.expect(">");
  return parameters;
}

function parseTypeParameter(p: Parser): tree.TypeParameter {
  const annotations = parseAnnotations(p);
  const name = p.identifier();
  const bounds = p.accept("extends") ? p.separated("&", parseType) : NONE;
  return {
    kind: "TypeParameter",
    start: (annotations[0] ?? name).start,
    end: p.end,
    parent: undefined,
    annotations,
    name,
    bounds,
  };
}

/** The bracket pairs after a declared name. */
export function parseDimensions(p: Parser): number {
  let count = 0;
  for (; isDimension(p); count++) {
    parseAnnotations(p);
    p.next();
    p.next();
  }
  return count;
}

export function parseModifiers(p: Parser): tree.Modifiers {
  if (!isAnnotation(p) && modifierLength(p) === 0) return NONE;
  const modifiers: (tree.Modifier | tree.Annotation)[] = [];
  for (;;) {
    const modifier = isAnnotation(p) ? parseAnnotation(p) : parseModifierKeyword(p);
    if (!modifier) return modifiers;
    modifiers.push(modifier);
  }
}

function parseModifierKeyword(p: Parser): tree.Modifier | undefined {
  const length = modifierLength(p);
  if (length === 0) return undefined;
  const start = p.start;
  let keyword = "";
  for (let i = 0; i < length; i++) keyword += p.next().text;
  return { kind: "Modifier", start, end: p.end, parent: undefined, keyword: keyword as tree.ModifierKeyword };
}

/** How many tokens the modifier here has; 0 if there is none. */
export function modifierLength(p: Parser): number {
  if (p.token.kind === "keyword") return MODIFIERS.has(p.token.text) ? 1 : 0;
  if (p.at("sealed")) return mayFollowSealed(p, 1) ? 1 : 0;
  return p.at("non") && p.peek(1).text === "-" && p.peek(2).text === "sealed" && mayFollowSealed(p, 3)
    ? 3
    : 0;
}

function mayFollowSealed(p: Parser, distance: number): boolean {
  const { text } = p.peek(distance);
  return text === "class" || text === "interface" || text === "@" || MODIFIERS.has(text);
}

function isAnnotation(p: Parser): boolean {
  return p.at("@") && p.peek(1).text !== "interface";
}

export function parseAnnotations(p: Parser): readonly tree.Annotation[] {
  if (!isAnnotation(p)) return NONE;
  const annotations = [];
  while (isAnnotation(p)) annotations.push(parseAnnotation(p));
  return annotations;
}

function parseAnnotation(p: Parser): tree.Annotation {
  const start = p.next().start;
  let type = simpleClassType(undefined, p.identifier());
  while (p.accept(".")) type = simpleClassType(type, p.identifier());
  const elements = p.at("(") ? p.parenthesized(parseElementValuePair).items : NONE;
  return { kind: "Annotation", start, end: p.end, parent: undefined, type, elements };
}

export function simpleClassType(
  qualifier: tree.ClassTypeNode | undefined,
  name: tree.Identifier,
): tree.ClassTypeNode {
  const start = (qualifier ?? name).start;
  return {
    kind: "ClassType",
    start,
    end: name.end,
    parent: undefined,
    qualifier,
    annotations: NONE,
    name,
    typeArguments: undefined,
  };
}

function parseElementValuePair(p: Parser): tree.ElementValuePair {
  const name = p.isAtIdentifier && p.peek(1).text === "=" ? p.identifier() : undefined;
  if (name) p.next();
  const value = parseElementValue(p);
  return {
    kind: "ElementValuePair",
    start: (name ?? value).start,
    end: p.end,
    parent: undefined,
    name,
    value,
  };
}

export function parseElementValue(p: Parser): tree.Expression | tree.Annotation {
  if (isAnnotation(p)) return p.nested(parseAnnotation);
  return p.at("{") ? parseArrayInitializer(p, parseElementValue) : p.nested(parseConditional);
}
