// The format of `.editorconfig`. The `editorconfig` package takes a quarter of our start-up time to load,
// and silently drops the rest of a file after one stray line; the tests use it as the reference.
import path from "node:path";
import { ancestorsOf } from "./uri.ts";

interface EditorConfigFile {
  readonly isRoot: boolean;
  readonly sections: readonly Section[];
}

interface Section {
  /** Matches a path from the config file's folder. */
  readonly pattern: RegExp;
  readonly pairs: Map<string, string>;
}

/** What the standard keys that we read may be set to, besides `unset`. */
const VALUES: ReadonlyMap<string, RegExp> = new Map([
  ["indent_style", /^(?:space|tab)$/i],
  ["indent_size", /^(?:[1-9]|1[0-6]|tab)$/i],
  ["tab_width", /^(?:[1-9]|1[0-6])$/],
  ["end_of_line", /^(?:lf|crlf|cr)$/i],
  ["insert_final_newline", /^(?:true|false)$/i],
  ["max_line_length", /^(?:\d+|off)$/i],
]);
const MOST_NUMBERS_IN_RANGE = 1000;
const GLOB_TOKEN = /\\.|\/\*\*\/|\*+|\[!?[^\]/]+\]|\{-?\d+\.\.-?\d+\}|\{[^{},*?[\\]*\}|[^]/g;

/** What the `.editorconfig` files above a file say of it, and the nearest of them that says anything. */
export function editorConfigOf(
  file: string,
  read: (source: string) => EditorConfigFile | undefined,
): { pairs: ReadonlyMap<string, string>; nearest: string | undefined } {
  const found: { source: string; config: EditorConfigFile }[] = [];
  for (const folder of ancestorsOf(path.dirname(file))) {
    const source = path.join(folder, ".editorconfig");
    const config = read(source);
    if (config) found.unshift({ source, config });
    if (config?.isRoot) break;
  }
  const pairs = new Map<string, string>();
  let nearest: string | undefined;
  for (const { source, config } of found) {
    const relative = path.relative(path.dirname(source), file).replaceAll(path.sep, "/");
    for (const section of config.sections.filter(({ pattern }) => pattern.test(relative))) {
      nearest = source;
      for (const [key, value] of section.pairs) {
        if (value.toLowerCase() === "unset") pairs.delete(key);
        else pairs.set(key, value);
      }
    }
  }
  return { pairs, nearest };
}

export function parseEditorConfig(text: string, report: (fault: string) => void): EditorConfigFile {
  const preamble = new Map<string, string>();
  const sections: Section[] = [];
  let pairs = preamble;
  text.split(/\r\n?|\n/).forEach((raw, index) => {
    const line = raw.replace(/(?:^|\s)[#;].*/, "").trim();
    const pair = /^([^=:[][^=:]*)[=:](.*)$/.exec(line);
    if (pair) {
      const [key, value] = [pair[1].trim().toLowerCase(), unquoted(pair[2].trim())];
      if (/^(?:unset|none|ignore)?$/i.test(value) || VALUES.get(key)?.test(value) !== false)
        pairs.set(key, value);
      else report(`on line ${index + 1}, ${key} is "${value}", which it cannot be, and is passed over.`);
    } else if (line.startsWith("[")) {
      pairs = new Map();
      const pattern = line.endsWith("]") ? patternOf(line.slice(1, -1).trim()) : undefined;
      if (pattern) sections.push({ pattern, pairs });
      else report(`line ${index + 1} is not a valid section header, so its section is passed over.`);
    } else if (line !== "") report(`line ${index + 1} is not of the form "key = value", and is passed over.`);
  });
  return { isRoot: preamble.get("root")?.toLowerCase() === "true", sections };
}

function unquoted(value: string): string {
  return /^"(.*)"$/.exec(value)?.[1] ?? value;
}

function patternOf(glob: string): RegExp | undefined {
  const anyFolder = glob.includes("/") ? "" : "(?:.*/)?";
  let depth = 0;
  const source = glob
    .replace(/^\//, "")
    .replace(/([{,])\s+|\s+(?=[,}])/g, "$1")
    .replace(GLOB_TOKEN, (token) => {
      if (token === "{") depth++;
      else if (token === "}" && depth > 0) depth--;
      else return token === "," && depth > 0 ? "|" : sourceOf(token);
      return token === "{" ? "(?:" : ")";
    });
  try {
    return new RegExp(`^${anyFolder}${source.replace(/^\.\*\//, "(?:.*/)?")}$`);
  } catch {
    return undefined;
  }
}

function sourceOf(token: string): string {
  if (token === "/**/") return "/(?:.*/)?";
  if (token.startsWith("*")) return token === "*" ? "[^/]*" : ".*";
  if (token === "?") return "[^/]";
  if (token.length > 1 && token.startsWith("[")) return token.replace(/^\[!/, "[^");
  const range = /^\{(-?\d+)\.\.(-?\d+)\}$/.exec(token);
  if (range) {
    const length = Math.min(Number(range[2]) - Number(range[1]) + 1, MOST_NUMBERS_IN_RANGE);
    return `(?:${Array.from({ length }, (_, i) => Number(range[1]) + i).join("|")})`;
  }
  return token.replace(/^\\(?=.)/, "").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
