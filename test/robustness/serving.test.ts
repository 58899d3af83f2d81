// Whatever goes wrong in one request, or with the client, costs no more than that.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ErrorCodes, LSPErrorCodes, type LogMessageParams, ResponseError } from "vscode-languageserver";
import { ALL_ACTIONS } from "../../server/src/actions/all.ts";
import { asking, onLiteral, plain, SOURCE, URI } from "../lsp/sample-actions.ts";
import { TestClient } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { startServer } from "./server-process.ts";

const endless = (): never => [endless()][0];

test("a stack overflow costs one offer, or one request", async () => {
  const actions = [onLiteral("early", endless), onLiteral("late", () => ({ edit: endless })), plain];
  const client = await TestClient.start({ actions });
  const menu = await client.actions(URI, await client.open(URI, SOURCE));
  expect(menu.map(({ title }) => title)).toEqual(["late", "plain"]);
  expect(client.received<LogMessageParams>("window/logMessage")[0].message).toContain("early failed");
  await expect(client.editOf(menu[0])).rejects.toMatchObject({
    code: LSPErrorCodes.RequestFailed,
    message: expect.stringContaining("nested too deeply"),
  });
  expect(client.textAfter(URI, await client.editOf(menu[1]))).toContain("n = 2");
});

test("no request has a fault for a place that is not there, or for malformed parameters", async () => {
  needJdk();
  const client = await TestClient.start({ actions: ALL_ACTIONS });
  const closed = URI.replace("A.java", "Closed.java");
  const range = await client.open(URI, SOURCE);
  await client.open(closed, SOURCE);
  await client.notify("textDocument/didClose", { textDocument: { uri: closed } });

  const at = (uri: string, line: number, character: number) => {
    const position = { line, character };
    const place = { range: { start: position, end: position }, position, uri, textDocument: { uri } };
    return { ...place, kind: "refactor", newName: "b", options: { tabSize: 2, insertSpaces: true } };
  };
  const allParams = [
    ...[closed, "untitled:1", "", "file://", "file:///%zz", "file:///a%00b.java"].map((uri) =>
      at(uri, 2, 12),
    ),
    ...[-1, 2, 2 ** 31 - 1, 0.5].flatMap((line) => [at(URI, line, -1), at(URI, line, 2 ** 31 - 1)]),
    {},
    { textDocument: null, uri: 1, data: 1 },
    { ...at(URI, 2, 12), context: { only: "refactor" }, options: null },
  ];
  const methods = ["codeAction", "prepareRename", "rename", "rangeFormatting", "codeLens"];
  const requests = allParams.flatMap((params): [string, unknown][] => [
    ...methods.map((method): [string, unknown] => [`textDocument/${method}`, params]),
    ["codeAction/resolve", { title: "", data: params }],
    ["workspace/executeCommand", { command: "dovetail.apply", arguments: [params] }],
    [
      "workspace/willRenameFiles",
      "uri" in params ? { files: [{ oldUri: params.uri, newUri: closed }] } : params,
    ],
    ...["getOptions", "setOptions", "explainStyle", "signature"].map((name): [string, unknown] => [
      `dovetail/${name}`,
      params,
    ]),
  ]);
  const faults: string[] = [];
  for (const [method, params] of requests) {
    await client.request(method, params).catch((error: ResponseError) => {
      const isFault = error.code === ErrorCodes.InternalError || error.code === ErrorCodes.MethodNotFound;
      if (isFault) faults.push(`${method} ${JSON.stringify(params)}: ${error.message}`);
    });
  }
  expect(faults).toEqual([]);
  expect(await client.actions(URI, range)).not.toEqual([]);
});

test("a client that never answers a question or an edit is still served", async () => {
  const never = () => new Promise(() => undefined);
  const answers = {
    "window/showMessageRequest": never,
    "workspace/applyEdit": never,
    "workspace/configuration": never,
  };
  const client = await TestClient.start({ actions: [asking, plain], answers });
  const range = await client.open(URI, SOURCE);
  for (const { kind } of [asking, plain]) void client.execute("dovetail.apply", { uri: URI, range, kind });
  await expect.poll(() => client.received("workspace/applyEdit"), { timeout: 60_000 }).toHaveLength(1);
  expect(client.received("window/showMessageRequest")).toHaveLength(1);
  const [, action] = await client.actions(URI, range);
  expect(client.textAfter(URI, await client.editOf(action))).toContain("n = 2");
});

test("the server passes over a message that is not JSON, and ends when its client hangs up", async () => {
  const server = await startServer();
  server.child.stdin.write("Content-Length: 5\r\n\r\n{oops");
  expect(await server.menuIn(SOURCE)).not.toEqual([]);
  server.child.stdin.end();
  expect(await server.exit).toEqual([1, null]);
});

test("the server ends when the editor's process dies and the pipe stays open", async () => {
  const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  onTestFinished(() => void editor.kill());
  const server = await startServer({ processId: editor.pid });
  editor.kill();
  expect(await server.exit).toEqual([1, null]);
});

test("servers that share a cache leave one whole file in it", async () => {
  const cache = tempFolder();
  const servers = await Promise.all([1, 2, 3].map(() => startServer({ cache })));
  for (const { child } of servers) child.stdin.end();
  await Promise.all(servers.map(({ exit }) => exit));
  expect(fs.readdirSync(`${cache}/dovetail`)).toEqual([expect.stringMatching(/^code-\w+\.bin$/)]);
  const next = await startServer({ cache });
  expect(await next.menuIn(SOURCE)).not.toEqual([]);
  expect(servers.flatMap(({ faults }) => faults)).toEqual([]);
});
