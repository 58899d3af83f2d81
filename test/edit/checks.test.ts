import { describe, expect, it, test } from "vitest";
import { code, nameOf } from "../../server/src/edit/code.ts";
import { extentOf, insideOf } from "../../server/src/edit/extent.ts";
import type { Block } from "../../server/src/syntax/tree.ts";
import { findAll } from "../../server/src/syntax/walk.ts";
import { changeFile, changeFiles, flat, type Scene } from "./changing.ts";

function inlineV({ change, find }: Scene) {
  const declarator = find("VariableDeclarator", "v");
  change.remove(declarator);
  change.replace(find("Name", "v"), declarator.initializer!);
}

const rename = (from: string, to: string) => (scene: Scene) => {
  for (const name of findAll(scene.files["A.java"].unit, "Name", "Identifier")) {
    if (name.text === from) scene.change.rename(name, to);
  }
};

describe("repairs", () => {
  test.each([
    ["class A { int n; void m() { int v = n; { int n = 0; n += v; } } }", "n += this.n;"],
    ["class A { static int n; void m() { int v = n; { int n = 0; n += v; } } }", "n += A.n;"],
    ["class A { void m(java.util.List<Integer> l) { Integer v = 0; l.remove(v); } }", "l.remove((Object) 0)"],
    ["class A { void m() { Object v = null; String.valueOf(v); } }", "valueOf((Object) null)"],
    ["class A { void p(Object... all) {} void m(String[] s) { Object v = s; p(v); } }", "p((Object) s)"],
    ["class A { void m() { Object v = this; new Object() { Object o = v; }; } }", "o = A.this;"],
    ["class A { void m() { int v = hashCode(); new Object() { int h = v; }; } }", "h = A.this.hashCode();"],
  ])("inlining in %s", (source, expected) => {
    expect(changeFile(source, inlineV)).toContain(expected);
  });

  test.each([
    ["class A { int w; void set(int v) { w = v; } }", "v", "w", "this.w = w;"],
    ["class A { void a() {} class In { void b() { a(); } } }", "a", "b", "void b() { A.this.b(); }"],
    ['class A { void a(Object o) {} void b(String s) {} void m() { a("s"); } }', "b", "a", 'a((Object) "s")'],
    ["import java.util.List; class A { class B {} List<B> l; }", "B", "List", "java.util.List<List> l"],
    ["record A(int x) { A { x++; } int m() { return x() + x; } }", "x", "y", "return y() + y;"],
    ["class A { A() {} A(int n) { this(); } static A a = new A(1); }", "A", "B", "static B a = new B(1);"],
    ["enum A { X; int m() { switch (this) { case X: return 1; } return 0; } }", "X", "Y", "case Y:"],
  ])("renaming in %s", (source, from, to, expected) => {
    expect(changeFile(source, rename(from, to))).toContain(expected);
  });

  it("makes a new name reach its declaration", () => {
    const result = changeFile("class A { void m(int v) { v = 1; } }", ({ change, find }) => {
      const name = change.newName("v");
      change.addMember(find("ClassBody"), code`int ${name};`);
      change.replace(find("Literal"), name);
    });
    expect(result).toContain("v = this.v;");
  });

  it("lets a parameter take the place of a local", () => {
    const result = changeFile("class A { <T> void m(T t) { t.hashCode(); } }", ({ change, find, model }) => {
      const local = model.variableOf(find("Parameter"));
      const name = change.newName("extracted");
      const statement = find("ExpressionStatement");
      change.replace(statement, code`${name}(${nameOf(local)});`);
      change.addMember(
        find("ClassBody"),
        code`<${find("TypeParameter")}> void ${name}(${local.type} ${nameOf(local)}) {\n${statement}\n}`,
      );
    });
    expect(flat(result)).toContain("{ extracted(t); } <T> void extracted(T t) { t.hashCode(); }");
  });

  it("lets the uses of a static member follow it, with its own imports", () => {
    const result = changeFiles(
      {
        "p/A.java":
          "package p;\nimport static java.lang.Math.max;\nimport org.absent.Order;\npublic class A {\n    public static int k;\n    public static int m(String s) { Order o; return max(k, 1); }\n    int n = m(null) + A.m(null);\n}\n",
        "q/B.java": "package q;\n\npublic class B {\n}\n",
      },
      ({ change, find }) => {
        change.remove(find("MethodDeclaration"));
        change.addMember(find("ClassBody", "", 1), extentOf(find("MethodDeclaration")));
      },
    );
    expect(flat(result["p/A.java"])).toBe(
      "package p; import q.B; public class A { public static int k; int n = B.m(null) + B.m(null); }",
    );
    expect(result["q/B.java"]).toContain("max(A.k, 1)");
    for (const name of ["static java.lang.Math.max", "org.absent.Order", "p.A"])
      expect(result["q/B.java"]).toContain(`import ${name};`);
  });
});

