// Runs a terminal editor through a list of steps, with a driver script in the editor's own language.
import { execFile } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { tempFolder, writeFiles } from "../support/temp.ts";
import { TEST_CACHE } from "./code-server-folder.ts";
import { javaFilesIn, PROJECT_NAME, type Step, type Texts } from "./scenarios.ts";

/** Far beyond what a run takes, for a machine that is busy with other tests. */
export const TIME_LIMIT_MS = 300_000;

/** The server passes over an editor that takes 300 ms to answer, as one on a busy machine may. */
export const IN_TIME = { retry: 3 };

export interface HeadlessStep extends Omit<Step, "expected"> {
  /** Evaluated in the buffer first, to set its indentation. */
  readonly indentation?: string;
}

export interface Outcome {
  readonly files: Texts;
  /** All that the editor printed. */
  readonly log: string;
}

export const inRepository = (file: string) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

export function runHeadless(
  [program, ...args]: readonly string[],
  files: Texts,
  steps: readonly HeadlessStep[],
  variables: Record<string, string> = {},
): Promise<Outcome> {
  const home = tempFolder();
  const cwd = path.join(home, PROJECT_NAME);
  writeFiles(cwd, files);
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("XDG_"));
  const env = {
    ...Object.fromEntries(inherited),
    ...variables,
    HOME: home,
    // The server writes its cache as it exits, when `home` may be being removed.
    XDG_CACHE_HOME: TEST_CACHE,
    LC_ALL: "C.UTF-8",
    STEPS: JSON.stringify(steps),
  };
  return new Promise((resolve, reject) => {
    const options = { cwd, env, timeout: TIME_LIMIT_MS - 10_000 };
    const editor = execFile(program, args, options, (error, stdout, stderr) => {
      const log = stdout + stderr;
      if (error) reject(new Error(`${program} ended with ${error.code ?? error.signal}:\n${log}`));
      else resolve({ files: javaFilesIn(cwd), log });
    });
    editor.stdin?.end();
  });
}

/** Two files that show no indentation, so that only their buffers can tell, and one that does. */
export const UNINDENTED: Texts = {
  "Spaces.java": "class Spaces {\nint a;\n}\n",
  "Tabs.java": "class Tabs {\nint a;\n}\n",
  "Untouched.java": "class Untouched {\n  int a;\n}\n",
};

export function getterIn(file: string, indentation?: string): HeadlessStep {
  return { file, select: "int a", action: "Generate getter for", indentation };
}
