// From layers to a style. Each property comes from the first layer that knows it; the properties of
// indentation depend on each other, so they are settled together.
import type { StyleOptions } from "@dovetail/shared/style-options";
import { once } from "../syntax/memo.ts";
import { type Layer, type Layers, lazyRecords } from "./layer.ts";
import { DEFAULT_OPTIONS, PROPERTIES, type Property } from "./properties.ts";
import type { Style } from "./style.ts";

export interface Resolved<T> {
  readonly value: T;
  readonly layer: Layer;
}

export type Resolution = { readonly [Key in Property]: Resolved<Required<StyleOptions>[Key]> };

const DEFAULTS: Layer = { name: "default", options: DEFAULT_OPTIONS };
const DEFAULT_CONTINUATION_LEVELS = 2;

const lazyResolution = lazyRecords<Resolution>(PROPERTIES);
const lazyStyle = lazyRecords<Style>([...PROPERTIES, "measured", "organizedImportOrder"]);
const lazyUnit = lazyRecords<Style["measured"]>(["insertSpaces", "indentSize", "tabWidth"]);

export function resolve(layers: Layers): Resolution {
  const resolution: Resolution = lazyResolution((key) => {
    switch (key) {
      case "indentSize":
        return resolution.insertSpaces.value || mix() ? plain(layers, key) : resolution.tabWidth;
      case "tabWidth":
        if (resolution.insertSpaces.value)
          return find(layers, (each) => each.tabWidth) ?? resolution.indentSize;
        return mix() ?? find(layers, (each) => each.tabWidth ?? each.indentSize) ?? plain(layers, key);
      case "continuationIndent":
        return continuationIndent(layers, resolution.indentSize.value);
      case "importOrder":
        return importOrder(layers);
      default:
        return plain(layers, key) as Resolution[Property];
    }
  });
  const mix = once(() => tabWidthOfMix(layers));
  return resolution;
}

/** `measured` is the same layers with the file on top. */
export function styleFrom(written: Resolution, measured: Resolution, configured: Layers): Style {
  return lazyStyle((key) => {
    if (key === "organizedImportOrder")
      return find(configured, (each) => each.importOrder)?.value ?? written.importOrder.value;
    return key === "measured" ? lazyUnit((unit) => measured[unit].value) : written[key].value;
  });
}

function find<T>(
  layers: Layers,
  read: (options: Layer["options"]) => T | undefined,
): Resolved<T> | undefined {
  for (const layer of layers()) {
    const value = read(layer.options);
    if (value !== undefined) return { value, layer };
  }
  return undefined;
}

function plain<Key extends Property>(layers: Layers, key: Key): Resolved<Required<StyleOptions>[Key]> {
  const found = find(layers, (options) => options[key] as Required<StyleOptions>[Key] | undefined);
  return found ?? { value: DEFAULT_OPTIONS[key], layer: DEFAULTS };
}

function continuationIndent(layers: Layers, indentSize: number): Resolved<number> {
  const found = find(layers, ({ continuationIndent: columns, continuationLevels: levels }) =>
    levels === undefined ? columns : Math.round(levels * indentSize),
  );
  return found ?? { value: DEFAULT_CONTINUATION_LEVELS * indentSize, layer: DEFAULTS };
}

function importOrder(layers: Layers): Resolved<readonly string[]> {
  let accepts: Layer["options"]["acceptsImportOrder"];
  const found = find(layers, ({ importOrder: order, acceptsImportOrder }) => {
    accepts ??= acceptsImportOrder;
    return order && accepts?.(order) !== false ? order : undefined;
  });
  return found ?? { value: DEFAULT_OPTIONS.importOrder, layer: DEFAULTS };
}

/** With tabs, a level is one tab, unless the first layer that can tell has a tab wider than a level. */
function tabWidthOfMix(layers: Layers): Resolved<number> | undefined {
  for (const layer of layers()) {
    const { insertSpaces, indentSize, tabWidth } = layer.options;
    if (insertSpaces) continue;
    if (indentSize !== undefined && tabWidth !== undefined) {
      return indentSize === tabWidth ? undefined : { value: tabWidth, layer };
    }
    // A client's "use tabs" leaves the question open; a file of nothing but tabs settles it.
    if (insertSpaces === false && layer.name !== "editor" && layer.name !== "setOptions") return undefined;
  }
  return undefined;
}
