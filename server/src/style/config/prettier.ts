// Style from those of Prettier's config files that are data. The ones that are programs are never run.
import type { StyleOptions } from "@dovetail/shared/style-options";
import type { Layer } from "../layer.ts";
import { sensibleOptions } from "../properties.ts";
import {
  type ConfigFiles,
  type ConfigFolder,
  type ConfigParser,
  meaningOf,
  relativePath,
} from "./config-files.ts";
import * as libraries from "./libraries.cjs";

type Config = Readonly<Record<string, unknown>>;

/** In Prettier's order of precedence. */
const CONFIG_FILES: readonly (readonly [string, ConfigParser<unknown>])[] = [
  [
    "package.json",
    (text) => (text.includes('"prettier"') ? asConfig(JSON.parse(text))?.prettier : undefined),
  ],
  ["package.yaml", (text) => asConfig(parseYaml(text))?.prettier],
  [".prettierrc", parseYaml],
  [".prettierrc.json", parseJson5],
  [".prettierrc.yaml", parseYaml],
  [".prettierrc.yml", parseYaml],
  [".prettierrc.json5", parseJson5],
  [".prettierrc.toml", (text) => libraries.toml().parse(text)],
];

export function prettierLayer(
  file: string,
  folders: readonly ConfigFolder[],
  files: ConfigFiles,
): Layer | undefined {
  for (const folder of folders) {
    for (const [name, parse] of CONFIG_FILES) {
      const source = folder.find(name);
      const config = source && asConfig(files.read(source, parse));
      if (!config) continue;
      const options = optionsOf(withOverrides(config, relativePath(folder.path, file)));
      return { name: "prettier", source, options };
    }
  }
  return undefined;
}

function parseYaml(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return libraries.yaml().parse(text, { logLevel: "error" });
  }
}

/** Without its comments, and with a space after each colon, JSON5 reads as YAML. */
function parseJson5(text: string): unknown {
  const landmark = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*|\/\*[^]*?\*\/|:/g;
  return parseYaml(
    text.replace(landmark, (token) => (token === ":" ? ": " : token.startsWith("/") ? "" : token)),
  );
}

function asConfig(value: unknown): Config | undefined {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Config) : undefined;
}

function withOverrides(config: Config, file: string): Config {
  const matches = (globs: unknown): boolean =>
    [globs].flat().some((glob) => {
      if (typeof glob !== "string" || glob === "") return false;
      return libraries.picomatch().isMatch(file, glob, { dot: true, basename: !glob.includes("/") });
    });
  const overrides = [config.overrides].flat().map(asConfig);
  const applying = overrides.filter((each) => each && matches(each.files) && !matches(each.excludeFiles));
  return Object.assign({}, config, ...applying.map((each) => asConfig(each?.options))) as Config;
}

/** Prettier's own defaults count only where it is set up for Java; many a config is there for scripts. */
function optionsOf(config: Config): StyleOptions {
  const formatsJava = [config.plugins].flat().includes("prettier-plugin-java");
  const { useTabs, tabWidth, printWidth, endOfLine } = formatsJava
    ? ({ useTabs: false, tabWidth: 2, printWidth: 80, ...config } as Config)
    : config;
  return sensibleOptions({
    insertSpaces: typeof useTabs === "boolean" ? !useTabs : undefined,
    indentSize: tabWidth,
    tabWidth,
    continuationIndent: formatsJava ? tabWidth : undefined,
    lineWidth: printWidth,
    lineEnd:
      typeof endOfLine === "string" ? meaningOf(endOfLine, { lf: "\n", crlf: "\r\n", cr: "\r" }) : undefined,
  });
}
