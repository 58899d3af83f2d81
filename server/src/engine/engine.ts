// The core that the language server and the command line are shells over.
import fs from "node:fs";
import { DEFAULT_SETTINGS, type Settings } from "@dovetail/shared/settings";
import type { Action, ActionContext, AvailableOffer } from "../actions/action.ts";
import { ALL_ACTIONS } from "../actions/all.ts";
import { ChangeBuilder } from "../edit/change-builder.ts";
import type { Change } from "../edit/change.ts";
import { refuse } from "../edit/refusal.ts";
import { formatChange } from "../format/format-change.ts";
import { modelOf } from "../model/model-of.ts";
import type { Snapshot } from "../project/snapshot.ts";
import { readTextFile, TextFileError, TOO_LARGE } from "../project/text-file.ts";
import { fileNameOf, isInside, isSameFile, pathKey, uriKey, uriToPath } from "../project/uri.ts";
import { Workspace } from "../project/workspace.ts";
import type { Style } from "../style/style.ts";
import { Styles } from "../style/styles.ts";
import { memoized } from "../syntax/memo.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { PendingEdit, type Requester } from "./edit-request.ts";
import { StaleError } from "./errors.ts";
import { MenuContext } from "./menu-context.ts";
import { buildMenu, isOfKind, type MenuEntry, type MenuQuery } from "./menu.ts";

export interface EditorIndentation {
  readonly tabSize?: unknown;
  readonly insertSpaces?: unknown;
}

export interface EngineOptions {
  /** Paths. */
  readonly folders: readonly string[];
  readonly settings?: Settings;
  /** For files that no build gives a level. */
  readonly languageLevel?: number;
  readonly jdkHome?: string;
  readonly actions?: readonly Action[];
  /** For faults of ours. */
  readonly log: (message: string) => void;
  /** For what the user should know. A message comes once. */
  readonly warn: (message: string) => void;
  /** An answer for each file, or undefined where the editor gives none. */
  readonly askIndentation?: (uris: readonly string[]) => Promise<readonly EditorIndentation[] | undefined>;
}

export class Engine {
  readonly workspace: Workspace;
  readonly styles: Styles;
  readonly actions: readonly Action[];
  readonly #options: EngineOptions;
  readonly #warnings = new Set<string>();
  #folders: readonly string[];
  #settings: Settings;
  #keystrokes = 0;
  #hasToldOfDisagreement = false;
  #lastMenu: { snapshot: Snapshot; query: MenuQuery; entries: MenuEntry[] } | undefined;

  constructor(options: EngineOptions) {
    const { folders, settings = DEFAULT_SETTINGS, log, languageLevel, jdkHome } = options;
    this.#options = options;
    this.#folders = folders;
    this.#settings = settings;
    this.actions = options.actions ?? ALL_ACTIONS;
    this.workspace = new Workspace({ folders, settings, log, languageLevel, jdkHome });
    this.styles = new Styles({
      settingsFor: () => this.#settings,
      file: (uri) => this.workspace.snapshot().file(uri),
      folderOf: (uri) => this.#folderOf(uri),
      warn: (message) => this.warn(message),
    });
  }

  get settings(): Settings {
    return this.#settings;
  }

