import type { ParameterInput } from "@dovetail/shared/protocol";
import { describe, expect, test } from "vitest";
import { changeSignature } from "../../server/src/actions/signature/change-signature.ts";
import { checkAction, checkRefused, titlesOffered } from "../support/actions.ts";
import { beforeAndAfter } from "../support/edit-marks.ts";

type How = RegExp | ParameterInput[];
const optionsFor = (how: How) => (Array.isArray(how) ? { input: { parameters: how } } : { title: how });
const check = (how: How, sample: string) =>
  checkAction(changeSignature, ...beforeAndAfter(sample), optionsFor(how));
const refused = (how: How, sample: string, reason: string | RegExp) =>
  checkRefused(changeSignature, sample, reason, optionsFor(how));

const LIMIT = { name: "limit", type: "int", value: "10" };
const EFFECTS = `static int n;
          static int f() { System.out.println("f"); return ++n; }
          static int g() { System.out.println("g"); return n *= 2; }`;

describe("the menu", () => {
  test("offers the moves that are possible, and the removal of what is unused", async () => {
    const titles = (method: string) => titlesOffered(changeSignature, `class A { ${method} }`);
    expect(await titles("int m(int a, int «b», int c) { return a; }")).toEqual([
      "Remove unused parameter 'b'",
      "Move parameter 'b' left",
      "Move parameter 'b' right",
      "Add parameter…",
    ]);
    expect(await titles("int m(int «a», String... rest) { return a; }")).toEqual(["Add parameter…"]);
    expect(
      await titlesOffered(changeSignature, "class A { void «m»(int a) {} }", { isInvoked: false }),
    ).toEqual([]);
  });

  test("adds a parameter of the type that is picked, and keeps the calls from an overload", () =>
    checkAction(
      changeSignature,
      ...beforeAndAfter(
        "class A { void m(int «a»[>>, String s], int b) { m(1[>>, (String) null], 2); } void m(int a, A b, int c) {} }",
      ),
      { title: /Add/, input: { name: "s", target: "String" } },
    ));

  test.for([
    ["class A { public boolean equals(Object «o») { return false; } }", "library"],
    ["class A { public static void main(String[] «args») {} }", "launcher"],
    ["record R(int a, int b) { R(int «a», int b) { this.a = a; this.b = b; } }", "components"],
  ])("%s is refused", ([source, reason]) => refused(/Change signature/, source, reason));
});

