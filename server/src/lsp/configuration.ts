// Everything that is asked of the client through `workspace/configuration`.
import type { ConfigurationItem, Connection } from "vscode-languageserver";
import type { EditorIndentation } from "../engine/engine.ts";

const PATIENCE_MS = 300;
/** For a client that has left a question unanswered, until it answers one. */
const SHORT_PATIENCE_MS = 10;

export class ClientConfiguration {
  readonly #connection: Connection;
  #isSilent = false;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async indentationOf(uris: readonly string[]): Promise<EditorIndentation[] | undefined> {
    const sections = ["java.format.tabSize", "java.format.insertSpaces"];
    const items = uris.flatMap((scopeUri) => sections.map((section) => ({ scopeUri, section })));
    const answers = await this.#patiently(this.#ask(items));
    return (
      answers &&
      uris.map((_, index) => ({ tabSize: answers[2 * index], insertSpaces: answers[2 * index + 1] }))
    );
  }

  /** Settles when patience ends; an answer that comes later is still handed over. */
  async fetchSettings(accept: (settings: object) => void): Promise<void> {
    const answered = this.#ask([{ section: "dovetail" }, { section: "java" }]).then((answers) => {
      if (answers) accept({ dovetail: answers[0], java: answers[1] });
    });
    await this.#patiently(answered);
  }

  async #ask(items: ConfigurationItem[]): Promise<unknown[] | undefined> {
    try {
      const answers = await this.#connection.sendRequest<unknown>("workspace/configuration", { items });
      return Array.isArray(answers) ? answers : undefined;
    } catch {
      return undefined;
    } finally {
      this.#isSilent = false;
    }
  }

  #patiently<T>(answer: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.#isSilent = true;
        resolve(undefined);
      };
      // Two timers: if our own work held up the first, the answer may be lying unread in the pipe.
      const patience = this.#isSilent ? 0 : PATIENCE_MS - SHORT_PATIENCE_MS;
      let timer = setTimeout(() => (timer = setTimeout(giveUp, SHORT_PATIENCE_MS)), patience);
      answer.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }
}
