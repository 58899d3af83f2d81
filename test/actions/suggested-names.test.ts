import { expect, test } from "vitest";
import { extractMethod } from "../../server/src/actions/extract/method/extract-method.ts";
import { extractVariable } from "../../server/src/actions/extract/variable.ts";
import { applyAction } from "../support/actions.ts";
import { program } from "./inlining.ts";

test.each([
  ["p(«new Locale.Builder().setRegion(null)».build());", "Locale.Builder builder ="],
  ["int rest = «(int) (10L % k)»; p(rest);", "int remainder ="],
  ["IntSupplier s = () -> { return «c ? k : 0»; };", "int result ="],
])("a variable is named for what it holds: %s", async (statements, declaration) =>
  expect(await applyAction(extractVariable, program(statements))).toContain(declaration),
);

test("the result of a method that returns `this` is named for its type", async () => {
  const members =
    "static class Page {\n    Page indent() { return this; }\n    Page next() { return null; }\n}";
  const declared = (call: string) =>
    applyAction(extractVariable, program(`p(«new Page().${call}» == null);`, members));
  expect(await declared("indent()")).toContain("Page page =");
  expect(await declared("next()")).toContain("Page next =");
});

test("a method for a negated call says that it is negated", async () => {
  const source = program('String key = "a"; if («!"abc".contains(key)») f();');
  expect(await applyAction(extractMethod, source)).toContain("if (notContainsKey(key))");
});

test("a test against a literal that comes first is named for the literal", async () =>
  expect(
    await applyAction(extractVariable, program('String s = ""; if («"admin".equals(s)») f();')),
  ).toContain("boolean isAdmin ="));

test("a method for the cast of a variable is named for the type", async () =>
  expect(await applyAction(extractMethod, program('Object o = ""; p(«(String) o»);'))).toContain(
    "p(asString(o));",
  ));

test("a test for the last index says so", async () =>
  expect(await applyAction(extractVariable, program("int[] a = {}; p(«k == a.length - 1»);"))).toContain(
    "boolean isLast =",
  ));

test("a method that does one thing to several objects is not named for one of them", async () => {
  const source = program("List<A> a = new ArrayList<>(), b = a;\n«a.clear();\nb.clear();»");
  expect(await applyAction(extractMethod, source)).toContain("clearAll(a, b);");
});
