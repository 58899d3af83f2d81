// Names for a constant, from what it says or what it is used for.
import type { Model } from "../model/model.ts";
import type * as tree from "../syntax/tree.ts";
import { fileOf } from "../syntax/walk.ts";
import { endOfTrailingComments } from "./extent.ts";
import { namesForType } from "./names.ts";
import { roleOf } from "./role-names.ts";
import { constantTextOf, nameOfText } from "./text-names.ts";
import { namesForValue } from "./value-names.ts";

/** Candidates in camel case, best first, for `freeFieldName`. */
export function namesForConstant(model: Model, expression: tree.Expression): string[] {
  const value = model.constantOf(expression);
  const type = model.typeOf(expression);
  const text = constantTextOf(model, expression);
  if (value === undefined) {
    const isFactory =
      expression.kind === "MethodInvocation" && /^(?:compile$|of|for|comparing)/.test(expression.name.text);
    return isFactory ? namesForType(type) : namesForValue(model, expression);
  }
  const role = roleOf(model, expression);
  const names = typeof text === "string" ? [nameOfText(text), role, "text"] : [role, "value"];
  return [nameInComment(expression), ...names].filter((name) => name !== undefined);
}

/** `case 0x7B: // VK_F12` */
function nameInComment(value: tree.Expression): string | undefined {
  const file = fileOf(value);
  const start = file.tokenAfter(value.end)?.end ?? value.end;
  const comment = file.text.slice(start, endOfTrailingComments(file, start));
  return /^\s*\/\/\s*([A-Z][A-Z\d]*(?:_[A-Z\d]+)+)\s*$/.exec(comment)?.[1];
}
