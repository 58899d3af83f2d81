import type {
  Connection,
  ServerCapabilities,
  CancellationToken,
  WorkDoneProgressReporter,
} from "vscode-languageserver";
import type { Session } from "./session.ts";

/** One group of LSP messages. `server.ts` lists them. */
export interface Feature {
  /** Installs the handlers, and returns the capabilities that announce them. Called on `initialize`. */
  readonly install: (session: Session, connection: Connection) => ServerCapabilities;
  /** Called on `initialized`, from when the server may send requests. */
  readonly start?: (session: Session) => void;
  /** What `workspace/executeCommand` runs, by name. Errors are translated as in `Session.answer`. */
  readonly commands?: Readonly<Record<string, CommandHandler>>;
}

export type CommandHandler = (session: Session, args: readonly unknown[], call: Call) => Promise<unknown>;

/** A request in flight. */
export interface Call {
  readonly token: CancellationToken;
  /** The client's own progress for the request, where it sent a token for that. */
  readonly progress?: WorkDoneProgressReporter;
}
