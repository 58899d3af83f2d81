import type { ChangeBuilder } from "../../../edit/change-builder.ts";
import { code, type Content, nameOf, styled } from "../../../edit/code.ts";
import { namesForExpression, namesForType, singular } from "../../../edit/names.ts";
import { isDiscarded } from "../../../model/expressions/occurrences.ts";
import { isEffectivelyFinal } from "../../../model/flow/definite-assignment.ts";
import type { Model } from "../../../model/model.ts";
import { elementTypeOf } from "../../../model/symbols/local-variable.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { upwardProjection } from "../../../model/types/capture.ts";
import { isAssignable } from "../../../model/types/conversions.ts";
import { denotableType } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { isSameType } from "../../../model/types/subtyping.ts";
import { PRIMITIVES, type Type, unknownIn } from "../../../model/types/type.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import type { Action } from "../../action.ts";
import { loopVariableName } from "./names.ts";
import { headerOf, loopAt } from "./site.ts";
import { type Traversal, traversalOf } from "./traversal.ts";

export const toEnhancedFor: Action = {
  id: "to-enhanced-for",
  kind: "refactor.rewrite.loop.enhanced",
  description:
    "Turns a loop over every index of an array, a `List` or a `String`, or over an iterator, into an enhanced " +
    "`for`. The body must be seen not to change the list, nor an element before it is read.",
  example: {
    before: `
      class Sums {
          int of(int[] prices) {
              int sum = 0;
              «»for (int i = 0; i < prices.length; i++) {
                  sum += prices[i];
              }
              return sum;
          }
      }`,
    after: `
      class Sums {
          int of(int[] prices) {
              int sum = 0;
              for (int price : prices) {
                  sum += price;
              }
              return sum;
          }
      }`,
  },
  offer(context) {
    const { model } = context;
    const loop = loopAt(context);
    const traversal = loop && loop.kind !== "EnhancedForStatement" ? traversalOf(model, loop) : undefined;
    if (!loop || !traversal) return undefined;
    const heading = { title: "Convert to enhanced 'for'", target: headerOf(loop) };
    if (typeof traversal === "string") return { ...heading, refusal: traversal };
    const type = denotableType(model, model.typeOf(traversal.reads[0]), loop);
    const element = sourceElementType(model, traversal);
    const refusal =
      (unknownIn(type) ?? unknownIn(element))?.reason ??
      (isAssignable(element, type, model.platformAt(loop))
        ? undefined
        : `The elements are not declared as \`${displayType(type)}\``);
    if (refusal) return { ...heading, refusal };
    return { ...heading, risk: traversal.risk, edit: (change) => convert(change, traversal, type) };
  },
};

function sourceElementType(model: Model, { source, isString, loop }: Traversal): Type {
  if (isString) return PRIMITIVES.char;
  const iterated = source ? model.typeOf(source) : model.enclosingClassOf(loop)?.thisType;
  return upwardProjection(elementTypeOf(iterated ?? model.platformAt(loop).object));
}

function convert(change: ChangeBuilder, traversal: Traversal, type: Type): void {
  const { model } = change;
  const { loop, source, reads, setUp } = traversal;
  const file = fileOf(loop);
  const isVarAlike = isSameType(sourceElementType(model, traversal), type);
  const opening = openingDeclarationOf(model, traversal, type, isVarAlike);
  let variable: Content;
  if (opening) {
    const [declarator] = opening.declarators;
    const equals = file.tokenBefore(declarator.initializer?.start ?? declarator.end) ?? declarator;
    variable = { file, start: opening.start, end: (file.tokenBefore(equals.start) ?? declarator.name).end };
    change.remove(opening);
    for (const read of reads.slice(1)) change.replace(read, nameOf(model.variableOf(declarator)));
  } else {
    const name = change.newName(elementName(model, traversal, type));
    const mayBeVar = isVarAlike && model.platformAt(loop).languageLevel >= 10;
    variable = styled(
      ({ finalLocals, varLocals }) =>
        code`${finalLocals && "final "}${varLocals && mayBeVar ? "var" : type} ${name}`,
    );
    for (const read of reads) {
      if (isDiscarded(read) && read.parent) change.remove(read.parent);
      else change.replace(read, name);
    }
  }
  if (setUp) change.remove(setUp);
  const open = file.tokensIn(loop)[1];
  const close = file.tokenBefore(loop.body.start) ?? open;
  if (loop.kind === "WhileStatement")
    change.replace({ file, start: loop.start, end: loop.start + "while".length }, "for");
  const iterable = traversal.isString ? code`${source}.toCharArray()` : (source ?? "this");
  change.replace({ file, start: open.end, end: close.start }, code`${variable} : ${iterable}`);
}

/** The body's first statement, where it declares the variable that the loop can take as its own. */
function openingDeclarationOf(
  model: Model,
  { loop, reads }: Traversal,
  type: Type,
  isVarAlike: boolean,
): tree.LocalVariableDeclaration | undefined {
  const first = loop.body.kind === "Block" ? loop.body.statements.at(0) : undefined;
  if (first?.kind !== "LocalVariableDeclaration" || first.declarators.length > 1) return undefined;
  const [declarator] = first.declarators;
  if (!declarator.initializer || skipParentheses(declarator.initializer) !== reads[0]) return undefined;
  if (first.type.kind === "VarType" && !isVarAlike) return undefined;
  const local = model.variableOf(declarator) as LocalSymbol;
  return reads.length === 1 || (isSameType(local.type, type) && isEffectivelyFinal(model, local))
    ? first
    : undefined;
}

function elementName(model: Model, { loop, source, isString }: Traversal, type: Type): string {
  const whole =
    source && source.kind !== "ClassInstanceCreation" ? namesForExpression(model, source).at(0) : undefined;
  const own = whole && !isString && singular(whole);
  return loopVariableName(model, [...(own ? [own] : []), ...namesForType(type), "element", "item"], loop);
}
