// Declarations that the new name would collide with. Captured uses are for the checks to repair.
import { signatureOf } from "../../edit/checks/comparison.ts";
import { isDeclaringName } from "../../edit/checks/references.ts";
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { allSubclassesOf } from "../../model/references/hierarchy.ts";
import { namesSpelled } from "../../model/references/occurrences.ts";
import { type Checkpoint, type Findable, placeOf, sourceOf } from "../../model/references/references.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { isSubsignature } from "../../model/symbols/overriding.ts";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { contains } from "../../syntax/spans.ts";
import type * as tree from "../../syntax/tree.ts";
import { closest, fileOf } from "../../syntax/walk.ts";
import type { Group } from "./groups.ts";

export async function refuseClashes(
  model: Model,
  { symbols, newName }: Group,
  checkpoint?: Checkpoint,
): Promise<void> {
  for (const symbol of symbols) {
    if (symbol.kind === "method") {
      await refuseSameSignature(model, symbol, { name: newName }, symbols, checkpoint);
      continue;
    }
    const rival = rivalOf(model, symbol, newName);
    if (rival) refuse(`\`${newName}\` is declared already, on ${placeOf(rival)}`);
    if (symbol.kind === "class" && symbol.nesting === "topLevel")
      refuseTakenInPackage(model, symbol, newName);
  }
}

/** In any class that has the method, another of the same signature would be a duplicate or an override. */
export async function refuseSameSignature(
  model: Model,
  method: MethodSymbol,
  changes: Partial<Pick<MethodSymbol, "name" | "parameterTypes">>,
  family: readonly Findable[],
  checkpoint?: Checkpoint,
): Promise<void> {
  const changed = new Proxy(method, {
    get: (_, key) => Reflect.get(key in changes ? changes : method, key) as unknown,
  });
  const newName = changed.name;
  const heirs =
    method.modifiers.has("private") || method.isConstructor
      ? []
      : await allSubclassesOf(model, method.owner, checkpoint);
  for (const site of [method.owner, ...heirs]) {
    const namesakes = method.isConstructor ? site.constructors : findMethods(site, newName);
    const rival = namesakes
      .filter((other) => !family.includes(other))
      .find(
        (other) =>
          signatureOf(other) === signatureOf(changed) ||
          isSubsignature(changed, other, site.thisType) ||
          isSubsignature(other, changed, site.thisType),
      );
    if (!rival) continue;
    const source = sourceOf(rival);
    const place = source ? `on ${placeOf(source)}` : `in \`${rival.owner.canonicalName}\``;
    refuse(
      rival.owner === method.owner
        ? `\`${newName}\` with these parameters is declared already, ${place}`
        : `\`${newName}\` would override, or be overridden by, the method \`${newName}\` ${place}`,
    );
  }
}

function rivalOf(
  model: Model,
  symbol: Exclude<Findable, MethodSymbol>,
  newName: string,
): tree.Node | undefined {
  if (symbol.kind === "field") {
    const field = symbol.owner?.field(newName);
    return field && sourceOf(field);
  }
  const { declaration } = symbol;
  if (!declaration) return undefined;
  return namesSpelled(fileOf(declaration), newName).find((name) => {
    if (symbol.kind !== "local") return name.parent && collide(model, declaration, name.parent);
    const other = isDeclaringName(name) ? model.symbolOf(name) : undefined;
    return (
      other?.kind === "local" && (isInScopeOf(model, symbol, other) || isInScopeOf(model, other, symbol))
    );
  });
}

/** JLS 6.4: only a class in between lets one local variable shadow another. */
function isInScopeOf(model: Model, { declaration }: LocalSymbol, outer: LocalSymbol): boolean {
  if (closest(declaration, "ClassBody") !== closest(outer.declaration, "ClassBody")) return false;
  if (declaration.kind === "Parameter" && declaration.parent === outer.declaration.parent) return true;
  return model.lookUpVariable(outer.name, declaration.name) === outer;
}

/** Labels (JLS 14.7), type parameters (8.1.2) and classes (8.1, 6.4). */
function collide(model: Model, one: tree.Node, other: tree.Node): boolean {
  if (one.kind !== other.kind) return false;
  const isNested = contains(one, other) || contains(other, one);
  switch (one.kind) {
    case "LabeledStatement":
      return isNested && closest(one, "ClassBody") === closest(other, "ClassBody");
    case "TypeParameter":
      return one.parent === other.parent;
    case "ClassDeclaration":
      return isNested || one.parent === other.parent || shareLocalScope(model, one, other as typeof one);
    default:
      return false;
  }
}

function shareLocalScope(model: Model, one: tree.ClassDeclaration, other: tree.ClassDeclaration): boolean {
  const [first, second] = [one, other].sort((a, b) => a.start - b.start);
  return (
    [one, other].every((each) => model.classOf(each).nesting === "local") &&
    closest(one, "ClassBody") === closest(other, "ClassBody") &&
    contains(first.parent ?? first, second)
  );
}

/** A class of that name in the tests, or in a module that depends on this one, would hide it. */
function refuseTakenInPackage({ snapshot }: Model, symbol: ClassSymbol, newName: string): void {
  const { packageName, declaration, platform } = symbol;
  if (!declaration) return;
  const own = snapshot.sourceSetOf(fileOf(declaration).uri);
  for (const sourceSet of [own, ...snapshot.sourceSets().filter((each) => snapshot.sees(each, own))]) {
    const rival = snapshot
      .findSource(sourceSet, packageName, newName)
      ?.unit.types.find(({ name }) => name.text === newName);
    if (rival) refuse(`\`${newName}\` is declared already, on ${placeOf(rival.name)}`);
  }
  const qualified = packageName ? `${packageName}.${newName}` : newName;
  if (platform.findClass(qualified)) refuse(`A library has a class \`${qualified}\` already`);
  if (packageName && snapshot.hasPackage(own, qualified))
    refuse(`There is a package \`${qualified}\` already`);
}
