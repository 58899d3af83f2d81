// The value that a variable is given, and the uses that read it.
import { refuse } from "../../../edit/refusal.ts";
import { quoteWithLine } from "../../../model/effects/obstacle.ts";
import { usesOf } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { lineNumberOf, withParentheses } from "../../../syntax/nodes.ts";
import { standsAsStatement } from "../../../syntax/selection.ts";
import { contains } from "../../../syntax/spans.ts";
import type * as tree from "../../../syntax/tree.ts";

/** Where the variable gets its one value. */
interface Source {
  readonly value: tree.Expression;
  readonly assignment?: tree.ExpressionStatement;
  /** The assignment that ends the value's life, and becomes the declaration. */
  readonly successor?: tree.Assignment;
}

export interface Definition extends Source {
  readonly local: LocalSymbol;
  readonly declarator: tree.VariableDeclarator;
  readonly declaration: tree.LocalVariableDeclaration;
  readonly uses: readonly tree.Name[];
}

/** Refuses a variable that has no one value, or that has to stay a variable. */
export function definitionOf(
  model: Model,
  local: LocalSymbol,
  declarator: tree.VariableDeclarator,
): Definition {
  const declaration = declarator.parent as tree.LocalVariableDeclaration;
  if (declaration.parent?.kind === "TryStatement")
    refuse(`\`${local.name}\` is a resource, which the \`try\` closes`);
  const source = sourceOf(model, local, declarator);
  const { successor } = source;
  const uses = usesOf(model, local).flatMap(({ node, access }) =>
    access === "read" && (!successor || node.end <= successor.end) ? [node] : [],
  );
  const resource = uses.find(({ parent }) => parent?.kind === "TryStatement");
  if (resource) refuse(`The \`try\` on line ${lineNumberOf(resource)} needs a variable as its resource`);
  return { ...source, local, declarator, declaration, uses };
}

/** Whether the declaration is a statement of its own, and does nothing but give the variable its only value. */
export function isSelfContained({ declaration, assignment, successor }: Definition): boolean {
  return declaration.declarators.length === 1 && standsAsStatement(declaration) && !assignment && !successor;
}

function sourceOf(model: Model, local: LocalSymbol, declarator: tree.VariableDeclarator): Source {
  const { initializer } = declarator;
  const uses = usesOf(model, local);
  const doubtful = uses.find(({ unknown }) => unknown);
  if (doubtful) refuse(`${quoteWithLine(doubtful.node)} might be a use: ${doubtful.unknown?.reason}`);
  const writes = uses.filter(({ access }) => access !== "read").map(({ node }) => withParentheses(node));
  const again = writes.at(initializer ? 0 : 1);
  const successor = again && successorAt(again, declarator);
  // A value that nothing reads has nowhere to go.
  const isRead = successor && uses.some(({ node, access }) => access === "read" && node.end <= successor.end);
  const isAlone = successor && !writes.some((each) => each !== again && each.end <= successor.end);
  if (initializer && isRead && isAlone) return { value: initializer, successor };
  if (again) refuse(`\`${local.name}\` is assigned again on line ${lineNumberOf(again)}`);
  if (initializer) return { value: initializer };
  const write = writes.at(0)?.parent;
  if (write?.kind !== "Assignment") refuse(`\`${local.name}\` is given no value`);
  const assignment = write.parent;
  const scope = assignment?.parent;
  const precedesUses =
    scope &&
    uses.every(({ node, access }) => access !== "read" || (node.start >= write.end && contains(scope, node)));
  if (assignment?.kind !== "ExpressionStatement" || !precedesUses || scope.kind === "ForStatement") {
    refuse(`The assignment on line ${lineNumberOf(write)} is no statement of its own ahead of all uses`);
  }
  return { value: write.right, assignment };
}

/** `v = ...;` in the declaration's own block, if the type alone makes a declaration of it. */
function successorAt(
  write: tree.Expression,
  declarator: tree.VariableDeclarator,
): tree.Assignment | undefined {
  const { parent: block, modifiers, type } = declarator.parent as tree.LocalVariableDeclaration;
  const assignment = write.parent;
  if (write.kind !== "Name" || assignment?.kind !== "Assignment" || assignment.operator !== "=")
    return undefined;
  const statement = assignment.parent;
  const isBeside =
    statement?.kind === "ExpressionStatement" && block?.kind === "Block" && statement.parent === block;
  const isPlain = declarator.dimensions === 0 && modifiers.length === 0 && type.kind !== "VarType";
  return isBeside && isPlain ? assignment : undefined;
}
