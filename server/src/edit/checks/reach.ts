// Within a long method, the statements whose meaning a change can reach. The rest need not be attributed.
import { isInferred } from "../../model/symbols/local-variable.ts";
import { isStatement } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { contains, firstStartingAt, overlaps } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, childrenOf, findAll, nodeAt } from "../../syntax/walk.ts";

/** Their headers give their bodies nothing but variables. */
const OPEN_STATEMENTS: ReadonlySet<tree.NodeKind> = new Set([
  "Block",
  "IfStatement",
  "WhileStatement",
  "DoStatement",
  "ForStatement",
  "EnhancedForStatement",
  "SynchronizedStatement",
]);
/** Their headers give their bodies labels, constants or handlers, so they are opened only while unchanged. */
const GUARDING_STATEMENTS: ReadonlySet<tree.NodeKind> = new Set([
  "TryStatement",
  "CatchClause",
  "SwitchStatement",
  "SwitchCase",
  "LabeledStatement",
]);

/** A span that opens or closes a block puts untouched statements into another scope. */
export function keepsScopes(file: SourceFile, changed: readonly tree.Span[]): boolean {
  return changed.every((span) => {
    let depth = 0;
    const staysInside = file
      .tokensIn(span)
      .every(({ text }) => (depth += text === "{" ? 1 : text === "}" ? -1 : 0) >= 0);
    return staysInside && depth === 0;
  });
}

/** The locals and local classes whose declarations the spans touch, and pattern variables, whose scope may shift. */
export function localNamesTouched(file: SourceFile, changed: readonly tree.Span[]): string[] {
  const methods = new Set(
    changed.flatMap((span) => ancestorsOf(nodeAt(file.unit, span)).findLast(hasBody) ?? []),
  );
  return [...methods].flatMap((method) =>
    findAll(method, "VariableDeclarator", "Parameter", "TypePattern", "ClassDeclaration")
      .filter((node) => node.kind === "TypePattern" || changed.some((span) => overlaps(span, headOf(node))))
      .map(({ name }) => name.text),
  );
}

function hasBody(node: tree.Node): boolean {
  return node.kind === "MethodDeclaration" || node.kind === "Initializer";
}

/** All that gives the name its type, and a character more, for text that was removed at an edge. */
function headOf(node: tree.VariableDeclarator | tree.Parameter | tree.ClassDeclaration): tree.Span {
  if (node.kind !== "VariableDeclarator") return { start: node.start - 1, end: node.end + 1 };
  // A constant's value is part of its meaning.
  const holder = node.parent as tree.LocalVariableDeclaration;
  const end = holder.modifiers.length > 0 ? node.end : (node.initializer?.start ?? node.end);
  return { start: holder.start - 1, end: end + 1 };
}

/** The parts of a member that are changed, or that mention one of the names or a variable typed through one. */
export function partsReached(
  region: tree.Node,
  changed: readonly tree.Span[],
  names: ReadonlySet<string>,
): tree.Node[] {
  const body = region.kind === "MethodDeclaration" || region.kind === "Initializer" ? region.body : undefined;
  const within = changed.filter((span) => overlaps(span, region));
  if (!body || !within.every((span) => span.start > body.start && span.end < body.end)) return [region];
  const words = new Set(names);
  const findMentions = (): tree.Span[] =>
    findAll(region, "Name", "Identifier").filter(({ text }) => words.has(text));
  let mentions = findMentions();
  // What a `throw` may rethrow depends on the whole of its `try`.
  const isReached = (node: tree.Node): boolean =>
    node.kind === "ThrowStatement" ||
    within.some((span) => span.start <= node.end && node.start <= span.end) ||
    mentions[firstStartingAt(mentions, node.start)]?.start < node.end;
  const parts: tree.Node[] = [];
  const pending = childrenOf(region).reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isOpened(node, within, isReached)) pending.push(...childrenOf(node).reverse());
    else if (isReached(node)) {
      parts.push(node);
      const inferred = inferredNamesIn(node).filter((name) => !words.has(name));
      for (const name of inferred) words.add(name);
      if (inferred.length > 0) mentions = findMentions();
    }
  }
  return parts;
}

function isOpened(
  node: tree.Node,
  changed: readonly tree.Span[],
  isReached: (node: tree.Node) => boolean,
): boolean {
  if (!GUARDING_STATEMENTS.has(node.kind)) return OPEN_STATEMENTS.has(node.kind);
  const children = childrenOf(node);
  const bodies = children.filter(
    (child) =>
      GUARDING_STATEMENTS.has(child.kind) ||
      (isStatement(child) && node.kind !== "TryStatement") ||
      child.kind === "Block",
  );
  const isInBody = (span: tree.Span): boolean =>
    bodies.some((body) => contains(body, span) && (body.kind !== "CatchClause" || contains(body.body, span)));
  return (
    changed.every((span) => !overlaps(span, node) || isInBody(span)) &&
    !children.some((child) => !bodies.includes(child) && isReached(child))
  );
}

function inferredNamesIn(part: tree.Node): string[] {
  const { parent } = part;
  const iterated =
    parent?.kind === "EnhancedForStatement" && parent.iterable === part ? [parent.variable.name.text] : [];
  const inferred = findAll(part, "LocalVariableDeclaration").filter(({ type }) => isInferred(type));
  return [...iterated, ...inferred.flatMap(({ declarators }) => declarators.map(({ name }) => name.text))];
}
