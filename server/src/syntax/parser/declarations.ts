// Classes, interfaces and their members (JLS 8, 9).
import type * as tree from "../tree.ts";
import { deferBlock } from "./deferred-block.ts";
import { parseVariableInitializer } from "./expressions.ts";
import { isPrimitive, skipAnnotations } from "./lookahead.ts";
import { NONE, type Parser } from "./parser.ts";
import { parseArguments } from "./primaries.ts";
import { parseBlock } from "./statements.ts";
import {
  parseAnnotations,
  parseDimensions,
  parseElementValue,
  parseLocalType,
  parseModifiers,
  parseType,
  parseTypeParameters,
} from "./types.ts";

export function isClassDeclaration(p: Parser): boolean {
  if (p.at("record")) return p.peek(1).kind === "identifier" && ["(", "<"].includes(p.peek(2).text);
  return p.at("class") || p.at("interface") || p.at("enum") || (p.at("@") && p.peek(1).text === "interface");
}

export function parseClassDeclaration(
  p: Parser,
  start: number,
  modifiers: tree.Modifiers,
): tree.ClassDeclaration {
  const isAnnotation = p.accept("@");
  const keyword = p.next().text as tree.ClassKind;
  const classKind = isAnnotation ? "annotation" : keyword;
  const name = p.identifier();
  const typeParameters = parseTypeParameters(p);
  const components = classKind === "record" ? p.parenthesized(parseParameter).items : NONE;
  const superclass = classKind === "class" && p.accept("extends") ? parseType(p) : undefined;
  const interfaces = parseTypesAfter(p, classKind === "interface" ? "extends" : "implements");
  const permits = parseTypesAfter(p, "permits");
  const body = parseClassBody(p, classKind);
  return {
    kind: "ClassDeclaration",
    start,
    end: p.end,
    parent: undefined,
    classKind,
    isImplicit: false,
    modifiers,
    name,
    typeParameters,
    components,
    superclass,
    interfaces,
    permits,
    body,
  };
}

function parseTypesAfter(p: Parser, keyword: string): readonly tree.TypeNode[] {
  return p.accept(keyword) ? p.separated(",", parseType) : NONE;
}

export function parseClassBody(p: Parser, classKind: tree.ClassKind): tree.ClassBody {
  const { start } = p.expect("{");
  const constants = classKind === "enum" ? parseEnumConstants(p) : NONE;
  const semicolon = classKind === "enum" && !p.at("}") ? p.expect(";").start : undefined;
  const members: tree.Member[] = [];
  while (!p.at("}") && !p.isAtEnd) {
    if (!p.accept(";")) members.push(p.nested(parseMember));
  }
  p.expect("}");
  return { kind: "ClassBody", start, end: p.end, parent: undefined, constants, semicolon, members };
}

function parseEnumConstants(p: Parser): tree.EnumConstant[] {
  const constants: tree.EnumConstant[] = [];
  while (p.peek(skipAnnotations(p, 0)).kind === "identifier") {
    constants.push(p.nested(parseEnumConstant));
    if (!p.accept(",")) break;
  }
  if (constants.length === 0) p.accept(",");
  return constants;
}

function parseEnumConstant(p: Parser): tree.EnumConstant {
  const start = p.start;
  const modifiers = parseAnnotations(p);
  const name = p.identifier();
  const { items, parentheses } = p.at("(") ? parseArguments(p) : { items: NONE, parentheses: undefined };
  const body = p.at("{") ? parseClassBody(p, "class") : undefined;
  return {
    kind: "EnumConstant",
    start,
    end: p.end,
    parent: undefined,
    modifiers,
    name,
    arguments: items,
    parentheses,
    body,
  };
}

