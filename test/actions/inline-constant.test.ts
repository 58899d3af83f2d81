import { describe, expect, it, test } from "vitest";
import { inlineConstant } from "../../server/src/actions/inline/constant.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { program, runAfter } from "./inlining.ts";

const ALL = { title: /everywhere/ };

describe("inline constant", () => {
  test.each([
    ["static final long K = 1000;", "p(«»K * k);", "p(1000L * k);"],
    ["static final int K = 'a';", 'p("" + «»K);', "p(\"\" + (int) 'a');"],
    [
      "static final int K = 3 + 4;",
      "switch (k) { case «»K: p(2 * A.K); }",
      "switch (k) { case 3 + 4: p(2 * (3 + 4)); }",
    ],
    ["static final Object K = null;", "p(«A.K»);", "p((Object) null);"],
    ["static final Thread.State K = Thread.State.NEW;", "p(«»K);", "p(Thread.State.NEW);"],
    ["static final int J = 1, K = J + 1;", "int J = 5; p(«»K, J);", "int J = 5; p(A.J + 1, J);"],
    [
      "static final byte K = 7;",
      "switch ((byte) k) { case «»K: p(K); }",
      "switch ((byte) k) { case 7: p((byte) 7); }",
    ],
    [
      "static final List<Number> K = List.of(1);",
      "for (Object o : «»K) p(o);",
      "for (Object o : List.<Number>of(1)) p(o);",
    ],
    [
      "static final Predicate<String> K = String::isEmpty;",
      'p(Optional.of("").filter(«»K));',
      'p(Optional.of("").filter(String::isEmpty));',
    ],
  ])("keeps the meaning of %s in %s", async (members, before, after) =>
    expect(await runAfter(inlineConstant, program(before, members), /everywhere/)).toBe(after),
  );

  test.each([
    ["static final Object K = new Object();", "p(«»K == K);", "new object"],
    ["static final int[] K = {1};", "«»K[0]++;", "new object"],
    ["static final int K = f();", "p(«»K);", "side effects"],
    ["static final int K = calls;", "p(«»K);", "another value"],
    ["static final Integer K = 1000;", "p(«»K == K);", "identity"],
    ["static final Integer K = 1000;\nObject get() { return «»K; }", "p(get() == K);", "identity"],
    ["static final Runnable K = () -> {};", "Set<Runnable> s = new HashSet<>(); s.add(«»K);", "new object"],
    ["static final List<int[]> K = List.of(new int[1]);", "«»K.get(0)[0]++;", "new object"],
    ["static final List<Integer> K = List.of(1000);", "p(«»K.get(0) == K.get(0));", "new object"],
    [
      "static final List<Integer> K = List.of(1000);",
      "Object o = K.get(0); for (var v : «»K) p(v == o);",
      "new object",
    ],
    ["static final Map<String, Integer> K = Map.of();", "p(«»K.keySet() == K.keySet());", "new object"],
    [
      "static final Integer K = 1;\nstatic class Z { static final int V = «»K; static { f(); } }",
      "p(Z.V);",
      "static initializers",
    ],
    ["static final int K = 1;\nA next() { f(); return this; }", "p(next().«»K);", "side effects"],
    ["static final Integer K = A.J;\nstatic final Integer J = 1;", "p(«»K);", "before it is set"],
  ])("refuses %s in %s", (members, before, reason) =>
    checkRefused(inlineConstant, program(before, members), reason),
  );

  it("keeps an unchecked cast silenced", async () => {
    const members =
      '@SuppressWarnings("unchecked")\nstatic final Class<List<A>> K = (Class<List<A>>) (Object) List.class;';
    const after = await applyAction(inlineConstant, program("p(«»K);", members), ALL);
    expect(after).toContain('@SuppressWarnings("unchecked")\n    void run(');
  });

  it("keeps the field when one use is inlined", async () => {
    const after = await applyAction(inlineConstant, program("p(«»K, K);", "static final int K = 1;"));
    expect(after).toContain("static final int K = 1;");
    expect(after).toContain("p(1, K);");
  });

  it("qualifies and imports the value's names elsewhere, and drops imports and links of the field", () =>
    checkAction(
      inlineConstant,
      `
      //// p/A.java
      package p;

      import java.util.concurrent.TimeUnit;

      public class A {
          /** Less than {@link #K}. */
          public static final int BASE = 1;
          /** The next. */
          public static final int «»K = BASE + Character.SIZE; // in bits
          public static final TimeUnit UNIT = TimeUnit.DAYS;
      }
      //// q/B.java
      package q;

      import static p.A.K;

      class B {
          int twice = 2 * K;
      }`,
      `
      //// p/A.java
      package p;

      import java.util.concurrent.TimeUnit;

      public class A {
          /** Less than {@code K}. */
          public static final int BASE = 1;
          public static final TimeUnit UNIT = TimeUnit.DAYS;
      }
      //// q/B.java
      package q;

      import p.A;

      class B {
          int twice = 2 * (A.BASE + Character.SIZE); // in bits
      }`,
      ALL,
    ));

  it("refuses a value that names what the use cannot reach", () =>
    checkRefused(
      inlineConstant,
      "class A { private static final int BASE = 1; static final int K = BASE + 1; }\nclass B { int v = A.«»K; }",
      "`BASE` is not accessible",
    ));

  it("refuses to skip the initialization of a class", () =>
    checkRefused(
      inlineConstant,
      'class A { static final Integer K = 1; static { System.out.println("A"); } }\nclass B { int v = A.«»K; }',
      "static initializers",
    ));

  it("qualifies a field that is declared further down", async () => {
    const source =
      "class A {\n    static int v = A.«»K;\n    static final int J = 1;\n    static final int K = J + 1;\n}\n";
    expect(await applyAction(inlineConstant, source)).toContain("v = A.J + 1;");
  });

  it("keeps the field that serialization reads", () =>
    checkRefused(inlineConstant, "class A { static final long «»serialVersionUID = 1; }", "Serialization"));

  it("is not offered for a library's constant, or a field that can change", async () => {
    await checkNotOffered(inlineConstant, program("p(Integer.«»MAX_VALUE);"));
    await checkNotOffered(inlineConstant, program("p(«»calls);"));
  });
});
