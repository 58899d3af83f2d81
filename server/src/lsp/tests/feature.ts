// Code lenses and requests for tests. All that they need is loaded on first use.
import {
  RUN_TESTS_COMMAND,
  TEST_CONFIGURATIONS_REQUEST,
  TEST_RUN_REQUEST,
  TEST_TREE_REQUEST,
} from "@dovetail/shared/tests";
import type { CancellationToken, CodeLens } from "vscode-languageserver";
import { modelOf } from "../../model/model-of.ts";
import type { Feature } from "../feature.ts";
import { checkParams, DOCUMENT, objectWith } from "../params.ts";
import type { Session } from "../session.ts";

const load = (): Promise<typeof import("./requests.ts")> => import("./requests.ts");

export const tests: Feature = {
  install(session, connection) {
    connection.onCodeLens((params, token) =>
      session.answer(token, () => {
        checkParams(params, objectWith({ textDocument: DOCUMENT }));
        return lensesOf(session, params.textDocument.uri);
      }),
    );
    for (const [method, name] of [
      [TEST_TREE_REQUEST, "tree"],
      [TEST_CONFIGURATIONS_REQUEST, "configurations"],
      [TEST_RUN_REQUEST, "run"],
    ] as const) {
      connection.onRequest(method, (params: unknown, token: CancellationToken) =>
        session.answer<unknown>(token, async () => (await load())[name](session, params ?? {}, token)),
      );
    }
    return { codeLensProvider: { resolveProvider: false } };
  },
  commands: {
    [RUN_TESTS_COMMAND]: async (session, [query], call) =>
      (await load()).runForEditor(session, query ?? {}, call),
  },
};

async function lensesOf(session: Session, uri: string): Promise<CodeLens[]> {
  const { workspace, settings } = session.engine;
  if (!settings["dovetail.tests.codeLens"]) return [];
  const snapshot = workspace.snapshot();
  const file = snapshot.file(uri);
  if (!file) return [];
  const { tool, moduleFolder } = workspace.buildOf(uri);
  const hasLayout = tool === "maven" || tool === "gradle";
  if (!snapshot.sourceSetOf(uri).isTest && (hasLayout || !/junit|testng|Test/.test(file.text))) return [];
  const { testLenses } = await import("../../testing/lenses.ts");
  return testLenses(modelOf(snapshot), file, moduleFolder).map(({ span, title, items }) => ({
    range: session.rangeAt(file, span),
    command: { title, command: RUN_TESTS_COMMAND, arguments: [{ items }] },
  }));
}
