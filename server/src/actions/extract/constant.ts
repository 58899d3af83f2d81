import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, nameOf } from "../../edit/code.ts";
import { namesForConstant } from "../../edit/constant-names.ts";
import { typeToHold } from "../../edit/declared-type.ts";
import { freeFieldName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { isDiscarded, occurrencesOf } from "../../model/expressions/occurrences.ts";
import { classOfBody } from "../../model/flow/members.ts";
import type { Model } from "../../model/model.ts";
import { isInterface } from "../../model/symbols/symbol.ts";
import { withParentheses } from "../../syntax/nodes.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest } from "../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest, Offer } from "../action.ts";
import { homeOfConstant, placeOfConstant } from "./constant-home.ts";
import { riskOfConstant, riskOfSharing, whyNotStatic } from "./constant-value.ts";
import { isLambdaStatement } from "./hoisting.ts";
import { hasSelection, refusedAsPartial, selectedValue, whyNotAValue } from "./selected-value.ts";

const TITLE = "Extract constant";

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
    if (!value) return refusedAsPartial(context, TITLE);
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
  if (!body) return [{ ...heading, refusal: "There is no class here to hold a constant" }];
  const refusal = whyNotStatic(model, value) ?? whyNotAValue(model, value);
  if (refusal) return [{ ...heading, refusal }];
  const type = typeToHold(model, value, body.members.at(0) ?? body);
  if (type.kind === "unknown") return [{ ...heading, refusal: type.reason }];
  const place = placeOfConstant(model, body, [value]);
  if (typeof place === "string") return [{ ...heading, refusal: place }];

  const edit = (
    change: ChangeBuilder,
    request: EditRequest,
    occurrences: readonly tree.Expression[],
  ): void => {
    const owner = classOfBody(model, body);
    const sort = { style: context.style, isConstant: true };
    const name = change.newName(
      request.input.name ?? freeFieldName(model, namesForConstant(model, value), owner, value, sort),
    );
    // An annotation of a top-level class is outside its body, where a private member cannot be seen.
    const access = contains(body, value) ? "private " : "";
    const modifiers = isInterface(owner) ? "" : `${access}static final `;
    const common = placeOfConstant(model, body, occurrences);
    if (typeof common === "string") refuse(common);
    change.addMember(body, code`${modifiers}${type} ${name} = ${value};`, common);
    for (const each of occurrences) {
      const isAhead = !contains(body, each) || closest(each, "EnumConstant", "ClassBody")?.parent === body;
      change.replace(each, isAhead ? code`${nameOf(owner)}.${name}` : name);
    }
  };
  const others = (): Generator<tree.Expression> => otherOccurrences(model, value, body);
  const one: Offer = {
    ...heading,
    risk: riskOfConstant(model, value, body),
    edit: (change, request) => edit(change, request, [value]),
  };
  if (riskOfSharing(model, value) || others().next().done) return [one];
  const title = `${TITLE} (all occurrences)`;
  return [
    one,
    { title, target: value, edit: (change, request) => edit(change, request, [value, ...others()]) },
  ];
}

/** Not the value of another constant, which has a meaning of its own. */
function* otherOccurrences(
  model: Model,
  value: tree.Expression,
  body: tree.ClassBody,
): Generator<tree.Expression> {
  for (const each of occurrencesOf(model, value, body)) {
    if (each === value || isNamedAlready(model, each) || isLambdaStatement(model, each)) continue;
    if (whyNotAValue(model, each) ?? riskOfSharing(model, each)) continue;
    if (typeof placeOfConstant(model, body, [each]) !== "string") yield each;
  }
}

function isNamedAlready(model: Model, value: tree.Expression): boolean {
  const { parent } = withParentheses(value);
  if (parent?.kind !== "VariableDeclarator") return false;
  const { modifiers } = model.variableOf(parent);
  return modifiers.has("static") && modifiers.has("final");
}
