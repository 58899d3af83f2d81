import path from "node:path";
import { memoized, once } from "../../syntax/memo.ts";
import { type ModuleDescriptor, readModuleDescriptor } from "../class-file/reader.ts";
import { namesIn } from "../stamp.ts";
import { Library } from "./library.ts";
import { sourceArchive } from "./source-archive.ts";
import type { ZipArchive } from "./zip.ts";

const VERSIONED_FOLDER = /^META-INF\/versions\/(\d+)(?:\/|$)/;

/** The releases for which a multi-release jar has classes of their own, newest first. */
export function releasesIn(archive: ZipArchive): number[] {
  const found = [...archive.folders()].flatMap((folder) => VERSIONED_FOLDER.exec(folder)?.[1] ?? []);
  if (found.length === 0 || manifestValue(archive, "Multi-Release")?.toLowerCase() !== "true") return [];
  return [...new Set(found)].map(Number).sort((a, b) => b - a);
}

export class Jar extends Library {
  readonly #archive: ZipArchive;
  /** Where classes are looked for, in order. */
  readonly #prefixes: readonly string[];
  readonly #packages = new Map<string, boolean>();
  readonly #readSource: (entry: string) => string | undefined;
  readonly #module: () => ModuleDescriptor;

  constructor(file: string, archive: ZipArchive, releases: readonly number[], sources?: string) {
    super();
    this.#archive = archive;
    this.#prefixes = [...releases.map((release) => `META-INF/versions/${release}/`), ""];
    this.#readSource = sourceArchive(() => (sources ? [sources] : sourceJarsBeside(file)));
    this.#module = once(
      () => readModuleDescriptor(this.readClass("module-info")) ?? this.#automaticModule(file),
    );
  }

  hasPackage(folder: string): boolean {
    return memoized(this.#packages, folder, () =>
      this.#prefixes.some((prefix) =>
        [...this.#archive.fileNamesIn(prefix + folder)].some((name) => name.endsWith(".class")),
      ),
    );
  }

  findModule(name: string): ModuleDescriptor | undefined {
    return this.#module().name === name ? this.#module() : undefined;
  }

  source(internalName: string): string | undefined {
    return this.#readSource(`${internalName}.java`);
  }

  /** Every folder that may be a package. */
  folders(): string[] {
    return [...new Set([...this.#archive.folders()].map((folder) => folder.replace(VERSIONED_FOLDER, "")))];
  }

  protected readClass(internalName: string): Buffer | undefined {
    for (const prefix of this.#prefixes) {
      const bytes = this.#archive.read(`${prefix}${internalName}.class`);
      if (bytes) return bytes;
    }
    return undefined;
  }

  protected packagesThatMayExport(simpleName: string): readonly string[] {
    return this.#archive.mayMention(`/${simpleName}.class`) ? this.folders() : [];
  }

  /** As `ModuleFinder.of` derives it for a jar without a descriptor. */
  #automaticModule(file: string): ModuleDescriptor {
    const words = path.basename(file, ".jar").replace(/-\d+(\..*)?$/, "");
    const derivedName = words.match(/[a-z\d]+/gi)?.join(".") ?? "";
    const packages = (): string[] => this.folders().filter((folder) => folder && this.hasPackage(folder));
    return {
      name: manifestValue(this.#archive, "Automatic-Module-Name") ?? derivedName,
      get exports() {
        return packages().map((folder) => folder.replaceAll("/", "."));
      },
      requiresTransitive: [],
    };
  }
}

function manifestValue(archive: ZipArchive, name: string): string | undefined {
  const manifest = archive.read("META-INF/MANIFEST.MF")?.toString() ?? "";
  return new RegExp(`^${name}: *(\\S+)`, "im").exec(manifest.replace(/\r?\n /g, ""))?.[1];
}

/** Maven keeps the sources beside the jar; Gradle's cache has each file in a folder named for its hash. */
function sourceJarsBeside(jar: string): string[] {
  const name = `${path.basename(jar, ".jar")}-sources.jar`;
  const folder = path.dirname(jar);
  const isHashed = /^[\da-f]{30,40}$/.test(path.basename(folder));
  const folders = isHashed
    ? namesIn(path.dirname(folder)).map((it) => path.join(folder, "..", it))
    : [folder];
  return folders.map((each) => path.join(each, name));
}
