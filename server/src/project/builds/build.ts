// What a build's files say, in the terms that all build tools share.
import type { Inputs } from "../stamp.ts";

export type BuildTool = "maven" | "gradle" | "eclipse" | "plain";

export interface Problem {
  readonly message: string;
  /** What the user can do about it. */
  readonly advice: string;
}

/** The advice for what only the build tool itself can tell. */
export const ASK_THE_BUILD = "Run `dovetail classpath`.";

export interface Dependencies {
  /** Transitive ones included, in classpath order. */
  readonly sourceSets: readonly DeclaredSourceSet[];
  /** Jars and folders of classes. */
  readonly classpath: readonly string[];
  /** The coordinates of the libraries that were not found. */
  readonly missing: readonly string[];
}

export interface DeclaredSourceSet {
  readonly name: string;
  readonly isTest: boolean;
  readonly moduleFolder: string;
  /** They need not exist. */
  readonly roots: readonly string[];
  readonly languageLevel?: number;
  /** Whether only that level's API may be used, as with `javac --release`. */
  readonly limitsApi?: boolean;
  readonly encoding?: string;
  dependencies: () => Dependencies;
}

export interface Build {
  readonly tool: BuildTool;
  readonly root: string;
  readonly moduleFolders: readonly string[];
  /** Whether the libraries are those that the tool itself named. */
  readonly hasExactClasspath?: boolean;
  readonly sourceSets: readonly DeclaredSourceSet[];
}

export interface BuildContext {
  /** Of the default JDK. */
  jdkVersion(): number | undefined;
  /** Every build of the workspace. Not to be called until dependencies are asked for. */
  allBuilds(): readonly Build[];
  /** A reader names every file that it looks for here, and the project is read again when one changes. */
  readonly inputs: Inputs;
  readonly report: (problem: Problem) => void;
}

/** The build tool could not be asked. The message is for the user. */
export class BuildToolError extends Error {}
