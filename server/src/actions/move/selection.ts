// The declaration that the user wants to move.
import { fileNameOf } from "../../project/uri.ts";
import { selectedNode } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import type { ActionContext } from "../action.ts";

type Movable = tree.ClassDeclaration | tree.MethodDeclaration | tree.VariableDeclarator;

/** The cursor is on its name or modifiers, or the whole of it is selected. */
export function selectedDeclaration({ file, selection }: ActionContext): Movable | undefined {
  const node = selectedNode(file, selection);
  const isPart = node.kind === "Identifier" || node.kind === "Modifier";
  const declaration = isPart ? node.parent : node;
  if (declaration?.kind === "FieldDeclaration")
    return declaration.declarators.length === 1 ? declaration.declarators[0] : undefined;
  if (declaration?.kind === "VariableDeclarator")
    return declaration.parent?.kind === "FieldDeclaration" ? declaration : undefined;
  if (declaration?.kind !== "ClassDeclaration" && declaration?.kind !== "MethodDeclaration") return undefined;
  return declaration.name.text !== "" && selection.start <= declaration.name.end ? declaration : undefined;
}

/** Code with a syntax error may not be what it seems. */
export function syntaxErrorIn(node: tree.Node): string | undefined {
  const file = fileOf(node);
  const problem = file.outlineProblems.at(0) ?? file.problemsIn(node).at(0);
  return (
    problem &&
    `Fix the syntax error on line ${file.lineOf(problem.start) + 1} of ${fileNameOf(file.uri)} first`
  );
}
