import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { dovetail } from "../support/cli.ts";
import { tempFolder } from "../support/temp.ts";
import { needProgram } from "../support/tools.ts";

const KIND = "refactor.rewrite.invertIf";
const classWith = (test: string, first: number, second: number) =>
  `class A {\n  int m(boolean b) {\n    if (${test}) {\n      return ${first}; // é\n    } else {\n      return ${second}; // é\n    }\n  }\n}\n`;
const [BEFORE, AFTER] = [classWith("b", 1, 2), classWith("!b", 2, 1)];
const read = (folder: string, name: string) => fs.readFileSync(path.join(folder, name));

test("--help and --version", async () => {
  expect(await dovetail(".", "--version")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
  expect(await dovetail(".", "--help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("dovetail apply KIND"),
  });
  expect(await dovetail(".", "apply", "--help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("--pick N"),
  });
});

test.for([
  ["", "Usage:"],
  ["refactor", "no command `refactor`"],
  ["actions", "is missing"],
  ["actions A.java", "Expected FILE:LINE:COL"],
  ["actions B.java:1:1", "no such file"],
  ["actions A.java:0:1", "count from 1"],
  ["actions A.java:99:1", "Line 99 is past the end"],
  ["actions A.java:1:11", "Column 11 is past the end of line 1"],
  ["actions A.java:3:5-2:1", "ends before it starts"],
  ["actions A.java:3:5 --write", "Unknown option '--write'"],
  ["actions A.java:3:5 --set dovetail.offerRisky=2", "expected boolean"],
  ["apply refactor.nothing A.java:3:5", "no action of kind"],
  [`apply ${KIND} A.java:3:5 --pick 0`, "counts from 1"],
  [`apply ${KIND} A.java:3:5 --pick 9`, "past the last offer"],
  ["format . --check --write", "exclude each other"],
  ["style .", "is a folder"],
])("`dovetail %s` is bad usage", async ([args, message]) => {
  const result = await dovetail(tempFolder({ "A.java": BEFORE }), ...args.split(" ").filter(Boolean));
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("actions lists what applies", async () => {
  const folder = tempFolder({ "A.java": BEFORE });
  expect((await dovetail(folder, "actions", "A.java:3:5")).stdout).toContain(KIND);
  const listed = JSON.parse((await dovetail(folder, "actions", "A.java:3:5-3:7", "--json")).stdout);
  expect(listed).toContainEqual({ kind: KIND, title: expect.any(String), pick: 1 });
});

test("style shows each value with its layer", async () => {
  const folder = tempFolder({
    "A.java": BEFORE,
    ".editorconfig": "root = true\n[*]\nmax_line_length = 90\n",
  });
  const { stdout } = await dovetail(folder, "style", "A.java");
  expect(stdout).toMatch(/^indentSize +2 +file$/m);
  expect(stdout).toMatch(/^lineWidth +90 +editorconfig \(\.editorconfig\)$/m);
});

describe("apply", () => {
  const ENCODINGS = Object.entries({
    "UTF-8": (text: string) => Buffer.from(text),
    "UTF-8 with a mark, CRLF and no final newline": (text: string) =>
      Buffer.from(`\ufeff${text.trimEnd().replaceAll("\n", "\r\n")}`),
    "ISO-8859-1": (text: string) => Buffer.from(text, "latin1"),
    "UTF-16": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  });
  const FILE = "my café/A.java";

  test.for(ENCODINGS)("prints a diff that git applies: %s", async ([, encode]) => {
    const git = needProgram("git", "git");
    const folder = tempFolder({ [FILE]: encode(BEFORE) });
    const { code, bytes } = await dovetail(folder, "apply", KIND, `${FILE}:3:5`);
    expect([code, read(folder, FILE)]).toEqual([0, encode(BEFORE)]);
    execFileSync(git, ["apply", "--whitespace=nowarn"], { cwd: folder, input: bytes });
    expect(read(folder, FILE)).toEqual(encode(AFTER));
  });

  test.for(ENCODINGS)("--write keeps the encoding: %s", async ([, encode]) => {
    const folder = tempFolder({ [FILE]: encode(BEFORE) });
    expect(await dovetail(folder, "apply", KIND, `${FILE}:3:5`, "--write")).toMatchObject({
      code: 0,
      stdout: `${FILE}\n`,
    });
    expect(read(folder, FILE)).toEqual(encode(AFTER));
  });

  test("prints a diff that git applies in a repository's subfolder", async () => {
    const git = needProgram("git", "git");
    const folder = tempFolder({ "src/A.java": BEFORE });
    execFileSync(git, ["init", "-q"], { cwd: folder });
    const cwd = path.join(folder, "src");
    execFileSync(git, ["apply"], { cwd, input: (await dovetail(cwd, "apply", KIND, "A.java:3:5")).bytes });
    expect(read(cwd, "A.java").toString()).toBe(AFTER);
  });

  test("exits 1 with the reason where the action does not apply", async () => {
    const result = await dovetail(tempFolder({ "A.java": BEFORE }), "apply", KIND, "A.java:1:1");
    expect(result).toMatchObject({
      code: 1,
      stdout: "",
      stderr: `No action of kind ${KIND} applies at A.java:1:1.\n`,
    });
  });
});

describe("format", () => {
  const [MESSY, TIDY] = ["class  A {}\n", "class A {}\n"];

  test("--check lists the untidy files that git does not ignore", async () => {
    const names = ["A", "build/A", "p/Gen", "p/Kept", "p/q/A", "p/Local"];
    const folder = tempFolder({
      ...Object.fromEntries(names.map((name) => [`${name}.java`, MESSY])),
      "Tidy.java": TIDY,
      ".git/info/exclude": "Local.java\n",
      ".gitignore": "/build/\nGen.java\nKept.java\n",
      "p/.gitignore": "!Kept.java\n",
    });
    const check = (...paths: string[]) => dovetail(folder, "format", ...paths, "--check");
    expect(await check(".")).toMatchObject({ code: 1, stdout: "A.java\np/Kept.java\np/q/A.java\n" });
    expect(await check("p", "p/q")).toMatchObject({ code: 1, stdout: "p/Kept.java\np/q/A.java\n" });
    expect(await check("p/Gen.java")).toMatchObject({ code: 1, stdout: "p/Gen.java\n" });
    expect(await check("Tidy.java")).toMatchObject({ code: 0, stdout: "" });
  });

  test("--write brings a file into line with its configuration", async () => {
    const folder = tempFolder({
      "A.java": BEFORE,
      ".editorconfig": "root = true\n[*]\nindent_style = tab\n",
    });
    expect((await dovetail(folder, "format", ".", "--write")).code).toBe(0);
    expect(read(folder, "A.java").toString()).toContain("\n\t\tif (b) {\n");
    expect((await dovetail(folder, "format", ".", "--check")).code).toBe(0);
  });

  test("--write changes nothing if one file cannot be formatted", async () => {
    const folder = tempFolder({ "A.java": MESSY, "B.java": "class B {\n  int = ;\n}\n" });
    const { code, stderr } = await dovetail(folder, "format", ".", "--write");
    expect([code, read(folder, "A.java").toString()]).toEqual([1, MESSY]);
    expect(stderr).toMatch(/^B\.java: .*line 2\.\nNo file was changed\.\n$/);
  });
});
