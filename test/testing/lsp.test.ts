import fs from "node:fs";
import path from "node:path";
import * as tests from "@dovetail/shared/tests";
import { expect, test, vi } from "vitest";
import { CancellationTokenSource, type CodeLens, type PublishDiagnosticsParams } from "vscode-languageserver";
import { pathToUri } from "../../server/src/project/uri.ts";
import { TestClient } from "../support/lsp-client.ts";
import { tempFolder } from "../support/temp.ts";
import { plainProject, sampleFiles } from "./projects.ts";

const uriIn = (folder: string, name: string) => pathToUri(path.join(folder, "src", name));
const lensesOf = (client: TestClient, uri: string) =>
  client.request<CodeLens[]>("textDocument/codeLens", { textDocument: { uri } });
const outline = (items: readonly tests.TestItem[]): unknown[] =>
  items.map((item) => (item.kind === "method" ? item.label : { [item.label]: outline(item.children) }));

test("the tree of a file, and lenses on tests alone", async () => {
  const folder = tempFolder({
    ...sampleFiles(["jupiter"], "src"),
    "src/shop/Cart.java": "package shop; class Cart {}",
  });
  const client = await TestClient.start({ folders: [folder] });
  const [project] = await client.request<tests.TestItem[]>(tests.TEST_TREE_REQUEST, {
    uri: uriIn(folder, "shop/FileStoreTest.java"),
  });
  expect(outline(project.children)).toEqual([
    { shop: [{ FileStoreTest: ["stores(Object)", "closes()", { WhenFull: ["rejects()"] }] }] },
  ]);

  const lenses = await lensesOf(client, uriIn(folder, "shop/CartTest.java"));
  expect(lenses.slice(0, 2)).toMatchObject([
    {
      range: { start: { line: 13 } },
      command: { title: "Run tests", arguments: [{ items: [`${project.id}@shop.CartTest`] }] },
    },
    {
      range: { start: { line: 22 } },
      command: { title: "Run test", arguments: [{ items: [`${project.id}@shop.CartTest#adds()`] }] },
    },
  ]);
  expect(await lensesOf(client, uriIn(folder, "shop/Cart.java"))).toEqual([]);
});

test("a lens asks for the configuration and marks the failure; a run request repeats one invocation", async () => {
  const folder = plainProject(["jupiter"]);
  const configurations = [
    { name: "a" },
    { name: "b", when: "testItem =~ /#adds\\(int/" },
    { name: "c", when: "testItem =~ /Order/" },
  ];
  const client = await TestClient.start({
    folders: [folder],
    initializationOptions: { settings: { "java.test.config": configurations } },
    answers: { "window/showMessageRequest": () => ({ title: "b" }) },
  });
  const uri = uriIn(folder, "shop/CartTest.java");
  const { command } = (await lensesOf(client, uri))[2];
  const [query] = command!.arguments as [{ items: string[] }];
  expect(await client.request(tests.TEST_CONFIGURATIONS_REQUEST, query)).toEqual({ names: ["a", "b"] });
  await client.execute(tests.RUN_TESTS_COMMAND, query);
  expect(client.received("window/showMessageRequest")).toHaveLength(1);
  expect(client.received("window/showMessage")).toMatchObject([{ message: "2 passed, 1 failed" }]);
  expect(client.received<PublishDiagnosticsParams>("textDocument/publishDiagnostics")).toMatchObject([
    {
      uri,
      diagnostics: [{ range: { start: { line: 27 } }, message: expect.stringContaining("2: parse(2)") }],
    },
  ]);

  const [item] = query.items;
  const summary = await client.request(tests.TEST_RUN_REQUEST, {
    runId: "1",
    configuration: "a",
    invocations: [{ item, key: "3" }],
  });
  const events = client.received<tests.TestRunEvents>(tests.TEST_EVENTS_NOTIFICATION);
  expect(summary).toMatchObject({ isSuccess: true });
  expect(events[0]).toMatchObject({ runId: "1", enqueued: [item] });
  expect(events.flatMap((each) => each.results)).toMatchObject([
    { item, invocation: "3: parse(3) [数]", key: "3", status: "passed" },
  ]);
});

test("cancelling a run ends its JVM", async () => {
  const folder = plainProject([], {
    "src/HangTest.java": `import java.nio.file.*; class HangTest { @org.junit.jupiter.api.Test void hangs() throws Exception {
      Files.move(Files.writeString(Path.of("new"), "" + ProcessHandle.current().pid()), Path.of("pid")); Thread.sleep(100_000); } }`,
  });
  const client = await TestClient.start({ folders: [folder] });
  const source = new CancellationTokenSource();
  const running = client.request(tests.TEST_RUN_REQUEST, { runId: "1" }, source.token);
  const pid = await vi.waitFor(() => Number(fs.readFileSync(path.join(folder, "pid"), "utf8")), {
    timeout: 90_000,
  });
  source.cancel();
  expect(await running).toMatchObject({ isCancelled: true, isSuccess: false });
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});
