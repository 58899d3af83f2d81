import { describe, expect, test } from "vitest";
import { denotableType } from "../../server/src/model/types/denotable.ts";
import { displayType } from "../../server/src/model/types/display.ts";
import { unknownIn } from "../../server/src/model/types/type.ts";
import type { Expression } from "../../server/src/syntax/tree.ts";
import { markedCode } from "../support/marked-code.ts";

function marked(source: string) {
  const { model, nodes, places } = markedCode(source);
  return { model, expression: nodes[0] as Expression, place: places[0] ?? nodes[0] };
}

/** The type of the marked expression, or why it is unknown. */
function typeIn(source: string) {
  const { model, expression } = marked(source);
  const type = model.typeOf(expression);
  return unknownIn(type)?.reason ?? displayType(type);
}

const inMethod = (body: string, members = "") =>
  `import java.util.*; import org.acme.Order; class A { ${members} void m(Order order) { ${body} } }`;

describe("a missing class", () => {
  const MISSING = "`org.acme.Order` is not on the classpath";

  test.each([
    ["Object o = «order.total()»;", MISSING],
    ["Object o = «order.total() + 1»;", MISSING],
    ["Object o = «List.of(order).get(0)»;", MISSING],
    ["Object o = «Math.abs(order.total())»;", MISSING],
    ["Object o = «true ? order.total() : 1»;", MISSING],
    ["order.each(line -> «line».toString());", MISSING],
    ["Object o = «nothing»;", "`nothing` cannot be resolved"],
  ])("spreads: %s", (body, expected) => expect(typeIn(inMethod(body))).toBe(expected));

  test.each([
    ['Object o = «"total " + order.total()»;', "String"],
    ["Object o = «Objects.hashCode(order)»;", "int"],
    ["Object o = «new ArrayList<Order>().size()»;", "int"],
    ['List.of("a").stream().map(s -> order.line(«s.length()»));', "int"],
  ])("costs nothing else: %s", (body, expected) => expect(typeIn(inMethod(body))).toBe(expected));

  test.each([
    ["«own(1)»", "long"],
    ["«own('a')»", MISSING],
    ["«inherited»", MISSING],
    ['«String.valueOf("")»', "String"],
  ])("as a superclass may have any member: %s", (expression, expected) => {
    const members = `long own(int n) { return n; } Object o = ${expression};`;
    expect(typeIn(`import org.acme.Order; class A extends Order { ${members} }`)).toBe(expected);
  });
});

describe("code that does not compile", () => {
  test.each([
    ["class A extends B { int n = «missing»; } class B extends A {}", /inherits from itself/],
    ["class A extends A.B { int n = «missing»; static class B extends A {} }", /inherits from itself/],
    ["class A<T extends U, U extends T> { T t; int n = «t.size()»; }", /cyclic/],
    ["class A { void m() { var n = n + 1; Object o = «n»; } }", /cannot be inferred/],
    ["class A { int n = «Math.abs()»; }", /No `abs` takes these arguments/],
    ["class A { java.util.List<String> l = «java.util.List.of(1)»; }", /cannot be inferred/],
    ["import java.util.*; import java.sql.*; class A { Object o = «new Date(0)»; }", /ambiguous/],
  ])("%s", (source, reason) => expect(typeIn(source)).toMatch(reason));

  test("constants defined through each other are no constants", () => {
    const { model, expression } = marked("class A { static final int X = A.Y, Y = «X + 1»; }");
    expect(model.constantOf(expression)).toBeUndefined();
  });

  test("subtyping that expands for ever ends", () => {
    const classes = "interface N<Z> {} class C<X> implements N<N<? super C<C<X>>>> {}";
    const method = "int f(N<? super C<Byte>> n) { return «f(new C<Byte>())»; }";
    expect(typeIn(`${classes} class A { ${method} }`)).toMatch(/No `f` takes/);
  });
});

