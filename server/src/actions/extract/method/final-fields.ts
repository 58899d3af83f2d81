// A method cannot assign a final field, but it can return the value that its caller assigns.
import { refuse } from "../../../edit/refusal.ts";
import { jumpsLeaving } from "../../../model/flow/jumps.ts";
import { variableNamedBy, variablesIn } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { FieldSymbol } from "../../../model/symbols/symbol.ts";
import { lineNumberOf, skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";
import type { Exit } from "./exits.ts";
import type { Fragment } from "./fragment.ts";
import { isInside } from "./variables.ts";

export function finalFieldAssignedBy(model: Model, node: tree.Node): FieldSymbol | undefined {
  const field = node.kind === "Assignment" ? variableNamedBy(model, node.left) : undefined;
  return field?.kind === "field" && field.modifiers.has("final") ? field : undefined;
}

/** Undefined where the code assigns no final field. Refuses unless every path ends by assigning the same one. */
export function exitByFinalField(model: Model, fragment: Fragment): Exit | undefined {
  const writes = fragment.nodes
    .flatMap((root) => findAll(root, "Assignment"))
    .flatMap((assignment) => {
      const field = finalFieldAssignedBy(model, assignment);
      return field && !(field.declaration && isInside(fragment, field.declaration))
        ? { assignment, field }
        : [];
    });
  if (writes.length === 0) return undefined;
  const [{ assignment: first, field }] = writes;
  const { statements } = fragment;
  const assignments = writes.map(({ assignment }) => assignment);
  const endings = endingsOf(statements.at(-1));
  const isResult =
    writes.every((each) => each.field === field) &&
    endings.length === assignments.length &&
    assignments.every((each) => endings.includes(each)) &&
    jumpsLeaving(statements).length === 0;
  const isBareCopy = first.parent === statements.at(-1) && !isComputedIn(model, first.right, statements);
  if (!isResult || isBareCopy)
    refuse(`A method cannot assign the final field \`${field.name}\` (line ${lineNumberOf(first)})`);
  return { kind: "field", jumps: [], field, assignments, type: field.type };
}

/** Whether the method would have a part in the value, and not only hand back a constant or its argument. */
function isComputedIn(
  model: Model,
  expression: tree.Expression,
  statements: readonly tree.Statement[],
): boolean {
  const value = skipParentheses(expression);
  if (value.kind !== "Name") return value.kind !== "Literal" && model.constantOf(value) === undefined;
  const symbol = model.symbolOf(value);
  const { writes, declares } = variablesIn(model, statements);
  return symbol.kind === "local" && (writes.has(symbol) || declares.has(symbol));
}

/** What runs last on each path through the statement that does not throw; undefined for an unknown end. */
function endingsOf(statement: tree.Statement | undefined): (tree.Expression | undefined)[] {
  const endings: (tree.Expression | undefined)[] = [];
  const pending = [statement];
  for (const each of pending) {
    if (each?.kind === "Block") pending.push(each.statements.at(-1));
    else if (each?.kind === "IfStatement") pending.push(each.thenBranch, each.elseBranch);
    else if (each?.kind === "TryStatement" && !each.finallyBlock && each.resources.length === 0)
      pending.push(each.body, ...each.catches.map(({ body }) => body));
    else if (each?.kind !== "ThrowStatement")
      endings.push(each?.kind === "ExpressionStatement" ? each.expression : undefined);
  }
  return endings;
}
