import { attached } from "../../syntax/memo.ts";
import type { Model } from "../model.ts";

/** Remembers a function's answers for as long as the model lives. */
export function perModel<Key extends object, Value>(
  compute: (model: Model, key: Key) => Value,
): (model: Model, key: Key) => Value {
  const byModel = attached<Model, Map<Key, Value>>();
  return (model, key) => {
    let answers = byModel.get(model);
    if (!answers) byModel.set(model, (answers = new Map()));
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Value;
    const value = compute(model, key);
    answers.set(key, value);
    return value;
  };
}
