// A change as bytes on disk, which is what both a diff and `--write` need.
import type { Change } from "../edit/change.ts";
import { refuse } from "../edit/refusal.ts";
import { applyEdits } from "../edit/text-edit.ts";
import type { Engine } from "../engine/engine.ts";
import { encodeText, TextFileError } from "../project/text-file.ts";
import { uriKey, uriToPath } from "../project/uri.ts";

export interface FileState {
  readonly path: string;
  readonly bytes: Buffer;
}

/** Without `before` the file is created, and without `after` deleted. With two paths it moves. */
export type FileChange =
  | { readonly before: FileState; readonly after: FileState | undefined }
  | { readonly before: undefined; readonly after: FileState };

export function fileChangesOf(engine: Engine, { edited, created, renamed, deleted }: Change): FileChange[] {
  const stateOf = (uri: string, text: string, encodedLike = uri): FileState => {
    const path = uriToPath(uri) ?? refuse(`${uri} is not a file on disk.`);
    try {
      return { path, bytes: encodeText(text, engine.workspace.encodingOf(encodedLike)) };
    } catch (error) {
      if (error instanceof TextFileError) refuse(`Cannot write ${path}: ${error.message}.`);
      throw error;
    }
  };

  const newUris = new Map(renamed.map(({ from, to }) => [uriKey(from), to]));
  const editedKeys = new Set(edited.map(({ file }) => uriKey(file.uri)));
  const onlyMoved = renamed.filter(({ from }) => !editedKeys.has(uriKey(from)));
  const kept = [...edited, ...onlyMoved.map(({ from }) => ({ file: engine.file(from), edits: [] }))];
  return [
    ...kept.map(({ file: { uri, text }, edits }) => ({
      before: stateOf(uri, text),
      after: stateOf(newUris.get(uriKey(uri)) ?? uri, applyEdits(text, edits), uri),
    })),
    ...created.map(({ uri, text }) => ({ before: undefined, after: stateOf(uri, text) })),
    ...deleted.map((uri) => ({ before: stateOf(uri, engine.file(uri).text), after: undefined })),
  ];
}
