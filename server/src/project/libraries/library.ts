import { memoized } from "../../syntax/memo.ts";
import type { ClassFile } from "../class-file/class-file.ts";
import { type ModuleDescriptor, readClassFile } from "../class-file/reader.ts";

const ACC_PUBLIC = 0x0001;

/** Compiled classes: a JDK, a jar or a folder. Packages are named with slashes here, as in `java/util`. */
export abstract class Library {
  readonly #classes = new Map<string, ClassFile | undefined>();

  /** The same object each time. */
  findClass(internalName: string): ClassFile | undefined {
    return memoized(this.#classes, internalName, () => {
      const found = readClassFile(this.readClass(internalName));
      return found?.name === internalName ? found : undefined;
    });
  }

  /** The packages that other code can import a public class of this name from. */
  packagesDeclaring(simpleName: string): string[] {
    return this.packagesThatMayExport(simpleName).filter(
      (folder) => folder !== "" && (this.findClass(`${folder}/${simpleName}`)?.accessFlags ?? 0) & ACC_PUBLIC,
    );
  }

  abstract hasPackage(folder: string): boolean;
  abstract findModule(name: string): ModuleDescriptor | undefined;
  abstract source(internalName: string): string | undefined;
  protected abstract readClass(internalName: string): Buffer | undefined;
  protected abstract packagesThatMayExport(simpleName: string): readonly string[];
}

export function packageFolderOf(internalName: string): string {
  return internalName.slice(0, Math.max(internalName.lastIndexOf("/"), 0));
}
