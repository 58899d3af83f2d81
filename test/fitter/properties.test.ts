import fc from "fast-check";
import { expect, test } from "vitest";
import { fit } from "../../server/src/edit/fitter/fit.ts";
import { applyEdits, type RawEdit } from "../../server/src/edit/text-edit.ts";
import type { Style } from "../../server/src/style/style.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { findAll } from "../../server/src/syntax/walk.ts";
import { styleWith } from "./support.ts";

const RUNS = { seed: 20261221, numRuns: 150 };
const sourceOf = (text: string) => new SourceFile("file:///A.java", text);

const brace = fc.constantFrom("endOfLine", "nextLine", "nextLineIndented");
const unit = fc.constantFrom(
  { indentSize: 2, tabWidth: 2 },
  { indentSize: 3, tabWidth: 8 },
  { indentSize: 4, tabWidth: 4 },
  { indentSize: 4, tabWidth: 4, insertSpaces: false },
  { indentSize: 4, tabWidth: 8, insertSpaces: false },
);
const habits = fc.record({
  typeBrace: brace,
  methodBrace: brace,
  blockBrace: brace,
  expressionBrace: brace,
  elseOnNewLine: fc.boolean(),
  catchOnNewLine: fc.boolean(),
  indentCase: fc.boolean(),
  spaceAfterKeyword: fc.boolean(),
  spaceAfterCast: fc.boolean(),
  lineEnd: fc.constantFrom("\n", "\r\n"),
});
const styles = (lineWidth: number) =>
  fc
    .tuple(unit, habits)
    .map(([first, second]) =>
      styleWith({ ...first, ...second, continuationIndent: 2 * first.indentSize, lineWidth }),
    );

const TEXT_BLOCKS = [
  'p("""\n  a // {\n  \t  b\n\n  """);',
  's = """\n\t\ta \\\n\t b""";',
  'p("""\na\n   """);',
];
const { statement } = fc.letrec<{ statement: string; statements: string }>((tie) => {
  const around = (wrap: (a: string, b: string) => string) =>
    fc.tuple(tie("statements"), tie("statements")).map(([a, b]) => wrap(a, b));
  return {
    statements: fc.array(tie("statement"), { minLength: 1, maxLength: 2 }).map((all) => all.join("\n")),
    statement: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        "p();",
        "int n = (int) x; // why",
        "// note\nq(a,\nb);",
        "/*\n * 😀\n */\nr();",
        "if (c)\np();",
        'x = first.second(third, "fourth" + fifth).sixth(a && b ? seventh : eighth);',
        "int[] a = {\n1,\n2\n};",
        ...TEXT_BLOCKS,
      ),
      around((a, b) => `if (c) {\n${a}\n} else {\n${b}\n}`),
      around((a, b) => `try {\n${a}\n} catch (E e) {\n${b}\n}`),
      around((a, b) => `switch (k) {\ncase 1:\np();\n${a}\ndefault:\np();\n${b}\n}`),
      around((a) => `do {\n${a}\n} while (c);`),
      around((a) => `p(() -> {\n${a}\n});`),
      around((a) => `o = new R() {\nvoid run() {\n${a}\n}\n};`),
    ),
  };
});

const change = fc.record({
  code: statement,
  added: statement,
  kind: fc.constantFrom("insert", "replace", "remove", "surround", "copy", "member"),
  index: fc.nat(),
});
type Change = typeof change extends fc.Arbitrary<infer T> ? T : never;

/** Lays a whole file out anew, as generated text. */
function restyle(text: string, style: Style): string {
  return fit(sourceOf(""), [{ start: 0, end: 0, text }], style).text;
}

