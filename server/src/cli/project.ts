// An editor names its workspace and its settings. The command line has to find them.
import fs from "node:fs";
import path from "node:path";
import { SETTING_DEFINITIONS, type Settings } from "@dovetail/shared/settings";
import { Engine } from "../engine/engine.ts";
import { readSettings } from "../engine/read-settings.ts";
import { isInside } from "../project/uri.ts";
import { type Invocation, stringFlag, stringsFlag, UsageError } from "./command.ts";

const BUILD_FILES = [
  "pom.xml",
  "settings.gradle",
  "settings.gradle.kts",
  "build.gradle",
  "build.gradle.kts",
  ".classpath",
];

/** An engine on the projects that hold these files or folders. */
export function openEngine(invocation: Invocation, paths: readonly string[]): Engine {
  const given = stringFlag(invocation, "project");
  const folders =
    given === undefined
      ? paths.map((each) => projectRootOf(each, invocation.cwd))
      : [existingPath(invocation, given)];
  const tell = (message: string): void => invocation.err(`${message}\n`);
  return new Engine({
    folders: [...new Set(folders)],
    settings: settingsOf(invocation),
    log: tell,
    warn: tell,
  });
}

/** For a command whose one operand is a folder, the working one by default. */
export function openFolder(invocation: Invocation): Engine {
  const [folder = ".", extra] = invocation.operands;
  if (extra !== undefined) throw new UsageError(`Unexpected argument: ${extra}`);
  return openEngine(invocation, [existingPath(invocation, folder)]);
}

/** The absolute path of an operand. */
export function existingPath({ cwd }: Invocation, operand: string): string {
  const absolute = path.resolve(cwd, operand);
  if (!fs.existsSync(absolute)) throw new UsageError(`There is no such file or folder: ${operand}`);
  return absolute;
}

export function repositoryOf(start: string): string | undefined {
  return foldersUpFrom(start).find((folder) => fs.existsSync(path.join(folder, ".git")));
}

/** The path itself first. */
export function foldersUpFrom(start: string): string[] {
  const parent = path.dirname(start);
  return parent === start ? [start] : [start, ...foldersUpFrom(parent)];
}

/** The outermost build within the repository, else the repository, else the working folder. */
function projectRootOf(target: string, cwd: string): string {
  const start = fs.statSync(target).isDirectory() ? target : path.dirname(target);
  const repository = repositoryOf(start);
  const build = foldersUpFrom(start)
    .filter((folder) => repository === undefined || isInside(folder, repository))
    .findLast((folder) => BUILD_FILES.some((name) => fs.existsSync(path.join(folder, name))));
  return build ?? repository ?? (isInside(start, cwd) && path.dirname(cwd) !== cwd ? cwd : start);
}

function settingsOf(invocation: Invocation): Settings {
  const entries = stringsFlag(invocation, "set").map((assignment) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined) throw new UsageError(`--set takes SETTING=VALUE, not ${assignment}`);
    if (!Object.hasOwn(SETTING_DEFINITIONS, name)) throw new UsageError(`There is no setting ${name}.`);
    return [name, jsonOrText(value)];
  });
  return readSettings([Object.fromEntries(entries)], (problem) => {
    throw new UsageError(problem);
  });
}

function jsonOrText(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}
