// The style of the files beside a file, for what it does not show itself.
import fs from "node:fs";
import path from "node:path";
import { fileNameOf, siblingUri, uriToPath } from "../project/uri.ts";
import { once } from "../syntax/memo.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { evidenceOf } from "./infer/file-evidence.ts";
import { Poll } from "./infer/poll.ts";
import { type LayerOptions, lazyOptions } from "./layer.ts";

const MOST_SIBLINGS = 5;
/** Larger files are slow to read, and often generated. */
const MOST_BYTES = 100_000;
const CLEAR_LEAD = 2;

/** A sibling is read only if those before it left the answer open. */
export function siblingOptions(
  uri: string,
  own: LayerOptions,
  read: (uri: string) => SourceFile | undefined,
): LayerOptions {
  const siblings = once(() => siblingsOf(uri).map((each) => once(() => read(each))));
  return lazyOptions((key) => {
    if (key === "acceptsImportOrder") return undefined;
    // Importing whole packages is not a habit to pass on to a file without imports.
    if (key === "starThreshold" || key === "staticStarThreshold") return undefined;
    const poll = new Poll<string>();
    for (const sibling of siblings()) {
      const file = sibling();
      if (!file) continue;
      const { shown, suggested } = evidenceOf(file);
      const value = shown[key] ?? suggested[key];
      if (Array.isArray(value) && own.acceptsImportOrder?.(value) === false) continue;
      poll.add(JSON.stringify(value));
      if (poll.lead >= CLEAR_LEAD) break;
    }
    return poll.winner === undefined ? undefined : (JSON.parse(poll.winner) as LayerOptions[typeof key]);
  });
}

/** Those nearest by name, which are the likeliest to be of one make. */
function siblingsOf(uri: string): string[] {
  const file = uriToPath(uri);
  if (file === undefined) return [];
  const folder = path.dirname(file);
  const ownName = fileNameOf(uri);
  const names = javaFilesIn(folder).filter((name) => name !== ownName);
  const place = names.filter((name) => name < ownName).length - 0.5;
  const nearest = names
    .map((name, i) => ({ name, distance: Math.abs(i - place) }))
    .sort((a, b) => a.distance - b.distance);
  const found: string[] = [];
  for (const { name } of nearest) {
    if (isSmallFile(path.join(folder, name))) found.push(siblingUri(uri, name));
    if (found.length === MOST_SIBLINGS) break;
  }
  return found;
}

function javaFilesIn(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder)
      .filter((name) => /^[^.#].*\.java$/.test(name) && !name.endsWith("-info.java"))
      .sort();
  } catch {
    return [];
  }
}

function isSmallFile(file: string): boolean {
  try {
    const stats = fs.statSync(file);
    return stats.isFile() && stats.size <= MOST_BYTES;
  } catch {
    return false;
  }
}
