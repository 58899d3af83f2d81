// The `java` command for a plain folder, with what a configuration adds to it.
import fs from "node:fs";
import path from "node:path";
import { isInside } from "../../project/uri.ts";
import { environmentOf } from "../configuration/configurations.ts";
import { type Job, jdkTool, jvmArguments } from "./job.ts";
import type { Command } from "./process.ts";

export interface Jvm {
  readonly classpath: readonly string[];
}

/** `main` is the class and its arguments, after any options of the runner's own. */
export function javaCommand(job: Job, jvm: Jvm, main: readonly string[]): Command {
  const { configuration, build } = job;
  const classpath = resolvePaths(configuration.classPaths, jvm.classpath);
  const modulePath = resolvePaths(configuration.modulePaths, []);
  const modules =
    modulePath.length > 0 ? ["-p", modulePath.join(path.delimiter), "--add-modules=ALL-MODULE-PATH"] : [];
  return {
    program: configuration.javaExec ?? jdkTool(job, "java"),
    arguments: [
      "-ea",
      "-Dfile.encoding=UTF-8",
      "-Dstdout.encoding=UTF-8",
      ...jvmArguments(job),
      ...modules,
      "-cp",
      classpath.join(path.delimiter),
      ...main,
    ],
    folder: configuration.workingDirectory ?? build.moduleFolder,
    env: environmentOf(configuration),
  };
}

/** `$Auto`, `$Runtime` and `$Test` stand for the project's own entries, and `!path` takes entries out. */
function resolvePaths(entries: readonly string[], own: readonly string[]): string[] {
  const removed = entries.filter((entry) => entry.startsWith("!")).map((entry) => entry.slice(1));
  const listed = entries.filter((entry) => !entry.startsWith("!"));
  // The compiled tests are in a folder that the user cannot name, so the project's entries are never left out.
  const paths = [...listed.flatMap((entry) => (entry.startsWith("$") ? own : entry)), ...own];
  return [...new Set(paths)].filter(
    (entry) => !removed.some((each) => entry === each || isInside(entry, each)),
  );
}

/** Writes arguments that may be too many for a command line, and gives the `@file` that javac and JUnit read. */
export function argumentFile(job: Job, name: string, values: readonly string[]): string {
  const file = path.join(job.scratch, `${name}.args`);
  const quote = (value: string): string =>
    `"${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
  fs.writeFileSync(file, values.map(quote).join("\n"));
  return `@${file}`;
}
