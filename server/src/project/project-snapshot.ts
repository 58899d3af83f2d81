import path from "node:path";
import { attached, memoized, once } from "../syntax/memo.ts";
import { hasModifier } from "../syntax/nodes.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { ClassFile } from "./class-file/class-file.ts";
import type { ModuleDescriptor } from "./class-file/reader.ts";
import type { Layout } from "./layout.ts";
import type { Checkpoint, JdkClasses, Snapshot, SourceSet } from "./snapshot.ts";
import type { ProjectSourceSet } from "./source-set.ts";
import type { DiskFile } from "./sources/disk-file.ts";
import { javaFileNames, type Listing, walkFolders } from "./sources/disk.ts";
import { listSourceFolders } from "./sources/folders.ts";
import { declaredPackage, mentions } from "./sources/outline.ts";
import type { Places } from "./sources/places.ts";
import { fileNameOf, pathToUri } from "./uri.ts";

/** What stands in for the disk, by file key: open buffers and proposed changes. Undefined hides a file. */
export type Overlay = ReadonlyMap<string, SourceFile | undefined>;

/** One package's files in one source set. */
interface Fragment {
  readonly buffers: readonly SourceFile[];
  readonly listings: readonly Listing[];
}

/** A package as a source set sees it. */
interface PackageView {
  readonly fragments: readonly Fragment[];
  readonly classes: Map<string, SourceFile | undefined>;
}

type ListingsBySourceSet = ReadonlyMap<ProjectSourceSet, readonly Listing[]>;

const LARGE_FILE_COUNT = 1000;
/** All of the JDK's classes are in or below these. */
const JDK_PACKAGES = "java javax jdk sun netscape com.sun org.w3c org.xml org.ietf org.omg org.jcp".split(
  " ",
);

/** Counted once: the answer only decides what is worth the time. */
const largeLayouts = attached<Layout, boolean>();
const searchedLayouts = attached<Layout, true>();
const packageNames = attached<SourceFile, string>();

