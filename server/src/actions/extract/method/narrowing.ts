// Where not all of the selected statements can move, those at the edges may stay with the caller.
import { spanOf } from "../../../edit/code.ts";
import { attempt, Refusal } from "../../../edit/refusal.ts";
import type { Model } from "../../../model/model.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { type Extraction, planExtraction } from "./extraction.ts";
import { finalFieldAssignedBy } from "./final-fields.ts";
import { type Fragment, fragmentOfStatements } from "./fragment.ts";
import { usesInside, usesOutside } from "./variables.ts";

/** The extraction of as many of the statements as can go, if that needs neither a risk nor a record. */
export function planNarrowed(model: Model, fragment: Fragment): Extraction | undefined {
  const { statements, moved } = fragment;
  const isBound = (statement: tree.Statement): boolean =>
    statement.kind === "ConstructorInvocation" ||
    (statement.kind === "ExpressionStatement" && !!finalFieldAssignedBy(model, statement.expression));
  const firstFree = statements.findIndex((each) => !isBound(each) && !startsResult(model, each, fragment));
  // The last may assign a final field with what the method returns.
  const start = firstFree < 0 ? statements.length - 1 : firstFree;
  const lastFree = statements.findLastIndex((each) => !isBound(each));
  for (const end of new Set([statements.length, lastFree + 1])) {
    const rest = statements.slice(start, end);
    if (rest.length === statements.length || rest.every(isDeclaration)) continue;
    const plan = attempt(() => planExtraction(model, fragmentOfStatements(spanOf(moved).file, rest, moved)));
    if (!(plan instanceof Refusal) && !plan.risk && plan.exit.kind !== "record") return plan;
  }
  return undefined;
}

function isDeclaration(statement: tree.Statement): boolean {
  return statement.kind === "LocalVariableDeclaration";
}

/** `List<Row> rows = new ArrayList<>();` or `int count = 0;`, which the rest works on and later code reads. */
function startsResult(model: Model, statement: tree.Statement, fragment: Fragment): boolean {
  if (statement.kind !== "LocalVariableDeclaration") return false;
  return statement.declarators.every((declarator) => {
    const local = model.variableOf(declarator);
    const value = declarator.initializer && skipParentheses(declarator.initializer);
    const isStart = !value || /Creation|Literal/.test(value.kind) || model.constantOf(value) !== undefined;
    return (
      isStart &&
      local.kind === "local" &&
      usesInside(model, local, fragment).length > 0 &&
      usesOutside(model, local, fragment).length > 0
    );
  });
}
