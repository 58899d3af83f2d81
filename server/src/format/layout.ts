import { DEFAULT_OPTIONS } from "../style/properties.ts";
import type { Styles } from "../style/styles.ts";
import { SourceFile } from "../syntax/source-file.ts";
import type { Layout } from "./prettier.ts";

/**
 * The layout to format a file to. An edit follows what the file shows, but formatting is how a file is brought
 * into line, so here configuration comes first. Width and wrapping are never taken from the file: formatting
 * changes that evidence, and a second run would differ from the first.
 */
export function layoutForFormatting(styles: Styles, file: SourceFile): Layout {
  const { insertSpaces, indentSize, lineEnd } = styles.styleOf(file);
  const configured = styles
    .explain(new SourceFile(file.uri, ""))
    .filter(({ layer }) => layer !== "file" && layer !== "siblings" && layer !== "default")
    .map(({ property, value }) => [property, value]);
  const { lineWidth, wrapBeforeOperator } = DEFAULT_OPTIONS;
  return {
    insertSpaces,
    indentSize,
    lineEnd,
    lineWidth,
    wrapBeforeOperator,
    ...Object.fromEntries(configured),
  };
}
