// Free of vitest, so that the oracle, sweeps and benchmarks can use it too.
import fs from "node:fs";
import path from "node:path";

export interface Jdk {
  readonly home: string;
  /** The feature release: 17, 25. */
  readonly version: number;
  readonly java: string;
  readonly javac: string;
}

const EXE = process.platform === "win32" ? ".exe" : "";
let installed: Jdk[] | undefined;

export function newestJdk(): Jdk | undefined {
  installed ??= candidateHomes()
    .flatMap(readJdk)
    .sort((a, b) => b.version - a.version);
  return installed[0];
}

export function findOnPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.join(folder, program + EXE)).find((file) => fs.existsSync(file));
}

function candidateHomes(): string[] {
  const javac = findOnPath("javac");
  return [
    ...(process.env.JAVA_HOME ? [process.env.JAVA_HOME] : []),
    ...(javac ? [path.resolve(fs.realpathSync(javac), "../..")] : []),
    ...foldersIn("/usr/lib/jvm"),
    ...foldersIn("/Library/Java/JavaVirtualMachines").map((bundle) => path.join(bundle, "Contents/Home")),
  ];
}

function foldersIn(parent: string): string[] {
  return fs.existsSync(parent) ? fs.readdirSync(parent).map((name) => path.join(parent, name)) : [];
}

function readJdk(home: string): Jdk[] {
  const [java, javac] = ["java", "javac"].map((program) => path.join(home, "bin", program + EXE));
  const release = path.join(home, "release");
  if (!fs.existsSync(javac) || !fs.existsSync(release)) return [];
  const version = /JAVA_VERSION="(?:1\.)?(\d+)/.exec(fs.readFileSync(release, "utf8"))?.[1];
  return version ? [{ home, version: Number(version), java, javac }] : [];
}
