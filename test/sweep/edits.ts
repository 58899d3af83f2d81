// LSP positions and workspace edits, applied to texts in memory. Shares no code with the server.
import { fileURLToPath } from "node:url";
import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver/node";

/** By absolute path. */
export type Texts = ReadonlyMap<string, string>;

type Step = NonNullable<WorkspaceEdit["documentChanges"]>[number];

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines[lines.length - 1].length };
}

export function rangeAt(text: string, { start, end }: { start: number; end: number }): Range {
  return { start: positionAt(text, start), end: positionAt(text, end) };
}

/** Throws if the edit is malformed. */
export function applyEdit(before: Texts, edit: WorkspaceEdit | null | undefined): Texts {
  const after = new Map(before);
  const plain = Object.entries(edit?.changes ?? {}).map(([uri, edits]): Step => ({
    textDocument: { uri, version: null },
    edits,
  }));
  for (const step of edit?.documentChanges?.length ? edit.documentChanges : plain) applyStep(after, step);
  return after;
}

function applyStep(texts: Map<string, string>, step: Step): void {
  const uri = "textDocument" in step ? step.textDocument.uri : "oldUri" in step ? step.oldUri : step.uri;
  const file = fileURLToPath(uri);
  const text = texts.get(file);
  if ("kind" in step && step.kind === "create") {
    if (text === undefined || step.options?.overwrite) texts.set(file, "");
  } else if (text === undefined) {
    throw new Error(`edit of a file that does not exist: ${file}`);
  } else if ("textDocument" in step) {
    texts.set(file, applyTextEdits(text, step.edits as TextEdit[]));
  } else {
    texts.delete(file);
    if (step.kind === "rename") texts.set(fileURLToPath(step.newUri), text);
  }
}

function applyTextEdits(text: string, edits: readonly TextEdit[]): string {
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map((match) => match.index + 1)];
  const offsetOf = ({ line, character }: Position): number => {
    if (line >= lineStarts.length) return text.length;
    const { length } = text.slice(lineStarts[line], lineStarts[line + 1]).replace(/\r?\n$/, "");
    return lineStarts[line] + Math.min(character, length);
  };
  const spans = edits
    .map(({ range, newText }) => ({ start: offsetOf(range.start), end: offsetOf(range.end), newText }))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  let result = "";
  let at = 0;
  for (const { start, end, newText } of spans) {
    if (start < at || end < start) throw new Error("overlapping edits");
    result += text.slice(at, start) + newText;
    at = end;
  }
  return result + text.slice(at);
}

/** The files that are new or have other text. */
export function changedFiles(before: Texts, after: Texts): string[] {
  return [...after.keys()].filter((file) => after.get(file) !== before.get(file));
}
