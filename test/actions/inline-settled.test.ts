import { describe, expect, it, test } from "vitest";
import { inlineMethod } from "../../server/src/actions/inline/method.ts";
import { applyAction, checkAction } from "../support/actions.ts";
import { inlinesMethod as inlines, program, runAfter } from "./inlining.ts";

const GUARD = "int m(boolean a) {\n    if (a) return f();\n    g();\n    return 0;\n}";

describe("inline method, where a literal argument settles a condition", () => {
  test.each([
    [
      "boolean m(Object x, boolean a) { return x == null || a; }",
      "p(«»m(k, false), m(k, true));",
      "p((Object) k == null, true);",
    ],
    ["boolean m(boolean a) { return !a; }", "p(«»m(true));", "p(false);"],
    [
      "boolean m(boolean a, int x) { return !(a && (x > 0 || x < -5)); }",
      "p(«»m(true, k));",
      "p(!(k > 0 || k < -5));",
    ],
    ["int m(boolean a, int x) { return -(a ? -x : x); }", "p(«»m(true, k), m(false, k));", "p(-(-k), -k);"],
    ["int m(int x) { return x > 0 ? f() : g(); }", "p(«»m(1)); m(-1);", "p(f()); g();"],
    [
      "int m(String s) { return s == null ? 0 : s.length(); }",
      'p(«»m(null), m("a"));',
      'p(0, "a".length());',
    ],
    ["int m(boolean a, int x, int y) { return a ? x : y; }", "p(«»m(true, k, f()));", "f(); p(k);"],
    [
      "void m(boolean a, int x) {\n    if (a && x > 0) return;\n    f();\n}",
      "«»m(true, k);",
      "if (k <= 0) f();",
    ],
    ["void m(Runnable r) { if (r != null) r.run(); f(); }", "«»m((Runnable) null);", "f();"],
    [GUARD, "p(«»m(true)); p(m(false));", "p(f()); g(); p(0);"],
    [
      "void m(boolean a) {\n    f();\n    if (a) return;\n    g();\n}",
      "«»m(true); m(false);",
      "f(); f(); g();",
    ],
    ["void m(boolean a) { if (a) f(); }", "«»m(false); g();", "g();"],
    [
      "void m(boolean a) { if (n > 0) f(); else if (a) g(); else n++; }",
      "«»m(true); m(false);",
      "if (n > 0) f(); else g(); if (n > 0) f(); else n++;",
    ],
    [
      "void m(boolean a) {\n    if (a) {\n        int v = f();\n        p(v);\n    }\n}",
      "«»m(true);\nint v = 1;",
      "int v2 = f(); p(v2); int v = 1;",
    ],
    [
      "void m(boolean a, boolean b) { if (n > 0) f(); else if (a) g(); else if (b) n++; }",
      "«»m(false, false);",
      "if (n > 0) f();",
    ],
  ])("simplifies %s %s", inlines);

  test.each([
    ["boolean m(boolean a) { return f() > 0 || a; }", "p(«»m(true));", "p(f() > 0 || true);"],
    ["void m(boolean a) { if (false) f(); if (a) g(); }", "«»m(true);", "if (false) f(); g();"],
    ["void m(boolean a) { a = !a; if (a) f(); }", "«»m(true);", "boolean a = true; a = !a; if (a) f();"],
    ["Object m(boolean a) { return a ? 1 : 2.0; }", "p(«»m(true));", "p(true ? 1 : 2.0);"],
    ["long m(boolean a, long x) { return a ? x : 1L; }", "p(«»m(true, k) << 40);", "p((long) k << 40);"],
    ['String m(boolean a) { return a ? null : "" + n; }', "p(«»m(true));", "p((Object) null);"],
    ["int m(boolean a) { return a ? 65 : n; }", "p(c ? 'x' : «»m(true));", "p(c ? 'x' : true ? 65 : n);"],
    [
      "void m(boolean a) { if (a) throw new Error(); }",
      "if (k > 99) { «»m(true); f(); }",
      "if (k > 99) { if (true) throw new Error(); f(); }",
    ],
    [
      "void m(boolean a) throws IOException { if (a) throw new IOException(); }",
      "try { «»m(false); } catch (IOException e) {}",
      "try { if (false) throw new IOException(); } catch (IOException e) {}",
    ],
    ["void m(boolean a) { p(n > 5 ? 1 : a ? n = 2 : 0); }", "«»m(true);", "p(n > 5 ? 1 : true ? n = 2 : 0);"],
    [
      'String m(boolean a) { return (a ? "a" : "" + n) + "b"; }',
      'p(«»m(true) == "ab");',
      'p((true ? "a" : "" + n) + "b" == "ab");',
    ],
    [
      "void m(boolean a) { p(1 / switch (n) { default -> { if (a) yield 2; else yield 1.0; } }); }",
      "«»m(true);",
      "p(1 / switch (n) { default -> { if (true) yield 2; else yield 1.0; } });",
    ],
    [
      'void m(boolean a) { p(n > 0 ? Optional.of(1).map(x -> { if (a) return x; else return ""; }).get() : 2.0); }',
      "«»m(true);",
      'p(n > 0 ? Optional.of(1).map(x -> { if (true) return x; else return ""; }).get() : 2.0);',
    ],
    [
      'String m(String s) { return n > 0 ? s + "b" : ""; }',
      'p(«»m("a") == "ab");',
      'String s = "a"; p((n > 0 ? s + "b" : "") == "ab");',
    ],
  ])("keeps effects, types and reachability: %s %s", inlines);

  it("prunes commented code only while the method stays", async () => {
    const source = program(
      "«»m(false);",
      "void m(boolean a) {\n    if (a) {\n        f(); // rare\n    }\n    g();\n}",
    );
    expect(await runAfter(inlineMethod, source, /here/)).toBe("g();");
    expect(await applyAction(inlineMethod, source, { title: /everywhere/ })).toContain("f(); // rare");
  });

  it("shifts the branch that remains, with its comments", () =>
    checkAction(
      inlineMethod,
      `
      class A {
          int n;

          void run() {
              «»step(true);
          }

          private void step(boolean isUp) {
              // Either way.
              if (isUp) {
                  // By two.
                  n += 1
                          + 1;
                  n++; // and one more
              } else {
                  n--;
              }
              n *= 2;
          }
      }`,
      `
      class A {
          int n;

          void run() {
              // Either way.
              // By two.
              n += 1
                      + 1;
              n++; // and one more
              n *= 2;
          }
      }`,
      { title: /everywhere/ },
    ));
});
