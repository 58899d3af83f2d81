// The projects that are timed, each laid out on disk with one file to work in.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { unpackJdkSources } from "../support/java-sources.ts";
import type { Jdk } from "../support/jdk.ts";
import { readCorpus, writeFile } from "../sweep/corpus.ts";
import { Judge, type Place } from "../sweep/judge.ts";

export interface Project {
  readonly root: string;
  readonly file: string;
  readonly text: string;
  readonly expressions: readonly Place[];
  readonly methods: readonly Place[];
}

const SITES = 30;

const lineCount = (text: string): number => text.split("\n").length;

/** `shift` is how much further on than in another copy of the file its code stands, to get the same sites. */
async function projectAt(jdk: Jdk, root: string, file: string, shift: number = 0): Promise<Project> {
  const judge = new Judge(jdk);
  const places = await judge.placesIn(file).finally(() => judge.stop());
  const rank = ({ start, end }: Place): string =>
    createHash("md5")
      .update(`${start - shift} ${end - shift}`)
      .digest("hex");
  const sample = (kinds: string[], count: number): Place[] =>
    places
      .filter(({ kind }) => kinds.includes(kind))
      .sort((a, b) => rank(a).localeCompare(rank(b)))
      .slice(0, count);
  const text = fs.readFileSync(file, "utf8");
  return {
    root,
    file,
    text,
    expressions: sample(["expression"], SITES),
    methods: sample(["method", "static-method"], Math.ceil(SITES / 4)),
  };
}

/** A corpus of the sweep, worked on in the file nearest to 1,500 lines. */
export function corpusProject(name: string, jdk: Jdk, scratch: string): Promise<Project> {
  const root = path.join(scratch, name);
  const sources = [...readCorpus(name, jdk, scratch)];
  for (const [file, text] of sources) writeFile(path.join(root, "src", file), text);
  const distance = (text: string): number => Math.abs(lineCount(text) - 1500);
  const [[file]] = sources.sort(([, a], [, b]) => distance(a) - distance(b));
  return projectAt(jdk, root, path.join(root, "src", file));
}

/** All of src.zip as one workspace, worked on at the same places as jline. */
export function wholeJdkProject(jline: Project, jdk: Jdk, scratch: string): Promise<Project> {
  const root = unpackJdkSources(jdk.home, "", path.join(scratch, "jdk"));
  const inJline = path.relative(path.join(jline.root, "src/sample/jline"), jline.file);
  const file = path.join(root, "jdk.internal.le/jdk/internal/org/jline", inJline);
  // The copy differs in its package and imports alone.
  return projectAt(jdk, root, file, fs.readFileSync(file, "utf8").length - jline.text.length);
}

export interface Size {
  /** Methods in the file that is worked in. */
  readonly methods: number;
  /** Other files, each of which calls the first. */
  readonly files: number;
  readonly jars: number;
}

export function generatedProject(
  { methods, files, jars }: Size,
  jdk: Jdk,
  scratch: string,
): Promise<Project> {
  const root = path.join(scratch, `generated-${methods}-${files}-${jars}`);
  const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
  const method = (n: number): string =>
    `    public int total${n}(List<String> names) {\n        int sum = names.size() * ${n};\n` +
    "        for (String name : names) {\n            sum += name.trim().length();\n        }\n        return sum;\n    }\n";
  const file = path.join(root, "src/shop/Totals.java");
  writeFile(
    file,
    `package shop;\n\nimport java.util.*;\n\npublic class Totals {\n${range(methods).map(method).join("\n")}}\n`,
  );
  for (const n of range(files)) {
    const body = `    int run(shop.Totals totals) {\n        return totals.total${n % methods}(null);\n    }\n`;
    writeFile(
      path.join(root, `src/user${n % 20}/User${n}.java`),
      `package user${n % 20};\n\nclass User${n} {\n${body}}\n`,
    );
  }
  fs.mkdirSync(path.join(root, "lib"));
  for (const n of range(jars))
    fs.copyFileSync(path.join(jdk.home, "lib/jrt-fs.jar"), path.join(root, `lib/library${n}.jar`));
  return projectAt(jdk, root, file);
}
