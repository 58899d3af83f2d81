import fs from "node:fs";
import type zlib from "node:zlib";
import { CorruptFileError } from "../class-file/bytes.ts";

/** The most that is read at once: one class, one source file, or an archive's index. */
export const MAX_ENTRY_BYTES = 64 * 1024 * 1024;
const MAX_OPEN_FILES = 32;

/** Oldest first. A classpath can hold more jars than a process may have open. */
const descriptors = new Map<BinaryFile, number>();

/** A large file that is read in pieces. Every failure is a {@link CorruptFileError}. */
export class BinaryFile {
  readonly size: number;

  constructor(readonly path: string) {
    const stats = attempt(() => fs.statSync(path));
    if (!stats.isFile()) throw new CorruptFileError("it is not a regular file");
    this.size = stats.size;
  }

  read(position: number, length: number): Buffer {
    if (position < 0 || length < 0 || position + length > this.size) {
      throw new CorruptFileError("it ends too early");
    }
    if (length > MAX_ENTRY_BYTES) throw new CorruptFileError("a part of it is too large");
    const bytes = Buffer.allocUnsafe(length);
    const count = attempt(() => fs.readSync(this.#descriptor(), bytes, 0, length, position));
    if (count < length) throw new CorruptFileError("it ends too early");
    return bytes;
  }

  #descriptor(): number {
    const open = descriptors.get(this);
    if (open !== undefined) return open;
    if (descriptors.size >= MAX_OPEN_FILES) {
      const [[oldest, descriptor]] = descriptors;
      descriptors.delete(oldest);
      fs.closeSync(descriptor);
    }
    const descriptor = fs.openSync(this.path, "r");
    descriptors.set(this, descriptor);
    return descriptor;
  }
}

/** Never yields more than the size that was declared. */
export function inflate(bytes: Buffer, size: number): Buffer {
  if (size > MAX_ENTRY_BYTES) throw new CorruptFileError("an entry is too large");
  // Loaded here because a project without jars never needs it.
  const { inflateRawSync }: typeof zlib = process.getBuiltinModule("node:zlib");
  return attempt(() => inflateRawSync(bytes, { maxOutputLength: size || 1, chunkSize: size + 64 }));
}

function attempt<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw new CorruptFileError((error as Error).message, { cause: error });
  }
}
