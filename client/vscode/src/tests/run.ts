// One run: VS Code's request as the server's query, and the server's events as VS Code's results.
import type {
  TestQuery,
  TestResult,
  TestRunEvents,
  TestRunProblem,
  TestRunSummary,
} from "@dovetail/shared/tests";
import * as vscode from "vscode";
import { locationOf, type TestTree } from "./tree.ts";

export class Run {
  readonly query: TestQuery;
  readonly #run: vscode.TestRun;
  readonly #tree: TestTree;
  /** Shown with the summary, whose problems say why. */
  readonly #notRun: { readonly item: vscode.TestItem; readonly result: TestResult }[] = [];
  readonly #unanswered = new Set<vscode.TestItem>();

  constructor(run: vscode.TestRun, tree: TestTree, { include, exclude = [] }: vscode.TestRunRequest) {
    this.#run = run;
    this.#tree = tree;
    const picked = (include ?? []).map(
      (item) => tree.invocationOf(item) ?? { item: item.id, key: undefined },
    );
    const items = picked.flatMap(({ item, key }) => (key === undefined ? item : []));
    const invocations = picked.flatMap(({ item, key }) => (key === undefined ? [] : { item, key }));
    this.query = {
      items: items.length > 0 ? items : undefined,
      invocations: invocations.length > 0 ? invocations : undefined,
      excludedItems: exclude.filter((item) => !tree.invocationOf(item)).map(({ id }) => id),
    };
  }

  accept({ enqueued = [], results, output }: TestRunEvents): void {
    const partlyRun = new Set(this.query.invocations?.map(({ item }) => item));
    for (const item of enqueued.flatMap((id) => this.#tree.item(id) ?? [])) {
      if (!partlyRun.has(item.id)) this.#tree.forgetInvocations(item);
      this.#unanswered.add(item);
      this.#run.enqueued(item);
    }
    this.#print(output);
    for (const result of results) this.#report(result);
  }

  finish({ problems, notes, isCancelled }: Pick<TestRunSummary, "problems" | "notes" | "isCancelled">): void {
    const reasons = problems.map(messageOf);
    if (!isCancelled) {
      for (const { item, result } of this.#notRun) {
        this.#run.errored(item, reasons.length > 0 ? reasons : messageOf(result));
      }
      if (reasons.length > 0) for (const item of this.#unanswered) this.#run.errored(item, reasons);
    }
    for (const text of [...problems.map(({ message }) => message), ...notes]) this.#print(`${text}\n`);
    // Every test may have passed before the JVM crashed.
    if (problems.length > 0) void vscode.window.showErrorMessage(problems[0].message);
    this.#run.end();
  }

  #report(result: TestResult): void {
    const test = this.#tree.item(result.item);
    if (!test) return this.#reportUnlisted(result);
    this.#unanswered.delete(test);
    const item = result.invocation === undefined ? test : this.#tree.invocationItem(test, result);
    const { status, durationMs } = result;
    if (status === "passed") this.#run.passed(item, durationMs);
    else if (status === "skipped") this.#run.skipped(item);
    else if (status === "notRun") this.#notRun.push({ item, result });
    else this.#run[status](item, messageOf(result), durationMs);
  }

  /** A test that the runner found and the tree lacks. Its failure must still be seen. */
  #reportUnlisted(result: TestResult): void {
    const id = result.item;
    const owner = this.#tree.item(id.replace(/#.*/s, "")) ?? this.#tree.item(id.replace(/@[^@/\\]*$/, ""));
    const invocation = [result.test, result.invocation].filter(Boolean).join(" ");
    if (owner) this.#report({ ...result, item: owner.id, invocation, key: undefined });
    else this.#print(`${invocation}: ${result.status}\n`);
  }

  #print(text: string): void {
    if (text) this.#run.appendOutput(text.replaceAll("\n", "\r\n"));
  }
}

function messageOf(failure: Partial<TestRunProblem> & Pick<TestResult, "trace">): vscode.TestMessage {
  const text = [failure.message, failure.trace].filter(Boolean).join("\n\n");
  const message = new vscode.TestMessage(text || "The runner gave no result.");
  message.location = failure.location && locationOf(failure.location);
  return message;
}
