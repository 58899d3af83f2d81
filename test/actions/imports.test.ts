import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { addMissingImports, organizeImports } from "../../server/src/actions/imports/organize.ts";
import {
  type ActionOptions,
  applyAction,
  checkNotOffered,
  checkRefused,
  titlesOffered,
} from "../support/actions.ts";
import { dovetail } from "../support/cli.ts";
import { tempFolder } from "../support/temp.ts";

const lines = (...all: string[]) =>
  all.map((line) => (/^[\w. *]+\.[\w*]+$|^module /.test(line) ? `import ${line};` : line)).join("\n");
const BROKEN = { compiles: false };

/** Organizing `before` gives `after`, and organizing that changes nothing. */
async function check(
  before: string[],
  after: string[],
  code: string,
  options: ActionOptions = {},
): Promise<void> {
  const fileOf = (imports: string[]) => `${lines(...imports)}${imports.length > 0 ? "\n\n" : ""}${code}\n`;
  const organize = (imports: string[]) => applyAction(organizeImports, `«»${fileOf(imports)}`, options);
  expect(await organize(before)).toBe(fileOf(after));
  if (before !== after) expect(await organize(after)).toBe(fileOf(after));
}

const checkKept = (imports: string[], code: string, options?: ActionOptions) =>
  check(imports, imports, code, options);

describe("unused imports", () => {
  test("go, with duplicates and those that say nothing", () =>
    check(
      [
        "package p;",
        "",
        "java.io.*",
        "java.lang.String",
        "java.util.List",
        "java.util.List",
        "java.util.Map",
        "static java.lang.Math.max",
        "p.A",
      ],
      ["package p;", "", "java.util.List"],
      "class A { List<String> l; int Map; int max; }",
    ));

  test("leave no gap when all go", () =>
    check(["package p;", "", "java.util.List", "", "java.io.File"], ["package p;"], "class A {}"));

  test("go where a nearer class has the name", () =>
    check(["java.util.List"], [], "class A { class List {} List l; }"));

  test.each([
    "/** {@link List} */ class A {}",
    "/** @see java.util.Collection#addAll(List) */ class A {}",
    "/** {@link java.util.Set<List>} */ class A {}",
    "/// [List]\nclass A {}",
    "class A { Object o = List.of(); }",
    "class A { Object o = List[].class; }",
  ])("are not those of %s", (code) => checkKept(["java.util.List"], code));

  test("are not those of annotations, qualifiers and static members", () =>
    checkKept(
      [
        "static java.lang.Math.*",
        "static java.util.List.of",
        "",
        "java.lang.annotation.Documented",
        "java.util.Map",
      ],
      "@Documented @interface A { class B { Map.Entry<?, ?> e; Object o = of(PI); } }",
    ));

  test("are not those of `permits`", async () => {
    const source =
      "«»package p;\n\nimport p.B.C;\n\nsealed interface A permits C {}\nclass B { final class C implements A {} }\n";
    expect(await applyAction(organizeImports, source)).toContain("import p.B.C;");
  });

  test("are not those that settle an ambiguity", async () => {
    await checkKept(
      ["java.awt.*", "java.util.*", "java.util.List"],
      "class A { List<Color> l; Map<?, ?> m; }",
    );
    await checkKept(
      ["module java.base", "module java.sql", "", "java.util.*"],
      "class A { Date d; Path p; Driver r; }",
      { languageLevel: 25 },
    );
  });

  test("are only those proved unused where classes are missing", () =>
    check(
      ["static x.U.*", "", "x.Gone", "x.Used", "y.*"],
      ["static x.U.*", "", "x.Used", "y.*"],
      "class A { Used u; }",
      BROKEN,
    ));

  test("stay in a file with a syntax error", async () => {
    await check(
      ["java.util.Map", "java.util.List"],
      ["java.util.List", "java.util.Map"],
      "class A { void m() { int = ; } }",
      BROKEN,
    );
    await checkRefused(organizeImports, "«»import java.util.;\nclass A {}", "line 1", BROKEN);
  });
});

describe("missing imports", () => {
  test("are added where the use leaves one class", () =>
    check(
      [],
      ["java.nio.file.Files", "java.util.List"],
      "class A { List<String> l; Object o = Files.exists(null); }",
      BROKEN,
    ));

  test("are not those that a newly imported superclass brings", () =>
    check(
      [],
      ["java.util.HashMap", "java.util.Set"],
      "class A extends HashMap<A, A> { Set<Entry<A, A>> s; }",
      BROKEN,
    ));

  test("are left alone where several classes, or an unseen one, may be meant", async () => {
    await checkKept([], "class A { Date d; }", BROKEN);
    await checkKept(["x.*"], "class A { Optional<A> o; }", BROKEN);
    await checkKept([], "class A extends x.B { Optional<A> o; }", BROKEN);
  });

  test("are asked for by the other action", async () => {
    const after = await applyAction(addMissingImports, "class A { «»Date d; Instant i; }", {
      ...BROKEN,
      answer: "java.sql.Date",
    });
    expect(after).toContain(lines("java.sql.Date", "java.time.Instant"));
    await checkNotOffered(addMissingImports, "class A { «»String s; }");
  });

  test("come from the project too", async () => {
    const source = "«»class A { Cart c; }\n//// shop/Cart.java\npackage shop;\n\npublic class Cart {}";
    expect(await applyAction(organizeImports, source, BROKEN)).toContain("import shop.Cart;");
  });
});

