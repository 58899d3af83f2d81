// What every editor is put through: one project, the steps that a user takes in it, and what must come of them.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { javac } from "../support/javac.ts";
import { needJdk } from "../support/tools.ts";

export type Texts = Readonly<Record<string, string>>;

export interface Step {
  readonly file: string;
  /** The text to select. A rename puts the cursor at its start. */
  readonly select: string;
  /** The start of the title of the action to take. */
  readonly action?: string;
  /** Part of the choice to make when asked. */
  readonly answer?: string;
  readonly newName?: string;
  /** What files hold afterwards. */
  readonly expected: Readonly<Record<string, RegExp>>;
}

const source = (name: string) => `src/shop/${name}.java`;
const unit = (name: string, ...lines: string[]) => ({
  [source(name)]: ["package shop;", "", ...lines, ""].join("\n"),
});

/** A space in its name, so that each editor's spelling of URIs is put to the test. */
export const PROJECT_NAME = "my shop";

export const PROJECT: Texts = {
  ".git/HEAD": "",
  ...unit("Tax", "class Tax {", "  double of(double net) {", "    return Math.abs(net) + 1;", "  }", "}"),
  ...unit("Item", "class Item {", "\tprivate int stock;", "", "\tvoid sell() {", "\t\tstock--;", "\t}", "}"),
  ...unit("Account", "class Account {", "  Account(int id) {}", "", "  Account(String iban) {}", "}"),
  ...unit("Savings", "class Savings extends Account {", "  private double rate;", "}"),
  ...unit("Cart", "class Cart {", "  int total() {", "    return 0;", "  }", "}"),
  ...unit("Till", "class Till {", "\tString due(Cart cart) {", '\t\treturn "😀" + cart.total();', "\t}", "}"),
  ...unit(
    "Mood",
    "class Mood {",
    "  String of(String name) {",
    '    return "😀😀".concat(name.trim()).concat("é");',
    "  }",
    "}",
  ),
  ...unit(
    "Order",
    "class Order {",
    "  Line first;",
    "",
    "  static class Line {",
    "    int count;",
    "  }",
    "}",
  ),
};

export const STEPS = {
  "an extract": {
    file: source("Tax"),
    select: "Math.abs(net)",
    action: "Extract variable",
    expected: { [source("Tax")]: /\{\n {4}double (\w+) = Math\.abs\(net\);\n {4}return \1 \+ 1;\n/ },
  },
  "a generator": {
    file: source("Item"),
    select: "int stock",
    action: "Generate getter for",
    expected: { [source("Item")]: /\n\t(public )?int getStock\(\) \{\n\t\treturn stock;\n\t\}\n/ },
  },
  "a question answered": {
    file: source("Savings"),
    select: "double rate",
    action: "Generate constructor for",
    answer: "String",
    expected: {
      [source("Savings")]:
        /Savings\(String iban, double rate\) \{\n {4}super\(iban\);\n {4}this\.rate = rate;\n/,
    },
  },
  "a rename across files": {
    file: source("Cart"),
    select: "total",
    newName: "sum",
    expected: {
      [source("Cart")]: /\n {2}int sum\(\) \{\n/,
      [source("Till")]: /\n\t\treturn "😀" \+ cart\.sum\(\);\n/,
    },
  },
  "a line with an emoji": {
    file: source("Mood"),
    select: "name.trim()",
    action: "Extract variable",
    expected: {
      [source("Mood")]:
        /\n {4}String (\w+) = name\.trim\(\);\n {4}return "😀😀"\.concat\(\1\)\.concat\("é"\);\n/,
    },
  },
  "a move to a new file": {
    file: source("Order"),
    select: "Line {",
    action: "Move 'Line' to a new file",
    expected: {
      [source("Order")]: /^package shop;\n\nclass Order \{\n {2}Line first;\n\}\n$/,
      [source("Line")]: /^package shop;\n\nclass Line \{\n {2}int count;\n\}\n$/,
    },
  },
} satisfies Record<string, Step>;

export function javaFilesIn(folder: string): Texts {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  const java = names.filter((name) => name.endsWith(".java"));
  return Object.fromEntries(java.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

export function expectOutcome({ expected }: Pick<Step, "expected">, files: Texts, log?: string) {
  for (const [file, pattern] of Object.entries(expected)) expect(files[file] ?? "", log).toMatch(pattern);
}

export async function expectToCompile(files: Texts) {
  needJdk();
  expect((await javac(files, {})).errors).toEqual([]);
}