describe("moving and removing", () => {
  test("overriders keep their names, and @param and links follow", () =>
    check(
      /left/,
      `
      interface I {
          /**
           * See {@link #m([int>>String],
           *     [String>>int])}.
           *
           * @param [a first,
           *     at length>>b second]
           * @param [b second>>a first,
           *     at length]
           * @return nothing
           */
          int m([int a, String «b»>>String b, int a]);
      }
      class A implements I {
          public int m([int x, final String y>>final String y, int x]) { return m([m(x, y), "s">>"s", m(y, x)]); }
      }`,
    ));

  test("comments go with their arguments, and the wrapping stays", () =>
    check(
      /right/,
      `
      class A {
          void m([int «w», long h>>long h, int w]) {
              m([/* w= */ 1, /* h= */ 2>>/* h= */ 2, /* w= */ 1]);
              m([1, /* h= */ 2>>/* h= */ 2, 1]);
              m([1 /* px */, 2>>2, 1 /* px */]);
              m(
                  [1, // wide>>2,]
                  [2);>>1); // wide]
          }
      }`,
    ));

  test("arguments keep their order of evaluation", () =>
    check(
      /right/,
      `
      class A {
          ${EFFECTS}
          static int m([int «a», int b>>int b, int a]) { return a - b; }
          public static void main(String[] args) {
              [System.out.println(m(f(), g()) + m(n, f()));>>int a = f();
              int m = m(g(), a);
              int value = n;
              System.out.println(m + m(f(), value));]
          }
      }`,
    ));

  test("an argument that goes keeps its effect", () =>
    check(
      /Remove/,
      `
      class A {
          ${EFFECTS}
          /**
           * Text.[
           *
           * @param b unused>>]
           */
          static int m(int a[, int «b»>>]) { return a; }
          public static void main(String[] args) {
              [System.out.println(m(f(), g()));>>int a = f();
              g();
              System.out.println(m(a));]
              System.out.println(m(1[, n>>]));
          }
      }`,
    ));

  test.for([
    ["under a condition", "boolean t(boolean c) { return c && m(f(), g()) > 0; }"],
    ["in a field", "int x = m(f(), g());"],
    ["in a loop's test", "void t() { while (m(f(), g()) > 0) {} }"],
  ])("effects %s are refused", ([, member]) =>
    refused(
      /right/,
      `class A { ${EFFECTS} int m(int «a», int b) { return a - b; } ${member} }`,
      /In the call on line 3/,
    ),
  );

  test("a parameter that is only passed on goes, but not one that an overrider uses", async () => {
    await check(
      /Remove/,
      "class A { void m([int «a», >>]int b) { m([a, >>]b); } } class B extends A { void m([int x, >>]int y) { super.m([x, >>]y); } }",
    );
    await refused(
      /Remove/,
      "class A { void m(int «a») {} }\nclass B extends A { void m(int x) { x++; } }",
      "`x` is used on line 2",
    );
  });

  test("an argument's label, and a comment that only had the tag, go too", () =>
    check(
      /Remove/,
      `
      class A {
          [/** @param a gone */
          >>]void m([int «a», >>]int b) { m([/* a= */ 1, >>]/* b= */ b); }
      }`,
    ));

  test("variable arguments go as a group", async () => {
    await check(/Remove/, `class A { void m(int a[, String... «r»>>]) { m(a); m(a[, "x", "y">>]); } }`);
    await check(
      /left/,
      `class A { void m([int a, long «b»>>long b, int a], String... r) { m([a, b>>b, a]); m([a, b>>b, a], "x", "y"); } }`,
    );
    await refused([{ index: 1 }, { index: 0 }], "class A { void «m»(int a, String... r) {} }", "stay last");
  });

  test("the calls of an overload are not captured", () =>
    check(
      /Remove/,
      `
      //// A.java
      class A { static String m(int a[, int «b»>>]) { return "ints"; } static String m(long a) { return "long"; } }
      //// B.java
      class B { public static void main(String[] args) { System.out.println(A.m([>>(long) ]1)); } }`,
    ));

  test("a moved argument is cast to its own parameter's type", () =>
    check(
      /left/,
      `
      class A {
          static String m([long a, Object «b»>>Object b, long a]) { return "wide"; }
          static String m(String b, int a) { return "narrow"; }
          public static void main(String[] args) { System.out.println(m([1, "s">>(Object) "s", (long) 1])); }
      }`,
    ));

  test("an equal erasure and a new override are refused", async () => {
    await refused(/Remove/, "class A { void m(int a, int «b») {} void m(int a) {} }", "declared already");
    await refused(/Remove/, "class A { public String toString(int «a») { return null; } }", "would override");
  });
});

describe("functions", () => {
  test("a method reference becomes a lambda", () =>
    check(
      [{ index: 0 }, LIMIT],
      `
      import java.util.function.*;
      class A {
          void «m»(String text[>>, int limit]) {}
          Consumer<String> c = [this::m>>text -> m(text, 10)];
          BiConsumer<A, String> d = [A::m>>(a, text) -> a.m(text, 10)];
      }`,
    ));

  test("its parameters avoid the names of new variables", () =>
    check(
      /right/,
      `
      class A {
          ${EFFECTS}
          static int m([int «a», int b>>int b, int a]) { return a - b; }
          public static void main(String[] args) {
              [>>int a = f();
              ]m([f(), g()>>g(), a]);
              java.util.function.IntBinaryOperator o = [A::m>>(value, b) -> A.m(b, value)];
              System.out.println(o.applyAsInt(n, 1));
          }
      }`,
    ));

  test("one whose receiver is computed is refused", () =>
    refused([LIMIT], "class A { void «m»() {} Runnable r = new A()::m; }", "evaluated on each call"));

  test("lambdas and references for a functional method follow, in files that do not name it", () =>
    check(
      /left/,
      `
      //// A.java
      class A {
          interface F { int apply([int a, int «b»>>int b, int a]); }
          static int run(F f) { return f.apply([7, 2>>2, 7]); }
      }
      //// B.java
      class B {
          public static void main(String[] args) {
              System.out.println(A.run(([x, y>>y, x]) -> x - y) + " " + A.run([Math::floorDiv>>(b, a) -> Math.floorDiv(a, b)]));
          }
      }`,
    ));

  test("a lambda gains a parameter, and one that uses a removed one is refused", async () => {
    await check(
      [{ index: 0 }, LIMIT],
      "interface F { int «f»(int a[>>, int limit]); F ONE = [limit>>(limit, limit2)] -> limit; F TWO = (int a[>>, int limit]) -> a; }",
    );
    await refused([], "interface F { int «f»(int a); F ONE = x -> x; }", "`x` is used");
  });
});