/** Always consumes a token. */
export function parseMember(p: Parser): tree.Member {
  const start = p.start;
  const modifiers = parseModifiers(p);
  if (isClassDeclaration(p)) return parseClassDeclaration(p, start, modifiers);
  if (p.at("{")) {
    const body = parseBody(p);
    return {
      kind: "Initializer",
      start,
      end: p.end,
      parent: undefined,
      isStatic: modifiers.length > 0,
      body,
    };
  }
  const typeParameters = parseTypeParameters(p);
  if (p.isAtIdentifier && ["(", "{"].includes(p.peek(1).text)) {
    return parseMethod(p, start, { modifiers, typeParameters, resultType: undefined, name: p.identifier() });
  }
  if (!p.isAtIdentifier && !isPrimitive(p.token) && !p.at("@")) {
    return p.start === start ? p.stray() : { ...p.missing("A declaration"), start };
  }
  const type = parseType(p);
  const name = p.identifier();
  if (p.at("(")) return parseMethod(p, start, { modifiers, typeParameters, resultType: type, name });
  const declarators = parseDeclarators(p, name);
  return {
    kind: "FieldDeclaration",
    start,
    end: p.expect(";").end,
    parent: undefined,
    modifiers,
    type,
    declarators,
  };
}

type MethodHead = Pick<tree.MethodDeclaration, "modifiers" | "typeParameters" | "resultType" | "name">;

function parseMethod(
  p: Parser,
  start: number,
  { modifiers, typeParameters, resultType, name }: MethodHead,
): tree.MethodDeclaration {
  const { items, parentheses } = p.at("(")
    ? p.parenthesized(parseParameter)
    : { items: NONE, parentheses: undefined };
  const receiverType = items[0]?.name.text === "this" ? items[0].type : undefined;
  const parameters = receiverType ? items.slice(1) : items;
  const dimensions = parseDimensions(p);
  const throws = parseTypesAfter(p, "throws");
  const defaultValue = p.at("default") && resultType ? (p.next(), parseElementValue(p)) : undefined;
  const body = p.at("{") ? parseBody(p) : undefined;
  if (!body) p.expect(";");
  return {
    kind: "MethodDeclaration",
    start,
    end: p.end,
    parent: undefined,
    modifiers,
    typeParameters,
    resultType,
    name,
    receiverType,
    parameters,
    parentheses,
    dimensions,
    throws,
    defaultValue,
    body,
  };
}

function parseBody(p: Parser): tree.Block {
  return (p.defersBodies ? deferBlock(p) : undefined) ?? parseBlock(p);
}

export function parseParameter(
  p: Parser,
  parseItsType: (p: Parser) => tree.TypeNode = parseLocalType,
): tree.Parameter {
  const modifiers = parseModifiers(p);
  const type = parseItsType(p);
  const annotations = p.peek(skipAnnotations(p, 0)).text === "..." ? parseAnnotations(p) : NONE;
  const isVarargs = p.accept("...");
  const name = parseParameterName(p);
  const dimensions = parseDimensions(p);
  const start = (modifiers[0] ?? type).start;
  return {
    kind: "Parameter",
    start,
    end: p.end,
    parent: undefined,
    modifiers: annotations.length > 0 ? [...modifiers, ...annotations] : modifiers,
    type,
    isVarargs,
    name,
    dimensions,
  };
}

/** A receiver parameter is named `this` or `Outer.this`. */
function parseParameterName(p: Parser): tree.Identifier {
  if (p.peek(1).text === "." && p.peek(2).text === "this") {
    p.next();
    p.next();
  }
  return p.at("this") ? p.word() : p.identifier();
}

export function parseDeclarators(p: Parser, firstName: tree.Identifier): tree.VariableDeclarator[] {
  const declarators = [parseDeclarator(p, firstName)];
  while (p.accept(",")) declarators.push(parseDeclarator(p, p.identifier()));
  return declarators;
}

function parseDeclarator(p: Parser, name: tree.Identifier): tree.VariableDeclarator {
  const dimensions = parseDimensions(p);
  const initializer = p.accept("=") ? parseVariableInitializer(p) : undefined;
  return {
    kind: "VariableDeclarator",
    start: name.start,
    end: p.end,
    parent: undefined,
    name,
    dimensions,
    initializer,
  };
}
