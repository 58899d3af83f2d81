// Which source set each file belongs to, and what each source set sees. It grows as files are asked about.
import fs from "node:fs";
import path from "node:path";
import type { Settings } from "@dovetail/shared/settings";
import { memoized, once } from "../syntax/memo.ts";
import type { Build, BuildContext, DeclaredSourceSet, Problem } from "./builds/build.ts";
import { configuredBuild, expandGlobs, isTestRoot, referencedLibraries } from "./builds/configured.ts";
import { BUILD_READERS } from "./builds/read-build.ts";
import { Classpath } from "./classpath.ts";
import { chooseJdk, type Jdk, jdkAt } from "./jdk/discovery.ts";
import { platformClasses } from "./jdk/platform-classes.ts";
import type { Library } from "./libraries/library.ts";
import { openLibrary } from "./libraries/open-library.ts";
import { ProjectSourceSet } from "./source-set.ts";
import { type Disk, javaFileNames, type Listing, walkFolders } from "./sources/disk.ts";
import { rootOf } from "./sources/outline.ts";
import { Inputs, isFolder } from "./stamp.ts";
import { ancestorsOf, isInside } from "./uri.ts";

export interface LayoutOptions {
  readonly folders: readonly string[];
  readonly settings: Settings;
  readonly log: (message: string) => void;
  /** For sources whose build names none. */
  readonly languageLevel?: number;
  readonly jdkHome?: string;
}

/** Bounds the search for roots when the workspace is something like a home folder. */
const MAX_FOLDERS_SURVEYED = 3000;
const NOT_SOURCES =
  /^(?:target|build|bin|out|src[\\/][^\\/]+[\\/](?:resources|webapp|java-templates))(?:$|[\\/])/;
const NO_DEPENDENCIES = { sourceSets: [], classpath: [], missing: [] };

export class Layout implements BuildContext {
  readonly inputs = new Inputs();
  readonly problems = new Map<string, Problem>();
  /** Counts up when the places in which classes are looked for change. */
  revision = 0;
  readonly #declared = new Map<DeclaredSourceSet, ProjectSourceSet>();
  readonly #declaredByRoot = new Map<string, ProjectSourceSet>();
  /** By module folder; undefined for a folder that was found to have no build file. */
  readonly #builds = new Map<string, Build | undefined>();
  readonly #inferred = new Map<string, ProjectSourceSet>();
  readonly #untitled = new Map<string, ProjectSourceSet>();
  readonly #surveyed = new Map<string, readonly Listing[]>();
  readonly #jdks = new Map<number | undefined, Jdk | undefined>();
  readonly #libraries = new Map<string, Library | undefined>();
  readonly #configuredClasspaths = new Map<string, readonly string[]>();

  constructor(
    readonly options: LayoutOptions,
    readonly disk: Disk,
  ) {}

  readonly report = (problem: Problem): void => {
    if (!this.problems.has(problem.message)) this.options.log(problem.message);
    this.problems.set(problem.message, problem);
  };

  jdkFor(level: number | undefined): Jdk | undefined {
    const { settings, jdkHome } = this.options;
    return memoized(this.#jdks, level, () =>
      jdkHome === undefined ? chooseJdk(settings["java.configuration.runtimes"], level) : jdkAt(jdkHome),
    );
  }

  jdkVersion(): number | undefined {
    return this.jdkFor(undefined)?.version;
  }

