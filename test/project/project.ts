// A workspace on a temporary folder, with a home folder of its own.
import path from "node:path";
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import { onTestFinished, vi } from "vitest";
import { doctorText, examine } from "../../server/src/project/doctor.ts";
import { pathToUri, uriToPath } from "../../server/src/project/uri.ts";
import { Workspace } from "../../server/src/project/workspace.ts";
import { type Files, tempFolder, writeFiles } from "../support/temp.ts";

/** Files whose name starts with `~/` go in the home folder. */
export function project(files: Files, settings: Partial<Settings> = {}) {
  const entries = Object.entries(files);
  const home = tempFolder(Object.fromEntries(entries.filter(([name]) => name.startsWith("~/"))));
  const folder = path.join(tempFolder(), "my prôject");
  writeFiles(folder, Object.fromEntries(entries.filter(([name]) => !name.startsWith("~/"))));
  for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, path.join(home, "~"));
  for (const name of ["GRADLE_USER_HOME", "MAVEN_OPTS"]) vi.stubEnv(name, "");
  vi.stubEnv("XDG_CACHE_HOME", path.join(home, "cache"));
  const workspace = new Workspace({ folders: [folder], settings: { ...DEFAULT_SETTINGS, ...settings } });
  onTestFinished(() => void vi.unstubAllEnvs());

  const uri = (name: string) => pathToUri(path.join(folder, name));
  const relative = (file: string) => path.relative(folder, file).replaceAll(path.sep, "/");
  const nameOf = (of: string) => relative(uriToPath(of)!);
  const setOf = (name: string) => workspace.snapshot().sourceSetOf(uri(name));
  return {
    workspace,
    folder,
    home: path.join(home, "~"),
    uri,
    setOf,
    roots: (name: string) => setOf(name).roots.map(relative),
    write(changes: Files) {
      writeFiles(folder, changes);
      workspace.refresh();
    },
    /** The file in which `from` finds a class. */
    find(from: string, qualifiedName: string) {
      const parts = qualifiedName.split(".");
      const file = workspace.snapshot().findSource(setOf(from), parts.slice(0, -1).join("."), parts.at(-1)!);
      return file && nameOf(file.uri);
    },
    sees: (from: string, other: string) => workspace.snapshot().sees(setOf(from), setOf(other)),
    mentioning: (word: string, from: string) =>
      workspace.snapshot().filesMentioning(word, setOf(from)).map(nameOf).sort(),
    jars: (name: string) => workspace.buildOf(uri(name)).classpath.map((jar) => path.basename(jar, ".jar")),
    doctor: () => doctorText(examine(workspace)),
  };
}

/** From `group:artifact:version`. */
export function coordinates(notation: string) {
  const [group, artifact, version] = notation.split(":");
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ""}`;
}

export function pom(notation: string, content = "") {
  return `<project><modelVersion>4.0.0</modelVersion>${coordinates(notation)}${content}</project>`;
}

/** Each is `group:artifact:version`, then perhaps a space and more elements. */
export function dependencies(...all: string[]) {
  const elements = all.map((each) => {
    const [notation, ...rest] = each.split(" ");
    return `<dependency>${coordinates(notation)}${rest.join(" ")}</dependency>`;
  });
  return `<dependencies>${elements.join("")}</dependencies>`;
}

const EMPTY_ZIP = Buffer.concat([Buffer.from("PK\x05\x06"), Buffer.alloc(18)]);

export function inMavenRepository(notation: string, content = ""): Files {
  const [group, artifact, version] = notation.split(":");
  const base = `~/.m2/repository/${group.replaceAll(".", "/")}/${artifact}/${version}/${artifact}-${version}`;
  return { [`${base}.pom`]: pom(notation, content), [`${base}.jar`]: EMPTY_ZIP };
}

export function inGradleCache(notation: string, content = ""): Files {
  const [group, artifact, version] = notation.split(":");
  const folder = `~/.gradle/caches/modules-2/files-2.1/${group}/${artifact}/${version}`;
  return {
    [`${folder}/1a/${artifact}-${version}.pom`]: pom(notation, content),
    [`${folder}/2b/${artifact}-${version}.jar`]: EMPTY_ZIP,
  };
}
