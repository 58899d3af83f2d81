// The fitter: the one stage that makes edits look as if the file's author had typed them. It changes white
// space and nothing else.
import type { Style } from "../../style/style.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { firstIndexWhere } from "../../syntax/spans.ts";
import { applyEdits, type RawEdit, sortEdits, type TextEdit } from "../text-edit.ts";
import { Context } from "./context.ts";
import { Draft } from "./draft.ts";
import { layOut } from "./layout.ts";
import { minimalEdits } from "./minimal-edits.ts";
import { regionsOf } from "./regions.ts";
import { needNoLayout } from "./respellings.ts";

export interface Fitted {
  readonly text: string;
  /** From the file's text to `text`: sorted and minimal. Empty if nothing changed. */
  readonly edits: readonly TextEdit[];
  /** Where the start or end of a token in `applyEdits(file.text, edits)` is in `text`. */
  mapOffset(offset: number, side?: "start" | "end"): number;
}

/**
 * A new file is an edit of an empty one. Throws a RangeError for edits that overlap or lie outside the file.
 * `parsed` is the file with the edits applied, where the caller has it: it spares parsing that again.
 */
export function fit(file: SourceFile, edits: readonly RawEdit[], style: Style, parsed?: SourceFile): Fitted {
  if (needNoLayout(file, edits)) {
    const changed = sortEdits(edits)
      .filter((edit) => edit.text !== file.textOf(edit))
      .map(({ start, end, text }) => ({ start, end, text }));
    return { text: applyEdits(file.text, changed), edits: changed, mapOffset: (offset) => offset };
  }
  const draft = new Draft(file, edits, parsed);
  const context = new Context(draft, style);
  const changes = regionsOf(draft).flatMap((region) => layOut(context, region));
  const text = applyEdits(draft.text, changes);
  const toDraft = offsetMap(draft.addedLineEnds.map((at) => ({ start: at, end: at, text: "\n" })));
  const toResult = offsetMap(changes);
  return {
    text,
    edits: minimalEdits(draft, changes, text),
    mapOffset: (offset, side = "start") => toResult(toDraft(offset, side), side),
  };
}

function offsetMap(changes: readonly TextEdit[]): (offset: number, side: "start" | "end") => number {
  const growth = [0];
  changes.forEach(({ start, end, text }, i) => growth.push(growth[i] + text.length - (end - start)));
  return (offset, side) => {
    const index = firstIndexWhere(
      changes,
      ({ start, end }) => end > offset || (side === "end" && start === offset),
    );
    return Math.min(offset, changes.at(index)?.start ?? offset) + growth[index];
  };
}
