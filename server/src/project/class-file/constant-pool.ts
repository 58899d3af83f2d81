// The constant pool (JVMS 4.4). Entries are located at once and decoded when asked for.
import { CorruptFileError, type Cursor } from "./bytes.ts";
import type { PoolConstant } from "./class-file.ts";

const UTF8 = 1;
const INTEGER = 3;
const FLOAT = 4;
const LONG = 5;
const DOUBLE = 6;
const CLASS = 7;
const STRING = 8;
const MODULE = 19;
const PACKAGE = 20;
/** By tag; 0 for a tag that does not exist or has no fixed size. */
const ENTRY_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export class ConstantPool {
  readonly #bytes: Buffer;
  readonly #offsets: Uint32Array;

  constructor(cursor: Cursor) {
    this.#bytes = cursor.bytes;
    this.#offsets = new Uint32Array(cursor.u2());
    for (let index = 1; index < this.#offsets.length; index++) {
      this.#offsets[index] = cursor.position;
      const tag = cursor.u1();
      if (tag !== UTF8 && !ENTRY_SIZES[tag]) throw new CorruptFileError(`unknown constant tag ${tag}`);
      cursor.skip(tag === UTF8 ? cursor.u2() : ENTRY_SIZES[tag]);
      if (tag === LONG || tag === DOUBLE) index++;
    }
  }

  utf8(index: number): string {
    if (this.#tag(index) !== UTF8) throw new CorruptFileError(`constant ${index} is not text`);
    const start = this.#offsets[index] + 3;
    const end = start + this.#u2(start - 2);
    const text = this.#bytes.toString("latin1", start, end);
    return /[\x80-\xff]/.test(text) ? decodeModifiedUtf8(text) : text;
  }

  /** Of a class, a module or a package. */
  name(index: number): string {
    const tag = this.#tag(index);
    if (tag !== CLASS && tag !== MODULE && tag !== PACKAGE) {
      throw new CorruptFileError(`constant ${index} is not a name`);
    }
    return this.utf8(this.#u2(this.#offsets[index] + 1));
  }

  constant(index: number): PoolConstant {
    const at = this.#offsets[index] + 1;
    switch (this.#tag(index)) {
      case INTEGER:
        return this.#bytes.readInt32BE(at);
      case FLOAT:
        return this.#bytes.readFloatBE(at);
      case LONG:
        return this.#bytes.readBigInt64BE(at);
      case DOUBLE:
        return this.#bytes.readDoubleBE(at);
      case STRING:
        return this.utf8(this.#u2(at));
      default:
        return this.utf8(index);
    }
  }

  #tag(index: number): number {
    const offset = this.#offsets[index];
    return offset ? this.#bytes[offset] : 0;
  }

  #u2(at: number): number {
    return (this.#bytes[at] << 8) | this.#bytes[at + 1];
  }
}

/** Each UTF-16 code unit is encoded on its own, and NUL takes two bytes. */
function decodeModifiedUtf8(bytes: string): string {
  return bytes.replace(/[\xc0-\xdf].|[\xe0-\xef]../gs, (unit) => {
    let code = unit.charCodeAt(0) & (unit.length === 2 ? 0x1f : 0x0f);
    for (let index = 1; index < unit.length; index++) code = (code << 6) | (unit.charCodeAt(index) & 0x3f);
    return String.fromCharCode(code);
  });
}
