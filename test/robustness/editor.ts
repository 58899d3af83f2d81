// One buffer in the real engine, with every action, as a user who tries all that is offered would have it.
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import type { AvailableOffer } from "../../server/src/actions/action.ts";
import { rename } from "../../server/src/actions/rename/rename.ts";
import { renameTargetAt } from "../../server/src/actions/rename/target.ts";
import type { Change } from "../../server/src/edit/change.ts";
import { Refusal } from "../../server/src/edit/refusal.ts";
import { applyEdits } from "../../server/src/edit/text-edit.ts";
import { Engine } from "../../server/src/engine/engine.ts";
import { describeFault } from "../../server/src/engine/errors.ts";
import type { SourceFile } from "../../server/src/syntax/source-file.ts";
import type { Span } from "../../server/src/syntax/tree.ts";

const URI = "file:///dovetail-samples/src/A.java";

export interface Outcome {
  readonly title: string;
  readonly change?: Change;
  /** The buffer after the change. */
  readonly text?: string;
  readonly refusal?: string;
}

export class Editor {
  /** Every exception that is no refusal. A stack overflow is one, though the user gets it as a refusal. */
  readonly faults: string[] = [];
  readonly #engine: Engine;

  constructor(text = "", settings: Partial<Settings> = {}) {
    this.#engine = new Engine({
      folders: [],
      settings: { ...DEFAULT_SETTINGS, ...settings },
      languageLevel: 17,
      log: (message) => this.faults.push(message),
      warn: () => undefined,
    });
    this.type(text);
  }

  get file(): SourceFile {
    return this.#engine.file(URI);
  }

  type(text: string): void {
    this.#engine.changeBuffer(URI, text);
  }

  /** Computes each offer of the menu, or those of one kind. None is applied. */
  async tryMenu(selection: Span, kind?: string): Promise<Outcome[]> {
    const menu = this.#engine.menu({ uri: URI, selection, only: kind === undefined ? undefined : [kind] });
    const outcomes: Outcome[] = [];
    for (const { title, offer, refusal } of menu) {
      outcomes.push(offer ? await this.#try(title, (...rest) => offer.edit(...rest)) : { title, refusal });
    }
    return outcomes;
  }

  tryRename(offset: number, name: string): Promise<Outcome> {
    return this.#try("Rename", (change) =>
      rename(change, renameTargetAt(change.model, this.file, { start: offset, end: offset }).symbol, name),
    );
  }

  async #try(title: string, edit: AvailableOffer["edit"]): Promise<Outcome> {
    try {
      const change = await this.#engine.computeChange(edit, { pickOne: () => Promise.resolve(0) });
      const edits = change.edited.find(({ file }) => file.uri === URI)?.edits ?? [];
      return { title, change, text: applyEdits(this.file.text, edits) };
    } catch (error) {
      if (error instanceof Refusal) return { title, refusal: error.message };
      this.faults.push(`${title}: ${describeFault(error)}`);
      return { title };
    }
  }
}

/** A text without its `«` and `»`, and the span between them. */
export function unmarked(marked: string): { text: string; selection: Span } {
  const selection = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  return { text: marked.replace(/[«»]/g, ""), selection };
}
