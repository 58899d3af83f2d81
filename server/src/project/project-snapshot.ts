import path from "node:path";
import { attached, memoized, once } from "../syntax/memo.ts";
import { hasModifier } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { ClassFile } from "./class-file/class-file.ts";
import type { ModuleDescriptor } from "./class-file/reader.ts";
import type { Layout } from "./layout.ts";
import { declares, type Fragment, own, packageOf, Packages } from "./packages.ts";
import type { Checkpoint, JdkClasses, Snapshot, SourceSet } from "./snapshot.ts";
import type { ProjectSourceSet } from "./source-set.ts";
import type { DiskFile } from "./sources/disk-file.ts";
import { javaFileNames, type Listing, walkFolders } from "./sources/disk.ts";
import { listSourceFolders } from "./sources/folders.ts";
import { mentions } from "./sources/outline.ts";
import type { Places } from "./sources/places.ts";
import { pathToUri } from "./uri.ts";

/** What stands in for the disk, by file key: open buffers and proposed changes. Undefined hides a file. */
export type Overlay = ReadonlyMap<string, SourceFile | undefined>;

const LARGE_FILE_COUNT = 1000;
/** All of the JDK's classes are in or below these. */
const JDK_PACKAGES = "java javax jdk sun netscape com.sun org.w3c org.xml org.ietf org.omg org.jcp".split(
  " ",
);

/** Counted once: the answer only decides what is worth the time. */
const largeLayouts = attached<Layout, boolean>();
const searchedLayouts = attached<Layout, true>();

