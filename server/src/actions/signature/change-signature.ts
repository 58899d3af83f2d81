import type { SignatureResult } from "@dovetail/shared/protocol";
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { isInvocation, textOf } from "../../syntax/nodes.ts";
import { selectedNode } from "../../syntax/selection.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest, Offer } from "../action.ts";
import { planToAdd } from "./add-parameter.ts";
import { applyPlan } from "./apply.ts";
import { planFromInput } from "./input.ts";
import { usesOfParameter, whySignatureIsFixed } from "./obstacles.ts";
import type { Plan } from "./plan.ts";
import { usesOfSignature } from "./uses.ts";

const TITLE = "Change signature";

export const changeSignature: Action = {
  id: "change-signature",
  kind: "refactor.change.signature",
  description:
    "On a parameter: moves it left or right, removes it if it is unused, or adds one after it, for which " +
    "callers pass `0`, `false` or `null`. Given [a new parameter " +
    "list](protocol.md#the-command-dovetailapply), on a method's header or a call: adds, removes, " +
    "reorders, renames and retypes parameters. Callers, overriders, lambdas, method references and " +
    "Javadoc follow, and arguments keep their order of evaluation. Calls by reflection are out of reach.",
  example: {
    before: `
      class Log {
          void write(String text, int «level») {
              System.out.println(level + ": " + text);
          }

          void start() {
              write("ready", 1);
          }
      }`,
    after: `
      class Log {
          void write(int level, String text) {
              System.out.println(level + ": " + text);
          }

          void start() {
              write(1, "ready");
          }
      }`,
  },

  offer(context) {
    const node = selectedNode(context.file, context.selection);
    const subject = subjectOf(node);
    if (!subject) return undefined;
    const concrete = subject.kind === "MethodDeclaration" ? offersInHeader(context, subject, node) : [];
    return [...concrete, offerForInput(subject)];
  },
};

function offersInHeader(
  { model, isInvoked }: ActionContext,
  declaration: tree.MethodDeclaration,
  node: tree.Node,
): Offer[] {
  const parameter = declaration.parameters.find((each) => contains(each, node));
  const offers = [
    ...(parameter ? offersToRearrange(model, parameter, declaration) : []),
    ...(isInvoked && (parameter ?? node === declaration.name) ? [offerToAdd(declaration, parameter)] : []),
  ];
  const refusal = offers.length > 0 ? whySignatureIsFixed(model.methodOf(declaration)) : undefined;
  if (refusal === undefined) return offers;
  return isInvoked && parameter ? [{ title: TITLE, target: parameter, refusal }] : [];
}

/** After the parameter at the cursor, else at the end; but before one of variable arity. */
function offerToAdd(declaration: tree.MethodDeclaration, after: tree.Parameter | undefined): Offer {
  const fixed = declaration.parameters.filter(({ isVarargs }) => !isVarargs);
  const position = (after && fixed.indexOf(after) + 1) || fixed.length;
  return {
    title: "Add parameter…",
    target: declaration,
    asks: true,
    searchesProject: true,
    edit: async (change, request) =>
      carryOut(change, await planToAdd(change, request, declaration, position), request),
  };
}

function offersToRearrange(
  model: Model,
  parameter: tree.Parameter,
  declaration: tree.MethodDeclaration,
): Offer[] {
  const { parameters } = declaration;
  const index = parameters.indexOf(parameter);
  const indexes = [...parameters.keys()];
  const swapped = (other: number): number[] | undefined =>
    other in parameters && !parameter.isVarargs && !parameters[other].isVarargs
      ? indexes.with(index, other).with(other, index)
      : undefined;
  const name = parameter.name.text;
  const orders: [string, number[] | undefined][] = [
    [
      `Remove unused parameter '${name}'`,
      isUnused(model, parameter, declaration) ? indexes.toSpliced(index, 1) : undefined,
    ],
    [`Move parameter '${name}' left`, swapped(index - 1)],
    [`Move parameter '${name}' right`, swapped(index + 1)],
  ];
  const method = model.methodOf(declaration);
  return orders.flatMap(([title, order]) => {
    if (!order) return [];
    const plan = { method, declaration, parameters: order.map((each) => ({ index: each })) };
    return {
      title,
      target: parameter,
      searchesProject: true,
      edit: (change, request) => carryOut(change, plan, request),
    };
  });
}

/** Passing it on to the method itself, or to the overridden one, is no use. */
function isUnused(model: Model, parameter: tree.Parameter, declaration: tree.MethodDeclaration): boolean {
  const index = declaration.parameters.indexOf(parameter);
  const isPassedOn = (use: tree.Name): boolean => {
    const call = use.parent;
    if (call?.kind !== "MethodInvocation" || call.name.text !== declaration.name.text) return false;
    const isOwn = call.target?.kind === "Super" || model.symbolOf(call) === model.methodOf(declaration);
    return isOwn && call.arguments[index] === use;
  };
  return declaration.body !== undefined && usesOfParameter(model, parameter).every(isPassedOn);
}

/** The method whose header, or the call whose name, holds the node. */
function subjectOf(node: tree.Node): tree.Node | undefined {
  const holder = closest(node, "MethodDeclaration", "Block", "ClassBody");
  if (holder?.kind === "MethodDeclaration") return holder;
  const user = node.parent?.kind === "ClassType" ? node.parent.parent : node.parent;
  return node.kind === "Identifier" && user && isInvocation(user) ? user : undefined;
}

function offerForInput(subject: tree.Node): Offer {
  return {
    title: TITLE,
    target: subject,
    needsPicker: true,
    isCommandOnly: true,
    searchesProject: true,
    edit(change, request) {
      const inputs =
        request.input.parameters ?? refuse("Give the new parameter list, or put the cursor on a parameter");
      const { method, declaration } = changeableMethodOf(change.model, subject);
      return carryOut(change, planFromInput(change.model, method, declaration, inputs), request);
    },
  };
}

function changeableMethodOf(
  model: Model,
  subject: tree.Node,
): { method: MethodSymbol; declaration: tree.MethodDeclaration } {
  const found = isInvocation(subject) ? model.resolveCall(subject) : model.symbolOf(subject);
  const method = found.kind === "call" ? found.method : found;
  if (method.kind !== "method") refuse(method.kind === "unknown" ? method.reason : NO_METHOD);
  const reason = whySignatureIsFixed(method);
  if (reason !== undefined || !method.declaration) refuse(reason ?? NO_METHOD);
  return { method, declaration: method.declaration };
}

const NO_METHOD = "Put the cursor on a method's header, or on the name in a call";

async function carryOut(change: ChangeBuilder, plan: Plan, { checkpoint }: EditRequest): Promise<void> {
  await applyPlan(change, plan, await usesOfSignature(change.model, plan.method, checkpoint), checkpoint);
}

/** What a client's dialog starts from. Refuses where the signature cannot be changed. */
export function signatureAt(model: Model, file: SourceFile, selection: tree.Span): SignatureResult {
  const subject = subjectOf(selectedNode(file, selection)) ?? refuse(NO_METHOD);
  const { method, declaration } = changeableMethodOf(model, subject);
  return {
    name: method.name,
    parameters: declaration.parameters.map(({ name, type, dimensions, isVarargs }, index) => ({
      index,
      name: name.text,
      type: (type ? textOf(type) : "") + "[]".repeat(dimensions) + (isVarargs ? "..." : ""),
    })),
  };
}
