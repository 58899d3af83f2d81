import path from "node:path";
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import { tryReadText } from "../../server/src/project/text-file.ts";
import { pathToUri, uriToPath } from "../../server/src/project/uri.ts";
import { type StylePlace, Styles } from "../../server/src/style/styles.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";
import { type Files, tempFolder } from "../support/temp.ts";

export const BARE = "class A {}";

/** A class whose one method has the given lines, indented by `unit`. */
export function classWith(unit: string, ...lines: string[]): string {
  const body = lines.map((line) => `${unit}${unit}${line}\n`).join("");
  return `class A {\n${unit}void m() {\n${body}${unit}}\n}\n`;
}

/** Styles over a temporary folder. `A.java` shows no style unless the files say otherwise. */
export function project(files: Files = {}, settings: Partial<Settings> = {}) {
  const folder = tempFolder({ "A.java": BARE, ...files });
  const warnings: string[] = [];
  const read = (uri: string) => {
    const text = tryReadText(uriToPath(uri) ?? "");
    return text === undefined ? undefined : new SourceFile(uri, text);
  };
  const styles = new Styles({
    settingsFor: () => ({ ...DEFAULT_SETTINGS, ...settings }),
    file: read,
    folderOf: () => folder,
    warn: (message) => warnings.push(message),
  });
  const uri = (name = "A.java") => pathToUri(path.join(folder, name));
  const file = (name?: string) => read(uri(name)) ?? new SourceFile(uri(name), "");
  const style = (name?: string, place?: StylePlace) => styles.styleOf(file(name), place);
  const layerOf = (property: string) =>
    styles.explain(file()).find((each) => each.property === property)?.layer;
  return { folder, styles, warnings, uri, file, style, layerOf };
}
