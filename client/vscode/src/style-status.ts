// The status bar's item: the active file's style, and where that came from.
import { EXPLAIN_STYLE_REQUEST, type ExplainStyleResult } from "@dovetail/shared/protocol";
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { JAVA_DOCUMENTS } from "./client.ts";
import { viewOf } from "./views.ts";

type Row = ExplainStyleResult[number];

const SUMMARY = ["insertSpaces", "indentSize", "continuationIndent", "blockBrace", "lineEnd", "lineWidth"];

export function createStyleStatus(client: LanguageClient): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("style", vscode.StatusBarAlignment.Right, 101);
  item.name = "Dovetail";
  let updates = 0;

  async function update(): Promise<void> {
    const number = ++updates;
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !isServed(document)) return item.hide();
    if (client.state === State.Running) {
      const rows = await explain(client, document).catch(() => undefined);
      if (number !== updates) return;
      // Typing makes the answer stale; the next save asks again.
      item.text = rows ? `Dovetail: ${headlineOf(rows)}` : "Dovetail";
      item.tooltip = rows && tooltipOf(rows);
      item.command = "dovetail.showStyle";
    } else {
      const isStarting = client.state === State.Starting;
      item.text = isStarting ? "$(loading~spin) Dovetail" : "$(warning) Dovetail: stopped";
      item.tooltip = isStarting ? "Starting" : "Restart the server";
      item.command = isStarting ? "dovetail.showLog" : "dovetail.restart";
    }
    item.show();
  }

  void update();
  return vscode.Disposable.from(
    item,
    client.onDidChangeState(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeTextEditorOptions(update),
    vscode.workspace.onDidSaveTextDocument(update),
    vscode.workspace.onDidChangeConfiguration(update),
  );
}

export async function showStyle(client: LanguageClient): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !isServed(document)) throw new Error("Open a Java file first.");
  const rows = await explain(client, document);
  const lines = rows.map((row) => `${row.property.padEnd(26)}${valueOf(row).padEnd(20)} ${originOf(row)}`);
  const heading = `The style of ${vscode.workspace.asRelativePath(document.uri)}, and where each part came from`;
  await vscode.window.showTextDocument(viewOf("Dovetail style", [heading, "", ...lines, ""].join("\n")));
}

function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(JAVA_DOCUMENTS, document) > 0;
}

function explain(client: LanguageClient, { uri }: vscode.TextDocument): Promise<ExplainStyleResult> {
  return client.sendRequest(EXPLAIN_STYLE_REQUEST, { uri: client.code2ProtocolConverter.asUri(uri) });
}

function headlineOf(rows: ExplainStyleResult): string {
  const spaces = rows.find(({ property }) => property === "insertSpaces");
  const size = rows.find(({ property }) => property === "indentSize");
  if (!spaces || !size) return "";
  return spaces.value ? `${valueOf(size)} spaces (${size.layer})` : `tabs (${spaces.layer})`;
}

function tooltipOf(rows: ExplainStyleResult): vscode.MarkdownString {
  const lines = rows
    .filter(({ property }) => SUMMARY.includes(property))
    .map((row) => `| ${row.property} | \`${valueOf(row)}\` | ${originOf(row)} |`);
  const table = ["| New code gets | | From |", "|:-|:-|:-|", ...lines];
  return new vscode.MarkdownString([...table, "", "Click for the whole style."].join("\n"));
}

function valueOf({ value }: Row): string {
  return JSON.stringify(value) ?? "";
}

function originOf({ layer, source }: Row): string {
  return source ? `${layer} (${vscode.workspace.asRelativePath(source)})` : layer;
}
