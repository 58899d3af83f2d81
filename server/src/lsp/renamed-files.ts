// `workspace/willRenameFiles`: packages and references follow the files that the user renames or moves.
import type { RenameFilesParams, WorkspaceEdit } from "vscode-languageserver";
import { followRenamedFiles } from "../actions/move/renamed-files.ts";
import { isEmpty } from "../engine/changes.ts";
import { refusalIn } from "../engine/errors.ts";
import { isInside, uriKey } from "../project/uri.ts";
import type { Call, Feature } from "./feature.ts";
import { MessageType } from "./library.ts";
import { invalidParams } from "./params.ts";
import { computeForClient } from "./requester.ts";
import { type Session, showMessage } from "./session.ts";
import { toWorkspaceEdit } from "./workspace-edit.ts";

export const renamedFiles: Feature = {
  install(session, connection) {
    connection.workspace.onWillRenameFiles((params, token) =>
      session.answer(token, () => follow(session, params, { token })),
    );
    const filters = [
      { scheme: "file", pattern: { glob: "**/*.java", matches: "file" as const } },
      { scheme: "file", pattern: { glob: "**", matches: "folder" as const } },
    ];
    return { workspace: { fileOperations: { willRename: { filters } } } };
  },
};

async function follow(
  session: Session,
  params: RenameFilesParams,
  call: Call,
): Promise<WorkspaceEdit | null> {
  const isWellFormed =
    Array.isArray(params?.files) &&
    params.files.every((each) => typeof each?.oldUri === "string" && typeof each.newUri === "string");
  if (!isWellFormed) throw invalidParams("`files` must be a list of `oldUri` and `newUri`.");
  const { engine, abilities } = session;
  const files = params.files.filter(({ oldUri, newUri }) => !session.ownRenames.take(oldUri, newUri));
  if (files.length === 0 || !engine.settings["java.rename.enabled"]) return null;
  engine.workspace.refresh();
  const takesTestsAlong = abilities.fileOperations.includes("rename");
  try {
    const change = await computeForClient(
      session,
      {
        title: "Update references",
        edit: (builder, { checkpoint }) =>
          followRenamedFiles(builder, files, { checkpoint, takesTestsAlong }),
      },
      call,
    );
    // The editor does the user's own renames itself, after this edit.
    const renamed = change.renamed.filter(
      ({ from }) => !files.some(({ oldUri }) => isInside(uriKey(from), uriKey(oldUri))),
    );
    const rest = { ...change, renamed };
    return isEmpty(rest) ? null : toWorkspaceEdit(session, rest);
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal === undefined) throw error;
    // A server cannot stop the rename, and editors only log a failed request.
    showMessage(
      session.connection,
      MessageType.Warning,
      `Dovetail did not update the code for the renamed files. ${refusal}`,
    );
    return null;
  }
}
