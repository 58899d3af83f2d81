// npm run style-accuracy -- [--files N] [--seed N] [--zip PATH] [--misses]
import { parseArgs } from "node:util";
import { jdkSources, measureAccuracy } from "./accuracy.ts";

const { values } = parseArgs({
  options: {
    files: { type: "string", default: "1000" },
    seed: { type: "string", default: "1" },
    zip: { type: "string" },
    misses: { type: "boolean" },
  },
});

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

function positive(name: "files" | "seed"): number {
  return /^[1-9]\d{0,8}$/.test(values[name])
    ? Number(values[name])
    : fail(`--${name} takes a positive number.`);
}

const zip =
  values.zip ?? jdkSources() ?? fail("Found no JDK with lib/src.zip. Install its sources, or pass --zip.");
const { files, leftOut, scores, imports } = measureAccuracy(zip, positive("files"), positive("seed"));
const share = (misses: readonly string[]): string =>
  `${((100 * (files - misses.length)) / files).toFixed(2)}% (${misses.length} missed)`;

for (const { style, misses, missesNear } of values.misses ? scores : []) {
  for (const miss of [...misses, ...missesNear]) console.log(`${style}: ${miss}`);
}
console.log(`${zip}: ${files} files, and ${leftOut} left out`);
for (const { style, misses, missesNear } of scores) {
  console.log(
    `${style.padEnd(22)} whole file ${share(misses).padEnd(22)} near an offset ${share(missesNear)}`,
  );
}
console.log(`import order reproduces ${imports.reproduced} of ${imports.files} files, tidy or not`);
