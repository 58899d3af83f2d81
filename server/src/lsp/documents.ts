// Keeps the workspace in step with the editor's buffers, folders and files.
import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { SourceFile } from "../syntax/source-file.ts";
import type { Feature } from "./feature.ts";
import {
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  TextDocumentSyncKind,
} from "./library.ts";
import { pathsOf, type Session } from "./session.ts";

/** Apart, because some clients take no `*` inside braces. */
const WATCHED_FILES = [
  "*.java",
  "*.jar",
  "pom.xml",
  "*.gradle",
  "*.gradle.kts",
  "*.versions.toml",
  ".classpath",
];

export const documents: Feature = {
  install(session, connection) {
    const { engine, versions } = session;
    // The editor's own text, which positions count in, whatever the workspace makes of it.
    const buffers = new Map<string, SourceFile>();

    connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
      buffers.set(uri, new SourceFile(uri, text));
      versions.set(uri, version);
      engine.workspace.open(uri, text);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const before = buffers.get(uri);
      if (!before) return;
      const after = contentChanges.reduce<SourceFile>(
        (file, change) => changed(session, file, change),
        before,
      );
      buffers.set(uri, after);
      versions.set(uri, version);
      if (after.text !== before.text) engine.changeBuffer(uri, after.text);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      buffers.delete(uri);
      versions.delete(uri);
      engine.styles.setEditorAnswer(uri, undefined);
      engine.workspace.close(uri);
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri } of changes) engine.workspace.fileChanged(uri);
    });

    return {
      positionEncoding: session.abilities.positionEncoding,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
  },

  start({ connection, engine, abilities }) {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = pathsOf(event.removed);
      engine.setFolders([
        ...engine.folders.filter((folder) => !removed.includes(folder)),
        ...pathsOf(event.added),
      ]);
    });
    if (!abilities.watchesFiles) return;
    const options = { watchers: WATCHED_FILES.map((name) => ({ globPattern: `**/${name}` })) };
    // Watching only saves time: the workspace looks at the disk before any edit.
    connection.client.register(DidChangeWatchedFilesNotification.type, options).catch(() => undefined);
  },
};

function changed(session: Session, file: SourceFile, change: TextDocumentContentChangeEvent): SourceFile {
  if (!("range" in change) || !change.range) return new SourceFile(file.uri, change.text);
  const { start, end } = session.spanAt(file, change.range);
  return new SourceFile(file.uri, file.text.slice(0, start) + change.text + file.text.slice(end));
}
