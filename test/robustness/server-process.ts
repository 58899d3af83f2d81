// The built server in a process of its own, which is ended if it passes a cap on time or memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { RICH_CLIENT } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";
import { unmarked } from "./editor.ts";

const PROGRAM = fileURLToPath(new URL("../../dist/dovetail.cjs", import.meta.url));
const HEAP_MB = 512;
/** Far more than is needed on a busy machine: it catches a hang, and measures nothing. */
const TIME_MS = 100_000;

export async function startServer({ cache = tempFolder(), processId = null as number | null } = {}) {
  const child = spawn(process.execPath, [`--max-old-space-size=${HEAP_MB}`, PROGRAM, "--stdio"], {
    env: { ...process.env, XDG_CACHE_HOME: cache },
    timeout: TIME_MS,
  });
  const exit = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  const connection = lsp.createMessageConnection(child.stdout, child.stdin);
  /** What it logs, or writes to standard error. */
  const faults: string[] = [];
  child.stderr.on("data", (chunk) => faults.push(String(chunk)));
  connection.onNotification(lsp.LogMessageNotification.type, ({ message }) => void faults.push(message));
  const warnings: string[] = [];
  connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => void warnings.push(message));
  connection.onRequest(() => null);
  connection.onClose(() => connection.dispose());
  connection.listen();
  await connection.sendRequest("initialize", { processId, rootUri: null, capabilities: RICH_CLIENT });
  await connection.sendNotification("initialized", {});

  const uri = "file:///dovetail-samples/A.java";
  let document = TextDocument.create(uri, "java", 0, "");
  return {
    child,
    exit,
    faults,
    warnings,
    /** The menu at the marked place of a new text. */
    async menuIn(marked: string): Promise<lsp.CodeAction[]> {
      const { text, selection } = unmarked(marked);
      document = TextDocument.create(uri, "java", 0, text);
      const textDocument = { uri, languageId: "java", version: 0, text };
      await connection.sendNotification("textDocument/didOpen", { textDocument });
      const range = { start: document.positionAt(selection.start), end: document.positionAt(selection.end) };
      const params = { textDocument: { uri }, range, context: { diagnostics: [] } };
      return connection.sendRequest("textDocument/codeAction", params);
    },
    /** The text as the action would leave it. */
    async resolve(action: lsp.CodeAction | undefined): Promise<string> {
      const { edit } = await connection.sendRequest<lsp.CodeAction>("codeAction/resolve", action);
      const [{ edits }] = edit!.documentChanges as lsp.TextDocumentEdit[];
      return TextDocument.applyEdits(document, edits as lsp.TextEdit[]);
    },
  };
}
