import fs from "node:fs";
import path from "node:path";
import { parseSync } from "editorconfig";
import { describe, expect, test } from "vitest";
import { writeFiles } from "../support/temp.ts";
import { BARE, project } from "./support.ts";

const FORMATTER = "org.eclipse.jdt.core.formatter";
const profile = (name: string, size: number) =>
  `<profile kind="CodeFormatterProfile" name="${name}">\n<setting id="${FORMATTER}.tabulation.size" value="${size}"/>\n</profile>\n`;
const PROFILES = `<?xml version="1.0" encoding="UTF-8"?>\n<profiles>\n${profile("Café", 3)}${profile("Wide", 6)}</profiles>\n`;

describe(".editorconfig", () => {
  test("gives the standard keys and IntelliJ's", () => {
    const lines = [
      "[*.java]",
      "indent_style = tab",
      "indent_size = 4",
      "tab_width = 8",
      "end_of_line = crlf",
      "max_line_length = 100",
      "ij_continuation_indent_size = 6",
      "ij_java_method_brace_style = next_line",
      "ij_any_else_on_new_line = true",
      "ij_java_indent_case_from_switch = false",
      "ij_java_imports_layout = @*, $*, |, java.**, |, *",
      "ij_java_class_count_to_use_import_on_demand = 5",
    ];
    expect(project({ ".editorconfig": lines.join("\n") }).style()).toMatchObject({
      insertSpaces: false,
      indentSize: 4,
      tabWidth: 8,
      lineEnd: "\r\n",
      lineWidth: 100,
      continuationIndent: 6,
      methodBrace: "nextLine",
      elseOnNewLine: true,
      indentCase: false,
      importOrder: ["#", "|", "java", "|", ""],
      starThreshold: 5,
    });
  });

  test("nearer files override, unset clears, and root ends the search", () => {
    const { style } = project({
      ".editorconfig": "[*]\nmax_line_length = 70",
      "a/.editorconfig": "root = true\n[*]\nindent_size = 2\nend_of_line = crlf\nindent_style = tab",
      "a/b/.editorconfig": "[*]\nindent_size = 3\nindent_style = unset",
    });
    expect(style("a/b/A.java")).toMatchObject({
      lineWidth: 120,
      indentSize: 3,
      lineEnd: "\r\n",
      insertSpaces: true,
    });
  });

  test("sections match the files that the reference library matches", () => {
    const globs = [
      "*",
      "**",
      "*.java",
      "**.java",
      "*.{kt,java}",
      "{A,B{1,2}}.java",
      "{A}.java",
      "/A.java",
      "src/*.java",
    ];
    globs.push(
      "src/**.java",
      "src/**/A.java",
      "**/main/**",
      "**/A.java",
      "?.java",
      "[AB].java",
      "[!A].java",
      "B{1..3}.java",
    );
    const names = [
      "A.java",
      "C.java",
      "B2.java",
      "B4.java",
      "A.kt",
      "src/A.java",
      "src/main/p/A.java",
      "x/src/A.java",
    ];
    const { folder, style } = project();
    for (const glob of globs) {
      writeFiles(folder, { ".editorconfig": `root = true\n[${glob}]\nindent_size = 7\n` });
      const expected = names.filter((name) => parseSync(path.join(folder, name)).indent_size === 7);
      expect(
        names.filter((name) => style(name).indentSize === 7),
        glob,
      ).toEqual(expected);
    }
  });

  test("a change takes effect on the next action", () => {
    const { folder, style } = project();
    for (const size of [2, 3]) {
      writeFiles(folder, { ".editorconfig": `[*]\nindent_size = ${size}` });
      expect(style().indentSize).toBe(size);
    }
  });

  test("a stray line or a nonsense value costs only itself, and is reported once", () => {
    const { style, warnings } = project({
      ".editorconfig": "[*]\noops\nindent_size = 2 # two\nmax_line_length = wide",
    });
    expect([style().indentSize, style().lineWidth]).toEqual([2, 120]);
    expect(warnings).toEqual([
      expect.stringContaining("line 2"),
      expect.stringContaining('max_line_length is "wide"'),
    ]);
  });
});

