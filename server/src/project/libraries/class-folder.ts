import fs from "node:fs";
import path from "node:path";
import { once } from "../../syntax/memo.ts";
import { unlessCorrupt } from "../class-file/bytes.ts";
import { type ModuleDescriptor, readModuleDescriptor } from "../class-file/reader.ts";
import type { Inputs } from "../stamp.ts";
import { namesIn } from "../stamp.ts";
import { BinaryFile } from "./binary-file.ts";
import { Library } from "./library.ts";

/** A folder of class files on the classpath. */
export class ClassFolder extends Library {
  readonly #folders = once(() => this.#foldersBelow(""));

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
  ) {
    super();
  }

  hasPackage(folder: string): boolean {
    return namesIn(this.inputs.watch(path.join(this.root, folder))).some((name) => name.endsWith(".class"));
  }

  findModule(name: string): ModuleDescriptor | undefined {
    const descriptor = readModuleDescriptor(this.readClass("module-info"));
    return descriptor?.name === name ? descriptor : undefined;
  }

  source(): undefined {
    return undefined;
  }

  protected readClass(internalName: string): Buffer | undefined {
    const file = path.join(this.root, `${internalName}.class`);
    this.inputs.watch(path.dirname(file));
    if (!fs.existsSync(file)) return undefined;
    return unlessCorrupt(() => {
      const binary = new BinaryFile(this.inputs.watch(file));
      return binary.read(0, binary.size);
    });
  }

  protected packagesThatMayExport(): readonly string[] {
    return this.#folders();
  }

  /** Follows no symbolic link, so there is no loop. */
  #foldersBelow(folder: string): string[] {
    return namesIn(path.join(this.root, folder))
      .map((name) => path.posix.join(folder, name))
      .filter((child) => !child.includes("."))
      .filter((child) => fs.lstatSync(path.join(this.root, child), { throwIfNoEntry: false })?.isDirectory())
      .flatMap((child) => [child, ...this.#foldersBelow(child)]);
  }
}
