// Reports in the spelling of runners that the other tests do not start, and reports that are damaged.
import path from "node:path";
import { expect, test } from "vitest";
import { Workspace } from "../../server/src/project/workspace.ts";
import { discoverTests } from "../../server/src/testing/discovery/discover.ts";
import { Attributor } from "../../server/src/testing/reports/attribution.ts";
import { readJUnitXml } from "../../server/src/testing/reports/junit-xml.ts";
import { SurefireReports } from "../../server/src/testing/reports/surefire-reports.ts";
import { tempFolder, writeFiles } from "../support/temp.ts";
import { sampleFiles } from "./projects.ts";

const suite = (cases: string) => `<testsuite name="A">${cases}</testsuite>`;

test("a flaky pass, a control character and a very long message", async () => {
  const long = "x".repeat(200_000);
  const folder = tempFolder({
    "r.xml": suite(`<testcase name="a" time="1,001.5"><flakyFailure message="once"/></testcase>
      <testcase name="b"><error message="${long}&#0;">trace</error><system-out>${long}</system-out></testcase>`),
  });
  expect(await readJUnitXml(path.join(folder, "r.xml"))).toMatchObject([
    { className: "A", name: "a", status: "passed", durationMs: 1_001_500 },
    { name: "b", status: "errored", trace: "trace" },
  ]);
});

test("an old report is not read, and a half-written one only when it is whole", async () => {
  const [old, fresh, cut] = ["Old", "New", "Cut"].map((name) => `target/surefire-reports/TEST-${name}.xml`);
  const folder = tempFolder({ [old]: suite('<testcase name="old"/>') });
  const reports = new SurefireReports([folder], false);
  const half = '<testsuite name="A"><testcase name="new"/>';
  writeFiles(folder, { [fresh]: half, [cut]: half });
  expect(await reports.readNew(false)).toEqual([]);
  writeFiles(folder, { [fresh]: `${half}</testsuite>` });
  expect(await reports.readNew(true)).toMatchObject([{ name: "new" }]);
  expect(reports.unreadable).toEqual([path.join(folder, cut)]);
});

test.each([
  ["shop.CartTest", "adds(int)[2]", "shop.CartTest#adds(int)", "adds(int)[2]"],
  ["shop.CartTest", "adds()", "shop.CartTest#adds()", undefined],
  ["A cart", "adds an item", "shop.CartTest#adds()", undefined],
  ["shop.CartTest", "prices()[1][2]", "shop.CartTest#prices()", "prices()[1][2]"],
  ["SumTest", "sums(1, (2)) [0]", "SumTest#sums(int, String)", "sums(1, (2)) [0]"],
  ["SumTest", "[0] 1, (2) (sums)", "SumTest#sums(int, String)", "[0] 1, (2) (sums)"],
  ["SumTest", "initializationError", undefined, "initializationError"],
])("%s reports %s", (className, name, fullName, invocation) => {
  const sum = "public class SumTest { @org.junit.Test public void sums(int a, String b) {} }";
  const folder = tempFolder({ ...sampleFiles(["jupiter"], "src"), "src/SumTest.java": sum });
  const all = discoverTests(new Workspace({ folders: [folder] }));
  const found = new Attributor(all, all).attribute({ className, name, status: "passed" });
  expect([found.test?.fullName, found.invocation]).toEqual([fullName, invocation]);
});
