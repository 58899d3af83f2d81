import { describe, expect, test } from "vitest";
import { overridingOf } from "../../server/src/model/effects/dispatch.ts";
import { evaluatedBefore, whyNotEvaluatedOnce } from "../../server/src/model/effects/evaluation-order.ts";
import {
  operandsToHoistWith,
  whyNotDrop,
  whyNotEvaluateAt,
  whyNotEvaluateAtEach,
  whyNotRepeat,
  whyNotSameValue,
  whyNotSwap,
} from "../../server/src/model/effects/motion.ts";
import { canBeNull } from "../../server/src/model/effects/nullness.ts";
import type { MethodSymbol } from "../../server/src/model/symbols/symbol.ts";
import type { Expression } from "../../server/src/syntax/tree.ts";
import { markedCode } from "../support/marked-code.ts";

/** The body starts on line 1. */
function inMethod(body: string, members: string = "") {
  const header = `import java.util.*; import java.util.function.*; import java.util.stream.*; class A {
    void m(boolean c, int k, int[] a, String s, Object o, List<String> list, Iterator<String> it, A other) {`;
  const code = markedCode(`${header.replace("\n", "")} ${body} }
    int n; int count; volatile int shared; final List<String> names = new ArrayList<>(); Integer boxed;
    int next() { return ++n; }
    int peek() { return n; }
    int log() { System.out.println("log"); return 0; }
    static int gcd(int x, int y) { return y == 0 ? x : gcd(y, x - y); }
    static void check(Object x) { if (x == null) throw new IllegalArgumentException(); }
    static String twice(String x) { StringBuilder b = new StringBuilder(); b.append(x).append(x); return b.toString(); }
    static void p(Object... all) {}
    record Point(int x, int y) {}
    enum Color { RED }
    sealed interface Shape { int sides(); }
    record Square(int sides) implements Shape {}
    enum Dot implements Shape { ONE { public int sides() { return 0; } } }
    static class Box { int v; final List<String> all = new ArrayList<>(); Box(int v) { set(v); all.add(""); } void set(int v) { this.v = v; } }
    static class Counted { static int made; Counted() { made++; } }
    class Loud { public String toString() { return "" + next(); } }
    static class Base { int get() { return 1; } }
    static class Derived extends Base { int calls; int get() { return calls++; } }
    static class Noisy { static int value = 1; static { System.out.println("loaded"); } }
    ${members}
  }`);
  return { ...code, expression: code.nodes[0] as Expression };
}

const YES = undefined;

function expectAnswer(obstacle: { reason: string } | undefined, expected: string | undefined) {
  if (expected === YES) expect(obstacle?.reason).toBeUndefined();
  else expect(obstacle?.reason ?? "(allowed)").toContain(expected);
}

describe("evaluating earlier", () => {
  test.each([
    ["‹p(k, «next()»);›", YES],
    ["‹p(count, «next()»);›", YES],
    ["‹p(peek(), «next()»);›", "`next()` may change the value of `peek()` on line 1"],
    ["‹p(log(), «next()»);›", YES],
    ["‹p(log(), «log()»);›", "would take effect in the other order"],
    ["‹p(k++, «k + 1»);›", "`k++` on line 1 changes `k`"],
    ["‹n += «next()»;›", "may change the value of `n`"],
    ["‹n = «next()»;›", YES],
    ["‹a[n] = «next()»;›", "may change the value of `n`"],
    ["‹a[k] = «log()»;›", YES],
    ["‹p(s.length(), «a[k]»);›", YES],
    ["‹p(log(), «a[k]»);›", "`a[k]` can throw"],
    ["‹p(Objects.requireNonNull(s), «s.length()»);›", "depends on `Objects.requireNonNull(s)`"],
    ['‹p(new Loud() + "", «peek()»);›', "changes `n`"],
    ["‹p(boxed + «log()»);›", "`boxed` on line 1, which can throw"],
    ["‹p(s != null\n&& «s.length()» > 2);›", "`s.length()` would run before the null check on line 1"],
    ["‹p(c && «k + 1» > 2);›", YES],
    ["‹p(c ? «next()» : 0);›", "would run before the condition"],
    ["‹p(k != 0 ? «n / k» : 0);›", "would run before"],
    ["‹p(c ? «n / 2» : 0);›", YES],
    ["‹if (c) p(); else if («next()» > 0) p();›", "would run before"],
    ["‹assert «next()» > 0;›", "`assert`"],
    ["‹p(o instanceof String t && «t.isEmpty()»);›", "`t` is declared only"],
    ["int v; ‹p(c && (v = 1) > 0 && «v + 1» > 0);›", "`v` has no value yet"],
    ["‹while («it.hasNext()») it.next();›", "each turn of the loop"],
    ["‹while (k < «list.size()») k++;›", YES],
    ["‹while (k < «list.size()») list.remove(0);›", "`list.remove(0)`"],
    ["‹for (int i = 0; i < 9; i += «next()») p();›", "each turn"],
    ["‹for (String each : «names.subList(0, next())») p();›", YES],
    ["‹list.forEach(x -> p(«peek()»));›", "by the time the lambda on line 1 runs"],
    ["‹list.forEach(x -> p(«k * 2»));›", YES],
    ["‹if (s == null) return;› p(«s.length()»);", "depends on `return`"],
    ["‹check(s);› p(«s.length()»);", "depends on `check(s)`"],
  ])("%s", (body, expected) => {
    const { model, expression, places } = inMethod(body);
    expectAnswer(whyNotEvaluateAt(model, expression, places[0]), expected);
  });

  test.each([
    ["‹p(k, «next()»);›", []],
    ["‹p(k, peek(), count, next(), «next()»);›", ["peek()", "next()"]],
    ["‹p(n + «next()»);›", ["n"]],
    ["‹n += «next()»;›", "may change the value of `n`"],
    ["‹p(next() > 0 && «next()» > 0);›", "would run before"],
  ])("with the operands before it: %s", (body, expected) => {
    const { model, expression, places, file } = inMethod(body);
    const result = operandsToHoistWith(model, expression, places[0]);
    if (Array.isArray(result)) expect(result.map((each) => file.textOf(each))).toEqual(expected);
    else expectAnswer(result, String(expected));
  });
});

