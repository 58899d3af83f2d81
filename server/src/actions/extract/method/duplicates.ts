// Other code of the class that a call of the new method can replace.
import { attempt, Refusal } from "../../../edit/refusal.ts";
import { haveSameShape } from "../../../model/effects/same-expression.ts";
import { jumpTarget } from "../../../model/flow/completion.ts";
import { isJump } from "../../../model/flow/jumps.ts";
import { variableDeclaredBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { JavaSymbol, LocalSymbol } from "../../../model/symbols/symbol.ts";
import { areSameTypes, isSameType } from "../../../model/types/subtyping.ts";
import type { Unknown } from "../../../model/types/type.ts";
import { isExpression, isInvocation, isStatement } from "../../../syntax/nodes.ts";
import { standsAsStatement } from "../../../syntax/selection.ts";
import { overlaps } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { childrenOf, fileOf } from "../../../syntax/walk.ts";

import { candidatesFor } from "./candidates.ts";
import { type Extraction, planExtraction } from "./extraction.ts";
import { type Fragment, fragmentOfExpression, fragmentOfStatements, isInSequence } from "./fragment.ts";
import { isCapturedBy, isInside } from "./variables.ts";

export interface Duplicate {
  readonly extraction: Extraction;
  readonly arguments: readonly LocalSymbol[];
}

/** From each local of the original to the one that stands in its places. */
type Renaming = Map<LocalSymbol, LocalSymbol>;

/** In source order, and at most `limit`. */
export function duplicatesOf(model: Model, original: Extraction, limit: number = Infinity): Duplicate[] {
  const { fragment, host } = original;
  if (fragment.runType || original.exit.kind === "record") return [];
  const taken: tree.Span[] = [fragment.moved];
  const duplicates: Duplicate[] = [];
  // The candidates come in source order, so only the original and the last duplicate can be in the way.
  const isTaken = (node: tree.Node): boolean =>
    overlaps(taken[0], node) || overlaps(taken[taken.length - 1], node);
  for (const first of candidatesFor(model, fragment, host.body)) {
    const nodes = sequenceFrom(first, fragment.nodes.length);
    const duplicate =
      nodes.length > 0 && !nodes.some(isTaken) ? duplicateAt(model, original, nodes) : undefined;
    if (!duplicate) continue;
    if (duplicates.push(duplicate) === limit) break;
    taken.push(duplicate.extraction.fragment.moved);
  }
  return duplicates;
}

function sequenceFrom(first: tree.Node, length: number): readonly tree.Node[] {
  if (isExpression(first)) return [first];
  if (!standsAsStatement(first)) return [];
  const siblings = isInSequence(first) ? (first.parent as tree.Block).statements : [first];
  const nodes = siblings.slice(siblings.indexOf(first)).slice(0, length);
  return nodes.length === length ? nodes : [];
}

function duplicateAt(model: Model, original: Extraction, nodes: readonly tree.Node[]): Duplicate | undefined {
  const renaming = match(model, original.fragment, nodes);
  if (!renaming) return undefined;
  const [first] = nodes;
  const fragment = isExpression(first)
    ? fragmentOfExpression(first)
    : fragmentOfStatements(fileOf(first), nodes.filter(isStatement));
  const extraction = attempt(() => planExtraction(model, fragment));
  if (extraction instanceof Refusal) return undefined;
  if (extraction.risk || !hasSameContract(original, extraction, renaming)) return undefined;
  return { extraction, arguments: original.parameters.map((local) => renaming.get(local) ?? local) };
}

/** Whether the one method serves both: the same values go in and come out, and control leaves alike. */
function hasSameContract(a: Extraction, b: Extraction, renaming: Renaming): boolean {
  const takenJumps = ({ exit }: Extraction): string =>
    exit.kind === "flag" ? exit.jumps.map((jump) => exit.taken.includes(jump) === exit.signal).join() : "";
  const discardsResult = b.exit.kind === "plain" && !b.output;
  return (
    a.host.body === b.host.body &&
    [...renaming].every(([x, y]) => x === y || !(isCapturedBy(a.host, x) || isCapturedBy(b.host, y))) &&
    a.exit.kind === b.exit.kind &&
    takenJumps(a) === takenJumps(b) &&
    (discardsResult ||
      ((a.output && renaming.get(a.output)) === b.output && isSameType(a.resultType, b.resultType))) &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every((local) => b.parameters.some((other) => other === renaming.get(local))) &&
    areSameTypes(a.typeParameters, b.typeParameters) &&
    areSameTypes(a.thrownTypes, b.thrownTypes)
  );
}

/** The renaming of locals under which the nodes say what the fragment says, if there is one. */
function match(model: Model, fragment: Fragment, nodes: readonly tree.Node[]): Renaming | undefined {
  const pairs = fragment.nodes.map((node, index): [tree.Node, tree.Node] => [node, nodes[index]]);
  for (const [a, b] of pairs) {
    if (a.kind !== b.kind) return undefined;
    if (isLocalName(a) && isLocalName(b)) continue;
    if (!haveSameShape(a, b)) return undefined;
    const [children, others] = [childrenOf(a), childrenOf(b)];
    if (children.length !== others.length) return undefined;
    children.forEach((child, index) => pairs.push([child, others[index]]));
  }
  const renaming: Renaming = new Map();
  const counterparts = new Map(pairs);
  const meanTheSame = ([a, b]: [tree.Node, tree.Node]): boolean => {
    // Each anonymous or local class is a class of its own.
    if (a.kind === "ClassBody") return false;
    if (isJump(a) && isJump(b) && a.kind !== "ReturnStatement" && b.kind !== "ReturnStatement") {
      const target = jumpTarget(a);
      return !target || !isInside(fragment, target) || counterparts.get(target) === jumpTarget(b);
    }
    const [x, y] = [meaningOf(model, a), meaningOf(model, b)];
    if (x?.kind === "local" && y?.kind === "local") return rename(renaming, x, y);
    return x?.kind === "package"
      ? y?.kind === "package" && x.name === y.name
      : x === y && x?.kind !== "unknown";
  };
  return pairs.every(meanTheSame) ? renaming : undefined;
}

/** It may be spelled otherwise in a duplicate; what it denotes is compared. */
function isLocalName(node: tree.Node): boolean {
  const { parent } = node;
  if (node.kind !== "Identifier") return node.kind === "Name";
  return parent !== undefined && ["VariableDeclarator", "Parameter", "TypePattern"].includes(parent.kind);
}

function meaningOf(model: Model, node: tree.Node): JavaSymbol | Unknown | undefined {
  if (isInvocation(node)) {
    const call = model.resolveCall(node);
    return call.kind === "unknown" ? call : call.method;
  }
  const isReference = node.kind === "Name" || node.kind === "ClassType" || node.kind === "MethodReference";
  return isReference ? model.symbolOf(node) : variableDeclaredBy(model, node);
}

function rename(renaming: Renaming, from: LocalSymbol, to: LocalSymbol): boolean {
  if (renaming.has(from)) return renaming.get(from) === to;
  if ([...renaming.values()].includes(to) || !isSameType(from.type, to.type)) return false;
  renaming.set(from, to);
  return true;
}
