import type { StyleOptions } from "@dovetail/shared/style-options";
import { once } from "../syntax/memo.ts";

export type LayerName =
  | "setOptions"
  | "editor"
  | "settings"
  | "file"
  | "origin"
  | "editorconfig"
  | "eclipse"
  | "prettier"
  | "siblings"
  | "default";

export interface LayerOptions extends StyleOptions {
  /** The continuation indent in levels, so that it follows a level's width, whichever layer sets that. */
  readonly continuationLevels?: number;
  /** Rules out the orders, in the layers below, that would rearrange the file's imports. */
  readonly acceptsImportOrder?: (order: readonly string[]) => boolean;
}

/** One source of style. Its options may be getters: only what is read is worked out. */
export interface Layer {
  readonly name: LayerName;
  /** The config file or setting behind it. */
  readonly source?: string;
  readonly options: LayerOptions;
}

/** Layers from the top down. Going through them is lazy, so a layer that is not reached costs nothing. */
export type Layers = () => Iterable<Layer>;

/** An object whose properties are each computed when first read. */
export function lazyRecord<T extends object>(
  keys: readonly (keyof T)[],
  compute: (key: keyof T) => T[keyof T],
): T {
  const record = {};
  for (const key of keys)
    Object.defineProperty(record, key, { enumerable: true, get: once(() => compute(key)) });
  return record as T;
}
