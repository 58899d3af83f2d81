import { firstFreeName } from "../../../edit/names.ts";
import type { Model } from "../../../model/model.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";

/** For a variable that lives as long as the loop. */
export function loopVariableName(
  model: Model,
  candidates: readonly string[],
  loop: tree.Loop,
  other?: string,
): string {
  const taken = new Set(
    findAll(loop, "Name", "VariableDeclarator", "Parameter", "TypePattern").map(
      (node) => (node.kind === "Name" ? node : node.name).text,
    ),
  );
  return firstFreeName(
    candidates,
    (name) => name === other || taken.has(name) || model.lookUpVariable(name, loop)?.kind === "local",
  );
}