  allBuilds(): Build[] {
    this.surveyAll();
    return [...new Set(this.#builds.values())].filter((build) => build !== undefined);
  }

  /** The source sets that are known so far. */
  known(): ProjectSourceSet[] {
    return [...this.#declared.values(), ...this.#inferred.values()];
  }

  /** Looks for the builds and roots of every folder of the workspace. */
  surveyAll(): void {
    for (const folder of this.options.folders) this.#survey(folder);
  }

  /** Has folders surveyed again that differ from when they were; roots and builds may have come. */
  recheck(): boolean {
    const before = this.#surveyed.size;
    for (const [folder, listings] of this.#surveyed) {
      if (listings.some((listing) => this.disk.list(listing.folder) !== listing))
        this.#surveyed.delete(folder);
    }
    return this.#surveyed.size < before;
  }

  hasChanged(): boolean {
    return this.inputs.haveChanged();
  }

  /** The source set whose build names a root that holds the folder. */
  declaredAt(folder: string): ProjectSourceSet | undefined {
    const ancestors = ancestorsOf(folder);
    const find = (): ProjectSourceSet | undefined =>
      this.#declaredByRoot.get(ancestors.find((each) => this.#declaredByRoot.has(each)) ?? "");
    // Outermost first: an aggregator knows its modules, but a module does not know its siblings.
    for (const ancestor of ancestors.toReversed()) {
      if (this.#declaredByRoot.has(ancestor) && !this.#builds.get(ancestor)) break;
      this.#readBuildAt(ancestor);
    }
    return find();
  }

  sourceSetOf(file: string, packageName: string): ProjectSourceSet {
    const folder = path.dirname(file);
    const root = rootOf(folder, packageName);
    const sourceSet = this.declaredAt(folder) ?? this.#inferredAt(root ?? this.#enclosingRoot(folder));
    const isInPlace = root !== undefined && sourceSet.roots.includes(root);
    if (!isInPlace && sourceSet.addOtherFolder(packageName, folder)) this.revision++;
    return sourceSet;
  }

  untitled(uri: string): ProjectSourceSet {
    return memoized(this.#untitled, uri, () => {
      const sourceSet = this.#create(this.#loose(uri, false, []), undefined, () => [
        sourceSet,
      ]) as ProjectSourceSet;
      return sourceSet;
    });
  }

  /** Whether a folder holds a build's output or resources, where a `.java` file is not a source. */
  holdsNoSources(folder: string): boolean {
    const module = this.#moduleFolderOf(folder);
    if (module === undefined || !NOT_SOURCES.test(path.relative(module, folder))) return false;
    // A folder that the user opened is meant, wherever it lies.
    const isOpened = NOT_SOURCES.test(path.relative(module, this.workspaceFolderOf(folder) ?? module));
    return !isOpened && !this.declaredAt(folder);
  }

  /** For a folder that cannot be looked into. Beside a build's roots and modules, it is taken for other data. */
  mayHoldSources(folder: string): boolean {
    const isAtRoot = (root: string): boolean => isInside(folder, root) || isInside(root, folder);
    if (this.holdsNoSources(folder) || path.basename(folder) === "lost+found") return false;
    if (this.known().some(({ roots }) => roots.some(isAtRoot))) return true;
    if (this.#moduleFolderOf(folder) === undefined) return this.workspaceFolderOf(folder) !== undefined;
    return this.inputs.hasAnyIn(folder);
  }

  workspaceFolderOf(file: string): string | undefined {
    return this.options.folders.find((folder) => isInside(file, folder));
  }

  #readBuildAt(folder: string): void {
    if (this.#builds.has(folder)) return;
    const isWorkspaceFolder = this.options.folders.includes(folder);
    const exists = (file: string): boolean =>
      isWorkspaceFolder ? this.inputs.exists(file) : fs.existsSync(file);
    const read = [...BUILD_READERS].find(([name]) => exists(path.join(folder, name)))?.[1];
    const sourcePaths = isWorkspaceFolder ? this.options.settings["java.project.sourcePaths"] : [];
    const build =
      read?.(folder, this) ?? (sourcePaths.length > 0 ? configuredBuild(folder, sourcePaths) : undefined);
    this.#builds.set(folder, build);
    if (build) this.#add(build);
  }

  #add(build: Build): void {
    for (const folder of build.moduleFolders) if (!this.#builds.get(folder)) this.#builds.set(folder, build);
    for (const declared of build.sourceSets) {
      const visible = once(() => {
        const others = declared.dependencies().sourceSets.flatMap((each) => this.#declared.get(each) ?? []);
        return [...new Set([sourceSet, ...others])];
      });
      // Another build may have reached the same module first.
      const first = this.#declaredByRoot.get(declared.roots[0]);
      const isSame = first?.declared.moduleFolder === declared.moduleFolder && first.name === declared.name;
      const sourceSet: ProjectSourceSet = isSame ? first : this.#create(declared, build, visible);
      this.#declared.set(declared, sourceSet);
      for (const root of declared.roots) memoized(this.#declaredByRoot, root, () => sourceSet);
    }
  }

  /** Roots that no build names see each other within a workspace folder, and the module that they lie in. */
  #inferredAt(root: string): ProjectSourceSet {
    return memoized(this.#inferred, root, () => {
      this.revision++;
      const area = this.#areaOf(root);
      const module = this.#moduleFolderOf(root);
      const relative = area === undefined ? root : path.relative(area, root);
      const own = this.#loose(relative || path.basename(root), isTestRoot(relative), [root]);
      const hosts = [...this.#declared.values()].filter((each) => each.declared.moduleFolder === module);
      const host = hosts.findLast((each) => each.isTest) ?? hosts.at(0);
      const declared = host
        ? { ...host.declared, name: own.name, isTest: own.isTest, roots: own.roots }
        : own;
      const sourceSet: ProjectSourceSet = this.#create(declared, undefined, () => {
        if (area !== undefined) this.#survey(area);
        const neighbours = [...this.#inferred.values()].filter(
          (other) => (own.isTest || !other.isTest) && this.#areaOf(other.roots[0]) === area,
        );
        neighbours.sort((a, b) => commonLength(b.roots[0], root) - commonLength(a.roots[0], root));
        return [...new Set([sourceSet, ...(host?.surroundings.visible() ?? []), ...neighbours])];
      });
      return sourceSet;
    });
  }

  /** A root lies above its workspace folder when the user opened a package's folder. */
  #areaOf(root: string): string | undefined {
    return this.workspaceFolderOf(root) ?? this.options.folders.find((folder) => isInside(folder, root));
  }

