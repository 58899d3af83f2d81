// The errors that a compiler's flow analysis reports. Where a fact is unknown, nothing is reported.
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { ancestorsOf, findAll, walk } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { assignmentProblemsAt, problemsOfRead } from "./problems/assignment.ts";
import { exceptionProblemsAt, unreportedIn } from "./problems/exceptions.ts";
import type { FlowProblem } from "./problems/problem.ts";
import { reachabilityProblemsAt } from "./problems/reachability.ts";

export type { FlowProblem };

/** Most nodes are of these kinds, which have no such errors of their own. */
const WITHOUT_FLOW: ReadonlySet<tree.NodeKind> = new Set([
  "Identifier",
  "Name",
  "Literal",
  "FieldAccess",
  "MethodInvocation",
  "Binary",
  "ClassType",
  "ExpressionStatement",
]);

/**
 * In a member or a whole class, with the lambdas and classes nested in it, in source order. Exceptions, which
 * take the most work, are looked for only in the given parts of it.
 */
export function flowProblemsIn(
  model: Model,
  member: tree.Member | tree.EnumConstant,
  parts: readonly tree.Node[] = [member],
): FlowProblem[] {
  const problems = parts.flatMap((part) => (part === member ? [] : unreportedIn(model, part)));
  const isInParts = (node: tree.Node): boolean => parts.some((part) => contains(part, node));
  walk(member, (node) => {
    if (WITHOUT_FLOW.has(node.kind)) return true;
    problems.push(
      ...reachabilityProblemsAt(model, node),
      ...assignmentProblemsAt(model, node),
      // Code that was removed may have been all that reached a `catch`.
      ...(node.kind === "TryStatement" || isInParts(node) ? exceptionProblemsAt(model, node) : []),
    );
    return node.kind !== "Annotation";
  });
  return problems.sort((a, b) => a.node.start - b.node.start);
}

/** In a member that had none before these values, which assign nothing and hold no statements, were changed. */
export function flowProblemsOfValues(model: Model, values: readonly tree.Expression[]): FlowProblem[] {
  return values.flatMap((value) => [
    ...unreportedIn(model, value),
    ...findAll(value, "Lambda").flatMap((lambda) => exceptionProblemsAt(model, lambda)),
    ...findAll(value, "Name", "FieldAccess").flatMap((name) => problemsOfRead(model, name)),
    // The old value may have been all that reached a `catch`, or that a `catch` could rethrow.
    ...ancestorsOf(value)
      .filter((node) => node.kind === "TryStatement")
      .flatMap((statement) => [
        ...exceptionProblemsAt(model, statement),
        ...statement.catches.flatMap((clause) => unreportedIn(model, clause.body)),
      ]),
  ]);
}
