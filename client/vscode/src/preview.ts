// Shows an edit as a diff, then applies all of it or none. VS Code's own preview lets the user apply a part,
// which would not compile.
import * as vscode from "vscode";
import { IS_PREVIEWING } from "./manifest.ts";
import { viewOf } from "./views.ts";

/** Ends the preview that is open. */
let decide: ((isAccepted: boolean) => void) | undefined;

export function acceptPreview(): void {
  decide?.(true);
}

export async function previewAndApply(title: string, edit: vscode.WorkspaceEdit): Promise<void> {
  decide?.(false);
  const files = await Promise.all(
    edit.entries().map(async ([uri, edits]) => {
      const document = await vscode.workspace.openTextDocument(uri);
      return { uri, before: document.getText(), after: textAfter(document, edits) };
    }),
  );
  const diffs = files.map(({ uri, before, after }) => [
    uri,
    viewOf(uri.path, before),
    viewOf(uri.path, after),
  ]);
  await vscode.commands.executeCommand("vscode.changes", title, diffs);

  const count = files.length === 1 ? "1 file" : `${files.length} files`;
  const isAccepted = await decision(title, `${title}: ${count} will change.`);
  await vscode.window.tabGroups.close(tabsOf(title));
  if (!isAccepted) return;

  const documents = await Promise.all(files.map(async ({ uri }) => vscode.workspace.openTextDocument(uri)));
  if (documents.some((document, index) => document.getText() !== files[index].before)) {
    throw new Error("A file has changed since the preview, so nothing was applied.");
  }
  await vscode.workspace.applyEdit(edit, { isRefactoring: true });
}

/** The message hides after some seconds, so the diff has a button too, and closing it discards the edit. */
async function decision(title: string, message: string): Promise<boolean> {
  await vscode.commands.executeCommand("setContext", IS_PREVIEWING, true);
  let closing: vscode.Disposable | undefined;
  const isAccepted = await new Promise<boolean>((resolve) => {
    decide = resolve;
    closing = vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      if (closed.some(({ label }) => label.startsWith(title))) resolve(false);
    });
    void vscode.window.showInformationMessage(message, "Apply", "Discard").then((choice) => {
      if (choice) resolve(choice === "Apply");
    });
  });
  closing?.dispose();
  await vscode.commands.executeCommand("setContext", IS_PREVIEWING, false);
  return isAccepted;
}

function tabsOf(title: string): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ label }) => label.startsWith(title));
}

function textAfter(document: vscode.TextDocument, edits: readonly vscode.TextEdit[]): string {
  const text = document.getText();
  let result = "";
  let done = 0;
  for (const { range, newText } of edits.toSorted((a, b) => a.range.start.compareTo(b.range.start))) {
    result += text.slice(done, document.offsetAt(range.start)) + newText;
    done = document.offsetAt(range.end);
  }
  return result + text.slice(done);
}