describe("big expressions", () => {
  test("a concatenation of 5,000 terms", () => {
    const { model, expression } = marked(inMethod(`String s = «1${' + "a"'.repeat(5000)}»;`));
    expect(displayType(model.typeOf(expression))).toBe("String");
    expect(model.constantOf(expression)).toHaveLength(5001);
  });

  test("a chain of 500 generic calls", () => {
    const chain = `Optional.of(1)${".map(n -> n + 1L)".repeat(500)}`;
    expect(typeIn(inMethod(`Object o = «${chain}»;`))).toBe("Optional<Long>");
  });

  test("a call with 300 generic arguments", () => {
    const entries = Array.from({ length: 300 }, (_, n) => `Map.entry("k", List.of(${n}))`).join();
    expect(typeIn(inMethod(`var o = «Map.ofEntries(${entries})»;`))).toBe("Map<String, List<Integer>>");
  });

  test("40 nested calls of overloaded generic methods", () => {
    const nested = `${"Set.of(".repeat(40)}1${")".repeat(40)}`;
    expect(typeIn(inMethod(`var o = «${nested}»;`))).toBe(`${"Set<".repeat(40)}Integer${">".repeat(40)}`);
  });
});

test.each([
  ["Integer.MAX_VALUE + 1", -(2 ** 31)],
  ["1L << 65 | 0x10 | 010 | 0b1", 27n],
  ["-7 / 2 + -7 % 2 + (-1 >>> 28)", 11],
  ["(byte) 200 + (char) -1 + (int) 1e20 / (1 << 30)", 65480],
  ["\"\" + 'a' + (char) 98 + ('a' + 1) + 1.0f / 3 + 1e7 + 0x1p-1 + (1 < 2)", "ab980.333333341.0E70.5true"],
  ["true ? 'a' : 0", 97],
  ['"""\n   a\\\n    b \\s\n   """', "a b  \n"],
  ["1 / 0", undefined],
  ['(Object) "a"', undefined],
  ["new A().K", undefined],
  ["A.K", 2n],
])("the constant value of %s", (text, expected) => {
  const { model, expression } = marked(inMethod(`Object o = «${text}»;`, "static final long K = 2;"));
  expect(model.constantOf(expression)).toBe(expected);
});

test("without its target, a generic call is inferred from its arguments alone", () => {
  const { model, expression } = marked(inMethod("List<Number> l = «new ArrayList<>(List.of(1))»;"));
  expect(displayType(model.typeOf(expression))).toBe("ArrayList<Number>");
  expect(displayType(model.standaloneTypeOf(expression))).toBe("ArrayList<Integer>");
});

test.each([
  ["List<? extends Number> l = null; Object o = «l.get(0)»;", "Number"],
  ['Object o = «"".getClass()»;', "Class<? extends String>"],
  ["Object o = «new Runnable() { public void run() {} }»;", "Runnable"],
  ["‹;› class Local extends Thread {} var o = «List.of(new Local())»;", "List<? extends Thread>"],
])("the type that can be written in %s", (body, expected) => {
  const { model, expression, place } = marked(inMethod(body));
  expect(displayType(denotableType(model, model.typeOf(expression), place))).toBe(expected);
});

describe("Lombok", () => {
  test.each([
    ["@Data class B { int n; boolean isOn; }", "new B().getN()", "int"],
    ["@Data class B { int n; boolean isOn; }", "new B().isOn()", "boolean"],
    ["@Value class B<T> { T t; }", "new B<>(1L).getT()", "Long"],
    ["@Getter class B { @Getter(AccessLevel.NONE) int n; }", "new B().getN()", "`getN` cannot be resolved"],
    ["@Setter @Accessors(fluent = true) class B { int n; }", "new B().n(1)", "B"],
    ['@Getter @Accessors(prefix = "m") class B { int mSize; }', "new B().getSize()", "int"],
    ['@AllArgsConstructor(staticName = "of") @With class B<T> { T t; }', "B.of(1).withT(2)", "B<Integer>"],
    ["@Builder class B<T> { @Singular List<T> items; }", "B.<Long>builder().item(1L).build()", "B<Long>"],
    ["@Builder class B { int n; static class BBuilder {} }", "B.builder().n(1).build()", "B"],
    ["@Log class B { static Object o = «log»; }", "null", "Logger"],
    ["class B { void m() { val n = 1L; Object o = «n»; } }", "null", "long"],
  ])("%s %s", (declaration, use, expected) => {
    const imports = ["lombok", "lombok.experimental", "lombok.extern.java", "java.util"];
    const head = imports.map((name) => `import ${name}.*;`).join(" ");
    expect(typeIn(`${head} ${declaration} class A { Object o = «${use}»; }`)).toBe(expected);
  });

  test("another library's annotation of the same name adds nothing", () => {
    const source = "import lombok.*; import org.acme.Data; @Data class B { int n = «getN()»; }";
    expect(typeIn(source)).toBe("`getN` cannot be resolved");
  });
});
