import { expect, test } from "vitest";
import { parameterizeTest } from "../../server/src/actions/parameterize-test/parameterize-test.ts";
import { applyAction, checkNotOffered, checkRefused } from "../support/actions.ts";
import { dedent, parseSample } from "../support/sample.ts";
import { frameworkJars, plainProject, run } from "./projects.ts";

const IMPORTS = {
  jupiter: "org.junit.jupiter.api.Test",
  junit4: "org.junit.Test",
  testng: "org.testng.annotations.Test",
};
type Framework = keyof typeof IMPORTS;

function source(framework: Framework, body: string, members = ""): string {
  const indented = (text: string, depth: number) =>
    dedent(text)
      .trimEnd()
      .replace(/^(?=.)/gm, " ".repeat(depth));
  return `import static org.junit.Assert.assertEquals;

import java.util.*;
import ${IMPORTS[framework]};

public class WordTest {
    @Test
    public void «»trims() {
${indented(body, 8)}
    }
${members && `\n${indented(members, 4)}\n`}}
`;
}

const convert = (text: string, title?: string) =>
  applyAction(parameterizeTest, text, { classpath: frameworkJars(), title });

const WORDS = `
  List<String> words = List.of(
      "a ", // trailing
      " a");
  for (String word : words) {
      // the point
      assertEquals("a", word.trim());
  }`;
const ROWS = `
  String[][] rows = {
      {"a ", "a"},
      {" b", "b"},
  };
  for (var row : rows) {
      if (row.length == 0) continue;
      assertEquals(row[1], row[0].trim());
  }`;
const INDEXED = `
  String[] inputs = {"a ", " bb"};
  int[] lengths = {1, 2};
  Trimmer trimmer = new Trimmer();
  for (int i = 0; i < inputs.length; i++) {
      check(lengths[i], trimmer.trim(inputs[i]));
  }`;
const HELPERS = `
  static void check(int length, String text) {
      assertEquals(length, text.length());
  }

  static class Trimmer {
      String trim(String text) {
          return text.trim();
      }
  }`;
const BUILT = `
  List<Object> all = new ArrayList<>();
  all.add("a");
  for (Object each : all) assertEquals(each, each);`;

const CASES: [string, string, string?][] = [
  ["constants become a @ValueSource", source("jupiter", WORDS)],
  [
    "an enum becomes an @EnumSource",
    source("jupiter", "for (Thread.State state : Thread.State.values()) assertEquals(state, state);"),
  ],
  [
    "other cases get a method",
    source("jupiter", 'for (String word : "a b".split(" ")) assertEquals(1, word.length());'),
  ],
  ["a row stays one argument", source("jupiter", ROWS)],
  ["parallel arrays become parameters", source("jupiter", INDEXED, HELPERS)],
  ["a factory keeps the loop", source("jupiter", ROWS), "Convert to @TestFactory"],
  ["JUnit 4 gets the runner", source("junit4", WORDS)],
  ["JUnit 4 moves a test that has company", source("junit4", ROWS, "@Test\npublic void other() {}")],
  ["TestNG gets a data provider", source("testng", WORDS)],
  ["the statements that make the cases move with them", source("testng", BUILT)],
];

test.each(CASES)("%s", async (_, before, title) => {
  expect(await convert(before, title)).toMatchSnapshot();
});

test("each converted test runs, with one result for each case", async () => {
  const files: Record<string, string> = {};
  const more: typeof CASES = [
    ["", source("testng", ROWS)],
    ["", source("junit4", INDEXED, HELPERS)],
  ];
  for (const [index, [, before, title]] of [...CASES, ...more].entries()) {
    for (const [name, text] of Object.entries(parseSample(await convert(before, title)).files)) {
      files[`src/p${index}/${name}`] = `package p${index};\n${text}`;
    }
  }
  const { code, results } = await run(plainProject([], files), "trims");
  const casesIn = (index: number) =>
    new Set(results.filter((each) => each.test.startsWith(`p${index}.`)).map((each) => each.invocation));
  expect(code).toBe(0);
  expect([...CASES, ...more].map((_, index) => casesIn(index).size)).toEqual([
    2, 6, 2, 2, 2, 2, 2, 2, 2, 1, 2, 2,
  ]);
});

test("comments stay with the cases", async () => {
  const cases =
    '// the table\nString[] all = {\n    // first\n    "a",\n    "b" // last\n};\nfor (String s : all) s.trim();';
  const after = await convert(source("testng", cases));
  expect(after.replace(/\n +/g, "\n")).toContain(
    '// the table\nreturn new Object[][] {\n// first\n{"a"},\n{"b"} // last\n};',
  );
});

const EACH = 'for (String word : List.of("a", "b"))';

test.each([
  [`int n = 0; ${EACH} { assertEquals(word, "" + n++); }`, "", "share state: `n` is changed"],
  [
    `Set<String> seen = new HashSet<>(); ${EACH} { assertEquals(true, seen.add(word)); }`,
    "",
    "`add()` changes `seen`",
  ],
  [`Set<String> seen = new HashSet<>(); ${EACH} { var same = seen; same.add(word); }`, "", "share state"],
  [`${EACH} { note(word); }`, "String last; void note(String s) { last = s; }", "`last` is changed"],
  [
    `${EACH} { assertEquals(word, Ids.next()); }`,
    "static class Ids { static int id; static int next() { return id++; } }",
    "changes `id`",
  ],
  [`Scanner in = new Scanner("a b"); ${EACH} { assertEquals(word, in.next()); }`, "", "share state"],
  [`${EACH} { if (word.isEmpty()) break; }`, "", "lets one case skip the others"],
  [`${EACH} { word.trim(); } assertEquals(1, 1);`, "", "after all the cases"],
  [`System.setProperty("a", "b"); ${EACH} { word.trim(); }`, "", "would run again for each case"],
  ["for (String word : words) { word.trim(); }", "List<String> words;", "belongs to a test instance"],
  [
    'List<String> all = List.of("a"); for (String word : all) { assertEquals(0, all.indexOf(word)); }',
    "",
    "needs it too",
  ],
])("refuses %s", async (body, members, reason) => {
  await checkRefused(parameterizeTest, source("jupiter", body, members), reason, {
    classpath: frameworkJars(),
    title: "Convert to @ParameterizedTest",
  });
});

test("JUnit 4 refuses what would change the other tests, or an expected exception", async () => {
  const options = { classpath: frameworkJars() };
  const tied = source(
    "junit4",
    `${EACH} { assertEquals(word, name); }`,
    "String name;\n@Test public void other() {}",
  );
  await checkRefused(parameterizeTest, tied, "would repeat the other tests", options);
  await checkRefused(
    parameterizeTest,
    source("junit4", WORDS).replace("@Test", "@Test(expected = Error.class)"),
    "whole loop",
    options,
  );
});

test("is not offered without a loop, or outside a test", async () => {
  await checkNotOffered(parameterizeTest, source("jupiter", "assertEquals(1, 1);"));
  await checkNotOffered(parameterizeTest, source("jupiter", WORDS).replace("@Test", "@Deprecated"));
});
