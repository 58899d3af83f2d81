import { describe, expect, it, test } from "vitest";
import { classNamed, code, copy, range } from "../../server/src/edit/code.ts";
import { extentOf } from "../../server/src/edit/extent.ts";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { changeFile, changeFiles, flat, ROOT, type Scene, sceneOf, styleOf } from "./changing.ts";

const FIELDS = "int a, b, c, x; Object o; boolean p, q; int f() { return 0; } void g(Object... all) {}";
const inMethod = (body: string) => `class A {\n    ${FIELDS}\n\n    void m() {\n        ${body}\n    }\n}\n`;
const bodyOf = (text: string) => text.slice(text.indexOf("void m() {") + 10, text.lastIndexOf("    }\n}"));
const changeBody = (body: string, edit: (scene: Scene) => void) => bodyOf(changeFile(inMethod(body), edit));
const lines = (...each: string[]) => each.join("\n") + "\n";

function extractCall({ change, find }: Scene) {
  const call = find("MethodInvocation", "f()");
  const name = change.newName("v");
  change.insertBefore(call, code`int ${name} = ${call};`);
  change.replace(call, name);
}

describe("parentheses", () => {
  test.each([
    ["a - b", "g(c - x);", "g(c - (a - b));"],
    ["a - b", "g(x - c);", "g(a - b - c);"],
    ["1 + 2", 'g("s" + x);', 'g("s" + (1 + 2));'],
    ['"t" + a', "g(b + x);", 'g(b + "t" + a);'],
    ["(String) o", "g(x.hashCode());", "g(((String) o).hashCode());"],
    ["-a", "g(-x);", "g(-(-a));"],
    ["-a", "g(b-x);", "g(b-(-a));"],
    ["-a", "g(b - x);", "g(b - -a);"],
    ["-a", "g((Integer) x);", "g((Integer) (-a));"],
    ["-a", "g((long) x);", "g((long) -a);"],
    ["new int[2]", "g(x[0]);", "g((new int[2])[0]);"],
    ["p ? a : b", "g(q ? c : x);", "g(q ? c : p ? a : b);"],
    ["a", "g((x) * 2);", "g(a * 2);"],
  ])("%s into %s", (value, use, expected) => {
    const result = changeBody(`g(${value}); ${use}`, ({ change, find }) => {
      change.rebind(find("ExpressionStatement", use));
      change.replace(find("Name", "x"), find("MethodInvocation", "g(").arguments[0]);
    });
    expect(flat(result)).toBe(`g(${value}); ${expected}`);
  });

  it("go with the expression that needed them", () => {
    const result = changeBody("g((a + b) * c);", ({ change, find }) =>
      change.replace(find("Binary", "a + b"), code`${find("Name", "a")} / 2`),
    );
    expect(flat(result)).toBe("g(a / 2 * c);");
  });

  it("are put round nested code, but not round what only looks like an expression", () => {
    const result = changeBody("g();", ({ change, find }) =>
      change.replace(find("ExpressionStatement"), [
        code`int ${code`n = 1`};`,
        code`${code`Comparable<String> s`} = null;`,
        code`g(2 * ${code`a + b`});`,
      ]),
    );
    expect(flat(result)).toBe("int n = 1; Comparable<String> s = null; g(2 * (a + b));");
  });
});

