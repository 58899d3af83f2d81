import { expect, test } from "vitest";
import { fit } from "../../server/src/edit/fitter/fit.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { fitted, styleWith } from "./support.ts";

const TWO = styleWith({ indentSize: 2, tabWidth: 2, continuationIndent: 4 });
const TABS = styleWith({ insertSpaces: false });
const MIXED = styleWith({ insertSpaces: false, tabWidth: 8 });
const ALLMAN = styleWith({
  indentSize: 2,
  typeBrace: "nextLine",
  methodBrace: "nextLine",
  blockBrace: "nextLine",
  elseOnNewLine: true,
  catchOnNewLine: true,
  spaceAfterKeyword: false,
  spaceAfterCast: false,
});
const NARROW = styleWith({ indentSize: 2, continuationIndent: 4, lineWidth: 40 });
const METHOD = "void m() {\nif (c) {\np();\n}\n}";

/** Statements in a method of a two-space file. */
const body = (text: string) => `class A {\n  void m() {\n    ${text}\n  }\n}\n`;

test.each([
  [
    "two spaces",
    "class A {\n  int n;«→\n" + METHOD + "»\n}\n",
    "class A {\n  int n;\n\n  void m() {\n    if (c) {\n      p();\n    }\n  }\n}\n",
    TWO,
  ],
  [
    "tabs, in a one-line class",
    `class A {«→${METHOD}»}`,
    "class A {\n\tvoid m() {\n\t\tif (c) {\n\t\t\tp();\n\t\t}\n\t}\n}",
    TABS,
  ],
  [
    "four-column steps with eight-column tabs",
    `class A {«→${METHOD}»}`,
    "class A {\n    void m() {\n\tif (c) {\n\t    p();\n\t}\n    }\n}",
    MIXED,
  ],
  [
    "CRLF, a byte order mark and no final line end",
    "\ufeffclass A {\r\n  int a;«→\nint b;»\r\n}",
    "\ufeffclass A {\r\n  int a;\r\n  int b;\r\n}",
    styleWith({ indentSize: 2, lineEnd: "\r\n" }),
  ],
  [
    "braces on their own lines",
    "class A\n{\n«→void m() {\nif (c) {\np((int) x);\n} else {\nq();\n}\n}»}\n",
    "class A\n{\n  void m()\n  {\n    if(c)\n    {\n      p((int)x);\n    }\n    else\n    {\n      q();\n    }\n  }\n}\n",
    ALLMAN,
  ],
  [
    "the editor's unit over the file's",
    "class A {\n    void m() {\n        a();«→\nb();»\n    }\n}\n",
    "class A {\n    void m() {\n        a();\n\t\tb();\n    }\n}\n",
    styleWith({ insertSpaces: false }, { insertSpaces: true }),
  ],
  [
    "generated Javadoc and annotations",
    "class A {\n  «→/**\n * Doc.\n */\n@Override\nvoid g() {}\n»int a;\n}\n",
    "class A {\n  /**\n   * Doc.\n   */\n  @Override\n  void g() {}\n\n  int a;\n}\n",
    TWO,
  ],
  [
    "fields together and methods apart",
    "class A {\n  int a;«→\nint b;\nvoid g() {}»\n\n  void m() {}\n}\n",
    "class A {\n  int a;\n  int b;\n\n  void g() {}\n\n  void m() {}\n}\n",
    TWO,
  ],
  [
    "a removed member",
    "class A {\n  int a;\n\n  «void g() {}→»\n\n  void m() {}\n\n  «int z;→»\n}\n",
    "class A {\n  int a;\n\n  void m() {}\n}\n",
    TWO,
  ],
  [
    "a first import",
    "package p;«→\nimport a.B;»\nclass A {}\n",
    "package p;\n\nimport a.B;\n\nclass A {}\n",
    TWO,
  ],
  ["a removed import", "«import a.B;→»\n\nclass A {}\n", "class A {}\n", TWO],
  [
    "a one-line method that gains a line",
    "class A {\n  int m() { «→p();\n»return x; }\n}\n",
    "class A {\n  int m() {\n    p();\n    return x;\n  }\n}\n",
    TWO,
  ],
  [
    "a one-line method that gains none",
    "class A {\n  int m() { return «x→y»; }\n}\n",
    "class A {\n  int m() { return y; }\n}\n",
    TWO,
  ],
  ["an enum that gains a member", "enum E { A, B«→;\nint n;» }\n", "enum E {\n  A, B;\n\n  int n;\n}\n", TWO],
  [
    "a line added to Javadoc",
    "class A {\n  /**\n   * Doc.«→\n* @param x»\n   */\n  void m() {}\n}\n",
    "class A {\n  /**\n   * Doc.\n   * @param x\n   */\n  void m() {}\n}\n",
    TWO,
  ],
  [
    "untouched lines with trailing space",
    "class A {\n  int a;  «→»\n  «→int b;\n»int c; \n \n}\n",
    "class A {\n  int a;  \n  int b;\n  int c; \n \n}\n",
    TWO,
  ],
  [
    "a removed outer class",
    "«class O {→»\n  class A {\n    int a;\n  }\n«}→»\n",
    "class A {\n  int a;\n}\n",
    TWO,
  ],
])("fits %s", (_, before, after, style) => {
  expect(fitted(before, style)).toBe(after);
});

