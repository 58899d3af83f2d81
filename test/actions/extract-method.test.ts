import { describe, expect, test } from "vitest";
import { extractMethod } from "../../server/src/actions/extract/method/extract-method.ts";
import {
  applyAction,
  checkAction,
  checkNotOffered,
  checkRefused,
  titlesOffered,
} from "../support/actions.ts";

/** A class with these members, whose `main` runs the statements. `p` prints. */
function program(members: string, main = "") {
  return `import java.io.*;
import java.util.*;
import java.util.function.*;

class A {
    ${members}

    static void p(Object o) {
        System.out.println(o);
    }

    public static void main(String[] args) throws Exception {
        ${main}
    }
}
`;
}

const flat = (text: string) => text.replace(/\s+/g, " ");

/** The members, the statements of `main`, and what the result holds, layout aside. The method is named `x`. */
type Row = [name: string, members: string, main: string, ...expected: string[]];

function extracts(rows: Row[], options = {}) {
  test.each(rows)("%s", async (_name, members, main, ...expected) => {
    const after = await applyAction(extractMethod, program(members, main), {
      input: { name: "x" },
      ...options,
    });
    for (const part of expected) expect(flat(after)).toContain(part);
  });
}

// prettier-ignore
describe("variables", () => extracts([
  ["a value read on the next turn is returned", "", "int n = 0; for (int i = 0; i < 3; i++) { «p(n); n++;» }", "n = x(n);", "int x(int n) { p(n); n++; return n; }"],
  ["a variable set on some paths goes in and out", "", "int v = 0; «if (args.length > 0) v = 1;» p(v);", "v = x(args, v);"],
  ["an unassigned variable is declared inside", "", "final int v; «if (args.length > 0) v = 1; else v = 2;» p(v);", "v = x(args);", "{ int v; if"],
  ["an overwritten variable is declared where it is set", "", "int v = 0; p(v); «v = 2; p(v);» p(v);", "v = x();", "{ int v = 2; p(v); return v; }"],
  ["a last declaration becomes the return", "", "«p(1); final long v = 2;» p(v + args.length);", "final long v = x();", "long x() { p(1); return 2; }"],
  ["a last assignment becomes the return", "", "int v; «v = args.length;» p(v);", "int x(String[] args) { return args.length; }"],
  ["an array initializer becomes a creation", "", "«int a[] = {1, 2};» p(a[1]);", "int[] a = x();", "return new int[] {1, 2};"],
  ["var stays", "", "«var names = new ArrayList<String>(); names.add(\"a\");» p(names);", "var names = x();", "ArrayList<String> x()"],
  ["a declaration that is needed later is left behind", "", "«int v = 1; p(v);» v = 2; p(v);", "int v; x(); v = 2;"],
  ["an idle declaration does not move", "", "«int v; p(1);» v = 2; p(v);", "int v; x();", "x() { p(1); }"],
  ["a declaration that only the return used goes", "", "«int v; p(1); v = args.length;» p(v);", "int v = x(args);", "{ p(1); return args.length; }"],
  ["an idle declaration keeps its comment", "", "«int v; // later\np(1);» v = 2; p(v);", "int v;", "x() { p(1); }"],
  ["a declaration that only the method needs goes", "", "int v; «v = 1; p(v);»", "Exception { x(); }"],
  ["a switch group's variable stays in scope", "", "switch (args.length) { case 0: «int v = 1; p(v);» break; default: v = 2; p(v); }", "int v; x(); break;"],
  ["a pattern variable is returned", "", "Object o = \"a\"; «if (!(o instanceof String s)) throw new Error();» p(s);", "String s = x(o);"],
  ["a variable arity parameter is an array", "static void m(int... all) { «p(all.length);» }", "m(1, 2);", "x(int[] all)"],
  ["a write just before the end of a try is safe", "", "int n = 0; try { «p(n); n = 2;» } catch (Error e) { p(n); } p(n);", "n = x(n);"],
  ["a compact constructor's parameter is reassigned", "record R(int n) { R { «if (n < 0) n = 0;» } }", "p(new R(-1));", "n = x(n);", "int x(int n)"],
]));

