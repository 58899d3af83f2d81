// The requests of `@dovetail/shared/tests`, and the command that runs tests in any editor.
import type { Schema } from "@dovetail/shared/schema";
import {
  TEST_EVENTS_NOTIFICATION,
  type TestConfigurations,
  type TestItem,
  type TestQuery,
  type TestResult,
  type TestRunEvents,
  type TestRunParams,
  type TestRunSummary,
  type TestTreeParams,
} from "@dovetail/shared/tests";
import type { CancellationToken } from "vscode-languageserver";
import { refuse } from "../../edit/refusal.ts";
import { modelOf } from "../../model/model-of.ts";
import { isInside } from "../../project/uri.ts";
import { discoverTests, discoverTestsIn } from "../../testing/discovery/discover.ts";
import { configurationsFor, type Plan, planRun, select, type TestContext } from "../../testing/plan.ts";
import { runTests } from "../../testing/run.ts";
import { parseOrder } from "../../testing/runners/order.ts";
import { summaryLine } from "../../testing/summary.ts";
import { idOf, TestRequestError } from "../../testing/test-method.ts";
import { testTree } from "../../testing/tree.ts";
import type { Call } from "../feature.ts";
import { MessageType, WorkDoneProgressReporter } from "../library.ts";
import { checkParams, objectWith, STRING } from "../params.ts";
import { type Session, showMessage } from "../session.ts";
import { publishFailures } from "./diagnostics.ts";

const STRINGS: Schema = { type: "array", items: STRING };
const QUERY: Record<string, Schema> = {
  selectors: STRINGS,
  tags: STRINGS,
  annotations: STRINGS,
  items: STRINGS,
  excludedItems: STRINGS,
  invocations: { type: "array", items: objectWith({ item: STRING, key: STRING }) },
  failed: { type: "boolean" },
  configuration: STRING,
  order: STRING,
};

const BATCH_MS = 100;
const BATCH_SIZE = 2000;

type RunQuery = Omit<TestRunParams, "runId">;

export function tree(session: Session, params: unknown): TestItem[] {
  checkParams(params, objectWith({}, { uri: STRING }));
  const { uri } = params as TestTreeParams;
  const { workspace } = session.engine;
  workspace.refresh();
  if (uri === undefined) return testTree(discoverTests(workspace));
  const snapshot = workspace.snapshot();
  const file = snapshot.file(uri);
  return file ? testTree(discoverTestsIn(modelOf(snapshot), file, workspace.buildOf(uri).moduleFolder)) : [];
}

export function configurations(session: Session, params: unknown): Promise<TestConfigurations> {
  checkParams(params, objectWith({}, QUERY));
  return explaining(() => {
    const context = contextOf(session, params as TestQuery);
    return {
      names: configurationsFor(context, select(context, params as TestQuery)).map((each) => each.name),
    };
  });
}

/** For a client with a view of its own: everything goes to it as notifications. */
export function run(session: Session, params: unknown, token: CancellationToken): Promise<TestRunSummary> {
  checkParams(params, objectWith({ runId: STRING }, QUERY));
  const { runId, ...query } = params as TestRunParams;
  return explaining(async () => {
    const order = query.order === undefined ? undefined : parseOrder(query.order);
    const plan = await planFor(session, query);
    let pending: TestResult[] = [];
    let output = "";
    const send = (enqueued?: string[]): void => {
      if (!enqueued && pending.length === 0 && output === "") return;
      const events: TestRunEvents = { runId, enqueued, results: pending, output };
      session.connection.sendNotification(TEST_EVENTS_NOTIFICATION, events).catch(() => undefined);
      [pending, output] = [[], ""];
    };
    send(plan.targets.map(({ test }) => idOf(test)));
    const timer = setInterval(send, BATCH_MS);
    try {
      const { results: _, ...summary } = await runTests(session.engine.workspace, plan, {
        order,
        signal: signalOf(token),
        listener: {
          result(result) {
            if (pending.push(result) >= BATCH_SIZE) send();
          },
          output: (line) => (output += `${line}\n`),
          progress() {},
        },
      });
      return summary;
    } finally {
      clearInterval(timer);
      send();
    }
  });
}

/** With standard LSP alone: progress, a diagnostic for each failure, the output in the log, and a message. */
export function runForEditor(session: Session, params: unknown, call: Call): Promise<TestRunSummary> {
  checkParams(params, objectWith({}, QUERY));
  const query = params as RunQuery;
  const { connection } = session;
  return explaining(async () => {
    const order = query.order === undefined ? undefined : parseOrder(query.order);
    const plan = await planFor(session, query);
    const given =
      call.progress && !WorkDoneProgressReporter.isNullInstance(call.progress) ? call.progress : undefined;
    const created = given
      ? undefined
      : await connection.window.createWorkDoneProgress().catch(() => undefined);
    const progress = given ?? created;
    progress?.begin("Tests", undefined, undefined, created !== undefined);
    let message: string | undefined;
    let lines: string[] = [];
    const send = (): void => {
      if (message) progress?.report(message);
      if (lines.length > 0) connection.console.log(lines.join("\n"));
      [message, lines] = [undefined, []];
    };
    const timer = setInterval(send, BATCH_MS);
    const { results, ...summary } = await runTests(session.engine.workspace, plan, {
      order,
      signal: signalOf(call.token, created?.token),
      listener: { result() {}, output: (line) => lines.push(line), progress: (text) => (message = text) },
    }).finally(() => {
      clearInterval(timer);
      send();
      progress?.done();
    });
    publishFailures(session, results, summary.problems);
    const text = [
      summaryLine(summary),
      ...summary.problems.slice(0, 1).map((each) => each.message),
      ...summary.notes,
    ];
    showMessage(
      connection,
      summary.isSuccess || summary.isCancelled ? MessageType.Info : MessageType.Error,
      text.join("\n"),
    );
    return summary;
  });
}

function planFor(session: Session, query: RunQuery): Promise<Plan> {
  return planRun(contextOf(session, query), query, async (names) => {
    const choices = names.map((title) => ({ title }));
    return (
      await session.connection.window.showInformationMessage("Run with which configuration?", ...choices)
    )?.title;
  });
}

function contextOf(session: Session, { items = [], invocations = [] }: TestQuery): TestContext {
  const { workspace, settings } = session.engine;
  workspace.refresh();
  // An id starts with its module's folder.
  const [first = ""] = [...items, ...invocations.map((each) => each.item)];
  const project = first.replace(/@[^@/\\]*$/, "");
  const folder =
    workspace.folders.find((each) => project && isInside(project, each)) ?? workspace.folders[0] ?? project;
  return { workspace, settings, folder, currentFolder: folder };
}

function signalOf(...tokens: (CancellationToken | undefined)[]): AbortSignal {
  const controller = new AbortController();
  for (const token of tokens) {
    if (token?.isCancellationRequested) controller.abort();
    token?.onCancellationRequested(() => controller.abort());
  }
  return controller.signal;
}

async function explaining<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TestRequestError) refuse(error.message);
    throw error;
  }
}
