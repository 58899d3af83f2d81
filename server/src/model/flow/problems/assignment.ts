// Variables that are read too early, assigned though final, or captured though they change (JLS 16, 4.12.4).
import { isIncrementOrDecrement, skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { findAll } from "../../../syntax/walk.ts";
import type { Model } from "../../model.ts";
import type { FieldSymbol, LocalSymbol, VariableSymbol } from "../../symbols/symbol.ts";
import { assignmentsIn, blankFinalsOf, initializationOf, isBlank } from "../assignment-analysis.ts";
import { isAssignedBefore, isEffectivelyFinal } from "../definite-assignment.ts";
import type { VariableName } from "../flow-walker.ts";
import { bodyAround, isCompactConstructor, isConstructor } from "../members.ts";
import { perModel } from "../per-model.ts";
import { type CodeMember, enclosingMemberOf, isCodeMember } from "../steps.ts";
import { capturingNodeOf, homeOf, usesOf, variableDeclaredBy, variableNamedBy } from "../variables.ts";
import { type FlowProblem, NO_PROBLEMS } from "./problem.ts";

export function assignmentProblemsAt(model: Model, node: tree.Node): readonly FlowProblem[] {
  if (isCodeMember(node)) return [...earlyReadsIn(model, node), ...fieldsLeftUnassignedBy(model, node)];
  if (node.kind === "Assignment") return problemsOfWrite(model, node.left);
  if (isIncrementOrDecrement(node)) return problemsOfWrite(model, node.operand);
  const declared = variableDeclaredBy(model, node);
  if (declared?.kind === "local") return problemsOfCapture(model, declared);
  return declared ? problemsOfField(model, declared, node) : NO_PROBLEMS;
}

/** Those that one read can cause. Most variables evidently have a value, so that nothing has to be analysed. */
export function problemsOfRead(model: Model, name: VariableName): readonly FlowProblem[] {
  const variable = variableNamedBy(model, name);
  const member = enclosingMemberOf(name);
  if (!variable || !member) return NO_PROBLEMS;
  if (variable.kind === "field") {
    const isBlankFinal = isBlank(variable.declaration) && variable.modifiers.has("final");
    return isBlankFinal ? earlyReadsIn(model, member) : NO_PROBLEMS;
  }
  const captures = capturingNodeOf(name, variable) ? problemsOfCapture(model, variable) : NO_PROBLEMS;
  return isAssignedBefore(model, variable, name) ? captures : [unassigned(name, variable.name), ...captures];
}

function unassigned(node: tree.Node, name: string): FlowProblem {
  return { kind: "unassigned", node, message: `\`${name}\` may not have been given a value` };
}

function earlyReadsIn(model: Model, member: CodeMember): FlowProblem[] {
  if (member.kind === "MethodDeclaration" && !mayLackValues(model, member)) return [];
  return [...assignmentsIn(model, member).earlyReads].map((read) =>
    unassigned(read, read.kind === "Name" ? read.text : read.name.text),
  );
}

/** Whether any variable is in scope before it has a value. In most methods none is, which spares the analysis. */
function mayLackValues(model: Model, method: tree.MethodDeclaration): boolean {
  return (
    fieldsToAssign(model, method).length > 0 ||
    findAll(method, "VariableDeclarator").some(
      ({ name, initializer, parent }) =>
        !initializer ||
        parent?.parent?.kind === "SwitchCase" ||
        findAll(initializer, "Name").some(({ text }) => text === name.text),
    )
  );
}

/** None for a constructor that starts by leaving them to another. */
function fieldsToAssign(model: Model, method: tree.MethodDeclaration): FieldSymbol[] {
  const first = isConstructor(method) ? method.body?.statements.at(0) : undefined;
  const delegates = first?.kind === "ConstructorInvocation" && first.keyword === "this";
  return isConstructor(method) && !delegates ? blankFinalsOf(model, bodyAround(method), "instance") : [];
}

function fieldsLeftUnassignedBy(model: Model, member: CodeMember): FlowProblem[] {
  if (member.kind !== "MethodDeclaration" || !member.body) return [];
  const fields = isCompactConstructor(member) ? [] : fieldsToAssign(model, member);
  if (fields.length === 0) return [];
  const analysis = assignmentsIn(model, member);
  return fields
    .filter((field) => !(analysis.end.assigned & (analysis.bitOf(field) ?? 0n)))
    .map((field) => unassigned(member, field.name));
}

/** A blank final that no constructor is there to assign. */
function problemsOfField(model: Model, field: FieldSymbol, declaration: tree.Node): readonly FlowProblem[] {
  const member = declaration.parent;
  if (member?.kind !== "FieldDeclaration" || !field.modifiers.has("final")) return NO_PROBLEMS;
  if (!initializationOf(model, bodyAround(member)).unassigned.has(field)) return NO_PROBLEMS;
  const hasConstructor = field.owner?.constructors.some(
    (each) => each.declaration || each.origin?.kind === "lombok",
  );
  return hasConstructor && !field.modifiers.has("static")
    ? NO_PROBLEMS
    : [unassigned(declaration, field.name)];
}

function problemsOfWrite(model: Model, target: tree.Expression): readonly FlowProblem[] {
  const node = skipParentheses(target);
  if (node.kind !== "Name" && node.kind !== "FieldAccess") return NO_PROBLEMS;
  const variable = variableNamedBy(model, node);
  if (!variable || !isFinal(variable)) return NO_PROBLEMS;
  const member = enclosingMemberOf(node);
  const hasInitializer =
    variable.declaration?.kind === "VariableDeclarator" && variable.declaration.initializer;
  const isStoredImplicitly = variable.kind === "field" && member && isCompactConstructor(member);
  if (
    member &&
    !hasInitializer &&
    !isStoredImplicitly &&
    assignmentsIn(model, member).firstWrites.has(node)
  ) {
    return NO_PROBLEMS;
  }
  return [
    { kind: "finalAssigned", node, message: `\`${variable.name}\` is final and cannot be assigned there` },
  ];
}

function isFinal({ modifiers, declaration, kind }: VariableSymbol): boolean {
  if (modifiers.has("final")) return true;
  if (kind === "field") return false;
  const isMultiCatch = declaration.kind === "Parameter" && declaration.type?.kind === "UnionType";
  return (
    isMultiCatch ||
    (declaration.parent?.parent?.kind === "TryStatement" && declaration.kind === "VariableDeclarator")
  );
}

const mayCapture = perModel((_model, member: tree.Node): boolean =>
  findAll(member, "Lambda", "ClassBody", "SwitchCase", "TryStatement").some((node) =>
    node.kind === "TryStatement" ? node.resources.length > 0 : node.kind !== "SwitchCase" || node.guard,
  ),
);

function problemsOfCapture(model: Model, local: LocalSymbol): readonly FlowProblem[] {
  const home = homeOf(local);
  if (isFinal(local) || (home && !mayCapture(model, home))) return NO_PROBLEMS;
  const uses = usesOf(model, local);
  if (uses.some((use) => use.unknown) || isEffectivelyFinal(model, local)) return NO_PROBLEMS;
  return uses
    .filter(({ node }) => node.parent?.kind === "TryStatement" || capturingNodeOf(node, local))
    .map(({ node }) => ({
      kind: "notEffectivelyFinal",
      node,
      message: `\`${local.name}\` is reassigned, but is used where it must be effectively final`,
    }));
}
