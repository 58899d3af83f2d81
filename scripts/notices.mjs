import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The licences of the packages that went into esbuild's results. */
export function noticesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders]
    .sort((a, b) => a.localeCompare(b))
    .map((folder) => {
      const read = (name) => fs.readFileSync(path.join(root, folder, name), "utf8").trim();
      const { name, version, license } = JSON.parse(read("package.json"));
      const files = fs
        .readdirSync(path.join(root, folder))
        .filter((file) => /^(licen[cs]e|notice)/i.test(file));
      return [`${name} ${version} (${license})`, ...files.map(read)].join("\n\n");
    });
  return `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
