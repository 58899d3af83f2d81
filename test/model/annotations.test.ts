import { expect, test } from "vitest";
import {
  annotationsOn,
  findAnnotation,
  stringsOf,
  withMetaAnnotations,
} from "../../server/src/model/annotations.ts";
import { modelOf } from "../../server/src/model/model-of.ts";
import { Workspace } from "../../server/src/project/workspace.ts";

function classIn(text: string) {
  const workspace = new Workspace({ folders: [] });
  workspace.open("file:///samples/src/A.java", text);
  const model = modelOf(workspace.snapshot());
  const [declaration] = model.snapshot.file("file:///samples/src/A.java")!.unit.types;
  return { model, symbol: model.classOf(declaration) };
}

test("values, defaults and repeated annotations in source", () => {
  const { model, symbol } = classIn(`
    class A { static final String K = "k"; @Tags({@Tag(K + 1), @Tag(value = "b", mark = 'y')}) int x, y; }
    @java.lang.annotation.Repeatable(Tags.class) @interface Tag { String value(); char mark() default 'n'; }
    @interface Tags { Tag[] value(); }`);
  const tags = annotationsOn(model, symbol.field("y")!).filter((each) => each.names[0] === "Tag");
  expect(tags.map((each) => [...stringsOf(each), ...stringsOf(each, "mark")])).toEqual([
    ["k1", "n"],
    ["b", "y"],
  ]);
});

test("defaults and meta-annotations from class files", () => {
  const { model, symbol } = classIn(
    '@javax.annotation.processing.Generated({"a", "b"}) @Deprecated class A {}',
  );
  const all = withMetaAnnotations(model, annotationsOn(model, symbol));
  expect(stringsOf(all[0])).toEqual(["a", "b"]);
  expect(all[1].values("forRemoval")).toEqual([{ kind: "constant", value: false }]);
  expect(findAnnotation(all, "java.lang.annotation.Retention")?.values()).toEqual([
    { kind: "enum", name: "SOURCE" },
  ]);
});

test("the imports name an annotation whose jar is missing", () => {
  const { model, symbol } = classIn("import a.One; import b.*; @One.Inner @Two @c.Three class A {}");
  expect(annotationsOn(model, symbol).map((each) => each.names)).toEqual([
    ["a.One.Inner"],
    ["b.Two", "Two"],
    ["c.Three"],
  ]);
});
