// A run on a terminal. Failures come as they are known; passes are listed only where they are few.
import path from "node:path";
import type { TestLocation, TestResult } from "@dovetail/shared/tests";
import { isInside, uriToPath } from "../../project/uri.ts";
import type { RunListener } from "../../testing/build-run.ts";
import type { RunOutcome } from "../../testing/run.ts";
import { STATUS_WORDS, summaryLine, titleOf } from "../../testing/summary.ts";
import type { Invocation } from "../command.ts";
import { ProgressLine } from "../progress.ts";

/** With more results than this, the passes would bury the failures. */
const MOST_LISTED = 100;
const MESSAGE_LINES = 10;
const REDRAW_MS = 200;

export class RunPrinter implements RunListener {
  readonly #progress: ProgressLine;
  readonly #isJson: boolean;
  readonly #isVerbose: boolean;
  readonly #timer: NodeJS.Timeout | undefined;
  #activity = "";

  constructor(private readonly invocation: Invocation) {
    this.#progress = new ProgressLine(invocation);
    this.#isJson = invocation.flags.json === true;
    this.#isVerbose = invocation.flags.verbose === true;
    const start = Date.now();
    const redraw = (): void =>
      this.#progress.show(`${this.#activity} (${Math.round((Date.now() - start) / 1000)} s)`);
    if (!this.#isVerbose) this.#timer = setInterval(redraw, REDRAW_MS).unref();
  }

  progress(message: string): void {
    this.#activity = message;
  }

  output(line: string): void {
    if (this.#isVerbose) this.invocation.err(`${line}\n`);
  }

  result(result: TestResult): void {
    if (this.#isJson || !isThrown(result)) return;
    const detail = (this.#isVerbose && result.trace) || firstLines(result.message ?? "");
    const lines = [this.#place(result.location), ...detail.split(/\r?\n/)].filter(Boolean);
    this.#print([headingOf(result), ...lines.map((line) => `    ${line}`)]);
  }

  finish(outcome: RunOutcome): void {
    clearInterval(this.#timer);
    this.#progress.clear();
    if (this.#isJson) return this.invocation.out(`${JSON.stringify(outcome, undefined, 2)}\n`);
    const { results, problems, notes } = outcome;
    const isListed = (result: TestResult): boolean =>
      this.#isVerbose ||
      (results.length <= MOST_LISTED && (result.status !== "notRun" || problems.length === 0));
    this.#print([
      ...results.filter((result) => !isThrown(result) && isListed(result)).map(headingOf),
      ...problems.map(({ message, location }) =>
        location ? `${this.#place(location)}: ${message}` : message,
      ),
      ...notes,
      summaryLine(outcome),
    ]);
  }

  #print(lines: readonly string[]): void {
    this.#progress.clear();
    this.invocation.out(lines.map((line) => `${line}\n`).join(""));
  }

  /** `FILE:LINE`, which terminals make a link of. */
  #place(location: TestLocation | undefined): string {
    const file = location && uriToPath(location.uri);
    if (!location || !file) return "";
    const { cwd } = this.invocation;
    return `${isInside(file, cwd) ? path.relative(cwd, file) : file}:${location.range.start.line + 1}`;
  }
}

function isThrown({ status }: TestResult): boolean {
  return status === "failed" || status === "errored";
}

function headingOf(result: TestResult): string {
  const word = STATUS_WORDS[result.status];
  return `${(result.status === "passed" || result.status === "skipped" ? word : word.toUpperCase()).padEnd(8)}${titleOf(result)}`;
}

function firstLines(message: string): string {
  const lines = message.split("\n");
  return (lines.length > MESSAGE_LINES ? [...lines.slice(0, MESSAGE_LINES), "..."] : lines).join("\n");
}
