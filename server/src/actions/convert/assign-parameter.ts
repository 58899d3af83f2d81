import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, nameOf } from "../../edit/code.ts";
import { freeFieldName, wordsOf } from "../../edit/names.ts";
import { constructorInvocationOf, isConstructor } from "../../model/flow/members.ts";
import { accessOf, usesOf, variableNamedBy } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isInterface,
  isStatic,
  type LocalSymbol,
} from "../../model/symbols/symbol.ts";
import { isAssignable } from "../../model/types/conversions.ts";
import type { Style } from "../../style/style.ts";
import { hasModifier } from "../../syntax/nodes.ts";
import { selectedNode } from "../../syntax/selection.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import type { Action, Offer } from "../action.ts";

interface Site {
  readonly model: Model;
  readonly method: tree.MethodDeclaration;
  readonly body: tree.Block;
  readonly owner: ClassSymbol;
}

interface Assignment {
  readonly parameter: tree.Parameter;
  /** Undefined for a new field. */
  readonly field?: FieldSymbol;
}

export const assignParameter: Action = {
  id: "assign-parameter",
  kind: "refactor.assign.field.parameter",
  description:
    "Stores a parameter, or all that are not stored yet, in a new field, or in one that is waiting for it: a " +
    "field that nothing assigns, or one named like an unused parameter of a constructor or a setter. A new " +
    "field is `final` where every constructor assigns it.",
  example: {
    before: `
      class Account {
          Account(String «»owner) {
          }
      }`,
    after: `
      class Account {
          private final String owner;

          Account(String owner) {
              this.owner = owner;
          }
      }`,
  },
  offer(context) {
    const { file, selection, model } = context;
    const parameter = closest(selectedNode(file, selection), "Parameter");
    const method = parameter?.parent;
    const owner = method && model.enclosingClassOf(method);
    if (!parameter || method?.kind !== "MethodDeclaration" || !method.body || !owner) return undefined;
    const site = { model, method, body: method.body, owner };
    if (!context.isInvoked && isStored(site, parameter)) return undefined;
    const offerOf = (
      title: string,
      assignments: readonly Assignment[],
      target: tree.Span = parameter,
    ): Offer => {
      const added = assignments.filter(({ field }) => !field);
      const refusal = added.map((each) => whyNoField(site, each.parameter)).find(Boolean);
      if (refusal) return { title, target, refusal };
      const risk = added.length > 0 ? whyFieldShows(site) : undefined;
      return {
        title,
        target,
        risk,
        edit: (change, { input }) => assign(change, site, assignments, context.style, input.name),
      };
    };
    const offers = fieldsWaitingFor(site, parameter).map((field) =>
      offerOf(`Assign parameter to field '${field.name}'`, [{ parameter, field }]),
    );
    offers.push(offerOf("Assign parameter to new field", [{ parameter }]));
    const all = method.parameters
      .filter((each) => !isStored(site, each))
      .map((each) => ({
        parameter: each,
        field: fieldsWaitingFor(site, each).find((field) => isNamedAfter(field, each)),
      }));
    if (all.length < 2 || !all.some((each) => each.parameter === parameter)) return offers;
    const whole = offerOf(
      `Assign all parameters to ${all.some(({ field }) => field) ? "" : "new "}fields`,
      all,
      method.parentheses,
    );
    return "refusal" in whole ? offers : [...offers, whole];
  },
};

function usesOfParameter({ model }: Site, parameter: tree.Parameter): tree.Name[] {
  return usesOf(model, model.variableOf(parameter) as LocalSymbol).map(({ node }) => node);
}

/** Whether the statement gives a field a value made from the parameter. */
function stores(site: Site, statement: tree.Statement, parameter: tree.Parameter): boolean {
  const expression = statement.kind === "ExpressionStatement" ? statement.expression : undefined;
  if (expression?.kind !== "Assignment" || expression.operator !== "=") return false;
  const isUsed = usesOfParameter(site, parameter).some((use) => contains(expression.right, use));
  return isUsed && variableNamedBy(site.model, expression.left)?.kind === "field";
}

function isStored(site: Site, parameter: tree.Parameter): boolean {
  return site.body.statements.some((statement) => stores(site, statement, parameter));
}

/** A prefix, as in `mCount` or `_count`, aside. */
function isNamedAfter(field: FieldSymbol, { name }: tree.Parameter): boolean {
  const words = wordsOf(field.name);
  const wanted = wordsOf(name.text).join();
  return words.join() === wanted || (words[0]?.length === 1 && words.slice(1).join() === wanted);
}

