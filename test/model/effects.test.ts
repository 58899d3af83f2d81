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
import { checkMoves, expectAnswer, inMethod, YES } from "./effects-cases.ts";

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
