// `dovetail tests list` and `dovetail tests run`.
import path from "node:path";
import type { Settings } from "@dovetail/shared/settings";
import type { TestQuery } from "@dovetail/shared/tests";
import { refuse } from "../../edit/refusal.ts";
import { tryReadText } from "../../project/text-file.ts";
import { uriToPath } from "../../project/uri.ts";
import { planRun, select, type TestContext } from "../../testing/plan.ts";
import { parseOrder } from "../../testing/runners/order.ts";
import { NoMatchError } from "../../testing/selection/select.ts";
import { locationOf, type TestMethod, TestRequestError } from "../../testing/test-method.ts";
import { EXIT, type Invocation, stringFlag, stringsFlag, UsageError } from "../command.ts";
import { openEngine } from "../project.ts";
import { RunPrinter } from "./run-printer.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** What a shell gives a program that Ctrl-C ended. */
const EXIT_CANCELLED = 130;

export async function testsCommand(invocation: Invocation): Promise<number> {
  const [verb, ...selectors] = invocation.operands;
  if (verb !== "list" && verb !== "run") throw new UsageError("Say `list` or `run`.");
  const { workspace, settings } = openEngine(invocation, [invocation.cwd]);
  const context = { workspace, settings, folder: workspace.folders[0], currentFolder: invocation.cwd };
  const query: TestQuery = {
    selectors,
    tags: stringsFlag(invocation, "tag"),
    annotations: stringsFlag(invocation, "annotation"),
    failed: invocation.flags.failed === true,
  };
  try {
    return verb === "list" ? list(invocation, context, query) : await run(invocation, context, query);
  } catch (error) {
    if (error instanceof NoMatchError) refuse(error.message);
    throw error instanceof TestRequestError ? new UsageError(error.message) : error;
  }
}

function list(invocation: Invocation, context: TestContext, query: TestQuery): number {
  const { allTests, targets } = select(context, query);
  const tests = targets.map(({ test }) => test);
  if (invocation.flags.json) invocation.out(`${JSON.stringify(tests.map(describe), undefined, 2)}\n`);
  else invocation.out([...new Set(tests.map((test) => `${test.fullName}\n`))].join(""));
  if (allTests.length === 0) invocation.err(`No tests were found in ${context.folder}.\n`);
  return EXIT.done;
}

function describe(test: TestMethod): object {
  const { fullName, testClass, name, parameterTypes, framework, displayName, tags, kind } = test;
  const { uri, range } = locationOf(test.declaration);
  return {
    id: fullName,
    project: testClass.project,
    package: testClass.packageName,
    class: testClass.name,
    method: name,
    parameterTypes,
    framework,
    displayName,
    tags,
    hasInvocations: kind !== "single",
    file: uriToPath(uri),
    line: range.start.line + 1,
  };
}

async function run(invocation: Invocation, context: TestContext, query: TestQuery): Promise<number> {
  const orderText = stringFlag(invocation, "order");
  const order = orderText === undefined ? undefined : parseOrder(orderText);
  const plan = await planRun(
    { ...context, settings: await withEditorSettings(context) },
    { ...query, configuration: stringFlag(invocation, "config") },
    (names) =>
      Promise.reject(
        new UsageError(`Several configurations fit. Choose one with --config: ${names.join(", ")}`),
      ),
  );
  if (plan.targets.length === 0) invocation.err("No failure is on record for this selection.\n");

  const { runTests } = await import("../../testing/run.ts");
  const printer = new RunPrinter(invocation);
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  for (const name of STOP_SIGNALS) process.once(name, cancel);
  try {
    const toolArguments = stringsFlag(invocation, "build-arg");
    const outcome = await runTests(context.workspace, plan, {
      order,
      toolArguments,
      signal: controller.signal,
      listener: printer,
    });
    printer.finish(outcome);
    return outcome.isCancelled ? EXIT_CANCELLED : outcome.isSuccess ? EXIT.done : EXIT.refused;
  } finally {
    for (const name of STOP_SIGNALS) process.removeListener(name, cancel);
  }
}

/** A project keeps its test configurations in `.vscode/settings.json`. `--set` wins over them. */
async function withEditorSettings({ settings, folder }: TestContext): Promise<Settings> {
  const file = path.join(folder, ".vscode", "settings.json");
  const text = tryReadText(file);
  if (!text?.includes("java.test.")) return settings;
  const { parse } = await import("jsonc-parser");
  const errors: { error: number; offset: number; length: number }[] = [];
  const saved = (parse(text, errors, { allowTrailingComma: true }) ?? {}) as Record<string, unknown>;
  if (errors.length > 0)
    refuse(`${file}:${text.slice(0, errors[0].offset).split("\n").length}: this is not valid JSON.`);
  const name = saved["java.test.defaultConfig"];
  return {
    ...settings,
    "java.test.config": settings["java.test.config"] ?? saved["java.test.config"],
    "java.test.defaultConfig":
      settings["java.test.defaultConfig"] ?? (typeof name === "string" ? name : undefined),
  };
}
