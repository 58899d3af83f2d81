import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { findAll, nodeAt, walk } from "../../server/src/syntax/walk.ts";
import { inMethod, parse, problemsOf, shapeOf, structuralFault } from "./trees.ts";

const EVERYTHING = fs.readFileSync(new URL("Everything.java", import.meta.url), "utf8");

function parseValid(text: string) {
  const file = parse(text);
  expect(problemsOf(file)).toEqual([]);
  expect(structuralFault(file)).toBeUndefined();
  return file;
}

function expression(text: string) {
  const file = parseValid(`class A { Object o = ${text}; }`);
  const node = findAll(file.unit, "VariableDeclarator")[0].initializer!;
  expect(file.textOf(node)).toBe(text);
  return { file, node };
}

test("each construct of Java 25 parses, and each node starts and ends with a token", () => {
  const file = parseValid(EVERYTHING);
  const [starts, ends] = [new Set(file.tokens.map((t) => t.start)), new Set(file.tokens.map((t) => t.end))];
  const kinds = new Set<string>();
  walk(file.unit, (node) => {
    kinds.add(node.kind);
    if (node.parent) expect(starts.has(node.start) && ends.has(node.end), file.textOf(node)).toBe(true);
  });
  const tree = fs.readFileSync(new URL("../../server/src/syntax/tree.ts", import.meta.url), "utf8");
  const unseen = [...tree.matchAll(/Base<"(\w+)">/g)]
    .map((match) => match[1])
    .filter((kind) => !kinds.has(kind));
  expect(unseen).toEqual(["ModuleDeclaration", "ModuleDirective", "Erroneous"]);
});

test.each([
  ["a - b - c * d", "Binary(Binary(a b) Binary(c d))"],
  ["a || b && c | d ^ e & f == g", "Binary(a Binary(b Binary(c Binary(d Binary(e Binary(f g))))))"],
  ["a < b >> c + d", "Binary(a Binary(b Binary(c d)))"],
  ["a = b >>>= c", "Assignment(a Assignment(b c))"],
  ["a ? b : c ? d : e", "Conditional(a b Conditional(c d e))"],
  ["-a++", "Unary(Unary(a))"],
  ["(a) - b", "Binary(Parenthesized(a) b)"],
  ["(int) - b", "Cast(int Unary(b))"],
  ["(A) (b)", "Cast(ClassType(A) Parenthesized(b))"],
  ["(A<B>) c -> d", "Cast(ClassType(A ClassType(B)) Lambda(Parameter(c) d))"],
  ["(a < b) == c", "Binary(Parenthesized(Binary(a b)) c)"],
  ["f(a < b, c > d)", "MethodInvocation(f Binary(a b) Binary(c d))"],
  ["f(A<B, C>::d)", "MethodInvocation(f MethodReference(ClassType(A ClassType(B) ClassType(C)) d))"],
  ["(int... a) -> a", "Lambda(Parameter(int a) a)"],
  ["(int a[]) -> a", "Lambda(Parameter(int a) a)"],
  ["a.B.class", "ClassLiteral(ClassType(ClassType(a) B))"],
  ["new int[a][b].length", "FieldAccess(ArrayCreation(int a b) length)"],
  ["a instanceof B b && c", "Binary(InstanceOf(a TypePattern(ClassType(B) b)) c)"],
  ["a instanceof B(var c)", "InstanceOf(a RecordPattern(ClassType(B) TypePattern(var c)))"],
])("the expression %s", (text, shape) => {
  const { file, node } = expression(text);
  expect(shapeOf(file, node)).toBe(shape);
});

