import path from "node:path";
import type { Engine } from "../engine/engine.ts";
import { isInside } from "../project/uri.ts";
import type { Flag, Invocation } from "./command.ts";
import type { FileChange } from "./file-changes.ts";
import { repositoryOf } from "./project.ts";
import { unifiedDiff } from "./unified-diff.ts";
import { writeFiles } from "./write-files.ts";

export const WRITE_FLAG: Flag = {
  type: "boolean",
  help: "Change the files, all or none, instead of printing a diff",
};

/** Prints a diff or, with `--write`, changes the files and lists them. */
export function deliver(invocation: Invocation, engine: Engine, changes: readonly FileChange[]): void {
  if (!invocation.flags.write)
    return invocation.out(unifiedDiff(changes, diffRootOf(invocation, engine, changes)));
  writeFiles(changes);
  invocation.out(changes.map((change) => `${describeChange(invocation, change)}\n`).join(""));
}

export function describeChange({ cwd }: Invocation, { before, after }: FileChange): string {
  const [from, to] = [before, after].map((state) => state && path.relative(cwd, state.path));
  if (from === to) return `${to}`;
  return from && to ? `${from} -> ${to}` : `${from ?? to} (${from ? "deleted" : "new"})`;
}

/** Where `git apply` starts from: the repository's root, else the working folder. It takes no `..`. */
function diffRootOf({ cwd }: Invocation, engine: Engine, changes: readonly FileChange[]): string {
  const paths = changes.flatMap(({ before, after }) => [before?.path ?? [], after?.path ?? []].flat());
  const roots = [repositoryOf(cwd) ?? cwd, ...engine.folders.map((folder) => repositoryOf(folder) ?? folder)];
  return roots.find((root) => paths.every((each) => isInside(each, root))) ?? cwd;
}
