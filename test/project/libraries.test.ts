import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { unlessCorrupt } from "../../server/src/project/class-file/bytes.ts";
import type { ClassFile } from "../../server/src/project/class-file/class-file.ts";
import { readClassFile, readModuleDescriptor } from "../../server/src/project/class-file/reader.ts";
import { chooseJdk } from "../../server/src/project/jdk/discovery.ts";
import { JdkImage } from "../../server/src/project/jdk/image.ts";
import { ZipArchive } from "../../server/src/project/libraries/zip.ts";
import { Workspace, type WorkspaceOptions } from "../../server/src/project/workspace.ts";
import { type Files, tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { project } from "./project.ts";

const SOURCE = `package p;
@Shape.Tag(names = {"a"}, kind = Thread.State.NEW)
public sealed interface Shape<T> permits Shape.Circle {
  long BIG = 1L << 60;
  String TEXT = "é\\0\\uD83D\\uDE00";
  @interface Tag { String[] names(); Thread.State kind(); int size() default 3; }
  record Circle(double radius, String label) implements Shape<String> {}
  static <E extends Exception> void run(long first, int[] second) throws E {}
}`;

let compiled: Record<string, Buffer> | undefined;

function classes() {
  if (compiled) return compiled;
  const folder = tempFolder({ "Shape.java": SOURCE });
  execFileSync(needJdk().javac, ["-g", "-encoding", "UTF-8", "-d", ".", "Shape.java"], { cwd: folder });
  const names = fs.readdirSync(path.join(folder, "p")).map((name) => `p/${name}`);
  return (compiled = Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(folder, name))]),
  ));
}

