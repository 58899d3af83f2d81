// What inlining a method does beyond the call: to the method's declaration, other members and other files.
import { describe, expect, it, test } from "vitest";
import { inlineMethod } from "../../server/src/actions/inline/method.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { program } from "./inlining.ts";

const ALL = { title: /everywhere/ };

describe("inline method", () => {
  test.each([
    ["int m(int x) { return x == 0 ? 0 : m(x - 1); }", "p(«»m(2));", "recursive"],
    ["int m() { return 1; }", "IntSupplier s = this::m; p(«»m());", "method reference"],
    ['public final String toString() { return "a"; }', "p(«»toString());", "overrides"],
  ])("inlines one call but does not remove %s %s", async (members, before, reason) => {
    await applyAction(inlineMethod, program(before, members));
    await checkRefused(inlineMethod, program(before, members), reason, ALL);
  });

  describe("with a plain comment above it", () => {
    const source = (comment, calls) => program(calls, `${comment}\nvoid m() {\n    f();\n    g();\n}`);

    it("takes the comment to its only call", async () => {
      const after = await applyAction(inlineMethod, source("// Both,\n// in turn.", "p(1);\n«»m();"), ALL);
      expect(after).toBe(program("p(1);\n// Both,\n// in turn.\nf();\ng();"));
    });

    it("leaves the comment of an empty method among the members", async () => {
      const after = await applyAction(inlineMethod, program("«»m();\nf();", "// Idle.\nvoid m() {}"), ALL);
      expect(after).toContain("\n    // Idle.\n\n    void run(");
    });

    test.each([
      ["// ---- Helpers ----", "«»m();"],
      ["// Both.", "«»m();\nm();"],
    ])("leaves %s among the members, for %s", async (comment, calls) => {
      const after = await applyAction(inlineMethod, source(comment, calls), ALL);
      expect(after).toContain(`\n    ${comment}\n\n    void run(`);
    });
  });

  it("says that it is a constructor which cannot be reached", () =>
    checkRefused(
      inlineMethod,
      "class A { Object o = B.«»make(); }\nclass B { private B() {} static B make() { return new B(); } }",
      "The constructor of `B` is not accessible",
    ));

  describe("in a final field that another file uses", () => {
    const usedIn = (statement: string) => `
      class A {
          static final int V = «»m();
          static int m() { return 1; }
      }
      //// B.java
      class B {
          static final int W = A.V + 1;
          void use() { ${statement} }
      }`;

    test.each([
      ["while (A.V < 0) use();", "test on line 3 of B.java would become a constant"],
      ["while (W < 0) use();", "test on line 3 of B.java would become a constant"],
      ['System.out.println(A.V + "" == "1");', "line 3 of B.java would become a constant"],
      ["System.out.println(W > 0 ? A.V : 'a');", "type of the conditional on line 3 of B.java"],
    ])("refuses to make it a constant for %s", (statement, reason) =>
      checkRefused(inlineMethod, usedIn(statement), reason),
    );

    it("makes it a constant where no use can tell", async () => {
      expect(await applyAction(inlineMethod, usedIn("System.out.println(A.V + W);"))).toContain("int V = 1;");
    });
  });

  test.each([
    ["", "List<String>", '@SuppressWarnings("unchecked")'],
    ["", "String", ""],
    ['@SuppressWarnings("unused")', "List<String>", '@SuppressWarnings({"unused", "unchecked"})'],
    ['@SuppressWarnings({"unused"})', "List<String>", '@SuppressWarnings({"unused", "unchecked"})'],
    ['@SuppressWarnings("unchecked")', "List<String>", '@SuppressWarnings("unchecked")'],
  ])("keeps a cast silenced in a caller with '%s' that wants a %s", async (before, type, after) => {
    const callee = '@SuppressWarnings("unchecked")\n<T> T m(Object o) { return (T) o; }';
    const caller = `void use(Object o) {\n    ${type} a = «»m(o);\n    ${type} b = m(o);\n}`;
    const result = await applyAction(inlineMethod, program("", `${callee}\n\n${before}\n${caller}`), ALL);
    expect(result.match(/@Suppress.*(?=\s+void use)/g)?.join() ?? "").toBe(after);
  });

  it("refuses a member that the caller cannot reach", () =>
    checkRefused(
      inlineMethod,
      "class A { private int n; int m() { return n; } }\nclass B { int v = new A().«»m(); }",
      "`n` is not accessible",
    ));

  it("refuses to move a lookup to another class", () =>
    checkRefused(
      inlineMethod,
      "class A { static Object m() { return java.lang.invoke.MethodHandles.lookup(); } }\nclass B { Object v = A.«»m(); }",
      "another class",
    ));

  it("refuses a method that a framework may intercept", () =>
    checkRefused(
      inlineMethod,
      "class A { @interface Cached {} @Cached int m() { return 1; } int v = «»m(); }",
      "@Cached",
    ));

  it("imports the outer class of a nested one", async () => {
    const source =
      "import java.util.Map;\n\nclass A { static Object m() { return Map.Entry.comparingByKey(); } }\n";
    await checkAction(
      inlineMethod,
      `//// A.java\n${source}//// B.java\nclass B {\n    Object v = A.«»m();\n}\n`,
      `//// A.java\n${source}//// B.java\nimport java.util.Map;\n\nclass B {\n    Object v = Map.Entry.comparingByKey();\n}\n`,
    );
  });

  it("is not offered for a library's method", () =>
    checkNotOffered(inlineMethod, program("p(Math.«»abs(k));")));

  it("carries imports and comments to other files, in their style", () =>
    checkAction(
      inlineMethod,
      `
      //// p/Texts.java
      package p;

      import java.util.ArrayList;
      import java.util.List;

      public class Texts {
          public static final int LIMIT = 3;

          /** Shows the first few. */
          public static void «»show(String text) {
              if (text == null) {
                  return;
              }
              // Copied, since it is changed.
              List<String> words = new ArrayList<>(List.of(text.split(" ")));
              words.add("" + LIMIT);
          }
      }
      //// q/B.java
      package q;

      import static p.Texts.show;

      class B {
        void run(String line) {
          show(line);
        }
      }`,
      `
      //// p/Texts.java
      package p;

      public class Texts {
          public static final int LIMIT = 3;
      }
      //// q/B.java
      package q;

      import java.util.ArrayList;
      import java.util.List;
      import p.Texts;

      class B {
        void run(String line) {
          if (line != null) {
            // Copied, since it is changed.
            List<String> words = new ArrayList<>(List.of(line.split(" ")));
            words.add("" + Texts.LIMIT);
          }
        }
      }`,
      ALL,
    ));
});
