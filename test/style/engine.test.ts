import path from "node:path";
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import { expect, onTestFinished, test } from "vitest";
import { code } from "../../server/src/edit/code.ts";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { Engine } from "../../server/src/engine/engine.ts";
import { pathToUri, siblingUri } from "../../server/src/project/uri.ts";
import { findAll } from "../../server/src/syntax/walk.ts";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";

function open(text: string, settings: Partial<Settings> = {}) {
  const folder = tempFolder({ "p/A.java": text });
  const fail = (message: string) => expect.unreachable(message);
  const engine = new Engine({
    folders: [folder],
    settings: { ...DEFAULT_SETTINGS, ...settings },
    jdkHome: needJdk().home,
    log: fail,
    warn: fail,
  });
  onTestFinished(() => engine.workspace.dispose());
  return { engine, file: engine.file(pathToUri(path.join(folder, "p/A.java"))) };
}

test("an edit in a mixed file takes the style of its place", async () => {
  const method = (unit: string, name: string) =>
    `${unit}void ${name}() {\n${unit}${unit}${name}();\n${unit}}\n`;
  const { engine, file } = open(
    `package p;\nclass A {\n${method("  ", "a")}${method("  ", "b")}${method("\t", "c")}}\n`,
  );
  const last = findAll(file.unit, "ExpressionStatement")[2];
  const { edited } = await engine.computeChange((change) =>
    change.insertAfter(last, code`if (true) {\na();\n}`),
  );
  expect(applyEdits(file.text, edited[0].edits)).toContain("\t\tc();\n\t\tif (true) {\n\t\t\ta();\n\t\t}\n");
});

test("a header template names the new file, not its origin", async () => {
  const { engine, file } = open("package p;\nclass A {}\n", {
    "java.templates.fileHeader": ["// ${package_name}.${type_name}"],
  });
  const { created } = await engine.computeChange((change) =>
    change.createFile(siblingUri(file.uri, "B.java"), {
      origin: file,
      packageName: "p",
      content: code`class B {}`,
    }),
  );
  expect(created[0].text).toBe("// p.B\npackage p;\n\nclass B {}\n");
});
