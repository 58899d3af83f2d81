// Attributes (JVMS 4.7), each decoded when it is asked for.
import { CorruptFileError, Cursor, unlessCorrupt } from "./bytes.ts";
import type { AnnotationInfo, ElementValue } from "./class-file.ts";
import type { ConstantPool } from "./constant-pool.ts";

const MAX_ANNOTATION_DEPTH = 100;

export class Attributes {
  readonly #bytes: Buffer;
  readonly #start: number;

  /** Moves the cursor past the table. */
  constructor(
    cursor: Cursor,
    readonly pool: ConstantPool,
  ) {
    this.#bytes = cursor.bytes;
    this.#start = cursor.position;
    skipAttributes(cursor);
  }

  /** Undefined for an attribute that is absent or corrupt. */
  read<T>(name: string, decode: (content: Cursor, pool: ConstantPool) => T): T | undefined {
    return unlessCorrupt(() => {
      const cursor = new Cursor(this.#bytes, this.#start);
      for (let count = cursor.u2(); count > 0; count--) {
        const nameIndex = cursor.u2();
        const start = cursor.skip(cursor.u4());
        if (this.pool.utf8(nameIndex) !== name) continue;
        return decode(new Cursor(this.#bytes, start, cursor.position), this.pool);
      }
      return undefined;
    });
  }

  signature(): string | undefined {
    return this.read("Signature", (content, pool) => pool.utf8(content.u2()));
  }

  classNames(attribute: string): string[] | undefined {
    return this.read(attribute, (content, pool) => content.list(() => pool.name(content.u2())));
  }

  annotations(): AnnotationInfo[] {
    return ["RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"].flatMap(
      (name) =>
        this.read(name, (content, pool) => content.list(() => readAnnotation(content, pool, 0))) ?? [],
    );
  }
}

export function skipAttributes(cursor: Cursor): void {
  for (let count = cursor.u2(); count > 0; count--) {
    cursor.skip(2);
    cursor.skip(cursor.u4());
  }
}

function readAnnotation(cursor: Cursor, pool: ConstantPool, depth: number): AnnotationInfo {
  const className = pool.utf8(cursor.u2()).slice(1, -1);
  const pairs = cursor.list(() => [pool.utf8(cursor.u2()), readElementValue(cursor, pool, depth)] as const);
  return { className, elements: new Map(pairs) };
}

export function readElementValue(cursor: Cursor, pool: ConstantPool, depth = 0): ElementValue {
  if (depth > MAX_ANNOTATION_DEPTH) throw new CorruptFileError("annotations are nested too deeply");
  const tag = String.fromCharCode(cursor.u1());
  switch (tag) {
    case "e":
      return { kind: "enum", className: pool.utf8(cursor.u2()).slice(1, -1), name: pool.utf8(cursor.u2()) };
    case "c":
      return { kind: "class", descriptor: pool.utf8(cursor.u2()) };
    case "@":
      return { kind: "annotation", annotation: readAnnotation(cursor, pool, depth + 1) };
    case "[":
      return { kind: "array", values: cursor.list(() => readElementValue(cursor, pool, depth + 1)) };
    default: {
      const descriptor = tag === "s" ? "Ljava/lang/String;" : tag;
      return { kind: "constant", descriptor, value: pool.constant(cursor.u2()) };
    }
  }
}
