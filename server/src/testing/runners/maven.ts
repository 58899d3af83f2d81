// Maven with Surefire.
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { environmentOf } from "../configuration/configurations.ts";
import { SurefireReports } from "../reports/surefire-reports.ts";
import {
  classesRunning,
  isInheritedNested,
  type Job,
  jvmArguments,
  noteIgnored,
  RunnerError,
  type Target,
  toolCommand,
  type Unit,
  unitsOf,
} from "./job.ts";
import { jupiterOrderProperties } from "./order.ts";
import { platformHooks } from "./platform-hooks.ts";

/** The most that one argument may hold, with room to spare. */
const LONGEST_ARGUMENT = process.platform === "win32" ? 6000 : 100_000;
const POLL_MS = 500;

export async function runMaven(job: Job): Promise<void> {
  noteIgnored(job, "Maven", ["workingDirectory", "classPaths", "modulePaths", "args"]);
  const tests = job.targets.map(({ test }) => test);
  const modules = [...new Set(tests.map((test) => test.testClass.project))];
  const hooks = tests.some((test) => test.framework === "junit5") ? await platformHooks(job) : undefined;
  const [program, ...start] = toolCommand(job.build.root, "mvnw", ".cmd", "mvn");
  const options = [
    ...mavenOptions(job, modules),
    ...(hooks ? [`-Dmaven.test.additionalClasspath=${hooks.classes}`, ...hooks.options] : []),
  ];
  for (const patterns of surefireBatches(job)) {
    const reports = new SurefireReports(
      modules,
      tests.some((test) => test.framework === "testng"),
    );
    const collect = async (isFinal: boolean): Promise<void> => {
      const cases = await reports.readNew(isFinal);
      if (cases.length > 0) hooks?.addNames(cases);
      for (const reported of cases) job.report(reported);
    };
    job.progress("Building with Maven");
    const command = {
      program,
      arguments: [...start, ...options, `-Dtest=${patterns.join(",")}`, ...job.toolArguments, "test"],
      folder: job.build.root,
      env: environmentOf(job.configuration),
    };
    await whilePolling(
      job.execute(command, (line) => {
        const running = /^(?:\[INFO\] )?(Running \S+)$/.exec(line);
        if (running) job.progress(running[1]);
        return false;
      }),
      () => collect(false),
    );
    await collect(true);
    if (reports.unreadable.length > 0)
      throw new RunnerError(`Surefire's report cannot be read: ${reports.unreadable.join(", ")}`);
  }
}

async function whilePolling(work: Promise<unknown>, poll: () => Promise<void>): Promise<void> {
  const ended = work.then(
    () => true,
    () => true,
  );
  while (!(await Promise.race([ended, sleep(POLL_MS, false, { ref: false })]))) await poll();
  await work;
}

function mavenOptions(job: Job, modules: readonly string[]): string[] {
  const { build, order, configuration } = job;
  const folders = modules.map((folder) => path.relative(build.root, folder) || ".");
  const vmArgs = jvmArguments(job).map((each) =>
    /\s/.test(each) && !each.includes('"') ? `"${each}"` : each,
  );
  const properties = [
    // The modules that are built on the way have none of the selected tests.
    "surefire.failIfNoSpecifiedTests=false",
    "failIfNoTests=false",
    "maven.test.failure.ignore=true",
    "trimStackTrace=false",
    "style.color=never",
    // Unlike `argLine`, this one is added to what the POM sets.
    vmArgs.length > 0 && `maven.surefire.debug=${vmArgs.join(" ")}`,
    configuration.javaExec && `jvm=${configuration.javaExec}`,
    order && `surefire.runOrder=${order.kind === "name" ? "alphabetical" : "random"}`,
    order?.kind === "random" && `surefire.runOrder.random.seed=${order.seed}`,
    ...jupiterOrderProperties(order),
  ];
  return [
    "--batch-mode",
    ...(folders.some((folder) => folder !== ".") ? ["--projects", folders.join(","), "--also-make"] : []),
    ...properties.flatMap((property) => (property ? `-D${property}` : [])),
  ];
}

/** The patterns of `-Dtest`, for each time that Maven has to be started: nearly always once. */
function surefireBatches({ targets, allTests }: Job): string[][] {
  const units = unitsOf(targets, allTests);
  // On the JUnit Platform, Surefire does not see the names of JUnit 4's invocations.
  const onPlatform = new Set(
    allTests.filter((test) => test.framework === "junit5").map((test) => test.testClass.project),
  );
  // Once any pattern names a method, Surefire drops the classes that a suite or `Enclosed` would have run.
  const isApart = (unit: Unit): boolean => runsOtherClasses(unit) && units.some((each) => !each.isWhole);
  return [units.filter((unit) => !isApart(unit)), units.filter(isApart)].flatMap((group) =>
    inBatches([
      ...new Set(group.flatMap((unit) => patternsOf(unit, !onPlatform.has(unit.testClass.project)))),
    ]),
  );
}

function runsOtherClasses({ testClass, targets }: Unit): boolean {
  return targets.some(
    ({ test }) => test.kind === "suite" || (test.framework !== "junit5" && test.testClass !== testClass),
  );
}

function patternsOf(unit: Unit, canNameInvocations: boolean): string[] {
  const { testClass, isWhole, targets } = unit;
  const methods = isWhole
    ? ""
    : `#${[...new Set(targets.flatMap((each) => methodPatterns(each, canNameInvocations)))].join("+")}`;
  const nested = targets
    .filter(({ test }) => test.framework === "junit5")
    .map(({ test }) => test.testClass.binaryName + methods);
  const heir = isInheritedNested(testClass)
    ? [`${classesRunning(testClass).at(-1)?.name}#${targets[0].test.name}`]
    : [];
  return [testClass.binaryName + methods, ...nested, ...heir];
}

function methodPatterns({ test, keys }: Target, canNameInvocations: boolean): string[] {
  if (test.framework !== "junit4" || test.kind !== "template") return [test.name];
  // Patterns have no escapes, so `?` stands for each character that has a meaning in them or in a shell.
  if (keys && canNameInvocations) return keys.map((key) => key.replace(/[^\w[\]]/g, "?"));
  return [test.name, `${test.name}[*]`, ...(test.parameterTypes.length > 0 ? [`${test.name}(*`] : [])];
}

function inBatches(patterns: readonly string[]): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const pattern of patterns) {
    if (length + pattern.length > LONGEST_ARGUMENT) {
      batches.push([]);
      length = 0;
    }
    batches[batches.length - 1].push(pattern);
    length += pattern.length + 1;
  }
  return batches;
}
