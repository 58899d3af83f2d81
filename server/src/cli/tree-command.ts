import path from "node:path";
import type { Change } from "../edit/change.ts";
import type { Engine } from "../engine/engine.ts";
import { refusalIn } from "../engine/errors.ts";
import { pathToUri } from "../project/uri.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { type Command, EXIT, type Invocation, UsageError } from "./command.ts";
import { deliver, describeChange, WRITE_FLAG } from "./deliver.ts";
import { type FileChange, fileChangesOf } from "./file-changes.ts";
import { javaFilesIn } from "./java-files.ts";
import { ProgressLine } from "./progress.ts";
import { existingPath, openEngine } from "./project.ts";

/** The change to one file, which may be empty. Throws a Refusal for a file that cannot be done. */
type Rewrite = (engine: Engine, file: SourceFile) => Promise<Change>;

/** A command that rewrites each Java file of whole trees by itself. */
export function treeCommand(name: string, summary: string, rewrite: Rewrite): Command {
  return {
    name,
    summary,
    usage: "PATH... [--check|--write]",
    flags: {
      check: { type: "boolean", help: "List the files that would change, and exit 1 if there are any" },
      write: WRITE_FLAG,
    },
    run: (invocation) => rewriteTrees(invocation, rewrite),
  };
}

async function rewriteTrees(invocation: Invocation, rewrite: Rewrite): Promise<number> {
  const { operands, flags } = invocation;
  if (operands.length === 0) throw new UsageError("PATH is missing.");
  if (flags.check && flags.write) throw new UsageError("--check and --write exclude each other.");
  const paths = operands.map((operand) => existingPath(invocation, operand));
  const files = await javaFilesIn(paths);
  const foreign = files.find((file) => !file.endsWith(".java"));
  if (foreign !== undefined)
    throw new UsageError(`${path.relative(invocation.cwd, foreign)} is not a Java file.`);
  if (files.length === 0) invocation.err("No Java files were found.\n");

  const engine = openEngine(invocation, paths);
  const progress = new ProgressLine(invocation);
  const changes: FileChange[] = [];
  const refusals: string[] = [];
  for (const [index, file] of files.entries()) {
    progress.report(index, files.length);
    try {
      changes.push(...fileChangesOf(engine, await rewrite(engine, engine.file(pathToUri(file)))));
    } catch (error) {
      const refusal = refusalIn(error);
      if (refusal === undefined) throw error;
      refusals.push(`${path.relative(invocation.cwd, file)}: ${refusal}\n`);
    }
  }
  progress.clear();

  invocation.err(refusals.join(""));
  if (flags.check)
    invocation.out(changes.map((change) => `${describeChange(invocation, change)}\n`).join(""));
  else if (flags.write && refusals.length > 0) invocation.err("No file was changed.\n");
  else deliver(invocation, engine, changes);
  return refusals.length > 0 || (flags.check && changes.length > 0) ? EXIT.refused : EXIT.done;
}
