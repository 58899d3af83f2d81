// What can tell that code has moved, although nothing in the statement shows it.
import { describe, expect, it, test } from "vitest";
import { extractConstant } from "../../server/src/actions/extract/constant.ts";
import { extractField } from "../../server/src/actions/extract/field.ts";
import { extractVariable } from "../../server/src/actions/extract/variable.ts";
import { inlineMethod } from "../../server/src/actions/inline/method.ts";
import { inlineVariable } from "../../server/src/actions/inline/variable.ts";
import { applyAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { program, runAfter } from "./inlining.ts";

const HERE = { title: /here/ };

describe("the initialization of a class", () => {
  const holder = (members: string) =>
    `static final List<String> LOG = new ArrayList<>();
     static class Loud { static { System.out.println("loud"); } Loud(int n) {} Loud() {} }
     static class H ${members.replace(/\}$/, "static int one() { return 1; } }")}`;

  test.each([
    ["prints an object", "{ static Object tag = 1; static { System.out.println(tag); } }", "f();"],
    ["has a superclass that prints", "extends Loud { }", "f();"],
    ["fills another's list", '{ static { LOG.add("h"); } }', "LOG.clear();"],
    ["sets a property", '{ static { System.setProperty("h", "1"); } }', 'p(System.getProperty("h"));'],
    [
      "calls a method that sets up a logger",
      "{ static { setUp(); } static void setUp() { java.util.logging.Logger.getGlobal().setLevel(null); } }",
      "f();",
    ],
    ["reads another's counter", "{ static final int FIRST = calls; }", "calls++;"],
  ])("keeps its place if it %s", (_, members, between) =>
    checkRefused(
      inlineVariable,
      program(`int «»v = H.one(); ${between} p(v);`, holder(members)),
      /one\(\)|changes `calls`/,
    ),
  );

  it("does not matter if it fills its own tables", async () => {
    const members = holder('{ static final List<String> ALL = new ArrayList<>(); static { ALL.add("h"); } }');
    const after = await runAfter(inlineVariable, program("int «»v = H.one(); f(); p(v);", members));
    expect(after).toBe("f(); p(H.one());");
  });

  it("keeps the call of an empty method that is there to set it off", () =>
    checkRefused(
      inlineMethod,
      program("H.«»init();", holder("{ static { Locale.setDefault(Locale.ROOT); } static void init() {} }")),
      /static initializers/,
      HERE,
    ));

  it("comes before the arguments of `new`", async () => {
    const members = holder("{ }");
    await checkRefused(inlineVariable, program("int «»v = f(); new Loud(v);", members), /new Loud/);
    await checkRefused(extractVariable, program("new Loud(«f()»);", members), /new Loud/);
    await checkRefused(inlineMethod, program("new Loud(«»f());", members), /new Loud/, HERE);
  });
});

describe("the identity of a string or a box", () => {
  const same = "static boolean same(Object a, Object b) { return a == b; } Object kept;";

  test.each([
    "Integer «»v = k * 1000; p(same(v, v));",
    'String «»v = "n" + k; Object a; a = v; kept = v; p(same(a, kept));',
    "Long «»v = 5000L; Object[] pair = {v, v}; p(pair[0] == pair[1]);",
    "Long «»v = 5000L; List<Long> pair = List.of(v, v); p(pair.get(0) == pair.get(1));",
    'String «»v = "n" + k; synchronized (v) { v.notifyAll(); }',
    'String «»v = "a"; p(same(c ? v + "b" : null, "ab"));',
  ])("is followed to the test in %s", (statements) =>
    checkRefused(inlineVariable, program(statements, same), /identity|==/),
  );

  it("keeps occurrences apart", () =>
    checkNotOffered(extractVariable, program('p(same(«"n" + k», "n" + k));', same), {
      title: /occurrences/,
    }));

  it("does not matter where only other objects are compared", async () => {
    const source = program('String «»v = "n" + k; p(v, v, kept == this);', same);
    expect(await runAfter(inlineVariable, source)).toBe('p("n" + k, "n" + k, kept == this);');
  });
});

it("takes a map to be in access order where the file makes such a one", () =>
  checkRefused(
    inlineVariable,
    program(
      'Map<String, Integer> map = recent(); Integer «»v = map.get("a"); p("" + map, v);',
      "static Map<String, Integer> recent() { return new LinkedHashMap<>(4, 0.75f, true); }",
    ),
    /map\.get/,
  ));

describe("a generic body with the types of one call", () => {
  test.each([
    ["x instanceof String", /`Integer` cannot be converted to `String`/],
    ["(CharSequence) x", /cannot be converted/],
    ["(char) x", /cannot be converted/],
    ['x == "a"', /cannot be converted/],
    ["(List<String>) all", /cannot be converted/],
    ["x == null ? 0.5 : x", /would convert its numbers/],
  ])("is refused for %s", (result, reason) =>
    checkRefused(
      inlineMethod,
      program(
        "Integer i = k; List<Integer> is = List.of(i); p(«»m(i, is));",
        `static <T> Object m(T x, List<T> all) { return ${result}; }`,
      ),
      reason,
      HERE,
    ),
  );

  it("keeps a test that may still hold", async () => {
    const source = program(
      "Number i = k; p(«»m(i));",
      "static <T> boolean m(T x) { return x instanceof Comparable; }",
    );
    expect(await runAfter(inlineMethod, source, /here/)).toBe("Number i = k; p(i instanceof Comparable);");
  });
});

describe("code that may run again before a new field is read", () => {
  test.each([
    "static int walk(int n, IntUnaryOperator next) { return next.applyAsInt(n) - «n * 3»; } int w = walk(1, n -> walk(2, m -> m));",
    `interface Node { int visit(); }
     record Pair(Node left) implements Node { public int visit() { return weigh(left, 2); } }
     static int weigh(Node node, int depth) { return node.visit() + «depth * 10»; }`,
  ])("is found behind an interface: %s", (members) =>
    checkRefused(extractField, program("", members), /may run this code again/),
  );
});

describe("an iterator that is stepped on the spot", () => {
  const twice = (first: string) =>
    program(`List<Integer> a = List.of(1); p(${first}); p(a.iterator().next());`);

  it("is not shared", () =>
    checkNotOffered(extractVariable, twice("«a.iterator()».next()"), { title: /occurrences/ }));

  it("gives the same element each time", async () =>
    expect(await runAfter(extractVariable, twice("«a.iterator().next()»"), /occurrences/)).toContain(
      "p(next); p(next);",
    ));

  it("is no constant", () =>
    checkRefused(
      extractConstant,
      program("p(«ALL.iterator()».next());", "static final List<Integer> ALL = List.of(1);"),
      /ALL/,
    ));
});

test.each(["e.getMessage()", '"error: " + e'])(
  "a message that counts its readers is read once: %s",
  (value) =>
    checkRefused(
      inlineVariable,
      program(
        "",
        `static class Failure extends Exception { public String getMessage() { return "no " + ++calls; } }
       static void report(Exception e) { String «»m = ${value}; p(m, m); }`,
      ),
      /side effects/,
    ),
);

it("fails on a null receiver before the body prints, where the file catches that", async () => {
  const source = program(
    "try { use(null); } catch (NullPointerException e) { p(0); }",
    "private int told() { f(); return n; } static void use(A a) { p(a.«»told()); }",
  );
  expect(await applyAction(inlineMethod, source, HERE)).toContain("Objects.requireNonNull(a);");
});
