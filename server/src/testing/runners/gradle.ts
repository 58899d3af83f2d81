// Gradle. An init script sets the filters, and prints each result as Gradle's test listener gets it: the XML
// reports name a JUnit 5 case by its display name alone, which does not tell its method.
import fs from "node:fs";
import path from "node:path";
import { realPath } from "../../project/uri.ts";
import { environmentOf } from "../configuration/configurations.ts";
import { type ReportedCase, statusOfException } from "../reports/reported-case.ts";
import { groupBy } from "../test-method.ts";
import {
  classesRunning,
  isInheritedNested,
  type Job,
  jvmArguments,
  noteIgnored,
  toolCommand,
  type Unit,
  unitsOf,
} from "./job.ts";
import { jupiterOrderProperties } from "./order.ts";

const MARKER = "##dovetail ";

const INIT_SCRIPT = `
def plan = new groovy.json.JsonSlurper().parse(new File(System.getProperty('dovetail.plan')), 'UTF-8')
gradle.projectsEvaluated {
  gradle.rootProject.allprojects { project ->
    def folder = project.projectDir.canonicalPath
    def patterns = plan.patterns[folder]
    def all = project.tasks.create('dovetailTest')
    if (!patterns) return
    project.tasks.withType(Test).matching { it.name in plan.tasks[folder] }.all { task ->
      all.dependsOn(task)
      task.filter.failOnNoMatchingTests = false
      patterns.each { task.filter.includeTestsMatching(it) }
      task.ignoreFailures = true
      task.outputs.upToDateWhen { false }
      task.outputs.cacheIf { false }
      task.jvmArgs(plan.vmArgs)
      task.environment(plan.env)
      if (plan.workingDirectory) task.workingDir = new File(plan.workingDirectory)
      if (plan.javaExec) task.executable = plan.javaExec
      task.afterTest { test, result ->
        def trace = new StringWriter()
        result.exception?.printStackTrace(new PrintWriter(trace))
        def suite = null
        for (def each = test; each != null; each = each.parent) suite = each.className ?: suite
        println '${MARKER}' + groovy.json.JsonOutput.toJson([
          project: folder, suite: suite, className: test.className, name: test.name,
          displayName: test.hasProperty('displayName') ? test.displayName : null,
          result: result.resultType.name(), durationMs: result.endTime - result.startTime,
          message: result.exception?.message, trace: trace.toString()])
      }
    }
  }
}
`;

interface GradleResult {
  readonly project: string;
  readonly suite: string | null;
  readonly className: string | null;
  readonly name: string;
  readonly displayName: string | null;
  readonly result: "SUCCESS" | "FAILURE" | "SKIPPED";
  readonly durationMs: number;
  readonly message: string | null;
  readonly trace: string;
}

export async function runGradle(job: Job): Promise<void> {
  noteIgnored(job, "Gradle", ["classPaths", "modulePaths", "args"]);
  const [script, plan] = ["init.gradle", "plan.json"].map((name) => path.join(job.scratch, name));
  fs.writeFileSync(script, INIT_SCRIPT);
  fs.writeFileSync(plan, JSON.stringify(planOf(job)));
  const [program, ...start] = toolCommand(job.build.root, "gradlew", ".bat", "gradle");
  const options = [
    "--console=plain",
    "--continue",
    "-Dorg.gradle.configuration-cache=false",
    `-Ddovetail.plan=${plan}`,
  ];
  const projects = new Map(
    job.targets.map(({ test }) => [realPath(test.testClass.project), test.testClass.project]),
  );
  let finished = 0;
  job.progress("Building with Gradle");
  const command = {
    program,
    arguments: [...start, ...options, "--init-script", script, ...job.toolArguments, "dovetailTest"],
    folder: job.build.root,
  };
  await job.execute(command, (line) => {
    const result = line.startsWith(MARKER) ? parseResult(line.slice(MARKER.length)) : undefined;
    if (!result) return false;
    job.report({ ...caseOf(result), project: projects.get(result.project) });
    job.progress(`Running: ${++finished} finished`);
    return true;
  });
}

function planOf(job: Job): object {
  const { configuration, workspace } = job;
  const byProject = [
    ...groupBy(unitsOf(job.targets, job.allTests), (unit) => realPath(unit.testClass.project)),
  ];
  const perProject = (valuesOf: (unit: Unit) => string[]): object =>
    Object.fromEntries(byProject.map(([folder, units]) => [folder, [...new Set(units.flatMap(valuesOf))]]));
  // By convention the tests in `src/integrationTest` are run by the task `integrationTest`.
  const tasksOf = ({ testClass }: Unit): string[] => [
    "test",
    ...workspace
      .snapshot()
      .sourceSetOf(testClass.declaration.file.uri)
      .roots.map((root) => path.basename(path.dirname(root))),
  ];
  return {
    patterns: perProject(patternsOf),
    tasks: perProject(tasksOf),
    vmArgs: [...jvmArguments(job), ...jupiterOrderProperties(job.order).map((property) => `-D${property}`)],
    env: environmentOf(configuration),
    workingDirectory: configuration.workingDirectory,
    javaExec: configuration.javaExec,
  };
}

function patternsOf({ testClass, isWhole, targets }: Unit): string[] {
  if (isInheritedNested(testClass))
    return [classesRunning(testClass).at(-1)?.name ?? testClass.name, testClass.binaryName];
  // Older versions skip the `@Nested` classes of a class unless they are named too.
  if (isWhole)
    return [
      testClass.name,
      ...targets.flatMap(({ test }) => (test.framework === "junit5" ? test.testClass.binaryName : [])),
    ];
  return targets.flatMap(({ test, keys }) => {
    if (test.kind === "suite") return testClass.name;
    const names =
      test.framework === "junit4" && test.kind === "template"
        ? (keys ?? [test.name, `${test.name}[*]`])
        : [test.name];
    return names.map((name) => `${testClass.name}.${name}`);
  });
}

function parseResult(json: string): GradleResult | undefined {
  try {
    return JSON.parse(json) as GradleResult;
  } catch {
    return undefined;
  }
}

function caseOf({
  suite,
  className,
  name,
  displayName,
  result,
  durationMs,
  message,
  trace,
}: GradleResult): ReportedCase {
  const [exception] = trace.split(/[:\r\n]/, 1);
  return {
    className: className ?? "",
    suite: suite ?? undefined,
    name,
    displayName: displayName ?? name,
    status: result === "SUCCESS" ? "passed" : result === "SKIPPED" ? "skipped" : statusOfException(exception),
    durationMs,
    message: message ?? (exception || undefined),
    trace: trace.trim() || undefined,
  };
}
