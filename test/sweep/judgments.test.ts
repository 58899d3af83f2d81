import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { FAMILIES } from "./families.ts";
import { HOUSE_STYLES } from "./house-styles.ts";
import { sweep } from "./sweep.ts";
import { editOutside, lostComment, whitespaceFault } from "./text-faults.ts";

const PROGRAM = `package programs;

public class One {
    public static void main(String[] args) {
        System.out.println(1 + "st");
    }
}
`;

test("the sweep sees each kind of fault, saves diffs and explains refusals", async () => {
  const [diffsFolder, faultsFolder] = [tempFolder(), tempFolder()];
  const server = path.join(import.meta.dirname, "careless-server.ts");
  const tsx = path.join(import.meta.dirname, "../../node_modules/tsx/dist/loader.mjs");
  const report = await sweep({
    jdk: needJdk(),
    server: () => ({ command: [process.execPath, "--import", tsx, server, "--stdio"], isPeer: false }),
    corpus: tempFolder({ "programs/One.java": PROGRAM }),
    style: HOUSE_STYLES.allman,
    families: FAMILIES,
    advertisedOnly: true,
    sitesPerFamily: 5,
    seed: "1",
    diffsFolder,
    faultsFolder,
    explainsRefusals: true,
  });
  const faults = { compile: 1, behaviour: 1, style: 1, crash: 1 };
  expect(report.total).toEqual({ sites: 2, served: 1, edits: 4, withdrawn: 1, ...faults });
  expect(report.isAccepted).toBe(false);
  expect(report.toString()).toContain("1 extract-constant: disabled: `…` is over N character long");
  expect(fs.readdirSync(faultsFolder)).toHaveLength(4);
  expect(fs.readFileSync(path.join(diffsFolder, "extract-constant-ok-1.diff"), "utf8")).toContain(
    '     {\n-        System.out.println(1 + "st");\n+        System.out.println((1) + "st");\n',
  );
});

test("foreign white space is a fault, except in a text block", () => {
  const { spaces4, tabs } = HOUSE_STYLES;
  expect(whitespaceFault("a\n", "a\r\n", spaces4)).toBe("foreign line ending");
  expect(whitespaceFault("\ta\n", "\ta\n    b\n", tabs)).toMatch(/^foreign indentation/);
  expect(whitespaceFault("a\n", "a \n", spaces4)).toBe("trailing whitespace");
  expect(whitespaceFault("a\n", 'a = """\n\tb \n""";\n', spaces4)).toBeUndefined();
});

test("a comment may move but not lose a word", () => {
  expect(lostComment("a(); // first\nb();", "/* first */ b(); a();")).toBeUndefined();
  expect(lostComment("// so so", '// so\n"// so"')).toBe('a comment lost the word "so"');
});

test("outside the member only imports may change", () => {
  expect(editOutside("class A { int a; }", "import b.B;\n\nclass A { B a; }", [10, 16])).toBeUndefined();
  expect(editOutside("class A { int a; }", "class B { int a; }", [10, 16])).toMatch(/outside/);
});
