import { expect, test } from "vitest";
import { flowProblemsIn } from "../../server/src/model/flow/problems.ts";
import { javac } from "../support/javac.ts";
import { markedCode } from "../support/marked-code.ts";
import { needJdk } from "../support/tools.ts";

const method = (body: string) => `void m(boolean c, int k) { ${body} }`;

/** The members of a class, and the kinds of its problems. javac has to agree on whether there are any. */
const CASES: [members: string, kinds: string][] = [
  [method("return; ;"), "unreachable"],
  [method("while (true) { } f();"), "unreachable"],
  [method("final boolean no = false; while (no) f();"), "unreachable"],
  [method("if (false) f();"), ""],
  [method("switch (k) { case 1: break; f(); }"), "unreachable"],
  [method("break;"), "strayJump"],
  [method("while (c) { Runnable r = () -> { continue; }; }"), "strayJump"],
  [method("k = switch (k) { case 1 -> 1; default -> { return; } };"), "strayJump"],
  [method("k = switch (k) { case 1 -> 1; default -> { f(); } };"), "missingReturn"],
  [method("IntSupplier s = () -> { if (c) return 1; };"), "missingReturn"],
  ["int m(boolean c) { if (c) return 1; }", "missingReturn"],
  ["int m(Thread.State s) { switch (s) { case NEW: return 1; } }", "missingReturn"],
  ["int m() { for (;;) { } }", ""],
  ["static { throw new Error(); }", "mustComplete"],

  [method("int v; if (c) v = 1; p(v);"), "unassigned"],
  [method("int v = v + 1;"), "unassigned"],
  [method("int v; v++;"), "unassigned"],
  [method("int v; if (c || (v = 1) > 0) p(v);"), "unassigned"],
  [method("int v; if (!(c && (v = 1) > 0)) return; p(v);"), ""],
  [method("int v; if (c ? (v = 1) > 0 : false) p(v);"), ""],
  [method("int v; if (switch (k) { case 1 -> (v = 1) > 0; default -> false; }) p(v);"), ""],
  [method("int v; if (false) p(v);"), ""],
  [method("int v; while (true) { v = 1; if (c) break; } p(v);"), ""],
  [method("int v; for (int x : new int[1]) v = x; p(v);"), "unassigned"],
  [method("int v; switch (k) { case 1 -> v = 1; case 2 -> v = 2; } p(v);"), "unassigned"],
  [method("int v; switch (k) { case 1 -> v = 1; default -> v = 2; } p(v);"), ""],
  [method("switch (k) { case 1: int v = 1; case 2: p(v); }"), "unassigned"],
  [method("switch (k) { case 1: final int v; break; case 2: v = 1; p(v); }"), ""],
  [method("int v; try { v = f(); } catch (Error e) { } p(v);"), "unassigned"],
  [method("int v; out: try { break out; } finally { v = 1; } p(v);"), ""],
  [method("int v; assert (v = 1) > 0; p(v);"), "unassigned"],
  [method("int v; Runnable r = () -> p(v);"), "unassigned"],
  [method("int v; class L { int n() { return v; } }"), "unassigned"],

  [method("final int v = 1; v = 2;"), "finalAssigned"],
  [method("final int v; while (c) v = 1;"), "finalAssigned"],
  [method("final int v; if (c) v = 1; else v = 2;"), ""],
  [method("final int v; try { v = f(); } catch (Error e) { v = 0; }"), "finalAssigned"],
  [method("final int v; Runnable r = () -> { v = 1; };"), "finalAssigned"],
  [method('try (StringReader r = new StringReader("")) { r = null; }'), "finalAssigned"],
  [method("try { } catch (Error | RuntimeException e) { e = null; }"), "finalAssigned"],
  [method("new int[0].length++;"), "finalAssigned"],
  [method("k++; Runnable r = () -> p(k);"), "notEffectivelyFinal"],
  [method("new Object() { void n() { k = 1; } };"), "notEffectivelyFinal"],
  [method("StringReader r = null; r = null; try (r) { }"), "notEffectivelyFinal"],
  [method("Runnable r = () -> { int v = 0; v++; p(v, k); };"), ""],

  ["final int n;", "unassigned"],
  ["static final int N; A() { }", "unassigned"],
  ["static final int N; static { N = 1; } static int twice = N * 2;", ""],
  ["final int n; A(boolean c) { if (c) return; n = 1; }", "unassigned"],
  ["final int n; A() { p(this.n); n = 1; }", "unassigned"],
  ["final int n; { n = 1; } A() { n = 2; }", "finalAssigned"],
  ["final int n; A() { this(1); p(n); } A(int k) { this.n = k; }", ""],
  ["final int n; A() { this(1); n = 2; } A(int k) { n = k; }", "finalAssigned"],
  ["final int n; A() { n = 1; } void m() { n = 2; }", "finalAssigned"],
  ["final int n; A(A other) { n = 1; other.n = 2; }", "finalAssigned"],
  ["final int n; Runnable r = () -> p(n); A() { n = 1; }", "unassigned"],
  ["final int n; Object o = new Object() { int get() { return n; } }; A() { n = 1; }", ""],
  ["record R(int n) { R { n = 1; } }", ""],
  ["record R(int n) { R { this.n = n; } }", "finalAssigned"],
  ["record R(int n) { R(int n) { } }", "unassigned"],

  [method("io();"), "unreportedException"],
  [method("new int[1].clone();"), ""],
  [method("try { io(); } catch (FileNotFoundException e) { }"), "unreportedException"],
  [method("try (Reader r = null) { }"), "unreportedException"],
  [method("try { f(); } catch (Exception e) { throw e; }"), ""],
  [method("try { Runnable r = () -> io(); } catch (Exception e) { }"), "unreportedException"],
  [method("try { f(); } catch (IOException e) { }"), "neverThrown"],
  [method("try { io(); } catch (Exception e) { } catch (IOException e) { }"), "alreadyCaught"],
  [method("try { new Object() { { io(); } }; } catch (IOException e) { }"), ""],
  ["{ io(); } A() throws IOException { }", ""],
  ["{ io(); } A() throws IOException { } A(int k) { }", "unreportedException"],
  ['static Reader r = new FileReader("");', "unreportedException"],
  ["class B { B() throws IOException { } } class C extends B { C() { } }", "unreportedException"],
  ["class B { B() throws IOException { } } class C extends B { }", "unreportedException"],
];

function source(members: string) {
  return `import java.io.*; import java.util.function.*; class A { ${members}
    static int f() { return 1; } static void p(Object... all) {} static void io() throws IOException {} }`;
}

function problemsOf(members: string) {
  const { model, file } = markedCode(source(members));
  return flowProblemsIn(model, file.unit.types[0]);
}

test.each(CASES)("%s: %s", (members, kinds) => {
  expect(
    problemsOf(members)
      .map(({ kind }) => kind)
      .join(" "),
  ).toBe(kinds);
});

test("javac rejects just the cases that have a problem", async () => {
  needJdk();
  for (const [members, kinds] of CASES) {
    const { errors } = await javac({ "A.java": source(members) });
    expect(errors.length > 0, `${members}\n${errors.join("\n")}`).toBe(kinds !== "");
  }
});

test.each([
  method("try { Missing.call(); } catch (IOException e) { }"),
  method("try { io(); } catch (Missing e) { }"),
  method("Missing.call(() -> io());"),
  "void m() throws Missing { io(); }",
])("what is unknown is no problem: %s", (members) => {
  expect(problemsOf(members)).toEqual([]);
});
