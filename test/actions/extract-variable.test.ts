import { describe, expect, it, test } from "vitest";
import { assignToVariable } from "../../server/src/actions/extract/assign.ts";
import { extractVariable } from "../../server/src/actions/extract/variable.ts";
import {
  applyAction,
  checkAction,
  checkNotOffered,
  checkRefused,
  titlesOffered,
} from "../support/actions.ts";
import { program } from "./extract-program.ts";

const ALL = { title: /occurrences/ };

describe("extract variable", () => {
  test.each([
    ["a getter's name", "p(«new Date(0).getTime()»);", "long time = new Date(0).getTime();\np(time);"],
    ["a sloppy selection", "p(« s.length() /* n */ »);", "int length = s.length();\np( length /* n */ );"],
    ["a cursor on the receiver", "p(«»s.length());", "int length = s.length();\np(length);"],
    ["needless parentheses", "p(«(k + 1)» * 2);", "int sum = k + 1;\np(sum * 2);"],
    ["a character's name", "p(s + «'\\t'»);", "char tab = '\\t';\np(s + tab);"],
    ["a keyword as a name", "p(«s.getClass()»);", "Class<? extends String> type = s.getClass();\np(type);"],
    [
      "a later local of that name",
      "p(«s.length()»);\nfor (int length : t) p(length);",
      "int value = s.length();\np(value);\nfor (int length : t) p(length);",
    ],
    [
      "a capture",
      "List<? extends Number> l = List.of(1);\np(«l.get(0)»);",
      "List<? extends Number> l = List.of(1);\nNumber number = l.get(0);\np(number);",
    ],
    [
      "an anonymous class's member",
      "p(«new Object() { int n; }».n);",
      "var value = new Object() { int n; };\np(value.n);",
    ],
    ["an earlier operand with an effect", "p(f() + «g()»);", "int f = f();\nint g = g();\np(f + g);"],
    [
      "a braceless body",
      "if (k > 0) p(«f()»);\nelse p(0);",
      "if (k > 0) {\n    int f = f();\n    p(f);\n} else p(0);",
    ],
    [
      "the test of an else-if",
      "if (k < 0) {\n    p(0);\n} else if («f()» > 0) {\n    p(1);\n}",
      "if (k < 0) {\n    p(0);\n} else {\n    int f = f();\n    if (f > 0) {\n        p(1);\n    }\n}",
    ],
    [
      "a labelled loop",
      "out: for (int i = 0; i < «t.length»; i++) continue out;",
      "int length = t.length;\nout: for (int i = 0; i < length; i++) continue out;",
    ],
    [
      "a lambda without a result",
      "List.of(1).forEach(x -> p(«f()»));",
      "List.of(1).forEach(x -> {\n    int f = f();\n    p(f);\n});",
    ],
    [
      "a lambda with a result",
      "IntSupplier h = () -> «f()» + 1;",
      "IntSupplier h = () -> {\n    int f = f();\n    return f + 1;\n};",
    ],
    [
      "the whole body of a lambda without a result",
      "Runnable r = () -> «f()»;",
      "Runnable r = () -> {\n    int f = f();\n};",
    ],
    [
      "a rule of a switch expression",
      "p(switch (k) {\n    case 1 -> «f()»;\n    default -> 0;\n});",
      "p(switch (k) {\n    case 1 -> {\n        int f = f();\n        yield f;\n    }\n    default -> 0;\n});",
    ],
    ["a narrowed constant", "byte b = «5»;", "final int value = 5;\nbyte b = value;"],
    [
      "a case label",
      "switch (k) {\n    case «1»: p(1);\n}",
      "final int value = 1;\nswitch (k) {\n    case value: p(1);\n}",
    ],
    ["an endless loop", "while («true») break;", "final boolean flag = true;\nwhile (flag) break;"],
    [
      "a constant that keeps a char",
      "p(k > 0 ? 'a' : «0»);",
      "final int value = 0;\np(k > 0 ? 'a' : value);",
    ],
    [
      "an interned string",
      'p("a" + «"b"» == "ab");',
      'final String letterB = "b";\np("a" + letterB == "ab");',
    ],
    ["the least int", "p(-«2147483648»);", "int value = -2147483648;\np(value);"],
    [
      "a diamond",
      "List<String> l = «new ArrayList<>()»;",
      "List<String> list = new ArrayList<>();\nList<String> l = list;",
    ],
    ["a lambda", "IntSupplier h = «() -> 1»;", "IntSupplier supplier = () -> 1;\nIntSupplier h = supplier;"],
    ["an array initializer", "int[] a = «{1, 2}»;", "int[] values = {1, 2};\nint[] a = values;"],
    ["null", "String u = «null»;", "String text = null;\nString u = text;"],
    ["a conditional argument", 'p(«k > 0 ? "a" : null»);', 'String text = k > 0 ? "a" : null;\np(text);'],
    [
      "a resource",
      "try (Scanner in = new Scanner(«s.trim()»)) {}",
      "String trimmed = s.trim();\ntry (Scanner in = new Scanner(trimmed)) {}",
    ],
    [
      "an operand behind a guard",
      "if (s != null && «s.length()» > 2) {\n    p(1);\n}",
      "if (s != null) {\n    int length = s.length();\n    if (length > 2) {\n        p(1);\n    }\n}",
    ],
    [
      "an arm of a returned conditional",
      "IntSupplier h = () -> {\n    return s == null ? 0 : «s.length()» + 1;\n};",
      "IntSupplier h = () -> {\n    if (s == null) {\n        return 0;\n    }\n    int length = s.length();\n    return length + 1;\n};",
    ],
    [
      "an operand of a returned test",
      "Predicate<Object> h = o -> {\n    return o instanceof String u && «u.length()» > 1;\n};",
      "Predicate<Object> h = o -> {\n    if (!(o instanceof String u)) {\n        return false;\n    }\n    int length = u.length();\n    return length > 1;\n};",
    ],
    [
      "an arm of an initializer",
      "int a = k > 0 ? «f()» * 2 : 0; // twice\np(a);",
      "int a;\nif (k > 0) {\n    int f = f();\n    a = f * 2;\n} else {\n    a = 0;\n} // twice\np(a);",
    ],
    [
      "the end of a concatenation",
      'p("a" + «k + "b" + s» + 1);',
      'String text = k + "b" + s;\np("a" + text + 1);',
    ],
    ["the end of a sum", "p(k + «k + 1»);", "int value = k + 1;\np(k + value);"],
    [
      "an operand of an early exit",
      "if (s == null || «s.length()» < 2) return;\np(s);",
      "if (s == null) return;\nint length = s.length();\nif (length < 2) return;\np(s);",
    ],
    [
      "an anonymous class that initializes a `var`",
      "var o = «new Object() { int z; }»;\np(o.z);",
      "var value = new Object() { int z; };\nvar o = value;\np(o.z);",
    ],
    [
      "a later declarator",
      "int a = f(), b = «Math.abs(a)»;",
      "int a = f();\nint abs = Math.abs(a);\nint b = abs;",
    ],
  ])("handles %s", (_, before, after) => checkAction(extractVariable, program(before), program(after)));

  test.each([
    ["p(s != null && «s.length()» > 2);", "null check on line"],
    ["p(k > 0 ? «f()» : 0);", "condition on line"],
    ["assert «f()» > 0;", "`assert`"],
    ["while («f()» < 3) {}", "each turn"],
    ["for (int i = 0; i < 3; i += «f()») {}", "each turn"],
    ["for (int i = 0; «i + 1» < 3; i++) {}", "`i` does not exist yet"],
    ["«t[0]» = 1;", "assigned to"],
    ["«k»++;", "assigned to"],
    ["p(«Math».abs(k));", "not a value"],
    ["«p(1)»;", "no value"],
    ["p(k - «k + 1»);", "not a whole expression"],
    ['p("s" + «1 + 2»);', "not a whole expression"],
    ["p(0.1 + «0.2 + 0.3»);", "not a whole expression"],
    ['p(f() + «"a" + g()»);', "`f()`"],
    ["Object o = k > 0 ? «f()» : 1.5;", "condition on line"],
    ["Object o = s;\nif («o instanceof String u») p(u);", "declares `u`"],
    ["p(«lib.get()»);", "lib"],
    ["java.lang.invoke.VarHandle h = null;\nint v = (int) «h.get()»;", "depends on where"],
  ])("refuses %s", (body, reason) => checkRefused(extractVariable, program(body), reason));

  it.each([
    "int f(int k) { return k < 2 ? k : 1 + «f(k - 2)»; }",
    "int f(int k) { while (k != 1) k /= 2; return k; } int g(int k) { return k > 0 ? 1 + «f(k)» : 0; }",
  ])("keeps a call that may not end behind its test: %s", async (members) => {
    expect(await applyAction(extractVariable, `final class A { ${members} }`)).toMatch(
      /if \(k . \d\)[^]*int f = f/,
    );
  });

  it("refuses where no statement can stand", async () => {
    await checkRefused(
      extractVariable,
      "class A { A(int n) {} A() { this(«Math.abs(1)»); } }",
      "`this(...)`",
    );
    await checkRefused(extractVariable, "class A { int n = «Math.abs(1)»; }", "No statement");
    await checkRefused(extractVariable, "class A { int m() { return «super».hashCode(); } }", "`super`");
  });

  it("stays out of the menu where it is not wanted", async () => {
    await checkNotOffered(extractVariable, program("«»p(s);"));
    await checkNotOffered(extractVariable, program("int n = s.«»length();"));
  });

  it("writes `var` and `final` as the file does, and a type where `var` would differ", async () => {
    const options = { style: { varLocals: true, finalLocals: true } };
    const after = program("final var length = s.length();\np(length);");
    await checkAction(extractVariable, program("p(«s.length()»);"), after, options);
    const explicit = program("final Set<String> set = Set.of();\nSet<String> u = set;");
    await checkAction(extractVariable, program("Set<String> u = «Set.of()»;"), explicit, options);
  });

  it("leaves a class that is written on one line on its line", () =>
    checkAction(
      extractVariable,
      "class A {\n    static class B { int f(int k) { return Math.abs(«k + 1»); } }\n}\n",
      "class A {\n    static class B { int f(int k) { int sum = k + 1; return Math.abs(sum); } }\n}\n",
    ));

  it("takes a given name, and refuses one that is taken", async () => {
    const before = program("p(«s.length()»);");
    await checkAction(extractVariable, before, program("int n = s.length();\np(n);"), {
      input: { name: "n" },
    });
    await checkRefused(extractVariable, before, "`k`", { input: { name: "k" } });
  });
});

