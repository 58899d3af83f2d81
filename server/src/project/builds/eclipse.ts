// An Eclipse project: `.classpath`, `.project` and `.settings`.
import path from "node:path";
import { once } from "../../syntax/memo.ts";
import { parseJavaVersion } from "../jdk/discovery.ts";
import { elementsAt, textAt, type XmlElement } from "../xml.ts";
import type { Build, BuildContext, DeclaredSourceSet, Dependencies } from "./build.ts";
import { readXml } from "./maven/environment.ts";
import { type Dependency, PomReader, resolvePath } from "./maven/pom.ts";
import { readProperties } from "./properties.ts";
import { resolveDependencies } from "./resolve.ts";

interface Entry {
  readonly kind: string;
  readonly path: string;
  readonly isTest: boolean;
  readonly isExported: boolean;
}

interface Project {
  readonly name: string;
  readonly folder: string;
  readonly entries: readonly Entry[];
}

const projectsBySourceSet = new WeakMap<DeclaredSourceSet, Project>();

export function readEclipseBuild(folder: string, context: BuildContext): Build {
  const name = textAt(readXml(path.join(folder, ".project"), context), "name") ?? path.basename(folder);
  const entries = elementsAt(readXml(path.join(folder, ".classpath"), context), "classpathentry").map(
    readEntry,
  );
  const project = { name, folder, entries };
  const preferences = (plugin: string): Map<string, string> =>
    readProperties(path.join(folder, ".settings", `org.eclipse.${plugin}.prefs`), context.inputs);
  const compiler = preferences("jdt.core");
  const runtime = entries
    .map((entry) => /JRE_CONTAINER\/.*\/J\w*SE-([\d.]+)/.exec(entry.path)?.[1])
    .find(Boolean);
  const sourceSet = (isTest: boolean, base: DeclaredSourceSet[]): DeclaredSourceSet => ({
    name: `${name} (${isTest ? "test" : "main"})`,
    isTest,
    moduleFolder: folder,
    roots: entries
      .filter((entry) => entry.kind === "src" && !entry.path.startsWith("/") && entry.isTest === isTest)
      .map((entry) => resolvePath(folder, entry.path)),
    languageLevel: parseJavaVersion(compiler.get("org.eclipse.jdt.core.compiler.source") ?? runtime),
    limitsApi: compiler.get("org.eclipse.jdt.core.compiler.release") === "enabled",
    encoding: preferences("core.resources").get("encoding/<project>"),
    dependencies: once(() => dependenciesOf(project, isTest, base, context)),
  });
  const main = sourceSet(false, []);
  const sourceSets = [main, sourceSet(true, [main])];
  for (const each of sourceSets) projectsBySourceSet.set(each, project);
  return { tool: "eclipse", root: folder, moduleFolders: [folder], sourceSets };
}

function readEntry(element: XmlElement): Entry {
  const { kind = "", path: place = "", exported } = element.attributes;
  const isTest = elementsAt(element, "attributes", "attribute").some(
    ({ attributes }) => attributes.name === "test" && attributes.value === "true",
  );
  return { kind, path: place.trim(), isTest, isExported: exported === "true" };
}

function dependenciesOf(
  start: Project,
  isTest: boolean,
  base: DeclaredSourceSet[],
  context: BuildContext,
): Dependencies {
  const result = { sourceSets: [...base], classpath: [] as string[], missing: [] as string[] };
  const sourceSetsOf = (name: string): DeclaredSourceSet[] =>
    context
      .allBuilds()
      .flatMap((build) => build.sourceSets.filter((it) => projectsBySourceSet.get(it)?.name === name));
  const projects = new Set([start]);
  for (const project of projects) {
    for (const entry of project.entries) {
      if ((entry.isTest && !isTest) || (project !== start && !entry.isExported)) continue;
      const [, first, ...rest] = entry.path.split("/");
      if (entry.kind === "src" && entry.path.startsWith("/")) {
        const found = sourceSetsOf(first).filter((each) => isTest || !each.isTest);
        if (found.length === 0) result.missing.push(`the project ${first}`);
        else projects.add(projectsBySourceSet.get(found[0])!);
        result.sourceSets.push(...found);
      } else if (entry.kind === "lib") {
        // A leading slash may start the name of a project as well as an absolute path.
        const owner = entry.path.startsWith("/") ? sourceSetsOf(first).at(0)?.moduleFolder : undefined;
        result.classpath.push(owner ? path.join(owner, ...rest) : resolvePath(project.folder, entry.path));
      } else {
        const { classpath, missing } = containerOf(entry, project.folder, context);
        result.classpath.push(...classpath);
        result.missing.push(...missing);
      }
    }
  }
  return result;
}

/** Eclipse has its own JUnit; one from a local repository stands in for it. */
function containerOf(entry: Entry, folder: string, context: BuildContext): Omit<Dependencies, "sourceSets"> {
  if (entry.kind === "output" || entry.kind === "src" || entry.path.includes("JRE_CONTAINER")) {
    return { classpath: [], missing: [] };
  }
  const poms = new PomReader(folder, context);
  if (entry.path.startsWith("M2_REPO/")) {
    return {
      classpath: [path.join(poms.repository.localFolder, entry.path.slice("M2_REPO/".length))],
      missing: [],
    };
  }
  const junit = /JUNIT_CONTAINER\/(\d)/.exec(entry.path)?.[1];
  if (junit === undefined) return { classpath: [], missing: [entry.path] };
  const [group, artifact] = Number(junit) < 5 ? ["junit", "junit"] : ["org.junit.jupiter", "junit-jupiter"];
  const dependency: Dependency = { group, artifact, version: `${junit}.+`, type: "jar", exclusions: [] };
  const none = (): undefined => undefined;
  return resolveDependencies([dependency], {
    poms,
    conflicts: "nearest",
    scopes: ["compile"],
    managed: none,
    local: none,
  });
}
