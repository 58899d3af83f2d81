import type { Command } from "../command.ts";

export const tests: Command = {
  name: "tests",
  usage: "list|run [SELECTOR...]",
  summary: "List or run tests, by package, class, Class#method, glob, /regex/ or FILE:LINE; ! excludes",
  flags: {
    tag: {
      type: "string",
      multiple: true,
      value: "EXPRESSION",
      help: "Only tests with this tag, category or group",
    },
    annotation: {
      type: "string",
      multiple: true,
      value: "NAME(KEY=VALUE)",
      help: "Only tests with this annotation",
    },
    failed: { type: "boolean", help: "Only what failed when it last ran" },
    json: { type: "boolean", help: "Print the tests, or the results, as JSON" },
    order: {
      type: "string",
      value: "name|random[:SEED]",
      help: "run: the order, where the runner allows it",
    },
    config: { type: "string", value: "NAME", help: "run: the entry of java.test.config to use" },
    "build-arg": {
      type: "string",
      multiple: true,
      value: "ARGUMENT",
      help: "run: for Maven or Gradle, as in --build-arg=--offline",
    },
    verbose: { type: "boolean", help: "run: show every result, whole stack traces and the tools' output" },
  },

  async run(invocation) {
    const { testsCommand } = await import("../tests/tests-command.ts");
    return testsCommand(invocation);
  },
};
