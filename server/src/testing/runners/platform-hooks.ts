// Two services that the JUnit Platform loads from the class path. They make up for what Surefire cannot do:
// tell overloads apart, and report the names of invocations. The results still come from its reports.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { cacheFolder } from "../../project/cache.ts";
import type { ReportedCase } from "../reports/reported-case.ts";
import { parseUniqueId } from "../reports/unique-id.ts";
import { simpleName, type TestMethod, topLevelClass } from "../test-method.ts";
import { classesRunning, type Job, jdkTool } from "./job.ts";
import { runProcess } from "./process.ts";

const SERVICES: Readonly<Record<string, string>> = {
  "org.junit.platform.launcher.TestExecutionListener": "dovetail.InvocationNames",
  "org.junit.platform.launcher.PostDiscoveryFilter": "dovetail.ExactSelection",
};

const SOURCES: Readonly<Record<string, string>> = {
  "dovetail.InvocationNames": String.raw`
    public class InvocationNames implements org.junit.platform.launcher.TestExecutionListener {
      public synchronized void dynamicTestRegistered(org.junit.platform.launcher.TestIdentifier test) {
        String line = test.getUniqueId() + "\0" + test.getLegacyReportingName() + "\0" + test.getDisplayName();
        try (java.io.OutputStream out = new java.io.FileOutputStream(System.getProperty("dovetail.names"), true)) {
          out.write((line.replace('\n', ' ') + "\n").getBytes("UTF-8"));
        } catch (java.io.IOException | RuntimeException nameIsLost) {
        }
      }
    }`,
  "dovetail.ExactSelection": String.raw`
    public class ExactSelection implements org.junit.platform.launcher.PostDiscoveryFilter {
      private final java.util.Set<String> excluded = new java.util.HashSet<>();

      public ExactSelection() throws java.io.IOException {
        String file = System.getProperty("dovetail.excluded");
        if (file != null) excluded.addAll(java.nio.file.Files.readAllLines(java.nio.file.Paths.get(file)));
      }

      public org.junit.platform.engine.FilterResult apply(org.junit.platform.engine.TestDescriptor test) {
        String values = test.getUniqueId().toString().replaceAll("\\[[\\w-]+:|\\]", "").replace("%5B", "[");
        return org.junit.platform.engine.FilterResult.includedIf(!excluded.contains(values));
      }
    }`,
};

/** Just enough to compile against: under Maven, the launcher is not on the project's class path. */
const STUBS: Readonly<Record<string, string>> = {
  "org.junit.platform.launcher.TestExecutionListener": "public interface TestExecutionListener {}",
  "org.junit.platform.launcher.TestIdentifier": `public abstract class TestIdentifier {
    public abstract String getUniqueId(); public abstract String getLegacyReportingName(); public abstract String getDisplayName(); }`,
  "org.junit.platform.launcher.PostDiscoveryFilter": `public interface PostDiscoveryFilter
    extends org.junit.platform.engine.Filter<org.junit.platform.engine.TestDescriptor> {}`,
  "org.junit.platform.engine.Filter": "public interface Filter<T> { FilterResult apply(T object); }",
  "org.junit.platform.engine.FilterResult":
    "public class FilterResult { public static native FilterResult includedIf(boolean b); }",
  "org.junit.platform.engine.TestDescriptor": "public interface TestDescriptor { UniqueId getUniqueId(); }",
  "org.junit.platform.engine.UniqueId": "public class UniqueId {}",
};

export interface PlatformHooks {
  /** For the class path. */
  readonly classes: string;
  /** `-D` options. */
  readonly options: readonly string[];
  /** Gives cases from a report the ids and names that were recorded for them. */
  addNames(cases: readonly ReportedCase[]): void;
}

