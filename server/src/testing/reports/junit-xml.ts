// The `TEST-*.xml` files of Surefire and of the JUnit Platform.
import type { ReportedCase } from "./reported-case.ts";
import { streamXml } from "./xml-stream.ts";

const OUTCOMES: Readonly<Record<string, ReportedCase["status"] | undefined>> = {
  failure: "failed",
  error: "errored",
  skipped: "skipped",
};
const PLATFORM_NAMES = /^\s*unique-id: (.*)\r?\ndisplay-name: ([^]*)$/;

export async function readJUnitXml(file: string): Promise<ReportedCase[]> {
  const cases: ReportedCase[] = [];
  let suite: string | undefined;
  let current: ReportedCase | undefined;
  await streamXml(file, {
    open(name, attributes) {
      if (name === "testsuite") suite = attributes.name;
      if (name === "testcase") {
        const seconds = Number(attributes.time?.replaceAll(",", "") ?? 0);
        current = {
          className: attributes.classname || (suite ?? ""),
          name: attributes.name ?? "",
          suite,
          status: "passed",
          durationMs: Math.round(seconds * 1000) || 0,
        };
        cases.push(current);
      }
      const status = OUTCOMES[name];
      if (current && status && (current.status === "passed" || current.status === "skipped")) {
        current.status = status;
        current.message = attributes.message || attributes.type;
      }
    },
    close(name, text) {
      if (!current) return;
      if (name === "testcase") current = undefined;
      else if (name === "skipped") current.message ||= text.trim().split("\n")[0] || undefined;
      else if (OUTCOMES[name]) current.trace ??= text.trim();
      else if (name === "system-out" && !current.uniqueId) {
        const names = PLATFORM_NAMES.exec(text);
        current.uniqueId = names?.[1];
        current.displayName = names?.[2].trim();
      }
    },
  });
  return cases;
}
