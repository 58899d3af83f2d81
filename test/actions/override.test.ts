import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { overrideMethods } from "../../server/src/actions/generate/override.ts";
import { applyAction, checkNotOffered, checkRefused, titlesOffered } from "../support/actions.ts";
import { javac } from "../support/javac.ts";
import { parseSample } from "../support/sample.ts";
import { missing, needJdk } from "../support/tools.ts";

/** The class did not compile before; it has to afterwards. */
async function implemented(source: string, settings = {}): Promise<string> {
  const after = await applyAction(overrideMethods, source, {
    title: /^Implement/,
    compiles: false,
    settings,
  });
  expect((await javac(parseSample(after).files)).errors).toEqual([]);
  return after;
}

function overridden(source: string, member: string, settings = {}): Promise<string> {
  return applyAction(overrideMethods, source, {
    title: "Override methods…",
    input: { members: [member] },
    settings,
  });
}

test("an inherited method can meet an interface", () =>
  checkNotOffered(
    overrideMethods,
    "class «»C extends B<String> implements Sink {}\nclass B<T> { public void put(T t) {} }\ninterface Sink { void put(String s); }",
    { title: /^Implement/ },
  ));

test("a default that is made abstract again needs a stub", async () => {
  const source =
    "class «»C implements J {\n}\ninterface I { default void m() {} }\ninterface J extends I { void m(); }";
  expect(await implemented(source)).toContain(
    "public void m() {\n        throw new UnsupportedOperationException",
  );
});

test("two unrelated defaults get one override, which calls a direct supertype", async () => {
  const source =
    "class «»C implements K, J {\n}\ninterface I { default int m() { return 1; } }\ninterface K extends I {}\ninterface J { default int m() { return 2; } }";
  expect((await implemented(source)).match(/return \w+\.super\.m\(\);/g)).toHaveLength(1);
});

test("a default that comes through the superclass is called through it", async () => {
  const source =
    "class «»C extends B implements I {\n}\nclass B implements I {}\ninterface I { default void m() {} }";
  expect(await overridden(source, "m")).toContain("        super.m();");
});

test("one method serves two with different results and exceptions", async () => {
  const source =
    "class «»C implements I, J {\n}\ninterface I { Object get() throws Exception; }\ninterface J { String get(); }";
  expect((await implemented(source)).match(/public .*/g)).toEqual(["public String get() {"]);
});

test("a protected method does not meet an interface", async () => {
  expect(await implemented("class «»C implements I {\n}\ninterface I { Object clone(); }")).toContain(
    "public Object clone() {\n        throw",
  );
});

test.each(["f", "s", "p", "own"])("%s() cannot be overridden", (name) =>
  checkRefused(
    overrideMethods,
    "class «»C extends B { void own() {} }\nclass B { final void f() {} static void s() {} private void p() {} void own() {} }",
    "not among the choices",
    { input: { members: [name] } },
  ),
);

test("a raw supertype gives erased signatures", async () => {
  const source = "class «»C implements I {\n}\ninterface I<T> { <X> void m(java.util.List<String> l, X x); }";
  expect(await implemented(source)).toContain("public void m(List l, Object x) {");
});

test("a type parameter is renamed where it would hide the class's", async () => {
  const source =
    "class «»C<T> implements I<T> {\n}\ninterface I<E> { <T extends Comparable<T>> void m(T t, E e); <T> void n(T t); }";
  const after = await implemented(source);
  expect(after).toContain("public <U extends Comparable<U>> void m(U t, T e) {");
  expect(after).toContain("public <T> void n(T t) {");
});

test("a class whose name is taken is qualified", async () => {
  const source =
    "import java.util.Date;\n\nclass «»C implements I {\n    Date d;\n}\n//// I.java\ninterface I { void m(java.sql.Date d); }";
  expect(await implemented(source)).toContain("m(java.sql.Date d)");
});

test("anonymous classes, enum constants and records are served", async () => {
  await implemented("class A {\n    Runnable r = new «»Runnable() {\n    };\n}");
  await implemented("enum E {\n    «»A {\n    };\n\n    abstract int m();\n}");
  expect(await titlesOffered(overrideMethods, "record «»R(int x) implements Runnable {}")).toContain(
    "Implement run()",
  );
});

test("an interface overrides defaults, and keeps its abstract methods abstract", async () => {
  const source = "interface «»J extends I {\n}\ninterface I { void run(); default void m() {} }";
  expect(await titlesOffered(overrideMethods, source)).toEqual(["Override methods…"]);
  expect(await overridden(source, "m")).toContain("default void m() {\n        I.super.m();");
});

test("an override that would leave a subclass with two defaults is refused", () =>
  checkRefused(
    overrideMethods,
    "interface «»J extends I {}\ninterface I { default void m() {} }\ninterface K extends I { default void m() {} }\nclass C implements J, K {}",
    "subclass `C`",
  ));

test("parameter names come from the JDK's sources", async () => {
  if (!fs.existsSync(path.join(needJdk().home, "lib/src.zip"))) missing("The JDK's src.zip");
  expect(await overridden("class «»C extends java.util.ArrayList<String> {\n}", "subList")).toContain(
    "public List<String> subList(int fromIndex, int toIndex) {\n        return super.subList(fromIndex, toIndex);",
  );
});

test("the templates give the bodies", async () => {
  const settings = {
    "java.templates.methodBody": ["// ${todo} ${enclosing_type}.${enclosing_method}"],
    "java.templates.methodBodySuper": ["// later", "${body_statement}"],
  };
  expect(await implemented("class «»C implements I {\n}\ninterface I { boolean m(); }", settings)).toContain(
    "        // TODO C.m\n        return false;\n",
  );
  expect(await overridden("class «»C {\n}", "hashCode", settings)).toContain(
    "        // later\n        return super.hashCode();\n",
  );
});

test("a missing superclass is named", () =>
  checkRefused(overrideMethods, "class «»C extends x.B {}", /x\.B/, { only: ["source"], compiles: false }));
