import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../support/temp.ts";
import { needJdk } from "../support/tools.ts";
import { PROGRAMS } from "../sweep/corpus.ts";
import { askJavac, type Site } from "./answers.ts";
import { compareWithModel } from "./oracle.ts";
import { listUnknown, listWrong, meetsTargets } from "./report.ts";
import { findSources } from "./sources.ts";

test("the model agrees with javac on every name, call and expression of the sweep's programs", () => {
  const sources = findSources({ jdkHome: needJdk().home, root: PROGRAMS });
  const answers = askJavac(sources);
  const comparison = compareWithModel(sources, answers, sources.files);
  expect(answers.errors).toEqual([]);
  expect([...listWrong(comparison, 20), ...listUnknown(comparison, 20)]).toEqual([]);
  expect(comparison.declarations.agreeing).toBeGreaterThan(1900);
  expect(comparison.types.agreeing).toBeGreaterThan(2400);
  expect(meetsTargets(comparison)).toBe(true);
});

test("the model agrees with javac in the corners of scoping and inference", () => {
  const sources = findSources({ jdkHome: needJdk(21).home, root: path.join(import.meta.dirname, "corners") });
  const answers = askJavac(sources);
  const comparison = compareWithModel(sources, answers, sources.files);
  expect(answers.errors).toEqual([]);
  expect([...listWrong(comparison, 20), ...listUnknown(comparison, 20)]).toEqual([]);
  expect(comparison.types.agreeing).toBeGreaterThan(400);
});

test("another answer, and a site for which we have no node, both count as wrong", () => {
  const root = tempFolder({ "A.java": "class A { long a = 1; }" });
  const sources = findSources({ jdkHome: needJdk().home, root });
  const sites: Site[] = [
    { question: "type", start: 19, end: 20, answer: "long" },
    { question: "name", start: 0, end: 5, answer: "A" },
  ];
  const answers = { errors: [], sites: new Map([[sources.files[0], sites]]) };
  const comparison = compareWithModel(sources, answers, sources.files);
  expect(comparison.types.wrong.map(({ ours }) => ours)).toEqual(["int"]);
  expect(comparison.declarations.wrong.map(({ ours }) => ours)).toEqual(["no node in our tree"]);
  expect(listWrong(comparison, 20).join("\n")).toContain("A.java:1:20 type `1`\n  javac: long\n  ours:  int");
  expect(meetsTargets(comparison)).toBe(false);
});

test("javac is asked again when a source changes", () => {
  const [root, cache] = [tempFolder({ "A.java": "class A { Object a = 1; }" }), tempFolder()];
  const ask = () => {
    const { sites } = askJavac(findSources({ jdkHome: needJdk().home, root }), cache);
    return [...sites.values()].flat().map(({ answer }) => answer);
  };
  expect(ask()).toEqual(["java.lang.Object", "int"]);
  fs.writeFileSync(path.join(root, "A.java"), "class A { Object a = a; }");
  expect(ask()).toEqual(["java.lang.Object", "A.a", "java.lang.Object"]);
  expect(ask()).toHaveLength(3);
  expect(fs.readdirSync(cache)).toHaveLength(2);
});
