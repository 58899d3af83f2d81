// Shows an edit as a diff, then applies all of it or none. VS Code's own preview lets the user apply a part,
// which would not compile.
import * as vscode from "vscode";
import { viewOf } from "./views.ts";

export async function previewAndApply(title: string, edit: vscode.WorkspaceEdit): Promise<void> {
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
  const choice = await vscode.window.showInformationMessage(
    `${title}: ${count} will change.`,
    "Apply",
    "Discard",
  );
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  await vscode.window.tabGroups.close(tabs.filter(({ label }) => label.startsWith(title)));
  if (choice !== "Apply") return;

  const documents = await Promise.all(files.map(async ({ uri }) => vscode.workspace.openTextDocument(uri)));
  if (documents.some((document, index) => document.getText() !== files[index].before)) {
    throw new Error("A file has changed since the preview, so nothing was applied.");
  }
  await vscode.workspace.applyEdit(edit, { isRefactoring: true });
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
