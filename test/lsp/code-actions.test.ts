import { describe, expect, test } from "vitest";
import {
  CancellationTokenSource,
  type CodeAction,
  type Command,
  ErrorCodes,
  LSPErrorCodes,
} from "vscode-languageserver";
import { type ClientOptions, POOR_CLIENT, RICH_CLIENT, TestClient } from "../support/lsp-client.ts";
import * as sample from "./sample-actions.ts";
import { onLiteral, SOURCE, sourceWith, URI } from "./sample-actions.ts";

async function menuOf(options: ClientOptions, source = SOURCE, uri = URI) {
  const client = await TestClient.start(options);
  const range = await client.open(uri, source);
  const menu = await client.actions(uri, range);
  const resultOf = async (action: CodeAction) => client.textAfter(uri, await client.editOf(action));
  return { client, range, menu, resultOf, titles: menu.map(({ title }) => title) };
}

const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const withExtras = (dovetail: object) => ({ ...RICH_CLIENT, experimental: { dovetail } });

describe("a client that resolves", () => {
  test("gets the edit only when it asks, with the document's version", async () => {
    const { client, menu } = await menuOf({ actions: [sample.plain] });
    expect(menu[0].edit).toBeUndefined();
    const edit = await client.editOf(menu[0]);
    expect(edit?.documentChanges).toMatchObject([{ textDocument: { uri: URI, version: 0 } }]);
    expect(client.textAfter(URI, edit)).toBe(sourceWith("2"));
  });

  test("does not have the offers made twice", async () => {
    let offers = 0;
    const counting = onLiteral(
      "counting",
      (literal) => (offers++, { edit: (change) => change.replace(literal, "2") }),
    );
    const { menu, resultOf } = await menuOf({ actions: [counting] });
    expect(await resultOf(menu[0])).toBe(sourceWith("2"));
    expect(offers).toBe(1);
  });

  test("can resolve an action of an earlier menu", async () => {
    const { client, menu, resultOf } = await menuOf({ actions: [sample.plain] });
    await client.actions(URI, START);
    expect(await resultOf(menu[0])).toBe(sourceWith("2"));
  });

  test("sees the smallest target first, and refusals last with their reasons", async () => {
    const wide = onLiteral("wide", (_, { file }) => ({ target: file.unit, edit: () => undefined }));
    const { menu, titles } = await menuOf({ actions: [sample.refused, wide, sample.plain] });
    expect(titles).toEqual(["plain", "wide", "refused"]);
    expect(menu[2].disabled).toEqual({ reason: "Never." });
  });

  test("gets a late refusal as a failed request", async () => {
    const { client, menu } = await menuOf({ actions: [sample.refusedLate] });
    await expect(client.editOf(menu[0])).rejects.toMatchObject({
      code: LSPErrorCodes.RequestFailed,
      message: "On second thoughts, no.",
    });
  });

  test("gets only the kinds that it asks for", async () => {
    const { client, range } = await menuOf({ actions: [sample.plain, sample.searching] });
    const count = async (kind: string) => (await client.actions(URI, range, { only: [kind] })).length;
    expect(await Promise.all(["refactor", "refactor.plain", "refactor.pl", "source"].map(count))).toEqual([
      2, 1, 0, 0,
    ]);
  });
});

describe("a client that does not resolve", () => {
  test("gets edits inline, and no refused action", async () => {
    const actions = [sample.plain, sample.refused, sample.refusedLate];
    const { client, menu, titles } = await menuOf({ actions, capabilities: POOR_CLIENT });
    expect(titles).toEqual(["plain"]);
    expect(menu[0].edit?.documentChanges).toBeUndefined();
    expect(client.textAfter(URI, menu[0].edit)).toBe(sourceWith("2"));
  });

  test("gets commands for what searches or asks, even unannounced", async () => {
    const surprising = onLiteral("surprising", (literal) => ({
      edit: async (change, request) =>
        change.replace(literal, (await request.chooseOne("?", [{ label: "5" }])).label),
    }));
    const answers = { "window/showMessageRequest": () => ({ title: "5" }) };
    const actions = [sample.searching, sample.asking, surprising];
    const { client, menu, resultOf } = await menuOf({ actions, capabilities: POOR_CLIENT, answers });
    expect(menu.map(({ command }) => command?.command)).toEqual(Array(3).fill("dovetail.apply"));
    expect(client.received("window/showMessageRequest")).toEqual([]);
    expect(await resultOf(menu[0])).toBe(sourceWith("4"));
    expect(await resultOf(menu[2])).toBe(sourceWith("5"));
  });

  test("gets bare commands if it has no action literals", async () => {
    const { client, menu } = await menuOf({ actions: [sample.plain, sample.refused], capabilities: {} });
    const [command, ...rest] = menu as unknown as Command[];
    expect(rest).toEqual([]);
    expect(client.textAfter(URI, await client.execute(command.command, ...command.arguments!))).toBe(
      sourceWith("2"),
    );
  });
});

