// An unchecked cast that moves must stay silenced, or a build that allows no warnings fails.
import type { Model } from "../model/model.ts";
import { isReifiable } from "../model/types/substitution.ts";
import { annotationsOf, textOf } from "../syntax/nodes.ts";
import type * as tree from "../syntax/tree.ts";
import { ancestorsOf, findAll } from "../syntax/walk.ts";

export const SUPPRESS_UNCHECKED = '@SuppressWarnings("unchecked")';

export function suppressionOn(node: tree.Node): tree.Annotation | undefined {
  return "modifiers" in node
    ? annotationsOf(node).find(({ type }) => type.name.text === "SuppressWarnings")
    : undefined;
}

/** The nearest declaration round the node that silences unchecked warnings. */
export function uncheckedSuppressorOf(node: tree.Node): tree.Node | undefined {
  return ancestorsOf(node).find((each) => {
    const annotation = suppressionOn(each);
    return !!annotation && textOf(annotation).includes('"unchecked"');
  });
}

export function hasUncheckedCast(model: Model, root: tree.Node): boolean {
  return findAll(root, "Cast").some(({ type }) => !isReifiable(model.resolveType(type)));
}
