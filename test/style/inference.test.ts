import type { StyleOptions } from "@dovetail/shared/style-options";
import { describe, expect, test } from "vitest";
import { arrangeImports } from "../../server/src/style/import-order.ts";
import { evidenceOf } from "../../server/src/style/infer/file-evidence.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { classWith, project } from "./support.ts";

const shown = (text: string, near?: number) => evidenceOf(new SourceFile("untitled:A", text), near).shown;
const styleOf = (text: string) => project({ "A.java": text }).style();
const body = (...lines: string[]) => classWith("    ", ...lines);

describe("indentation", () => {
  test.each<[string, string, StyleOptions]>([
    ["one field", "class A {\n  int n;\n}", { insertSpaces: true, indentSize: 2 }],
    ["tabs", classWith("\t", "f();"), { insertSpaces: false, indentSize: undefined, tabWidth: undefined }],
    [
      "the old mix",
      "class A {\n    void m() {\n\tif (a) {\n\t    f();\n\t}\n    }\n}",
      { insertSpaces: false, indentSize: 4, tabWidth: 8 },
    ],
    [
      "a stray tab",
      body("f();", "g();").replace("}\n}", "}\n\tint a;\n}"),
      { insertSpaces: true, indentSize: 4, tabWidth: 4 },
    ],
    [
      "stray spaces",
      classWith("\t", "f();", "g();").replace("}\n}", "}\n  int a;\n}"),
      { insertSpaces: false, tabWidth: 2 },
    ],
    ["a wrapped header", "class A\n        extends B {\n   int n;\n}", { indentSize: 3 }],
    [
      "indented braces",
      "class A\n    {\n    int n;\n    }",
      { indentSize: 4, typeBrace: "nextLineIndented" },
    ],
    ["enum constants", "enum A {\n  B,\n  C\n}", { indentSize: 2 }],
    ["a compact source file", "void main() {\n  f();\n}\n", { indentSize: 2 }],
    ["a module", "module a {\n  requires b;\n}\n", { indentSize: 2 }],
    ["a class that is not closed yet", "class A {\n  int n;\n", { indentSize: 2 }],
  ])("is read from %s", (_, text, expected) => expect(shown(text)).toMatchObject(expected));

  test("is not read from comments, text blocks or wrapped lines", () => {
    const text = '/**\n * Doc.\n */\nclass A { String s = """\n  a\n  """ +\n      b; }';
    expect(shown(text).indentSize).toBeUndefined();
  });

  test("follows what stands near the edit in a mixed file", () => {
    const method = (unit: string, name: string) =>
      `${unit}void ${name}() {\n${unit}${unit}${name}();\n${unit}}\n`;
    const text = `class A {\n${["a", "b", "c"].map((name) => method("  ", name)).join("")}${method("\t", "odd")}}\n`;
    expect(shown(text).indentSize).toBe(2);
    expect(shown(text, text.indexOf("a();")).indentSize).toBe(2);
    expect(shown(text, text.indexOf("odd();")).insertSpaces).toBe(false);
  });

  test("does not parse the bodies far from the edit", () => {
    const methods = Array.from({ length: 50 }, (_, i) => `    void m${i}() {\n        f();\n    }\n`);
    const file = new SourceFile("untitled:A", `class A {\n${methods.join("")}}\n`);
    const last = file.unit.types[0].body.members[49];
    Object.defineProperty(last.kind === "MethodDeclaration" && last.body, "statements", {
      get: () => expect.unreachable("the last body was read"),
    });
    expect(evidenceOf(file, 20).shown.indentSize).toBe(4);
  });
});

