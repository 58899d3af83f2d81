// Ways to compute a thing once.

/** A Map, or what {@link attached} gives. */
export interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/**
 * The value for a key, computed once. Computing it may ask for the same key again (the type of a lambda's
 * result needs the call's inference, which needs that type): the answer that was stored first then stands,
 * so that everyone sees the same captures.
 */
export function memoized<Key, Value>(
  values: Table<Key, Value>,
  key: Key,
  compute: (key: Key) => Value,
): Value {
  const known = values.get(key);
  if (known !== undefined || values.has(key)) return known as Value;
  const value = compute(key);
  if (values.has(key)) return values.get(key) as Value;
  values.set(key, value);
  return value;
}

/** A function that computes its result once. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** A subclass's fields are added to the object that its constructor is given. */
const Host = function (host: object): object {
  return host;
} as unknown as new (host: object) => object;

/**
 * A table that keeps each value in a private field of its key. A WeakMap would do the same, but V8's young
 * collections keep all that a WeakMap holds: every keystroke's tree and model would be copied twice, and then
 * wait for a full collection.
 */
export function attached<Key extends object, Value>(): Table<Key, Value> {
  class Holder extends Host {
    #value: Value | undefined;

    static readonly table: Table<Key, Value> = {
      has: (key) => #value in key,
      get: (key) => (#value in key ? key.#value : undefined),
      set: (key, value) => ((#value in key ? key : new Holder(key)).#value = value),
    };
  }
  return Holder.table;
}