test.each([
  [
    "braces added to a one-line if",
    "if (c) «→{\n»p();«→\n}» else q();",
    "if (c) {\n      p();\n    } else q();",
  ],
  [
    "braces put round untouched statements",
    "«→try {\n»a(1,\n        2);\n    // why\n    b();«→\n} finally {\nc();\n}»",
    "try {\n      a(1,\n          2);\n      // why\n      b();\n    } finally {\n      c();\n    }",
  ],
  [
    "braces taken away",
    "if (c) «{→»\n      a();\n    «}→» else «{→»\n      if (d) b();\n    «}→»",
    "if (c)\n      a();\n    else if (d) b();",
  ],
  [
    "foreign indentation and braces",
    "«a();→if(c)\n\t\t{\n\t\t\t\tp();\n\t\t}\n\t\telse\n{\nq();\n}»",
    "if (c) {\n      p();\n    } else {\n      q();\n    }",
  ],
  [
    "case labels",
    "«a();→switch (k) {\ncase 1:\np();\nbreak;\ndefault:\nq();\n}»",
    "switch (k) {\n      case 1:\n        p();\n        break;\n      default:\n        q();\n    }",
  ],
  [
    "lambdas, anonymous classes and arrays",
    "«a();→p(() -> {\nq(new R() {\nint[] a = {\n1,\n2\n};\n});\n});»",
    "p(() -> {\n      q(new R() {\n        int[] a = {\n          1,\n          2\n        };\n      });\n    });",
  ],
  [
    "a moved chain",
    "«→T v = ‹b.x()\n          .y()›;\n»p(«b.x()\n          .y()→v»);",
    "T v = b.x()\n          .y();\n    p(v);",
  ],
  [
    "lines under a parenthesis that moved",
    "«print→p»(a,\n          b,\n          c);",
    "p(a,\n      b,\n      c);",
  ],
  [
    "a moved expression with a comment",
    "«int v = a // why\n        + b;→»\n    p(«x→‹a // why\n        + b›»);",
    "p(a // why\n        + b);",
  ],
  ["code behind a moved comment", "«a(); // why→»\n    p(«x→y ‹// why›»);", "p(y // why\n    );"],
  [
    "the comments of a removed declaration",
    "«int v = /* ms */ 5; // cap→‹/* ms */› ‹// cap›»\n    p();",
    "/* ms */ // cap\n    p();",
  ],
  [
    "a text block that changes depth",
    '«→if (c) {\n»p("""\n        n // {\n        \t b\n\n        """);«→\n}»',
    'if (c) {\n      p("""\n          n // {\n          \t b\n\n          """);\n    }',
  ],
  ["a removed argument", "p(«a,→»\n        b, «c→»);", "p(b,);"],
  [
    "code commented out at the margin",
    "«→{\n»a();\n//  b();\n    c();«→\n}»",
    "{\n      a();\n//  b();\n      c();\n    }",
  ],
  [
    "a one-line case that gains a line",
    "switch (k) {\n      case 1: «→a();\n»break;\n    }",
    "switch (k) {\n      case 1:\n        a();\n        break;\n    }",
  ],
])("fits %s", (_, before, after) => {
  expect(fitted(body(before), TWO)).toBe(body(after));
});

test.each([
  [
    "arguments",
    "«a();→call(firstArgument, secondArgument, inner(third, fourth));»",
    "call(firstArgument, secondArgument,\n        inner(third, fourth));",
  ],
  [
    "a concatenation",
    '«a();→return "A{first=" + first + ", second=" + second + "}";»',
    'return "A{first=" + first\n        + ", second=" + second + "}";',
  ],
  [
    "a chain of calls",
    "«a();→names.stream().filter(isLong).map(toUpper).toList();»",
    "names.stream().filter(isLong)\n        .map(toUpper).toList();",
  ],
  [
    "a body without braces below its header, before its arguments",
    '«a();→if (bad) throw new Error("a message of some length");»',
    'if (bad)\n      throw new Error(\n          "a message of some length");',
  ],
  [
    "a concatenation late, where its only label comes early",
    '«a();→p(a + " " + first + second + third + fourth);»',
    'p(a + " " + first + second + third\n        + fourth);',
  ],
  [
    "a line that an edit pushed",
    "int total = «a→theFirstValue()» + secondOne;",
    "int total =\n        theFirstValue() + secondOne;",
  ],
  [
    "no line in which a word was only respelled",
    "int total = «a→theFirstOperand» + secondOne;",
    "int total = theFirstOperand + secondOne;",
  ],
  [
    "no line that was too long before",
    "call(«a→b», secondArgument, thirdArgument, fourth);",
    "call(b, secondArgument, thirdArgument, fourth);",
  ],
])("wraps %s", (_, before, after) => {
  expect(fitted(body(before), NARROW)).toBe(body(after));
});

