import { expect, test, vi } from "vitest";
import { needProgram } from "../support/tools.ts";
import {
  getterIn,
  type HeadlessStep,
  IN_TIME,
  inRepository,
  type Outcome,
  runHeadless,
  TIME_LIMIT_MS,
  UNINDENTED,
} from "./headless.ts";
import { expectOutcome, expectToCompile, PROJECT, STEPS, type Texts } from "./scenarios.ts";

vi.setConfig({ testTimeout: TIME_LIMIT_MS });

function neovim(files: Texts, steps: readonly HeadlessStep[], options = "") {
  const command = [
    [needProgram("nvim", "neovim"), "--headless", "-n", "-i", "NONE", "-u", "NORC"],
    ["--cmd", `lua vim.opt.runtimepath:append(vim.env.PLUGIN); require('dovetail').setup(${options})`],
    ["-c", "lua dofile(vim.env.DRIVER)", "-c", "cquit"],
  ].flat();
  return runHeadless(command, files, steps, {
    PLUGIN: inRepository("client/neovim"),
    DRIVER: inRepository("test/editors/neovim-driver.lua"),
  });
}

let session: Promise<Outcome> | undefined;
const outcome = () => (session ??= neovim(PROJECT, Object.values(STEPS)));

test.for(Object.entries(STEPS))("%s", async ([, step]) => {
  const { files, log } = await outcome();
  expectOutcome(step, files, log);
});

test("the project compiles afterwards", async () => expectToCompile((await outcome()).files));

test("each buffer's indentation shapes its own edit, and the factory default does not", IN_TIME, async () => {
  const { files } = await neovim(UNINDENTED, [
    getterIn("Spaces.java", "setlocal expandtab shiftwidth=3"),
    getterIn("Tabs.java", "setlocal noexpandtab shiftwidth=8"),
    getterIn("Untouched.java"),
  ]);
  expect(files["Spaces.java"]).toMatch(/^( *)\S.*getA\(\) \{\n\1 {3}return a;\n/m);
  expect(files["Tabs.java"]).toMatch(/^(\t*)\S.*getA\(\) \{\n\1\treturn a;\n/m);
  expect(files["Untouched.java"]).toMatch(/^ {2}\S.*getA\(\) \{\n {4}return a;\n/m);
});

test("formatting can be left to another server", async () => {
  const options = "{ settings = { java = { format = { enabled = false } } } }";
  expect((await neovim(UNINDENTED, [getterIn("Untouched.java")], options)).log).toContain("formats: false");
  expect((await outcome()).log).toContain("formats: true");
});
