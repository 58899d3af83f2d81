import fs from "node:fs";
import { expect, test } from "vitest";
import { ErrorCodes, LSPErrorCodes } from "vscode-languageserver";
import { pathToUri } from "../../server/src/project/uri.ts";
import { POOR_CLIENT, TestClient } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";
import { onLiteral, plain, SOURCE, sourceWith, URI } from "./sample-actions.ts";

const at = (line: number, start: number, end = start) => ({
  start: { line, character: start },
  end: { line, character: end },
});

test.for([
  [undefined, "utf-16", 34],
  [["utf-8", "utf-32", "utf-16"], "utf-32", 33],
] as const)("with the encodings %j, columns count in %s", async ([offered, chosen, column]) => {
  const capabilities = { ...POOR_CLIENT, general: { positionEncodings: offered && [...offered] } };
  const client = await TestClient.start({ capabilities, actions: [plain] });
  expect(client.capabilities.positionEncoding).toBe(chosen);
  await client.open(URI, `class A { Object s = "😀"; int n = 1; }`.replace("n = ", "n ="));
  await client.change(URI, { range: at(0, column, column + 1), text: "77" });
  const [action] = await client.actions(URI, at(0, column));
  expect(action.edit?.changes).toEqual({ [URI]: [{ range: at(0, column, column + 2), newText: "2" }] });
});

test("incremental changes apply in turn, across any line ends", async () => {
  const echo = onLiteral("echo", (_, { file }) => ({ refusal: file.text }));
  const client = await TestClient.start({ actions: [echo] });
  await client.open(URI, "class A {\r\n  int a;\r  int b;\n}");
  await client.change(
    URI,
    { range: at(1, 7), text: " = 1" },
    { range: { start: { line: 1, character: 99 }, end: { line: 2, character: 1 } }, text: "" },
    { range: at(99, 0), text: "\n" },
  );
  const [action] = await client.actions(URI, at(1, 10));
  expect(action.disabled?.reason).toBe("class A {\r\n  int a = 1; int b;\n}\n");
});

test("a closed document is read from the disk, as it is now", async () => {
  const folder = tempFolder({ "A.java": sourceWith("1") });
  const uri = pathToUri(`${folder}/A.java`);
  const client = await TestClient.start({ folders: [folder], actions: [plain] });
  await client.open(uri, "class A {}");
  await client.notify("textDocument/didClose", { textDocument: { uri } });
  const [action] = await client.actions(uri, at(2, 12));
  expect((await client.editOf(action))?.documentChanges).toMatchObject([
    { textDocument: { uri, version: null } },
  ]);
  fs.writeFileSync(`${folder}/A.java`, sourceWith("1000"));
  await expect(client.editOf(action)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

test("workspace folders come and go", async () => {
  const [first, second] = [tempFolder({ "A.java": sourceWith("1") }), tempFolder({ "B.java": "class B {}" })];
  const listing = onLiteral("listing", (_, { model: { snapshot } }) => ({
    refusal: snapshot
      .sourceSets()
      .flatMap((set) => snapshot.filesOf(set))
      .join(),
  }));
  const client = await TestClient.start({ folders: [first], actions: [listing] });
  const known = async () =>
    (await client.actions(pathToUri(`${first}/A.java`), at(2, 12)))[0].disabled?.reason;
  const folder = { uri: pathToUri(second), name: "second" };
  await client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [folder], removed: [] } });
  expect(await known()).toContain("B.java");
  await client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [folder] } });
  expect(await known()).not.toContain("B.java");
});

test("bad requests get an answer, and the server goes on", async () => {
  const client = await TestClient.start({ actions: [plain] });
  const range = await client.open(URI, SOURCE);
  expect(await client.actions("file:///no-such-folder/Missing.java", range)).toEqual([]);
  expect(await client.actions(URI, at(500, 500))).toEqual([]);
  await expect(client.request("textDocument/codeAction", {})).rejects.toMatchObject({
    code: ErrorCodes.InvalidParams,
  });
  await expect(client.execute("no.such.command")).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
  expect(await client.actions(URI, { start: range.end, end: range.start })).toHaveLength(1);
});
