// Runs the built server through everyday requests and keeps the code cache that this leaves, so that even
// the first start after an install has little to compile. It serves the Node that ran the build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const project = fileURLToPath(new URL("rehearsal", import.meta.url));
const file = path.join(project, "src/depot/Depot.java");
/** The names of calls, and some other expressions and statements. */
const SELECTIONS = /\w+(?=\()|isLarge \?[^;]*|\(short\)[^;]*|\w+\[\d\]|codes\[2\] & \w+|most = max.*|label/g;
/** All that is compiled has to be loaded at every start, so the rarer edits are left out. */
const EVERYDAY_KINDS = /^refactor\.(extract\.(variable|function|constant)|inline\.variable)/;
const CAPABILITIES = {
  workspace: { configuration: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [""] } },
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};

async function converse(connection) {
  const text = fs.readFileSync(file, "utf8");
  const textDocument = { uri: pathToFileURL(file).href };
  const positionAt = (offset) => {
    const lines = text.slice(0, offset).split("\n");
    return { line: lines.length - 1, character: lines.at(-1).length };
  };
  // A refusal, as on a machine with no JDK, is as good a rehearsal as there can be.
  const ask = (method, params) => connection.sendRequest(method, params).catch(() => undefined);
  const rootUri = pathToFileURL(project).href;
  await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: CAPABILITIES });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { ...textDocument, languageId: "java", version: 1, text },
  });
  for (const { 0: selection, index: start } of text.matchAll(SELECTIONS)) {
    const range = { start: positionAt(start), end: positionAt(start + selection.length) };
    const actions = await ask("textDocument/codeAction", {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    for (const action of actions ?? []) {
      if (EVERYDAY_KINDS.test(action.kind)) await ask("codeAction/resolve", action);
    }
  }
  await connection.sendNotification("textDocument/didChange", {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ range: { start: positionAt(text.length), end: positionAt(text.length) }, text: "\n" }],
  });
  await ask("textDocument/rename", {
    textDocument,
    position: positionAt(text.indexOf("accept(")),
    newName: "take",
  });
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
}

export async function rehearse(dist) {
  const cacheHome = fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-rehearsal-"));
  const env = { ...process.env, XDG_CACHE_HOME: cacheHome };
  const server = spawn(process.execPath, [path.join(dist, "dovetail.cjs"), "--stdio"], {
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const exited = once(server, "exit").then(() => connection.dispose());
  connection.onRequest(() => null);
  connection.listen();
  try {
    await converse(connection);
    await exited;
    const caches = path.join(cacheHome, "dovetail");
    const cache = fs.readdirSync(caches).find((name) => name.startsWith("code-"));
    fs.copyFileSync(path.join(caches, cache), path.join(dist, "code-cache.bin"));
  } finally {
    server.kill();
    fs.rmSync(cacheHome, { recursive: true, force: true });
  }
}
