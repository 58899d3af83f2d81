import fs from "node:fs";
import { once } from "../../syntax/memo.ts";
import { unlessCorrupt } from "../class-file/bytes.ts";
import { decodeText } from "../text-file.ts";
import { ZipArchive } from "./zip.ts";

/** Reads files from a `src.zip` or a sources jar: the first of the candidates that exists, on first use. */
export function sourceArchive(candidates: () => readonly string[]): (entry: string) => string | undefined {
  const archive = once(() => {
    const file = candidates().find((candidate) => fs.existsSync(candidate));
    return file === undefined ? undefined : unlessCorrupt(() => new ZipArchive(file));
  });
  return (entry) => {
    const bytes = archive()?.read(entry);
    try {
      return bytes && decodeText(bytes).text;
    } catch {
      return undefined;
    }
  };
}
