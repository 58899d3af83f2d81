// A class full of things with and without effects, for asking whether marked code may move.
import { expect, test } from "vitest";
import { whyNotEvaluateAtEach } from "../../server/src/model/effects/motion.ts";
import type { Expression } from "../../server/src/syntax/tree.ts";
import { markedCode } from "../support/marked-code.ts";

/** The body starts on line 1. */
export function inMethod(body: string, members: string = "") {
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

export const YES = undefined;

export function expectAnswer(obstacle: { reason: string } | undefined, expected: string | undefined) {
  if (expected === YES) expect(obstacle?.reason).toBeUndefined();
  else expect(obstacle?.reason ?? "(allowed)").toContain(expected);
}

export function checkMoves(members: string, cases: readonly (readonly [string, string | undefined])[]) {
  test.each(cases)("%s", (body, expected) => {
    const { model, expression, places } = inMethod(body, members);
    expectAnswer(whyNotEvaluateAtEach(model, expression, places), expected);
  });
}