test.each<[string, string, StyleOptions]>([
  ["a continuation of one level", body("int a =", "    b;"), { continuationIndent: 4 }],
  [
    "a continuation in tabs",
    classWith("\t", "f(a,", "\t\t\tb);", "int a =", "\tb;"),
    { continuationIndent: 4 },
  ],
  ["aligned arguments, which are no continuation", body("foo(a,", "    b);"), { continuationIndent: 8 }],
  [
    "a lambda's body, which is no continuation",
    body("f(() -> {", "    g();", "});"),
    { continuationIndent: 8 },
  ],
  [
    "braces of each kind apart",
    "class A\n{\n  void m()\n  {\n    if (a) {\n      f(() ->\n      {\n        g();\n      });\n    }\n  }\n}",
    { typeBrace: "nextLine", methodBrace: "nextLine", blockBrace: "endOfLine", expressionBrace: "nextLine" },
  ],
  [
    "braces on their own line, for the kinds that it lacks",
    "class A\n{\n  int n;\n}",
    { methodBrace: "nextLine", blockBrace: "nextLine", elseOnNewLine: true },
  ],
  [
    "a brace after a wrapped header",
    "class A {\n  void m(int a,\n      int b)\n  {\n    f();\n  }\n}",
    { methodBrace: "endOfLine" },
  ],
  ["else on a new line", body("if (a) {", "}", "else {", "}"), { elseOnNewLine: true, catchOnNewLine: true }],
  ["finally on a new line", body("try {", "}", "finally {", "}"), { catchOnNewLine: true }],
  ["else after a comment", body("if (a) {", "} // no", "else {", "}"), { elseOnNewLine: false }],
  ["case level with switch", body("switch (a) {", "case 1:", "    f();", "}"), { indentCase: false }],
  [
    "bodies without braces",
    body("if (a) return;", "while (b) {", "    f();", "    g();", "}"),
    { alwaysBraces: false },
  ],
  ["tight keywords and casts", body("if(a) f((int)b);"), { spaceAfterKeyword: false, spaceAfterCast: false }],
  ["operators at the end of the line", body("f(a +", "        b);"), { wrapBeforeOperator: false }],
  ["CRLF", "class A {\r\n}", { lineEnd: "\r\n", finalNewline: false }],
  ["the commoner line end", "class A {\nint a;\r\nint b;\r\n}\r\n", { lineEnd: "\r\n", finalNewline: true }],
  [
    "blank lines",
    "class A {\n  int a; // a\n\n  int b;\n  void f() {\n  }\n\n\n  /** G. */\n  void g() {\n  }\n}",
    { blankLinesBetweenFields: 1, blankLinesBetweenMethods: 2 },
  ],
  ["stacked one-liners", "class A {\n  void f() {}\n  void g() {}\n}", { blankLinesBetweenMethods: 1 }],
  [
    "final locals, beside one that changes",
    body("final int a = 1;", "int b = 2;", "b++;"),
    { finalLocals: true },
  ],
  ["one final local among others", body("final int a = 1;", "int b = 2;"), { finalLocals: false }],
  ["final parameters", "class A { void m(final int a) {} }", { finalParameters: true }],
  ["var", body("var a = f();", "Runnable r = () -> {};"), { varLocals: true }],
  ["this. by choice", "class A { int n; int get() { return this.n; } }", { qualifyFields: true }],
  ["this. by need", "class A { int n; void set(int n) { this.n = n; } }", { qualifyFields: false }],
  [
    "field prefixes",
    "class A { int mSize; static int sCount; static final int MAX = 1; }",
    { fieldPrefix: "m", staticFieldPrefix: "s" },
  ],
  ["a name that only looks prefixed", "class A { int myList; }", { fieldPrefix: "" }],
  ["a licence header", "/*\r\n * MIT\r\n */\r\n\r\npackage p;", { fileHeader: "/*\n * MIT\n */\n" }],
  ["a class comment, which is no header", "/** A. */\n\nclass A {}", { fileHeader: "" }],
  [
    "imports of whole packages",
    "import a.*;\nimport b.*;\nclass A {}",
    { starThreshold: 1, staticStarThreshold: 99 },
  ],
])("the style follows %s", (_, text, expected) => expect(styleOf(text)).toMatchObject(expected));

describe("line width", () => {
  const wrapped = (width: number) => [`f(${"a".repeat(width - 14)},`, "        argument);"];
  test.each([80, 100])("is %i where lines wrap there", (width) => {
    expect(styleOf(body(...wrapped(width), ...wrapped(width), ...wrapped(width))).lineWidth).toBe(width);
  });
  test("is not narrowed by lines that are merely short", () =>
    expect(styleOf(body("f();")).lineWidth).toBe(120));
  test("holds the file's long lines", () =>
    expect(styleOf(body(`${"a".repeat(140)}();`)).lineWidth).toBe(160));
});

describe("import order", () => {
  const source = (layout: string) =>
    layout
      .split(" ")
      .map((name) => (name === "|" ? "" : `import ${name.replace("#", "static ")};`))
      .join("\n");
  const arranged = (layout: string, ...added: string[]) => {
    const imports = [
      ...added,
      ...layout
        .split(" ")
        .filter((name) => name !== "|")
        .reverse(),
    ].map((text) => ({
      text,
      name: text.replace("#", ""),
      isStatic: text.startsWith("#"),
    }));
    const runs = arrangeImports(styleOf(source(layout)).importOrder, imports);
    return runs.map((run) => run.map(({ text }) => text).join(" ")).join(" | ");
  };

  test.each([
    ["Google's", "#org.T.f | com.a.A java.util.List org.b.B"],
    ["Eclipse's", "#org.T.f | java.util.List | javax.swing.JButton | org.b.B | com.a.A"],
    ["IntelliJ's", "com.a.A org.b.B | javax.swing.JButton java.util.List | #org.T.f"],
    [
      "one with the project's own last",
      "java.io.File javax.x.Y | com.google.G org.b.B | com.acme.A com.acme.b.B",
    ],
    ["one without blank lines", "java.util.* org.b.B com.a.A #java.lang.Math.max"],
    ["one with static imports among the others", "a.A #b.B.f c.C"],
    ["one that parts the platform", "java.awt.Color | java.io.File | java.util.Map java.util.Map.Entry"],
  ])("%s reproduces the file", (_, layout) => expect(arranged(layout)).toBe(layout));

  test("places new imports in the file's own groups", () => {
    expect(
      arranged("java.io.File | com.google.G org.b.B | com.acme.A", "io.x.X", "com.acme.z.Z", "java.util.Map"),
    ).toBe("java.io.File java.util.Map | com.google.G io.x.X org.b.B | com.acme.A com.acme.z.Z");
  });

  test("does not take disorder for an order", () => {
    expect(arranged("java.util.Map java.io.File")).toBe("java.io.File java.util.Map");
  });
});

test.each([
  ["an empty file", ""],
  ["half-typed code", "class A {\n  void m( {\n    if (a\n  int"],
  ["a concatenation of 5,000 terms", body(`String s = ${Array(5000).fill("a").join(" +\n")};`)],
  ["one very long line", `class A { ${"int a; void m() { if (a) { f(); } } ".repeat(5000)}}`],
])("%s has a complete style", (_, text) => {
  expect(Object.values(styleOf(text))).not.toContain(undefined);
});