describe("Eclipse", () => {
  const prefs = (...lines: string[]) => lines.map((line) => `${FORMATTER}.${line}\n`).join("");

  test("gives a project's preferences", () => {
    const { style } = project({
      ".settings/org.eclipse.jdt.core.prefs": prefs(
        "tabulation.char=space",
        "tabulation.size=2",
        "indentation.size=8",
        "continuation_indentation=3",
        "lineSplit=90",
        "brace_position_for_block=next_line",
        "insert_space_before_opening_paren_in_if=do not insert",
      ),
      ".settings/org.eclipse.jdt.ui.prefs": "org.eclipse.jdt.ui.importorder=java;;\\#;\n",
      "src/A.java": BARE,
    });
    expect(style("src/A.java")).toMatchObject({
      indentSize: 2,
      continuationIndent: 6,
      lineWidth: 90,
      blockBrace: "nextLine",
      spaceAfterKeyword: false,
      importOrder: ["java", "|", "", "|", "#"],
    });
  });

  test("a value that means nothing is reported", () => {
    const { style, warnings } = project({
      ".settings/org.eclipse.jdt.core.prefs": prefs("tabulation.char=tabs"),
    });
    expect(style().insertSpaces).toBe(true);
    expect(warnings).toEqual([expect.stringContaining('tabulation.char is "tabs"')]);
  });

  test("indentation.size counts with mixed alone", () => {
    const files = { "my.prefs": prefs("tabulation.char=mixed", "tabulation.size=8", "indentation.size=4") };
    const { style } = project(files, { "java.settings.url": "my.prefs" });
    expect(style()).toMatchObject({ insertSpaces: false, indentSize: 4, tabWidth: 8 });
  });

  test("a profile is found by path, URI or usual name, and chosen by its own name", () => {
    const settings = { "java.format.settings.url": "my stylé/f.xml", "java.format.settings.profile": "Wide" };
    const { style, uri } = project({ "my stylé/f.xml": PROFILES }, settings);
    expect(style().indentSize).toBe(6);
    expect(project({}, { "java.format.settings.url": uri("my stylé/f.xml") }).style().indentSize).toBe(3);
    expect(project({ "eclipse-formatter.xml": PROFILES }).style().indentSize).toBe(3);
  });

  test.each([
    ["https://example.invalid/f.xml", "uses no network"],
    ["gone.xml", "does not exist"],
    ["cut.xml", "not well-formed XML"],
    ["other.xml", "holds no Eclipse formatter profile"],
  ])("a profile at %s is passed over with a message", (url, message) => {
    const files = { "cut.xml": PROFILES.slice(0, 90), "other.xml": "<project/>" };
    const { style, warnings } = project(files, { "java.format.settings.url": url });
    expect([style().indentSize, style().indentSize]).toEqual([4, 4]);
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });
});

describe("Prettier", () => {
  test.each([
    [".prettierrc", '{ "tabWidth": 3 }'],
    [".prettierrc", "tabWidth: 3"],
    [".prettierrc.json5", "{\n  // three\n  tabWidth:3, x: 'a:b',\n}"],
    [".prettierrc.toml", "tabWidth = 3"],
    ["package.json", '{ "prettier": { "tabWidth": 3 } }'],
    [
      ".prettierrc.yml",
      "tabWidth: 2\noverrides:\n- files: '*.java'\n  options: { tabWidth: 3 }\n- files: '*.js'\n  options: { tabWidth: 5 }",
    ],
  ])("%s is read: %s", (name, text) =>
    expect(project({ [name]: text }).style("src/A.java").indentSize).toBe(3),
  );

  test("its defaults count only where it formats Java", () => {
    expect(project({ ".prettierrc": "semi: false" }).style().indentSize).toBe(4);
    expect(project({ ".prettierrc": "plugins: [prettier-plugin-java]" }).style()).toMatchObject({
      indentSize: 2,
      lineWidth: 80,
    });
  });

  test("a config that appears later takes effect on the next action", () => {
    const { folder, style } = project();
    fs.utimesSync(folder, 1, 1);
    expect(style().indentSize).toBe(4);
    fs.writeFileSync(path.join(folder, ".prettierrc"), '{ "tabWidth": 3 }');
    expect(style().indentSize).toBe(3);
  });

  test("a config that is a program is not run", () => {
    expect(project({ ".prettierrc.cjs": "module.exports = { tabWidth: 3 };" }).style().indentSize).toBe(4);
  });
});

describe.each([
  [".editorconfig", "# Café\n[*.java]\nindent_style = space\nindent_size = 3\n"],
  [".settings/org.eclipse.jdt.core.prefs", `# Café\n${FORMATTER}.tabulation.size=3\n`],
  ["eclipse-formatter.xml", PROFILES],
])("%s reads the same", (name, text) => {
  test.each<[string, string | Uint8Array]>([
    ["with a byte order mark", `\ufeff${text}`],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in Latin-1", Buffer.from(text, "latin1")],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with stray spaces", text.replaceAll("\n", " \t\n  ")],
    ["in capitals", text.replace(/indent_\w+|space|org\.[\w.]+/g, (word) => word.toUpperCase())],
  ])("%s", (_, saved) => {
    const { style, warnings } = project({ [`Zoë's [old] code/${name}`]: saved });
    expect([style("Zoë's [old] code/A.java").indentSize, warnings]).toEqual([3, []]);
  });
});