describe("refusals", () => {
  const adding = (member: string) => (scene: Scene) =>
    scene.change.addMember(scene.find("ClassBody"), member);
  const prepending = (statement: string) => (scene: Scene) =>
    scene.change.insertBefore(scene.find("Block").statements[0], statement);
  const movingBody = (header: string, body: number) => (scene: Scene) => {
    const block: Block = scene.find("Block");
    scene.change.replace(insideOf(block), "");
    scene.change.addMember(scene.find("ClassBody", "", body), code`${header} {\n${insideOf(block)}\n}`);
  };

  test.each([
    [
      "class A { void m(int a) { new Object() { int b; int c = a; }; } }",
      rename("a", "b"),
      /`b` on line 1 would refer to another field/,
    ],
    ["class A { void m(int a) { for (int b = 0; ; ) {} } }", rename("a", "b"), /`b` would be declared twice/],
    ["class A { void m() { class B {} class C {} } }", rename("B", "C"), /`C` would be declared twice/],
    ["class A { void m() { class B {} { class C {} } } }", rename("B", "C"), /`C` would be declared twice/],
    [
      "class A { void m() { a: { Runnable r = () -> { b: {} }; } } }",
      rename("a", "b"),
      /label `b` would be declared twice/,
    ],
    ["class A { void m(int a, int b) {} }", rename("a", "b"), /`b` would be declared twice/],
    [
      "class A { void m(java.util.List<A> a) {} }",
      adding("void m(java.util.List<String> s) {}"),
      /`m` would be declared twice/,
    ],
    ["class A { int n; }", adding("int m() { return nothing; }"), /`nothing` could not be resolved/],
    ["class A { int n; }", adding("int m( { }"), /syntax error/],
    [
      "class A { int n; void m() { n++; } }",
      movingBody("static void s()", 0),
      /`n` cannot be used in a static context/,
    ],
    ["class A { void m() { this.m(); } }", movingBody("static void s()", 0), /`this` cannot be used there/],
    ["class A { void m(int k) { k++; } }", movingBody("void s()", 0), /`k` on line 1 could not be resolved/],
    [
      "class A { private static int n; void m() { n++; } } class B {}",
      movingBody("void s()", 1),
      /`n`.* would not be accessible/,
    ],
    ["class A { void m() { m(); } }", prepending("return;"), /reach/i],
    ["class A { void m() { m(); } }", prepending('int n = "s";'), /`String` cannot be converted to `int`/],
    ["class A { void m() { m(); int = ; } }", prepending("m();"), /Fix the syntax error on line 1/],
  ])("%s, case %#", (source, edit, reason) => {
    expect(() => changeFile(source, edit)).toThrow(reason);
  });

  it("notices a jump that would leave another loop", () => {
    const source = "class A { void m(boolean c) { while (c) { if (c) break; do { m(c); } while (c); } } }";
    const swap = ({ change, find }: Scene) => {
      change.remove(find("IfStatement"));
      change.insertBefore(find("ExpressionStatement"), find("IfStatement"));
    };
    expect(() => changeFile(source, swap)).toThrow("would leave another statement");
  });

  it("does not hold an old error against the change", () => {
    const source = 'class A { void m() { int n = "s"; absent(n); } void broken() { int = ; } }';
    expect(changeFile(source, prepending("m();"))).toContain("m();");
  });

  it("refuses an invalid name", () => {
    expect(() => changeFile("class A {}", ({ change }) => change.newName("class"))).toThrow(
      "not a valid name",
    );
  });
});

describe("a statement that no edit touches is still checked", () => {
  const retype = ({ change, find }: Scene) => change.replace(find("ClassType", "String"), "Object");
  const replaceCall = ({ change, find }: Scene) => change.replace(find("MethodInvocation", "f("), "1");

  test.each([
    ['String s = ""; int n = 0; if (n > 0) { s.trim(); }', retype],
    ['String s = ""; var t = s; var u = t; u.trim();', retype],
    ["String[] all = {}; for (var s : all) { s.trim(); }", retype],
    ["var s = f(); int n = 0; s.trim();", replaceCall],
    ["try { Object o = f(); } catch (java.io.IOException e) {}", replaceCall],
  ])("%s", (body, edit) => {
    const source = `class A { void m() throws Exception { ${body} } Thread t; java.lang.String f() throws java.io.IOException { return null; } }`;
    expect(() => changeFile(source, edit)).toThrow(/`trim`|nothing in the `try` throws it/);
  });
});

describe("a changed value is checked for flow", () => {
  const replaceSeven =
    (text: string) =>
    ({ change, find }: Scene) =>
      change.replace(find("Literal", "7"), text);
  const classWith = (members: string) =>
    `class A { ${members} static int risky() throws Exception { return 0; } static int run(Runnable r) { return 0; } }`;

  test.each([
    ["void m() { int a; int b = 7; }", "a", /`a` may not have been given/],
    ["static final int K, L; static { K = 7; L = 1; }", "L", /`L` may not have been given/],
    ["final int k, l; A() { k = 7; l = 1; }", "this.l", /`l` may not have been given/],
    ["int m() { return 7; }", "risky()", /neither caught nor declared/],
    ["int m() throws Exception { return 7; }", "run(() -> risky())", /neither caught nor declared/],
    ["int m(int n) { n++; return 7; }", "run(() -> m(n))", /effectively final/],
    ["void m() { try { int n = 7; } catch (Exception e) { throw e; } }", "risky()", /neither caught/],
    ["void m(int n) { final int k = 7; int a; if (k > 0) a = 1; m(a); }", "n", /`a` may not have been given/],
    ["void m(final int n) { int a = 7; }", "(n = 1)", /`n` is final/],
  ])("%s, with %s", (members, text, reason) => {
    expect(() => changeFile(classWith(members), replaceSeven(text))).toThrow(reason);
  });

  it("may read what has a value by then", () => {
    const source = classWith("static final int K, L; static { L = 1; K = 7; }");
    expect(changeFile(source, replaceSeven("L"))).toContain("K = L;");
  });
});
