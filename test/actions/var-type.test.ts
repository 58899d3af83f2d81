import { describe, it, test } from "vitest";
import { varType } from "../../server/src/actions/rewrite/var-type.ts";
import { checkAction, checkNotOffered, checkRefused } from "../support/actions.ts";

const inMethod = (body: string) =>
  `import java.util.*;\nimport java.util.function.*;\n\nclass A {\n    void m(String s, List<? extends Number> numbers) {\n        ${body}\n    }\n}\n`;

describe("var and explicit type", () => {
  test.each([
    ["final «»String t = s;", "final var t = s;"],
    ["List<String> «»l = new ArrayList<>(); l.add(s);", "var l = new ArrayList<String>(); l.add(s);"],
    ["«»List<String> l = new ArrayList<>(List.of(s));", "var l = new ArrayList<>(List.of(s));"],
    ["«»Set<String> l = Set.of();", "var l = Set.<String>of();"],
    ["«»long n = 1;", "var n = 1L;"],
    ["«»byte b = 1;", "var b = (byte) 1;"],
    ["«»double d = s.length() / 2;", "var d = (double) (s.length() / 2);"],
    ["«»int a[] = {1};", "var a = new int[] {1};"],
    ["for («»Number n : numbers) {}", "for (var n : numbers) {}"],
    ["BinaryOperator<A> f = («»A a, A b) -> a;", "BinaryOperator<A> f = (var a, var b) -> a;"],
    ["«»var c = s.getClass();", "Class<? extends String> c = s.getClass();"],
    ["«»var l = new ArrayList<>();", "ArrayList<Object> l = new ArrayList<>();"],
    ["«»var n = numbers.get(0);", "Number n = numbers.get(0);"],
    ["«»var e = Map.entry(s, 1);", "Map.Entry<String, Integer> e = Map.entry(s, 1);"],
    ["BinaryOperator<A> f = (var a, «»var b) -> a;", "BinaryOperator<A> f = (A a, A b) -> a;"],
  ])("%s", (before, after) => checkAction(varType, inMethod(before), inMethod(after)));

  test.each([
    ["«»List<String> l = new ArrayList<>(); l = List.of();", "matters on line 6"],
    ["«»Object o = s; boolean b = o instanceof Integer;", "matters on line 6"],
    ["«»Integer i = 1;", "`int`"],
    ["for («»long n : new int[0]) {}", "`int`"],
    ["«»A a = null;", "`null`"],
    ["«»Runnable r = () -> {};", "lambda"],
    ["«»int a = 1, b = 2;", "one variable"],
    ["«»int a;", "initializer"],
    ["«»var o = new Object() {};", "cannot be written"],
    ["«»var o = absent();", "absent"],
  ])("refuses %s", (source, reason) => checkRefused(varType, inMethod(source), reason));

  it("is not offered for a field, or before Java 10", async () => {
    await checkNotOffered(varType, "class A { «»int n = 1; }");
    await checkNotOffered(varType, inMethod("«»int n = 1;"), { languageLevel: 8 });
  });
});
