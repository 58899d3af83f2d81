import fs from "node:fs";
import path from "node:path";
import { structuredPatch } from "diff";
import type { FileChange, FileState } from "./file-changes.ts";

/** A diff in git's form. It is made of the files' own bytes, so that it applies whatever their encoding. */
export function unifiedDiff(changes: readonly FileChange[], root: string): Buffer {
  return Buffer.concat(changes.flatMap((change) => [Buffer.from(headerOf(change, root)), hunksOf(change)]));
}

function headerOf({ before, after }: FileChange, root: string): string {
  const nameOf = (prefix: string, state: FileState | undefined): string =>
    state ? quoted(prefix + path.relative(root, state.path).replaceAll(path.sep, "/")) : "/dev/null";
  const lines = [`diff --git ${nameOf("a/", before ?? after)} ${nameOf("b/", after ?? before)}`];
  if (!before) lines.push("new file mode 100644");
  else if (!after) lines.push(`deleted file mode ${fs.statSync(before.path).mode & 0o100 ? 100755 : 100644}`);
  else if (before.path !== after.path)
    lines.push(`rename from ${nameOf("", before)}`, `rename to ${nameOf("", after)}`);
  if (bytesOf(before) !== bytesOf(after)) {
    // A tab marks the end of a name that has spaces.
    const ended = (name: string): string => (name.includes(" ") ? `${name}\t` : name);
    lines.push(`--- ${ended(nameOf("a/", before))}`, `+++ ${ended(nameOf("b/", after))}`);
  }
  return `${lines.join("\n")}\n`;
}

function hunksOf({ before, after }: FileChange): Buffer {
  const { hunks } = structuredPatch("", "", bytesOf(before), bytesOf(after), "", "", { context: 3 });
  const rangeOf = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const texts = hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${rangeOf(oldStart, oldLines)} +${rangeOf(newStart, newLines)} @@\n${lines.join("\n")}\n`,
  );
  return Buffer.from(texts.join(""), "latin1");
}

/** One character for each byte. */
function bytesOf(state: FileState | undefined): string {
  return state?.bytes.toString("latin1") ?? "";
}

function quoted(name: string): string {
  return /["\\\t\n]/.test(name) ? JSON.stringify(name) : name;
}
