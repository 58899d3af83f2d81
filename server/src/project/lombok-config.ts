import path from "node:path";
import { tryReadText } from "./text-file.ts";

/** The keys of the `lombok.config` files that apply in a folder, in lower case. Nearer files win. */
export function readLombokConfig(folder: string): ReadonlyMap<string, string> {
  const own = new Map<string, string>();
  for (const line of tryReadText(path.join(folder, "lombok.config"))?.split(/\r\n?|\n/) ?? []) {
    const [, key, operator, value] = /^\s*([\w.]+)\s*(\+?=)\s*(.*?)\s*$/.exec(line) ?? [];
    const earlier = operator === "+=" ? own.get(key.toLowerCase()) : undefined;
    if (key) own.set(key.toLowerCase(), earlier ? `${earlier},${value}` : value);
  }
  const parent = path.dirname(folder);
  return own.get("config.stopbubbling") === "true" || parent === folder
    ? own
    : new Map([...readLombokConfig(parent), ...own]);
}
