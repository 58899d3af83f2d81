import fs from "node:fs";
import { expect, test } from "vitest";
import { generatedDocs } from "../scripts/generated-docs.ts";
import { ALL_COMMANDS } from "../server/src/cli/commands/all.ts";

const read = (file: string) => fs.readFileSync(new URL(`../${file}`, import.meta.url), "utf8");

test.for(Object.entries(generatedDocs()))("%s is current", ([file, text]) => {
  expect(read(file), "Run `npm run docs`").toBe(text);
});

test.for(ALL_COMMANDS)("the manual has the command $name", ({ name }) => {
  expect(read("docs/command-line.md")).toContain(`dovetail ${name}`);
});
