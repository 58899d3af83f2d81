import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, copy, type NewName, type Substitution } from "../../edit/code.ts";
import { firstFreeName, wordsIn } from "../../edit/names.ts";
import { negate } from "../../edit/negation.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import { initializersOf } from "../../model/flow/members.ts";
import { accessOf, homeOf, usesOf } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { type FieldSymbol, isStatic, type VariableSymbol } from "../../model/symbols/symbol.ts";
import { isBoolean } from "../../model/types/conversions.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { isObject } from "../../model/types/type.ts";
import { annotationsOf, lineNumberOf, skipParentheses, withParentheses } from "../../syntax/nodes.ts";
import { nameAt } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import type { Action } from "../action.ts";
import { oppositeName } from "./opposite-name.ts";

type Use = tree.Name | tree.FieldAccess;

export const invertVariable: Action = {
  id: "invert-variable",
  kind: "refactor.rewrite.invertVariable",
  description:
    "Makes a local `boolean`, or a private field, hold the opposite value under the opposite name, and adapts " +
    "every assignment and use.",
  example: {
    before: `
      class Form {
          boolean check(String name, int age) {
              boolean «»valid = !name.isEmpty();
              valid &= age >= 0;
              return valid;
          }
      }`,
    after: `
      class Form {
          boolean check(String name, int age) {
              boolean invalid = name.isEmpty();
              invalid |= age < 0;
              return !invalid;
          }
      }`,
  },
  offer({ file, selection, model, isInvoked }) {
    const name = nameAt(file, selection);
    const isDeclared = name?.parent?.kind === "VariableDeclarator" || name?.parent?.kind === "Parameter";
    if (!name || !(name.kind === "Name" ? isInvoked : isDeclared)) return undefined;
    const variable = model.symbolOf(name);
    if ((variable.kind !== "local" && variable.kind !== "field") || !isBoolean(variable.type))
      return undefined;
    if (variable.kind === "field" && (name.kind === "Name" || !variable.modifiers.has("private")))
      return undefined;
    const heading = { title: `Invert '${variable.name}'`, target: name };
    const { declaration } = variable;
    if (declaration?.kind !== "VariableDeclarator") {
      const isLoopVariable = declaration?.parent?.kind === "EnhancedForStatement";
      return isLoopVariable ? { ...heading, refusal: "The loop gives the variable its values" } : undefined;
    }
    if (variable.type.kind !== "primitive")
      return { ...heading, refusal: "A `Boolean` may be null, which has no opposite" };
    const uses = usesOfVariable(model, variable, declaration);
    if (typeof uses === "string") return { ...heading, refusal: uses };
    const refusal =
      whyNotNegatable(model, declaration, uses) ??
      (variable.kind === "field" ? whyFieldIsNamed(variable, declaration) : undefined);
    if (refusal) return { ...heading, refusal };
    return {
      ...heading,
      risk: variable.kind === "field" ? whyDefaultShows(variable, declaration) : undefined,
      edit(change, { input }) {
        const taken = wordsIn((variable.kind === "local" && homeOf(variable)) || file.unit);
        const newName = change.newName(
          input.name ?? firstFreeName([oppositeName(variable.name), "inverted"], (each) => taken.has(each)),
        );
        invert(change, declaration, uses, newName);
      },
    };
  },
};

function usesOfVariable(model: Model, variable: VariableSymbol, declaration: tree.Node): Use[] | string {
  const candidates =
    variable.kind === "local"
      ? usesOf(model, variable).map(({ node }) => node)
      : namesSpelled(fileOf(declaration), variable.name)
          .map((name) => (name.kind === "Name" ? name : name.parent))
          .filter((node) => node?.kind === "Name" || node?.kind === "FieldAccess");
  const doubt = candidates.find((node) => model.symbolOf(node).kind === "unknown");
  if (doubt) return `What \`${variable.name}\` means on line ${lineNumberOf(doubt)} is not known`;
  return candidates.filter((node) => model.symbolOf(node) === variable);
}

function assignmentTo(use: Use): tree.Assignment | undefined {
  return accessOf(use) === "read" ? undefined : (withParentheses(use).parent as tree.Assignment);
}

/** `T get()` is a `Boolean` only as long as it is assigned to one. */
function whyNotNegatable(
  model: Model,
  { initializer }: tree.VariableDeclarator,
  uses: readonly Use[],
): string | undefined {
  const takesTargetType = (value: tree.Expression | undefined): boolean => {
    const inner = value && skipParentheses(value);
    if (inner?.kind === "Conditional")
      return takesTargetType(inner.whenTrue) || takesTargetType(inner.whenFalse);
    return inner !== undefined && model.isPolyExpression(inner) && !isBoolean(model.standaloneTypeOf(inner));
  };
  const value = [initializer, ...uses.map((use) => assignmentTo(use)?.right)].find(takesTargetType);
  return value && `${quoteWithLine(value)} takes its type from the variable, and would have none after \`!\``;
}

