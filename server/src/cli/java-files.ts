import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Ignore } from "ignore";
import { refuse } from "../edit/refusal.ts";
import { tryReadText } from "../project/text-file.ts";
import { isInside, pathKey } from "../project/uri.ts";
import { foldersUpFrom, repositoryOf } from "./project.ts";

/** The patterns of one ignore file, and the folder that they are relative to. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/**
 * The given files, and the Java files below the given folders that git does not ignore. Symbolic links met on
 * the way are not followed, since they may lead out of the tree.
 */
export async function javaFilesIn(paths: readonly string[]): Promise<string[]> {
  const { default: ignore } = await import("ignore");
  const rulesOf = (folder: string, file = path.join(folder, ".gitignore")): Rules[] => {
    const text = tryReadText(file);
    return text
      ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }]
      : [];
  };
  const rulesAbove = (folder: string): Rules[] => {
    const root = repositoryOf(folder);
    if (root === undefined) return [];
    const above = foldersUpFrom(folder).filter((each) => each !== folder && isInside(each, root));
    return [
      ...[userIgnoreFile(), path.join(root, ".git/info/exclude")].flatMap((file) => rulesOf(root, file)),
      ...above.toReversed().flatMap((each) => rulesOf(each)),
    ];
  };
  const filesBelow = (folder: string, inherited: readonly Rules[]): string[] => {
    const rules = [...inherited, ...rulesOf(folder)];
    return entriesOf(folder).flatMap((entry) => {
      const child = path.join(folder, entry.name);
      if (entry.isDirectory())
        return entry.name === ".git" || isIgnored(child, "/", rules) ? [] : filesBelow(child, rules);
      return entry.isFile() && entry.name.endsWith(".java") && !isIgnored(child, "", rules) ? [child] : [];
    });
  };

  const files = paths.flatMap((each) =>
    fs.statSync(each).isDirectory() ? filesBelow(each, rulesAbove(each)) : [each],
  );
  return [...new Map(files.map((file) => [pathKey(file), file])).values()].sort();
}

/** The innermost file with an opinion decides. */
function isIgnored(file: string, suffix: "/" | "", rules: readonly Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(
      path.relative(folder, file).replaceAll(path.sep, "/") + suffix,
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

function userIgnoreFile(): string {
  const home = os.homedir();
  const configured = /^\s*excludesfile\s*=\s*"?(.+?)"?\s*$/im.exec(
    tryReadText(path.join(home, ".gitconfig")) ?? "",
  );
  if (configured) return configured[1].replace(/^~(?=\/)/, () => home);
  return path.join(process.env.XDG_CONFIG_HOME || path.join(home, ".config"), "git/ignore");
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return refuse(`Cannot list ${folder}: ${(error as Error).message}.`);
  }
}