describe("constructors", () => {
  test("implicit calls, anonymous classes and references gain the argument", () =>
    check(
      [LIMIT],
      `
      class A {
          «A»([>>int limit]) {}
          A(String s, int n) { this([>>10]); }
          java.util.function.Supplier<A> s = [A::new>>() -> new A(10)];
      }
      class B extends A {
          B() {
              [>>super(10);
              ]Object o = new A([>>10]) {};
          }
      }
      class C extends A {
          int n;[>>

          C() {
              super(10);
          }]
      }`,
    ));

  test("enum constants", async () => {
    await check([LIMIT], "enum E { A[>>(10)], B([>>10]) {}; «E»([>>int limit]) {} }");
    await check(/Remove/, "enum E { A[(1)>>], B[(2)>>] {}; E([int «n»>>]) {} }");
  });
});

describe("a list from a command", () => {
  test("renames, retypes and adds, with imports and the type variables of overriders", () =>
    check(
      [
        { index: 0, name: "total", type: "long" },
        { name: "all", type: "List<T>", value: "Collections.emptyList()" },
      ],
      `
      [>>import java.util.Collections;
      import java.util.List;

      ]class A<T> {
          long total;
          /**
           * @param [n>>total] how many[>>
           * @param all]
           */
          void «m»([int n>>long total, List<T> all]) { [total += n>>this.total += total]; System.out.println([n>>total]); }
          void t() { m(1[>>, Collections.emptyList()]); }
      }
      class B extends A<String> {
          void m([int k>>long k, List<String> all]) { super.m(k[>>, all]); }
      }`,
    ));

  test("works from a call", () =>
    check(
      [{ index: 0 }, { name: "on", type: "boolean" }],
      "class A { void m(int a[>>, boolean on]) { «m»(a[>>, false]); } }",
    ));

  test.for<[ParameterInput[], string]>([
    [[{ index: 3 }], "no parameter at index 3"],
    [[{ index: 0 }, { index: 0 }], "twice"],
    [[{ index: 0 }, { name: "b" }], "needs a name and a type"],
    [[{ index: 0 }, { name: "b", type: "int x, int" }], "not a parameter's type"],
    [[{ index: 0 }, { name: "b", type: "Nothing" }], "no class `Nothing`"],
    [[{ index: 0 }, { name: "a", type: "int" }], "`a`"],
    [[{ index: 0 }, { name: "b", type: "int", value: "1 +" }], "not an expression"],
    [[{ index: 0 }, { name: "b", type: "int", value: '"s"' }], "could not be resolved"],
    [[{ index: 0 }, { name: "b", type: "int", value: "nothing" }], "resolved"],
    [[{ index: 0, name: "class" }], "not a valid name"],
    [[{ index: 0, type: "long" }], "cannot be used so as a `long`"],
    [[], "`a` is used"],
  ])("%j is refused", ([parameters, reason]) =>
    refused(parameters, "class A { int[] all; int «m»(int a) { return all[a + 1]; } int n = m(1); }", reason),
  );
});

describe("removing a parameter that the body does not use", () => {
  const get = "<T> T get(Object o, Class<T> «type») { return (T) o; }";

  test.each([
    "int n = get(1, Integer.class) * 2;",
    "var n = get(1, Integer.class);",
    "for (int n : java.util.List.of(get(1, Integer.class))) {}",
  ])("refuses where it tells the type in %s", (statement) =>
    refused(
      /Remove/,
      `class A { ${get} void m() { ${statement} } }`,
      /infers its type|cannot (take|be converted)/,
    ),
  );

  test("goes ahead where the target tells the type as well", () =>
    check(
      /Remove/,
      "class A { <T> T get(Object o[, Class<T> «type»>>]) { return (T) o; } String s = get(1[, String.class>>]); }",
    ));

  test("takes @SafeVarargs along with the last parameter", () =>
    check(
      /Remove/,
      "class A { [@SafeVarargs >>]static <T> void m(int n[, T... «rest»>>]) { m(n[, 1, 2>>]); } }",
    ));
});
