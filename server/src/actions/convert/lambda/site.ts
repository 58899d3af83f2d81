// The lambda, method reference or anonymous class that the user points at.
import { selectedNode, trimSelection } from "../../../syntax/selection.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest } from "../../../syntax/walk.ts";
import type { ActionContext } from "../../action.ts";

export type AnonymousClass = tree.ClassInstanceCreation & { readonly body: tree.ClassBody };

/** Whether the selection lies in the node's header, or covers the node. */
function pointsAt({ file, selection }: ActionContext, node: tree.Span, headerEnd: number): boolean {
  const span = trimSelection(file, selection);
  return contains({ start: node.start, end: headerEnd }, span) || contains(span, node);
}

function nodeUnder({ file, selection }: ActionContext): tree.Node {
  return selectedNode(file, selection);
}

/** By its parameters, its arrow or the start of its body. */
export function lambdaAt(context: ActionContext): tree.Lambda | undefined {
  const lambda = lambdaAround(context);
  return lambda && pointsAt(context, lambda, lambda.body.start + 1) ? lambda : undefined;
}

export function lambdaAround(context: ActionContext): tree.Lambda | undefined {
  const lambda = closest(nodeUnder(context), "Lambda", "ClassBody");
  return lambda?.kind === "Lambda" ? lambda : undefined;
}

export function referenceAt(context: ActionContext): tree.MethodReference | undefined {
  const reference = closest(nodeUnder(context), "MethodReference", "Lambda", "ClassBody");
  return reference?.kind === "MethodReference" ? reference : undefined;
}

/** By its `new` or its type, or by the header of its only method. */
export function anonymousClassAt(context: ActionContext): AnonymousClass | undefined {
  const creation = closest(nodeUnder(context), "ClassInstanceCreation");
  if (!creation?.body) return undefined;
  const { body } = creation;
  if (creation.arguments.some((each) => contains(each, context.selection))) return undefined;
  const only = body.members.length === 1 ? body.members[0] : undefined;
  const headerEnd = (only?.kind === "MethodDeclaration" && only.body?.start) || body.start + 1;
  return pointsAt(context, creation, headerEnd) ? (creation as AnonymousClass) : undefined;
}

export function headerOf(node: tree.Lambda | AnonymousClass): tree.Span {
  return { start: node.start, end: node.kind === "Lambda" ? node.arrow.end : node.body.start };
}
