// What a runner is given: the tests of one build, and the means to run tools and to report.
import fs from "node:fs";
import path from "node:path";
import type { BuildInfo, Workspace } from "../../project/workspace.ts";
import type { Configuration } from "../configuration/configurations.ts";
import type { ReportedCase } from "../reports/reported-case.ts";
import { groupBy, type TestClass, type TestMethod } from "../test-method.ts";
import type { Order } from "./order.ts";
import type { Command } from "./process.ts";

export interface Target {
  readonly test: TestMethod;
  /** The keys of the invocations to run; undefined for all. */
  readonly keys: readonly string[] | undefined;
}

export interface Job {
  readonly workspace: Workspace;
  readonly build: BuildInfo;
  readonly targets: readonly Target[];
  /** Selected or not. */
  readonly allTests: readonly TestMethod[];
  readonly configuration: Configuration;
  readonly order: Order | undefined;
  /** For Maven or Gradle, from the command line. */
  readonly toolArguments: readonly string[];
  /** An empty folder that lasts as long as the job. */
  readonly scratch: string;

  /** Whether it exited with 0. `consume` takes the lines that are not for the user. Throws when cancelled. */
  execute(command: Command, consume?: (line: string) => boolean): Promise<boolean>;
  report(reported: ReportedCase): void;
  progress(message: string): void;
  note(message: string): void;
}

/** Ends a job. Its message is shown to the user. */
export class RunnerError extends Error {
  override readonly name = "RunnerError";
}

/** A class with the targets in it. */
export interface Unit {
  readonly testClass: TestClass;
  /** Naming the class runs exactly these targets, those of its nested classes among them. */
  readonly isWhole: boolean;
  readonly targets: readonly Target[];
}

/** Whole classes where possible: that keeps command lines short, and their class-level set-up. */
export function unitsOf(targets: readonly Target[], allTests: readonly TestMethod[]): Unit[] {
  const complete = new Set(targets.filter((target) => !target.keys).map((target) => target.test));
  const partial = new Set(
    allTests.filter((test) => !complete.has(test)).flatMap((test) => classesRunning(test.testClass)),
  );
  const classOf = ({ test }: Target): TestClass =>
    classesRunning(test.testClass).findLast((each) => !partial.has(each)) ?? test.testClass;
  return [...groupBy(targets, classOf)].map(([testClass, inClass]) => ({
    testClass,
    isWhole: !partial.has(testClass),
    targets: inClass,
  }));
}

/** The class, then the enclosing classes that run it. */
export function classesRunning(testClass: TestClass): TestClass[] {
  const { enclosing, runsWithEnclosing } = testClass;
  return enclosing && runsWithEnclosing ? [testClass, ...classesRunning(enclosing)] : [testClass];
}

/** No runner can be told such a class by name: it has to be reached through its heir. */
export function isInheritedNested(testClass: TestClass): boolean {
  return testClass.name !== testClass.binaryName;
}

export function jdkTool({ build }: Job, name: "java" | "javac"): string {
  return build.jdkHome ? path.join(build.jdkHome, "bin", name) : name;
}

/** The project's wrapper where it has one, else the tool on the PATH. */
export function toolCommand(root: string, wrapper: string, windowsEnding: string, tool: string): string[] {
  const isWindows = process.platform === "win32";
  const script = path.join(root, isWindows ? wrapper + windowsEnding : wrapper);
  const mode = fs.statSync(script, { throwIfNoEntry: false })?.mode;
  if (mode === undefined) return [tool];
  // An archive or a checkout on Windows loses the mode; the wrapper is then given to its interpreter.
  return isWindows || mode & 0o111 ? [script] : ["sh", script];
}

export function noteIgnored(job: Job, tool: string, fields: readonly (keyof Configuration)[]): void {
  for (const field of fields) {
    const value = job.configuration[field];
    if (Array.isArray(value) ? value.length > 0 : value)
      job.note(`\`${field}\` has no effect with ${tool}: set it in the build.`);
  }
}

export function jvmArguments({ configuration }: Job): string[] {
  const { encoding, vmArgs } = configuration;
  return encoding ? [`-Dfile.encoding=${encoding}`, ...vmArgs] : [...vmArgs];
}
