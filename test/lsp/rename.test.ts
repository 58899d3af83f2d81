import path from "node:path";
import { expect, test } from "vitest";
import {
  CancellationTokenSource,
  ErrorCodes,
  LSPErrorCodes,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { pathToUri } from "../../server/src/project/uri.ts";
import { type ClientOptions, POOR_CLIENT, RICH_CLIENT, TestClient } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";

async function start(marked: string, options: ClientOptions = {}) {
  const folder = tempFolder({ "A.java": "class A {}", "B.java": "class B { A a; void t() { a.m(1); } }" });
  const [a, b] = ["A.java", "B.java"].map((name) => pathToUri(path.join(folder, name)));
  const client = await TestClient.start({ folders: [folder], ...options });
  const range = await client.open(a, marked);
  return { client, a, b, range, at: { textDocument: { uri: a }, position: range.start } };
}

const METHOD = "class A { void «m»(int n) {} }";

test("prepareRename gives the name, and rename edits open and closed files", async () => {
  const capabilities = { ...RICH_CLIENT, textDocument: { rename: { prepareSupport: true } } };
  const { client, a, b, range, at } = await start(METHOD, { capabilities });
  expect(client.capabilities.renameProvider).toMatchObject({ prepareProvider: true });
  expect(await client.request("textDocument/prepareRename", at)).toEqual({ range, placeholder: "m" });
  expect(await client.request("textDocument/rename", { ...at, newName: "run" })).toMatchObject({
    documentChanges: [
      { textDocument: { uri: a, version: 0 }, edits: [{ range, newText: "run" }] },
      { textDocument: { uri: b, version: null }, edits: [{ newText: "run" }] },
    ],
  });
});

test("a class's file is renamed after the edits, or the client is told why not", async () => {
  const rich = await start("class «A» {}");
  const edit = await rich.client.request<WorkspaceEdit>("textDocument/rename", { ...rich.at, newName: "Z" });
  expect(edit.documentChanges?.at(-1)).toEqual({
    kind: "rename",
    oldUri: rich.a,
    newUri: rich.a.replace("A.java", "Z.java"),
  });
  const poor = await start("class «A» {}", { capabilities: POOR_CLIENT });
  await expect(poor.client.request("textDocument/rename", { ...poor.at, newName: "Z" })).rejects.toThrow(
    "rename a file",
  );
});

test("refusals, malformed requests and cancellation have their codes", async () => {
  const { client, at } = await start(METHOD);
  const rename = (params: object, token?: CancellationTokenSource["token"]) =>
    client.request("textDocument/rename", { ...at, ...params }, token);
  await expect(rename({ newName: "for" })).rejects.toMatchObject({ code: LSPErrorCodes.RequestFailed });
  await expect(rename({ newName: "x", position: { line: 0, character: 1 } })).rejects.toThrow("no name here");
  await expect(rename({})).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
  const source = new CancellationTokenSource();
  source.cancel();
  await expect(rename({ newName: "x" }, source.token)).rejects.toMatchObject({
    code: LSPErrorCodes.RequestCancelled,
  });
});

test("java.rename.enabled turns it off", async () => {
  const { client, at } = await start(METHOD, { initializationOptions: { "java.rename.enabled": false } });
  expect(client.capabilities.renameProvider).toBe(false);
  expect(await client.request("textDocument/prepareRename", at)).toBeNull();
  expect(await client.request("textDocument/rename", { ...at, newName: "x" })).toBeNull();
});

test("a client's dialog reads a signature, and sends it back changed", async () => {
  const capabilities = { ...RICH_CLIENT, experimental: { dovetail: { pick: true } } };
  const { client, a, b, range } = await start(METHOD, { capabilities });
  expect((await client.actions(a, range)).map(({ title }) => title)).not.toContain("Change signature");
  const parameters = [{ index: 0, name: "n", type: "int" }];
  expect(await client.request("dovetail/signature", { uri: a, range })).toEqual({ name: "m", parameters });
  const edit = await client.execute("dovetail.apply", {
    uri: a,
    range,
    kind: "refactor.change.signature",
    parameters: [...parameters, { name: "on", type: "boolean", value: "true" }],
  });
  expect(edit?.documentChanges).toMatchObject([
    { textDocument: { uri: a }, edits: [{ newText: ", boolean on" }] },
    { textDocument: { uri: b }, edits: [{ newText: ", true" }] },
  ]);
});
