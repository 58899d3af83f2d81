// Where the source files of a package are, as each source set of one snapshot sees them.
import { attached, memoized } from "../syntax/memo.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Layout } from "./layout.ts";
import type { SourceSet } from "./snapshot.ts";
import type { ProjectSourceSet } from "./source-set.ts";
import type { DiskFile } from "./sources/disk-file.ts";
import type { Listing } from "./sources/disk.ts";
import { declaredPackage } from "./sources/outline.ts";
import { fileNameOf } from "./uri.ts";

/** A snapshot's files. A closed one is on disk, and no buffer stands in for it. */
interface Files {
  readonly buffers: () => readonly SourceFile[];
  readonly sourceSetOf: (uri: string) => ProjectSourceSet;
  readonly closedFile: (listing: Listing, name: string) => DiskFile | undefined;
  readonly closedFilesIn: (listing: Listing) => readonly DiskFile[];
}

/** One package's files in one source set. */
export interface Fragment {
  readonly buffers: readonly SourceFile[];
  readonly listings: readonly Listing[];
}

/** A package as a source set sees it. */
interface PackageView {
  readonly fragments: readonly Fragment[];
  readonly classes: Map<string, SourceFile | undefined>;
}

type ListingsBySourceSet = ReadonlyMap<ProjectSourceSet, readonly Listing[]>;

export class Packages {
  readonly #visible = new Map<SourceSet, ReadonlySet<ProjectSourceSet>>();
  readonly #packages = new Map<SourceSet, Map<string, PackageView>>();
  readonly #packageFolders = new Map<SourceSet, Map<string, ListingsBySourceSet>>();
  readonly #filesByClassName = new Map<Listing, Map<string, DiskFile[]>>();
  #revision = -1;

  constructor(
    private readonly layout: Layout,
    private readonly files: Files,
  ) {}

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

  fragmentsOf(from: SourceSet, packageName: string): readonly Fragment[] {
    return this.#package(from, packageName).fragments;
  }

  #dropOutdated(): void {
    if (this.#revision === this.layout.revision) return;
    for (const file of this.files.buffers()) this.files.sourceSetOf(file.uri);
    this.#revision = this.layout.revision;
    this.#visible.clear();
    this.#packages.clear();
    this.#packageFolders.clear();
  }

  visibleFrom(from: SourceSet): ReadonlySet<ProjectSourceSet> {
    this.#dropOutdated();
    return memoized(this.#visible, from, () => new Set(own(from).surroundings.visible()));
  }

  #package(from: SourceSet, packageName: string): PackageView {
    this.#dropOutdated();
    const packages = memoized(this.#packages, from, () => new Map<string, PackageView>());
    return memoized(packages, packageName, () => {
      const buffers = this.files.buffers().filter((file) => packageOf(file) === packageName);
      const inRoots = this.inRoots(from, packageName);
      const fragments: Fragment[] = [];
      for (const sourceSet of this.visibleFrom(from)) {
        const others = sourceSet.otherFolders.get(packageName);
        if (buffers.length === 0 && !inRoots.has(sourceSet) && !others) continue;
        const fragment = {
          buffers: buffers.filter((file) => this.files.sourceSetOf(file.uri) === sourceSet),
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
  inRoots(from: SourceSet, packageName: string): ListingsBySourceSet {
    const known = memoized(this.#packageFolders, from, () => new Map<string, ListingsBySourceSet>());
    return memoized(known, packageName, () => {
      const { disk } = this.layout;
      const found = new Map<ProjectSourceSet, Listing[]>();
      const add = (sourceSet: ProjectSourceSet, listing: Listing | undefined): void => {
        if (listing) memoized(found, sourceSet, () => []).push(listing);
      };
      if (packageName === "") {
        for (const each of this.visibleFrom(from)) for (const root of each.roots) add(each, disk.list(root));
        return found;
      }
      const dot = packageName.lastIndexOf(".");
      const name = packageName.slice(dot + 1);
      this.inRoots(from, packageName.slice(0, Math.max(dot, 0))).forEach((parents, sourceSet) => {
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
      if (listing.files.has(fileName)) yield this.files.closedFile(listing, fileName)?.source;
    }
    yield* buffers;
    for (const listing of listings) {
      for (const file of this.#classNamesIn(listing).get(simpleName) ?? []) yield file.source;
    }
  }

  #classNamesIn(listing: Listing): Map<string, DiskFile[]> {
    return memoized(this.#filesByClassName, listing, () => {
      const files = new Map<string, DiskFile[]>();
      for (const file of this.files.closedFilesIn(listing)) {
        for (const className of file.possibleClassNames) memoized(files, className, () => []).push(file);
      }
      return files;
    });
  }
}

export function own(sourceSet: SourceSet): ProjectSourceSet {
  return sourceSet as ProjectSourceSet;
}

const packageNames = attached<SourceFile, string>();

/** Unlike `file.packageName`, parses nothing. */
export function packageOf(file: SourceFile): string {
  const name = packageNames.get(file) ?? declaredPackage(file.text);
  packageNames.set(file, name);
  return name;
}

export function declares(file: SourceFile, simpleName: string): boolean {
  return file.unit.types.some((type) => type.name?.text === simpleName);
}
