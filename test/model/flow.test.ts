import { describe, expect, test } from "vitest";
import { canAllCompleteNormally } from "../../server/src/model/flow/completion.ts";
import {
  isAssignedAfter,
  isAssignedBefore,
  isEffectivelyFinal,
  isUnassignedBefore,
} from "../../server/src/model/flow/definite-assignment.ts";
import { checkedExceptionsOf, isHandledAt } from "../../server/src/model/flow/exceptions.ts";
import { jumpsLeaving } from "../../server/src/model/flow/jumps.ts";
import { isLiveAfter, isLiveBefore, isWriteSeenByHandler } from "../../server/src/model/flow/liveness.ts";
import { flowProblemsIn } from "../../server/src/model/flow/problems.ts";
import { usesOf, variablesIn } from "../../server/src/model/flow/variables.ts";
import type { LocalSymbol } from "../../server/src/model/symbols/symbol.ts";
import { displayType } from "../../server/src/model/types/display.ts";
import type { Statement } from "../../server/src/syntax/tree.ts";
import { markedCode } from "../support/marked-code.ts";

function inMethod(body: string) {
  const code = markedCode(`import java.io.*; import java.util.*; class A {
    void m(boolean c, int k, Object o) throws Exception { ${body} }
    static final boolean DEBUG = false;
    int f() { return 1; } void p(Object... all) {} void io() throws IOException {} }`);
  return { ...code, v: () => code.variable("v") as LocalSymbol };
}

test.each([
  ["«while (true) {}»", false],
  ["«while (!DEBUG) { if (c) break; }»", true],
  ["«for (;;) { try { break; } finally { return; } }»", false],
  ["«out: for (;;) { for (;;) break out; }»", true],
  ["«do { continue; } while (c);»", true],
  ["«if (true) return;»", true],
  ["«switch (k) { case 1: return; }»", true],
  ["«switch (k) { case 1: f(); default: return; }»", false],
  ["«switch (o) { case String s -> { return; } case Object x -> throw new Error(); }»", false],
  ["«try { return; } catch (Error e) { }»", true],
])("completes normally: %s", (body, expected) => {
  const { model, nodes } = inMethod(body);
  expect(canAllCompleteNormally(model, nodes as Statement[])).toBe(expected);
});

test("the jumps that leave a range are not those that end in it, nor a lambda's", () => {
  const { file, nodes } = inMethod(`out: while (c) { «for (;;) { if (c) break; if (c) continue out; }
    Runnable r = () -> { return; }; k = switch (k) { default: yield 1; }; if (c) break; return;» }`);
  expect(jumpsLeaving(nodes).map((jump) => file.textOf(jump))).toEqual([
    "continue out;",
    "break;",
    "return;",
  ]);
});

describe("variables", () => {
  test("each use is a read, a write or both", () => {
    const { model, v } = inMethod("{ int v; v = 1; (v)++; v += v; } { int v = 0; p(v); }");
    expect(usesOf(model, v()).map((use) => use.access)).toEqual(["write", "both", "both", "read"]);
  });

  test("a range reads, writes, captures and declares", () => {
    const { model, nodes } = inMethod("int v; «v = k; int w = v; Runnable r = () -> p(o, w); k++;»");
    const { reads, writes, captures, declares } = variablesIn(model, nodes);
    const names = [reads, writes, captures, declares].map((set) => [...set].map(({ name }) => name).join());
    expect(names).toEqual(["k,v,o", "v,k", "o", "w,r"]);
  });

  test.each([
    ["int v; «if (c) v = 1;»", [true, false, false]],
    ["int v; «if (c) v = 1; else return;»", [true, false, true]],
    ["int v; if (c && (v = 1) > 0) «f();»", [false, true, true]],
    ["int v; while (c) { «v = 1;» }", [false, false, true]],
    ["int v; try { v = f(); } catch (Error e) { «f();» }", [false, false, false]],
    ["int v = 0; new Object() { void n() { «f();» } };", [false, true, true]],
    ["«int v = 0;»", [true, false, true]],
  ])("unassigned before, assigned before, assigned after: %s", (body, expected) => {
    const { model, nodes, v } = inMethod(body);
    const answers = [isUnassignedBefore, isAssignedBefore, isAssignedAfter].map((ask) =>
      ask(model, v(), nodes[0]),
    );
    expect(answers).toEqual(expected);
  });

  test.each([
    ["int v = 0;", true],
    ["int v = 0; v++;", false],
    ["int v; if (c) v = 1; else v = 2;", true],
    ["int v; if (c) v = 1; v = 2;", false],
    ["int v; while (c) v = 1;", false],
    ["int v; while (c) { v = 1; break; }", true],
    ["while (c) { int v; v = 1; }", true],
    ["int v; try { v = f(); } catch (Error e) { v = 0; }", false],
  ])("effectively final: %s", (body, expected) => {
    const { model, v } = inMethod(body);
    expect(isEffectivelyFinal(model, v())).toBe(expected);
  });
});

