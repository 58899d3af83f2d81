// `a::m` evaluates `a` when the function is made; `() -> a.m()` does so each time that it runs.
import { EffectSet } from "../../../model/effects/effects.ts";
import { addClassInitialization } from "../../../model/effects/initialization.ts";
import { quote } from "../../../model/effects/obstacle.ts";
import { isValue, valuesOf } from "../../../model/effects/values.ts";
import { isAssignedBefore, isEffectivelyFinal } from "../../../model/flow/definite-assignment.ts";
import { isConstructor, isStaticMember } from "../../../model/flow/members.ts";
import { enclosingMemberOf } from "../../../model/flow/steps.ts";
import { variableNamedBy } from "../../../model/flow/variables.ts";
import type { Model } from "../../../model/model.ts";
import { type FieldSymbol, isStatic } from "../../../model/symbols/symbol.ts";
import { skipParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";

/** Why the receiver may be another object at a later time than where the function stands. */
export function whyReceiverVaries(
  model: Model,
  receiver: tree.Expression,
  at: tree.Expression,
): string | undefined {
  const node = skipParentheses(receiver);
  if (/^(?:This|Super|Literal|ClassLiteral)$/.test(node.kind) || !isValue(model, node)) return undefined;
  const variable = variableNamedBy(model, node);
  if (!variable) return `${quote(node)} may give another object each time`;
  const isFixed =
    variable.kind === "local"
      ? isEffectivelyFinal(model, variable)
      : variable.modifiers.has("final") || valuesOf(model, variable)?.length === 1;
  if (!isFixed) return `\`${variable.name}\` may be given another value`;
  if (variable.kind === "field" && !isSetBefore(model, variable, at))
    return `\`${variable.name}\` has no value yet when the function is made`;
  if (variable.kind === "field" && initializesVisibly(model, variable, at))
    return `\`${variable.name}\` may be the first use of a class whose initializer has effects`;
  return node.kind === "FieldAccess" ? whyReceiverVaries(model, node.target, at) : undefined;
}

function initializesVisibly(model: Model, field: FieldSymbol, at: tree.Node): boolean {
  const effects = new EffectSet();
  if (isStatic(field)) addClassInitialization(model, effects, field, at);
  return effects.reads.size + effects.writes.size > 0;
}

function isSetBefore(model: Model, field: FieldSymbol, at: tree.Expression): boolean {
  const { declaration } = field;
  const member = enclosingMemberOf(at);
  if (!declaration || !member || field.owner !== model.enclosingClassOf(at)) return true;
  const isMethod = member.kind === "MethodDeclaration";
  if ((isMethod && !isConstructor(member)) || isStatic(field) !== isStaticMember(member)) return true;
  if (declaration.kind === "VariableDeclarator" && !declaration.initializer)
    return isAssignedBefore(model, field, at);
  return declaration.kind !== "Parameter" && (isMethod || declaration.end <= at.start);
}