// prettier-ignore
describe("jumps", () => extracts([
  ["all paths return", "static int m(int a) { «if (a > 0) return 1; return 2;» }", "p(m(1));", "return x(a);"],
  ["an early return at the end of a method", "static void m(int a) { «if (a > 0) return; p(a);» }", "m(1); m(0);", "{ x(a); }", "if (a > 0) return; p(a);"],
  ["an early return becomes a test", "static void m(int a) { «p(a); if (a > 0) return;» p(2); }", "m(1); m(0);", "if (x(a)) return;", "p(a); return a > 0;"],
  ["the same constant on each early return", "static int m(int a) { «if (a > 5) return -1; if (a < 0) return -1; p(a);» return a; }", "p(m(9)); p(m(1));", "if (x(a)) return -1;", "p(a); return false;"],
  ["a `return false` keeps its sense", "static boolean m(int a) { «if (a > 5) return false; p(a); if (a < 0) return false;» p(2); return true; }", "p(m(9)); p(m(1)); p(m(-1));", "if (!x(a)) return false;", "if (a > 5) return false; p(a); return a >= 0;"],
  ["results that are never null", "static String m(int a) { «if (a > 5) return \"big\"; if (a < 0) return \"n\" + a;» return null; }", "p(m(9)); p(m(1));", "String result = x(a); if (result != null) return result;"],
  ["null stands for the jump where the result is never null", "", "«String s = System.getProperty(\"os.name\"); if (s == null) return;» p(s);", "String s = x(); if (s == null) return;", "(\"os.name\"); return s; }"],
  ["a pattern's variable with a jump", "", "for (Object o : List.of(1, \"a\")) { «if (!(o instanceof String s)) continue;» p(s); }", "String s = x(o); if (s == null) continue;"],
  ["a returned local stays with the caller", "static int m(int a, int b) { «p(a); if (a > 0) return b;» return 0; }", "p(m(1, 2));", "if (x(a)) return b;"],
  ["an enum is named before the finally runs", "enum E { X; static { p(0); } } static E m(int a) { «try { if (a > 0) return E.X; } finally { p(1); }» return null; }", "p(m(1));", "E result = x(a);"],
  ["a comment on a `return false` is not doubled", "static boolean m(int a) { «if (a > 5) return /* big */ false; p(a);» return true; }", "p(m(9));", "if (!x(a)) return false;", "return /* big */ false;"],
  ["a note of falling through stays in the switch", "", "switch (args.length) {\ncase 0:\n«p(0);» // falls through\ndefault: p(1); }", "x(); // falls through"],
  ["primitive results are boxed", "static int m(int[] a) { «for (int i = 0; i < a.length; i++) if (a[i] > 0) return i;» return -1; }", "p(m(new int[] {0, 1}));", "Integer result = x(a);"],
  ["continue at the end of a loop's body", "", "for (int i = 0; i < 3; i++) { «if (i == 1) continue; p(i);» }", "{ x(i); }", "if (i == 1) return;"],
  ["continue with a result", "", "int s = 0; for (int i = 0; i < 3; i++) { «if (i == 1) continue; s += i;» } p(s);", "s = x(s, i);", "if (i == 1) return s;"],
  ["break beside continue", "", "for (int i = 0; i < 5; i++) { «if (i == 1) continue; if (i == 3) break; p(i);» }", "if (x(i)) break;", "if (i == 1) return false; if (i == 3) return true;"],
  ["a labelled continue", "", "out: for (int i = 0; i < 2; i++) { «for (int j = 0; j < 2; j++) { if (j > i) continue out; p(j); }» p(i); }", "if (x(i)) continue out;"],
  ["a loop takes its label along", "", "out: «for (int i = 0; i < 2; i++) { for (;;) continue out; }» p(1);", "{ x(); p(1);", "x() { out: for"],
  ["a final break stays", "", "switch (args.length) { case 0: «if (args == null) break; p(0); break;» default: p(1); }", "x(args); break; default", "if (args == null) return;"],
  ["a break is no fall-through", "", "switch (args.length) { case 0: «if (args != null) break; p(0);» default: p(1); }", "if (x(args)) break;"],
  ["all paths jump", "", "for (;;) { «if (args == null) { p(1); break; } else { p(2); break; }» } p(3);", "x(args); break;", "{ p(1); } else { p(2); }"],
  ["yield", "", "p(switch (args.length) { case 0 -> { «p(1); yield 2;» } default -> 3; });", "yield x();", "return 2;"],
  ["a return from a finally is no fall-through", "static void m(boolean b) { try { throw new Error(); } finally { «if (b) return; p(1);» } }", "m(true);", "if (x(b)) return;"],
  ["a method that only throws", "static int m() { «throw new Error();» }", "", "return x();"],
  ["a guard still throws", "", "int v; if (args.length > 0) { «p(1); throw new IOException();» } else v = 1; p(v);", "throw x();", "IOException x() { p(1); return new IOException(); }"],
  ["a lambda's result", "", "IntUnaryOperator f = n -> { «p(n); return n + 1;» }; p(f.applyAsInt(1));", "return x(n);", "int x(int n)"],
  ["an else keeps its if", "static void m(int a) { if (a > 0) «if (a > 1) return; else p(1);» else p(2); p(3); }", "m(1); m(0);", "{ if (x(a)) return; } else p(2);"],
]));

