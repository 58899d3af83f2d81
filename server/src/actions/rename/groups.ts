// The declarations that have to be renamed together.
import { validName } from "../../edit/names.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { overrideFamilyOf } from "../../model/references/hierarchy.ts";
import type { Checkpoint, Findable } from "../../model/references/references.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  isStatic,
  type MethodSymbol,
} from "../../model/symbols/symbol.ts";
import { erasure } from "../../model/types/substitution.ts";
import { areSameTypes } from "../../model/types/subtyping.ts";
import { closest, findAll } from "../../syntax/walk.ts";
import { generatedNames } from "./lombok.ts";
import { whyNotRenamable } from "./target.ts";

/** Symbols of one kind and one name, and the name that they get. */
export interface Group {
  readonly symbols: readonly Findable[];
  readonly newName: string;
}

export async function groupsOf(
  model: Model,
  target: Findable,
  newName: string,
  checkpoint?: Checkpoint,
): Promise<Group[]> {
  const newNames = new Map<Findable, string>([[target, newName]]);
  const inFamily = new Set<Findable>();
  for (const [symbol, name] of newNames) {
    const add = (other: Findable, otherName = name): void => {
      if (!newNames.has(other)) newNames.set(other, otherName);
    };
    if (symbol.kind === "method" && !inFamily.has(symbol)) {
      for (const method of await familyOf(model, symbol, checkpoint)) {
        if (!newNames.has(method)) refuseIfFixed(method, symbol);
        inFamily.add(method);
        add(method);
      }
    }
    for (const part of partsOfComponent(model, symbol)) add(part);
    for (const [generated, generatedName] of generatedNames(model, symbol, name))
      add(generated, generatedName);
  }
  const groups = new Map<string, { symbols: Findable[]; newName: string }>();
  for (const [symbol, name] of newNames) {
    if (symbol.name === name) continue;
    if (symbol.kind === "method") validName(name, "method");
    const key = `${symbol.kind} ${symbol.name} ${name}`;
    groups.set(key, { symbols: [...(groups.get(key)?.symbols ?? []), symbol], newName: name });
  }
  return [...groups.values()];
}

async function familyOf(
  model: Model,
  method: MethodSymbol,
  checkpoint?: Checkpoint,
): Promise<readonly MethodSymbol[]> {
  const { methods, doubts } = await overrideFamilyOf(model, method, checkpoint);
  const isInLibrary = methods.some(({ owner }) => owner.classFile);
  return doubts.length > 0 && !isInLibrary ? refuse(doubts[0].reason) : methods;
}

function refuseIfFixed(relative: MethodSymbol, method: MethodSymbol): void {
  const reason = whyNotRenamable(relative);
  if (reason !== undefined)
    refuse(
      `\`${method.name}\` has to keep the name of \`${relative.owner.name}.${relative.name}\`. ${reason}`,
    );
}

/** A record's component is a field, an accessor and a parameter of the canonical constructor (JLS 8.10.3). */
function partsOfComponent(model: Model, symbol: Findable): Findable[] {
  const record = recordOf(model, symbol);
  const component = record?.recordComponents.find(({ name }) => name === symbol.name);
  if (!record || !component) return [];
  const accessors = record
    .methodsNamed(component.name)
    .filter((method) => method.parameterTypes.length === 0 && !isStatic(method));
  const parts = [component, ...accessors, ...canonicalParameter(model, record, component)];
  return parts.includes(symbol as FieldSymbol) ? parts : [];
}

function recordOf(model: Model, symbol: Findable): ClassSymbol | undefined {
  if (symbol.kind === "field" || symbol.kind === "method") return symbol.owner;
  if (symbol.kind !== "local" || symbol.declaration.kind !== "Parameter") return undefined;
  const declaration = closest(symbol.declaration, "ClassDeclaration");
  return declaration?.classKind === "record" ? model.classOf(declaration) : undefined;
}

export function isCanonicalConstructor({ isConstructor, owner, parameterTypes }: MethodSymbol): boolean {
  return (
    isConstructor &&
    owner.classKind === "record" &&
    areSameTypes(
      parameterTypes.map(erasure),
      owner.recordComponents.map(({ type }) => erasure(type)),
    )
  );
}

function canonicalParameter(model: Model, record: ClassSymbol, component: FieldSymbol): Findable[] {
  const declaration = record.constructors.find(isCanonicalConstructor)?.declaration;
  if (!declaration) return [];
  if (declaration.parentheses)
    return [model.variableOf(declaration.parameters[record.recordComponents.indexOf(component)])];
  return findAll(declaration, "Name")
    .filter(({ text }) => text === component.name)
    .map((name) => model.symbolOf(name))
    .filter((each) => each.kind === "local")
    .filter((each) => each.declaration === component.declaration);
}
