import { describe, expect, it, test } from "vitest";
import { extractConstant } from "../../server/src/actions/extract/constant.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { program } from "./extract-program.ts";

describe("extract constant", () => {
  test.each([
    ['p(«"Hello, world!"»);', "p(HELLO_WORLD);", 'String HELLO_WORLD = "Hello, world!"'],
    ["p(s + «»',');", "p(s + COMMA);", "char COMMA = ','"],
    ["p(k * «(60 * 60)»);", "p(k * FACTOR);", "int FACTOR = 60 * 60"],
    ["byte size = -«»5;", "byte size = INITIAL_SIZE;", "int INITIAL_SIZE = -5"],
    ["switch (k) { case «1»: p(1); }", "switch (k) { case CODE_1: p(1); }", "int CODE_1 = 1"],
    ["p(k * «60 * 1000»);", "p(k * FACTOR);", "int FACTOR = 60 * 1000"],
    [
      'p(«"the count is low, at "» + k);',
      "p(COUNT_IS_LOW + k);",
      'String COUNT_IS_LOW = "the count is low, at "',
    ],
    ['p(new Error(«"[a-z]+"»));', "p(new Error(MESSAGE));", 'String MESSAGE = "[a-z]+"'],
    ["p(«0xF0» & k);", "p(MASK & k);", "int MASK = 0xF0"],
    ["p(s.indexOf(«'v'»));", "p(s.indexOf(LETTER_V));", "char LETTER_V = 'v'"],
    ["k = «0x7B»; // VK_F12", "k = VK_F12; // VK_F12", "int VK_F12 = 0x7B"],
    ['p(s + «"no " + "more"»);', "p(s + NO_MORE);", 'String NO_MORE = "no " + "more"'],
    [
      "new ArrayList<String>().sort(«Comparator.comparing(String::trim)»);",
      "new ArrayList<String>().sort(COMPARATOR);",
      "Comparator<String> COMPARATOR = Comparator.comparing(String::trim)",
    ],
    ["p(«List.of(1, 2)»);", "p(LIST);", "List<Integer> LIST = List.of(1, 2)"],
    [
      'p(«java.util.regex.Pattern.compile("a+")».matcher(s).find());',
      "p(PATTERN.matcher(s).find());",
      'java.util.regex.Pattern PATTERN = java.util.regex.Pattern.compile("a+")',
    ],
    [
      "IntUnaryOperator h = «x -> x + 1»;",
      "IntUnaryOperator h = OPERATOR;",
      "IntUnaryOperator OPERATOR = x -> x + 1",
    ],
  ])("%s", async (before, after, declaration) => {
    const expected = program(after, `private static final ${declaration};`);
    const imported = declaration.includes("regex")
      ? expected
          .replace("function.*;", "function.*;\nimport java.util.regex.Pattern;")
          .replace("final java.util.regex.", "final ")
      : expected;
    await checkAction(extractConstant, program(before), imported);
  });

  test.each([
    ["p(«k * 2»);", "`k` on line 8 is a local variable"],
    ["p(«n + 1»);", "may change"],
    ["p(«f()»);", "side effects"],
    ["int[] a = «new int[3]»;", "new object"],
    ["p(«new ArrayList<String>()»);", "new object"],
    ['p(«new String("a")» == "a");', "new object"],
    ["if (k < 0) p(«1 / 0»);", "can throw"],
    ['try { p(«Integer.parseInt("x")»); } catch (RuntimeException e) {}', "can throw"],
  ])("refuses %s", (body, reason) => checkRefused(extractConstant, program(body), reason));

  test.each([
    ["class A { int n; int m() { return «n * 2»; } }", "needs an instance"],
    ["class A<T> { Object m() { return «new java.util.ArrayList<T>()»; } }", "type variable"],
    ["enum E { A(«java.util.List.of(1)»); E(Object o) {} }", "created before"],
    ["enum E { A; E() { m(); } void m() { «java.util.List.of(1)».size(); } }", "created before"],
    [
      "class A { Object m() { return «B.NAMES»; } } class B { static final A FIRST = new A(); static final Object NAMES = java.util.List.of(); }",
      "may have no value yet",
    ],
    ["@T(«String.class») class A {} @interface T { Class<?> value(); }", "annotation"],
    ['@SuppressWarnings(«{"a"}») class A {}', "annotation"],
    ['//// p/package-info.java\n@Deprecated(since = «"1"») package p;', "no class"],
  ])("refuses %s", (source, reason) => checkRefused(extractConstant, source, reason));

  it("is offered at a cursor only where there can be a new constant", async () => {
    await checkNotOffered(extractConstant, program("p(s.«»length());"));
    await checkNotOffered(extractConstant, "class A { static final int N = «»1; }");
  });

  it("leaves the digits of a negative number out of all occurrences", async () => {
    const after = await applyAction(extractConstant, program("p(k + «7»); p(k - 7); p(k == -7);"), {
      title: /all/,
    });
    expect(after).toContain("p(k + OFFSET); p(k - OFFSET); p(k == -7);");
  });

  it("replaces all occurrences but the values of other constants", () =>
    checkAction(
      extractConstant,
      `
      class A {
          static final String OTHER = "id";
          static String key = "id";

          String m() {
              return «"id"» + "idle"; // "id"
          }
      }`,
      `
      class A {
          static final String OTHER = "id";
          private static final String ID = "id";
          static String key = ID;

          String m() {
              return ID + "idle"; // "id"
          }
      }`,
      { title: /all/ },
    ));

  it("keeps the order of static initializers", () =>
    checkAction(
      extractConstant,
      `
      class A {
          static int a = Integer.parseInt("2");
          static int b = «a + 1»;
      }`,
      `
      class A {
          static int a = Integer.parseInt("2");
          private static final int SUM = a + 1;
          static int b = SUM;
      }`,
    ));

  it("comes before an initializer that calls the method", () =>
    checkAction(
      extractConstant,
      `
      class A {
          static final int SIZE = size();

          static int size() {
              return «java.util.Set.of(1)».size();
          }

          public static void main(String[] args) {
              System.out.println(SIZE);
          }
      }`,
      `
      import java.util.Set;

      class A {
          private static final Set<Integer> SET = java.util.Set.of(1);
          static final int SIZE = size();

          static int size() {
              return SET.size();
          }

          public static void main(String[] args) {
              System.out.println(SIZE);
          }
      }`,
    ));

  it("qualifies the constant among an enum's constants", () =>
    checkAction(
      extractConstant,
      `
      enum E {
          A(«1»);

          E(int weight) {}
      }`,
      `
      enum E {
          A(E.WEIGHT);

          private static final int WEIGHT = 1;

          E(int weight) {}
      }`,
    ));

  it("is visible to the annotation of its class", () =>
    checkAction(
      extractConstant,
      `
      @SuppressWarnings(«"all"»)
      class A {
      }`,
      `
      @SuppressWarnings(A.ALL)
      class A {
          static final String ALL = "all";
      }`,
    ));

  it("has no modifiers in an interface", () =>
    checkAction(
      extractConstant,
      `
      interface A {
          default int getSize() {
              return «4»;
          }
      }`,
      `
      interface A {
          int SIZE = 4;

          default int getSize() {
              return SIZE;
          }
      }`,
    ));

  it("goes to the nearest class that may have it", () =>
    checkAction(
      extractConstant,
      `
      class A {
          class In {
              Object o = «java.math.BigInteger.ONE.negate()»;
          }
      }`,
      `
      import java.math.BigInteger;

      class A {
          private static final BigInteger NEGATED = java.math.BigInteger.ONE.negate();

          class In {
              Object o = NEGATED;
          }
      }`,
      { languageLevel: 11 },
    ));
});

describe("a constant and the code that runs before it", () => {
  const source = (members: string, others: string) => `import java.util.*;

class A extends Base {
    ${members}

    static Object list() {
        return «List.of(1)»;
    }

    public static void main(String[] args) {
        System.out.println(Other.seen);
    }
}

${others}
`;

  it("comes before an initializer that reaches it through another class's", async () => {
    const after = await applyAction(
      extractConstant,
      source(
        "static final Object FIRST = Other.seen;",
        "class Base {} class Other { static Object seen = A.list(); }",
      ),
    );
    expect(after).toMatch(/LIST = [^]*FIRST =/);
  });

  it("is refused where the superclass's initializer runs the code", () =>
    checkRefused(
      extractConstant,
      source("", "class Base { static Object seen = A.list(); } class Other extends Base {}"),
      "The initialization of `Base` comes first",
    ));
});

it("keeps the cast in a constant silenced", async () => {
  const field =
    '@SuppressWarnings("unchecked")\nstatic final int SIZE = «((List<String>) (Object) List.of())».size();';
  expect(await applyAction(extractConstant, program("p(SIZE);", field))).toMatch(
    /"unchecked"\)\s+private static final List/,
  );
});
