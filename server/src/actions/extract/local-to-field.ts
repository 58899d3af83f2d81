import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, nameOf } from "../../edit/code.ts";
import { freeFieldName, validName } from "../../edit/names.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { constantValueOf } from "../../model/expressions/constants.ts";
import { capturingNodeOf, usesOf } from "../../model/flow/variables.ts";
import { MAX_WAYS, waysFrom, wayThrough } from "../../model/effects/evaluation-order.ts";
import type { Model } from "../../model/model.ts";
import type { LocalSymbol } from "../../model/symbols/symbol.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import { nameAt, standsAsStatement } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, findAll } from "../../syntax/walk.ts";
import type { Action, ActionContext } from "../action.ts";
import {
  assignedValue,
  declareField,
  type FieldHome,
  homeOfField,
  isAssignedOnce,
  riskOfOverwriting,
  useOfField,
  whyNoResource,
} from "./field-home.ts";
import { hasSelection, refused } from "./selected-value.ts";

const TITLE = "Convert local variable to field";

interface Local {
  readonly symbol: LocalSymbol;
  readonly declarator: tree.VariableDeclarator;
  readonly declaration: tree.LocalVariableDeclaration;
}

export const localToField: Action = {
  id: "local-to-field",
  kind: "refactor.extract.field.local",
  description:
    "Turns a local variable into a field, which is assigned where the variable was. Threads that run the same " +
    "method share the field.",
  example: {
    before: `
      class Report {
          void print(String[] lines) {
              int «»count = lines.length;
              System.out.println(count);
          }
      }`,
    after: `
      class Report {
          private int count;

          void print(String[] lines) {
              count = lines.length;
              System.out.println(count);
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const local = context.isInvoked || hasSelection(context) ? localAt(context) : undefined;
    if (!local) return undefined;
    const target = local.declarator.name;
    const home = whyNotConvertible(model, local) ?? homeOfField(model, local.declarator, local.symbol.type);
    if (typeof home === "string") return refused(context, TITLE, target, home);
    return {
      title: TITLE,
      target,
      risk: home.risk ?? (isFixed(model, local) ? undefined : riskOfSharing(model, local)),
      edit: (change, { input }) => convert(context, change, local, home, input.name),
    };
  },
};

function localAt({ file, selection, model }: ActionContext): Local | undefined {
  const name = nameAt(file, selection);
  const declarator = name?.parent;
  if (declarator?.kind !== "VariableDeclarator" || declarator.name !== name || name.text === "_")
    return undefined;
  const declaration = declarator.parent;
  const symbol = model.variableOf(declarator);
  if (declaration?.kind !== "LocalVariableDeclaration" || symbol.kind !== "local") return undefined;
  return standsAsStatement(declaration) ? { symbol, declarator, declaration } : undefined;
}

function whyNotConvertible(model: Model, local: Local): string | undefined {
  const { symbol, declarator, declaration } = local;
  const annotation = annotationsOf(declaration).at(0);
  if (annotation) return `${quoteWithLine(annotation)} may mean something else on a field`;
  const { declarators } = declaration;
  if (declarator.initializer && declarator !== declarators[0] && declarator !== declarators.at(-1)) {
    return `\`${symbol.name}\` is initialized between other variables: split the declaration first`;
  }
  if (constantValueOf(model, symbol) !== undefined && !isFixed(model, local)) {
    return `\`${symbol.name}\` is a constant made of other variables, which a field would not be`;
  }
  for (const { node, unknown } of usesOf(model, symbol)) {
    if (unknown) return unknown.reason;
    const { parent } = node;
    if (parent?.kind === "TryStatement") return whyNoResource(parent);
  }
  return undefined;
}

/** A constant made of literals, which keeps its initializer. */
function isFixed(model: Model, { symbol, declarator }: Local): boolean {
  return constantValueOf(model, symbol) !== undefined && findAll(declarator, "Name").length === 0;
}

function riskOfSharing(model: Model, { symbol, declarator }: Local): string | undefined {
  const uses = usesOf(model, symbol).map(({ node }) => node);
  const captured = uses.find((use) => capturingNodeOf(use, symbol));
  if (captured) return `${quoteWithLine(captured)} is captured, and would see later values of the field`;
  const ways =
    uses.length > MAX_WAYS ? [wayThrough(declarator, "end", uses)] : uses.map(waysFrom(declarator, "end"));
  const between = ways.flatMap((way) => [...way.evaluated, ...way.repeated]);
  return riskOfOverwriting(model, declarator, [...new Set(between)]);
}

function convert(
  context: ActionContext,
  change: ChangeBuilder,
  local: Local,
  home: FieldHome,
  given?: string,
): void {
  const { model } = context;
  const { symbol, declarator, declaration } = local;
  const { initializer } = declarator;
  const sort = { style: context.style, isStatic: home.isStatic };
  const text = validName(
    given ?? freeFieldName(model, [symbol.name], home.owner, home.member, sort),
    "variable",
  );
  const name = nameOf(symbol, text);
  const uses = usesOf(model, symbol);
  const isConstant = isFixed(model, local);
  const isAssignedAgain = uses.some(({ access }) => access !== "read");
  const isFinal =
    isConstant || (!isAssignedAgain && initializer !== undefined && isAssignedOnce(home, declaration));
  const use = isConstant ? name : useOfField(context, home, name);
  declareField(change, home, { name, isFinal, initializer: isConstant ? initializer : undefined });
  for (const { node } of uses) {
    const isInOwnClass = closest(node, "ClassBody") === home.member.parent;
    if (isInOwnClass && use !== name) change.replace(node, use);
    else if (text !== symbol.name) change.rename(node, text);
  }
  const assignment = !isConstant && initializer && code`${use} = ${assignedValue(initializer, home.type)};`;
  replaceDeclarator(change, local, assignment);
}

function replaceDeclarator(
  change: ChangeBuilder,
  { declarator, declaration }: Local,
  statement: Content,
): void {
  const { declarators } = declaration;
  if (!statement) change.remove(declarators.length === 1 ? declaration : declarator);
  else if (declarators.length === 1) change.replace(declaration, statement);
  else {
    change.remove(declarator);
    if (declarator === declarators[0]) change.insertBefore(declaration, statement);
    else change.insertAfter(declaration, statement);
  }
}
