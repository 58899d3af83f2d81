// Finds JDKs by looking at files. No `java` is ever run.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { JavaRuntime } from "@dovetail/shared/settings";
import { namesIn } from "../stamp.ts";
import { tryReadText } from "../text-file.ts";
import { realPath } from "../uri.ts";

export interface Jdk {
  readonly home: string;
  /** The feature release: 8, 17, 25. */
  readonly version: number;
  /** How it was found, for `doctor`. */
  readonly origin: string;
  readonly sources?: string;
}

/** Reads `17`, `1.8`, `1.8.0_292`, `JavaSE-21` and `VERSION_1_8`. */
export function parseJavaVersion(text: string | undefined): number | undefined {
  const digits = /(?:(?<!\d)1[._])?(\d+)/.exec(text ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function jdkAt(folder: string, origin = "the given path"): Jdk | undefined {
  for (const home of [folder, path.join(folder, "Contents", "Home")]) {
    const has = (file: string): boolean => fs.existsSync(path.join(home, file));
    if (has("lib/modules")) {
      const release = /^JAVA_VERSION=(.*)/m.exec(tryReadText(path.join(home, "release")) ?? "");
      return { home, origin, version: parseJavaVersion(release?.[1]) ?? 9 };
    }
    if (has("jre/lib/rt.jar") || has("lib/rt.jar")) return { home, origin, version: 8 };
  }
  return undefined;
}

/** The runtime configured for a language level; else the first JDK that knows the level; else the newest. */
export function chooseJdk(runtimes: readonly JavaRuntime[], level: number | undefined): Jdk | undefined {
  const rank = (runtime: JavaRuntime): number =>
    level !== undefined && parseJavaVersion(runtime.name) === level ? 2 : Number(runtime.default === true);
  const configured = runtimes.toSorted((a, b) => rank(b) - rank(a)).flatMap((it) => configuredJdk(it) ?? []);
  let newest: Jdk | undefined;
  for (const candidates of [configured, findInstalled()]) {
    for (const jdk of candidates) {
      if (jdk.version >= (level ?? 0)) return jdk;
      if (jdk.version > (newest?.version ?? 0)) newest = jdk;
    }
  }
  return newest;
}

export function configuredJdk(runtime: JavaRuntime): Jdk | undefined {
  const jdk = jdkAt(expandHome(runtime.path), "java.configuration.runtimes");
  return jdk && { ...jdk, sources: runtime.sources && expandHome(runtime.sources) };
}

export function expandHome(file: string): string {
  return file.trim().replace(/^~(?=$|[\\/])/, () => os.homedir());
}

function* findInstalled(): Generator<Jdk> {
  for (const variable of ["JAVA_HOME", "JDK_HOME"]) {
    const home = process.env[variable]?.trim().replace(/^"(.*)"$/, "$1");
    const jdk = home && jdkAt(home, variable);
    if (jdk) yield jdk;
  }
  for (const program of ["javac", "java"]) {
    for (const folder of (process.env.PATH ?? "").split(path.delimiter).filter(Boolean)) {
      const file = path.join(folder, process.platform === "win32" ? `${program}.exe` : program);
      const jdk = fs.existsSync(file) && jdkAt(path.resolve(realPath(file), "..", ".."), "PATH");
      if (jdk) yield jdk;
    }
  }
  yield* usualPlaces()
    .flatMap((place) => namesIn(place).flatMap((name) => jdkAt(path.join(place, name), place) ?? []))
    .sort((a, b) => b.version - a.version);
}

function usualPlaces(): string[] {
  const personal = [
    ".sdkman/candidates/java",
    ".jdks",
    ".gradle/jdks",
    ".asdf/installs/java",
    ".local/share/mise/installs/java",
    "Library/Java/JavaVirtualMachines",
  ].map((folder) => path.join(os.homedir(), folder));
  if (process.platform === "win32") {
    const programs = process.env.ProgramFiles ?? "C:\\Program Files";
    const vendors = ["Java", "Eclipse Adoptium", "Microsoft", "Amazon Corretto", "Zulu", "BellSoft"];
    return [...personal, ...vendors.map((vendor) => path.join(programs, vendor))];
  }
  const homebrew = ["/opt/homebrew", "/usr/local"].map((prefix) => `${prefix}/opt/openjdk/libexec`);
  const system = [
    "/usr/lib/jvm",
    "/usr/lib64/jvm",
    "/usr/java",
    "/opt/java",
    "/Library/Java/JavaVirtualMachines",
  ];
  return [...personal, ...system, ...homebrew];
}
