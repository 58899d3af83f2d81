import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { dovetail } from "../support/cli.ts";
import { tempFolder } from "../support/temp.ts";

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  Plain: (text) => Buffer.from(text),
  Marked: (text) => Buffer.from(`\ufeff${text}`),
  Little: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  Big: (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  Latin: (text) => Buffer.from(text, "latin1"),
  Windows: (text) => Buffer.from(`${text}// \x80\x93`, "latin1"),
};

/** A class, and one user of it in each encoding, with alternating line ends. */
function filesFor(type: string): Record<string, Buffer> {
  const users = Object.entries(ENCODINGS).map(([name, encode], index) => [
    `${name}.java`,
    encode(`class ${name} { // é\n  ${type} a;\n}\n`.replaceAll("\n", index % 2 ? "\r\n" : "\n")),
  ]);
  return { ...Object.fromEntries(users), [`${type}.java`]: ENCODINGS.Latin(`class ${type} {} // ü\r\n`) };
}

function project(files: Record<string, Buffer>): string {
  const folder = tempFolder({});
  for (const [name, bytes] of Object.entries(files))
    fs.writeFileSync(path.join(folder, name), bytes, { mode: 0o750 });
  return folder;
}

const contentsOf = (folder: string) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name))]));

test("--write keeps each file's encoding, line ends and permissions", async () => {
  const folder = project(filesFor("A"));
  const { mode } = fs.statSync(path.join(folder, "A.java"));
  expect(await dovetail(folder, "rename", "A.java:1:7", "Shop", "--write")).toMatchObject({ code: 0 });
  expect(contentsOf(folder)).toEqual(filesFor("Shop"));
  expect(new Set(fs.readdirSync(folder).map((name) => fs.statSync(path.join(folder, name)).mode))).toEqual(
    new Set([mode]),
  );
});

test("without --write it prints a diff", async () => {
  const folder = project(filesFor("A"));
  expect((await dovetail(folder, "rename", "Plain.java:2:3", "Shop")).stdout).toContain(
    "rename to Shop.java",
  );
  expect(contentsOf(folder)).toEqual(filesFor("A"));
});

test.for([
  ["a name that one file's encoding cannot hold", "Магазин", {}, "Cannot write"],
  ["a file in the way", "Shop", { "Shop.java": Buffer.from("// notes") }, "exists already"],
  [
    "a file that cannot be read",
    "Shop",
    { "Bad.java": Buffer.from([0xef, 0xbb, 0xbf, 0xff, 0x41]) },
    "Bad.java may hold a use",
  ],
] as const)("nothing is written for %s", async ([, name, others, reason]) => {
  const files = { ...filesFor("A"), ...others };
  const folder = project(files);
  const result = await dovetail(folder, "rename", "A.java:1:7", name, "--write");
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
  expect(contentsOf(folder)).toEqual(files);
});

test("a package's files move, and leave no empty folder", async () => {
  const folder = tempFolder({ "src/a/b/A.java": "package a.b;\nclass A {}\n" });
  expect(await dovetail(folder, "rename", "src/a/b/A.java:1:11", "c.d", "--write")).toMatchObject({
    code: 0,
  });
  expect(fs.readdirSync(path.join(folder, "src"))).toEqual(["c"]);
  expect(fs.readFileSync(path.join(folder, "src/c/d/A.java"), "utf8")).toBe("package c.d;\nclass A {}\n");
});

test("apply takes a parameter list", async () => {
  const folder = tempFolder({ "A.java": "class A { void m(int a) { m(1); } }\n" });
  const apply = (list: string) =>
    dovetail(folder, "apply", "refactor.change.signature", "A.java:1:16", "--parameters", list);
  expect((await apply('[{"index":0,"type":"long"}]')).stdout).toContain("+class A { void m(long a)");
  expect(await apply("[0")).toMatchObject({ code: 2 });
});
