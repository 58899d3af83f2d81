import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { doctorText, examine } from "../../server/src/project/doctor.ts";
import { pathToUri } from "../../server/src/project/uri.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { tempFolder } from "../support/temp.ts";
import { project } from "./project.ts";

const A = "src/p/A.java";
const B = "src/q/B.java";
const FILES = { [A]: "package p; public class A {}", [B]: "package q; public class B { p.A a; }" };

describe("without a build file", () => {
  test("roots come from package lines, and main code does not see tests", () => {
    const p = project({
      ...FILES,
      "gen/r/C.java": "/* package x; */ package r; class C {}",
      "test/p/T.java": "package p; class T {}",
    });
    expect(p.roots(A)).toEqual(["src"]);
    expect(p.find(A, "r.C")).toBe("gen/r/C.java");
    expect(p.find("test/p/T.java", "p.A")).toBe(A);
    expect(p.find(A, "p.T")).toBeUndefined();
  });

  test("a root's own class wins over another root's", () => {
    const p = project({ "one/Main.java": "class Main {}", "two/Main.java": "class Main {}" });
    expect([p.find("one/Main.java", "Main"), p.find("two/Main.java", "Main")]).toEqual([
      "one/Main.java",
      "two/Main.java",
    ]);
  });

  test("a class is found in a file of another name, or in the wrong folder; a nested one is not", () => {
    const p = project({
      "src/p/A.java": "package p; class A { class Inner {} } record Helper(int x) {}",
      "flat/X.java": "package a.b; class X {}",
      "flat/Y.java": "package c; class Y {}",
    });
    expect(["p.Helper", "p.Inner", "p.a", "c.Y", "a.b.X"].map((name) => p.find(A, name))).toEqual([
      A,
      undefined,
      undefined,
      "flat/Y.java",
      "flat/X.java",
    ]);
  });

  test("`java.project.sourcePaths` names the roots", () => {
    const p = project(
      { ...FILES, "old/p/Old.java": "package p; class Old {}" },
      { "java.project.sourcePaths": ["src"] },
    );
    expect([p.find(A, "q.B"), p.find(A, "p.Old")]).toEqual([B, undefined]);
  });

  test("the reading for a first search can be cancelled, and is done once", async () => {
    const folder = tempFolder(FILES);
    const workspace = new Workspace({ folders: [folder] });
    const cancel = () => Promise.reject(new Error("cancelled"));
    await expect(workspace.snapshot().prepareSearch(cancel)).rejects.toThrow("cancelled");
    const checkpoint = vi.fn((_done: number, _total: number) => Promise.resolve());
    await workspace.snapshot().prepareSearch(checkpoint);
    expect(checkpoint).toHaveBeenLastCalledWith(3, 4);
    workspace.open(pathToUri(path.join(folder, A)), "package p; public class A { }");
    await expect(workspace.snapshot().prepareSearch(cancel)).resolves.toBeUndefined();
  });

  test("a package's folder may be the workspace", () => {
    const folder = tempFolder(FILES);
    const snapshot = new Workspace({ folders: [path.join(folder, "src/p")] }).snapshot();
    const sourceSet = snapshot.sourceSetOf(pathToUri(path.join(folder, A)));
    expect(snapshot.filesMentioning("A", sourceSet)).toHaveLength(2);
  });

  test("a folder among a build's resources may be the workspace", () => {
    const folder = tempFolder({ "pom.xml": "<project/>", "src/test/resources/demo/A.java": "class A {}" });
    const demo = path.join(folder, "src/test/resources/demo");
    const snapshot = new Workspace({ folders: [demo] }).snapshot();
    const uri = pathToUri(path.join(demo, "A.java"));
    expect(snapshot.filesMentioning("A", snapshot.sourceSetOf(uri))).toEqual([uri]);
  });

  test("buffers that are not on disk see each other", () => {
    const workspace = new Workspace({ folders: [], languageLevel: 11 });
    workspace.open("file:///nowhere/A.java", "package p; class A {}");
    workspace.open("file:///nowhere/else/q/B.java", "package q; public class B {}");
    const snapshot = workspace.snapshot();
    const from = snapshot.sourceSetOf("file:///nowhere/A.java");
    expect(from.languageLevel).toBe(11);
    expect(snapshot.findSource(from, "q", "B")?.uri).toBe("file:///nowhere/else/q/B.java");
    expect([snapshot.hasPackage(from, "q"), snapshot.hasPackage(from, "r")]).toEqual([true, false]);
    expect(snapshot.packagesDeclaring(from, "B")).toEqual(["q"]);
  });

  test("a first look-up reads no folder of another package", () => {
    const others = Array.from({ length: 50 }, (_, i) => [`src/z${i}/Z.java`, `package z${i}; class Z {}`]);
    const p = project({ ...FILES, ...Object.fromEntries(others) });
    const readdir = vi.spyOn(fs, "readdirSync");
    onTestFinished(() => readdir.mockRestore());
    expect(p.find(A, "q.B")).toBe(B);
    expect(readdir.mock.calls.filter(([folder]) => /z\d+$/.test(String(folder)))).toEqual([]);
  });

  test("a module in source has its exports", () => {
    const p = project({ ...FILES, "src/module-info.java": "module m { exports p; exports q to n; }" });
    expect(p.workspace.snapshot().packagesOfModule(p.setOf(A), "m")).toEqual(["p"]);
  });
});

