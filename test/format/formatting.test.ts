import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { TextEdit } from "vscode-languageserver";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { differences } from "../../server/src/format/differences.ts";
import { closest, nodeAt } from "../../server/src/syntax/walk.ts";
import { always, checkAction } from "../support/actions.ts";
import { type ClientOptions, TestClient } from "../support/lsp-client.ts";

const URI = "file:///no-such-folder/A.java";

async function format(source: string, options: object = {}, clientOptions: ClientOptions = {}) {
  const client = await TestClient.start(clientOptions);
  const range = await client.open(URI, source);
  const params = { textDocument: { uri: URI }, options: { tabSize: 2, insertSpaces: true, ...options } };
  const edits = await (source.includes("«")
    ? client.request<TextEdit[] | null>("textDocument/rangeFormatting", { ...params, range })
    : client.request<TextEdit[] | null>("textDocument/formatting", params));
  return { client, edits, text: client.textAfter(URI, edits ?? []) };
}

describe("formatting", () => {
  test("follows the request's options and keeps the line ends", async () => {
    const source = "class A {\r\nvoid m( ){f();}\r\n}";
    expect((await format(source, { tabSize: 3 })).text).toBe(
      "class A {\r\n\r\n   void m() {\r\n      f();\r\n   }\r\n}\r\n",
    );
    expect((await format(source, { insertSpaces: false, insertFinalNewline: false })).text).toBe(
      "class A {\r\n\r\n\tvoid m() {\r\n\t\tf();\r\n\t}\r\n}",
    );
  });

  test("changes only the characters that differ", async () => {
    const { edits } = await format("class A {\n\n  int a= 1;\n}\n");
    const place = { line: 2, character: 7 };
    expect(edits).toEqual([{ range: { start: place, end: place }, newText: " " }]);
  });

  test("leaves a file with a syntax error alone", async () => {
    expect((await format("class A { int  = ; }")).edits).toBeNull();
  });

  test("is off with java.format.enabled false", async () => {
    const { client, edits } = await format(
      "class  A {}",
      {},
      { initializationOptions: { "java.format.enabled": false } },
    );
    expect(client.capabilities.documentFormattingProvider).toBe(false);
    expect(edits).toBeNull();
  });
});

describe("range formatting", () => {
  const method = (body: string) => `class  A {\n  int m( ) {\n${body}  }\n}\n`;

  test.for([
    ["the statements in the range", "a( );\n«b( );;\nc( );»\nd( );\n", "a( );\n    b();\n    c();\nd( );\n"],
    ["the whole of a statement that it cuts", "a( );\nreturn «(1»+2);\n", "a( );\n    return 1 + 2;\n"],
    [
      "a statement of a case",
      "switch(k){\ncase 1:\n«a( );»\nb( );\n}\n",
      "switch(k){\ncase 1:\n        a();\nb( );\n}\n",
    ],
    ["nothing between statements", "a( );\n«\n»\nb( );\n", "a( );\n\n\nb( );\n"],
  ])("formats %s", async ([, before, after]) => {
    expect((await format(method(before))).text).toBe(method(after));
  });

  test("sorts all imports or none", async () => {
    const { text } = await format("import c.C;\n«import  b.B;»\nimport a.A;\n\nclass  D {}\n");
    expect(text).toBe("import a.A;\nimport b.B;\nimport c.C;\n\nclass  D {}\n");
  });
});

test("formatOnRefactor runs Prettier over the touched statements alone", async () => {
  const replace = always(({ file, selection }, change) => {
    change.replace(closest(nodeAt(file.unit, selection), "Literal")!, "2");
  });
  await checkAction(
    replace,
    "class A {\n\tvoid m( ) {\n\t\tint a=0;\n\t\tif(a==«1») {a++;}\n\t}\n}\n",
    "class A {\n\tvoid m( ) {\n\t\tint a=0;\n\t\tif (a == 2) {\n\t\t\ta++;\n\t\t}\n\t}\n}\n",
    { settings: { "dovetail.formatOnRefactor": "prettier" } },
  );
});

test("differences give the new text, and split no CRLF or surrogate pair", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "bc", " ", "\t", "\n", "\r\n", "(", "😀", "😁", "𝒳"),
    maxLength: 30,
  });
  const property = fc.property(text, text, (before, after) => {
    const edits = differences(before, after);
    expect(applyEdits(before, edits)).toBe(after);
    for (const offset of edits.flatMap(({ start, end }) => [start, end])) {
      expect(before.slice(0, offset)).not.toMatch(/[\r\ud800-\udbff]$/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
