// The failures of the last run, shown on their lines until the next run.
import type { TestResult, TestRunProblem } from "@dovetail/shared/tests";
import { titleOf } from "../../testing/summary.ts";
import { groupBy } from "../../testing/test-method.ts";
import { DiagnosticSeverity } from "../library.ts";
import type { Session } from "../session.ts";

/** More would only slow the editor down. */
const MOST_IN_A_FILE = 200;

const marked = new WeakMap<Session, readonly string[]>();

export function publishFailures(
  session: Session,
  results: readonly TestResult[],
  problems: readonly TestRunProblem[],
): void {
  const failures = results
    .filter((result) => result.location)
    .map((result) => ({
      location: result.location,
      message: `${titleOf(result)}: ${result.message ?? result.status}`,
    }));
  const placed = [...problems, ...failures].flatMap(({ location, message }) =>
    location ? { ...location, message } : [],
  );
  const byFile = groupBy(placed, (each) => each.uri);
  for (const uri of new Set([...(marked.get(session) ?? []), ...byFile.keys()])) {
    const diagnostics = (byFile.get(uri) ?? []).slice(0, MOST_IN_A_FILE).map(({ range, message }) => ({
      range: { start: range.start, end: { line: range.start.line + 1, character: 0 } },
      message,
      severity: DiagnosticSeverity.Error,
      source: "dovetail tests",
    }));
    session.connection.sendDiagnostics({ uri, diagnostics }).catch(() => undefined);
  }
  marked.set(session, [...byFile.keys()]);
}
