import { attached, memoized, once } from "../syntax/memo.ts";
import type { ClassFile } from "./class-file/class-file.ts";
import type { ModuleDescriptor } from "./class-file/reader.ts";
import { type Library, packageFolderOf } from "./libraries/library.ts";

const jdks = attached<readonly Library[], Classpath>();

function jdkAlone(platform: readonly Library[]): Classpath {
  return new Classpath(platform, () => []);
}

/** The compiled classes that a source set sees. No jar is looked for until the JDK fails to answer. */
export class Classpath {
  readonly #all: () => readonly Library[];
  readonly #byFolder = new Map<string, readonly Library[]>();
  readonly #packagesByClass = new Map<string, readonly string[]>();

  constructor(
    private readonly platform: readonly Library[],
    libraries: () => readonly Library[],
  ) {
    this.#all = once(() => [...platform, ...libraries()]);
  }

  /** That of the JDK alone. */
  get jdk(): Classpath {
    return memoized(jdks, this.platform, jdkAlone);
  }

  findClass(internalName: string): ClassFile | undefined {
    return this.#holderOf(internalName)?.findClass(internalName);
  }

  source(internalName: string): string | undefined {
    return this.#holderOf(internalName)?.source(internalName);
  }

  hasPackage(packageName: string): boolean {
    return this.#librariesWith(packageName.replaceAll(".", "/")).length > 0;
  }

  findModule(name: string): ModuleDescriptor | undefined {
    const libraries = this.platform.some((library) => library.findModule(name)) ? this.platform : this.#all();
    return libraries.find((library) => library.findModule(name))?.findModule(name);
  }

  packagesDeclaring(simpleName: string): readonly string[] {
    return memoized(this.#packagesByClass, simpleName, () =>
      this.#all()
        .flatMap((library) => library.packagesDeclaring(simpleName))
        .map((folder) => folder.replaceAll("/", ".")),
    );
  }

  #holderOf(internalName: string): Library | undefined {
    return this.#librariesWith(packageFolderOf(internalName)).find((library) =>
      library.findClass(internalName),
    );
  }

  #librariesWith(folder: string): readonly Library[] {
    return memoized(this.#byFolder, folder, () => {
      const candidates = folder.startsWith("java/") && this.platform.length > 0 ? this.platform : this.#all();
      return candidates.filter((library) => library.hasPackage(folder));
    });
  }
}
