import type { StyleOptions } from "@dovetail/shared/style-options";

/** Every property of a file's style, each taken from the first layer that knows it. */
export interface Style extends Required<StyleOptions> {
  /**
   * How the file is indented now. It differs from the properties above when the editor or `setOptions`
   * overrules the file: depth is then measured in these units and written in those.
   */
  readonly measured: Pick<Required<StyleOptions>, "insertSpaces" | "indentSize" | "tabWidth">;
  /** The order to organize by. `importOrder` gives way to a tidy file; this keeps to what is configured. */
  readonly organizedImportOrder?: readonly string[];
}
