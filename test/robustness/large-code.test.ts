// Generated code, and code past the limits, in a server whose time and memory are capped.
import { expect, test } from "vitest";
import { extractMethod } from "../../server/src/actions/extract/method/extract-method.ts";
import { MAX_TEXT_FILE_BYTES } from "../../server/src/project/text-file.ts";
import { MAX_NESTING } from "../../server/src/syntax/parser/parser.ts";
import { applyAction } from "../support/actions.ts";
import { needJdk } from "../support/tools.ts";
import { startServer } from "./server-process.ts";
import { SHAPES } from "./shapes.ts";

const SMALL = "class A { int m(int a) { return «a * 2»; } }";
const titled = <T extends { title: string }>(menu: T[], title: string) =>
  menu.find((each) => each.title === title);

test("a method is extracted at the end of each shape of generated code", async () => {
  needJdk();
  const server = await startServer();
  for (const [name, { size, source }] of Object.entries(SHAPES)) {
    const after = await server.resolve(titled(await server.menuIn(source(size)), "Extract method"));
    expect(/private int \w+\(int a\) \{\s+return (.*?);/.exec(after)?.[1], name).toBe(`a * ${size - 1}`);
  }
  expect(server.faults).toEqual([]);
});

test("a pattern's variable reaches the end of a long else-if", async () => {
  const branches = "else if (a > 0) a--; ".repeat(50);
  const body = `if (!(o instanceof String s)) a++; ${branches} else a = «s.length()»;`;
  const after = await applyAction(extractMethod, `class A { int s; void m(Object o, int a) { ${body} } }`);
  expect(after).toContain("(String s)");
});

test("a parameter with thousands of uses is inlined", async () => {
  needJdk();
  const server = await startServer();
  const callee = `private String k(int b) { return ""${" + b".repeat(3000)}; }`;
  const menu = await server.menuIn(`class A { String m(int a) { return «»k(a); } ${callee} }`);
  expect(await server.resolve(menu.find(({ kind }) => kind?.startsWith("refactor.inline")))).toContain(
    "int b = a;",
  );
});

test.each([
  ["", undefined],
  ["a++;", /`a\+\+` on line 1 changes `a`/],
  ["Runnable r = () -> m(v); a++;", /`a` may have changed by the time the lambda/],
])("a variable with thousands of uses in one else-if is judged, before `%s`", async (between, refusal) => {
  needJdk();
  const server = await startServer();
  const chain = Array.from({ length: 3000 }, (_, index) => `if (v == ${index}) m(v);`).join(" else ");
  const menu = await server.menuIn(
    `class A { void m(int a) { int «»v = a + 1; ${chain} ${between} m(v); } }`,
  );
  const { disabled } = titled(menu, "Inline variable 'v'")!;
  expect(disabled?.reason).toEqual(refusal && expect.stringMatching(refusal));
});

test("code nested to the limit is refactored; past it, the rest of the file still is", async () => {
  needJdk();
  const server = await startServer();
  for (const [open, close] of [
    ["Math.abs(", ")"],
    ["a > 0 ? 1 : ", ""],
  ]) {
    const nested = (depth: number, core: string) =>
      `int n(int a) { return ${open.repeat(depth)}${core}${close.repeat(depth)}; }`;
    const within = await server.menuIn(`class A { ${nested(MAX_NESTING - 10, "«a * 2»")} }`);
    expect(await server.resolve(titled(within, "Extract method"))).toContain("return a * 2;");

    const past = await server.menuIn(`class A { ${nested(10_000, "«a * 2»")} }`);
    expect(past.filter(({ disabled, kind }) => !disabled && kind?.startsWith("refactor"))).toEqual([]);
    const beside = await server.menuIn(SMALL.replace("{", `{ ${nested(10_000, "a")}`));
    expect(await server.resolve(titled(beside, "Extract variable"))).toMatch(/int \w+ = a \* 2;/);
  }
  expect(server.faults).toEqual([]);
});

test("a buffer past the size limit is refused with the reason, and the server goes on", async () => {
  needJdk();
  const server = await startServer();
  const fields = "int a;".repeat(Math.ceil(MAX_TEXT_FILE_BYTES / 6));
  expect(await server.menuIn(SMALL.replace("{", `{ ${fields}`))).toEqual([]);
  expect(server.warnings).toEqual([expect.stringContaining("larger than")]);
  expect(await server.menuIn(SMALL)).not.toEqual([]);
});
