// The classes and packages that something may move to, most likely first.
import { refuse } from "../../edit/refusal.ts";
import type { Model } from "../../model/model.ts";
import { findMemberClass } from "../../model/symbols/members.ts";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../model/symbols/symbol.ts";
import { fileNameOf, siblingUri } from "../../project/uri.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type * as tree from "../../syntax/tree.ts";
import { fileOf, findAll } from "../../syntax/walk.ts";
import type { EditRequest } from "../action.ts";
import { classesOf } from "./sealed.ts";
import { classOfType } from "./uses.ts";

/** As many as a message with buttons can show. Any other is named by `input.target`. */
export const MAX_CHOICES = 20;

export async function chooseClass(
  model: Model,
  request: EditRequest,
  member: MethodSymbol | FieldSymbol,
  declaration: tree.Node,
  uses: readonly tree.Node[],
  isFit: (target: ClassSymbol) => boolean,
): Promise<ClassSymbol> {
  const { target } = request.input;
  if (target !== undefined) return classNamed(model, target, declaration);
  const found = new Set<ClassSymbol>();
  for (const each of likelyClasses(model, member, declaration, uses)) {
    if (each?.declaration && each.canonicalName && !found.has(each) && isFit(each)) found.add(each);
    if (found.size === MAX_CHOICES) break;
  }
  if (found.size === 0) refuse(`There is no class nearby that could take \`${member.name}\``);
  const choices = [...found].map((symbol) => ({
    label: symbol.canonicalName?.slice(symbol.packageName ? symbol.packageName.length + 1 : 0) ?? symbol.name,
    detail: symbol.packageName || undefined,
    symbol,
  }));
  return (await request.chooseOne(`Move '${member.name}' to which class?`, choices)).symbol;
}

/** Those that it works on, those that use it, those that it uses, and then its neighbours. */
function* likelyClasses(
  model: Model,
  member: MethodSymbol | FieldSymbol,
  declaration: tree.Node,
  uses: readonly tree.Node[],
): Generator<ClassSymbol | undefined> {
  const file = fileOf(declaration);
  const types = member.kind === "method" ? [...member.parameterTypes, member.returnType] : [member.type];
  yield* types.map(classOfType);
  const users = uses.map((use) => model.enclosingClassOf(use));
  const sourceSet = model.snapshot.sourceSetOf(file.uri);
  const isInSameSourceSet = (symbol: ClassSymbol | undefined): boolean =>
    symbol?.declaration !== undefined &&
    model.snapshot.sourceSetOf(fileOf(symbol.declaration).uri) === sourceSet;
  yield* byFrequency(users.filter(isInSameSourceSet));
  const named = findAll(declaration, "Name", "ClassType").map((node) => model.symbolOf(node));
  yield* byFrequency(named.filter((symbol) => symbol.kind === "class"));
  yield* classesOf(file).map((each) => model.classOf(each));
  const platform = model.platformAt(declaration);
  const folder = siblingUri(file.uri, "");
  const files = model.snapshot.filesOf(sourceSet).toSorted();
  for (const uri of files.filter((each) => siblingUri(each, "") === folder))
    yield platform.findClass(qualified(file.packageName, fileNameOf(uri).replace(/\.java$/, "")));
  for (const uri of files.slice(0, MAX_CHOICES)) yield* classesAtTopOf(model, model.snapshot.file(uri));
}

function classesAtTopOf(model: Model, file: SourceFile | undefined): ClassSymbol[] {
  return file?.packageName ? file.unit.types.map((each) => model.classOf(each)) : [];
}

export function byFrequency<T>(items: readonly T[]): T[] {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([item]) => item);
}

export function qualified(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

/** By a name as code at the place would write it, by its canonical name, or by a name that one class alone has. */
function classNamed(model: Model, name: string, at: tree.Node): ClassSymbol {
  const { snapshot } = model;
  const parts = name.split(".");
  const inScope = model.lookUpType(parts[0], at);
  const near = parts
    .slice(1)
    .reduce(
      (owner, part) => owner && findMemberClass(owner, part),
      inScope?.kind === "class" ? inScope : undefined,
    );
  if (near?.declaration) return near;
  const uris = new Set(snapshot.sourceSets().flatMap((sourceSet) => snapshot.filesOf(sourceSet)));
  const classes = [...uris]
    .filter((uri) => parts.includes(fileNameOf(uri).replace(/\.java$/, "")))
    .flatMap((uri) => snapshot.file(uri) ?? [])
    .flatMap(classesOf)
    .map((each) => model.classOf(each))
    .filter(({ canonicalName }) => `.${canonicalName}`.endsWith(`.${name}`));
  if (classes.length > 1)
    refuse(`\`${name}\` is ambiguous. Name one of: ${classes.map((each) => each.canonicalName).join(", ")}`);
  return classes.at(0) ?? refuse(`There is no class \`${name}\` among the project's sources`);
}
