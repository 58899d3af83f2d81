// The projects of a Gradle build, and the statements that configure each.
import path from "node:path";
import { memoized } from "../../../syntax/memo.ts";
import { type Inputs, namesIn } from "../../stamp.ts";
import { readProperties } from "../properties.ts";
import { gradleUserHome } from "../repository.ts";
import type { Catalog } from "./catalog.ts";
import { blocksNamed, dottedLines, readScript, type Statement, stringsIn } from "./script.ts";
import { Variables } from "./variables.ts";

export interface Project {
  /** `:` for the root, `:lib:core` below it. */
  readonly path: string;
  readonly folder: string;
  /** From its own script, its ancestors' `subprojects` and `allprojects`, and the scripts that these apply. */
  readonly statements: readonly Statement[];
  readonly variables: Variables;
  /** The version of each plugin that is applied, by id; empty where none is given. */
  readonly plugins: ReadonlyMap<string, string>;
}

/** Their contents are taken as they stand, since conditions cannot be run. */
const TRANSPARENT_BLOCK = /^(?:if\b|else\b|afterEvaluate|(?:plugins|pluginManager)\.with)/;
const ABOUT_OTHER_PROJECTS = /^(?:subprojects|allprojects|configure\s*\(\s*(?:sub|all)projects|project\s*\()/;
const MAX_SEARCH_DEPTH = 3;

export function readProjects(root: string, catalog: Catalog, inputs: Inputs): Project[] {
  const settings = dottedLines(readScript(path.join(root, "settings.gradle"), inputs) ?? []);
  const folders = projectFolders(root, settings);
  const scripts = new Map<string, readonly Statement[]>();
  const script = (file: string): readonly Statement[] =>
    memoized(scripts, file, () => readScript(file, inputs) ?? []);
  const conventions = conventionFolders(root, settings, inputs);
  const rootProperties = [root, gradleUserHome()].flatMap((it) => [
    ...readProperties(path.join(it, "gradle.properties"), inputs),
  ]);

  const buildScript = (folder: string): readonly Statement[] => {
    const named = path.join(folder, `${path.basename(folder)}.gradle`);
    const usual = script(path.join(folder, "build.gradle"));
    return usual.length > 0 ? usual : script(named);
  };
  const withApplied = (
    statements: readonly Statement[],
    folder: string,
    seen = new Set<string>(),
  ): Statement[] =>
    statements.flatMap((statement) => {
      if (statement.body && TRANSPARENT_BLOCK.test(statement.text))
        return withApplied(statement.body, folder, seen);
      const files = [
        ...appliedFile(statement, folder, root),
        ...[...pluginsOf([statement], catalog).keys()].flatMap((id) =>
          conventions.map((it) => path.join(it, `${id}.gradle`)),
        ),
      ].filter((file) => !seen.has(file) && seen.add(file));
      return [statement, ...files.flatMap((file) => withApplied(script(file), folder, seen))];
    });
  const ownStatements = new Map(
    [...folders].map(([name, folder]) => [name, withApplied(buildScript(folder), folder)]),
  );

  return [...folders].map(([name, folder]) => {
    const ancestors = [...ownStatements].filter(
      ([other]) => other !== name && (other === ":" || name.startsWith(`${other}:`)),
    );
    const inherited = ancestors.flatMap(([, statements]) => statements);
    const own = ownStatements.get(name)!;
    const statements = [
      ...withApplied(
        inherited.flatMap((each) => (isAbout(each, name) ? (each.body ?? []) : [])),
        folder,
      ),
      ...withApplied(blocksNamed(own, /^allprojects/), folder),
      ...own.filter(({ text }) => !ABOUT_OTHER_PROJECTS.test(text)),
    ];
    const initial = [
      ...rootProperties,
      ...readProperties(path.join(folder, "gradle.properties"), inputs),
      ...catalog.versions,
      ...Object.entries({ rootDir: root, projectDir: folder, buildDir: path.join(folder, "build") }),
    ];
    const variables = new Variables(initial, [
      ...inherited.filter((it) => !ABOUT_OTHER_PROJECTS.test(it.text)),
      ...statements,
    ]);
    const versions = pluginsOf(inherited, catalog);
    const plugins = [...pluginsOf(statements, catalog)].map(
      ([id, version]) => [id, version || versions.get(id) || ""] as const,
    );
    return { path: name, folder, statements, variables, plugins: new Map(plugins) };
  });
}

export function absolutePath(name: string): string {
  return name.startsWith(":") ? name : `:${name}`;
}

function isAbout({ text }: Statement, projectPath: string): boolean {
  if (!ABOUT_OTHER_PROJECTS.test(text)) return false;
  return !text.startsWith("project") || absolutePath(stringsIn(text)[0] ?? "") === projectPath;
}

function projectFolders(root: string, settings: readonly string[]): Map<string, string> {
  const folders = new Map([[":", root]]);
  const includes = settings.filter((line) => /(?:^|\.)include(?:Flat)?\b/.test(line));
  for (const line of includes) {
    const base = line.startsWith("includeFlat") ? path.dirname(root) : root;
    for (const name of stringsIn(line).filter((each) => /^[^$\\/]+$/.test(each))) {
      const parts = name.split(":").filter(Boolean);
      parts.forEach((_, index) => {
        const prefix = parts.slice(0, index + 1);
        folders.set(`:${prefix.join(":")}`, path.join(base, ...prefix));
      });
    }
  }
  for (const line of settings.filter((each) => /^project\(.*\)\.projectDir\s*=/.test(each))) {
    const [name, ...place] = stringsIn(line);
    const relative = place
      .join("/")
      .replace(/^\$\{?(?:rootDir|settingsDir|rootProject\.projectDir)\}?\//, "");
    if (relative) folders.set(absolutePath(name), path.resolve(root, relative));
  }
  // Where the list of projects is computed, every folder with a build script is taken for one.
  if (
    includes.some((line) => !line.startsWith("include") || line.includes("$") || stringsIn(line).length === 0)
  ) {
    const known = new Set(folders.values());
    for (const folder of foldersWithScripts(root, MAX_SEARCH_DEPTH).filter((it) => !known.has(it))) {
      folders.set(`:${path.relative(root, folder).replaceAll(path.sep, ":")}`, folder);
    }
  }
  return folders;
}

function foldersWithScripts(folder: string, depth: number): string[] {
  const names = namesIn(folder);
  const children =
    depth === 0
      ? []
      : names.filter((name) => !/^(?:\..*|src|build|buildSrc|gradle|node_modules)$/.test(name));
  const scriptNames = ["build", path.basename(folder)].flatMap((name) => [
    `${name}.gradle`,
    `${name}.gradle.kts`,
  ]);
  return [
    ...(scriptNames.some((name) => names.includes(name)) ? [folder] : []),
    ...children.flatMap((name) => foldersWithScripts(path.join(folder, name), depth - 1)),
  ];
}

/** Where the build's own script plugins are. */
function conventionFolders(root: string, settings: readonly string[], inputs: Inputs): string[] {
  const included = settings
    .filter((line) => /\bincludeBuild\b/.test(line))
    .flatMap((line) => stringsIn(line).slice(0, 1));
  return ["buildSrc", ...included]
    .flatMap((name) => foldersWithScripts(path.resolve(root, name), 1).concat(path.resolve(root, name)))
    .flatMap((folder) => ["kotlin", "groovy"].map((language) => path.join(folder, "src", "main", language)))
    .filter((folder) => inputs.exists(folder));
}

function appliedFile({ text }: Statement, folder: string, root: string): string[] {
  const [name] = /^apply\W+from\b/.test(text) ? stringsIn(text) : [];
  if (name === undefined || name.includes("://")) return [];
  const relative = name.replace(/^\$\{?[\w.]+\}?\//, "").replace(/\.kts$/, "");
  return [path.resolve(/\broot(?:Dir|Project)/.test(text) ? root : folder, relative)];
}

function pluginsOf(statements: readonly Statement[], catalog: Catalog): Map<string, string> {
  const lines = statements.flatMap(({ text, body }) => {
    if (text === "plugins") return (body ?? []).map((each) => each.text);
    return /^apply\W+plugin\b/.test(text) ? [text] : [];
  });
  return new Map(
    lines.map((line) => {
      const alias = catalog.plugins.get(/^alias\s*\(([\w.]+)/.exec(line)?.[1] ?? "");
      const [id = line.replaceAll("`", ""), version = ""] = alias?.split(":") ?? stringsIn(line);
      return [id, version];
    }),
  );
}