describe("evaluating at each use", () => {
  test.each([
    ["int v = «next()»; p(‹v›);", YES],
    ["int v = «next()»; p(‹v›, ‹v›);", "may have side effects"],
    ["int v = «next()»;", "may have side effects"],
    ["int v = «peek() + 1»; log(); count++; p(‹v›, ‹v›);", YES],
    ["int v = «n»; next(); p(‹v›);", "`next()` on line 1 changes `n`"],
    ["int v = «n»; other.n = 1; p(‹v›);", "changes `n`"],
    ["int v = «n»; p(‹v›); n++; p(‹v›);", "changes `n`"],
    ["int v = «n»; if (c) n++; else p(‹v›);", YES],
    ["int v = «n»; switch (k) { case 1: n++; break; default: p(‹v›); }", YES],
    ["int v = «n»; switch (k) { case 1: n++; default: p(‹v›); }", "changes `n`"],
    ["int v = «n»; while (c) { p(‹v›); n++; }", "changes `n`"],
    ["for (int v = «k», i = 0; i < ‹v›; i++) p();", YES],
    ["for (int v = «k», i = 0; i < ‹v›; i++) k--;", "changes `k`"],
    ["while (c) { int v = «n»; p(‹v›); n++; }", YES],
    ["int v = «n»; it.next(); p(‹v›);", "`it.next()`"],
    ["int v = «k»; it.next(); p(‹v›);", YES],
    ["int v = «n»; Missing.call(); p(‹v›);", "`Missing.call()`"],
    ["int v = «next()»; if (c) p(‹v›);", "would run only after the condition"],
    ["int v = «next()»; if (c) return; p(‹v›);", "depends on `return`"],
    ["int v = «next()»; for (;;) p(‹v›);", "each turn"],
    ["int v = «k»; Runnable r = () -> p(‹v›); k++;", "by the time the lambda"],
    ["Object v = «new Object()»; p(‹v›, ‹v›);", "makes a new object"],
    ["Box v = «new Box(k)»; log(); p(‹v›);", "can throw"],
    ["Point v = «new Point(k, 1)»; it.next(); p(‹v›);", YES],
    ["int v = «Counted.made»; new Counted(); p(‹v›);", "changes `made`"],
    ["Box b = new Box(1); int v = «b.v»; new Box(2); p(‹v›);", YES],
    ["Box b = new Box(1); int v = «b.v»; b.set(2); p(‹v›);", "changes `v`"],
    ["int v = «Noisy.value»; log(); p(‹v›);", "other order"],
    ["int v = «a[0]»; try { p(‹v›); } catch (RuntimeException e) { }", "would throw inside the `try`"],
    ["int v = «k + 1»; try { p(‹v›); } catch (RuntimeException e) { }", YES],
    ["int v = «n»; synchronized (this) { p(‹v›); }", "`synchronized`"],
    ["int v = «n»; p(shared); p(‹v›);", "Other threads"],
    ["int v = «a[0]»; k++; p(‹v›);", YES],
    ["int v = «boxed»; log(); p(‹v›);", "`boxed` can throw"],
    ["int v = «k++»; try { a[0] += ‹v›; } finally { p(k); }", "which can throw"],
    ["try { int v = «a[0]»; k++; p(‹v›); } finally { p(k); }", "can throw"],
    ["int v = «s.length()»; log(); p(‹v›);", "`s.length()` can throw"],
    ["int v = «s.length()»; p(‹v›); log(); if (c) p(‹v›);", YES],
    ["if (s != null) { int v = «s.length()»; log(); p(‹v›); }", YES],
    ["for (int i = 0; i < a.length; i++) { int v = «a[i]»; log(); p(‹v›); }", YES],
    ["for (int i = 0; i < a.length; i++) { int v = «a[i]»; a[0] = 1; p(‹v›); }", "`a[0] = 1`"],
    ["int[] b = {1}, d = b; int v = «b[0]»; d[0]++; p(‹v›);", "`d[0]++`"],
    ["if (o instanceof String) { String v = «(String) o»; log(); p(‹v›); }", YES],
    ["int v = «names.size()»; list.add(s); p(‹v›);", "`list.add(s)`"],
    ["List<String> own = new ArrayList<>(); int v = «names.size()»; own.add(s); p(‹v›);", YES],
    ["List<String> own = new ArrayList<>(); int v = «own.size()»; it.next(); p(‹v›);", YES],
    [
      "List<String> own = new ArrayList<>(); int v = «own.size()»; Missing.fill(own); p(‹v›);",
      "Missing.fill",
    ],
    ['var b = new StringBuilder(); String v = «"" + b»; b.append(1).append(2); p(‹v›);', "`b.append(1)`"],
    [
      'var lru = new LinkedHashMap<String, String>(1, 1, true); String v = «lru.get(s)»; p(lru + "", ‹v›);',
      "lru",
    ],
    ["Runnable v = «() -> next()»; while (c) ‹v›.run();", YES],
    ["Runnable v = «() -> next()»; while (c) p(‹v›);", "each turn"],
  ])("%s", (body, expected) => {
    const { model, expression, places } = inMethod(body);
    expectAnswer(whyNotEvaluateAtEach(model, expression, places), expected);
  });
});

