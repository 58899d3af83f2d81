// Results in words, for the command line and for an editor's messages.
import type { TestResult, TestRunSummary, TestStatus } from "@dovetail/shared/tests";

export const STATUS_WORDS: Readonly<Record<TestStatus, string>> = {
  passed: "passed",
  failed: "failed",
  errored: "errored",
  skipped: "skipped",
  notRun: "not run",
};

/** `29988 passed, 12 failed`. A run that went wrong outside its tests says so first. */
export function summaryLine({ counts, isCancelled, problems }: TestRunSummary): string {
  const parts = (Object.keys(STATUS_WORDS) as TestStatus[])
    .filter((status) => counts[status] > 0 || status === "passed")
    .map((status) => `${counts[status]} ${STATUS_WORDS[status]}`);
  return (isCancelled ? "Cancelled: " : problems.length > 0 ? "The run failed: " : "") + parts.join(", ");
}

export function titleOf({ test, invocation }: TestResult): string {
  return invocation === undefined ? test : `${test} > ${invocation}`;
}
