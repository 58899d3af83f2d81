// The errors that a compiler's flow analysis reports. Where a fact is unknown, nothing is reported.
import type * as tree from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Model } from "../model.ts";
import { assignmentProblemsAt } from "./problems/assignment.ts";
import { exceptionProblemsAt } from "./problems/exceptions.ts";
import type { FlowProblem } from "./problems/problem.ts";
import { reachabilityProblemsAt } from "./problems/reachability.ts";

export type { FlowProblem };

/** In a member or a whole class, with the lambdas and classes nested in it, in source order. */
export function flowProblemsIn(model: Model, member: tree.Member | tree.EnumConstant): FlowProblem[] {
  const problems: FlowProblem[] = [];
  walk(member, (node) => {
    problems.push(
      ...reachabilityProblemsAt(model, node),
      ...assignmentProblemsAt(model, node),
      ...exceptionProblemsAt(model, node),
    );
    return node.kind !== "Annotation";
  });
  return problems.sort((a, b) => a.node.start - b.node.start);
}
