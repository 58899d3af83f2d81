import { expect, test } from "vitest";
import { readXmlFile } from "../../server/src/project/xml.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { translateUnicodeEscapes } from "../../server/src/syntax/unicode-escapes.ts";
import { javac } from "../support/javac.ts";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { Editor, type Outcome } from "./editor.ts";

const SOURCE = `import java.util.List;
import java.util.Map;

class A {
    private int count;

    /** Adds to {@link #count}. */
    int add(List<String> words) {
        int total = count * 2; // twice
        for (String word : words) {
            if (word.isEmpty()) {
                total += size(word);
            } else {
                total--;
            }
        }
        words.forEach(each -> size(each));
        return total;
    }

    static int size(String text) {
        return text.length() + 1;
    }
}
`;

/** Tokens to put the cursor on, each by its text in the plain source and the token after it. */
const PLACES = ["A {", "count ;", "count *", "* 2", "2 ;", "total =", "for (", "if (", "size (", "-> size"];
const PLAIN_TOKENS = new SourceFile("", SOURCE).tokens;
const INDEXES = PLACES.map((place) =>
  PLAIN_TOKENS.findIndex(({ text }, index) => `${text} ${PLAIN_TOKENS[index + 1]?.text}` === place),
);

async function everyOutcome(text: string): Promise<Outcome[]> {
  const editor = new Editor(text);
  const outcomes: Outcome[] = [];
  for (const index of INDEXES) {
    const { start } = editor.file.tokens[index];
    outcomes.push(...(await editor.tryMenu({ start, end: start })), await editor.tryRename(start, "other"));
  }
  outcomes.push(...(await editor.tryMenu({ start: 0, end: 0 }, "source.organizeImports")));
  expect(editor.faults).toEqual([]);
  return outcomes;
}

/** The tokens and comments of a result, without the white space between them. */
function wordsOf({ title, text }: Outcome): string {
  if (text === undefined) return `${title}: refused`;
  const { tokens, comments } = new SourceFile("", translateUnicodeEscapes(text).text);
  return `${title}: ${[...tokens, ...comments].map((token) => token.text.trimEnd()).join(" ")}`;
}

let plainOutcomes: Promise<Outcome[]> | undefined;
let lineEnds = 0;

test.each<[string, string]>([
  ["mixed line ends", SOURCE.replaceAll("\n", () => ["\r\n", "\n", "\r\n", "\r"][lineEnds++ % 4])],
  ["carriage returns alone", SOURCE.replaceAll("\n", "\r")],
  ["form feeds", SOURCE.replaceAll("\n\n", "\n\f\n").replace("int total", "\fint\ftotal")],
  ["stray spaces", SOURCE.replaceAll("\n", " \t\n")],
  ["no final newline", SOURCE.trimEnd()],
  ["a byte order mark that the editor kept", `\ufeff${SOURCE}`],
  ["a final Ctrl-Z", `${SOURCE}\x1a`],
  [
    "escapes in names, keywords and operators",
    SOURCE.replace("count *", "\\u0063ount \\u002a")
      .replace("total +=", "tot\\uu0061l +=")
      .replace("if", "\\u0069f")
      .replace("static int size", "static int \\u0073ize")
      .replace("class A", "class \\u0041"),
  ],
])("a file with %s gets the offers and the code that the plain file gets", async (_, text) => {
  needJdk();
  const expected = await (plainOutcomes ??= everyOutcome(SOURCE));
  expect(expected.filter(({ change }) => change).length).toBeGreaterThan(20);
  expect((await everyOutcome(text)).map(wordsOf)).toEqual(expected.map(wordsOf));
});

test("with names in other scripts, the same offers apply and their results compile", async () => {
  needJdk();
  const names = { count: "счёт", total: "合計", words: "λέξεις", word: "𝓌ord", size: "حجم", text: "é$" };
  const text = SOURCE.replace(/\w+/g, (word) => (names as Record<string, string>)[word] ?? word);
  const results = (outcomes: Outcome[]) => outcomes.flatMap((outcome) => outcome.text ?? []);
  const outcomes = await everyOutcome(text);
  expect(results(outcomes).length).toBe(results(await (plainOutcomes ??= everyOutcome(SOURCE))).length);
  const inOneFile = results(outcomes.filter(({ change }) => !change?.created.length));
  const files = inOneFile.map((result, index) => [`p${index}/A.java`, `package p${index};\n${result}`]);
  expect((await javac(Object.fromEntries(files))).errors).toEqual([]);
});

test.each(["", "\n", "\ufeff", "// no code", "/* open", "package p;", "\\u00", "\0\x01\ud800 ÿ"])(
  "the file %j has nothing to change, and no fault",
  async (text) => {
    needJdk();
    const editor = new Editor(text);
    const all = { start: 0, end: text.length };
    const outcomes = [
      ...(await editor.tryMenu({ start: all.end, end: all.end })),
      ...(await editor.tryMenu(all)),
      ...(await editor.tryMenu(all, "source")),
      await editor.tryRename(all.end, "other"),
    ];
    expect(outcomes.filter((outcome) => (outcome.text ?? text) !== text)).toEqual([]);
    expect(editor.faults).toEqual([]);
  },
);

test.each([
  ["GBK", "\xd4\xb4\xc2\xeb", "源码"],
  ["windows-1251", "\xea\xee\xe4", "код"],
  ["ISO-8859-1", "caf\xe9", "café"],
  ["UTF-8", "caf\xe9 and caf\xc3\xa9", "café and café"],
  ["unheard-of", "caf\xe9", "café"],
])("a build or style file in XML that declares %s is read so", (encoding, bytes, text) => {
  const xml = Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><name>${bytes}</name>`, "latin1");
  expect(readXmlFile(`${tempFolder({ "pom.xml": xml })}/pom.xml`).text).toBe(text);
});