function prepare({ code, added, kind, index }: Change, style: Style): [SourceFile, RawEdit[]] {
  const file = sourceOf(restyle(`class A {\nint f;\nvoid m() {\nfirst();\n${code}\nlast();\n}\n}\n`, style));
  const statements = findAll(file.unit, "Block").flatMap((block) => block.statements);
  const { start, end } = statements[index % statements.length];
  const after =
    start + file.text.slice(start, end).length + (/^ \/\/ why/.exec(file.text.slice(end))?.[0].length ?? 0);
  const last = file.text.lastIndexOf("last");
  const copy = file.text.slice(start, end);
  const edits = {
    insert: [{ start, end: start, text: `${added}\n` }],
    replace: [{ start, end: after, text: added }],
    remove: [{ start, end: after, text: "" }],
    surround: [
      { start, end: start, text: "while (c) {\n" },
      { start: after, end: after, text: "\n}" },
    ],
    copy: [
      {
        start: last,
        end: last,
        text: `${copy}\n`,
        moved: [{ start: 0, end: copy.length, file, offset: start }],
      },
    ],
    member: [
      { start: file.text.indexOf("void"), end: file.text.indexOf("void"), text: `void g() {\n${added}\n}\n` },
    ],
  };
  return [file, edits[kind]];
}

function wordsOf(text: string): string[] {
  const { tokens, comments } = sourceOf(text);
  const all = [...tokens, ...comments].sort((a, b) => a.start - b.start);
  return all.map((token) => token.text.replace(/\s*\n\s*/g, "\n").trimEnd());
}

/** The lines of each text block without their incidental white space (JLS 3.10.6). */
function textBlocksOf(text: string): string[][] {
  const blocks = sourceOf(text).tokens.filter((token) => token.kind === "textBlock");
  return blocks.map((block) => {
    const lines = block.text.split(/\r?\n/).slice(1);
    const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
    return lines.map((line) => line.slice(margin).trimEnd());
  });
}

function forAll(check: (file: SourceFile, edits: RawEdit[], style: Style, of: Change) => void): void {
  fc.assert(
    fc.property(change, styles(60), (each, style) => check(...prepare(each, style), style, each)),
    RUNS,
  );
}

test("only white space changes, and offsets follow their tokens", () => {
  forAll((file, edits, style) => {
    const raw = applyEdits(file.text, edits);
    const result = fit(file, edits, style);
    expect(wordsOf(result.text)).toEqual(wordsOf(raw));
    expect(applyEdits(file.text, result.edits)).toBe(result.text);
    expect(result.text).not.toMatch(style.lineEnd === "\n" ? /\r|[ \t]\n/ : /[^\r]\n|\r[^\n]|[ \t]\r/);
    expect(
      sourceOf(raw).tokens.map(({ start, end }) => [result.mapOffset(start), result.mapOffset(end, "end")]),
    ).toEqual(sourceOf(result.text).tokens.map(({ start, end }) => [start, end]));
  });
});

test("text blocks keep their values", () => {
  forAll((file, edits, style) => {
    expect(textBlocksOf(fit(file, edits, style).text)).toEqual(textBlocksOf(applyEdits(file.text, edits)));
  });
});

test("fitting fitted edits changes nothing", () => {
  forAll((file, edits, style, { kind }) => {
    const once = fit(file, edits, style);
    const fitted = sourceOf(once.text);
    const whole = { start: 0, end: once.text.length };
    expect(
      fit(fitted, [{ ...whole, text: once.text, moved: [{ ...whole, file: fitted, offset: 0 }] }], style)
        .edits,
    ).toEqual([]);
    // The result's edits no longer say what was moved, and generated text is wrapped anew.
    if (kind !== "copy") expect(fit(file, once.edits, style).text).toBe(once.text);
  });
});

test("fitting and then restyling equals restyling and then fitting", () => {
  fc.assert(
    fc.property(change, styles(500), styles(500), (each, first, second) => {
      expect(restyle(fit(...prepare(each, first), first).text, second)).toBe(
        fit(...prepare(each, second), second).text,
      );
    }),
    RUNS,
  );
});