function zip(files: Files, declaredSize?: number) {
  const parts: Buffer[] = [];
  const directory: Buffer[] = [];
  for (const [name, content] of Object.entries(files)) {
    const data = zlib.deflateRawSync(content);
    const entry = Buffer.alloc(46);
    entry.write("PK\x01\x02");
    entry.writeUInt16LE(8, 10);
    entry.writeUInt32LE(data.length, 20);
    entry.writeUInt32LE(declaredSize ?? Buffer.from(content).length, 24);
    entry.writeUInt16LE(name.length, 28);
    entry.writeUInt32LE(Buffer.concat(parts).length, 42);
    directory.push(entry, Buffer.from(name));
    parts.push(Buffer.from("PK\x03\x04"), Buffer.alloc(26), data);
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(Buffer.concat(parts).length, 16);
  return Buffer.concat([...parts, ...directory, end]);
}

function view(options: Partial<WorkspaceOptions>) {
  const snapshot = new Workspace({ folders: [], ...options }).snapshot();
  return { snapshot, from: snapshot.sourceSetOf("untitled:1") };
}

test("a class file gives signatures, constants, annotations, records and sealed types", () => {
  const [shape, circle, tag] = ["", "$Circle", "$Tag"].map((name) =>
    readClassFile(classes()[`p/Shape${name}.class`])!,
  );
  expect(shape.signature).toBe("<T:Ljava/lang/Object;>Ljava/lang/Object;");
  expect(shape.fields.map((field) => field.constantValue)).toEqual([1n << 60n, "é\0😀"]);
  expect(shape.permittedSubclasses).toEqual(["p/Shape$Circle"]);
  expect(shape.innerClasses).toContainEqual(
    expect.objectContaining({ outerName: "p/Shape", simpleName: "Tag" }),
  );
  expect(shape.annotations[0].elements.get("kind")).toEqual({
    kind: "enum",
    className: "java/lang/Thread$State",
    name: "NEW",
  });
  expect([shape.methods[0].parameterNames, shape.methods[0].exceptions]).toEqual([
    ["first", "second"],
    ["java/lang/Exception"],
  ]);
  expect([circle.recordComponentNames, circle.methods[0].parameterNames]).toEqual([
    ["radius", "label"],
    ["radius", "label"],
  ]);
  expect(tag.methods[2].annotationDefault).toEqual({ kind: "constant", descriptor: "I", value: 3 });
});

describe("the JDK", () => {
  test("has its classes, packages and modules", () => {
    const { snapshot, from } = view({ jdkHome: needJdk().home });
    expect(from.languageLevel).toBe(needJdk().version);
    expect(snapshot.findClassFile(from, "java/util/Map$Entry")?.methods.map((it) => it.name)).toContain(
      "getKey",
    );
    expect(snapshot.findClassFile(from, "java/util/String")).toBeUndefined();
    expect(["java.sql", "java"].map((name) => snapshot.hasPackage(from, name))).toEqual([true, false]);
    expect(snapshot.packagesDeclaring(from, "List").toSorted()).toEqual(["java.awt", "java.util"]);
    expect(snapshot.packagesDeclaring(from, "AbstractStringBuilder")).toEqual([]);
    expect(snapshot.packagesOfModule(from, "java.sql")).toEqual(
      expect.arrayContaining(["java.sql", "java.util.logging"]),
    );
    expect(snapshot.packagesOfModule(from, "no.such")).toBeUndefined();
  });

  test.each([
    [8, false],
    [11, true],
  ])("for release %i has that release's API", (languageLevel, hasOf) => {
    const { snapshot, from } = view({ jdkHome: needJdk().home, languageLevel });
    expect(snapshot.findClassFile(from, "java/util/List")!.methods.some((it) => it.name === "of")).toBe(
      hasOf,
    );
    expect(snapshot.findClassFile(from, "java/lang/Record")).toBeUndefined();
  });

  test("of release 8 is read from rt.jar and src.zip", () => {
    const jdkHome = tempFolder({
      "jre/lib/rt.jar": zip(classes()),
      "src.zip": zip({ "p/Shape.java": SOURCE }),
    });
    const { snapshot, from } = view({ jdkHome });
    expect([from.languageLevel, snapshot.librarySource(from, "p/Shape")]).toEqual([8, SOURCE]);
  });

  test("is the runtime that is named for the level, then the default one, then JAVA_HOME", () => {
    const [a, b, c] = [17, 21, 99].map((it) =>
      tempFolder({ "lib/modules": "", release: `JAVA_VERSION="${it}.0.1"` }),
    );
    vi.stubEnv("JAVA_HOME", c);
    onTestFinished(() => void vi.unstubAllEnvs());
    const runtimes = [
      { name: "JavaSE-17", path: a },
      { name: "JavaSE-21", path: b, default: true },
    ];
    expect([17, 11, undefined, 22].map((level) => chooseJdk(runtimes, level)?.home)).toEqual([a, b, b, c]);
  });
});

describe("jars", () => {
  const finds = (p: ReturnType<typeof project>, name: string) =>
    p.workspace.snapshot().findClassFile(p.setOf("A.java"), name) !== undefined;

  test("are found in lib, with their sources and module name, also behind a launch script", () => {
    const jar = Buffer.concat([Buffer.from("#!/bin/sh\n"), zip(classes())]);
    const p = project({
      "lib/x/my-shapes-1.0.jar": jar,
      "lib/x/my-shapes-1.0-sources.jar": zip({ "p/Shape.java": SOURCE }),
    });
    const [snapshot, from] = [p.workspace.snapshot(), p.setOf("A.java")];
    expect(snapshot.packagesDeclaring(from, "Shape")).toContain("p");
    expect(snapshot.librarySource(from, "p/Shape")).toBe(SOURCE);
    expect(snapshot.packagesOfModule(from, "my.shapes")).toEqual(["p"]);
  });

  test("and folders of classes come from settings", () => {
    const files = {
      "lib/a.jar": zip({}),
      "deps/b.jar": zip({}),
      "deps/c.jar": zip({}),
      "out/p/Shape.class": classes()["p/Shape.class"],
    };
    const p = project(files, {
      "java.project.referencedLibraries": { include: ["deps/*.jar"], exclude: ["deps/c.jar"] },
      "dovetail.classpath": ["out"],
    });
    expect([p.jars("A.java"), finds(p, "p/Shape")]).toEqual([["b", "out"], true]);
  });

  test.each([
    ["true", 9, true],
    ["true", 99, false],
    ["false", 9, false],
  ])("with Multi-Release: %s show version %i: %s", (flag, release, isSeen) => {
    const versioned = { [`META-INF/versions/${release}/p/Shape.class`]: classes()["p/Shape.class"] };
    const p = project({
      "lib/a.jar": zip({ "META-INF/MANIFEST.MF": `Multi-Release: ${flag}\r\n`, ...versioned }),
    });
    expect(finds(p, "p/Shape")).toBe(isSeen);
  });

  test("that are cut short are reported, and read again once replaced", () => {
    const p = project({ "A.java": "class A {}", "lib/a.jar": zip(classes()).subarray(0, 500) });
    expect(p.doctor()).toMatch(/a\.jar: it is not a zip archive, or is cut short/);
    p.write({ "lib/a.jar": zip(classes()) });
    expect(finds(p, "p/Shape")).toBe(true);
  });

  test.each([10, 0xfffffff0])(
    "yield nothing for an entry that falsely claims %i bytes or is too large",
    (size) => {
      const folder = tempFolder({ "a.jar": zip({ big: Buffer.alloc(5_000_000) }, size) });
      expect(new ZipArchive(path.join(folder, "a.jar")).read("big")).toBeUndefined();
    },
  );

  test("may outnumber the files that are kept open", () => {
    const folder = tempFolder(
      Object.fromEntries(Array.from({ length: 80 }, (_, i) => [`${i}`, zip({ n: `${i}` })])),
    );
    const archives = Array.from({ length: 80 }, (_, i) => new ZipArchive(path.join(folder, `${i}`)));
    expect(archives.map((archive) => Number(archive.read("n")))).toEqual(archives.map((_, i) => i));
  });
});

describe("damaged bytes make no reader throw", () => {
  function fuzz(original: Buffer, numRuns: number, read: (bytes: Buffer) => unknown) {
    const position = fc.oneof(fc.nat(40), fc.nat(original.length - 1));
    const edits = fc.array(fc.tuple(position, fc.oneof(fc.constantFrom(0, 255), fc.nat(255))), {
      maxLength: 8,
    });
    const outcomes = new Set<boolean>();
    const check = (changes: [number, number][], length: number | null) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      outcomes.add(read(bytes.subarray(0, length ?? undefined)) === undefined);
    };
    fc.assert(fc.property(edits, fc.option(fc.nat(original.length), { freq: 2 }), check), {
      seed: 7,
      numRuns,
    });
    expect(outcomes.size, "some inputs are read and some are rejected").toBe(2);
  }

  function inFile(read: (file: string) => unknown) {
    const folder = tempFolder();
    return (bytes: Buffer) => {
      fs.writeFileSync(path.join(folder, "damaged"), bytes);
      return unlessCorrupt(() => read(path.join(folder, "damaged")));
    };
  }

  const everythingOf = (it: ClassFile | undefined) =>
    it && [
      [it.signature, it.annotations, it.innerClasses, it.permittedSubclasses, it.recordComponentNames],
      it.fields.map((field) => [field.signature, field.annotations, field.constantValue]),
      it.methods.map((method) => [method.exceptions, method.parameterNames, method.annotationDefault]),
    ];
  const imageFile = () => path.join(needJdk().home, "lib", "modules");

  test("class files", () => {
    for (const bytes of Object.values(classes()))
      fuzz(bytes, 1500, (each) => everythingOf(readClassFile(each)));
    fuzz(new JdkImage(imageFile()).read("/java.sql/module-info.class")!, 500, readModuleDescriptor);
  });

  test("archives", () => {
    fuzz(
      zip({ "p/a": "aaaa", b: "bbbb" }),
      500,
      inFile((file) => new ZipArchive(file).read("p/a")),
    );
  });

  test("JDK images", () => {
    // One resource, `/modules`, whose content points at its own location.
    const header = new Uint32Array([0xcafedada, 0x10000, 0, 1, 1, 8, 10, 0xffffffff, 0]);
    const rest = Buffer.from("\x18\x01\x28\x00\x38\x04\0\0\0/modules\0\0\0\0\0", "latin1");
    const read = (file: string) => {
      const image = new JdkImage(file);
      return [image.modulesWith("java.lang"), image.moduleNames()][1].at(0);
    };
    fuzz(Buffer.concat([Buffer.from(header.buffer), rest]), 500, inFile(read));
  });
});
