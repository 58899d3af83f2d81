// A lambda written out as the method of a class.
import { code, type Content, join, styled } from "../../../edit/code.ts";
import { firstFreeName, namesForType, wordsIn } from "../../../edit/names.ts";
import { isEffectivelyFinal } from "../../../model/flow/definite-assignment.ts";
import { checkedExceptionsOf } from "../../../model/flow/exceptions.ts";
import type { FunctionType, Model } from "../../../model/model.ts";
import type { LocalSymbol } from "../../../model/symbols/symbol.ts";
import { denotableType, isDenotable } from "../../../model/types/denotable.ts";
import { displayType } from "../../../model/types/display.ts";
import { functionTypeOfInterface } from "../../../model/types/function-type.ts";
import { isSubtype } from "../../../model/types/subtyping.ts";
import { unknownIn } from "../../../model/types/type.ts";
import { hasModifier, lineNumberOf, withParentheses } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { closest, findAll } from "../../../syntax/walk.ts";
import { blockBodyOf } from "./body.ts";

/** The function type that a class would implement in the lambda's place, or why none can. */
export function implementableTypeOf(model: Model, lambda: tree.Lambda): FunctionType | string {
  const own = model.functionTypeOf(lambda);
  if (own.kind === "unknown") return own.reason;
  const { interfaceType } = own;
  const missing = unknownIn(interfaceType);
  if (missing) return missing.reason;
  if (interfaceType.kind !== "classType")
    return `A class cannot be declared as \`${displayType(interfaceType)}\``;
  const typeArguments = interfaceType.typeArguments.map((each) => denotableType(model, each, lambda));
  const type = functionTypeOfInterface({ ...interfaceType, typeArguments }) ?? own;
  const unwritable = [type.interfaceType, type.returnType, ...type.parameterTypes].find(
    (each) => !isDenotable(model, each, lambda),
  );
  if (unwritable) return `The type \`${displayType(unwritable)}\` cannot be written here`;
  const call = findAll(lambda.body, "Super").find(
    (node) =>
      node.qualifier &&
      closest(node, "ClassBody") === closest(lambda, "ClassBody") &&
      namesInterface(model, node.qualifier),
  );
  return call
    ? `Only the class itself can use an interface's \`super\`, as on line ${lineNumberOf(call)}`
    : type;
}

function namesInterface(model: Model, name: tree.ClassTypeNode): boolean {
  const symbol = model.symbolOf(name);
  return symbol.kind === "class" && symbol.classKind === "interface";
}

/** What an instance may stand for, best first: it seldom needs the cast that gives a lambda its type. */
export function replaceableWith(lambda: tree.Lambda): tree.Expression[] {
  const { parent } = withParentheses(lambda);
  return parent?.kind === "Cast" && !initializesVar(parent) ? [parent, lambda] : [lambda];
}

function initializesVar({ parent }: tree.Expression): boolean {
  return parent?.parent?.kind === "LocalVariableDeclaration" && parent.parent.type.kind === "VarType";
}

export function methodFor(model: Model, lambda: tree.Lambda, type: FunctionType): Content {
  const raised = checkedExceptionsOf(model, [lambda.body]);
  const thrown = type.thrownTypes.filter((allowed) =>
    raised.some((each) => each.kind === "unknown" || isSubtype(each, allowed)),
  );
  const throws = thrown.length > 0 && code` throws ${join(thrown)}`;
  const parameters = parametersFor(model, lambda, type);
  return code`@Override
    public ${type.returnType} ${type.method.name}(${join(parameters)})${throws} ${blockBodyOf(lambda, type)}`;
}

function parametersFor(
  model: Model,
  lambda: tree.Lambda,
  { method, parameterTypes }: FunctionType,
): Content[] {
  const taken = wordsIn(lambda);
  return lambda.parameters.map((parameter, index) => {
    const isUnnamed = parameter.name.text === "_" && model.platformAt(lambda).languageLevel > 8;
    if (parameter.type && parameter.type.kind !== "VarType" && !isUnnamed) return parameter;
    const type = parameterTypes[index];
    const name = isUnnamed ? firstFreeName(namesForType(type), (each) => taken.has(each)) : parameter.name;
    if (typeof name === "string") taken.add(name);
    const isVarargs = method.isVarargs && index === parameterTypes.length - 1 && type.kind === "array";
    const written = isVarargs ? code`${type.component}...` : type;
    const isReassigned = (): boolean =>
      !isEffectivelyFinal(model, model.variableOf(parameter) as LocalSymbol);
    const final = styled(
      (style) => style.finalParameters && !hasModifier(parameter, "final") && !isReassigned() && "final",
    );
    return join([...parameter.modifiers, final, written, name], " ");
  });
}
