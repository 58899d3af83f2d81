import { expect, test } from "vitest";
import { missing, needJdk } from "../support/tools.ts";
import { jdkSources, measureAccuracy } from "./accuracy.ts";

test("inference is right on a sample of the JDK in every house style", () => {
  needJdk();
  const zip = jdkSources() ?? missing("the JDK's src.zip (Debian: openjdk-17-source)");
  const { files, scores } = measureAccuracy(zip, 150, 1);
  expect(files).toBeGreaterThan(100);
  for (const { style, misses } of scores) {
    expect(misses.length, `${style}: ${misses.join("\n")}`).toBeLessThan(files * 0.03);
  }
});
