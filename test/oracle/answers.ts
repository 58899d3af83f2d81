// javac's answers, from Attribute.java. They are kept on disk for as long as the sources stay the same.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Span } from "../../server/src/syntax/tree.ts";
import { javaFilesIn } from "../support/java-sources.ts";
import { CACHE_FOLDER, type Sources } from "./sources.ts";

/** What is asked of a site: the declaration of its last name, its constructor, its label, or its type. */
export type Question = "name" | "call" | "label" | "type";

export interface Site extends Span {
  readonly question: Question;
  /** Empty where javac has none, as for the last name of a static import, which may mean many members. */
  readonly answer: string;
}

export interface CompileError {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export interface Answers {
  readonly errors: readonly CompileError[];
  /** By path. */
  readonly sites: ReadonlyMap<string, readonly Site[]>;
}

const PROGRAM = path.join(import.meta.dirname, "Attribute.java");
// Attribute.java reads the first three; Lombok needs them all.
const INTERNALS = "api code tree comp file main model parser processing util jvm".split(" ");

export function askJavac(sources: Sources, cacheFolder: string = CACHE_FOLDER): Answers {
  const cached = path.join(cacheFolder, `${fingerprintOf(sources)}.tsv`);
  if (!fs.existsSync(cached)) attribute(sources, cached);
  return parseAnswers(fs.readFileSync(cached, "utf8"));
}

function fingerprintOf(sources: Sources): string {
  const hash = createHash("sha256").update(JSON.stringify([sources, javacOptions(sources)]));
  for (const file of [PROGRAM, path.join(sources.jdkHome, "release"), ...sources.files]) {
    hash.update(fs.readFileSync(file));
  }
  const referredTo = sources.roots.flatMap((root) => javaFilesIn(root).map((name) => path.join(root, name)));
  for (const file of [...referredTo, ...sources.classpath]) {
    const { size, mtimeMs } = fs.statSync(file);
    hash.update(`${file} ${size} ${mtimeMs}`);
  }
  return hash.digest("hex").slice(0, 24);
}

function javacOptions({ roots, classpath, module }: Sources): string[] {
  const sourcePath = roots.join(path.delimiter);
  const usesLombok = classpath.some((entry) => path.basename(entry).startsWith("lombok"));
  const lombok = ["-processor", "lombok.launch.AnnotationProcessorHider$AnnotationProcessor"];
  return [
    ...(module ? ["--patch-module", `${module}=${sourcePath}`] : ["-sourcepath", sourcePath]),
    ...(usesLombok ? lombok : ["-proc:none"]),
    "-classpath",
    classpath.join(path.delimiter),
    "-implicit:none",
    "-nowarn",
    "-Xmaxerrs",
    "100000",
    "-XDallowStringFolding=false",
    "-XDshould-stop.ifError=FLOW",
  ];
}

function attribute(sources: Sources, target: string): void {
  const [list, unfinished] = [`${target}.${process.pid}.list`, `${target}.${process.pid}`];
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(list, sources.files.join("\n"));
  const access = INTERNALS.flatMap((name) =>
    ["exports", "opens"].map((how) => `--add-${how}=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`),
  );
  const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss64m", ...access];
  const java = path.join(sources.jdkHome, "bin", "java");
  const run = spawnSync(java, [...flags, PROGRAM, unfinished, list, ...javacOptions(sources)]);
  fs.rmSync(list);
  if (run.status !== 0) throw new Error(`javac failed: ${run.error?.message ?? run.stderr.toString()}`);
  fs.renameSync(unfinished, target);
}

function parseAnswers(text: string): Answers {
  const errors: CompileError[] = [];
  const sites = new Map<string, Site[]>();
  let current: Site[] = [];
  for (const line of text.split("\n")) {
    const [tag, first, second, third] = line.split("\t");
    if (tag === "error") errors.push({ file: first, line: Number(second), message: third });
    else if (tag === "file") sites.set(first, (current = []));
    else if (tag) current.push({ question: tag as Question, start: +first, end: +second, answer: third });
  }
  return { errors, sites };
}
