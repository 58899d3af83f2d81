import { describe, expect, test } from "vitest";
import { InvalidOptionsError, PROPERTIES } from "../../server/src/style/properties.ts";
import { classWith, project } from "./support.ts";

const TWO_SPACES = classWith("  ", "int a =", "    b;");
const TABS = classWith("\t", "f();");
const MIX = "class A {\n    void m() {\n\tf();\n    }\n}\n";

describe("the options map", () => {
  test("setting replaces, null flushes, and inherit fills in", () => {
    const { styles, uri } = project({ "A.java": TWO_SPACES });
    styles.setOptions(uri(), { indentSize: 3, finalLocals: true });
    styles.setOptions(uri(), { lineWidth: 90 });
    expect(styles.getOptions(uri(), false)).toEqual({ lineWidth: 90 });
    expect(styles.getOptions(uri(), true)).toMatchObject({
      lineWidth: 90,
      indentSize: 2,
      finalLocals: false,
    });
    expect(Object.keys(styles.getOptions("untitled:1", true))).toEqual(PROPERTIES);
    styles.setOptions(uri(), null);
    expect(styles.getOptions(uri(), false)).toEqual({});
  });

  test("takes back what it gives out", () => {
    const { styles, uri } = project({ "A.java": `// MIT\n\npackage p;\nimport b.B;\n\nimport a.A;\n${MIX}` });
    const options = styles.getOptions(uri(), true);
    styles.setOptions(uri("B.java"), options);
    expect(styles.getOptions(uri("B.java"), true)).toEqual(options);
  });

  test("knows a unit under any spelling of its URI", () => {
    const { styles, uri, style } = project();
    styles.setOptions(uri().replace("A.java", "%41.java"), { indentSize: 3 });
    expect(style().indentSize).toBe(3);
  });

  test.each([
    [{ indentSize: 0 }, '"indentSize" must be a whole number from 1 to 16, not 0.'],
    [{ typeBrace: "allman" }, '"typeBrace" must be "endOfLine" or'],
    [{ tabSize: 2 }, 'Unknown option "tabSize"'],
    [{ fileHeader: "Copyright" }, "must be Java comments"],
    [[], "must be an object or null"],
    [undefined, "not nothing"],
  ])("refuses %j and keeps what it had", (options, message) => {
    const { styles, uri } = project();
    styles.setOptions(uri(), { indentSize: 3 });
    expect(() => styles.setOptions(uri(), options)).toThrow(InvalidOptionsError);
    expect(() => styles.setOptions(uri(), options)).toThrow(message);
    expect(styles.getOptions(uri(), false)).toEqual({ indentSize: 3 });
  });
});

test("each layer outranks those below it", () => {
  const files = { "B.java": classWith("      ", "f();") };
  const config = { ...files, ".editorconfig": "[*]\nindent_size = 5" };
  expect(project().layerOf("indentSize")).toBe("default");
  expect(project(files).style().indentSize).toBe(6);
  expect(project(config).style().indentSize).toBe(5);
  const { styles, uri, style, layerOf } = project({ ...config, "A.java": TWO_SPACES });
  expect([style().indentSize, layerOf("indentSize")]).toEqual([2, "file"]);
  styles.setEditorAnswer(uri(), { tabSize: 3, insertSpaces: true });
  expect([style().indentSize, layerOf("indentSize")]).toEqual([3, "editor"]);
  styles.setOptions(uri(), { indentSize: 8 });
  expect([style().indentSize, layerOf("indentSize")]).toEqual([8, "setOptions"]);
});

