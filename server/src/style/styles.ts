import type { Settings } from "@dovetail/shared/settings";
import type { StyleOptions } from "@dovetail/shared/style-options";
import { SourceFile } from "../syntax/source-file.ts";
import type { Layer, LayerName } from "./layer.ts";
import { PROPERTIES, type Property, sensibleOptions, validOptions } from "./properties.ts";
import { resolve, styleFrom } from "./resolve.ts";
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

export interface ExplainedProperty {
  readonly property: Property;
  readonly value: Required<StyleOptions>[Property];
  readonly layer: LayerName;
  /** The config file behind the layer. */
  readonly source?: string;
}

/** The options map, with an entry for each compilation unit, and the layers below it. */
export class Styles {
  readonly #host: StyleHost;
  readonly #own = new Map<string, StyleOptions>();
  readonly #editor = new Map<string, StyleOptions>();

  constructor(host: StyleHost) {
    this.#host = host;
  }

  getOptions(uri: string, inherit: boolean): StyleOptions {
    if (!inherit) return structuredClone(this.#own.get(uri) ?? {});
    const explained = this.explain(this.#host.file(uri) ?? new SourceFile(uri, ""));
    return Object.fromEntries(explained.map(({ property, value }) => [property, value]));
  }

  setOptions(uri: string, options: unknown): void {
    if (options === null) this.#own.delete(uri);
    else this.#own.set(uri, validOptions(options));
  }

  setEditorAnswer(uri: string, answer: { tabSize?: unknown; insertSpaces?: unknown } | undefined): void {
    this.#editor.set(
      uri,
      sensibleOptions({ indentSize: answer?.tabSize, insertSpaces: answer?.insertSpaces }),
    );
  }

  styleOf(file: SourceFile, _place: StylePlace = {}): Style {
    const resolution = resolve(() => this.#layers(file));
    return styleFrom(resolution, resolution);
  }

  explain(file: SourceFile): ExplainedProperty[] {
    const resolution = resolve(() => this.#layers(file));
    return PROPERTIES.map((property) => {
      const { value, layer } = resolution[property];
      return { property, value, layer: layer.name, source: layer.source };
    });
  }

  disagreement(_file: SourceFile): string | undefined {
    return undefined;
  }

  #layers(file: SourceFile): Layer[] {
    return [
      { name: "setOptions", options: this.#own.get(file.uri) ?? {} },
      { name: "editor", options: this.#editor.get(file.uri) ?? {} },
    ];
  }
}
