// The Test Explorer: keeps its tree current, and starts runs.
import {
  TEST_EVENTS_NOTIFICATION,
  TEST_RUN_REQUEST,
  TEST_TREE_REQUEST,
  type TestItem,
  type TestRunEvents,
  type TestRunSummary,
} from "@dovetail/shared/tests";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { messageOf } from "../prompts.ts";
import { mayRunProjectCode } from "../trust.ts";
import { Run } from "./run.ts";
import { TestTree } from "./tree.ts";

const QUIET_MS = 700;

export function createTestExplorer(client: LanguageClient): vscode.Disposable {
  const controller = vscode.tests.createTestController("dovetail", "Dovetail");
  const tree = new TestTree(controller);
  const runs = new Map<string, Run>();
  let runCount = 0;

  async function discover(file?: vscode.Uri): Promise<void> {
    const uri = file && client.code2ProtocolConverter.asUri(file);
    try {
      tree.update(await client.sendRequest<TestItem[]>(TEST_TREE_REQUEST, { uri }), file);
    } catch (error) {
      client.outputChannel.appendLine(`The tests were not listed: ${messageOf(error)}`);
    }
  }

  async function run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    // A run reads the disk.
    if (!mayRunProjectCode() || !(await vscode.workspace.saveAll(false))) return;
    const runId = String(++runCount);
    const current = new Run(controller.createTestRun(request), tree, request);
    runs.set(runId, current);
    try {
      const params = { runId, ...current.query };
      current.finish(await client.sendRequest<TestRunSummary>(TEST_RUN_REQUEST, params, token));
    } catch (error) {
      const isCancelled = token.isCancellationRequested;
      current.finish({
        problems: isCancelled ? [] : [{ message: messageOf(error) }],
        notes: [],
        isCancelled,
      });
    } finally {
      runs.delete(runId);
    }
  }

  controller.resolveHandler = () => discover();
  controller.refreshHandler = () => discover();
  controller.createRunProfile("Run", vscode.TestRunProfileKind.Run, run, true);
  return vscode.Disposable.from(
    controller,
    client.onNotification(TEST_EVENTS_NOTIFICATION, (events: TestRunEvents) =>
      runs.get(events.runId)?.accept(events),
    ),
    watch(discover),
  );
}

/** Lists a file's tests again after typing, and all of them after a test's file changes on disk. */
function watch(discover: (file?: vscode.Uri) => Promise<void>): vscode.Disposable {
  const timers = new Map<string | undefined, NodeJS.Timeout>();
  const soon = (file?: vscode.Uri): void => {
    const key = file?.toString();
    clearTimeout(timers.get(key));
    const start = (): void => {
      timers.delete(key);
      void discover(file);
    };
    timers.set(key, setTimeout(start, QUIET_MS));
  };
  const inBuffer = (document: vscode.TextDocument): void => {
    if (document.languageId === "java" && document.uri.scheme === "file") soon(document.uri);
  };
  // A change to a base class changes the tests of other files.
  const onDisk = (file: vscode.Uri): void => {
    if (/test/i.test(vscode.workspace.asRelativePath(file))) soon();
  };
  const files = vscode.workspace.createFileSystemWatcher("**/*.java");
  return vscode.Disposable.from(
    files,
    files.onDidCreate(onDisk),
    files.onDidChange(onDisk),
    files.onDidDelete(() => soon()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => soon()),
    vscode.workspace.onDidOpenTextDocument(inBuffer),
    vscode.workspace.onDidChangeTextDocument(({ document }) => inBuffer(document)),
    { dispose: () => timers.forEach(clearTimeout) },
  );
}
