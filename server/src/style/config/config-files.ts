import fs from "node:fs";
import path from "node:path";
import { readTextFile } from "../../project/text-file.ts";

/** Parses a config file. It may throw, or report a fault and go on. */
export type ConfigParser<T> = (text: string, report: (fault: string) => void) => T;

interface Parsed {
  readonly text: string;
  readonly parse: ConfigParser<unknown>;
  readonly value: unknown;
}

/** Reads a file afresh each time, so that a change needs no watcher, but parses it only when it has changed. */
export class ConfigFiles {
  readonly #parsed = new Map<string, Parsed>();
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

/** From the file's own folder up to the root. */
export function* foldersAbove(file: string): Generator<string> {
  for (
    let below = file, folder = path.dirname(file);
    folder !== below;
    below = folder, folder = path.dirname(folder)
  ) {
    yield folder;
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
