/** A class file, archive or JDK image that is cut short or is not what it claims to be. */
export class CorruptFileError extends Error {}

/** Reads big-endian numbers from part of a buffer, and never past it. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    const at = this.skip(2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  /** Returns the position before the move. */
  skip(length: number): number {
    if (this.position + length > this.end) throw new CorruptFileError("it ends too early");
    return (this.position += length) - length;
  }

  /** A count, then that many items. */
  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let count = this.u2(); count > 0; count--) items.push(readItem());
    return items;
  }
}

/** Undefined where the bytes are corrupt. */
export function unlessCorrupt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CorruptFileError) return undefined;
    throw error;
  }
}