export class ProjectSnapshot implements Snapshot {
  readonly #sourceSets = new Map<string, ProjectSourceSet>();
  readonly #visible = new Map<SourceSet, ReadonlySet<ProjectSourceSet>>();
  readonly #packages = new Map<SourceSet, Map<string, PackageView>>();
  readonly #packageFolders = new Map<SourceSet, Map<string, ListingsBySourceSet>>();
  readonly #filesByClassName = new Map<Listing, Map<string, DiskFile[]>>();
  #revision = -1;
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
  ) {}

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
    const { fragments, classes } = this.#package(from, packageName);
    if (fragments.length === 0) return undefined;
    return memoized(classes, simpleName, () => {
      for (const fragment of fragments) {
        for (const file of this.#candidates(fragment, simpleName)) {
          if (file?.packageName === packageName && declares(file, simpleName)) return file;
        }
      }
      return undefined;
    });
  }

  mayHavePublicClass(from: SourceSet, packageName: string, simpleName: string): boolean {
    const mayHoldIt = ({ buffers, listings }: Fragment): boolean =>
      buffers.some((file) => declares(file, simpleName)) ||
      listings.some(({ files }) => files.has(`${simpleName}.java`));
    return (
      this.#package(from, packageName).fragments.some(mayHoldIt) ||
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
      [...this.#visibleFrom(from)].some(({ otherFolders }) => [...otherFolders.keys()].some(isOfJdk)) ||
      JDK_PACKAGES.some((name) => this.#inRoots(from, name).size > 0);
    return isPatched ? undefined : own(from).classpath().jdk;
  }

  hasPackage(from: SourceSet, packageName: string): boolean {
    const holdsClass = (listing: Listing): boolean =>
      javaFileNames(listing).some((name) => this.#closedFile(listing, name)?.packageName === packageName);
    const { fragments } = this.#package(from, packageName);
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
    return from === other || this.#visibleFrom(from).has(own(other));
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

  #dropOutdated(): void {
    if (this.#revision === this.layout.revision) return;
    for (const file of this.#buffers()) this.sourceSetOf(file.uri);
    this.#revision = this.layout.revision;
    this.#visible.clear();
    this.#packages.clear();
    this.#packageFolders.clear();
  }

  #visibleFrom(from: SourceSet): ReadonlySet<ProjectSourceSet> {
    this.#dropOutdated();
    return memoized(this.#visible, from, () => new Set(own(from).surroundings.visible()));
  }

  #package(from: SourceSet, packageName: string): PackageView {
    this.#dropOutdated();
    const packages = memoized(this.#packages, from, () => new Map<string, PackageView>());
    return memoized(packages, packageName, () => {
      const buffers = this.#buffers().filter((file) => packageOf(file) === packageName);
      const inRoots = this.#inRoots(from, packageName);
      const fragments: Fragment[] = [];
      for (const sourceSet of this.#visibleFrom(from)) {
        const others = sourceSet.otherFolders.get(packageName);
        if (buffers.length === 0 && !inRoots.has(sourceSet) && !others) continue;
        const fragment = {
          buffers: buffers.filter((file) => this.sourceSetOf(file.uri) === sourceSet),
          listings: [
            ...(inRoots.get(sourceSet) ?? []),
            ...[...(others ?? [])].flatMap((folder) => this.layout.disk.list(folder) ?? []),
          ],
        };
        if (fragment.buffers.length + fragment.listings.length > 0) fragments.push(fragment);
      }
      return { fragments, classes: new Map() };
    });
  }

  /**
   * A package's folders within the roots that `from` sees. Goes by the listings on the way down, so that a miss
   * costs no system call and letter case counts.
   */
  #inRoots(from: SourceSet, packageName: string): ListingsBySourceSet {
    const known = memoized(this.#packageFolders, from, () => new Map<string, ListingsBySourceSet>());
    return memoized(known, packageName, () => {
      const { disk } = this.layout;
      const found = new Map<ProjectSourceSet, Listing[]>();
      const add = (sourceSet: ProjectSourceSet, listing: Listing | undefined): void => {
        if (listing) memoized(found, sourceSet, () => []).push(listing);
      };
      if (packageName === "") {
        for (const each of this.#visibleFrom(from)) for (const root of each.roots) add(each, disk.list(root));
        return found;
      }
      const dot = packageName.lastIndexOf(".");
      const name = packageName.slice(dot + 1);
      this.#inRoots(from, packageName.slice(0, Math.max(dot, 0))).forEach((parents, sourceSet) => {
        for (const parent of parents) add(sourceSet, disk.listIn(parent, name));
      });
      return found;
    });
  }

  /** The files that are named for the class come first: only a miss reads the rest of the package. */
  *#candidates({ buffers, listings }: Fragment, simpleName: string): Generator<SourceFile | undefined> {
    const fileName = `${simpleName}.java`;
    yield* buffers.filter((file) => fileNameOf(file.uri) === fileName);
    for (const listing of listings) {
      if (listing.files.has(fileName)) yield this.#closedFile(listing, fileName)?.source;
    }
    yield* buffers;
    for (const listing of listings) {
      for (const file of this.#classNamesIn(listing).get(simpleName) ?? []) yield file.source;
    }
  }

  #classNamesIn(listing: Listing): Map<string, DiskFile[]> {
    return memoized(this.#filesByClassName, listing, () => {
      const files = new Map<string, DiskFile[]>();
      for (const file of this.#closedFilesIn(listing)) {
        for (const className of file.possibleClassNames) memoized(files, className, () => []).push(file);
      }
      return files;
    });
  }

  #sourceModule(from: SourceSet, name: string): ModuleDescriptor | undefined {
    const dotted = ({ parts }: { parts: readonly { text: string }[] }): string =>
      parts.map((it) => it.text).join(".");
    const module = [...this.#visibleFrom(from)]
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

function own(sourceSet: SourceSet): ProjectSourceSet {
  return sourceSet as ProjectSourceSet;
}

/** Unlike `file.packageName`, parses nothing. */
function packageOf(file: SourceFile): string {
  const name = packageNames.get(file) ?? declaredPackage(file.text);
  packageNames.set(file, name);
  return name;
}

function declaresPublic(file: SourceFile, simpleName: string): boolean {
  return file.unit.types.some((type) => type.name?.text === simpleName && hasModifier(type, "public"));
}

function declares(file: SourceFile, simpleName: string): boolean {
  return file.unit.types.some((type) => type.name?.text === simpleName);
}
