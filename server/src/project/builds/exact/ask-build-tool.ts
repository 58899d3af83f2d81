// Runs the project's own Maven or Gradle, and so its code. Only the user's explicit command leads here.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { isFile, namesIn } from "../../stamp.ts";
import { tryReadText } from "../../text-file.ts";
import { type Build, BuildToolError } from "../build.ts";
import type { Classpaths } from "./remembered.ts";

export interface AskOptions {
  /** Has the tool download nothing. */
  readonly offline?: boolean;
  readonly signal?: AbortSignal;
}

const IS_WINDOWS = process.platform === "win32";
const KEPT_OUTPUT_LINES = 15;
/** `group:artifact:type:[classifier:]version:scope:file`, and perhaps a remark. */
const MAVEN_LINE =
  /:(compile|provided|system|runtime|test):((?:[A-Za-z]:)?[\\/].*?)(?: \(optional\))?(?: -- module .*)?$/;

const GRADLE_INIT_SCRIPT = `
def output = new File(System.getProperty("dovetail.output"))
allprojects { project ->
  def sets = { project.hasProperty("sourceSets") ? project.sourceSets : [] }
  project.task("dovetailClasspath").doLast {
    sets().each { set ->
      def lines = [project.path + " (" + set.name + ")"] + set.compileClasspath.files*.path
      File.createTempFile("set", ".txt", output).write(lines.join("\\n"), "UTF-8")
    }
  }
}
`;

export async function askBuildTool(build: Build, options: AskOptions): Promise<Classpaths> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "dovetail-"));
  try {
    return await (build.tool === "maven" ? askMaven : askGradle)(build.root, scratch, options);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

async function askMaven(root: string, scratch: string, options: AskOptions): Promise<Classpaths> {
  // Modules resolve each other only once they have passed the compile phases. The compiler itself is skipped,
  // so that code with errors does no harm.
  const goals = ["-Dmaven.main.skip", "-Dmaven.test.skip", "test-compile", "dependency:list"];
  const output = ["-DoutputAbsoluteArtifactFilename", `-DoutputFile=${scratch}/\${project.artifactId}.txt`];
  await run(programIn(root, "mvnw", "mvn"), ["--batch-mode", "--quiet", ...goals, ...output], root, options);
  return Object.fromEntries(
    answersIn(scratch).flatMap(({ name, lines }) => {
      const found = lines.map((line) => MAVEN_LINE.exec(stripVTControlCharacters(line)));
      const filesIn = (scopes: RegExp): string[] =>
        found.flatMap((match) =>
          match && scopes.test(match[1]) && !match[2].endsWith(".pom") ? match[2].trim() : [],
        );
      return [
        [`${name} (main)`, filesIn(/compile|provided|system/)],
        [`${name} (test)`, filesIn(/./)],
      ];
    }),
  );
}

async function askGradle(root: string, scratch: string, options: AskOptions): Promise<Classpaths> {
  const script = path.join(scratch, "init.gradle");
  fs.writeFileSync(script, GRADLE_INIT_SCRIPT);
  const settings = [`-Ddovetail.output=${scratch}`, "-Dorg.gradle.configuration-cache=false"];
  const args = ["--quiet", "--no-daemon", "--init-script", script, ...settings, "dovetailClasspath"];
  await run(programIn(root, "gradlew", "gradle"), args, root, options);
  return Object.fromEntries(answersIn(scratch).map(({ lines }) => [lines[0], lines.slice(1)]));
}

function answersIn(folder: string): { name: string; lines: string[] }[] {
  return namesIn(folder)
    .filter((file) => file.endsWith(".txt"))
    .map((file) => ({
      name: path.basename(file, ".txt"),
      lines: (tryReadText(path.join(folder, file)) ?? "").split(/\r?\n/).filter(Boolean),
    }));
}

/** The project's wrapper if it has one. */
function programIn(root: string, wrapper: string, installed: string): string {
  const names = IS_WINDOWS ? [`${wrapper}.cmd`, `${wrapper}.bat`] : [wrapper];
  return names.map((name) => path.join(root, name)).find(isFile) ?? installed;
}

function run(
  program: string,
  args: readonly string[],
  cwd: string,
  { offline, signal }: AskOptions,
): Promise<void> {
  // On Windows both tools are batch files, which only a shell can start.
  const [command, ...words] = [program, ...(offline ? ["--offline"] : []), ...args].map((word) =>
    IS_WINDOWS && /[^\w.-]/.test(word) ? `"${word}"` : word,
  );
  return new Promise((resolve, reject) => {
    const child = spawn(command, words, {
      cwd,
      signal,
      shell: IS_WINDOWS,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (chunk: string) => (output = (output + chunk).slice(-20_000)));
    }
    child.on("error", (error: NodeJS.ErrnoException) => {
      const cause = error.code === "ENOENT" ? "it is not installed, or not on PATH" : error.message;
      reject(new BuildToolError(`Cannot run ${program}: ${cause}`));
    });
    child.on("close", (code) => {
      const tail = stripVTControlCharacters(output).trim().split("\n").slice(-KEPT_OUTPUT_LINES).join("\n");
      if (code === 0) resolve();
      else reject(new BuildToolError(`${path.basename(program)} failed in ${cwd}:\n${tail}`));
    });
  });
}
