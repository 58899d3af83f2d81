// Measures inference on the JDK's sources, rewritten in each house style.
import fs from "node:fs";
import path from "node:path";
import type { StyleOptions } from "@dovetail/shared/style-options";
import { ZipArchive } from "../../server/src/project/libraries/zip.ts";
import { arrangeImports } from "../../server/src/style/import-order.ts";
import { evidenceOf } from "../../server/src/style/infer/file-evidence.ts";
import { inferImportOrder } from "../../server/src/style/infer/imports.ts";
import { dottedName } from "../../server/src/syntax/nodes.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { newestJdk } from "../support/jdk.ts";
import { HOUSE_STYLES, isInJdkStyle } from "./restyle.ts";

export interface Score {
  readonly style: string;
  /** A line for each file with a property that is wrong, or with no indentation found. */
  readonly misses: string[];
  /** The same, asked near a random offset. There the code nearby may rightly differ from the file. */
  readonly missesNear: string[];
}

export interface Accuracy {
  readonly files: number;
  /** Files that are in another style to begin with, or have no indented line. */
  readonly leftOut: number;
  readonly scores: Score[];
  readonly imports: { files: number; reproduced: number };
}

export function jdkSources(): string | undefined {
  const jdk = newestJdk();
  const zip = jdk && path.join(jdk.home, "lib/src.zip");
  return zip && fs.existsSync(zip) ? zip : undefined;
}

export function measureAccuracy(zipPath: string, count: number, seed: number): Accuracy {
  const zip = new ZipArchive(zipPath);
  const random = randomNumbers(seed);
  const names = [...zip.folders()]
    .flatMap((folder) => [...zip.fileNamesIn(folder)].map((name) => `${folder}/${name}`))
    .filter((name) => name.endsWith(".java") && !name.endsWith("-info.java"))
    .sort()
    .map((name) => ({ name, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count);
  const scores: Score[] = Object.keys(HOUSE_STYLES).map((style) => ({ style, misses: [], missesNear: [] }));
  const imports = { files: 0, reproduced: 0 };
  let files = 0;
  for (const { name } of names) {
    const text = zip.read(name)?.toString() ?? "";
    const original = new SourceFile(name, text);
    if (original.unit.imports.length > 1) imports.files++;
    if (original.unit.imports.length > 1 && reproducesImports(original)) imports.reproduced++;
    if (!isInJdkStyle(text)) continue;
    files++;
    const place = random();
    for (const { style, misses, missesNear } of scores) {
      const file = new SourceFile(name, HOUSE_STYLES[style].rewrite(text));
      const expected = HOUSE_STYLES[style].expected(file.text);
      misses.push(...missOf(file, expected));
      missesNear.push(...missOf(file, expected, Math.floor(place * file.text.length)));
    }
  }
  return { files, leftOut: names.length - files, scores, imports };
}

function missOf(file: SourceFile, expected: StyleOptions, near?: number): string[] {
  const { shown } = evidenceOf(file, near);
  const wrong = (Object.keys(expected) as (keyof StyleOptions)[]).filter(
    // A file need not hold every kind of brace, or an `else`.
    (key) => shown[key] !== expected[key] && (shown[key] !== undefined || !/Brace|OnNewLine/.test(key)),
  );
  if (expected.insertSpaces === false && !expected.tabWidth && shown.indentSize !== shown.tabWidth)
    wrong.push("tabWidth");
  const place = near === undefined ? file.uri : `${file.uri}:${file.lineOf(near) + 1}`;
  return wrong.length > 0
    ? [`${place} ${wrong.map((key) => `${key}=${JSON.stringify(shown[key])}`).join(" ")}`]
    : [];
}

/** Whether sorting the imports by the inferred order gives the file's own lines and blank lines. */
function reproducesImports(file: SourceFile): boolean {
  const declarations = file.unit.imports;
  const imports = declarations.map((each) => ({
    name: dottedName(each.name) + (each.onDemand ? ".*" : ""),
    isStatic: each.isStatic,
    text: file.textOf(each),
  }));
  const runs = arrangeImports(inferImportOrder(file).order ?? [], imports.toReversed());
  const written = file.text.slice(declarations[0].start, declarations.at(-1)!.end);
  return (
    runs.map((run) => run.map(({ text }) => text).join("\n")).join("\n\n") ===
    written.replace(/\n{3,}/g, "\n\n")
  );
}

/** Park and Miller's generator: the same seed picks the same files everywhere. */
function randomNumbers(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
