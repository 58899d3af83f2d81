// Reads a class file (JVMS 4.1). Its structure is checked at once; members and attributes are decoded on use.
import { Attributes, skipAttributes } from "./attributes.ts";
import { CorruptFileError, Cursor, unlessCorrupt } from "./bytes.ts";
import type { AnnotationInfo, ClassFile, FieldInfo, InnerClassInfo, MethodInfo } from "./class-file.ts";
import { ConstantPool } from "./constant-pool.ts";
import { Field, Method } from "./members.ts";

export interface ModuleDescriptor {
  readonly name: string;
  /** The packages that every module can read, with dots. */
  readonly exports: readonly string[];
  readonly requiresTransitive: readonly string[];
}

const MAGIC = 0xcafebabe;
const ACC_TRANSITIVE = 0x0020;

/** Undefined for bytes that are not a whole class file. Nothing that is read from the result throws. */
export function readClassFile(bytes: Buffer | undefined): ClassFile | undefined {
  return bytes && unlessCorrupt(() => new LazyClassFile(bytes));
}

/** From the bytes of a `module-info.class`. */
export function readModuleDescriptor(bytes: Buffer | undefined): ModuleDescriptor | undefined {
  return bytes && unlessCorrupt(() => new LazyClassFile(bytes).attributes.read("Module", readModule));
}

class LazyClassFile implements ClassFile {
  readonly name: string;
  readonly accessFlags: number;
  readonly superName: string | undefined;
  readonly interfaceNames: readonly string[];
  readonly attributes: Attributes;
  readonly #fieldTable: Cursor;
  readonly #methodTable: Cursor;
  #fields: readonly FieldInfo[] | undefined;
  #methods: readonly MethodInfo[] | undefined;
  #innerClasses: readonly InnerClassInfo[] | undefined;

  constructor(bytes: Buffer) {
    const cursor = new Cursor(bytes);
    if (cursor.u4() !== MAGIC) throw new CorruptFileError("it is not a class file");
    cursor.skip(4);
    const pool = new ConstantPool(cursor);
    this.accessFlags = cursor.u2();
    this.name = pool.name(cursor.u2());
    this.superName = optional(cursor.u2(), (index) => pool.name(index));
    this.interfaceNames = cursor.list(() => pool.name(cursor.u2()));
    this.#fieldTable = skipMembers(cursor);
    this.#methodTable = skipMembers(cursor);
    this.attributes = new Attributes(cursor, pool);
  }

  get fields(): readonly FieldInfo[] {
    return (this.#fields ??= this.#readMembers(this.#fieldTable, Field));
  }

  get methods(): readonly MethodInfo[] {
    return (this.#methods ??= this.#readMembers(this.#methodTable, Method));
  }

  get innerClasses(): readonly InnerClassInfo[] {
    return (this.#innerClasses ??= this.attributes.read("InnerClasses", readInnerClasses) ?? []);
  }

  get signature(): string | undefined {
    return this.attributes.signature();
  }

  get annotations(): readonly AnnotationInfo[] {
    return this.attributes.annotations();
  }

  get permittedSubclasses(): readonly string[] | undefined {
    return this.attributes.classNames("PermittedSubclasses");
  }

  get recordComponentNames(): readonly string[] | undefined {
    return this.attributes.read("Record", (content, pool) =>
      content.list(() => {
        const name = pool.utf8(content.u2());
        content.skip(2);
        skipAttributes(content);
        return name;
      }),
    );
  }

  #readMembers<T>(table: Cursor, Member: new (cursor: Cursor, pool: ConstantPool) => T): T[] {
    return unlessCorrupt(() => table.list(() => new Member(table, this.attributes.pool))) ?? [];
  }
}

/** Returns a cursor at the table that was skipped. */
function skipMembers(cursor: Cursor): Cursor {
  const table = new Cursor(cursor.bytes, cursor.position);
  for (let count = cursor.u2(); count > 0; count--) {
    cursor.skip(6);
    skipAttributes(cursor);
  }
  return table;
}

function readInnerClasses(content: Cursor, pool: ConstantPool): InnerClassInfo[] {
  return content.list(() => ({
    name: pool.name(content.u2()),
    outerName: optional(content.u2(), (index) => pool.name(index)),
    simpleName: optional(content.u2(), (index) => pool.utf8(index)),
    accessFlags: content.u2(),
  }));
}

function readModule(content: Cursor, pool: ConstantPool): ModuleDescriptor {
  const name = pool.name(content.u2());
  content.skip(4);
  const requires = content.list(() => ({ index: content.u2(), flags: content.u2(), version: content.u2() }));
  const exports = content.list(() => ({
    index: content.u2(),
    flags: content.u2(),
    targets: content.list(() => content.u2()),
  }));
  return {
    name,
    exports: exports
      .filter(({ targets }) => targets.length === 0)
      .map(({ index }) => pool.name(index).replaceAll("/", ".")),
    requiresTransitive: requires
      .filter(({ flags }) => flags & ACC_TRANSITIVE)
      .map(({ index }) => pool.name(index)),
  };
}

function optional<T>(index: number, read: (index: number) => T): T | undefined {
  return index === 0 ? undefined : read(index);
}
