// A Gradle build, as far as its scripts can be read without running them.
import path from "node:path";
import { once } from "../../../syntax/memo.ts";
import { parseJavaVersion } from "../../jdk/discovery.ts";
import { isFolder, namesIn } from "../../stamp.ts";
import {
  ASK_THE_BUILD,
  type Build,
  type BuildContext,
  type DeclaredSourceSet,
  type Dependencies,
} from "../build.ts";
import { isTestRoot } from "../configured.ts";
import { generatedRoots } from "../generated.ts";
import { type Dependency, PomReader } from "../maven/pom.ts";
import { type LocalModule, resolveDependencies } from "../resolve.ts";
import { readCatalogs } from "./catalog.ts";
import { type Declaration, PROJECT_GROUP, readDeclarations } from "./declarations.ts";
import { type Project, readProjects } from "./projects.ts";
import { dottedLines, stringsIn } from "./script.ts";

interface Module {
  readonly project: Project;
  readonly sourceSets: ReadonlyMap<string, DeclaredSourceSet>;
  declarations(): readonly Declaration[];
}

/** The configurations that a project's consumers compile against. */
const EXPORTED = /^(?:api|compileOnlyApi|compile)$/;
const SOURCE_FOLDERS =
  /sourceSets\W+(?:(?:getByName|named|create|register)\W+|val )?(\w+)\b.*?\bjava\.(srcDirs?|setSrcDirs)\b(.*)/;

export function readGradleBuild(root: string, context: BuildContext): Build {
  const catalog = readCatalogs(root, context);
  const poms = once(() => new PomReader(root, context));
  const modules: Module[] = readProjects(root, catalog, context.inputs).map((project) => {
    const lines = dottedLines(project.statements);
    const options = compilerOptions(project, lines);
    const sourceSets = [...sourceRoots(project, lines, context)].map(
      ([name, roots]): [string, DeclaredSourceSet] => [
        name,
        {
          name: `${project.path} (${name})`,
          isTest: isTestRoot(name),
          moduleFolder: project.folder,
          roots,
          ...options,
          dependencies: once(() => resolve(module, name, modules, poms(), context)),
        },
      ],
    );
    const declarations = once(() => readDeclarations(project, catalog, context.inputs));
    const module: Module = { project, sourceSets: new Map(sourceSets), declarations };
    return module;
  });
  return {
    tool: "gradle",
    root,
    moduleFolders: modules.map(({ project }) => project.folder),
    sourceSets: modules.flatMap(({ sourceSets }) => [...sourceSets.values()]),
  };
}

function sourceRoots(
  { folder, variables }: Project,
  lines: readonly string[],
  context: BuildContext,
): Map<string, string[]> {
  const usual = (name: string): string => path.join(folder, "src", name, "java");
  const names = [
    "main",
    "test",
    ...namesIn(context.inputs.watch(path.join(folder, "src"))).filter((it) => isFolder(usual(it))),
  ];
  const roots = new Map(names.map((name) => [name, [usual(name)]]));
  for (const line of lines) {
    const [, name, method, argument] = SOURCE_FOLDERS.exec(line) ?? [];
    if (name === undefined) continue;
    const base = /\bbuildDirectory\b/.test(argument) ? path.join(folder, "build") : folder;
    const added = stringsIn(argument).map((each) => path.resolve(base, variables.interpolate(each)));
    const replaces = added.length > 0 && (method === "setSrcDirs" || /^\s*=/.test(argument));
    roots.set(name, [...(replaces ? [] : (roots.get(name) ?? [usual(name)])), ...added]);
  }
  for (const top of ["generated", "generated-src", "generated-sources"]) {
    for (const root of generatedRoots(path.join(folder, "build", top), context.inputs)) {
      const parts = path.relative(folder, root).split(path.sep);
      // Lombok's plugin keeps an expanded copy of the sources here.
      if (!parts.includes("delombok"))
        roots.get(parts.findLast((part) => roots.has(part)) ?? "main")?.push(root);
    }
  }
  return roots;
}