// prettier-ignore
describe("final fields", () => extracts([
  ["the value is returned", "final List<String> l; A(int n) { «p(n); this.l = new ArrayList<>(n);» }", "new A(1);", "this.l = x(n);", "List<String> x(int n) { p(n); return new ArrayList<>(n); }"],
  ["from each branch", "final long n; A(int k) { «if (k > 0) { n = k; } else if (k < 0) throw new Error(); else n = 7;» p(n); }", "new A(1);", "n = x(k);", "{ return k; } else if (k < 0) throw new Error(); else return 7; }"],
  ["from a try", "static final Class<?> C; static { «try { C = Class.forName(\"A\"); } catch (ClassNotFoundException e) { throw new Error(e); }» }", "p(C);", "static { C = x(); }", "try { return Class.forName"],
]));

// prettier-ignore
describe("several results", () => {
  extracts([
    ["come back in a record", "", "«String key = \"a\" + args.length; final int size = key.length();» p(key + size * size);", "KeyAndSize result = x(args); final int size = result.size(); p(result.key() + size * size);", "return new KeyAndSize(key, size); } private record KeyAndSize(String key, int size) {"],
    ["may be declared before, and go in", "", "int oldLength = 1, newLength; «oldLength++; newLength = oldLength * 2;» p(oldLength + newLength);", "Lengths lengths = x(oldLength); oldLength = lengths.oldLength(); newLength = lengths.newLength();"],
    ["stay variables where one is needed", "", "«Reader r = new StringReader(\"a\"); int n = r.read();» try (r) { n++; }", "Reader r = result.r(); int n = result.n();"],
    ["are captured one by one", "", "«int a = args.length; int b = a + 1;» Runnable r = () -> p(a); p(b);", "int a = result.a();", "p(result.b());"],
    ["are not named for single letters", "", "«int i = args.length; int s = i + 1;» p(i + s);", "record Result(int i, int s)"],
    ["hide no type", "static class Result {}", "«int a = args.length, b = a + 1, c = b + 1;» p(a + b + c);", "record Result2(int a, int b, int c)"],
  ], { title: "Extract method that returns a record" });

  test.each([
    ["before Java 16", "", "«int a = args.length; int b = a + 1;» p(a + b);", 11],
    ["of a type variable", "<T> void m(T t) { «T a = t; T b = a;» p(a); p(b); }", "", 17],
    ["in an interface", "interface I { default void m(int n) { «int a = n; int b = a;» p(a + b); } }", "", 17],
    ["that no component may be named for", "", "«int wait = args.length; int b = wait;» p(wait + b);", 17],
    ["of one expression", "", "int i = 0; int c; «c = i++;» p(c + i);", 17],
    ["beside a jump", "", "«int a = args.length; if (a > 0) return; int b = a;» p(a + b);", 17],
  ])("are refused %s", (_name, members, main, languageLevel) =>
    checkRefused(extractMethod, program(members, main), /one result/, { languageLevel }));
});

