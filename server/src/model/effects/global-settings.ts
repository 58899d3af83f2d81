// State of the JDK that few programs change. It counts as changing only in a file that is seen to change it.
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Node } from "../../syntax/tree.ts";
import { fileOf } from "../../syntax/walk.ts";
import { perModel } from "../flow/per-model.ts";
import type { Model } from "../model.ts";
import type { FieldSymbol } from "../symbols/symbol.ts";

const setsLocale = perModel((_model, { text }: SourceFile) => text.includes("Locale.setDefault"));
const setsStream = perModel((_model, { text }: SourceFile) => /\bset(?:In|Out|Err)\(/.test(text));

export function mayLocaleChange(model: Model, place: Node): boolean {
  return setsLocale(model, fileOf(place));
}

/** `System.in`, `out` and `err` are final, and yet they can be set (JLS 17.5.4). */
export function isRedirectedStream(model: Model, field: FieldSymbol, place: Node): boolean {
  return field.owner?.binaryName === "java.lang.System" && setsStream(model, fileOf(place));
}
