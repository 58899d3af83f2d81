// A folder without Maven or Gradle: javac, then the JUnit Platform's console launcher or TestNG.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { jdkAt } from "../../project/jdk/discovery.ts";
import { namesIn } from "../../project/stamp.ts";
import { uriToPath } from "../../project/uri.ts";
import { groupBy } from "../test-method.ts";
import { argumentFile, type Jvm } from "./jvm.ts";
import { type Job, jdkTool, RunnerError } from "./job.ts";
import { runConsoleLauncher } from "./junit-console.ts";
import { runTestNg } from "./testng.ts";

const SYSTEM_JARS = "/usr/share/java";
const STANDALONE = "junit-platform-console-standalone";

export async function runPlain(job: Job): Promise<void> {
  const snapshot = job.workspace.snapshot();
  const uris = [...new Set(job.targets.map(({ test }) => test.testClass.declaration.file.uri))];
  const own = [...new Set(uris.map((uri) => snapshot.sourceSetOf(uri)))];
  const sourceSets = snapshot.sourceSets().filter((other) => own.some((each) => snapshot.sees(each, other)));
  const sources = [...new Set([...uris, ...sourceSets.flatMap((each) => snapshot.filesOf(each))])];
  const hasClass = (name: string): boolean => own.some((each) => snapshot.findClassFile(each, name));
  const libraries = [
    ...new Set(uris.flatMap((uri) => job.workspace.buildOf(uri).classpath)),
    ...runnerJars(job, hasClass),
  ];

  const classes = path.join(job.scratch, "classes");
  if (!(await compile(job, sources, libraries, classes))) return;
  // The source roots hold the resources.
  const jvm: Jvm = { classpath: [classes, ...sourceSets.flatMap((each) => each.roots), ...libraries] };
  const byEngine = groupBy(job.targets, ({ test }) =>
    test.framework === "junit3" ? "junit4" : test.framework,
  );
  for (const [framework, targets] of byEngine) {
    if (framework === "testng") await runTestNg(job, jvm, targets);
    else
      await runConsoleLauncher(job, jvm, targets, framework === "junit5" ? "junit-jupiter" : "junit-vintage");
  }
}

async function compile(
  job: Job,
  uris: readonly string[],
  libraries: readonly string[],
  classes: string,
): Promise<boolean> {
  job.progress("Compiling");
  fs.mkdirSync(classes);
  // Without its descriptor, a module's code compiles against the class path, where the test frameworks are.
  const files = uris
    .flatMap((uri) => uriToPath(uri) ?? [])
    .filter((file) => path.basename(file) !== "module-info.java");
  const added = job.configuration.classPaths.filter((entry) => !/^[$!]/.test(entry));
  const encoding = job.workspace.encodingOf(uris[0]).charset;
  const options = ["-g", "-parameters", "-nowarn", "-encoding", encoding, "-d", classes];
  // From Java 23 on, processors such as Lombok run only when asked for.
  if ((jdkAt(job.build.jdkHome ?? "")?.version ?? 0) >= 23) options.push("-proc:full");
  const classpath = [classes, ...libraries, ...added].join(path.delimiter);
  const list = argumentFile(job, "javac", [...options, "-cp", classpath, ...files]);
  const jvmOptions = ["-J-Dfile.encoding=UTF-8", "-J-Duser.language=en"];
  return job.execute({
    program: jdkTool(job, "javac"),
    arguments: [...jvmOptions, list],
    folder: job.build.moduleFolder,
  });
}

/** What the project's own libraries lack to run its tests, from this machine. */
function runnerJars(job: Job, hasClass: (internalName: string) => boolean): string[] {
  const uses = (isTestNg: boolean): boolean =>
    job.allTests.some((test) => (test.framework === "testng") === isTestNg);
  const needs = (isTestNg: boolean): boolean =>
    job.targets.some(({ test }) => (test.framework === "testng") === isTestNg);
  const jars: string[] = [];
  if (uses(false) && !hasClass("org/junit/platform/console/ConsoleLauncher")) {
    const launcher = installedLauncher();
    if (launcher) jars.push(launcher);
    else if (needs(false))
      throw new RunnerError(`JUnit's launcher was not found: put ${STANDALONE}.jar in lib/`);
  }
  if (uses(true) && !hasClass("org/testng/TestNG")) {
    jars.push(...systemJar("testng"));
    if (needs(true) && systemJar("testng").length === 0)
      throw new RunnerError("TestNG was not found: put its jars in lib/");
  }
  if (uses(true) && !hasClass("com/beust/jcommander/JCommander")) jars.push(...systemJar("jcommander"));
  return jars;
}

function installedLauncher(): string | undefined {
  const folder = path.join(os.homedir(), ".m2/repository/org/junit/platform", STANDALONE);
  const versions = namesIn(folder);
  versions.sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
  const downloaded = versions.map((version) => path.join(folder, version, `${STANDALONE}-${version}.jar`));
  return [...downloaded, ...systemJar(STANDALONE)].find((jar) => fs.existsSync(jar));
}

function systemJar(name: string): string[] {
  return [path.join(SYSTEM_JARS, `${name}.jar`)].filter((jar) => fs.existsSync(jar));
}
