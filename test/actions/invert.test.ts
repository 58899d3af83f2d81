import { describe, expect, it, test } from "vitest";
import { invertCondition } from "../../server/src/actions/rewrite/invert-condition.ts";
import { invertIf } from "../../server/src/actions/rewrite/invert-if.ts";
import { flat } from "../edit/changing.ts";
import { applyAction, checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";

const MEMBERS = "boolean a, b, c; int i; Long n; double d; Float e; Object o; void p(Object... all) {}";
const inMethod = (body: string, type = "void") =>
  `class A {\n    ${MEMBERS}\n\n    ${type} m() {\n        ${body}\n    }\n}\n`;

describe("invert condition", () => {
  test.each([
    ["i < n", "i >= n"],
    ["d < 1.0", "!(d < 1.0)"],
    ["e >= 1", "!(e >= 1)"],
    ["d == 1.0", "d != 1.0"],
    ["!(d < 1.0)", "d < 1.0"],
    ["a || b && c", "!a && (!b || !c)"],
    ["a && b && !(b || c)", "!a || !b || b || c"],
    ["!(a || b) || c", "(a || b) && !c"],
    ["(i == 1) && (i > 2)", "(i != 1) || (i <= 2)"],
    ["a & b | c", "(!a | !b) & !c"],
    ["a ^ b", "!(a ^ b)"],
    ["o instanceof A", "!(o instanceof A)"],
    ["o instanceof A x && x.a", "!(o instanceof A x) || !x.a"],
    ["c ? a : true", "c ? !a : false"],
    ["a = b", "!(a = b)"],
    ["(boolean) o", "!(boolean) o"],
  ])("%s", (before, after) =>
    checkAction(invertCondition, inMethod(`if («${before}») p();`), inMethod(`if (${after}) p();`)),
  );

  it("takes the whole condition for a cursor, and a part for an exact selection", async () => {
    await checkAction(
      invertCondition,
      inMethod("while (a && «»i > 0) p();"),
      inMethod("while (!a || i <= 0) p();"),
    );
    await checkAction(invertCondition, inMethod("p(a && «(b || c)»);"), inMethod("p(a && !b && !c);"));
    await checkNotOffered(invertCondition, inMethod("p(«»i + 1);"));
  });

  it("keeps wrapping and comments", () =>
    checkAction(
      invertCondition,
      inMethod("if («»a // first\n                && b) p();"),
      inMethod("if (!a // first\n                || !b) p();"),
    ));

  it("refuses to take a pattern variable out of scope", () =>
    checkRefused(
      invertCondition,
      inMethod("if («»o instanceof A x) p(x);"),
      "`x` would be out of scope on line 5",
    ));
});

describe("invert if", () => {
  test.each([
    ["«»if (a) p(1); else p(2);", "if (!a) p(2); else p(1);"],
    ["«»if (a) { p(1); } else p(2);", "if (!a) { p(2); } else { p(1); }"],
    ["«»if (a) p(1); else if (b) p(2);", "if (!a) { if (b) p(2); } else { p(1); }"],
    ["«»if (!a) { if (b) p(2); } else { p(1); }", "if (a) { p(1); } else if (b) p(2);"],
    [
      "if (c) «»if (a) { if (b) p(); } else { p(1); } else p(2);",
      "if (c) if (!a) { p(1); } else { if (b) p(); } else p(2);",
    ],
    ["«»if (a) {} else { p(); }", "if (!a) { p(); }"],
    ["«»if (a) p(1); p(2);", "if (!a) { } else { p(1); } p(2);"],
    ["while (b) { «»if (a) { p(); } }", "while (b) { if (!a) { continue; } p(); }"],
    ["while (b) { «»if (a) return; p(); }", "while (b) { if (!a) { p(); } else { return; } }"],
    ["«»if (!(o instanceof String s)) return; p(s);", "if (o instanceof String s) { p(s); }"],
    ["«»if (o instanceof String s) { p(s); }", "if (!(o instanceof String s)) { return; } p(s);"],
    ["«»if (a) { p(1); return; } p(2);", "if (!a) { p(2); } else { p(1); }"],
    [
      "«»if (a) { int v = 1; throw null; } int v = 2; return;",
      "if (!a) { int v = 2; return; } int v = 1; throw null;",
    ],
  ])("%s", async (before, after) => {
    expect(flat(await applyAction(invertIf, inMethod(before)))).toBe(flat(inMethod(after)));
  });

  it("swaps an early return with the last one", () =>
    checkAction(
      invertIf,
      inMethod("«»if (a)\n            return 1; // one\n        return 2; // two", "int"),
      inMethod("if (!a)\n            return 2; // two\n        return 1; // one", "int"),
    ));

  it("moves comments with their branch", () =>
    checkAction(
      invertIf,
      inMethod(
        "if (a) { // yes\n            p(1);\n        } «»else {\n            // no\n            p(2);\n        }",
      ),
      inMethod(
        "if (!a) {\n            // no\n            p(2);\n        } else { // yes\n            p(1);\n        }",
      ),
    ));

  it("is not offered within a branch", () => checkNotOffered(invertIf, inMethod("if (a) «»p();")));
});
