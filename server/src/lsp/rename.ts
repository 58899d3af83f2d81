import type { Range, RenameParams, TextDocumentPositionParams, WorkspaceEdit } from "vscode-languageserver";
import { rename as renameSymbol } from "../actions/rename/rename.ts";
import { type RenameTarget, renameTargetAt } from "../actions/rename/target.ts";
import { modelOf } from "../model/model-of.ts";
import type { Model } from "../model/model.ts";
import type { Call, Feature } from "./feature.ts";
import { checkParams, DOCUMENT, objectWith, POSITION, STRING } from "./params.ts";
import { computeForClient } from "./requester.ts";
import type { Session } from "./session.ts";
import { switchable } from "./settings.ts";
import { toWorkspaceEdit } from "./workspace-edit.ts";

const PREPARE_PARAMS = objectWith({ textDocument: DOCUMENT, position: POSITION });
const RENAME_PARAMS = objectWith({ textDocument: DOCUMENT, position: POSITION, newName: STRING });

export const rename: Feature = {
  install(session, connection) {
    connection.onPrepareRename((params, token) => session.answer(token, () => prepare(session, params)));
    connection.onRenameRequest((params, token, progress) =>
      session.answer(token, () => renameAt(session, params, { token, progress })),
    );
    const options = { prepareProvider: session.abilities.preparesRename, workDoneProgress: true };
    const isAnnounced = switchable(session, "java.rename.enabled", "rename", options);
    // LSP allows options only towards a client that prepares.
    return { renameProvider: isAnnounced && (options.prepareProvider ? options : true) };
  },
};

function prepare(
  session: Session,
  params: TextDocumentPositionParams,
): { range: Range; placeholder: string } | null {
  checkParams(params, PREPARE_PARAMS);
  const { engine } = session;
  if (!engine.settings["java.rename.enabled"]) return null;
  engine.workspace.refresh();
  const { span, symbol } = targetOf(session, modelOf(engine.workspace.snapshot()), params);
  return { range: session.rangeAt(engine.file(params.textDocument.uri), span), placeholder: symbol.name };
}

async function renameAt(session: Session, params: RenameParams, call: Call): Promise<WorkspaceEdit | null> {
  checkParams(params, RENAME_PARAMS);
  const { settings, workspace } = session.engine;
  if (!settings["java.rename.enabled"]) return null;
  workspace.refresh();
  const newName = params.newName.trim();
  const change = await computeForClient(
    session,
    {
      title: `Rename to ${newName}`,
      edit: (builder, { checkpoint }) =>
        renameSymbol(builder, targetOf(session, builder.model, params).symbol, newName, {
          checkpoint,
          takesRisks: settings["dovetail.offerRisky"],
        }),
    },
    call,
  );
  return toWorkspaceEdit(session, change);
}

function targetOf(
  session: Session,
  model: Model,
  { textDocument, position }: TextDocumentPositionParams,
): RenameTarget {
  const file = session.engine.file(textDocument.uri);
  return renameTargetAt(model, file, session.spanAt(file, { start: position, end: position }));
}
