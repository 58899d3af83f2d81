// Where local variables are read, written and captured.
import { isIncrementOrDecrement, withParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, walk } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import type { LocalSymbol, VariableSymbol } from "../symbols/symbol.ts";
import type { Unknown } from "../types/type.ts";
import { isCompactConstructor } from "./members.ts";
import { perModel } from "./per-model.ts";
import { enclosingMemberOf } from "./steps.ts";

export type Access = "read" | "write" | "both";

export interface LocalUse {
  readonly node: tree.Name;
  readonly access: Access;
  /** Set where the name might mean something else, such as a field of a superclass that is not found. */
  readonly unknown: Unknown | undefined;
}

/** What is done to the variable or array element that the expression denotes. */
export function accessOf(expression: tree.Expression): Access {
  const outer = withParentheses(expression);
  const { parent } = outer;
  if (parent?.kind === "Assignment" && parent.left === outer)
    return parent.operator === "=" ? "write" : "both";
  return parent && isIncrementOrDecrement(parent) ? "both" : "read";
}

/** The variable that a name or a field access denotes. */
export function variableNamedBy(model: Model, node: tree.Node): VariableSymbol | undefined {
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return undefined;
  const symbol = model.symbolOf(node);
  return symbol.kind === "local" || symbol.kind === "field" ? symbol : undefined;
}

/** The member in whose code the local lives. */
export function homeOf({ declaration }: LocalSymbol): tree.Node | undefined {
  const { parent } = declaration;
  return parent?.kind === "ClassDeclaration"
    ? parent.body.members.find(isCompactConstructor)
    : enclosingMemberOf(declaration);
}

const namesIn = perModel((_model, root: tree.Node): ReadonlyMap<string, readonly tree.Name[]> => {
  const names = new Map<string, tree.Name[]>();
  walk(root, (node) => {
    if (node.kind !== "Name") return;
    const same = names.get(node.text);
    if (same) same.push(node);
    else names.set(node.text, [node]);
  });
  return names;
});

/** In source order, without the declaration. */
export const usesOf = perModel((model, local: LocalSymbol): readonly LocalUse[] => {
  const home = homeOf(local);
  const { declaration } = local;
  const scope =
    declaration.parent?.kind === "ClassDeclaration" ? home : closest(declaration, "Block", "Lambda");
  const names = (home && namesIn(model, home).get(local.name)) ?? [];
  return names.flatMap((node): LocalUse[] => {
    if (scope && !contains(scope, node)) return [];
    const symbol = model.symbolOf(node);
    if (symbol === local) return [{ node, access: accessOf(node), unknown: undefined }];
    const mayBeLocal = symbol.kind === "unknown" && node.start > declaration.start;
    return mayBeLocal ? [{ node, access: accessOf(node), unknown: symbol }] : [];
  });
});

/** The innermost lambda, class body or `when` guard that holds the use but not the declaration. */
export function capturingNodeOf(use: tree.Node, local: LocalSymbol): tree.Node | undefined {
  const home = homeOf(local);
  let node: tree.Node | undefined = use;
  for (; node && node !== home && !contains(node, local.declaration); node = node.parent) {
    const isGuard = node.parent?.kind === "SwitchCase" && node.parent.guard === node;
    if (isGuard || node.kind === "Lambda" || node.kind === "ClassBody") return node;
  }
  return undefined;
}

/** Each set is in the order of first occurrence. */
export interface RangeVariables {
  /** Declared outside the range, and read in it. */
  readonly reads: ReadonlySet<LocalSymbol>;
  /** Declared outside the range, and assigned in it. */
  readonly writes: ReadonlySet<LocalSymbol>;
  /** Declared outside the range, and used by a lambda, class or guard in it. */
  readonly captures: ReadonlySet<LocalSymbol>;
  /** At any depth. */
  readonly declares: ReadonlySet<LocalSymbol>;
  /** The first simple name that could not be resolved. */
  readonly unknown: Unknown | undefined;
}

export function variablesIn(model: Model, nodes: readonly tree.Node[]): RangeVariables {
  const [reads, writes, captures, declares] = Array.from({ length: 4 }, () => new Set<LocalSymbol>());
  let unknown: Unknown | undefined;
  const isInRange = (node: tree.Node): boolean => nodes.some((root) => contains(root, node));

  function visit(node: tree.Node): void {
    const declared = variableDeclaredBy(model, node);
    if (declared?.kind === "local") declares.add(declared);
    if (node.kind !== "Name") return;
    const symbol = model.symbolOf(node);
    if (symbol.kind === "unknown") unknown ??= symbol;
    if (symbol.kind !== "local" || isInRange(symbol.declaration)) return;
    const access = accessOf(node);
    if (access !== "write") reads.add(symbol);
    if (access !== "read") writes.add(symbol);
    const capturing = capturingNodeOf(node, symbol);
    if (capturing && isInRange(capturing)) captures.add(symbol);
  }

  for (const root of nodes) walk(root, visit);
  return { reads, writes, captures, declares, unknown };
}

export function variableDeclaredBy(model: Model, node: tree.Node): VariableSymbol | undefined {
  const declares =
    node.kind === "VariableDeclarator" ||
    node.kind === "Parameter" ||
    (node.kind === "TypePattern" && node.type);
  return declares ? model.variableOf(node) : undefined;
}