/** Undefined if they cannot be compiled; the run then goes on without them. */
export async function platformHooks(job: Job): Promise<PlatformHooks | undefined> {
  const classes = await compiledHooks(job).catch(() => undefined);
  if (!classes) return undefined;
  const [names, excluded] = ["names.txt", "excluded.txt"].map((name) => path.join(job.scratch, name));
  const selected = job.targets.map(({ test }) => test);
  const classesInRun = new Set(selected.map(topLevelClass));
  const wanted = new Set(selected.map(uniqueIdValues));
  const others = job.allTests.filter((test) => classesInRun.has(topLevelClass(test))).map(uniqueIdValues);
  fs.writeFileSync(excluded, others.filter((id) => !wanted.has(id)).join("\n"));
  fs.writeFileSync(names, "");
  return {
    classes,
    options: [`-Ddovetail.names=${names}`, `-Ddovetail.excluded=${excluded}`],
    addNames: nameReader(names),
  };
}

function nameReader(file: string): PlatformHooks["addNames"] {
  const names = new Map<string, Pick<ReportedCase, "uniqueId" | "displayName">>();
  let offset = 0;
  return (cases) => {
    const bytes = fs.readFileSync(file);
    const end = bytes.lastIndexOf("\n") + 1;
    for (const line of bytes.toString("utf8", offset, end).split("\n")) {
      const [uniqueId, name, displayName] = line.split("\0");
      const { className } = parseUniqueId(uniqueId);
      if (className) names.set(caseKey(className, className, name), { uniqueId, displayName });
    }
    offset = end;
    for (const each of cases)
      Object.assign(each, names.get(caseKey(each.suite ?? each.className, each.className, each.name)));
  };
}

/** Surefire 2 writes `adds(int)[1]` as `adds{int}[1]`, and `adds()[1]` as `adds[1]`. */
function caseKey(suite: string, className: string, name: string): string {
  return `${suite.split("$")[0]} ${simpleName(className)} ${name.replace(/[(){}]/g, "")}`;
}

/** The values of the segments of a Jupiter test's unique id: `junit-jupiter/shop.CartTest/Empty/adds([I)`. */
function uniqueIdValues({ testClass, name, parameterTypes }: TestMethod): string {
  const classes = classesRunning(testClass)
    .reverse()
    .map((each, depth) => (depth === 0 ? each.name : simpleName(each.name)));
  return ["junit-jupiter", ...classes, `${name}(${parameterTypes.map(runtimeName).join(", ")})`].join("/");
}

/** As `Class.getName()` gives it. */
function runtimeName(type: string): string {
  const [element, ...dimensions] = type.split("[]");
  if (dimensions.length === 0) return type;
  const letter = {
    boolean: "Z",
    long: "J",
    byte: "B",
    char: "C",
    double: "D",
    float: "F",
    int: "I",
    short: "S",
  }[element];
  return "[".repeat(dimensions.length) + (letter ?? `L${element};`);
}

async function compiledHooks(job: Job): Promise<string | undefined> {
  const version = createHash("sha256")
    .update(JSON.stringify([SOURCES, STUBS]))
    .digest("hex")
    .slice(0, 12);
  const cached = path.join(cacheFolder(), "tests", `hooks-${version}`);
  const files = Object.entries(SERVICES).flatMap(([service, name]) => [
    `META-INF/services/${service}`,
    `${name.replace(".", "/")}.class`,
  ]);
  if (files.every((file) => fs.statSync(path.join(cached, file), { throwIfNoEntry: false })?.size))
    return cached;

  const classes = path.join(job.scratch, "hooks");
  const sources = Object.entries({ ...SOURCES, ...STUBS }).map(([name, body]) => {
    const file = path.join(job.scratch, `${simpleName(name)}.java`);
    fs.writeFileSync(file, `package ${name.slice(0, name.lastIndexOf("."))};\n${body}`);
    return file;
  });
  fs.mkdirSync(path.join(classes, "META-INF/services"), { recursive: true });
  const options = ["-source", "8", "-target", "8", "-proc:none", "-d", classes];
  const command = {
    program: jdkTool(job, "javac"),
    arguments: [...options, ...sources],
    folder: job.scratch,
  };
  if ((await runProcess(command, new AbortController().signal, () => {})) !== 0) return undefined;
  fs.rmSync(path.join(classes, "org"), { recursive: true });
  for (const [service, name] of Object.entries(SERVICES))
    fs.writeFileSync(path.join(classes, "META-INF/services", service), name);
  try {
    fs.cpSync(classes, cached, { recursive: true });
  } catch {
    // Without a cache they are compiled for each run.
  }
  return classes;
}
