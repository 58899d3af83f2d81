import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content } from "../../edit/code.ts";
import { typeToHold } from "../../edit/declared-type.ts";
import { freeLocalName } from "../../edit/names.ts";
import { statementPlaceOf } from "../../edit/statements.ts";
import { suppressionFor } from "../../edit/suppressions.ts";
import { wayBetween } from "../../model/effects/evaluation-order.ts";
import { whyNotEvaluateAt } from "../../model/effects/motion.ts";
import { quoteWithLine } from "../../model/effects/obstacle.ts";
import { mustStayConstant } from "../../model/expressions/constant-contexts.ts";
import { isDiscarded } from "../../model/expressions/occurrences.ts";
import type { Model } from "../../model/model.ts";
import { isReifiable } from "../../model/types/substitution.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, findAll } from "../../syntax/walk.ts";
import type { Action, ActionContext, EditRequest } from "../action.ts";
import {
  assignedValue,
  declareField,
  type FieldHome,
  homeOfField,
  isAssignedOnce,
  nameForField,
  riskOfOverwriting,
  useOfField,
  whyNoResource,
} from "./field-home.ts";
import { hoist, type Hoisting, isLambdaStatement, planHoisting, scopeOf } from "./hoisting.ts";
import { hasSelection, refused, selectedValue, whyNotAValue } from "./selected-value.ts";

const TITLE = "Extract field";

type Plan =
  { risk: string | undefined; edit: (change: ChangeBuilder, request: EditRequest) => void } | string;

export const extractField: Action = {
  id: "extract-field",
  kind: "refactor.extract.field",
  description:
    "Declares a field for an expression, and assigns it where the expression was evaluated. A literal, or a part " +
    "of another field's initializer, initializes the field. Threads that run the same method share the field.",
  example: {
    before: `
      class Meter {
          void record(int start, int end) {
              System.out.println(«Math.abs(end - start)»);
          }
      }`,
    after: `
      class Meter {
          private int abs;

          void record(int start, int end) {
              abs = Math.abs(end - start);
              System.out.println(abs);
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    if (!hasSelection(context) && !context.isInvoked) return undefined;
    const value = selectedValue(context);
    if (!value) return undefined;
    if (isDiscarded(value) || isLambdaStatement(model, value) || closest(value, "Annotation"))
      return undefined;
    const plan = whyNotAValue(model, value) ?? planFor(context, value);
    if (typeof plan !== "string") return { title: TITLE, target: value, ...plan };
    return hasSelection(context) ? refused(context, TITLE, value, plan) : undefined;
  },
};

function planFor(context: ActionContext, value: tree.Expression): Plan {
  const { model } = context;
  if (value.parent?.kind === "TryStatement") return whyNoResource(value.parent);
  const home = homeOfField(model, value, typeToHold(model, value));
  if (typeof home === "string") return home;
  const isFixed = model.constantOf(value) !== undefined && !usesOwnNames(model, value, home);
  const isInField = home.member.kind === "FieldDeclaration" && !statementPlaceOf(value);
  if (isFixed || isInField) return initialized(context, value, home);
  if (mustStayConstant(model, value))
    return `${quoteWithLine(value)} has to be a constant, which such a field is not`;
  return assigned(context, value, home);
}

/** Locals, or fields that may be declared further down. */
function usesOwnNames(model: Model, value: tree.Expression, { owner }: FieldHome): boolean {
  return findAll(value, "Name").some((name) => {
    const symbol = model.symbolOf(name);
    return symbol.kind === "local" || (symbol.kind === "field" && symbol.owner === owner);
  });
}

function initialized(context: ActionContext, value: tree.Expression, home: FieldHome): Plan {
  const { model } = context;
  const isConstant = model.constantOf(value) !== undefined;
  const sibling = findAll(value, "Name").find((name) => {
    const symbol = model.symbolOf(name);
    const declaration = symbol.kind === "field" || symbol.kind === "local" ? symbol.declaration : undefined;
    return declaration && contains(home.member, declaration) && !contains(value, declaration);
  });
  if (sibling) return `${quoteWithLine(sibling)} is declared in the same declaration`;
  return {
    risk: home.risk ?? (isConstant ? undefined : whyNotEvaluateAt(model, value, home.member)?.reason),
    edit(change, { input }) {
      const name = change.newName(input.name ?? nameForField(context, home, value, true));
      declareField(change, home, { name, isFinal: true, initializer: value });
      // `this.name` is no constant expression.
      change.replace(value, mustStayConstant(model, value) ? name : useOfField(context, home, name));
    },
  };
}

function assigned(context: ActionContext, value: tree.Expression, home: FieldHome): Plan {
  const { model } = context;
  if (value.kind === "ArrayInitializer" && !isReifiable(home.type))
    return "An array of this type cannot be created";
  const plan = planHoisting(model, value);
  if (typeof plan === "string") return plan;
  return {
    risk: plan.risk ?? home.risk ?? riskBeforeUse(model, value, plan),
    edit(change, { input }) {
      const name = change.newName(input.name ?? nameForField(context, home, value));
      const use = useOfField(context, home, name);
      declareField(change, home, { name, isFinal: !plan.split && isAssignedOnce(home, plan.place) });
      const suppression = suppressionFor(model, [value], scopeOf(plan));
      let statement: Content = code`${use} = ${assignedValue(value, home.type)};`;
      if (suppression) {
        // Only a declaration takes the annotation.
        const local = change.newName(freeLocalName(model, ["result"], plan.place, [name.text]));
        statement = [suppression, code`${home.type} ${local} = ${value};`, code`${use} = ${local};`];
      }
      hoist(change, plan, { name: name.text, statement, use });
    },
  };
}

/** Operands that are hoisted too run before the assignment, and so do no harm. */
function riskBeforeUse(
  model: Model,
  value: tree.Expression,
  { place, companions }: Hoisting,
): string | undefined {
  const { evaluated, repeated } = wayBetween(place, "start", value);
  const between = [...evaluated, ...repeated];
  if (!riskOfOverwriting(model, value, between)) return undefined;
  const hoisted = companions().map(({ operand }) => operand);
  const left = between.filter((node) => !hoisted.some((operand) => contains(node, operand)));
  return riskOfOverwriting(model, value, left);
}
