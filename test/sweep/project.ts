// A corpus laid out in a scratch folder, and what an edit does to it.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { writeFile } from "./corpus.ts";
import { changedFiles, type Texts } from "./edits.ts";
import type { Family } from "./families.ts";
import { type HouseStyle, reindent, toAllman } from "./house-styles.ts";
import type { Judge, LayoutFault, Place } from "./judge.ts";
import { editOutside, lostComment, newLayoutFault, whitespaceFault } from "./text-faults.ts";

export interface Site extends Place {
  readonly file: string;
  /** Among the places of its file. */
  readonly index: number;
}

export type FaultKind = "compile" | "behaviour" | "style" | "crash";

export interface Fault {
  readonly kind: FaultKind;
  readonly what: string;
}

export class Project {
  readonly root: string;
  readonly texts = new Map<string, string>();
  readonly #classes: string;
  readonly #trial: string;
  readonly #layoutFaults = new Map<string, LayoutFault[]>();
  /** What each runnable program prints. */
  readonly #outputs = new Map<string, string>();

  constructor(
    scratch: string,
    readonly style: HouseStyle,
    readonly judge: Judge,
  ) {
    this.root = path.join(scratch, "project");
    this.#classes = path.join(scratch, "classes");
    this.#trial = path.join(scratch, "trial");
  }

  /** Writes the sources, in the project's style unless `asIs`, compiles them and runs the programs. */
  async layOut(sources: ReadonlyMap<string, string>, asIs: boolean): Promise<void> {
    for (const [name, source] of sources) {
      const file = path.join(this.root, "src", name);
      this.texts.set(file, asIs ? source : await this.#restyle(file, source));
      writeFile(file, this.textOf(file));
      this.#layoutFaults.set(file, await this.judge.layoutFaultsIn(file, this.style));
    }
    const files = [...this.texts.keys()];
    const error = await this.judge.compile(this.#classes, "", files);
    if (error) throw new Error(`The corpus does not compile: ${error}`);
    for (const file of files.filter((each) => this.nameOf(each).startsWith("programs/"))) {
      this.#outputs.set(file, await this.judge.run(this.#mainClassOf(file), this.#classes));
    }
  }

  /** Empty for a file that an edit creates. */
  textOf(file: string): string {
    return this.texts.get(file) ?? "";
  }

  nameOf(file: string): string {
    return path.relative(path.join(this.root, "src"), file).replaceAll(path.sep, "/");
  }

  /** In an order that the seed decides. None is in a member that is off the file's grid already. */
  async shuffledSites(seed: string): Promise<Site[]> {
    const ranked: { rank: string; site: Site }[] = [];
    for (const [file, text] of this.texts) {
      if (/^import (static )?(jdk\.internal|sun)\./m.test(text)) continue;
      for (const [index, place] of (await this.judge.placesIn(file, this.#classes)).entries()) {
        const [start, end] = place.member;
        if (this.#layoutFaults.get(file)?.some(({ at }) => at >= start && at < end)) continue;
        const rank = createHash("md5")
          .update(`${seed} ${this.nameOf(file)} ${index}`)
          .digest("hex");
        ranked.push({ rank, site: { ...place, file, index } });
      }
    }
    return ranked.sort((a, b) => (a.rank < b.rank ? -1 : 1)).map(({ site }) => site);
  }

  /** At most one of each kind. */
  async faultsOf(after: Texts, family: Family, site: Site): Promise<Fault[]> {
    const compile = await this.#compileError(after, family.reach === "project" && site.kind !== "local");
    if (compile) return [{ kind: "compile", what: compile }];
    const behaviour = family.changesBehaviour ? undefined : await this.#changedOutput(after, site.file);
    const style = await this.#styleFault(after, family, site);
    const faults: Fault[] = [];
    if (behaviour) faults.push({ kind: "behaviour", what: behaviour });
    if (style) faults.push({ kind: "style", what: style });
    return faults;
  }

  async #restyle(file: string, source: string): Promise<string> {
    if (!this.style.isAllman) return reindent(source, this.style);
    writeFile(file, source);
    return reindent(toAllman(source, await this.judge.bracesIn(file)), this.style);
  }

  #compileError(after: Texts, compilesAll: boolean): Promise<string | undefined> {
    const files = compilesAll ? [...after.keys()] : changedFiles(this.texts, after);
    fs.rmSync(this.#trial, { recursive: true, force: true });
    for (const file of files) writeFile(this.#trialCopyOf(file), after.get(file) ?? "");
    const copies = files.map((file) => this.#trialCopyOf(file));
    return this.judge.compile(path.join(this.#trial, "classes"), compilesAll ? "" : this.#classes, copies);
  }

  async #changedOutput(after: Texts, file: string): Promise<string | undefined> {
    const expected = this.#outputs.get(file);
    if (expected === undefined || !after.has(file)) return undefined;
    const output = await this.judge.run(
      this.#mainClassOf(file),
      path.join(this.#trial, "classes"),
      this.#classes,
    );
    if (output === expected) return undefined;
    const [lines, expectedLines] = [output.split("\n"), expected.split("\n")];
    const at = lines.findIndex((line, i) => line !== expectedLines[i]);
    return `printed ${JSON.stringify(lines[at])} for ${JSON.stringify(expectedLines[at])}`;
  }

  async #styleFault(after: Texts, family: Family, site: Site): Promise<string | undefined> {
    const changed = changedFiles(this.texts, after);
    for (const file of changed) {
      const origin = this.texts.has(file) ? file : site.file;
      const layout = await this.judge.layoutFaultsIn(this.#trialCopyOf(file), this.style);
      const fault =
        whitespaceFault(this.textOf(origin), after.get(file) ?? "", this.style) ??
        newLayoutFault(this.#layoutFaults.get(origin) ?? [], layout);
      if (fault) return fault;
    }
    // Inlining, renaming and changing a signature may rightly remove or reword a comment.
    if (family.reach === "project" && family.name !== "move") return undefined;
    const joined = (texts: Texts): string => changed.map((file) => texts.get(file) ?? "").join("\n");
    const lost = lostComment(joined(this.texts), joined(after));
    if (lost || family.reach !== "member") return lost;
    return editOutside(this.textOf(site.file), after.get(site.file) ?? "", site.member);
  }

  #trialCopyOf(file: string): string {
    return path.join(this.#trial, "src", this.nameOf(file));
  }

  #mainClassOf(file: string): string {
    return this.nameOf(file)
      .replace(/\.java$/, "")
      .replaceAll("/", ".");
  }
}
