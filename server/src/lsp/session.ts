import path from "node:path";
import type { CancellationToken, Connection, InitializeParams } from "vscode-languageserver";
import type { Action } from "../actions/action.ts";
import { Engine } from "../engine/engine.ts";
import { CancelledError, describeFault, refusalIn, StaleError } from "../engine/errors.ts";
import { type Range, rangeAt, spanAt } from "../engine/positions.ts";
import { uriToPath } from "../project/uri.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import { abilitiesOf, type ClientAbilities } from "./client-abilities.ts";
import { ClientConfiguration } from "./configuration.ts";
import { LSPErrorCodes, MessageType, ResponseError, ErrorCodes, ShowMessageNotification } from "./library.ts";
import { OwnRenames } from "./own-renames.ts";

/** A message that wants no answer, unlike those of `connection.window`. */
export function showMessage(connection: Connection, type: MessageType, message: string): void {
  connection.sendNotification(ShowMessageNotification.type, { type, message }).catch(() => undefined);
}

/** One client's connection, from `initialize` on. */
export class Session {
  /** Of the open documents, by the client's spelling of their URIs. */
  readonly versions = new Map<string, number>();
  /** Requests wait for this, so that a changed setting holds for the very next one. */
  settingsFetched: Promise<void> = Promise.resolve();

  readonly settingsListeners: (() => void)[] = [];
  readonly ownRenames = new OwnRenames();
  readonly abilities: ClientAbilities;
  readonly configuration: ClientConfiguration;
  readonly engine: Engine;
  readonly initializationOptions: unknown;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
    actions?: readonly Action[],
  ) {
    this.abilities = abilitiesOf(params);
    this.configuration = new ClientConfiguration(connection);
    this.initializationOptions = params.initializationOptions;
    this.engine = new Engine({
      folders: foldersOf(params),
      actions,
      log: (message) => connection.console.error(message),
      warn: (message) => showMessage(connection, MessageType.Warning, message),
      askIndentation: this.abilities.configuration
        ? (uris) => this.configuration.indentationOf(uris)
        : undefined,
    });
  }

  spanAt(file: SourceFile, range: Range): Span {
    return spanAt(file, range, this.abilities.positionEncoding);
  }

  rangeAt(file: SourceFile, span: Span): Range {
    return rangeAt(file, span, this.abilities.positionEncoding);
  }

  /** Runs a request's handler, and gives whatever it throws the error code that LSP has for it. */
  async answer<T>(token: CancellationToken, handle: () => T | Promise<T>): Promise<T> {
    try {
      const keystrokes = this.engine.keystrokes;
      await this.settingsFetched;
      if (token.isCancellationRequested) throw new CancelledError();
      // The request's positions are those of the text as it was when the request came.
      if (this.engine.keystrokes !== keystrokes) throw new StaleError();
      return await handle();
    } catch (error) {
      throw this.#responseErrorOf(error);
    }
  }

  #responseErrorOf(error: unknown): ResponseError<unknown> {
    if (error instanceof ResponseError) return error;
    if (error instanceof StaleError) return new ResponseError(LSPErrorCodes.ContentModified, error.message);
    if (error instanceof CancelledError)
      return new ResponseError(LSPErrorCodes.RequestCancelled, error.message);
    const refusal = refusalIn(error);
    if (refusal !== undefined) return new ResponseError(LSPErrorCodes.RequestFailed, refusal);
    this.connection.console.error(describeFault(error));
    return new ResponseError(
      ErrorCodes.InternalError,
      `Dovetail failed and changed nothing: ${String(error)}`,
    );
  }
}

export function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => uriToPath(uri) ?? []).map((folder) => path.resolve(folder));
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return pathsOf(workspaceFolders);
  if (rootUri) return pathsOf([{ uri: rootUri }]);
  return rootPath ? [rootPath] : [];
}
