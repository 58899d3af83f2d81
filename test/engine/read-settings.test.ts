import { DEFAULT_SETTINGS } from "@dovetail/shared/settings";
import { expect, test } from "vitest";
import { readSettings } from "../../server/src/engine/read-settings.ts";

function read(...sources: unknown[]) {
  const problems: string[] = [];
  return { settings: readSettings(sources, (problem) => problems.push(problem)), problems };
}

test.for([
  { "java.codeGeneration.toString.limitElements": 3 },
  { java: { codeGeneration: { toString: { limitElements: 3 } } } },
  { java: { format: {}, "codeGeneration.toString": { limitElements: 3 } } },
])("a name may be nested or dotted: %j", (source) => {
  expect(read(source).settings["java.codeGeneration.toString.limitElements"]).toBe(3);
});

test("null, other tools' settings and what is no object leave the defaults", () => {
  const sources = [null, 5, [], { java: { codeGeneration: {}, format: { enabled: null }, home: "/jdk" } }];
  expect(read(...sources)).toEqual({ settings: DEFAULT_SETTINGS, problems: [] });
});

test("the later source wins, unless its value is invalid", () => {
  const { settings, problems } = read(
    { dovetail: { offerRisky: false, formatOnRefactor: "prettier" } },
    {
      dovetail: { offerRisky: true, formatOnRefactor: "pretty" },
      "java.configuration.runtimes": [{ name: "x" }],
    },
  );
  expect(settings).toMatchObject({ "dovetail.offerRisky": true, "dovetail.formatOnRefactor": "prettier" });
  expect(problems).toEqual([
    expect.stringContaining('one of "fit", "prettier"'),
    expect.stringContaining("list of {path, name?"),
  ]);
});
