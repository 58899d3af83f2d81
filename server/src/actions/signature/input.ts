// From the parameter list that a command gives, as text, to a plan.
import { classNamed, code, type Content, join, nameOf } from "../../edit/code.ts";
import { validName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import { applyEdits } from "../../edit/text-edit.ts";
import type { Model } from "../../model/model.ts";
import { findMethods } from "../../model/symbols/members.ts";
import type { MethodSymbol } from "../../model/symbols/symbol.ts";
import { isSameType } from "../../model/types/subtyping.ts";
import { arrayOf, findPart, type Type, unknownIn } from "../../model/types/type.ts";
import { parseExpressionText, parseMemberText } from "../../syntax/fragments.ts";
import { linkChildren } from "../../syntax/parser/deferred-block.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import type { ParameterInput } from "../action.ts";
import type { ParameterType, Plan, PlannedParameter } from "./plan.ts";

export function planFromInput(
  model: Model,
  method: MethodSymbol,
  declaration: tree.MethodDeclaration,
  inputs: readonly ParameterInput[],
): Plan {
  const parameters = inputs.map((input, position): PlannedParameter => {
    const { index, name, type, value } = input;
    const written = type === undefined ? undefined : typeFromText(model, type, declaration);
    if (name !== undefined) validName(name, "variable");
    if (index === undefined) {
      if (name === undefined || !written)
        refuse(`The new parameter at position ${position} needs a name and a type`);
      const content = value?.trim()
        ? valueFromText(model, value, declaration)
        : defaultValueOf(method, written);
      return { ...written, name, value: () => content };
    }
    const old = declaration.parameters.at(index);
    if (!old || index < 0) refuse(`\`${method.name}\` has no parameter at index ${index}`);
    if (inputs.findIndex((each) => each.index === index) !== position)
      refuse(`\`${old.name.text}\` is in the list twice`);
    const isSame =
      written?.isVarargs === old.isVarargs && isSameType(written.type, method.parameterTypes[index]);
    return {
      index,
      newName: name === old.name.text ? undefined : name,
      newType: isSame ? undefined : written,
    };
  });
  return { method, declaration, parameters };
}

/** As the method's file would read it. A class that is not imported there is looked up by its simple name. */
function typeFromText(model: Model, text: string, at: tree.MethodDeclaration): ParameterType {
  const missing = findAll(parseParameter(text, at).type, "ClassType").filter(
    (node) =>
      !node.qualifier && !model.lookUpType(node.name.text, at.name) && /^\p{Lu}/u.test(node.name.text),
  );
  const qualifiers = missing.map(({ name }) => {
    const start = name.start - HEAD.length;
    return {
      start,
      end: start,
      text: `${packageOf(model, name.text, at) ?? refuse(`There is no class \`${name.text}\``)}.`,
    };
  });
  const { type: node, isVarargs } = parseParameter(
    applyEdits(
      text,
      qualifiers.sort((a, b) => a.start - b.start),
    ),
    at,
  );
  const type = model.resolveType(node);
  const unknown = unknownIn(type);
  if (unknown) refuse(unknown.reason);
  if (findPart(type, (part) => part.kind === "void" || isMalformed(part)))
    refuse(`\`${text}\` is not a parameter's type`);
  return { type: isVarargs ? arrayOf(type) : type, isVarargs };
}

function isMalformed(type: Type): boolean {
  if (type.kind !== "classType" || type.typeArguments.length === 0) return false;
  const { typeArguments, symbol } = type;
  return (
    typeArguments.length !== symbol.typeParameters.length ||
    typeArguments.some(({ kind }) => kind === "primitive")
  );
}

const HEAD = "void m(";

function parseParameter(
  text: string,
  at: tree.MethodDeclaration,
): { type: tree.TypeNode; isVarargs: boolean } {
  const source = `${HEAD}${text} p);`;
  const member = parseMemberText(source);
  const [parameter, ...others] = member?.kind === "MethodDeclaration" ? member.parameters : [];
  const isWhole = parameter?.name.start === source.length - "p);".length && parameter.modifiers.length === 0;
  if (!isWhole || !parameter.type || parameter.type.kind === "VarType" || others.length > 0)
    refuse(`\`${text}\` is not a parameter's type`);
  adopt(parameter.type, at);
  return { type: parameter.type, isVarargs: parameter.isVarargs };
}

/** Gives a fragment's nodes their parents, so that its names are looked up as if it stood in the method. */
function adopt(fragment: tree.Node, parent: tree.Node): void {
  fragment.parent = parent;
  linkChildren(fragment);
}

/** Between several, `java.util` is what is meant by `List` and `Date`. */
function packageOf({ snapshot }: Model, name: string, at: tree.Node): string | undefined {
  const packages = snapshot.packagesDeclaring(snapshot.sourceSetOf(fileOf(at).uri), name);
  const isOwn = (each: string): boolean =>
    snapshot.findSource(snapshot.sourceSetOf(fileOf(at).uri), each, name) !== undefined;
  if (packages.includes("java.util") && !packages.some(isOwn)) return "java.util";
  if (packages.length > 1) refuse(`\`${name}\` is in ${packages.join(" and ")}: give its qualified name`);
  return packages.at(0);
}

/** Each caller reads the text in its own scope, except that classes are imported as needed. */
function valueFromText(model: Model, text: string, at: tree.MethodDeclaration): Content {
  const expression = parseExpressionText(text) ?? refuse(`\`${text}\` is not an expression`);
  adopt(expression, at);
  const names = findAll(expression, "Name", "ClassType").flatMap((node): tree.SimpleName[] => {
    if (node.kind === "ClassType") return node.qualifier ? [] : [node.name];
    return node.parent && "target" in node.parent && node.parent.target === node ? [node] : [];
  });
  const parts: Content[] = [];
  let done = 0;
  for (const name of names.sort((a, b) => a.start - b.start)) {
    const known = model.lookUpType(name.text, at.name);
    const packageName =
      known || !/^\p{Lu}.*\p{Ll}/u.test(name.text) ? undefined : packageOf(model, name.text, at);
    const reference =
      known?.kind === "class" ? nameOf(known) : packageName && classNamed(`${packageName}.${name.text}`);
    if (!reference) continue;
    parts.push(text.slice(done, name.start), reference);
    done = name.end;
  }
  return join([...parts, text.slice(done).trimEnd()], "");
}

const ZEROS: Readonly<Record<tree.PrimitiveName, string>> = {
  boolean: "false",
  char: "'\\0'",
  byte: "(byte) 0",
  short: "(short) 0",
  int: "0",
  long: "0L",
  float: "0f",
  double: "0.0",
};

/** Of exactly the type where the method has overloads, so that the call cannot go to one of those. */
export function defaultValueOf(
  { owner, name, isConstructor }: MethodSymbol,
  { type, isVarargs }: ParameterType,
): Content {
  if (isVarargs) return undefined;
  if (type.kind === "primitive") return ZEROS[type.name];
  const overloads = isConstructor ? owner.constructors : findMethods(owner, name);
  const isGeneric = findPart(type, ({ kind }) => kind === "typeVariable");
  return overloads.length > 1 && !isGeneric ? code`(${type}) null` : "null";
}
