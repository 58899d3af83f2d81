// Runs a plan, one build after another.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestResult, TestRunSummary, TestStatus } from "@dovetail/shared/tests";
import type { BuildInfo, Workspace } from "../project/workspace.ts";
import { BuildRun, type RunListener, type RunLog } from "./build-run.ts";
import { rememberFailures } from "./last-failures.ts";
import type { Plan } from "./plan.ts";
import { isFailure } from "./reports/reported-case.ts";
import { runGradle } from "./runners/gradle.ts";
import { type Job, RunnerError, type Target } from "./runners/job.ts";
import { runMaven } from "./runners/maven.ts";
import type { Order } from "./runners/order.ts";
import { runPlain } from "./runners/plain.ts";
import { withDependencies } from "./runners/testng.ts";
import { groupBy, type TestMethod, TestRequestError } from "./test-method.ts";

export interface RunOptions {
  readonly order?: Order;
  /** For Maven or Gradle. */
  readonly toolArguments?: readonly string[];
  readonly signal: AbortSignal;
  readonly listener: RunListener;
}

export interface RunOutcome extends TestRunSummary {
  readonly results: readonly TestResult[];
}

const RUNNERS: Readonly<Record<BuildInfo["tool"], (job: Job) => Promise<void>>> = {
  maven: runMaven,
  gradle: runGradle,
  eclipse: runPlain,
  plain: runPlain,
};

export async function runTests(workspace: Workspace, plan: Plan, options: RunOptions): Promise<RunOutcome> {
  const { order, signal, listener, toolArguments = [] } = options;
  const log: RunLog = { results: [], problems: [], notes: new Set(orderNotes(plan.targets, order)) };
  const buildOf = (test: TestMethod): BuildInfo => workspace.buildOf(test.testClass.declaration.file.uri);
  const keyOf = (test: TestMethod): string => {
    const { tool, root, moduleFolder } = buildOf(test);
    return `${tool} ${RUNNERS[tool] === runPlain ? moduleFolder : root}`;
  };
  const testsByBuild = groupBy(plan.allTests, keyOf);
  const allTargets = withDependencies(plan.targets, plan.allTests);
  if (allTargets.length > plan.targets.length)
    log.notes.add("TestNG also runs the tests that the selected ones depend on.");

  for (const [key, targets] of groupBy(allTargets, ({ test }) => keyOf(test))) {
    if (signal.aborted) break;
    const build = buildOf(targets[0].test);
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-tests-"));
    const allTests = testsByBuild.get(key) ?? [];
    const run = new BuildRun({ workspace, targets, allTests, signal, listener, log });
    try {
      await RUNNERS[build.tool]({
        workspace,
        build,
        targets,
        allTests,
        order,
        toolArguments,
        scratch,
        configuration: plan.configuration,
        execute: (command, consume) => run.execute(command, consume),
        report: (reported) => run.report(reported),
        progress: (message) => listener.progress(message),
        note: (message) => log.notes.add(message),
      });
    } catch (error) {
      if (error instanceof RunnerError || error instanceof TestRequestError)
        log.problems.push({ message: error.message });
      else if (!signal.aborted) throw error;
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    }
    if (!signal.aborted) run.finish();
  }
  if (!signal.aborted) rememberFailures(allTargets, log.results);
  return outcomeOf(log, signal.aborted);
}

function orderNotes(targets: readonly Target[], order: Order | undefined): string[] {
  const hasFixedOrder = targets.some(
    ({ test }) => test.framework === "junit3" || test.framework === "junit4",
  );
  return [
    ...(order?.kind === "random" ? [`The order was random:${order.seed}.`] : []),
    ...(order && hasFixedOrder ? ["JUnit 3 and 4 keep their own order of the methods in a class."] : []),
  ];
}

function outcomeOf({ results, problems, notes }: RunLog, isCancelled: boolean): RunOutcome {
  const counts: Record<TestStatus, number> = { passed: 0, failed: 0, errored: 0, skipped: 0, notRun: 0 };
  for (const { status } of results) counts[status]++;
  const isSuccess = !isCancelled && problems.length === 0 && !results.some(({ status }) => isFailure(status));
  return { isSuccess, isCancelled, counts, problems, notes: [...notes], results };
}
