// Times our parser and tree-sitter on the same 500 files of the JDK: `npx tsx test/bench/parsers.ts`.
// Each runs from a bundle, in a process of its own, so that loading and peak memory are its alone.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { javaFilesIn, unpackJdkSources } from "../support/java-sources.ts";
import { newestJdk } from "../support/jdk.ts";

const FILE_COUNT = 500;
const ROUNDS = 5;

type Parse = (text: string) => unknown;
type Figures = Record<string, number>;

const CONTENDERS: Readonly<Record<string, () => Promise<Parse>>> = {
  "ours, outline": async () => {
    const { SourceFile } = await import("../../server/src/syntax/source-file.ts");
    return (text) => new SourceFile("", text).unit;
  },
  "ours, in full": async () => {
    const { SourceFile } = await import("../../server/src/syntax/source-file.ts");
    return (text) => new SourceFile("", text).problemsIn();
  },
  // The tree stays in WebAssembly memory: reading it from JavaScript would cost more.
  "tree-sitter": async () => {
    const { Language, Parser } = await import("web-tree-sitter");
    await Parser.init();
    const grammar = new URL("tree-sitter-java_orchard.wasm", import.meta.resolve("prettier-plugin-java"));
    const parser = new Parser().setLanguage(await Language.load(fs.readFileSync(grammar)));
    return (text) => parser.parse(text)?.delete();
  },
};

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function time(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

async function measure(contender: string, root: string): Promise<Figures> {
  const read = (name: string): string => fs.readFileSync(path.join(root, name), "utf8");
  const hashMap = read("util/HashMap.java");
  const start = performance.now();
  const parse = await CONTENDERS[contender]();
  parse(hashMap);
  const first = performance.now() - start;
  const all = javaFilesIn(root);
  let [characters, elapsed] = [0, 0];
  for (let i = 0; i < FILE_COUNT; i++) {
    const text = read(all[Math.floor((i * all.length) / FILE_COUNT)]);
    characters += text.length;
    elapsed += time(() => parse(text));
  }
  return {
    "load and first parse, ms": first,
    "HashMap.java warm, ms": median(Array.from({ length: 31 }, () => time(() => parse(hashMap)))),
    "MB/s": characters / elapsed / 1000,
    "peak memory, MB": process.resourceUsage().maxRSS / 1024,
  };
}

async function compare(jdkHome: string, scratch: string): Promise<void> {
  const root = unpackJdkSources(jdkHome, "java.base/java", scratch);
  const outfile = path.join(import.meta.dirname, "../../.cache/parsers.mjs");
  const { build } = await import("esbuild");
  await build({
    entryPoints: [import.meta.filename],
    outfile,
    bundle: true,
    format: "esm",
    packages: "external",
    platform: "node",
  });
  const run = (contender: string): Figures =>
    JSON.parse(execFileSync(process.execPath, [outfile, contender, root], { encoding: "utf8" })) as Figures;
  const table: Record<string, Figures> = {};
  for (const contender of Object.keys(CONTENDERS)) {
    const rounds = Array.from({ length: ROUNDS }, () => run(contender));
    const middle = (figure: string): number =>
      Number(median(rounds.map((round) => round[figure])).toFixed(1));
    table[contender] = Object.fromEntries(Object.keys(rounds[0]).map((figure) => [figure, middle(figure)]));
  }
  console.table(table);
}

const [contender, root] = process.argv.slice(2);
if (contender) {
  console.log(JSON.stringify(await measure(contender, root)));
} else {
  const jdk = newestJdk();
  if (!jdk) throw new Error("No JDK was found: set JAVA_HOME");
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-parsers-"));
  await compare(jdk.home, scratch).finally(() => fs.rmSync(scratch, { recursive: true }));
}
