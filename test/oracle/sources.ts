// The code that the oracle is run on.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { javaFilesIn, unpackJdkSources } from "../support/java-sources.ts";

/** JDK sources and javac's answers. Deleting it costs only time. */
export const CACHE_FOLDER = path.join(os.tmpdir(), "dovetail-oracle");

export interface Sources {
  readonly jdkHome: string;
  readonly roots: readonly string[];
  readonly classpath: readonly string[];
  /** The JDK's module that the sources are part of, if any. */
  readonly module: string | undefined;
  /** The files to compare. The others under the roots are only referred to. */
  readonly files: readonly string[];
}

export interface SourceOptions {
  readonly jdkHome: string;
  /** A list of folders, as in a classpath, or `jdk:MODULE/FOLDER`. */
  readonly root: string;
  readonly classpath?: string;
  /** Folders or packages under the roots, each with those below it. */
  readonly only?: readonly string[];
}

export function findSources({ jdkHome, root, classpath = "", only = [] }: SourceOptions): Sources {
  const inJdk = /^jdk:(.+)/.exec(root)?.[1];
  const roots = inJdk ? [jdkRoot(jdkHome, inJdk)] : existingPaths(root);
  const folders = only.length > 0 ? only.map((name) => name.replaceAll(".", "/")) : ["."];
  const files = roots
    .flatMap((each) => folders.map((folder) => path.join(each, folder)))
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => javaFilesIn(folder).map((name) => path.join(folder, name)));
  if (files.length === 0) throw new Error(`There are no Java files in ${[root, ...only].join(" ")}`);
  const module = inJdk ? inJdk.split("/")[0] : jdkModuleOf(roots[0]);
  return { jdkHome, roots, classpath: existingPaths(classpath), module, files: [...new Set(files)] };
}

function existingPaths(list: string): string[] {
  const paths = list.split(path.delimiter).filter(Boolean);
  const absent = paths.find((each) => !fs.existsSync(each));
  if (absent) throw new Error(`${absent} does not exist`);
  return paths.map((each) => path.resolve(each));
}

function jdkRoot(jdkHome: string, folder: string): string {
  const release = /JAVA_VERSION="(.*)"/.exec(fs.readFileSync(path.join(jdkHome, "release"), "utf8"))?.[1];
  const target = path.join(CACHE_FOLDER, `${release}-${folder.replaceAll("/", ".")}`);
  if (!fs.existsSync(target)) {
    const unfinished = `${target}.${process.pid}`;
    unpackJdkSources(jdkHome, folder, unfinished);
    fs.rmSync(path.join(unfinished, folder.split("/")[0], "module-info.java"), { force: true });
    fs.renameSync(unfinished, target);
  }
  return path.join(target, folder.split("/")[0]);
}

function jdkModuleOf(root: string): string | undefined {
  const declaration = path.join(root, "module-info.java");
  if (!fs.existsSync(declaration)) return undefined;
  return /^module ((?:java|jdk)\.[\w.]+)/m.exec(fs.readFileSync(declaration, "utf8"))?.[1];
}