/** Each case is an expression, its uses, and part of the reason why it may not go there. */
function checkMoves(members: string, cases: readonly (readonly [string, string | undefined])[]) {
  test.each(cases)("%s", (body, expected) => {
    const { model, expression, places } = inMethod(body, members);
    expectAnswer(whyNotEvaluateAtEach(model, expression, places), expected);
  });
}

describe("writes to new objects", () => {
  const MEMBERS = `
    static int[] table = {1};
    static Tally last;
    int[] cells = {1};
    static class Tally {
      private int[] own = new int[1];
      private int[] lent = new int[1];
      final int[] given;
      int hits;
      Tally() { given = table; }
      Tally(int[] given) { this.given = given; }
      Tally hit() { hits++; own[0]++; return this; }
      Tally hitOther() { hits++; return last; }
      void borrow(int[] x) { lent = x; }
      void hitLent() { lent[0]++; }
      void publish() { last = this; }
      void fail() { throw new Carrier(this); }
      int[] own() { return own; }
    }
    static class Vain extends Tally { Vain() { publish(); } }
    static class Carrier extends RuntimeException { final Tally load; Carrier(Tally load) { this.load = load; } }
    public static class Open { public int size; public void add() { grow(); } public void grow() { size++; } }
    static int bump(int[] x) { return ++x[0]; }
    static int bumpOther(int[] x) { x = table; return ++x[0]; }
    static int swap(int[] x, int[] y, int d) { return d == 0 ? ++x[0] : swap(y, x, d - 1); }
    static int pass(int[] x, int[] y, int d) { return d == 0 ? ++x[0] : pass(x, y, d - 1); }
    static int ping(int[] x, int d) { return d == 0 ? 0 : pong(x, d - 1); }
    static int pong(int[] x, int d) { ping(x, d); return ++x[0]; }
    static int[] made() { return new int[1]; }
    static int[] madeOrKept(boolean c) { return c ? new int[1] : table; }
    static int copy(int[] x) { int[] b = x.clone(); System.arraycopy(x, 1, b, 0, 1); return b[0]; }
    static int copyBack(int[] x) { Object b = x; System.arraycopy(x.clone(), 1, b, 0, 1); return 0; }
    static int grid() { int[][] t = new int[2][2]; return ++t[0][0]; }
    static int patched() { int[][] t = new int[2][2]; t[0] = table; return ++t[0][0]; }
    static boolean finds(String x) { return java.util.regex.Pattern.compile("a").matcher(x).find(); }`;

  test.each([
    ["bump(new int[1])", true],
    ["bump(a)", false],
    ["bumpOther(new int[1])", false],
    ["bump(made())", true],
    ["bump(madeOrKept(c))", false],
    ["pass(new int[1], a, k)", true],
    ["swap(new int[1], a, k)", false],
    ["ping(new int[1], k)", true],
    ["ping(a, k)", false],
    ["ping(new int[1], k) + pong(a, k)", false],
    ["copy(a)", true],
    ["copyBack(a)", false],
    ["grid()", true],
    ["patched()", false],
    ["finds(s)", true],
    ["new Tally().hit().hit().hits", true],
    ["new Tally().hitOther().hit().hits", false],
    ["bump(new Tally().own())", true],
    ["bump(last.own())", false],
    ["bump(new Tally(new int[1]).given)", true],
    ["bump(new Tally(a).given)", false],
    ["bump(new Tally().given)", false],
  ])("can be repeated: %s", (code, expected) => {
    const { model, expression } = inMethod(`p(«${code}»);`, MEMBERS);
    expect(!whyNotRepeat(model, expression)).toBe(expected);
  });

  const NEW = "Tally t = new Tally();";
  checkMoves(MEMBERS, [
    [`int v = «a[0]»; ${NEW} t.hit().hit(); p(‹v›);`, YES],
    [`int v = «a[0]»; ${NEW} t.borrow(a); t.hitLent(); p(‹v›);`, "`t.hitLent()`"],
    [`int v = «last.hits»; ${NEW} t.publish(); t.hit(); p(‹v›);`, "changes `last`"],
    [`${NEW} t.hit(); int v = «last.hits»; t.hit(); p(‹v›);`, YES],
    [`${NEW} int v = «t.hits»; t.hit(); p(‹v›);`, "changes `hits`"],
    [`${NEW} t.publish(); int v = «last.hits»; t.hit(); p(‹v›);`, "changes `hits`"],
    [`${NEW} last = t; int v = «last.hits»; t.hit(); p(‹v›);`, "changes `hits`"],
    [`${NEW} Tally u = t.hit(); int v = «u.hits»; t.hit(); p(‹v›);`, "changes `hits`"],
    [`${NEW} cells = t.own(); int v = «cells[0]»; t.hit(); p(‹v›);`, "`t.hit()`"],
    [`${NEW} int[] b = t.own(); int v = «b[0]»; t.hit(); p(‹v›);`, "`t.hit()`"],
    [`${NEW} IntSupplier f = () -> t.hits; int v = «f.getAsInt()»; t.hit(); p(‹v›);`, "changes `hits`"],
    [`${NEW} while (c) { int v = «last.hits»; t.hit(); p(‹v›); t.publish(); }`, "changes `hits`"],
    [`while (c) { ${NEW} int v = «last.hits»; t.hit(); p(‹v›); t.publish(); }`, YES],
    [
      `${NEW} try { t.fail(); } catch (Carrier e) { int v = «e.load.hits»; t.hit(); p(‹v›); }`,
      "changes `hits`",
    ],
    [`${NEW} try { int v = «k / n»; t.hit(); p(‹v›); } finally { p(t); }`, "can throw"],
    ["Tally t = new Vain(); int v = «last.hits»; t.hit(); p(‹v›);", "changes `hits`"],
    ["Open x = new Open(); p(x); int v = «n»; x.add(); p(‹v›);", YES],
    ["Open x = new Open() { public void grow() { n++; } }; int v = «n»; x.add(); p(‹v›);", "changes `n`"],
  ]);
});

