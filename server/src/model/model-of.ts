import type { Snapshot } from "../project/snapshot.ts";
import { attached } from "../syntax/memo.ts";
import { Attribution } from "./attribution.ts";
import type { Model } from "./model.ts";

const models = attached<Snapshot, Model>();

/** The same model for the same snapshot. Making one costs nothing until it is asked a question. */
export function modelOf(snapshot: Snapshot): Model {
  let model = models.get(snapshot);
  if (!model) models.set(snapshot, (model = new Attribution(snapshot)));
  return model;
}