test("a wrapped conditional gives each arm a line", () => {
  expect(fitted(body("«a();→return isLong ? firstValue : secondValue + thirdValue;»"), NARROW)).toBe(
    body("return isLong\n        ? firstValue\n        : secondValue + thirdValue;"),
  );
});

test("a name that replaces a wrapped value joins the line above", () => {
  expect(fitted(body("int n =\n        «compute(first, second)→v»;"), TWO)).toBe(body("int n = v;"));
});

test("the last call of a chain joins the name that replaces the others", () => {
  expect(fitted(body("n = «a.b()\n        .c()→v»\n        .d();"), TWO)).toBe(body("n = v.d();"));
  expect(fitted(body("n = «a.b()→v»\n        .c()\n        .d();"), TWO)).toBe(
    body("n = v\n        .c()\n        .d();"),
  );
});

test("a one-line class is broken up with a member that gains lines, and no other line changes", () => {
  expect(
    fitted("class A {\n  class B { int f() { «→g();\n»return 1; } int h() { return 2; } }\n}\n", TWO),
  ).toBe(
    "class A {\n  class B {\n    int f() {\n      g();\n      return 1;\n    }\n\n    int h() { return 2; }\n  }\n}\n",
  );
});

test("a generated body without braces stands where the file's others do", () => {
  expect(fitted(body("if (a)\n      p();«→\nif (b) q();»"), TWO)).toBe(
    body("if (a)\n      p();\n    if (b)\n      q();"),
  );
});

test("a new statement follows neighbours that are off the grid, but not one stray line", () => {
  expect(fitted(body(" a();«→\nb();»"), TWO)).toBe(body(" a();\n     b();"));
  expect(fitted(body("a();\n c();«→\nb();»"), TWO)).toBe(body("a();\n c();\n    b();"));
});

test("lines aligned with spaces after tabs stay so", () => {
  expect(fitted("class A {\n\tint n = «f→sum»(a,\n\t          b);\n}\n", TABS)).toBe(
    "class A {\n\tint n = sum(a,\n\t            b);\n}\n",
  );
});

test("a syntax error moves no line that was not edited", () => {
  const broken = "if (a {\n        p(;\n      }\n    ";
  expect(fitted(body(`${broken}«q→r»();`), TWO)).toBe(body(`${broken}r();`));
});

test("a concatenation of 5,000 terms is wrapped", () => {
  const text = fitted(body(`«a();→s = a${" + b".repeat(4999)};»`), NARROW);
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBe(40);
});

const MEMBER =
  "/**\n     * <pre>\n     *   x\n     * </pre>\n     */\n    @Deprecated\n    void m() {\n        call(a,\n             b);\n    } // old";

test("a member from another file takes on the unit and braces of this one", () => {
  expect(fitted(`class A\n{\n«→‹${MEMBER}›»}\n`, ALLMAN, `class B {\n    ${MEMBER}\n}\n`)).toBe(
    "class A\n{\n  /**\n   * <pre>\n   *   x\n   * </pre>\n   */\n  @Deprecated\n  void m()\n  {\n    call(a,\n         b);\n  } // old\n}\n",
  );
});

test("a class that moves to a new file shifts left", () => {
  const inner = "class In {\r\n\t\tint a;\r\n\t}";
  const style = styleWith({ insertSpaces: false, lineEnd: "\r\n" });
  expect(
    fitted(`«→/* Header */\npackage p;\nimport a.B;\n‹${inner}›»`, style, `class B {\r\n\t${inner}\r\n}\r\n`),
  ).toBe("/* Header */\r\npackage p;\r\n\r\nimport a.B;\r\n\r\nclass In {\r\n\tint a;\r\n}\r\n");
});

test("edits leave out unchanged lines, and split neither a word nor a surrogate pair", () => {
  const file = new SourceFile("file:///A.java", body('p("😀");\n    keep();\n    last();'));
  const edit = {
    start: file.text.indexOf("p("),
    end: file.text.indexOf("\n  }"),
    text: 'p("😁");\nkeep();\nlist();',
  };
  const { edits } = fit(file, [edit], TWO);
  expect(edits.map((each) => [file.textOf(each), each.text])).toEqual([
    ["😀", "😁"],
    ["last", "list"],
  ]);
});

test("overlapping edits and edits outside the file are errors", () => {
  const file = new SourceFile("file:///A.java", "class A {}");
  expect(() =>
    fit(
      file,
      [
        { start: 0, end: 3, text: "" },
        { start: 2, end: 4, text: "" },
      ],
      TWO,
    ),
  ).toThrow(/overlaps/);
  expect(() => fit(file, [{ start: 0, end: 30, text: "" }], TWO)).toThrow(/past the end/);
});
