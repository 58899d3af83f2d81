// What every new constructor of a class has to do, and how one is written.
import { code, type Content } from "../../edit/code.ts";
import { accessOf } from "../../model/flow/variables.ts";
import { checkedExceptionsOf } from "../../model/flow/exceptions.ts";
import { initializersOf } from "../../model/flow/members.ts";
import { isAccessible } from "../../model/symbols/members.ts";
import { type ClassSymbol, isStatic, type ModifierSet } from "../../model/symbols/symbol.ts";
import { isSubtype } from "../../model/types/subtyping.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import type { Type } from "../../model/types/type.ts";
import type { Node } from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import { haveSameErasure } from "./clashes.ts";
import { instanceFieldsOf } from "./object-methods.ts";
import { parametersOf, redeclared, type Redeclared, typeParametersOf, whyNotWritable } from "./signatures.ts";
import type { Field, Site } from "./site.ts";
import { fieldUse, method, parameterFor } from "./writing.ts";

export interface NewConstructor {
  /** Undefined in an enum. */
  readonly inherited: Redeclared | undefined;
  readonly fields: readonly Field[];
}

/** The fields that a constructor may assign. It must assign the final ones. */
export function assignableFields(site: Site): Field[] {
  const { model } = site.context;
  const initializers = initializersOf(site.body, "instance").filter((each) => each.kind === "Initializer");
  const assigned = initializers
    .flatMap((each) => findAll(each, "Name", "FieldAccess"))
    .filter((use) => accessOf(use) !== "read")
    .map((use) => model.symbolOf(use));
  return instanceFieldsOf(site).filter((field) => {
    const hasInitializer = field.declaration.kind === "VariableDeclarator" && field.declaration.initializer;
    return !field.modifiers.has("final") || !(hasInitializer || assigned.includes(field));
  });
}

/** The superclass's constructors that the class can call, or why there are none. */
export function superConstructorsOf(site: Site): Redeclared[] | string {
  const { symbol, context, inside } = site;
  const { superclass } = symbol;
  if (superclass?.kind !== "classType") return superclass?.kind === "unknown" ? superclass.reason : [];
  if (lacksOuterInstance(symbol, superclass.symbol))
    return `\`${superclass.symbol.name}\` is an inner class, and needs an instance of its outer class`;
  const accessible = superclass.symbol.constructors
    .filter((each) => isAccessible(context.model, each, inside))
    .map((each) => redeclared(superclass, each));
  const writable = accessible.filter((each) => !whyNotWritable(site, each));
  if (writable.length > 0) return writable;
  return (
    (accessible[0] && whyNotWritable(site, accessible[0])) ??
    `No constructor of \`${superclass.symbol.name}\` is accessible`
  );
}

function lacksOuterInstance(symbol: ClassSymbol, superclass: ClassSymbol): boolean {
  const outer = superclass.enclosingClass;
  if (!outer || superclass.nesting !== "member" || isStatic(superclass)) return false;
  for (let each = symbol; each.enclosingClass && !isStatic(each); each = each.enclosingClass)
    if (isSubclass(each.enclosingClass, outer)) return false;
  return true;
}

export function parameterTypesOf({ inherited, fields }: NewConstructor): Type[] {
  return [...(inherited?.parameterTypes ?? []), ...fields.map(({ type }) => type)];
}

/** The implicit constructor does not count, as it gives way. */
export function existsAlready({ symbol }: Site, constructor: NewConstructor): boolean {
  const types = parameterTypesOf(constructor);
  return symbol.constructors.some(
    (each) => each.origin?.kind !== "implicit" && haveSameErasure(each.parameterTypes, types),
  );
}

export function accessOfClass({ modifiers }: { modifiers: ModifierSet }): Content {
  return (["public", "protected", "private"] as const).find((each) => modifiers.has(each));
}

/** That of the most open constructor which is written, else the class's own. */
function accessFor({ symbol }: Site): Content {
  if (symbol.classKind === "enum") return undefined;
  const written = symbol.constructors.filter(({ declaration }) => declaration).map(accessOfClass);
  if (written.length > 0)
    return ["public", "protected", undefined, "private"].find((each) => written.includes(each));
  const access = accessOfClass(symbol);
  if (access === "private") return undefined;
  return access && symbol.modifiers.has("abstract") ? "protected" : access;
}

export function writeConstructor(site: Site, { inherited, fields }: NewConstructor): Content {
  const passed = inherited ? parametersOf(site, inherited, fields.length === 0) : [];
  const names = passed.map(({ name }) => name);
  const call = passed.length > 0 && `super(${names.join(", ")});`;
  const own = fields.map((field) => {
    const parameter = parameterFor(site, field, names);
    names.push(parameter.name);
    return parameter;
  });
  return method(site, {
    doc: [
      `Creates a new {@code ${site.symbol.name}}.`,
      ...(names.length > 0 ? [""] : []),
      ...names.map((name) => `@param ${name} the ${name}`),
    ],
    head: [accessFor(site), inherited && typeParametersOf(inherited)],
    name: site.symbol.name,
    parameters: [...passed, ...own],
    thrown: thrownBy(site, inherited),
    body: [call, fields.map((field, index) => code`${fieldUse(field, names)} = ${own[index].name};`)],
  });
}

/** Initializers may throw what every constructor declares. */
function thrownBy({ context, symbol, body }: Site, inherited: Redeclared | undefined): Type[] {
  const passedOn = inherited?.thrownTypes ?? [];
  const mayThrow = symbol.constructors.every(({ thrownTypes }) => thrownTypes.length > 0);
  const nodes = initializersOf(body, "instance").flatMap<Node>((member) => {
    if (member.kind === "Initializer") return member.body;
    return member.kind === "FieldDeclaration"
      ? member.declarators.flatMap(({ initializer }) => initializer ?? [])
      : [];
  });
  const own = mayThrow ? checkedExceptionsOf(context.model, nodes) : [];
  return [...passedOn, ...own.filter((type) => !passedOn.some((each) => isSubtype(type, each)))];
}
