import type { Node } from "../../../syntax/tree.ts";

export interface FlowProblem {
  readonly kind:
    | "unreachable"
    | "missingReturn"
    | "mustComplete"
    | "strayJump"
    | "unassigned"
    | "finalAssigned"
    | "notEffectivelyFinal"
    | "unreportedException"
    | "neverThrown"
    | "alreadyCaught";
  readonly node: Node;
  /** Without a line number, so that it stays the same when code moves. */
  readonly message: string;
}

export const NO_PROBLEMS: readonly FlowProblem[] = [];
