// An editor for tests, connected to the real server within this process.
import { PassThrough } from "node:stream";
import { onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import type { Action } from "../../server/src/actions/action.ts";
import { serve } from "../../server/src/lsp/server.ts";
import { pathToUri } from "../../server/src/project/uri.ts";

const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [""] } } };

/** Has all that standard LSP offers for code actions. */
export const RICH_CLIENT: lsp.ClientCapabilities = {
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename", "delete"] },
  },
  window: { workDoneProgress: true },
  textDocument: {
    codeAction: {
      ...LITERALS,
      dataSupport: true,
      disabledSupport: true,
      resolveSupport: { properties: ["edit", "command"] },
    },
  },
};

/** Never resolves, and has no file operations, disabled actions or versioned edits. */
export const POOR_CLIENT: lsp.ClientCapabilities = {
  workspace: { applyEdit: true },
  textDocument: { codeAction: LITERALS },
};

export interface ClientOptions {
  readonly capabilities?: lsp.ClientCapabilities;
  readonly folders?: readonly string[];
  readonly initializationOptions?: unknown;
  /** In place of the server's own. */
  readonly actions?: readonly Action[];
  /** Answers to the server's requests, by method. Any other gets null, and `applyEdit` succeeds. */
  readonly answers?: Record<string, (params: never) => unknown>;
}

export class TestClient {
  capabilities: lsp.ServerCapabilities = {};
  readonly connection: lsp.MessageConnection;
  readonly #received: { method: string; params: unknown }[] = [];
  readonly #documents = new Map<string, TextDocument>();

  private constructor({ actions, answers = {} }: ClientOptions) {
    const [up, down] = [new PassThrough(), new PassThrough()];
    serve(lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down)), actions);
    this.connection = lsp.createMessageConnection(
      new lsp.StreamMessageReader(down),
      new lsp.StreamMessageWriter(up),
    );
    this.connection.onNotification((method, params) => void this.#received.push({ method, params }));
    this.connection.onUnhandledProgress(({ value }) =>
      this.#received.push({ method: "$/progress", params: value }),
    );
    this.connection.onRequest((method, params) => {
      this.#received.push({ method, params });
      if (answers[method]) return answers[method](params as never);
      return method === "workspace/applyEdit" ? { applied: true } : null;
    });
    this.connection.listen();
  }

  /** An initialized client, which shuts its server down when the test ends. */
  static async start(options: ClientOptions = {}): Promise<TestClient> {
    const client = new TestClient(options);
    const { capabilities } = await client.request<lsp.InitializeResult>("initialize", {
      processId: null,
      rootUri: null,
      workspaceFolders: options.folders?.map((folder) => ({ uri: pathToUri(folder), name: folder })) ?? null,
      capabilities: options.capabilities ?? RICH_CLIENT,
      initializationOptions: options.initializationOptions,
    });
    client.capabilities = capabilities;
    await client.notify("initialized", {});
    onTestFinished(() => client.connection.sendRequest("shutdown"));
    return client;
  }

  request<T>(method: string, params: unknown, token = lsp.CancellationToken.None): Promise<T> {
    return this.connection.sendRequest<T>(method, params, token);
  }

  notify(method: string, params: unknown): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  /** The parameters of each message of this method that the server has sent. */
  received<T>(method: string): T[] {
    return this.#received.filter((message) => message.method === method).map(({ params }) => params as T);
  }

  /** Opens a document, and returns the range that it marks with `«` and `»`, or its start. */
  async open(uri: string, marked: string): Promise<lsp.Range> {
    const text = marked.replace(/[«»]/g, "");
    const document = TextDocument.create(uri, "java", 0, text);
    this.#documents.set(uri, document);
    await this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "java", version: 0, text },
    });
    return {
      start: document.positionAt(marked.indexOf("«")),
      end: document.positionAt(marked.indexOf("»") - 1),
    };
  }

  async change(uri: string, ...contentChanges: lsp.TextDocumentContentChangeEvent[]): Promise<void> {
    const document = this.#document(uri);
    const { version } = TextDocument.update(document, contentChanges, document.version + 1);
    await this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  actions(
    uri: string,
    range: lsp.Range,
    context: Partial<lsp.CodeActionContext> = {},
  ): Promise<lsp.CodeAction[]> {
    const params = { textDocument: { uri }, range, context: { diagnostics: [], ...context } };
    return this.request("textDocument/codeAction", params);
  }

  /** An action's edit: inline, resolved, or applied by its command. */
  async editOf(action: lsp.CodeAction): Promise<lsp.WorkspaceEdit | undefined> {
    if (action.edit) return action.edit;
    if (action.data) return (await this.request<lsp.CodeAction>("codeAction/resolve", action)).edit;
    return action.command && this.execute(action.command.command, ...(action.command.arguments ?? []));
  }

  /** The edit that a command has the editor apply. */
  async execute(command: string, ...args: unknown[]): Promise<lsp.WorkspaceEdit | undefined> {
    const earlier = this.received("workspace/applyEdit").length;
    await this.request("workspace/executeCommand", { command, arguments: args });
    return this.received<lsp.ApplyWorkspaceEditParams>("workspace/applyEdit")[earlier]?.edit;
  }

  /** What an open document would hold after an edit. */
  textAfter(uri: string, edit: lsp.WorkspaceEdit | lsp.TextEdit[] | undefined): string {
    if (Array.isArray(edit)) return TextDocument.applyEdits(this.#document(uri), edit);
    const versioned = edit?.documentChanges?.flatMap((each) =>
      "edits" in each && each.textDocument.uri === uri ? each.edits : [],
    );
    return this.textAfter(uri, (versioned as lsp.TextEdit[] | undefined) ?? edit?.changes?.[uri] ?? []);
  }

  #document(uri: string): TextDocument {
    const document = this.#documents.get(uri);
    if (!document) throw new Error(`${uri} is not open`);
    return document;
  }
}
