// A running javac (Judge.java) that compiles, runs and inspects source files.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { Jdk } from "../support/jdk.ts";
import type { HouseStyle } from "./house-styles.ts";

export type Offsets = readonly [start: number, end: number];

/** A place where a user would ask for an action. */
export interface Place {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  /** The outermost method, field or initializer that holds it. */
  readonly member: Offsets;
}

export interface LayoutFault {
  readonly at: number;
  readonly what: string;
}

interface Jvm {
  readonly process: ChildProcessByStdio<Writable, Readable, null>;
  readonly answers: AsyncIterator<string, undefined>;
}

export class Judge {
  #jvm: Jvm | undefined;

  constructor(readonly jdk: Jdk) {}

  /** The first compile error, if any. */
  async compile(output: string, classpath: string, files: readonly string[]): Promise<string | undefined> {
    fs.mkdirSync(output, { recursive: true });
    return (await this.#ask<string | null>("compile", output, classpath, ...files)) ?? undefined;
  }

  /** What the program prints. */
  async run(mainClass: string, ...classFolders: string[]): Promise<string> {
    const output = await this.#ask<string | null>("run", mainClass, ...classFolders);
    if (output === null) this.stop(); // nothing else ends the program's thread
    return output ?? "never ends";
  }

  /** The uses of methods and constants are listed only if the project's classes are given. */
  placesIn(file: string, classpath: string = ""): Promise<Place[]> {
    return this.#ask("sites", file, classpath);
  }

  layoutFaultsIn(file: string, { unit, width, isAllman }: HouseStyle): Promise<LayoutFault[]> {
    return this.#ask("layout", file, unit === "\t" ? "tab" : String(width), isAllman ? "allman" : "kr");
  }

  /** The opening and the closing brace of each body of several lines. */
  bracesIn(file: string): Promise<Offsets[]> {
    return this.#ask("braces", file);
  }

  stop(): void {
    this.#jvm?.process.kill("SIGKILL");
    this.#jvm = undefined;
  }

  async #ask<Answer>(...words: string[]): Promise<Answer> {
    const { process, answers } = (this.#jvm ??= startJvm(this.jdk));
    process.stdin.write(`${words.join("\t")}\n`);
    const { value } = await answers.next();
    if (value === undefined) throw new Error(`The judge died on: ${words.slice(0, 2).join(" ")}`);
    return JSON.parse(value) as Answer;
  }
}

function startJvm(jdk: Jdk): Jvm {
  const flags = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx2g", "-Xss16m"];
  const program = path.join(import.meta.dirname, "Judge.java");
  const process = spawn(jdk.java, [...flags, program], { stdio: ["pipe", "pipe", "inherit"] });
  return { process, answers: readline.createInterface(process.stdout)[Symbol.asyncIterator]() };
}
