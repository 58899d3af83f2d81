import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { MAX_TEXT_FILE_BYTES } from "../../server/src/project/text-file.ts";
import { pathToUri } from "../../server/src/project/uri.ts";
import { dovetail } from "../support/cli.ts";
import { TestClient } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";

const A = "src/main/java/p/A.java";
const PLAIN = {
  [A]: "package p;\npublic class A { public static int m() { return 1; } }\n",
  "src/main/java/p/C.java": "package p;\npublic class C {}\n",
  "src/main/java/q/B.java": "package q;\nclass B { int n = p.A.m(); }\n",
  "src/test/java/t/T.java": "package t;\nclass T { int n = p.A.m(); }\n",
  "data/table": "",
};
const pom = (name: string, rest = "") =>
  `<project><groupId>g</groupId><artifactId>${name}</artifactId><version>1</version>${rest}</project>`;
const MAVEN = { ...PLAIN, "pom.xml": pom("a") };

/** Permissions would not do: they do not bind root, and Windows has others. */
function deny(folder: string, call: "readdirSync" | "accessSync" = "readdirSync") {
  const allowed = fs[call] as (...args: unknown[]) => never;
  const spy = vi.spyOn(fs, call).mockImplementation((...args: unknown[]) => {
    if (args[0] === path.normalize(folder)) throw Object.assign(new Error("denied"), { code: "EACCES" });
    return allowed(...args);
  });
  onTestFinished(() => spy.mockRestore());
}

const refusal = (words: string) => ({ code: 1, stdout: "", stderr: expect.stringContaining(words) });

test.each([
  ["rename", `${A}:2:36`, "other"],
  ["rename", `${A}:2:14`, "Other"],
  ["rename", `${A}:1:9`, "other"],
  ["apply", "refactor.inline", `${A}:2:36`],
  ["apply", "refactor.move", `${A}:2:36`, "--to", "p.C"],
  ["apply", "refactor.move", `${A}:1:9`, "--to", "other"],
  ["apply", "refactor", `${A}:2:36`, "--parameters", '[{"name":"a","type":"int","value":"1"}]'],
])("`%s %s %s` is refused while a folder of sources cannot be listed", async (...args) => {
  const root = tempFolder(PLAIN);
  expect(await dovetail(root, ...args)).toMatchObject({ code: 0, stdout: expect.stringContaining("B.java") });
  deny(`${root}/src/main/java/q`);
  expect(await dovetail(root, ...args)).toMatchObject(refusal("may hold a use, but cannot be listed"));
});

test.each([
  ["a root that no build names", PLAIN, "src/test", "readdirSync"],
  ["a folder above a build's root", MAVEN, "src/test", "readdirSync"],
  ["a package that can be listed but not entered", MAVEN, "src/main/java/q", "accessSync"],
] as const)("%s stops a rename", async (_, files, folder, call) => {
  const root = tempFolder(files);
  deny(`${root}/${folder}`, call);
  expect(await dovetail(root, "rename", `${A}:2:36`, "other")).toMatchObject(refusal(path.normalize(folder)));
});

test("a folder that cannot be listed is no obstacle where no use could be", async () => {
  const root = tempFolder(MAVEN);
  deny(`${root}/data`);
  expect(await dovetail(root, "rename", `${A}:2:36`, "other")).toMatchObject({ code: 0 });
  vi.restoreAllMocks();
  deny(`${root}/src/main/java/q`);
  expect(await dovetail(root, "rename", "src/test/java/t/T.java:2:15", "other")).toMatchObject({ code: 0 });
});

test("a file past the size limit is named, both as the place and as a possible user", async () => {
  const huge = "src/main/java/p/Huge.java";
  const root = tempFolder({ ...PLAIN, [huge]: "" });
  fs.truncateSync(`${root}/${huge}`, MAX_TEXT_FILE_BYTES + 1);
  expect(await dovetail(root, "actions", `${huge}:1:1`)).toMatchObject(refusal("larger than 20 MB"));
  expect(await dovetail(root, "rename", `${A}:2:36`, "other")).toMatchObject(refusal("Huge.java"));
});

test("a buffer past the size limit stops a rename, though its file on disk is small", async () => {
  const root = tempFolder(PLAIN);
  const client = await TestClient.start({ folders: [root] });
  await client.open(pathToUri(`${root}/src/main/java/q/B.java`), " ".repeat(MAX_TEXT_FILE_BYTES + 1));
  const place = { textDocument: { uri: pathToUri(`${root}/${A}`) }, position: { line: 1, character: 35 } };
  await expect(client.request("textDocument/rename", { ...place, newName: "other" })).rejects.toThrow(
    "B.java may hold a use",
  );
});
