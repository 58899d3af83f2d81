import type { Settings } from "@dovetail/shared/settings";
import type { StyleOptions } from "@dovetail/shared/style-options";
import { fileNameOf, uriKey, uriToPath } from "../project/uri.ts";
import { memoized, once } from "../syntax/memo.ts";
import { SourceFile } from "../syntax/source-file.ts";
import { ConfigFiles } from "./config/config-files.ts";
import { eclipseLayers } from "./config/eclipse.ts";
import { editorConfigLayer } from "./config/editorconfig.ts";
import { settingsLayers } from "./config/java-settings.ts";
import { prettierLayer } from "./config/prettier.ts";
import { evidenceOf } from "./infer/file-evidence.ts";
import { inTurn, type Layer, type LayerName, type Layers } from "./layer.ts";
import { PROPERTIES, type Property, sensibleOptions, validOptions } from "./properties.ts";
import { resolve, styleFrom } from "./resolve.ts";
import { siblingOptions } from "./siblings.ts";
import type { Style } from "./style.ts";

/** What styles need from the workspace. */
export interface StyleHost {
  settingsFor(uri: string): Settings;
  /** The open buffer, else the file on disk. */
  file(uri: string): SourceFile | undefined;
  /** The path of the workspace folder that holds the file; relative paths in settings start there. */
  folderOf(uri: string): string | undefined;
  /** Tells the user of a config file that cannot be used. A message comes once. */
  warn(message: string): void;
}

export interface StylePlace {
  /** The offset of the edit: in a file of mixed styles, what stands near it decides. */
  readonly near?: number;
  /** For a new file, the file that its code came from. */
  readonly origin?: SourceFile;
}

/** Gives the style of a file that an edit touches or creates. */
export type StyleSource = (file: SourceFile, place?: StylePlace) => Style;

export interface ExplainedProperty {
  readonly property: Property;
  readonly value: Required<StyleOptions>[Property];
  readonly layer: LayerName;
  /** The config file behind the layer. */
  readonly source?: string;
}

interface Stack {
  /** The layers that decide how new code is written. */
  readonly written: Layers;
  /** The same with the file on top, for reading the code that is there. */
  readonly measured: Layers;
  /** Only what someone has set. */
  readonly configured: Layers;
}

/** The options map, with an entry for each compilation unit, and the layers below it. */
export class Styles {
  readonly #host: StyleHost;
  readonly #configFiles: ConfigFiles;
  readonly #keys = new Map<string, string>();
  readonly #own = new Map<string, StyleOptions>();
  readonly #editor = new Map<string, StyleOptions>();

  constructor(host: StyleHost) {
    this.#host = host;
    this.#configFiles = new ConfigFiles((message) => host.warn(message));
  }