export class ProjectSnapshot implements Snapshot {
  readonly #sourceSets = new Map<string, ProjectSourceSet>();
  readonly #packages: Packages;
  readonly #buffers = once(() => [...this.overlay.values()].filter((file) => file !== undefined));
  readonly #folders = once(() =>
    listSourceFolders(this.layout, this.sourceSets(), this.#buffers().map(packageOf)),
  );
  /** Every closed Java file, once. */
  readonly #diskFiles = once(() => [
    ...new Set(this.#folders().flatMap((listing) => this.#closedFilesIn(listing))),
  ]);
  readonly #unlistedFolders = once(() => {
    this.#folders();
    return this.layout.disk.unreadableFolders().filter((folder) => this.layout.mayHoldSources(folder));
  });

  constructor(
    readonly layout: Layout,
    private readonly places: Places,
    private readonly overlay: Overlay,
    /** The URIs of buffers that are too large to be parsed. The overlay hides them. */
    private readonly oversized: readonly string[],
  ) {
    this.#packages = new Packages(layout, {
      buffers: this.#buffers,
      sourceSetOf: (uri) => this.sourceSetOf(uri),
      closedFile: (listing, name) => this.#closedFile(listing, name),
      closedFilesIn: (listing) => this.#closedFilesIn(listing),
    });
  }

  file(uri: string): SourceFile | undefined {
    const { key } = this.places.of(uri);
    return this.overlay.has(key) ? this.overlay.get(key) : this.#diskFile(uri)?.source;
  }

  sourceSetOf(uri: string): ProjectSourceSet {
    return memoized(this.#sourceSets, uri, () => {
      const { key, path: file } = this.places.of(uri);
      if (file === undefined) return this.layout.untitled(uri);
      const buffer = this.overlay.get(key);
      const packageName = buffer ? packageOf(buffer) : this.#diskFile(uri)?.packageName;
      return this.layout.sourceSetOf(file, packageName ?? "");
    });
  }

  findSource(from: SourceSet, packageName: string, simpleName: string): SourceFile | undefined {
    return this.#packages.findSource(from, packageName, simpleName);
  }

  mayHavePublicClass(from: SourceSet, packageName: string, simpleName: string): boolean {
    const mayHoldIt = ({ buffers, listings }: Fragment): boolean =>
      buffers.some((file) => declares(file, simpleName)) ||
      listings.some(({ files }) => files.has(`${simpleName}.java`));
    return (
      this.#packages.fragmentsOf(from, packageName).some(mayHoldIt) ||
      this.findClassFile(from, `${packageName.replaceAll(".", "/")}/${simpleName}`) !== undefined
    );
  }

  findClassFile(from: SourceSet, internalName: string): ClassFile | undefined {
    return own(from).classpath().findClass(internalName);
  }

  unpatchedJdkOf(from: SourceSet): JdkClasses | undefined {
    const isOfJdk = (name: string): boolean => JDK_PACKAGES.some((each) => `${name}.`.startsWith(`${each}.`));
    const isPatched =
      this.#buffers().map(packageOf).some(isOfJdk) ||
      [...this.#packages.visibleFrom(from)].some(({ otherFolders }) =>
        [...otherFolders.keys()].some(isOfJdk),
      ) ||
      JDK_PACKAGES.some((name) => this.#packages.inRoots(from, name).size > 0);
    return isPatched ? undefined : own(from).classpath().jdk;
  }

  hasPackage(from: SourceSet, packageName: string): boolean {
    const holdsClass = (listing: Listing): boolean =>
      javaFileNames(listing).some((name) => this.#closedFile(listing, name)?.packageName === packageName);
    const fragments = this.#packages.fragmentsOf(from, packageName);
    return (
      fragments.some(({ buffers, listings }) => buffers.length > 0 || listings.some(holdsClass)) ||
      own(from).classpath().hasPackage(packageName)
    );
  }

  packagesOfModule(from: SourceSet, moduleName: string): readonly string[] | undefined {
    const modules = new Set([moduleName]);
    const packages = new Set<string>();
    for (const name of modules) {
      const descriptor = this.#sourceModule(from, name) ?? own(from).classpath().findModule(name);
      if (!descriptor) return undefined;
      for (const each of descriptor.exports) packages.add(each);
      for (const each of descriptor.requiresTransitive) modules.add(each);
    }
    return [...packages];
  }

  packagesDeclaring(from: SourceSet, simpleName: string): readonly string[] {
    const fileName = `${simpleName}.java`;
    const named = this.#folders().filter((listing) => listing.files.has(fileName));
    const inSources = [
      ...this.#buffers(),
      ...named.map((listing) => this.#closedFile(listing, fileName)?.source),
    ]
      .filter((file) => file !== undefined)
      .filter((file) => file.packageName !== "" && declaresPublic(file, simpleName))
      .filter((file) => this.sees(from, this.sourceSetOf(file.uri)))
      .map((file) => file.packageName);
    return [...new Set([...inSources, ...own(from).classpath().packagesDeclaring(simpleName)])];
  }

  librarySource(from: SourceSet, internalName: string): string | undefined {
    return own(from).classpath().source(internalName);
  }

  sourceSets(): readonly ProjectSourceSet[] {
    this.layout.surveyAll();
    const ofBuffers = this.#buffers().map((file) => this.sourceSetOf(file.uri));
    return [...new Set([...this.layout.known(), ...ofBuffers])];
  }

  filesOf(sourceSet: SourceSet): readonly string[] {
    const isInRoots = (file: DiskFile): boolean => sourceSet.roots.some((root) => file.path.startsWith(root));
    return [
      ...this.#buffers().filter((file) => this.sourceSetOf(file.uri) === sourceSet),
      ...this.#diskFiles().filter((file) => isInRoots(file) && this.#sourceSetOnDisk(file) === sourceSet),
    ].map((file) => file.uri);
  }

  sees(from: SourceSet, other: SourceSet): boolean {
    return from === other || this.#packages.visibleFrom(from).has(own(other));
  }

  filesMentioning(word: string, declaredIn: SourceSet): readonly string[] {
    const buffers = this.#buffers().filter((file) => mentions(file.text, word));
    const closed = this.#diskFiles().filter((file) => file.mentions(word));
    // All are placed before any is judged, since placing a file may reveal a root.
    const placed = [
      ...buffers.map((file) => ({ uri: file.uri, sourceSet: this.sourceSetOf(file.uri) })),
      ...closed.map((file) => ({ uri: file.uri, sourceSet: this.#sourceSetOnDisk(file) })),
    ];
    const unlisted = this.#unlistedFolders().filter((folder) =>
      this.sees(this.layout.declaredAt(folder) ?? declaredIn, declaredIn),
    );
    return [
      ...placed.filter(({ sourceSet }) => this.sees(sourceSet, declaredIn)).map(({ uri }) => uri),
      ...this.oversized,
      ...unlisted.map((folder) => `${pathToUri(folder)}/`),
    ];
  }

  async prepareSearch(checkpoint: Checkpoint | undefined): Promise<void> {
    if (!checkpoint || searchedLayouts.has(this.layout)) return;
    const folders = this.#folders();
    for (const [index, listing] of folders.entries()) {
      await checkpoint(index, folders.length);
      for (const file of this.#closedFilesIn(listing)) file.prepareSearch();
    }
    searchedLayouts.set(this.layout, true);
  }

  isLarge(): boolean {
    return memoized(largeLayouts, this.layout, () => {
      let count = 0;
      const visit = (listing: Listing): boolean =>
        (count += javaFileNames(listing).length) <= LARGE_FILE_COUNT;
      const isWanted = (folder: string): boolean =>
        count <= LARGE_FILE_COUNT && !path.basename(folder).startsWith(".");
      for (const folder of this.layout.options.folders)
        walkFolders(this.layout.disk, folder, visit, isWanted);
      return count > LARGE_FILE_COUNT;
    });
  }

  with(changes: ReadonlyMap<string, SourceFile | undefined>): Snapshot {
    const overlay = new Map(this.overlay);
    for (const [uri, file] of changes) overlay.set(this.places.of(uri).key, file);
    return new ProjectSnapshot(this.layout, this.places, overlay, this.oversized);
  }

  /** Reads every file, and says why for those that cannot be read. */
  unreadableFiles(): string[] {
    for (const file of this.#diskFiles()) this.#sourceSetOnDisk(file);
    return [
      ...this.#unlistedFolders().map((folder) => `Cannot list ${folder}, so uses in it are not found`),
      ...this.#diskFiles().flatMap((file) => file.problem ?? []),
    ];
  }

  #diskFile(uri: string): DiskFile | undefined {
    const { key, path: file } = this.places.of(uri);
    return file === undefined ? undefined : this.layout.disk.file(file, key);
  }

  #closedFile(listing: Listing, name: string): DiskFile | undefined {
    const file = this.layout.disk.fileIn(listing, name);
    return file && !this.overlay.has(file.key) ? file : undefined;
  }

  #closedFilesIn(listing: Listing): DiskFile[] {
    return javaFileNames(listing).flatMap((name) => this.#closedFile(listing, name) ?? []);
  }

  #sourceSetOnDisk(file: DiskFile): ProjectSourceSet {
    return memoized(this.#sourceSets, file.uri, () => this.layout.sourceSetOf(file.path, file.packageName));
  }

  #sourceModule(from: SourceSet, name: string): ModuleDescriptor | undefined {
    const dotted = ({ parts }: { parts: readonly { text: string }[] }): string =>
      parts.map((it) => it.text).join(".");
    const module = [...this.#packages.visibleFrom(from)]
      .flatMap((sourceSet) => sourceSet.roots)
      .map((root) => this.file(pathToUri(path.join(root, "module-info.java")))?.unit.module)
      .find((each) => each && dotted(each.name) === name);
    if (!module) return undefined;
    const exports = module.directives.filter((it) => it.keyword === "exports" && it.targets.length === 0);
    return {
      name,
      exports: exports.map((it) => dotted(it.name)),
      requiresTransitive: module.directives.filter((it) => it.isTransitive).map((it) => dotted(it.name)),
    };
  }
}

function declaresPublic(file: SourceFile, simpleName: string): boolean {
  return file.unit.types.some((type) => type.name?.text === simpleName && hasModifier(type, "public"));
}
