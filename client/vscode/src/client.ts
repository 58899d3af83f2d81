// The connection to the server, which is inside the extension and runs on VS Code's own Node.
import {
  APPLY_COMMAND,
  type ApplyArguments,
  CLASSPATH_COMMAND,
  type ClientExtras,
  PICK_REQUEST,
  RETYPE_NOTIFICATION,
} from "@dovetail/shared/protocol";
import { RUN_TESTS_COMMAND } from "@dovetail/shared/tests";
import * as vscode from "vscode";
import {
  type CancellationToken,
  ErrorAction,
  type ErrorHandler,
  type InitializeParams,
  LanguageClient,
  LSPErrorCodes,
  type MessageSignature,
  type MessageTransports,
  type Middleware,
  ResponseError,
  TransportKind,
} from "vscode-languageclient/node";
import { indentationOf } from "./indentation.ts";
import { applyWithAnyTarget, messageOf, pick, retype } from "./prompts.ts";
import { isBesideRedHat, markedAsOurs, serverSettings } from "./settings.ts";
import { mayRunProjectCode } from "./trust.ts";

export const JAVA_DOCUMENTS = ["file", "untitled"].map((scheme) => ({ scheme, language: "java" }));

const COMMANDS_THAT_RUN_CODE = [CLASSPATH_COMMAND, RUN_TESTS_COMMAND];

/** The requests that the user makes by choosing something, and whose refusal VS Code would not show well. */
const CHOSEN_REQUESTS = ["codeAction/resolve", "workspace/executeCommand", "workspace/willRenameFiles"];

const middleware: Middleware = {
  workspace: {
    configuration: ({ items }) =>
      items.map(({ section = "", scopeUri }) =>
        scopeUri ? (indentationOf(scopeUri)[section] ?? null) : settingsUnder(section),
      ),
    // Both would update the references to a moved file, and the two edits would collide.
    willRenameFiles: async (event, next) => (isBesideRedHat() ? null : next(event)),
  },

  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    for (const action of actions ?? []) action.title = markedAsOurs(action.title);
    return actions;
  },

  // The Test Explorer's buttons in the gutter take their place.
  provideCodeLenses: () => [],

  executeCommand(command, args, next) {
    if (COMMANDS_THAT_RUN_CODE.includes(command) && !mayRunProjectCode()) return undefined;
    if (command !== APPLY_COMMAND) return next(command, args);
    return applyWithAnyTarget(args[0] as ApplyArguments, async (completed) => next(command, [completed]));
  },
};

function settingsUnder(section: string): object {
  const inSection = Object.entries(serverSettings()).filter(([name]) => name.startsWith(`${section}.`));
  return Object.fromEntries(inSection.map(([name, value]) => [name.slice(section.length + 1), value]));
}

/** As `EPIPE` or `ECONNRESET`. The stream closes after one, unlike after a malformed message. */
function isSystemError(error: Error): boolean {
  return "code" in error && typeof error.code === "string";
}

/** The library restarts a server that crashes, unless it does so five times in three minutes. */
export class DovetailClient extends LanguageClient {
  #transports: MessageTransports | undefined;

  constructor(context: vscode.ExtensionContext, outputChannel: vscode.LogOutputChannel) {
    const module = context.asAbsolutePath("server/dovetail.cjs");
    super(
      "dovetail",
      "Dovetail",
      { module, transport: TransportKind.stdio },
      { documentSelector: JAVA_DOCUMENTS, outputChannel, middleware },
    );
    this.onRequest(PICK_REQUEST, pick);
    this.onNotification(RETYPE_NOTIFICATION, retype);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    const dovetail: ClientExtras = { pick: true, retype: true };
    params.capabilities.experimental = { dovetail };
  }

  /** A crash during a write shows first as a broken pipe, at which the library would stop for good. */
  override createDefaultErrorHandler(maxRestartCount?: number): ErrorHandler {
    const standard = super.createDefaultErrorHandler(maxRestartCount);
    return {
      error: (error, message, count) =>
        isSystemError(error)
          ? { action: ErrorAction.Continue, handled: true }
          : standard.error(error, message, count),
      closed: () => standard.closed(),
    };
  }

  /** A server that hung ends after its successor starts, which the library would take for a new crash. */
  protected override async createMessageTransports(encoding: string): Promise<MessageTransports> {
    this.#transports?.reader.dispose();
    this.#transports?.writer.dispose();
    this.#transports = await super.createMessageTransports(encoding);
    return this.#transports;
  }

  /** A refusal is a message for the user, not a fault for the log. */
  override handleFailedRequest<T>(
    type: MessageSignature,
    token: CancellationToken | undefined,
    error: unknown,
    defaultValue: T,
    showNotification?: boolean,
    throwOnCancel?: boolean,
  ): T {
    const code = error instanceof ResponseError ? error.code : undefined;
    const isRefusal = code === LSPErrorCodes.RequestFailed || code === LSPErrorCodes.ContentModified;
    if (!isRefusal || !CHOSEN_REQUESTS.includes(type.method)) {
      return super.handleFailedRequest(type, token, error, defaultValue, showNotification, throwOnCancel);
    }
    void vscode.window.showWarningMessage(messageOf(error));
    return defaultValue;
  }
}