describe("calls whose bodies are not all seen", () => {
  checkMoves("", [
    ["CharSequence t = s; int v = «t.length()»; p(‹v›); a[0] = n++; p(‹v›);", YES],
    [
      "CharSequence t = s; int v = «t.length()»; p(‹v›); ((StringBuilder) o).append(1); p(‹v›);",
      "may change",
    ],
    ["CharSequence t = s; int v = «t.length()»; p(‹v›); ((char[]) o)[0] = 1; p(‹v›);", "may change"],
    ["var b = (java.nio.ByteBuffer) o; int v = «b.limit()»; p(‹v›); b.array()[0] = 1; p(‹v›);", YES],
    ["var b = (java.nio.ByteBuffer) o; int v = «b.limit()»; b.flip(); p(‹v›);", "`b.flip()`"],
    ["var m = (java.util.regex.Matcher) o; int v = «m.end()»; m.find(); p(‹v›);", "`m.find()`"],
    ["boolean v = «Thread.holdsLock(this)»; synchronized (this) { p(‹v›); }", "`synchronized`"],
    ["Object v = «Thread.currentThread()»; new Thread(() -> p(‹v›));", "by the time"],
    ["Class<?> v = «Class.forName(s)»; p(‹v›); log(); p(‹v›);", YES],
    ["Class<?> v = «Class.forName(s)»; log(); p(‹v›, ‹v›);", "other order"],
    ["Class<?> v = «Class.forName(s)»; if (c) p(‹v›); log(); p(‹v›);", "only after"],
    ["IntSupplier f = () -> n; int v = «f.getAsInt()»; count++; p(‹v›, ‹v›);", YES],
    [
      "IntSupplier f = () -> n; if (c) f = () -> next(); int v = «f.getAsInt()»; p(‹v›, ‹v›);",
      "side effects",
    ],
  ]);

  checkMoves(
    "abstract static class Digits implements CharSequence { int[] all; public char charAt(int i) { return (char) all[i]; } }",
    [
      ["CharSequence t = s; int v = «t.charAt(0)»; p(‹v›); a[0] = 1; p(‹v›);", "may change"],
      ["CharSequence t = s; int v = «t.chars().sum()»; p(‹v›); a[0] = 1; p(‹v›);", "may change"],
    ],
  );

  test.each([
    ["size()", "n++", YES],
    ["size()", "size++", "changes `size`"],
    ["size()", "task.run()", "may change"],
    ["twice(1)", "n++", YES],
    ["hook()", "n++", "may change"],
    ["n", "grow()", "may change"],
  ])("with overrides elsewhere: %s past %s", (value, between, expected) => {
    const { model, nodes, places } = markedCode(`public class A {
      int n, size;
      public int size() { return size; }
      public int twice(int x) { return 2 * x; }
      public int hook() { return 0; }
      public void grow() { size++; }
      int m(Runnable task) { int v = «${value}»; ${between}; return ‹v›; }
    }`);
    expectAnswer(whyNotEvaluateAtEach(model, nodes[0] as Expression, places), expected);
  });

  test.each([
    ["", true],
    ['class B { public String toString() { return "b"; } }', true],
    ['class B { int n; public String toString() { return "" + n++; } }', false],
    ["class B { public String toString() { System.out.println(); return Missing.text(); } }", false],
  ])("`toString` is a query beside: %s", (other, expected) => {
    const { model, nodes } = markedCode(
      `class A { String show(Object o) { return "" + o; } String m(Object o) { return «show(o)»; } } ${other}`,
    );
    expect(!whyNotRepeat(model, nodes[0] as Expression)).toBe(expected);
  });

  checkMoves(
    `ListIterator<String> kept;
     ListIterator<String> from(int i) { return names.listIterator(i); }
     ListIterator<String> resumed() { return kept; }
     String before(int i) { var all = from(i); return all.hasPrevious() ? all.previous() : ""; }
     String again() { var all = resumed(); return all.previous(); }`,
    [
      ["String v = «before(k)»; p(‹v›, ‹v›);", YES],
      ["String v = «before(k)»; p(‹v›); list.clear(); p(‹v›);", "`list.clear()`"],
      ["String v = «again()»; p(‹v›, ‹v›);", "side effects"],
    ],
  );

  const sorted = (comparator: string) =>
    `Map<String, String> m = new TreeMap<>(${comparator}); String v = «m.get(s)»; p(‹v›, ‹v›);`;
  checkMoves(
    `int compare(String x, String y) { return next(); }
     final Comparator<String> counting = (x, y) -> next();
     static class Tired implements Comparator<String> { int calls; public int compare(String x, String y) { return calls++; } }`,
    [
      [sorted("(x, y) -> x.length() - y.length()"), YES],
      [sorted("String.CASE_INSENSITIVE_ORDER"), YES],
      [sorted("(x, y) -> next()"), "side effects"],
      [sorted("this::compare"), "side effects"],
      [sorted("counting"), "side effects"],
      [sorted("counting.reversed()"), "side effects"],
      [sorted("new Tired()"), "side effects"],
      [sorted("Comparator.comparing(x -> next())"), "side effects"],
      ["var m = new TreeSet<String>((x, y) -> n); boolean v = «m.contains(s)»; n++; p(‹v›);", "changes `n`"],
    ],
  );
});

