// Style from Eclipse's preference files and exported formatter profiles.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Settings } from "@dovetail/shared/settings";
import type { BracePlacement } from "@dovetail/shared/style-options";
import { uriToPath } from "../../project/uri.ts";
import { elementsAt, parseXml } from "../../project/xml.ts";
import { eclipseImportOrder } from "../import-order.ts";
import type { Layer, LayerOptions } from "../layer.ts";
import { sensibleOptions } from "../properties.ts";
import { type ConfigFiles, type ConfigFolder, flagIn, meaningOf, numberIn } from "./config-files.ts";

/** By key, in lower case. */
type Preferences = ReadonlyMap<string, string>;

interface Profile {
  readonly name: string | undefined;
  readonly preferences: Preferences;
}

const PROJECT_FILES = [
  "org.eclipse.jdt.core.prefs",
  "org.eclipse.jdt.ui.prefs",
  "org.eclipse.core.runtime.prefs",
];
const USUAL_PROFILE_FILES = ["eclipse-formatter.xml", "eclipse-java-formatter.xml"];
const BRACES: Readonly<Record<string, BracePlacement>> = {
  end_of_line: "endOfLine",
  next_line_on_wrap: "endOfLine",
  next_line: "nextLine",
  next_line_shifted: "nextLineIndented",
};
/** The keys that people edit by hand, and what they may be set to. */
const CHECKED_VALUES: ReadonlyMap<string, RegExp> = new Map([
  ["tabulation.char", /^(?:space|tab|mixed)$/i],
  ["tabulation.size", /^\d+$/],
  ["indentation.size", /^\d+$/],
  ["lineSplit", /^\d+$/],
]);
const ESCAPES: Readonly<Record<string, string | undefined>> = { n: "\n", r: "\r", t: "\t", f: "\f" };

/** The project's own preferences, then the profile and the preferences that the settings name. */
export function* eclipseLayers(
  folders: readonly ConfigFolder[],
  workspaceFolder: () => string | undefined,
  settings: Settings,
  files: ConfigFiles,
): Generator<Layer> {
  const nearest = (names: readonly string[]): string | undefined =>
    folders
      .flatMap((folder) => names.flatMap((name) => folder.find(name) ?? []))
      .find((each) => fs.existsSync(each));
  const named = (setting: "java.format.settings.url" | "java.settings.url"): string | undefined =>
    settings[setting] &&
    localFile(setting, settings[setting], workspaceFolder() ?? folders.at(0)?.path, files);

  const project = nearest([".settings"]);
  for (const name of project === undefined ? [] : PROJECT_FILES) {
    const source = path.join(project ?? "", name);
    yield* layerOf(source, files.read(source, parsePreferences), files);
  }
  const profile = named("java.format.settings.url") ?? nearest(USUAL_PROFILE_FILES);
  if (profile)
    yield* layerOf(profile, readProfile(profile, settings["java.format.settings.profile"], files), files);
  const workspace = named("java.settings.url");
  if (workspace) yield* layerOf(workspace, files.read(workspace, parsePreferences), files);
}

function layerOf(source: string, preferences: Preferences | undefined, files: ConfigFiles): Layer[] {
  if (!preferences) return [];
  for (const [key, values] of CHECKED_VALUES) {
    const value = preferences.get(`org.eclipse.jdt.core.formatter.${key.toLowerCase()}`);
    if (value && !values.test(value))
      files.warn(`${source}: ${key} is "${value}", which it cannot be, and is passed over.`);
  }
  return [{ name: "eclipse", source, options: optionsOf(preferences) }];
}

function localFile(
  setting: string,
  url: string | undefined,
  base: string | undefined,
  files: ConfigFiles,
): string | undefined {
  const location = url?.trim();
  if (!location) return undefined;
  if (/^(?!file:)[a-z][a-z\d+.-]+:/i.test(location)) {
    files.warn(`${setting} is ${location}, but Dovetail uses no network. Save the file and give its path.`);
    return undefined;
  }
  const written = (uriToPath(location) ?? location)
    .replace(/^~(?=[/\\])/, () => os.homedir())
    .replace(/^\$\{workspaceFolder\}/, ".");
  const file = path.resolve(base ?? "", written);
  if (fs.existsSync(file)) return file;
  files.warn(`${setting} names ${file}, which does not exist.`);
  return undefined;
}

function readProfile(file: string, wanted: string | undefined, files: ConfigFiles): Preferences | undefined {
  const profiles = files.read(file, parseProfiles);
  if (!profiles) return undefined;
  const name = wanted?.trim().toLowerCase();
  const chosen = profiles.find((profile) => profile.name?.trim().toLowerCase() === name);
  if (name && !chosen) files.warn(`${file} has no profile named "${wanted}", so its first is used.`);
  return (chosen ?? profiles[0]).preferences;
}

