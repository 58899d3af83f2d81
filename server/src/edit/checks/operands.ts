// Operands whose types do not suit their operator or statement, as when a call infers another type.
import type { Model } from "../../model/model.ts";
import { elementTypeOf } from "../../model/symbols/local-variable.ts";
import { isAssignable, isNumeric } from "../../model/types/conversions.ts";
import { displayType } from "../../model/types/display.ts";
import { missingSupertypeOf } from "../../model/types/supertypes.ts";
import { type Type, unknownIn } from "../../model/types/type.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { Problem } from "./problems.ts";

const ARITHMETIC = /^(?:[-+*/%]|[<>]=?|<<|>>>?)$/;

export function unfitOperands(model: Model, region: tree.Node): Problem[] {
  return findAll(region, "Binary", "EnhancedForStatement").flatMap((node) => {
    const message = node.kind === "Binary" ? whyNotArithmetic(model, node) : whyNotElements(model, node);
    return message === undefined ? [] : [{ node, message }];
  });
}

function isKnown(type: Type): boolean {
  return !unknownIn(type) && !missingSupertypeOf(type);
}

function whyNotArithmetic(model: Model, { operator, left, right }: tree.Binary): string | undefined {
  if (!ARITHMETIC.test(operator)) return undefined;
  const types = [model.typeOf(left), model.typeOf(right)];
  const platform = model.platformAt(left);
  const isText = (type: Type): boolean => isAssignable(type, platform.string, platform);
  if (!types.every(isKnown) || (operator === "+" && types.some(isText))) return undefined;
  const unfit = types.find((type) => !isNumeric(type));
  return unfit && `\`${operator}\` cannot take a \`${displayType(unfit)}\``;
}

function whyNotElements(model: Model, { variable, iterable }: tree.EnhancedForStatement): string | undefined {
  const [element, declared] = [elementTypeOf(model.typeOf(iterable)), model.variableOf(variable).type];
  const fits =
    !isKnown(element) || !isKnown(declared) || isAssignable(element, declared, model.platformAt(iterable));
  return fits ? undefined : `\`${displayType(element)}\` cannot be converted to \`${displayType(declared)}\``;
}
