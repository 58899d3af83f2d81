// Classes, interfaces and their members (JLS 8, 9).
import type * as tree from "../tree.ts";
import { closeBody, deferBlock } from "./deferred-block.ts";
import { parseVariableInitializer } from "./expressions.ts";
import { isPrimitive, runsIntoMember, skipAnnotations, tokenAfterType } from "./lookahead.ts";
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

const IN_CLASS_HEADER: ReadonlySet<string> = new Set("extends implements , . < > ? &".split(" "));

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
  const body = parseClassBody(p, classKind, start);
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

/** `header` is where the class's declaration starts. */
export function parseClassBody(p: Parser, classKind: tree.ClassKind, header: number): tree.ClassBody {
  if (!p.at("{")) skipRestOfHeader(p);
  const isOpen = p.at("{");
  const end = isOpen ? p.braces?.endOfBody(p.token, header) : undefined;
  const { start } = p.expect("{");
  const node = { kind: "ClassBody", start, parent: undefined } as const;
  // What follows a header with no `{` belongs to the class only if it is indented.
  if (!isOpen && !(p.braces && p.braces.indentationAt(p.start) > p.braces.indentationAt(header))) {
    return { ...node, end: start, constants: NONE, semicolon: undefined, members: NONE };
  }
  const contents = end
    ? p.upTo(end.stop, () => parseClassContents(p, classKind, true))
    : parseClassContents(p, classKind, false);
  closeBody(p, end);
  return { ...node, end: p.end, ...contents };
}

/** Passes over words that are out of place, as in `class A extend B {`. */
function skipRestOfHeader(p: Parser): void {
  let length = 0;
  while (p.peek(length).kind === "identifier" || IN_CLASS_HEADER.has(p.peek(length).text)) length++;
  if (p.peek(length).text !== "{") return;
  p.stray();
  while (!p.at("{")) p.next();
}

function parseClassContents(
  p: Parser,
  classKind: tree.ClassKind,
  isEndKnown: boolean,
): Pick<tree.ClassBody, "constants" | "semicolon" | "members"> {
  const constants = classKind === "enum" ? parseEnumConstants(p) : NONE;
  const semicolon = classKind === "enum" && !p.at("}") && !p.isAtEnd ? p.expect(";").start : undefined;
  const members: tree.Member[] = [];
  while (!p.isAtEnd && (isEndKnown || !p.at("}"))) {
    if (!p.accept(";")) members.push(p.nestedOr(parseMember, skipMember));
  }
  return { constants, semicolon, members };
}

/** Up to the member's `;`, or the brace that closes its body. */
function skipMember(p: Parser): tree.Erroneous {
  const start = p.start;
  for (let depth = 0, isOver = false; !isOver;) {
    const { text } = p.next();
    if (text === "{") depth++;
    else if (text === "}") depth--;
    isOver = p.isAtEnd || (depth <= 0 && (text === ";" || text === "}" || p.at("}")));
  }
  return { kind: "Erroneous", start, end: p.end, parent: undefined };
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
  const body = p.at("{") ? parseClassBody(p, "class", start) : undefined;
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
    const body = parseBody(p, start);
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
  if (runsIntoMember(p)) return { ...p.missing("A name"), start };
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
  const { receiverType, parameters, parentheses } = parseFormalParameters(p);
  const dimensions = parseDimensions(p);
  const throws = parseTypesAfter(p, "throws");
  const defaultValue = p.at("default") && resultType ? (p.next(), parseElementValue(p)) : undefined;
  const body = p.at("{") ? parseBody(p, start) : undefined;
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

function parseFormalParameters(
  p: Parser,
): Pick<tree.MethodDeclaration, "receiverType" | "parameters" | "parentheses"> {
  if (!p.at("(")) return { receiverType: undefined, parameters: NONE, parentheses: undefined };
  const start = p.next().start;
  const receiverType = parseReceiver(p);
  const parameters: tree.Parameter[] = [];
  for (let hasMore = receiverType ? p.accept(",") : !p.at(")"); hasMore; hasMore = p.accept(",")) {
    if (runsIntoMember(p)) break;
    parameters.push(parseParameter(p));
  }
  return { receiverType, parameters, parentheses: { start, end: p.expect(")").end } };
}

/** The type in `Outer this` or `Outer Outer.this`. */
function parseReceiver(p: Parser): tree.TypeNode | undefined {
  const isQualified = tokenAfterType(p, 1)?.text === "." && tokenAfterType(p, 2)?.text === "this";
  if (!isQualified && tokenAfterType(p)?.text !== "this") return undefined;
  const type = parseType(p);
  if (isQualified) {
    p.identifier();
    p.expect(".");
  }
  p.expect("this");
  return type;
}

function parseBody(p: Parser, header: number): tree.Block {
  return (p.defersBodies ? deferBlock(p, header) : undefined) ?? parseBlock(p);
}

export function parseParameter(
  p: Parser,
  parseItsType: (p: Parser) => tree.TypeNode = parseLocalType,
): tree.Parameter {
  const modifiers = parseModifiers(p);
  const type = parseItsType(p);
  const annotations = p.peek(skipAnnotations(p, 0)).text === "..." ? parseAnnotations(p) : NONE;
  const isVarargs = p.accept("...");
  const name = p.identifier();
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
