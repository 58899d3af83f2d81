// A Maven build: its modules, each with a main and a test source set.
import path from "node:path";
import { once } from "../../../syntax/memo.ts";
import { parseJavaVersion } from "../../jdk/discovery.ts";
import { elementAt, elementsAt, textAt, type XmlElement } from "../../xml.ts";
import type { Build, BuildContext, DeclaredSourceSet, Dependencies } from "../build.ts";
import { generatedRoots } from "../generated.ts";
import { type LocalModule, resolveDependencies } from "../resolve.ts";
import { isDynamic, satisfies } from "../versions.ts";
import { type Dependency, type Pom, PomReader, resolvePath } from "./pom.ts";

interface Module {
  readonly pom: Pom;
  readonly main: DeclaredSourceSet;
  readonly test: DeclaredSourceSet;
}

/** What the compiler plugin assumes. */
const DEFAULT_LEVEL = 8;

/** Lets separate projects in one workspace depend on each other's sources. */
const modulesBySourceSet = new WeakMap<DeclaredSourceSet, Module>();

export function readMavenBuild(root: string, context: BuildContext): Build {
  const poms = new PomReader(root, context);
  readReactor(root, poms);
  const workspaceModules = once(() =>
    context
      .allBuilds()
      .flatMap((build) => build.sourceSets.flatMap((it) => modulesBySourceSet.get(it) ?? [])),
  );
  const modules: Module[] = poms.reactor.map((pom) => {
    const local = (dependency: Dependency): LocalModule | undefined =>
      localModule(modules, dependency) ?? localModule(workspaceModules(), dependency);
    const resolve = (direct: RegExp, scopes: string[]): Dependencies =>
      resolveDependencies(
        pom.dependencies().filter(({ scope = "compile" }) => direct.test(scope)),
        { poms, conflicts: "nearest", scopes, managed: (dependency) => pom.managed(dependency), local },
      );
    const main = sourceSet(pom, false, context, () => resolve(/^(compile|provided|system)$/, ["compile"]));
    const test = sourceSet(pom, true, context, () => {
      const resolved = resolve(/./, ["compile", "runtime"]);
      return { ...resolved, sourceSets: [main, ...resolved.sourceSets] };
    });
    const module = { pom, main, test };
    modulesBySourceSet.set(main, module);
    return module;
  });
  const hasSources = ({ pom }: Module): boolean =>
    pom.packaging !== "pom" || context.inputs.exists(path.join(pom.folder, "src"));
  return {
    tool: "maven",
    root,
    moduleFolders: [root, ...modules.map(({ pom }) => pom.folder)],
    sourceSets: modules.filter(hasSources).flatMap(({ main, test }) => [main, test]),
  };
}

function readReactor(place: string, poms: PomReader): void {
  const pom = poms.read(place);
  if (!pom || poms.reactor.includes(pom)) return;
  poms.reactor.push(pom);
  for (const layer of pom.ownLayers) {
    for (const { text } of [
      ...elementsAt(layer, "modules", "module"),
      ...elementsAt(layer, "subprojects", "subproject"),
    ]) {
      readReactor(resolvePath(pom.folder, pom.expand(text) ?? ""), poms);
    }
  }
}

function localModule(modules: readonly Module[], dependency: Dependency): LocalModule | undefined {
  const { version = "+" } = dependency;
  const hasVersion = (pom: Pom): boolean =>
    version === pom.version ||
    (version + pom.version).includes("${") ||
    (isDynamic(version) && satisfies(pom.version, version));
  const module = modules.find(({ pom }) => pom.is(dependency) && hasVersion(pom));
  if (!module) return undefined;
  const sourceSets = dependency.classifier === "tests" ? [module.test, module.main] : [module.main];
  return { sourceSets, dependencies: module.pom.dependencies() };
}

function sourceSet(
  pom: Pom,
  isTest: boolean,
  context: BuildContext,
  resolve: () => Dependencies,
): DeclaredSourceSet {
  const kind = isTest ? "test" : "main";
  const output = resolvePath(pom.folder, pom.text("build", "directory") ?? "target");
  const roots = [
    pom.text("build", isTest ? "testSourceDirectory" : "sourceDirectory") ?? `src/${kind}/java`,
    ...addedRoots(pom, isTest ? "add-test-source" : "add-source"),
    ...generatedRoots(
      path.join(output, isTest ? "generated-test-sources" : "generated-sources"),
      context.inputs,
    ),
  ];
  const level = (name: string): number | undefined => {
    const forTests = isTest ? compilerOption(pom, `test${name[0].toUpperCase()}${name.slice(1)}`) : undefined;
    const text = forTests ?? compilerOption(pom, name);
    return text?.includes("${") ? context.jdkVersion() : parseJavaVersion(text);
  };
  const assumed = pom.hasAllAncestors ? DEFAULT_LEVEL : parseJavaVersion(pom.property("java.version"));
  return {
    name: `${pom.artifact} (${kind})`,
    isTest,
    moduleFolder: pom.folder,
    roots: [...new Set(roots.map((root) => resolvePath(pom.folder, root)))],
    languageLevel: level("release") ?? level("source") ?? assumed,
    limitsApi: level("release") !== undefined,
    encoding: compilerOption(pom, "encoding") ?? pom.property("project.build.sourceEncoding"),
    dependencies: once(resolve),
  };
}

function compilerOption(pom: Pom, name: string): string | undefined {
  const configured = plugins(pom, "maven-compiler-plugin")
    .flatMap((plugin) => [...executionsNamed(plugin, "default-compile"), plugin])
    .map((element) => textAt(element, "configuration", name))
    .find(Boolean);
  return pom.expand(configured) || pom.property(`maven.compiler.${name}`) || undefined;
}

function executionsNamed(plugin: XmlElement, id: string): XmlElement[] {
  return elementsAt(plugin, "executions", "execution").filter((execution) => textAt(execution, "id") === id);
}

function addedRoots(pom: Pom, goal: string): string[] {
  return plugins(pom, "build-helper-maven-plugin").flatMap((plugin) =>
    elementsAt(plugin, "executions", "execution")
      .filter((execution) => elementsAt(execution, "goals", "goal").some(({ text }) => text === goal))
      .map((it) => elementAt(it, "configuration", "sources") ?? elementAt(plugin, "configuration", "sources"))
      .flatMap((sources) => sources?.children.flatMap(({ text }) => pom.expand(text) || []) ?? []),
  );
}

/** Every declaration of a plugin, the one that wins first. */
function plugins(pom: Pom, artifact: string): XmlElement[] {
  return [
    ...pom.layers.flatMap((layer) => elementsAt(layer, "build", "plugins", "plugin")),
    ...pom.layers.flatMap((layer) => elementsAt(layer, "build", "pluginManagement", "plugins", "plugin")),
  ].filter((plugin) => textAt(plugin, "artifactId") === artifact);
}
