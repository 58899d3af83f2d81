import { expect, test } from "vitest";
import { dovetail } from "../support/cli.ts";
import { tempFolder } from "../support/temp.ts";
import { ALL_SAMPLES, listed, sampleFiles } from "./projects.ts";

const project = () =>
  tempFolder({
    ...sampleFiles(ALL_SAMPLES, "src"),
    "src/bank/loans/RateTest.java":
      "package bank.loans; class RateTest { @org.junit.jupiter.api.Test void rises() {} }",
  });

const ADDS = ["CartTest#adds()", "CartTest#adds(int)"];
const PAY = "CartTest#pay(User, List, int[])";
const EMPTY = ["CartTest$Empty#hasNoItems()", "CartTest$Empty#hasNoTotal()"];
const STORE = ["FileStoreTest#closes()", "FileStoreTest#stores(Object)", "FileStoreTest$WhenFull#rejects()"];

test.each<[string[], string[]]>([
  [["bank"], ["bank.loans.RateTest#rises()"]],
  [["!shop"], ["bank.loans.RateTest#rises()"]],
  [["FileStoreTest"], STORE],
  [["shop.CartTest#adds"], ADDS],
  [["adds"], ADDS],
  [["#adds(int)"], [ADDS[1]]],
  [["CartTest#adds()"], [ADDS[0]]],
  [["CartTest#pay(shop.CartTest.User, java.util.List<String>, int...)"], [PAY]],
  [["CartTest.Empty"], EMPTY],
  [
    ["shop.CartTest$Empty", "!hasNoItems", "adds()"],
    [ADDS[0], EMPTY[1]],
  ],
  [["StoreContract#stores"], [STORE[1]]],
  [["*Cart*#add*"], ADDS],
  [["*#pay(*User, *)"], [PAY]],
  [["/Empty#hasNo(Total|Items)$/"], EMPTY],
  [["src/shop/CartTest.java:28"], [ADDS[1]]],
  [["src/shop/CartTest.java:19"], [ADDS[0]]],
  [["src/shop/CartTest.java:63"], EMPTY],
  [["src/shop/StoreContract.java:13"], [STORE[1]]],
  [["src/shop/FileStoreTest.java"], STORE],
  [
    ["--tag", "slow"],
    ["CartTest#checksOut()", "StockTest#loads()"],
  ],
  [
    ["--tag", "Slow", "--tag", "empty"],
    [...EMPTY, "OrderTest$Paid#ships()"],
  ],
  [
    ["--tag", "db", "--tag", "!slow"],
    [PAY, ...STORE],
  ],
  [
    ["--tag", "(slow | empty) & !db", "CartTest"],
    ["CartTest#checksOut()", ...EMPTY],
  ],
  [
    ["--tag", "none()", "StockTest"],
    ["StockTest#counts(String, int)", "StockTest#reorders()"],
  ],
  [["--annotation", "CaseTag(key=level,val=redLine)"], [ADDS[0]]],
  [["--annotation", '@shop.CaseTag(key = "owner", val = none)'], [ADDS[0]]],
  [["--annotation", "ValueSource(ints={1, 3})"], [ADDS[1]]],
  [["--annotation", "Category(Glacial.class)"], ["OrderTest$Paid#ships()"]],
  [["--annotation", "!ParameterizedTest", "adds"], [ADDS[0]]],
])("%j", async (args, expected) => {
  expect((await listed(project(), ...args)).map((name) => name.replace(/^shop\./, ""))).toEqual(expected);
});

test.each([
  [["CartTset"], "No test matches `CartTset`. Nearest:\n  shop.CartTest\n"],
  [["adds", "CartTest#adds(long)"], "shop.CartTest#adds(int)"],
  [["!chekcsOut"], "Nearest:\n  shop.CartTest#checksOut()"],
  [["src/shop/CartTest.java:900"], "Nearest:\n  shop.CartTest\n"],
  [["--tag", "slwo"], "Nearest:\n  slow"],
  [["--annotation", "CaseTag(key=owner,val=redLine)"], "No test matches the annotation"],
  [["adds", "!CartTest"], "No test is left"],
])("%j matches nothing", async (args, message) => {
  expect(await dovetail(project(), "tests", "list", ...args)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  [["list", "/(/"], "Malformed selector"],
  [["list", "A#b(int"], "Malformed selector"],
  [["list", "--tag", "slow & | db"], "expected a tag at column 8"],
  [["list", "--annotation", "CaseTag(key="], "expected a value at column 13"],
  [["run", "--order", "size"], "The order is"],
  [["show"], "`list` or `run`"],
])("%j is bad usage", async (args, message) => {
  expect(await dovetail(project(), "tests", ...args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
