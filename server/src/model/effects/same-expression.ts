import { isExpression, isTypeNode, skipParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { childrenOf } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";

/** The properties, besides strings, that are not children and yet tell two nodes of a kind apart. */
const DETAILS: ReadonlySet<string> = new Set(["isPostfix", "dimensions", "isRule", "isDefault"]);

/** Whether two expressions are written alike, layout and parentheses aside, and their names mean the same. */
export function isSameExpression(model: Model, a: tree.Expression, b: tree.Expression): boolean {
  const names: [tree.Node, tree.Node][] = [];
  const pending: [tree.Node, tree.Node][] = [[a, b]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const first = bare(pair[0]);
    const second = bare(pair[1]);
    if (!haveSameShape(first, second)) return false;
    const children = childrenOf(first);
    const others = childrenOf(second);
    if (children.length !== others.length) return false;
    if (isTypeNode(first) || ["Name", "This", "Super", "MethodInvocation"].includes(first.kind))
      names.push([first, second]);
    children.forEach((child, index) => pending.push([child, others[index]]));
  }
  return names.every(([first, second]) => meanTheSame(model, first, second, a, b));
}

function bare(node: tree.Node): tree.Node {
  return isExpression(node) ? skipParentheses(node) : node;
}

/** Whether two nodes are alike in all but their children. */
export function haveSameShape(a: tree.Node, b: tree.Node): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === "Block") return true;
  const [first, second] = [a, b] as unknown as Readonly<Record<string, unknown>>[];
  for (const key in first) if (shapeOf(key, first[key]) !== shapeOf(key, second[key])) return false;
  return true;
}

/** Of a child, only that it is there; of a list, its length. */
function shapeOf(key: string, value: unknown): unknown {
  if (typeof value === "string" || DETAILS.has(key)) return value;
  return Array.isArray(value) ? value.length : typeof value;
}

function meanTheSame(model: Model, first: tree.Node, second: tree.Node, a: tree.Node, b: tree.Node): boolean {
  const isInSameClass = (): boolean => model.enclosingClassOf(first) === model.enclosingClassOf(second);
  if (first.kind === "This" || first.kind === "Super") return !!first.qualifier || isInSameClass();
  if (isTypeNode(first) && first.kind !== "ClassType") return true;
  const [x, y] = [model.symbolOf(first), model.symbolOf(second)];
  if (x.kind === "package") return y.kind === "package";
  if (x.kind === "local" && y.kind === "local" && contains(a, x.declaration))
    return contains(b, y.declaration);
  if (x.kind === "unknown" || x !== y) return false;
  // In a nested subclass, the same member is another object's.
  const isOfImplicitThis =
    (x.kind === "field" || (x.kind === "method" && first.kind === "MethodInvocation" && !first.target)) &&
    !x.modifiers.has("static");
  return !isOfImplicitThis || isInSameClass();
}
