import type { Model } from "../model.ts";

/** Remembers a function's answers for as long as the model and the key both live. */
export function perModel<Key extends object, Value>(
  compute: (model: Model, key: Key) => Value,
): (model: Model, key: Key) => Value {
  const byModel = new WeakMap<Model, WeakMap<Key, Value>>();
  return (model, key) => {
    let answers = byModel.get(model);
    if (!answers) byModel.set(model, (answers = new WeakMap()));
    if (answers.has(key)) return answers.get(key) as Value;
    const value = compute(model, key);
    answers.set(key, value);
    return value;
  };
}