  /** What was set for the unit; with `inherit`, every property, filled in from the layers below. */
  getOptions(uri: string, inherit: boolean): StyleOptions {
    if (!inherit) return structuredClone(this.#own.get(this.#keyOf(uri)) ?? {});
    const explained = this.explain(this.#host.file(uri) ?? new SourceFile(uri, ""));
    return structuredClone(Object.fromEntries(explained.map(({ property, value }) => [property, value])));
  }

  /** Replaces all of the unit's own options; null flushes them. Throws `InvalidOptionsError`, changing nothing. */
  setOptions(uri: string, options: unknown): void {
    if (options === null) this.#own.delete(this.#keyOf(uri));
    else this.#own.set(this.#keyOf(uri), validOptions(options));
  }

  /** Takes the answer to `workspace/configuration` as it came; undefined for none. Nonsense is passed over. */
  setEditorAnswer(uri: string, answer: { tabSize?: unknown; insertSpaces?: unknown } | undefined): void {
    const options = sensibleOptions({ indentSize: answer?.tabSize, insertSpaces: answer?.insertSpaces });
    if (Object.keys(options).length === 0) this.#editor.delete(this.#keyOf(uri));
    else this.#editor.set(this.#keyOf(uri), options);
  }

  /** Costs next to nothing until a property is read. It keeps what it has read, so take a new one per action. */
  styleOf(file: SourceFile, place: StylePlace = {}): Style {
    const { written, measured, configured } = this.#stack(file, place);
    return styleFrom(resolve(written), resolve(measured), configured);
  }

  explain(file: SourceFile): ExplainedProperty[] {
    const resolution = resolve(this.#stack(file, {}).written);
    return PROPERTIES.map((property) => {
      const { value, layer } = resolution[property];
      return { property, value, layer: layer.name, source: layer.source };
    });
  }

  /** A message for the user, if the editor and the file indent differently. */
  disagreement(file: SourceFile): string | undefined {
    const editor = this.#editor.get(this.#keyOf(file.uri));
    const own = this.#own.get(this.#keyOf(file.uri));
    if (!editor || own?.insertSpaces !== undefined || own?.indentSize !== undefined) return undefined;
    const { shown } = evidenceOf(file);
    if (shown.insertSpaces === undefined) return undefined;
    const insertSpaces = editor.insertSpaces ?? shown.insertSpaces;
    const sizesDiffer = (): boolean =>
      (insertSpaces || shown.indentSize !== shown.tabWidth) &&
      (editor.indentSize ?? shown.indentSize) !== shown.indentSize;
    if (insertSpaces === shown.insertSpaces && !sizesDiffer()) return undefined;
    const outcome = this.#prefersFile(file)
      ? "New code follows the file."
      : 'New code follows the editor; set dovetail.style.prefer to "file" to follow the file.';
    const inEditor = describeIndentation({ ...editor, insertSpaces });
    return `${fileNameOf(file.uri)} is indented with ${describeIndentation(shown)}, but the editor is set to ${inEditor}. ${outcome}`;
  }

  /** Following a path's links takes a system call for each of its folders. */
  #keyOf(uri: string): string {
    return memoized(this.#keys, uri, uriKey);
  }

  #prefersFile(file: SourceFile): boolean {
    return this.#host.settingsFor(file.uri)["dovetail.style.prefer"] === "file";
  }

  #entryOf(uri: string): { own: Layer; editor: Layer } {
    const key = this.#own.size + this.#editor.size > 0 ? this.#keyOf(uri) : uri;
    return {
      own: { name: "setOptions", options: this.#own.get(key) ?? {} },
      editor: { name: "editor", options: this.#editor.get(key) ?? {} },
    };
  }

  #stack(file: SourceFile, { near, origin }: StylePlace): Stack {
    const settings = this.#host.settingsFor(file.uri);
    const { chosen, stock } = settingsLayers(settings, file);
    const { own, editor } = this.#entryOf(file.uri);
    const prefersFile = this.#prefersFile(file);
    const ranked = (ofEditor: Layer, ofFile: Layer): Layer[] =>
      prefersFile ? [ofFile, ofEditor] : [ofEditor, ofFile];

    // A new file's own text is ours, and so is no evidence.
    const name = origin ? "origin" : "file";
    const evidence = origin ? evidenceOf(origin) : evidenceOf(file, near);
    const shown: Layer = { name, options: evidence.shown };
    const inherited = origin && this.#entryOf(origin.uri);
    const top = [own, chosen, ...(inherited ? [editor] : ranked(editor, shown))];
    const ofOrigin = inherited ? [inherited.own, ...ranked(inherited.editor, shown)] : [];
    const config = once(() => this.#configLayers(file.uri, settings));
    const siblings = once(() =>
      siblingOptions((origin ?? file).uri, evidence.shown, (uri) => this.#host.file(uri)),
    );

    const written = (): Iterable<Layer> =>
      inTurn([
        () => top,
        config,
        () => [...ofOrigin, { name, options: evidence.suggested }],
        () => [{ name: "siblings", options: siblings() }, { name, options: evidence.guessed }, stock],
      ]);
    const measured = (): Iterable<Layer> => inTurn([() => [shown], written]);
    return { written, measured, configured: () => [own, chosen, ...config()] };
  }

  #configLayers(uri: string, settings: Settings): Layer[] {
    const file = uriToPath(uri);
    const files = this.#configFiles;
    const folders = file === undefined ? [] : files.foldersAbove(file);
    const eclipse = [...eclipseLayers(folders, () => this.#host.folderOf(uri), settings, files)];
    if (file === undefined) return eclipse;
    return [editorConfigLayer(file, files), ...eclipse, prettierLayer(file, folders, files)].filter(
      (layer) => layer !== undefined,
    );
  }
}

function describeIndentation({ insertSpaces, indentSize, tabWidth }: StyleOptions): string {
  if (insertSpaces)
    return indentSize === undefined ? "spaces" : `${indentSize} space${indentSize === 1 ? "" : "s"}`;
  if (indentSize === undefined || indentSize === tabWidth) return "tabs";
  return tabWidth === undefined
    ? `tabs of ${indentSize} columns`
    : `steps of ${indentSize} and tabs of ${tabWidth} columns`;
}