function compilerOptions(
  { variables }: Project,
  lines: readonly string[],
): Pick<DeclaredSourceSet, "languageLevel" | "limitsApi" | "encoding"> {
  const valueOf = (pattern: RegExp): string | undefined =>
    lines.flatMap((line) => variables.evaluate(withoutCalls(pattern.exec(line)?.[1] ?? "")) ?? []).at(-1);
  const release = parseJavaVersion(valueOf(/\boptions\.release\s*(?:=|\.set)(.*)/));
  const source = parseJavaVersion(valueOf(/\bsourceCompatibility\b\s*=?(?:\s*targetCompatibility\s*=)?(.*)/));
  const toolchain = parseJavaVersion(valueOf(/(?:\blanguageVersion\s*(?:=|\.set)|\bjvmToolchain)(.*)/));
  return {
    languageLevel: release ?? source ?? toolchain,
    limitsApi: release !== undefined || (toolchain !== undefined && (source ?? toolchain) === toolchain),
    encoding: valueOf(/\boptions\.encoding\s*=(.*)/),
  };
}

/** `(JavaLanguageVersion.of(17))` gives `17`. */
function withoutCalls(expression: string): string {
  const inner = /^\s*(?:JavaLanguageVersion\.of|JavaVersion\.toVersion|Integer\.\w+)?\((.*)\)$/.exec(
    expression.slice(0, 200),
  );
  return inner ? withoutCalls(inner[1]) : expression;
}

function resolve(
  module: Module,
  name: string,
  modules: readonly Module[],
  poms: PomReader,
  context: BuildContext,
): Dependencies {
  const isTest = isTestRoot(name);
  const extended =
    name === "main" ? [] : isTest && name !== "testFixtures" ? ["main", "testFixtures", "test"] : ["main"];
  const declarations = module.declarations().filter(({ sourceSet, configuration }) => {
    if (configuration === "runtimeOnly" && !isTest) return false;
    return sourceSet === name || (extended.includes(sourceSet) && configuration !== "compileOnly");
  });
  const boms = declarations.filter((it) => it.isPlatform).flatMap((it) => it.dependencies);
  const managed = (dependency: Dependency): Dependency | undefined =>
    boms
      .map((bom) => poms.ofLibrary({ ...bom, version: poms.repository.fixVersion(bom) })?.managed(dependency))
      .find(Boolean);
  const withVersions = (all: readonly Declaration[]): Dependency[] =>
    all
      .flatMap((it) => (it.isPlatform ? [] : it.dependencies))
      .map((dependency) => ({ ...dependency, version: dependency.version ?? managed(dependency)?.version }));
  const local = ({ group, artifact, classifier = "main" }: Dependency): LocalModule | undefined => {
    const other = group === PROJECT_GROUP ? findProject(modules, artifact) : undefined;
    if (!other) return undefined;
    const names = [classifier, "main"];
    return {
      sourceSets: names.flatMap((each) => other.sourceSets.get(each) ?? []),
      dependencies: withVersions(
        other.declarations().filter((it) => names.includes(it.sourceSet) && EXPORTED.test(it.configuration)),
      ),
    };
  };
  const resolved = resolveDependencies(withVersions(declarations), {
    poms,
    conflicts: "newest",
    scopes: ["compile"],
    managed,
    local,
  });

  const unread = declarations.filter((it) => !it.isUnderstood);
  for (const { text } of unread) {
    context.report({
      message: `Project ${module.project.path} has a dependency that cannot be read without running Gradle: ${text.slice(0, 100)}`,
      advice: ASK_THE_BUILD,
    });
  }
  // An unread dependency may be on any project, and a rename must not miss the uses that it allows.
  const mayBeAny = unread.length > 0 || resolved.missing.some((it) => it.startsWith(PROJECT_GROUP));
  const sourceSets = [
    ...extended.flatMap((each) => module.sourceSets.get(each) ?? []),
    ...resolved.sourceSets,
    ...(mayBeAny ? modules.flatMap((each) => each.sourceSets.get("main") ?? []) : []),
  ];
  return { ...resolved, sourceSets };
}

/** Also by an accessor, in which `order-core` is `orderCore`, and by the last name alone. */
function findProject(modules: readonly Module[], projectPath: string): Module | undefined {
  const plain = (name: string): string => name.replace(/[-_]/g, "").toLowerCase();
  return (
    modules.find(({ project }) => project.path === projectPath) ??
    modules.find(({ project }) => plain(project.path) === plain(projectPath)) ??
    modules.find(({ project }) => plain(project.path).endsWith(plain(projectPath)))
  );
}
