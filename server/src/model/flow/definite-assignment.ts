// Definite assignment (JLS 16) and effectively final variables (JLS 4.12.4).
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol, VariableSymbol } from "../symbols/symbol.ts";
import { assignmentsIn } from "./assignment-analysis.ts";
import type { Facts } from "./flow-walker.ts";
import { enclosingMemberOf } from "./steps.ts";
import { usesOf } from "./variables.ts";

export function isAssignedBefore(model: Model, variable: VariableSymbol, node: tree.Node): boolean {
  return holds(model, variable, node, "before", "assigned") ?? true;
}

export function isAssignedAfter(model: Model, variable: VariableSymbol, node: tree.Node): boolean {
  return holds(model, variable, node, "after", "assigned") ?? true;
}

export function isUnassignedBefore(model: Model, variable: VariableSymbol, node: tree.Node): boolean {
  return holds(model, variable, node, "before", "unassigned") ?? false;
}

/** Undefined for a variable that always has a value at the node. */
function holds(
  model: Model,
  variable: VariableSymbol,
  node: tree.Node,
  when: "before" | "after",
  fact: keyof Facts,
): boolean | undefined {
  if (variable.kind === "local" && hasValueAt(variable, node)) return undefined;
  const member = enclosingMemberOf(variable.kind === "local" ? variable.declaration : node);
  const analysis = member && assignmentsIn(model, member);
  const bit = analysis?.bitOf(variable);
  if (!analysis || !bit) return undefined;
  if (
    variable.kind === "local" &&
    (when === "before" ? node.start : node.end) <= variable.declaration.start
  ) {
    return fact === "unassigned";
  }
  // A node that does not run, such as a type, or that runs in a nested class, has the facts of what holds it.
  for (let at: tree.Node | undefined = node; at; at = at.parent) {
    const facts = analysis[at === node ? when : "before"].get(at);
    if (!facts) continue;
    const isInClass = at !== node && at.kind === "ClassBody";
    return (facts[fact] & bit) !== 0n && !(isInClass && fact === "unassigned");
  }
  return undefined;
}

/** Spares the analysis for most locals. In a switch block, a jump to a later group skips the initializer. */
function hasValueAt({ declaration }: LocalSymbol, node: tree.Node): boolean {
  const statement = declaration.parent;
  if (declaration.kind !== "VariableDeclarator") return true;
  const block = statement?.parent;
  return (
    !!declaration.initializer &&
    block?.kind === "Block" &&
    declaration.end <= node.start &&
    contains(block, node)
  );
}

/** Also true of a variable that is declared `final`. */
export function isEffectivelyFinal(model: Model, local: LocalSymbol): boolean {
  const writes = usesOf(model, local).filter((use) => use.access !== "read");
  if (writes.length === 0) return true;
  const { declaration } = local;
  const member = enclosingMemberOf(declaration);
  if (!member || declaration.kind !== "VariableDeclarator" || declaration.initializer) return false;
  const { firstWrites } = assignmentsIn(model, member);
  return writes.every((use) => use.access === "write" && firstWrites.has(use.node));
}
