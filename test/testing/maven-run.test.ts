import { expect, test } from "vitest";
import { writeFiles } from "../support/temp.ts";
import { ALL_SAMPLES, listed, mavenProject, run } from "./projects.ts";

test("Maven runs exactly the selection in each module, and then only what failed", async () => {
  const folder = mavenProject(ALL_SAMPLES);
  const selectors = [
    "adds(int)",
    "prices",
    "hasNoTotal",
    "rejects",
    "parses",
    "testTax",
    "RatesTest",
    "OrderTest",
    "counts",
    "ShelfTest",
  ];
  const first = await run(folder, ...selectors);
  expect(first).toMatchObject({ code: 1, problems: [], notes: [], counts: { skipped: 1, notRun: 0 } });
  expect([...new Set(first.results.map((result) => result.test))].sort()).toEqual(
    await listed(folder, ...selectors),
  );
  expect(first.lines).toHaveLength(20);
  expect(first.lines.filter((line) => line.startsWith("failed"))).toEqual([
    "failed shop.CartTest#adds(int) > 2: parse(2) [数] @CartTest.java:28",
    "failed shop.CartTest#prices() > dear (€) @CartTest.java:48",
    "failed shop.ParserTest#parses() > parses[1: parse((б))] @ParserTest.java:20",
    "failed shop.RatesTest#suite() > rate [円] @RatesTest.java:21",
    "failed shop.StockTest#counts(String, int) > counts(螺栓, -1) @StockTest.java:16",
  ]);

  const again = await run(folder, "--failed", "ParserTest");
  expect(again.lines).toEqual([
    "failed shop.ParserTest#parses() > parses[1: parse((б))] @ParserTest.java:20",
  ]);
});

test("the report of an earlier run does not make a compile error or a crash a pass", async () => {
  const source = (body: string) => ({
    "junit4/src/test/java/QuitTest.java": `public class QuitTest {\n@org.junit.Test public void quits() { ${body} } }`,
  });
  const folder = mavenProject(
    ["junit4"],
    source('org.junit.Assert.assertEquals("a b", System.getProperty("mode"));'),
  );
  const configuration = `java.test.config=${JSON.stringify({ vmArgs: ["-Dmode=a b"] })}`;
  expect(await run(folder, "quits", "--set", configuration)).toMatchObject({
    code: 0,
    lines: ["passed QuitTest#quits()"],
  });

  writeFiles(folder, source("missing();"));
  expect(await run(folder, "quits")).toMatchObject({
    code: 1,
    lines: ["notRun QuitTest#quits()"],
    problems: [
      { message: expect.stringContaining("Compile error"), location: { range: { start: { line: 1 } } } },
    ],
  });

  writeFiles(folder, source("Runtime.getRuntime().halt(0);"));
  const crashed = await run(folder, "quits");
  expect(crashed).toMatchObject({ code: 1, lines: ["notRun QuitTest#quits()"] });
  expect(crashed.problems[0].message).toContain("gave no result");
});
