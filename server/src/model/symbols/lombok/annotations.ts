// Lombok's annotations, recognized as Lombok itself does: by name and imports, without resolving anything.
import path from "node:path";
import { readLombokConfig } from "../../../project/lombok-config.ts";
import { uriToPath } from "../../../project/uri.ts";
import { attached, memoized } from "../../../syntax/memo.ts";
import { annotationsOf, dottedName } from "../../../syntax/nodes.ts";
import type * as tree from "../../../syntax/tree.ts";
import { fileOf } from "../../../syntax/walk.ts";
import { valueOfLiteral } from "../../expressions/literals.ts";
import { modifierSet } from "../modifiers.ts";
import type { SourceClass } from "../source-class.ts";
import type { ModifierSet } from "../symbol.ts";

export type Annotated = { readonly modifiers: tree.Modifiers } | undefined;

const mentions = attached<tree.CompilationUnit, boolean>();

export function usesLombok(node: tree.Node): boolean {
  const { unit, text } = fileOf(node);
  return memoized(mentions, unit, () => text.includes("lombok."));
}

/** Whether the written type is Lombok's of this simple name. */
export function isLombokType(type: tree.TypeNode, name: string): boolean {
  if (type.kind !== "ClassType" || type.name.text !== name) return false;
  if (type.qualifier) return dottedName(type).startsWith("lombok.");
  const imports = fileOf(type).unit.imports;
  const single = imports.find((each) => !each.onDemand && each.name.parts.at(-1)?.text === name);
  return (single ? [single] : imports.filter((each) => each.onDemand)).some(
    (each) => each.name.parts[0].text === "lombok",
  );
}

export function lombokAnnotation(node: Annotated, name: string): tree.Annotation | undefined {
  return node && annotationsOf(node).find((annotation) => isLombokType(annotation.type, name));
}

/** An element's values as text: a literal's value, or the last part of a name. */
export function optionsOf(annotation: tree.Annotation | undefined, element: string): string[] | undefined {
  const value = annotation?.elements.find((pair) => (pair.name?.text ?? "value") === element)?.value;
  const textOf = (each: tree.Node): string =>
    each.kind === "Literal"
      ? String(valueOfLiteral(each))
      : each.kind === "FieldAccess"
        ? each.name.text
        : each.kind === "Name"
          ? each.text
          : "";
  return value && (value.kind === "ArrayInitializer" ? value.elements : [value]).map(textOf);
}

export function optionOf(annotation: tree.Annotation | undefined, element: string): string | undefined {
  return optionsOf(annotation, element)?.[0];
}

/** The modifiers for an `AccessLevel`; undefined for `NONE`. */
export function modifiersFor(level: string | undefined, isStatic: boolean = false): ModifierSet | undefined {
  if (level === "NONE") return undefined;
  const access =
    level === "PRIVATE"
      ? "private"
      : level === "PROTECTED"
        ? "protected"
        : (level ?? "PUBLIC") === "PUBLIC" && "public";
  return modifierSet(access, isStatic && "static");
}

const configs = attached<object, Map<string, ReadonlyMap<string, string>>>();

/** A key of `lombok.config`, without its `lombok.` prefix. */
export function configured(owner: SourceClass, key: string): string | undefined {
  const file = uriToPath(fileOf(owner.declaration).uri);
  const byFolder = memoized(configs, owner.model, () => new Map<string, ReadonlyMap<string, string>>());
  return file && memoized(byFolder, path.dirname(file), readLombokConfig).get(`lombok.${key.toLowerCase()}`);
}