describe("extract variable for all occurrences", () => {
  test("keeps equal values apart that are compared by identity", async () => {
    const titles = await titlesOffered(extractVariable, program("p(«Optional.of(s)» == Optional.of(s));"));
    expect(titles).toEqual(["Extract variable"]);
  });

  const fifty = "p(k * 7);\n".repeat(50);

  test.each([
    ["takes all of many", `${fifty}p(«k * 7»);\n${fifty}`, 101],
    ["of many, takes the nearest if some differ", `${fifty}k++;\np(«k * 7»);\n${fifty}`, 16],
    [
      "of many, takes none past a change in a loop",
      `p(«k * 7»);\nfor (int i : t) { ${fifty} k++; }`,
      undefined,
    ],
    [
      "of many, takes none that is read later",
      `p(«n * 7»);\nRunnable r = () -> { ${fifty.replaceAll("k", "n")} };`,
      undefined,
    ],
  ])("%s", async (_name, code, count) => {
    const titles = await titlesOffered(extractVariable, program(code));
    expect(titles.at(1)).toBe(count && `Extract variable (${count} occurrences)`);
  });

  test.each([
    [
      "stops at a write",
      "p(«k * 2» + k * 2);\nk--;\np(k * 2);",
      "int product = k * 2;\np(product + product);\nk--;\np(k * 2);",
    ],
    [
      "takes earlier ones and both branches",
      "if (n > 0) p(k + 1);\nelse p(«k + 1»);",
      "int sum = k + 1;\nif (n > 0) p(sum);\nelse p(sum);",
    ],
    [
      "leaves what is assigned to",
      "int a = «t[k]» + t[k];\nt[k] = a;\np(t[k]);",
      "int value = t[k];\nint a = value + value;\nt[k] = a;\np(t[k]);",
    ],
    [
      "stands before a switch whose groups use it",
      "switch (k) {\n    case 0: p(«k + 1»); break;\n    case 1: p(k + 1);\n}",
      "int sum = k + 1;\nswitch (k) {\n    case 0: p(sum); break;\n    case 1: p(sum);\n}",
    ],
  ])("%s", (_, before, after) => checkAction(extractVariable, program(before), program(after), ALL));

  test.each([
    "p(«f()» + f());",
    "p(«new Object()».equals(new Object()));",
    "p(«n + 1»);\nf();\np(n + 1);",
    'String a = «s + "x"», b = s + "x";\np(a == b);',
    "p(«k + 1»);\nwhile (k < 5) p(k + 1 + k++);",
  ])("does not merge in %s", async (body) => {
    expect(await titlesOffered(extractVariable, program(body))).toEqual(["Extract variable"]);
  });
});

