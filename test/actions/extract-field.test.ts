import { describe, expect, it, test } from "vitest";
import { assignToField } from "../../server/src/actions/extract/assign.ts";
import { extractField } from "../../server/src/actions/extract/field.ts";
import { localToField } from "../../server/src/actions/extract/local-to-field.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { program } from "./extract-program.ts";

const withField = (body: string, field: string) =>
  program(body).replace("static int n;\n", `static int n;\n    private static ${field};\n`);

describe("extract field", () => {
  test.each([
    ["p(«k + 1»);", "sum = k + 1;\np(sum);", "int sum"],
    ["p(f() + «g()»);", "int f = f();\ng = g();\np(f + g);", "int g"],
    ["int[] a = «{k, 2}»;", "values = new int[] {k, 2};\nint[] a = values;", "int[] values"],
    ["byte b = «5»;", "byte b = VALUE;", "final int VALUE = 5"],
  ])("%s", (before, after, field) => checkAction(extractField, program(before), withField(after, field)));

  it("hides no local that an anonymous class captures", async () => {
    const source = program("String text = s;\nnew Object() { void m() { p(«text + k»); } }.m();");
    expect(await applyAction(extractField, source)).toContain("private String value;");
  });

  it("writes `this` where a parameter hides it, and `final` in the only constructor", () =>
    checkAction(
      extractField,
      `
      class A {
          A(String text, int length) {
              System.out.println(«text.length()» + length);
          }
      }`,
      `
      class A {
          private final int length;

          A(String text, int length) {
              this.length = text.length();
              System.out.println(this.length + length);
          }
      }`,
    ));

  it("stands just before the field whose initializer it comes from", () =>
    checkAction(
      extractField,
      `
      class A {
          int n = 2;
          int a = «Math.abs(n)», b = n++;
      }`,
      `
      class A {
          int n = 2;
          private final int abs = Math.abs(n);
          int a = abs, b = n++;
      }`,
    ));

  it("stays out of the serialized form, and follows the file's prefix", () =>
    checkAction(
      extractField,
      `
      class A implements java.io.Serializable {
          int m() {
              return «Thread.currentThread()».hashCode();
          }
      }`,
      `
      class A implements java.io.Serializable {
          private transient Thread mCurrentThread;

          int m() {
              mCurrentThread = Thread.currentThread();
              return mCurrentThread.hashCode();
          }
      }`,
      { style: { fieldPrefix: "m" } },
    ));

  test.each([
    ["class A { int f(int n) { if (n < 1) return 0; return f(n - 1) + «n * 2»; } }", "overwrite"],
    ["class A { <T> Object m(T t) { return «java.util.List.of(t)»; } }", "cannot name"],
    ["class A { Object m() { class L {} return «new L()»; } }", "cannot name"],
    ["record R(int n) { int m() { return «n + 1»; } }", "no instance field"],
    ["interface I { default int m(int n) { return «n + 1»; } }", "constants only"],
    ["class A { A(long n) {} A(int n) { this(«n + 1L»); } }", "`this(...)`"],
    [
      "class A { int m() { return java.util.stream.IntStream.of(1).parallel().map(i -> «i + 1»).sum(); } }",
      "threads",
    ],
  ])("refuses %s", (source, reason) => checkRefused(extractField, source, reason));
});

describe("local variable to field", () => {
  test.each([
    ["var «»u = s.trim(); // kept\np(u);", "u = s.trim(); // kept\np(u);", "String u"],
    ["int «»a;\na = k;\np(a);", "a = k;\np(a);", "int a"],
    ["int «»a[] = {k}, b = a[0];\np(b);", "a = new int[] {k};\nint b = a[0];\np(b);", "int[] a"],
    ["int a = f(), «»b = g();\np(a + b);", "int a = f();\nb = g();\np(a + b);", "int b"],
    ["int «»n = k;\np(n + A.n);", "n2 = k;\np(n2 + A.n);", "int n2"],
    ["final int «»one = 1;\nbyte b = one;", "byte b = one;", "final int one = 1"],
  ])("%s", (before, after, field) => checkAction(localToField, program(before), withField(after, field)));

  test.each([
    ["int «»a = k;\nif (k > 0) m(s, k - 1, t);\np(a);", "overwrite"],
    ["int «»a = k;\nRunnable r = () -> p(a);", "captured"],
    ["Scanner «»in = new Scanner(s);\ntry (in) {}", "`try`"],
  ])("refuses %s", (body, reason) => checkRefused(localToField, program(body), reason));

  it("sees a recursive call off the way to the last of very many uses", async () => {
    const uses = "p(a);\n".repeat(101);
    const recursion = "m(s, k - 1, t);\np(a);\nbreak;";
    const cases = `case 0:\nint «»a;\nbreak;\ncase 1:\na = k;\n${recursion}\ndefault:\na = 0;\n${uses}`;
    await checkRefused(localToField, program(`switch (k) {\n${cases}}`), "overwrite");
  });
});

describe("assign statement to a field", () => {
  it("is static in a static method", () =>
    checkAction(assignToField, program("s.«»length();"), withField("length = s.length();", "int length")));

  it("is not offered in a record", () =>
    checkNotOffered(assignToField, "record R(String s) { void m() { s.«»length(); } }"));
});

it("makes no field of a resource", () =>
  checkRefused(
    extractField,
    program("Scanner in = new Scanner(s);\ntry («in») {}"),
    "needs a final variable",
  ));

it("keeps the cast in a field's value silenced", async () => {
  const body =
    'Object o = List.of();\n@SuppressWarnings("unchecked")\nint size = «((List<String>) o)».size();';
  expect(await applyAction(extractField, program(body))).toMatch(
    /"unchecked"\)\s+List<String> result = \(List<String>\) o;\s+list = result;/,
  );
});

// prettier-ignore
test.each([
  ["toString", 'p("" + b);', "public String toString() { m(null, 0, null); return null; }"],
  ["iterator", "for (Object o : b) p(o);", "public Iterator<Object> iterator() { m(null, 0, null); return null; }"],
  ["close", "try (B c = b) { p(1); }", "public void close() { m(null, 0, null); }"],
  ["a class's initialization", "p(B.v);", "static int v; static { m(null, 0, null); }"],
])("sees that %s runs the code of a local again", (_name, statement, member) => {
  const type = `interface I extends Iterable<Object>, AutoCloseable { void close(); }\nabstract static class B implements I { ${member} }\nstatic B b;`;
  return checkRefused(localToField, program(`int «copy» = k;\n${statement}\np(copy);`, type), "may run this code again");
});
