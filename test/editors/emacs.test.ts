import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { missing, needProgram } from "../support/tools.ts";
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

const PACKAGES = "/usr/share/emacs/site-lisp/elpa";
const { "a move to a new file": MOVE, ...EDITS } = STEPS;

/** Emacs 28 has no `java-ts-mode`, so a mode of that name with the same variable stands in. */
const TREE_SITTER_MODE = `(progn
  (unless (fboundp 'java-ts-mode)
    (defvar java-ts-mode-indent-offset 4)
    (define-derived-mode java-ts-mode prog-mode "Java"))
  (java-ts-mode)
  (setq-local java-ts-mode-indent-offset 5 indent-tabs-mode nil))`;

describe.for(["eglot", "lsp-mode"])("%s", (client) => {
  function emacs(files: Texts, steps: readonly HeadlessStep[]) {
    const program = needProgram("emacs", "emacs-nox");
    const installed = fs.existsSync(PACKAGES) ? fs.readdirSync(PACKAGES) : [];
    if (!installed.some((name) => name.startsWith(client))) missing(`${client} (Debian: elpa-${client})`);
    const command = [
      [program, "--batch", "-f", "package-initialize", "-L", inRepository("client/emacs")],
      ["-l", inRepository("test/editors/emacs-driver.el")],
    ].flat();
    return runHeadless(command, files, steps, { CLIENT: client });
  }

  let session: Promise<Outcome> | undefined;
  const outcome = () => (session ??= emacs(PROJECT, Object.values(STEPS)));

  test.for(Object.entries(EDITS))("%s", async ([, step]) => {
    const { files, log } = await outcome();
    expectOutcome(step, files, log);
  });

  test("a move to a new file, or the reason why the client cannot", async () => {
    const { files, log } = await outcome();
    if (client === "lsp-mode") return expectOutcome(MOVE, files, log);
    expect(log).toContain("Dovetail: This needs to create a file, which the editor cannot do");
    expect(files[MOVE.file]).toBe(PROJECT[MOVE.file]);
  });

  test("the project compiles afterwards", async () => expectToCompile((await outcome()).files));

  test(
    "each buffer's indentation shapes its own edit, and the factory default does not",
    IN_TIME,
    async () => {
      const { files } = await emacs({ ...UNINDENTED, "Tree.java": "class Tree {\nint a;\n}\n" }, [
        getterIn("Spaces.java", "(setq c-basic-offset 3 indent-tabs-mode nil)"),
        getterIn("Tabs.java", "(setq indent-tabs-mode t)"),
        getterIn("Tree.java", TREE_SITTER_MODE),
        getterIn("Untouched.java"),
      ]);
      expect(files["Spaces.java"]).toMatch(/^( *)\S.*getA\(\) \{\n\1 {3}return a;\n/m);
      expect(files["Tabs.java"]).toMatch(/^(\t*)\S.*getA\(\) \{\n\1\treturn a;\n/m);
      expect(files["Tree.java"]).toMatch(/^( *)\S.*getA\(\) \{\n\1 {5}return a;\n/m);
      expect(files["Untouched.java"]).toMatch(/^ {2}\S.*getA\(\) \{\n {4}return a;\n/m);
    },
  );
});
