// An editor that speaks standard LSP and nothing else.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import type { Jdk } from "../support/jdk.ts";
import type { Server } from "./servers.ts";

export interface ClientOptions {
  readonly server: Server;
  readonly jdk: Jdk;
  /** The workspace folder, with the sources in `src`. */
  readonly root: string;
  /** Holds the server's caches. */
  readonly scratch: string;
  /** The answers to `workspace/configuration`, by section. */
  readonly configuration?: Readonly<Record<string, unknown>>;
}

export type Edit = lsp.WorkspaceEdit | null | undefined;

const PATIENCE_MS = 60_000;
const KINDS =
  "quickfix refactor refactor.extract refactor.inline refactor.rewrite source source.organizeImports";
const CAPABILITIES: lsp.ClientCapabilities = {
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename", "delete"] },
  },
  window: { showMessage: {} },
  textDocument: {
    rename: { prepareSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["", ...KINDS.split(" ")] } },
      dataSupport: true,
      disabledSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};
const PEER_SETTINGS = {
  java: {
    project: { sourcePaths: ["src"] },
    import: { maven: { enabled: false }, gradle: { enabled: false } },
  },
};

const uriOf = (file: string): string => pathToFileURL(file).href;

export class Client {
  readonly spawnedAt = performance.now();
  /** What the server last showed the user. */
  lastMessage: string | undefined;
  readonly #process: ChildProcessByStdio<Writable, Readable, null>;
  readonly #connection: lsp.MessageConnection;
  readonly #exited: Promise<void>;
  #version = 1;
  #appliedEdit: Edit;

  constructor(readonly options: ClientOptions) {
    const [program, ...args] = options.server.command;
    const env = {
      ...process.env,
      JAVA_HOME: options.jdk.home,
      XDG_CACHE_HOME: path.join(options.scratch, "cache"),
    };
    this.#process = spawn(program, args, { cwd: options.root, env, stdio: ["pipe", "pipe", "ignore"] });
    this.#connection = lsp.createMessageConnection(this.#process.stdout, this.#process.stdin);
    this.#exited = new Promise((resolve) => this.#process.on("exit", () => resolve()));
    void this.#exited.then(() => this.#connection.dispose());
    this.#connection.onRequest((method, params) => this.#answer(method, params));
    this.#connection.onNotification("window/showMessage", ({ message }: lsp.ShowMessageParams) => {
      this.lastMessage = message;
    });
    this.#connection.listen();
  }

  async initialize(firstFile: string): Promise<lsp.ServerCapabilities> {
    const { root, server } = this.options;
    const peerIsReady = new Promise<void>((resolve) =>
      this.#connection.onNotification("language/status", ({ type }: { type: string }) => {
        if (type === "ServiceReady") resolve();
      }),
    );
    const { capabilities } = await this.#request<lsp.InitializeResult>("initialize", {
      processId: process.pid,
      rootUri: uriOf(root),
      workspaceFolders: [{ uri: uriOf(root), name: "project" }],
      initializationOptions: server.isPeer
        ? { settings: PEER_SETTINGS, triggerFiles: [uriOf(firstFile)] }
        : undefined,
      capabilities: CAPABILITIES,
    });
    await this.#notify("initialized", {});
    if (server.isPeer) await Promise.race([peerIsReady, this.#exited]);
    return capabilities;
  }

  open(file: string, text: string): Promise<void> {
    const textDocument = { uri: uriOf(file), languageId: "java", version: ++this.#version, text };
    return this.#notify("textDocument/didOpen", { textDocument });
  }

  change(file: string, range: lsp.Range, text: string): Promise<void> {
    const textDocument = { uri: uriOf(file), version: ++this.#version };
    return this.#notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  }

  close(file: string): Promise<void> {
    return this.#notify("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
  }

  /** With the disabled ones. */
  async actions(file: string, range: lsp.Range, only?: string): Promise<lsp.CodeAction[]> {
    const context = { diagnostics: [], triggerKind: lsp.CodeActionTriggerKind.Invoked, only: only && [only] };
    const params = { textDocument: { uri: uriOf(file) }, range, context };
    return (await this.#request<lsp.CodeAction[] | null>("textDocument/codeAction", params)) ?? [];
  }

  /** The action's edit: inline, resolved, or applied by its command with the first answer to each question. */
  async editOf(offered: lsp.CodeAction): Promise<Edit> {
    const needsResolving = !offered.edit && offered.data !== undefined;
    const action = needsResolving
      ? await this.#request<lsp.CodeAction>("codeAction/resolve", offered)
      : offered;
    if (action.disabled) this.lastMessage = action.disabled.reason;
    if (action.edit || !action.command) return action.edit;
    this.#appliedEdit = undefined;
    const { command, arguments: args } = action.command;
    await this.#request("workspace/executeCommand", { command, arguments: args });
    return this.#appliedEdit;
  }

  rename(file: string, position: lsp.Position, newName: string): Promise<Edit> {
    return this.#request("textDocument/rename", { textDocument: { uri: uriOf(file) }, position, newName });
  }

  /** Peak resident memory of the server and its children, in MB. Linux only. */
  peakMemory(pid: number | undefined = this.#process.pid): number {
    const own = Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
    const list = `/proc/${pid}/task/${pid}/children`;
    const children = fs.existsSync(list) ? fs.readFileSync(list, "utf8").split(" ").filter(Boolean) : [];
    return children.reduce((sum, child) => sum + this.peakMemory(Number(child)), own);
  }

  /** Ends the server as an editor does, so that it can save its caches. */
  async quit(): Promise<void> {
    await this.#request("shutdown");
    await this.#notify("exit");
    await Promise.race([this.#exited, delay(5000, undefined, { ref: false })]);
    this.stop();
  }

  stop(): void {
    this.#process.kill("SIGKILL");
  }

  /** Fails with a ResponseError only where the server sent one. */
  async #request<Result>(method: string, ...params: unknown[]): Promise<Result> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer to ${method}`)), PATIENCE_MS);
    });
    try {
      return await Promise.race([this.#connection.sendRequest<Result>(method, ...params), silence]);
    } catch (error) {
      throw isLostConnection(error) ? new Error("the server exited") : error;
    } finally {
      clearTimeout(timer);
    }
  }

  async #notify(method: string, ...params: unknown[]): Promise<void> {
    try {
      await this.#connection.sendNotification(method, ...params);
    } catch {
      // The server is gone, which the next request reports.
    }
  }

  #answer(method: string, params: unknown): unknown {
    switch (method) {
      case "workspace/configuration":
        return (params as lsp.ConfigurationParams).items.map(
          ({ section = "" }) => this.options.configuration?.[section] ?? null,
        );
      case "window/showMessageRequest":
        return (params as lsp.ShowMessageRequestParams).actions?.[0] ?? null;
      case "workspace/applyEdit":
        this.#appliedEdit = (params as lsp.ApplyWorkspaceEditParams).edit;
        return { applied: true };
      default:
        return null;
    }
  }
}

function isLostConnection(error: unknown): boolean {
  if (!(error instanceof lsp.ResponseError)) return error instanceof lsp.ConnectionError;
  return (
    error.code === lsp.ErrorCodes.PendingResponseRejected || error.code === lsp.ErrorCodes.MessageWriteError
  );
}
