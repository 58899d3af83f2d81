// A resident javac: starting a JVM takes a second, and a warm compilation a few hundredths.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";
import { newestJdk } from "./jdk.ts";

export interface JavacOptions {
  /** `--release`; the JDK's own where absent. */
  readonly release?: number;
  readonly classpath?: readonly string[];
  /** Whether to run each class's `main` afterwards, in the order of their names. */
  readonly run?: boolean;
}

export interface JavacResult {
  /** Each as `Path.java:LINE: message`. */
  readonly errors: readonly string[];
  /** What `main` printed, and the class of any exception that ended it. Undefined where nothing ran. */
  readonly output: string | undefined;
}

let resident: ((request: string) => Promise<string>) | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Compiles sources, given by relative path, in memory. In a test, call `needJdk` first. */
export async function javac(
  sources: Readonly<Record<string, string>>,
  { release, classpath = [], run = false }: JavacOptions = {},
): Promise<JavacResult> {
  const fields = [String(release ?? ""), classpath.join(path.delimiter), String(run)];
  const request = [...fields, ...Object.entries(sources).flat()].map(encode).join(" ");
  const answer = queue.then(() => (resident ??= start())(request));
  queue = answer.catch(() => undefined);
  const [hasRun, output, ...errors] = (await answer).split(" ").map(decode);
  return { errors, output: hasRun === "true" ? output : undefined };
}

function start(): (request: string) => Promise<string> {
  const jdk = newestJdk();
  if (!jdk) throw new Error("No JDK was found");
  const program = fileURLToPath(new URL("ResidentJavac.java", import.meta.url));
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m", "-ea"];
  const child = spawn(jdk.java, [...flags, program], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = readline.createInterface(child.stdout)[Symbol.asyncIterator]();
  const [stdin, stdout] = [child.stdin as Socket, child.stdout as Socket];
  // While idle it keeps nobody alive, and it ends when its input closes.
  child.unref();
  stdin.on("error", () => undefined).unref();
  return async (request) => {
    stdout.ref();
    stdin.write(`${request}\n`);
    const answer = await answers.next();
    stdout.unref();
    if (!answer.done) return answer.value;
    resident = undefined;
    throw new Error("The JVM ended: `main` called System.exit, or ran for too long");
  };
}

const encode = (text: string): string => Buffer.from(text).toString("base64");
const decode = (field: string): string => Buffer.from(field, "base64").toString();