describe("liveness", () => {
  test.each([
    ["int v = 0; «v++;» p(v);", true],
    ["int v = 0; «v++;» v = 2; p(v);", false],
    ["int v = 0; «v++;» if (c) v = 2; p(v);", true],
    ["int v = 0; while (c) { «p(v); v++;» }", true],
    ["int v = 0; while (c) { «v = f(); p(v);» }", false],
    ["while (c) { int v = 0; p(v); «v++;» }", false],
    ["for (int v : new int[3]) { p(v); «v++;» }", false],
    ["for (int v = 0; v < 9; ) { «v++; continue;» }", true],
    ["int v = 0; while (c) { «v = 1; if (c) break;» v = 2; return; } p(v);", true],
    ["int v = 0; if (c) { «v = 1;» } else p(v);", false],
    ["int v = 0; «v = 1;» if (DEBUG) p(v);", true],
    ["int v = 0; try { «v = 1; return;» } finally { p(v); }", true],
    ["int v = 0; try { «v = 1;» f(); v = 2; } catch (Error e) { } p(v);", true],
    ["int v = 0; «v = 1;» try { v = f(); } catch (Error e) { } p(v);", true],
    ["int v = 0; «v = 1;» try { v = f(); } finally { f(); } p(v);", false],
    ["int v; «v = 1;» Runnable r = () -> p(v);", true],
    ["int v; «v = 1;» new Object() { int n = v; };", true],
    ["int v = 0; if («(v = f()) > 0 && c») p(v);", true],
  ])("after: %s", (body, expected) => {
    const { model, nodes, v } = inMethod(body);
    expect(isLiveAfter(model, v(), nodes)).toBe(expected);
  });

  test("a compact constructor stores its parameters", () => {
    const { model, nodes } = markedCode("record A(int v) { A { «v = 1;» } }");
    const [v] = variablesIn(model, nodes).writes;
    expect(isLiveAfter(model, v, nodes)).toBe(true);
  });

  test.each([
    ["int v = 0; «v = 1; p(v);» p(v);", false],
    ["int v = 0; «if (c) v = 1; p(v);»", true],
    ["int v = 0; «v += 1;»", true],
    ["int v = 0; «try { v = f(); } catch (Error e) { p(v); }»", true],
    ["int v = 0; new Object() { void n() { «p(v);» } };", true],
  ])("before: %s", (body, expected) => {
    const { model, nodes, v } = inMethod(body);
    expect(isLiveBefore(model, v(), nodes)).toBe(expected);
  });

  test.each([
    ["int v = 0; try { «v = 1; f(); v = 2;» } catch (Error e) { p(v); }", true],
    ["int v = 0; try { «v = 1; f();» } catch (Error e) { } p(v);", true],
    ["int v = 0; try { «v = 1; f();» } finally { p(v); }", true],
    ["int v = 0; try { «v = 1; throw new Error();» } catch (Error e) { p(v); }", true],
    ["int v = 0; try { «f(); v = f();» } catch (Error e) { p(v); }", false],
    ["int v = 0; try { «v = 1; f();» } catch (Error e) { v = 0; } p(v);", false],
    ["int v = 0; try { «v = 1; f();» } finally { f(); } p(v);", false],
  ])("a handler sees the write: %s", (body, expected) => {
    const { model, nodes, v } = inMethod(body);
    expect(isWriteSeenByHandler(model, v(), nodes)).toBe(expected);
  });
});

describe("checked exceptions", () => {
  test.each([
    ['«new FileReader(""); io(); Thread.sleep(1);»', "IOException InterruptedException"],
    ["«try { io(); Thread.sleep(1); } catch (IOException e) { }»", "InterruptedException"],
    ["«try { io(); } finally { return; }»", ""],
    ["«try (Reader r = null) { }»", "IOException"],
    ["«try (StringReader r = null) { }»", ""],
    ["try { io(); } catch (Exception e) { «throw e;» }", "IOException"],
    ["try { io(); } catch (Exception e) { e = null; «throw e;» }", "Exception"],
    ["«java.util.concurrent.Callable<?> job = () -> { io(); return 1; };»", ""],
    ["«new Object() { { io(); } };»", "IOException"],
    ["«Optional.of(1).orElseThrow(() -> new IOException());»", "IOException"],
  ])("%s", (body, expected) => {
    const { model, nodes } = inMethod(body);
    expect(checkedExceptionsOf(model, nodes).map(displayType).join(" ")).toBe(expected);
  });

  test("a call that is not found may throw what is not known", () => {
    const { model, nodes } = inMethod("«Missing.call();»");
    expect(checkedExceptionsOf(model, nodes).map(({ kind }) => kind)).toEqual(["unknown"]);
  });

  test.each([
    ["«f();»", true],
    ["Runnable r = () -> «f()»;", false],
    ["Runnable r = () -> { try { «f();» } catch (Exception e) { } };", true],
    ["Runnable r = () -> { try { f(); } catch (Exception e) { «f();» } };", false],
  ])("IOException is handled: %s", (body, expected) => {
    const { model, nodes } = inMethod(body);
    expect(isHandledAt(model, model.platformAt(nodes[0]).type("java.io.IOException"), nodes[0])).toBe(
      expected,
    );
  });
});

test("long chains do not exhaust the stack", () => {
  const sum = Array(5000).fill("k").join(" + ");
  const all = Array(5000).fill("c").join(" && ");
  const { model, file, nodes, v } = inMethod(
    `int v; «if (${all}) v = ${sum};» new StringBuilder()${".append(k)".repeat(500)};`,
  );
  expect(flowProblemsIn(model, file.unit.types[0])).toEqual([]);
  expect(isLiveAfter(model, v(), nodes)).toBe(false);
});
