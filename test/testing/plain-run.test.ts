import path from "node:path";
import { expect, test } from "vitest";
import { dovetail } from "../support/cli.ts";
import { writeFiles } from "../support/temp.ts";
import { ALL_SAMPLES, listed, plainProject, run } from "./projects.ts";

const jupiter = (name: string, body: string) => ({
  [`src/${name}.java`]: `import org.junit.jupiter.api.*; import static org.junit.jupiter.api.Assertions.*;\nclass ${name} {\n${body}\n}`,
});

const FAILURES = [
  "failed shop.CartTest#adds(int) > 2: parse(2) [数] @CartTest.java:28",
  "failed shop.CartTest#prices() > dear (€) @CartTest.java:48",
  "failed shop.ParserTest#parses() > parses[1: parse((б))] @ParserTest.java:20",
  "failed shop.RatesTest#suite() > rate [円] @RatesTest.java:21",
  "failed shop.StockTest#counts(String, int) > counts(螺栓, -1) @StockTest.java:16",
];

test("every framework gives one result for each case, and --failed runs the failed ones alone", async () => {
  const folder = plainProject(ALL_SAMPLES);
  const all = await run(folder);
  expect(all).toMatchObject({
    code: 1,
    problems: [],
    notes: [],
    counts: { failed: 5, skipped: 2, notRun: 0 },
  });
  expect(all.lines.filter((line) => line.startsWith("failed"))).toEqual(FAILURES);
  expect([...new Set(all.results.map((result) => result.test))].sort()).toEqual(await listed(folder));

  // A suite cannot be told which of its cases to run.
  expect((await run(folder, "--failed")).lines).toEqual([
    ...FAILURES,
    "passed shop.RatesTest#suite() > rate (EUR)",
  ]);
});

test("exactly the selection runs", async () => {
  const selectors = ["adds()", "pay", "hasNoTotal", "rejects", "parsesAgain", "testTax", "ships", "reorders"];
  const { code, lines, notes } = await run(plainProject(ALL_SAMPLES), ...selectors);
  expect(lines).toEqual([
    "passed shop.CartTest#adds()",
    "passed shop.CartTest#pay(User, List, int[]) > [1] user=shop.CartTest$User, notes=[], coins=[]",
    "passed shop.CartTest$Empty#hasNoTotal()",
    "passed shop.FileStoreTest$WhenFull#rejects()",
    "passed shop.LegacyTest#testTax()",
    "passed shop.OrderTest$Paid#ships()",
    "passed shop.ParserTest#parsesAgain() > parsesAgain[0: parse(a[0])]",
    "passed shop.ParserTest#parsesAgain() > parsesAgain[1: parse((б))]",
    "passed shop.ParserTest#parsesAgain() > parsesAgain[2: parse(x, y+z)]",
    "passed shop.StockTest#loads()",
    "passed shop.StockTest#reorders()",
  ]);
  expect({ code, notes }).toEqual({ code: 0, notes: [expect.stringContaining("depend on")] });
});

test("of 30,000 invocations, the 12 that fail are all that is shown", async () => {
  const folder = plainProject(
    [],
    jupiter(
      "ManyTest",
      `@TestFactory java.util.stream.Stream<DynamicTest> all() {
    return java.util.stream.IntStream.range(0, 30000).mapToObj(i -> DynamicTest.dynamicTest("case " + i, () -> assertTrue(i % 2500 != 7))); }`,
    ),
  );
  const { code, stdout } = await dovetail(folder, "tests", "run");
  const lines = stdout.trimEnd().split("\n");
  expect(code).toBe(1);
  expect(lines).toHaveLength(12 * 3 + 1);
  expect(stdout).toContain(
    `FAILED  ManyTest#all() > case 2507\n    ${path.join("src", "ManyTest.java")}:4\n`,
  );
  expect(lines.at(-1)).toBe("29988 passed, 12 failed");
});

test("a compile error and a JVM that quits are failures", async () => {
  const folder = plainProject([], jupiter("QuitTest", "@Test void quits() { missing(); }"));
  const broken = await dovetail(folder, "tests", "run");
  expect(broken).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/QuitTest.java:3: Compile error: cannot find symbol\nThe run failed/),
  });

  writeFiles(folder, jupiter("QuitTest", "@Test void quits() { System.exit(0); }"));
  const quit = await run(folder, "--failed");
  expect(quit).toMatchObject({ code: 1, lines: ["notRun QuitTest#quits()"] });
  expect(quit.problems[0].message).toContain("exited with code 0 and gave no result");
});

test("a configuration sets up the JVM and filters by tag, and the order is as asked", async () => {
  const configurations = [
    { name: "other", when: "testItem =~ /Other/", vmArgs: ["-Dmode=wrong"] },
    {
      when: "testItem == 'SetUpTest'",
      vmArgs: ["-Dmode=a b;$c"],
      env: { A: "1" },
      envFile: "test.env",
      workingDirectory: "data",
      filters: { tags: ["!slow"] },
    },
  ];
  const folder = plainProject([], {
    ".vscode/settings.json": `// ours\n${JSON.stringify({ "java.test.config": configurations })}`,
    "test.env": "A=0\nB=2\n",
    "data/here": "",
    ...jupiter(
      "SetUpTest",
      `static String seen = "";
      @Test void zebra() { assertEquals("ant mole ", seen); }
      @Test void ant() { seen += "ant "; assertEquals("a b;$c12", System.getProperty("mode") + System.getenv("A") + System.getenv("B")); }
      @Test void mole() { seen += "mole "; assertTrue(new java.io.File("here").exists()); }
      @Test @Tag("slow") void slow() { fail(); }`,
    ),
  });
  expect(await run(folder, "--order", "name")).toMatchObject({ code: 0, counts: { passed: 3 } });
});

test("a seed gives the same order again, and it is not the order of the names", async () => {
  const names = "abcdefgh".split("");
  const folder = plainProject(
    [],
    jupiter(
      "SeedTest",
      names.map((name) => `@Test void ${name}() { System.out.println("ran ${name}"); }`).join("\n"),
    ),
  );
  const order = async () =>
    (await dovetail(folder, "tests", "run", "--verbose", "--order", "random:7")).stderr.match(
      /(?<=^ran )./gm,
    );
  const first = await order();
  expect(first?.toSorted()).toEqual(names);
  expect(first).not.toEqual(names);
  expect(await order()).toEqual(first);
});
