// The books of one build's run. A test passes only if a report of this run says so: whatever is selected and
// not reported counts as not run, and a tool that fails without a failed test is a problem of its own.
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { TestResult, TestRunProblem } from "@dovetail/shared/tests";
import type { Workspace } from "../project/workspace.ts";
import { Attributor } from "./reports/attribution.ts";
import { compileErrorIn, failureLocation } from "./reports/failure-location.ts";
import { isFailure, type ReportedCase } from "./reports/reported-case.ts";
import { classesRunning, RunnerError, type Target } from "./runners/job.ts";
import { type Command, runProcess } from "./runners/process.ts";
import { idOf, itemId, type TestMethod } from "./test-method.ts";

export interface RunListener {
  result(result: TestResult): void;
  /** A line that a tool printed. */
  output(line: string): void;
  /** May be called for every invocation. */
  progress(message: string): void;
}

export interface RunLog {
  readonly results: TestResult[];
  readonly problems: TestRunProblem[];
  readonly notes: Set<string>;
}

interface Setting {
  readonly workspace: Workspace;
  readonly targets: readonly Target[];
  readonly allTests: readonly TestMethod[];
  readonly signal: AbortSignal;
  readonly listener: RunListener;
  readonly log: RunLog;
}

/** A tool that has ended. */
interface Ending {
  readonly program: string;
  readonly code: number | string;
  readonly lastLines: readonly string[];
  /** How many failures there were before it started. */
  readonly failuresBefore: number;
}

const KEPT_LINES = 30;

export class BuildRun {
  readonly #attributor: Attributor;
  readonly #reported = new Set<TestMethod>();
  /** The results of classes as a whole, by name. */
  readonly #classResults = new Map<string, ReportedCase>();
  readonly #compileErrors = new Map<string, TestRunProblem>();
  readonly #endings: Ending[] = [];
  readonly #problemsBefore: number;
  #failures = 0;

  constructor(private readonly setting: Setting) {
    this.#attributor = new Attributor(
      setting.allTests,
      setting.targets.map(({ test }) => test),
    );
    this.#problemsBefore = setting.log.problems.length;
  }

  async execute(command: Command, consume?: (line: string) => boolean): Promise<boolean> {
    const { signal, listener } = this.setting;
    signal.throwIfAborted();
    const failuresBefore = this.#failures;
    const lastLines: string[] = [];
    const code = await runProcess(command, signal, (raw) => {
      const line = stripVTControlCharacters(raw);
      if (consume?.(line)) return;
      const error = compileErrorIn(line);
      // Maven prints each of them twice.
      if (error) this.#compileErrors.set(JSON.stringify(error), error);
      if (line.trim() && !/^(\[\w+\] )?\s+at /.test(line) && lastLines.push(line) > KEPT_LINES)
        lastLines.shift();
      listener.output(line);
    }).catch((error: NodeJS.ErrnoException) => {
      const reason =
        error.code === "ENOENT" ? "it is not installed, or the folder does not exist" : error.message;
      throw new RunnerError(`Cannot start \`${command.program}\` in ${command.folder}: ${reason}.`);
    });
    signal.throwIfAborted();
    this.#endings.push({ program: path.basename(command.program), code, lastLines, failuresBefore });
    return code === 0;
  }

  report(reported: ReportedCase): void {
    const { className, testClass, test, invocation, key } = this.#attributor.attribute(reported);
    const { status, durationMs, message, trace } = reported;
    if (test) this.#reported.add(test);
    else if (!invocation || isFailure(status)) this.#classResults.set(testClass?.name ?? className, reported);
    // Its tests are reported as skipped at the end.
    if (!test && !invocation && status === "skipped") return;
    const name = test?.fullName ?? testClass?.name ?? className;
    const project = testClass?.project ?? reported.project ?? this.setting.targets[0].test.testClass.project;
    const declaration = test?.declaration ?? testClass?.declaration;
    const location =
      isFailure(status) && declaration
        ? failureLocation(this.setting.workspace.snapshot(), declaration, trace)
        : undefined;
    if (isFailure(status)) this.#failures++;
    this.#add({
      item: itemId(project, name),
      test: name,
      invocation,
      key,
      status,
      durationMs,
      message,
      trace,
      location,
    });
  }

  finish(): void {
    const { targets, log } = this.setting;
    let unexplained = 0;
    const isClean = this.#endings.every((ending) => ending.code === 0);
    const classesThatRan = new Set(isClean ? [...this.#reported].map((test) => test.testClass) : []);
    for (const { test, keys } of targets) {
      if (this.#reported.has(test)) continue;
      if (!keys && classesThatRan.has(test.testClass)) {
        const message = "Its class ran without it: it has no cases, or the build excludes it.";
        this.#add({ item: idOf(test), test: test.fullName, status: "skipped", message });
        continue;
      }
      const ofClass = classesRunning(test.testClass)
        .map((each) => this.#classResults.get(each.name))
        .find(Boolean);
      const status = ofClass?.status === "skipped" ? "skipped" : "notRun";
      this.#add({ item: idOf(test), test: test.fullName, status, message: ofClass?.message });
      if (!ofClass) unexplained++;
    }
    const selected = new Set(targets.map(({ test }) => test));
    const extras = [...this.#reported].filter((test) => !selected.has(test)).map((test) => test.fullName);
    if (extras.length > 0)
      log.notes.add(
        `The runner cannot leave out ${extras.length > 3 ? `${extras.length} other tests` : extras.join(", ")}.`,
      );
    if (log.problems.length === this.#problemsBefore) log.problems.push(...this.#problems(unexplained));
  }

  #problems(unexplained: number): TestRunProblem[] {
    const hasNoFailures = (ending: Ending, index: number): boolean =>
      (this.#endings[index + 1]?.failuresBefore ?? this.#failures) === ending.failuresBefore;
    // TestNG's exit code is 2 when tests were skipped.
    const isOdd = (ending: Ending): boolean =>
      ending.code !== 0 && !(ending.code === 2 && ending.program.startsWith("java") && unexplained === 0);
    const broken = this.#endings.find((ending, index) => isOdd(ending) && hasNoFailures(ending, index));
    const ending = broken ?? (unexplained > 0 ? this.#endings.at(-1) : undefined);
    if (!ending) return [];
    if (this.#compileErrors.size > 0) return [...this.#compileErrors.values()];
    const how =
      typeof ending.code === "number" ? `exited with code ${ending.code}` : `was ended by ${ending.code}`;
    const missing = unexplained > 0 ? ` and gave no result for ${unexplained} of the selected tests` : "";
    const output = ending.lastLines.length > 0 ? ` Its last lines:\n${ending.lastLines.join("\n")}` : "";
    return [{ message: `\`${ending.program}\` ${how}${missing}.${output}` }];
  }

  #add(result: TestResult): void {
    this.setting.log.results.push(result);
    this.setting.listener.result(result);
  }
}
