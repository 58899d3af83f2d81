import type * as tree from "../../syntax/tree.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { addCall } from "./calls.ts";
import { Collector, type Setting } from "./collector.ts";
import { addTrustedBodies } from "./contracts.ts";
import type { Effects } from "./effects.ts";
import { isInitializing } from "./initialization.ts";
import { isSummarizing } from "./summaries.ts";
import { isUnsharedAt } from "./unshared.ts";

function gathered(model: Model, setting: Setting, gather: (collector: Collector) => void): Effects {
  const collector = new Collector(model, "code", setting);
  gather(collector);
  addTrustedBodies(model, collector.effects);
  return collector.effects;
}

/** Several actions ask about the same operands and statements. */
function remembered(gather: (model: Model, node: tree.Node) => Effects): typeof gather {
  const once = perModel(gather);
  return (model, node) => (isSummarizing() || isInitializing() ? gather : once)(model, node);
}

const ofNode = remembered((model, node) => gathered(model, {}, (collector) => collector.add(node)));
const inContext = remembered((model, node) => gatheredInContext(model, [node], {}));

/**
 * What running the nodes may do. With `at`, what is known not to be null, or out of bounds, is judged as if
 * they ran just before that node.
 */
export function effectsOf(model: Model, nodes: readonly tree.Node[], at?: tree.Node): Effects {
  if (nodes.length === 1 && !at) return ofNode(model, nodes[0]);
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
  if (nodes.length === 1 && !after) return inContext(model, nodes[0]);
  return gatheredInContext(model, nodes, {
    isUnshared: after && ((local) => isUnsharedAt(model, local, after)),
  });
}

function gatheredInContext(model: Model, nodes: readonly tree.Node[], setting: Setting): Effects {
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

/** A part of what the expression does, which takes no search of the workspace for the overrides of its calls. */
export function effectsWithoutOverrides(model: Model, expression: tree.Expression): Effects {
  return gathered(model, { skipsOverrides: true }, (collector) => collector.add(expression));
}

/** Only what the operand's context does to its value. */
export function effectsOfConversion(model: Model, operand: tree.Expression): Effects {
  return gathered(model, {}, (collector) => collector.addConversion(operand));
}

/** Only what the call itself does, once its operands are evaluated. */
export function effectsOfInvocation(model: Model, call: tree.MethodInvocation, setting: Setting): Effects {
  return gathered(model, setting, (collector) => addCall(collector, call));
}
