import { SourceFile } from "../../syntax/source-file.ts";
import { type Charset, readTextFile, TextFileError } from "../text-file.ts";
import { pathToUri } from "../uri.ts";
import { declaredPackage, mayMention, mentions, possibleClassNames, wordSignature } from "./outline.ts";

const REMEMBERED_WORDS = 16;

/** Keeps the latest values in memory, up to a total size. */
class Keeper<K, V> {
  readonly #kept = new Map<K, { value: V; size: number }>();
  #size = 0;

  constructor(private readonly capacity: number) {}

  get(key: K): V | undefined {
    return this.#kept.get(key)?.value;
  }

  hasRoomFor(size: number): boolean {
    return this.#size + size <= this.capacity;
  }

  keep(key: K, value: V, size: number): void {
    this.drop(key);
    this.#kept.set(key, { value, size });
    this.#size += size;
    for (const oldest of this.#kept.keys()) {
      if (this.#size <= this.capacity || oldest === key) break;
      this.drop(oldest);
    }
  }

  drop(key: K): void {
    this.#size -= this.#kept.get(key)?.size ?? 0;
    this.#kept.delete(key);
  }
}

/** What the files of one workspace share. Sizes are in characters of source. */
export class FileContext {
  readonly texts = new Keeper<DiskFile, string>(8_000_000);
  readonly trees = new Keeper<DiskFile, SourceFile>(4_000_000);

  constructor(
    readonly charsetOf: (file: string) => Charset | undefined,
    readonly log: (message: string) => void,
  ) {}
}

/** One version of a Java file on disk. Small facts about it are kept; its text and tree only for a while. */
export class DiskFile {
  readonly uri: string;
  /** Why it cannot be read, once that has been tried. */
  problem: string | undefined;
  #source: WeakRef<SourceFile> | undefined;
  #packageName: string | undefined;
  #classNames: readonly string[] | undefined;
  #signature: Uint8Array | undefined;
  #mentions: Map<string, boolean> | undefined;
  #wasRead = false;

  constructor(
    readonly path: string,
    readonly key: string,
    private readonly context: FileContext,
  ) {
    this.uri = pathToUri(path);
  }

  /** The same object for as long as anything refers to it. */
  get source(): SourceFile | undefined {
    let source = this.#source?.deref();
    if (!source) {
      const text = this.#text();
      if (this.problem) return undefined;
      source = new SourceFile(this.uri, text);
      this.#source = new WeakRef(source);
    }
    this.context.trees.keep(this, source, source.text.length);
    return source;
  }

  get packageName(): string {
    return (this.#packageName ??= declaredPackage(this.#text()));
  }

  get possibleClassNames(): readonly string[] {
    return (this.#classNames ??= possibleClassNames(this.#text()));
  }

  /** A file that cannot be read may hold anything. */
  mentions(word: string): boolean {
    // The same few words are asked for after every keystroke.
    const known = this.#mentions?.get(word);
    if (known !== undefined) return known;
    if (this.#signature && !mayMention(this.#signature, word)) return false;
    if (!this.#mentions || this.#mentions.size >= REMEMBERED_WORDS) this.#mentions = new Map();
    const isMentioned = this.#search(word);
    this.#mentions.set(word, isMentioned);
    return isMentioned;
  }

  /** Reads the file and keeps its text or, where there is no room for that, a signature of its words. */
  prepareSearch(): void {
    if (!this.#signature) this.#textToSearch();
  }

  #textToSearch(): string {
    const text = this.#text();
    if (!this.problem && !this.#signature && this.#heldText() === undefined)
      this.#signature = wordSignature(text);
    return text;
  }

  #search(word: string): boolean {
    const text = this.#textToSearch();
    if (this.problem) return true;
    const isMentioned = (!this.#signature || mayMention(this.#signature, word)) && mentions(text, word);
    if (isMentioned) this.#packageName ??= declaredPackage(text);
    return isMentioned;
  }

  /** A file that was touched or saved unchanged keeps its tree. If it has changed, it is let go. */
  isAsOnDisk(): boolean {
    if (!this.#wasRead) return true;
    const held = this.#heldText();
    if (held !== undefined && held === this.#read()) {
      // These may date from an earlier text than the one that is held.
      this.#packageName = this.#classNames = this.#signature = this.#mentions = undefined;
      return true;
    }
    this.context.texts.drop(this);
    this.context.trees.drop(this);
    return false;
  }

  #heldText(): string | undefined {
    return this.context.texts.get(this) ?? this.#source?.deref()?.text;
  }

  #text(): string {
    const held = this.#heldText();
    if (held !== undefined) return held;
    const text = this.#read() ?? "";
    const { texts } = this.context;
    if (!this.problem && texts.hasRoomFor(text.length)) texts.keep(this, text, text.length);
    return text;
  }

  #read(): string | undefined {
    this.#wasRead = true;
    try {
      return readTextFile(this.path, () => this.context.charsetOf(this.path)).text;
    } catch (error) {
      if (!(error instanceof TextFileError)) throw error;
      if (!this.problem) this.context.log(error.message);
      this.problem = error.message;
      return undefined;
    }
  }
}
