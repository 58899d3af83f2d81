import { describe, expect, it, test } from "vitest";
import { assignParameter } from "../../server/src/actions/convert/assign-parameter.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";

const inClass = (members: string) => `class A {\n${members.replace(/^(?=.)/gm, "    ")}\n}\n`;

describe("assign parameter to field", () => {
  test.each([
    [
      "comes after this(...), and is not final",
      "A() {\n}\n\nA(int «»n) {\n    this();\n}",
      "private int n;\n\nA() {\n}\n\nA(int n) {\n    this();\n    this.n = n;\n}",
    ],
    [
      "is final where the other constructors delegate",
      "A() {\n    this(null, null);\n}\n\nA(String... «»s) {\n}",
      "private final String[] s;\n\nA() {\n    this(null, null);\n}\n\nA(String... s) {\n    this.s = s;\n}",
    ],
    [
      "takes a new name beside a field of another type",
      "int s = 1;\n\nvoid m(String «»s) {\n}",
      "int s = 1;\nprivate String s2;\n\nvoid m(String s) {\n    s2 = s;\n}",
    ],
    [
      "is static for a static method",
      "static void m(int «»n) {\n    n++;\n}",
      "private static int n;\n\nstatic void m(int n) {\n    A.n = n;\n    n++;\n}",
    ],
    [
      "uses the field that waits for it, in the parameters' order",
      "private int a;\nprivate long b;\n\nA(int a, int «»b) {\n    this.a = a;\n    hashCode();\n}",
      "private int a;\nprivate long b;\n\nA(int a, int b) {\n    this.a = a;\n    this.b = b;\n    hashCode();\n}",
    ],
  ])("%s", (_, before, after) => checkAction(assignParameter, inClass(before), inClass(after)));

  it("assigns all that are not stored yet", () =>
    checkAction(
      assignParameter,
      inClass("private int b;\n\nA(int «»a, int b, int c[]) {\n}"),
      inClass(
        "private int b;\nprivate final int a;\nprivate final int[] c;\n\nA(int a, int b, int c[]) {\n    this.a = a;\n    this.b = b;\n    this.c = c;\n}",
      ),
      { title: /all/ },
    ));

  it("follows the file's prefix", async () => {
    const after = await applyAction(assignParameter, inClass("A(int «»size) {\n}"), {
      style: { fieldPrefix: "m" },
    });
    expect(after).toContain("mSize = size;");
  });

  test.each([
    ["class A { <T> A(T «»t) {} }", "type variable"],
    ["record R(int a) { R(String «»s) { this(1); } }", "record"],
    ["interface I { default void m(int «»n) {} }", "interface"],
  ])("refuses %s", (source, reason) => checkRefused(assignParameter, source, reason));
});

it("does not take an unused parameter for a field that the method works with", () =>
  checkNotOffered(assignParameter, inClass("int depth = 2;\nint visit(int «»depth) { return this.depth; }"), {
    title: /to field/,
  }));
