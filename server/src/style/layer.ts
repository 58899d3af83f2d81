import type { StyleOptions } from "@dovetail/shared/style-options";
import { memoized } from "../syntax/memo.ts";
import { PROPERTIES } from "./properties.ts";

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

export function* inTurn(parts: readonly Layers[]): Generator<Layer> {
  for (const part of parts) yield* part();
}

/** Makes objects whose properties are each computed when first read. They share their getters. */
export function lazyRecords<T extends object>(keys: readonly (keyof T)[]): (compute: Compute<T>) => T {
  class LazyRecord {
    readonly #values = new Map<keyof T, T[keyof T]>();
    readonly #compute: Compute<T>;

    constructor(compute: Compute<T>) {
      this.#compute = compute;
    }

    static {
      for (const key of keys) {
        Object.defineProperty(this.prototype, key, {
          get(this: LazyRecord) {
            return memoized(this.#values, key, this.#compute);
          },
        });
      }
    }
  }
  return (compute) => new LazyRecord(compute) as T;
}

type Compute<T> = (key: keyof T) => T[keyof T];

export const lazyOptions = lazyRecords<LayerOptions>([
  ...PROPERTIES,
  "continuationLevels",
  "acceptsImportOrder",
]);
