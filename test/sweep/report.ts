// The sweep's table, diffs and refusals.
import path from "node:path";
import { createPatch, FILE_HEADERS_ONLY } from "diff";
import { writeFile } from "./corpus.ts";
import { positionAt } from "./edits.ts";
import type { Family } from "./families.ts";
import type { Project, Site } from "./project.ts";
import { type Attempt, isServed, type Trial } from "./trial.ts";

export interface ReportOptions {
  /** Receives each faulty edit as a diff. */
  readonly faultsFolder?: string;
  /** Receives every edit as a diff. */
  readonly diffsFolder?: string;
}

const COLUMNS = ["sites", "served", "edits", "withdrawn", "compile", "behaviour", "style", "crash"] as const;
/** A smaller sample says little about the share that is served. */
const LEAST_SITES_FOR_FLOOR = 15;
const EXAMPLES_OF_A_REFUSAL = 3;

type Row = Record<(typeof COLUMNS)[number], number>;

const emptyRow = (): Row => Object.fromEntries(COLUMNS.map((column) => [column, 0])) as Row;

export class Report {
  readonly total = emptyRow();
  /** Each with its action and its site. */
  readonly faults: string[] = [];
  readonly #rows: ReadonlyMap<Family, Row>;
  /** By family and reason. */
  readonly #refusals = new Map<string, string[]>();
  #diffCount = 0;

  constructor(
    readonly project: Project,
    families: readonly Family[],
    readonly options: ReportOptions,
  ) {
    this.#rows = new Map(families.map((family) => [family, emptyRow()]));
  }

  get isAccepted(): boolean {
    return this.faults.length === 0 && this.#underFloor().length === 0 && this.total.edits > 0;
  }

  add(trial: Trial): void {
    const count = (column: keyof Row): void => {
      for (const row of [this.total, this.#rows.get(trial.family)]) if (row) row[column]++;
    };
    count("sites");
    if (isServed(trial)) count("served");
    for (const attempt of trial.attempts) {
      if (attempt.changes) count("edits");
      if (attempt.withdrawal !== undefined) count("withdrawn");
      for (const { kind, what } of attempt.faults) {
        count(kind);
        this.faults.push(`${attempt.title} at ${this.#placeOf(trial.site)}: ${kind}: ${what}`);
      }
      this.#saveDiff(trial, attempt);
    }
  }

  /** Reasons that differ only in code and numbers are one group. */
  addRefusal({ family, site }: Trial, reason: string): void {
    const pattern = reason.replaceAll(/`[^`]*`/g, "`…`").replaceAll(/\d+/g, "N");
    const key = `${family.name}: ${pattern}`;
    const example = this.#placeOf(site, 70) + (pattern === reason ? "" : `\n          ${reason}`);
    this.#refusals.set(key, [...(this.#refusals.get(key) ?? []), example]);
  }

  toString(): string {
    const { served, sites, edits, compile, behaviour, style, crash } = this.total;
    const line = (name: string, cell: (column: keyof Row) => string | number): string =>
      name.padEnd(26) + COLUMNS.map((column) => String(cell(column)).padStart(10)).join("");
    const short = this.#underFloor();
    return [
      ...this.#refusalLines(),
      line("family", (column) => column),
      ...[...this.#rows].map(([{ name }, row]) => line(name, (column) => row[column])),
      line("total", (column) => this.total[column]),
      `${served}/${sites} sites served; of ${edits} edits ${compile} do not compile, ` +
        `${behaviour} change behaviour, ${style} break the style; ${crash} crashes` +
        (short.length > 0 ? `; under floor: ${short.join(" ")}` : ""),
    ].join("\n");
  }

  #refusalLines(): string[] {
    const groups = [...this.#refusals].sort(([, a], [, b]) => b.length - a.length);
    return groups.flatMap(([reason, examples]) => [
      `${String(examples.length).padStart(5)} ${reason}`,
      ...examples.slice(0, EXAMPLES_OF_A_REFUSAL).map((example) => `        ${example}`),
    ]);
  }

  #underFloor(): string[] {
    return [...this.#rows]
      .filter(
        ([{ floor }, { served, sites }]) => sites >= LEAST_SITES_FOR_FLOOR && 100 * served < floor * sites,
      )
      .map(([{ name }]) => name);
  }

  /** With the selection, or the rest of the line for a bare cursor. */
  #placeOf({ file, start, end }: Site, longest: number = Infinity): string {
    const text = this.project.textOf(file);
    const { line, character } = positionAt(text, start);
    const excerpt = end > start ? text.slice(start, end) : `|${text.slice(start).split(/\r?\n/, 1)[0]}`;
    return `${this.project.nameOf(file)}:${line + 1}:${character + 1} ${JSON.stringify(excerpt.slice(0, longest))}`;
  }

  #saveDiff({ family, site }: Trial, { title, changes, faults }: Attempt): void {
    const { faultsFolder, diffsFolder } = this.options;
    const wanted = faults.length > 0 ? [faultsFolder, diffsFolder] : changes ? [diffsFolder] : [];
    const folders = wanted.filter((folder) => folder !== undefined);
    if (folders.length === 0) return;
    const patches = [...(changes ?? [])].map(([file, text]) =>
      createPatch(this.project.nameOf(file), this.project.textOf(file), text, undefined, undefined, {
        headerOptions: FILE_HEADERS_ONLY,
      }),
    );
    const head = [
      `${title} at ${this.#placeOf(site)}`,
      ...faults.map(({ kind, what }) => `${kind}: ${what}`),
    ];
    const name = `${family.name}-${faults[0]?.kind ?? "ok"}-${++this.#diffCount}.diff`;
    for (const folder of folders)
      writeFile(path.join(folder, name), `${head.join("\n")}\n${patches.join("")}`);
  }
}