test.each([
  ["a<b> c;", "LocalVariableDeclaration(ClassType(a ClassType(b)) VariableDeclarator(c))"],
  ["if (a) if (b) ; else ;", "IfStatement(a IfStatement(b ; ;))"],
  ["if (a) ; else if (b) ; else {}", "IfStatement(a ; IfStatement(b ; {}))"],
  ["var var = record;", "LocalVariableDeclaration(var VariableDeclarator(var record))"],
  ["record = sealed - non;", "ExpressionStatement(Assignment(record Binary(sealed non)))"],
  ["yield %= 2;", "ExpressionStatement(Assignment(yield 2))"],
  ["yield >>= 2;", "ExpressionStatement(Assignment(yield 2))"],
  ["yield++;", "ExpressionStatement(Unary(yield))"],
  ["yield ++a;", "YieldStatement(Unary(a))"],
  ["yield (a);", "YieldStatement(Parenthesized(a))"],
  ["a.b.super(c);", "ConstructorInvocation(FieldAccess(a b) c)"],
  [
    "switch (a) { case B -> c = d -> e; }",
    "SwitchStatement(a SwitchCase(B ExpressionStatement(Assignment(c Lambda(Parameter(d) e)))))",
  ],
  [
    "switch (a) { case int b when switch (b) { case 1 -> c; } && d -> {} }",
    "SwitchStatement(a SwitchCase(TypePattern(int b) Binary(SwitchExpression(b SwitchCase(1 ExpressionStatement(c))) d) {}))",
  ],
])("the statement %s", (text, shape) => {
  const file = parseValid(inMethod(text));
  const { statements } = findAll(file.unit, "Block")[0];
  expect(statements.map((each) => [file.textOf(each), shapeOf(file, each)])).toEqual([[text, shape]]);
});

test.each(
  Object.entries({
    int: ["0", "1_000", "0xCAFE", "0xFd", "0b11", "017"],
    long: ["1L", "0xFFl", "0b1L"],
    float: ["1f", ".5F", "1e-3f", "0x1p3f"],
    double: ["1.", "1d", "1e3", "1.e+3", "0x.8p-1"],
    char: ["'\\''", "'\"'", "'\\\\'"],
    string: ['""', '"\\\\"', '"// /*"'],
    textBlock: ['"""\n"a" \\"""\n"""'],
  }),
)("%s literals", (literalKind, texts) => {
  for (const text of texts) expect(expression(text).node).toMatchObject({ literalKind, text });
});

test("a module declaration", () => {
  const { module } = parseValid(
    "@A open module m.n { requires static transitive a; requires transitive; exports p to b, c; provides I with C; }",
  ).unit;
  expect(
    module?.directives.map((d) => [d.keyword, d.isTransitive, d.name.parts[0].text, d.targets.length]),
  ).toEqual([
    ["requires", true, "a", 0],
    ["requires", false, "transitive", 0],
    ["exports", false, "p", 2],
    ["provides", false, "I", 1],
  ]);
});

test("a compact source file is one implicit class", () => {
  const { types } = parseValid("import module java.base;\nint n;\nvoid main() {}\nclass B {}").unit;
  expect(types.map((type) => [type.isImplicit, type.body.members.length])).toEqual([[true, 3]]);
});

test("a receiver is no parameter, and keeps its annotation", () => {
  const file = parseValid("class A { void m(@B A this, int c) {} }");
  const [{ receiverType, parameters }] = findAll(file.unit, "MethodDeclaration");
  expect([receiverType!, ...parameters].map((node) => file.textOf(node))).toEqual(["@B A", "int c"]);
});

test("braces in literals and comments do not end a body", () => {
  const file = parseValid(`class A { void m() { f("}", '}', """\n}"""); /* } */ // }\n } int b; }`);
  expect(file.unit.types[0].body.members.map(({ kind }) => kind)).toEqual([
    "MethodDeclaration",
    "FieldDeclaration",
  ]);
  expect(file.comments.map(({ text }) => text)).toEqual(["/* } */", "// }"]);
});

test("a cursor between two nodes belongs to the one that follows", () => {
  const file = parseValid(inMethod("a();b();"));
  const at = file.text.indexOf("b()");
  expect(file.textOf(nodeAt(file.unit, { start: at, end: at }))).toBe("b");
});

describe("Unicode escapes", () => {
  test("are translated in names, keywords and operators, and spans stay those of the source", () => {
    const file = parseValid("cl\\u0061ss A { void m() \\u007b int \\uuu0061b = 1 \\u003e> 𝑥é; \\u007d }");
    const [{ name, initializer }] = findAll(file.unit, "VariableDeclarator");
    expect([name.text, file.textOf(name)]).toEqual(["ab", "\\uuu0061b"]);
    expect(initializer).toMatchObject({ operator: ">>", right: { text: "𝑥é" } });
  });

  test("can end a comment or a string", () => {
    const file = parseValid('class A { // \\u000a String s = "a\\u0022; }');
    expect(findAll(file.unit, "Literal")[0].text).toBe('"a"');
  });

  test("do not start at an escaped backslash", () => {
    expect(expression('"\\\\u0022"').node).toMatchObject({ text: '"\\\\u0022"' });
  });
});
