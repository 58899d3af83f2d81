// The JUnit Platform's console launcher.
import fs from "node:fs";
import path from "node:path";
import { readJUnitXml } from "../reports/junit-xml.ts";
import {
  classesRunning,
  isInheritedNested,
  type Job,
  RunnerError,
  type Target,
  type Unit,
  unitsOf,
} from "./job.ts";
import { argumentFile, javaCommand, type Jvm } from "./jvm.ts";
import { inOrder, jupiterOrderProperties } from "./order.ts";
import { platformHooks } from "./platform-hooks.ts";

/** What `--details=flat` prints for each step, and below it. */
const EVENT = /^(?:(?:Started|Finished|Skipped|Registered|Reported): | {13})/;
const FINISHED_TEST = /^Finished: .*\[(?:method|test|test-template-invocation|dynamic-test):[^\]]*\]\)$/;

/** One engine at a time: Jupiter would reject the name of a JUnit 4 invocation as a method that is not there. */
export async function runConsoleLauncher(
  job: Job,
  jvm: Jvm,
  targets: readonly Target[],
  engine: "junit-jupiter" | "junit-vintage",
): Promise<void> {
  const reports = path.join(job.scratch, engine);
  const units = inOrder(unitsOf(targets, job.allTests), job.order, (unit) => unit.testClass.name);
  const hooks = units.some((unit) => isInheritedNested(unit.testClass))
    ? await platformHooks(job)
    : undefined;
  const canIterate = hasIterationSelector(jvm);
  const options = [
    "--disable-banner",
    "--disable-ansi-colors",
    "--details=flat",
    "--include-classname=.*",
    `--include-engine=${engine}`,
    `--reports-dir=${reports}`,
    ...jupiterOrderProperties(job.order).map((property) => `--config=${property}`),
    ...new Set(units.flatMap((unit) => consoleSelectors(unit, canIterate))),
  ];
  const main = [
    ...(hooks?.options ?? []),
    "org.junit.platform.console.ConsoleLauncher",
    ...(launcherHas(jvm, "ExecuteTestsCommand") ? ["execute"] : []),
    argumentFile(job, engine, options),
  ];
  let finished = 0;
  job.progress("Running");
  const classpath = hooks ? [...jvm.classpath, hooks.classes] : jvm.classpath;
  await job.execute(javaCommand(job, { classpath }, main), (line) => {
    if (FINISHED_TEST.test(line)) job.progress(`Running: ${++finished} finished`);
    return EVENT.test(line);
  });
  const report = path.join(reports, `TEST-${engine}.xml`);
  if (!fs.existsSync(report)) return;
  const cases = await readJUnitXml(report).catch((error: Error) => {
    throw new RunnerError(`JUnit's report cannot be read: ${error.message}`);
  });
  for (const reported of cases) job.report(reported);
}

function consoleSelectors({ testClass, isWhole, targets }: Unit, canIterate: boolean): string[] {
  if (isInheritedNested(testClass)) return [`--select-class=${classesRunning(testClass).at(-1)?.name}`];
  if (isWhole) return [`--select-class=${testClass.name}`];
  return targets.flatMap(({ test, keys }) => {
    if (test.kind === "suite") return `--select-class=${testClass.name}`;
    const method = `${testClass.name}#${test.name}(${test.parameterTypes.join(",")})`;
    if (keys && test.framework !== "junit5")
      return keys.map((key) => `--select-method=${testClass.name}#${key}()`);
    if (!keys || !canIterate) return `--select-method=${method}`;
    return `--select-iteration=method:${method}[${keys.map((key) => Number(key) - 1).join(",")}]`;
  });
}

function hasIterationSelector(jvm: Jvm): boolean {
  return launcherHas(jvm, "SelectorConverter$Iteration") || launcherHas(jvm, "ExecuteTestsCommand");
}

/** Its options differ by version (iterations came in 1.9, `execute` in 1.10), and a jar's name need not tell that. */
function launcherHas({ classpath }: Jvm, className: string): boolean {
  const jar = classpath.find((entry) => /console.*\.jar$/.test(path.basename(entry)) && fs.existsSync(entry));
  // A zip file holds the names of its entries uncompressed.
  return jar !== undefined && fs.readFileSync(jar).includes(`/${className}.class`);
}
