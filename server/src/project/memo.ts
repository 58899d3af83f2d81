/** A Map or a WeakMap. */
interface Table<Key, Value> {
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
