import { code, type Content, copy, renamed, type Substitution } from "../../edit/code.ts";
import { receiverOf } from "../../edit/checks/bindings.ts";
import { typeToHold } from "../../edit/declared-type.ts";
import { freeLocalName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { namesForValue } from "../../edit/value-names.ts";
import { effectsOf, effectsWithoutOverrides } from "../../model/effects/effects-of.ts";
import { type Effects, mutableReadOf, sideEffectOf } from "../../model/effects/effects.ts";
import { whyNotEvaluateAt } from "../../model/effects/motion.ts";
import { quote } from "../../model/effects/obstacle.ts";
import { mustStayConstant } from "../../model/expressions/constant-contexts.ts";
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import { variablesIn } from "../../model/flow/variables.ts";
import type { Model } from "../../model/model.ts";
import { placeOf } from "../../model/references/references.ts";
import { isStatic, type MethodSymbol } from "../../model/symbols/symbol.ts";
import { lineNumberOf } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf, findAll } from "../../syntax/walk.ts";
import type { Action, AvailableOffer } from "../action.ts";
import { hasSelection, selectedValue, whyNotAValue } from "../extract/selected-value.ts";
import { applyPlan } from "./apply.ts";
import { whySignatureIsFixed } from "./obstacles.ts";
import type { AddedParameter, CallSite, PlannedParameter } from "./plan.ts";
import { usesOfSignature } from "./uses.ts";

const TITLE = "Introduce parameter";

export const introduceParameter: Action = {
  id: "introduce-parameter",
  kind: "refactor.introduce.parameter",
  description:
    "Makes the selected expression, or the literal at the cursor, a parameter of its method. Every caller" +
    " passes the expression, in terms of its own arguments and receiver. It may not use the method's " +
    "local variables.",
  example: {
    before: `
      class Cart {
          int total(int price) {
              return price + «499»;
          }

          int sample() {
              return total(1000);
          }
      }`,
    after: `
      class Cart {
          int total(int price, int offset) {
              return price + offset;
          }

          int sample() {
              return total(1000, 499);
          }
      }`,
  },

  offer(context) {
    const { model } = context;
    const expression = selectedValue(context);
    const declaration = closest(expression, "MethodDeclaration", "ClassBody");
    if (!expression || declaration?.kind !== "MethodDeclaration" || !declaration.body) return undefined;
    const isSelected = hasSelection(context);
    if (!contains(declaration.body, expression) || isDiscarded(expression)) return undefined;
    if ((!isSelected && expression.kind !== "Literal") || isLocal(model, expression)) return undefined;
    const method = model.methodOf(declaration);
    const refusal =
      whyUsesLocals(model, expression, declaration) ??
      whyNotAValue(model, expression) ??
      whySignatureIsFixed(method) ??
      whyNotPassed(model, expression, method, declaration.body);
    if (refusal !== undefined)
      return isSelected && context.isInvoked ? { title: TITLE, target: expression, refusal } : undefined;
    return {
      title: TITLE,
      target: expression,
      searchesProject: true,
      edit: editFor(expression, method, declaration),
    };
  },
};

function isLocal(model: Model, expression: tree.Expression): boolean {
  return expression.kind === "Name" && model.symbolOf(expression).kind === "local";
}

function whyUsesLocals(
  model: Model,
  expression: tree.Expression,
  declaration: tree.MethodDeclaration,
): string | undefined {
  const { reads, writes, captures } = variablesIn(model, [expression]);
  const local = [...reads].find((each) => each.declaration.parent !== declaration);
  if (local) return `Callers do not know \`${local.name}\`, from line ${lineNumberOf(local.declaration)}`;
  const [written, captured] = [[...writes].at(0), [...captures].at(0)];
  if (written) return `${quote(expression)} assigns to \`${written.name}\``;
  return captured && `${quote(expression)} keeps \`${captured.name}\` for later`;
}

function whyNotPassed(
  model: Model,
  expression: tree.Expression,
  method: MethodSymbol,
  body: tree.Block,
): string | undefined {
  if (mustStayConstant(model, expression)) return `${quote(expression)} has to stay a constant here`;
  const type = typeToHold(model, expression, body);
  if (type.kind === "unknown") return type.reason;
  // The effects of all the statements before it take the most work, so they come last.
  return (
    whyNotOutside(model, expression, method, body) ??
    whyNotEvaluateAt(model, expression, body.statements[0])?.reason
  );
}

/** What the method has that its callers lack: `super`, a new object, an initialized class, a lock. */
function whyNotOutside(
  model: Model,
  expression: tree.Expression,
  method: MethodSymbol,
  body: tree.Block,
): string | undefined {
  if (findAll(expression, "Super").length > 0) return "Callers cannot use this class's `super`";
  if (method.isConstructor && receiverUsesIn(model, expression).length > 0)
    return "Callers do not have the new object yet";
  if (method.isConstructor) return whyNotInert(model, expression, "before the object is initialized");
  const members = closest(body, "ClassBody")?.members ?? [];
  if (
    isStatic(method) &&
    !method.modifiers.has("private") &&
    members.some((each) => each.kind === "Initializer" && each.isStatic)
  )
    return whyNotInert(model, expression, "before the class is initialized");
  return method.modifiers.has("synchronized")
    ? whyNotInert(model, expression, "without the lock")
    : undefined;
}