describe("over time", () => {
  test("the snapshot and its files stay the same objects while nothing changes", () => {
    const p = project(FILES);
    const before = p.workspace.snapshot();
    const file = before.file(p.uri(B));
    p.mentioning("A", A);
    p.write({ [B]: FILES[B] });
    expect(p.workspace.snapshot()).toBe(before);
    p.workspace.open(p.uri(A), "package p; class A { int x; }");
    expect(p.workspace.snapshot()).not.toBe(before);
    expect(p.workspace.snapshot().file(p.uri(B))).toBe(file);
  });

  test("files that are changed, added and deleted are seen without a watcher", () => {
    const p = project(FILES);
    expect([p.mentioning("A", A), p.find(A, "r.C")]).toEqual([[A, B], undefined]);
    p.write({ [B]: FILES[B].replace("p.A", "p.X"), "more/r/C.java": "package r; class C { p.A a; }" });
    expect([p.mentioning("A", A), p.find(A, "r.C")]).toEqual([["more/r/C.java", A], "more/r/C.java"]);
    fs.rmSync(path.join(p.folder, "more"), { recursive: true });
    p.workspace.refresh();
    expect(p.find(A, "r.C")).toBeUndefined();
  });

  test("the disk is polled", () => {
    const p = project(FILES);
    expect(p.find(A, "q.B")).toBe(B);
    fs.rmSync(path.join(p.folder, B));
    const now = vi.spyOn(performance, "now").mockReturnValue(performance.now() + 600_000);
    onTestFinished(() => now.mockRestore());
    expect(p.find(A, "q.B")).toBeUndefined();
  });

  test("a build file that appears is read", () => {
    const p = project({ "m/src/main/java/p/A.java": "package p; class A {}" });
    expect(p.doctor()).toContain("no build file");
    p.write({ "m/build.gradle": "sourceCompatibility = 11" });
    expect(p.doctor()).toContain("Gradle, Java 11");
    expect(p.doctor()).not.toContain("no build file");
  });

  test("an open buffer wins over the disk until it is closed", () => {
    const p = project(FILES);
    p.workspace.open(p.uri(B), "package q; class Other {}");
    expect([p.find(A, "q.B"), p.find(A, "q.Other"), p.mentioning("A", A)]).toEqual([undefined, B, [A]]);
    p.workspace.close(p.uri(B));
    expect(p.find(A, "q.B")).toBe(B);
  });

  test("proposed changes leave the snapshot that they start from alone", () => {
    const p = project(FILES);
    const before = p.workspace.snapshot();
    const moved = new SourceFile(p.uri("src/r/B.java"), "package r; class B {}");
    const after = before.with(
      new Map([
        [p.uri(B), undefined],
        [moved.uri, moved],
      ]),
    );
    expect([after.findSource(p.setOf(A), "q", "B"), after.findSource(p.setOf(A), "r", "B")]).toEqual([
      undefined,
      moved,
    ]);
    expect([p.find(A, "q.B"), p.find(A, "r.B")]).toEqual([B, undefined]);
  });
});

