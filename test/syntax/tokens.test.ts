import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../../server/src/syntax/scanner.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { scan } from "../../server/src/syntax/token-index.ts";

const FILLER = "word ".repeat(60);
const PIECES = [
  ";",
  "\n",
  '"',
  '"""',
  "'",
  "/",
  "//",
  "/*",
  "*/",
  "\\",
  "\\u003b",
  "\\u0022",
  "é",
  "1.",
  FILLER,
];

test("tokens are the same whichever stretch of a file is scanned", () => {
  const texts = fc.array(fc.constantFrom(...PIECES, ";", FILLER), { maxLength: 120, size: "max" });
  fc.assert(
    fc.property(texts, (pieces) => {
      const text = pieces.join("");
      const { tokens, comments } = scan(new Scanner(text));
      const file = new SourceFile("", text);
      const last = tokens.at(-1);
      expect(last && file.tokenAt(last.start)).toEqual(last);
      expect([file.tokens, file.comments]).toEqual([tokens, comments]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a name keeps its spelling among thousands of others", () => {
  const names = Array.from({ length: 30_000 }, (_, index) => `n${index.toString(36)}_`);
  const { tokens } = new SourceFile("", `${names.join(" ")} class ${names[0]}`);
  expect(tokens.map(({ text }) => text)).toEqual([...names, "class", names[0]]);
  expect(tokens.filter(({ kind }) => kind === "keyword")).toHaveLength(1);
});
