// The classpath that Maven or Gradle gave when the user last asked, kept in the cache folder.
import fs from "node:fs";
import path from "node:path";
import { once } from "../../../syntax/memo.ts";
import { cacheFolder } from "../../cache.ts";
import { tryReadText } from "../../text-file.ts";
import { isInside, pathKey } from "../../uri.ts";
import type { Build, BuildContext, DeclaredSourceSet, Dependencies } from "../build.ts";

/** By the name of the source set. */
export type Classpaths = Readonly<Record<string, readonly string[]>>;

interface Remembered {
  readonly root: string;
  /** Of the build files at the time. */
  readonly fingerprint: string;
  readonly classpaths: Classpaths;
}

const BUILD_FILES = [
  "pom.xml",
  "build.gradle",
  "build.gradle.kts",
  "gradle.properties",
  "gradle/libs.versions.toml",
];

/** Written under another name first, so that no reader sees half a file. */
export function remember(build: Build, classpaths: Classpaths): void {
  const file = fileFor(build);
  const remembered: Remembered = { root: pathKey(build.root), fingerprint: fingerprintOf(build), classpaths };
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, JSON.stringify(remembered));
  fs.renameSync(`${file}.${process.pid}`, file);
}

/** Puts what is remembered in the place of what was read from the build files, while these are unchanged. */
export function withExactClasspath(build: Build, { inputs, report }: BuildContext): Build {
  const remembered = recall(inputs.watch(fileFor(build)), pathKey(build.root));
  if (!remembered) return build;
  const isExact = remembered.fingerprint === fingerprintOf(build);
  if (!isExact) {
    report({
      message: `The build files in ${build.root} have changed since the exact classpath was asked for`,
      advice: "Run `dovetail classpath` again.",
    });
  }
  for (const sourceSet of build.sourceSets) {
    const entries = remembered.classpaths[sourceSet.name];
    if (!entries) continue;
    const read = sourceSet.dependencies;
    sourceSet.dependencies = once(() => combine(read(), entries, build, isExact));
  }
  return { ...build, hasExactClasspath: isExact };
}

function combine(
  read: Dependencies,
  entries: readonly string[],
  build: Build,
  isExact: boolean,
): Dependencies {
  const libraries = entries.filter((entry) => producersOf(entry, build) === undefined);
  return {
    sourceSets: [...read.sourceSets, ...entries.flatMap((entry) => producersOf(entry, build) ?? [])],
    classpath: isExact ? libraries : [...read.classpath, ...libraries],
    missing: isExact ? [] : read.missing,
  };
}

/** The source sets that an entry is compiled from. Their sources stand in for it. */
function producersOf(entry: string, { moduleFolders, sourceSets }: Build): DeclaredSourceSet[] | undefined {
  const key = pathKey(entry);
  const isOutputOf = (folder: string): boolean =>
    ["target", "build"].some((output) => isInside(key, path.join(folder, output)));
  const module = moduleFolders.find((folder) => isOutputOf(pathKey(folder)));
  if (module === undefined) return undefined;
  const isTest = /^test|-tests?(?:-fixtures)?\.jar$/.test(path.basename(entry));
  return sourceSets.filter((each) => each.moduleFolder === module && (isTest || !each.isTest));
}

function recall(file: string, root: string): Remembered | undefined {
  try {
    const remembered = JSON.parse(tryReadText(file) ?? "") as Remembered;
    const isList = (entries: unknown): boolean =>
      Array.isArray(entries) && entries.every((it) => typeof it === "string");
    return remembered.root === root && Object.values(remembered.classpaths).every(isList)
      ? remembered
      : undefined;
  } catch {
    return undefined;
  }
}

function fileFor({ root }: Build): string {
  return path.join(cacheFolder(), "classpaths-1", `${hash(pathKey(root))}.json`);
}

function fingerprintOf({ moduleFolders }: Build): string {
  const files = moduleFolders.flatMap((folder) => BUILD_FILES.map((name) => path.join(folder, name)));
  return hash(files.map((file) => tryReadText(file) ?? "").join("\0"));
}

/** FNV-1a: loading `node:crypto` would cost every start more than this is worth. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  return (value >>> 0).toString(16);
}