// prettier-ignore
describe("statements at the edges stay", () => extracts([
  ["a constructor call", "A() {} A(int n) { «this(); p(n); p(2);» }", "new A(1);", "this(); x(n); }"],
  ["final fields", "final int a, b; A(int n) { «a = n; p(a); b = 2; » }", "new A(1);", "a = n; x(); b = 2;"],
  ["a final field, where the last is the result", "final int a, b; A(int n) { «a = n; int k = a * 2; b = k + 1;» }", "p(new A(1).b);", "a = n; b = x();"],
  ["all final fields but the last", "final int a, b; A(int n) { «a = n; b = /* odd */ n * 2 + 1;» }", "p(new A(1).b);", "a = n; b = x(n);", "return /* odd */ n * 2 + 1;"],
  ["what the rest fills", "", "«List<String> all = new ArrayList<>(); int n = 0; for (String s : args) { all.add(s); n++; }» p(all); p(n);", "int n = 0; n = x(args, all, n);"],
], { title: /^Extract method from line \d+$/ }));

// prettier-ignore
describe("types", () => extracts([
  ["checked exceptions, less those caught", "static void m(Reader r) throws IOException { «r.read(); try { Thread.sleep(0); } catch (InterruptedException e) { p(e); }» }", "", "void x(Reader r) throws IOException {"],
  ["a multi-catch parameter", "", "try { p(1); } catch (IllegalStateException | ArithmeticException e) { «p(e);» }", "x(RuntimeException e)"],
  ["a rethrow that is handled anyway", "", "try { p(1); } catch (Exception e) { «if (args == null) throw e;» }", "throws Exception { if"],
  ["type parameters come with their bounds", "static <T extends Comparable<U>, U, V> void m(T t) { «p(t);» }", "", "<T extends Comparable<U>, U> void x(T t)"],
  ["type arguments that cannot be inferred", "static <T> void m(T t) { «new ArrayList<T>()».add(t); }", "", "A.<T>x().add(t);"],
  ["no type arguments where there is a target", "static <T> List<T> m() { return «new ArrayList<T>()»; }", "", "return x();"],
  ["a capture is widened", "static void m(List<? extends Number> l) { p(«l.get(0)».intValue()); }", "m(List.of(1));", "Number x(List<? extends Number> l)"],
  ["a lambda", "", "p(Optional.of(\"a\").map(«s -> s.length()»));", "Function<String, Integer> x()"],
  ["a lambda's body without a result", "", "List<String> l = new ArrayList<>(); List.of(\"a\").forEach(s -> «l.add(s)»); p(l);", "void x(List<String> l, String s) { l.add(s); }"],
  ["a narrowed constant", "", "byte b = «1 + 2»; p(b);", "byte x()"],
  ["the last operands of a chain", "", "int a = 1; p(args != null && «a > 0 && a < 3»);", "args != null && x(a)", "return a > 0 && a < 3;"],
  ["parentheses go", "", "p(2 * «(args.length + 1)»);", "p(2 * x(args));", "return args.length + 1;"],
  ["a switch rule's result", "", "p(switch (args.length) { case 0 -> «Math.abs(-1);» default -> 3; });", "case 0 -> x();", "int x()"],
  ["a literal takes the sign that it needs", "", "p(-«2147483648»);", "p(x());", "return -2147483648;"],
  ["a raw call keeps its suppressions", "@SuppressWarnings({\"unchecked\", \"rawtypes\", \"removal\"}) static void m(List l) { «l.add(1);» }", "", "@SuppressWarnings({\"unchecked\", \"rawtypes\"}) private static void x("],
  ["a deprecated call stays silent", "@Deprecated static void m() { «p(new Date(0).getYear());» }", "", "@SuppressWarnings(\"deprecation\") private static void x("],
  ["no suppression without a cause", "@SuppressWarnings({\"unchecked\", \"deprecation\"}) static void m() { «p(List.of(1));» }", "", "} private static void x("],
  ["an unchecked cast keeps its suppression", "@SuppressWarnings(\"unchecked\") static <T> T m(Object o) { return «(T) o»; }", "", "@SuppressWarnings(\"unchecked\") private static <T> T x(Object o)"],
]));

