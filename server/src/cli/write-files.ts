// `--write`: all files or none.
import fs from "node:fs";
import path from "node:path";
import { Refusal, refuse } from "../edit/refusal.ts";
import { foldCase, isInside } from "../project/uri.ts";
import type { FileChange, FileState } from "./file-changes.ts";
import { foldersUpFrom } from "./project.ts";

/**
 * New contents are first written beside their files, where a full disk or a missing permission shows. Only then
 * do they take the files' places, by renames that are undone if one fails.
 */
export function writeFiles(changes: readonly FileChange[]): void {
  const transaction = new Transaction();
  try {
    const steps = changes.map((change) => transaction.prepare(change));
    changes.forEach(checkUnchanged);
    steps.forEach((step) => step());
  } catch (error) {
    transaction.rollBack();
    const cause = error instanceof Refusal ? error.message : `Cannot write: ${(error as Error).message}.`;
    refuse(`${cause} No file was changed.`);
  }
  transaction.discardOriginals();
  for (const { before, after } of changes)
    if (before && after && before.path !== after.path) removeEmptyFolders(before.path);
}

/** Those that a moved file leaves behind. */
function removeEmptyFolders(file: string): void {
  try {
    for (const folder of foldersUpFrom(path.dirname(file))) fs.rmdirSync(folder);
  } catch {
    // The first that holds something stays, with those round it.
  }
}

function checkUnchanged({ before, after }: FileChange): void {
  if (before && !(fs.existsSync(before.path) && fs.readFileSync(before.path).equals(before.bytes))) {
    refuse(`${before.path} has changed since it was read.`);
  }
  const takesNewPath = after && (!before || foldCase(before.path) !== foldCase(after.path));
  if (takesNewPath && isTaken(after.path)) refuse(`${after.path} exists already.`);
}

/** Unlike `existsSync`, true of a broken link. */
function isTaken(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

class Transaction {
  readonly #undo: (() => void)[] = [];
  readonly #originals: string[] = [];
  #count = 0;

  /** Returns the step that makes the change. */
  prepare({ before, after }: FileChange): () => void {
    if (before) fs.accessSync(before.path, fs.constants.W_OK);
    // An edit goes through a symbolic link, and leaves the link.
    const isInPlace = before !== undefined && before.path === after?.path;
    const source = before && (isInPlace ? fs.realpathSync(before.path) : before.path);
    const target = isInPlace ? source : after?.path;
    const staged = after && target && this.#stage({ path: target, bytes: after.bytes }, source);
    return () => {
      if (source) {
        const original = this.#nameBeside(source);
        this.#move(source, original);
        this.#originals.push(original);
      }
      if (staged) this.#move(staged, target);
    };
  }

  rollBack(): void {
    for (const undo of this.#undo.toReversed()) {
      try {
        undo();
      } catch (error) {
        refuse(`Writing failed, and so did putting the files back: ${(error as Error).message}.`);
      }
    }
  }

  discardOriginals(): void {
    for (const original of this.#originals) fs.rmSync(original, { force: true });
  }

  #stage({ path: file, bytes }: FileState, model: string | undefined): string {
    this.#makeFolder(path.dirname(file));
    const staged = this.#nameBeside(file);
    this.#undo.push(() => fs.rmSync(staged, { force: true }));
    fs.writeFileSync(staged, bytes, { flag: "wx" });
    if (model) {
      const { mode, uid, gid } = fs.statSync(model);
      // Only root can give a file away, and only root would otherwise take it from its owner.
      if (process.getuid?.() === 0) fs.chownSync(staged, uid, gid);
      fs.chmodSync(staged, mode);
    }
    return staged;
  }

  #makeFolder(folder: string): void {
    const outermost = fs.mkdirSync(folder, { recursive: true });
    if (outermost === undefined) return;
    const made = foldersUpFrom(folder).filter((each) => isInside(each, outermost));
    this.#undo.push(() => made.forEach((each) => fs.rmdirSync(each)));
  }

  #move(from: string, to: string): void {
    if (isTaken(to)) refuse(`${to} exists already.`);
    fs.renameSync(from, to);
    this.#undo.push(() => fs.renameSync(to, from));
  }

  #nameBeside(file: string): string {
    return path.join(path.dirname(file), `.${path.basename(file)}.dovetail-${process.pid}-${this.#count++}`);
  }
}
