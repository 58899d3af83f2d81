// What failed when it last ran, for `--failed`. One file for each module, in the user's cache.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { TestResult } from "@dovetail/shared/tests";
import { cacheFolder } from "../project/cache.ts";
import { isFailure } from "./reports/reported-case.ts";
import { classesRunning, type Target } from "./runners/job.ts";
import { groupBy, idOf, itemId, type TestMethod } from "./test-method.ts";

/** By the test's full name: the keys of its failed invocations, or none if it has to run as a whole. */
type Failures = Map<string, string[]>;

export function failedAmong(tests: readonly TestMethod[]): Target[] {
  return [...groupBy(tests, (test) => test.testClass.project)].flatMap(([project, inProject]) => {
    const failures = read(project);
    return inProject.flatMap((test) => {
      const keys = failures.get(test.fullName);
      return keys ? { test, keys: keys.length > 0 ? keys : undefined } : [];
    });
  });
}

/** Tests that were not part of the run stay as they were. */
export function rememberFailures(targets: readonly Target[], results: readonly TestResult[]): void {
  const byItem = groupBy(results, (result) => result.item);
  for (const [project, inProject] of groupBy(targets, ({ test }) => test.testClass.project)) {
    const failures = read(project);
    for (const { test, keys } of inProject) {
      const own = byItem.get(idOf(test));
      if (!own) continue;
      const ofClasses = classesRunning(test.testClass).flatMap(
        (each) => byItem.get(itemId(project, each.name)) ?? [],
      );
      const failed = [...own, ...ofClasses].filter((result) => isFailure(result.status));
      const before = failures.get(test.fullName);
      const ran = new Set(keys);
      const left = keys ? (before ?? []).filter((key) => !ran.has(key)) : [];
      const isWhole = failed.some((result) => !result.key) || (keys && before?.length === 0);
      const now = [...new Set([...left, ...failed.flatMap((result) => result.key ?? [])])];
      if (isWhole || now.length > 0) failures.set(test.fullName, isWhole ? [] : now);
      else failures.delete(test.fullName);
    }
    write(project, failures);
  }
}

function fileOf(project: string): string {
  return path.join(
    cacheFolder(),
    "tests",
    `failed-${createHash("sha256").update(project).digest("hex").slice(0, 16)}.json`,
  );
}

function read(project: string): Failures {
  try {
    const entries = Object.entries(JSON.parse(fs.readFileSync(fileOf(project), "utf8")) as object);
    return new Map(entries.map(([name, keys]) => [name, Array.isArray(keys) ? keys.map(String) : []]));
  } catch {
    return new Map();
  }
}

function write(project: string, failures: Failures): void {
  try {
    fs.mkdirSync(path.dirname(fileOf(project)), { recursive: true });
    fs.writeFileSync(fileOf(project), JSON.stringify(Object.fromEntries(failures)));
  } catch {
    // A cache that cannot be written must not fail the run.
  }
}
