// Bodies of Java code for the oracle, the sweep and the benchmarks. Free of vitest.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** Relative paths, sorted, without `module-info.java` and `package-info.java`. */
export function javaFilesIn(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".java") && !name.endsWith("-info.java")).sort();
}

/** Unpacks `MODULE/FOLDER`, or with "" all, of the JDK's `src.zip` below the target, and returns where that folder is. */
export function unpackJdkSources(jdkHome: string, folder: string, target: string): string {
  const archive = path.join(jdkHome, "lib", "src.zip");
  if (!fs.existsSync(archive)) throw new Error(`${archive} does not exist: install the JDK's sources`);
  fs.mkdirSync(target, { recursive: true });
  spawnSync(path.join(jdkHome, "bin", "jar"), ["xf", archive, ...(folder ? [`${folder}/`] : [])], {
    cwd: target,
  });
  const unpacked = path.join(target, folder);
  if (!fs.existsSync(unpacked)) throw new Error(`${archive} holds no ${folder}`);
  return unpacked;
}
