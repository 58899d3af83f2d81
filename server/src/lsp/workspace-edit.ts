// A finished change, in the form that this client can apply.
import type {
  ResourceOperationKind,
  TextDocumentEdit,
  TextEdit as LspTextEdit,
  WorkspaceEdit,
} from "vscode-languageserver";
import type { Change } from "../edit/change.ts";
import { refuse } from "../edit/refusal.ts";
import type { TextEdit } from "../edit/text-edit.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { snippetEdits } from "./retype.ts";
import type { Session } from "./session.ts";

const START = { line: 0, character: 0 };

/**
 * Refuses where the client lacks a file operation. Each file has one list of edits, under its old name and
 * before any rename, because lsp-mode applies all text edits first, whatever their order.
 */
export function toWorkspaceEdit(session: Session, change: Change): WorkspaceEdit {
  const { abilities, versions } = session;
  const operations = fileOperationsOf(change);
  const lack = lackingOperation(session, operations);
  if (lack !== undefined) refuse(lack);
  for (const { from, to } of change.renamed) session.ownRenames.add(from, to);

  if (!abilities.documentChanges && operations.length === 0) {
    const changes = change.edited.map(
      ({ file, edits }) => [file.uri, toTextEdits(session, file, edits)] as const,
    );
    return { changes: Object.fromEntries(changes) };
  }
  const editsTo = (uri: string, edits: TextDocumentEdit["edits"]): TextDocumentEdit => ({
    textDocument: { uri, version: versions.get(uri) ?? null },
    edits,
  });
  const contentOf = (text: string): string =>
    abilities.addsFinalNewline ? text.replace(/\r?\n$/, "") : text;
  return {
    documentChanges: [
      ...change.edited.map(({ file, edits }) =>
        editsTo(file.uri, snippetEdits(session, change) ?? toTextEdits(session, file, edits)),
      ),
      ...change.created.flatMap(({ uri, text }) => [
        { kind: "create" as const, uri },
        editsTo(uri, [{ range: { start: START, end: START }, newText: contentOf(text) }]),
      ]),
      ...change.renamed.map(({ from, to }) => ({ kind: "rename" as const, oldUri: from, newUri: to })),
      ...change.deleted.map((uri) => ({ kind: "delete" as const, uri })),
    ],
  };
}

export function toTextEdits(session: Session, file: SourceFile, edits: readonly TextEdit[]): LspTextEdit[] {
  return edits.map((edit) => ({ range: session.rangeAt(file, edit), newText: edit.text }));
}

/** Why the client cannot apply these operations, if it cannot. */
export function lackingOperation(
  { abilities }: Session,
  needed: readonly ResourceOperationKind[],
): string | undefined {
  const lacking = needed.find((operation) => !abilities.fileOperations.includes(operation));
  return (
    lacking &&
    `This needs to ${lacking} a file, which the editor cannot do for a language server. Run \`dovetail\` on the command line instead.`
  );
}

function fileOperationsOf({ created, renamed, deleted }: Change): ResourceOperationKind[] {
  const lists = { create: created, rename: renamed, delete: deleted };
  return (["create", "rename", "delete"] as const).filter((operation) => lists[operation].length > 0);
}
