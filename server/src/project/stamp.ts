// Telling whether a file or folder has changed without reading it.
import fs from "node:fs";
import { memoized } from "../syntax/memo.ts";
import { isInside } from "./uri.ts";

export interface Stamp {
  /** Empty for a path that does not exist. */
  readonly id: string;
  readonly isFile: boolean;
  /** Whether it was written so lately that another write could leave the same stamp. */
  readonly isRecent: boolean;
}

const MISSING: Stamp = { id: "", isFile: false, isRecent: false };

export function stampOf(file: string): Stamp {
  const stats = statOf(file);
  if (!stats) return MISSING;
  const { mtimeMs, ctimeMs, size, ino } = stats;
  const clockStep = mtimeMs % 1000 === 0 ? 2000 : 20;
  return {
    id: `${mtimeMs} ${ctimeMs} ${size} ${ino}`,
    isFile: stats.isFile(),
    isRecent: Math.abs(Date.now() - mtimeMs) < clockStep,
  };
}

export function isFolder(file: string): boolean {
  return statOf(file)?.isDirectory() ?? false;
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false;
}

export function isLink(file: string): boolean {
  return statOf(file, fs.lstatSync)?.isSymbolicLink() ?? false;
}

/** Sorted; empty for a folder that is missing or cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
  } catch {
    return [];
  }
}

function statOf(file: string, stat: fs.StatSyncFn = fs.statSync): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The files and folders that something was computed from, those that were missing among them. */
export class Inputs {
  readonly #stamps = new Map<string, string>();

  /** Returns the path. */
  watch(file: string): string {
    memoized(this.#stamps, file, () => stampOf(file).id);
    return file;
  }

  exists(file: string): boolean {
    return this.#stamps.get(this.watch(file)) !== "";
  }

  has(file: string): boolean {
    return this.#stamps.has(file);
  }

  hasAnyIn(folder: string): boolean {
    return [...this.#stamps.keys()].some((file) => isInside(file, folder));
  }

  haveChanged(): boolean {
    for (const [file, id] of this.#stamps) if (stampOf(file).id !== id) return true;
    return false;
  }
}