describe("files that mention a word", () => {
  test("are found through escapes and any encoding, and not by a part of a word", () => {
    const p = project({
      "A.java": "class A { int größe; }",
      "B.java": Buffer.from("class B { int x = größe; }", "latin1"),
      "C.java": Buffer.from("\ufeffclass C { int x = größe; }", "utf16le"),
      "D.java": "class D { int x = gr\\u00f6\\u00dfe; }",
      "E.java": "class E { int größer; }",
    });
    expect(p.mentioning("größe", "A.java")).toEqual(["A.java", "B.java", "C.java", "D.java"]);
  });

  test("include a file that is too large to read, and the doctor says why", () => {
    const p = project({ ...FILES, "src/p/Huge.java": "" });
    fs.truncateSync(path.join(p.folder, "src/p/Huge.java"), 30_000_000);
    expect(p.mentioning("B", A)).toEqual(["src/p/Huge.java", B]);
    expect(p.workspace.snapshot().file(p.uri("src/p/Huge.java"))).toBeUndefined();
    expect(p.doctor()).toContain("larger than 20 MB");
  });
});

test("the doctor names a folder that cannot be listed", () => {
  const p = project(FILES);
  const list = fs.readdirSync;
  const readdir = vi.spyOn(fs, "readdirSync").mockImplementation((folder, options) => {
    if (String(folder).endsWith(`${path.sep}q`)) throw new Error("EACCES");
    return list(folder, options);
  });
  onTestFinished(() => readdir.mockRestore());
  expect(p.doctor()).toMatch(/Cannot list .*q, so uses in it are not found/);
});

test("only public classes can be imported", () => {
  const p = project({ ...FILES, "src/r/B.java": "package r; class B {}" });
  expect(p.workspace.snapshot().packagesDeclaring(p.setOf(A), "B")).toEqual(["q"]);
});

describe.skipIf(process.platform === "win32")("symbolic links", () => {
  test("that loop or lead to a folder twice give each file once", () => {
    const p = project(FILES);
    fs.symlinkSync("..", path.join(p.folder, "src/p/up"));
    fs.symlinkSync("src", path.join(p.folder, "alias"));
    fs.symlinkSync("self", path.join(p.folder, "src/self"));
    expect(p.mentioning("A", A)).toEqual([A, B]);
  });

  test("make one file of a buffer and the workspace's spelling of it", () => {
    const real = tempFolder(FILES);
    const link = path.join(tempFolder(), "link");
    fs.symlinkSync(real, link);
    const workspace = new Workspace({ folders: [link] });
    const opened = pathToUri(path.join(real, B));
    workspace.open(opened, "package q; class B { p.A edited; }");
    const snapshot = workspace.snapshot();
    expect(snapshot.file(pathToUri(path.join(link, B)))?.text).toContain("edited");
    expect(snapshot.filesMentioning("A", snapshot.sourceSetOf(opened))).toEqual([
      opened,
      pathToUri(path.join(link, A)),
    ]);
  });
});

test("with no JDK, sources still work and the doctor says what to do", () => {
  const folder = tempFolder(FILES);
  const workspace = new Workspace({ folders: [folder], jdkHome: folder });
  const snapshot = workspace.snapshot();
  const from = snapshot.sourceSetOf(pathToUri(path.join(folder, A)));
  expect(snapshot.findSource(from, "q", "B")).toBeDefined();
  expect(snapshot.findClassFile(from, "java/lang/Object")).toBeUndefined();
  expect(doctorText(examine(workspace))).toMatch(/No JDK was found.*\n.*JAVA_HOME/);
});
