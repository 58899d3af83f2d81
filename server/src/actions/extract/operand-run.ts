// Some operands from the middle or the end of a chain, `a + «b + c»`. They are no expression of their own, but
// may be made one where the grouping does not matter.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type FileSpan, range } from "../../edit/code.ts";
import { freeLocalName, namesForType } from "../../edit/names.ts";
import { statementPlaceOf } from "../../edit/statements.ts";
import { conflictBetween } from "../../model/effects/conflicts.ts";
import { effectsInContextOf, effectsOfConversion } from "../../model/effects/effects-of.ts";
import { barriersBetween, evaluatedBefore } from "../../model/effects/evaluation-order.ts";
import { whyNotEvaluateAt } from "../../model/effects/motion.ts";
import { quote, quoteWithLine } from "../../model/effects/obstacle.ts";
import { mustStayConstant } from "../../model/expressions/constant-contexts.ts";
import type { Model } from "../../model/model.ts";
import { isString, PRIMITIVES, type Type } from "../../model/types/type.ts";
import { lineNumberOf } from "../../syntax/nodes.ts";
import { selectedNode, trimSelection } from "../../syntax/selection.ts";
import type * as tree from "../../syntax/tree.ts";
import type { ActionContext, EditRequest, Offer } from "../action.ts";
import { outsideStatements, whyNotAhead } from "./hoisting.ts";
import { whyNotAValue } from "./selected-value.ts";

export interface OperandRun {
  readonly span: FileSpan;
  readonly operands: readonly tree.Expression[];
  /** The operations that have these operands on their right. */
  readonly links: readonly tree.Binary[];
  readonly type: Type;
}

/** Asks `offer` about the selected run of operands, or refuses a selection that cuts across operands otherwise. */
export function offersForRun(
  { file, selection, model }: ActionContext,
  title: string,
  offer: (run: OperandRun) => Offer | string,
): Offer | undefined {
  const target = trimSelection(file, selection);
  const last = target.start < target.end ? selectedNode(file, target) : undefined;
  if (last?.kind !== "Binary") return undefined;
  const links = linksWithin(last, target);
  const type = links && typeOfRegrouped(model, links);
  const cut = `The selection is not a whole expression: ${quote(last)} on line ${lineNumberOf(last)} groups otherwise`;
  if (!type) return { title, target, refusal: cut };
  const operands = links.map(({ right }) => right);
  const result =
    operands.map((each) => whyNotAValue(model, each)).find(Boolean) ??
    offer({ span: range(operands[0], last), operands, links, type });
  return typeof result === "string" ? { title, target, refusal: result } : result;
}

function linksWithin(last: tree.Binary, span: tree.Span): tree.Binary[] | undefined {
  if (last.end !== span.end) return undefined;
  const links: tree.Binary[] = [];
  for (
    let link: tree.Expression = last;
    link.kind === "Binary" && link.operator === last.operator;
    link = link.left
  ) {
    links.push(link);
    if (link.right.start === span.start) return links.reverse();
  }
  return undefined;
}

/** The type of `b + c`, if `a + (b + c)` is sure to be `a + b + c`. */
function typeOfRegrouped(model: Model, links: readonly tree.Binary[]): Type | undefined {
  const [{ operator, left }] = links;
  const [before, first, second, ...rest] = [left, ...links.map(({ right }) => right)].map((each) =>
    model.typeOf(each),
  );
  if (operator === "+" && isString(first)) return first;
  if (operator === "+" && isString(before)) return isString(second) ? second : undefined;
  const isExact = first === PRIMITIVES.int || first === PRIMITIVES.long || first === PRIMITIVES.boolean;
  const isUniform = [before, second, ...rest].every((each) => each === first);
  return isExact && isUniform && /^(?:[+*&|^]|&&|\|\|)$/.test(operator) ? first : undefined;
}

export function offerVariableForRun(context: ActionContext, title: string, run: OperandRun): Offer | string {
  const { model } = context;
  const { span, operands, type } = run;
  const place = statementPlaceOf(operands[0]);
  if (!place) return outsideStatements(operands[0]);
  const refusal = operands.map((each) => whyNotAhead(model, each, place)).find(Boolean);
  if (refusal) return refusal;
  const edit = (change: ChangeBuilder, { input }: EditRequest): void => {
    const { style } = context;
    const name = change.newName(input.name ?? freeLocalName(model, namesForType(type), place));
    const isFinal = style.finalLocals || operands.every((each) => mustStayConstant(model, each));
    const isVar = style.varLocals && model.platformAt(place).languageLevel >= 10;
    change.insertBefore(place, code`${isFinal && "final "}${isVar ? "var" : type} ${name} = ${span};`);
    change.replace(span, name);
  };
  return { title, target: span, risk: riskOfHoisting(model, run, place), edit };
}

function riskOfHoisting(model: Model, { operands, links }: OperandRun, place: tree.Node): string | undefined {
  // Unlike a lone operand, these take their `toString()` calls with them.
  const effects = effectsInContextOf(model, operands);
  const printed = operands.find((each) => {
    const { reads, writes, exits, mayThrow } = effectsOfConversion(model, each);
    return reads.size + writes.size > 0 || exits || mayThrow;
  });
  if (printed && barriersBetween(printed, place).length > 0) {
    return `${quoteWithLine(printed)} would be turned into a string at another time`;
  }
  const obstacles = [
    ...evaluatedBefore(operands[0], place).map((node) =>
      conflictBetween(model, effects, effectsInContextOf(model, [node])),
    ),
    ...links.map(({ left, right }) => whyNotEvaluateAt(model, right, place, [left])),
  ];
  return obstacles.find(Boolean)?.reason;
}
