// What Dovetail has found of a project, what it lacks, and what the user can do about that.
import path from "node:path";
import { ASK_THE_BUILD, type BuildTool, type Problem } from "./builds/build.ts";
import { configuredJdk, type Jdk, jdkAt } from "./jdk/discovery.ts";
import type { Layout } from "./layout.ts";
import type { ProjectSnapshot } from "./project-snapshot.ts";
import type { ProjectSourceSet } from "./source-set.ts";
import { isFolder } from "./stamp.ts";
import { isInside } from "./uri.ts";
import type { Workspace } from "./workspace.ts";

export interface SourceSetReport {
  readonly name: string;
  readonly tool: BuildTool;
  readonly languageLevel: number;
  readonly jdk: Jdk | undefined;
  readonly roots: readonly string[];
  readonly files: number;
  readonly libraries: number;
  readonly hasExactClasspath: boolean;
}

export interface DoctorReport {
  readonly folders: readonly string[];
  readonly jdk: Jdk | undefined;
  readonly sourceSets: readonly SourceSetReport[];
  readonly problems: readonly Problem[];
}

const INSTALL_JDK = "Install one, or point JAVA_HOME or `java.configuration.runtimes` at it.";
const TOOL_NAMES: Readonly<Record<BuildTool, string>> = {
  maven: "Maven",
  gradle: "Gradle",
  eclipse: "Eclipse",
  plain: "no build file",
};

/** Reads every file of the workspace. */
export function examine(workspace: Workspace): DoctorReport {
  workspace.refresh();
  const snapshot = workspace.current();
  const { layout } = snapshot;
  const unreadable = snapshot.unreadableFiles();
  const inUse = snapshot.sourceSets().filter((sourceSet) => snapshot.filesOf(sourceSet).length > 0);
  const sourceSets = inUse.map((sourceSet) => describe(sourceSet, snapshot));
  const isExact = sourceSets.some((each) => each.hasExactClasspath);
  const problems = [
    ...jdkProblems(layout, inUse),
    ...(inUse.length === 0
      ? [{ message: "No Java files were found", advice: "Open the project's folder." }]
      : []),
    ...[...layout.problems.values()].filter(({ advice }) => !(isExact && advice === ASK_THE_BUILD)),
    ...inUse.flatMap(missingLibraries),
    ...unreadable.map((message) => ({
      message,
      advice: "Make it readable, or move it out of the workspace.",
    })),
  ];
  return {
    folders: workspace.folders,
    jdk: layout.jdkFor(undefined),
    sourceSets,
    problems: [...new Map(problems.map((problem) => [problem.message, problem])).values()],
  };
}

export function doctorText({ folders, jdk, sourceSets, problems }: DoctorReport): string {
  const shorten = (root: string): string =>
    folders.length === 1 && isInside(root, folders[0]) ? path.relative(folders[0], root) || "." : root;
  const lines = [
    ...folders.map((folder) => `Folder  ${folder}`),
    `JDK     ${jdk ? `${jdk.version} at ${jdk.home} (from ${jdk.origin})` : "none"}`,
    ...sourceSets.flatMap((each) => [
      "",
      `${each.name}: ${TOOL_NAMES[each.tool]}, Java ${each.languageLevel}, ${count(each.files, "file", "files")}, ` +
        `${count(each.libraries, "library", "libraries")}${each.hasExactClasspath ? " (exact)" : ""}`,
      ...(each.jdk && each.jdk.home !== jdk?.home ? [`  JDK   ${each.jdk.version} at ${each.jdk.home}`] : []),
      ...each.roots.map((root) => `  root  ${shorten(root)}`),
    ]),
    "",
    problems.length === 0 ? "No problems found." : `${count(problems.length, "problem", "problems")}:`,
  ];
  for (const [index, { message, advice }] of problems.entries()) {
    lines.push(`- ${message}`);
    if (advice !== problems[index + 1]?.advice) lines.push(`  ${advice}`);
  }
  return `${lines.join("\n")}\n`;
}

function describe(sourceSet: ProjectSourceSet, snapshot: ProjectSnapshot): SourceSetReport {
  const { name, languageLevel, build, surroundings } = sourceSet;
  return {
    name,
    tool: build?.tool ?? "plain",
    languageLevel,
    jdk: surroundings.jdk,
    roots: sourceSet.roots.filter(isFolder),
    files: snapshot.filesOf(sourceSet).length,
    libraries: surroundings.classpathEntries().filter((it) => snapshot.layout.library(it, languageLevel))
      .length,
    hasExactClasspath: build?.hasExactClasspath ?? false,
  };
}

function jdkProblems(layout: Layout, sourceSets: readonly ProjectSourceSet[]): Problem[] {
  const { JAVA_HOME } = process.env;
  const messages = [
    ...(layout.jdkFor(undefined) ? [] : ["No JDK was found, so actions that need its types are refused"]),
    ...(JAVA_HOME && !jdkAt(JAVA_HOME) ? [`JAVA_HOME is ${JAVA_HOME}, which is not a JDK`] : []),
    ...layout.options.settings["java.configuration.runtimes"]
      .filter((runtime) => !configuredJdk(runtime))
      .map((runtime) => `The runtime at ${runtime.path} is not a JDK`),
    ...sourceSets.flatMap(({ languageLevel, surroundings: { jdk }, classpath }) => {
      if (!jdk) return [];
      if (!classpath().findClass("java/lang/Object"))
        return `The classes of the JDK at ${jdk.home} cannot be read`;
      return jdk.version < languageLevel
        ? `The project needs JDK ${languageLevel}; the newest here is ${jdk.version}`
        : [];
    }),
  ];
  return messages.map((message) => ({ message, advice: INSTALL_JDK }));
}

function missingLibraries({ declared, build }: ProjectSourceSet): Problem[] {
  const advice =
    build?.tool === "eclipse"
      ? "Open that project too, or name the jars in `dovetail.classpath`."
      : "Build the project once, or run `dovetail classpath`, which downloads what is missing.";
  return declared.dependencies().missing.map((library) => ({ message: `Not found: ${library}`, advice }));
}

function count(amount: number, one: string, many: string): string {
  return `${amount} ${amount === 1 ? one : many}`;
}