describe("an action that throws", () => {
  const failing = onLiteral("failing", () => ({ edit: () => void JSON.parse("{") }));
  const broken = onLiteral("broken", () => JSON.parse("{"));

  test("is logged and costs only itself", async () => {
    const { client, titles } = await menuOf({
      actions: [broken, failing, sample.plain],
      capabilities: POOR_CLIENT,
    });
    expect(titles).toEqual(["plain"]);
    expect(JSON.stringify(client.received("window/logMessage"))).toMatch(/broken failed.*failing\\" failed/);
  });

  test("at resolve leaves the server serving", async () => {
    const { client, menu, resultOf } = await menuOf({ actions: [failing, sample.plain] });
    await expect(client.editOf(menu[0])).rejects.toMatchObject({ code: ErrorCodes.InternalError });
    expect(await resultOf(menu[1])).toBe(sourceWith("2"));
  });
});

describe("a stale action", () => {
  test.for([sample.plain, sample.asking])("gets ContentModified: $id", async (action) => {
    const { client, menu } = await menuOf({ actions: [action] });
    await client.change(URI, { text: sourceWith("9") });
    await expect(client.editOf(menu[0])).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  });

  test("is not applied when the user types while its question is open", async () => {
    const typeThenAnswer = async () => {
      await client.change(URI, { range: START, text: " " });
      return { title: "5" };
    };
    const answers: ClientOptions["answers"] = { "window/showMessageRequest": typeThenAnswer };
    const { client, menu } = await menuOf({ actions: [sample.asking], answers });
    await expect(client.editOf(menu[0])).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
    expect(client.received("workspace/applyEdit")).toEqual([]);
  });
});

test("a risky offer is refused, or with offerRisky carries the risk in its title", async () => {
  const { client, range, menu, resultOf } = await menuOf({ actions: [sample.risky] });
  expect(menu[0].disabled).toEqual({ reason: "The value changes." });
  await client.notify("workspace/didChangeConfiguration", { settings: { dovetail: { offerRisky: true } } });
  const [offered] = await client.actions(URI, range);
  expect(offered.title).toBe("risky (risky: The value changes)");
  expect(await resultOf(offered)).toBe(sourceWith("3"));
});

describe("questions", () => {
  test("are asked with showMessageRequest, and a dismissed one changes nothing", async () => {
    const replies = [{ title: "6" }, null];
    const answers = { "window/showMessageRequest": () => replies.shift() };
    const { client, menu, titles, resultOf } = await menuOf({
      actions: [sample.asking, sample.picking],
      answers,
    });
    expect(titles).toEqual(["asking"]);
    expect(await resultOf(menu[0])).toBe(sourceWith("6"));
    expect(await client.editOf(menu[0])).toBeUndefined();
  });

  test("go to a client's own picker", async () => {
    const answers = { "dovetail/pick": () => [2, 0] };
    const capabilities = withExtras({ pick: true });
    const { client, menu, resultOf } = await menuOf({ actions: [sample.picking], capabilities, answers });
    expect(await resultOf(menu[0])).toBe(sourceWith("7 + 9"));
    expect(client.received("dovetail/pick")).toEqual([
      { question: "Which?", canPickMany: true, choices: [{ label: "7" }, { label: "8" }, { label: "9" }] },
    ]);
  });

  test("are settled by a command's arguments", async () => {
    const { client, range } = await menuOf({ actions: [sample.asking, sample.picking] });
    const apply = async (input: object) =>
      client.textAfter(URI, await client.execute("dovetail.apply", { uri: URI, range, ...input }));
    expect(await apply({ kind: "refactor.asking", target: "6" })).toBe(sourceWith("6"));
    expect(await apply({ kind: "refactor", members: ["8", "9"] })).toBe(sourceWith("8 + 9"));
    await expect(apply({ kind: "refactor", members: ["x"] })).rejects.toThrow(
      "`x` is not among the choices: 7, 8, 9.",
    );
    await expect(apply({ kind: "source" })).rejects.toMatchObject({ code: LSPErrorCodes.RequestFailed });
    await expect(apply({ kind: 1 })).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
  });
});

describe("file operations", () => {
  test("come after the edits to old names, and before those to new files", async () => {
    const { client, menu } = await menuOf({ actions: [sample.creating, sample.renaming] });
    const created = "file:///no-such-folder/B.java";
    expect((await client.editOf(menu[0]))?.documentChanges).toMatchObject([
      { textDocument: { uri: URI } },
      { kind: "create", uri: created },
      {
        textDocument: { uri: created, version: null },
        edits: [{ newText: expect.stringContaining("class B") }],
      },
    ]);
    expect((await client.editOf(menu[1]))?.documentChanges).toMatchObject([
      { textDocument: { uri: URI } },
      { kind: "rename", oldUri: URI, newUri: "file:///no-such-folder/Renamed.java" },
    ]);
  });

  test("that a client lacks are never sent, and it is told why", async () => {
    const capabilities = { ...RICH_CLIENT, workspace: { applyEdit: true } };
    const rich = await menuOf({ actions: [sample.renaming, sample.creating], capabilities });
    await expect(rich.client.editOf(rich.menu[0])).rejects.toThrow("needs to rename a file");
    expect(rich.menu[1].disabled?.reason).toContain("needs to create a file");

    const poor = await menuOf({ actions: [sample.creating], capabilities: POOR_CLIENT });
    await expect(poor.client.editOf(poor.menu[0])).rejects.toThrow("needs to create a file");
  });
});

describe("a new name", () => {
  test("is a linked placeholder for a client with snippet edits", async () => {
    const workspace = { workspaceEdit: { documentChanges: true, snippetEditSupport: true } };
    const { client, menu } = await menuOf({
      actions: [sample.naming],
      capabilities: { ...RICH_CLIENT, workspace },
    });
    const edit = JSON.stringify(await client.editOf(menu[0]));
    const spelledOut = edit.replace(/"snippet":\{"kind":"snippet","value":("[^"]*")\}/g, '"newText":$1');
    expect(client.textAfter(URI, JSON.parse(spelledOut))).toContain(
      "    int ${1:one} = 1;\n    int n = ${1:one};",
    );
  });

  test("is left to the retype command of a client that has one", async () => {
    const { client, range, menu } = await menuOf({
      actions: [sample.naming],
      capabilities: withExtras({ retype: true }),
    });
    const { command } = await client.request<CodeAction>("codeAction/resolve", menu[0]);
    const name = { uri: URI, range: { start: { line: 2, character: 8 }, end: { line: 2, character: 11 } } };
    expect(command).toMatchObject({ command: "dovetail.retype", arguments: [name] });
    await client.execute("dovetail.apply", { uri: URI, range, kind: "refactor" });
    expect(client.received("dovetail/retype")).toEqual([name]);
  });
});

test("long work reports progress, and ends when it is cancelled", async () => {
  const endless = onLiteral("endless", () => ({
    async edit(_, request) {
      for (;;) await request.checkpoint(1, 2);
    },
  }));
  const { client, menu } = await menuOf({ actions: [endless] });
  const source = new CancellationTokenSource();
  const resolving = client.request("codeAction/resolve", menu[0], source.token);
  const progress = () => client.received("$/progress");
  await expect
    .poll(progress, { timeout: 60_000 })
    .toMatchObject([{ kind: "begin", title: "endless" }, { percentage: 50 }]);
  source.cancel();
  await expect(resolving).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await expect.poll(() => progress().at(-1), { timeout: 60_000 }).toEqual({ kind: "end" });
});

test.for([
  ["an untitled buffer", SOURCE, "untitled:Untitled-1"],
  ["a syntax error elsewhere", SOURCE.replace(/}\n$/, "  void broken() { int = ; }\n}\n"), URI],
])("%s does not stop an action", async ([, source, uri]) => {
  const { menu, resultOf } = await menuOf({ actions: [sample.plain] }, source, uri);
  expect(await resultOf(menu[0])).toBe(source.replace("«1»", "2"));
});