// prettier-ignore
describe("places", () => {
  extracts([
    ["a constructor call needs a static method", "static class B<T> { B(List<T> l) {} B(T t) { this(«List.of(t)»); } }", "new B<>(1);", "private static <T> List<T> x(T t)"],
    ["an inner class's constructor call uses the outer instance", "int k = 2; class In { In(int n) { p(n); } In() { this(«k + 1»); } }", "new A().new In();", "private int x()"],
    ["a field's initializer", "int k = 2; int n = «k * 2»;", "p(new A().n);", "private int x()"],
    ["a static initializer", "static int k; static { «k = 2; p(k);» }", "", "private static void x()"],
    ["an enum constant's argument", "enum E { ONE(«Math.abs(1)»); E(int n) { p(n); } }", "p(E.ONE);", "ONE(x());", "private static int x()"],
    ["an interface", "interface I { default void m() { «p(1);» } }", "", "private void x()"],
    ["an anonymous class keeps its captures", "", "int k = args.length; new Runnable() { public void run() { int j = 1; «p(k + j);» } }.run();", "private void x(int j)"],
    ["a local class moves whole", "", "«class L {} p(new L() != null);»", "x() { class L {}"],
  ]);
  extracts([
    ["an interface in Java 8", "interface I { default void m() { «p(1);» } }", "", "default void x()"],
    ["an inner class without static methods", "class In { In(int n) {} In() { this(«Math.abs(1)»); } }", "", "this(x()); } }", "private int x()"],
  ], { languageLevel: 8 });
});

