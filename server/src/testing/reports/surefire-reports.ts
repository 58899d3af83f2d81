// The reports that Surefire writes during one run. Those that were there before it are never read.
import fs from "node:fs";
import path from "node:path";
import { readJUnitXml } from "./junit-xml.ts";
import type { ReportedCase } from "./reported-case.ts";
import { readTestNgResults, TESTNG_RESULTS } from "./testng-xml.ts";

interface Report {
  readonly file: string;
  readonly project: string;
  readonly stamp: string;
}

/** Large, or (the last) TestNG's second copy of its results. */
const SKIPPED_FOLDERS = /^(classes|test-classes|generated-.*|node_modules|junitreports)$/;
/** How far below `target` a POM may have moved the reports. */
const DEPTH = 2;

export class SurefireReports {
  /** The new reports that were cut short. */
  readonly unreadable: string[] = [];
  readonly #stamps = new Map<string, string>();
  readonly #given = new Map<string, Set<string>>();

  /** Make it before Maven starts. */
  constructor(
    private readonly modules: readonly string[],
    private readonly usesTestNg: boolean,
  ) {
    for (const { file, stamp } of this.#list()) this.#stamps.set(file, stamp);
  }

  /** The cases that have been written since the last call. Until `isFinal`, a report may be half written. */
  async readNew(isFinal: boolean): Promise<ReportedCase[]> {
    // TestNG's own report says more than Surefire's copy of it, but which is written first varies.
    if (this.usesTestNg && !isFinal) return [];
    const fresh = this.#list().filter(({ file, stamp }) => this.#stamps.get(file) !== stamp);
    const testNg = await this.#readAll(
      fresh.filter(({ file }) => file.endsWith(TESTNG_RESULTS)),
      isFinal,
    );
    const covered = new Set(testNg.map((each) => each.className));
    const others = await this.#readAll(
      fresh.filter(({ file }) => !file.endsWith(TESTNG_RESULTS)),
      isFinal,
    );
    return [...testNg, ...others.filter((each) => !covered.has(each.className))];
  }

  async #readAll(reports: readonly Report[], isFinal: boolean): Promise<ReportedCase[]> {
    const all: ReportedCase[][] = [];
    for (const { file, project, stamp } of reports) {
      const read = file.endsWith(TESTNG_RESULTS) ? readTestNgResults : readJUnitXml;
      const cases = await read(file).catch(() => undefined);
      if (!cases) {
        if (isFinal) this.unreadable.push(file);
        continue;
      }
      // A report is written anew when another class adds to it.
      const keyOf = (each: ReportedCase): string => `${each.className} ${each.name} ${each.status}`;
      const given = this.#given.get(file) ?? new Set();
      all.push(cases.filter((each) => !given.has(keyOf(each))).map((each) => ({ ...each, project })));
      this.#given.set(file, new Set([...given, ...cases.map(keyOf)]));
      this.#stamps.set(file, stamp);
    }
    return all.flat();
  }

  #list(): Report[] {
    return this.modules.flatMap((project) =>
      reportsIn(path.join(project, "target"), DEPTH).flatMap((file) => {
        const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
        return stats ? { file, project, stamp: `${stats.mtimeNs} ${stats.size}` } : [];
      }),
    );
  }
}

function reportsIn(folder: string, depth: number): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory())
      return depth > 0 && !SKIPPED_FOLDERS.test(entry.name) ? reportsIn(file, depth - 1) : [];
    return /^TEST-.*\.xml$/.test(entry.name) || entry.name === TESTNG_RESULTS ? [file] : [];
  });
}
