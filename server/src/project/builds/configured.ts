// Source roots and libraries from the user's settings.
import path from "node:path";
import type { ReferencedLibraries } from "@dovetail/shared/settings";
import picomatch from "picomatch";
import { expandHome } from "../jdk/discovery.ts";
import { type Inputs, isFolder, namesIn } from "../stamp.ts";
import { realPath } from "../uri.ts";
import type { Build, DeclaredSourceSet } from "./build.ts";

const MAX_FOLDERS_PER_GLOB = 5000;

/** By its last two names: `test`, `src/test/java`, `src/integrationTest/java`. */
export function isTestRoot(relativeRoot: string): boolean {
  return relativeRoot
    .split(/[\\/]/)
    .slice(-2)
    .some((name) => /^(?:[tT]ests?|tst)(?:$|[-_A-Z])|[a-z]Tests?$|[-_.]tests?$/.test(name));
}

/** For `java.project.sourcePaths`. */
export function configuredBuild(folder: string, sourcePaths: readonly string[]): Build {
  const roots = sourcePaths.map((each) => path.resolve(folder, expandHome(each)));
  const sourceSet = (isTest: boolean, sourceSets: DeclaredSourceSet[]): DeclaredSourceSet => ({
    name: `${path.basename(folder)} (${isTest ? "test" : "main"})`,
    isTest,
    moduleFolder: folder,
    roots: roots.filter((root) => isTestRoot(path.relative(folder, root)) === isTest),
    dependencies: () => ({ sourceSets, classpath: [], missing: [] }),
  });
  const main = sourceSet(false, []);
  return {
    tool: "plain",
    root: folder,
    moduleFolders: [folder],
    sourceSets: [main, sourceSet(true, [main])],
  };
}

export function referencedLibraries(folder: string, setting: ReferencedLibraries, inputs: Inputs): string[] {
  const { include = [], exclude = [] } = "length" in setting ? { include: setting } : setting;
  const excluded = new Set(expandGlobs(folder, exclude, inputs));
  return expandGlobs(folder, include, inputs).filter((file) => !excluded.has(file));
}

/** A pattern without wildcards is returned even if nothing is there, so that it is reported. */
export function expandGlobs(folder: string, patterns: readonly string[], inputs: Inputs): string[] {
  return patterns.flatMap((pattern) => {
    const names = expandHome(pattern).split(/[\\/]/);
    const firstGlob = names.findIndex((name) => /[*?{[]/.test(name));
    if (firstGlob < 0) return [path.resolve(folder, names.join("/"))];
    const base = path.resolve(folder, names.slice(0, firstGlob).join("/"));
    if (!inputs.exists(base)) return [];
    const glob = names.slice(firstGlob).join("/");
    const matches = picomatch(glob, { nocase: true });
    const depth = glob.includes("**") ? Infinity : names.length - firstGlob;
    return archivesBelow(base, depth, inputs)
      .filter((file) => matches(file))
      .map((file) => path.join(base, file));
  });
}

/** Relative to `base`, with slashes. */
function archivesBelow(base: string, depth: number, inputs: Inputs): string[] {
  const archives: string[] = [];
  const seen = new Set<string>();
  const pending = [{ prefix: "", depth }];
  for (const { prefix, depth } of pending) {
    const folder = path.resolve(base, prefix);
    if (seen.size >= MAX_FOLDERS_PER_GLOB || seen.has(realPath(folder))) continue;
    seen.add(realPath(folder));
    for (const name of namesIn(inputs.watch(folder))) {
      if (/(?<!-sources|-javadoc)\.(jar|zip)$/i.test(name)) archives.push(prefix + name);
      else if (
        depth > 1 &&
        !/^\.|^node_modules$|\.(java|class)$/.test(name) &&
        isFolder(path.join(folder, name))
      ) {
        pending.push({ prefix: `${prefix}${name}/`, depth: depth - 1 });
      }
    }
  }
  return archives;
}
