import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import { addCall } from "./calls.ts";
import { Collector, type Setting } from "./collector.ts";
import { addTrustedBodies } from "./contracts.ts";
import type { Effects } from "./effects.ts";
import { isUnsharedAt } from "./unshared.ts";

function gathered(model: Model, setting: Setting, gather: (collector: Collector) => void): Effects {
  const collector = new Collector(model, "code", setting);
  gather(collector);
  addTrustedBodies(model, collector.effects);
  return collector.effects;
}

/**
 * What running the nodes may do. With `at`, what is known not to be null, or out of bounds, is judged as if
 * they ran just before that node.
 */
export function effectsOf(model: Model, nodes: readonly tree.Node[], at?: tree.Node): Effects {
  return gathered(model, { place: at }, (collector) => nodes.forEach((node) => collector.add(node)));
}

/**
 * The same, with what each operand's context does to its value: `obj` in `obj + s` calls `toString()`. With
 * `after`, an expression that runs before them, only as far as that could tell.
 */
export function effectsInContextOf(
  model: Model,
  nodes: readonly tree.Node[],
  after?: tree.Expression,
): Effects {
  const setting: Setting = { isUnshared: after && ((local) => isUnsharedAt(model, local, after)) };
  return gathered(model, setting, (collector) => {
    for (const node of nodes) {
      collector.add(node);
      collector.addConversion(node);
    }
  });
}

/** What evaluating the expression does once it has been evaluated: a class is loaded only the first time. */
export function effectsOfRepeating(model: Model, expression: tree.Expression): Effects {
  if (expression.kind !== "MethodInvocation" || expression.name.text !== "forName")
    return effectsOf(model, [expression]);
  const method = model.symbolOf(expression);
  const loadsClass = method.kind === "method" && method.owner.binaryName === "java.lang.Class";
  return effectsOf(
    model,
    loadsClass && expression.arguments.length === 1 ? expression.arguments : [expression],
  );
}

/** Only what the operand's context does to its value. */
export function effectsOfConversion(model: Model, operand: tree.Expression): Effects {
  return gathered(model, {}, (collector) => collector.addConversion(operand));
}

/** Only what the call itself does, once its operands are evaluated. */
export function effectsOfInvocation(model: Model, call: tree.MethodInvocation, setting: Setting): Effects {
  return gathered(model, setting, (collector) => addCall(collector, call));
}
