// The built program, in a process of its own. `npm test` builds it first.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { tempFolder } from "../support/temp.ts";

const inRepository = (file: string) => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const PROGRAM = inRepository("dist/dovetail.cjs");

function node(cwd: string, cache: string, ...args: string[]) {
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  return { status, stdout, stderr };
}

test("a copy of dist formats by itself, with the libraries that load on first use", () => {
  const folder = tempFolder({
    "A.java": "class A { int a; }",
    ".prettierrc.yaml": "tabWidth: 3\n",
    ".gitignore": "dist\n",
  });
  fs.cpSync(path.dirname(PROGRAM), `${folder}/dist`, { recursive: true });
  const result = node(folder, `${folder}/cache`, "dist/dovetail.cjs", "format", ".");
  expect(result).toEqual({ status: 0, stdout: expect.stringContaining("\n+   int a;\n"), stderr: "" });
});

test("the code cache is kept, and costs nothing when it is damaged or cannot be written", () => {
  const cache = tempFolder({ "not-a-folder": "" });
  const works = { status: 0, stdout: expect.stringContaining("Usage:"), stderr: "" };
  expect(node(cache, cache, PROGRAM, "--help")).toEqual(works);
  const file = path.join(cache, "dovetail", fs.readdirSync(`${cache}/dovetail`)[0]);
  const sound = fs.readFileSync(file);
  for (const damaged of [
    sound.subarray(0, 3),
    sound.subarray(0, 5000),
    Buffer.from(sound).fill(7, 200, 9000),
  ]) {
    fs.writeFileSync(file, damaged);
    expect(node(cache, cache, PROGRAM, "--help")).toEqual(works);
    expect(fs.readFileSync(file).equals(damaged)).toBe(false);
  }
  expect(node(cache, `${cache}/not-a-folder`, PROGRAM, "--help")).toEqual(works);
});

test("--stdio serves until it is told to exit", async () => {
  const env = { ...process.env, XDG_CACHE_HOME: tempFolder() };
  const server = spawn(process.execPath, [PROGRAM, "--stdio"], { env });
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const result = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  expect(result).toMatchObject({
    serverInfo: { name: "dovetail" },
    capabilities: { codeActionProvider: true },
  });
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  expect(await once(server, "exit")).toEqual([0, null]);
});

test("the demo applies each of its actions", () => {
  const folder = tempFolder();
  const result = node(folder, folder, inRepository("scripts/demo.mjs"));
  expect(result).toEqual({ status: 0, stdout: expect.stringMatching(/^\+\t+if \(/m), stderr: "" });
});
