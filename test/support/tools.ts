// The programs and packages that tests need, and what happens where one is absent.
import fs from "node:fs";
import path from "node:path";
import { TestRunner } from "vitest";
import { findOnPath, newestJdk, type Jdk } from "./jdk.ts";

/** Skips the running test, saying what to install. With `CI=true` it fails instead. */
export function missing(whatToInstall: string): never {
  const advice = `Install ${whatToInstall} to run this test.`;
  if (process.env.CI === "true") throw new Error(advice);
  return skip(advice);
}

const printedAdvice = new Set<string>();

function skip(advice: string): never {
  const test = TestRunner.getCurrentTest();
  if (!test) throw new Error(`${advice} (Ask for a tool inside a test, so that the test can be skipped.)`);
  if (!printedAdvice.has(advice)) process.stderr.write(`Skipped: ${advice}\n`);
  printedAdvice.add(advice);
  return test.context.skip(advice);
}

/** The newest JDK. CI demands 17; a test of a later release is skipped where there is none. */
export function needJdk(release = 17): Jdk {
  const jdk = newestJdk();
  if (!jdk || jdk.version < 17) return missing("JDK 17 or later (Debian: default-jdk-headless)");
  return jdk.version >= release ? jdk : skip(`Install JDK ${release} or later to run this test.`);
}

/** The path of a program on PATH: `needProgram("nvim", "neovim")`. */
export function needProgram(name: string, debianPackage: string): string {
  return findOnPath(name) ?? missing(`${name} (Debian: ${debianPackage})`);
}

/** `needFile("/usr/share/java/junit4.jar", "junit4")`. */
export function needFile(file: string, debianPackage: string): string {
  return fs.existsSync(file) ? file : missing(`${path.basename(file)} (Debian: ${debianPackage})`);
}
