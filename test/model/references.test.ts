import { expect, test } from "vitest";
import { modelOf } from "../../server/src/model/model-of.ts";
import { overrideFamilyOf } from "../../server/src/model/references/hierarchy.ts";
import { namesSpelled } from "../../server/src/model/references/occurrences.ts";
import { type Findable, findReferences } from "../../server/src/model/references/references.ts";
import type { MethodSymbol } from "../../server/src/model/symbols/symbol.ts";
import { fileNameOf } from "../../server/src/project/uri.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { fileOf } from "../../server/src/syntax/walk.ts";

/** The model of the files, and the symbol that `word` first names in the first of them. */
function declared(word: string, files: Record<string, string>) {
  const workspace = new Workspace({ folders: [], languageLevel: 25 });
  const uris = Object.keys(files).map((name) => `file:///references/p/${name}.java`);
  Object.values(files).forEach((text, index) => workspace.open(uris[index], `package p; ${text}`));
  const model = modelOf(workspace.snapshot());
  const symbol = model.symbolOf(namesSpelled(model.snapshot.file(uris[0])!, word)[0]) as Findable;
  return { model, symbol };
}

async function references(word: string, files: Record<string, string>) {
  const { model, symbol } = declared(word, files);
  const { names, docNames, doubts } = await findReferences(model, [symbol]);
  return {
    names: names.map((name) => `${fileNameOf(fileOf(name).uri)} ${name.parent!.kind}`),
    docs: docNames.map(({ reference }) => reference.file.textOf(reference)),
    doubts: doubts.map(({ reason }) => reason),
  };
}

test("uses are found by binding, in imports and behind escapes too", async () => {
  const { names, doubts } = await references("go", {
    A: "class A { static void go(int n) {} static void go() {} }",
    B: 'import static p.A.go; class B { int go; void m() { go(); g\\u006f(go); String s = "go"; } }',
  });
  expect(names).toEqual(["A.java MethodDeclaration", "B.java QualifiedName", "B.java MethodInvocation"]);
  expect(doubts).toEqual([]);
});

test("Javadoc and Markdown references tell overloads apart", async () => {
  const { docs } = await references("go", {
    A: "/** {@link #go(int[])}, {@link #go(int)}, go */ class A { void go(int... n) {} void go(int n) {} }",
    B: "/**\n * @see p.A#go(\n *   int... n)\n */ class B {\n/// [A#go] and [text](go)\nint n; }",
  });
  expect(docs).toEqual(["#go(int[])", "p.A#go(\n *   int... n)", "A#go"]);
});

test("@param names a parameter or a type parameter", async () => {
  const files = { A: "class A {\n/**\n * @param <T> t\n * @param t T\n */ <T> void m(T t) {} }" };
  expect((await references("T", files)).docs).toEqual(["T"]);
  expect((await references("t", files)).docs).toEqual(["t"]);
});

test("an unresolved or unparsed use is a doubt, and an error elsewhere is none", async () => {
  const { doubts } = await references("go", {
    A: "class A { void go() {} void other() { int n = ; } }",
    B: "import org.acme.Order; class B { void m(Order order) {\norder.first().go(); } }",
    C: "class C { void m(A a) {\n\na.go( } }",
  });
  expect(doubts).toEqual([
    "`go` on line 2 of B.java might be a use, but `org.acme.Order` is not on the classpath",
    "The syntax error on line 3 of C.java may hide a use of `go`",
  ]);
});

test("a class that inherits a method and names an interface joins their families", async () => {
  const { model, symbol } = declared("go", {
    B: "class B { public void go() {} public void go(int n) {} }",
    I: "interface I { void go(); }",
    C: "class C extends B implements I {}",
    D: "class D { I i = new I() { public void go() {} }; void go() {} }",
  });
  const { methods } = await overrideFamilyOf(model, symbol as MethodSymbol);
  expect(methods.map(({ owner }) => owner.name)).toEqual(["B", "I", ""]);
});
