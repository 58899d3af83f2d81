// What the model sees of the project. Everything here is synchronous, lazy and cached.
import type { SourceFile } from "../syntax/source-file.ts";
import type { ClassFile } from "./class-file/class-file.ts";

/** Sources that are compiled together: a module's main code, or its tests. */
export interface SourceSet {
  readonly name: string;
  readonly isTest: boolean;
  /** The source roots, as paths. */
  readonly roots: readonly string[];
  /** The Java release: 8, 17, 25. */
  readonly languageLevel: number;
}

/** Called between the steps of long work: it reports progress, lets other work run, and throws when cancelled. */
export type Checkpoint = (done: number, total: number) => Promise<void>;

/** The classes of one JDK, which refer to no others. */
export interface JdkClasses {
  /** By internal name. */
  findClass(internalName: string): ClassFile | undefined;
}

/** The project's files at one moment: open buffers, then the disk. */
export interface Snapshot {
  /** The same object for as long as the file's text is the same. */
  file(uri: string): SourceFile | undefined;
  /** A file outside every root, or an untitled buffer, gets a source set of its own. */
  sourceSetOf(uri: string): SourceSet;

  /** The file that declares a top-level class, among the sources that `from` sees. */
  findSource(from: SourceSet, packageName: string, simpleName: string): SourceFile | undefined;
  /** Whether the package may have a public class of this name. Unlike a miss of `findSource`, it reads no file. */
  mayHavePublicClass(from: SourceSet, packageName: string, simpleName: string): boolean;
  /** A class of the JDK or a library that `from` sees, by its internal name: `java/util/Map$Entry`. */
  findClassFile(from: SourceSet, internalName: string): ClassFile | undefined;
  /** The same object for as long as the process runs. Undefined where sources may replace some of its classes. */
  unpatchedJdkOf(from: SourceSet): JdkClasses | undefined;
  /** Whether `from` sees a package of exactly this name that holds a class. */
  hasPackage(from: SourceSet, packageName: string): boolean;
  /** The packages that `import module` brings in, or undefined for a module that is not found. */
  packagesOfModule(from: SourceSet, moduleName: string): readonly string[] | undefined;
  /** The packages in which `from` sees an importable top-level class of this name. */
  packagesDeclaring(from: SourceSet, simpleName: string): readonly string[];
  /** The text of a library's top-level class, from `src.zip` or a sources jar, for parameter names. */
  librarySource(from: SourceSet, internalName: string): string | undefined;

  /** Every source set of the workspace. */
  sourceSets(): readonly SourceSet[];
  /** The URIs of a source set's files. */
  filesOf(sourceSet: SourceSet): readonly string[];
  /** Whether code in `from` can use the classes of `other`. A source set sees itself. */
  sees(from: SourceSet, other: SourceSet): boolean;
  /**
   * The URIs of the files that can see `declaredIn` and may hold this word. Nothing is parsed. What cannot be
   * read may hold any word, and so may a folder that cannot be listed, whose URI ends in a slash.
   */
  filesMentioning(word: string, declaredIn: SourceSet): readonly string[];

  /** The first `filesMentioning` reads every file. This does that beforehand, with a checkpoint at each folder. */
  prepareSearch(checkpoint: Checkpoint | undefined): Promise<void>;

  /** Whether `filesMentioning` is too slow to be asked for a menu. */
  isLarge(): boolean;

  /** This snapshot with some files replaced, added, or (undefined) removed. Nothing is written. */
  with(changes: ReadonlyMap<string, SourceFile | undefined>): Snapshot;
}
