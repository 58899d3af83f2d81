// Random methods, with javac as the judge of flow errors and the JVM as the judge of behaviour.
import fc from "fast-check";
import { expect, test } from "vitest";
import { whyNotEvaluateAtEach } from "../../server/src/model/effects/motion.ts";
import { flowProblemsIn } from "../../server/src/model/flow/problems.ts";
import type { Expression } from "../../server/src/syntax/tree.ts";
import { javac } from "../support/javac.ts";
import { markedCode } from "../support/marked-code.ts";
import { needJdk } from "../support/tools.ts";

const seed = Number(process.env.FLOW_SEED ?? 1);
const rounds = Number(process.env.FLOW_ROUNDS ?? 1);

/** Texts made by a grammar in which `$S` and the like stand for its rules. The first choice ends a branch. */
function sample(grammar: Record<string, string[]>, start: string, count: number, round: number): string[] {
  const choices = fc.sample(fc.noBias(fc.nat()), { seed: seed * 1000 + round, numRuns: count * 60 });
  let next = 0;
  const expand = (text: string, depth: number): string =>
    text.replace(/\$([A-Z])/g, (_, name: string) => {
      const rules = grammar[name];
      return expand(rules[depth > 3 ? 0 : choices[next++ % choices.length] % rules.length], depth + 1);
    });
  return Array.from({ length: count }, () => expand(start, 0));
}

const FLOW = {
  C: [
    "c",
    "c",
    "true",
    "false",
    "($V = 1) > 0",
    "$V > 0",
    "!($C)",
    "($C && $C)",
    "($C || $C)",
    "($C ? $C : $C)",
  ],
  V: ["v", "v", "w"],
  J: ["return;", "break;", "continue;", "break out;", "continue out;", "throw new Error();"],
  S: [
    "f();",
    "$V = 1;",
    "$V = 1;",
    "p($V);",
    "if (c) $J",
    "{ $S $J }",
    "{ $S $S }",
    "if ($C) { $S }",
    "if ($C) { $S } else { $S }",
    "while ($C) { $S }",
    "do { $S } while ($C);",
    "for (; $C; f()) { $S }",
    "switch (k) { case 1: $S case 2: $S }",
    "switch (k) { case 1 -> { $S } default -> { $S } }",
    "try { $S } catch (Error | RuntimeException _) { $S }",
    "try { $S } finally { $S }",
  ],
};

test("flow errors are found in just the methods in which javac finds them", async () => {
  needJdk();
  for (let round = 0; round < rounds; round++) {
    const bodies = sample(FLOW, "int v; final int w; out: do { $S $S } while (c); $S", 40, round)
      .map((body) =>
        body.replace(/(while \(c\); .*)/, (rest) => rest.replace(/(break|continue)( out)?;/g, "return;")),
      )
      .map((body, line) => `void m${line}(boolean c, int k) { ${body} }`);
    let names = 0;
    const text = `class A { ${bodies.join("\n")} void f() {} void p(int n) {} }`.replaceAll(
      "_",
      () => `e${names++}`,
    );
    const { model, file } = markedCode(text);
    const { errors } = await javac({ "A.java": text });
    const rejected = new Set(errors.map((error) => Number(error.split(":")[1]) - 1));
    const found = new Set(
      flowProblemsIn(model, file.unit.types[0]).map(({ node }) => file.lineOf(node.start)),
    );
    expect(bodies.filter((_, line) => rejected.has(line) !== found.has(line))).toEqual([]);
  }
});

const MOTION = {
  E: [
    "k",
    "n",
    "a[0]",
    "b[0]",
    "next()",
    "peek()",
    "log()",
    "k++",
    "list.size()",
    "own.size()",
    "text.length()",
    "box.n",
    "checked(k)",
    "($E + $E)",
    "(c ? $E : $E)",
  ],
  U: ["$E", "‹v›", "‹v›", "($U + $U)", "(c ? $U : $U)", "(n = $U)", "(k += $U)"],
  S: [
    "p($U);",
    "p($U);",
    "n++;",
    "k = $U;",
    "a[0] += $U;",
    "b[0] = $U;",
    "list.add($U);",
    "own.add($U);",
    "text.append($U);",
    "box.n = $U;",
    "if (c) return;",
    "if (c) { $S } else { $S }",
    "switch (k) { case 1: $S default: $S }",
    "for (int i# = 0; i# < 2; i#++) { $S }",
    "try { $S } catch (RuntimeException e#) { p(k); }",
  ],
};

/** Runs each method from several states, and prints all that can be seen of it on one line. */
function program(bodies: readonly string[]): string {
  const locals = "List<Integer> own = new ArrayList<>(); int[] b = a;";
  const methods = bodies.map(
    (body, index) => `void m${index}(boolean c, int k, int[] a) { ${locals} ${body} }`,
  );
  const runs = bodies.map((_, index) => `run(A::m${index});`);
  return `import java.util.*; class A {
    interface Case { void run(A on, boolean c, int k, int[] a); }
    int n = 1; final A box = this; final List<Integer> list = new ArrayList<>(); final StringBuilder text = new StringBuilder();
    int next() { return ++n; } int peek() { return n; } int log() { p(-1); return 2; }
    static int checked(int k) { if (k == 0) throw new IllegalStateException(); return k; }
    static void p(int value) { System.out.print(value + " "); }
    static void run(Case method) {
      for (int state = 0; state < 8; state++) {
        A on = new A(); int[] a = new int[state / 4];
        try { method.run(on, state % 2 == 0, state / 2 % 2, a); } catch (RuntimeException e) { System.out.print(e.getClass()); }
        System.out.print(on.n + "" + on.list + on.text + Arrays.toString(a) + "|");
      }
      System.out.println();
    }
    public static void main(String[] args) { ${runs.join(" ")} }
    ${methods.join("\n")} }`;
}

test("an expression that may be evaluated at each use gives the same output there", async () => {
  needJdk();
  for (let round = 0; round < rounds; round++) {
    let names = 0;
    const bodies = sample(MOTION, "int v = «$E»; $S $S", 300, round).map((body) =>
      body.replace(/i# = 0; i# < 2; i#|e#/g, (text) => text.replaceAll("#", String(names++))),
    );
    const { model, file, nodes, places } = markedCode(program(bodies));
    const allowed = bodies.filter((_, index) => {
      const uses = places.filter((use) => file.lineOf(use.start) === file.lineOf(nodes[index].start));
      return !whyNotEvaluateAtEach(model, nodes[index] as Expression, uses);
    });
    const inline = (body: string) =>
      body.replace(/^.*»;/, "").replaceAll("‹v›", `(${/«(.*)»/.exec(body)![1]})`);
    const run = async (variants: string[]) =>
      (await javac({ "A.java": program(variants) }, { run: true })).output!.split("\n");
    const before = await run(allowed.map((body) => body.replace(/[«»‹›]/g, "")));
    const after = await run(allowed.map(inline));
    expect(allowed.length).toBeGreaterThan(50);
    expect(allowed.filter((_, index) => before[index] !== after[index])).toEqual([]);
  }
});