describe("assign statement to a variable", () => {
  test.each([
    ["s.«»length();", "int length = s.length();"],
    ["new Date(0);«» // now", "Date date = new Date(0); // now"],
    ["if (k > 0) «f();»", "if (k > 0) {\n    int f = f();\n}"],
  ])("%s", (before, after) => checkAction(assignToVariable, program(before), program(after)));

  test.each(["«»p(1);", "«»k = 1;", "for («»f(); ; ) break;"])("is not offered for %s", (body) =>
    checkNotOffered(assignToVariable, program(body)),
  );
});

// prettier-ignore
test.each([
  ["the value of a selected assignment", "«k = s.length()»;", "int length = s.length();\nk = length;"],
  ["an array that is passed as varargs", 'Arrays.<Object>asList(«k > 0 ? new String[0] : new String[1]»);', "Object[] values = k > 0 ? new String[0] : new String[1];\nArrays.<Object>asList(values);"],
  [
    "a cast that was silenced",
    'Object o = List.of();\n@SuppressWarnings("unchecked")\nint size = «((List<String>) o)».size();',
    'Object o = List.of();\n@SuppressWarnings("unchecked")\nList<String> list = (List<String>) o;\n@SuppressWarnings("unchecked")\nint size = list.size();',
  ],
  [
    "comments on the arms of a conditional",
    "k = k > 0 // test\n        ? «f()» * 2 // twice\n        // nothing\n        : 0; // at all",
    "// test\nif (k > 0) {\n    int f = f();\n    k = f * 2; // twice\n} else {\n    // nothing\n    k = 0; // at all\n}",
  ],
  [
    "comments on the parts of a test",
    "if (k > 0\n        // second\n        && «f()» > 0)\n    p(k); // both",
    "if (k > 0) {\n    // second\n    int f = f();\n    if (f > 0)\n        p(k); // both\n}",
  ],
])("extracts a variable for %s", (_name, before, after) => checkAction(extractVariable, program(before), program(after)));

test.each([
  ["nulls of other types", "String a = «null»;\nint[] b = null;\np(t != null);"],
  ["a null that would be unboxed", "Integer a = «null»;\nInteger b = k > 0 ? null : 1;"],
  ["boxes that are compared", "p(«(Object) 1000» == (Object) 1000);"],
])("does not share a variable between %s", async (_name, body) => {
  expect(await titlesOffered(extractVariable, program(body))).toEqual(["Extract variable"]);
});