describe("what cannot throw", () => {
  checkMoves(
    `A peer;
     static int lenient(String x) { try { return Integer.parseInt(x); } catch (NumberFormatException e) { return 0; } }
     static int strict(String x) { try { return Integer.parseInt(x); } catch (IllegalStateException e) { return 0; } }
     static int size(String x) { return x.length(); }
     static int sizes(String x, String y) { return size(y); }
     static int sizeOfLast(String x, String y) { x = y; return x.length(); }
     static int read() throws java.io.IOException { throw new java.io.IOException(); }`,
    [
      ["if (k > 0) { int v = «9 / k»; if (c) p(‹v›); }", YES],
      ["if (k >= 0) { int v = «9 / k»; if (c) p(‹v›); }", "only after"],
      ["if (k == 0) return; k--; int v = «9 / k»; if (c) p(‹v›);", "only after"],
      ["p(8 % k); int v = «9 / k»; if (c) p(‹v›);", YES],
      ["p(8.0 / k); int v = «9 / k»; if (c) p(‹v›);", "only after"],
      ["if (k >= 0 && k < a.length) { int v = «a[k]»; if (c) p(‹v›); }", YES],
      ["if (k < a.length) { int v = «a[k]»; if (c) p(‹v›); }", "only after"],
      ["for (int i = 0; i < s.length(); i++) { char v = «s.charAt(i)»; if (c) p(‹v›); }", YES],
      ["for (int i = 0; i < s.length(); i++) { i++; char v = «s.charAt(i)»; if (c) p(‹v›); }", "only after"],
      ["p(a[k]); int v = «a[k]»; if (c) p(‹v›);", YES],
      ["k = a[k]; int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["k = 8 / k; int v = «9 / k»; if (c) p(‹v›);", "only after"],
      ["p(a[k]); k++; int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["p(a[k]); a = new int[0]; int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["if (c) p(a[k]); p(a.length); int v = «a[k]»; if (c) p(‹v›);", "only after"],
      ["int[] b = {1, 2}; int v = «b[1]»; if (c) p(‹v›);", YES],
      ["int[] b = new int[2]; int v = «b[2]»; if (c) p(‹v›);", "only after"],
      ["if (a.length > 1) { int v = «a[1]»; if (c) p(‹v›); }", YES],
      ["if (a.length >= 1) { int v = «a[1]»; if (c) p(‹v›); }", "only after"],
      ["if (a.length != 2) return; int v = «a[1]»; if (c) p(‹v›);", YES],
      ["if (a.length == 2) return; int v = «a[1]»; if (c) p(‹v›);", "only after"],
      ["if (a.length == 0) return; int v = «a[0]»; if (c) p(‹v›);", YES],
      ["if (a.length == 0) return; int v = «a[1]»; if (c) p(‹v›);", "only after"],
      ["if (a.length > 1) { a = new int[k]; int v = «a[1]»; if (c) p(‹v›); }", "only after"],
      ["int len = s.length(); if (len == 2) { char v = «s.charAt(1)»; if (c) p(‹v›); }", YES],
      ["int len = s.length(); len++; if (len == 2) { char v = «s.charAt(1)»; if (c) p(‹v›); }", "only after"],
      [
        'int len = s.length(); s = ""; if (len == 2) { char v = «s.charAt(1)»; if (c) p(‹v›); }',
        "only after",
      ],
      ["if (s.isEmpty()) return; String v = «s.substring(1)»; if (c) p(‹v›);", YES],
      ["if (s.isEmpty()) return; String v = «s.substring(0, 2)»; if (c) p(‹v›);", "only after"],
      ["if (s.isEmpty()) { char v = «s.charAt(0)»; if (c) p(‹v›); }", "only after"],
      ["int i = s.indexOf('='); String v = «s.substring(i + 1)»; if (c) p(‹v›);", YES],
      ["int i = s.indexOf('='); String v = «s.substring(0, i)»; if (c) p(‹v›);", "only after"],
      ["int i = s.indexOf('='); if (i < 0) return; String v = «s.substring(0, i)»; if (c) p(‹v›);", YES],
      ['int i = s.lastIndexOf(""); String v = «s.substring(i + 1)»; if (c) p(‹v›);', "only after"],
      ["int i = s.indexOf('='); s = \"\"; String v = «s.substring(i + 1)»; if (c) p(‹v›);", "only after"],
      ["int v = «peer == null ? 0 : peer.n»; if (c) p(‹v›);", YES],
      ["if (peer == null) return; it.next(); int v = «peer.n»; if (c) p(‹v›);", "only after"],
      ["if (other.peer == null) return; int v = «peer.n»; if (c) p(‹v›);", "only after"],
      ["if (peer != null) while (c) { int v = «peer.n»; if (c) p(‹v›); peer = null; }", "only after"],
      ['int v = «sizes(s, "y")»; if (c) p(‹v›);', YES],
      ['int v = «sizes("x", s)»; if (c) p(‹v›);', "only after"],
      ["if (s == null) return; int v = «size(s)»; if (c) p(‹v›);", YES],
      ['int v = «sizeOfLast("x", s)»; if (c) p(‹v›);', "only after"],
      ["if (k == 0) return; int v = «k-- / k»; log(); p(‹v›);", "can throw"],
      ["int v = «lenient(s)»; if (c) p(‹v›);", YES],
      ["int v = «strict(s)»; if (c) p(‹v›);", "only after"],
      ["int v = «a[0]»; try { p(‹v›, read()); } catch (java.io.IOException e) { }", YES],
      ["int v = «a[0]»; try { p(‹v›, read()); } catch (Exception e) { }", "throw inside"],
      [
        "int v = «a[0]»; try { p(‹v›, read()); } catch (java.io.IOException e) { } finally { }",
        "throw inside",
      ],
      ["int v = «read()»; try { p(‹v›, read()); } catch (java.io.IOException e) { }", "throw inside"],
    ],
  );
});

describe("collections of the project, which may be views", () => {
  checkMoves(
    `class View extends AbstractList<String> {
       public String get(int i) { return names.get(i); }
       public int size() { return names.size(); }
       public boolean add(String x) { return names.add(x); }
     }
     static int fill(List<String> all) { all.add(""); return 1; }
     List<String> view() { return new View(); }
     List<String> names() { return names; }
     int flip() { List<String> all = new View(); Collections.reverse(all); return 1; }`,
    [
      ["int v = «list.size()»; p(‹v›); n++; p(‹v›);", "may change"],
      ["int v = «new ArrayList<>(names).size()»; p(‹v›); n++; p(‹v›);", YES],
      ["int v = «fill(new View())»; p(‹v›, ‹v›);", "side effects"],
      ["int v = «flip()»; p(‹v›, ‹v›);", "side effects"],
      ["int v = «names.size()»; List<String> all = view(); all.add(s); p(‹v›);", "`all.add(s)`"],
      ["int v = «list.stream().collect(Collectors.toCollection(TreeSet::new)).size()»; p(‹v›, ‹v›);", YES],
      [
        "int v = «list.stream().collect(Collectors.toCollection(this::names)).size()»; p(‹v›, ‹v›);",
        "side effects",
      ],
    ],
  );

  checkMoves(
    `class Counting extends HashSet<String> {
       public boolean add(String x) { return next() > 0; }
       void load(List<String> all) { super.addAll(all); }
     }
     static int fill(Set<String> all) { all.add(""); return 1; }`,
    [
      ["int v = «fill(new HashSet<>())»; p(‹v›, ‹v›);", YES],
      ["int v = «fill(new Counting())»; p(‹v›, ‹v›);", "side effects"],
      ["int v = «n»; new Counting().load(list); p(‹v›);", "may change"],
    ],
  );
});

describe("the JDK", () => {
  test.each([
    ["new StringBuilder(k)", true],
    ["new StringBuilder(16)", false],
    ['new StringBuilder().append("x", 0, k)', true],
    ["String.valueOf(new char[1], 0, k)", true],
    ["String.valueOf((char[]) o)", true],
    ['"x".indexOf(0, 0, k)', true],
    ["Character.toString(k)", true],
    ["Character.toString('x')", false],
    ["java.math.BigDecimal.valueOf(k / 0.0)", true],
    ["java.math.BigDecimal.valueOf(k)", false],
    ["java.math.BigInteger.ONE.testBit(k)", true],
    ["java.time.LocalDate.EPOCH.get(java.time.temporal.ChronoField.HOUR_OF_DAY)", true],
    ["Set.of(k, n)", true],
    ['Set.of("x", "y")', false],
    ["Map.of(1, k, 1, n)", true],
    ["Map.of(1, k, 2, k)", false],
    ["List.of(k, k)", false],
    ["List.of(new String[1])", true],
    ["Collections.nCopies(k, s)", true],
    ["IntStream.range(0, 9).limit(k).count()", true],
    ["IntStream.range(0, 9).limit(2).count()", false],
    ["Arrays.stream(new int[1], 0, k).sum()", true],
    ["Stream.of(s).findFirst()", true],
    ["new TreeMap<String, String>().get(s)", true],
    ['Set.of("x").contains(s)', true],
    ['new TreeMap<String, String>().getOrDefault("x", s)', false],
    ["names.contains(s)", false],
  ])("whether `%s` can throw", (value, expected) => {
    const { model, expression } = inMethod(`p(«${value}»);`);
    expect(whyNotDrop(model, expression)?.reason.endsWith("can throw") ?? false).toBe(expected);
  });

  checkMoves("Map.Entry<String, String> entry; List<StringBuilder> parts; Random random;", [
    ["String v = «entry.getKey()»; p(‹v›); list.clear(); p(‹v›);", "`list.clear()`"],
    ['String v = «String.join("", parts)»; p(‹v›); parts.get(0).append(1); p(‹v›);', "may change"],
    ["char[] b = {1}; char v = «b[0]»; Character.toChars(k, b, 0); p(‹v›);", "may change"],
    ["Object v = «new java.math.BigInteger(9, random)»; p(‹v›, ‹v›);", "side effects"],
    ["Object v = «java.time.LocalDate.EPOCH.with(t -> { next(); return t; })»; p(‹v›, ‹v›);", "side effects"],
    ["var v = «System.out»; System.setOut(null); System.setOut(‹v›);", "may change"],
    ["System.setOut(null); int v = «n»; System.out.println(); p(‹v›);", "may change"],
    ["var v = «System.out»; it.next(); ‹v›.println();", YES],
    ["var u = java.net.URI.create(s); Object v = «u.getPath()»; it.next(); p(‹v›, ‹v›);", YES],
    ["var b = new BitSet(); int v = «b.cardinality()»; p(‹v›, ‹v›);", YES],
    ["var b = new BitSet(); int v = «b.cardinality()»; b.set(1); p(‹v›);", "may change"],
    ["var q = new java.text.ParsePosition(0); int v = «q.getIndex()»; q.setIndex(1); p(‹v›);", "may change"],
    ["Object v = «new java.io.StringWriter()»; it.next(); p(‹v›);", YES],
    ["Object v = «new java.io.StringWriter()»; p(‹v›, ‹v›);", "new object"],
    ["Object v = «new java.io.StringReader(s)»; it.next(); p(‹v›);", "can throw"],
    ["Object v = «A.class.getDeclaredFields()»; p(‹v›, ‹v›);", "new object"],
    ['String v = «"i".toUpperCase()»; Locale.setDefault(Locale.ROOT); p(‹v›);', "may change"],
    ['String v = «"i".toUpperCase()»; it.next(); p(‹v›);', YES],
  ]);

  const greatest = (key: string) =>
    `String v = «Collections.max(rows, Comparator.comparing(${key})).name»; p(‹v›); rank.v++; p(‹v›);`;
  checkMoves(
    `static final class Rank implements Comparable<Rank> {
       int v;
       public int compareTo(Rank x) { return v - x.v; }
     }
     static final class Row { Rank rank; String name; Rank rank() { return rank; } }
     List<Row> rows; Rank rank;`,
    [
      [greatest("x -> x.rank"), "changes `v`"],
      [greatest("Row::rank"), "changes `v`"],
      [greatest("x -> x.name"), YES],
    ],
  );
});

describe("a check that throws on purpose keeps its place", () => {
  test("among arguments", () => {
    const { model, nodes } = inMethod("p(«Objects.requireNonNull(s)», «s.length()»);");
    const [check, length] = nodes as Expression[];
    expectAnswer(whyNotSwap(model, check, length), "can throw");
  });

  checkMoves("static int sure(int x) throws Exception { if (x < 0) throw new Exception(); return x; }", [
    ["int v = «a[0]»; check(o); p(‹v›);", "depends on"],
    ["int v = «a[0]»; sure(k); p(‹v›);", "depends on"],
    ["int v = «a[0]»; if (Integer.parseInt(s) > 0) return; p(‹v›);", "depends on"],
    ['int v = «Integer.parseInt(s, 8)»; int w = Integer.parseInt("1", 2); p(‹v›, w);', "depends on"],
    ["Object v = «Objects.requireNonNull(s)»; int w = s.length(); p(‹v›, w);", "can throw"],
    ["int v = «sure(k) + s.length()»; int w = s.length(); p(‹v›, w);", "can throw"],
    ["int v = «Math.addExact(k, 1)»; int w = a[0]; p(‹v›, w);", "can throw"],
  ]);
});

describe("copies that cannot be told apart", () => {
  const anonymous = (members: string) =>
    `IntSupplier v = «new IntSupplier() { ${members} }»; p(run(‹v›), run(‹v›));`;
  checkMoves(
    `static int run(IntSupplier f) { return f.getAsInt(); }
     static int[] ints(int... all) { return all; }
     static A first(A... all) { return all[0]; }
     static Object keep(IntSupplier f) { return f; }`,
    [
      ["IntSupplier v = «() -> next()»; p(‹v›.getAsInt(), run(‹v›));", YES],
      ["IntSupplier v = «() -> next()»; p(keep(‹v›) == keep(‹v›));", "new object"],
      ["IntSupplier v = «() -> next()»; p(‹v›.hashCode(), ‹v›.hashCode());", "new object"],
      [
        "Runnable v = «() -> next()»; var all = new HashSet<Runnable>(); all.add(‹v›); all.remove(‹v›);",
        "new object",
      ],
      ["IntSupplier v = «new A()::next»; p(run(‹v›), run(‹v›));", "new object"],
      ["IntSupplier v = «new A()::next»; while (c) run(‹v›);", "each turn"],
      ["IntSupplier v = «other::next»; run(‹v›); other = this; run(‹v›);", "changes `other`"],
      [
        "Comparator<String> v = «Comparator.comparing(x -> x)»; list.sort(‹v›); list.sort(‹v›.reversed());",
        YES,
      ],
      ["int[] v = «ints(1, 2)»; ‹v›[0]++; p(‹v›[0]);", "new object"],
      ["A v = «first(other, this)»; ‹v›.n++; p(‹v›.n);", YES],
      [anonymous("public int getAsInt() { return 1; }"), YES],
      [anonymous("int calls; public int getAsInt() { return calls++; }"), "new object"],
      [anonymous("public int getAsInt() { return hashCode(); }"), "new object"],
      ['Object v = «new java.io.File(s, "x")»; p(‹v› + "", ‹v› + "");', YES],
      ['Object v = «new java.io.File(s, "x")»; p(‹v› == ‹v›);', "new object"],
      ['Object v = «new String("x")»; p(‹v›, ‹v›);', "new object"],
    ],
  );
});

test.each([
  ["p(«a[k]»); log(); p(‹a[ (k) ]›);", YES],
  ["p(«a[k]»); k--; p(‹a[k]›);", "changes `k`"],
  ["k = «k + 1»; p(‹k + 1›);", "changes `k`"],
  ["if (c) { p(«n + 1»); next(); } p(‹n + 1›);", "changes `n`"],
  ["while (c) { n++; if (c) p(«n + 1»); } p(‹n + 1›);", "changes `n`"],
  ["p(«k + 1», ‹k - 1›);", "does not mean the same"],
  ["p(«n + 1»); { int n = 0; p(‹n + 1›); }", "does not mean the same"],
  ["p(«list.remove(0)», ‹list.remove(0)›);", "side effects"],
  ["p(«new int[k]», ‹new int[k]›);", "new object"],
])("the same value: %s", (body, expected) => {
  const { model, expression, places } = inMethod(body);
  expectAnswer(whyNotSameValue(model, expression, places[0] as Expression), expected);
});

test.each([
  ["gcd(k, 2)", true],
  ["twice(s)", true],
  ["new Point(1, 2).x() + Math.max(k, 1)", true],
  ['"" + Color.RED + new Point(1, 2) + list', true],
  ['"" + o', false],
  ['String.format("%s", new Loud())', false],
  ['"" + List.of(new Loud())', false],
  ["new Base().get()", true],
  ["((Base) o).get()", false],
  ["((Shape) o).sides()", true],
  ["((IntSupplier) o).getAsInt()", false],
  ["list.stream().filter(x -> !x.isEmpty()).map(String::trim).collect(Collectors.joining())", true],
  ["list.stream().filter(x -> next() > 0).count()", false],
  ["((Stream<?>) o).count()", false],
  ["Color.values()", false],
  ["Color.values().length", true],
  ["Math.random()", false],
  ["System.nanoTime()", false],
  ["shared", false],
  ["switch (k) { case 1 -> { int t = 0; t++; yield t; } default -> 0; }", true],
])("can be repeated: %s", (code, expected) => {
  const { model, expression } = inMethod(`p(«${code}»);`);
  expect(!whyNotRepeat(model, expression)).toBe(expected);
});

test("only what cannot be noticed may be dropped or swapped", () => {
  const { model, nodes } = inMethod("p(«k + peek()», «next()», «s.length()», «count»);");
  const [sum, next, length, count] = nodes as Expression[];
  expect([sum, next, length].map((each) => !whyNotDrop(model, each))).toEqual([true, false, false]);
  expect([sum, length, count].map((each) => !whyNotSwap(model, each, next))).toEqual([false, false, true]);
});

test.each([
  ["p(«s»);", true],
  ["p(«s + o»);", false],
  ["p(«names»);", false],
  ["p(«boxed»);", true],
  ["p(«twice(s)»);", false],
  ["p(«list.get(0)»);", true],
  ["s.length(); p(«s»);", false],
  ["if (c) s.length(); p(«s»);", true],
  ["try { s.length(); } catch (RuntimeException e) { } p(«s»);", true],
  ["s.length(); while (c) { p(«s»); s = null; }", true],
  ["s.valueOf(1); p(«s»);", true],
  ["if (s == null || c) return; p(«s»);", false],
  ["if (s == null && c) return; p(«s»);", true],
  ["if (s != null) p(); else p(«s»);", true],
  ["s = s.isEmpty() ? null : s; p(«s»);", true],
  ['for (String t = ""; c; ) { p(«t»); t = null; }', true],
  ["for (A each = other; each != null; each = null) p(«each»);", false],
  ["if (o instanceof String t) p(«t»);", false],
])("can be null: %s", (body, expected) => {
  const { model, expression } = inMethod(body);
  expect(canBeNull(model, expression)).toBe(expected);
});

test("the order of evaluation within a statement", () => {
  const { expression, places, file } = inMethod("‹a[k] = other.gcd(n + 1, c ? 1 : «next()») + count;›");
  expect(evaluatedBefore(expression, places[0]).map((each) => file.textOf(each))).toEqual([
    "a",
    "k",
    "other",
    "n + 1",
    "c",
  ]);
  expect(whyNotEvaluatedOnce(expression, places[0])?.reason).toBe(
    "`next()` depends on the condition on line 1",
  );
});

test.each([
  ["class A { public int «get»() { return 1; } }", "never"],
  ["public class A { int «get»() { return 1; } }", "never"],
  ["public class A { public int «get»() { return 1; } }", "notInWorkspace"],
  ["class A { int «get»() { return 1; } Object o = new A() { int get() { return 2; } }; }", "possible"],
  [
    "class A { int «get»() { return 1; } } class B extends A { } class C extends B { int get() { return 2; } }",
    "possible",
  ],
  ["enum A { X { int get() { return 2; } }; int «get»() { return 1; } }", "possible"],
  ["interface A { default int «get»() { return 1; } }", "possible"],
])("overriding: %s", (code, expected) => {
  const { model, nodes } = markedCode(code);
  expect(overridingOf(model, model.symbolOf(nodes[0]) as MethodSymbol)).toBe(expected);
});

test("long chains do not exhaust the stack", () => {
  const sum = Array(5000).fill("k").join(" + ");
  const { model, expression } = inMethod(
    `p(«new StringBuilder()${".append(k)".repeat(500)}.length() + ${sum}»);`,
  );
  expect(whyNotRepeat(model, expression)).toBeUndefined();
});
