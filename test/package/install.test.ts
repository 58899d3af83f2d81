// The package as a user gets it: made from a clean copy of the checkout, and installed away from both.
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test, vi } from "vitest";
import { tempFolder } from "../support/temp.ts";
import { needProgram } from "../support/tools.ts";

vi.setConfig({ testTimeout: 600_000 });

const REPOSITORY = path.resolve(import.meta.dirname, "../..");
const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund"];

async function run(cwd: string, program: string, ...args: string[]) {
  // What `npm test` says of its own run would mislead the npm that we start.
  const isOfOuterRun = (name: string) =>
    /^(npm_(?!config_)|npm_config_(local_)?prefix$|GIT_|NODE_ENV$)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOfOuterRun(name)));
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

/** With the changes that are not committed yet, and without what git ignores. */
async function cleanCopy() {
  needProgram("git", "git");
  const copy = tempFolder();
  const listed = await run(REPOSITORY, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listed
    .split("\0")
    .filter((each) => each && fs.existsSync(path.join(REPOSITORY, each)))) {
    fs.cpSync(path.join(REPOSITORY, file), path.join(copy, file));
  }
  return copy;
}

async function expectToWork(dovetail: string) {
  const project = tempFolder({
    "A.java": "class A {\n\tint twice(int n) {\n\t\treturn Math.abs(n) * 2;\n\t}\n}\n",
    "B.java": "class B { int b; }",
  });
  await run(
    project,
    dovetail,
    "apply",
    "refactor.extract.variable",
    "A.java:3:10-3:21",
    "--name",
    "size",
    "--write",
  );
  expect(fs.readFileSync(`${project}/A.java`, "utf8")).toContain(
    "\t\tint size = Math.abs(n);\n\t\treturn size * 2;",
  );
  expect(await run(project, dovetail, "format", "B.java")).toMatch(
    /^\+class B \{\n(\+\n)?\+\s+int b;\n\+\}/m,
  );
}

function expectOnlyWhatRuns(installed: string) {
  const files = fs.readdirSync(installed, { recursive: true, encoding: "utf8" });
  const names = files.filter((name) => fs.statSync(path.join(installed, name)).isFile());
  const allowed =
    /^(package\.json|README\.md|LICENSE|dist\/.*\.(cjs|wasm|bin|txt)|client\/(neovim|emacs)\/.*\.(lua|el))$/;
  expect(names.filter((name) => !allowed.test(name))).toEqual([]);
  expect(names).toEqual(
    expect.arrayContaining([
      "LICENSE",
      "dist/lib/web-tree-sitter.wasm",
      "dist/lib/tree-sitter-java_orchard.wasm",
      "client/neovim/lsp/dovetail.lua",
      "client/emacs/dovetail.el",
    ]),
  );
  const notices = fs.readFileSync(path.join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const library of ["prettier", "prettier-plugin-java", "vscode-languageserver", "web-tree-sitter"]) {
    expect(notices).toMatch(new RegExp(`^${library} \\d`, "m"));
  }
}

async function expectGlobalInstall(spec: string, source: string) {
  const prefix = tempFolder();
  await run(prefix, "npm", "install", "--global", "--prefix", prefix, ...NPM_FLAGS, spec);
  fs.rmSync(source, { recursive: true });
  await expectToWork(path.join(prefix, "bin/dovetail"));
  expectOnlyWhatRuns(path.join(prefix, "lib/node_modules/dovetail-java"));
}

test("installed from the tarball, it runs an action and the formatter", async () => {
  const copy = await cleanCopy();
  const tarball = (await run(copy, "npm", "pack", ...NPM_FLAGS)).trim().split("\n").at(-1)!;
  await expectGlobalInstall(path.join(copy, tarball), copy);
});

test("installed from a git URL, it runs an action and the formatter", async () => {
  const copy = await cleanCopy();
  await run(copy, "git", "init", "--quiet");
  await run(copy, "git", "add", "--all");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await run(copy, "git", ...author, "commit", "--quiet", "--no-verify", "--message", "All");
  await expectGlobalInstall(`git+file://${copy}`, copy);
});

test("the lock file ties no package to a registry", () => {
  expect(fs.readFileSync(path.join(REPOSITORY, "package-lock.json"), "utf8")).not.toMatch(
    /"resolved": "\w+:/,
  );
});
