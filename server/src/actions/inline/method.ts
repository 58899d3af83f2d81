import { attempt, Refusal, refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { overrideFamilyOf } from "../../model/references/hierarchy.ts";
import { overriddenMethods } from "../../model/symbols/overriding.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { nameAt, selectedExpression } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import type { Action } from "../action.ts";
import { offersFor, type Plan } from "./members.ts";
import { inlineCall } from "./method/call.ts";
import { calleeOf } from "./method/callee.ts";
import { carryDescription } from "./method/description.ts";
import { Edits, type Prunable } from "./method/edits.ts";
import { placeName } from "./moved-code.ts";

export const inlineMethod: Action = {
  id: "inline-method",
  kind: "refactor.inline.method",
  description:
    "Puts the body of a method in place of one call, or of all calls in the project and then removes the " +
    "method with its Javadoc. An argument gets a local only where it could not be evaluated in place of its " +
    "parameter. Conditions that a literal argument settles are simplified. A receiver that may be null is " +
    "checked first, unless the body fails on it before doing anything that shows.",
  example: {
    before: `
      class Shop {
          int total(int price, int count) {
              int due = «»discounted(price * count);
              return due;
          }

          private int discounted(int amount) {
              if (amount < 100) {
                  return amount;
              }
              int rebate = amount / 10;
              return amount - rebate;
          }
      }`,
    after: `
      class Shop {
          int total(int price, int count) {
              int due;
              if (price * count < 100) {
                  due = price * count;
              } else {
                  int rebate = price * count / 10;
                  due = price * count - rebate;
              }
              return due;
          }
      }`,
    title: "Inline method 'discounted' everywhere and remove it",
  },
  offer(context) {
    const { file, selection, model } = context;
    const selected = selection.start < selection.end ? selectedExpression(file, selection) : undefined;
    const name = selected?.kind === "MethodInvocation" ? selected.name : nameAt(file, selection);
    const holder = name?.kind === "Identifier" ? name.parent?.kind : undefined;
    if (!name || (holder !== "MethodInvocation" && holder !== "MethodDeclaration")) return undefined;
    const method = model.symbolOf(name);
    if (method.kind !== "method" || method.isConstructor || !method.declaration) return undefined;
    if (holder === "MethodDeclaration" && !method.declaration.body) return undefined;
    // Whether any other is overridden takes a search of the project, which the light bulb cannot wait for.
    const isBound = (["private", "static", "final"] as const).some((each) => method.modifiers.has(each));
    if (!isBound && !context.isInvoked) return undefined;
    return offersFor(context, {
      member: method,
      declaration: method.declaration,
      name,
      titles: {
        one: `Inline method '${method.name}' here`,
        all: `Inline method '${method.name}' everywhere and remove it`,
      },
      plan: (names, isRemoved) => planFor(model, method, names, isRemoved),
      checkRemoval: () => checkRemoval(method),
      async checkRemovalInProject(request) {
        const { methods, doubts } = await overrideFamilyOf(model, method, (done, total) =>
          request.checkpoint(done, total),
        );
        const other = methods.find((each) => each !== method);
        if (other)
          refuse(`\`${method.name}\` overrides, or is overridden by, that of \`${other.owner.name}\``);
        if (doubts.length > 0) refuse(doubts[0].reason);
      },
    });
  },
};

function planFor(
  model: Model,
  method: MethodSymbol,
  names: readonly tree.SimpleName[],
  isRemoved: boolean,
  prunable: Prunable = isRemoved ? "codeWithoutComments" : "anything",
): Plan {
  const callee = calleeOf(model, method);
  const calls = names.map(({ parent }) =>
    parent?.kind === "MethodInvocation"
      ? parent
      : refuse(
          `A method reference on ${placeName(parent ?? callee.body, callee.body)} needs \`${method.name}\``,
        ),
  );
  const edits = new Edits(model, new Set(calls), prunable);
  if (isRemoved && calls.length === 1) carryDescription(edits, callee.declaration, calls[0]);
  // In the order of evaluation: a call comes after those among its arguments.
  const ordered = calls.toSorted((a, b) => a.end - b.end);
  const failure = attempt(() => ordered.forEach((call) => inlineCall(edits, callee, call)));
  // Without the pruned code a `catch` may have nothing to catch, or a statement be unreachable.
  const fallback = edits.isPruned ? () => planFor(model, method, names, isRemoved, "nothing") : undefined;
  if (failure instanceof Refusal) return fallback?.() ?? refuse(failure.message);
  return { risk: edits.risk, apply: (change) => edits.apply(change), fallback };
}

const CALLED_BY_THE_PLATFORM = /^(?:main|readObject|readObjectNoData|readResolve|writeObject|writeReplace)$/;

function checkRemoval(method: MethodSymbol): void {
  const { name, owner, parameterTypes, modifiers } = method;
  const overridden = overriddenMethods(method).at(0);
  if (overridden) refuse(`\`${name}\` overrides a method of \`${overridden.owner.name}\``);
  if (parameterTypes.length === 0 && owner.recordComponents.some((component) => component.name === name)) {
    refuse(`\`${name}\` is the accessor of a record component`);
  }
  const isHook =
    name === "main" ? !modifiers.has("private") : !modifiers.has("static") && parameterTypes.length < 2;
  if (isHook && CALLED_BY_THE_PLATFORM.test(name)) refuse(`Java itself may call \`${name}\``);
}
