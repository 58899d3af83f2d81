// `dovetail.formatOnRefactor: "prettier"`.
import type { Change } from "../edit/change.ts";
import { Refusal } from "../edit/refusal.ts";
import { applyEdits, type TextEdit } from "../edit/text-edit.ts";
import { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import { differences } from "./differences.ts";
import { formatFile, formatInPlace } from "./format.ts";
import type { Layout } from "./prettier.ts";

/** Runs Prettier over what a change touched. A file that Prettier cannot take stays as it was fitted. */
export async function formatChange(change: Change, layoutOf: (uri: string) => Layout): Promise<Change> {
  let { retype } = change;
  const polish = async (uri: string, text: string, touched?: readonly Span[]): Promise<string> => {
    const file = new SourceFile(uri, text);
    const formatting = touched
      ? formatInPlace(file, touched, layoutOf(uri))
      : formatFile(file, layoutOf(uri));
    const edits = await formatting.catch((error: unknown) => {
      if (error instanceof Refusal) return [];
      throw error;
    });
    if (retype?.uri === uri) retype = { uri, ...shifted(retype, edits) };
    return applyEdits(text, edits);
  };

  const edited = [];
  for (const { file, edits } of change.edited) {
    const text = await polish(file.uri, applyEdits(file.text, edits), spansAfter(edits));
    if (text !== file.text) edited.push({ file, edits: differences(file.text, text) });
  }
  const created = [];
  for (const { uri, text } of change.created) created.push({ uri, text: await polish(uri, text) });
  return { ...change, edited, created, retype };
}

/** Where each edit's text stands once all are applied. */
export function spansAfter(edits: readonly TextEdit[]): Span[] {
  let growth = 0;
  return edits.map((edit) => {
    const start = edit.start + growth;
    growth += growthOf(edit);
    return { start, end: start + edit.text.length };
  });
}

function shifted({ start, end }: Span, edits: readonly TextEdit[]): Span {
  const growth = edits.filter((edit) => edit.end <= start).reduce((sum, edit) => sum + growthOf(edit), 0);
  return { start: start + growth, end: end + growth };
}

function growthOf(edit: TextEdit): number {
  return edit.text.length - (edit.end - edit.start);
}
