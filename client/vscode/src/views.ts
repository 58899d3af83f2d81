// Read-only documents of our own making: reports, and the two sides of a preview.
import * as vscode from "vscode";

const SCHEME = "dovetail";
const texts = new Map<string, string>();
let count = 0;

export function registerViews(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => texts.get(uri.query),
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && texts.delete(uri.query)),
  );
}

/** The path gives the view its title and its language. */
export function viewOf(path: string, text: string): vscode.Uri {
  const query = String(++count);
  texts.set(query, text);
  return vscode.Uri.from({ scheme: SCHEME, path, query });
}
