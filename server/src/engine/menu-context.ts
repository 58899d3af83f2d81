import type { Settings } from "@dovetail/shared/settings";
import type { ActionContext } from "../actions/action.ts";
import type { Model } from "../model/model.ts";
import type { Style } from "../style/style.ts";
import type { Styles } from "../style/styles.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";
import type { MenuQuery } from "./menu.ts";

/**
 * A class, because V8 puts an object literal's getter in its old generation, from where it would keep each
 * keystroke's tree and model alive until a full collection.
 */
export class MenuContext implements ActionContext {
  readonly selection: Span;
  readonly isInvoked: boolean;
  readonly askedKinds: readonly string[];
  readonly #styles: Styles;
  #style: Style | undefined;

  constructor(
    readonly file: SourceFile,
    { selection, isInvoked = true, only = [] }: MenuQuery,
    readonly model: Model,
    readonly settings: Settings,
    styles: Styles,
  ) {
    this.selection = selection;
    this.isInvoked = isInvoked;
    this.askedKinds = only.filter((kind) => kind !== "");
    this.#styles = styles;
  }

  get style(): Style {
    return (this.#style ??= this.#styles.styleOf(this.file, { near: this.selection.start }));
  }
}
