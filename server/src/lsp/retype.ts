// Leaves a new name ready to retype: through the client's own command, else as snippet placeholders.
import type { Location } from "@dovetail/shared/protocol";
import type { TextDocumentEdit } from "vscode-languageserver";
import type { Change } from "../edit/change.ts";
import { applyEdits } from "../edit/text-edit.ts";
import { spansAfter } from "../format/format-change.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { contains } from "../syntax/spans.ts";
import type { Span } from "../syntax/tree.ts";
import type { Session } from "./session.ts";

/** Where the new name stands after the change, for a client with the retype command. */
export function retypeLocation(session: Session, { retype, edited }: Change): Location | undefined {
  const target = edited.find(({ file }) => file.uri === retype?.uri);
  if (!session.abilities.retypes || !retype || !target) return undefined;
  const after = new SourceFile(retype.uri, applyEdits(target.file.text, target.edits));
  return { uri: retype.uri, range: session.rangeAt(after, retype) };
}

/**
 * The change's edits with each occurrence of the new name as one linked placeholder; undefined unless it is
 * certain that they are all the occurrences and no others. The code round the name stays in plain edits,
 * because editors re-indent snippets.
 */
export function snippetEdits(
  session: Session,
  { retype, edited, created }: Change,
): TextDocumentEdit["edits"] | undefined {
  const { snippetEdits: takesSnippets, retypes } = session.abilities;
  if (!takesSnippets || retypes || created.length > 0 || edited.length !== 1) return undefined;
  const [{ file, edits }] = edited;
  if (retype?.uri !== file.uri) return undefined;

  const after = new SourceFile(file.uri, applyEdits(file.text, edits));
  const name = after.textOf(retype);
  const isMethod = isMethodName(after, retype);
  const occurrencesIn = (source: SourceFile): Span[] =>
    source.tokens.filter((token) => token.text === name && isMethodName(source, token) === isMethod);
  const occurrences = occurrencesIn(after);
  const written = spansAfter(edits);
  const areAllWritten = occurrences.every((occurrence) => written.some((span) => contains(span, occurrence)));
  if (!areAllWritten || occurrencesIn(file).length > 0) return undefined;

  const snippet = { kind: "snippet" as const, value: `\${1:${name.replace(/[$}\\]/g, "\\$&")}}` };
  return edits.flatMap((edit, index) => {
    const { start, end } = session.rangeAt(file, edit);
    const insertion = { start, end: start };
    const pieces: TextDocumentEdit["edits"] = [];
    let done = written[index].start;
    for (const occurrence of occurrences.filter((each) => contains(written[index], each))) {
      if (occurrence.start > done)
        pieces.push({ range: insertion, newText: after.text.slice(done, occurrence.start) });
      pieces.push({ range: insertion, snippet });
      done = occurrence.end;
    }
    // LSP allows insertions at one place to be followed, but not preceded, by a replacement.
    const rest = after.text.slice(done, written[index].end);
    return rest || edit.end > edit.start ? [...pieces, { range: { start, end }, newText: rest }] : pieces;
  });
}

function isMethodName(file: SourceFile, name: Span): boolean {
  return file.tokenAfter(name.end)?.text === "(" || file.tokenBefore(name.start)?.text === "::";
}
