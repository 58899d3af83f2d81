// The classes of a JDK: its own release's from `lib/modules` or `rt.jar`, an older release's from `ct.sym`.
import path from "node:path";
import { memoized, once } from "../../syntax/memo.ts";
import { unlessCorrupt } from "../class-file/bytes.ts";
import { type ModuleDescriptor, readModuleDescriptor } from "../class-file/reader.ts";
import { Jar } from "../libraries/jar.ts";
import { Library, packageFolderOf } from "../libraries/library.ts";
import { sourceArchive } from "../libraries/source-archive.ts";
import { ZipArchive } from "../libraries/zip.ts";
import { namesIn } from "../stamp.ts";
import type { Jdk } from "./discovery.ts";
import { JdkImage } from "./image.ts";

const opened = new Map<string, readonly Library[]>();

/** What `javac --release` sees. Empty for a JDK that cannot be read. Shared by the whole process. */
export function platformClasses(jdk: Jdk, release: number): readonly Library[] {
  const isOlder = release < jdk.version && jdk.version > 8;
  return memoized(opened, `${jdk.home}\n${jdk.sources}\n${isOlder && release}`, () => {
    if (jdk.version <= 8) return bootJars(jdk);
    if (!isOlder) return unlessCorrupt(() => [new ImageClasses(jdk)]) ?? [];
    const older = unlessCorrupt(() => new OlderRelease(jdk, release));
    return older?.hasPackage("java/lang") ? [older] : platformClasses(jdk, jdk.version);
  });
}

function bootJars({ home, sources }: Jdk): Library[] {
  const folders = ["jre/lib", "jre/lib/ext", "lib", "lib/ext"].map((folder) => path.join(home, folder));
  const jars = folders.flatMap((folder) =>
    namesIn(folder)
      .filter((name) => /^(rt|jce|jsse|jfr|jfxrt|nashorn)\.jar$/.test(name))
      .map((name) => path.join(folder, name)),
  );
  const sourceZip = sources ?? path.join(home, "src.zip");
  return jars.flatMap((jar) => unlessCorrupt(() => new Jar(jar, new ZipArchive(jar), [], sourceZip)) ?? []);
}

class ImageClasses extends Library {
  readonly #image: JdkImage;
  readonly #readSource: (entry: string) => string | undefined;
  readonly #modulesByFolder = new Map<string, readonly string[]>();
  readonly #descriptors = new Map<string, ModuleDescriptor | undefined>();
  readonly #exported = once(() =>
    this.#image
      .moduleNames()
      .filter((name) => !name.startsWith("jdk.incubator."))
      .flatMap((name) => this.findModule(name)?.exports ?? [])
      .map((name) => name.replaceAll(".", "/")),
  );

  constructor({ home, sources }: Jdk) {
    super();
    this.#image = new JdkImage(path.join(home, "lib", "modules"));
    this.#readSource = sourceArchive(() => [sources ?? path.join(home, "lib", "src.zip")]);
  }

  hasPackage(folder: string): boolean {
    return this.#modulesOf(folder).length > 0;
  }

  findModule(name: string): ModuleDescriptor | undefined {
    return memoized(this.#descriptors, name, () =>
      readModuleDescriptor(this.#image.read(`/${name}/module-info.class`)),
    );
  }

  source(internalName: string): string | undefined {
    const [module] = this.#modulesOf(packageFolderOf(internalName));
    return module && this.#readSource(`${module}/${internalName}.java`);
  }

  protected readClass(internalName: string): Buffer | undefined {
    for (const module of this.#modulesOf(packageFolderOf(internalName))) {
      const bytes = this.#image.read(`/${module}/${internalName}.class`);
      if (bytes) return bytes;
    }
    return undefined;
  }

  protected packagesThatMayExport(): readonly string[] {
    return this.#exported();
  }

  #modulesOf(folder: string): readonly string[] {
    return memoized(this.#modulesByFolder, folder, () => {
      const name = folder.replaceAll("/", ".");
      const listed = this.#image.modulesWith(name);
      const filled = listed.filter(({ isEmpty }) => !isEmpty);
      // Should a later image format give the flag another meaning, the exported packages are still found.
      const found =
        filled.length > 0
          ? filled
          : listed.filter((it) => this.findModule(it.module)?.exports.includes(name));
      return found.map(({ module }) => module);
    });
  }
}

/** In `ct.sym`, a top folder is named for the releases that share its classes, a base-36 digit each. */
class OlderRelease extends Library {
  readonly #archive: ZipArchive;
  readonly #jdk: Jdk;
  /** The archive's folders for each package; the module descriptors are under the empty name. */
  readonly #folders = new Map<string, string[]>();

  constructor(jdk: Jdk, release: number) {
    super();
    this.#jdk = jdk;
    this.#archive = new ZipArchive(path.join(jdk.home, "lib", "ct.sym"));
    const digit = release.toString(36).toUpperCase();
    for (const folder of this.#archive.folders()) {
      const [releases, ...names] = folder.split("/");
      if (!releases.includes(digit)) continue;
      // Before JDK 12 there is no folder for the module. Its name, unlike a package folder's, has a dot.
      memoized(this.#folders, names.slice(names[0]?.includes(".") ? 1 : 0).join("/"), () => []).push(folder);
    }
  }

  hasPackage(folder: string): boolean {
    return folder !== "" && this.#folders.has(folder);
  }

  findModule(name: string): ModuleDescriptor | undefined {
    const folder = this.#folders.get("")?.find((each) => each.endsWith(`/${name}`));
    return folder ? readModuleDescriptor(this.#archive.read(`${folder}/module-info.sig`)) : undefined;
  }

  source(internalName: string): string | undefined {
    return platformClasses(this.#jdk, this.#jdk.version).at(0)?.source(internalName);
  }

  protected readClass(internalName: string): Buffer | undefined {
    const simpleName = internalName.slice(internalName.lastIndexOf("/") + 1);
    for (const folder of this.#folders.get(packageFolderOf(internalName)) ?? []) {
      const bytes = this.#archive.read(`${folder}/${simpleName}.sig`);
      if (bytes) return bytes;
    }
    return undefined;
  }

  protected packagesThatMayExport(simpleName: string): readonly string[] {
    if (!this.#archive.mayMention(`/${simpleName}.sig`)) return [];
    // Internal classes are present only where they are the supertypes of exported ones.
    return [...this.#folders.keys()].filter((folder) => !/^(sun|jdk\/(internal|incubator))\//.test(folder));
  }
}
