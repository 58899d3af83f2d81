import { describe, expect, it, test } from "vitest";
import {
  constantCase,
  freeFieldName,
  freeMethodName,
  singular,
  validName,
  freeLocalName,
  namesForExpression,
} from "../../server/src/edit/names.ts";
import { namesForValue } from "../../server/src/edit/value-names.ts";
import { selectedExpression, selectedStatements } from "../../server/src/syntax/selection.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { sceneOf, styleOf } from "./changing.ts";

const MEMBERS =
  "int total; int getTotal() { return 0; } A getDefault() { return this; } void p(Object o) {} void wait(int millis) {}";

function marked(body: string) {
  const source = `class A { ${MEMBERS} void m(java.util.List<Thread> all) { ${body} } }`;
  return {
    text: source.replace(/[«»]/g, ""),
    selection: { start: source.indexOf("«"), end: source.indexOf("»") - 1 },
  };
}

describe("names", () => {
  test.each([
    ["p(«getTotal()»);", "total"],
    ["p(«getTotal()»); p(total);", "value"],
    ["p(«1»); for (int value : new int[0]) {}", "value2"],
    ["switch (1) { case 1: p(«1»); break; case 2: int value; }", "value2"],
    ["{ p(«1»); } int value;", "value"],
    ["int value; p(«1»);", "value2"],
    ["wait(«1»);", "millis"],
    ["p(«getClass()»);", "type"],
    ["p(«getDefault()»);", "a"],
    ["p(«all.get(0)»);", "thread"],
    ["p(«new java.util.ArrayList<Thread>()»);", "threads"],
  ])("for %s", (body, expected) => {
    const { text, selection } = marked(body);
    const { model, files } = sceneOf({ "A.java": text });
    const expression = selectedExpression(files["A.java"], selection)!;
    expect(freeLocalName(model, namesForExpression(model, expression), expression)).toBe(expected);
  });

  test.each([
    ["total > 0", "isTotalPositive"],
    ["all != null", "hasAll"],
    ["!all.isEmpty()", "isAllNotEmpty"],
    ["all != null && all.size() > 0", "isAllNotEmpty"],
    ["total < 1 || total > 9", "isOutOfRange"],
    ["total < all.size()", "isInBounds"],
    ["(total & Thread.MAX_PRIORITY) != 0", "hasMaxPriority"],
    ["total != '^'", "isNotCaret"],
    ['toString().startsWith(" ")', "startsWithSpace"],
    ["total > 1 || all == null", "shouldReturn"],
  ])("for the test %s", (condition, expected) => {
    const { text, selection } = marked(`if («${condition}») return;`);
    const { model, files } = sceneOf({ "A.java": text });
    expect(namesForValue(model, selectedExpression(files["A.java"], selection)!)[0]).toBe(expected);
  });

  it("of fields and methods follow the file and hide nothing", () => {
    const { model, find } = sceneOf({
      "A.java": "class A { int mTotal; void log() {} class B { int n = 1; } }",
    });
    const at = find("Literal");
    const owner = model.enclosingClassOf(at)!;
    const style = { ...styleOf(), fieldPrefix: "m" };
    expect(freeFieldName(model, ["total"], owner, at, { style })).toBe("mTotal2");
    expect(freeFieldName(model, ["maxSize"], owner, at, { style, isConstant: true })).toBe("MAX_SIZE");
    expect(freeMethodName(model, ["log", "toString", "run"], at)).toBe("run");
  });

  it("are split into words", () => {
    expect(constantCase("parseHTTPHeader2")).toBe("PARSE_HTTP_HEADER2");
    expect(["entries", "boxes", "nameList", "status"].map(singular)).toEqual([
      "entry",
      "box",
      "name",
      undefined,
    ]);
  });

  test.each([
    ["_", "variable"],
    ["a b", "variable"],
    ["yield", "method"],
    ["record", "type"],
  ] as const)("%s is no name for a %s", (name, sort) =>
    expect(() => validName(name, sort)).toThrow("not a valid name"),
  );
});

describe("selections", () => {
  const select = (body: string) => {
    const { text, selection } = marked(body);
    const file = new SourceFile("A.java", text);
    const expression = selectedExpression(file, selection);
    return [
      expression && file.textOf(expression),
      selectedStatements(file, selection).map((each) => file.textOf(each)),
    ];
  };

  test.each([
    ["p(« /* c */ 1 + 2 »);", "1 + 2", []],
    ["p(get«»Total() + 1);", "getTotal()", []],
    ["p(total«» + 1);", "total", []],
    ["p(to«tal + tot»al);", "total + total", []],
    ["p(1 - «2 + 3»);", undefined, []],
    ["«p(1);» p(2);", "p(1)", ["p(1);"]],
    ["« // c\n p(1); p(2)»;", undefined, ["p(1);", "p(2);"]],
    ["p(«1); p(2);»", undefined, []],
    ["p(«total + 1)»;", "total + 1", []],
    ["p«(total + 1)»;", "total + 1", []],
    ["p(«(total + 1))»;", "(total + 1)", []],
    ["p(Math.max(«total * 2, »1));", "total * 2", []],
    ["«if (total > 0) {» p(1); }", "total > 0", []],
    ["p(total > 0 «&& total < 9»);", "total < 9", []],
    ["p(all.«size()»);", "all.size()", []],
    ["p(«all.size»());", "all.size()", []],
    ["p(«getDefault().»total);", "getDefault()", []],
    ["p(Math.max(«1, 2»));", undefined, []],
    ["«if (total > 0) { p(1);» }", undefined, ["if (total > 0) { p(1); }"]],
    ["«if (total > 0) { p(1);» p(2); }", undefined, []],
    ["if (total > 0) «{ p(1);» p(2); }", undefined, ["p(1);"]],
    ["if (total > 0) p(1); «else { p(2); }»", undefined, ["{ p(2); }"]],
    ["switch (total) { «case 1: p(1); break;» }", undefined, ["p(1);", "break;"]],
  ])("%s", (body, expression, statements) => expect(select(body)).toEqual([expression, statements]));
});
