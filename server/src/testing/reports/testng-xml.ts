// TestNG's own reports, which unlike its `TEST-*.xml` tell the arguments of each invocation.
import fs from "node:fs";
import { simpleName } from "../test-method.ts";
import { type ReportedCase, statusOfException } from "./reported-case.ts";
import { streamXml } from "./xml-stream.ts";

export const TESTNG_RESULTS = "testng-results.xml";

/** Every failed invocation of a method carries all their numbers, so many would swell the results. */
const MOST_INVOCATION_NUMBERS = 100;

export async function readTestNgResults(file: string): Promise<ReportedCase[]> {
  const cases: ReportedCase[] = [];
  let className = "";
  let current: ReportedCase | undefined;
  let values: string[] = [];
  let isNull = false;
  await streamXml(file, {
    open(name, attributes) {
      if (name === "class") className = attributes.name ?? "";
      if (name === "test-method") {
        const isSetUp = attributes["is-config"] === "true";
        if ((isSetUp && attributes.status !== "FAIL") || attributes.retried === "true") return;
        const types = /\((.*?)\)/.exec(attributes.signature ?? "")?.[1].split(", ") ?? [];
        current = {
          className,
          name: `${attributes.name}(${types.map(simpleTypeName).join(", ")})`,
          status:
            attributes.status === "PASS" ? "passed" : attributes.status === "SKIP" ? "skipped" : "failed",
          durationMs: Number(attributes["duration-ms"]) || 0,
        };
        values = [];
        cases.push(current);
      }
      if (name === "exception" && current?.status === "failed") {
        current.status = statusOfException(attributes.class ?? "");
        current.message = attributes.class;
      }
      if (name === "value") isNull = attributes["is-null"] === "true";
    },
    close(name, text) {
      if (!current) return;
      if (name === "value") values.push(isNull ? "null" : text);
      // A test that passes by throwing what it expects has an exception too.
      if (name === "message" && current.status !== "passed") current.message = text.trim();
      if (name === "full-stacktrace" && current.status !== "passed") current.trace = text.trim();
      if (name !== "test-method") return;
      if (values.length > 0)
        current.displayName = `${current.name.replace(/\(.*/, "")}(${values.join(", ")})`;
      current = undefined;
    },
  });
  return cases;
}

/** From `testng-failed.xml`: for each `Class#method`, the numbers of the invocations that failed. */
export async function readFailedInvocations(file: string): Promise<Map<string, string>> {
  const numbers = new Map<string, string>();
  if (!fs.existsSync(file)) return numbers;
  let className = "";
  await streamXml(file, {
    open(name, attributes) {
      if (name === "class") className = attributes.name ?? "";
      const list = name === "include" ? attributes["invocation-numbers"]?.trim() : undefined;
      if (list && list.split(" ").length <= MOST_INVOCATION_NUMBERS)
        numbers.set(`${className}#${attributes.name}`, list);
    },
    close() {},
  });
  return numbers;
}

/** An array is spelt as the JVM does, `[I`; all that matters here is that it is no other overload's type. */
function simpleTypeName(name: string): string {
  const array = /^(\[+)L(.*);$/.exec(name);
  return array ? simpleName(array[2]) + "[]".repeat(array[1].length) : simpleName(name);
}
