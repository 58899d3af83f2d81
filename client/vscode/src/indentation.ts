// Each document's own indentation, for the server's `workspace/configuration` questions.
import * as vscode from "vscode";
import { userValueOf } from "./settings.ts";

const FACTORY_SIZE = 4;

/** VS Code tells only of visible editors, so what it told of a document is kept while that is open. */
const lastSeen = new WeakMap<vscode.TextDocument, vscode.TextEditorOptions>();

function remember(): void {
  for (const { document, options } of vscode.window.visibleTextEditors) {
    const { insertSpaces, indentSize, tabSize } = options;
    lastSeen.set(document, { insertSpaces, indentSize, tabSize });
  }
}

export function trackIndentation(): vscode.Disposable {
  remember();
  return vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(remember),
    vscode.window.onDidChangeTextEditorOptions(remember),
  );
}

/** The answers for a document, by section. */
export function indentationOf(uri: string): Record<string, unknown> {
  remember();
  const spelling = vscode.Uri.parse(uri).toString();
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === spelling);
  const options = document && lastSeen.get(document);
  if (!options || isFactoryDefault(document, options)) return {};
  return {
    "java.format.tabSize": options.insertSpaces ? options.indentSize : options.tabSize,
    "java.format.insertSpaces": options.insertSpaces,
  };
}

/** VS Code had nothing to detect and no setting to follow, so the project's config files know better. */
function isFactoryDefault(document: vscode.TextDocument, options: vscode.TextEditorOptions): boolean {
  return (
    options.insertSpaces === true &&
    options.indentSize === FACTORY_SIZE &&
    ["editor.tabSize", "editor.indentSize", "editor.insertSpaces"].every(
      (name) => userValueOf(name, document) === undefined,
    ) &&
    !/^(\t| {2})/m.test(document.getText())
  );
}
