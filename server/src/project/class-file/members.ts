// Fields and methods (JVMS 4.5, 4.6).
import { Attributes, readElementValue } from "./attributes.ts";
import type { Cursor } from "./bytes.ts";
import type { AnnotationInfo, ElementValue, FieldInfo, MethodInfo, PoolConstant } from "./class-file.ts";
import type { ConstantPool } from "./constant-pool.ts";

const ACC_STATIC = 0x0008;

class Member {
  readonly accessFlags: number;
  readonly name: string;
  readonly descriptor: string;
  protected readonly attributes: Attributes;

  constructor(cursor: Cursor, pool: ConstantPool) {
    this.accessFlags = cursor.u2();
    this.name = pool.utf8(cursor.u2());
    this.descriptor = pool.utf8(cursor.u2());
    this.attributes = new Attributes(cursor, pool);
  }

  get signature(): string | undefined {
    return this.attributes.signature();
  }

  get annotations(): readonly AnnotationInfo[] {
    return this.attributes.annotations();
  }
}

export class Field extends Member implements FieldInfo {
  get constantValue(): PoolConstant | undefined {
    return this.attributes.read("ConstantValue", (content, pool) => pool.constant(content.u2()));
  }
}

export class Method extends Member implements MethodInfo {
  get exceptions(): readonly string[] {
    return this.attributes.classNames("Exceptions") ?? [];
  }

  get annotationDefault(): ElementValue | undefined {
    return this.attributes.read("AnnotationDefault", readElementValue);
  }

  get parameterNames(): readonly string[] | undefined {
    const slots = this.#parameterSlots();
    // A missing name has index 0, which fails the read and so passes on to the local variables.
    const declared = this.attributes.read("MethodParameters", (content, pool) =>
      Array.from({ length: content.u1() }, () => pool.utf8(content.u4() >>> 16)),
    );
    if (declared?.length === slots.length) return declared;
    const locals = this.attributes.read("Code", readInitialLocals);
    const names = slots.map((slot) => locals?.get(slot));
    return names.every((name) => name !== undefined) ? names : undefined;
  }

  #parameterSlots(): number[] {
    const types = this.descriptor.slice(1, this.descriptor.indexOf(")")).match(/\[*(?:L[^;]*;?|.|$)/g) ?? [];
    let next = this.accessFlags & ACC_STATIC ? 0 : 1;
    return types.filter(Boolean).map((type) => {
      const slot = next;
      next += type === "J" || type === "D" ? 2 : 1;
      return slot;
    });
  }
}

/** The names of the variables that are live at a method's first instruction, by slot. */
function readInitialLocals(code: Cursor, pool: ConstantPool): Map<number, string> | undefined {
  code.skip(4);
  code.skip(code.u4());
  code.skip(code.u2() * 8);
  return new Attributes(code, pool).read("LocalVariableTable", (table) => {
    const names = new Map<number, string>();
    for (let count = table.u2(); count > 0; count--) {
      const [start, , nameIndex, , slot] = [table.u2(), table.u2(), table.u2(), table.u2(), table.u2()];
      if (start === 0) names.set(slot, pool.utf8(nameIndex));
    }
    return names;
  });
}
