import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

/** A layer imports only itself and those before it. The two shells do not know each other. */
const LAYERS = ["syntax", "project", "model", "style", "edit", "actions", "format", "testing", "engine"];
const SHELLS = ["lsp", "cli"];

const root = fileURLToPath(new URL("../server/src", import.meta.url));
const layerOf = (file: string) => path.relative(root, file).split(path.sep)[0];

const imports = fs
  .readdirSync(root, { recursive: true, encoding: "utf8" })
  .filter((name) => /\.[cm]?[jt]s$/.test(name) && name !== "main.ts")
  .flatMap((name) => {
    const file = path.join(root, name);
    const found = fs
      .readFileSync(file, "utf8")
      .matchAll(/(?:\bfrom |^import |\bimport\(|\brequire\()"([\w@./:-]+)"/gm);
    return [...found].map(([, specifier]) => ({ name, file, specifier }));
  });

function mayImport(from: string, to: string): boolean {
  if (from === to) return true;
  return LAYERS.includes(to) && (SHELLS.includes(from) || LAYERS.indexOf(to) < LAYERS.indexOf(from));
}

test("every file of the server is in a layer", () => {
  expect(new Set(imports.map(({ file }) => layerOf(file)))).toEqual(new Set([...LAYERS, ...SHELLS]));
});

test("imports point to earlier layers only", () => {
  const wrong = imports
    .filter(({ specifier }) => specifier.startsWith(".") && !specifier.endsWith("/package.json"))
    .filter(({ file, specifier }) => !mayImport(layerOf(file), layerOf(path.resolve(file, "..", specifier))));
  expect(wrong.map(({ name, specifier }) => `${name} imports ${specifier}`)).toEqual([]);
});

test("only the LSP shell knows the protocol's library", () => {
  const wrong = imports.filter(
    ({ file, specifier }) => /^vscode-(lang|json)/.test(specifier) && layerOf(file) !== "lsp",
  );
  expect(wrong.map(({ name }) => name)).toEqual([]);
});
