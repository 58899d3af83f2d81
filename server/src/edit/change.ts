import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import type { TextEdit } from "./text-edit.ts";

/** A finished change: fitted to each file's style, and checked. */
export interface Change {
  /** Applied first, to the files under their old names. Sorted, minimal and never empty. */
  readonly edited: readonly { readonly file: SourceFile; readonly edits: readonly TextEdit[] }[];
  readonly created: readonly { readonly uri: string; readonly text: string }[];
  readonly renamed: readonly { readonly from: string; readonly to: string }[];
  readonly deleted: readonly string[];
  /** The name that the user may want to retype, by its place in the text after the change. */
  readonly retype: (Span & { readonly uri: string }) | undefined;
}
