// One window of VS Code serves all of these, in order, because starting it takes longer than any of them.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { ZipFile } from "yazl";
import { writeFiles } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { frameworkJars } from "../testing/projects.ts";
import { CodeServer, needCodeServer } from "./code-server.ts";
import { expectOutcome, expectToCompile, javaFilesIn, PROJECT, type Step, STEPS } from "./scenarios.ts";
import { LIMIT_MS, Workbench } from "./workbench.ts";

vi.setConfig({ testTimeout: 5 * LIMIT_MS, hookTimeout: 5 * LIMIT_MS });

const TEST_FILE = "src/shop/PriceTest.java";
const FILES = {
  ...PROJECT,
  ".vscode/settings.json": JSON.stringify({
    "java.codeGeneration.generateComments": true,
    "java.codeGeneration.toString.codeStyle": "STRING_BUILDER",
    "dovetail.java.codeGeneration.toString.codeStyle": "STRING_FORMAT",
  }),
  "src/shop/Point.java": "package shop;\n\nclass Point {\n  int x;\n  int y;\n  int z;\n}\n",
  "src/shop/Text.java":
    "package shop;\n\nclass Text {\n  static String pad(String text, int width) {\n    return text + width;\n  }\n}\n",
  "src/shop/Label.java": 'package shop;\n\nclass Label {\n\tString text = Text.pad("a", 2);\n}\n',
  "src/util/Util.java": "package util;\n\nclass Util {}\n",
  "src/shop/Flat.java": "package shop;\n\nclass Flat {\nint a;\n}\n",
  [TEST_FILE]: `package shop;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTest {
  @Test
  void adds() {}

  @ParameterizedTest(name = "{index}: parse({0})")
  @ValueSource(ints = {1, -2, 3})
  void parses(int cents) {
    assertTrue(cents > 0, "a price is positive");
  }
}
`,
};

let server: CodeServer;
let session: Promise<Workbench> | undefined;
let code: Workbench;

async function start(chromium: string, libraries: readonly string[]) {
  const jars = libraries.map((jar) => [`lib/${path.basename(jar)}`, fs.readFileSync(jar)]);
  server = new CodeServer();
  writeFiles(server.project, { ...FILES, ...Object.fromEntries(jars) });
  const workbench = new Workbench(await server.start(chromium), server.project);
  await workbench.page.getByRole("treeitem", { name: "src" }).waitFor();
  return workbench;
}

beforeEach(async ({ task, onTestFailed }) => {
  const chromium = needCodeServer();
  const libraries = frameworkJars();
  code = await (session ??= start(chromium, libraries));
  await code.page.keyboard.press("Escape");
  onTestFailed(() => screenshot(`failed ${task.name}`));
});

afterAll(() => server?.stop());

/** With SCREENSHOTS=FOLDER, for a person to look at. */
async function screenshot(name: string) {
  const folder = process.env["SCREENSHOTS"];
  if (folder) await code.page.screenshot({ path: path.join(folder, `${name.replace(/\W+/g, "-")}.png`) });
}

const saved = (expected: Step["expected"]) =>
  vi.waitFor(() => expectOutcome({ expected }, javaFilesIn(server.project)), {
    timeout: LIMIT_MS,
    interval: 100,
  });

async function take({ file, select, action }: Pick<Step, "file" | "select" | "action">) {
  const textOf = () => javaFilesIn(server.project)[file];
  const before = textOf();
  const prompt = code.page.locator(".quick-input-widget:visible, input.rename-input:focus");
  const hasEffect = async () => expect(textOf() !== before || (await prompt.count()) > 0).toBe(true);
  const attempt = async (timeout: number) => {
    await code.select(file, select);
    await code.take(action!);
    await vi.waitFor(hasEffect, { timeout, interval: 100 });
  };
  // VS Code drops a click on a menu that it is just replacing. A user would click again.
  await attempt(LIMIT_MS / 3).catch((error: unknown) => {
    console.warn(`Taking "${action}" again: ${String(error)}`);
    return attempt(LIMIT_MS);
  });
}

test("the status bar shows each file's own indentation, and where it came from", async () => {
  await code.open("src/shop/Tax.java");
  await code.status(/Dovetail: 2 spaces \((editor|file)\)/).waitFor();
  await code.open("src/shop/Item.java");
  await code.status(/Dovetail: tabs \((editor|file)\)/).waitFor();
  await code.run("Dovetail: Show This File's Style");
  await code.editorText(/insertSpaces\s+false/).waitFor();
  await screenshot("style");
});

