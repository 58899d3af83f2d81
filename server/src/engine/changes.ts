import type { Change } from "../edit/change.ts";
import type { TextEdit } from "../edit/text-edit.ts";
import type { SourceFile } from "../syntax/source-file.ts";

export function isEmpty({ edited, created, renamed, deleted }: Change): boolean {
  return edited.length + created.length + renamed.length + deleted.length === 0;
}

export function changeTo(file: SourceFile, edits: readonly TextEdit[]): Change {
  const edited = edits.length > 0 ? [{ file, edits }] : [];
  return { edited, created: [], renamed: [], deleted: [], retype: undefined };
}
