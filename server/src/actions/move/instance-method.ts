import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { overriddenMethods } from "../../model/symbols/overriding.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { hasModifier } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Action, EditRequest } from "../action.ts";
import { moveAsStatic } from "./method-to-static.ts";
import { moveToVariable } from "./method-to-variable.ts";
import { MovedMethod } from "./moved-method.ts";
import { riskOfReflection, whyBoundToClass } from "./obstacles.ts";
import { type Receiver, receiversFor, whyNotReceiver } from "./receivers.ts";
import { selectedDeclaration, syntaxErrorIn } from "./selection.ts";

export const moveInstanceMethod: Action = {
  id: "move-instance-method",
  kind: "refactor.move.method",
  description:
    "Moves an instance method to the class of one of its parameters, or of a field that it uses. That " +
    "variable becomes `this`, and the old `this` a parameter where it is needed. It refuses where the new " +
    "receiver may be null, unless the method always dereferences it: such a call then fails a little earlier. " +
    "A method with no such variable moves to any class, as a static method.",
  example: {
    before: `
      //// Cart.java
      class Cart {
          int discount;

          int «»priceOf(Item item) {
              return item.price - discount;
          }

          int total(Item first, Item second) {
              return priceOf(first) + priceOf(second);
          }
      }
      //// Item.java
      class Item {
          int price;
      }`,
    after: `
      //// Cart.java
      class Cart {
          int discount;

          int total(Item first, Item second) {
              return first.priceOf(this) + second.priceOf(this);
          }
      }
      //// Item.java
      class Item {
          int price;

          int priceOf(Cart cart) {
              return price - cart.discount;
          }
      }`,
  },

  offer(context) {
    const { model, settings } = context;
    const declaration = selectedDeclaration(context);
    if (declaration?.kind !== "MethodDeclaration" || !declaration.body || !declaration.resultType)
      return undefined;
    if (hasModifier(declaration, "static")) return undefined;
    const method = model.methodOf(declaration);
    if (!method.owner.canonicalName || method.name === "main") return undefined;
    const receivers = receiversFor(model, declaration);
    const fit = receivers.filter((receiver) => !whyNotReceiver(model, declaration, receiver));
    const where = fit.length === 1 ? `'${fit[0].type.name}'` : "another class...";
    const heading = { title: `Move '${method.name}' to ${where}`, target: declaration };
    const obstacle = whyNotMove(model, method, declaration);
    if (obstacle) return receivers.length > 0 ? { ...heading, refusal: obstacle } : undefined;
    const details = { ...heading, risk: riskOfReflection(declaration, method.name), searchesProject: true };
    const takesRisks = settings["dovetail.offerRisky"];
    if (fit.length > 0) {
      return {
        ...details,
        asks: fit.length > 1,
        async edit(change, request) {
          const receiver = await choose(
            model,
            declaration,
            request.input.target === undefined ? fit : receivers,
            request,
          );
          await moveToVariable(
            new MovedMethod(change, declaration, receiver),
            receiver,
            takesRisks,
            request.checkpoint,
          );
        },
      };
    }
    // A parameter that the user could make fit is worth telling of.
    const parameter = receivers.find(
      ({ variable, type }) => variable.kind === "local" && type.typeParameters.length === 0,
    );
    const refusal = parameter && whyNotReceiver(model, declaration, parameter);
    if (refusal) return { ...heading, refusal };
    if (details.risk !== undefined && !takesRisks) return undefined;
    return {
      ...details,
      title: `Move '${method.name}' to another class, as a static method...`,
      asks: true,
      edit: (change, request) => moveAsStatic(new MovedMethod(change, declaration), takesRisks, request),
    };
  },
};

function whyNotMove(
  model: Model,
  method: MethodSymbol,
  declaration: tree.MethodDeclaration,
): string | undefined {
  const overridden = overriddenMethods(method).at(0);
  if (overridden) return `\`${method.name}\` overrides a method of \`${overridden.owner.name}\``;
  const isAccessor =
    method.parameterTypes.length === 0 &&
    method.owner.recordComponents.some(({ name }) => name === method.name);
  if (isAccessor) return `\`${method.name}\` is the accessor of a record component`;
  if (declaration.receiverType) return `\`${method.name}\` has a receiver parameter`;
  const usesSuper = findAll(declaration, "Super").some(
    (node) => model.enclosingClassOf(node) === method.owner,
  );
  if (usesSuper) return `\`${method.name}\` uses \`super\`, which only \`${method.owner.name}\` can`;
  return whyBoundToClass(method) ?? syntaxErrorIn(declaration);
}

async function choose(
  model: Model,
  declaration: tree.MethodDeclaration,
  receivers: readonly Receiver[],
  request: EditRequest,
): Promise<Receiver> {
  const { target } = request.input;
  if (target === undefined && receivers.length === 1) return receivers[0];
  const ofType = receivers.filter(({ type }) => type.name === target || type.canonicalName === target);
  const choices = receivers.map((each) => ({ ...each, label: `${each.variable.name}: ${each.type.name}` }));
  const chosen =
    ofType.length === 1
      ? ofType[0]
      : await request.chooseOne(`Move '${declaration.name.text}' to the class of which variable?`, choices);
  const refusal = whyNotReceiver(model, declaration, chosen);
  return refusal === undefined ? chosen : refuse(refusal);
}
