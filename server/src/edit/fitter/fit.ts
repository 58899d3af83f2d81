import type { Style } from "../../style/style.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { applyEdits, type RawEdit, sortEdits, type TextEdit } from "../text-edit.ts";

export interface Fitted {
  readonly text: string;
  /** From the file's text to `text`: sorted and minimal. Empty if nothing changed. */
  readonly edits: readonly TextEdit[];
  /** Where the start or end of a token in `applyEdits(file.text, edits)` is in `text`. */
  mapOffset(offset: number, side?: "start" | "end"): number;
}

export function fit(file: SourceFile, edits: readonly RawEdit[], _style: Style): Fitted {
  return { text: applyEdits(file.text, edits), edits: sortEdits(edits), mapOffset: (offset) => offset };
}
