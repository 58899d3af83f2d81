import path from "node:path";
import { expect, test } from "vitest";
import { modelOf } from "../../server/src/model/model-of.ts";
import { pathToUri } from "../../server/src/project/uri.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { type Files, tempFolder } from "../support/temp.ts";

const LOCALE = "package java.util; public final class Locale {}";

function workspaceWith(files: Files) {
  const folder = tempFolder({ "src/p/A.java": "package p; class A {}", ...files });
  const workspace = new Workspace({ folders: [folder] });
  const uriOf = (name: string) => pathToUri(path.join(folder, name));
  const string = () => {
    const snapshot = workspace.snapshot();
    const { unit } = snapshot.file(uriOf("src/p/A.java"))!;
    return modelOf(snapshot).platformAt(unit).findClass("java.lang.String")!;
  };
  /** Whether the `Locale` that a method of `String` takes is the workspace's own. */
  const takesOwnLocale = () => {
    const [type] = string()
      .methodsNamed("toUpperCase")
      .flatMap(({ parameterTypes }) => parameterTypes);
    return type.kind === "classType" && type.symbol.declaration !== undefined;
  };
  return { workspace, uriOf, string, takesOwnLocale };
}

test("the JDK's symbols outlast a keystroke", () => {
  const { workspace, uriOf, string, takesOwnLocale } = workspaceWith({});
  const before = string();
  workspace.open(uriOf("src/p/A.java"), "package p; class A { }");
  expect(string()).toBe(before);
  expect(takesOwnLocale()).toBe(false);
});

test("the JDK's classes refer to sources that replace some of them", () => {
  expect(workspaceWith({ "src/java/util/Locale.java": LOCALE }).takesOwnLocale()).toBe(true);
});

test("an unsaved buffer can replace one too, for as long as it is open", () => {
  const { workspace, uriOf, takesOwnLocale } = workspaceWith({});
  expect(takesOwnLocale()).toBe(false);
  workspace.open(uriOf("src/java/util/Locale.java"), LOCALE);
  expect(takesOwnLocale()).toBe(true);
  workspace.close(uriOf("src/java/util/Locale.java"));
  expect(takesOwnLocale()).toBe(false);
});
