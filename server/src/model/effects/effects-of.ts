import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { Collector } from "./collector.ts";
import type { Effects } from "./effects.ts";

/**
 * What running the nodes may do. With `at`, what is known not to be null, or out of bounds, is judged as if
 * they ran just before that node.
 */
export function effectsOf(model: Model, nodes: readonly tree.Node[], at?: tree.Node): Effects {
  const collector = new Collector(model, "code", at);
  for (const node of nodes) collector.add(node);
  return collector.effects;
}

/** The same, with what each operand's context does to its value: `obj` in `obj + s` calls `toString()`. */
export function effectsInContextOf(model: Model, nodes: readonly tree.Node[]): Effects {
  const collector = new Collector(model, "code");
  for (const node of nodes) {
    collector.add(node);
    collector.addConversion(node);
  }
  return collector.effects;
}

/** Only what the operand's context does to its value. */
export function effectsOfConversion(model: Model, operand: tree.Expression): Effects {
  const collector = new Collector(model, "code");
  collector.addConversion(operand);
  return collector.effects;
}
