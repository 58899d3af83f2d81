import { describe, expect, it, test } from "vitest";
import { fromEnhancedFor } from "../../server/src/actions/convert/loop/from-enhanced.ts";
import { toEnhancedFor } from "../../server/src/actions/convert/loop/to-enhanced.ts";
import { checkAction, checkRefused, titlesOffered } from "../support/actions.ts";
import { instanceProgram } from "./convert-program.ts";

const program = (body: string) =>
  instanceProgram(`List<String> names = new ArrayList<>(List.of("a", "b"));\n${body}`);

describe("to enhanced for", () => {
  test.each([
    ["«»for (int i = 0; i < s.length(); i++) p(s.charAt(i));", "for (char c : s.toCharArray()) p(c);"],
    ["int n = t.length;\n«»for (int i = 0; i < n; i++) p(t[i]);", "for (int value : t) p(value);"],
    [
      "List<Number> all = List.of(1);\n«»for (int i = 0; i < all.size(); i++) k += all.get(i).intValue();",
      "List<Number> all = List.of(1);\nfor (Number number : all) k += number.intValue();",
    ],
    ["«»for (int i = 0; i < t.length; i++) k += t[i] * t[i];", "for (int value : t) k += value * value;"],
    [
      "«»for (int i = 0, n = names.size(); i < n; ++i) {\n    final String one = names.get(i); // each\n    p(one + names.get(i));\n}",
      "// each\nfor (final String one : names) {\n    p(one + one);\n}",
    ],
    [
      "List raw = names;\n«»for (int i = 0; i < raw.size(); i++) k += ((String) raw.get(i)).length();",
      "List raw = names;\nfor (Object value : raw) k += ((String) value).length();",
    ],
    [
      "«»for (Iterator<String> it = names.iterator(); it.hasNext(); ) {\n    p(it.next());\n}",
      "for (String name : names) {\n    p(name);\n}",
    ],
    [
      "Iterator<String> it = names.iterator();\n«»while (it.hasNext()) {\n    String one = it.next();\n    p(one);\n}",
      "for (String one : names) {\n    p(one);\n}",
    ],
    [
      'Scanner in = new Scanner("x y");\n«»for (var it = names.iterator(); it.hasNext(); ) {\n    it.next();\n    in.next();\n}',
      'Scanner in = new Scanner("x y");\nfor (String name : names) {\n    in.next();\n}',
    ],
  ])("%s", (before, after) => checkAction(toEnhancedFor, program(before), program(after)));

  const iterating = (body: string) =>
    `«»for (Iterator<String> it = names.iterator(); it.hasNext(); ) { ${body} }`;
  test.each([
    ["«»for (int i = 1; i < t.length; i++) p(t[i]);", "starts at 0"],
    ["«»for (int i = 0; i <= t.length; i++) p(t[i]);", "last element"],
    ["«»for (int i = 0; i < t.length; i += 2) p(t[i]);", "more than add 1"],
    ["«»for (int i = 0; i < t.length; i++) p(t[i] + i);", "`i` is needed"],
    ["int i; «»for (i = 0; i < t.length; i++) p(t[i]);", "outside the loop"],
    ["«»for (int i = 0; i < t.length; i++) t[i] = 0;", "assigned"],
    ["«»for (int i = 0; i < t.length; i++) { p(t[i]); t = new int[0]; }", "may change `t`"],
    ["«»for (int i = 0; i < t.length; i++) { t[0] = 9; p(t[i]); }", "may change"],
    ["«»for (int i = 0; i < names.size(); i++) if (k++ < 2) names.add(names.get(i));", "may change `names`"],
    ["BitSet b = new BitSet(); «»for (int i = 0; i < b.size(); i++) p(b.get(i));", "neither"],
    [iterating("it.next(); it.remove();"), "also needed"],
    [iterating("p(it.next() + it.next());"), "also needed"],
    [iterating("if (k > 0) p(it.next());"), "depends on"],
    [iterating("if (k++ < 2) continue; p(it.next());"), "may skip"],
  ])("refuses %s", (source, reason) => checkRefused(toEnhancedFor, program(source), reason));
});

describe("from enhanced for", () => {
  test.each([
    [
      "«»for (int n : t) names.forEach(x -> p(n));",
      "for (int i = 0; i < t.length; i++) {\n    int n = t[i];\n    names.forEach(x -> p(n));\n}",
    ],
    [
      "out:\n«»for (char letter : s.toCharArray()) {\n    continue out;\n}",
      "char[] letters = s.toCharArray();\nout:\nfor (int i = 0; i < letters.length; i++) {\n    char letter = letters[i];\n    continue out;\n}",
    ],
    [
      "«»for (int n : t) {\n    t = null;\n}",
      "int[] values = t;\nfor (int i = 0; i < values.length; i++) {\n    int n = values[i];\n    t = null;\n}",
    ],
    [
      "«»for (String name : names) {\n    p(name);\n}",
      "for (int i = 0; i < names.size(); i++) {\n    String name = names.get(i);\n    p(name);\n}",
    ],
    [
      "Set<? extends Number> all = Set.of(1);\n«»for (Number n : all) {\n    p(n);\n}",
      "Set<? extends Number> all = Set.of(1);\nfor (Iterator<? extends Number> it = all.iterator(); it.hasNext(); ) {\n    Number n = it.next();\n    p(n);\n}",
    ],
  ])("%s", (before, after) => checkAction(fromEnhancedFor, program(before), program(after)));

  it("offers only an iterator where the list changes", async () => {
    const source = program("«»for (String name : names) { names.remove(name); }");
    expect((await titlesOffered(fromEnhancedFor, source))[0]).toContain("iterator");
    await checkRefused(fromEnhancedFor, source, "may change", { title: /index/ });
  });
});
