// The disk as last seen. What is cached here is checked again, once an epoch, when it is next asked for.
import fs from "node:fs";
import path from "node:path";
import { attached, memoized } from "../../syntax/memo.ts";
import { isFolder, type Stamp, stampOf } from "../stamp.ts";
import { foldCase, isInside, pathKey } from "../uri.ts";
import { DiskFile, type FileContext } from "./disk-file.ts";

export interface Listing {
  readonly folder: string;
  /** The same for every path that leads to this folder. */
  readonly key: string;
  readonly folders: ReadonlySet<string>;
  readonly files: ReadonlySet<string>;
  readonly links: ReadonlySet<string>;
}

interface Entry<T = unknown> {
  readonly path: string;
  /** Returns the value before if nothing differs. */
  read(before: T | undefined, stamp: Stamp): T | undefined;
  stamp: Stamp | undefined;
  value: T | undefined;
  checkedIn: number;
}

export class Disk {
  readonly #listings = new Map<string, Entry<Listing>>();
  readonly #files = new Map<string, Entry<DiskFile>>();
  readonly #filesOfListing = new WeakMap<Listing, Map<string, Entry<DiskFile>>>();
  /** What the current snapshot has looked at. */
  #inUse = new Set<Entry>();
  #epoch = 0;
  #hasChanged = false;

  constructor(private readonly context: FileContext) {}

  list(folder: string): Listing | undefined {
    return this.#use(
      memoized(this.#listings, folder, () =>
        newEntry<Listing>(folder, (before) => readListing(folder, before)),
      ),
    );
  }

  /** Undefined, without a system call, for a folder that the listing lacks. */
  listIn({ folder, folders }: Listing, name: string): Listing | undefined {
    return folders.has(name)
      ? this.list(folder.endsWith(path.sep) ? folder + name : folder + path.sep + name)
      : undefined;
  }

  /** The same object while the file is unchanged. */
  file(file: string, key: string): DiskFile | undefined {
    return this.#use(this.#fileEntry(file, key));
  }

  fileIn(listing: Listing, name: string): DiskFile | undefined {
    const known = this.#filesOfListing.get(listing)?.get(name);
    return this.#use(known ?? this.#addFileIn(listing, name));
  }

  #addFileIn(listing: Listing, name: string): Entry<DiskFile> {
    const file = path.join(listing.folder, name);
    const key = listing.links.has(name) ? pathKey(file) : path.join(listing.key, foldCase(name));
    const entry = this.#fileEntry(file, key);
    memoized(this.#filesOfListing, listing, () => new Map<string, Entry<DiskFile>>()).set(name, entry);
    return entry;
  }

  /** The folders that were asked for and are there, but could not be listed. */
  unreadableFolders(): string[] {
    return [...this.#listings.values()]
      .filter((entry) => entry.stamp?.id && !entry.value && isFolder(entry.path))
      .map((entry) => entry.path)
      .filter((folder) => !this.list(folder));
  }

  /** Nothing that is cached is trusted any longer. */
  nextEpoch(): void {
    this.#epoch++;
  }

  /** Whether anything differs that was looked at since {@link startSnapshot}. */
  hasChanged(): boolean {
    for (const entry of this.#inUse) this.#check(entry);
    return this.#hasChanged;
  }

  startSnapshot(): void {
    this.#inUse = new Set();
    this.#hasChanged = false;
  }

  #fileEntry(file: string, key: string): Entry<DiskFile> {
    const read = (before: DiskFile | undefined, stamp: Stamp): DiskFile | undefined => {
      if (!stamp.isFile) return undefined;
      return before?.isAsOnDisk() ? before : new DiskFile(file, key, this.context);
    };
    return memoized(this.#files, key, () => newEntry(file, read));
  }

  #use<T>(entry: Entry<T>): T | undefined {
    this.#check(entry);
    this.#inUse.add(entry);
    return entry.value;
  }

  #check(entry: Entry): void {
    if (entry.checkedIn === this.#epoch) return;
    entry.checkedIn = this.#epoch;
    const stamp = stampOf(entry.path);
    if (stamp.id === entry.stamp?.id && !entry.stamp.isRecent) return;
    const value = stamp.id ? entry.read(entry.value, stamp) : undefined;
    if (value !== entry.value && this.#inUse.has(entry)) this.#hasChanged = true;
    entry.stamp = stamp;
    entry.value = value;
  }
}

function newEntry<T>(file: string, read: Entry<T>["read"]): Entry<T> {
  return { path: file, read, stamp: undefined, value: undefined, checkedIn: -1 };
}

/** Editors' swap and backup files are left out, so that they do not count as a change. */
function readListing(folder: string, before: Listing | undefined): Listing | undefined {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
    // A folder may give its names and still bar the way to its files, which would then seem to be gone.
    fs.accessSync(folder, fs.constants.X_OK);
  } catch {
    return undefined;
  }
  const [folders, files, links] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name } = entry;
    if ((name.startsWith(".") && name !== ".classpath") || /[~#]$/.test(name)) continue;
    if (entry.isSymbolicLink()) links.add(name);
    const holdsFiles = entry.isSymbolicLink() ? isFolder(path.join(folder, name)) : entry.isDirectory();
    (holdsFiles ? folders : files).add(name);
  }
  if (before && isSame(before.folders, folders) && isSame(before.files, files)) return before;
  return { folder, key: pathKey(folder), folders, files, links };
}

function isSame(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return a.size === b.size && [...a].every((name) => b.has(name));
}

const javaNames = attached<Listing, readonly string[]>();

export function javaFileNames(listing: Listing): readonly string[] {
  return memoized(javaNames, listing, ({ files }) => [...files].filter((name) => name.endsWith(".java")));
}

/** Visits folders, nearest first and each once, whatever links lead to it. `visit` says whether to go below. */
export function walkFolders(
  disk: Disk,
  start: string,
  visit: (listing: Listing) => boolean,
  isWanted: (folder: string) => boolean = () => true,
): void {
  const seen = new Set<string>();
  const direct = [start];
  // Links come last, so that a folder is known by its own name if it has one here.
  const linked: string[] = [];
  for (let next = 0; next < direct.length || linked.length > 0;) {
    const folder = next < direct.length ? direct[next++] : linked.shift()!;
    const listing = isWanted(folder) ? disk.list(folder) : undefined;
    if (!listing || seen.has(listing.key)) continue;
    seen.add(listing.key);
    if (!visit(listing)) continue;
    for (const name of listing.folders) {
      const child = path.join(listing.folder, name);
      if (name === "node_modules") continue;
      if (!listing.links.has(name)) direct.push(child);
      else if (!isInside(listing.key, pathKey(child))) linked.push(child);
    }
  }
}
