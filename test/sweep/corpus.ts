// The projects that are swept and timed.
import fs from "node:fs";
import path from "node:path";
import { javaFilesIn, unpackJdkSources } from "../support/java-sources.ts";
import type { Jdk } from "../support/jdk.ts";

/** The source root of twelve runnable programs, full of things that a careless refactoring breaks. */
export const PROGRAMS = path.join(import.meta.dirname, "corpus");

/** Libraries whose sources ship in the JDK's src.zip. */
const LIBRARIES: Readonly<Record<string, string>> = {
  jopt: "jdk.internal.opt/jdk/internal/joptsimple",
  jline: "jdk.internal.le/jdk/internal/org/jline",
  javac: "jdk.compiler/com/sun", // too tied to the JDK to compile apart from it: for timing only
};

/** Sources by relative path. The name is a library, `programs`, `jdk:MODULE/FOLDER` or a source root. */
export function readCorpus(name: string, jdk: Jdk, scratch: string): Map<string, string> {
  const inJdk = LIBRARIES[name] ?? /^jdk:(.*)/.exec(name)?.[1];
  if (!inJdk) return readSources(name === "programs" ? PROGRAMS : name);
  // Moved to a package of its own, so that the code is an ordinary project and not part of the JDK.
  const sources = readSources(unpackJdkSources(jdk.home, inJdk, path.join(scratch, "unpacked")));
  const [oldPackage, folder] = [inJdk.split("/").slice(1).join("."), path.basename(inJdk)];
  return new Map(
    [...sources].map(([file, text]) => [
      path.join("sample", folder, file),
      text.replaceAll(oldPackage, `sample.${folder}`),
    ]),
  );
}

function readSources(root: string): Map<string, string> {
  return new Map(javaFilesIn(root).map((file) => [file, fs.readFileSync(path.join(root, file), "utf8")]));
}

export function writeFile(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
