import type { TestStatus } from "@dovetail/shared/tests";

/** One result, as a runner names it. */
export interface ReportedCase {
  className: string;
  /** `adds`, `adds(int)[2]`, `adds{int}[2]`, `parses[0: parse(a)]`, or whatever a `suite()` chose. */
  name: string;
  /** The class that the runner was started on, which differs from `className` in a suite. */
  suite?: string;
  /** The module's folder, in a build that has several. */
  project?: string;
  /** The JUnit Platform's. */
  uniqueId?: string;
  displayName?: string;
  /** For TestNG: the `invocation-numbers` that run it again. */
  key?: string;
  status: Exclude<TestStatus, "notRun">;
  durationMs?: number;
  message?: string;
  trace?: string;
}

export function isFailure(status: TestStatus): boolean {
  return status !== "passed" && status !== "skipped";
}

/** `failed` where an assertion did not hold, `errored` for any other exception. */
export function statusOfException(className: string): "failed" | "errored" {
  return /Assertion|ComparisonFailure|MultipleFailures/.test(className) ? "failed" : "errored";
}
