// Style from `.editorconfig`, with IntelliJ's `ij_` keys.
import type { BracePlacement, StyleOptions } from "@dovetail/shared/style-options";
import { editorConfigOf, parseEditorConfig } from "../../project/editorconfig-file.ts";
import { BLANK_LINE } from "../import-order.ts";
import type { Layer } from "../layer.ts";
import { sensibleOptions } from "../properties.ts";
import { type ConfigFiles, flagIn, meaningOf, numberIn } from "./config-files.ts";

const BRACES: Readonly<Record<string, BracePlacement>> = {
  end_of_line: "endOfLine",
  next_line_if_wrapped: "endOfLine",
  next_line: "nextLine",
  whitesmiths: "nextLineIndented",
  gnu: "nextLineIndented",
};

export function editorConfigLayer(file: string, files: ConfigFiles): Layer | undefined {
  const { pairs, nearest } = editorConfigOf(file, (source) => files.read(source, parseEditorConfig));
  return nearest === undefined
    ? undefined
    : { name: "editorconfig", source: nearest, options: optionsOf(pairs) };
}

function optionsOf(pairs: ReadonlyMap<string, string>): StyleOptions {
  const ij = (key: string): string | undefined =>
    pairs.get(`ij_java_${key}`) ?? pairs.get(`ij_any_${key}`) ?? pairs.get(`ij_${key}`);
  const insertSpaces = meaningOf(pairs.get("indent_style"), { space: true, tab: false });
  const size = numberIn(pairs.get("indent_size"));
  const tabWidth = numberIn(pairs.get("tab_width")) ?? size;
  const isOneTab = insertSpaces === false || pairs.get("indent_size")?.toLowerCase() === "tab";
  const lineWidth = pairs.get("max_line_length");
  const usesSingleImports = flagIn(ij("use_single_class_imports")) !== false;
  return sensibleOptions({
    insertSpaces,
    indentSize: size ?? (isOneTab ? tabWidth : undefined),
    tabWidth,
    continuationIndent: numberIn(ij("continuation_indent_size")),
    typeBrace: meaningOf(ij("class_brace_style"), BRACES),
    methodBrace: meaningOf(ij("method_brace_style"), BRACES),
    blockBrace: meaningOf(ij("block_brace_style"), BRACES),
    expressionBrace: meaningOf(ij("lambda_brace_style"), BRACES),
    elseOnNewLine: flagIn(ij("else_on_new_line")),
    catchOnNewLine: flagIn(ij("catch_on_new_line") ?? ij("finally_on_new_line")),
    indentCase: flagIn(ij("indent_case_from_switch")),
    // "never" is IntelliJ's "do not force", which leaves the choice open.
    alwaysBraces: meaningOf(ij("if_brace_force"), { always: true }),
    spaceAfterKeyword: flagIn(ij("space_before_if_parentheses")),
    spaceAfterCast: flagIn(ij("space_after_type_cast")),
    wrapBeforeOperator: flagIn(ij("binary_operation_sign_on_next_line")),
    lineEnd: meaningOf(pairs.get("end_of_line"), { lf: "\n", crlf: "\r\n", cr: "\r" }),
    finalNewline: flagIn(pairs.get("insert_final_newline")),
    lineWidth: meaningOf(lineWidth, { off: 10_000 }) ?? numberIn(lineWidth),
    blankLinesBetweenMethods: numberIn(ij("blank_lines_around_method")),
    blankLinesBetweenFields: numberIn(ij("blank_lines_around_field")),
    finalLocals: flagIn(ij("generate_final_locals")),
    finalParameters: flagIn(ij("generate_final_parameters")),
    fieldPrefix: ij("field_name_prefix"),
    staticFieldPrefix: ij("static_field_name_prefix"),
    importOrder: importOrderOf(
      ij("imports_layout"),
      flagIn(ij("layout_static_imports_separately")) !== false,
    ),
    starThreshold: usesSingleImports ? numberIn(ij("class_count_to_use_import_on_demand")) : 1,
    staticStarThreshold: numberIn(ij("names_count_to_use_import_on_demand")),
  });
}

/** A layout reads `$*,|,java.**,|,*`: `$` marks static imports and `@` modules. */
function importOrderOf(layout: string | undefined, separatesStatic: boolean): readonly string[] | undefined {
  if (!layout) return undefined;
  const entries = layout
    .split(",")
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "" && !entry.startsWith("@") && (separatesStatic || !entry.startsWith("$")))
    .map((entry) => entry.replace(/^\$/, "#").replace(/\.?\*+$/, ""));
  return entries.some((entry) => entry !== BLANK_LINE) ? entries : undefined;
}
