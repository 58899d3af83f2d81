import fs from "node:fs";
import path from "node:path";
import { isLink, type Stamp, stampOf } from "../../project/stamp.ts";
import { readTextFile } from "../../project/text-file.ts";
import { ancestorsOf } from "../../project/uri.ts";
import { memoized } from "../../syntax/memo.ts";

/** Parses a config file. It may throw, or report a fault and go on. */
export type ConfigParser<T> = (text: string, report: (fault: string) => void) => T;

interface Parsed {
  readonly text: string;
  readonly parse: ConfigParser<unknown>;
  readonly value: unknown;
}

/** A dozen names are tried in every folder for every edit. The answers hold until the folder changes. */
export class ConfigFolder {
  readonly #entries = new Map<string, string | undefined>();

  constructor(
    readonly path: string,
    readonly stamp: Stamp,
  ) {}

  /** The path of the entry, if there is one. A link counts, since its target may come at any time. */
  find(name: string): string | undefined {
    return memoized(this.#entries, name, () => {
      const entry = path.join(this.path, name);
      return fs.existsSync(entry) || isLink(entry) ? entry : undefined;
    });
  }
}

/** Reads a file afresh each time, so that a change needs no watcher, but parses it only when it has changed. */
export class ConfigFiles {
  readonly #parsed = new Map<string, Parsed>();
  readonly #folders = new Map<string, ConfigFolder>();
  readonly #warned = new Set<string>();
  readonly #warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** Undefined for a file that is missing, and, with a warning, for one that cannot be used. */
  read<T>(file: string, parse: ConfigParser<T>): T | undefined {
    const text = this.#textOf(file);
    if (text === undefined) return undefined;
    const known = this.#parsed.get(file);
    if (known?.text === text && known.parse === parse) return known.value as T | undefined;
    let value: T | undefined;
    try {
      value = parse(text, (fault) => this.warn(`${file}: ${fault}`));
    } catch (error) {
      this.warn(`Cannot read ${file}: ${(error as Error).message.split("\n", 1)[0]}`);
    }
    this.#parsed.set(file, { text, parse, value });
    return value;
  }

  /** From the file's own folder up to the root. */
  foldersAbove(file: string): ConfigFolder[] {
    return ancestorsOf(path.dirname(file)).map((folder) => {
      const stamp = stampOf(folder);
      const known = this.#folders.get(folder);
      if (known?.stamp.id === stamp.id && !known.stamp.isRecent) return known;
      const fresh = new ConfigFolder(folder, stamp);
      this.#folders.set(folder, fresh);
      return fresh;
    });
  }

  warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.#warn(message);
  }

  #textOf(file: string): string | undefined {
    try {
      return fs.existsSync(file) ? readTextFile(file).text : undefined;
    } catch (error) {
      this.warn((error as Error).message);
      return undefined;
    }
  }
}

export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

export function numberIn(value: string | undefined): number | undefined {
  return value !== undefined && /^\d+$/.test(value) ? Number(value) : undefined;
}

/** What a word means, whatever its letter case. */
export function meaningOf<T>(word: string | undefined, meanings: Readonly<Record<string, T>>): T | undefined {
  const key = word?.toLowerCase();
  return key !== undefined && Object.hasOwn(meanings, key) ? meanings[key] : undefined;
}

export function flagIn(value: string | undefined): boolean | undefined {
  return meaningOf(value, { true: true, false: false });
}
