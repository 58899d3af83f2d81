import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, nameOf, type Source } from "../../edit/code.ts";
import { nameOfText } from "../../edit/text-names.ts";
import { namesForConstant } from "../../edit/constant-names.ts";
import { typeToHold } from "../../edit/declared-type.ts";
import { freeFieldName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { roleOf } from "../../edit/role-names.ts";
import { suppressionFor } from "../../edit/suppressions.ts";
import { isDiscarded, occurrencesOf } from "../../model/expressions/occurrences.ts";
import { classOfBody } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { isInterface } from "../../model/symbols/symbol.ts";
import { isString, type Type } from "../../model/types/type.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { withParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Action, ActionContext, AvailableOffer, EditRequest, Offer } from "../action.ts";
import { homeOfConstant, placeOfConstant } from "./constant-home.ts";
import { riskOfConstant, riskOfSharing, whyNotStatic } from "./constant-value.ts";
import { isLambdaStatement } from "./hoisting.ts";
import { type OperandRun, offersForRun } from "./operand-run.ts";
import { hasSelection, selectedValue, whyNotAValue } from "./selected-value.ts";

const TITLE = "Extract constant";
const NO_CLASS = "There is no class here to hold a constant";

export const extractConstant: Action = {
  id: "extract-constant",
  kind: "refactor.extract.constant",
  description:
    "Declares a `static final` field for a literal, or for any expression that always gives the same " +
    "unchangeable value: for this occurrence, or for all in the class. A factory of the JDK, such as " +
    "`Pattern.compile`, is taken not to throw unless it stands in a `try` or a lambda.",
  example: {
    before: `
      class Session {
          boolean isStale(int age) {
              return age > «3600»;
          }
      }`,
    after: `
      class Session {
          private static final int AGE_LIMIT = 3600;

          boolean isStale(int age) {
              return age > AGE_LIMIT;
          }
      }`,
  },
  offer(context) {
    const value = selectedValue(context);
    if (!value) return offersForRun(context, TITLE, (run) => offerForRun(context, run));
    if (isDiscarded(value) || isLambdaStatement(context.model, value)) return undefined;
    if (hasSelection(context)) return offersFor(context, value);
    if (isNamedAlready(context.model, value)) return undefined;
    // Most expressions cannot be constants, and a cursor does not say that one is wanted.
    return offersFor(context, value).filter((offer) => "edit" in offer && offer.risk === undefined);
  },
};

function offersFor(context: ActionContext, value: tree.Expression): Offer[] {
  const { model } = context;
  const heading = { title: TITLE, target: value };
  const body = homeOfConstant(model, value);
  if (!body) return [{ ...heading, refusal: NO_CLASS }];
  const refusal = whyNotStatic(model, value) ?? whyNotAValue(model, value);
  if (refusal) return [{ ...heading, refusal }];
  const type = typeToHold(model, value, body.members.at(0) ?? body);
  if (type.kind === "unknown") return [{ ...heading, refusal: type.reason }];
  const place = placeOfConstant(model, body, [value]);
  if (typeof place === "string") return [{ ...heading, refusal: place }];

  const edit = (change: ChangeBuilder, request: EditRequest, parts: readonly tree.Expression[]): void => {
    const names = namesForConstant(model, value);
    const useAt = declare(context, change, request, { body, type, names, initializer: value, parts });
    for (const each of parts) change.replace(each, useAt(each));
  };
  const others = (): Generator<tree.Expression> => otherOccurrences(model, value, body);
  const one: AvailableOffer = {
    ...heading,
    risk: riskOfConstant(model, value, body),
    edit: (change, request) => edit(change, request, [value]),
  };
  if (one.risk || riskOfSharing(model, value) || others().next().done) return [one];
  const title = `${TITLE} (all occurrences)`;
  return [
    one,
    { title, target: value, edit: (change, request) => edit(change, request, [value, ...others()]) },
  ];
}

/** Some of the operands of a constant expression. */
function offerForRun(context: ActionContext, { span, operands, type }: OperandRun): Offer | string {
  const { model } = context;
  const values = operands.map((each) => model.constantOf(each));
  if (values.includes(undefined))
    return `${quoteWithLine(operands[values.indexOf(undefined)])} is not a constant`;
  const body = homeOfConstant(model, operands[0]);
  const refusal = operands.map((each) => whyNotStatic(model, each)).find(Boolean);
  if (!body || refusal) return refusal ?? NO_CLASS;
  const edit = (change: ChangeBuilder, request: EditRequest): void => {
    const text = isString(type)
      ? nameOfText(values.filter((each) => typeof each === "string").join(" "))
      : undefined;
    const names = [text ?? roleOf(model, operands[0]) ?? "value"];
    const useAt = declare(context, change, request, {
      body,
      type,
      names,
      initializer: span,
      parts: operands,
    });
    change.replace(span, useAt(operands[0]));
  };
  return { title: TITLE, target: span, edit };
}

interface NewConstant {
  readonly body: tree.ClassBody;
  readonly type: Type;
  readonly names: readonly string[];
  readonly initializer: Source;
  /** The code that the constant replaces. */
  readonly parts: readonly tree.Expression[];
}

/** Adds the field, and says how it is written at a place. */
function declare(
  { model, style }: ActionContext,
  change: ChangeBuilder,
  { input }: EditRequest,
  { body, type, names, initializer, parts }: NewConstant,
): (at: tree.Node) => Content {
  const owner = classOfBody(model, body);
  const name = change.newName(
    input.name ?? freeFieldName(model, names, owner, parts[0], { style, isConstant: true }),
  );
  // An annotation of a top-level class is outside its body, where a private member cannot be seen.
  const access = contains(body, initializer) ? "private " : "";
  const modifiers = isInterface(owner) ? "" : `${access}static final `;
  const place = placeOfConstant(model, body, parts);
  if (typeof place === "string") refuse(place);
  const suppression = suppressionFor(
    model,
    parts.filter((each) => contains(initializer, each)),
    body,
  );
  change.addMember(body, [suppression, code`${modifiers}${type} ${name} = ${initializer};`], place);
  return (at) => {
    const isAhead = !contains(body, at) || closest(at, "EnumConstant", "ClassBody")?.parent === body;
    return isAhead ? code`${nameOf(owner)}.${name}` : name;
  };
}

/** Not the value of another constant, which has a meaning of its own, nor the `1` of `-1`. */
function* otherOccurrences(
  model: Model,
  value: tree.Expression,
  body: tree.ClassBody,
): Generator<tree.Expression> {
  for (const each of occurrencesOf(model, value, body)) {
    if (each === value || isNamedAlready(model, each) || isLambdaStatement(model, each)) continue;
    if (isSignedLiteral(each) && !isSignedLiteral(value)) continue;
    if (whyNotAValue(model, each) ?? riskOfSharing(model, each)) continue;
    if (typeof placeOfConstant(model, body, [each]) !== "string") yield each;
  }
}

function isSignedLiteral({ kind, parent }: tree.Expression): boolean {
  return kind === "Literal" && parent?.kind === "Unary" && parent.operator === "-";
}

function isNamedAlready(model: Model, value: tree.Expression): boolean {
  const { parent } = withParentheses(value);
  if (parent?.kind !== "VariableDeclarator") return false;
  const { modifiers } = model.variableOf(parent);
  return modifiers.has("static") && modifiers.has("final");
}