test("the server hears the indentation that the user gives a document", async () => {
  await code.open("src/shop/Flat.java");
  await code.status(/Dovetail: .*\((siblings|default)\)/).waitFor();
  await code.run("Indent Using Spaces");
  await code.choice(/^3/).click();
  // The server passes over an answer that takes 300 ms. Coming back to the file asks again.
  await code.repeatUntil(code.status("Dovetail: 3 spaces (editor)"), async () => {
    await code.open("src/shop/Tax.java");
    await code.open("src/shop/Flat.java");
  });
});

test("an extract leaves the new name ready to retype", async () => {
  await take(STEPS["an extract"]);
  await code.retype("size");
  await saved(STEPS["an extract"].expected);
  await saved({ "src/shop/Tax.java": /double size = .*\n.*return size/ });
});

test("a line with an emoji", async () => {
  await take(STEPS["a line with an emoji"]);
  await code.retype("bare");
  await saved({ "src/shop/Mood.java": /String bare = / });
  await saved(STEPS["a line with an emoji"].expected);
});

test.for(["a generator", "a move to a new file"] as const)("%s", async (name) => {
  await take(STEPS[name]);
  await saved(STEPS[name].expected);
});

test("a question answered", async () => {
  const step = STEPS["a question answered"];
  await take(step);
  await code.choice(/Account\(.*String/).click();
  await saved(step.expected);
});

test("several fields picked at once, and written as the settings say", async () => {
  await take({ file: "src/shop/Point.java", select: "Point", action: "Generate toString()…" });
  await code.choice(/^y/).getByRole("checkbox").click();
  await screenshot("fields");
  await code.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await saved({ "src/shop/Point.java": /\/\*\*[^]*String\.format\("Point \[x=%\w, z=%\w\]", x, z\)/ });
});

test("a rename across files", async () => {
  const step = STEPS["a rename across files"];
  await code.select(step.file, step.select);
  await code.run("Rename Symbol");
  await code.retype(step.newName);
  await saved(step.expected);
});

test("a selection is formatted", async () => {
  await code.select("src/shop/Flat.java", "int a;");
  await code.run("Format Selection");
  await saved({ "src/shop/Flat.java": /\n +int a;/ });
});

test("a signature is edited, previewed, and only then changed", async () => {
  await take({ file: "src/shop/Text.java", select: "pad", action: "Change signature…" });
  await code.choice("int width").hover();
  await code.choice("int width").getByRole("button", { name: "Move up" }).click();
  await code.choice("Add a parameter").click();
  await code.answer("type and name", "char fill");
  await code.answer("What callers pass", "' '");
  await code.choice("char fill").waitFor();
  await screenshot("signature");
  await code.choice("Preview the change").click();
  await code.editorText(/pad\(2,\s"a",\s'\s'\)/).waitFor();
  await screenshot("preview");
  expect(javaFilesIn(server.project)["src/shop/Label.java"]).toBe(FILES["src/shop/Label.java"]);
  await code.page.getByRole("button", { name: "Apply Previewed Change" }).click();
  await saved({
    "src/shop/Text.java": /pad\(int width, String text, char fill\)/,
    "src/shop/Label.java": /\tString text = Text\.pad\(2, "a", ' '\);/,
  });
});

test("a move's target is picked", async () => {
  await take({ file: "src/shop/Text.java", select: "pad", action: "Move 'pad'" });
  await code.choice("Label").waitFor();
  await screenshot("move");
  await code.choice("Label").click();
  await saved({ "src/shop/Label.java": /\n\tstatic String pad\(.*\n\t\treturn text/ });
  await saved({ "src/shop/Text.java": /class Text \{\s*\}/ });
});

test("a move's target is typed, and a refusal is shown", async () => {
  async function moveTo(target: string) {
    await take({ file: "src/shop/Point.java", select: "Point", action: "Move 'Point.java'" });
    await code.choice("Another package").click();
    await code.answer("qualified name", target);
  }
  await moveTo("shop.2d");
  await code.notification("shop.2d").waitFor();
  await screenshot("refusal");
  await moveTo("shop.plane");
  await saved({ "src/shop/plane/Point.java": /^package shop\.plane;/ });
});

test("the project compiles afterwards", async () => {
  const { [TEST_FILE]: _, ...files } = javaFilesIn(server.project);
  await expectToCompile(files);
});

/** Waits until the one server that runs is another than before `end`, and sees that it serves. */
async function expectNewServerAfter(end: (id: number) => unknown) {
  const old = server.languageServers();
  expect(old).toHaveLength(1);
  await end(old[0]);
  await vi.waitFor(() => {
    const running = server.languageServers();
    expect(running).toHaveLength(1);
    expect(running).not.toEqual(old);
  }, LIMIT_MS);
  await code.select("src/shop/Cart.java", "0");
  await code.showMenuWith("Extract");
  await code.page.keyboard.press("Escape");
  expect(server.languageServers()).toHaveLength(1);
}

test("a crashed server comes back", () => expectNewServerAfter((id) => process.kill(id, "SIGKILL")));

test("a server that crashes while it is written to comes back", async () => {
  // More than a pipe holds, so the write is still under way when the server ends.
  writeFiles(server.project, { "Long.java": `// ${"-".repeat(60)}\n`.repeat(15_000) });
  await expectNewServerAfter(async (id) => {
    process.kill(id, "SIGSTOP");
    await code.open("Long.java");
    await code.open("src/shop/Tax.java");
    process.kill(id, "SIGKILL");
  });
});

test("a server is restarted on request", async () => {
  await expectNewServerAfter(() => code.run("Dovetail: Restart Server"));
  await code.run("Dovetail: Show Project Report");
  await code.editorText("JDK").waitFor();
  await screenshot("doctor");
});

test("a server that hangs is replaced by one server", () =>
  expectNewServerAfter(async (id) => {
    process.kill(id, "SIGSTOP");
    await code.run("Dovetail: Restart Server");
  }));

test("an untrusted workspace runs neither its build nor its tests", async () => {
  await code.open(TEST_FILE);
  await code.page.locator(".testing-run-glyph").first().waitFor();
  await code.run("Dovetail: Ask Maven or Gradle");
  await code.notification("only in a trusted workspace").waitFor();
  // For tests, VS Code asks before it calls the extension.
  await code.run("Test: Run All Tests");
  await code.page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
});

test("the Test Explorer shows one result for each case, and runs one again", async () => {
  needJdk();
  await code.run("Workspaces: Manage Workspace Trust");
  await code.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await code.status("Restricted Mode").waitFor({ state: "hidden" });
  await code.open(TEST_FILE);
  await code.run("Testing: Focus on Test Explorer View");
  const explorer = code.page.locator(".test-explorer");
  const row = (name: RegExp) => explorer.getByRole("treeitem", { name });
  const expand = (name: RegExp) =>
    code.repeatUntil(explorer.getByRole("treeitem", { name, expanded: true }), async () => {
      if ((await row(name).getAttribute("aria-expanded")) === "false") {
        await row(name).locator(".monaco-tl-twistie").click();
      }
    });
  for (const name of [/^my shop/, /^shop/, /^PriceTest/]) await expand(name);
  await code.run("Test: Run All Tests");
  await explorer.locator(".result-summary", { hasText: "3/4" }).waitFor();
  await expand(/^parses/);
  await row(/2: parse\(-2\).*Failed/).waitFor();
  await row(/3: parse\(3\).*Passed/).waitFor();
  await row(/adds\(\).*Passed/).waitFor();
  await code.page.getByText("a price is positive ==>").first().waitFor();
  await screenshot("tests");

  await row(/3: parse\(3\)/).hover();
  await row(/3: parse\(3\)/)
    .getByRole("button", { name: "Run Test" })
    .click();
  await explorer.locator(".result-summary", { hasText: "1/1" }).waitFor();
});

test("beside Red Hat's extension, our actions are marked, and rename is left to it", async () => {
  await server.install(await standInForRedHat());
  await code.page.reload();
  await code.select("src/shop/Cart.java", "0");
  await code.showMenuWith("Extract variable (Dovetail)");
  await code.page.keyboard.press("Escape");
  // The palette lists these two only while some extension provides them.
  for (const command of ["Rename Symbol", "Format Selection"]) {
    await expect.poll(() => code.hasCommand(command), { timeout: LIMIT_MS }).toBe(false);
  }
});

/** An empty extension with its id. */
async function standInForRedHat() {
  const manifest = { publisher: "redhat", name: "java", version: "1.0.0", engines: { vscode: "*" } };
  const file = path.join(server.home, "stand-in.vsix");
  const zip = new ZipFile();
  zip.addBuffer(Buffer.from(JSON.stringify(manifest)), "extension/package.json");
  zip.end();
  await once(zip.outputStream.pipe(fs.createWriteStream(file)), "close");
  return file;
}
