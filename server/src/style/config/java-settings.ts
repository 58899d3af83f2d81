// Style from the `java.*` settings that jdt.ls users have.
import type { Settings } from "@dovetail/shared/settings";
import { fileNameOf } from "../../project/uri.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { eclipseImportOrder } from "../import-order.ts";
import type { Layer } from "../layer.ts";
import { DEFAULT_OPTIONS, sensibleOptions } from "../properties.ts";

const STOCK_IMPORT_ORDER = "#,java,javax,org,com,";

/**
 * Where vscode-java is installed, its defaults arrive as if the user had set them. So a value that equals
 * one of those is `stock`, and counts only where nothing else knows; any other is `chosen`.
 */
export function settingsLayers(settings: Settings, file: SourceFile): { chosen: Layer; stock: Layer } {
  const groups = settings["java.completion.importOrder"];
  const importOrder = groups?.length ? eclipseImportOrder(groups) : undefined;
  const isStockOrder = groups?.join() === STOCK_IMPORT_ORDER;
  const useBlocks = settings["java.codeGeneration.useBlocks"];
  const addFinal = settings["java.codeGeneration.addFinalForNewDeclaration"];
  const header = settings["java.templates.fileHeader"];
  const threshold = (value: number | undefined): number | undefined =>
    value === DEFAULT_OPTIONS.starThreshold ? undefined : value;
  const chosen = sensibleOptions({
    importOrder: isStockOrder ? undefined : importOrder,
    starThreshold: threshold(settings["java.sources.organizeImports.starThreshold"]),
    staticStarThreshold: threshold(settings["java.sources.organizeImports.staticStarThreshold"]),
    alwaysBraces: useBlocks || undefined,
    finalLocals: addFinal === "all" || addFinal === "variables" || undefined,
    fileHeader: header?.length ? expandTemplate(header, file) : undefined,
  });
  const stock = sensibleOptions({ importOrder, alwaysBraces: useBlocks });
  return { chosen: { name: "settings", options: chosen }, stock: { name: "settings", options: stock } };
}

/** The lines of a `java.templates.*` comment, for a new file. */
export function expandTemplate(lines: readonly string[], file: SourceFile): string {
  const now = new Date();
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  const variables: Readonly<Record<string, () => string>> = {
    file_name: () => fileNameOf(file.uri),
    type_name: () => fileNameOf(file.uri).replace(/\.java$/, ""),
    package_name: () => file.packageName,
    user: () => process.env.USER ?? process.env.USERNAME ?? "",
    date: () => now.toLocaleDateString(undefined, { dateStyle: "medium" }),
    time: () => now.toLocaleTimeString(),
    year: () => String(now.getFullYear()),
    month: () => twoDigits(now.getMonth() + 1),
    shortmonth: () => now.toLocaleDateString(undefined, { month: "short" }),
    day: () => twoDigits(now.getDate()),
    hour: () => twoDigits(now.getHours()),
    minute: () => twoDigits(now.getMinutes()),
  };
  return lines
    .join("\n")
    .replace(/\$\{(\w+)\}/g, (whole, name: string) =>
      Object.hasOwn(variables, name) ? asCommentText(variables[name]()) : whole,
    );
}

/** A user named `CORP\ute` would otherwise begin a Unicode escape, which Java reads in comments too. */
function asCommentText(value: string): string {
  return value
    .replace(/\\+(?=u)/g, "$&$&")
    .replaceAll("*/", "* /")
    .replace(/[\r\n]+/g, " ");
}
