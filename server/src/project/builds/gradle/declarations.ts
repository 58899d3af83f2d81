// What the `dependencies` blocks of a Gradle project declare.
import path from "node:path";
import type { Inputs } from "../../stamp.ts";
import { expandGlobs } from "../configured.ts";
import type { Dependency } from "../maven/pom.ts";
import type { Catalog } from "./catalog.ts";
import { absolutePath, type Project } from "./projects.ts";
import { blocksNamed, dottedLines, type Statement, stringsIn } from "./script.ts";

export interface Declaration {
  /** `main`, `test`, `integrationTest`. */
  readonly sourceSet: string;
  /** `api`, `implementation`, `compileOnly` and so on. */
  readonly configuration: string;
  readonly text: string;
  /** A project has the group {@link PROJECT_GROUP}, its path for artifact, and a source set for classifier. */
  readonly dependencies: readonly Dependency[];
  readonly isPlatform: boolean;
  readonly isUnderstood: boolean;
}

export const PROJECT_GROUP = "<project>";

const CONFIGURATION =
  /^(\w*?)(api|implementation|compileOnlyApi|compileOnly|compile|providedCompile|runtimeOnly|shadow)$/i;
const CALL = /^(?:add\s*\(\s*)?["']?(\w+)["']?[\s,]*(.*)/;
const SPRING_BOOT = "org.springframework.boot";
/** Gradle's own libraries, and code that is no dependency. */
const IGNORED = /\b(?:gradleApi|gradleTestKit|localGroovy|kotlin)\s*\(|\bsourceSets\b/;

export function readDeclarations(project: Project, catalog: Catalog, inputs: Inputs): Declaration[] {
  const statements = withinConditions(blocksNamed(project.statements, /^dependencies$/));
  const declared = statements.flatMap(({ text, body }): Declaration[] => {
    const [, name = "", argument = ""] = CALL.exec(text) ?? [];
    const [, sourceSet, configuration] = CONFIGURATION.exec(name) ?? [];
    if (configuration === undefined) return [];
    const exclusions = dottedLines(body ?? []).flatMap(exclusionOf);
    const found = dependenciesIn(argument, project, catalog, inputs);
    return [
      {
        sourceSet: sourceSet || "main",
        configuration: configuration[0].toLowerCase() + configuration.slice(1),
        text,
        dependencies: found.map((dependency) => ({ ...dependency, exclusions })),
        isPlatform: /\b(?:platform|enforcedPlatform)\s*\(/.test(argument),
        isUnderstood: found.length > 0 || IGNORED.test(argument) || /\bfileTree\b/.test(argument),
      },
    ];
  });
  return [...declared, ...impliedByPlugins(project)];
}

function withinConditions(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((each) =>
    each.body && /^(?:if|else)\b/.test(each.text) ? withinConditions(each.body) : each,
  );
}

function impliedByPlugins({ plugins, statements, variables }: Project): Declaration[] {
  const implied = (notation: string, configuration: string, isPlatform: boolean): Declaration => {
    const dependencies = libraryOf(variables.interpolate(notation));
    return { sourceSet: "main", configuration, text: notation, dependencies, isPlatform, isUnderstood: true };
  };
  const boms = dottedLines(statements).flatMap((line) => (/\.mavenBom\b/.test(line) ? stringsIn(line) : []));
  if (plugins.has(SPRING_BOOT))
    boms.push(`${SPRING_BOOT}:spring-boot-dependencies:${plugins.get(SPRING_BOOT)}`);
  return [
    ...boms.map((bom) => implied(bom, "implementation", true)),
    ...(plugins.has("io.freefair.lombok")
      ? [implied("org.projectlombok:lombok", "implementation", false)]
      : []),
  ];
}

function dependenciesIn(argument: string, project: Project, catalog: Catalog, inputs: Inputs): Dependency[] {
  const { variables } = project;
  const strings = stringsIn(argument).map((each) => variables.interpolate(each));
  const accessor = /\bprojects\.([\w.]+)/.exec(argument)?.[1];
  if (accessor !== undefined || /\bproject\s*\(/.test(argument)) {
    const name = accessor?.replaceAll(".", ":") ?? strings.at(0);
    if (name === undefined || name.includes("$")) return [];
    const isFixtures = /\btestFixtures\b/.test(argument);
    const classifier = isFixtures
      ? "testFixtures"
      : /\.test\b|configuration\W+test/.test(argument)
        ? "test"
        : undefined;
    return [{ group: PROJECT_GROUP, artifact: absolutePath(name), classifier, type: "jar", exclusions: [] }];
  }
  if (/\b(?:files|fileTree)\s*\(/.test(argument)) return filesOf(argument, strings, project.folder, inputs);

  const named = (key: string): string | undefined => {
    const value = new RegExp(`\\b${key}\\s*[:=]\\s*("[^"]*"|'[^']*'|[\\w.]+)`).exec(argument)?.[1];
    return value && variables.evaluate(value);
  };
  if (named("name"))
    return libraryOf(["group", "name", "version", "classifier"].map((key) => named(key) ?? "").join(":"));
  const operands = argument.replace(/^[\s(]+/, "").replace(/^(?:platform|enforcedPlatform)\s*\(/, "");
  if (/^["'][^"']*["']\s*\+/.test(operands))
    return libraryOf(variables.evaluate(operands.replace(/\)+$/, "")) ?? "");
  if (strings.length > 1 && !strings[0].includes(":")) return libraryOf(strings.join(":"));
  const names = strings.length > 0 ? [] : (argument.match(/[\w.]+/g) ?? []);
  const referenced = names.flatMap(
    (it) => catalog.libraries.get(it.replace(/\.get$/, "")) ?? variables.evaluate(it) ?? [],
  );
  return [...strings, ...referenced].flatMap(libraryOf);
}

/** From `group:artifact:version:classifier@type`. A version that is not plain to see is left open. */
function libraryOf(notation: string): Dependency[] {
  const [coordinates, type = "jar"] = notation.split("@");
  const [group, artifact, version, classifier] = coordinates.split(":").map((part) => part.trim());
  if (!group || !artifact || (group + artifact).includes("$")) return [];
  const known = version && !version.includes("$") ? version.replace("!!", "") : undefined;
  return [{ group, artifact, version: known, classifier: classifier || undefined, type, exclusions: [] }];
}

function filesOf(argument: string, strings: readonly string[], folder: string, inputs: Inputs): Dependency[] {
  const trees = strings.filter((each) => !/\*|\.jar$/.test(each)).map((each) => `${each}/**/*.jar`);
  return expandGlobs(folder, /\bfileTree\b/.test(argument) ? trees : strings, inputs)
    .filter((file) => !file.includes("$"))
    .map((file) => ({
      group: path.dirname(file),
      artifact: path.basename(file),
      type: "jar",
      systemPath: file,
      exclusions: [],
    }));
}

function exclusionOf(line: string): string[] {
  if (/^(?:isT|t)ransitive\s*=\s*false/.test(line)) return ["*:*"];
  if (!/^exclude\b/.test(line)) return [];
  const [group, module] = ["group", "module"].map(
    (key) => new RegExp(`${key}\\s*[:=]\\s*["']([^"']*)`).exec(line)?.[1],
  );
  const [first, second = "*"] = stringsIn(line);
  return [group || module ? `${group ?? "*"}:${module ?? "*"}` : `${first}:${second}`];
}