describe("statements", () => {
  test.each([
    ["if (p) g(f()); else g();", "if (p) { int v = f(); g(v); } else g();"],
    ["if (p) g(); else if (f() > 0) g();", "if (p) g(); else { int v = f(); if (v > 0) g(); }"],
    ["out: for (int i = f(); ; ) break out;", "int v = f(); out: for (int i = v; ; ) break out;"],
    ["switch (a) { case 1 -> g(f()); }", "switch (a) { case 1 -> { int v = f(); g(v); } }"],
    ["g(switch (a) { default -> f() + 1; });", "g(switch (a) { default -> { int v = f(); yield v + 1; } });"],
    ["Runnable r = () -> g(f());", "Runnable r = () -> { int v = f(); g(v); };"],
    ["Comparable<A> r = z -> f();", "Comparable<A> r = z -> { int v = f(); return v; };"],
  ])("one goes ahead of the call in %s", (before, after) => {
    expect(flat(changeBody(before, extractCall))).toBe(after);
  });

  it("lays out new braces, and keeps comments with their statement", () => {
    const before = "if (p)\n            // why\n            g(f()); // so\n        else\n            g();";
    expect(changeBody(before, extractCall)).toBe(
      lines(
        "",
        "        if (p) {",
        "            int v = f();",
        "            // why",
        "            g(v); // so",
        "        } else",
        "            g();",
      ),
    );
  });

  test.each([
    ["if (p) g(1); else g(2);", "if (p) g(1);"],
    ["while (p) g(2);", "while (p) { }"],
    ["if (q) if (p) g(1); else g(2); else g(3);", "if (q) if (p) g(1); else { } else g(3);"],
  ])("one is removed from %s", (before, after) => {
    expect(
      flat(changeBody(before, ({ change, find }) => change.remove(find("ExpressionStatement", "g(2)")))),
    ).toBe(after);
  });

  it("keeps an else with its if", () => {
    const result = changeBody("if (p) g(1); else g(2);", ({ change, find }) =>
      change.replace(find("ExpressionStatement"), "if (q) g(3);"),
    );
    expect(flat(result)).toBe("if (p) { if (q) g(3); } else g(2);");
  });

  it("refuses a statement before super(...)", () => {
    const source = 'class A extends Thread { static int f() { return 0; } A() { super("" + f()); } }';
    expect(() => changeFile(source, extractCall)).toThrow(/before `super/);
  });

  it("says where the new name is", () => {
    const scene = sceneOf({ "A.java": inMethod("if (p) g(f());") });
    extractCall(scene);
    const { edited, retype } = scene.change.finish(styleOf);
    const text = applyEdits(edited[0].file.text, edited[0].edits);
    expect(text.slice(retype!.start - 4, retype!.end + 2)).toBe("int v =");
  });
});

describe("nested edits", () => {
  it("show in the text that an outer edit keeps", () => {
    const result = changeBody("g(Math.max(a, Math.max(b, c)));", ({ change, find }) => {
      for (const index of [0, 1]) {
        const call = find("MethodInvocation", "Math.max", index);
        change.replace(
          range(call.arguments[0], call.arguments[1]),
          code`${call.arguments[1]}, ${call.arguments[0]}`,
        );
      }
    });
    expect(flat(result)).toBe("g(Math.max(Math.max(c, b), a));");
  });

  it("leave a substitution to its own copy", () => {
    const result = changeBody("g(a * 2);", ({ change, find }) => {
      const statement = find("ExpressionStatement");
      change.insertAfter(statement, copy(statement, [[find("Name", "a"), code`b + c`]]));
    });
    expect(flat(result)).toBe("g(a * 2); g((b + c) * 2);");
  });
});

describe("comments", () => {
  const inline = ({ change, find }: Scene) => {
    const declarator = find("VariableDeclarator", "v");
    change.remove(declarator);
    change.replace(find("Name", "v"), declarator.initializer!);
  };

  it("follow the code of a removed declaration", () => {
    expect(changeBody("// first\n        int v = /* ms */ 5; // cap\n        g(v);", inline)).toBe(
      lines("", "        // first", "        g(/* ms */ 5); // cap"),
    );
  });

  it("keep their line break within an expression", () => {
    expect(changeBody("int v = a // why\n                + b;\n        g(v);", inline)).toMatch(
      /g\(a \/\/ why\n +\+ b\);/,
    );
  });

  it("survive a replaced expression", () => {
    const result = changeBody("g(a // why\n                + b);", ({ change, find }) =>
      change.replace(find("Binary"), "c"),
    );
    expect(result).toBe(lines("", "        g(c); // why"));
  });

  it("that mark strings as untranslated follow their strings", () => {
    const before = 'String v = "b"; //$NON-NLS-1$\n        g("a", v, "c"); //$NON-NLS-2$';
    expect(changeBody(before, inline)).toBe(
      lines("", '        g("a", "b", "c"); //$NON-NLS-2$ //$NON-NLS-3$'),
    );
  });

  it("go with a declaration when the action says so", () => {
    const source = lines(
      "class A {",
      "    int a;",
      "",
      "    /** Doc. */",
      "    void m() {} // old",
      "",
      "    int b;",
      "}",
    );
    const result = changeFile(source, ({ change, find }) =>
      change.remove(find("MethodDeclaration"), { withComments: true }),
    );
    expect(result).toBe(lines("class A {", "    int a;", "", "    int b;", "}"));
  });
});

describe("members", () => {
  it("go among their kind, clear of comments", () => {
    const source = lines(
      "class A {",
      "    int a; // first",
      "",
      "    /** Doc. */",
      "    void m() {}",
      "",
      "    class B {}",
      "}",
    );
    const result = changeFile(source, ({ change, find }) => {
      for (const member of ["void n() {\n}", "int b;", "A() {\n}", "static final int K = 1;"]) {
        change.addMember(find("ClassBody"), member);
      }
    });
    expect(result.split("\n").filter(Boolean).map(flat).join("|")).toBe(
      "class A {|static final int K = 1;|int a; // first|int b;|A() {|}|/** Doc. */|void m() {}|void n() {|}|class B {}|}",
    );
  });

  test.each([
    ["enum A { X, Y }", lines("enum A {", "    X, Y;", "", "    int n;", "}")],
    ["enum A {\n    X, // x\n}", lines("enum A {", "    X, // x", "    ;", "", "    int n;", "}")],
    ["class A {}", lines("class A {", "    int n;", "}")],
    ["class A { int m; }", lines("class A {", "    int m;", "    int n;", "}")],
    ["void main() {\n}", lines("int n;", "", "void main() {", "}")],
  ])("one is added to %s", (before, after) => {
    expect(
      changeFile(before + "\n", ({ change, find }) => change.addMember(find("ClassBody"), "int n;")),
    ).toBe(after);
  });

  it("go ahead of the annotation that their neighbour gains", () => {
    const result = changeFile(lines("class A {", "    void m() {}", "}"), ({ change, find }) => {
      change.annotate(find("MethodDeclaration"), "@Deprecated");
      change.addMember(find("ClassBody"), "int n;");
    });
    expect(result).toBe(lines("class A {", "    int n;", "", "    @Deprecated", "    void m() {}", "}"));
  });

  it("get modifiers in the customary order", () => {
    const result = changeFile(
      "class A { @Deprecated private final int a = 1; int b; }",
      ({ change, find }) => {
        change.setVisibility(find("FieldDeclaration"), "protected");
        change.setModifiers(find("FieldDeclaration"), { add: ["static"] });
        change.setModifiers(find("FieldDeclaration", "int b"), { add: ["volatile", "public"] });
      },
    );
    expect(result).toBe("class A { @Deprecated protected static final int a = 1; public volatile int b; }");
  });
});

describe("lists", () => {
  test.each([
    [[0], [], "g(b, c);"],
    [[1, 2], [], "g(a);"],
    [[0, 2], [], "g(b);"],
    [[0, 1, 2], [], "g();"],
    [[], [0, 3], "g(9, a, b, c, 9);"],
    [[2], [3], "g(a, b, 9);"],
    [[0], [0], "g(9, b, c);"],
    [[0, 1, 2], [1], "g(9);"],
  ])("removing %j and inserting at %j", (removed, inserted, expected) => {
    const result = changeBody("g(a, b, c);", ({ change, find }) => {
      const call = find("MethodInvocation", "g(");
      for (const index of removed) change.remove(call.arguments[index]);
      for (const index of inserted) change.insertElement(call, index, "9");
    });
    expect(flat(result)).toBe(expected);
  });

  it("leaves the other declarators as they are", () => {
    const result = changeBody("long u[], v;", ({ change, find }) =>
      change.remove(find("VariableDeclarator", "u")),
    );
    expect(flat(result)).toBe("long v;");
  });
});

describe("imports and files", () => {
  const hash = ({ change, find }: Scene) =>
    change.replace(find("Literal"), code`${classNamed("java.util.Objects")}.hash(1)`);

  it("adds an import in order", () => {
    const source = lines("import java.util.List;", "import java.util.Set;", "", "class A { int n = 0; }");
    expect(changeFile(source, hash)).toContain(
      "List;\nimport java.util.Objects;\nimport java.util.Set;\n\nclass",
    );
  });

  it("adds the first import below the header and above the Javadoc", () => {
    expect(changeFile(lines("// Header", "", "/** Doc. */", "class A { int n = 0; }"), hash)).toBe(
      lines(
        "// Header",
        "",
        "import java.util.Objects;",
        "",
        "/** Doc. */",
        "class A { int n = Objects.hash(1); }",
      ),
    );
  });

  it("qualifies a class whose name is taken or obscured", () => {
    expect(changeFile("class A { class Objects {} int n = 0; }", hash)).toContain("java.util.Objects.hash");
    expect(changeFile("class A { int Objects; int n = 0; }", hash)).toContain("java.util.Objects.hash");
    expect(() => changeFile("class A { class Objects {} int java; int n = 0; }", hash)).toThrow(
      /could not be resolved/,
    );
  });

  it("removes only the imports that the change left unused", () => {
    const imports = ["import java.util.List;", "import java.util.Map;", "import java.util.Set;"];
    const source = lines(...imports, "", "/** {@link Map} */", "class A {", "    List<Map<A, A>> a;", "}");
    expect(changeFile(source, ({ change, find }) => change.remove(find("FieldDeclaration")))).toBe(
      lines(...imports.slice(1), "", "/** {@link Map} */", "class A {", "}"),
    );
  });

  it("removes an import on demand with its last use", () => {
    const source = lines(
      "import java.io.*;",
      "import java.net.*;",
      "import java.util.*;",
      "",
      "class A { List<File> a; File b; }",
    );
    const result = changeFile(source, ({ change, find }) => change.remove(find("FieldDeclaration")));
    expect(result).toBe(lines("import java.io.*;", "import java.net.*;", "", "class A { File b; }"));
  });

  it("carries over the imports of moved links", () => {
    const sources = {
      "A.java": "import java.util.Map;\n\nclass A {\n    /** {@link Map} */\n    int n;\n}\n",
      "B.java": "class B {\n}\n",
    };
    const result = changeFiles(sources, ({ change, find }) => {
      change.remove(find("FieldDeclaration"));
      change.addMember(find("ClassBody", "", 1), extentOf(find("FieldDeclaration")));
    });
    expect(result["A.java"]).toBe("class A {\n}\n");
    expect(result["B.java"]).toContain("import java.util.Map;");
  });

  it("moves a class to a new file, and its users follow", () => {
    const result = changeFiles(
      {
        "p/A.java": lines(
          "package p;",
          "",
          "import java.util.List;",
          "",
          "public class A {",
          "    static int k;",
          "",
          "    /** Doc. */",
          "    public static class In {",
          "        List<A> all = List.of();",
          "        int n = k;",
          "    }",
          "}",
        ),
        "q/B.java": lines("package q;", "", "import p.A.In;", "", "class B {", "    In in;", "}"),
        "q/C.java": lines("package q;", "", "import p.A;", "", "class C {", "    A.In in;", "}"),
      },
      ({ change, find, files }) => {
        const nested = find("ClassDeclaration", "public static class In");
        change.remove(nested);
        change.setModifiers(nested, { remove: ["static"] });
        change.createFile(`${ROOT}p/In.java`, {
          origin: files["p/A.java"],
          packageName: "p",
          content: extentOf(nested),
        });
        change.verify(files["q/B.java"].unit);
        change.verify(files["q/C.java"].unit);
      },
    );
    expect(result).toEqual({
      "p/A.java": lines("package p;", "", "public class A {", "    static int k;", "}"),
      "p/In.java": lines(
        "package p;",
        "",
        "import java.util.List;",
        "",
        "/** Doc. */",
        "public class In {",
        "    List<A> all = List.of();",
        "    int n = A.k;",
        "}",
      ),
      "q/B.java": lines("package q;", "", "import p.In;", "", "class B {", "    In in;", "}"),
      "q/C.java": lines("package q;", "", "import p.In;", "", "class C {", "    In in;", "}"),
    });
  });

  it("never overwrites a file", () => {
    const { change, files } = sceneOf({ "A.java": "class A {}", "B.java": "class B {}" });
    expect(() => change.renameFile(files["A.java"], `${ROOT}B.java`)).toThrow("`B.java` exists already");
  });
});
