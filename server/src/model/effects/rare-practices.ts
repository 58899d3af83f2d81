// What few programs do, and is reckoned with only in a file that is seen to do it.
import { memoized } from "../../syntax/memo.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import { namesSpelled } from "../references/occurrences.ts";
import type { ClassSymbol, FieldSymbol } from "../symbols/symbol.ts";

const setsLocale = perModel((_model, { text }: SourceFile) => text.includes("Locale.setDefault"));
const setsStream = perModel((_model, { text }: SourceFile) => /\bset(?:In|Out|Err)\(/.test(text));

const SKELETON = /\b(?:new|extends)\s+[\w.]*\bAbstract(?:Collection|\w*List|Set|Queue|Map)\s*[<({]/;
const extendsSkeleton = perModel((_model, { text }: SourceFile) => SKELETON.test(text));

/** Any collection of such a file may be one that it declares, and keep its elements anywhere. */
export function declaresViews(model: Model, place: Node): boolean {
  return extendsSkeleton(model, fileOf(place));
}

const subclassedIn = perModel((_model, _file: SourceFile) => new Map<string, boolean>());

/** Any object of that class in such a file may be of a subclass that it declares. */
export function declaresSubclassOf(model: Model, { name }: ClassSymbol, place: Node): boolean {
  const file = fileOf(place);
  const isExtended = (type: Node | undefined): boolean =>
    (type?.parent?.kind === "ClassDeclaration" && type.parent.superclass === type) ||
    (type?.parent?.kind === "ClassInstanceCreation" && !!type.parent.body && type.parent.type === type);
  return memoized(subclassedIn(model, file), name, () =>
    namesSpelled(file, name).some(({ parent }) => isExtended(parent)),
  );
}

export function mayLocaleChange(model: Model, place: Node): boolean {
  return setsLocale(model, fileOf(place));
}

/** `System.in`, `out` and `err` are final, and yet they can be set (JLS 17.5.4). */
export function isRedirectedStream(model: Model, field: FieldSymbol, place: Node): boolean {
  return field.owner?.binaryName === "java.lang.System" && setsStream(model, fileOf(place));
}
