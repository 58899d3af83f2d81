import type { Inputs } from "../stamp.ts";
import { tryReadText } from "../text-file.ts";

/** A `.properties` or `.prefs` file; empty if there is none. */
export function readProperties(file: string, inputs: Inputs): Map<string, string> {
  const text = (tryReadText(inputs.watch(file)) ?? "").replace(/\\\r?\n[ \t]*/g, "");
  const pairs = text.matchAll(/^[ \t]*([^#!\s=:][^\s=:]*)[ \t]*[=:]?(.*)/gm);
  return new Map(Array.from(pairs, ([, key, value]) => [key, value.trim().replace(/\\(.)/g, "$1")]));
}
