// `npm run bench`: Dovetail beside jdt.ls, and beside itself on bigger projects. Linux only.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { newestJdk, type Jdk } from "../support/jdk.ts";
import { dovetail, peer } from "../sweep/servers.ts";
import { type Figure, FIGURES, measure, memoryOver, type Samples } from "./measure.ts";
import { corpusProject, generatedProject, type Project, wholeJdkProject } from "./projects.ts";

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The medians over the sites that both runs served, and the second over the first. */
function printComparison(title: string, names: [string, string], first: Samples, second: Samples): void {
  const row = (label: string, cells: string[]): void =>
    console.log(label.padEnd(40) + cells.map((cell) => cell.padStart(11)).join(""));
  row(`\n${title}`, [...names, "ratio", "sites"]);
  for (const [figure, label] of Object.entries(FIGURES) as [Figure, string][]) {
    const both = first[figure].flatMap((sample, site) => (sample && second[figure][site] ? [site] : []));
    const [a, b] = [first, second].map((samples) => median(both.map((site) => samples[figure][site]!)));
    row(
      label,
      both.length > 0
        ? [a.toFixed(1), b.toFixed(1), `${(b / a).toFixed(1)}x`, String(both.length)]
        : ["-", "-", "-", "0"],
    );
  }
}

class Bench {
  constructor(
    readonly jdk: Jdk,
    readonly scratch: string,
  ) {}

  #run(project: Project, isPeer: boolean = false): Parameters<typeof measure>[0] {
    const scratch = fs.mkdtempSync(path.join(this.scratch, "run-"));
    return { server: isPeer ? peer(this.jdk, scratch) : dovetail(), jdk: this.jdk, project, scratch };
  }

  async peer(): Promise<void> {
    for (const corpus of ["jline", "javac"]) {
      const project = await corpusProject(corpus, this.jdk, this.scratch);
      printComparison(
        corpus,
        ["Dovetail", "jdt.ls"],
        await measure(this.#run(project)),
        await measure(this.#run(project, true)),
      );
    }
  }

  async scale(): Promise<void> {
    const { jdk, scratch } = this;
    const jline = await corpusProject("jline", jdk, scratch);
    const whole = await wholeJdkProject(jline, jdk, scratch);
    printComparison(
      "all of src.zip",
      ["jline", "src.zip"],
      await measure(this.#run(jline)),
      await measure(this.#run(whole)),
    );
    const size = { methods: 200, files: 200, jars: 20 };
    const base = await measure(this.#run(await generatedProject(size, jdk, scratch)));
    for (const key of ["methods", "files", "jars"] as const) {
      const bigger = await generatedProject({ ...size, [key]: size[key] * 10 }, jdk, scratch);
      printComparison(
        `ten times the ${key}`,
        [String(size[key]), String(size[key] * 10)],
        base,
        await measure(this.#run(bigger)),
      );
    }
  }

  async memory(): Promise<void> {
    const peaks = await memoryOver(this.#run(await corpusProject("jline", this.jdk, this.scratch)), 10_000);
    console.log(
      `\npeak memory after each 2,000 keystrokes and extracts, MB: ${peaks.map((peak) => peak.toFixed(0)).join(", ")}`,
    );
  }
}

const PARTS = ["peer", "scale", "memory"] as const;
const asked = process.argv.slice(2);
const jdk = newestJdk();
if (asked.some((part) => !PARTS.some((known) => known === part))) {
  console.error(`Usage: npm run bench -- [${PARTS.join("] [")}]`);
  process.exitCode = 2;
} else if (!jdk) {
  console.error("No JDK was found: set JAVA_HOME to one that has lib/src.zip");
  process.exitCode = 2;
} else {
  const bench = new Bench(jdk, fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-bench-")));
  try {
    for (const part of PARTS.filter((each) => asked.length === 0 || asked.includes(each)))
      await bench[part]();
  } finally {
    fs.rmSync(bench.scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