function parseProfiles(text: string): Profile[] {
  const root = parseXml(text);
  const profiles = (root.name === "profile" ? [root] : elementsAt(root, "profile"))
    .filter(({ attributes }) => /^(?:CodeFormatterProfile)?$/i.test(attributes.kind?.trim() ?? ""))
    .map((profile) => {
      const pairs = elementsAt(profile, "setting").map(
        ({ attributes: { id = "", value = "" } }) => [id.trim().toLowerCase(), value.trim()] as const,
      );
      return { name: profile.attributes.name, preferences: new Map(pairs) };
    });
  if (profiles.length === 0) throw new Error("it holds no Eclipse formatter profile");
  return profiles;
}

/** A properties file. The keys of an exported `.epf` file lose their `/instance/plug-in/` prefix. */
function parsePreferences(text: string): Preferences {
  const preferences = new Map<string, string>();
  for (const line of text.replace(/(?<!\\)\\(?:\r\n?|\n)[ \t]*/g, "").split(/\r\n?|\n/)) {
    const pair = /^([^#!\s=:][^\s=:]*)\s*[=:]?(.*)$/.exec(line.trim());
    if (pair)
      preferences.set(pair[1].slice(pair[1].lastIndexOf("/") + 1).toLowerCase(), unescaped(pair[2].trim()));
  }
  return preferences;
}

function unescaped(value: string): string {
  return value.replace(/\\(u[\da-fA-F]{4}|.)/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

function optionsOf(preferences: Preferences): LayerOptions {
  const jdt = (key: string): string | undefined => preferences.get(`org.eclipse.jdt.${key}`);
  const formatter = (key: string): string | undefined => jdt(`core.formatter.${key}`);
  const brace = (key: string): BracePlacement | undefined =>
    meaningOf(formatter(`brace_position_for_${key}`), BRACES);
  const inserts = (key: string): boolean | undefined =>
    meaningOf(formatter(`insert_${key}`), { insert: true, "do not insert": false });
  const prefix = (key: string): string | undefined =>
    jdt(`core.codecomplete.${key}`)?.split(",", 1)[0].trim() || undefined;

  const character = formatter("tabulation.char")?.toLowerCase();
  const tabWidth = numberIn(formatter("tabulation.size"));
  const groups = jdt("ui.importorder")?.replace(/;\s*$/, "").split(";");
  const levels = numberIn(formatter("continuation_indentation"));
  const options = sensibleOptions({
    insertSpaces: meaningOf(character, { space: true, tab: false, mixed: false }),
    indentSize: character === "mixed" ? numberIn(formatter("indentation.size")) : tabWidth,
    tabWidth,
    typeBrace: brace("type_declaration"),
    methodBrace: brace("method_declaration"),
    blockBrace: brace("block"),
    expressionBrace: brace("lambda_body") ?? brace("anonymous_type_declaration"),
    elseOnNewLine: inserts("new_line_before_else_in_if_statement"),
    catchOnNewLine: inserts("new_line_before_catch_in_try_statement"),
    indentCase: flagIn(formatter("indent_switchstatements_compare_to_switch")),
    spaceAfterKeyword: inserts("space_before_opening_paren_in_if"),
    spaceAfterCast: inserts("space_after_closing_paren_in_cast"),
    wrapBeforeOperator: flagIn(
      formatter("wrap_before_logical_operator") ?? formatter("wrap_before_binary_operator"),
    ),
    lineEnd: preferences.get("line.separator"),
    finalNewline: inserts("new_line_at_end_of_file_if_missing") || undefined,
    lineWidth: numberIn(formatter("linesplit")),
    blankLinesBetweenMethods: numberIn(formatter("blank_lines_before_method")),
    blankLinesBetweenFields: numberIn(formatter("blank_lines_before_field")),
    qualifyFields: flagIn(jdt("ui.keywordthis")),
    fieldPrefix: prefix("fieldprefixes"),
    staticFieldPrefix: prefix("staticfieldprefixes"),
    importOrder: groups && eclipseImportOrder(groups, formatter("blank_lines_between_import_groups") !== "0"),
    starThreshold: numberIn(jdt("ui.ondemandthreshold")),
    staticStarThreshold: numberIn(jdt("ui.staticondemandthreshold")),
  });
  return { ...options, continuationLevels: levels !== undefined && levels <= 8 ? levels : undefined };
}
