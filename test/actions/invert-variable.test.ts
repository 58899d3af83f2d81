import { describe, expect, it, test } from "vitest";
import { invertVariable } from "../../server/src/actions/rewrite/invert-variable.ts";
import { oppositeName } from "../../server/src/actions/rewrite/opposite-name.ts";
import { checkAction, checkRefused } from "../support/actions.ts";
import { instanceProgram as program } from "./convert-program.ts";

describe("invert variable", () => {
  test.each([
    ["ok &= s.isEmpty(); p(ok);", "bad |= !s.isEmpty(); p(!bad);"],
    ["ok |= k < 3; p(!ok);", "bad &= k >= 3; p(bad);"],
    ["ok ^= k > 0; ok ^= ok; p(ok);", "bad ^= k > 0; bad ^= !bad; p(!bad);"],
    ["p(ok = s.isEmpty()); p(!(ok = true));", "p(!(bad = !s.isEmpty())); p(bad = false);"],
    ["ok = !ok; p(ok);", "bad = !bad; p(!bad);"],
    ["ok = ok && !(k > 1 || ok); p(ok);", "bad = bad || k > 1 || !bad; p(!bad);"],
    ["ok = String.valueOf(ok).isEmpty(); p(ok);", "bad = !String.valueOf(!bad).isEmpty(); p(!bad);"],
    ["ok = 0.0 / 0 < k; p(ok);", "bad = !(0.0 / 0 < k); p(!bad);"],
  ])("%s", (before, after) =>
    checkAction(
      invertVariable,
      program(`boolean «»ok = k > 0;\n${before}`),
      program(`boolean bad = k <= 0;\n${after}`),
      {
        input: { name: "bad" },
      },
    ),
  );

  it("starts a field at true", () =>
    checkAction(
      invertVariable,
      program("p(ok);\nthis.ok = true;\np(new A().ok);", "private boolean «»ok;"),
      program("p(!failed);\nthis.failed = false;\np(!new A().failed);", "private boolean failed = true;"),
    ));

  test.each([
    ["Boolean «»ok = null;", "null"],
    ["for (boolean «»ok : new boolean[0]) {}", "loop"],
    ["boolean «»ok = any();", "takes its type"],
  ])("refuses %s", (source, reason) =>
    checkRefused(invertVariable, program(source, "<T> T any() { return null; }"), reason),
  );

  test.each([
    ["ready", "notReady"],
    ["notReady", "ready"],
    ["isValid", "isInvalid"],
    ["isEmpty", "isNotEmpty"],
    ["hasName", "lacksName"],
    ["DEBUG", "NOT_DEBUG"],
  ])("the opposite of %s is %s", (name, opposite) => expect(oppositeName(name)).toBe(opposite));
});