// prettier-ignore
test.each([
  ["two results", "", "int a = 0, b = 0; «a++; b++;» p(a + b);", /`a` and `b` .* one result/],
  ["a result and a jump", "", "«int v = args.length; if (v > 0) return;» p(v);", /`v` is set on line \d+ .* `return` on line/],
  ["jumps to two places", "", "for (;;) { «if (args == null) break; if (args != null) return;» p(1); } p(2);", /different places/],
  ["a result that may be null", "String m(String s) { «if (s != \"\") return System.getenv(s);» return \"a\"; }", "", /some paths only/],
  ["an unboxing that a handler expects", "int m(Integer a, int k) { «try { if (k > 0) return a; } catch (NullPointerException e) { p(e); }» return 1; }", "", /some paths only/],
  ["a write that a handler reads", "", "int n = 0; try { «n = 1; p(0); n = 2;» } catch (Exception e) { p(n); }", /miss the new value of `n`/],
  ["a result that a finally changes", "", "int n = 0; for (; n < 3; ) { «try { if (n > 1) continue; } finally { n++; }» }", /`finally`/],
  ["a final field", "final int n; A() { «n = 3;» }", "", /final field `n`/],
  ["a final field that later code may read", "final int n; A() { «p(0); n = hashCode(); p(this);» }", "", /final field `n`/],
  ["a final field that a finally may read", "final int n; A() { «try { n = hashCode(); } finally { p(this); }» }", "", /final field `n`/],
  ["two final fields", "final int a, b; A() { «a = b = hashCode();» }", "", /final field `a`/],
  ["a precise rethrow", "void m() throws IOException { try { System.in.read(); } catch (Exception e) { «p(e); throw e;» } }", "", /`throw e` on line/],
  ["a pattern that is needed outside", "", "Object o = 1; if («o instanceof String q») p(q);", /`q`/],
  ["a local class that is needed outside", "", "«class L {} p(1);» new L();", /`L` is declared in the selection/],
  ["a local class from outside", "", "class L {} «p(new L());»", /local class/],
  ["a member of an anonymous class", "", "var o = new Object() { int n; }; «p(o.n);»", /anonymous class of `o`/],
  ["a constructor call", "A(int n) {} A() { «this(1);» }", "", /stay in the constructor/],
  ["a case label", "", "switch (args.length) { case «1 + 1»: p(1); }", /constant/],
  ["a constant that a label needs", "", "final int k = 1; «switch (args.length) { case k: p(1); }»", /`k` would no longer be/],
  ["a part of an interned string", "", "p(«\"a\" + \"b\"» + \"c\" == \"abc\");", /constant/],
  ["operands that group otherwise", "", "int a = 1; p(a - «a + 2»);", /not a whole expression/],
  ["a jump beside a result that may be null", "", "«String s = System.getenv(\"x\"); if (args == null) return;» p(s);", /`s` is set/],
  ["a part of a statement", "", "«p(1); if (args == null) { p(2);» p(3); }", /only a part of the statement on line/],
  ["an assigned element", "", "«args[0]» = null;", /assigned to/],
  ["an unknown type", "", "p(«lib.get()»);", /lib/],
  ["a syntax error", "", "«p(1);» p(;", /syntax error/],
])("refuses %s", (_name, members, main, reason) => checkRefused(extractMethod, program(members, main), reason));

// prettier-ignore
test.each([
  ["", "«int total = args.length * 2;» p(total);", "computeTotal"],
  ["", "// Print the header\n«p(1); p(2);»", "printHeader"],
  ["", "if («args == null») p(1);", "isArgsNull"],
  ["", "p(«new StringBuilder(\"a\")»);", "createBuilder"],
  ["", "«for (String arg : args) System.out.println(arg);»", "printArgs"],
  ["", "«if (args.length > 3) throw new Error();»", "checkLength"],
  ["", "int c1 = 1; «if (c1 > 3) throw new Error();»", "checkPrecondition"],
  ["static int a1, count;", "«a1 = 0; count = 0;»", "resetState"],
  ["static Object cache;", "«cache = null;»", "clearCache"],
  ["", "StringBuilder sb = new StringBuilder(); «sb.append(',');»", "appendComma"],
  ["static void addRow(int n) {}", "«addRow(1); addRow(2);»", "addRows"],
  ["", "«if (args.length == 0) return;» p(1);", "isArgsEmpty"],
  ["static int count; static void incrementCount(int by) {}", "«count++;»", "doMain"],
])("names the method from the code: %s %s", async (members, main, name) => {
  expect(await applyAction(extractMethod, program(members, main))).toMatch(new RegExp(`private static \\w+ ${name}\\(`));
});

test("takes selected and trailing comments along, and keeps the wrapping", () =>
  checkAction(
    extractMethod,
    `
    class A {
        void m(int a) {
            // Stays.
           « // Moves.
            int b = a // why
                    + 1;
            System.out.println(b)»; // trails
            // Next.
            m(a);
        }

        void m() {
        }
    }`,
    `
    class A {
        void m(int a) {
            // Stays.
            x(a);
            // Next.
            m(a);
        }

        void m() {
        }

        private void x(int a) {
            // Moves.
            int b = a // why
                    + 1;
            System.out.println(b); // trails
        }
    }`,
    { input: { name: "x" } },
  ));

