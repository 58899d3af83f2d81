import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  type ConfigurationParams,
  type Connection,
  ErrorCodes,
  type RegistrationParams,
} from "vscode-languageserver";
import { ClientConfiguration } from "../../server/src/lsp/configuration.ts";
import { type ClientOptions, RICH_CLIENT, TestClient } from "../support/lsp-client.ts";
import { nestingIn, risky, SOURCE, URI } from "./sample-actions.ts";

const OTHER = "file:///no-such-folder/B.java";
const nested = (unit: string) => `\n${unit.repeat(2)}if (true) {\n${unit.repeat(3)}return;\n`;
const answering = (answer: (section: string, scopeUri?: string) => unknown): ClientOptions["answers"] => ({
  "workspace/configuration": ({ items }: ConfigurationParams) =>
    items.map(({ section, scopeUri }) => answer(section!, scopeUri) ?? null),
});

async function nest(options: ClientOptions) {
  const client = await TestClient.start({ ...options, actions: [nestingIn(URI, OTHER)] });
  await client.open(OTHER, SOURCE.replace("A", "B"));
  const range = await client.open(URI, SOURCE);
  const results = async () => {
    const edit = await client.editOf((await client.actions(URI, range))[0]);
    return [URI, OTHER].map((uri) => client.textAfter(uri, edit));
  };
  return { client, results };
}

describe("the editor's indentation", () => {
  const tabsInOther = answering((section, uri) => {
    if (section === "java.format.tabSize") return 2;
    return section === "java.format.insertSpaces" ? uri !== OTHER : null;
  });

  test("is asked for every touched file in one request, and each gets its own", async () => {
    const { client, results } = await nest({ answers: tabsInOther });
    expect(await results()).toEqual([
      expect.stringContaining(nested("  ")),
      expect.stringContaining(nested("\t")),
    ]);
    const scoped = client
      .received<ConfigurationParams>("workspace/configuration")
      .filter(({ items }) => items[0].scopeUri);
    expect(scoped.map(({ items }) => items.map(({ scopeUri }) => scopeUri))).toEqual([
      [URI, URI, OTHER, OTHER],
    ]);
  });

  test("is mentioned once where it disagrees with the file", async () => {
    const { client, results } = await nest({ answers: tabsInOther });
    await results();
    await results();
    expect(client.received("window/showMessage")).toHaveLength(1);
  });

  test.for<[string, ClientOptions["answers"]]>([
    ["null", answering(() => null)],
    ["nonsense", answering((section) => (section.endsWith("tabSize") ? 0 : {}))],
    ["no list", { "workspace/configuration": () => "auto" }],
    ["an error", { "workspace/configuration": () => Promise.reject(new Error("no")) }],
    ["silence", { "workspace/configuration": () => new Promise(() => undefined) }],
  ])("is passed over when the answer is %s", async ([, answers]) => {
    const { results } = await nest({ answers });
    expect(await results()).toEqual([
      expect.stringContaining(nested("  ")),
      expect.stringContaining(nested("  ")),
    ]);
  });

  test("is waited for 300 ms, but not again until a silent client speaks", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const replies: ((answer: unknown) => void)[] = [];
    const connection = { sendRequest: () => new Promise((resolve) => replies.push(resolve)) };
    const configuration = new ClientConfiguration(connection as unknown as Connection);
    const waitingTime = async () => {
      const start = Date.now();
      await Promise.all([configuration.indentationOf([URI]), vi.runAllTimersAsync()]);
      return Date.now() - start;
    };
    expect(await waitingTime()).toBe(300);
    expect(await waitingTime()).toBeLessThan(20);
    replies[0]([2, true]);
    await vi.runAllTimersAsync();
    expect(await waitingTime()).toBe(300);
  });
});

test("setOptions overrules the file until it is flushed, and getOptions and explainStyle show it", async () => {
  const { client, results } = await nest({});
  const set = (options: unknown) => client.request("dovetail/setOptions", { uri: URI, options });
  const get = (inherit: boolean) => client.request("dovetail/getOptions", { uri: URI, inherit });
  await set({ insertSpaces: false });
  expect(await get(false)).toEqual({ insertSpaces: false });
  expect(await get(true)).toMatchObject({ insertSpaces: false, lineEnd: "\n" });
  expect(await client.request("dovetail/explainStyle", { uri: URI })).toContainEqual({
    property: "insertSpaces",
    value: false,
    layer: "setOptions",
  });
  expect((await results())[0]).toContain(nested("\t"));
  await expect(set({ indentSize: 0 })).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
  await set(null);
  expect((await results())[0]).toContain(nested("  "));
});

describe("settings", () => {
  const offersRisky = async (client: TestClient) =>
    !(await client.actions(URI, await client.open(URI, SOURCE)))[0].disabled;

  test.for<ClientOptions>([
    { initializationOptions: { settings: { dovetail: { offerRisky: true } } } },
    { initializationOptions: { "dovetail.offerRisky": true } },
    { answers: answering((section) => (section === "dovetail" ? { offerRisky: true } : null)) },
  ])("hold from the first request: %j", async (options) => {
    expect(await offersRisky(await TestClient.start({ ...options, actions: [risky] }))).toBe(true);
  });

  test("are fetched again when the client says that they changed", async () => {
    let offerRisky = true;
    const answers = answering((section) => (section === "dovetail" ? { offerRisky } : null));
    const client = await TestClient.start({ answers, actions: [risky] });
    expect(await offersRisky(client)).toBe(true);
    offerRisky = false;
    await client.notify("workspace/didChangeConfiguration", { settings: null });
    expect(await offersRisky(client)).toBe(false);
  });

  test("of the wrong type are reported once and ignored", async () => {
    const client = await TestClient.start({
      initializationOptions: { dovetail: { offerRisky: "yes" } },
      actions: [risky],
    });
    expect(await offersRisky(client)).toBe(false);
    expect(client.received("window/showMessage")).toEqual([
      { type: 2, message: 'The setting dovetail.offerRisky is ignored: expected boolean, not "yes".' },
    ]);
  });

  test("withdraw formatting from a client that takes registrations", async () => {
    const capabilities = { ...RICH_CLIENT, textDocument: { formatting: { dynamicRegistration: true } } };
    const client = await TestClient.start({ capabilities });
    expect(client.capabilities.documentFormattingProvider).toBe(false);
    await expect
      .poll(() => client.received<RegistrationParams>("client/registerCapability"))
      .toMatchObject([{ registrations: [{ method: "textDocument/formatting" }] }]);
    await client.notify("workspace/didChangeConfiguration", {
      settings: { java: { "format.enabled": false } },
    });
    await expect.poll(() => client.received("client/unregisterCapability")).toHaveLength(1);
  });
});
