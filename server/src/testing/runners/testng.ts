// TestNG's own command line, with a suite file that names the selection.
import fs from "node:fs";
import path from "node:path";
import { isFailure } from "../reports/reported-case.ts";
import { readFailedInvocations, readTestNgResults, TESTNG_RESULTS } from "../reports/testng-xml.ts";
import { groupBy, type TestMethod } from "../test-method.ts";
import { type Job, RunnerError, type Target } from "./job.ts";
import { javaCommand, type Jvm } from "./jvm.ts";
import { inOrder } from "./order.ts";

const REPORTERS = ["XMLReporter", "FailedReporter", "VerboseReporter"].map(
  (name) => `org.testng.reporters.${name}`,
);

export async function runTestNg(job: Job, jvm: Jvm, targets: readonly Target[]): Promise<void> {
  const suite = path.join(job.scratch, "testng.xml");
  const reports = path.join(job.scratch, "testng");
  fs.writeFileSync(suite, suiteXml(job, targets));
  const options = ["-d", reports, "-usedefaultlisteners", "false", "-listener", REPORTERS.join(",")];
  let finished = 0;
  job.progress("Running");
  await job.execute(
    javaCommand(job, jvm, ["org.testng.TestNG", ...options, ...job.configuration.args, suite]),
    (line) => {
      if (/^\[VerboseTestNG\] (PASSED|FAILED|SKIPPED):/.test(line))
        job.progress(`Running: ${++finished} finished`);
      return line.startsWith("[VerboseTestNG]");
    },
  );
  const results = path.join(reports, TESTNG_RESULTS);
  if (!fs.existsSync(results)) return;
  const [cases, numbers] = await Promise.all([
    readTestNgResults(results),
    readFailedInvocations(path.join(reports, "testng-failed.xml")),
  ]).catch((error: Error) => {
    throw new RunnerError(`TestNG's report cannot be read: ${error.message}`);
  });
  for (const reported of cases) {
    if (isFailure(reported.status))
      reported.key = numbers.get(`${reported.className}#${reported.name.replace(/\(.*/, "")}`);
    job.report(reported);
  }
}

function suiteXml(job: Job, targets: readonly Target[]): string {
  const byClass = groupBy(targets, ({ test }) => test.testClass.name);
  const classes = inOrder([...byClass], job.order, ([name]) => name).flatMap(([name, inClass]) => [
    `<class name="${name}"><methods>`,
    ...new Set(inOrder(inClass, job.order, ({ test }) => test.fullName).map(includeXml)),
    "</methods></class>",
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<suite name="Dovetail"><test name="Selection" preserve-order="true"><classes>',
    ...classes,
    "</classes></test></suite>",
  ].join("\n");
}

function includeXml({ test, keys }: Target): string {
  const numbers = [...new Set(keys?.flatMap((key) => key.match(/\d+/g) ?? []))].join(" ");
  return `<include name="${test.name}"${numbers && ` invocation-numbers="${numbers}"`}/>`;
}

/** TestNG refuses to run a test without those that it depends on. */
export function withDependencies(targets: readonly Target[], allTests: readonly TestMethod[]): Target[] {
  const all = new Map(targets.map((target) => [target.test, target]));
  for (const test of all.keys()) {
    if (!test.dependsOn || test.dependsOn.methods.length + test.dependsOn.groups.length === 0) continue;
    for (const other of allTests) {
      if (!all.has(other) && dependsOn(test, other)) all.set(other, { test: other, keys: undefined });
    }
  }
  return [...all.values()];
}

function dependsOn(test: TestMethod, other: TestMethod): boolean {
  if (other.framework !== "testng" || other.testClass.project !== test.testClass.project) return false;
  const names = [
    `${other.testClass.name}.${other.name}`,
    ...(other.testClass === test.testClass ? [other.name] : []),
  ];
  return matchesAny(test.dependsOn?.methods, names) || matchesAny(test.dependsOn?.groups, other.tags);
}

function matchesAny(patterns: readonly string[] | undefined, names: readonly string[]): boolean {
  return (patterns ?? []).some((pattern) => {
    try {
      return names.some((name) => name === pattern || new RegExp(`^(?:${pattern})$`).test(name));
    } catch {
      return names.includes(pattern);
    }
  });
}
