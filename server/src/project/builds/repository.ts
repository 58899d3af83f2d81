// The libraries that Maven and Gradle have already downloaded. Nothing is ever fetched.
import os from "node:os";
import path from "node:path";
import { expandHome } from "../jdk/discovery.ts";
import { type Inputs, isFile, namesIn } from "../stamp.ts";
import { compareVersions, isDynamic, satisfies } from "./versions.ts";

export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  readonly version?: string;
  readonly classifier?: string;
}

/** Where Debian and its descendants install libraries. */
const SYSTEM_REPOSITORY = "/usr/share/maven-repo";

export class Repository {
  readonly #mavenFolders: readonly string[];
  readonly #gradleCache: string;

  constructor(
    localRepository: string | undefined,
    private readonly inputs: Inputs,
  ) {
    this.#mavenFolders = [expandHome(localRepository ?? "~/.m2/repository"), SYSTEM_REPOSITORY];
    this.#gradleCache = path.join(gradleUserHome(), "caches", "modules-2", "files-2.1");
  }

  get localFolder(): string {
    return this.#mavenFolders[0];
  }

  find({ group, artifact, version, classifier }: Coordinates, extension: "jar" | "pom"): string | undefined {
    if (!version || ![group, artifact, version, classifier ?? "-"].every(isPlainName)) return undefined;
    const name = `${artifact}-${version}${classifier && extension === "jar" ? `-${classifier}` : ""}.${extension}`;
    const folders = this.#mavenFolders.map((root) => path.join(root, ...group.split("."), artifact, version));
    const hashed = path.join(this.#gradleCache, group, artifact, version);
    const found =
      folders.map((folder) => path.join(folder, name)).find(isFile) ??
      namesIn(hashed)
        .map((hash) => path.join(hashed, hash, name))
        .find(isFile);
    // So that the library is noticed when a build downloads it.
    if (!found) for (const folder of [folders[0], hashed]) this.inputs.watch(folder);
    return found;
  }

  /** A fixed version as it is; for a range or no version, the newest that is on this machine. */
  fixVersion(coordinates: Coordinates): string | undefined {
    const { group, artifact, version = "+" } = coordinates;
    if (!isDynamic(version) || ![group, artifact].every(isPlainName)) return coordinates.version;
    const folders = [
      path.join(this.#mavenFolders[0], ...group.split("."), artifact),
      path.join(this.#gradleCache, group, artifact),
    ];
    const matching = folders
      .flatMap((folder) => namesIn(this.inputs.watch(folder)))
      .filter((each) => satisfies(each, version))
      .sort((a, b) => compareVersions(b, a));
    const newestWith = (extension: "jar" | "pom"): string | undefined =>
      matching.find((each) => this.find({ ...coordinates, version: each }, extension));
    return newestWith("jar") ?? newestWith("pom") ?? coordinates.version;
  }
}

export function gradleUserHome(): string {
  return process.env.GRADLE_USER_HOME || path.join(os.homedir(), ".gradle");
}

function isPlainName(name: string): boolean {
  return /^[^\\/\0]+$/.test(name) && name !== "..";
}
