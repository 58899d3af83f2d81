import { memoized, once } from "../syntax/memo.ts";
import type { Build, DeclaredSourceSet } from "./builds/build.ts";
import type { Classpath } from "./classpath.ts";
import type { Jdk } from "./jdk/discovery.ts";
import type { SourceSet } from "./snapshot.ts";

/** The newest release that Dovetail knows, for when neither a build nor a JDK names one. */
const LATEST_LEVEL = 25;

/** The parts of a source set that depend on the rest of the workspace. Each is asked for only when needed. */
export interface Surroundings {
  readonly jdk: Jdk | undefined;
  visible(): readonly ProjectSourceSet[];
  classpathEntries(): readonly string[];
  classpath(sourceSet: ProjectSourceSet): Classpath;
}

export class ProjectSourceSet implements SourceSet {
  readonly name: string;
  readonly isTest: boolean;
  readonly roots: readonly string[];
  readonly languageLevel: number;
  readonly classpath = once(() => this.surroundings.classpath(this));
  /** By package: the folders, other than its own, in which files that declare it have been seen. */
  readonly otherFolders = new Map<string, Set<string>>();

  constructor(
    readonly declared: DeclaredSourceSet,
    /** Undefined for a root that is known only from `package` lines. */
    readonly build: Build | undefined,
    readonly surroundings: Surroundings,
  ) {
    this.name = declared.name;
    this.isTest = declared.isTest;
    this.roots = declared.roots;
    this.languageLevel = declared.languageLevel ?? surroundings.jdk?.version ?? LATEST_LEVEL;
  }

  /** Returns whether that is news. */
  addOtherFolder(packageName: string, folder: string): boolean {
    const folders = memoized(this.otherFolders, packageName, () => new Set());
    return !folders.has(folder) && Boolean(folders.add(folder));
  }
}