function whyNotInert(model: Model, expression: tree.Expression, when: string): string | undefined {
  const causeIn = (effects: Effects): tree.Node | undefined =>
    sideEffectOf(effects) ?? effects.exits ?? effects.mayThrow ?? mutableReadOf(effects);
  const cause =
    causeIn(effectsWithoutOverrides(model, expression)) ?? causeIn(effectsOf(model, [expression]));
  return cause && `${quote(cause)} would run ${when}`;
}

function editFor(
  expression: tree.Expression,
  method: MethodSymbol,
  declaration: tree.MethodDeclaration,
): AvailableOffer["edit"] {
  return async (change, { input, checkpoint }) => {
    const { model } = change;
    const uses = await usesOfSignature(model, method, checkpoint);
    const isShared = uses.family.length > 1 || uses.implementations.length > 0;
    const hazard = isShared
      ? whyNotInert(model, expression, "for the methods that override this one too")
      : undefined;
    if (hazard) refuse(hazard);
    const inner = [...uses.calls, ...uses.methodReferences].find(
      (node) => fileOf(node) === fileOf(expression) && contains(expression, node),
    );
    if (inner) refuse(`${quote(expression)} calls \`${method.name}\` itself`);

    const body = declaration.body ?? declaration;
    const taken = declaration.parameters.map(({ name }) => name.text);
    const name = change.newName(
      input.name ?? freeLocalName(model, namesForValue(model, expression), firstIn(body), taken),
    );
    const parameterUses = parameterUsesIn(model, expression, declaration);
    const receiverUses = receiverUsesIn(model, expression);
    const added: AddedParameter = {
      name: name.text,
      declaredAs: name,
      type: typeToHold(model, expression, body),
      isVarargs: false,
      source: { expression, indexes: [...parameterUses.values()], readsReceiver: receiverUses.length > 0 },
      value: (site) =>
        asArgument(model, expression, [
          ...[...parameterUses].map(([use, index]): Substitution => [
            use,
            site.argument(index, isCalledOn(use)),
          ]),
          ...receiverUses.flatMap((use) => onReceiver(model, method, use, site)),
        ]),
    };
    const kept: PlannedParameter[] = declaration.parameters.map((_, index) => ({ index }));
    const parameters = kept.toSpliced(kept.length - Number(method.isVarargs), 0, added);
    change.replace(expression, name);
    await applyPlan(change, { method, declaration, parameters }, uses, checkpoint);
  };
}

function firstIn(body: tree.Node): tree.Node {
  return body.kind === "Block" ? body.statements[0] : body;
}

function asArgument(
  model: Model,
  expression: tree.Expression,
  substitutions: readonly Substitution[],
): Content {
  const content = copy(expression, substitutions);
  return expression.kind === "ArrayInitializer" ? code`new ${model.typeOf(expression)} ${content}` : content;
}

/** With the position of the parameter. */
function parameterUsesIn(
  model: Model,
  expression: tree.Expression,
  { parameters }: tree.MethodDeclaration,
): Map<tree.Name, number> {
  const positions = findAll(expression, "Name").map((name) => {
    const symbol = model.symbolOf(name);
    return [
      name,
      symbol.kind === "local" ? parameters.findIndex((each) => each === symbol.declaration) : -1,
    ] as const;
  });
  return new Map(positions.filter(([, index]) => index >= 0));
}

function isCalledOn(use: tree.Name): boolean {
  return use.parent?.kind === "MethodInvocation" && use.parent.target === use;
}

type ReceiverUse = tree.This | tree.Name | tree.MethodInvocation | tree.ClassInstanceCreation;

/** What needs the method's `this`, or an instance round it, and not that of a class within the expression. */
function receiverUsesIn(model: Model, expression: tree.Expression): ReceiverUse[] {
  return findAll(expression, "This", "Name", "MethodInvocation", "ClassInstanceCreation").filter((node) => {
    if (node.kind === "This")
      return node.qualifier !== undefined || closest(node, "ClassBody") === closest(expression, "ClassBody");
    if (node.kind === "ClassInstanceCreation") {
      const created = model.symbolOf(node.type);
      const isInner = created.kind === "class" && created.nesting !== "topLevel" && !isStatic(created);
      return isInner && !node.outer;
    }
    const declared =
      node.kind === "MethodInvocation" && node.target
        ? undefined
        : receiverOf(model, node, model.symbolOf(node) as MethodSymbol)?.declaration;
    return declared !== undefined && !contains(expression, declared);
  });
}

function onReceiver(
  model: Model,
  method: MethodSymbol,
  use: ReceiverUse,
  { receiver, node }: CallSite,
): Substitution[] {
  if (!receiver && model.enclosingClassOf(node) === method.owner) return [];
  const isOwn =
    use.kind === "This"
      ? !use.qualifier
      : use.kind !== "ClassInstanceCreation" &&
        receiverOf(model, use, model.symbolOf(use) as MethodSymbol) === method.owner;
  const isDeferred = closest(use, "Lambda", "ClassBody") !== closest(method.declaration, "ClassBody");
  if (!receiver && isOwn && use.kind !== "This" && !isDeferred) return [];
  if (!receiver || !isOwn || isDeferred || use.kind === "ClassInstanceCreation")
    refuse(`The call on ${placeOf(node)} has no way to name the object that ${quote(use)} needs`);
  if (use.kind === "This") return [[use, receiver]];
  const name = use.kind === "Name" ? use : use.name;
  return [[name, code`${receiver}.${renamed(name, name.text)}`]];
}
