import { describe, expect, it, test } from "vitest";
import { anonymousToNested } from "../../server/src/actions/convert/nested/to-nested.ts";
import { applyAction, checkAction, checkRefused } from "../support/actions.ts";
import { instanceProgram as program } from "./convert-program.ts";

const JOB = "abstract static class Job {\n    Job(int size) { p(size); }\n}";
const BASE =
  "abstract static class Base {\n    Base() { setUp(); }\n    void setUp() { init(); }\n    abstract void init();\n}";
const input = { name: "N" };

describe("anonymous class to nested class", () => {
  it("passes arguments and captured variables, and moves initializers into the constructor in order", () =>
    checkAction(
      anonymousToNested,
      program(
        "make(s);",
        `${JOB}
<T extends CharSequence> void make(T v) {
    new «»Job(1) {
        int first = "a".length();
        int[] h = {v.length()}; // cached

        {
            p(h[0] + first);
        }

        int last = h[0] + 1;
    };
}`,
      ),
      program(
        "make(s);",
        `${JOB}\n<T extends CharSequence> void make(T v) {\n    new N<>(1, v);\n}`,
        `private static class N<T extends CharSequence> extends Job {
    int first = "a".length();
    int[] h; // cached

    int last;

    N(int size, T v) {
        super(size);
        this.h = new int[] {v.length()};
        p(h[0] + first);
        this.last = h[0] + 1;
    }
}`,
      ),
      { input },
    ));

  it("makes an inner class of a lambda that uses this", () =>
    checkAction(
      anonymousToNested,
      program("Supplier<String> label = () «»-> this + s;\np(label.get());"),
      program(
        "Supplier<String> label = new LabelSupplier(s);\np(label.get());",
        "",
        `private class LabelSupplier implements Supplier<String> {
    private final String s;

    LabelSupplier(String s) {
        this.s = s;
    }

    @Override
    public String get() {
        return A.this + s;
    }
}`,
      ),
    ));

  test.each([
    [
      "in a constructor's call",
      "class B<T> extends Thread { B() { super(new «»Runnable() { T t; public void run() {} }); } }",
      "static class N<T>",
    ],
    ["with an inner superclass", "class In {}\nObject o = new «»In() {};", "private class N extends In"],
    [
      "that creates an inner class",
      "class In {}\nRunnable o = new «»Runnable() { public void run() { new In(); } };",
      "private class N",
    ],
    [
      "whose initializer throws",
      "Object o() throws Exception { return new «»Object() { { Thread.sleep(1); } }; }",
      "N() throws InterruptedException",
    ],
    [
      "whose initializer calls a method",
      "int o(int q) { return new «»Object() { int n = get(); int get() { return q; } }.n; }\n{ p(o(4)); }",
      "this.n = get();",
    ],
    [
      "with variable arguments",
      "static class V { V(int... all) {} }\nObject o(int q) { return new «»V(1, 2) { int get() { return q; } }; }",
      "N(int q, int... all)",
    ],
    [
      "within another",
      "Runnable o(int q) { return new Runnable() { public void run() { new «»Object() { int n = q; }; } }; }",
      "private static class N {",
    ],
  ])("converts a class %s", async (_, members, expected) => {
    expect(await applyAction(anonymousToNested, program("", members), { input })).toContain(expected);
  });

  it("sets a field before super() where that calls back, from Java 25", async () => {
    const source = program("new «»Base() { void init() { p(k); } };", BASE);
    await checkRefused(anonymousToNested, source, "may call a method that uses `k`");
    expect(await applyAction(anonymousToNested, source, { languageLevel: 25 })).toMatch(
      /this\.k = k;\s+super\(\);/,
    );
  });

  test.each([
    ["class L {} new «»Object() { L l; };", "local class `L`"],
    ["final int one = 1; new «»Object() { void f(int n) { switch (n) { case one: } } };", "constant"],
    ["new «»Object() { int n = absent; };", "absent"],
  ])("refuses %s", (source, reason) => checkRefused(anonymousToNested, program(source), reason));

  it("places the brace as the file's classes do, not its records", async () => {
    const source =
      "class A\n{\n    record R() {\n    }\n\n    Object o = new «»Object()\n    {\n        int n;\n    };\n}\n";
    expect(await applyAction(anonymousToNested, source, { input })).toContain("class N\n    {");
  });

  it("refuses to use an interface's instance", () =>
    checkRefused(
      anonymousToNested,
      "interface I { default Runnable r() { return () «»-> r(); } }",
      "interface",
    ));
});

test.each([
  "p(«»new Object() { }.getClass().getEnclosingMethod());",
  "p(«»new Object() { public String toString() { return getClass().getSimpleName(); } });",
])("refuses where the class is asked about itself: %s", (body) =>
  checkRefused(anonymousToNested, program(body), "another answer"),
);
