// A server whose every edit is wrong in a known way, to show that the sweep sees each kind of fault.
import * as lsp from "vscode-languageserver/node";

const connection = lsp.createConnection();
const KIND = "refactor.extract.constant";

/** What each action writes in place of the selected literal. */
const REPLACEMENTS: Readonly<Record<string, string>> = {
  right: "(1)",
  "does not compile": "ONE",
  "prints something else": "2",
  "leaves the grid": "\n1",
};

connection.onInitialize(() => ({ capabilities: { codeActionProvider: { codeActionKinds: [KIND] } } }));

connection.onCodeAction(({ textDocument: { uri }, range }): lsp.CodeAction[] => {
  if (range.end.character - range.start.character > 1) {
    return [{ title: "long", kind: KIND, disabled: { reason: "`it` is over 1 character long" } }];
  }
  const edits = Object.entries(REPLACEMENTS).map(([title, newText]) => ({
    title,
    kind: KIND,
    edit: { changes: { [uri]: [{ range, newText }] } },
  }));
  return [...edits, ...["crashes", "withdraws"].map((title) => ({ title, kind: KIND, data: 1 }))];
});

connection.onCodeActionResolve(({ title }) => {
  throw title === "crashes"
    ? new Error("oops")
    : new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, "no");
});

connection.listen();
