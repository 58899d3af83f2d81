import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { dovetail } from "../support/cli.ts";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { ALL_SAMPLES, frameworkJars, listed, plainProject, pom, sampleFiles } from "./projects.ts";

test("the list is what the frameworks discover, with their jars and without", async () => {
  const { java, javac } = needJdk();
  const folder = plainProject(ALL_SAMPLES);
  const classes = tempFolder({});
  const classpath = [classes, ...frameworkJars()].join(path.delimiter);
  const sources = [
    ...Object.keys(sampleFiles(ALL_SAMPLES, "src")),
    path.join(import.meta.dirname, "Discover.java"),
  ];
  execFileSync(javac, ["-encoding", "UTF-8", "-d", classes, "-cp", classpath, ...sources], {
    cwd: folder,
    stdio: "pipe",
  });
  const discovered = execFileSync(java, ["-cp", classpath, "Discover", classes], { stdio: "pipe" })
    .toString()
    .trim()
    .split("\n");

  // What a suite() holds is known only when it runs; the Platform finds no method for its cases.
  const expected = [...discovered, "shop.RatesTest#suite()"].sort();
  expect(expected.length).toBeGreaterThan(20);
  expect(await listed(folder)).toEqual(expected);
  expect(await listed(tempFolder(sampleFiles(ALL_SAMPLES, "src")))).toEqual(expected);
});

test("JSON tells the framework, the display name, the tags and the place", async () => {
  const folder = tempFolder(sampleFiles(ALL_SAMPLES, "src"));
  const { stdout } = await dovetail(
    folder,
    "tests",
    "list",
    "--json",
    "CartTest#adds()",
    "rejects",
    "ships",
    "testTax",
  );
  expect(JSON.parse(stdout)).toMatchObject([
    { id: "shop.CartTest#adds()", framework: "junit5", displayName: "adds an item", line: 23 },
    {
      id: "shop.FileStoreTest$WhenFull#rejects()",
      tags: ["db"],
      file: path.join(folder, "src/shop/StoreContract.java"),
    },
    { id: "shop.LegacyTest#testTax()", framework: "junit3" },
    {
      id: "shop.OrderTest$Paid#ships()",
      tags: ["Glacial", "shop.OrderTest.Glacial", "Slow", "shop.OrderTest.Slow"],
    },
  ]);
});

test("JUnitParams, missing parameter types, and a nested class that extends its outer one", async () => {
  const folder = tempFolder({
    "SumTest.java": `import org.junit.*; import junitparams.*; import org.acme.Order;
      @org.junit.runner.RunWith(JUnitParamsRunner.class) public class SumTest {
        @Test @Parameters("1") public void sums(int a, Order.Line line, java.util.List<Order> all, Order... rest) {} }`,
    "TreeTest.java": `import org.junit.jupiter.api.*;
      class TreeTest { @Test void grows() {} @Nested class Again extends TreeTest {} }`,
    "Own.java": "class Own { @interface Test {} @Test void isNone() {} }",
  });
  expect(await listed(folder)).toEqual([
    "SumTest#sums(int, Line, List, Order[])",
    "TreeTest#grows()",
    "TreeTest$Again#grows()",
  ]);
  expect(await listed(folder, "sums(int, org.acme.Order.Line, List<Order>, Order...)")).toHaveLength(1);
});

test("a build's main code holds no tests, but may hold their superclass", async () => {
  const folder = tempFolder({
    "pom.xml": pom("shop", ""),
    "src/main/java/Kit.java": "public class Kit { @org.junit.Test public void works() {} }",
    "src/test/java/KitTest.java": "public class KitTest extends Kit {}",
  });
  expect(await listed(folder)).toEqual(["KitTest#works()"]);
});
