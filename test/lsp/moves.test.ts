// Moves in projects on disk, as an editor and the command line make them.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { pathToUri, uriToPath } from "../../server/src/project/uri.ts";
import { dovetail } from "../support/cli.ts";
import { javac } from "../support/javac.ts";
import { TestClient } from "../support/lsp-client.ts";
import { type Files, tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";

function sourcesIn(folder: string): Record<string, string> {
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".java"));
  return Object.fromEntries(
    names.map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

function renameOnDisk(from: string, to: string) {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.renameSync(from, to);
}

function applyOnDisk(edit: lsp.WorkspaceEdit | null | undefined) {
  for (const each of edit?.documentChanges ?? []) {
    if ("edits" in each) {
      const file = uriToPath(each.textDocument.uri)!;
      const document = TextDocument.create(file, "java", 0, fs.readFileSync(file, "utf8"));
      fs.writeFileSync(file, TextDocument.applyEdits(document, each.edits as lsp.TextEdit[]));
    } else if (each.kind === "rename") renameOnDisk(uriToPath(each.oldUri)!, uriToPath(each.newUri)!);
  }
}

async function expectToCompile(files: Record<string, string>) {
  needJdk();
  expect((await javac(files, { release: 17 })).errors).toEqual([]);
}

const pom = (name: string, rest = "") =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${rest}</project>`;

const MAIN = "src/main/java";
const SHOP: Files = {
  "pom.xml": pom("src"),
  [`${MAIN}/shop/Cart.java`]:
    "package shop;\n\nimport shop.money.Price;\n\npublic class Cart {\n  Price total = new Price();\n}\n",
  [`${MAIN}/shop/money/Price.java`]:
    "package shop.money;\n\npublic class Price {\n  Tax tax;\n\n  public Price() {}\n}\n",
  [`${MAIN}/shop/money/Tax.java`]: "package shop.money;\n\nclass Tax {}\n",
};

async function renameInEditor(files: Files, ...pairs: [string, string][]) {
  const folder = tempFolder(files);
  const client = await TestClient.start({ folders: [folder] });
  const paths = pairs.map((pair) => pair.map((name) => path.join(folder, MAIN, name)));
  const edit = await client.request<lsp.WorkspaceEdit | null>("workspace/willRenameFiles", {
    files: paths.map(([from, to]) => ({ oldUri: pathToUri(from), newUri: pathToUri(to) })),
  });
  applyOnDisk(edit);
  for (const [from, to] of paths) renameOnDisk(from, to);
  return { client, edit, folder, sources: () => sourcesIn(path.join(folder, MAIN)) };
}

describe("files that the user renames", () => {
  test("a renamed file renames its class", async () => {
    const { sources } = await renameInEditor(SHOP, ["shop/money/Price.java", "shop/money/Cost.java"]);
    expect(sources()["shop/Cart.java"]).toContain("Cost total = new Cost();");
    await expectToCompile(sources());
  });

  test("a file that is moved and renamed at once gets both", async () => {
    const { sources } = await renameInEditor(SHOP, ["shop/money/Price.java", "shop/Cost.java"]);
    expect(sources()["shop/Cart.java"]).toBe(
      "package shop;\n\npublic class Cart {\n  Cost total = new Cost();\n}\n",
    );
    await expectToCompile(sources());
  });

  test("files that move together need no more visibility", async () => {
    const { sources } = await renameInEditor(
      SHOP,
      ["shop/money/Price.java", "bank/Price.java"],
      ["shop/money/Tax.java", "bank/Tax.java"],
    );
    expect(sources()["bank/Tax.java"]).toBe("package bank;\n\nclass Tax {}\n");
    await expectToCompile(sources());
  });

  test("a renamed folder renames its package, those below it, and its tests", async () => {
    const files = {
      ...SHOP,
      "src/test/java/shop/money/TaxTest.java": "package shop.money;\n\nclass TaxTest {\n  Tax tax;\n}\n",
    };
    const { sources, folder } = await renameInEditor(files, ["shop", "store"]);
    const tests = sourcesIn(path.join(folder, "src/test/java"));
    expect(Object.keys(tests)).toEqual(["store/money/TaxTest.java"]);
    expect(sources()["store/Cart.java"]).toContain("package store;\n\nimport store.money.Price;");
    await expectToCompile({ ...sources(), ...tests });
  });

  test("the module's directives follow", async () => {
    const files = {
      ...SHOP,
      [`${MAIN}/module-info.java`]:
        "module shop {\n  exports shop;\n  exports shop.money;\n\n  uses shop.Cart;\n}\n",
    };
    const { sources } = await renameInEditor(
      files,
      ["shop/Cart.java", "cart/Cart.java"],
      ["shop/money/Price.java", "bank/Price.java"],
    );
    expect(sources()["module-info.java"]).toBe(
      "module shop {\n  exports cart;\n  exports shop.money;\n  exports bank;\n\n  uses cart.Cart;\n}\n",
    );
  });

  test.each([
    ["a source root", "..", "../../old"],
    ["a file that stops being Java", "shop/Cart.java", "shop/Cart.txt"],
    ["a file that leaves the sources", "shop/Cart.java", "../../../attic/Cart.java"],
  ])("%s changes no code", async (_, from, to) => {
    expect((await renameInEditor(SHOP, [from, to])).edit).toBeNull();
  });

  test("a rename that the code cannot follow is explained", async () => {
    const { edit, client } = await renameInEditor(SHOP, ["shop/money", "shop/my-money"]);
    expect(edit).toBeNull();
    expect(client.received<lsp.ShowMessageParams>("window/showMessage")[0].message).toMatch(
      /`shop.my-money` is not a valid name/,
    );
  });

  test("a rename within the server's own edit is not followed again", async () => {
    const folder = tempFolder(SHOP);
    const client = await TestClient.start({ folders: [folder] });
    const [oldUri, newUri] = ["shop/money/Tax.java", "shop/Tax.java"].map((name) =>
      pathToUri(path.join(folder, MAIN, name)),
    );
    const range = await client.open(oldUri, "package shop.money;\n\nclass «»Tax {}\n");
    const edit = await client.execute("dovetail.apply", {
      uri: oldUri,
      range,
      kind: "refactor.move.package",
      target: "shop",
    });
    expect(edit?.documentChanges?.at(-1)).toEqual({ kind: "rename", oldUri, newUri });
    const willRename = () => client.request("workspace/willRenameFiles", { files: [{ oldUri, newUri }] });
    expect(await willRename()).toBeNull();
    // The edit was dropped, and the user moves the file by hand.
    expect(await willRename()).not.toBeNull();
  });
});

test("a member moves between files of three styles, one not open, and each keeps its own", async () => {
  const origin =
    "package p;\n\nclass A {\n  private static int limit = 9;\n\n  static int «»clamp(int n) {\n    if (n > limit) {\n      return limit;\n    }\n    return n;\n  }\n}\n";
  const target =
    "package q;\r\n\r\npublic class B\r\n{\r\n\tint one()\r\n\t{\r\n\t\treturn 1;\r\n\t}\r\n}\r\n";
  const user = "package p;\n\nclass C {\n    int two() {\n        return A.clamp(2);\n    }\n}\n";
  const folder = tempFolder({ "p/A.java": origin.replace("«»", ""), "q/B.java": target, "p/C.java": user });
  const client = await TestClient.start({ folders: [folder] });
  const uri = pathToUri(path.join(folder, "p/A.java"));
  const range = await client.open(uri, origin);
  await client.open(pathToUri(path.join(folder, "p/C.java")), user);
  applyOnDisk(await client.execute("dovetail.apply", { uri, range, kind: "refactor.move", target: "q.B" }));
  expect(sourcesIn(folder)).toEqual({
    "p/A.java": "package p;\n\npublic class A {\n  public static int limit = 9;\n}\n",
    "q/B.java":
      "package q;\r\n\r\nimport p.A;\r\n\r\npublic class B\r\n{\r\n\tint one()\r\n\t{\r\n\t\treturn 1;\r\n\t}\r\n\r\n" +
      "\tpublic static int clamp(int n)\r\n\t{\r\n\t\tif (n > A.limit)\r\n\t\t{\r\n\t\t\treturn A.limit;\r\n\t\t}\r\n\t\treturn n;\r\n\t}\r\n}\r\n",
    "p/C.java":
      "package p;\n\nimport q.B;\n\nclass C {\n    int two() {\n        return B.clamp(2);\n    }\n}\n",
  });
  await expectToCompile(sourcesIn(folder));
});

describe("a Maven project of two modules", () => {
  const dependency =
    "<dependency><groupId>shop</groupId><artifactId>core</artifactId><version>1</version></dependency>";
  const PRICE = `core/${MAIN}/core/Price.java`;
  const PROJECT: Files = {
    "pom.xml": pom(
      "parent",
      "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>",
    ),
    "core/pom.xml": pom("core"),
    "app/pom.xml": pom("app", `<dependencies>${dependency}</dependencies>`),
    [PRICE]:
      "package core;\n\npublic class Price {\n  public static int zero() {\n    return Tax.none;\n  }\n\n  public enum Unit { CENT }\n}\n",
    [`core/${MAIN}/core/Tax.java`]:
      "package core;\n\nclass Tax {\n  static int none = 0;\n  int base = Price.zero();\n}\n",
    [`app/${MAIN}/app/Till.java`]:
      "package app;\n\nimport core.Price;\n\nclass Till {\n  int sum = Price.zero();\n  Price.Unit unit;\n}\n",
  };

  test("compiles after a rename and moves", async () => {
    const folder = tempFolder(PROJECT);
    for (const args of [
      ["rename", `${PRICE}:4:21`, "free"],
      ["apply", "refactor.move", `${PRICE}:8:15`],
      ["apply", "refactor.move", `${PRICE}:4:21`, "--to", "Tax"],
      ["apply", "refactor.move", `core/${MAIN}/core/Tax.java:1:1`, "--to", "core.tax"],
    ]) {
      expect(await dovetail(folder, ...args, "--write")).toMatchObject({ code: 0 });
    }
    const [core, app] = ["core", "app"].map((name) => sourcesIn(path.join(folder, name, MAIN)));
    expect(app["app/Till.java"]).toBe(
      "package app;\n\nimport core.Unit;\nimport core.tax.Tax;\n\nclass Till {\n  int sum = Tax.free();\n  Unit unit;\n}\n",
    );
    await expectToCompile(core);
    await expectToCompile({ ...core, ...app });
  });

  test("nothing moves to a module that its users cannot see", async () => {
    const folder = tempFolder(PROJECT);
    const before = sourcesIn(folder);
    const { code, stderr } = await dovetail(
      folder,
      "apply",
      "refactor.move",
      `${PRICE}:4:21`,
      "--to",
      "Till",
      "--write",
    );
    expect(stderr).toMatch(/line 5 of Tax.java/);
    expect(code).not.toBe(0);
    expect(sourcesIn(folder)).toEqual(before);
  });

  test("an existing file is not overwritten", async () => {
    const folder = tempFolder({ ...PROJECT, [`core/${MAIN}/core/Unit.java`]: "// Notes.\n" });
    expect((await dovetail(folder, "apply", "refactor.move", `${PRICE}:8:15`, "--write")).stderr).toMatch(
      /exists already/,
    );
    expect(sourcesIn(folder)[`core/${MAIN}/core/Unit.java`]).toBe("// Notes.\n");
  });
});
