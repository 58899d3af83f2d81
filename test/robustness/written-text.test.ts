// Whatever goes into a string, a comment or a snippet stays text there.
import { expect, onTestFinished, test, vi } from "vitest";
import type { TextDocumentEdit } from "vscode-languageserver";
import { ALL_ACTIONS } from "../../server/src/actions/all.ts";
import { applyAction } from "../support/actions.ts";
import { javac } from "../support/javac.ts";
import { RICH_CLIENT, TestClient } from "../support/lsp-client.ts";
import { needJdk } from "../support/tools.ts";

const AWKWARD = '"\\u0022 \\ %s %n */ $& \n\r\x01';

test.each(["STRING_CONCATENATION", "STRING_FORMAT", "STRING_BUILDER_CHAINED"] as const)(
  "a toString template is printed as it is, with %s",
  async (codeStyle) => {
    const source =
      "class «»A { int a$\\u00e9 = 1; public static void main(String[] x) { System.out.print(new A().toString().hashCode()); } }";
    const after = await applyAction(ALL_ACTIONS, source, {
      title: /^Generate toString/,
      changesBehaviour: true,
      settings: {
        "java.codeGeneration.toString.codeStyle": codeStyle,
        "java.codeGeneration.toString.template": `${AWKWARD}\${member.name()}=\${member.value}`,
      },
    });
    // A hash, because the console's encoding and line ends would change the text itself.
    const hash = `${AWKWARD}a$é=1`.split("").reduce((sum, each) => (31 * sum + each.charCodeAt(0)) | 0, 0);
    expect((await javac({ "A.java": after }, { run: true })).output).toBe(String(hash));
  },
);

test.each([
  ["CORP\\ute", "/* By ${user}. */"],
  ["a */ b", "/* By ${user}. */"],
  ["a\nb", "// By ${user}."],
])("the user's name %j stays within a new file's header", async (user, header) => {
  vi.stubEnv("USER", user);
  onTestFinished(() => void vi.unstubAllEnvs());
  const after = await applyAction(ALL_ACTIONS, "class A { static class «»B {} }", {
    only: ["refactor.move"],
    settings: { "java.templates.fileHeader": [header] },
  });
  expect(after).toMatch(/B\.java\n\/[*/] By .*[be]\./);
});

test("a comment that names an extracted method gives only letters to the name", async () => {
  const source = `class A {\n  void m() {\n    «// Print "it" */ \\\\ 100% \${now}\n    System.out.println();»\n  }\n}`;
  expect(await applyAction(ALL_ACTIONS, source, { title: "Extract method" })).toMatch(
    /private .*void \w+\(\)/,
  );
});

test.each(["a b", "a*/b", 'a"b', "a\\u000ab", "${1:a}", "int x; int y"])(
  "%j is refused as a name",
  async (name) => {
    const source = "class A { /** {@link #a} */ int m(int a) { return «a * 2»; } }";
    for (const title of [/^Extract variable/, /^Extract field/, /^Extract method/, /^Introduce parameter/]) {
      await expect(applyAction(ALL_ACTIONS, source, { title, input: { name } })).rejects.toThrow(
        "not a valid name",
      );
    }
  },
);

test("a snippet escapes the name, and holds none of the code round it", async () => {
  needJdk();
  const workspaceEdit = { documentChanges: true, snippetEditSupport: true };
  const client = await TestClient.start({
    capabilities: { ...RICH_CLIENT, workspace: { applyEdit: true, workspaceEdit } },
  });
  const uri = "file:///dovetail-samples/A.java";
  const range = await client.open(uri, 'class A { int m() { return «"${1:x} $0".length()»; } }');
  const edit = await client.execute("dovetail.apply", {
    uri,
    range,
    kind: "refactor.extract.variable",
    name: "a$1",
  });
  const [{ edits }] = edit!.documentChanges as TextDocumentEdit[];
  expect(edits.flatMap((each) => ("snippet" in each ? each.snippet.value : []))).toEqual([
    "${1:a\\$1}",
    "${1:a\\$1}",
  ]);
});