describe("the editor's answer", () => {
  test("is each file's own", () => {
    const { styles, uri, style } = project();
    styles.setEditorAnswer(uri(), { tabSize: 2, insertSpaces: true });
    styles.setEditorAnswer(uri("B.java"), { tabSize: 8, insertSpaces: false });
    expect(style()).toMatchObject({ insertSpaces: true, indentSize: 2 });
    expect(style("B.java")).toMatchObject({ insertSpaces: false, indentSize: 8, tabWidth: 8 });
  });

  test.each([0, -1, 2.5, "auto", {}, null])("is passed over when it is %j", (nonsense) => {
    const { styles, uri, style, file } = project({ "A.java": TWO_SPACES });
    styles.setEditorAnswer(uri(), { tabSize: 8, insertSpaces: false });
    styles.setEditorAnswer(uri(), { tabSize: nonsense, insertSpaces: nonsense });
    expect(style()).toMatchObject({ insertSpaces: true, indentSize: 2 });
    expect(styles.disagreement(file())).toBeUndefined();
  });

  test("against the file: depth is measured in one unit and written in the other", () => {
    const { styles, uri, style, file } = project({ "A.java": TWO_SPACES });
    styles.setEditorAnswer(uri(), { tabSize: 4, insertSpaces: false });
    expect(style()).toMatchObject({ insertSpaces: false, indentSize: 4, tabWidth: 4, continuationIndent: 8 });
    expect(style().measured).toMatchObject({ insertSpaces: true, indentSize: 2 });
    expect(styles.disagreement(file())).toContain(
      "A.java is indented with 2 spaces, but the editor is set to tabs",
    );
  });

  test("yields to the file when the user prefers that", () => {
    const { styles, uri, style } = project({ "A.java": TABS }, { "dovetail.style.prefer": "file" });
    styles.setEditorAnswer(uri(), { tabSize: 2, insertSpaces: true });
    expect(style()).toMatchObject({ insertSpaces: false, indentSize: 2, tabWidth: 2 });
  });

  test.each([
    ["tabs", TABS, 3, { indentSize: 3, tabWidth: 3 }],
    ["the old mix", MIX, 4, { indentSize: 4, tabWidth: 8 }],
  ])("agrees with a file of %s", (_, text, tabSize, widths) => {
    const { styles, uri, style, file } = project({ "A.java": text });
    styles.setEditorAnswer(uri(), { tabSize, insertSpaces: false });
    expect(style()).toMatchObject({ ...widths, measured: widths });
    expect(styles.disagreement(file())).toBeUndefined();
  });
});

test("config gives a file's tabs their width, and a level stays one tab", () => {
  const { style } = project({ "A.java": TABS, ".editorconfig": "[*]\nindent_size = 4\ntab_width = 8" });
  expect(style()).toMatchObject({ insertSpaces: false, indentSize: 8, tabWidth: 8 });
});

test("a line width in config outranks the guess from the file's lines", () => {
  const files = {
    "A.java": classWith("  ", `${"a".repeat(130)}();`),
    ".editorconfig": "[*]\nmax_line_length = 90",
  };
  expect(project(files).style().lineWidth).toBe(90);
});

test("an import order from below counts only if it leaves the file's imports as they are", () => {
  const layoutFor = (imports: string) =>
    project({ "A.java": imports, ".editorconfig": "[*]\nij_java_imports_layout = java.**,|,*" }).layerOf(
      "importOrder",
    );
  expect(layoutFor("import java.io.File;\nimport java.util.Map;")).toBe("editorconfig");
  expect(layoutFor("import com.a.A;\nimport java.util.Map;")).toBe("file");
});

test("the files beside it decide by majority", () => {
  const { style } = project({ "B.java": TABS, "C.java": TWO_SPACES, "D.java": TWO_SPACES });
  expect(style()).toMatchObject({ insertSpaces: true, indentSize: 2, continuationIndent: 4 });
});

test("a new file takes the style of its origin, not of the files beside it", () => {
  const origin = `// MIT\npackage p;\n${TABS}`.replaceAll("\n", "\r\n");
  const { style, file } = project({ "A.java": origin, "B.java": TWO_SPACES, "C.java": TWO_SPACES });
  expect(style("New.java", { origin: file() })).toMatchObject({
    insertSpaces: false,
    lineEnd: "\r\n",
    fileHeader: "// MIT",
  });
});

describe("the java.* settings", () => {
  const text = `// MIT\nimport a.A;\nimport java.io.File;\n${classWith("  ", "int a = 1;", "if (b) {", "  f();", "}")}`;

  test("outrank the file once they are changed", () => {
    const { style } = project(
      { "A.java": text },
      {
        "java.completion.importOrder": ["java", "", "#"],
        "java.sources.organizeImports.starThreshold": 3,
        "java.codeGeneration.addFinalForNewDeclaration": "variables",
        "java.templates.fileHeader": ["/*", " * ${file_name}", " */"],
      },
    );
    expect(style()).toMatchObject({
      importOrder: ["java", "|", "", "|", "#"],
      starThreshold: 3,
      finalLocals: true,
      fileHeader: "/*\n * A.java\n */",
    });
  });

  test("yield to the file while they have vscode-java's defaults", () => {
    const stock = {
      "java.completion.importOrder": ["#", "java", "javax", "org", "com", ""],
      "java.codeGeneration.useBlocks": false,
      "java.templates.fileHeader": [],
    };
    expect(project({ "A.java": text }, stock).style()).toMatchObject({
      importOrder: ["#", "|", ""],
      alwaysBraces: true,
      fileHeader: "// MIT",
    });
    expect(project({}, stock).style().alwaysBraces).toBe(false);
  });
});
