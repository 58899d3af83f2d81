import type { Snapshot } from "../project/snapshot.ts";
import type { Model } from "./model.ts";

export function modelOf(snapshot: Snapshot): Model {
  return { snapshot } as Model;
}
