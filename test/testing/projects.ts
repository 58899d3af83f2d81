// Projects made of the sample tests in fixtures/, with Debian's JUnit, TestNG and Maven repository.
import fs from "node:fs";
import path from "node:path";
import { onTestFinished, vi } from "vitest";
import type { TestResult } from "@dovetail/shared/tests";
import type { RunOutcome } from "../../server/src/testing/run.ts";
import { titleOf } from "../../server/src/testing/summary.ts";
import { dovetail } from "../support/cli.ts";
import { tempFolder } from "../support/temp.ts";
import { needFile, needJdk, needProgram } from "../support/tools.ts";

export type Sample = "jupiter" | "junit4" | "testng";
type Files = Record<string, string>;

export const ALL_SAMPLES: Sample[] = ["jupiter", "junit4", "testng"];

export function sampleFiles(samples: Sample[], root: string): Files {
  return Object.fromEntries(
    samples.flatMap((sample) => {
      const folder = path.join(import.meta.dirname, "fixtures", sample, "shop");
      return fs
        .readdirSync(folder)
        .map((name) => [`${root}/shop/${name}`, fs.readFileSync(path.join(folder, name), "utf8")]);
    }),
  );
}

export function frameworkJars(): string[] {
  const jars = {
    "junit-platform-console-standalone": "junit5",
    junit4: "junit4",
    testng: "testng",
    jcommander: "testng",
  };
  return Object.entries(jars).map(([name, debianPackage]) => {
    const jar = `/usr/share/java/${name}.jar`;
    needFile(jar, debianPackage);
    return jar;
  });
}

/** Keeps the record of failures out of the user's cache, and has short-lived JVMs start quickly. */
export function isolatedProject(files: Files): string {
  vi.stubEnv("XDG_CACHE_HOME", tempFolder({}));
  vi.stubEnv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
  onTestFinished(() => void vi.unstubAllEnvs());
  return tempFolder(files);
}

export function plainProject(samples: Sample[], files: Files = {}): string {
  const jars = frameworkJars();
  needJdk();
  const folder = isolatedProject({ ...sampleFiles(samples, "src"), ...files });
  fs.mkdirSync(path.join(folder, "lib"));
  for (const jar of jars) fs.copyFileSync(jar, path.join(folder, "lib", path.basename(jar)));
  return folder;
}

const DEPENDENCIES = {
  jupiter: ["org.junit.jupiter", "junit-jupiter", "debian"],
  junit4: ["junit", "junit", "4.x"],
  testng: ["org.testng", "testng", "6.x"],
};

export function pom(name: string, body: string, forkCount = 1): string {
  return `<project><modelVersion>4.0.0</modelVersion>
    <groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>
    <properties>
      <maven.compiler.source>11</maven.compiler.source><maven.compiler.target>11</maven.compiler.target>
      <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
      <forkCount>${forkCount}</forkCount>
    </properties>${body}</project>`;
}

/** One module for each sample. Debian's Surefire idles for ten seconds after a fork, so only the first forks. */
export function mavenProject(samples: Sample[], files: Files = {}): string {
  frameworkJars();
  needProgram("mvn", "maven");
  for (const [plugin, debianPackage] of [
    ["surefire", "libsurefire-java"],
    ["compiler", "libmaven-compiler-plugin-java"],
    ["resources", "libmaven-resources-plugin-java"],
  ]) {
    needFile(`/usr/share/maven-repo/org/apache/maven/plugins/maven-${plugin}-plugin`, debianPackage);
  }
  needJdk();
  const modules = samples.flatMap((sample, index) => {
    const [group, artifact, version] = DEPENDENCIES[sample];
    const dependency = `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
    return Object.entries({
      [`${sample}/pom.xml`]: pom(
        sample,
        `<dependencies><dependency>${dependency}</dependency></dependencies>`,
        index === 0 ? 1 : 0,
      ),
      ...sampleFiles([sample], `${sample}/src/test/java`),
    });
  });
  return isolatedProject({
    "pom.xml": pom(
      "all",
      `<packaging>pom</packaging><modules>${samples.map((each) => `<module>${each}</module>`).join("")}</modules>`,
    ),
    ".mvn/maven.config": "--offline\n-Dmaven.repo.local=/usr/share/maven-repo\n",
    ...Object.fromEntries(modules),
    ...files,
  });
}

export async function listed(folder: string, ...args: string[]): Promise<string[]> {
  const { code, stdout, stderr } = await dovetail(folder, "tests", "list", ...args);
  if (code !== 0) throw new Error(`exit ${code}: ${stderr}`);
  return stdout.split("\n").filter(Boolean);
}

/** `lines` has each result as `failed shop.CartTest#adds(int) > name @CartTest.java:28`, sorted. */
export async function run(
  folder: string,
  ...args: string[]
): Promise<RunOutcome & { code: number; lines: string[] }> {
  const { code, stdout, stderr } = await dovetail(folder, "tests", "run", "--json", ...args);
  if (!stdout) throw new Error(`exit ${code}: ${stderr}`);
  const outcome = JSON.parse(stdout) as RunOutcome;
  return { ...outcome, code, lines: outcome.results.map(lineOf).sort() };
}

function lineOf(result: TestResult): string {
  const { status, location } = result;
  const place = location ? ` @${path.basename(location.uri)}:${location.range.start.line + 1}` : "";
  return `${status} ${titleOf(result).replace(/@[0-9a-f]+/, "")}${place}`;
}
