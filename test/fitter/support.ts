import { expect } from "vitest";
import type { StyleOptions } from "@dovetail/shared/style-options";
import { fit } from "../../server/src/edit/fitter/fit.ts";
import { applyEdits, type MovedPiece, type RawEdit } from "../../server/src/edit/text-edit.ts";
import { DEFAULT_OPTIONS } from "../../server/src/style/properties.ts";
import type { Style } from "../../server/src/style/style.ts";
import { SourceFile } from "../../server/src/syntax/source-file.ts";

export function styleWith(options: StyleOptions = {}, measured: StyleOptions = {}): Style {
  const written = { ...DEFAULT_OPTIONS, ...options };
  return { ...written, measured: { ...written, ...measured } };
}

/**
 * `«old→new»` is an edit. In its new text, `‹code›` is moved from where that code first stands in `from`,
 * or else in the file itself.
 */
export function fitted(marked: string, style = styleWith(), from?: string): string {
  const parts = marked.split(/«([^»]*?)→([^»]*)»/);
  const file = new SourceFile("file:///A.java", parts.filter((_, i) => i % 3 !== 2).join(""));
  const source = from === undefined ? file : new SourceFile("file:///B.java", from);
  const edits: RawEdit[] = [];
  for (let i = 0, at = 0; i + 1 < parts.length; i += 3) {
    const start = at + parts[i].length;
    at = start + parts[i + 1].length;
    edits.push({ start, end: at, ...withMoved(parts[i + 2], source) });
  }
  const result = fit(file, edits, style);
  expect(applyEdits(file.text, result.edits)).toBe(result.text);
  return result.text;
}

function withMoved(marked: string, file: SourceFile) {
  const moved: MovedPiece[] = [];
  let text = "";
  marked.split(/[‹›]/).forEach((part, i) => {
    if (i % 2)
      moved.push({
        start: text.length,
        end: text.length + part.length,
        file,
        offset: file.text.indexOf(part),
      });
    text += part;
  });
  return { text, moved };
}