  setSettings(settings: Settings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    this.#settings = settings;
    this.#lastMenu = undefined;
    this.workspace.setSettings(settings);
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  setFolders(folders: readonly string[]): void {
    this.#folders = folders;
    this.workspace.setFolders(folders);
  }

  /** How often any buffer has changed. */
  get keystrokes(): number {
    return this.#keystrokes;
  }

  /** An open buffer has new text, which makes any edit that is being computed stale. */
  changeBuffer(uri: string, text: string): void {
    this.#keystrokes++;
    this.#lastMenu = undefined;
    this.workspace.change(uri, text);
  }

  warn(message: string): void {
    if (this.#warnings.has(message)) return;
    this.#warnings.add(message);
    this.#options.warn(message);
  }

  /** The open buffer, else the file on disk. Refuses, with the cause, where there is neither. */
  file(uri: string): SourceFile {
    return this.workspace.snapshot().file(uri) ?? refuse(this.whyUnreadable(uri));
  }

  whyUnreadable(uri: string): string {
    return this.workspace.isOpen(uri) ? `Cannot read ${fileNameOf(uri)}: ${TOO_LARGE}` : whyNotOnDisk(uri);
  }

  /** What applies here? */
  menu(query: MenuQuery): MenuEntry[] {
    const snapshot = this.workspace.snapshot();
    const entries = buildMenu(this.actions, this.#contextOf(query, snapshot), query, this.#options.log);
    this.#lastMenu = { snapshot, query, entries };
    return entries;
  }

  /** The entries of one kind, from the last menu where nothing has changed since. */
  entriesOfKind(kind: string, query: Omit<MenuQuery, "only">): MenuEntry[] {
    const last = this.#lastMenu;
    if (last && last.snapshot === this.workspace.snapshot() && covers(last.query, query, kind)) {
      const entries = last.entries.filter((entry) => isOfKind(entry.kind, kind));
      // Some actions show only when asked for by kind.
      if (entries.length > 0) return entries;
    }
    return this.menu({ ...query, only: [kind] });
  }

  /**
   * What changes? Runs any edit through the styles, the fitter and the checks. Call
   * `workspace.refresh()` before reading the files that it starts from, so that none is out of date.
   */
  async computeChange(edit: AvailableOffer["edit"], requester: Requester = {}): Promise<Change> {
    const keystrokes = this.#keystrokes;
    // An offer that has been edited with holds a style, which a config file may since have changed.
    this.#lastMenu = undefined;
    const request = new PendingEdit(requester);
    const builder = new ChangeBuilder(modelOf(this.workspace.snapshot()));
    request.throwIfCancelled();
    await edit(builder, request);
    await this.askEditor(builder.touchedFiles(), requester.askedFiles);
    request.throwIfCancelled();
    if (this.#keystrokes !== keystrokes) throw new StaleError();

    const styles = new Map<string, Style>();
    let change = builder.finish((file, place) =>
      memoized(styles, file.uri, () => this.styles.styleOf(file, place)),
    );
    if (this.#settings["dovetail.formatOnRefactor"] === "prettier") {
      change = await formatChange(change, (uri) => styles.get(uri)!);
    }

    if (request.hasAsked) this.workspace.refresh();
    const isCurrent = ({ uri, text }: SourceFile): boolean =>
      this.workspace.snapshot().file(uri)?.text === text;
    if (this.#keystrokes !== keystrokes || !change.edited.every(({ file }) => isCurrent(file))) {
      throw new StaleError();
    }
    this.#refuseOverwriting(change);
    this.#tellOfDisagreement(change);
    return change;
  }

  /** Puts the editor's indentation of these files into the options map, with one question. */
  async askEditor(uris: readonly string[], askedFiles = new Set<string>()): Promise<void> {
    const unasked = uris.filter((uri) => !askedFiles.has(uri));
    if (unasked.length === 0 || !this.#options.askIndentation) return;
    const answers = await this.#options.askIndentation(unasked);
    for (const [index, uri] of unasked.entries()) {
      this.styles.setEditorAnswer(uri, answers?.[index]);
      askedFiles.add(uri);
    }
  }

  #contextOf(query: MenuQuery, snapshot: Snapshot): ActionContext {
    return new MenuContext(this.file(query.uri), query, modelOf(snapshot), this.#settings, this.styles);
  }

  #refuseOverwriting({ created, renamed }: Change): void {
    const moved = renamed.filter(({ from, to }) => !isSameFile(from, to));
    for (const uri of [...created.map((file) => file.uri), ...moved.map(({ to }) => to)]) {
      const path = uriToPath(uri);
      if (this.workspace.isOpen(uri) || (path !== undefined && fs.existsSync(path))) {
        refuse(`${path ?? fileNameOf(uri)} exists already.`);
      }
    }
  }

  #tellOfDisagreement(change: Change): void {
    if (!this.#options.askIndentation) return;
    for (const { file } of change.edited) {
      const message = this.#hasToldOfDisagreement ? undefined : this.styles.disagreement(file);
      if (message === undefined) continue;
      this.#hasToldOfDisagreement = true;
      this.warn(message);
    }
  }

  #folderOf(uri: string): string | undefined {
    const key = uriKey(uri);
    return this.#folders
      .filter((folder) => isInside(key, pathKey(folder)))
      .sort((a, b) => b.length - a.length)[0];
  }
}

/** Whether the menu for one query holds all that another would find of a kind. */
function covers(earlier: MenuQuery, later: MenuQuery, kind: string): boolean {
  return (
    earlier.uri === later.uri &&
    earlier.selection.start === later.selection.start &&
    earlier.selection.end === later.selection.end &&
    (earlier.isInvoked ?? true) === (later.isInvoked ?? true) &&
    Boolean(earlier.canPick) === Boolean(later.canPick) &&
    (!earlier.only?.length || earlier.only.some((base) => isOfKind(kind, base)))
  );
}

function whyNotOnDisk(uri: string): string {
  const path = uriToPath(uri);
  if (path === undefined) return `${uri} is not open.`;
  try {
    readTextFile(path);
  } catch (error) {
    if (error instanceof TextFileError) return error.message;
  }
  return `Cannot read ${path}.`;
}
