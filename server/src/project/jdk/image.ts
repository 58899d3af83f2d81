// The JDK's `lib/modules` file: an index that is a perfect hash table, then the resources.
import { CorruptFileError, unlessCorrupt } from "../class-file/bytes.ts";
import { BinaryFile, inflate } from "../libraries/binary-file.ts";

const MAGIC = 0xcafedada;
const HEADER_SIZE = 28;
const HASH_MULTIPLIER = 0x01000193;
/** A compressed resource has a header of its own, then a zlib stream with a header of two bytes. */
const COMPRESSED_DATA_OFFSET = 29 + 2;

/** The kinds of a location's attributes. */
const MODULE = 1;
const PARENT = 2;
const BASE = 3;
const EXTENSION = 4;
const OFFSET = 5;
const COMPRESSED_SIZE = 6;
const SIZE = 7;

export class JdkImage {
  readonly #file: BinaryFile;
  readonly #isLittleEndian: boolean;
  readonly #tableLength: number;
  readonly #index: Buffer;
  readonly #locationsStart: number;
  readonly #stringsStart: number;

  /** Throws a {@link CorruptFileError}. */
  constructor(path: string) {
    this.#file = new BinaryFile(path);
    const header = this.#file.read(0, HEADER_SIZE);
    this.#isLittleEndian = header.readUInt32LE(0) === MAGIC;
    if (this.#int(header, 0) >>> 0 !== MAGIC) throw new CorruptFileError("it is not a JDK image");
    const [tableLength, locationsSize, stringsSize] = [16, 20, 24].map((at) => this.#int(header, at) >>> 0);
    this.#tableLength = tableLength;
    this.#locationsStart = tableLength * 8;
    this.#stringsStart = this.#locationsStart + locationsSize;
    this.#index = this.#file.read(HEADER_SIZE, this.#stringsStart + stringsSize);
  }

  /** By a name such as `/java.base/java/lang/Object.class`. */
  read(name: string): Buffer | undefined {
    return unlessCorrupt(() => {
      const location = this.#find(name);
      if (!location) return undefined;
      const start = HEADER_SIZE + this.#index.length + location[OFFSET];
      if (!location[COMPRESSED_SIZE]) return this.#file.read(start, location[SIZE]);
      const stored = this.#file.read(start, location[COMPRESSED_SIZE]);
      return inflate(stored.subarray(COMPRESSED_DATA_OFFSET), location[SIZE]);
    });
  }

  /** The modules that have a folder for a package, named with dots; it may hold only other folders. */
  modulesWith(packageName: string): { module: string; isEmpty: boolean }[] {
    const pairs = this.read(`/packages/${packageName}`) ?? Buffer.alloc(0);
    return Array.from({ length: pairs.length >> 3 }, (_, index) => ({
      module: this.#string(this.#int(pairs, index * 8 + 4)),
      isEmpty: this.#int(pairs, index * 8) !== 0,
    }));
  }

  moduleNames(): string[] {
    const offsets = this.read("/modules") ?? Buffer.alloc(0);
    return Array.from({ length: offsets.length >> 2 }, (_, index) =>
      this.#nameOf(this.#location(this.#int(offsets, index * 4))).slice("/modules/".length),
    );
  }

  #find(name: string): number[] | undefined {
    const bytes = Buffer.from(name);
    const redirect = this.#int(this.#index, (hash(bytes, HASH_MULTIPLIER) % this.#tableLength) * 4);
    if (redirect === 0) return undefined;
    const slot = redirect < 0 ? -1 - redirect : hash(bytes, redirect) % this.#tableLength;
    const location = this.#location(this.#int(this.#index, (this.#tableLength + slot) * 4));
    return this.#nameOf(location) === name ? location : undefined;
  }

  /** The values of its attributes, by kind. */
  #location(offset: number): number[] {
    const values = [0, 0, 0, 0, 0, 0, 0, 0];
    let at = this.#locationsStart + offset;
    for (let count = 0; count < 16 && this.#index[at] >> 3 > 0; count++) {
      const head = this.#index[at++];
      let value = 0;
      for (let length = head & 7; length >= 0; length--) value = value * 256 + (this.#index[at++] ?? 0);
      values[head >> 3] = value;
    }
    return values;
  }

  #nameOf(location: readonly number[]): string {
    const [module, parent, base, extension] = [MODULE, PARENT, BASE, EXTENSION].map((kind) =>
      this.#string(location[kind]),
    );
    return `${module && `/${module}/`}${parent && `${parent}/`}${base}${extension && `.${extension}`}`;
  }

  #string(offset: number): string {
    const start = this.#stringsStart + offset;
    let end = start;
    while (this.#index[end]) end++;
    return end > start ? this.#index.toString("utf8", start, end) : "";
  }

  #int(bytes: Buffer, at: number): number {
    if (!(at + 4 <= bytes.length)) throw new CorruptFileError("its index is damaged");
    return this.#isLittleEndian ? bytes.readInt32LE(at) : bytes.readInt32BE(at);
  }
}

function hash(bytes: Buffer, seed: number): number {
  let value = seed;
  for (let index = 0; index < bytes.length; index++) value = Math.imul(value, HASH_MULTIPLIER) ^ bytes[index];
  return value & 0x7fffffff;
}