function whyFieldIsNamed(
  { owner, name }: FieldSymbol,
  declaration: tree.VariableDeclarator,
): string | undefined {
  const annotation = annotationsOf(declaration.parent as tree.FieldDeclaration).at(0);
  if (annotation) return `\`@${annotation.type.name.text}\` may depend on the field's name or value`;
  const members = [...(owner?.methods ?? []), ...(owner?.constructors ?? [])];
  if (members.some(({ origin }) => origin?.kind === "lombok")) return "Lombok's members may use the field";
  const file = fileOf(declaration);
  const isSpelled = file.text.includes(`"${name}"`) || file.text.includes(`#${name}`);
  return isSpelled ? `A string or a Javadoc link may name \`${name}\`` : undefined;
}

/** Until its initializer has run a field is `false`, which is about to mean the opposite. */
function whyDefaultShows(field: FieldSymbol, declaration: tree.VariableDeclarator): string | undefined {
  const { owner, name } = field;
  if (!owner) return undefined;
  if (!isStatic(field) && isSubclass(owner, "java.io.Serializable") && owner.classKind !== "enum")
    return `\`${owner.name}\` is serializable, and its stored form would change`;
  if (!isStatic(field) && owner.classKind === "class" && owner.superclass && !isObject(owner.superclass))
    return `The superclass's constructor may use \`${name}\` before it is initialized`;
  const earlier = initializersOf(
    declaration.parent?.parent as tree.ClassBody,
    isStatic(field) ? "static" : "instance",
  );
  const use = earlier
    .flatMap((member) =>
      findAll(member, "This", "Name", "MethodInvocation", "ClassInstanceCreation", "EnumConstant"),
    )
    .filter((node) => node.start < declaration.end)
    .find((node) =>
      node.kind === "Name"
        ? node.text === name
        : isStatic(field) || node.kind === "This" || (node.kind === "MethodInvocation" && !node.target),
    );
  return use && `${quoteWithLine(use)} may use \`${name}\` before it is initialized`;
}

function invert(
  change: ChangeBuilder,
  declaration: tree.VariableDeclarator,
  uses: readonly Use[],
  name: NewName,
): void {
  const { model } = change;
  const opposites = new Map<tree.Expression, Content>();
  // From the last, so that the uses within an assigned value are known when that is negated.
  for (const use of uses.toReversed()) {
    const assignment = assignmentTo(use);
    const renamed = use.kind === "Name" ? name : copy(use, [[use.name, name]]);
    const opposite = assignment
      ? copy(assignment, [[use, renamed], ...invertedValue(model, assignment, opposites)])
      : renamed;
    const site = assignment ?? use;
    const { parent } = withParentheses(site);
    if (assignment && isUnused(model, assignment)) change.replace(assignment, opposite);
    else if (parent?.kind === "Unary") {
      change.replace(parent, opposite);
      opposites.set(parent, code`!${opposite}`);
    } else {
      change.replace(site, code`!${opposite}`);
      opposites.set(site, opposite);
    }
  }
  const { initializer } = declaration;
  const variable = model.variableOf(declaration);
  const startsFalse = variable.kind === "field" && !initializer && !variable.modifiers.has("final");
  change.replace(declaration.name, startsFalse ? code`${name} = true` : name);
  if (initializer)
    change.replace(declaration, copy(declaration, [[initializer, negate(model, initializer, opposites)]]));
}

function isUnused(model: Model, assignment: tree.Assignment): boolean {
  const { parent } = assignment;
  const type = parent?.kind === "Lambda" ? model.functionTypeOf(parent) : undefined;
  return isDiscarded(assignment) || (type?.kind === "function" && type.returnType.kind === "void");
}

/** `a ^= b` flips `a` and its opposite alike. */
function invertedValue(
  model: Model,
  assignment: tree.Assignment,
  opposites: ReadonlyMap<tree.Expression, Content>,
): Substitution[] {
  const { operator, operatorSpan, right } = assignment;
  if (operator === "^=") return [];
  const dual = operator === "&=" ? "|=" : operator === "|=" ? "&=" : "=";
  return [
    [{ file: fileOf(assignment), start: operatorSpan.start, end: operatorSpan.end }, dual],
    [right, negate(model, right, opposites)],
  ];
}
