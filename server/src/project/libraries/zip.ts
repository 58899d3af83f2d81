// Zip archives, read synchronously: the central directory, then one entry at a time.
import { memoized } from "../../syntax/memo.ts";
import { CorruptFileError, unlessCorrupt } from "../class-file/bytes.ts";
import { BinaryFile, inflate } from "./binary-file.ts";

const END_SIGNATURE = Buffer.from("PK\x05\x06", "latin1");
const END_SIZE = 22;
const ZIP64_END_SIGNATURE = 0x06064b50;
const ZIP64_TRAILER_SIZE = 56 + 20;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_SIZE = 46;
const LOCAL_HEADER_SIZE = 30;
const STORED = 0;
const SLASH = 0x2f;

export class ZipArchive {
  readonly #file: BinaryFile;
  readonly #directory: Buffer;
  /** The length of whatever stands before the archive, such as a launch script. */
  readonly #prefixLength: number;
  /** Where each folder's entries stand in the directory. Names are decoded a folder at a time. */
  readonly #offsets = new Map<string, number[]>();
  readonly #entries = new Map<string, Map<string, number>>();

  /** Throws a {@link CorruptFileError}. */
  constructor(path: string) {
    this.#file = new BinaryFile(path);
    const { end, size, declaredStart } = locateDirectory(this.#file);
    this.#directory = this.#file.read(end - size, size);
    this.#prefixLength = end - size - declaredStart;
    this.#indexFolders();
  }

  /** The folders that hold a file, without a final slash. */
  folders(): Iterable<string> {
    return this.#offsets.keys();
  }

  fileNamesIn(folder: string): Iterable<string> {
    return this.#entriesIn(folder)?.keys() ?? [];
  }

  /** False only if no entry's name holds the text. */
  mayMention(text: string): boolean {
    return this.#directory.includes(text);
  }

  /** Undefined for an entry that is missing, corrupt or too large. */
  read(name: string): Buffer | undefined {
    const slash = name.lastIndexOf("/");
    const offset = this.#entriesIn(name.slice(0, Math.max(slash, 0)))?.get(name.slice(slash + 1));
    return offset === undefined ? undefined : unlessCorrupt(() => this.#readEntry(offset));
  }

  #readEntry(offset: number): Buffer {
    const entry = this.#directory.subarray(offset, offset + ENTRY_SIZE);
    const start = this.#prefixLength + entry.readUInt32LE(42);
    const header = this.#file.read(start, LOCAL_HEADER_SIZE);
    const dataStart = start + LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
    const data = this.#file.read(dataStart, entry.readUInt32LE(20));
    return entry.readUInt16LE(10) === STORED ? data : inflate(data, entry.readUInt32LE(24));
  }

  #entriesIn(folder: string): Map<string, number> | undefined {
    const offsets = this.#offsets.get(folder);
    if (!offsets) return undefined;
    return memoized(this.#entries, folder, () => {
      const skipped = folder ? Buffer.byteLength(folder) + 1 : 0;
      const nameAt = (at: number): string =>
        this.#directory.toString("utf8", at + ENTRY_SIZE + skipped, at + ENTRY_SIZE + this.#u2(at + 28));
      return new Map(offsets.map((offset) => [nameAt(offset), offset]));
    });
  }

  #indexFolders(): void {
    const directory = this.#directory;
    for (let offset = 0; offset + ENTRY_SIZE <= directory.length;) {
      if (directory.readUInt32LE(offset) !== ENTRY_SIGNATURE) {
        throw new CorruptFileError("its table of contents is damaged");
      }
      const start = offset + ENTRY_SIZE;
      const end = start + this.#u2(offset + 28);
      let slash = end - 1;
      while (slash >= start && directory[slash] !== SLASH) slash--;
      if (slash < end - 1) {
        memoized(this.#offsets, directory.toString("utf8", start, slash), () => []).push(offset);
      }
      offset = end + this.#u2(offset + 30) + this.#u2(offset + 32);
    }
  }

  #u2(at: number): number {
    return this.#directory[at] | (this.#directory[at + 1] << 8);
  }
}

function locateDirectory(file: BinaryFile): { end: number; size: number; declaredStart: number } {
  // The end record is followed by a comment, which is nearly always empty.
  for (const longestComment of [0, 0xffff]) {
    const tailStart = Math.max(0, file.size - END_SIZE - longestComment - ZIP64_TRAILER_SIZE);
    const tail = file.read(tailStart, file.size - tailStart);
    const at = tail.length < END_SIZE ? -1 : tail.lastIndexOf(END_SIGNATURE, tail.length - END_SIZE);
    if (at < 0 || (at < ZIP64_TRAILER_SIZE && tailStart > 0)) continue;
    const wide = at - ZIP64_TRAILER_SIZE;
    if (wide >= 0 && tail.readUInt32LE(wide) === ZIP64_END_SIGNATURE) {
      const [size, declaredStart] = [40, 48].map((field) => Number(tail.readBigUInt64LE(wide + field)));
      return { end: tailStart + wide, size, declaredStart };
    }
    return {
      end: tailStart + at,
      size: tail.readUInt32LE(at + 12),
      declaredStart: tail.readUInt32LE(at + 16),
    };
  }
  throw new CorruptFileError("it is not a zip archive, or is cut short");
}
