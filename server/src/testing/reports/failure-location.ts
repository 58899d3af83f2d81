// From a stack trace or a compiler's message to a line of source.
import type { TestLocation, TestRunProblem } from "@dovetail/shared/tests";
import type { Snapshot } from "../../project/snapshot.ts";
import { isSameFile, pathToUri } from "../../project/uri.ts";
import { type Declaration, lineLocation, locationOf } from "../test-method.ts";

/** `at app//shop.CartTest.lambda$adds$1(CartTest.java:48)`: the package, the file and the line. */
const FRAME = /^\s*at (?:[^\s(]*\/)?(?:([^\s(/]*)\.)?[^\s.(]+\.[^\s.(]+\(([^():]+)\.java:(\d+)\)/gm;
/** As javac and Gradle print it, and as Maven does. */
const COMPILE_ERRORS = [
  /^\s*(.+\.java):(\d+): error: (.*)/,
  /^\[ERROR\] (?:\/(?=\w:))?(.+\.java):\[(\d+)(?:,\d+)?\] (.*)/,
];

/** The innermost frame in the test's own file, else in any of the project's, else the test's name. */
export function failureLocation(
  snapshot: Snapshot,
  test: Declaration,
  trace: string | undefined,
): TestLocation {
  const sourceSet = snapshot.sourceSetOf(test.file.uri);
  let inProject: TestLocation | undefined;
  for (const [, packageName = "", fileName, line] of (trace ?? "").matchAll(FRAME)) {
    const file = snapshot.findSource(sourceSet, packageName, fileName);
    if (file && isSameFile(file.uri, test.file.uri)) return lineLocation(file.uri, Number(line));
    if (file) inProject ??= lineLocation(file.uri, Number(line));
  }
  return inProject ?? locationOf(test);
}

export function compileErrorIn(line: string): TestRunProblem | undefined {
  const match = line.includes(".java:") && COMPILE_ERRORS.map((pattern) => pattern.exec(line)).find(Boolean);
  if (!match) return undefined;
  const [, file, lineNumber, message] = match;
  return {
    message: `Compile error: ${message}`,
    location: lineLocation(pathToUri(file), Number(lineNumber)),
  };
}