  /** For a file whose package is not its folder's. */
  #enclosingRoot(folder: string): string {
    return ancestorsOf(folder).find((each) => this.#inferred.has(each)) ?? folder;
  }

  #moduleFolderOf(folder: string): string | undefined {
    return ancestorsOf(folder).find((each) => this.#builds.get(each));
  }

  #loose(name: string, isTest: boolean, roots: readonly string[]): DeclaredSourceSet {
    const { languageLevel, folders } = this.options;
    const moduleFolder = roots.length > 0 ? (this.#areaOf(roots[0]) ?? roots[0]) : (folders.at(0) ?? "");
    const dependencies = (): typeof NO_DEPENDENCIES => NO_DEPENDENCIES;
    return { name, isTest, roots, moduleFolder, languageLevel, limitsApi: true, dependencies };
  }

  /** Goes down each branch only as far as its first Java file, whose package tells where the root is. */
  #survey(start: string): void {
    if (this.#surveyed.has(start)) return;
    const visited: Listing[] = [];
    this.#surveyed.set(start, visited);
    const finished = new Set<string>();
    const isUnexplored = (folder: string): boolean =>
      visited.length < MAX_FOLDERS_SURVEYED && !ancestorsOf(folder).some((each) => finished.has(each));
    const visit = (listing: Listing): boolean => {
      const { folder } = listing;
      visited.push(listing);
      const hasBuildFile = [...BUILD_READERS.keys()].some((name) => listing.files.has(name));
      if (!hasBuildFile && folder !== start) memoized(this.#builds, folder, () => undefined);
      else if (hasBuildFile && !this.#builds.get(folder)) this.#builds.delete(folder);
      if (this.holdsNoSources(folder) || (this.declaredAt(folder) && !this.#builds.get(folder))) return false;
      const root = this.#placeFilesOf(listing);
      if (root !== undefined) finished.add(root);
      return root === undefined;
    };
    walkFolders(this.disk, start, visit, isUnexplored);
  }

  /** Returns the root, if the folder proves that there is one. */
  #placeFilesOf(listing: Listing): string | undefined {
    if (listing.files.has("module-info.java")) {
      this.sourceSetOf(path.join(listing.folder, "module-info.java"), "");
      return listing.folder;
    }
    for (const name of javaFileNames(listing)) {
      const file = this.disk.fileIn(listing, name);
      if (!file) continue;
      this.sourceSetOf(path.join(listing.folder, name), file.packageName);
      const root = rootOf(listing.folder, file.packageName);
      if (root !== undefined && file.packageName !== "") return root;
    }
    return undefined;
  }

  #create(
    declared: DeclaredSourceSet,
    build: Build | undefined,
    visible: () => readonly ProjectSourceSet[],
  ): ProjectSourceSet {
    const jdk = this.jdkFor(declared.languageLevel);
    const classpathEntries = once(() => [
      ...new Set([...declared.dependencies().classpath, ...this.#configuredClasspath(declared, build)]),
    ]);
    const classpath = ({ languageLevel }: ProjectSourceSet): Classpath => {
      const platform = jdk ? platformClasses(jdk, declared.limitsApi ? languageLevel : jdk.version) : [];
      return new Classpath(platform, () =>
        classpathEntries().flatMap((it) => this.library(it, languageLevel) ?? []),
      );
    };
    return new ProjectSourceSet(declared, build, { jdk, visible, classpathEntries, classpath });
  }

  #configuredClasspath({ moduleFolder }: DeclaredSourceSet, build: Build | undefined): readonly string[] {
    const { settings } = this.options;
    const folder = this.workspaceFolderOf(moduleFolder) ?? build?.root ?? moduleFolder;
    const isManaged = build?.tool === "maven" || build?.tool === "gradle";
    return memoized(this.#configuredClasspaths, `${isManaged} ${folder}`, () => [
      ...(isManaged || !isFolder(folder)
        ? []
        : referencedLibraries(folder, settings["java.project.referencedLibraries"], this.inputs)),
      ...expandGlobs(folder, settings["dovetail.classpath"], this.inputs),
    ]);
  }

  library(file: string, release: number): Library | undefined {
    return memoized(this.#libraries, `${release} ${file}`, () => {
      const library = openLibrary(file, release, this.inputs);
      if (typeof library !== "string") return library;
      this.report({ message: `Cannot read ${file}: ${library}`, advice: "Build or download it again." });
      return undefined;
    });
  }
}

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
