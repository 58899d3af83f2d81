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
function inMethod(body: string) {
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
