// Builds dist/: the launcher, the bundle, its code cache, and a chunk for each library that loads on first use.
// Usage: node scripts/build.mjs [FOLDER]
import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { noticesOf } from "./notices.mjs";
import { rehearse } from "./rehearse.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.resolve(process.argv[2] ?? path.join(root, "dist"));

/** Their loaders look for them beside themselves, which is now beside the chunks. */
const WASM_FILES = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "prettier-plugin-java/dist/tree-sitter-java_orchard.wasm",
];

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  // Some libraries' `main` is a UMD file that hides its imports.
  mainFields: ["module", "main"],
  // A script that the launcher compiles has `require`, but no `import()`.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "importMetaUrl" },
  banner: { js: `"use strict";const importMetaUrl = require("node:url").pathToFileURL(__filename).href;` },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 400,
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
};

/** Chunk names to the libraries in them. */
const chunks = {};

/** A library that our own code loads with `import()` or `require()` stays out of the bundle. */
const lazyLibraries = {
  name: "lazy-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w@]/ }, ({ path: library, kind, importer }) => {
      const isLazy = kind === "dynamic-import" || kind === "require-call";
      if (!isLazy || importer.includes("node_modules") || /^(node:|@dovetail\/)/.test(library))
        return undefined;
      const name = library.replace("@", "").replaceAll("/", "-");
      chunks[name] = library;
      return { path: `./lib/${name}.cjs`, external: true };
    });
  },
};

/** The LSP library loads these for transports that we do not use, and each takes some milliseconds. */
const deferredBuiltins = {
  name: "deferred-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^(child_process|crypto)$/ }, ({ path: name, importer }) =>
      importer.includes("vscode-") && importer.includes("node_modules")
        ? { path: name, namespace: "deferred" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "deferred" }, ({ path: name }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => key === "__esModule" || require("node:${name}")[key] });`,
    }));
  },
};

const prettierPluginImports = {
  name: "prettier-plugin-imports",
  setup(bundler) {
    // Tree-sitter's ES module declares a `require` of its own, which breaks once it is bundled as CommonJS.
    bundler.onResolve({ filter: /^web-tree-sitter$/ }, ({ path: library, kind, resolveDir }) =>
      kind === "require-call" ? undefined : bundler.resolve(library, { kind: "require-call", resolveDir }),
    );
    // The Java plug-in needs only Prettier's helpers, not its config loaders and other languages.
    bundler.onResolve({ filter: /^prettier$/ }, ({ kind, resolveDir }) =>
      bundler.resolve("prettier/standalone", { kind, resolveDir }),
    );
  },
};

/** Gives `import()` of a chunk the same shape as that of the library, default export included. */
function buildChunk([name, library]) {
  const contents = `
    import * as library from "${library}";
    const { default: main, ...named } = library;
    module.exports = typeof main === "function" ? Object.assign(main, named) : { ...main, ...named };`;
  return build({
    ...common,
    stdin: { contents, resolveDir: path.join(root, "server") },
    outfile: path.join(dist, "lib", `${name}.cjs`),
    minifyIdentifiers: true,
    plugins: [prettierPluginImports],
  });
}

if (!process.argv[2]) fs.rmSync(dist, { recursive: true, force: true });
const bundle = path.join(dist, "bundle.cjs");
const main = await build({
  ...common,
  entryPoints: ["server/src/main.ts"],
  outfile: bundle,
  plugins: [lazyLibraries, deferredBuiltins],
});
const libraries = await Promise.all(Object.entries(chunks).map(buildChunk));
for (const file of WASM_FILES) {
  fs.copyFileSync(path.join(root, "node_modules", file), path.join(dist, "lib", path.basename(file)));
}
fs.writeFileSync(path.join(dist, "THIRD-PARTY-NOTICES.txt"), noticesOf([main, ...libraries]));

if (!isAscii(fs.readFileSync(bundle)))
  throw new Error("The launcher reads the bundle as ASCII: escape the rest");
const hash = createHash("sha256").update(fs.readFileSync(bundle)).digest("hex");
const launcher = fs.readFileSync(path.join(root, "scripts/launcher.cjs"), "utf8").replace("BUILD_HASH", hash);
fs.writeFileSync(path.join(dist, "dovetail.cjs"), launcher, { mode: 0o755 });
await rehearse(dist);