/** Those named like the parameter come first, and are the only ones if there are any. */
function fieldsWaitingFor(site: Site, parameter: tree.Parameter): FieldSymbol[] {
  const { model, method, owner } = site;
  const { type } = model.variableOf(parameter);
  const waiting = owner.fields.filter((field) => {
    const { declaration } = field;
    if (declaration?.kind !== "VariableDeclarator" || isStatic(field) !== hasModifier(method, "static"))
      return false;
    if (!isAssignable(type, field.type, owner.platform)) return false;
    const isFinal = field.modifiers.has("final");
    if (isFinal && (declaration.initializer || !isConstructor(method) || delegates(method))) return false;
    const isEvident =
      isNamedAfter(field, parameter) && usesOfParameter(site, parameter).length === 0 && isForSetting(site);
    if (!isFinal && !isEvident && (declaration.initializer || !field.modifiers.has("private"))) return false;
    const writes = writesOf(model, field, declaration);
    if (writes.some((write) => contains(method, write))) return false;
    if (isFinal) return writes.every((write) => closest(write, "MethodDeclaration"));
    return isEvident || (writes.length === 0 && (isConstructor(method) || isNamedAfter(field, parameter)));
  });
  const namesakes = waiting.filter((field) => isNamedAfter(field, parameter));
  if (namesakes.length > 0) return namesakes;
  return waiting
    .filter((field) => !method.parameters.some((other) => isNamedAfter(field, other)))
    .slice(0, 3);
}

/** Elsewhere, a parameter that is named like a field in use is more likely a coincidence. */
function isForSetting({ method, body }: Site): boolean {
  const isSetter = /^(?:set|with|init)/.test(method.name.text);
  return isConstructor(method) || isSetter || body.statements.length === 0;
}

function writesOf(model: Model, field: FieldSymbol, declaration: tree.Node): tree.Node[] {
  return namesSpelled(fileOf(declaration), field.name)
    .map((name) => (name.kind === "Name" ? name : name.parent))
    .filter((node) => node?.kind === "Name" || node?.kind === "FieldAccess")
    .filter((node) => accessOf(node) !== "read" && variableNamedBy(model, node) === field);
}

function delegates(constructor: tree.MethodDeclaration): boolean {
  return constructorInvocationOf(constructor)?.keyword === "this";
}

function whyNoField({ model, method, owner }: Site, { type }: tree.Parameter): string | undefined {
  if (isInterface(owner)) return "An interface has no fields that can be assigned";
  if (owner.classKind === "record" && !hasModifier(method, "static"))
    return "A record has no instance fields but its components";
  const variable = (type ? findAll(type, "ClassType") : [])
    .map((node) => model.symbolOf(node))
    .find((symbol) => symbol.kind === "typeVariable" && symbol.declaration?.parent === method);
  return variable?.kind === "typeVariable"
    ? `A field cannot use \`${variable.name}\`, a type variable of \`${method.name.text}\``
    : undefined;
}

function whyFieldShows({ method, owner }: Site): string | undefined {
  const generated = [
    ...owner.constructors,
    ...owner.methodsNamed("equals"),
    ...owner.methodsNamed("toString"),
  ].find((each) => each.origin?.kind === "lombok" && (!each.isConstructor || each.parameterTypes.length > 0));
  return generated && !hasModifier(method, "static")
    ? `Lombok would add the field to \`${generated.name}\``
    : undefined;
}

/** Whether every way to make an instance runs this constructor's body, and runs it once. */
function isOnlyInitializer({ method, owner }: Site): boolean {
  return (
    isConstructor(method) &&
    !delegates(method) &&
    owner.constructors.every(
      ({ declaration }) => declaration && (declaration === method || delegates(declaration)),
    )
  );
}

function assign(
  change: ChangeBuilder,
  site: Site,
  assignments: readonly Assignment[],
  style: Style,
  wanted?: string,
): void {
  const { model, method, owner } = site;
  const isStaticField = hasModifier(method, "static");
  const modifiers = isStaticField ? "private static" : isOnlyInitializer(site) ? "private final" : "private";
  const qualifier = style.qualifyFields && !isStaticField && "this.";
  for (const { parameter, field } of assignments) {
    let name: Content = field && nameOf(field);
    if (!name) {
      const given = assignments.length === 1 ? wanted : undefined;
      name = change.newName(
        given ??
          freeFieldName(model, [parameter.name.text], owner, method, { style, isStatic: isStaticField }),
      );
      const brackets = "[]".repeat(parameter.dimensions + Number(parameter.isVarargs));
      change.addMember(
        method.parent as tree.ClassBody,
        code`${modifiers} ${parameter.type}${brackets} ${name};`,
      );
    }
    insert(change, site, parameter, code`${qualifier}${name} = ${nameOf(model.variableOf(parameter))};`);
  }
}

/** At the start, but after `this(...)` or `super(...)`, and after the earlier parameters are stored. */
function insert(change: ChangeBuilder, site: Site, parameter: tree.Parameter, statement: Content): void {
  const { method, body } = site;
  const { statements } = body;
  const earlier = method.parameters.slice(0, method.parameters.indexOf(parameter));
  let index = statements.findIndex(({ kind }) => kind === "ConstructorInvocation") + 1;
  while (index < statements.length && earlier.some((each) => stores(site, statements[index], each))) index++;
  if (index > 0) change.insertAfter(statements[index - 1], statement);
  else if (statements.length > 0) change.insertBefore(statements[0], statement);
  else change.insertAtEnd(body, statement);
}
