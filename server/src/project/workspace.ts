// The project over time: folders, settings and open buffers in, snapshots out.
import fs from "node:fs";
import path from "node:path";
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import { SourceFile } from "../syntax/source-file.ts";
import type { BuildTool } from "./builds/build.ts";
import { editorConfigOf, parseEditorConfig } from "./editorconfig-file.ts";
import { Layout, type LayoutOptions } from "./layout.ts";
import { ProjectSnapshot } from "./project-snapshot.ts";
import type { Snapshot } from "./snapshot.ts";
import { FileContext } from "./sources/disk-file.ts";
import { Disk } from "./sources/disk.ts";
import { Places } from "./sources/places.ts";
import {
  type Charset,
  charsetNamed,
  type Encoding,
  MAX_TEXT_FILE_BYTES,
  readTextFile,
  tryReadText,
  UTF_8,
} from "./text-file.ts";

export type WorkspaceOptions = Pick<LayoutOptions, "folders"> & Partial<LayoutOptions>;

/** How a file is built. */
export interface BuildInfo {
  readonly tool: BuildTool;
  readonly root: string;
  readonly moduleFolder: string;
  /** The jars and folders of classes that it sees. */
  readonly classpath: readonly string[];
  readonly jdkHome: string | undefined;
}

const PROJECT_SETTINGS = [
  "dovetail.classpath",
  "java.project.sourcePaths",
  "java.project.referencedLibraries",
  "java.configuration.runtimes",
] as const;

/** The disk is looked at again after this long, or after a hundred times what the last look took. */
const MIN_POLL_INTERVAL_MS = 1000;

export class Workspace {
  #options: LayoutOptions;
  #places: Places;
  #disk: Disk;
  #layout: Layout | undefined;
  #snapshot: ProjectSnapshot | undefined;
  #nextPoll = 0;
  /** By file key. */
  readonly #buffers = new Map<string, SourceFile>();

  constructor({ folders, settings = DEFAULT_SETTINGS, log = () => {}, ...rest }: WorkspaceOptions) {
    this.#options = { ...rest, settings, log, folders: folders.map((folder) => path.resolve(folder)) };
    this.#places = new Places(this.#options.folders);
    this.#disk = this.#newDisk();
  }

  get folders(): readonly string[] {
    return this.#options.folders;
  }

  setFolders(folders: readonly string[]): void {
    this.#options = { ...this.#options, folders: folders.map((folder) => path.resolve(folder)) };
    this.#places = new Places(this.#options.folders);
    this.#disk = this.#newDisk();
    this.reload();
  }

  setSettings(settings: Settings): void {
    const before = this.#options.settings;
    this.#options = { ...this.#options, settings };
    if (PROJECT_SETTINGS.some((key) => JSON.stringify(before[key]) !== JSON.stringify(settings[key])))
      this.reload();
  }

  open(uri: string, text: string): void {
    const { key } = this.#places.of(uri);
    const before = this.#buffers.get(key);
    if (before?.uri === uri && before.text === text) return;
    this.#buffers.set(key, new SourceFile(uri, text));
    this.#snapshot = undefined;
  }

  /** With the buffer's whole text. */
  change(uri: string, text: string): void {
    this.open(uri, text);
  }

  close(uri: string): void {
    if (!this.#buffers.delete(this.#places.of(uri).key)) return;
    this.#snapshot = undefined;
    this.#nextPoll = 0;
  }

  isOpen(uri: string): boolean {
    return this.#buffers.has(this.#places.of(uri).key);
  }

  /** For a client that watches files: the next snapshot does not wait for the next poll. */
  fileChanged(_uri: string): void {
    this.#nextPoll = 0;
  }

  /** The same object while nothing has changed. It may lag the disk by a second: see {@link refresh}. */
  snapshot(): Snapshot {
    return this.current();
  }

  /** As {@link snapshot}, with what only `project/` needs. */
  current(): ProjectSnapshot {
    if (performance.now() >= this.#nextPoll) this.refresh();
    if (!this.#snapshot) {
      this.#disk.startSnapshot();
      this.#layout ??= new Layout(this.#options, this.#disk);
      const overlay = new Map<string, SourceFile | undefined>(this.#buffers);
      const oversized = [...this.#buffers].filter(([, { text }]) => text.length > MAX_TEXT_FILE_BYTES);
      for (const [key] of oversized) overlay.set(key, undefined);
      const unread = oversized.map(([, { uri }]) => uri);
      this.#snapshot = new ProjectSnapshot(this.#layout, this.#places, overlay, unread);
    }
    return this.#snapshot;
  }

  /** Brings the next snapshot up to date with the disk. To be called before an edit is computed. */
  refresh(): void {
    const start = performance.now();
    this.#disk.nextEpoch();
    if (this.#layout?.hasChanged()) this.reload();
    if (this.#layout?.recheck() || (this.#snapshot && this.#disk.hasChanged())) this.#snapshot = undefined;
    const end = performance.now();
    this.#nextPoll = end + Math.max(MIN_POLL_INTERVAL_MS, 100 * (end - start));
  }

  /** Has the build files read and the JDK looked for again. */
  reload(): void {
    this.#layout = undefined;
    this.#snapshot = undefined;
  }

  /** How a file is to be written: as it is on disk, or, if it is new or all ASCII, as its project says. */
  encodingOf(uri: string): Encoding {
    const file = this.#places.of(uri).path;
    if (file === undefined) return UTF_8;
    const declared = this.#declaredCharset(file);
    if (!fs.existsSync(file)) {
      return declared ? { charset: declared, hasByteOrderMark: declared === "utf-16be" } : UTF_8;
    }
    const { text, encoding } = readTextFile(file, () => declared);
    const isAscii =
      encoding.charset === "utf-8" && !encoding.hasByteOrderMark && Buffer.byteLength(text) === text.length;
    return isAscii && declared && !declared.startsWith("utf") ? { ...encoding, charset: declared } : encoding;
  }

  buildOf(uri: string): BuildInfo {
    const { build, declared, surroundings } = this.current().sourceSetOf(uri);
    return {
      tool: build?.tool ?? "plain",
      root: build?.root ?? declared.moduleFolder,
      moduleFolder: declared.moduleFolder,
      get classpath() {
        return surroundings.classpathEntries();
      },
      jdkHome: surroundings.jdk?.home,
    };
  }

  dispose(): void {
    this.#buffers.clear();
    this.#disk = this.#newDisk();
    this.reload();
  }

  #newDisk(): Disk {
    return new Disk(new FileContext((file) => this.#declaredCharset(file), this.#options.log));
  }

  #declaredCharset(file: string): Charset | undefined {
    this.#layout ??= new Layout(this.#options, this.#disk);
    const ofBuild = this.#layout.declaredAt(path.dirname(file))?.declared.encoding;
    // Faults in these files are reported where a file's style is read.
    const { pairs } = editorConfigOf(file, (source) =>
      parseEditorConfig(tryReadText(source) ?? "", () => {}),
    );
    return charsetNamed(ofBuild) ?? charsetNamed(pairs.get("charset"));
  }
}
