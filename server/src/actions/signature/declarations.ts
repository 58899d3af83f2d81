// The parameter lists of the method, its overriders and the lambdas that implement it.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { code, type Content, join, styled } from "../../edit/code.ts";
import { firstFreeName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { placeOf } from "../../model/references/references.ts";
import { bindingsFor, seenWith } from "../../model/symbols/members.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { bind, substitute } from "../../model/types/substitution.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { findPart, type Type } from "../../model/types/type.ts";
import { hasModifier, safeVarargsOf } from "../../syntax/nodes.ts";
import { contains, spanning } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { updateParamTags } from "./javadoc.ts";
import { rearrange } from "./lists.ts";
import { usesOfParameter } from "./obstacles.ts";
import {
  type AddedParameter,
  changesShape,
  isAdded,
  isKept,
  type ParameterType,
  type Plan,
  removedIndexes,
} from "./plan.ts";
import { checkRetyping } from "./retyping.ts";

export function changeDeclaration(change: ChangeBuilder, plan: Plan, member: MethodSymbol): void {
  const { model } = change;
  const { declaration } = member;
  if (!declaration) return;
  const old = declaration.parameters;
  const items = plan.parameters.map((parameter, position) => {
    const isVarargs = isKept(parameter)
      ? (parameter.newType ?? old[parameter.index]).isVarargs
      : parameter.isVarargs;
    if (isVarargs && position < plan.parameters.length - 1)
      refuse(`The variable arity parameter on ${placeOf(declaration)} has to stay last`);
    if (isKept(parameter)) return { element: old[parameter.index] };
    const name =
      (member === plan.method && parameter.declaredAs) || nameIn(model, plan, declaration, parameter);
    return { content: code`${finalIn(declaration)}${written(seenBy(plan, member, parameter))} ${name}` };
  });
  rearrange(change, declaration, items);
  const last = plan.parameters.at(-1);
  const staysVarargs = last && (isKept(last) ? (last.newType ?? old[last.index]) : last).isVarargs;
  const promise = staysVarargs ? undefined : safeVarargsOf(declaration);
  if (promise) change.remove(promise);
  for (const { index, newName, newType } of plan.parameters.filter(isKept)) {
    if (newType) retype(change, old[index], seenBy(plan, member, newType));
    if (newName === undefined || member !== plan.method) continue;
    for (const name of [old[index].name, ...usesOfParameter(model, old[index])]) change.rename(name, newName);
  }
  const names = plan.parameters.map((each) =>
    isKept(each)
      ? (member === plan.method && each.newName) || old[each.index].name.text
      : nameIn(model, plan, declaration, each),
  );
  updateParamTags(change, plan, declaration, names);
}

export function changeLambda(change: ChangeBuilder, plan: Plan, lambda: tree.Lambda): void {
  const { model } = change;
  const old = lambda.parameters;
  const functionType = model.functionTypeOf(lambda);
  if (functionType.kind === "unknown") refuse(functionType.reason);
  const seen = (each: ParameterType): ParameterType => {
    const { type, isVarargs } = seenBy(plan, functionType.method, each);
    return { type: seenWith(bindingsFor(functionType.interfaceType, functionType.method), type), isVarargs };
  };
  change.verify(lambda);
  for (const { index, newType } of plan.parameters.filter(isKept))
    if (newType) retype(change, old[index], seen(newType));
  if (!changesShape(plan)) return;
  const style = old.at(0)?.type;
  const parameters = plan.parameters.map((each) => {
    if (isKept(each)) return old[each.index];
    const type = style && code`${style.kind === "VarType" ? "var" : written(seen(each))} `;
    return code`${type}${nameIn(model, plan, lambda, each)}`;
  });
  const isBare = parameters.length === 1 && !style && (!lambda.parentheses || old.length !== 1);
  const list = lambda.parentheses ?? spanning(old[0], old[0]);
  change.replace(
    { file: fileOf(lambda), start: list.start, end: list.end },
    isBare ? parameters[0] : code`(${join(parameters)})`,
  );
}

/** `dropped` are the arguments that go, so that a parameter which is only passed on can go too. */
export function refuseIfRemovedIsUsed(
  model: Model,
  plan: Plan,
  owner: tree.MethodDeclaration | tree.Lambda,
  dropped: readonly tree.Node[],
): void {
  for (const index of removedIndexes(plan)) {
    const use = usesOfParameter(model, owner.parameters[index]).find(
      (name) => !dropped.some((each) => contains(each, name) && fileOf(each) === fileOf(name)),
    );
    if (use) refuse(`\`${use.text}\` is used on ${placeOf(use)}`);
  }
}

/** The method itself gets the name that was asked for. Elsewhere it gives way to the names that are there. */
export function nameIn(
  model: Model,
  plan: Plan,
  owner: tree.MethodDeclaration | tree.Lambda,
  { name }: AddedParameter,
): string {
  if (owner === plan.declaration) return name;
  const removed = removedIndexes(plan).map((index) => owner.parameters[index].name);
  const isVariable = (each: tree.SimpleName): boolean =>
    contains(owner, each) && model.symbolOf(each).kind === "local" && !removed.some((gone) => gone === each);
  return firstFreeName(
    [name],
    (candidate) =>
      namesSpelled(fileOf(owner), candidate).some(isVariable) ||
      (owner.kind === "Lambda" && model.lookUpVariable(candidate, owner)?.kind === "local") ||
      (candidate !== name && plan.parameters.some((each) => isAdded(each) && each.name === candidate)),
  );
}

/** The parameter types that a member of the family will have. */
export function newTypesOf(plan: Plan, member: MethodSymbol): Type[] {
  return plan.parameters.map((each) => {
    if (isAdded(each)) return seenBy(plan, member, each).type;
    return each.newType ? seenBy(plan, member, each.newType).type : member.parameterTypes[each.index];
  });
}

/** A type that is written in terms of the chosen method's type variables, for another of its family. */
function seenBy({ method }: Plan, member: MethodSymbol, { type, isVarargs }: ParameterType): ParameterType {
  if (member === method) return { type, isVarargs };
  const ofClass = findPart(
    type,
    (part) => part.kind === "typeVariable" && !method.typeParameters.includes(part),
  );
  const ofMethod = findPart(type, (part) => method.typeParameters.some((each) => each === part));
  const isErased = member.typeParameters.length !== method.typeParameters.length;
  if ((ofClass && !isSubclass(member.owner, method.owner)) || (ofMethod && isErased))
    refuse(`The new type has a type variable that \`${member.owner.name}.${member.name}\` does not know`);
  const inherited = ofClass ? seenWith(bindingsFor(member.owner.thisType, method), type) : type;
  return {
    type: ofMethod ? substitute(inherited, bind(method.typeParameters, member.typeParameters)) : inherited,
    isVarargs,
  };
}

function written({ type, isVarargs }: ParameterType): Content {
  return isVarargs && type.kind === "array" ? code`${type.component}...` : type;
}

function finalIn({ parameters, body }: tree.MethodDeclaration): Content {
  if (!body) return undefined;
  if (parameters.length > 0) return parameters.every((each) => hasModifier(each, "final")) && "final ";
  return styled(({ finalParameters }) => finalParameters && "final ");
}

function retype(change: ChangeBuilder, parameter: tree.Parameter, newType: ParameterType): void {
  checkRetyping(change, parameter, newType.type);
  const { type, name, dimensions, isVarargs, end } = parameter;
  if (!type || type.kind === "VarType") return;
  const file = fileOf(parameter);
  const last = (isVarargs && file.tokenBefore(name.start)) || type;
  change.replace(
    { file, start: type.start, end: last.end },
    code`${written(newType)}${last.end === name.start && " "}`,
  );
  if (dimensions > 0) change.replace({ file, start: name.end, end }, "");
}
