import { expect, test, vi } from "vitest";
import { MAX_NESTING, Parser } from "../../server/src/syntax/parser/parser.ts";
import { Scanner } from "../../server/src/syntax/scanner.ts";
import { findAll } from "../../server/src/syntax/walk.ts";
import { inMethod, parse, problemsOf, structuralFault } from "./trees.ts";

test.each([
  ["a concatenation", `s = "a"${' + "a"'.repeat(5000)};`, "Binary", 5000],
  ["a call chain", `a${".b()".repeat(500)};`, "MethodInvocation", 500],
  ["an else-if chain", `${"if (a) b(); else ".repeat(1000)}c();`, "IfStatement", 1000],
  ["a qualified name", `c = a${".a".repeat(20_000)}.class;`, "ClassType", 20_001],
] as const)("%s of any length is not nesting", (_, statement, kind, count) => {
  const file = parse(inMethod(statement));
  expect(problemsOf(file)).toEqual([]);
  expect(structuralFault(file)).toBeUndefined();
  expect(findAll(file.unit, kind).length).toBe(count);
});

test("nesting just within the limit parses", () => {
  const depth = MAX_NESTING - 10;
  expect(problemsOf(parse(inMethod(`a = ${"(".repeat(depth)}1${")".repeat(depth)};`)))).toEqual([]);
});

test.each([
  ["(", ")"],
  ["f(", ")"],
  ["!", ""],
  ["(A) ", ""],
  ["a -> ", ""],
  ["a ? b : ", ""],
  ["new int[] {", "}"],
  ["new A() { Object o = ", "; }"],
  ["new @A(", ") B()"],
  ["switch (a) { case ", " -> 1; }"],
])("`%s` nested past the limit is an error in that member alone", (open, close) => {
  const deep = `${open.repeat(3000)}1${close.repeat(3000)}`;
  for (const member of [`Object o = ${deep};`, `Object m() { return ${deep}; }`]) {
    const file = parse(`class A { int first; ${member} int last; }`);
    expect(problemsOf(file)).toContain(`The code is nested more than ${MAX_NESTING} levels deep`);
    expect(structuralFault(file)).toBeUndefined();
    const { members } = file.unit.types[0].body;
    expect([members[0], members.at(-1)!].map((each) => file.textOf(each))).toEqual([
      "int first;",
      "int last;",
    ]);
  }
});

/** Counts the looks at a token, and the characters passed over in search of a body's end. */
function workToParse(text: string) {
  const [peek, skipBlock] = [vi.spyOn(Parser.prototype, "peek"), vi.spyOn(Scanner.prototype, "skipBlock")];
  parse(text).problemsIn();
  const skipped = skipBlock.mock.calls.map(
    ([open], i) => (skipBlock.mock.results[i].value?.end ?? text.length) - open.start,
  );
  const work = peek.mock.calls.length + skipped.reduce((sum, each) => sum + each, 0);
  vi.restoreAllMocks();
  return work;
}

test.each<[string, (n: number) => string]>([
  ["comparisons as arguments", (n) => inMethod(`f(${"a < b, ".repeat(n)}c);`)],
  ["nested parentheses", (n) => inMethod(`a = ${"(b + ".repeat(n)}c${")".repeat(n)};`)],
  ["nested lambdas", (n) => inMethod(`${"f((a) -> ".repeat(n)}c${")".repeat(n)};`)],
  ["nested type arguments", (n) => inMethod(`${"A<".repeat(n)}B${">".repeat(n)} c;`)],
  ["annotations", (n) => inMethod(`${"@A(1) ".repeat(n)}int c;`)],
  ["a qualified name", (n) => inMethod(`a${".b".repeat(n)}();`)],
  ["bodies left open", (n) => `class A { ${"void m() { ".repeat(n)}`],
])("the work for %s grows in line with their number", (_, textOf) => {
  expect(workToParse(textOf(160)) / workToParse(textOf(40))).toBeLessThan(5);
});
