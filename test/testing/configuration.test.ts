import path from "node:path";
import { expect, test } from "vitest";
import {
  configurationNamed,
  offeredConfigurations,
  readConfigurations,
} from "../../server/src/testing/configuration/configurations.ts";
import { parseWhenClause } from "../../server/src/testing/configuration/when-clause.ts";

test.each([
  ["testItem =~ /cart/i", true],
  ["testItem =~ /Cart(Test|Spec)#adds\\(int\\)/", true],
  ["testItem =~ /shop/ && testItem =~ /Cart/", true],
  ["testItem =~ /bank/ || testItem =~ /Cart/ && testItem =~ /Order/", false],
  ["testItem =~ /Cart/ || testItem =~ /bank/ && testItem =~ /Order/", true],
  ["!(testItem =~ /Cart/)", false],
  ["testItem =~ /(?<!Slow)Test[/#]|a && b/", true],
  ["testItem == 'shop.CartTest#adds(int)' && testItem != shop.CartTest", true],
])("%s is %s", (clause, holds) => {
  expect(parseWhenClause(clause)("shop.CartTest#adds(int)")).toBe(holds);
});

test.each([
  ["testItem =~ /a/ testItem =~ /b/", "expected `&&` or `||` at column 17"],
  ["(testItem =~ /a/", "expected `)` at column 17"],
  ["testItem =~ /a", "regular expression/ at column 13"],
  ["testItem =~ /a(/", "at column 13"],
  ["testItem =~ /a/g", "at column 16"],
  ["item == 'a'", "unknown key `item`"],
  ["testItem == 'a' &&", "at column 19"],
  ["testItem", "at column 9"],
])("%s is an error that says where", (clause, message) => {
  expect(() => parseWhenClause(clause)).toThrow(message);
});

test("a configuration is offered only if its clause holds for every item", () => {
  const all = readConfigurations([{ name: "any" }, { name: "cart", when: "testItem =~ /Cart/" }], "/p");
  const offered = (...items: string[]) => offeredConfigurations(all, items).map((each) => each.name);
  expect(offered("CartTest", "CartTest$Empty")).toEqual(["any", "cart"]);
  expect(offered("CartTest", "OrderTest")).toEqual(["any"]);
  expect(() => offeredConfigurations(readConfigurations({ name: "x", when: "(" }, "/p"), ["A"])).toThrow(
    '"x": Malformed',
  );
});

test("variables are filled in, and paths are taken from the workspace folder", () => {
  const setting = {
    vmArgs: ["-Dhome=${workspaceFolder}"],
    workingDirectory: "run",
    classPaths: ["$Auto", "!lib/a.jar"],
  };
  expect(readConfigurations(setting, "/p")).toMatchObject([
    {
      vmArgs: ["-Dhome=/p"],
      workingDirectory: path.resolve("/p/run"),
      classPaths: ["$Auto", `!${path.resolve("/p/lib/a.jar")}`],
    },
  ]);
});

test("a wrong field or name is an error", () => {
  expect(() => readConfigurations({ name: "x", vmArgs: "-ea" }, "/p")).toThrow(
    "`vmArgs` must be a list of strings",
  );
  expect(() => configurationNamed(readConfigurations({ name: "x" }, "/p"), "y")).toThrow(
    "There are: default, x",
  );
});
