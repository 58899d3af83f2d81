import type { Terminal } from "./command.ts";

const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MS = 100;

/** A count on one line of a terminal. Anywhere else, and for quick work, it shows nothing. */
export class ProgressLine {
  readonly #terminal: Terminal;
  #drawnAt = performance.now();
  #isShown = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  readonly report = (done: number, total: number): void => this.show(`${done}/${total}`);

  show(text: string): void {
    if (!this.#terminal.isInteractive || performance.now() - this.#drawnAt < REDRAW_MS) return;
    this.#terminal.err(`${CLEAR_LINE}${text}`);
    this.#drawnAt = performance.now();
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) this.#terminal.err(CLEAR_LINE);
    this.#isShown = false;
  }
}
