// A project's wrapper, played by a script that records its arguments and prints what it is told to.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { isolatedProject, pom, run, sampleFiles } from "./projects.ts";

const SOURCES = sampleFiles(["junit4"], "src/test/java");
const wrapper = (rest: string) => `printf '%s\\n' "$@" > arguments\n${rest}\n`;
const argumentsIn = (folder: string) => fs.readFileSync(path.join(folder, "arguments"), "utf8").split("\n");

describe.skipIf(process.platform === "win32")("a wrapper", () => {
  test("comes before Maven, gets a list of arguments, and must leave reports", async () => {
    const folder = isolatedProject({ ...SOURCES, "pom.xml": pom("shop", ""), mvnw: wrapper("exit 0") });
    const outcome = await run(folder, "ships", "--order", "random:7", "--build-arg=-Dx=$HOME; a");
    expect(argumentsIn(folder)).toEqual(
      expect.arrayContaining([
        "-Dtest=shop.OrderTest$Paid#ships",
        "-Dsurefire.runOrder.random.seed=7",
        "-Dx=$HOME; a",
      ]),
    );
    expect(outcome).toMatchObject({ code: 1, lines: ["notRun shop.OrderTest$Paid#ships()"] });
  });

  test("may leave a test out of a class that ran, but not a whole class", async () => {
    const report = '<testsuite name="shop.LegacyTest"><testcase name="testTax"/></testsuite>';
    const mvnw = wrapper(`mkdir -p target/reports; echo '${report}' > target/reports/TEST-a.xml`);
    const folder = isolatedProject({ ...SOURCES, "pom.xml": pom("shop", ""), mvnw });
    expect((await run(folder, "LegacyTest", "ships")).lines).toEqual([
      "notRun shop.OrderTest$Paid#ships()",
      "passed shop.LegacyTest#testTax()",
      "skipped shop.LegacyTest#testTotal()",
    ]);
  });

  test("comes before Gradle, and a failed build is no pass even if every result is", async () => {
    const result = {
      className: "shop.LegacyTest",
      name: "testTax",
      result: "SUCCESS",
      durationMs: 1,
      trace: "",
    };
    const gradlew = wrapper(`echo '##dovetail ${JSON.stringify(result)}'; echo 'The executor died'; exit 1`);
    const folder = isolatedProject({ ...SOURCES, "build.gradle": "apply plugin: 'java'", gradlew });
    expect(await run(folder, "testTax")).toMatchObject({
      code: 1,
      lines: ["passed shop.LegacyTest#testTax()"],
      problems: [{ message: expect.stringContaining("The executor died") }],
    });
    expect(argumentsIn(folder)).toContain("--init-script");
  });
});