describe("a bare cursor", () => {
  // prettier-ignore
  extracts([
    ["means the expression round a name", "", "p(«»args.length + 1);", "p(x(args));"],
    ["means the statement that a call is", "", "«»p(args.length);", "{ x(args); }"],
    ["means the statement at whose end it stands", "", "p(args.length);«»", "{ x(args); }"],
    ["means the statement of a keyword", "", "«»for (String s : args) p(s);", "{ x(args); }"],
  ]);
  test("shows no refusal", () => checkNotOffered(extractMethod, program("", "int i = 0; p(i«»++); p(i);")));
});

describe("duplicates", () => {
  // prettier-ignore
  extracts([
    ["with other locals", "static void m(int b) { int w = b * 2; p(w); p(w + 1); }", "int a = 1; «int v = a * 2; p(v);» p(v); m(2);", "int v = x(a);", "int w = x(b);"],
    ["whose result is not needed", "static void m(int b) { int w = b * 2; p(w); }", "int a = 1; «int v = a * 2; p(v);» p(v); m(2);", "{ x(b); }"],
    ["in the order of their uses", "static int m(int b, int a) { return a - b; }", "int a = 1, b = 3; p(«a - b»); p(m(1, 2));", "return x(a, b);"],
    ["in a static member", "void m() { «p(1);» }", "p(1);", "private static void x()"],
    ["with their own jumps", "static int m(int b) { p(b); if (b > 0) return 1; return 0; } static int n(int c) { «p(c); if (c > 0) return 1;» return 5; }", "p(m(0) + n(1));", "if (x(b)) return 1;"],
    ["with aligned comments", "static void m() {\np(1); // one\np(2); // two\np(3);\n}", "«p(1); p(2); p(3);» m();", "m() { // one x(); // two }"],
    ["spaced otherwise", "static int m(int b) { return Math . abs(b*2); }", "int a = 1; p(«Math.abs(a * 2)»); p(m(2));", "return x(b);"],
    ["of nothing but locals", "static int m(int[] c, int i) { return c[i]; }", "int[] a = {1}; int n = 0; p(«a[n]»); p(m(a, 0));", "return x(c, i);"],
    ["that opens with no fixed word", "static void m(int b) { int w = b; p(w); }", "int a = 1; «int v = a; p(v);» m(2);", "{ x(b); }"],
  ], { title: /replace 1 duplicate$/ });

  test("all are replaced where the menu has counted only some", async () => {
    const source = program("", `int a = 1; p(«a * 7»); ${"p(a * 7); ".repeat(25)}`);
    const after = await applyAction(extractMethod, source, {
      title: /replace over 20 duplicates$/,
      input: { name: "x" },
    });
    expect(after.match(/p\(x\(a\)\)/g)).toHaveLength(26);
  });

  // prettier-ignore
  test.each([
    ["another type", "static void m(long a) { p(a / 2); }", "int a = 1; «p(a / 2);»"],
    ["a field for a local", "static int a; static void m() { p(a); }", "int a = 1; «p(a);»"],
    ["one local for two", "static void m(int c) { p(c - c); }", "int a = 1, b = 2; «p(a - b);»"],
    ["another result", "static int m(int a) { a++; p(a); return a; }", "int a = 1; «a++; p(a);»"],
    ["another captured local", "", "int a = 1, b = 2; new Object() { void m() { «p(a);» p(b); } }.m();"],
    ["another literal", "static void m() { p(2); }", "«p(1);»"],
  ])("not with %s", async (_name, members, main) => {
    expect(await titlesOffered(extractMethod, program(members, main))).toEqual(["Extract method"]);
  });
});