describe("order", () => {
  const CODE = "class A { List<File> l = of(); SocketFactory s; Node n; }";
  const [OF, FILE, LIST, SOCKET, NODE] = [
    "static java.util.List.of",
    "java.io.File",
    "java.util.List",
    "javax.net.SocketFactory",
    "org.w3c.dom.Node",
  ];

  test.each([
    ["Google's", [OF, "", FILE, LIST, SOCKET, NODE]],
    ["Eclipse's", [OF, "", FILE, LIST, "", SOCKET, "", NODE]],
    ["IntelliJ's", [NODE, "", SOCKET, FILE, LIST, "", OF]],
    ["its own", [NODE, "", "", LIST, "", FILE, SOCKET, OF]],
  ])("a file in %s stays as it is", (_, imports) => checkKept(imports, CODE));

  test("a file that ignores case stays as it is", () =>
    checkKept(["java.util.concurrent.Future", "java.util.List"], "class A { List<Future<A>> l; }"));

  test("the file's groups are kept", () =>
    check([NODE, "", LIST, FILE, SOCKET, "", OF], [NODE, "", FILE, LIST, SOCKET, "", OF], CODE));

  test("the setting wins over the file", () =>
    check([OF, "", FILE, LIST, SOCKET, NODE], [NODE, "", FILE, LIST, SOCKET, "", OF], CODE, {
      settings: { "java.completion.importOrder": ["org", "", "#"] },
    }));

  test("comments travel, and the header stays", () =>
    check(
      [
        "// Copyright",
        "",
        "// why",
        "import java.util.Map;",
        "import java.util.Set; // gone",
        "import java.util.List; // note",
      ],
      ["// Copyright", "", "// gone", "import java.util.List; // note", "// why", "import java.util.Map;"],
      "class A { Map<A, List<A>> m; }",
    ));

  test("enough imports become one on demand, unless a name would be ambiguous", () =>
    check(
      ["java.awt.*", "java.util.List", "java.util.Map", "java.util.Set"],
      ["java.awt.*", "java.util.*", "java.util.List"],
      "class A { Map<Set<Color>, List<A>> m; }",
      { settings: { "java.sources.organizeImports.starThreshold": 2 } },
    ));
});

test("the action stays out of code unless asked for", async () => {
  const source = "import java.util.List;\n\nclass A { int «»n; }";
  await checkNotOffered(organizeImports, source);
  expect(await applyAction(organizeImports, source, { only: ["source.organizeImports"] })).toBe(
    "class A { int n; }",
  );
});

test("on a class's name, the action shows only if there seems to be something to do", async () => {
  await checkNotOffered(organizeImports, "import java.util.List;\n\nclass «»A { List<String> l; }");
  for (const source of ["import java.util.List;\n\nclass «»A {}", "class «»A { List<String> l; }"])
    expect(await titlesOffered(organizeImports, source)).toEqual(["Organize imports"]);
});

test("dovetail imports checks and writes a tree, by its configuration", async () => {
  const tidy = "import java.util.List;\r\n\r\nclass B { List<B> l; }\r\n";
  const folder = tempFolder({
    ".editorconfig": "root = true\n[*.java]\nij_java_imports_layout = javax.**,|,*\n",
    "src/A.java": `${lines("java.io.File", "java.util.Set", "javax.net.SocketFactory")}\n\nclass A { File f; SocketFactory s; }\n`,
    "src/B.java": tidy,
  });
  const read = (name: string) => fs.readFileSync(path.join(folder, "src", name), "utf8");
  expect(await dovetail(folder, "imports", "src", "--check")).toMatchObject({
    code: 1,
    stdout: expect.not.stringContaining("B.java"),
  });
  expect(await dovetail(folder, "imports", "src", "--write")).toMatchObject({ code: 0 });
  expect(read("A.java")).toContain(`${lines("javax.net.SocketFactory", "", "java.io.File")}\n\nclass`);
  expect(read("B.java")).toBe(tidy);
  expect(await dovetail(folder, "imports", "src", "--check")).toMatchObject({ code: 0, stdout: "" });
});
