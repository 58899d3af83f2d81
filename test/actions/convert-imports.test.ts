import { describe, it, test } from "vitest";
import { staticImport, typeImport } from "../../server/src/actions/convert/imports.ts";
import { checkAction, checkRefused } from "../support/actions.ts";

const unit = (imports: string, members: string) =>
  `package p;\n\n${imports && `${imports}\n\n`}class A {\n    ${members}\n}\n`;
const ARRAYS = "import java.util.Arrays;";

describe("static import", () => {
  it("keeps the type's import while the type is used", () =>
    checkAction(
      staticImport,
      unit("import java.util.List;", "List<A> l = List.«»of();"),
      unit("import static java.util.List.of;\n\nimport java.util.List;", "List<A> l = of();"),
    ));

  it("converts all uses, and drops the import that they needed", () =>
    checkAction(
      staticImport,
      unit(ARRAYS, "Object a = «»Arrays.asList(1), b = Arrays.asList(Arrays.asList());"),
      unit("import static java.util.Arrays.asList;", "Object a = asList(1), b = asList(asList());"),
      { title: /all uses/ },
    ));

  it("only drops the qualifier of what is in scope", () =>
    checkAction(
      staticImport,
      unit("", "static int f() { return A.«»f(); }"),
      unit("", "static int f() { return f(); }"),
    ));

  it("lets methods overload while every call keeps its target", () =>
    checkAction(
      staticImport,
      unit("import static java.lang.Integer.max;", "double d = max(1, 2) + Double.«»max(1.0, 2);"),
      unit(
        "import static java.lang.Double.max;\nimport static java.lang.Integer.max;",
        "double d = max(1, 2) + max(1.0, 2);",
      ),
    ));

  test.each([
    [ARRAYS, "String s = Arrays.«»toString(new int[0]);", "something else"],
    ["import static java.lang.Integer.MAX_VALUE;", "long n = Long.«»MAX_VALUE;", "something else"],
    ["import static java.lang.Integer.*;", "long n = Long.«»MAX_VALUE - MAX_VALUE;", "something else"],
    ["import static java.lang.Long.max;", "long n = max(1, 2) + Integer.«»max(1, 2);", "would"],
    ["import java.util.List;", "Object l = List.<A>«»of();", "type arguments"],
    ["", "double f(double PI) { return Math.«»PI; }", "something else"],
    ["", "static int a = A.«»b, b = 1;", "later"],
    ["", "static class B { private static int n; } int m = B.«»n;", "not accessible"],
  ])("refuses with %s: %s", (imports, members, reason) =>
    checkRefused(staticImport, unit(imports, members), reason),
  );

  it("refuses a class in the unnamed package", () =>
    checkRefused(staticImport, "class A { int m = B.«»n; }\nclass B { static int n; }", "no named package"));
});

describe("type import", () => {
  it("imports a member class, in types and in expressions", () =>
    checkAction(
      typeImport,
      unit("import java.util.Map;", "Map.«»Entry<A, A> e; Object c = Map.Entry.comparingByKey();"),
      unit("import java.util.Map.Entry;", "Entry<A, A> e; Object c = Entry.comparingByKey();"),
      { title: /all/ },
    ));

  it("finds the type from its package", () =>
    checkAction(
      typeImport,
      unit("", "Object l = «»java.util.List.of();"),
      unit("import java.util.List;", "Object l = List.of();"),
    ));

  test.each(["import java.util.Date;", "import java.util.*;"])(
    "refuses a name that %s has taken",
    (imports) => checkRefused(typeImport, unit(imports, "Date a; java.sql.«»Date b;"), "something else"),
  );
});

it("keeps the qualifier of a constant in a switch over a sealed interface", () =>
  checkRefused(
    staticImport,
    `
    //// p/A.java
    package p;

    class A {
        sealed interface Shape {}
        enum Kind implements Shape { ROUND }
        int m(Shape shape) { return switch (shape) { case Kind.«»ROUND -> 1; }; }
    }`,
    "needs the qualifier",
    { languageLevel: 21 },
  ));
